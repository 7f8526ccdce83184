//! From binary operations to bordered tables.

use std::io::{self, Write};

use csv::WriterBuilder;
use qfdef_ir::{Operation, Structure, Symbol};
use qfdef_source::{Note, Renaming, WriteError, WriteOptions, Writer, lost_marks};

use crate::NEW_STRUCTURE;
use crate::sheet::integer;

pub(crate) const STYLES: [&str; 3] = ["comma", "semicolon", "tab"];
const CSV: &str = "CSV";

pub(crate) fn writer(options: &WriteOptions) -> Box<dyn Writer> {
    let delimiter = match options.style.as_deref() {
        Some("semicolon") => b';',
        Some("tab") => b'\t',
        _ => b',',
    };
    Box::new(Sheets {
        delimiter,
        written: 0,
    })
}

struct Sheets {
    delimiter: u8,
    written: usize,
}

impl Writer for Sheets {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        check_fits(structure)?;
        let elements = Renaming::new(structure.elements().iter().map(String::as_str), plain);
        let symbols = Renaming::new(structure.symbols().map(Symbol::name), corner);
        self.written += 1;
        if self.written > 1 {
            writeln!(out, "\n{NEW_STRUCTURE} {}", self.written)?;
        }
        for (index, operation) in structure.operations().iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            self.table(out, symbols.get(index), operation, &elements)?;
        }
        let mut notes = lost_marks(CSV, structure);
        notes.extend(elements.note(CSV, "elements"));
        notes.extend(symbols.note(CSV, "symbols"));
        if !structure.name().is_empty() {
            notes.push(Note::new("CSV cannot record the name of a structure"));
        }
        Ok(notes)
    }
}

impl Sheets {
    fn table(
        &self,
        out: &mut dyn Write,
        corner: &str,
        operation: &Operation,
        elements: &Renaming<'_>,
    ) -> io::Result<()> {
        // A reader could take any of these for the delimiter, unless quotes hide them.
        let has_delimiter = elements
            .iter()
            .chain([corner])
            .any(|name| name.contains([',', ';']));
        let quoting = if has_delimiter {
            csv::QuoteStyle::Always
        } else {
            csv::QuoteStyle::Necessary
        };
        let mut rows = WriterBuilder::new()
            .delimiter(self.delimiter)
            .quote_style(quoting)
            .from_writer(out);
        rows.write_record([corner].into_iter().chain(elements.iter()))
            .map_err(io_error)?;
        for (label, row) in elements
            .iter()
            .zip(operation.table().chunks(elements.iter().count()))
        {
            let entries = row.iter().map(|&value| elements.get(value.into()));
            rows.write_record([label].into_iter().chain(entries))
                .map_err(io_error)?;
        }
        rows.flush()
    }
}

/// Keeps the kind of an output error, by which a closed pipe is known.
fn io_error(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}

fn check_fits(structure: &Structure) -> Result<(), WriteError> {
    let is_table =
        |symbol: &Symbol<'_>| matches!(symbol, Symbol::Operation(_)) && symbol.arity() == 2;
    let others = structure.symbols().filter(|symbol| !is_table(symbol));
    let others: Vec<String> = others
        .map(|symbol| format!("`{}` ({})", symbol.name(), symbol.describe()))
        .collect();
    if !others.is_empty() {
        let advice = "a Cayley table is a binary operation, so leave out the rest with --drop";
        return Err(WriteError::cannot_hold(CSV, others.join(", "), advice));
    }
    if structure.operations().is_empty() {
        return Err(WriteError::cannot_hold(
            CSV,
            "a structure without operations",
            "write another format",
        ));
    }
    Ok(())
}

/// A name that a reader leaves as it is: one line, without white space around it.
fn plain(name: &str) -> String {
    let name = name
        .trim()
        .replace(|c: char| c.is_control() || c == '\u{feff}', "_");
    if name.is_empty() {
        "_".to_owned()
    } else {
        name
    }
}

/// A number in the corner would make the headers look like entries.
fn corner(name: &str) -> String {
    match plain(name) {
        number if integer(&number).is_some() => format!("f{number}"),
        other => other,
    }
}
