//! Why a request does not fit the structures that it is put to.

use qfdef_ir::{Exhausted, QuestionError, StructureError};
use qfdef_source::ReadError;
use thiserror::Error;

/// A target, a symbol or a constant that does not fit the structures.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum RequestError {
    #[error("unknown target `{name}`; {}", there_are("symbols", known))]
    UnknownTarget { name: String, known: Vec<String> },
    #[error("`{head}` is not known; to define it, write `{head} := ...`")]
    NotDefined { head: String },
    #[error("unknown symbol `{name}`; {}", there_are("symbols", known))]
    UnknownSymbol { name: String, known: Vec<String> },
    #[error(
        "unknown element `{element}` for the constant `{name}`; {}",
        there_are("elements", known)
    )]
    UnknownElement {
        name: String,
        element: String,
        known: Vec<String>,
    },
    #[error("`{name}` is already {what}; choose another name")]
    NameTaken { name: String, what: String },
    #[error("there is no operation or relation to ask about; give a target")]
    NoTarget,
    #[error("there is no structure {position} in the input")]
    NoSuchStructure { position: usize },
    #[error(
        "the signatures differ: `{name}` is {there} in structure {first}, but {here} in structure {other}"
    )]
    SignaturesDiffer {
        name: String,
        first: usize,
        there: String,
        other: usize,
        here: String,
    },
    #[error(transparent)]
    Definition(ReadError),
    #[error(transparent)]
    Limit(#[from] Exhausted),
    #[error(transparent)]
    Structure(#[from] StructureError),
    #[error(transparent)]
    Question(#[from] QuestionError),
}

fn there_are(things: &str, names: &[String]) -> String {
    const SHOWN: usize = 40;
    let shown = names[..names.len().min(SHOWN)].join(", ");
    match names.len() {
        0 => format!("there are no {things}"),
        1..=SHOWN => format!("the {things} are: {shown}"),
        count => format!("the {count} {things} are: {shown}, ..."),
    }
}
