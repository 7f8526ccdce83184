//! The canonical form of a structure: one JSON object on each line.
//!
//! Pretty-printed objects, and arrays of them, are read too. The reader is written for this one
//! layout, because nearly all of a large file is lists of small numbers, which it takes straight
//! from the input to the tables.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let text = r#"{"qf":1,"elements":["a","b"],"operations":[{"name":"f","arity":1,"table":[1,0]}]}"#;
//! let source = Source::from_bytes("swap.json", text);
//! for entry in qfdef_json::FORMAT.read(source, &ReadOptions::default()) {
//!     assert_eq!(entry?.structure.operations()[0].table(), [1, 0]);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod cursor;
mod fault;
mod object;
mod read;
mod runs;
mod write;

use qfdef_source::{Confidence, Format};

/// Canonical JSON.
pub const FORMAT: Format = Format::new(
    "json",
    "the canonical form: JSON, one structure a line",
    detect,
    |source, _| read::entries(source),
    |_| Box::<write::Lines>::default(),
);

/// The version of the format that is written, and the newest that is read.
const VERSION: usize = 1;

fn detect(head: &str) -> Confidence {
    let head = head.trim_start();
    let head = head.strip_prefix('[').unwrap_or(head).trim_start();
    match head.strip_prefix('{').map(str::trim_start) {
        Some(fields) if !fields.starts_with('"') => Confidence::No,
        Some(fields) if fields.contains("\"qf\"") => Confidence::Yes,
        Some(_) => Confidence::Maybe,
        None => Confidence::No,
    }
}
