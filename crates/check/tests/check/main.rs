//! Right evidence, and beside it nearly right evidence that must be refused.

mod counterexamples;
mod formulas;
mod random;

use qfdef_check::{Outcome, check};
use qfdef_ir::{Answer, Budget, Question, Structure, StructureBuilder, TupleSet};

/// The four-element Boolean lattice, with `extra` symbols.
fn diamond(extra: impl FnOnce(&mut StructureBuilder)) -> Structure {
    let mut lattice = StructureBuilder::new("D", ["bot", "u", "v", "top"]).unwrap();
    let table = |op: fn(u16, u16) -> u16| (0..16).map(|cell| op(cell / 4, cell % 4)).collect();
    lattice.operation("meet", 2, table(|a, b| a & b)).unwrap();
    lattice.operation("join", 2, table(|a, b| a | b)).unwrap();
    extra(&mut lattice);
    lattice.build().unwrap()
}

fn pairs(pairs: &[[u16; 2]]) -> TupleSet {
    TupleSet::from_tuples(4, 2, pairs).unwrap()
}

/// The outcome in words.
fn outcome(question: &Question, answer: &Answer) -> String {
    match check(question, answer, &Budget::default()) {
        Outcome::Holds => "holds".to_owned(),
        Outcome::Fails(fault) => format!("fails: {fault}"),
        Outcome::Unchecked(why) => format!("unchecked: {why}"),
    }
}
