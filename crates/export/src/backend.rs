//! The contract between the commands and an output format.

use std::io::{self, Write};

use qfdef_ir::{Answer, Formula, IsomorphismType, Question};

/// An output format.
#[derive(Clone, Copy, Debug)]
pub struct Backend {
    /// The name by which `--format` selects it.
    pub name: &'static str,
    /// What it writes, in one line.
    pub description: &'static str,
    /// Whether it implements [`Writer::types`].
    pub lists_types: bool,
    /// Whether an answer is written the same wherever it stands in a document, so that a fresh
    /// writer on another thread can write it.
    pub independent: bool,
    /// Makes the writer of one document.
    pub writer: fn(&ExportOptions) -> Box<dyn Writer>,
}

/// Choices about the output. A format ignores those that mean nothing to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Write the bare formulas, whole, and nothing for an answer that has none.
    pub formula_only: bool,
    /// Never summarise a long formula or abridge a long list.
    pub full: bool,
    /// Use terminal colours.
    pub colour: bool,
    /// Names of symbols, each with the LaTeX that stands for it.
    pub macros: Vec<(String, String)>,
}

/// What a format implements. Callers use a [`Document`](crate::Document) instead.
///
/// The evidence that a writer is given may be wrong, but it fits its question: the symbols are
/// those of the language, and the structures and elements exist.
pub trait Writer: Send {
    /// Writes what comes before the first answer.
    fn begin(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    /// What stands between two answers.
    fn separator(&self) -> &'static str {
        "\n"
    }

    /// Writes an answer with its evidence.
    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()>;

    /// Writes a bare formula and ends the line. No other method is called for such a document.
    fn formula(
        &mut self,
        question: &Question,
        formula: &Formula,
        out: &mut dyn Write,
    ) -> io::Result<()>;

    /// Lists the isomorphism types of the tuples of the question's arity.
    fn types(
        &mut self,
        _question: &Question,
        _types: &[IsomorphismType],
        _out: &mut dyn Write,
    ) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Writes what comes after the last answer.
    fn end(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}
