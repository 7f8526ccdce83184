//! Writing documents that any YAML parser reads alike, with a row of a table on each line.

use std::borrow::Cow;
use std::io::{self, Write};

use qfdef_ir::{Element, Operation, Relation, Structure};
use qfdef_logic::Definition;
use qfdef_source::{Note, Output, WriteError, Writer};

use crate::VERSION;
use crate::symbols::is_head;

/// Words that some version of YAML takes for a truth value or for nothing.
const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
/// A key longer than this needs YAML's explicit form.
const LONGEST_PLAIN_KEY: usize = 1000;

#[derive(Default)]
pub(crate) struct Documents {
    buffer: Vec<u8>,
}

impl Writer for Documents {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let elements = structure
            .elements()
            .iter()
            .map(|name| scalar(name))
            .collect();
        let mut document = Document {
            structure,
            elements,
            out: Output::new(&mut self.buffer, out),
        };
        document.write()?;
        document.out.finish()?;
        Ok(Vec::new())
    }
}

struct Document<'a> {
    structure: &'a Structure,
    elements: Vec<Cow<'a, str>>,
    out: Output<'a>,
}

impl Document<'_> {
    fn write(&mut self) -> io::Result<()> {
        let structure = self.structure;
        writeln!(self.out, "---\nqf: {VERSION}")?;
        if !structure.name().is_empty() {
            writeln!(self.out, "name: {}", scalar(structure.name()))?;
        }
        writeln!(self.out, "elements: [{}]", self.elements.join(", "))?;
        if !structure.operations().is_empty() {
            writeln!(self.out, "operations:")?;
        }
        structure
            .operations()
            .iter()
            .try_for_each(|operation| self.operation(operation))?;
        if !structure.relations().is_empty() {
            writeln!(self.out, "relations:")?;
        }
        structure
            .relations()
            .iter()
            .try_for_each(|relation| self.relation(relation))?;
        for (key, names) in [
            ("targets", structure.targets()),
            ("auxiliary", structure.auxiliary()),
        ] {
            if !names.is_empty() {
                let names: Vec<_> = names.iter().map(|name| scalar(name)).collect();
                writeln!(self.out, "{key}: [{}]", names.join(", "))?;
            }
        }
        if !structure.numerals().is_empty() {
            self.line("numerals: ", structure.numerals())?;
        }
        Ok(())
    }

    fn key(&mut self, name: &str) -> io::Result<()> {
        match scalar(name) {
            key if key.len() > LONGEST_PLAIN_KEY => write!(self.out, "  ? {key}\n  :"),
            key => write!(self.out, "  {key}:"),
        }
    }

    fn operation(&mut self, operation: &Operation) -> io::Result<()> {
        self.key(operation.name())?;
        let (size, table) = (self.elements.len(), operation.table());
        let first = &self.elements[usize::from(table[0])];
        let levels = match operation.arity() {
            0 if is_head(operation.name()) => return writeln!(self.out, " {{table: {first}}}"),
            0 => return writeln!(self.out, " {first}"),
            1 => return self.line(" ", table),
            arity => arity - 1,
        };
        writeln!(self.out)?;
        for (index, row) in table.chunks(size).enumerate() {
            // A row opens one list for each of the last arguments that has just come round to 0.
            let opened = (0..levels)
                .take_while(|&level| index % size.pow(level as u32) == 0)
                .count();
            self.line(
                &format!(
                    "    {}{}",
                    "  ".repeat(levels - opened),
                    "- ".repeat(opened)
                ),
                row,
            )?;
        }
        Ok(())
    }

    fn relation(&mut self, relation: &Relation) -> io::Result<()> {
        self.key(relation.name())?;
        let definition = relation
            .definition()
            .and_then(|text| Definition::parse(text).ok());
        if let Some(definition) =
            definition.filter(|definition| definition.reproduces(relation, self.structure))
        {
            return writeln!(self.out, "\n    definition: {}", scalar(definition.text()));
        }
        if relation.tuples().is_empty() {
            return writeln!(self.out, " {{arity: {}, tuples: []}}", relation.arity());
        }
        writeln!(self.out)?;
        relation
            .tuples()
            .try_for_each(|tuple| self.line("    - ", tuple))
    }

    /// Writes `start` and a list of elements.
    fn line(&mut self, start: &str, entries: &[Element]) -> io::Result<()> {
        self.out.text(start).text("[");
        for (place, &entry) in entries.iter().enumerate() {
            self.out
                .text(if place == 0 { "" } else { ", " })
                .text(&self.elements[usize::from(entry)]);
        }
        self.out.write_all(b"]\n")
    }
}

/// A name that is bare if it is an ordinary word or numeral, and in double quotes if not.
fn scalar(name: &str) -> Cow<'_, str> {
    let is_word = name.starts_with(char::is_alphabetic)
        && name
            .chars()
            .all(|character| character.is_alphanumeric() || "_'".contains(character))
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_word
        || name
            .parse::<i64>()
            .is_ok_and(|number| number.to_string() == name)
    {
        return name.into();
    }
    let mut text = String::from('"');
    for character in name.chars() {
        match character {
            '"' | '\\' | '\n' | '\t' => text.extend(character.escape_default()),
            '\0'..' '
            | '\x7f'..='\u{a0}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{feff}'
            | '\u{fffe}'
            | '\u{ffff}' => {
                text += &format!("\\u{:04x}", u32::from(character));
            }
            _ => text.push(character),
        }
    }
    (text + "\"").into()
}
