//! Tests of the grammar, the evaluator and the printer.

mod evaluation;
mod grammar;
mod limits;
mod printing;

use qfdef_ir::{Budget, Element, Structure, StructureBuilder, TupleSet};
use qfdef_logic::{Definition, EvaluationError};

fn evaluate(text: &str, structure: &Structure) -> Result<TupleSet, EvaluationError> {
    Definition::parse(text)?.evaluate(structure, &Budget::default())
}

#[track_caller]
fn tuples(text: &str, structure: &Structure) -> TupleSet {
    evaluate(text, structure).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The message for a faulty definition, and the text that it points at.
#[track_caller]
fn fault<'a>(text: &'a str, structure: &Structure) -> (String, &'a str) {
    match evaluate(text, structure) {
        Err(EvaluationError::Invalid(error)) => (error.to_string(), &text[error.span()]),
        other => panic!("{text} gave {other:?}"),
    }
}

fn binary(size: Element, value: impl Fn(Element, Element) -> Element) -> Vec<Element> {
    (0..size * size)
        .map(|cell| value(cell / size, cell % size))
        .collect()
}

/// The ring of integers modulo 6, with some further symbols.
fn z6() -> Structure {
    let mut z6 = StructureBuilder::numbered("Z6", 6, 0).unwrap();
    z6.operation("+", 2, binary(6, |x, y| (x + y) % 6)).unwrap();
    z6.operation("*", 2, binary(6, |x, y| x * y % 6)).unwrap();
    z6.operation("/", 2, binary(6, |x, y| (6 + x - y) % 6))
        .unwrap();
    z6.operation("v", 2, binary(6, Element::max)).unwrap();
    z6.operation("^", 2, binary(6, Element::min)).unwrap();
    z6.operation("-", 1, vec![0, 5, 4, 3, 2, 1]).unwrap();
    z6.operation("'", 1, vec![1, 2, 3, 4, 5, 0]).unwrap();
    z6.operation("\"my op\"", 1, vec![0, 0, 0, 1, 1, 1])
        .unwrap();
    z6.operation("one", 0, vec![1]).unwrap();
    z6.relation(
        "<=",
        TupleSet::from_fn(6, 2, |pair| pair[0] <= pair[1]).unwrap(),
    )
    .unwrap();
    z6.relation(
        "Odd",
        TupleSet::from_fn(6, 1, |one| one[0] % 2 == 1).unwrap(),
    )
    .unwrap();
    z6.build().unwrap()
}
