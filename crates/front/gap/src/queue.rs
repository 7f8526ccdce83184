//! Structures on their way out. They keep their order, and some wait for the index base to show.

use std::collections::VecDeque;

use qfdef_source::{Entry, IndexBase, Note, ReadError, Source};

use crate::draft::Draft;
use crate::error::GapError;
use crate::fields::Found;

/// The most structures that wait for a later one to show the base.
const LONGEST_WAIT: usize = 256;
/// The most notes on skipped text in one input.
const MOST_NOTES: usize = 20;

#[derive(Default)]
pub(crate) struct Queue {
    ready: VecDeque<Entry>,
    waiting: Vec<Draft>,
    /// The base of the latest structure that had one.
    base: Option<IndexBase>,
    /// Notes on skipped text that have not been passed on, and how many there have been in all.
    notes: Vec<Note>,
    noted: usize,
    pub(crate) found_any: bool,
}

impl Queue {
    pub(crate) fn push(&mut self, found: Found, source: &Source) -> Result<(), ReadError> {
        match found {
            Found::Note(note) => self.note(note),
            Found::Entry(entry) => {
                self.settle(source)?;
                self.release(entry);
            }
            Found::Draft(draft) => {
                self.base = draft.base.or(self.base);
                self.waiting.push(draft);
                if self.base.is_some() || self.waiting.len() > LONGEST_WAIT {
                    self.settle(source)?;
                }
            }
        }
        Ok(())
    }

    /// Stops waiting: what has not shown its base takes that of its neighbours or its notation.
    pub(crate) fn settle(&mut self, source: &Source) -> Result<(), ReadError> {
        for mut draft in std::mem::take(&mut self.waiting) {
            let (at, size) = (draft.at, draft.size);
            let base = self.base.or(draft.usual_base);
            let base = base.ok_or_else(|| source.error_at(at, GapError::AmbiguousBase { size }))?;
            if self.base.is_none() && !draft.operations.is_empty() {
                draft.notes.push(Note::new(format!(
                    "neither 0 nor {size} occurs in the table, which was taken to count from {}; \
                     --index-base says otherwise",
                    base.first()
                )));
            }
            let entry = draft.finish(base);
            self.release(entry.map_err(|cause| source.error_at(at, cause))?);
        }
        Ok(())
    }

    fn release(&mut self, entry: Entry) {
        self.ready.push_back(entry);
        self.found_any = true;
    }

    pub(crate) fn note(&mut self, note: Note) {
        match self.noted {
            ..MOST_NOTES => self.notes.push(note),
            MOST_NOTES => self.notes.push(Note::new("more text was skipped")),
            _ => {}
        }
        self.noted += 1;
    }

    /// Whether a structure still refers to the source's text.
    pub(crate) fn is_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The next structure that is ready. The notes so far go to `source`.
    pub(crate) fn pop(&mut self, source: &mut Source) -> Option<Entry> {
        self.notes.drain(..).for_each(|note| source.note(note));
        self.ready.pop_front()
    }
}
