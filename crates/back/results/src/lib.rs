//! Results as JSON Lines, one line for each question: [`BACKEND`] writes them and [`read`] reads
//! them. The format is specified in `formats/results.md`.
//!
//! ```
//! use qfdef_ir::Answer;
//! use qfdef_source::Source;
//!
//! let json = r#"{"qf":1,"structures":[0],"target":"R","language":[],"verdict":"definable"}"#;
//! let saved = qfdef_results::read(Source::from_bytes("saved.json", json)).next().unwrap()?;
//! assert_eq!(saved.statement.target, "R");
//! assert!(matches!(saved.answer, Ok(Answer::Definable { formula: None, .. })));
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod error;
mod nodes;
mod read;
mod record;
mod write;

use qfdef_export::Backend;

pub use error::{Malformed, ResultsError};
pub use read::{Results, Saved, read};

/// The version of the format that is written, and the newest that is read.
const VERSION: u64 = 1;

/// Results as JSON Lines.
pub const BACKEND: Backend = Backend {
    name: "json",
    description: "One JSON result a line, which qfcheck reads",
    lists_types: true,
    independent: true,
    writer: |_| Box::new(write::JsonWriter),
};
