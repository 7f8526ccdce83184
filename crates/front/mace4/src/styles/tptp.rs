//! The TPTP interpretations of LADR 2026: a `fof` item for the domain, then conjunctions of cells.

use std::collections::HashMap;

use qfdef_ir::Element;
use qfdef_source::ReadError;

use crate::cells::Cells;
use crate::draft::{Draft, Kind, Table};
use crate::fault::Fault;
use crate::names;
use crate::scanner::Scanner;

/// Reads from the item of the domain to `% SZS output end`.
pub(crate) fn read(scanner: &mut Scanner<'_>) -> Result<Draft, ReadError> {
    let start = scanner.offset();
    open_item(
        scanner,
        "interpretation-domains",
        "an item with the role `interpretation-domains`",
    )?;
    let elements = domain(scanner)?;
    let mut draft = Draft::new(scanner, start, elements.len())?;
    let mut model = Model {
        positions: elements.iter().cloned().zip(0..).collect(),
        size: draft.size,
        ..Model::default()
    };
    loop {
        if !scanner.skip_space()? {
            return Err(scanner.cut(None));
        }
        if scanner.line().starts_with("% SZS output end") {
            break;
        } else if scanner.line().starts_with('%') {
            scanner.skip_line();
        } else {
            model.mappings(scanner)?;
        }
    }
    for cells in model.symbols {
        draft.tables.push(cells.finish(scanner)?);
    }
    draft.elements = Some(elements);
    Ok(draft)
}

/// Reads `fof(name, role,`. The name may hold anything, since a symbol is pasted into it.
fn open_item(scanner: &mut Scanner<'_>, role: &str, what: &'static str) -> Result<(), ReadError> {
    let role_start = scanner
        .line()
        .find(role)
        .filter(|_| scanner.line().starts_with("fof"));
    scanner.advance(role_start.ok_or_else(|| scanner.expected(what))? + role.len());
    scanner.expect(",", "`,`")
}

fn close_item(scanner: &mut Scanner<'_>) -> Result<(), ReadError> {
    while scanner.eat(")")? {}
    scanner.expect(".", "the end of the item")
}

/// Reads `! [X] : (X = "d0" | X = "d1")`.
fn domain(scanner: &mut Scanner<'_>) -> Result<Vec<String>, ReadError> {
    const FORM: &str = "the domain as `! [X] : (X = \"d0\" | ...)`";
    scanner.expect("!", FORM)?;
    scanner.expect("[", FORM)?;
    let variable = scanner.name()?.to_owned();
    scanner.expect("]", FORM)?;
    scanner.expect(":", FORM)?;
    scanner.eat("(")?;
    let mut elements = Vec::new();
    while elements.is_empty() || scanner.eat("|")? {
        scanner.expect(&variable, FORM)?;
        scanner.expect("=", FORM)?;
        elements.push(scanner.name()?.trim_matches('"').to_owned());
    }
    close_item(scanner)?;
    Ok(elements)
}

#[derive(Default)]
struct Model {
    size: usize,
    positions: HashMap<String, usize>,
    symbols: Vec<Cells>,
    /// The place in `symbols` of each name, arity and kind.
    places: HashMap<(String, usize, bool), usize>,
}

impl Model {
    fn mappings(&mut self, scanner: &mut Scanner<'_>) -> Result<(), ReadError> {
        let filler = scanner.line().starts_with("fof(interp_extra_");
        open_item(
            scanner,
            "interpretation-mappings",
            "an item with the role `interpretation-mappings`",
        )?;
        scanner.eat("(")?;
        loop {
            self.conjunct(scanner, filler)?;
            if !scanner.eat("&")? {
                return close_item(scanner);
            }
        }
    }

    /// Reads `f("d0") = "d1"`, `p("d0")` or `~p("d0")`.
    fn conjunct(&mut self, scanner: &mut Scanner<'_>, filler: bool) -> Result<(), ReadError> {
        let negated = scanner.eat("~")?;
        scanner.skip_blank()?;
        let offset = scanner.offset();
        let name = symbol(scanner)?;
        let mut arguments = Vec::new();
        while scanner.eat(if arguments.is_empty() { "(" } else { "," })? {
            arguments.push(self.element(scanner)?);
        }
        if !arguments.is_empty() {
            scanner.expect(")", "`,` or `)`")?;
        }
        let (kind, value) = if !negated && scanner.eat("=")? {
            (Kind::Function, self.element(scanner)?)
        } else {
            (Kind::Relation, Element::from(!negated))
        };
        let key = (name, arguments.len(), kind == Kind::Function);
        let place = self.places.get(&key).copied().unwrap_or(self.symbols.len());
        if place == self.symbols.len() {
            let table = Table {
                auxiliary: filler,
                ..Table::new(offset, &key.0, key.1, Some(kind))
            };
            self.symbols.push(Cells::new(scanner, table, self.size)?);
            if filler {
                scanner.note(format!(
                    "`{}` is marked auxiliary: Mace4 eliminated it, and printed filler values",
                    key.0
                ));
            }
            self.places.insert(key, place);
        }
        self.symbols[place].set(offset, &arguments, value);
        Ok(())
    }

    fn element(&self, scanner: &mut Scanner<'_>) -> Result<Element, ReadError> {
        scanner.skip_blank()?;
        let name = names::leading(scanner.rest()).ok_or_else(|| scanner.expected("an element"))?;
        let position = self.positions.get(name.trim_matches('"'));
        let position = position
            .ok_or_else(|| scanner.error_or_cut(Fault::UnknownElement(name.to_owned()), None))?;
        scanner.advance(name.len());
        Ok(*position as Element)
    }
}

/// Reads a symbol, without its single quotes.
fn symbol(scanner: &mut Scanner<'_>) -> Result<String, ReadError> {
    let Some(inside) = scanner.rest().strip_prefix('\'') else {
        return Ok(scanner.name()?.to_owned());
    };
    // Mace4 escapes a quote but not a backslash, so only what follows tells `'\'(` from `'\''(`.
    let closes = |&end: &usize| {
        let mut sequels = ["(\"", " = \"", " &", " ))"].iter();
        !inside[..end].ends_with('\\')
            || sequels.any(|sequel| inside[end + 1..].starts_with(sequel))
    };
    let end = inside.match_indices('\'').map(|(end, _)| end).find(closes);
    let end = end.ok_or_else(|| scanner.expected("a closing quote"))?;
    let name = inside[..end].replace("\\'", "'");
    scanner.advance(end + 2);
    Ok(name)
}
