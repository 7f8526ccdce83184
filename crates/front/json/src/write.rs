//! From structures to lines of JSON.

use std::io::{self, Write};

use qfdef_ir::{Element, Operation, Relation, Structure, TupleSet};
use qfdef_source::{Note, Output, WriteError, Writer};

use crate::VERSION;

/// A relation with more tuples is written as its definition, if it has one.
const MOST_LISTED_TUPLES: u64 = 1_000_000;

/// Writes each structure as one line.
#[derive(Default)]
pub(crate) struct Lines {
    buffer: Vec<u8>,
}

impl Writer for Lines {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let mut out = Output::new(&mut self.buffer, out);
        line(&mut out, structure)?;
        out.finish()?;
        Ok(Vec::new())
    }
}

fn line(out: &mut Output<'_>, structure: &Structure) -> io::Result<()> {
    out.text("{\"qf\":").number(VERSION).text(",\"name\":");
    string(out, structure.name())?;
    list(
        out.text(",\"elements\":"),
        structure.elements(),
        |out, name| string(out, name),
    )?;
    list(
        out.text(",\"operations\":"),
        structure.operations(),
        operation,
    )?;
    list(out.text(",\"relations\":"), structure.relations(), relation)?;
    for (key, names) in [
        ("targets", structure.targets()),
        ("auxiliary", structure.auxiliary()),
    ] {
        if !names.is_empty() {
            list(out.text(",\"").text(key).text("\":"), names, |out, name| {
                string(out, name)
            })?;
        }
    }
    if !structure.numerals().is_empty() {
        elements(out.text(",\"numerals\":"), structure.numerals())?;
    }
    out.text("}\n");
    Ok(())
}

fn operation(out: &mut Output<'_>, operation: &Operation) -> io::Result<()> {
    string(out.text("{\"name\":"), operation.name())?;
    out.text(",\"arity\":").number(operation.arity());
    elements(out.text(",\"table\":"), operation.table())?;
    out.text("}");
    Ok(())
}

fn relation(out: &mut Output<'_>, relation: &Relation) -> io::Result<()> {
    string(out.text("{\"name\":"), relation.name())?;
    out.text(",\"arity\":").number(relation.arity());
    match relation.definition() {
        Some(text) if relation.tuples().len() > MOST_LISTED_TUPLES => {
            string(out.text(",\"definition\":"), text)?
        }
        _ => tuples(out.text(",\"tuples\":"), relation.tuples())?,
    }
    out.text("}");
    Ok(())
}

fn tuples(out: &mut Output<'_>, tuples: &TupleSet) -> io::Result<()> {
    out.text("[");
    let mut first = true;
    tuples.try_for_each(|tuple| {
        if !std::mem::take(&mut first) {
            out.text(",");
        }
        elements(out, tuple)
    })?;
    out.text("]");
    Ok(())
}

fn list<T>(
    out: &mut Output<'_>,
    items: &[T],
    item: impl Fn(&mut Output<'_>, &T) -> io::Result<()>,
) -> io::Result<()> {
    out.text("[");
    for (index, value) in items.iter().enumerate() {
        if index > 0 {
            out.text(",");
        }
        item(out, value)?;
    }
    out.text("]");
    Ok(())
}

#[inline]
fn elements(out: &mut Output<'_>, elements: &[Element]) -> io::Result<()> {
    out.text("[").elements(elements, ",")?.text("]");
    Ok(())
}

fn string(out: &mut Output<'_>, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}
