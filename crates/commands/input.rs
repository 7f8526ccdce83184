//! The structures of the files on the command line, as one sequence.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use qfdef::{Entries, Entry, ReadError, Reader, Structure};

use crate::stream::{Closed, Sender};

/// Structures with their 0-based positions in the whole input. An error ends its own file, and
/// the next file is still read.
pub(crate) struct Input {
    reader: Reader,
    files: std::vec::IntoIter<PathBuf>,
    file: String,
    entries: Option<Entries>,
    count: usize,
}

impl Input {
    /// No file, or `-`, is standard input.
    pub(crate) fn new(reader: Reader, files: &[PathBuf]) -> Self {
        let files = match files {
            [] => vec![PathBuf::from("-")],
            _ => files.to_vec(),
        };
        Self {
            reader,
            files: files.into_iter(),
            file: String::new(),
            entries: None,
            count: 0,
        }
    }

    /// The next structure whose position is wanted. Its notes, and the errors on the way to it,
    /// go to `messages`.
    pub(crate) fn next<T>(
        &mut self,
        is_wanted: impl Fn(usize) -> bool,
        messages: &Sender<T>,
    ) -> Result<Option<(usize, Structure)>, Closed> {
        while let Some(entry) = self.next_entry() {
            let position = self.count;
            self.count += usize::from(entry.is_ok());
            match entry {
                Ok(Entry { structure, notes }) if is_wanted(position) => {
                    notes.iter().try_for_each(|note| messages.note(note))?;
                    return Ok(Some((position, structure)));
                }
                Ok(_) => {}
                Err(error) => messages.error(error)?,
            }
        }
        Ok(None)
    }

    /// How many structures have been read, wanted or not.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// An error about a structure of the file that is being read.
    pub(crate) fn blame(&self, position: usize, error: impl Display) -> anyhow::Error {
        anyhow::anyhow!("{}: structure {position}: {error}", self.file)
    }

    fn next_entry(&mut self) -> Option<Result<Entry, ReadError>> {
        loop {
            if let Some(entry) = self.entries.as_mut().and_then(Iterator::next) {
                return Some(entry);
            }
            self.entries = None;
            let path = self.files.next()?;
            self.file = name_of(&path);
            let opened = match is_stdin(&path) {
                true => self.reader.read(&self.file, io::stdin()),
                false => self.reader.open(&path),
            };
            match opened {
                Ok(entries) => self.entries = Some(entries),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call a file.
pub(crate) fn name_of(path: &Path) -> String {
    match is_stdin(path) {
        true => "<stdin>".to_owned(),
        false => path.display().to_string(),
    }
}

/// About the bytes that a structure holds, names included.
pub(crate) fn weight(structure: &Structure) -> u64 {
    const BYTES_OF_A_NAME: u64 = 64;
    structure.table_bytes() + structure.size() as u64 * BYTES_OF_A_NAME
}
