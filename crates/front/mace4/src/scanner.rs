//! Tokens and lines, read from a source as they are needed.

use memchr::{memchr, memrchr};
use qfdef_source::{Cause, Note, ReadError, Source, leading_number};

use crate::fault::Fault;
use crate::names;

/// A reading position that sees whole lines only, so that no token is ever seen in part.
///
/// Offsets stay valid until [`release`](Self::release).
pub(crate) struct Scanner<'a> {
    source: &'a mut Source,
    at: usize,
    /// The end of the whole lines that have arrived.
    ready: usize,
    /// The place in the input, from 1, of the model that is being read.
    model: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(source: &'a mut Source, model: usize) -> Self {
        Self {
            source,
            at: 0,
            ready: 0,
            model,
        }
    }

    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// The rest of the current line and any whole lines after it.
    #[inline]
    pub(crate) fn rest(&self) -> &str {
        &self.source.text()[self.at..self.ready]
    }

    /// The text from `start` to here.
    pub(crate) fn since(&self, start: usize) -> &str {
        &self.source.text()[start..self.at]
    }

    /// The rest of the current line, without its end.
    #[inline]
    pub(crate) fn line(&self) -> &str {
        let rest = self.rest();
        &rest[..memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())]
    }

    /// Whether the input stops in the current line, before any line end.
    pub(crate) fn in_unended_line(&self) -> bool {
        self.line().len() == self.rest().len()
    }

    #[inline]
    pub(crate) fn advance(&mut self, length: usize) {
        self.at += length;
    }

    pub(crate) fn return_to(&mut self, offset: usize) {
        self.at = offset;
    }

    pub(crate) fn skip_line(&mut self) {
        self.at += self.line().len();
    }

    /// Lets the source forget what has been read.
    pub(crate) fn release(&mut self) {
        self.source.consume(self.at);
        self.ready -= std::mem::take(&mut self.at);
    }

    /// Waits for another line, and says whether one came.
    fn pull(&mut self) -> Result<bool, ReadError> {
        let Some(end) = self.source.line(self.ready)? else {
            return Ok(false);
        };
        let later = memrchr(b'\n', &self.source.text().as_bytes()[end..]);
        self.ready = later.map_or(end, |last| end + last + 1);
        Ok(true)
    }

    /// Passes white space, and says whether any text follows.
    #[inline]
    pub(crate) fn skip_space(&mut self) -> Result<bool, ReadError> {
        loop {
            let rest = self.rest();
            self.at += rest.len() - rest.trim_start().len();
            if self.at < self.ready {
                return Ok(true);
            }
            if !self.pull()? {
                return Ok(false);
            }
        }
    }

    /// Passes white space and comments, and says whether any text follows.
    #[inline]
    pub(crate) fn skip_blank(&mut self) -> Result<bool, ReadError> {
        let rest = &self.source.text().as_bytes()[self.at..self.ready];
        let spaces = rest.len() - rest.trim_ascii_start().len();
        self.at += spaces;
        match rest.get(spaces) {
            Some(byte) if byte.is_ascii_graphic() && *byte != b'%' => Ok(true),
            _ => self.skip_any_blank(),
        }
    }

    #[cold]
    fn skip_any_blank(&mut self) -> Result<bool, ReadError> {
        while self.skip_space()? {
            if !self.rest().starts_with('%') {
                return Ok(true);
            }
            self.skip_comment()?;
        }
        Ok(false)
    }

    /// Passes the comment that starts here: a line, or a block from `%BEGIN` to `END%`.
    pub(crate) fn skip_comment(&mut self) -> Result<(), ReadError> {
        if !self.rest().starts_with("%BEGIN") {
            self.skip_line();
        } else if !self.skip_past("END%")? {
            return Err(self.error_at(usize::MAX, Fault::Expected("`END%` to close the comment")));
        }
        Ok(())
    }

    /// Moves past the next `needle`, which lies within one line, or else to the end of the input.
    pub(crate) fn skip_past(&mut self, needle: &str) -> Result<bool, ReadError> {
        loop {
            if let Some(found) = self.rest().find(needle) {
                self.at += found + needle.len();
                return Ok(true);
            }
            self.at = self.ready;
            if !self.pull()? {
                return Ok(false);
            }
        }
    }

    /// Takes `token`, in any case, if it is next after white space and comments.
    #[inline]
    pub(crate) fn eat(&mut self, token: &str) -> Result<bool, ReadError> {
        self.skip_blank()?;
        Ok(self.eat_here(token))
    }

    /// Takes `token`, in any case, if it starts just here. This never waits.
    #[inline]
    pub(crate) fn eat_here(&mut self, token: &str) -> bool {
        let start = self.source.text().as_bytes()[self.at..self.ready].get(..token.len());
        let found = start.is_some_and(|start| start.eq_ignore_ascii_case(token.as_bytes()));
        if found {
            self.at += token.len();
        }
        found
    }

    #[inline]
    pub(crate) fn expect(&mut self, token: &str, what: &'static str) -> Result<(), ReadError> {
        if self.eat(token)? {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    /// Reads the items of a list whose `[` has been read.
    pub(crate) fn items(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if self.eat("]")? {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(",")? {
                return self.expect("]", "`,` or `]`");
            }
        }
    }

    pub(crate) fn number(&mut self, what: &'static str) -> Result<usize, ReadError> {
        self.skip_blank()?;
        let (value, digits) =
            leading_number(self.rest().as_bytes()).ok_or_else(|| self.expected(what))?;
        self.at += digits;
        Ok(value)
    }

    /// Reads a symbol, with its double quotes if it has any.
    pub(crate) fn name(&mut self) -> Result<&str, ReadError> {
        self.skip_blank()?;
        let start = self.at;
        let name = names::leading(self.rest()).ok_or_else(|| self.expected("a symbol"))?;
        self.at += name.len();
        Ok(self.since(start))
    }

    /// The error for something else where `what` should be, or for the end of the input there.
    #[cold]
    pub(crate) fn expected(&self, what: &'static str) -> ReadError {
        self.error_or_cut(Fault::Expected(what), None)
    }

    /// An error here, unless the input stops so soon that it must have been cut.
    #[cold]
    pub(crate) fn error_or_cut(&self, cause: impl Into<Cause>, table: Option<&str>) -> ReadError {
        let closed = self.rest().trim_end().ends_with(['.', ']', ')']);
        if self.in_unended_line() && !closed {
            return self.cut(table);
        }
        self.error_at(self.at, cause)
    }

    #[cold]
    pub(crate) fn cut(&self, table: Option<&str>) -> ReadError {
        let (model, table) = (self.model, table.map(str::to_owned));
        self.error_at(usize::MAX, Fault::Cut { model, table })
    }

    /// Adds the symbol that was being read to an error that says that the input was cut.
    #[cold]
    pub(crate) fn within(&self, name: &str, error: ReadError) -> ReadError {
        match error.fault().downcast_ref() {
            Some(Fault::Cut { .. }) => self.cut(Some(name)),
            _ => error,
        }
    }

    #[cold]
    pub(crate) fn error_at(&self, offset: usize, cause: impl Into<Cause>) -> ReadError {
        self.source.error_at(offset, cause)
    }

    pub(crate) fn note(&mut self, text: impl AsRef<str>) {
        self.source.note(Note::new(text));
    }
}

/// What follows `word`, if `text` starts with it in any case.
#[inline]
pub(crate) fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let start = text.as_bytes().get(..word.len())?;
    start
        .eq_ignore_ascii_case(word.as_bytes())
        .then(|| &text[word.len()..])
}
