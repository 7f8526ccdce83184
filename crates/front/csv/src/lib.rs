//! Cayley tables as spreadsheets save them, with commas, semicolons or tabs.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let source = Source::from_bytes("signs.csv", "*;pos;neg\npos;pos;neg\nneg;neg;pos\n");
//! for entry in qfdef_csv::FORMAT.read(source, &ReadOptions::default()) {
//!     let signs = entry?.structure;
//!     assert_eq!(signs.elements(), ["pos", "neg"]);
//!     assert_eq!(signs.operation("*").unwrap().table(), [0, 1, 1, 0]);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod detect;
mod fault;
mod kind;
mod read;
mod sheet;
mod table;
mod write;

use qfdef_source::Format;

/// Cayley tables in CSV or TSV.
pub const FORMAT: Format = Format::new(
    "csv",
    "Cayley tables from a spreadsheet, with commas, semicolons or tabs",
    detect::detect,
    read::entries,
    write::writer,
)
.with_styles(&write::STYLES);

/// How a line starts that keeps the next table out of the structure before it.
const NEW_STRUCTURE: &str = "# structure";
