//! What the output formats of qfdef share.
//!
//! Each format exports one [`Backend`]. A caller opens a [`Document`] with it, writes answers one
//! at a time and finishes it. For long streams, [`Backend::prepare`] does the costly part of each
//! answer on a worker thread.
//!
//! The modules are for those who write a format.

mod backend;
mod document;
mod error;
mod fit;
pub mod layout;
pub mod problem;
pub mod wording;

pub use backend::{Backend, ExportOptions, Writer};
pub use document::{Document, Prepared};
pub use error::ExportError;
