//! Finds the structures in a value: a table, a record of tables, or lists of those.

use qfdef_ir::Element;
use qfdef_source::{Entry, IndexBase, Note, ReadOptions, Stacking};
use rustc_hash::FxHashSet;

use crate::draft::{Draft, flat_table, truth_table};
use crate::error::{Fault, GapError, excerpt};
use crate::explicit;
use crate::value::{Kind, Value};

/// Numbers and short lists under these names describe a structure, and are no part of it.
const DESCRIPTIONS: [&str; 11] = [
    "n",
    "size",
    "order",
    "degree",
    "id",
    "idgroup",
    "nr",
    "number",
    "index",
    "gens",
    "generators",
];
/// A list under one of these names gives the names of the elements.
const ELEMENT_LISTS: [&str; 4] = ["elements", "elms", "names", "labels"];
/// The most fields of one structure. Each may be a symbol.
pub(crate) const MAX_FIELDS: usize = qfdef_ir::limits::MAX_SYMBOLS;

pub(crate) type Field = (String, Value);

/// Something that a value held.
pub(crate) enum Found {
    Draft(Draft),
    Entry(Entry),
    Note(Note),
}

/// Looks through the values of one statement.
pub(crate) struct Finder<'a> {
    pub(crate) options: &'a ReadOptions,
    /// The source's text.
    pub(crate) text: &'a str,
    pub(crate) usual_base: Option<IndexBase>,
    pub(crate) found: Vec<Found>,
}

impl Finder<'_> {
    /// Finds the structures in a value, which may be assigned to `variable`.
    pub(crate) fn value(&mut self, variable: &str, value: &Value) -> Result<(), Fault> {
        match &value.kind {
            Kind::Record(fields) => self.record(variable, value.at, fields),
            Kind::Code(code) if has_numbers(code) => Err(not_data(value, code)),
            Kind::Row(entries) if entries.is_empty() => Ok(()),
            _ if self.is_table(value)? => {
                let name = if value.depth() == 2 { "*" } else { "f0" };
                self.structure(variable, value.at, &[(name, value)])
            }
            Kind::List(items) if value.is_container() || value.depth() > 2 => {
                items.iter().try_for_each(|item| self.value("", item))
            }
            Kind::List(items) => match items.iter().find(|item| is_damaged(item)) {
                Some(item) => self.value("", item),
                None => self.skip(value),
            },
            _ => self.skip(value),
        }
    }

    /// Whether a value that stands outside a record is the table of one operation or relation.
    pub(crate) fn is_table(&self, value: &Value) -> Result<bool, Fault> {
        let (size, arity) = (value.items().len(), value.depth());
        match self.options.stacking {
            _ if value.is_container() => Ok(false),
            _ if arity <= 2 => Ok(arity == 2),
            Some(stacking) => Ok(stacking == Stacking::Ternary),
            // Either reading fails, and as one table it fails before any part is passed on.
            None if !value.has_entries_up_to(size) => Ok(true),
            None => Err(value.fault(GapError::AmbiguousStack { size, arity })),
        }
    }

    fn skip(&mut self, value: &Value) -> Result<(), Fault> {
        let line = self.text[value.at..].lines().next().unwrap_or_default();
        let note = format!("skipped `{}`, which is not a table", excerpt(line));
        self.found.push(Found::Note(Note::new(note)));
        Ok(())
    }

    /// Reads a run of assignments as a record, named after its table if it has only one.
    pub(crate) fn assignments(&mut self, fields: &[Field]) -> Result<(), Fault> {
        let tables = fields
            .iter()
            .filter(|(name, value)| size_of_table(name, value).is_some());
        let names = Vec::from_iter(tables.map(|(name, _)| name.as_str()));
        let name = if let [only] = names[..] { only } else { "" };
        self.record(
            name,
            fields.first().map_or(0, |(_, value)| value.at),
            fields,
        )?;
        if let (Some(Found::Draft(draft)), [_, _, ..]) = (self.found.last_mut(), &names[..]) {
            draft.notes.push(Note::new(format!(
                "the tables {} were read as one structure; --separate makes each its own",
                names.join(", ")
            )));
        }
        Ok(())
    }

    fn record(&mut self, name: &str, at: usize, fields: &[Field]) -> Result<(), Fault> {
        check_fields(fields)?;
        if fields.iter().any(|(name, _)| name == "qf") {
            let entry = explicit::read(at, fields, self.text)?;
            self.found.push(Found::Entry(entry));
            return Ok(());
        }
        let named = Vec::from_iter(fields.iter().map(|(name, value)| (name.as_str(), value)));
        if size_of_tables(&named).is_some() {
            return self.structure(name, at, &named);
        }
        (named.iter()).try_for_each(|(name, value)| self.value(name, value))
    }

    fn structure(&mut self, name: &str, at: usize, fields: &[(&str, &Value)]) -> Result<(), Fault> {
        let size = size_of_tables(fields).unwrap_or_default();
        let mut draft = Draft::new(at, size, self.usual_base);
        draft.name = name.to_owned();
        draft.base = self.options.index_base;
        let mut tables = Vec::new();
        for &(name, value) in fields {
            match (self.role(name, value, size), &value.kind) {
                (Role::Name, Kind::Text(name)) => draft.name.clone_from(name),
                (Role::Elements, _) => draft.elements = Some(element_names(value, size)?),
                (Role::Relation, _) => {
                    let tuples = truth_table(value, size, self.text)?;
                    draft.relations.push((name.to_owned(), tuples));
                }
                (Role::Operation, Kind::Integer(_)) => tables.push((name, value, Vec::new())),
                (Role::Operation, _) => tables.push((name, value, value.rows(size)?)),
                (_, Kind::Code(code)) if has_numbers(code) && code.starts_with('[') => {
                    return Err(not_data(value, code));
                }
                _ => {
                    let note = format!("`{name}` was left out: it is no table on {size} elements");
                    draft.notes.push(Note::new(note));
                }
            }
        }
        let rows = tables.iter().flat_map(|(_, _, rows)| rows);
        draft.find_base(rows.filter_map(|row| match &row.kind {
            Kind::Row(entries) => Some(&entries[..]),
            _ => None,
        }));
        for (name, value, rows) in tables {
            let table = match value.kind {
                Kind::Integer(number) => vec![number as Element],
                _ => flat_table(&rows, &draft.universe(), self.text)?,
            };
            draft
                .operations
                .push((name.to_owned(), value.depth(), table));
        }
        self.found.push(Found::Draft(draft));
        Ok(())
    }

    fn role(&self, name: &str, value: &Value, size: usize) -> Role {
        match &value.kind {
            Kind::Text(_) if name.eq_ignore_ascii_case("name") => Role::Name,
            _ if is_element_list(name, value) => Role::Elements,
            _ if is_description(name, value) || value.is_container() => Role::Other,
            Kind::Integer(number) if (0..=size as i64).contains(number) => Role::Operation,
            Kind::Row(_) | Kind::List(_) => match value.first_leaf().kind {
                Kind::Boolean(_) => Role::Relation,
                Kind::Text(_) | Kind::Code(_) if value.depth() == 1 && !is_numeric(value) => {
                    Role::Other
                }
                _ if self.options.relations.iter().any(|known| known == name) => Role::Relation,
                _ => Role::Operation,
            },
            _ => Role::Other,
        }
    }
}

/// What a field is to its structure.
enum Role {
    Name,
    Elements,
    Operation,
    Relation,
    Other,
}

fn is_one_of(names: &[&str], name: &str) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

fn is_description(name: &str, value: &Value) -> bool {
    is_one_of(&DESCRIPTIONS, name) && value.depth() < 2
}

fn is_element_list(name: &str, value: &Value) -> bool {
    is_one_of(&ELEMENT_LISTS, name) && value.length().is_some()
}

fn is_numeric(list: &Value) -> bool {
    let is_number = |item: &Value| matches!(item.kind, Kind::Integer(_));
    matches!(list.kind, Kind::Row(_)) || list.items().iter().any(is_number)
}

/// The size of a table of arity 2 or more.
pub(crate) fn size_of_table(name: &str, value: &Value) -> Option<usize> {
    let is_table = value.depth() >= 2 && !value.is_container() && !is_element_list(name, value);
    value.length().filter(|_| is_table)
}

/// The size of the first table or, if there are only unary ones, of the first of those.
fn size_of_tables(fields: &[(&str, &Value)]) -> Option<usize> {
    let unary = |&(name, value): &(&str, &Value)| {
        let is_table = is_numeric(value) && !is_description(name, value);
        let size = value.length().filter(|&size| is_table && size > 0);
        size.filter(|_| !fields.iter().any(|(_, other)| other.is_container()))
    };
    let mut tables = fields
        .iter()
        .filter_map(|(name, value)| size_of_table(name, value));
    tables.next().or_else(|| fields.iter().find_map(unary))
}

fn element_names(list: &Value, size: usize) -> Result<Vec<String>, Fault> {
    let names = list.names()?;
    match names.len() {
        found if found != size => Err(list.fault(GapError::Length { found, size })),
        _ => Ok(names),
    }
}

pub(crate) fn check_fields(fields: &[Field]) -> Result<(), Fault> {
    if let Some((_, value)) = fields.get(MAX_FIELDS) {
        return Err(value.fault(GapError::TooManyFields));
    }
    let mut seen = FxHashSet::default();
    match fields.iter().find(|(name, _)| !seen.insert(name)) {
        Some((name, value)) => Err(value.fault(GapError::RepeatedField { name: name.clone() })),
        None => Ok(()),
    }
}

fn is_damaged(value: &Value) -> bool {
    matches!(&value.kind, Kind::Code(code) if has_numbers(code))
}

/// Whether code has a list of numbers in it. It may then be a damaged table, or change one, so it
/// cannot be skipped.
pub(crate) fn has_numbers(code: &str) -> bool {
    let mut lists = code.split('[').skip(1);
    lists.any(|list| list.trim_start().starts_with(|c: char| c.is_ascii_digit()))
}

fn not_data(value: &Value, code: &str) -> Fault {
    let code = excerpt(code);
    value.fault(GapError::Code { code })
}
