//! What can be wrong with a definition, and where.

use std::ops::Range;

use qfdef_ir::{Exhausted, Structure, StructureError};
use thiserror::Error;

use crate::{MAX_NESTING, MAX_VARIABLES, written_name};

/// The bytes of a definition's text that something was read from.
pub(crate) type Span = Range<usize>;

/// A definition that is ill-formed, or that does not fit a structure.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{cause}")]
pub struct DefinitionError {
    cause: Box<Cause>,
    span: Span,
}

impl DefinitionError {
    /// The bytes of the definition's text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether the fault is a name that the structure does not have.
    pub fn is_unknown_name(&self) -> bool {
        matches!(
            *self.cause,
            Cause::UnknownName { .. } | Cause::UnknownSymbol { .. } | Cause::Minus
        )
    }
}

/// Why a definition has no value in a structure.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvaluationError {
    /// The definition does not fit the structure.
    #[error(transparent)]
    Invalid(#[from] DefinitionError),
    /// The budget ran out.
    #[error(transparent)]
    Exhausted(#[from] Exhausted),
}

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum Cause {
    #[error("a definition starts with a name, its variables and `:=`, as in `R(x,y) := ...`")]
    Head,
    #[error("expected {expected}, found {found}")]
    Syntax {
        expected: &'static str,
        found: String,
    },
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    #[error("this `{0}` matches no opening bracket")]
    Unopened(char),
    #[error("brackets nest deeper than the limit of {MAX_NESTING}; name inner parts with `where`")]
    TooDeep,
    #[error("more variables are in scope here than the limit of {MAX_VARIABLES}")]
    TooManyVariables,
    #[error("`{0}` is declared twice")]
    Repeated(String),
    #[error("a formula needs its variables named, as in `R(x,y) := ...`")]
    UnnamedVariables,
    #[error("a part named by `where` cannot have a quantifier")]
    QuantifiedPart,
    #[error(
        "`{name}` is not a variable in scope, a constant or an element; \
         the variables are: {variables}; the symbols are: {symbols}; the elements are: {elements}"
    )]
    UnknownName {
        name: String,
        variables: String,
        symbols: String,
        elements: String,
    },
    #[error("unknown symbol `{name}`; the symbols are: {symbols}")]
    UnknownSymbol { name: String, symbols: String },
    #[error("unknown element `{name}`; the elements are: {elements}")]
    UnknownElement { name: String, elements: String },
    #[error("`{name}` is {shape}, but has {found} argument{} here", if *found == 1 { "" } else { "s" })]
    Arity {
        name: String,
        shape: String,
        found: usize,
    },
    #[error("this is a term, where a formula such as an equation is needed")]
    TermForFormula,
    #[error("this is a formula, where a term is needed")]
    FormulaForTerm,
    #[error(
        "`{name}` stands beside a term, but is no symbol of the structure; the symbols are: {symbols}"
    )]
    ConnectiveOnTerm { name: String, symbols: String },
    #[error(
        "`-` before a term is an operation, which the structure lacks; \
         to negate, write `x != y` or `-(x = y)`"
    )]
    Minus,
    #[error("`not` is also an operation here; write `not(x) = y` or `not (x = y)`")]
    AmbiguousNot,
    #[error("`{0}` and `{1}` can be grouped in two ways; add brackets")]
    Precedence(String, String),
    #[error("`{0}` is not associative in this structure; add brackets")]
    NotAssociative(String),
    #[error("`{0}` and `{1}` cannot be chained; join two comparisons with `and`, or add brackets")]
    Chain(String, String),
    #[error(
        "it is unclear how far the quantifier over `{0}` reaches; put all that it governs in brackets"
    )]
    Scope(String),
    #[error("this tuple has {found} entries where {expected} are needed")]
    TupleLength { found: usize, expected: usize },
    #[error("an empty set needs its arity, as in `R(x,y) := {{}}` or `R/2 := {{}}`")]
    EmptySet,
    #[error("these are tuples, and also names of elements; give the arity, as in `R/1 := {{...}}`")]
    AmbiguousTuples,
    #[error("this definition is too costly to evaluate while reading: {0}")]
    TooCostly(Exhausted),
    #[error(transparent)]
    Structure(#[from] StructureError),
}

impl Cause {
    pub(crate) fn at(self, span: &Span) -> DefinitionError {
        DefinitionError {
            cause: Box::new(self),
            span: span.clone(),
        }
    }
}

/// The first few names, as they are typed.
pub(crate) fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 24;
    let names: Vec<_> = names.collect();
    let shown: Vec<_> = names
        .iter()
        .take(SHOWN)
        .map(|name| written_name(name))
        .collect();
    match names.len() {
        0 => "none".to_owned(),
        1..=SHOWN => shown.join(", "),
        count => format!("{} and {} more", shown.join(", "), count - SHOWN),
    }
}

pub(crate) fn symbol_list(structure: &Structure) -> String {
    listed(structure.symbols().map(|symbol| symbol.name()))
}

/// The elements of a structure for a message: the first few, as they are typed.
pub fn element_list(structure: &Structure) -> String {
    listed(structure.elements().iter().map(String::as_str))
}
