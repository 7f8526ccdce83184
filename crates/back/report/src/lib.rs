//! Answers as text for a mathematician: the question, the language, the verdict and the evidence.
//! The format is described in `formats/report.md`.

mod answer;
mod page;
mod types;

use std::io::{self, Write};

use qfdef_export::{Backend, Writer};
use qfdef_ir::{Answer, Formula, IsomorphismType, Question};
use qfdef_logic::formula_text;

use page::{Page, Settings};

/// Answers as text.
pub const BACKEND: Backend = Backend {
    name: "text",
    description: "Text to read, with a formula that can be pasted back as a target",
    lists_types: true,
    independent: true,
    writer: |options| {
        let (full, colour) = (options.full, options.colour);
        Box::new(Report(Settings { full, colour }))
    },
};

struct Report(Settings);

impl Writer for Report {
    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        answer::write(&mut Page::new(question, self.0, out), answer)
    }

    fn formula(&mut self, _: &Question, formula: &Formula, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", formula_text(formula))
    }

    fn types(
        &mut self,
        question: &Question,
        types: &[IsomorphismType],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        types::write(&mut Page::new(question, self.0, out), types)
    }
}
