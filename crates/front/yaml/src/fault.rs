//! What can be wrong with a YAML document.

use qfdef_source::Cause;

use crate::VERSION;
use crate::tree::{ALIAS_ALLOWANCE, MAX_NESTING};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("this is not valid YAML: {0}")]
    Syntax(String),
    #[error("this is not valid YAML: {0}; put a name such as \"*\" or \"'\" in double quotes")]
    Unquoted(String),
    #[error("lists and mappings nest deeper than the limit of {MAX_NESTING}")]
    TooDeep,
    #[error(
        "aliases expand the document past the limit of {ALIAS_ALLOWANCE} further values, or 100 times its size"
    )]
    Aliases,
    #[error(
        "this is version {0} of the YAML format, and the newest that this program reads is {VERSION}"
    )]
    Version(usize),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("unknown key `{key}`; the keys here are: {}", known.join(", "))]
    UnknownKey {
        key: String,
        known: &'static [&'static str],
    },
    #[error("the key `{0}` is given twice")]
    RepeatedKey(&'static str),
    #[error("the key `{0}` is missing")]
    MissingKey(&'static str),
    #[error("`size` is {size}, but {found} elements are listed")]
    Size { size: usize, found: usize },
    #[error("YAML cuts `{0},...)` at its comma; put each such name in quotes")]
    CutName(String),
    #[error("`{value}` in `{symbol}` is outside the universe; the elements are: {elements}")]
    UnknownElement {
        value: String,
        symbol: String,
        elements: String,
    },
    #[error("this list in the table of `{symbol}` has {found} entries where {expected} are needed")]
    RowLength {
        symbol: String,
        found: usize,
        expected: usize,
    },
    #[error("an empty relation needs its arity, as in `{0}: {{arity: 2, tuples: []}}`")]
    EmptyRelation(String),
    #[error("the definition is of `{found}`, not of `{expected}`")]
    OtherName { found: String, expected: String },
}

/// A cause, and the [node](crate::node::Node::id) at which it lies.
pub(crate) struct Located {
    pub(crate) node: usize,
    pub(crate) cause: Cause,
}
