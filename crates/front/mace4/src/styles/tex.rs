//! One LaTeX `table` for each model, with a `tabular` for each unary or binary symbol.

use qfdef_source::ReadError;

use crate::draft::{Draft, Table};
use crate::fault::Fault;
use crate::line::number_after;
use crate::names;
use crate::scanner::Scanner;

pub(crate) fn read(scanner: &mut Scanner<'_>) -> Result<Draft, ReadError> {
    let size = scanner
        .line()
        .split_once('%')
        .and_then(|(_, remark)| number_after(remark.trim_start(), "size"));
    let size = size.ok_or_else(|| scanner.expected("`% size N` after the start of the table"))?;
    let mut draft = Draft::new(scanner, scanner.offset(), size)?;
    let (mut omitted, mut first_omitted) = (Vec::new(), None);
    loop {
        scanner.skip_line();
        if !scanner.skip_space()? {
            return Err(scanner.cut(None));
        }
        let line = scanner.line();
        if line.starts_with("\\end{table}") {
            break;
        } else if line.starts_with("\\begin{tabular}") {
            draft.tables.push(tabular(scanner, size)?);
        } else if let Some(remark) = line.strip_prefix("% table for arity ") {
            let name = remark.splitn(3, ' ').last().and_then(names::leading);
            omitted.push(format!("`{}`", name.unwrap_or_default()));
            first_omitted.get_or_insert(scanner.offset());
        } else if !["%", "\\caption", "\\label", "\\centering"]
            .iter()
            .any(|start| line.starts_with(start))
        {
            let mut constant = symbol(scanner)?;
            constant.values.push(constant.value(scanner, size)?);
            draft.tables.push(constant);
        }
    }
    scanner.skip_line();
    match first_omitted {
        Some(offset) => Err(scanner.error_at(offset, Fault::Omitted(omitted))),
        None => Ok(draft),
    }
}

/// Reads `f:`. Names are not escaped, so `\:` is the symbol `\`.
fn symbol(scanner: &mut Scanner<'_>) -> Result<Table, ReadError> {
    scanner.skip_space()?;
    let word = names::leading(scanner.line()).unwrap_or_default();
    let name = word.strip_suffix(':').unwrap_or(word);
    let table = Table::new(scanner.offset(), name, 0, None);
    scanner.advance(name.len());
    scanner.expect(":", "a symbol and `:`")?;
    Ok(table)
}

fn tabular(scanner: &mut Scanner<'_>, size: usize) -> Result<Table, ReadError> {
    scanner.skip_line();
    let mut table = symbol(scanner)?;
    rows(scanner, &mut table, size).map_err(|error| scanner.within(&table.name, error))?;
    Ok(table)
}

fn rows(scanner: &mut Scanner<'_>, table: &mut Table, size: usize) -> Result<(), ReadError> {
    for column in 0..size {
        scanner.expect("&", "`&`")?;
        label(scanner, table, size, column)?;
    }
    scanner.expect("\\\\", "`\\\\`")?;
    scanner.eat("\\hline")?;
    scanner.skip_blank()?;
    table.arity = if scanner.rest().starts_with('&') {
        1
    } else {
        2
    };
    for row in 0..table.cells(scanner, size)? / size {
        if table.arity == 2 {
            label(scanner, table, size, row)?;
        }
        for _ in 0..size {
            scanner.expect("&", "`&` and another entry")?;
            table.values.push(table.value(scanner, size)?);
        }
        scanner.eat("\\\\")?;
    }
    scanner.expect("\\end{tabular}", "`\\end{tabular}`")
}

fn label(
    scanner: &mut Scanner<'_>,
    table: &Table,
    size: usize,
    expected: usize,
) -> Result<(), ReadError> {
    let start = scanner.offset();
    if scanner.number("the label of a row or a column")? == expected {
        return Ok(());
    }
    Err(scanner.error_at(
        start,
        Fault::Labels {
            name: table.name.clone(),
            size,
        },
    ))
}
