//! Listing isomorphism types.

use std::collections::HashMap;

use qfdef_ir::{Budget, Question, TupleSet};
use qfdef_solver::isomorphism_types;

use crate::brute_force::type_of;
use crate::paper::diamond;
use crate::random::random_question;
use crate::support::{algebra, all_tuples, question};

fn assert_matches_brute_force(question: &Question) {
    let mut numbers = HashMap::new();
    let mut expected = Vec::new();
    for (index, member) in question.members().iter().enumerate() {
        for tuple in all_tuples(member.structure.size(), question.arity()) {
            let key = type_of(&member.structure, &tuple);
            let number = *numbers.entry(key).or_insert(expected.len());
            if number == expected.len() {
                expected.push((index, tuple, 0));
            }
            expected[number].2 += 1;
        }
    }
    let types = isomorphism_types(question, &Budget::default()).unwrap();
    let row = |t: qfdef_ir::IsomorphismType| {
        (t.representative.structure, t.representative.tuple, t.tuples)
    };
    assert_eq!(types.into_iter().map(row).collect::<Vec<_>>(), expected);
}

#[test]
fn the_diamond_has_four_types_of_pairs() {
    let question = question([(diamond(), TupleSet::from_fn(4, 2, |_| false).unwrap())]);
    let types = isomorphism_types(&question, &Budget::default()).unwrap();
    let rows: Vec<_> = types
        .iter()
        .map(|t| (t.tuples, &t.subuniverse[..]))
        .collect();
    assert_eq!(
        rows,
        [
            (4, &[0][..]),
            (5, &[0, 1]),
            (5, &[0, 1]),
            (2, &[0, 1, 2, 3])
        ]
    );
}

#[test]
fn types_of_small_classes_match_brute_force() {
    (0..200).for_each(|seed| assert_matches_brute_force(&random_question(seed)));
}

#[test]
fn orbits_of_automorphisms_are_counted_in_full() {
    let lattice = algebra(16, &[("meet", 2, &|a| a[0] & a[1])]);
    let none = TupleSet::from_fn(16, 3, |_| false).unwrap();
    assert_matches_brute_force(&question([(lattice, none)]));
}
