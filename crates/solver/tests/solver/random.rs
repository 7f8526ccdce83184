//! Seeded small structures and classes, against brute force.

use std::collections::HashMap;

use qfdef_ir::{Element, Question, Structure, TupleSet};
use qfdef_samples::{Rng, Shape, random_tuples, shuffled};
use qfdef_solver::{Algorithm, Effort};

use crate::brute_force::{self, type_of};
use crate::support::{ALGORITHMS, checked, is_definable, options, question, size, verdict_only};

/// Targets that are empty, full, random, a union of types, or such a union with one tuple changed.
fn targets(rng: &mut Rng, class: &[Structure], arity: usize) -> Vec<TupleSet> {
    let kind = rng.usize(..12);
    let mut sides = HashMap::new();
    let target = |structure: &Structure| {
        let size = structure.size();
        if kind < 4 {
            return random_tuples(rng, size, arity);
        }
        let changed: Vec<Element> = (0..arity).map(|_| rng.u16(..size as u16)).collect();
        let inside = |tuple: &[Element]| match kind {
            4 | 5 => kind == 4,
            _ => {
                let side = sides
                    .entry(type_of(structure, tuple))
                    .or_insert_with(|| rng.bool());
                *side != (kind >= 9 && tuple == changed)
            }
        };
        TupleSet::from_fn(size, arity, inside).unwrap()
    };
    class.iter().map(target).collect()
}

pub(crate) fn random_question(seed: u64) -> Question {
    let mut rng = Rng::with_seed(seed);
    let mut shape = Shape::SMALL;
    // Few symbols leave room for isomorphisms, and so for negative answers.
    if rng.bool() {
        (shape.operations, shape.operation_arity, shape.relations) = (0..=1, 0..=2, 0..=1);
    }
    let members = [1, 1, 2, 3][rng.usize(..4)];
    let class = shape.class(&mut rng, members);
    let arity = [0, 1, 1, 2, 2, 2, 3][rng.usize(..7)];
    let targets = targets(&mut rng, &class, arity);
    question(class.into_iter().zip(targets))
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    let mut verdicts = [0, 0];
    for seed in 0..800 {
        let question = random_question(seed);
        let expected = brute_force::is_definable(&question);
        verdicts[usize::from(expected)] += 1;
        for algorithm in ALGORITHMS {
            let answer = checked(&question, &verdict_only(algorithm));
            assert_eq!(
                is_definable(&answer),
                expected,
                "seed {seed}, {algorithm:?}"
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 150), "{verdicts:?}");
}

#[test]
fn more_effort_never_gives_a_longer_formula() {
    for seed in 1000..1120 {
        let question = random_question(seed);
        if brute_force::is_definable(&question) {
            let sizes = [Effort::None, Effort::Fast, Effort::Normal]
                .map(|effort| size(&checked(&question, &options(Algorithm::Auto, effort))));
            assert!(sizes.is_sorted_by(|a, b| a >= b), "seed {seed}: {sizes:?}");
        }
    }
}

#[test]
fn the_papers_algorithms_give_formulas_too() {
    for seed in 2000..2200 {
        let question = random_question(seed);
        let expected = brute_force::is_definable(&question);
        for (algorithm, effort) in [
            (Algorithm::Splitting, Effort::None),
            (Algorithm::Merging, Effort::Fast),
        ] {
            let answer = checked(&question, &options(algorithm, effort));
            assert_eq!(
                is_definable(&answer),
                expected,
                "seed {seed}, {algorithm:?}"
            );
        }
    }
}

#[test]
fn renaming_the_elements_keeps_the_verdict() {
    for seed in 3000..3300 {
        let original = random_question(seed);
        let mut rng = Rng::with_seed(seed);
        let renamed = question(original.members().iter().map(|member| {
            let (structure, map) = shuffled(&mut rng, &member.structure);
            let rename =
                |t: Vec<Element>| t.iter().map(|&e| map[usize::from(e)]).collect::<Vec<_>>();
            let tuples = member.target.iter().map(rename);
            let target = TupleSet::from_tuples(structure.size(), original.arity(), tuples);
            (structure, target.unwrap())
        }));
        for options in ALGORITHMS.map(verdict_only) {
            let [a, b] = [&original, &renamed].map(|q| is_definable(&checked(q, &options)));
            assert_eq!(a, b, "seed {seed}, {options:?}");
        }
    }
}
