//! Definability questions from algebra textbooks.
//!
//! Each target is computed from its meaning, on sets, numbers, maps or matrices, and never from
//! the known formula. A known formula is an upper bound: there may be a shorter one.

mod groups;
mod lattices;
mod logic;
mod rings;
mod semigroups;

use qfdef_ir::{Formula, FormulaBuilder, Node, NodeId};

use crate::concrete::Concrete;
use crate::{Instance, Known};

const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];

/// The questions. Each structure is named after its question and has a known formula.
pub fn textbook() -> Vec<Instance> {
    let subjects = [
        lattices::questions,
        logic::questions,
        groups::questions,
        rings::questions,
        semigroups::questions,
    ];
    subjects.iter().flat_map(|questions| questions()).collect()
}

impl<T: Ord> Concrete<T> {
    /// The question whose target is `meaning`. `known` is a formula in prefix form, such as
    /// `(and (= (meet x y) x) (!= x y))`.
    fn ask<const ARITY: usize>(
        &self,
        name: &str,
        known: &str,
        meaning: impl Fn([&T; ARITY]) -> bool,
    ) -> Instance {
        let formula = parse(known, ARITY);
        let size = formula.size();
        Instance {
            known: Some(Known { formula, size }),
            ..Instance::new(self.builder(name), self.tuples(meaning))
        }
    }
}

fn parse(text: &str, arity: usize) -> Formula {
    let mut graph = FormulaBuilder::new();
    let mut open: Vec<(&str, Vec<NodeId>)> = vec![("", Vec::new())];
    let spaced = text.replace(')', " )");
    for word in spaced.split_whitespace() {
        if let Some(head) = word.strip_prefix('(') {
            open.push((head, Vec::new()));
            continue;
        }
        let closed = open.pop_if(|_| word == ")");
        let (head, arguments) = closed.unwrap_or((word, Vec::new()));
        let node = apply(&mut graph, head, &arguments);
        open.last_mut().expect("brackets match").1.push(node);
    }
    let variables = VARIABLES[..arity].iter().map(|&name| name.into()).collect();
    (graph.build(open[0].1[0], variables)).expect("a known formula is well formed")
}

fn apply(graph: &mut FormulaBuilder, head: &str, arguments: &[NodeId]) -> NodeId {
    let node = match head {
        "and" => Node::And(arguments),
        "or" => Node::Or(arguments),
        "=" => Node::Eq(arguments[0], arguments[1]),
        "!=" => Node::Not(apply(graph, "=", arguments)),
        _ => match VARIABLES.iter().position(|&name| name == head) {
            Some(index) => Node::Var(index),
            None => Node::Op(graph.symbol(head), arguments),
        },
    };
    graph.add(node)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_known_formula_defines_its_target() {
        let questions = textbook();
        for question in &questions {
            let (name, target) = (question.structure.name(), question.target());
            let formula = &question.known.as_ref().unwrap().formula;
            assert!(
                crate::extension(formula, &question.structure) == **target,
                "{name}"
            );
            assert!(!target.is_empty() && !target.is_full(), "{name}");
        }
        assert!((1..=4).all(|arity| questions.iter().any(|q| q.target().arity() == arity)));
    }

    #[test]
    fn a_known_size_counts_every_symbol() {
        assert_eq!(parse("(and (= (meet x y) x) (!= x bot))", 2).size(), 10);
    }
}
