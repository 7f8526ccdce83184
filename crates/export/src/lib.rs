//! What the output formats of qfdef share.
//!
//! Each format exports one [`Backend`]. A caller opens a [`Document`] with it, writes answers one
//! at a time and finishes it. For long streams, [`Backend::prepare`] does the costly part of each
//! answer on a worker thread.

mod backend;
mod document;
mod error;
mod fit;

pub use backend::{Backend, ExportOptions, Writer};
pub use document::{Document, Prepared};
pub use error::ExportError;
