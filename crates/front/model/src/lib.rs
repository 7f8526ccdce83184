//! The `.model` files of OpenDefAlgSplitting and OpenDefAlgMerging.
//!
//! A file is a universe on one line, then operations and relations with one row on each line.
//! Relations whose names start with `T` are the targets.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let source = Source::from_bytes("swap.model", "0 1\nf 1\n0 1\n1 0\nT0(x,y) eq(f(x),y)\n");
//! for entry in qfdef_model::FORMAT.read(source, &ReadOptions::default()) {
//!     let structure = entry?.structure;
//!     assert_eq!(structure.targets(), ["T0"]);
//!     assert_eq!(structure.relations()[0].tuples().len(), 2);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod fault;
mod lines;
mod literals;
mod read;
mod rows;
mod universe;
mod write;

use qfdef_source::{Confidence, Entries, Format};

use lines::Header;

/// The `.model` format.
pub const FORMAT: Format = Format::new(
    "model",
    "the .model files of the OpenDefAlg programs",
    detect,
    |source, _| Entries::streamed(source, read::structure),
    |_| Box::<write::File>::default(),
);

/// The letter that starts the name of a target.
const TARGET_MARK: char = 'T';

/// Other formats have lines of numbers too, but not followed by a name with an arity.
fn detect(head: &str) -> Confidence {
    let mut lines = head
        .lines()
        .map(lines::content)
        .filter(|line| !line.is_empty());
    let Some(first) = lines
        .next()
        .filter(|line| line.split_whitespace().all(literals::is_literal))
    else {
        return Confidence::No;
    };
    let Ok(universe) = universe::Universe::parse(first) else {
        return Confidence::No;
    };
    let Some(second) = lines.next() else {
        return Confidence::Maybe;
    };
    match Header::parse(second) {
        Some(Header::Formula { .. } | Header::Decorator) => Confidence::Yes,
        Some(Header::Operation { name, .. } | Header::Relation { name, .. })
            if !literals::is_literal(name) =>
        {
            match lines.next() {
                Some(row) if universe.is_row(row) => Confidence::Yes,
                _ => Confidence::Maybe,
            }
        }
        _ => Confidence::No,
    }
}
