//! Cayley tables, maps and sets.

use std::io::{self, Write};

use qfdef_ir::{Element, Operation, TupleSet};

use crate::formula::Math;
use crate::lines::width;
use crate::notation::{Elements, Sign};

/// The most elements for which the table of an operation is shown, by its arity.
const LARGEST_SHOWN: [usize; 4] = [0, 32, 16, 4];
/// The most entries of a set that is written out.
pub(crate) const LONGEST_SET: usize = 64;
/// The width of a line, in widths of a letter.
const LINE_WIDTH: usize = 80;
/// The room between two columns, in the same unit.
const COLUMN_GAP: usize = 2;

/// The tables of an operation, each in math mode; none for a constant, or if they are too large.
pub(crate) fn operation(sign: &Sign, operation: &Operation, elements: &Elements) -> Vec<String> {
    let (names, table) = (elements.all(), operation.table());
    if LARGEST_SHOWN
        .get(operation.arity())
        .is_none_or(|&largest| names.len() > largest)
    {
        return Vec::new();
    }
    let at = |args: &[&str]| {
        Math::applied(sign, args.iter().map(|arg| Math::atom(arg)).collect())
            .piece
            .flat()
    };
    match operation.arity() {
        1 => {
            let values = table.iter().map(|&value| elements.get(value));
            function(&at(&["x"]), names.iter().map(String::as_str).zip(values))
        }
        2 => vec![cayley(&sign.alone(), table, elements)],
        _ => {
            let slices = names.iter().zip(table.chunks(names.len() * names.len()));
            slices
                .map(|(first, slice)| cayley(&at(&[first, "x", "y"]), slice, elements))
                .collect()
        }
    }
}

fn cayley(corner: &str, table: &[Element], elements: &Elements) -> String {
    let names = elements.all();
    let columns = "c".repeat(names.len());
    let mut latex = format!(
        "\\begin{{array}}{{c|{columns}}}\n  {corner} & {} \\\\ \\hline\n",
        names.join(" & ")
    );
    for (name, row) in names.iter().zip(table.chunks(names.len())) {
        let values = Vec::from_iter(row.iter().map(|&value| elements.get(value)));
        latex += &format!("  {name} & {} \\\\\n", values.join(" & "));
    }
    latex + r"\end{array}"
}

/// A function as tables of two rows, each narrow enough for a line. `title` is its value at `x`.
pub(crate) fn function<'a>(
    title: &str,
    pairs: impl Iterator<Item = (&'a str, &'a str)>,
) -> Vec<String> {
    let (arguments, values): (Vec<_>, Vec<_>) = pairs.unzip();
    let widest = arguments
        .iter()
        .chain(&values)
        .map(|name| width(name))
        .fold(0, usize::max);
    let most = (LINE_WIDTH.saturating_sub(width(title)) / (widest + COLUMN_GAP)).max(1);
    let columns = arguments
        .len()
        .div_ceil(arguments.len().div_ceil(most).max(1))
        .max(1);
    let table = |(arguments, values): (&[&str], &[&str])| {
        let columns = "c".repeat(arguments.len());
        let (arguments, values) = (arguments.join(" & "), values.join(" & "));
        format!(
            "\\begin{{array}}{{c|{columns}}}\n  x & {arguments} \\\\ \\hline\n  {title} & {values}\n\\end{{array}}"
        )
    };
    arguments
        .chunks(columns)
        .zip(values.chunks(columns))
        .map(table)
        .collect()
}

/// Writes tables in a row that wraps, inside a `center` environment.
pub(crate) fn write_row(tables: &[String], out: &mut dyn Write) -> io::Result<()> {
    for (at, table) in tables.iter().enumerate() {
        let gap = if at + 1 < tables.len() {
            r"\hskip 2em"
        } else {
            ""
        };
        writeln!(out, "\\fit{{${table}$}}{gap}")?;
    }
    Ok(())
}

/// A set in math mode, after whose commas a line may end.
pub(crate) fn set(entries: impl Iterator<Item = impl AsRef<str>>) -> String {
    let entries = Vec::from_iter(entries.map(|entry| entry.as_ref().to_owned()));
    if entries.is_empty() {
        return r"\varnothing".to_owned();
    }
    format!("\\{{{}\\}}", entries.join(",\\allowbreak\n  "))
}

/// The tuples of a relation as a set, unless they are too many.
pub(crate) fn tuples(tuples: &TupleSet, elements: &Elements) -> Option<String> {
    let entries = tuples.iter().map(|tuple| elements.tuple(&tuple));
    (tuples.len() <= LONGEST_SET as u64).then(|| set(entries))
}
