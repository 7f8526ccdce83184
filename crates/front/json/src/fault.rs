//! What can be wrong with a JSON structure, beyond what the IR checks.

use qfdef_ir::limits::MAX_ELEMENTS;
use thiserror::Error;

use crate::VERSION;

#[derive(Debug, Error)]
pub(crate) enum Fault {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("the input ends inside a structure, where {0} is expected")]
    Cut(&'static str),
    #[error("this is not a valid JSON string; a backslash is written \\\\ and a tab \\t")]
    BadString,
    #[error("the field \"{0}\" is missing")]
    Missing(&'static str),
    #[error("the field \"qf\" is missing; a structure starts with {{\"qf\":{VERSION}")]
    NoVersion,
    #[error("the field \"{0}\" is given twice")]
    Repeated(String),
    #[error("the object has more than the limit of {0} fields")]
    TooManyFields(usize),
    #[error(
        "this is format version {0} (\"qf\":{0}), which is newer than version {VERSION} that \
         this qfdef reads; upgrade qfdef"
    )]
    Newer(usize),
    #[error("the universe is over the limit of {MAX_ELEMENTS} elements")]
    TooManyElements,
    #[error("the definition must start with the name `{name}` and {arity} variables")]
    Head { name: String, arity: usize },
    #[error("this is a result of qfdecide, where a structure is expected")]
    Result,
    #[error("the table of `{name}` has more than the {expected} entries that are needed")]
    LongTable { name: String, expected: usize },
    #[error("{value} in `{name}` is outside the universe, whose positions are 0..{}", size - 1)]
    Outside {
        name: String,
        value: usize,
        size: usize,
    },
    #[error("a tuple of `{name}` has {found} entries, and the arity is {arity}")]
    TupleLength {
        name: String,
        found: usize,
        arity: usize,
    },
}
