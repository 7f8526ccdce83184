//! Cuts the text into lines and statements.
//!
//! GAP breaks long output with a backslash, even inside a number, so nothing else is looked at
//! before those breaks are taken out.

use qfdef_source::{ReadError, Source};

use crate::error::{Fault, GapError};

/// The grammar recurses on brackets. The deepest table has 32 of them.
pub(crate) const MAX_NESTING: usize = 64;

/// Pieces of another text put end to end, which remember where they came from.
#[derive(Default)]
pub(crate) struct Spliced {
    pub(crate) text: String,
    /// Where each piece starts, here and in the other text.
    pieces: Vec<(usize, usize)>,
}

impl Spliced {
    pub(crate) fn push(&mut self, piece: &str, origin: usize) {
        let here = self.text.len();
        let adjoins = |&(start, from): &(usize, usize)| from + (here - start) == origin;
        if !self.pieces.last().is_some_and(adjoins) {
            self.pieces.push((here, origin));
        }
        self.text.push_str(piece);
    }

    /// The offset in the other text of an offset in this one.
    pub(crate) fn origin(&self, offset: usize) -> usize {
        let after = self.pieces.partition_point(|&(start, _)| start <= offset);
        let (start, from) = self.pieces[..after].last().copied().unwrap_or_default();
        from + (offset - start)
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        while self.pieces.pop_if(|(start, _)| *start > length).is_some() {}
    }

    /// Appends the line at `offset` and those that continue it. Returns the offset after them, or
    /// nothing at the end of the input.
    fn push_line(
        &mut self,
        source: &mut Source,
        offset: usize,
    ) -> Result<Option<usize>, ReadError> {
        let mut start = offset;
        while let Some(end) = source.line(start)? {
            let line = &source.text()[start..end];
            // An editor may have left blanks after the backslash.
            let Some(continued) = line.trim_ascii_end().strip_suffix('\\') else {
                if start == offset || !line.trim_ascii().is_empty() {
                    self.push(line, start);
                    return Ok(Some(end));
                }
                start = end;
                continue;
            };
            self.push(continued, start);
            start = end;
        }
        Ok((start > offset).then_some(start))
    }

    /// What `String(T)` shows between its quotes, if this line is such a string.
    fn unquoted(&self) -> Option<Self> {
        let inner = self.text.trim_ascii().strip_prefix('"')?;
        let inner = inner.trim_end_matches(';').strip_suffix('"')?;
        if !inner.starts_with('[') && !inner.starts_with("rec(") {
            return None;
        }
        let start = self.text.find('"')? + 1;
        let (mut plain, mut escaped) = (Self::default(), false);
        for (offset, character) in inner.char_indices() {
            escaped = character == '\\' && !escaped;
            if !escaped {
                plain.push(
                    character.encode_utf8(&mut [0; 4]),
                    self.origin(start + offset),
                );
            }
        }
        Some(plain)
    }
}

/// A line with its continuations, and the offset in the source after it.
pub(crate) struct Line {
    pub(crate) joined: Spliced,
    pub(crate) end: usize,
}

impl Line {
    /// The first line at or after `offset` that is not blank.
    pub(crate) fn at(source: &mut Source, mut offset: usize) -> Result<Option<Self>, ReadError> {
        let mut joined = Spliced::default();
        while let Some(end) = joined.push_line(source, offset)? {
            if !joined.text.trim().is_empty() {
                return Ok(Some(Self { joined, end }));
            }
            joined.truncate(0);
            offset = end;
        }
        Ok(None)
    }

    pub(crate) fn text(&self) -> &str {
        &self.joined.text
    }

    pub(crate) fn start(&self) -> usize {
        self.joined.origin(0)
    }

    /// Where to go on after this line of input. When GAP reads a pipe it echoes nothing, so an
    /// answer follows the prompts; what is typed has a semicolon or a continuation instead.
    pub(crate) fn answer_after_prompts(&self, source: &mut Source) -> Result<usize, ReadError> {
        let mut rest = self.text().trim_start();
        while is_prompt(rest) || rest.starts_with('>') {
            rest = rest
                .split_once('>')
                .map_or("", |(_, rest)| rest.trim_start());
        }
        let starts = ["[ [ ", "[ rec(", "rec(", "\"[ [ ", "* ", "+ "];
        if rest.contains(';') || !starts.iter().any(|start| rest.starts_with(start)) {
            return Ok(self.end);
        }
        Ok(match Self::at(source, self.end)? {
            Some(next) if next.text().trim_start().starts_with('>') => self.end,
            _ => self.joined.origin(self.text().len() - rest.len()),
        })
    }
}

/// Whether the line starts with one of GAP's prompts: `gap>`, `brk>` or `brk_2>` and so on.
pub(crate) fn is_prompt(line: &str) -> bool {
    let line = line.trim_ascii_start();
    let level = |c: char| c == '_' || c.is_ascii_digit();
    let rest = (line.strip_prefix("gap")).or_else(|| line.strip_prefix("brk"));
    rest.is_some_and(|rest| rest.trim_start_matches(level).starts_with('>'))
}

/// The lines up to one that leaves nothing open, without their comments.
pub(crate) struct Statements {
    pub(crate) joined: Spliced,
    pub(crate) end: usize,
    /// Set if the text broke off. `joined` is then the outermost list up to its last whole item.
    pub(crate) cut: Option<Fault>,
}

impl Statements {
    pub(crate) fn gather(source: &mut Source, first: Line) -> Result<Self, ReadError> {
        let Line { joined, mut end } = first;
        let mut joined = joined.unquoted().unwrap_or(joined);
        let mut brackets = Brackets::default();
        let mut scanned = 0;
        loop {
            let code = brackets.scan(&joined.text, scanned);
            let code = code.map_err(|at| source.error_at(joined.origin(at), GapError::TooDeep))?;
            if code < joined.text.len() {
                joined.truncate(code);
                joined.push("\n", joined.origin(code));
            }
            scanned = joined.text.len();
            if brackets.depth == 0 && !wants_value(&joined.text) {
                let cut = None;
                return Ok(Self { joined, end, cut });
            }
            match joined.push_line(source, end)? {
                Some(next) if !is_prompt(&joined.text[scanned..]) => end = next,
                _ => break,
            }
        }
        let cause = match brackets.depth {
            0 => GapError::NoValue,
            _ => GapError::Unclosed,
        };
        let last = joined.text[..scanned].trim_end().len();
        let cut = Some(Fault::new(joined.origin(last), cause));
        joined.truncate(brackets.last_item);
        if brackets.last_item > 0 {
            joined.push("]", end);
        }
        Ok(Self { joined, end, cut })
    }
}

fn wants_value(text: &str) -> bool {
    let text = text.trim_ascii_end();
    text.ends_with(":=") || text == "return"
}

#[derive(Default)]
struct Brackets {
    depth: usize,
    /// The offset after the last bracket that closed inside the outermost one.
    last_item: usize,
}

impl Brackets {
    /// Follows the brackets of the last line, which starts at `from`. Returns where its comment
    /// starts, or its end; or, as the error, where the brackets get too deep.
    fn scan(&mut self, text: &str, from: usize) -> Result<usize, usize> {
        let bytes = text.as_bytes();
        let mut offset = from;
        while let Some(plain) = next_mark(&bytes[offset..]) {
            let at = offset + plain;
            offset = at + 1;
            match bytes[at] {
                b'#' => return Ok(at),
                b'"' => offset = string_end(bytes, at),
                b'[' | b'(' if self.depth == MAX_NESTING => return Err(at),
                b'[' | b'(' => self.depth += 1,
                _ => {
                    self.depth = self.depth.saturating_sub(1);
                    if self.depth == 1 {
                        self.last_item = offset;
                    }
                }
            }
        }
        Ok(bytes.len())
    }
}

/// The first bracket, quote or comment sign.
fn next_mark(bytes: &[u8]) -> Option<usize> {
    const BLOCK: usize = 32;
    let is_mark = |&byte: &u8| matches!(byte, b'[' | b']' | b'(' | b')' | b'"' | b'#');
    // Without an early exit, the test of a block becomes vector code.
    let is_plain =
        |block: &&[u8; BLOCK]| block.iter().fold(0, |n, b| n | u8::from(is_mark(b))) == 0;
    let plain = BLOCK * bytes.as_chunks().0.iter().take_while(is_plain).count();
    Some(plain + bytes[plain..].iter().position(is_mark)?)
}

/// The offset after the string whose quote is at `start`. One that is not closed ends with its line.
pub(crate) fn string_end(bytes: &[u8], start: usize) -> usize {
    let mut offset = start + 1;
    while let Some(&byte) = bytes.get(offset) {
        offset += 1;
        match byte {
            b'"' | b'\n' => break,
            b'\\' if matches!(bytes.get(offset), Some(b'"' | b'\\')) => offset += 1,
            _ => {}
        }
    }
    offset
}
