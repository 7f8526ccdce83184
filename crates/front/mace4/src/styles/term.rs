//! `interpretation(2, [number=1], [function(f(_), [1,0])]).`, as Mace4 itself prints a model.

use qfdef_source::ReadError;

use crate::draft::{Draft, Kind, Table};
use crate::line::Line;
use crate::scanner::Scanner;

pub(crate) fn read(scanner: &mut Scanner<'_>) -> Result<Draft, ReadError> {
    scanner.expect("interpretation", "`interpretation(`")?;
    scanner.expect("(", "`(`")?;
    scanner.skip_blank()?;
    let start = scanner.offset();
    let size = scanner.number("the size of the model")?;
    let mut draft = Draft::new(scanner, start, size)?;
    scanner.expect(",", "`,`")?;
    scanner.expect("[", "`[`")?;
    scanner.skip_blank()?;
    // Old versions print no list of remarks before the list of tables.
    let mut has_tables = Line::of(scanner.line()) == Line::Table;
    if !has_tables {
        let has_remarks = !scanner.rest().starts_with(']');
        draft.number = remarks(scanner)?;
        has_tables = scanner.eat(",")?;
        if has_tables || has_remarks {
            scanner.expect("[", "a list of functions and relations")?;
        }
    }
    if has_tables {
        scanner.items(|scanner| {
            draft.tables.push(table(scanner, size)?);
            draft.check_count(scanner)
        })?;
    }
    scanner.expect(")", "`)` to end the interpretation")?;
    scanner.eat_here(".");
    Ok(draft)
}

/// Passes the rest of a list of any terms, and returns its `number = N`.
fn remarks(scanner: &mut Scanner<'_>) -> Result<Option<usize>, ReadError> {
    let (mut number, mut depth) = (None, 1usize);
    while depth > 0 {
        if scanner.eat("number")? && scanner.eat("=")? {
            number = scanner.number("a number").ok();
        }
        match scanner.rest().chars().next() {
            None => return Err(scanner.cut(None)),
            Some('"') => _ = scanner.name()?,
            Some(character) => {
                depth = depth + usize::from(character == '[') - usize::from(character == ']');
                scanner.advance(character.len_utf8());
            }
        }
    }
    Ok(number)
}

fn table(scanner: &mut Scanner<'_>, size: usize) -> Result<Table, ReadError> {
    let kind = if scanner.eat("function")? {
        Kind::Function
    } else if scanner.eat("relation")? || scanner.eat("predicate")? {
        Kind::Relation
    } else {
        return Err(scanner.expected("`function(` or `relation(`"));
    };
    scanner.expect("(", "`(`")?;
    let mut table = Table::new(scanner.offset(), scanner.name()?, 0, Some(kind));
    table.arity = places(scanner)?;
    scanner.expect(",", "`,` and the values")?;
    let cells = table.cells(scanner, size)?;
    table.read_list(scanner, size, cells)?;
    table.check_full(scanner, size)?;
    scanner.expect(")", "`)`")?;
    Ok(table)
}

/// Counts the places of `(_,_)`, if there are any.
fn places(scanner: &mut Scanner<'_>) -> Result<usize, ReadError> {
    if !scanner.eat("(")? {
        return Ok(0);
    }
    let mut count = 0;
    while count == 0 || scanner.eat(",")? {
        scanner.name()?;
        count += 1;
    }
    scanner.expect(")", "`,` or `)`")?;
    Ok(count)
}
