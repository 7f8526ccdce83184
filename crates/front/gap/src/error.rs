//! What can be wrong with GAP input.

use qfdef_source::{Cause, ReadError, Source};

use crate::explicit::VERSION;
use crate::fields::MAX_FIELDS;
use crate::lines::MAX_NESTING;
use crate::syntax::{MAX_ITEMS, RANGE_ALLOWANCE};

#[derive(Debug, thiserror::Error)]
pub(crate) enum GapError {
    #[error("the text ends inside a table or record: a bracket is not closed")]
    Unclosed,
    #[error("the text ends before the value of this assignment")]
    NoValue,
    #[error("brackets are nested deeper than the limit of {MAX_NESTING}")]
    TooDeep,
    #[error(
        "this statement is over the limit of {MAX_ITEMS} rows and fields; \
         give each table a statement of its own"
    )]
    TooManyItems,
    #[error(
        "this range goes beyond the limit of {} elements",
        qfdef_ir::limits::MAX_ELEMENTS
    )]
    RangeTooWide,
    #[error("the ranges expand to more than the limit of {RANGE_ALLOWANCE} entries")]
    RangesTooLong,
    #[error("the steps of this range do not lead to its last entry")]
    RangeMissesEnd,
    #[error(
        "`{code}` is not a list or a record as it stands; check its brackets and commas, and if \
         it is code, let GAP print its value"
    )]
    Code { code: String },
    #[error("the table holds `fail`: the elements are not closed under the operation")]
    NotClosed,
    #[error("expected {expected}, found {found}")]
    Expected {
        expected: &'static str,
        found: String,
    },
    #[error("the table is not square: it has {rows} rows of {entries} entries")]
    NotSquare { rows: usize, entries: usize },
    #[error("this list has {found} entries where {size} are needed, one for each element")]
    Length { found: usize, size: usize },
    #[error(
        "the entry {entry} is out of range: a table with {size} rows has the elements {first} to {}",
        first + size - 1
    )]
    OutOfRange {
        entry: String,
        first: usize,
        size: usize,
    },
    #[error(
        "the index base is ambiguous: neither 0 nor {size} occurs in this table of {size} rows; \
         say --index-base 1 (as in GAP) or --index-base 0 (as in Python)"
    )]
    AmbiguousBase { size: usize },
    #[error(
        "this list is ambiguous: it is {size} tables of size {size}, or one table of arity \
         {arity}; say --separate or --ternary"
    )]
    AmbiguousStack { size: usize, arity: usize },
    #[error("found no table, which is a list of rows such as [ [ 1, 2 ], [ 2, 1 ] ]")]
    NoTable,
    #[error(
        "none of GAP's answers in this transcript is a table; what follows `gap>` is not read, so \
         let GAP print the table"
    )]
    NoAnswer,
    #[error("this record is in version {found} of the format; the newest known is {VERSION}")]
    Version { found: i64 },
    #[error("this record has no field `{name}`")]
    MissingField { name: &'static str },
    #[error("this structure is over the limit of {MAX_FIELDS} fields")]
    TooManyFields,
    #[error("the field `{name}` is given twice")]
    RepeatedField { name: String },
    #[error(
        "two elements are shown as `{label}`, so the table does not tell them apart; \
         use Print(MultiplicationTable(M)) instead"
    )]
    RepeatedLabel { label: String },
    #[error("`{label}` heads no row of this table")]
    UnknownLabel { label: String },
    #[error("the table ends after {rows} rows, before each column has its row")]
    MissingRows { rows: usize },
    #[error("found no table: a LOOPS file has n*n words, and this text has {words}")]
    LoopsCount { words: usize },
    #[error(
        "a LOOPS file of {size}*{size} words has {size} different ones, and this text has \
         {different}; --strip CHARS deletes separators"
    )]
    LoopsWords { size: usize, different: usize },
    #[error("the table is not a Latin square, so its first row does not list the elements")]
    NotLatin,
}

/// An error and its offset in the source.
#[derive(Debug)]
pub(crate) struct Fault {
    at: usize,
    pub(crate) cause: Cause,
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

/// The start of `text` on one line, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let (start, rest) = text.split_at(text.floor_char_boundary(LONGEST));
    let words = Vec::from_iter(start.split_whitespace()).join(" ");
    if rest.is_empty() {
        words
    } else {
        words + " ..."
    }
}
