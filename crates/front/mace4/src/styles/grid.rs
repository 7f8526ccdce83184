//! One table under a heading ` f :`: a constant, a bordered row or square, or a flat list.

use qfdef_ir::limits::{MAX_ARITY, MAX_TABLE_CELLS};
use qfdef_source::ReadError;

use crate::draft::Table;
use crate::fault::Fault;
use crate::line::heading;
use crate::scanner::Scanner;

pub(super) fn read(
    scanner: &mut Scanner<'_>,
    size: usize,
    arities: &[(String, usize)],
) -> Result<Table, ReadError> {
    let line = scanner.line();
    let (name, rest) = heading(line).ok_or_else(|| scanner.expected("a symbol and `:`"))?;
    let mut table = Table::new(scanner.offset(), name, 0, None);
    let first = rest.chars().next();
    scanner.advance(line.trim_end().len() - rest.len());
    match first {
        None => bordered(scanner, &mut table, size)
            .map_err(|error| scanner.within(&table.name, error))?,
        Some('[') => {
            table.read_list(scanner, size, MAX_TABLE_CELLS)?;
            table.arity = flat_arity(&table, size, arities)
                .map_err(|fault| scanner.error_at(table.offset, fault))?;
        }
        Some(_) => table.values.push(table.value(scanner, size)?),
    }
    Ok(table)
}

/// The size that the column labels of the next bordered table show. The scanner does not move.
pub(crate) fn size_shown(scanner: &mut Scanner<'_>) -> Result<Option<usize>, ReadError> {
    let start = scanner.offset();
    while scanner.skip_space()? && heading(scanner.line()).is_some() {
        scanner.skip_line();
    }
    let size = count_labels(scanner.line().trim_start_matches('|'));
    scanner.return_to(start);
    Ok(size.filter(|&size| size > 0))
}

/// How many of 0, 1, 2, ... make up `labels`, which may touch.
fn count_labels(mut labels: &str) -> Option<usize> {
    let mut count = 0;
    while !labels.trim_start().is_empty() {
        labels = labels.trim_start().strip_prefix(&count.to_string())?;
        count += 1;
    }
    Some(count)
}

fn flat_arity(table: &Table, size: usize, arities: &[(String, usize)]) -> Result<usize, Fault> {
    let (name, found) = (table.name.clone(), table.values.len());
    match arities.iter().find(|(symbol, _)| *symbol == name) {
        Some(&(_, arity)) => Ok(arity),
        None if size == 1 => Err(Fault::UnknownArity(name)),
        None => (0..=MAX_ARITY)
            .find(|&arity| size.checked_pow(arity as u32) == Some(found))
            .ok_or(Fault::NoArity { name, found, size }),
    }
}

fn bordered(scanner: &mut Scanner<'_>, table: &mut Table, size: usize) -> Result<(), ReadError> {
    let misnumbered = |table: &Table| Fault::Labels {
        name: table.name.clone(),
        size,
    };
    table.arity = if scanner.eat("|")? { 2 } else { 1 };
    table.cells(scanner, size)?;
    if count_labels(scanner.line()) != Some(size) {
        return Err(scanner.error_or_cut(misnumbered(table), None));
    }
    let width = if scanner.line().contains(" 9 10") {
        3
    } else {
        2
    };
    if size > 10usize.pow(width as u32) {
        return Err(scanner.error_at(table.offset, Fault::CellsTouch));
    }
    scanner.skip_line();
    scanner.expect("--", "a rule under the column labels")?;
    scanner.skip_line();
    for label in 0..size.pow(table.arity as u32 - 1) {
        scanner.skip_space()?;
        if table.arity == 2 {
            let start = scanner.offset();
            if scanner.number("the next row")? != label {
                return Err(scanner.error_at(start, misnumbered(table)));
            }
            scanner.expect("|", "`|`")?;
        }
        row(scanner.line().trim(), width, table, size)
            .map_err(|fault| scanner.error_or_cut(fault, None))?;
        scanner.skip_line();
    }
    Ok(())
}

/// Adds the cells of a row. Cells may touch, as in `8 910`, and are then cut by column.
fn row(text: &str, width: usize, table: &mut Table, size: usize) -> Result<(), Fault> {
    if text.split_whitespace().count() == size {
        return text
            .split_whitespace()
            .try_for_each(|cell| table.push_text(cell, size));
    }
    let may_touch = size > 10usize.pow(width as u32 - 1);
    if !(may_touch && text.is_ascii() && text.len().div_ceil(width) == size) {
        return Err(Fault::RowLength {
            name: table.name.clone(),
            size,
        });
    }
    let mut ends = (0..size).rev().map(|later| text.len() - later * width);
    ends.try_for_each(|end| {
        table.push_text(text[end.saturating_sub(width)..end].trim_start(), size)
    })
}
