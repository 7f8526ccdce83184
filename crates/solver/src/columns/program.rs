//! A formula laid out for evaluation: symbols resolved, and a place for each value.

use std::ops::Range;

use qfdef_ir::{Formula, Node};

use crate::problem::{Problem, Shape};

/// What an instruction computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable,
    Operation(u32),
    Relation(u32),
    Equation,
    Not,
    And,
    Or,
}

/// A node of the formula.
#[derive(Clone)]
pub(super) struct Instruction {
    pub(super) kind: Kind,
    arguments: Range<u32>,
    /// A bit for each variable in a term or an atom.
    pub(super) variables: u32,
    /// A term's index among the terms, or an atom's among the atoms. The variables are the first
    /// terms, and a term comes after its arguments.
    pub(super) slot: u32,
}

pub(crate) struct Program<'a> {
    pub(super) problem: &'a Problem<'a>,
    instructions: Vec<Instruction>,
    pub(super) root: [u32; 1],
    arguments: Vec<u32>,
    pub(super) terms: usize,
    pub(super) atoms: usize,
}

impl<'a> Program<'a> {
    /// The formula must be in the problem's language.
    pub(crate) fn new(problem: &'a Problem<'a>, formula: &Formula) -> Self {
        let index = |name: &String| {
            let find = |shapes: &[Shape<'_>]| shapes.iter().position(|shape| shape.name == name);
            let found = find(&problem.operations).or(find(&problem.relations));
            found.map_or(u32::MAX, |index| index as u32)
        };
        let symbols: Vec<u32> = formula.symbols().iter().map(index).collect();
        let mut program = Self {
            problem,
            instructions: Vec::with_capacity(formula.ids().len()),
            root: [formula.root().index() as u32],
            arguments: Vec::new(),
            terms: problem.arity,
            atoms: 0,
        };
        for id in formula.ids() {
            let start = program.arguments.len() as u32;
            let mut variables = 0;
            for argument in formula.args(id) {
                program.arguments.push(argument.index() as u32);
                variables |= program.instructions[argument.index()].variables;
            }
            let next = |count: &mut usize| std::mem::replace(count, *count + 1);
            let (kind, slot) = match formula.node(id) {
                Node::Var(index) => {
                    variables = 1 << index;
                    (Kind::Variable, index)
                }
                Node::Op(s, _) => (
                    Kind::Operation(symbols[s.index()]),
                    next(&mut program.terms),
                ),
                Node::Rel(s, _) => (Kind::Relation(symbols[s.index()]), next(&mut program.atoms)),
                Node::Eq(..) => (Kind::Equation, next(&mut program.atoms)),
                Node::Not(_) => (Kind::Not, 0),
                Node::And(_) => (Kind::And, 0),
                Node::Or(_) => (Kind::Or, 0),
            };
            program.instructions.push(Instruction {
                kind,
                arguments: start..program.arguments.len() as u32,
                variables,
                slot: slot as u32,
            });
        }
        program
    }

    /// The memory that the program takes, with this many evaluators.
    pub(crate) fn bytes(&self, evaluators: usize) -> u64 {
        let own = size_of_val(&self.instructions[..]) + size_of_val(&self.arguments[..]);
        let values = self.terms * size_of::<super::Term>() + self.atoms * size_of::<super::Atom>();
        (own + evaluators * values) as u64
    }

    /// An evaluator for each thread, or as many as fit in half of the memory that is left.
    pub(crate) fn affordable_evaluators(&self) -> usize {
        let each = (self.bytes(1) - self.bytes(0)).max(1);
        let room = self.problem.budget.available_memory() / 2 / each;
        room.clamp(1, rayon::current_num_threads() as u64) as usize
    }

    #[inline]
    pub(super) fn arguments(&self, of: &Instruction) -> &[u32] {
        &self.arguments[of.arguments.start as usize..of.arguments.end as usize]
    }

    #[inline]
    pub(super) fn at(&self, index: u32) -> &Instruction {
        &self.instructions[index as usize]
    }
}
