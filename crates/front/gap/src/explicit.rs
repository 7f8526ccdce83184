//! The record with a field `qf`, which we write and which leaves nothing to be guessed.

use std::ops::Range;

use qfdef_ir::{Element, StructureBuilder, TupleSet, TupleSetBuilder};
use qfdef_source::{Entry, Note};

use crate::draft::flat_table;
use crate::error::{Fault, GapError};
use crate::fields::{Field, MAX_FIELDS, check_fields};
use crate::value::{Kind, Value};

pub(crate) const VERSION: i64 = 1;

/// Reads the record at offset `at` of the source, whose text is `text`.
pub(crate) fn read(at: usize, fields: &[Field], text: &str) -> Result<Entry, Fault> {
    let version = field(at, fields, "qf")?;
    match version.kind {
        Kind::Integer(VERSION) => {}
        Kind::Integer(found) => return Err(version.fault(GapError::Version { found })),
        _ => return Err(version.expected("a version number")),
    }
    let name = match field(at, fields, "name").map(|name| (name, &name.kind)) {
        Ok((_, Kind::Text(name))) => name,
        // GAP may print the empty string as the empty list.
        Ok((other, _)) if other.length() != Some(0) => return Err(other.expected("a string")),
        _ => "",
    };
    let elements = field(at, fields, "elements")?;
    let mut builder =
        StructureBuilder::new(name, elements.names()?).map_err(|cause| elements.fault(cause))?;
    let mut notes = Vec::new();
    for (name, value) in fields {
        if !add(&mut builder, name, value, text)? {
            notes.push(Note::new(format!("the field `{name}` was left out")));
        }
    }
    let structure = builder.build().map_err(|cause| Fault::new(at, cause))?;
    Ok(Entry { structure, notes })
}

/// Adds what a field says, and tells whether it is a known one.
fn add(
    builder: &mut StructureBuilder,
    name: &str,
    value: &Value,
    text: &str,
) -> Result<bool, Fault> {
    let universe = &(1..builder.current().size() + 1);
    match name {
        "qf" | "name" | "elements" => {}
        "operations" => {
            for (name, table) in record(value)? {
                let entries = operation(table, universe, text)?;
                let added = builder.operation(name, table.depth(), entries);
                added.map_err(|cause| table.fault(cause))?;
            }
        }
        "relations" => {
            for (name, tuples) in record(value)? {
                let added = builder.relation(name, relation(tuples, universe, text)?);
                added.map_err(|cause| tuples.fault(cause))?;
            }
        }
        "targets" => symbols(value)?
            .into_iter()
            .for_each(|name| _ = builder.target(name)),
        "auxiliary" => symbols(value)?
            .into_iter()
            .for_each(|name| _ = builder.auxiliary(name)),
        "numerals" => {
            for entry in value.entries(universe, text)? {
                builder
                    .numeral(entry - 1)
                    .map_err(|cause| value.fault(cause))?;
            }
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn operation(table: &Value, universe: &Range<usize>, text: &str) -> Result<Vec<Element>, Fault> {
    if table.depth() == 0 {
        return Ok(vec![table.element(universe)?]);
    }
    let mut entries = flat_table(&table.rows(universe.len())?, universe, text)?;
    entries.iter_mut().for_each(|entry| *entry -= 1);
    Ok(entries)
}

fn relation(value: &Value, universe: &Range<usize>, text: &str) -> Result<TupleSet, Fault> {
    let fields = record(value)?;
    let arity = field(value.at, fields, "arity")?;
    let Kind::Integer(places @ 0..) = arity.kind else {
        return Err(arity.expected("an arity"));
    };
    let mut set = TupleSetBuilder::new(universe.len(), places as usize)
        .map_err(|cause| arity.fault(cause))?;
    let tuples = field(value.at, fields, "tuples")?;
    if tuples.length() != Some(tuples.items().len()) {
        return Err(tuples.expected("a list of tuples"));
    }
    let mut tuple = Vec::new();
    for row in tuples.items() {
        tuple.clear();
        tuple.extend(row.entries(universe, text)?.iter().map(|entry| entry - 1));
        set.insert(&tuple).map_err(|cause| row.fault(cause))?;
    }
    Ok(set.build())
}

fn symbols(value: &Value) -> Result<Vec<String>, Fault> {
    match value.length() {
        Some(count) if count > 2 * MAX_FIELDS => Err(value.fault(GapError::TooManyFields)),
        _ => value.names(),
    }
}

fn record(value: &Value) -> Result<&[Field], Fault> {
    match &value.kind {
        Kind::Record(fields) => check_fields(fields).map(|()| &fields[..]),
        _ => Err(value.expected("a record")),
    }
}

fn field<'a>(at: usize, fields: &'a [Field], name: &'static str) -> Result<&'a Value, Fault> {
    let found = fields.iter().find(|(known, _)| known == name);
    let value = found.map(|(_, value)| value);
    value.ok_or_else(|| Fault::new(at, GapError::MissingField { name }))
}
