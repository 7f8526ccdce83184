use std::collections::BTreeSet;

use qfdef_ir::{Element, StructureError, TupleSet};

#[test]
fn bits_and_lists_both_behave_as_sorted_sets() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut kinds = BTreeSet::new();
    // The last two cases lie on either side of the count at which a list turns into bits.
    for (size, arity, count) in [
        (1, 0, 1),
        (3, 2, 5),
        (65, 3, 900),
        (64, 8, 300),
        (50, 4, 9_000),
        (50, 4, 40_000),
    ] {
        let mut draw = || {
            (0..arity)
                .map(|_| rng.u16(..size))
                .collect::<Vec<Element>>()
        };
        let given: Vec<_> = (0..count).map(|_| draw()).collect();
        let expected = BTreeSet::from_iter(given.clone());
        let set = TupleSet::from_tuples(size.into(), arity, given.iter().chain(&given)).unwrap();
        assert!(set.iter().eq(expected.iter().cloned()));
        assert_eq!(set.len(), expected.len() as u64);
        for tuple in (0..200).map(|_| draw()).chain(given) {
            assert_eq!(set.contains(&tuple), expected.contains(&tuple));
        }
        assert_eq!(
            set,
            TupleSet::from_tuples(size.into(), arity, &expected).unwrap()
        );
        kinds.insert(set.bits().is_some());
    }
    assert_eq!(kinds.len(), 2);
}

#[test]
fn spare_bits_are_no_tuples() {
    let set = TupleSet::from_bits(3, 2, vec![u64::MAX]).unwrap();
    assert!(set.is_full() && set.len() == 9);
}

#[test]
fn a_tuple_must_fit_the_set() {
    let build = |tuple: &[Element]| TupleSet::from_tuples(3, 2, [tuple]).unwrap_err();
    assert_eq!(
        build(&[0]),
        StructureError::TupleLength {
            found: 1,
            expected: 2
        }
    );
    assert_eq!(
        build(&[0, 3]),
        StructureError::ElementOutsideUniverse { value: 3, size: 3 }
    );
}
