//! GAP's multiplication tables, as lists, records, bordered tables, transcripts and LOOPS files.
//! `formats/gap.md` is the specification.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let text = "Z3 := rec( add := [ [ 1 .. 3 ], [ 2, 3, 1 ], [ 3, 1, 2 ] ], neg := [ 1, 3, 2 ] );";
//! let mut entries = qfdef_gap::FORMAT.read(Source::from_bytes("z3.g", text), &ReadOptions::default());
//! let z3 = entries.next().unwrap()?.structure;
//! assert_eq!(z3.operation("neg").unwrap().table(), [0, 2, 1]);
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod bordered;
mod detect;
mod draft;
mod error;
mod explicit;
mod fields;
mod lines;
mod loops;
mod queue;
mod read;
mod syntax;
mod value;
mod write;

use qfdef_source::Format;

/// The format `gap`.
pub const FORMAT: Format = Format::new(
    "gap",
    "GAP tables, records and transcripts, and LOOPS files",
    detect::detect,
    read::read,
    write::writer,
)
.with_styles(&["record", "table"]);
