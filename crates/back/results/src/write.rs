//! Writes results. The punctuation is written here directly, which is several times quicker on a
//! formula of millions of nodes than serialising each.

use std::io::{self, Write};

use qfdef_export::Writer;
use qfdef_ir::{
    Answer, Counterexample, Formula, IsomorphismType, Located, Node, Question, Statement,
};
use qfdef_logic::formula_text;
use serde::Serialize;

use crate::VERSION;
use crate::record::OMISSIONS;

/// The text of a larger formula is too long to read.
const LARGEST_WITH_TEXT: u64 = 1000;
/// How much of a long line is gathered before it is passed on.
const CHUNK_BYTES: usize = 1 << 16;

pub(crate) struct JsonWriter;

impl Writer for JsonWriter {
    fn separator(&self) -> &'static str {
        ""
    }

    fn answer(
        &mut self,
        question: &Question,
        answer: &Answer,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let statement = question.statement();
        let mut line = Line::about(statement, out);
        line.raw(",\"target\":").value(&statement.target);
        if let Some(definition) = &statement.definition {
            line.raw(",\"definition\":").value(definition);
        }
        line.language(statement);
        match answer {
            Answer::Definable { formula, shortest } => {
                line.raw(",\"verdict\":\"definable\"");
                if *shortest {
                    line.raw(",\"shortest\":true");
                }
                if let Some(formula) = formula {
                    line.raw(",\"formula\":").formula(formula)?;
                }
            }
            Answer::NotDefinable(evidence) => {
                line.raw(",\"verdict\":\"not-definable\",\"counterexample\":");
                line.counterexample(evidence);
            }
            Answer::Unknown { reason } => {
                line.raw(",\"verdict\":\"unknown\",\"reason\":")
                    .value(reason);
            }
        }
        line.raw("}\n").pass_on()
    }

    fn formula(&mut self, _: &Question, formula: &Formula, out: &mut dyn Write) -> io::Result<()> {
        let mut line = Line::new(out);
        line.formula(formula)?;
        line.raw("\n").pass_on()
    }

    fn types(
        &mut self,
        question: &Question,
        types: &[IsomorphismType],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut line = Line::about(question.statement(), out);
        line.language(question.statement());
        line.raw(",\"arity\":").value(&question.arity());
        line.raw(",\"types\":").long_list(types, |line, class| {
            line.raw("{\"representative\":")
                .located(&class.representative);
            line.raw(",\"tuples\":").value(&class.tuples);
            line.raw(",\"subuniverse\":")
                .value(&class.subuniverse)
                .raw("}");
        })?;
        line.raw("}\n").pass_on()
    }
}

/// A line of JSON under way.
struct Line<'a> {
    bytes: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> Line<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        let bytes = Vec::with_capacity(512);
        Self { bytes, out }
    }

    /// Opens a record with its version and its structures.
    fn about(statement: &Statement, out: &'a mut dyn Write) -> Self {
        let mut line = Self::new(out);
        line.raw("{\"qf\":").value(&VERSION);
        line.raw(",\"structures\":").value(&statement.structures);
        line
    }

    fn language(&mut self, statement: &Statement) {
        if !statement.constants.is_empty() {
            self.raw(",\"constants\":");
            self.list(&statement.constants, |line, (name, element)| {
                line.raw("{\"name\":").value(name);
                line.raw(",\"element\":").value(element).raw("}");
            });
        }
        self.raw(",\"language\":").value(&statement.language);
        if !statement.left_out.is_empty() {
            self.raw(",\"left_out\":");
            self.list(&statement.left_out, |line, (symbol, why)| {
                let known = OMISSIONS.iter().find(|known| known.0 == *why);
                let why = known.map_or("ignored", |known| known.1);
                line.raw("{\"symbol\":").value(symbol);
                line.raw(",\"why\":").value(why).raw("}");
            });
        }
    }

    fn formula(&mut self, formula: &Formula) -> io::Result<()> {
        let size = formula.size();
        self.raw("{\"variables\":").value(formula.variables());
        if size <= LARGEST_WITH_TEXT {
            self.raw(",\"text\":").value(&formula_text(formula));
        }
        self.raw(",\"size\":").value(&size);
        self.raw(",\"nodes\":")
            .long_list(formula.ids(), |line, id| {
                let name = |symbol| formula.symbol(symbol);
                match formula.node(id) {
                    Node::Var(index) => {
                        line.raw("{\"kind\":\"var\",\"index\":")
                            .value(&index)
                            .raw("}");
                        return;
                    }
                    Node::Op(symbol, _) => {
                        line.raw("{\"kind\":\"op\",\"symbol\":").value(name(symbol))
                    }
                    Node::Rel(symbol, _) => line
                        .raw("{\"kind\":\"rel\",\"symbol\":")
                        .value(name(symbol)),
                    Node::Eq(..) => line.raw("{\"kind\":\"eq\""),
                    Node::Not(_) => line.raw("{\"kind\":\"not\""),
                    Node::And(_) => line.raw("{\"kind\":\"and\""),
                    Node::Or(_) => line.raw("{\"kind\":\"or\""),
                };
                line.raw(",\"args\":").list(formula.args(id), |line, arg| {
                    line.value(&arg.index());
                });
                line.raw("}");
            })?;
        self.raw("}");
        Ok(())
    }

    fn counterexample(&mut self, evidence: &Counterexample) {
        self.raw("{\"inside\":").located(&evidence.inside);
        self.raw(",\"outside\":").located(&evidence.outside);
        self.raw(",\"map\":").value(&evidence.map).raw("}");
    }

    fn located(&mut self, located: &Located) {
        self.raw("{\"structure\":").value(&located.structure);
        self.raw(",\"tuple\":").value(&located.tuple).raw("}");
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.raw("[");
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.raw(",");
            }
            write(self, item);
        }
        self.raw("]");
    }

    /// A list that is passed on as it grows.
    fn long_list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T),
    ) -> io::Result<()> {
        self.raw("[");
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.raw(",");
            }
            write(self, item);
            if self.bytes.len() >= CHUNK_BYTES {
                self.pass_on()?;
            }
        }
        self.raw("]");
        Ok(())
    }

    #[inline]
    fn raw(&mut self, json: &str) -> &mut Self {
        self.bytes.extend_from_slice(json.as_bytes());
        self
    }

    #[inline]
    fn value(&mut self, value: &(impl Serialize + ?Sized)) -> &mut Self {
        let written = serde_json::to_writer(&mut self.bytes, value);
        written.expect("names and numbers can be written to memory");
        self
    }

    fn pass_on(&mut self) -> io::Result<()> {
        self.out.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }
}
