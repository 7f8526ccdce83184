//! From structures to `interpretation` terms.

use std::io::{self, Write};

use qfdef_ir::{Element, Relation, Structure, Symbol, limits, next_tuple};
use qfdef_source::{Note, Output, Renaming, WriteError, WriteOptions, Writer, lost_marks};

use crate::draft::Kind;
use crate::names;

/// interpformat's names for a table on one line, and for a table with a line for each row.
pub(crate) const STYLES: [&str; 2] = ["standard", "standard2"];
const MACE4: &str = "Mace4";

pub(crate) fn writer(options: &WriteOptions) -> Box<dyn Writer> {
    Box::new(Terms {
        rows: options.style.as_deref() == Some("standard2"),
        written: 0,
        buffer: Vec::new(),
    })
}

struct Terms {
    rows: bool,
    written: usize,
    buffer: Vec<u8>,
}

impl Writer for Terms {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        structure
            .relations()
            .iter()
            .try_for_each(|relation| check_fits(relation, structure.size()))?;
        let spellings = Renaming::new(structure.symbols().map(Symbol::name), |name| {
            spell(structure, name)
        });
        let mut notes = lost_marks(MACE4, structure);
        notes.extend(spellings.note(MACE4, "symbols"));

        self.written += 1;
        let mut out = Output::new(&mut self.buffer, out);
        let number = remarks(&mut out, structure, &mut notes)?.unwrap_or(self.written);
        write!(
            out,
            "interpretation( {}, [number = {number},seconds = 0], [",
            structure.size()
        )?;
        for (index, symbol) in structure.symbols().enumerate() {
            out.text(if index == 0 { "\n    " } else { ",\n    " });
            table(
                &mut out,
                spellings.get(index),
                symbol,
                structure.size(),
                self.rows,
            )?;
        }
        out.text("]).\n");
        out.finish()?;
        Ok(notes)
    }
}

fn spell(structure: &Structure, name: &str) -> String {
    match structure.symbol(name) {
        Some(Symbol::Operation(operation)) => names::spell(name, operation.arity(), Kind::Function),
        Some(Symbol::Relation(relation)) => names::spell(name, relation.arity(), Kind::Relation),
        // A name with a suffix, to settle a clash. What is safe without arguments is always safe.
        None => names::spell(name, 0, Kind::Function),
    }
}

/// A relation is written as a value for every tuple, inside or outside.
fn check_fits(relation: &Relation, size: usize) -> Result<(), WriteError> {
    limits::table_cells(size, relation.arity())
        .map(drop)
        .map_err(|_| {
            let (name, most) = (relation.name(), limits::MAX_TABLE_CELLS);
            let what =
                format!("the relation `{name}`, whose table is over the limit of {most} cells");
            WriteError::cannot_hold(MACE4, what, "leave it out, or write another format")
        })
}

/// Writes as comments the names that a term has no place for. A structure that was read from
/// Mace4 is named after its number, which is returned instead.
fn remarks(
    out: &mut Output<'_>,
    structure: &Structure,
    notes: &mut Vec<Note>,
) -> io::Result<Option<usize>> {
    let one_line = |name: &str| name.replace(char::is_control, " ");
    let number = structure
        .name()
        .strip_prefix("model ")
        .and_then(|number| number.parse().ok());
    if number.is_none() && !structure.name().is_empty() {
        writeln!(out, "% name: {}", one_line(structure.name()))?;
    }
    let mut elements = structure.elements().iter().enumerate();
    if elements.any(|(index, name)| *name != index.to_string()) {
        let pairs = structure.elements().iter().enumerate();
        let pairs: Vec<String> = pairs
            .map(|(index, name)| format!("{index} = {}", one_line(name)))
            .collect();
        writeln!(out, "% elements: {}", pairs.join(", "))?;
        notes.push(Note::new(
            "Mace4 numbers elements from 0, so they are renamed; a comment lists their names",
        ));
    }
    Ok(number)
}

fn table(
    out: &mut Output<'_>,
    name: &str,
    symbol: Symbol<'_>,
    size: usize,
    rows: bool,
) -> io::Result<()> {
    let truth_values;
    let (kind, values) = match symbol {
        Symbol::Operation(operation) => ("function(", operation.table()),
        Symbol::Relation(relation) => {
            truth_values = truth_table(relation, size);
            ("relation(", &truth_values[..])
        }
    };
    out.text(kind).text(name);
    if symbol.arity() > 0 {
        out.text("(")
            .text(&"_,".repeat(symbol.arity() - 1))
            .text("_)");
    }
    out.text(", [");
    if rows && symbol.arity() >= 2 {
        for (index, row) in values.chunks(size).enumerate() {
            out.text(if index == 0 {
                "\n        "
            } else {
                ",\n        "
            })
            .elements(row, ",")?;
        }
    } else {
        out.elements(values, ",")?;
    }
    out.text("])");
    Ok(())
}

fn truth_table(relation: &Relation, size: usize) -> Vec<Element> {
    let mut tuple = vec![0; relation.arity()];
    let mut values = Vec::new();
    loop {
        values.push(relation.tuples().contains(&tuple).into());
        if !next_tuple(&mut tuple, size) {
            return values;
        }
    }
}
