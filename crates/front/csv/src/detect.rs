//! Whether a text is a Cayley table from a spreadsheet.

use qfdef_source::Confidence;
use rustc_hash::FxHashSet;

use crate::sheet::{Row, Sheet};

/// The rows that may stand above the first table.
const MOST_TITLES: usize = 8;

/// Rows of numbers with commas also occur inside the lists of other formats, and tabs may space
/// a table in any of them. So only a table that starts the text, with commas or semicolons, is
/// sure.
pub(crate) fn detect(head: &str) -> Confidence {
    let sheet = Sheet::new(head);
    let rows: Vec<Row> = sheet.rows().take(MOST_TITLES + 2).collect();
    for (index, [row, next]) in rows.array_windows().enumerate() {
        let whole_cells = row.cells().all(|cell| open_brackets(cell) == 0);
        let closed = || {
            let labels: FxHashSet<&str> = row.cells().collect();
            next.cells().all(|entry| labels.contains(entry))
        };
        if heads(row, next) && (whole_cells || closed()) {
            let sure = index == 0 && !sheet.delimiter.is_ascii_whitespace() && whole_cells;
            return if sure {
                Confidence::Yes
            } else {
                Confidence::Maybe
            };
        }
        let opens_list = row.cells().map(open_brackets).sum::<isize>() != 0;
        if opens_list || (row.is_numeric() && row.cells().count() > 1) {
            break;
        }
    }
    Confidence::No
}

/// Whether these are the first two rows of a table.
fn heads(row: &Row, next: &Row) -> bool {
    let numbers = row.is_numeric() && next.is_numeric() && row.end == next.end;
    let labelled =
        row.end.abs_diff(next.end) <= 1 && row.labels(next).any(|label| label == next.first());
    next.cells().count() > 1 && (numbers || labelled)
}

fn open_brackets(cell: &str) -> isize {
    cell.matches(['(', '[', '{']).count() as isize - cell.matches([')', ']', '}']).count() as isize
}
