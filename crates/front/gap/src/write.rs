//! Writes structures as GAP statements.

use std::io::{self, Write};

use qfdef_ir::{Element, Operation, Relation, Structure};
use qfdef_source::{Note, WriteError, WriteOptions, Writer, lost_marks, push_number};

use crate::explicit::VERSION;

/// The longest name of a record's field that GAP accepts, in bytes.
const LONGEST_FIELD: usize = 1023;

/// Words that GAP does not take for the name of a field unless they are quoted.
const KEYWORDS: &str = "Assert Info IsBound QUIT TryNextMethod Unbind and atomic break continue do \
    elif else end false fi for function if in local mod not od or quit readonly readwrite rec \
    repeat return then true until while";

pub(crate) fn writer(options: &WriteOptions) -> Box<dyn Writer> {
    match options.style.as_deref() {
        Some("table") => Box::new(Tables { started: false }),
        _ => Box::new(Records { started: false }),
    }
}

/// Adds a record for each structure to the list `structures`.
struct Records {
    started: bool,
}

impl Writer for Records {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let mut names = structure.symbols().map(|symbol| symbol.name());
        if let Some(name) = names.find(|name| name.len() > LONGEST_FIELD || name.contains('\0')) {
            let what = format!("the name `{}`", crate::error::excerpt(name));
            return Err(WriteError::cannot_hold("GAP", what, "rename it"));
        }
        start_list(&mut self.started, out)?;
        writeln!(out, "Add( structures, rec(\n  qf := {VERSION},")?;
        writeln!(out, "  name := {},", quoted(structure.name()))?;
        write!(out, "  elements := {}", strings(structure.elements()))?;
        let operations = structure.operations().iter().map(|op| (op.name(), op));
        write_record("operations", operations, out, |op, out| {
            write_table(op, structure.size(), out)
        })?;
        let relations = structure.relations().iter().map(|rel| (rel.name(), rel));
        write_record("relations", relations, out, write_relation)?;
        write_marks(structure, out)?;
        writeln!(out, " ) );")?;
        Ok(Vec::new())
    }

    fn finish(&mut self, out: &mut dyn Write) -> Result<(), WriteError> {
        Ok(start_list(&mut self.started, out)?)
    }
}

/// Adds the table of each structure's one binary operation to the list `structures`.
struct Tables {
    started: bool,
}

impl Writer for Tables {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let ([operation], []) = (structure.operations(), structure.relations()) else {
            return Err(not_a_magma());
        };
        if operation.arity() != 2 {
            return Err(not_a_magma());
        }
        start_list(&mut self.started, out)?;
        write!(out, "Add( structures,")?;
        write_table(operation, structure.size(), out)?;
        writeln!(out, " );")?;
        let mut notes = lost_marks("a bare GAP table", structure);
        let is_numbered = (structure.elements().iter().zip(1..)).all(|(e, n)| *e == n.to_string());
        if !is_numbered || operation.name() != "*" || !structure.name().is_empty() {
            notes.push(Note::new(
                "a bare GAP table has no names: its elements are 1 to n",
            ));
        }
        Ok(notes)
    }

    fn finish(&mut self, out: &mut dyn Write) -> Result<(), WriteError> {
        Ok(start_list(&mut self.started, out)?)
    }
}

fn not_a_magma() -> WriteError {
    let advice = "keep one binary operation, or use the style `record`";
    WriteError::cannot_hold(
        "a bare GAP table",
        "anything but one binary operation",
        advice,
    )
}

fn start_list(started: &mut bool, out: &mut dyn Write) -> io::Result<()> {
    match std::mem::replace(started, true) {
        true => Ok(()),
        false => writeln!(out, "structures := [ ];;"),
    }
}

fn write_record<'a, T>(
    name: &str,
    fields: impl Iterator<Item = (&'a str, T)>,
    out: &mut dyn Write,
    write_value: impl Fn(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, ",\n  {name} := rec(")?;
    for (index, (name, value)) in fields.enumerate() {
        let comma = if index == 0 { "" } else { "," };
        write!(out, "{comma}\n    {} :=", field_name(name))?;
        write_value(value, out)?;
    }
    write!(out, " )")
}

/// Writes nested lists, a row to a line.
fn write_table(operation: &Operation, size: usize, out: &mut dyn Write) -> io::Result<()> {
    let Some(depth) = operation.arity().checked_sub(1) else {
        return write!(out, " {}", usize::from(operation.table()[0]) + 1);
    };
    // How many lists begin with the row of this number, which is how many end before it.
    let lists = |row: usize| {
        (1..=depth)
            .filter(|&d| row.is_multiple_of(size.pow(d as u32)))
            .count()
    };
    let mut line = Vec::new();
    for (index, row) in operation.table().chunks(size).enumerate() {
        line.clear();
        if depth == 0 {
            line.push(b' ');
        } else {
            line.extend_from_slice(if index == 0 { b"\n" } else { b",\n" });
            line.resize(line.len() + 6 + 2 * (depth - lists(index)), b' ');
            line.extend(b"[ ".repeat(lists(index)));
        }
        push_row(&mut line, row);
        line.extend(b" ]".repeat(lists(index + 1)));
        out.write_all(&line)?;
    }
    Ok(())
}

fn write_relation(relation: &Relation, out: &mut dyn Write) -> io::Result<()> {
    const TUPLES_ON_A_LINE: usize = 6;
    write!(out, " rec( arity := {}, tuples := [", relation.arity())?;
    let (mut piece, mut count) = (Vec::new(), 0usize);
    relation.tuples().try_for_each(|tuple| {
        piece.clear();
        piece.extend_from_slice(match count {
            0 => b"\n      ",
            _ if count.is_multiple_of(TUPLES_ON_A_LINE) => b",\n      ",
            _ => b", ",
        });
        push_row(&mut piece, tuple);
        count += 1;
        out.write_all(&piece)
    })?;
    write!(out, " ] )")
}

fn write_marks(structure: &Structure, out: &mut dyn Write) -> io::Result<()> {
    let marks = [
        ("targets", structure.targets()),
        ("auxiliary", structure.auxiliary()),
    ];
    for (mark, names) in marks.into_iter().filter(|(_, names)| !names.is_empty()) {
        write!(out, ",\n  {mark} := {}", strings(names))?;
    }
    if !structure.numerals().is_empty() {
        let mut field = b",\n  numerals := ".to_vec();
        push_row(&mut field, structure.numerals());
        out.write_all(&field)?;
    }
    Ok(())
}

fn push_row(out: &mut Vec<u8>, row: &[Element]) {
    out.push(b'[');
    for (index, &entry) in row.iter().enumerate() {
        out.extend_from_slice(if index == 0 { b" " } else { b", " });
        push_number(out, usize::from(entry) + 1);
    }
    out.extend_from_slice(b" ]");
}

fn field_name(name: &str) -> String {
    let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !KEYWORDS.split(' ').any(|keyword| keyword == name);
    match is_identifier {
        true => name.to_owned(),
        false => format!("({})", quoted(name)),
    }
}

fn strings(names: &[String]) -> String {
    format!(
        "[ {} ]",
        Vec::from_iter(names.iter().map(|name| quoted(name))).join(", ")
    )
}

fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            '\0'..' ' | '\x7f' => literal.push_str(&format!("\\{:03o}", u32::from(character))),
            _ => literal.push(character),
        }
    }
    literal + "\""
}
