//! One line for each cell: `f(0,1) = 2.`, `c = 0.`, `R(0,1).` or `- R(0,1).`

use qfdef_ir::Element;
use qfdef_source::ReadError;

use crate::cells::Cells;
use crate::draft::{Kind, Table};
use crate::fault::Fault;
use crate::names;
use crate::scanner::Scanner;

/// The symbol of `line`, if it is such a line.
pub(super) fn starts(line: &str) -> Option<&str> {
    let atom = &line[negation(line)..];
    let name = names::leading(atom)?;
    let rest = &atom[name.len()..];
    let is_cell = match rest.strip_prefix('(') {
        Some(arguments) => {
            arguments.starts_with(|c: char| c.is_ascii_digit()) && arguments.contains(')')
        }
        None => rest.starts_with(" = "),
    };
    (is_cell && line.trim_end().ends_with('.')).then_some(name)
}

/// The length of the `- ` that negates an atom. `-(0) = 1.` and `- = 0.` are about a symbol `-`.
fn negation(line: &str) -> usize {
    match line.strip_prefix("- ") {
        Some(rest) if !rest.starts_with("= ") => line.len() - rest.trim_start().len(),
        _ => 0,
    }
}

/// Reads the lines of one symbol.
pub(super) fn read(scanner: &mut Scanner<'_>, size: usize) -> Result<Table, ReadError> {
    let mut cells = Cells::new(scanner, first_line(scanner), size)?;
    let mut arguments = Vec::new();
    while !cells.is_full() {
        if !scanner.skip_space()? {
            return Err(scanner.cut(Some(&cells.table.name)));
        }
        if starts(scanner.line()) != Some(&cells.table.name) && !scanner.in_unended_line() {
            break;
        }
        let offset = scanner.offset();
        let value = equation(scanner, &cells.table, size, &mut arguments);
        let value = value.map_err(|error| scanner.within(&cells.table.name, error))?;
        cells.set(offset, &arguments, value);
    }
    cells.finish(scanner)
}

/// The empty table of the symbol on the current line. A proposition is printed like a constant.
fn first_line(scanner: &Scanner<'_>) -> Table {
    let atom = &scanner.line()[negation(scanner.line())..];
    let name = names::leading(atom).unwrap_or_default();
    let (arity, kind) = match atom[name.len()..].split_once(')') {
        None => (0, None),
        Some((arguments, rest)) if rest.contains('=') => {
            (arguments.split(',').count(), Some(Kind::Function))
        }
        Some((arguments, _)) => (arguments.split(',').count(), Some(Kind::Relation)),
    };
    Table::new(scanner.offset(), name, arity, kind)
}

/// Reads one line, and returns its value.
fn equation(
    scanner: &mut Scanner<'_>,
    table: &Table,
    size: usize,
    arguments: &mut Vec<Element>,
) -> Result<Element, ReadError> {
    let negation = negation(scanner.line());
    scanner.advance(negation);
    scanner.name()?;
    arguments.clear();
    for place in 0..table.arity {
        scanner.expect(if place == 0 { "(" } else { "," }, "another argument")?;
        let start = scanner.offset();
        let value = scanner.number("an element")?;
        if value >= size {
            return Err(scanner.error_at(
                start,
                Fault::Outside {
                    name: table.name.clone(),
                    value,
                    size,
                },
            ));
        }
        arguments.push(value as Element);
    }
    if table.arity > 0 {
        scanner.expect(")", "`)`")?;
    }
    let value = if table.kind == Some(Kind::Relation) || negation > 0 {
        Element::from(negation == 0)
    } else {
        scanner.expect("=", "`=`")?;
        table.value(scanner, size)?
    };
    scanner.expect(".", "`.`")?;
    Ok(value)
}
