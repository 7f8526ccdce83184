//! Answers as SMT-LIB 2 scripts that are `unsat` exactly when the evidence is right.
//!
//! Elements are a datatype, tables are equations, and the claim is ground: the encoding that z3
//! and cvc5 both answer soonest. The format is described in `formats/smtlib.md`.

mod formula;
mod names;
mod script;

use std::io::{self, Write};

use qfdef_export::problem::{self, Definition, Dialect, Names};
use qfdef_export::{Backend, Writer};
use qfdef_ir::{Answer, Formula, Question};

use script::Script;

/// Answers as SMT-LIB scripts.
pub const BACKEND: Backend = Backend {
    name: "smtlib",
    description: "An SMT-LIB script that is unsat exactly when the evidence is right",
    lists_types: false,
    independent: true,
    writer: |_| Box::new(SmtWriter),
};

struct SmtWriter;

impl Writer for SmtWriter {
    /// `push` and `pop` would need a flag in cvc5.
    fn separator(&self) -> &'static str {
        "\n(reset)\n\n"
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        problem::state(
            question,
            answer,
            &mut Names::new(names::spell),
            &mut Script(out),
        )
    }

    fn formula(
        &mut self,
        question: &Question,
        formula: &Formula,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut names = Names::new(names::spell);
        let definition = Definition::bare(question, formula, &mut names, |_| None);
        for line in names.renamings() {
            Script(out).comment(&line)?;
        }
        formula::write(&definition, &mut names, out)?;
        writeln!(out)
    }
}
