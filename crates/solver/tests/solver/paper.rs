//! The paper's examples, and its traps.

use qfdef_ir::{Answer, Element, Structure, StructureBuilder, TupleSet};
use qfdef_samples::{Rng, random_tuples};
use qfdef_solver::{Algorithm, Effort};

use crate::support::{
    ALGORITHMS, algebra, checked, is_definable, options, question, size, verdict_only,
};

/// The lattice D, with 0 at the bottom and 3 at the top.
pub(crate) fn diamond() -> Structure {
    algebra(
        4,
        &[("meet", 2, &|a| a[0] & a[1]), ("join", 2, &|a| a[0] | a[1])],
    )
}

#[test]
fn the_order_of_the_diamond_is_definable() {
    let order = TupleSet::from_fn(4, 2, |t| t[0] & t[1] == t[0]).unwrap();
    let question = question([(diamond(), order)]);
    for algorithm in ALGORITHMS {
        assert_eq!(
            size(&checked(&question, &options(algorithm, Effort::Normal))),
            5
        );
    }
}

#[test]
fn being_the_bottom_of_a_pair_is_not() {
    let target = TupleSet::from_tuples(4, 2, [[0, 1], [0, 2], [0, 3]]).unwrap();
    let question = question([(diamond(), target)]);
    for algorithm in ALGORITHMS {
        let Answer::NotDefinable(evidence) = checked(&question, &verdict_only(algorithm)) else {
            panic!("{algorithm:?} found it definable");
        };
        assert_eq!(evidence.map.len(), 2);
    }
}

#[test]
fn constants_belong_to_every_subuniverse() {
    let question = question([(
        algebra(3, &[("c", 0, &|_| 1)]),
        TupleSet::from_tuples(3, 1, [[1]]).unwrap(),
    )]);
    for algorithm in ALGORITHMS {
        assert_eq!(
            size(&checked(&question, &options(algorithm, Effort::None))),
            3
        );
    }
}

#[test]
fn an_empty_target_is_defined_by_false() {
    let question = question([(diamond(), TupleSet::from_fn(4, 3, |_| false).unwrap())]);
    for algorithm in ALGORITHMS {
        assert_eq!(
            size(&checked(&question, &options(algorithm, Effort::None))),
            1
        );
    }
}

#[test]
fn the_reduction_from_graphs_keeps_the_verdict() {
    let mut verdicts = [0, 0];
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let (size, arity) = (rng.usize(2..=5), rng.usize(1..=3));
        let arcs = random_tuples(&mut rng, size, 2);
        let edge = |a: Element, b: Element| {
            a != b && usize::from(a.max(b)) < size && arcs.contains(&[a.min(b), a.max(b)])
        };
        let mut graph = StructureBuilder::numbered("G", size, 0).unwrap();
        let edges = TupleSet::from_fn(size, 2, |t| edge(t[0], t[1])).unwrap();
        graph.relation("E", edges).unwrap();
        let (zero, one) = (size as Element, size as Element + 1);
        let f = |a: &[Element]| match edge(a[0], a[1]) || (a[0] == a[1] && a[0] >= zero) {
            true => one,
            false => zero,
        };
        let target = match rng.bool() {
            true => random_tuples(&mut rng, size, arity),
            false => TupleSet::from_fn(size, arity, |t| edge(t[0], t[arity - 1])).unwrap(),
        };
        let embedded = TupleSet::from_tuples(size + 2, arity, target.iter()).unwrap();
        let in_graph = question([(graph.build().unwrap(), target)]);
        let in_algebra = question([(algebra(size + 2, &[("f", 2, &f)]), embedded)]);
        for options in ALGORITHMS.map(verdict_only) {
            let [a, b] = [&in_graph, &in_algebra].map(|q| is_definable(&checked(q, &options)));
            assert_eq!(a, b, "seed {seed}, {options:?}");
            verdicts[usize::from(a)] += usize::from(options.algorithm == Algorithm::Auto);
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 20), "{verdicts:?}");
}
