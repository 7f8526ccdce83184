//! The styles that list tables with nothing to end a model: tabular, raw and cooked, and Mace4's
//! own `print_models_tabular`.

use qfdef_source::{ReadError, Separator};

use super::{equations, grid};
use crate::draft::{Draft, Kind, Table};
use crate::line::{Line, heading, number_after};
use crate::names;
use crate::scanner::{Scanner, after_word};

/// Reads the tables under `% Interpretation of size N`, up to whatever starts something else.
pub(crate) fn read(
    scanner: &mut Scanner<'_>,
    size: usize,
    arities: &[(String, usize)],
) -> Result<Draft, ReadError> {
    let mut draft = Draft::new(scanner, scanner.offset(), size)?;
    scanner.skip_line();
    while scanner.skip_space()? {
        let line = scanner.line();
        let table = match Line::of(line) {
            _ if equations::starts(line).is_some() => equations::read(scanner, size)?,
            Line::Heading => grid::read(scanner, size, arities)?,
            Line::Comment => match raw_heading(line, scanner.offset()) {
                Some(table) => raw(scanner, table, size)?,
                None if scanner.in_unended_line() && is_cut_heading(line) => {
                    return Err(scanner.cut(None));
                }
                None => {
                    scanner.skip_comment()?;
                    continue;
                }
            },
            Line::Other => return Err(scanner.expected("the next table or the next model")),
            _ => break,
        };
        draft.tables.push(table);
    }
    Ok(draft)
}

/// Reads the tables that Mace4 itself prints for one model. They end when the first symbol comes
/// again, or sooner if an earlier model has shown that there are `count` symbols.
pub(crate) fn read_printed(
    scanner: &mut Scanner<'_>,
    size: usize,
    count: Option<usize>,
) -> Result<Draft, ReadError> {
    let mut draft = Draft::new(scanner, scanner.offset(), size)?;
    while Some(draft.tables.len()) != count {
        if !scanner.skip_space()? && count.is_none() {
            break;
        }
        let first = draft.tables.first();
        match printed_symbol(scanner.line()) {
            Some(name) if first.is_some_and(|first| first.name == name) => break,
            Some(_) if heading(scanner.line()).is_some() => {
                draft.tables.push(grid::read(scanner, size, &[])?)
            }
            Some(_) => draft.tables.push(Table {
                kind: None,
                ..equations::read(scanner, size)?
            }),
            None if count.is_some() || scanner.in_unended_line() => {
                return Err(scanner.expected("the next table"));
            }
            None => break,
        }
    }
    Ok(draft)
}

/// Passes the tables of a partial model, which may be followed at once by those of a real one.
pub(crate) fn skip_partial(scanner: &mut Scanner<'_>) -> Result<(), ReadError> {
    let mut first = None;
    while scanner.skip_space()? {
        let line = scanner.line();
        let is_first_cell = || {
            line.split(['(', ')'])
                .nth(1)
                .is_none_or(|arguments| arguments.split(',').all(|a| a == "0"))
        };
        match printed_symbol(line) {
            Some(name) if first.as_deref() == Some(name) && is_first_cell() => break,
            Some(name) => _ = first.get_or_insert_with(|| name.to_owned()),
            None if line
                .chars()
                .all(|c| c.is_ascii_digit() || " \t|-+".contains(c)) => {}
            None => break,
        }
        scanner.skip_line();
    }
    Ok(())
}

/// The symbol whose table Mace4 starts with this line. It prints equations from arity 3 on.
pub(crate) fn printed_symbol(line: &str) -> Option<&str> {
    let equation = || equations::starts(line).filter(|_| line.contains(") = "));
    heading(line).map(|(name, _)| name).or_else(equation)
}

/// Whether `line` belongs to a raw or cooked listing, and to nothing else.
pub(crate) fn is_listed(line: &str) -> bool {
    if line.starts_with('%') {
        return raw_heading(line, 0).is_some();
    }
    equations::starts(line).is_some() && line.contains("(0")
}

/// The empty table that `% Function f / 2 :` announces.
fn raw_heading(line: &str, offset: usize) -> Option<Table> {
    let text = line[1..].trim_start();
    let (kind, rest) = match after_word(text, "Function ") {
        Some(rest) => (Kind::Function, rest),
        None => (Kind::Relation, after_word(text, "Relation ")?),
    };
    let name = names::leading(rest)?;
    let arity = number_after(rest[name.len()..].trim_start(), "/")?;
    Some(Table::new(offset, name, arity, Some(kind)))
}

fn is_cut_heading(line: &str) -> bool {
    ["% Function ", "% Relation "]
        .iter()
        .any(|start| start.starts_with(line) || line.starts_with(start))
}

fn raw(scanner: &mut Scanner<'_>, mut table: Table, size: usize) -> Result<Table, ReadError> {
    let cells = table.cells(scanner, size)?;
    scanner.skip_line();
    while table.values.len() < cells {
        if scanner.skip_space()? && scanner.rest().starts_with('%') {
            table.check_full(scanner, size)?;
        }
        table.read_run(scanner, Separator::Space, size, cells)?;
    }
    Ok(table)
}
