//! The structures of an input, one after another.

use std::fmt;

use qfdef_ir::Structure;

use crate::error::printable;
use crate::{InputError, ReadError, Source};

/// Something that a reader or writer assumed, renamed or left out, in a sentence for the user.
///
/// A stream may give one note many times; it is enough to show it once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note(String);

impl Note {
    /// A note that says `text`, which starts in lower case and has no full stop.
    pub fn new(text: impl AsRef<str>) -> Self {
        Self(printable(text.as_ref()))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A structure as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The structure.
    pub structure: Structure,
    /// What was assumed or renamed on the way.
    pub notes: Vec<Note>,
}

impl From<Structure> for Entry {
    fn from(structure: Structure) -> Self {
        let notes = Vec::new();
        Self { structure, notes }
    }
}

type Step = Box<dyn FnMut(&mut Source) -> Result<Option<Entry>, ReadError> + Send>;

/// The structures of an input, read as they are asked for.
///
/// An error is the last item, and follows the complete structures before it. An input without
/// any structure is an error. Notes on the input as a whole join those of the next entry.
pub struct Entries {
    source: Source,
    step: Option<Step>,
    any: bool,
}

impl Entries {
    /// The entries that `step` reads, one for each call, until it answers `None` or fails.
    pub fn streamed(
        source: Source,
        step: impl FnMut(&mut Source) -> Result<Option<Entry>, ReadError> + Send + 'static,
    ) -> Self {
        Self {
            source,
            step: Some(Box::new(step)),
            any: false,
        }
    }

    /// The entries that `parse` pushes when it is given the whole text. Those pushed before it
    /// fails come out before its error.
    pub fn whole(
        source: Source,
        parse: impl FnOnce(&Source, &mut Vec<Entry>) -> Result<(), ReadError> + Send + 'static,
    ) -> Self {
        let mut parse = Some(parse);
        let mut entries = Vec::new().into_iter();
        let mut failure = None;
        Self::streamed(source, move |source| {
            if let Some(parse) = parse.take() {
                source.read_all()?;
                let mut parsed = Vec::new();
                failure = parse(source, &mut parsed).err();
                entries = parsed.into_iter();
            }
            entries
                .next()
                .map(Ok)
                .or_else(|| failure.take().map(Err))
                .transpose()
        })
    }

    /// The notes that no entry has carried, being about the text after the last one. Ask for them
    /// once the iterator has ended.
    pub fn closing_notes(&mut self) -> Vec<Note> {
        self.source.take_notes()
    }
}

impl Iterator for Entries {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let error = match self.step.as_mut()?(&mut self.source) {
            Ok(Some(mut entry)) => {
                self.any = true;
                entry.notes.append(&mut self.source.take_notes());
                return Some(Ok(entry));
            }
            Ok(None) if self.any => None,
            Ok(None) => Some(self.source.error(InputError::NoStructure)),
            Err(error) => Some(error),
        };
        self.step = None;
        error.map(Err)
    }
}

impl fmt::Debug for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries")
            .field("source", &self.source)
            .finish_non_exhaustive()
    }
}
