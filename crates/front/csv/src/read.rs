//! From the tables of a sheet to structures.

use qfdef_ir::{Element, Structure, StructureBuilder, StructureError, TupleSet};
use qfdef_source::{Entries, Entry, Note, ReadError, ReadOptions, Source};
use rustc_hash::FxHashMap;

use crate::NEW_STRUCTURE;
use crate::fault::Fault;
use crate::kind::Kind;
use crate::sheet::{Row, Sheet};
use crate::table::{self, Table, Tables};

/// The name of an operation whose table has nothing in its corner.
const UNNAMED: &str = "*";

pub(crate) fn entries(source: Source, options: &ReadOptions) -> Entries {
    let options = options.clone();
    Entries::whole(source, move |source, entries| {
        let tables = Tables {
            source,
            sheet: Sheet::new(source.text()),
            options: &options,
        };
        let mut walk = Walk {
            tables,
            entries,
            open: false,
            notes: Vec::new(),
        };
        let walked = walk.sheet();
        if walked.is_err() && walk.open {
            // The faulty table may have been one more of its operations.
            entries.pop();
        }
        walked
    })
}

struct Walk<'a> {
    tables: Tables<'a>,
    entries: &'a mut Vec<Entry>,
    /// Whether the next table may belong to the last structure.
    open: bool,
    /// Notes that wait for a structure.
    notes: Vec<Note>,
}

impl Walk<'_> {
    fn sheet(&mut self) -> Result<(), ReadError> {
        let rows: Vec<Row> = self.tables.sheet.rows().collect();
        let mut rest = &rows[..];
        while let Some(row) = rest.first() {
            let height = if row.first().starts_with(NEW_STRUCTURE) && row.cells().count() == 1 {
                self.open = false;
                1
            } else if self.is_surplus(rest) {
                self.open = true;
                return Err(self.tables.error(row, 0, Fault::SurplusRow));
            } else if table::starts(rest) || (rows.len() == 1 && row.is_numeric()) {
                let table = self.tables.read(rest)?;
                let height = table.height;
                self.add(table)
                    .map_err(|error| self.tables.error(row, 0, error))?;
                height
            } else {
                self.skip(row);
                1
            };
            rest = &rest[height..];
        }
        match (self.entries.last_mut(), rows.first()) {
            (Some(last), _) => last.notes.append(&mut self.notes),
            (None, Some(row)) => return Err(self.tables.error(row, 0, Fault::NoTable)),
            (None, None) => {}
        }
        Ok(())
    }

    /// Whether the first of `rows` goes on with the last table, and too few follow for another.
    fn is_surplus(&self, rows: &[Row]) -> bool {
        let Some(Entry { structure, .. }) = self.entries.last() else {
            return false;
        };
        let width = rows[0].cells().count();
        let of_elements = || {
            rows[0]
                .cells()
                .all(|cell| structure.element(cell).is_some())
        };
        width > 1 && (rows.len() < width || !table::starts(rows)) && of_elements()
    }

    fn skip(&mut self, row: &Row) {
        const MOST_NOTES: usize = 5;
        if self.notes.len() < MOST_NOTES {
            let text: String = row
                .cells()
                .collect::<Vec<_>>()
                .join(" ")
                .chars()
                .take(60)
                .collect();
            self.notes.push(Note::new(format!(
                "skipped a row that is no part of a table: {text}"
            )));
        }
    }

    /// A named table joins the structure before it if that has its elements and lacks its name.
    fn add(&mut self, table: Table) -> Result<(), StructureError> {
        let Table {
            name,
            kind,
            elements,
            values,
            note,
            ..
        } = table;
        self.notes.extend(note);
        let joins = |last: &&mut Entry| {
            self.open
                && name
                    .as_ref()
                    .is_some_and(|name| last.structure.symbol(name).is_none())
        };
        let joined = self.entries.last_mut().filter(joins).and_then(|last| {
            let values = reordered(kind, &elements, &values, &last.structure)?;
            Some((last, values))
        });
        self.open = name.is_some();
        let name = name.unwrap_or_else(|| UNNAMED.to_owned());
        match joined {
            Some((last, values)) => {
                last.structure = with_table(last.structure.clone().into(), kind, name, values)?;
                last.notes.append(&mut self.notes);
            }
            None => {
                let structure =
                    with_table(StructureBuilder::new("", elements)?, kind, name, values)?;
                let notes = std::mem::take(&mut self.notes);
                self.entries.push(Entry { structure, notes });
            }
        }
        Ok(())
    }
}

fn with_table(
    mut builder: StructureBuilder,
    kind: Kind,
    name: String,
    values: Vec<Element>,
) -> Result<Structure, StructureError> {
    let size = builder.current().size();
    let holds = |pair: &[Element]| values[usize::from(pair[0]) * size + usize::from(pair[1])] == 1;
    match kind {
        Kind::Relation => builder.relation(name, TupleSet::from_fn(size, 2, holds)?)?,
        Kind::Operation => builder.operation(name, 2, values)?,
    };
    builder.build()
}

/// A table in the element order of `structure`, if the two have the same elements.
fn reordered(
    kind: Kind,
    elements: &[String],
    values: &[Element],
    structure: &Structure,
) -> Option<Vec<Element>> {
    let size = structure.size();
    let positions: FxHashMap<&String, usize> = structure.elements().iter().zip(0..).collect();
    let places: Vec<usize> = elements
        .iter()
        .map(|name| positions.get(name).copied())
        .collect::<Option<_>>()?;
    if places.len() != size {
        return None;
    }
    let mut table = vec![0; values.len()];
    for (cell, &value) in values.iter().enumerate() {
        table[places[cell / size] * size + places[cell % size]] = match kind {
            Kind::Operation => places[usize::from(value)] as Element,
            Kind::Relation => value,
        };
    }
    Some(table)
}
