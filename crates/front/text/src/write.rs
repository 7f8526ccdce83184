//! Writing structures as aligned tables and lists of tuples.

use std::borrow::Cow;
use std::io::{self, Write};

use qfdef_ir::{Element, Operation, Relation, Structure, next_tuple};
use qfdef_logic::{Definition, quoted_name};
use qfdef_source::{Note, Output, WriteError, Writer};

use crate::VERSION;
use crate::lines::{content, is_open_ended};
use crate::syntax::{self, Rule, is_token};

/// A list of tuples is broken into lines of about this many characters.
const LINE_WIDTH: usize = 90;
/// Longer names do not widen the columns of a table.
const WIDEST_COLUMN: usize = 24;

#[derive(Default)]
pub(crate) struct Statements {
    is_begun: bool,
    buffer: Vec<u8>,
}

impl Writer for Statements {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        let mut out = Output::new(&mut self.buffer, out);
        if !std::mem::replace(&mut self.is_begun, true) {
            writeln!(out, "qf {VERSION}")?;
        }
        let elements = structure
            .elements()
            .iter()
            .map(|name| element(name))
            .collect();
        let mut page = Page {
            structure,
            elements,
            out,
        };
        page.write()?;
        page.out.finish()?;
        Ok(Vec::new())
    }
}

struct Page<'a> {
    structure: &'a Structure,
    elements: Vec<Cow<'a, str>>,
    out: Output<'a>,
}

impl Page<'_> {
    fn write(&mut self) -> io::Result<()> {
        let structure = self.structure;
        match structure.name() {
            "" => writeln!(self.out, "\nalgebra")?,
            name => writeln!(
                self.out,
                "\nalgebra {}",
                bare_if(name.split(' ').all(is_word), name)
            )?,
        }
        writeln!(self.out, "elements {}", self.elements.join(" "))?;
        structure
            .operations()
            .iter()
            .try_for_each(|operation| self.operation(operation))?;
        structure
            .relations()
            .iter()
            .try_for_each(|relation| self.relation(relation))?;
        let numerals = structure
            .numerals()
            .iter()
            .map(|&numeral| structure.elements()[usize::from(numeral)].clone());
        let numerals: Vec<_> = numerals.collect();
        for (keyword, names) in [
            ("target", structure.targets()),
            ("auxiliary", structure.auxiliary()),
            ("numerals", &numerals),
        ] {
            // Bare signs could make the list look like a table or a definition.
            let names: Vec<_> = names
                .iter()
                .map(|name| bare_if(is_word(name), name))
                .collect();
            if !names.is_empty() {
                writeln!(self.out, "\n{keyword} {}", names.join(", "))?;
            }
        }
        Ok(())
    }

    fn operation(&mut self, operation: &Operation) -> io::Result<()> {
        let name = symbol(operation.name());
        let Some(labels) = operation.arity().checked_sub(1) else {
            let value = &self.structure.elements()[usize::from(operation.table()[0])];
            let is_plain = is_word(value) && self.structure.symbol(value).is_none();
            let value = if is_plain {
                value.clone()
            } else {
                format!("$element({})", quoted_name(value))
            };
            return writeln!(self.out, "\n{name} := {value}");
        };
        let size = self.elements.len();
        let column = self
            .elements
            .iter()
            .map(|name| width(name))
            .max()
            .unwrap_or(0)
            .min(WIDEST_COLUMN);
        let margin = (labels * (column + 1)).max(width(&name).min(WIDEST_COLUMN) + 1);
        let cells: Vec<_> = self
            .elements
            .iter()
            .map(|name| format!(" {name:>column$}"))
            .collect();
        writeln!(self.out, "\n{name:>0$} |{1}", margin - 1, cells.concat())?;
        writeln!(
            self.out,
            "{}+{}",
            "-".repeat(margin),
            "-".repeat(size * (column + 1))
        )?;
        let mut arguments = vec![0; labels];
        for row in operation.table().chunks(size) {
            let label: String = arguments
                .iter()
                .map(|&entry: &Element| cells[usize::from(entry)][1..].to_owned() + " ")
                .collect();
            write!(self.out, "{label:>margin$}|")?;
            for &value in row {
                self.out.text(&cells[usize::from(value)]);
            }
            writeln!(self.out)?;
            next_tuple(&mut arguments, size);
        }
        Ok(())
    }

    fn relation(&mut self, relation: &Relation) -> io::Result<()> {
        if let Some(statement) = formula(relation, self.structure) {
            return writeln!(self.out, "\n{statement}");
        }
        let (name, arity) = (relation.name(), relation.arity());
        write!(self.out, "\n{}/{arity} := {{", bare_if(is_word(name), name))?;
        let names: Vec<_> = self
            .structure
            .elements()
            .iter()
            .map(|name| bare_if(is_word(name), name))
            .collect();
        let mut line = None;
        relation.tuples().try_for_each(|tuple| {
            let entries: Vec<_> = tuple
                .iter()
                .map(|&entry| &*names[usize::from(entry)])
                .collect();
            let text = if arity == 1 {
                entries.concat()
            } else {
                format!("({})", entries.join(","))
            };
            let (separator, used) = match line {
                None => ("", name.len()),
                Some(used) if used + text.len() > LINE_WIDTH => (",\n    ", 0),
                Some(used) => (", ", used),
            };
            line = Some(used + text.len() + 2);
            write!(self.out, "{separator}{text}")
        })?;
        writeln!(self.out, "}}")
    }
}

/// The statement that gives a relation by its formula, if one can be read back as it.
fn formula(relation: &Relation, structure: &Structure) -> Option<String> {
    let definition =
        Definition::parse(&relation.definition()?.trim().replace(['\n', '\r'], " ")).ok()?;
    let statement = format!("relation {}", definition.text());
    let parsed = syntax::statement(&statement).ok()?;
    let head = syntax::part(&parsed, Rule::definition)
        .and_then(|definition| syntax::part(&definition, Rule::call_head))?;
    let is_variable = |variable: &String| {
        is_word(variable) && !variable.starts_with(|first: char| first.is_ascii_digit())
    };
    let is_legible = content(&statement) == statement
        && !is_open_ended(&statement)
        && !statement.contains('\0')
        && syntax::name(&syntax::first(&mut head.into_inner())) == relation.name()
        && definition.variables().iter().all(is_variable);
    (is_legible && definition.reproduces(relation, structure)).then_some(statement)
}

/// Whether a name is a word that no statement or formula takes for something else.
fn is_word(name: &str) -> bool {
    const OF_FORMULAS: [&str; 10] = [
        "and", "or", "not", "all", "forall", "exists", "where", "then", "else", "true",
    ];
    is_token(Rule::primed, name)
        && name != "x'"
        && syntax::leading_keyword(name).is_none()
        && !OF_FORMULAS.contains(&name)
}

fn symbol(name: &str) -> Cow<'_, str> {
    let is_sign = is_token(Rule::sign, name)
        && name.chars().all(is_visible)
        && !name.contains(['#', '|', '│', '┃', '║'])
        && name != "=";
    bare_if(
        is_word(name) || is_sign && !crate::table::is_rule(name),
        name,
    )
}

fn element(name: &str) -> Cow<'_, str> {
    let is_bare = is_token(Rule::bare, name)
        && name.chars().all(is_visible)
        && name.contains(char::is_alphanumeric)
        && !name.contains(['#', '=', '{', '}'])
        && !name.contains("..");
    bare_if(is_bare || ["⊥", "⊤", "∅", "∞"].contains(&name), name)
}

fn is_visible(character: char) -> bool {
    !character.is_whitespace() && !character.is_control() && character != '\u{feff}'
}

fn bare_if(is_bare: bool, name: &str) -> Cow<'_, str> {
    if is_bare {
        name.into()
    } else {
        quoted_name(name).into()
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}
