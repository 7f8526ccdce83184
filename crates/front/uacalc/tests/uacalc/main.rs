//! The UACalc front end, through its `FORMAT`.

mod reading;
mod refusals;
mod writing;

use qfdef_source::{Entry, ReadOptions, Source};
use qfdef_uacalc::FORMAT;

const SPECIFICATION: &str = include_str!("../../../../../formats/uacalc.md");

fn read(input: impl AsRef<[u8]>) -> Result<Vec<Entry>, String> {
    let entries = FORMAT.read(
        Source::from_bytes("in", input.as_ref()),
        &ReadOptions::default(),
    );
    entries
        .collect::<Result<_, _>>()
        .map_err(|error| error.to_string())
}

/// The one structure of an input as in `0 1: f=0110 e=0`: the elements, then each table.
#[track_caller]
fn summary(input: impl AsRef<[u8]>) -> String {
    let [Entry { structure, .. }] = &read(input).unwrap()[..] else {
        panic!("there are several structures");
    };
    let tables = structure.operations().iter().map(|op| {
        let table = String::from_iter(op.table().iter().map(ToString::to_string));
        format!(" {}={table}", op.name())
    });
    structure.elements().join(" ") + ":" + &String::from_iter(tables)
}

fn sample(name: &str) -> String {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../testdata/uacalc");
    std::fs::read_to_string(format!("{directory}/{name}")).unwrap()
}

fn example(language: &str) -> &'static str {
    let (_, rest) = SPECIFICATION
        .split_once(&format!("```{language}\n"))
        .unwrap();
    rest.split("```").next().unwrap()
}

fn tag(name: &str, content: impl AsRef<str>) -> String {
    format!("<{name}>{}</{name}>", content.as_ref())
}

/// A basic algebra whose operations are given by name, arity and entries.
fn basic(size: usize, operations: &[(&str, usize, &str)]) -> String {
    let op = |&(name, arity, entries): &(&str, usize, &str)| {
        let symbol = tag("opName", name) + &tag("arity", arity.to_string());
        let table = tag("intArray", tag("row", entries));
        tag("op", tag("opSymbol", symbol) + &tag("opTable", table))
    };
    let operations = tag("operations", String::from_iter(operations.iter().map(op)));
    tag(
        "basicAlgebra",
        tag("cardinality", size.to_string()) + &operations,
    )
}

fn power(root: &str, exponent: u64) -> String {
    tag(
        "powerAlgebra",
        tag("power", exponent.to_string()) + &tag("root", root),
    )
}

fn product(factors: &[String]) -> String {
    let factors = String::from_iter(factors.iter().map(|factor| tag("factor", factor)));
    tag("productAlgebra", tag("factors", factors))
}

fn sub(whole: &str, members: &str) -> String {
    let members = tag("subUniverse", tag("intArray", members));
    tag("subAlgebra", tag("superAlgebra", whole) + &members)
}

fn quotient(whole: &str, parents: &str) -> String {
    let parents = tag("congruence", tag("intArray", parents));
    tag("quotientAlgebra", tag("superAlgebra", whole) + &parents)
}
