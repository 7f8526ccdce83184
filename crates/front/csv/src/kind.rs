//! Whether a table with headers is that of an operation or of a relation.

use qfdef_source::{Note, ReadOptions};

use crate::sheet::Row;

const COMPARISONS: [&str; 10] = ["<", "<=", ">", ">=", "≤", "≥", "≺", "⊂", "⊆", "⊑"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Operation,
    Relation,
}

/// The kind of the table at the first of `rows`, whose corner is in column `left`. A comparison
/// sign makes truth values a relation, unless they can be read as elements.
pub(crate) fn of(
    corner: &str,
    rows: &[Row],
    left: usize,
    options: &ReadOptions,
) -> (Kind, Option<Note>) {
    let is_among = |names: &[String]| names.iter().any(|name| name == corner);
    if is_among(&options.relations) {
        return (Kind::Relation, None);
    }
    let body = rows.iter().take(rows[0].end - left).skip(1);
    let mut entries = body.flat_map(|row| row.cells().skip(1));
    if is_among(&options.functions)
        || !COMPARISONS.contains(&corner)
        || !entries.clone().all(|entry| truth(entry).is_some())
    {
        return (Kind::Operation, None);
    }
    let labels = Vec::from_iter(rows[0].cells().filter(|label| truth(label).is_some()));
    if !entries.all(|entry| labels.contains(&entry)) {
        return (Kind::Relation, None);
    }
    let note = format!(
        "the entries of `{corner}` are elements as well as truth values; assumed to be an \
         operation (--relation '{corner}' says otherwise)"
    );
    (Kind::Operation, Some(Note::new(note)))
}

pub(crate) fn truth(cell: &str) -> Option<bool> {
    let is = |digit: &str, word: &str| cell == digit || cell.eq_ignore_ascii_case(word);
    (is("1", "true") || is("0", "false")).then(|| is("1", "true"))
}
