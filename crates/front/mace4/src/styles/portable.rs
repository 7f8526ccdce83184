//! `[[2, ["=(number,1)"], [["function", "f", 1, [1, 0]]]]]`, which is not JSON: its names are
//! not escaped.

use qfdef_source::ReadError;

use crate::draft::{Draft, Kind, Table};
use crate::fault::Fault;
use crate::line::number_after;
use crate::scanner::Scanner;

/// Reads one model of the outer list.
pub(crate) fn read(scanner: &mut Scanner<'_>) -> Result<Draft, ReadError> {
    scanner.expect("[", "`[` to start a model")?;
    let start = scanner.offset();
    let size = scanner.number("the size of the model")?;
    let mut draft = Draft::new(scanner, start, size)?;
    scanner.expect(",", "`,`")?;
    scanner.expect("[", "a list of remarks")?;
    scanner.items(|scanner| {
        draft.number = number_after(string(scanner)?, "=(number,").or(draft.number);
        Ok(())
    })?;
    scanner.expect(",", "`,`")?;
    scanner.expect("[", "a list of functions and relations")?;
    scanner.items(|scanner| table(scanner, size).map(|table| draft.tables.push(table)))?;
    scanner.expect("]", "`]` to end the model")?;
    Ok(draft)
}

fn table(scanner: &mut Scanner<'_>, size: usize) -> Result<Table, ReadError> {
    scanner.expect("[", "`[` to start a function or a relation")?;
    let kind = if scanner.eat("\"function\"")? {
        Kind::Function
    } else {
        scanner.expect("\"relation\"", "\"function\" or \"relation\"")?;
        Kind::Relation
    };
    scanner.expect(",", "`,`")?;
    scanner.skip_blank()?;
    let mut table = Table::new(scanner.offset(), string(scanner)?, 0, Some(kind));
    scanner.expect(",", "`,`")?;
    table.arity = scanner.number("the arity")?;
    table.cells(scanner, size)?;
    scanner.expect(",", "`,`")?;
    let depth = table.arity;
    nested(scanner, &mut table, size, depth).map_err(|error| scanner.within(&table.name, error))?;
    scanner.expect("]", "`]`")?;
    Ok(table)
}

/// Reads lists nested to `depth`, which the limit on arity bounds.
fn nested(
    scanner: &mut Scanner<'_>,
    table: &mut Table,
    size: usize,
    depth: usize,
) -> Result<(), ReadError> {
    scanner.skip_blank()?;
    let (start, before) = (scanner.offset(), table.values.len());
    match depth {
        0 => table.values.push(table.value(scanner, size)?),
        1 => table.read_list(scanner, size, table.cells(scanner, size)?)?,
        _ => {
            scanner.expect("[", "`[`")?;
            scanner.items(|scanner| nested(scanner, table, size, depth - 1))?;
        }
    }
    if table.values.len() - before != size.pow(depth as u32) {
        return Err(scanner.error_at(
            start,
            Fault::RowLength {
                name: table.name.clone(),
                size,
            },
        ));
    }
    Ok(())
}

/// Reads a string. One that holds a quoted name has two quotes at each end.
fn string<'s>(scanner: &'s mut Scanner<'_>) -> Result<&'s str, ReadError> {
    scanner.expect("\"", "a string")?;
    let (start, rest) = (scanner.offset(), scanner.rest());
    let quoted = rest
        .strip_prefix('"')
        .and_then(|inside| inside.find('"'))
        .map_or(0, |end| end + 2);
    let end = rest[quoted..].find(['"', '\n']).map(|end| quoted + end);
    let Some(length) = end.filter(|&end| rest[end..].starts_with('"')) else {
        return Err(scanner.expected("this string to end on its line"));
    };
    scanner.advance(length + 1);
    Ok(&scanner.since(start)[..length])
}
