//! The finite models of Mace4: its full output, and every style that `interpformat` prints.
//!
//! `reader` walks the lines between models and keeps track of the run that printed them. Each
//! module of `styles` turns one model into a `Draft`, and `assemble` makes that a structure, with
//! what the run's `theory` tells about its symbols.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let text = "interpretation(2, [], [function(*(_,_), [0,1,1,0]), relation(P(_), [0,1])]).";
//! for entry in qfdef_mace4::FORMAT.read(Source::from_bytes("z2", text), &ReadOptions::default()) {
//!     assert_eq!(entry?.structure.operation("*").unwrap().apply(&[1, 1]), 0);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod assemble;
mod cells;
mod draft;
mod fault;
mod kinds;
mod line;
mod names;
mod reader;
mod run;
mod scanner;
mod styles;
mod theory;
mod write;

use qfdef_source::Format;

/// Mace4 models.
pub const FORMAT: Format = Format::new(
    "mace4",
    "Mace4 output, and every style of interpformat",
    line::detect,
    reader::entries,
    write::writer,
)
.with_styles(&write::STYLES);
