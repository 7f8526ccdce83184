//! The paper's lattice D, for unit tests.

use std::sync::Arc;

use qfdef_ir::{Element, Member, Question, Statement, StructureBuilder, TupleSet};

// As sets of atoms, so that meet and join are `&` and `|`.
pub(crate) const BOT: Element = 0;
pub(crate) const U: Element = 1;
pub(crate) const U_PRIME: Element = 2;
pub(crate) const TOP: Element = 3;

pub(crate) fn diamond_question(arity: usize, target: &[&[Element]]) -> Question {
    let table = |f: fn(u16, u16) -> u16| (0..16).map(|cell| f(cell / 4, cell % 4)).collect();
    let mut lattice = StructureBuilder::new("D", ["bot", "u", "u'", "top"]).unwrap();
    lattice.operation("meet", 2, table(|a, b| a & b)).unwrap();
    lattice.operation("join", 2, table(|a, b| a | b)).unwrap();
    let member = Member {
        structure: Arc::new(lattice.build().unwrap()),
        target: Arc::new(TupleSet::from_tuples(4, arity, target).unwrap()),
    };
    let statement = Statement::new(vec![0], "R", vec!["meet".into(), "join".into()]);
    Question::new(statement, vec![member]).unwrap()
}
