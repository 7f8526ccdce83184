//! One Cayley table, in whichever layout its first rows show.

use qfdef_ir::{Element, StructureBuilder, limits};
use qfdef_source::{Cause, Note, ReadError, ReadOptions, Source};
use rustc_hash::FxHashMap;

use crate::fault::Fault;
use crate::kind::{self, Kind};
use crate::sheet::{Row, Sheet, integer, is_real};

pub(crate) struct Table {
    /// The corner cell, unless it is empty or absent.
    pub(crate) name: Option<String>,
    pub(crate) kind: Kind,
    pub(crate) elements: Vec<String>,
    pub(crate) values: Vec<Element>,
    /// The number of rows that the table takes up.
    pub(crate) height: usize,
    pub(crate) note: Option<Note>,
}

/// Whether a table starts at the first of `rows`, and not a title: it is numbers, or the next row
/// is about as wide and repeats something of it.
pub(crate) fn starts(rows: &[Row]) -> bool {
    match rows {
        [row, ..] if row.is_numeric() && row.cells().count() > 1 => true,
        [row, next, ..] => {
            let sample: Vec<&str> = next.cells().take(3).collect();
            sample.len() > 1
                && row.end + 1 >= next.end
                && row
                    .labels(next)
                    .any(|label| sample.iter().any(|cell| cell.eq_ignore_ascii_case(label)))
        }
        _ => false,
    }
}

/// Reads the tables of one sheet.
pub(crate) struct Tables<'a> {
    pub(crate) source: &'a Source,
    pub(crate) sheet: Sheet<'a>,
    pub(crate) options: &'a ReadOptions,
}

impl Tables<'_> {
    /// Reads the table at the first of `rows`.
    pub(crate) fn read(&self, rows: &[Row]) -> Result<Table, ReadError> {
        let (top, next) = (&rows[0], rows.get(1).unwrap_or(&rows[0]));
        let left = top.start.min(next.start);
        let corner = top.cell(left);
        let is_label = |cell: &str| (left + 1..top.end).any(|column| top.cell(column) == cell);
        if top.start == left
            && top.end + 1 == next.end
            && !is_label(corner)
            && labels_rows(rows, left)
        {
            // R leaves out the corner cell.
            return self.labelled(top, left, &rows[1..], left, Kind::Operation);
        }
        if integer(corner).is_some() && top.is_numeric() {
            return self.bare(rows, left);
        }
        let mut inner = rows
            .iter()
            .take(top.end - left)
            .skip(1)
            .flat_map(|row| row.cells().skip(1));
        if !corner.is_empty()
            && !is_label(corner)
            && is_identity(rows, left)
            && inner.any(|cell| cell == corner)
        {
            let note = format!(
                "`{corner}` occurs in its own table, so it was taken for an identity element whose row and column are the headers"
            );
            let table = self.body(top, left, rows, left, left, Kind::Operation)?;
            return Ok(Table {
                note: Some(Note::new(note)),
                ..table
            });
        }
        let name = (!corner.is_empty()).then(|| corner.to_owned());
        let (kind, note) = kind::of(corner, rows, left, self.options);
        Ok(Table {
            name,
            note,
            ..self.labelled(top, left + 1, &rows[1..], left, kind)?
        })
    }

    /// A table whose rows have their labels in column `left`.
    fn labelled(
        &self,
        header: &Row,
        from: usize,
        rows: &[Row],
        left: usize,
        kind: Kind,
    ) -> Result<Table, ReadError> {
        let table = self.body(header, from, rows, left, left + 1, kind)?;
        Ok(Table {
            height: table.height + 1,
            ..table
        })
    }

    /// A table on the elements in `header` from column `from`. Its rows, in any order, have their
    /// labels in column `label` and their entries from column `first`.
    fn body(
        &self,
        header: &Row,
        from: usize,
        rows: &[Row],
        label: usize,
        first: usize,
        kind: Kind,
    ) -> Result<Table, ReadError> {
        let elements: Vec<&str> = (from..header.end)
            .map(|column| header.cell(column))
            .collect();
        let size = elements.len();
        StructureBuilder::new("", elements.iter().copied())
            .and_then(|builder| builder.table_cells(2))
            .map_err(|error| self.error(header, from, error))?;
        let numbered = || elements.iter().copied().zip(0..=Element::MAX);
        let positions: FxHashMap<&str, Element> = numbered().collect();
        let numbers: FxHashMap<usize, Element> = numbered()
            .filter_map(|(name, at)| Some((integer(name)?, at)))
            .collect();
        // `3.0` is `3`, but `03` is a name of its own.
        let by_value = |cell: &str| {
            let at = *numbers.get(&integer(cell)?)?;
            (is_real(cell) || is_real(elements[usize::from(at)])).then_some(at)
        };
        let position = |cell: &str| positions.get(cell).copied().or_else(|| by_value(cell));
        let mut lines = vec![Vec::new(); size];
        for row in rows.iter().take(size) {
            let name = row.cell(label);
            let index = position(name)
                .ok_or_else(|| self.error(row, label, Fault::UnknownRow(name.to_owned())))?;
            if !lines[usize::from(index)].is_empty() {
                return Err(self.error(row, label, Fault::RepeatedRow(name.to_owned())));
            }
            lines[usize::from(index)] =
                self.entries(row, first, size, |index, value| match kind {
                    Kind::Operation => {
                        position(value).ok_or_else(|| bad_cell(value, name, elements[index], None))
                    }
                    Kind::Relation => kind::truth(value)
                        .map(Element::from)
                        .ok_or_else(|| Fault::NotTruthValue(value.to_owned())),
                })?;
        }
        if let Some(missing) = lines.iter().position(Vec::is_empty) {
            return Err(self
                .source
                .error_at(usize::MAX, Fault::MissingRow(elements[missing].to_owned())));
        }
        let elements = elements.into_iter().map(str::to_owned).collect();
        Ok(Table {
            name: None,
            kind,
            elements,
            values: lines.concat(),
            height: size,
            note: None,
        })
    }

    /// A square of numbers without headers.
    fn bare(&self, rows: &[Row], left: usize) -> Result<Table, ReadError> {
        let size = rows[0].end - left;
        limits::table_cells(size, 2).map_err(|error| self.error(&rows[0], left, error))?;
        let height = rows
            .iter()
            .take(size)
            .take_while(|row| integer(row.first()).is_some())
            .count();
        if height < size {
            return Err(self.error(
                &rows[0],
                left,
                Fault::NotSquare {
                    rows: height,
                    columns: size,
                },
            ));
        }
        let rows = &rows[..size];
        let occurs = |number| {
            rows.iter()
                .flat_map(Row::cells)
                .any(|cell| integer(cell) == Some(number))
        };
        let first = match self.options.index_base {
            Some(base) => base.first(),
            None if occurs(0) => 0,
            None if occurs(size) => 1,
            None => return Err(self.error(&rows[0], left, Fault::IndexBase(size))),
        };
        let mut values = Vec::new();
        for (row, label) in rows.iter().zip(first..) {
            values.extend(self.entries(row, left, size, |index, value| {
                let element = integer(value)
                    .and_then(|number| number.checked_sub(first))
                    .filter(|&element| element < size);
                let fault = || {
                    bad_cell(
                        value,
                        &label.to_string(),
                        &(first + index).to_string(),
                        Some((first, first + size - 1)),
                    )
                };
                element.map(|element| element as Element).ok_or_else(fault)
            })?);
        }
        let elements = (first..first + size)
            .map(|number| number.to_string())
            .collect();
        Ok(Table {
            name: None,
            kind: Kind::Operation,
            elements,
            values,
            height,
            note: None,
        })
    }

    /// The `size` entries of a row from column `first`, each read by `element`.
    fn entries(
        &self,
        row: &Row,
        first: usize,
        size: usize,
        element: impl Fn(usize, &str) -> Result<Element, Fault>,
    ) -> Result<Vec<Element>, ReadError> {
        if row.end > first + size {
            let fault = Fault::RowLength {
                found: row.end - first,
                expected: size,
            };
            return Err(self.error(row, first + size, fault));
        }
        let entry = |index| {
            element(index, row.cell(first + index))
                .map_err(|fault| self.error(row, first + index, fault))
        };
        (0..size).map(entry).collect()
    }

    pub(crate) fn error(&self, row: &Row, column: usize, cause: impl Into<Cause>) -> ReadError {
        self.source.error_at(self.sheet.offset(row, column), cause)
    }
}

/// Whether the first row lists just the labels that the next rows have in column `left`.
fn labels_rows(rows: &[Row], left: usize) -> bool {
    let mut header: Vec<&str> = rows[0].cells().collect();
    let mut labels: Vec<&str> = rows
        .iter()
        .skip(1)
        .take(header.len())
        .map(|row| row.cell(left))
        .collect();
    header.sort_unstable();
    labels.sort_unstable();
    header == labels
}

/// The fault of a cell that holds no element of a table with headers, or of a numbered universe.
fn bad_cell(value: &str, row: &str, column: &str, numbered: Option<(usize, usize)>) -> Fault {
    let [value, row, column] = [value, row, column].map(str::to_owned);
    match numbered {
        _ if value.is_empty() => Fault::EmptyCell { row, column },
        Some((first, last)) => Fault::Outside {
            value,
            row,
            column,
            first,
            last,
        },
        None => Fault::NotAnElement { value, row, column },
    }
}

/// Whether the first column repeats the first row, as it does for an identity element.
fn is_identity(rows: &[Row], left: usize) -> bool {
    let column = rows
        .iter()
        .take(rows[0].end - left)
        .map(|row| row.cell(left));
    column.eq(rows[0].cells())
}
