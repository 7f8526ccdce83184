//! What the front ends of qfdef share.
//!
//! A [`Source`] turns bytes into text: it undoes gzip, finds the encoding, makes every line end in
//! `\n`, and knows the line and column of each offset. A front end is a [`Format`], which reads a
//! source as [`Entries`] and writes structures through a [`Writer`].
//!
//! ```
//! use qfdef_ir::StructureBuilder;
//! use qfdef_source::{Entries, Separator, Source, scan_elements};
//!
//! // A format with one self-map of three elements on each line.
//! let source = Source::from_bytes("maps.txt", "1 2 0\r\n0 7 1\r\n");
//! let mut maps = Entries::streamed(source, |source| {
//!     let Some(line) = source.line(0)? else { return Ok(None) };
//!     let mut table = Vec::new();
//!     let end = scan_elements(&source.text()[..line], Separator::Space, 0..3, 3, &mut table);
//!     if table.len() < 3 {
//!         return Err(source.error_at(end + 1, "expected 0, 1 or 2"));
//!     }
//!     let mut map = StructureBuilder::numbered("", 3, 0).map_err(|e| source.error(e))?;
//!     map.operation("f", 1, table).map_err(|e| source.error_at(0, e))?;
//!     source.consume(line);
//!     Ok(Some(map.build().map_err(|e| source.error(e))?.into()))
//! });
//!
//! assert!(maps.next().unwrap().is_ok());
//! let error = maps.next().unwrap().unwrap_err();
//! assert_eq!(error.to_string(), "\
//! maps.txt:2:3: expected 0, 1 or 2
//!   |
//! 2 | 0 7 1
//!   |   ^");
//! ```

mod bytes;
mod decode;
mod entries;
mod error;
mod format;
pub mod limits;
mod numbers;
mod options;
mod output;
mod rename;
mod source;
mod write;

pub use decode::Encoding;
pub use entries::{Entries, Entry, Note};
pub use error::{Cause, InputError, Position, ReadError};
pub use format::{Confidence, Format, detect};
pub use numbers::{Separator, leading_number, push_number, scan_elements};
pub use options::{IndexBase, ReadOptions, Stacking, WriteOptions};
pub use output::Output;
pub use rename::Renaming;
pub use source::Source;
pub use write::{WriteError, Writer, lost_marks};
