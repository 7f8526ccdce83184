//! Why an answer could not be written.

use std::io;

use qfdef_ir::FormulaError;
use thiserror::Error;

/// Why an answer could not be written. Only [`Io`](Self::Io) leaves a document unusable.
#[derive(Debug, Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum ExportError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the format `{format}` cannot list isomorphism types")]
    NoTypes { format: &'static str },
    #[error("the formula does not fit the structure")]
    Formula(#[from] FormulaError),
    #[error("the formula uses `{name}`, which is not in the language")]
    OutsideLanguage { name: String },
    #[error("the evidence has arity {found}, and the target has arity {expected}")]
    Arity { found: usize, expected: usize },
    #[error("the evidence names structure {structure}, which is not part of the question")]
    NoSuchStructure { structure: usize },
    #[error("the evidence names element {element}, and structure {structure} has {size} elements")]
    NoSuchElement {
        element: usize,
        structure: usize,
        size: usize,
    },
}
