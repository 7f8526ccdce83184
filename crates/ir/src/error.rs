//! Why a structure, a formula or a question could not be built.

use thiserror::Error;

use crate::limits::{MAX_ARITY, MAX_ELEMENTS, MAX_SYMBOLS, MAX_TABLE_CELLS};

/// A fault in the parts of a structure. The front end adds where in the input it lies.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum StructureError {
    #[error("the universe is empty")]
    EmptyUniverse,
    #[error("a universe of {size} elements is over the limit of {MAX_ELEMENTS}")]
    TooManyElements { size: usize },
    #[error("arity {arity} is over the limit of {MAX_ARITY}")]
    ArityTooHigh { arity: usize },
    #[error(
        "a table of arity {arity} on {size} elements takes the structure over the limit of \
         {MAX_TABLE_CELLS} table cells"
    )]
    TooManyCells { size: usize, arity: usize },
    #[error("the structure is over the limit of {MAX_SYMBOLS} symbols")]
    TooManySymbols,
    #[error("an element or a symbol has an empty name")]
    EmptyName,
    #[error("duplicate element `{name}`")]
    DuplicateElement { name: String },
    #[error("duplicate symbol `{name}`")]
    DuplicateSymbol { name: String },
    #[error("the table of `{name}` has {found} entries where {expected} are needed")]
    TableLength {
        name: String,
        found: usize,
        expected: usize,
    },
    #[error(
        "entry {cell} of the table of `{name}` is {value}, outside the universe 0..{}",
        size - 1
    )]
    ValueOutsideUniverse {
        name: String,
        cell: usize,
        value: usize,
        size: usize,
    },
    #[error("element {value} is outside the universe 0..{}", size - 1)]
    ElementOutsideUniverse { value: usize, size: usize },
    #[error("a tuple has {found} entries where {expected} are needed")]
    TupleLength { found: usize, expected: usize },
    #[error("a bit table has {found} words, which does not fit arity {arity} on {size} elements")]
    BitTableLength {
        found: usize,
        size: usize,
        arity: usize,
    },
    #[error("relation `{name}` is on {found} elements, and the universe has {size}")]
    WrongUniverse {
        name: String,
        found: usize,
        size: usize,
    },
    #[error("unknown symbol `{name}`; the symbols are: {}", list(known))]
    UnknownSymbol { name: String, known: Vec<String> },
}

/// A formula that is ill-formed, or that does not fit a structure.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum FormulaError {
    #[error("node {node} is a term where a formula is needed")]
    TermForFormula { node: usize },
    #[error("node {node} is a formula where a term is needed")]
    FormulaForTerm { node: usize },
    #[error("variable {index} is used, but the formula has {count} variables")]
    UnknownVariable { index: usize, count: usize },
    #[error("the structure has no operation `{name}` of arity {arity}")]
    UnknownOperation { name: String, arity: usize },
    #[error("the structure has no relation `{name}` of arity {arity}")]
    UnknownRelation { name: String, arity: usize },
}

/// A question whose parts do not fit together. Structures are named by position in the input.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum QuestionError {
    #[error("a question needs a structure")]
    NoStructures,
    #[error("the question names {positions} structures, and {members} are given")]
    MemberCount { positions: usize, members: usize },
    #[error("structure {structure} has no symbol `{name}`")]
    MissingSymbol { structure: usize, name: String },
    #[error("`{name}` is {here} in structure {structure}, but {there} in structure {first}")]
    SignaturesDiffer {
        name: String,
        structure: usize,
        here: String,
        first: usize,
        there: String,
    },
    #[error("the target `{name}` is part of the language")]
    TargetInLanguage { name: String },
    #[error(
        "the target `{name}` has arity {found} in structure {structure}, where {expected} is needed"
    )]
    TargetArity {
        name: String,
        structure: usize,
        found: usize,
        expected: usize,
    },
    #[error("the target `{name}` is not on the universe of structure {structure}")]
    TargetUniverse { name: String, structure: usize },
}

fn list(names: &[String]) -> String {
    if names.is_empty() {
        "none".to_owned()
    } else {
        names.join(", ")
    }
}
