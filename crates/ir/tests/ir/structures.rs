use qfdef_ir::limits::MAX_SYMBOLS;
use qfdef_ir::{StructureBuilder, StructureError, TupleSet};

fn pair() -> StructureBuilder {
    StructureBuilder::new("A", ["a", "b"]).unwrap()
}

#[track_caller]
fn assert_refused<T>(result: Result<T, StructureError>, message: &str) {
    assert_eq!(
        result.err().map(|error| error.to_string()).as_deref(),
        Some(message)
    );
}

#[test]
fn each_fault_is_named() {
    assert_refused(
        StructureBuilder::new("A", ["a", "a"]),
        "duplicate element `a`",
    );
    assert_refused(
        StructureBuilder::numbered("A", 0, 0),
        "the universe is empty",
    );
    assert_refused(
        pair().operation("f", 2, vec![0; 3]),
        "the table of `f` has 3 entries where 4 are needed",
    );
    assert_refused(
        pair().operation("f", 1, vec![0, 2]),
        "entry 1 of the table of `f` is 2, outside the universe 0..1",
    );

    let mut builder = pair();
    builder.operation("c", 0, vec![1]).unwrap().target("R");
    let all = TupleSet::from_fn(2, 1, |_| true).unwrap();
    assert_refused(builder.relation("c", all), "duplicate symbol `c`");
    assert_refused(builder.build(), "unknown symbol `R`; the symbols are: c");
}

#[test]
fn symbols_are_limited() {
    let mut builder = pair();
    for number in 0..MAX_SYMBOLS {
        builder.operation(number.to_string(), 0, vec![0]).unwrap();
    }
    assert_refused(
        builder.operation("c", 0, vec![0]),
        "the structure is over the limit of 10000 symbols",
    );
}

#[test]
fn the_last_argument_runs_fastest() {
    let mut builder = pair();
    builder.operation("first", 2, vec![0, 0, 1, 1]).unwrap();
    let structure = builder.build().unwrap();
    let graph = structure.operations()[0].graph().unwrap();
    assert!(
        graph
            .iter()
            .eq([[0, 0, 0], [0, 1, 0], [1, 0, 1], [1, 1, 1]])
    );
}
