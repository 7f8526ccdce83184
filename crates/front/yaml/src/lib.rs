//! Finite structures as YAML: named elements, nested tables, one structure in each document.
//!
//! Every scalar is the text that was typed, so `no`, `01` and `~` are names like any other.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let text = "elements: [no, yes]\noperations:\n  not: [yes, no]\n";
//! for entry in qfdef_yaml::FORMAT.read(Source::from_bytes("bit.yaml", text), &ReadOptions::default()) {
//!     let structure = entry?.structure;
//!     assert_eq!(structure.elements(), ["no", "yes"]);
//!     assert_eq!(structure.operations()[0].table(), [1, 0]);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod documents;
mod fault;
mod node;
mod read;
mod scan;
mod symbols;
mod tree;
mod write;

use qfdef_source::{Confidence, Format};

/// YAML.
pub const FORMAT: Format = Format::new(
    "yaml",
    "YAML with named elements and nested tables",
    detect,
    |source, _| documents::entries(source),
    |_| Box::<write::Documents>::default(),
);

/// The version of the format that is written, and the newest that is read.
const VERSION: usize = 1;

/// It starts with one of our keys, and has one that no other format has.
fn detect(head: &str) -> Confidence {
    let is_content = |line: &&str| {
        !line.is_empty() && !line.starts_with(['#', '%']) && !documents::is_fence(line)
    };
    let lines = head
        .lines()
        .map(|line| line.trim().trim_start_matches("---").trim_start());
    let mut fields = lines.filter(is_content).map(field).peekable();
    if !matches!(fields.peek(), Some(Some(_))) {
        return Confidence::No;
    }
    let is_ours = |(key, value): (&str, &str)| match key {
        "qf" | "operations" | "relations" => true,
        "elements" => value.starts_with('['),
        _ => false,
    };
    if fields.flatten().any(is_ours) {
        Confidence::Yes
    } else {
        Confidence::Maybe
    }
}

/// The key of a structure that starts `line`, and its value. With a brace and quotes it is JSON.
fn field(line: &str) -> Option<(&'static str, &str)> {
    let (key, value) = line.trim_start_matches("- ").split_once(':')?;
    let key = key
        .strip_prefix('{')
        .unwrap_or_else(|| key.trim_matches(['"', '\'']));
    let key = node::known_key(key.trim(), read::KEYS)?;
    (!value.starts_with('=')).then(|| (key, value.trim_start()))
}
