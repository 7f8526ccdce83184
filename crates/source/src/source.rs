//! A window that slides over the text of an input.

use std::fmt;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use memchr::{memchr, memchr_iter, memmem, memrchr};

use crate::decode::Decoder;
use crate::error::CONTEXT_BYTES;
use crate::limits::MAX_HELD_BYTES;
use crate::{Cause, Encoding, InputError, Note, Position, ReadError};

/// The text of one input, with `\n` as its only line end.
///
/// [`text`](Self::text) is what has been read and not yet [consumed](Self::consume), and all
/// offsets count bytes from its start. Reading more leaves offsets valid. A format that streams
/// consumes each structure when it has parsed it; any other calls [`read_all`](Self::read_all).
pub struct Source {
    name: String,
    decoder: Decoder,
    ended: bool,
    /// A fault that is reported once the text before it has been asked for.
    fault: Option<InputError>,
    window: String,
    consumed: usize,
    /// Where the window starts in the input.
    origin: Position,
}

impl Source {
    /// The text of `reader`, called `name` in messages. Nothing is read yet.
    pub fn new(name: impl Into<String>, reader: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            decoder: Decoder::new(Box::new(reader)),
            ended: false,
            fault: None,
            window: String::new(),
            consumed: 0,
            origin: Position { line: 1, column: 1 },
        }
    }

    /// The text of bytes in memory, decoded as a file's would be.
    pub fn from_bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(name, Cursor::new(bytes.into()))
    }

    /// The text of a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self::new(name, file)),
            Err(error) => Err(ReadError::new(name, InputError::from(error))),
        }
    }

    /// What messages call the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that has been read and not consumed.
    #[inline]
    pub fn text(&self) -> &str {
        &self.window[self.consumed..]
    }

    /// Lets go of the first `length` bytes of the text.
    ///
    /// # Panics
    /// If `length` is not the end of a character of the text.
    #[inline]
    pub fn consume(&mut self, length: usize) {
        assert!(self.text().is_char_boundary(length));
        self.consumed += length;
    }

    /// Lengthens the text, waiting only if nothing has arrived. At the end it answers `false`.
    pub fn fill(&mut self) -> Result<bool, ReadError> {
        self.slide();
        let before = self.window.len();
        if before > MAX_HELD_BYTES {
            return Err(self.error(InputError::TooLong));
        }
        while self.window.len() == before && !self.ended {
            let more = self.decoder.read(&mut self.window);
            self.ended = !matches!(more, Ok(true));
            self.fault = more.err();
        }
        match &self.fault {
            _ if self.window.len() > before => Ok(true),
            None => Ok(false),
            Some(fault) if before > 0 && fault.lies_in_text() => {
                Err(self.error_at(self.text().len(), fault.clone()))
            }
            Some(fault) => Err(self.error(fault.clone())),
        }
    }

    /// Reads to the end, so that the text is all that is left of the input.
    pub fn read_all(&mut self) -> Result<(), ReadError> {
        while self.fill()? {}
        Ok(())
    }

    /// Reads until the line at `offset` is whole, and returns the offset after its `\n`, or after
    /// its text if the input ends there. It is `None` when nothing is left at `offset`.
    pub fn line(&mut self, offset: usize) -> Result<Option<usize>, ReadError> {
        let mut searched = offset;
        loop {
            if let Some(found) = memchr(b'\n', &self.text().as_bytes()[searched..]) {
                return Ok(Some(searched + found + 1));
            }
            searched = self.text().len();
            if !self.fill()? {
                return Ok((searched > offset).then_some(searched));
            }
        }
    }

    /// Reads until `needle` occurs at or after `offset`, and returns where it starts.
    pub fn find(&mut self, offset: usize, needle: &str) -> Result<Option<usize>, ReadError> {
        let mut searched = offset;
        loop {
            let text = self.text().as_bytes();
            if let Some(found) = memmem::find(&text[searched..], needle.as_bytes()) {
                return Ok(Some(searched + found));
            }
            searched = text.len().saturating_sub(needle.len()).max(offset);
            if !self.fill()? {
                return Ok(None);
            }
        }
    }

    /// The line and column of `offset`, in time linear in the text before it.
    pub fn position(&self, offset: usize) -> Position {
        self.position_after(&self.window[..self.index(offset)])
    }

    /// The offset of a position that another parser counted from the start of the text.
    pub fn offset(&self, position: Position) -> usize {
        let lines = self.text().split_inclusive('\n');
        let start: usize = lines
            .take(position.line.saturating_sub(1))
            .map(str::len)
            .sum();
        let line = self.text()[start..].chars().take_while(|&c| c != '\n');
        let before = line.take(position.column.saturating_sub(1));
        start + before.map(char::len_utf8).sum::<usize>()
    }

    /// An error in the input as a whole.
    #[cold]
    pub fn error(&self, cause: impl Into<Cause>) -> ReadError {
        ReadError::new(&self.name, cause)
    }

    /// An error that points at `offset` and shows its line. An offset at or past the end points
    /// just after the last thing written.
    #[cold]
    pub fn error_at(&self, offset: usize, cause: impl Into<Cause>) -> ReadError {
        let mut index = self.index(offset);
        if index == self.window.len() && self.fault.is_none() {
            index = self.window.trim_end().len();
        }
        let (before, after) = self.window.split_at(index);
        self.error(cause)
            .located(self.position_after(before), before, after)
    }

    /// Says something about the input as a whole. The note joins those of the next entry.
    pub fn note(&mut self, note: Note) {
        self.decoder.notes.push(note);
    }

    pub(crate) fn prefer(&mut self, encoding: Option<Encoding>) {
        self.decoder.prefer(encoding);
    }

    /// The notes on the input since this was last asked.
    pub(crate) fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.decoder.notes)
    }

    /// The position after `text`, which starts the window.
    fn position_after(&self, text: &str) -> Position {
        let width = |text: &str| {
            if self.decoder.is_ascii() {
                text.len()
            } else {
                text.chars().count()
            }
        };
        let Position { line, column } = self.origin;
        match memrchr(b'\n', text.as_bytes()) {
            None => Position {
                line,
                column: column + width(text),
            },
            Some(last) => Position {
                line: line + memchr_iter(b'\n', text.as_bytes()).count(),
                column: width(&text[last..]),
            },
        }
    }

    fn index(&self, offset: usize) -> usize {
        self.window
            .floor_char_boundary(self.consumed.saturating_add(offset))
    }

    /// Forgets consumed text, but for what an error may show of its line.
    fn slide(&mut self) {
        let cut = self
            .window
            .floor_char_boundary(self.consumed.saturating_sub(CONTEXT_BYTES));
        // Moving the rest must not cost more than reading the part that goes.
        if cut > 0 && cut >= self.text().len() {
            self.origin = self.position_after(&self.window[..cut]);
            self.window.drain(..cut);
            self.consumed -= cut;
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
