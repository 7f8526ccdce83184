//! Writes basic algebras.

use std::io::{self, Write};

use qfdef_ir::{Operation, Structure, next_tuple};
use qfdef_source::{Note, Renaming, WriteError, WriteOptions, Writer, lost_marks, push_number};
use quick_xml::escape::partial_escape;

use crate::alg;

const FORMAT: &str = "UACalc";
const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

pub(crate) fn writer(options: &WriteOptions) -> Box<dyn Writer> {
    match options.style.as_deref() {
        Some("alg") => Box::new(Alg { used: false }),
        _ => Box::new(Xml::Empty),
    }
}

/// One algebra is the root, and several go in a list, so the first waits for a second or the end.
enum Xml {
    Empty,
    One(Vec<u8>),
    List,
}

impl Writer for Xml {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        refuse_relations(structure)?;
        if let Self::Empty = self {
            let mut first = Vec::new();
            let notes = write_algebra(structure, &mut first)?;
            *self = Self::One(first);
            return Ok(notes);
        }
        if let Self::One(first) = std::mem::replace(self, Self::List) {
            writeln!(out, "{DECLARATION}\n<algebraList>")?;
            out.write_all(&first)?;
        }
        Ok(write_algebra(structure, out)?)
    }

    fn finish(&mut self, out: &mut dyn Write) -> Result<(), WriteError> {
        match self {
            Self::Empty => writeln!(out, "{DECLARATION}\n<algebraList/>")?,
            Self::One(only) => writeln!(out, "{DECLARATION}").and_then(|()| out.write_all(only))?,
            Self::List => writeln!(out, "</algebraList>")?,
        }
        Ok(())
    }
}

struct Alg {
    used: bool,
}

impl Writer for Alg {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        refuse_relations(structure)?;
        if std::mem::replace(&mut self.used, true) {
            let advice = "pick one, or use the style `ua`";
            return Err(WriteError::cannot_hold(
                "an .alg file",
                "a second algebra",
                advice,
            ));
        }
        alg::write(structure, out)?;
        let mut notes = lost_marks(FORMAT, structure);
        notes.push(Note::new(
            "an .alg file has no names: its elements are 0 to n - 1",
        ));
        Ok(notes)
    }
}

fn refuse_relations(structure: &Structure) -> Result<(), WriteError> {
    structure.relations().first().map_or(Ok(()), |relation| {
        let what = format!("the relation `{}`", relation.name());
        Err(WriteError::cannot_hold(
            FORMAT,
            what,
            "leave it out with --drop",
        ))
    })
}

fn write_algebra(structure: &Structure, out: &mut dyn Write) -> io::Result<Vec<Note>> {
    let name = Renaming::new(
        Some(structure.name()).filter(|name| !name.is_empty()),
        legal,
    );
    let elements = Renaming::new(structure.elements().iter().map(String::as_str), legal);
    let symbols = Renaming::new(structure.operations().iter().map(Operation::name), legal);

    writeln!(out, "<algebra>\n  <basicAlgebra>")?;
    let title = name.iter().next().unwrap_or_default();
    writeln!(out, "    <algName>{}</algName>", partial_escape(title))?;
    writeln!(out, "    <cardinality>{}</cardinality>", structure.size())?;
    if elements
        .iter()
        .zip(0..)
        .any(|(name, index)| name != index.to_string())
    {
        writeln!(out, "    <universe>")?;
        for name in elements.iter() {
            writeln!(out, "      <elem>{}</elem>", partial_escape(name))?;
        }
        writeln!(out, "    </universe>")?;
    }
    writeln!(out, "    <operations>")?;
    for (operation, name) in structure.operations().iter().zip(symbols.iter()) {
        write_operation(operation, name, structure.size(), out)?;
    }
    writeln!(out, "    </operations>\n  </basicAlgebra>\n</algebra>")?;

    let renamed = [
        (name, "algebras"),
        (elements, "elements"),
        (symbols, "symbols"),
    ];
    let mut notes = lost_marks(FORMAT, structure);
    notes.extend(
        renamed
            .iter()
            .filter_map(|(names, kind)| names.note(FORMAT, kind)),
    );
    Ok(notes)
}

fn write_operation(op: &Operation, name: &str, size: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "      <op>\n        <opSymbol>")?;
    writeln!(out, "          <opName>{}</opName>", partial_escape(name))?;
    writeln!(out, "          <arity>{}</arity>", op.arity())?;
    writeln!(
        out,
        "        </opSymbol>\n        <opTable>\n          <intArray>"
    )?;
    let (mut prefix, mut line) = (vec![0; op.arity().saturating_sub(1)], Vec::new());
    for row in op.table().chunks(size) {
        line.clear();
        line.extend_from_slice(b"            <row");
        if !prefix.is_empty() {
            line.extend_from_slice(b" r=\"[");
            push_list(&mut line, &prefix);
            line.extend_from_slice(b"]\"");
        }
        line.push(b'>');
        push_list(&mut line, row);
        line.extend_from_slice(b"</row>\n");
        out.write_all(&line)?;
        next_tuple(&mut prefix, size);
    }
    writeln!(
        out,
        "          </intArray>\n        </opTable>\n      </op>"
    )
}

fn push_list(out: &mut Vec<u8>, numbers: &[qfdef_ir::Element]) {
    for &number in numbers {
        push_number(out, number.into());
        out.push(b',');
    }
    out.pop();
}

/// Readers trim a name, and XML has no way to write most control characters.
fn legal(name: &str) -> String {
    let is_illegal = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    match name.trim() {
        "" => "_".to_owned(),
        trimmed => trimmed.replace(is_illegal, "_"),
    }
}
