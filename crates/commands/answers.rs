//! The document of answers that `qfdecide` and `qfcheck` write, and the words they share.

use std::io;

use qfdef::{Answer, Backend, Document, ExportError, ExportOptions, Prepared, Question, Statement};

use crate::console::Console;
use crate::output::{self, Stdout};

/// A format with its options. Worker threads prepare answers with it.
pub(crate) struct Exporter {
    pub(crate) backend: Backend,
    pub(crate) options: ExportOptions,
}

/// An answer that is ready for the document.
pub(crate) struct Exported {
    prepared: Prepared,
    /// Why nothing is written for it, if that is so.
    omission: Option<String>,
}

impl From<Prepared> for Exported {
    fn from(prepared: Prepared) -> Self {
        let omission = None;
        Self { prepared, omission }
    }
}

impl Exporter {
    pub(crate) fn export(&self, question: Question, answer: Answer) -> Exported {
        let why = self.options.formula_only.then(|| without_formula(&answer));
        let subject = || subject(question.statement());
        Exported {
            omission: (why.flatten()).map(|why| format!("no formula for {}: {why}", subject())),
            prepared: self.backend.prepare(&self.options, question, answer),
        }
    }

    pub(crate) fn open(&self) -> Answers {
        Answers {
            document: self.backend.document(&self.options, output::stdout()),
            is_empty: true,
        }
    }
}

/// A document on standard output.
pub(crate) struct Answers {
    document: Document<Stdout>,
    is_empty: bool,
}

impl Answers {
    /// Writes an answer, or says why the format refuses it.
    pub(crate) fn push(
        &mut self,
        exported: Exported,
        console: &mut Console,
    ) -> io::Result<Option<ExportError>> {
        if let Some(omission) = exported.omission {
            console.remark(omission);
        }
        match self.document.push(exported.prepared) {
            Ok(()) => self.is_empty = false,
            Err(ExportError::Io(error)) => return Err(error),
            Err(refusal) => return Ok(Some(refusal)),
        }
        Ok(None)
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.document.flush()
    }

    /// Ends the document. With no answer there is none, since an empty problem proves nothing.
    pub(crate) fn finish(self) -> io::Result<()> {
        if !self.is_empty {
            self.document.finish()?;
        }
        Ok(())
    }
}

fn without_formula(answer: &Answer) -> Option<&str> {
    match answer {
        Answer::Definable { formula, .. } => {
            formula.is_none().then_some("only its verdict is known")
        }
        Answer::NotDefinable(_) => Some("it is not definable"),
        Answer::Unknown { reason } => Some(reason),
    }
}

/// Such as "`le` in structure 3".
pub(crate) fn subject(statement: &Statement) -> String {
    format!("`{}` in {}", statement.target, place(statement))
}

/// Such as "structure 3".
pub(crate) fn place(statement: &Statement) -> String {
    match statement.structures[..] {
        [position] => format!("structure {position}"),
        ref class => format!("a class of {} structures", class.len()),
    }
}
