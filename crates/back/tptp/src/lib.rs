//! Answers as TPTP problems in first-order form, whose conjecture is a theorem exactly when the
//! evidence is right. The format is described in `formats/tptp.md`.

mod formula;
mod names;
mod problem;

use std::io::{self, Write};

use qfdef_export::problem::{Definition, Dialect, Names, state};
use qfdef_export::{Backend, Writer};
use qfdef_ir::{Answer, Formula, Question};

use problem::{Problem, Tally};

/// Answers as one TPTP problem.
pub const BACKEND: Backend = Backend {
    name: "tptp",
    description: "A TPTP problem that is a theorem exactly when the evidence is right",
    lists_types: false,
    independent: false,
    writer: |_| {
        let (names, tally) = (names::new(), Tally::default());
        Box::new(TptpWriter { names, tally })
    },
};

struct TptpWriter {
    names: Names,
    tally: Tally,
}

impl Writer for TptpWriter {
    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let tally = &mut self.tally;
        state(
            question,
            answer,
            &mut self.names,
            &mut Problem { out, tally },
        )
    }

    fn formula(
        &mut self,
        question: &Question,
        formula: &Formula,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut names = names::new();
        let definition = Definition::bare(question, formula, &mut names, |_| None);
        let tally = &mut self.tally;
        let mut problem = Problem { out, tally };
        for line in names.renamings() {
            problem.comment(&line)?;
        }
        problem.bare_formula(&definition, &mut names)
    }

    fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let tally = &mut self.tally;
        Problem { out, tally }.conjecture()
    }
}
