//! Whether a text is a Cayley table from a spreadsheet.

use qfdef_source::Confidence;

use crate::sheet::{Row, Sheet};

/// The rows that may stand above the first table.
const MOST_TITLES: usize = 8;

/// Rows of numbers with commas also occur inside the lists of other formats, and tabs may space
/// a table in any of them. So only a table that starts the text, without tabs, is sure.
pub(crate) fn detect(head: &str) -> Confidence {
    let sheet = Sheet::new(head);
    let rows: Vec<Row> = sheet.rows().take(MOST_TITLES + 2).collect();
    for (index, [row, next]) in rows.array_windows().enumerate() {
        if heads(row, next) {
            let sure = index == 0 && sheet.delimiter != b'\t' && is_balanced(row);
            return if sure {
                Confidence::Yes
            } else {
                Confidence::Maybe
            };
        }
        if !is_balanced(row) || (row.is_numeric() && row.cells().count() > 1) {
            break;
        }
    }
    Confidence::No
}

/// Whether these are the first two rows of a table.
fn heads(row: &Row, next: &Row) -> bool {
    let numbers = row.is_numeric() && next.is_numeric() && row.end == next.end;
    let labelled = row
        .cells()
        .skip(usize::from(row.start == next.start && row.end == next.end))
        .any(|label| label == next.first());
    next.cells().count() > 1 && (numbers || (labelled && row.end.abs_diff(next.end) <= 1))
}

/// Whether the row leaves no list open.
fn is_balanced(row: &Row) -> bool {
    let count = |brackets: [char; 2]| {
        row.cells()
            .map(|cell| cell.matches(brackets).count())
            .sum::<usize>()
    };
    count(['[', '{']) == count([']', '}'])
}
