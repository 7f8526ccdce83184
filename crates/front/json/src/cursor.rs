//! JSON tokens, read from a source as they are needed.

use qfdef_source::{Cause, ReadError, Source, leading_number};

use crate::fault::Fault;

/// A structure's text is kept up to this length, so that errors can point back into it.
const KEPT_BYTES: usize = 1 << 16;

/// A place in the text, counted from where the cursor began.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

/// A reading position. Each method skips white space first, and none waits for text past its token.
pub(crate) struct Cursor<'a> {
    source: &'a mut Source,
    /// The offset in the source's text.
    at: usize,
    released: usize,
    /// How many marks will be returned to. No text is released while there are any.
    pub(crate) pins: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(source: &'a mut Source) -> Self {
        Self {
            source,
            at: 0,
            released: 0,
            pins: 0,
        }
    }

    /// The text from here on that has arrived.
    #[inline]
    pub(crate) fn rest(&self) -> &str {
        &self.source.text()[self.at..]
    }

    #[inline]
    pub(crate) fn advance(&mut self, length: usize) {
        self.at += length;
    }

    /// Lets the source forget what has been read.
    pub(crate) fn release(&mut self) {
        self.source.consume(self.at);
        self.released += std::mem::take(&mut self.at);
    }

    /// Keeps a long list from piling up in memory.
    pub(crate) fn release_if_long(&mut self) {
        if self.pins == 0 && self.at + self.released > KEPT_BYTES {
            self.release();
        }
    }

    /// The place of the next token.
    pub(crate) fn mark(&mut self) -> Result<Mark, ReadError> {
        self.peek()?;
        Ok(self.here())
    }

    pub(crate) fn here(&self) -> Mark {
        Mark(self.released + self.at)
    }

    /// Goes to a mark that was pinned.
    pub(crate) fn seek(&mut self, mark: Mark) {
        self.at = mark.0 - self.released;
    }

    /// The text from `mark` to here, unless it was released.
    pub(crate) fn since(&self, mark: Mark) -> Option<&str> {
        Some(&self.source.text()[mark.0.checked_sub(self.released)?..self.at])
    }

    /// The first byte of the next token.
    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>, ReadError> {
        loop {
            match self.byte(0)? {
                Some(byte) if byte.is_ascii_whitespace() => self.at += 1,
                other => return Ok(other),
            }
        }
    }

    #[inline]
    fn byte(&mut self, ahead: usize) -> Result<Option<u8>, ReadError> {
        loop {
            match self.source.text().as_bytes().get(self.at + ahead).copied() {
                None if self.source.fill()? => {}
                byte => return Ok(byte),
            }
        }
    }

    #[inline]
    pub(crate) fn eat(&mut self, token: u8) -> Result<bool, ReadError> {
        let found = self.peek()? == Some(token);
        self.at += usize::from(found);
        Ok(found)
    }

    #[inline]
    pub(crate) fn expect(&mut self, token: u8, what: &'static str) -> Result<(), ReadError> {
        if self.eat(token)? {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    /// Reads a list, calling `item` at the start of each item.
    pub(crate) fn list(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.expect(b'[', "a list")?;
        if self.eat(b']')? {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(b',')? {
                return self.expect(b']', "`,` or `]`");
            }
        }
    }

    /// A whole number without a sign.
    pub(crate) fn number(&mut self, what: &'static str) -> Result<usize, ReadError> {
        self.peek()?;
        let mut length = 0;
        while self.byte(length)?.is_some_and(|byte| byte.is_ascii_digit()) {
            length += 1;
        }
        let rest = self.rest().as_bytes();
        match leading_number(rest) {
            Some((value, _)) if !matches!(rest.get(length), Some(b'.' | b'e' | b'E')) => {
                self.at += length;
                Ok(value)
            }
            _ => Err(self.expected(what)),
        }
    }

    pub(crate) fn string(&mut self, what: &'static str) -> Result<String, ReadError> {
        let (length, plain) = self.string_length(what)?;
        let quoted = &self.rest()[..length];
        let string = if plain {
            quoted[1..length - 1].to_owned()
        } else {
            serde_json::from_str(quoted).map_err(|_| self.error(Fault::BadString))?
        };
        self.at += length;
        Ok(string)
    }

    /// The length of the string that comes next, and whether it is free of escapes.
    fn string_length(&mut self, what: &'static str) -> Result<(usize, bool), ReadError> {
        if self.peek()? != Some(b'"') {
            return Err(self.expected(what));
        }
        let (mut length, mut plain) = (1, true);
        loop {
            match self.byte(length)? {
                Some(b'"') => return Ok((length + 1, plain)),
                Some(b'\\') => (length, plain) = (length + 2, false),
                Some(b' '..) => length += 1,
                Some(b'\n') => {
                    return Err(self.error(Fault::Expected("this string to end on its line")));
                }
                Some(_) => return Err(self.error(Fault::BadString)),
                None => return Err(self.source.error_at(usize::MAX, Fault::Cut("`\"`"))),
            }
        }
    }

    /// Passes over a value of any depth, checking only that its brackets balance in number.
    pub(crate) fn skip_value(&mut self) -> Result<(), ReadError> {
        if matches!(self.peek()?, Some(b',' | b']' | b'}')) {
            return Err(self.expected("a value"));
        }
        let mut depth = 0usize;
        loop {
            match self.byte(0)? {
                None => return Err(self.expected("the rest of a value")),
                Some(b',' | b']' | b'}') if depth == 0 => return Ok(()),
                Some(b'"') => {
                    self.at += self.string_length("a string")?.0;
                    if depth == 0 {
                        return Ok(());
                    }
                    continue;
                }
                Some(b'[' | b'{') => depth += 1,
                Some(b']' | b'}') => depth -= 1,
                Some(_) => {}
            }
            self.at += 1;
        }
    }

    #[cold]
    pub(crate) fn expected(&self, what: &'static str) -> ReadError {
        self.error(match self.rest() {
            "" => Fault::Cut(what),
            _ => Fault::Expected(what),
        })
    }

    #[cold]
    pub(crate) fn error(&self, cause: impl Into<Cause>) -> ReadError {
        self.source.error_at(self.at, cause)
    }

    /// An error at `mark`, or here if the text there was released.
    #[cold]
    pub(crate) fn error_at(&self, mark: Mark, cause: impl Into<Cause>) -> ReadError {
        let offset = mark.0.checked_sub(self.released);
        self.source.error_at(offset.unwrap_or(self.at), cause)
    }
}
