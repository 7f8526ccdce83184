//! What can be wrong with a UACalc file.

use qfdef_source::{Cause, ReadError, Source};

use crate::constructions::{MAX_COORDINATES, MAX_STEPS};
use crate::read::MAX_OPERATIONS;
use crate::xml::{MAX_NESTING, MAX_TAGS};

#[derive(Debug, thiserror::Error)]
pub(crate) enum UacalcError {
    #[error("the XML ends inside <{tag}>")]
    Cut { tag: String },
    #[error("the XML is malformed or cut short: {0}")]
    Malformed(quick_xml::Error),
    #[error("</{found}> does not close the tag that is open")]
    StrayEnd { found: String },
    #[error("this text stands outside any algebra; a .ua file is XML, and an .alg file numbers")]
    StrayText,
    #[error("the entity `&{name};` is not one of XML's own, and no other is ever loaded")]
    Entity { name: String },
    #[error("tags are nested deeper than the limit of {MAX_NESTING}")]
    TooDeep,
    #[error("this algebra is over the limit of {MAX_TAGS} tags")]
    TooManyTags,
    #[error("this algebra is over the limit of {MAX_OPERATIONS} operations")]
    TooManyOperations,
    #[error("this product is over the limit of {MAX_COORDINATES} coordinates")]
    TooManyCoordinates,
    #[error(
        "this product is over the limit of {} elements",
        qfdef_ir::limits::MAX_ELEMENTS
    )]
    ProductTooLarge,
    #[error("computing these tables is over the limit of {MAX_STEPS} cells times coordinates")]
    TooMuchWork,
    #[error("<{tag}> is not a kind of algebra that UACalc writes")]
    UnknownAlgebra { tag: String },
    #[error("<{tag}> does not belong in <{parent}>")]
    Unexpected { tag: String, parent: String },
    #[error("<{parent}> needs {wanted}, and has {found}")]
    Count {
        parent: String,
        wanted: String,
        found: usize,
    },
    #[error("expected {expected}, found `{found}`")]
    Expected {
        expected: &'static str,
        found: String,
    },
    #[error("{value} is outside the universe 0..{}", size - 1)]
    OutOfRange { value: String, size: u64 },
    #[error("the cardinality is given as {given}, but the algebra has {size} elements")]
    Cardinality { given: u64, size: u64 },
    #[error("this list has {found} entries where {needed} are needed")]
    Length { found: usize, needed: usize },
    #[error("the factors do not have operations of the same arities")]
    Dissimilar,
    #[error("an element is listed twice")]
    RepeatedElement,
    #[error("these elements are not closed under the operation `{operation}`")]
    NotClosed { operation: String },
    #[error("this is no partition: the parents of element {element} lead to no root")]
    NoRoot { element: usize },
    #[error("this partition is no congruence: the operation `{operation}` does not respect it")]
    NotCongruence { operation: String },
    #[error("the file ends inside operation {operation}, after {found} of its {needed} values")]
    ShortTable {
        operation: usize,
        found: usize,
        needed: usize,
    },
}

impl UacalcError {
    /// Says what the word at the start of `text` should have been.
    pub(crate) fn expected(expected: &'static str, text: &str) -> Self {
        let found = first_word(text);
        Self::Expected { expected, found }
    }

    /// Says why the word at the start of `text` is not one of `size` elements.
    pub(crate) fn not_an_element(text: &str, size: u64) -> Self {
        let value = first_word(text);
        match value.parse::<i128>() {
            Ok(number) if (0..size.into()).contains(&number) => Self::expected("a comma", text),
            Ok(_) => Self::OutOfRange { value, size },
            Err(_) => Self::expected("a number", text),
        }
    }
}

fn first_word(text: &str) -> String {
    let is_inside = |&(index, c): &(usize, char)| index == 0 || c != ',' && !c.is_whitespace();
    let word = text.trim_start().chars().enumerate().take_while(is_inside);
    word.take(30).map(|(_, character)| character).collect()
}

/// An error and its offset in the source.
#[derive(Debug)]
pub(crate) struct Fault {
    at: usize,
    cause: Cause,
}

impl Fault {
    pub(crate) fn new(at: usize, cause: impl Into<Cause>) -> Self {
        let cause = cause.into();
        Self { at, cause }
    }

    pub(crate) fn locate(self, source: &Source) -> ReadError {
        source.error_at(self.at, self.cause)
    }
}
