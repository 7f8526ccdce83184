//! What can be wrong with a file of results, and with the evidence in it.

use qfdef_ir::FormulaError;
use thiserror::Error;

use crate::VERSION;

/// Why a text is not a file of results. It is the [fault](qfdef_source::ReadError::fault) of a
/// read error.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum ResultsError {
    #[error("the input holds no result")]
    NoResult,
    #[error("expected a result in JSON, as `qfdecide --format json` writes it")]
    NotJson,
    #[error("the result is cut short")]
    CutShort,
    #[error("this is {found}, not a result")]
    OtherRecord { found: &'static str },
    #[error(
        "the result is in format version {found} (\"qf\":{found}), which is newer than version \
         {VERSION} that this program reads"
    )]
    NewerVersion { found: u64 },
    #[error("there is no format version 0")]
    VersionZero,
    #[error("not a valid result: {message}")]
    Invalid { message: String },
}

/// Evidence that cannot be right for any structure. Like any wrong evidence, it fails a check.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum Malformed {
    #[error("the formula has no nodes")]
    NoNodes,
    #[error("node {node} has the unknown kind {kind:?}")]
    UnknownKind { node: usize, kind: String },
    #[error("node {node} has no `{field}`")]
    MissingField { node: usize, field: &'static str },
    #[error("node {node} has {found} arguments where {expected} are needed")]
    ArgumentCount {
        node: usize,
        found: usize,
        expected: usize,
    },
    #[error("node {node} has the argument {argument}, which is not an earlier node")]
    NotEarlier { node: usize, argument: i128 },
    #[error("{index} is not the position of {what}")]
    NotPosition { index: i128, what: &'static str },
    #[error(transparent)]
    Formula(#[from] FormulaError),
}
