//! The files of UACalc, the Universal Algebra Calculator: `.ua`, which is XML, and the older `.alg`.
//! `formats/uacalc.md` is the specification.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let successor = Source::from_bytes("z3.alg", "3\n1\n1\n2\n0\n");
//! let mut entries = qfdef_uacalc::FORMAT.read(successor, &ReadOptions::default());
//! assert_eq!(entries.next().unwrap()?.structure.operations()[0].table(), [1, 2, 0]);
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod alg;
mod algebra;
mod constructions;
mod error;
mod read;
mod write;
mod xml;

use qfdef_source::{Confidence, Entries, Format, ReadOptions, Source};

/// The format `uacalc`.
pub const FORMAT: Format = Format::new(
    "uacalc",
    "UACalc's .ua (XML) and .alg files",
    detect,
    read,
    write::writer,
)
.with_styles(&["ua", "alg"]);

fn detect(head: &str) -> Confidence {
    match xml::root(head) {
        Some(root) if xml::is_wrapper(&root) || read::is_algebra(&root) => Confidence::Yes,
        None if alg::is_plausible(head) => Confidence::Maybe,
        _ => Confidence::No,
    }
}

fn read(source: Source, _: &ReadOptions) -> Entries {
    let mut document = None;
    Entries::streamed(source, move |source| {
        while source.text().trim_start().is_empty() && source.fill()? {}
        if document.is_none() && source.text().trim_start().starts_with(char::is_numeric) {
            source.read_all()?;
            let entry = alg::read(source.text()).map_err(|fault| fault.locate(source))?;
            source.consume(source.text().len());
            return Ok(Some(entry));
        }
        let document: &mut xml::Document = document.get_or_insert_default();
        let Some(node) = document.next_algebra(source)? else {
            return Ok(None);
        };
        read::entry(&node)
            .map(Some)
            .map_err(|fault| fault.locate(source))
    })
}
