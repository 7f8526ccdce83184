//! Questions large enough for the methods that small ones never reach: automorphisms, initial
//! segments, sparse targets, wide relations and threads.

use qfdef_ir::{Answer, Budget, Element, Question, StructureBuilder, TupleSet};
use qfdef_samples::Rng;
use qfdef_solver::{Algorithm, Effort, decide};

use crate::support::{
    ALGORITHMS, algebra, checked, is_definable, options, question, size, verdict_only, workload,
};

/// The verdict, on which all algorithms agree, with a checked formula or counterexample.
#[track_caller]
fn agreed(question: &Question) -> bool {
    let verdict = is_definable(&checked(question, &options(Algorithm::Auto, Effort::Fast)));
    for algorithm in ALGORITHMS {
        let answer = checked(question, &verdict_only(algorithm));
        assert_eq!(is_definable(&answer), verdict, "{algorithm:?}");
    }
    verdict
}

#[test]
fn the_algorithms_agree_on_the_benchmark_families() {
    let mut verdicts = [0, 0];
    for algebra in [
        "boolean 16",
        "abelian 16",
        "unary 20",
        "magma 17",
        "symmetric 24",
        "chain 18",
    ] {
        for (target, seed) in ["planted", "flipped", "random", "generating"]
            .into_iter()
            .zip(1..)
        {
            let verdict = agreed(&workload(&format!("{algebra} 3 {target}"), seed).question());
            assert!(verdict || matches!(target, "flipped" | "random"));
            verdicts[usize::from(verdict)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 6), "{verdicts:?}");
}

#[test]
fn a_target_that_every_automorphism_keeps_can_be_undefinable() {
    let lattice = algebra(
        32,
        &[("meet", 2, &|a| a[0] & a[1]), ("join", 2, &|a| a[0] | a[1])],
    );
    let ranks_add_up = |t: &[Element]| t[0].count_ones() + t[1].count_ones() == t[2].count_ones();
    assert!(!agreed(&question([(
        lattice,
        TupleSet::from_fn(32, 3, ranks_add_up).unwrap()
    )])));
}

#[test]
fn copies_of_a_rigid_algebra_are_compared_with_each_other() {
    let instance = workload("magma 12 3 random", 1);
    let table = instance.structure.operations()[0].table();
    let magma = algebra(12, &[("f", 2, &|a| table[usize::from(a[0] * 12 + a[1])])]);
    let target = |changed: bool| {
        let inside = |t: &[Element]| (t[0] < t[1] && t[1] < t[2]) != (changed && t == [3, 9, 4]);
        (magma.clone(), TupleSet::from_fn(12, 3, inside).unwrap())
    };
    assert!(agreed(&question([target(false), target(false)])));
    assert!(!agreed(&question([target(false), target(true)])));
}

fn cyclic_group(size: Element) -> qfdef_ir::Structure {
    algebra(size.into(), &[("+", 2, &|a| (a[0] + a[1]) % size)])
}

#[test]
fn a_sparse_target_of_high_arity_is_decided_from_its_own_tuples() {
    let multiples = |x: Element| [1, 2, 3, 4, 5, 6, 7, 8].map(|factor| x * factor % 61);
    let target = |last| TupleSet::from_tuples(61, 8, (0..=last).map(multiples)).unwrap();
    for effort in [Effort::Fast, Effort::Normal] {
        let options = options(Algorithm::Auto, effort);
        assert!(
            size(&checked(
                &question([(cyclic_group(61), target(60))]),
                &options
            )) < 200
        );
        assert!(!is_definable(&checked(
            &question([(cyclic_group(61), target(59))]),
            &options
        )));
    }
}

#[test]
fn sparse_targets_agree_with_splitting() {
    let mut verdicts = [0, 0];
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let table: Vec<Element> = (0..81).map(|_| rng.u16(..9)).collect();
        let magma = algebra(9, &[("f", 2, &|a| table[usize::from(a[0] * 9 + a[1])])]);
        let unary = algebra(9, &[("f", 1, &|a| table[usize::from(a[0])])]);
        let tuples = (0..3).map(|_| {
            let values = [(); 3].map(|()| rng.u16(..9));
            [(); 12].map(|()| values[rng.usize(..3)])
        });
        let target = TupleSet::from_tuples(9, 12, tuples).unwrap();
        let question = question([(if seed % 2 == 0 { magma } else { unary }, target)]);
        verdicts[usize::from(agreed(&question))] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 8), "{verdicts:?}");
}

#[test]
fn a_wide_relation_can_be_part_of_the_language() {
    let mut structure = StructureBuilder::numbered("A", 20, 0).unwrap();
    let facts = [[0, 1], [2, 3], [3, 2], [4, 5]].map(|[a, b]| [a, b, a, b, a, a, b, b]);
    structure
        .relation("W", TupleSet::from_tuples(20, 8, facts).unwrap())
        .unwrap();
    let structure = structure.build().unwrap();
    let asks = |pairs: &[[Element; 2]]| {
        question([(
            structure.clone(),
            TupleSet::from_tuples(20, 2, pairs).unwrap(),
        )])
    };
    let one_way = asks(&[[0, 1], [4, 5]]);
    assert!(agreed(&one_way));
    assert!(is_definable(&checked(
        &one_way,
        &options(Algorithm::Splitting, Effort::None)
    )));
    assert!(!agreed(&asks(&[[0, 1]])));
}

#[test]
fn the_answer_does_not_depend_on_the_number_of_threads() {
    for name in [
        "magma 40 3 planted",
        "unary 48 3 flipped",
        "magma 24 3 random",
        "chain 40 3 random",
    ] {
        let question = workload(name, 2).question();
        for algorithm in [Algorithm::Auto, Algorithm::Splitting] {
            let answers: [Answer; 2] = [1, 3].map(|threads| {
                let pool = rayon::ThreadPoolBuilder::new()
                    .num_threads(threads)
                    .build()
                    .unwrap();
                let options = options(algorithm, Effort::Normal);
                pool.install(|| decide(&question, &options, &Budget::default()))
            });
            assert!(answers[0] == answers[1], "{name}, {algorithm:?}");
        }
    }
}
