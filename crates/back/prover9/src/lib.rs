//! Answers as Prover9 input, whose goal is a theorem exactly when the evidence is right. The
//! format is described in `formats/prover9.md`.

mod bare;
mod formula;
mod input;
mod names;
mod search;

use std::io::{self, Write};

use qfdef_export::problem::{Names, state};
use qfdef_export::{Backend, Writer};
use qfdef_ir::{Answer, Formula, Question};

use input::Input;
use search::Search;

/// Answers as one Prover9 input file.
pub const BACKEND: Backend = Backend {
    name: "prover9",
    description: "Prover9 input that has a proof exactly when the evidence is right",
    lists_types: false,
    independent: false,
    writer: |_| {
        let (names, search) = (Names::new(names::spell), Search::default());
        Box::new(Prover9Writer { names, search })
    },
};

struct Prover9Writer {
    names: Names,
    search: Search,
}

impl Writer for Prover9Writer {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "formulas(assumptions).\n")
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let search = &mut self.search;
        state(
            question,
            answer,
            &mut self.names,
            &mut Input { out, search },
        )
    }

    fn formula(
        &mut self,
        question: &Question,
        formula: &Formula,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        bare::write(question, formula, out)
    }

    fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\nend_of_list.")?;
        self.search.write(out)
    }
}
