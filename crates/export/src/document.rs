//! A run of answers as one document.

use std::io::{self, Write};

use qfdef_ir::{Answer, Formula, IsomorphismType, Question};

use crate::{Backend, ExportError, ExportOptions, Writer, fit};

/// A formula with more nodes is written straight to the output, and never held as text.
const MOST_PREPARED_NODES: usize = 1 << 16;

/// A document under way. It is valid in its format once it is [finished](Self::finish).
///
/// It writes in small pieces and flushes only at the end, so give it a buffered output.
pub struct Document<W> {
    backend: Backend,
    writer: Box<dyn Writer>,
    formula_only: bool,
    place: Place,
    out: W,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Start,
    AfterAnswer,
    /// In one answer that another document will take.
    Fragment,
}

/// An answer or a listing that waits for its turn in a [`Document`].
#[derive(Debug)]
pub struct Prepared(Work);

#[derive(Debug)]
enum Work {
    Done(Vec<u8>),
    Left(Box<(Question, Answer)>),
    Refused(ExportError),
}

impl Backend {
    /// Opens a document. Nothing is written before its first answer.
    pub fn document<W: Write>(&self, options: &ExportOptions, out: W) -> Document<W> {
        Document {
            backend: *self,
            writer: (self.writer)(options),
            formula_only: options.formula_only,
            place: Place::Start,
            out,
        }
    }

    /// Does as much of [`Document::write`] as can be done out of order, on any thread. The result
    /// is for a document of this format with these options.
    pub fn prepare(&self, options: &ExportOptions, question: Question, answer: Answer) -> Prepared {
        let nodes = formula_of(&answer).map_or(0, |formula| formula.ids().len());
        if !self.independent || nodes > MOST_PREPARED_NODES {
            return Prepared(Work::Left(Box::new((question, answer))));
        }
        self.fragment(options, |part| part.write(&question, &answer))
    }

    /// Like [`prepare`](Self::prepare), for [`Document::write_types`].
    pub fn prepare_types(
        &self,
        options: &ExportOptions,
        question: &Question,
        types: &[IsomorphismType],
    ) -> Prepared {
        self.fragment(options, |part| part.write_types(question, types))
    }

    fn fragment(
        &self,
        options: &ExportOptions,
        write: impl FnOnce(&mut Document<Vec<u8>>) -> Result<(), ExportError>,
    ) -> Prepared {
        let mut part = self.document(options, Vec::with_capacity(256));
        part.place = Place::Fragment;
        Prepared(match write(&mut part) {
            Ok(()) => Work::Done(part.out),
            Err(error) => Work::Refused(error),
        })
    }
}

impl<W: Write> Document<W> {
    /// Writes an answer. Evidence that does not fit the question is refused with nothing written.
    pub fn write(&mut self, question: &Question, answer: &Answer) -> Result<(), ExportError> {
        fit::answer(question, answer)?;
        if !self.formula_only {
            self.make_room()?;
            self.writer.answer(question, answer, &mut self.out)?;
        } else if let Some(formula) = formula_of(answer) {
            self.writer.formula(question, formula, &mut self.out)?;
        }
        Ok(())
    }

    /// Lists the isomorphism types of the tuples of the question's arity.
    pub fn write_types(
        &mut self,
        question: &Question,
        types: &[IsomorphismType],
    ) -> Result<(), ExportError> {
        if !self.backend.lists_types {
            let format = self.backend.name;
            return Err(ExportError::NoTypes { format });
        }
        fit::types(question, types)?;
        self.make_room()?;
        Ok(self.writer.types(question, types, &mut self.out)?)
    }

    /// Writes what was prepared for it.
    pub fn push(&mut self, prepared: Prepared) -> Result<(), ExportError> {
        match prepared.0 {
            Work::Done(bytes) => {
                self.make_room()?;
                Ok(self.out.write_all(&bytes)?)
            }
            Work::Left(both) => self.write(&both.0, &both.1),
            Work::Refused(error) => Err(error),
        }
    }

    /// Passes on what has been written so far.
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Ends the document, and gives back its output, flushed.
    pub fn finish(mut self) -> io::Result<W> {
        if !self.formula_only {
            if self.place == Place::Start {
                self.writer.begin(&mut self.out)?;
            }
            self.writer.end(&mut self.out)?;
        }
        self.out.flush()?;
        Ok(self.out)
    }

    /// Writes what stands before an answer.
    fn make_room(&mut self) -> io::Result<()> {
        match self.place {
            _ if self.formula_only => Ok(()),
            Place::Fragment => Ok(()),
            Place::AfterAnswer => self.out.write_all(self.writer.separator().as_bytes()),
            Place::Start => {
                self.place = Place::AfterAnswer;
                self.writer.begin(&mut self.out)
            }
        }
    }
}

fn formula_of(answer: &Answer) -> Option<&Formula> {
    match answer {
        Answer::Definable { formula, .. } => formula.as_ref(),
        _ => None,
    }
}
