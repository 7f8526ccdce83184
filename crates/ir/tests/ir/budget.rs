use qfdef_ir::{Budget, Exhausted};

#[test]
fn memory_comes_back_when_a_reservation_ends() {
    let budget = Budget::default().with_max_memory(100);
    let mut first = budget.reserve(60).unwrap();
    assert_eq!(
        budget.reserve(50).unwrap_err(),
        Exhausted::Memory {
            limit: 100,
            needed: 110
        }
    );
    assert!(first.resize(101).is_err());
    assert_eq!(budget.available_memory(), 40);
    drop(first);
    assert_eq!(budget.available_memory(), 100);
}

#[test]
fn without_a_limit_an_impossible_size_is_still_refused() {
    assert!(Budget::default().reserve(u64::MAX).is_err());
}
