//! Builds formulas in the problem's language, keeping their sizes and dropping what is trivial.

use qfdef_ir::{Exhausted, Formula, FormulaBuilder, Node, NodeId, Reservation, SymbolId};

use crate::problem::{Problem, Shape};
use crate::stop::Stop;

/// A nested connective of the same kind is spliced in when it has at most this many arguments.
/// Splicing longer ones would take quadratic time on a chain.
const LONGEST_SPLICE: usize = 16;

/// A term or formula, with its size when nothing is shared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Part {
    id: NodeId,
    pub(crate) size: u64,
}

pub(crate) struct Builder<'a> {
    problem: &'a Problem<'a>,
    graph: FormulaBuilder,
    operations: Vec<SymbolId>,
    relations: Vec<SymbolId>,
    /// False and true.
    constants: [Part; 2],
    arguments: Vec<NodeId>,
    memory: Option<Reservation<'a>>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(problem: &'a Problem<'a>) -> Self {
        let mut graph = FormulaBuilder::new();
        let mut ids = |shapes: &[Shape<'_>]| shapes.iter().map(|s| graph.symbol(s.name)).collect();
        let (operations, relations) = (ids(&problem.operations), ids(&problem.relations));
        let constants = [Node::Or(&[]), Node::And(&[])].map(|node| Part {
            id: graph.add(node),
            size: 1,
        });
        Self {
            problem,
            graph,
            operations,
            relations,
            constants,
            arguments: Vec::new(),
            memory: None,
        }
    }

    pub(crate) fn constant(&self, value: bool) -> Part {
        self.constants[usize::from(value)]
    }

    pub(crate) fn variable(&mut self, index: usize) -> Part {
        let id = self.graph.add(Node::Var(index));
        Part { id, size: 1 }
    }

    pub(crate) fn operation(&mut self, index: usize, terms: impl Iterator<Item = Part>) -> Part {
        let size = self.gather(terms);
        let id = self
            .graph
            .add(Node::Op(self.operations[index], &self.arguments));
        Part { id, size }
    }

    pub(crate) fn relation(&mut self, index: usize, terms: impl Iterator<Item = Part>) -> Part {
        let size = self.gather(terms);
        let id = self
            .graph
            .add(Node::Rel(self.relations[index], &self.arguments));
        Part { id, size }
    }

    /// Takes the arguments of a symbol, and gives the size of its application.
    fn gather(&mut self, terms: impl Iterator<Item = Part>) -> u64 {
        self.arguments.clear();
        terms.fold(1, |size, term| {
            self.arguments.push(term.id);
            size.saturating_add(term.size)
        })
    }

    /// An equation, with the larger term on the left.
    pub(crate) fn equation(&mut self, a: Part, b: Part) -> Part {
        let (left, right) = if b.size > a.size { (b, a) } else { (a, b) };
        let size = self.gather([left, right].into_iter());
        let id = self.graph.add(Node::Eq(left.id, right.id));
        Part { id, size }
    }

    pub(crate) fn not(&mut self, part: Part) -> Part {
        if let Some(value) = self.constants.iter().position(|&constant| constant == part) {
            return self.constants[1 - value];
        }
        let (id, size) = match self.graph.node(part.id) {
            Node::Not(inner) => (inner, part.size - 1),
            _ => (
                self.graph.add(Node::Not(part.id)),
                part.size.saturating_add(1),
            ),
        };
        Part { id, size }
    }

    pub(crate) fn and(&mut self, parts: &[Part]) -> Part {
        self.join(true, parts)
    }

    pub(crate) fn or(&mut self, parts: &[Part]) -> Part {
        self.join(false, parts)
    }

    /// The conjunction or the disjunction of `parts`.
    pub(crate) fn join(&mut self, conjunction: bool, parts: &[Part]) -> Part {
        let (neutral, decisive) = (self.constant(conjunction), self.constant(!conjunction));
        if parts.contains(&decisive) {
            return decisive;
        }
        let kept = parts.iter().filter(|&&part| part != neutral);
        if kept.clone().nth(1).is_none() {
            return kept.copied().next().unwrap_or(neutral);
        }
        self.arguments.clear();
        let mut size = 0u64;
        for part in kept {
            size = size.saturating_add(part.size).saturating_add(1);
            match (self.graph.node(part.id), conjunction) {
                (Node::And(inner), true) | (Node::Or(inner), false)
                    if inner.len() <= LONGEST_SPLICE =>
                {
                    self.arguments.extend(inner);
                }
                _ => self.arguments.push(part.id),
            }
        }
        let node = if conjunction { Node::And } else { Node::Or };
        let id = self.graph.add(node(&self.arguments));
        Part { id, size: size - 1 }
    }

    /// Reserves memory for the nodes so far, for their growth and for the finished copy.
    pub(crate) fn check_memory(&mut self) -> Result<(), Exhausted> {
        self.memory = None;
        self.memory = Some(self.problem.budget.reserve(3 * self.graph.bytes())?);
        Ok(())
    }

    pub(crate) fn finish(&self, root: Part) -> Result<Formula, Stop> {
        let formula = self.graph.build(root.id, self.problem.variables.to_vec());
        formula.map_err(|_| Stop::Fault("a formula"))
    }
}
