//! From [syntax](crate::syntax) to a [`Graph`]: looking up names and settling precedence.
//!
//! This needs the structure, since `x ∧ y` is a term where `∧` is an operation, and `P(x)` is a
//! formula where `P` is a relation. Recursion follows brackets and quantifiers, which are limited.

mod connectives;
mod symbols;
mod terms;

use qfdef_ir::Structure;
use rustc_hash::FxHashMap;

use crate::DefinitionError;
use crate::error::{Cause, Span};
use crate::graph::{Edge, Graph};
use crate::syntax::{Expression, Name, Operand};
use crate::tuples::Elements;

type Result<T> = std::result::Result<T, DefinitionError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Term,
    Formula,
}

/// An expression with its names looked up.
pub(crate) struct Lowered {
    pub(crate) graph: Graph,
    pub(crate) root: Edge,
    /// The operations that were chained without brackets, and so must be associative.
    pub(crate) chained: Vec<(usize, Span)>,
}

/// What an expression stands for.
#[derive(Clone, Debug)]
struct Value {
    edge: Edge,
    /// The other reading of a term that is spelled like a truth value, such as a constant `⊤`.
    truth: Option<bool>,
    span: Span,
}

/// A stretch of an [`Expression`].
#[derive(Clone, Copy)]
struct Run<'a> {
    operands: &'a [Operand],
    infixes: &'a [Name],
    /// The prefixes of the first operand that have been dealt with.
    skipped: usize,
}

impl<'a> Run<'a> {
    fn new(expression: &'a Expression) -> Self {
        Self {
            operands: &expression.operands,
            infixes: &expression.infixes,
            skipped: 0,
        }
    }

    /// The operands `first..=last`, with the infixes between them.
    fn slice(self, first: usize, last: usize) -> Self {
        Self {
            operands: &self.operands[first..=last],
            infixes: &self.infixes[first..last],
            skipped: if first == 0 { self.skipped } else { 0 },
        }
    }

    /// The stretches between the infixes that `is_cut` picks, each with the position of its first
    /// operand.
    fn split(self, is_cut: impl Fn(usize) -> bool) -> impl Iterator<Item = (usize, Self)> {
        let last = self.infixes.len();
        let mut first = 0;
        (0..=last)
            .filter(move |&at| at == last || is_cut(at))
            .map(move |at| {
                let start = std::mem::replace(&mut first, at + 1);
                (start, self.slice(start, at))
            })
    }
}

struct Lowering<'a> {
    text: &'a str,
    structure: &'a Structure,
    elements: Elements<'a>,
    graph: Graph,
    /// The variables in scope, outermost first.
    scope: Vec<&'a str>,
    /// Variables whose quantifier ended where a reader might think that it goes on.
    lapsed: Vec<&'a str>,
    parts: FxHashMap<&'a str, Value>,
    chained: Vec<(usize, Span)>,
}

/// Looks up the names of `body where parts`, which was parsed from `text` and must be of `sort`.
pub(crate) fn lower<'a>(
    text: &'a str,
    variables: &'a [String],
    (body, parts): (&'a Expression, &'a [(Name, Expression)]),
    sort: Sort,
    structure: &'a Structure,
) -> Result<Lowered> {
    let mut lowering = Lowering {
        text,
        structure,
        elements: Elements::new(structure),
        graph: Graph::default(),
        scope: variables.iter().map(String::as_str).collect(),
        lapsed: Vec::new(),
        parts: FxHashMap::default(),
        chained: Vec::new(),
    };
    for (name, part) in parts {
        let value = lowering.expression(part)?;
        if lowering.graph[value.edge].has_quantifier {
            return Err(Cause::QuantifiedPart.at(&value.span));
        }
        if variables.contains(&name.text) || lowering.parts.insert(&name.text, value).is_some() {
            return Err(Cause::Repeated(name.text.clone()).at(&name.span));
        }
    }
    let value = lowering.expression(body)?;
    let root = match sort {
        Sort::Term => lowering.term(&value)?,
        Sort::Formula => lowering.formula(&value)?,
    };
    Ok(Lowered {
        graph: lowering.graph,
        root,
        chained: lowering.chained,
    })
}

impl Value {
    fn new(edge: Edge, span: Span) -> Self {
        Self {
            edge,
            truth: None,
            span,
        }
    }
}

impl Lowering<'_> {
    fn is_term(&self, value: &Value) -> bool {
        self.graph[value.edge].head.is_term()
    }

    fn term(&self, value: &Value) -> Result<Edge> {
        if self.is_term(value) {
            Ok(value.edge)
        } else {
            Err(Cause::FormulaForTerm.at(&value.span))
        }
    }

    fn formula(&mut self, value: &Value) -> Result<Edge> {
        match value.truth {
            Some(truth) => Ok(self.graph.truth(truth)),
            None if self.is_term(value) => Err(Cause::TermForFormula.at(&value.span)),
            None => Ok(value.edge),
        }
    }
}
