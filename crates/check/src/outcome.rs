//! What a check finds.

use qfdef_ir::{Element, Exhausted, FormulaError, Structure};
use thiserror::Error;

/// What a check finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The evidence proves the verdict.
    Holds,
    /// The evidence is wrong.
    Fails(Fault),
    /// Nothing wrong was found, but nothing is proved.
    Unchecked(Unchecked),
}

/// What is wrong with a piece of evidence. Elements and tuples are given by the user's names, and
/// structures by their position in the input.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum Fault {
    #[error("the formula uses `{symbol}`, which is not in the stated language")]
    OutsideLanguage { symbol: String },
    #[error("the formula has {found} variables, and the target has arity {arity}")]
    VariableCount { found: usize, arity: usize },
    #[error("the formula does not fit the structure: {0}")]
    Misfit(#[from] FormulaError),
    #[error(
        "the formula is false of the tuple {tuple}, which is in the target (structure {structure})"
    )]
    FalseInside { structure: usize, tuple: String },
    #[error(
        "the formula is true of the tuple {tuple}, which is not in the target (structure {structure})"
    )]
    TrueOutside { structure: usize, tuple: String },

    #[error("the counterexample names structure {structure}, which is not part of the question")]
    NoSuchStructure { structure: usize },
    #[error("the counterexample names element {element}, outside the universe 0..{} of structure {structure}", size - 1)]
    NoSuchElement {
        element: Element,
        structure: usize,
        size: usize,
    },
    #[error("a tuple of the counterexample has {found} entries, and the target has arity {arity}")]
    TupleLength { found: usize, arity: usize },
    #[error("the inside tuple {tuple} is not in the target")]
    NotInside { tuple: String },
    #[error("the outside tuple {tuple} is in the target")]
    NotOutside { tuple: String },
    #[error("the map is not a function: it sends {element} to both {first} and {second}")]
    NotFunction {
        element: String,
        first: String,
        second: String,
    },
    #[error("the map is not a bijection: it sends both {first} and {second} to {image}")]
    NotInjective {
        first: String,
        second: String,
        image: String,
    },
    #[error("the map does not send the tuple {inside} to the tuple {outside}")]
    TupleNotMapped { inside: String, outside: String },
    #[error("the map's domain is not closed under `{symbol}`: it lacks {term} = {value}")]
    NotClosed {
        symbol: String,
        term: String,
        value: String,
    },
    #[error(
        "the map does not preserve `{symbol}`: {term} = {value} is sent to {image}, but \
         {mapped_term} = {mapped_value}"
    )]
    OperationNotPreserved {
        symbol: String,
        term: String,
        value: String,
        image: String,
        mapped_term: String,
        mapped_value: String,
    },
    #[error(
        "the map does not preserve `{symbol}`, which holds of {holds} but not of the corresponding \
         tuple {fails}"
    )]
    RelationNotPreserved {
        symbol: String,
        holds: String,
        fails: String,
    },
}

/// Why an answer could not be checked.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum Unchecked {
    #[error("it gives the verdict only, with no formula")]
    NoFormula,
    #[error("its verdict is unknown: {0}")]
    NoVerdict(String),
    #[error(transparent)]
    Limit(#[from] Exhausted),
    #[error(
        "the formula is true of every tuple in the target, but the other tuples of structure \
         {structure} are too many to try, and {steps} steps did not rule them out"
    )]
    TooMuchWork { structure: usize, steps: u64 },
}

/// Why a check ends early: any outcome but [`Outcome::Holds`], in a form that `?` passes up.
#[derive(Debug)]
pub(crate) struct Stop(Box<Outcome>);

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self(Box::new(Outcome::Fails(fault)))
    }
}

impl From<Unchecked> for Stop {
    fn from(why: Unchecked) -> Self {
        Self(Box::new(Outcome::Unchecked(why)))
    }
}

impl From<Exhausted> for Stop {
    fn from(limit: Exhausted) -> Self {
        Unchecked::Limit(limit).into()
    }
}

impl From<Stop> for Outcome {
    fn from(stop: Stop) -> Self {
        *stop.0
    }
}

pub(crate) fn show_element(structure: &Structure, element: Element) -> String {
    structure.elements()[usize::from(element)].replace(char::is_control, "\u{fffd}")
}

pub(crate) fn show_tuple(structure: &Structure, tuple: &[Element]) -> String {
    let names: Vec<_> = tuple.iter().map(|&e| show_element(structure, e)).collect();
    format!("({})", names.join(", "))
}
