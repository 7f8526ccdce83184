//! What answers and listings both print: labelled lines, names and lists.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};

use anstyle::Style;
use qfdef_export::wording;
use qfdef_ir::{Element, Located, Question, Structure};
use qfdef_logic::{quoted_name, written_name};

/// A longer list is abridged.
const LONGEST_LIST: usize = 32;
/// The entries that are left of an abridged list.
const ABRIDGED_LIST: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) full: bool,
    pub(crate) colour: bool,
}

pub(crate) struct Page<'a> {
    pub(crate) question: &'a Question,
    pub(crate) settings: Settings,
    pub(crate) out: &'a mut dyn Write,
}

impl<'a> Page<'a> {
    pub(crate) fn new(question: &'a Question, settings: Settings, out: &'a mut dyn Write) -> Self {
        Self {
            question,
            settings,
            out,
        }
    }

    /// `style`, if there is colour.
    pub(crate) fn style(&self, style: Style) -> Style {
        if self.settings.colour {
            style
        } else {
            Style::new()
        }
    }

    pub(crate) fn field(&mut self, label: &str, text: impl Display) -> io::Result<()> {
        let bold = self.style(Style::new().bold());
        writeln!(self.out, "{bold}{label:<9}{bold:#} {text}")
    }

    /// The symbols that a formula may use, and those that it may not.
    pub(crate) fn language(&mut self) -> io::Result<()> {
        let statement = self.question.statement();
        let symbols = Vec::from_iter(statement.language.iter().map(|name| {
            match statement
                .constants
                .iter()
                .find(|constant| constant.0 == *name)
            {
                Some((_, value)) => {
                    format!("{} (the element {})", written_name(name), element(value)).into()
                }
                None => written_name(name),
            }
        }));
        match &symbols[..] {
            [] => self.field("Language:", "equality only")?,
            _ => self.field("Language:", symbols.join(", "))?,
        }
        if statement.left_out.is_empty() {
            return Ok(());
        }
        let left_out = wording::left_out(self.question);
        let left_out = left_out.map(|(name, why)| format!("{} ({why})", written_name(name)));
        self.field("Left out:", Vec::from_iter(left_out).join(", "))
    }

    pub(crate) fn structure(&self, located: &Located) -> &'a Structure {
        let member = self.question.member_at(located.structure);
        &member.expect("evidence fits its question").structure
    }

    /// A tuple, with its structure if the question has several. One element needs no brackets.
    pub(crate) fn tuple(&self, located: &Located) -> String {
        let names = Vec::from_iter(names(self.structure(located), &located.tuple));
        let tuple = match &names[..] {
            [only] => only.to_string(),
            _ => format!("({})", names.join(", ")),
        };
        match self.question.members() {
            [_] => tuple,
            _ => format!("{tuple} of structure {}", located.structure),
        }
    }

    pub(crate) fn set(&self, structure: &Structure, elements: &[Element]) -> String {
        format!("{{{}}}", self.list(names(structure, elements)))
    }

    /// Whether a list of this length is cut short.
    pub(crate) fn abridges(&self, length: usize) -> bool {
        length > LONGEST_LIST && !self.settings.full
    }

    pub(crate) fn list(&self, entries: impl ExactSizeIterator<Item = impl Display>) -> String {
        let length = entries.len();
        let shown = if self.abridges(length) {
            ABRIDGED_LIST
        } else {
            length
        };
        let mut texts = Vec::from_iter(entries.take(shown).map(|entry| entry.to_string()));
        if shown < length {
            texts.push(format!("and {} more", length - shown));
        }
        texts.join(", ")
    }
}

pub(crate) fn name(structure: &Structure, index: Element) -> Cow<'_, str> {
    element(&structure.elements()[usize::from(index)])
}

fn names<'a>(
    structure: &'a Structure,
    elements: &[Element],
) -> impl ExactSizeIterator<Item = Cow<'a, str>> {
    elements.iter().map(|&index| name(structure, index))
}

/// The name of an element, in quotes if a list of names could be misread without them.
fn element(name: &str) -> Cow<'_, str> {
    let is_enclosed = name.starts_with(['(', '[', '{']) && name.ends_with([')', ']', '}']);
    let is_loose = |c: char| c == ',' || c.is_whitespace();
    let is_unsafe = |c: char| c == '"' || c.is_control() || (c.is_whitespace() && c != ' ');
    if name.contains(is_unsafe) || (name.contains(is_loose) && !is_enclosed) {
        quoted_name(name).into()
    } else {
        name.into()
    }
}
