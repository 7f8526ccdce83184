//! Answers as propositions in a LaTeX document that plain pdflatex compiles. The format is
//! described in `formats/latex.md`.

mod conventions;
mod escape;
mod formula;
mod hasse;
mod lines;
mod notation;
mod order;
mod proposition;
mod setting;
mod tables;

use std::io::{self, Write};

use qfdef_export::{Backend, Writer};
use qfdef_ir::{Answer, Formula, Question};

use notation::{Notation, Sign};

/// Answers as a LaTeX document.
pub const BACKEND: Backend = Backend {
    name: "latex",
    description: "A LaTeX document that states each answer as a proposition",
    lists_types: false,
    independent: true,
    writer: |options| {
        let macros = options.macros.clone();
        Box::new(LatexWriter { macros })
    },
};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=28mm]{geometry}
\usepackage{amsmath,amssymb,amsthm,graphicx,tikz}
\newtheorem{proposition}{Proposition}
\allowdisplaybreaks
\emergencystretch=4em
\renewcommand{\arraystretch}{1.15}
% Sets a table or a picture, smaller if it is wider than the text.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
\begin{document}
\null

";

struct LatexWriter {
    macros: Vec<(String, String)>,
}

impl Writer for LatexWriter {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(PREAMBLE.as_bytes())
    }

    fn separator(&self) -> &'static str {
        "\n\\bigskip\n\n"
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let variables = match answer {
            Answer::Definable {
                formula: Some(formula),
                ..
            } => formula.variables(),
            _ => question.variables(),
        };
        let notation = Notation::new(question, variables, &self.macros);
        notation.write_renamings(|_| true, out)?;
        proposition::write(question, answer, &notation, out)
    }

    fn formula(
        &mut self,
        question: &Question,
        formula: &Formula,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let notation = Notation::new(question, formula.variables(), &self.macros);
        let is_wanted = |sign: &Sign| !sign.is_expected && formula.symbols().contains(&sign.name);
        notation.write_renamings(is_wanted, out)?;
        formula::write_bare(formula, &notation, out)
    }

    fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\n\\end{{document}}")
    }
}
