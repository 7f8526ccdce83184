//! Comments, and the lines that make up one statement.

use qfdef_logic::MAX_NESTING;
use qfdef_source::{ReadError, Source};

use crate::fault::{Fault, Result, at};

/// A definition whose line ends in one of these goes on, as does any statement after a comma.
const OPEN_ENDINGS: [&str; 8] = [
    ":=", " and", " or", " then", " else", " where", "\nwhere", " &",
];

/// The bytes of a line that are outside quotes, with their offsets. A quote that is not closed
/// comes last.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut bytes = line.bytes().enumerate();
    std::iter::from_fn(move || {
        loop {
            let first = bytes.next()?;
            if first.1 != b'"' {
                return Some(first);
            }
            loop {
                match bytes.next() {
                    Some((_, b'"')) => break,
                    Some((_, b'\\')) => drop(bytes.next()),
                    Some(_) => {}
                    None => return Some(first),
                }
            }
        }
    })
}

/// A line without its comment.
pub(crate) fn content(line: &str) -> &str {
    unquoted(line)
        .find(|&(_, byte)| byte == b'#')
        .map_or(line, |(at, _)| &line[..at])
}

/// Follows the brackets of `line`, which lies at `offset`, keeping those that are open.
pub(crate) fn track_brackets(line: &str, offset: usize, open: &mut Vec<(usize, u8)>) -> Result<()> {
    for (index, byte) in unquoted(line) {
        match byte {
            b'"' => return Err(at(offset + index, Fault::Unclosed('"'))),
            b'(' | b'[' | b'{' if open.len() == MAX_NESTING => {
                return Err(at(offset + index, Fault::TooDeep));
            }
            b'(' | b'[' | b'{' => open.push((offset + index, byte)),
            b')' | b']' | b'}' => drop(open.pop()),
            _ => {}
        }
    }
    Ok(())
}

/// Whether a statement that reads `text` so far goes on in the next line.
pub(crate) fn is_open_ended(text: &str) -> bool {
    let text = text.trim_end();
    text.ends_with(',')
        || OPEN_ENDINGS.iter().any(|ending| text.ends_with(ending)) && text.contains(":=")
}

/// Lines of the text with their comments blanked out, so that offsets within them stay true.
pub(crate) struct Lines {
    pub(crate) text: String,
    pub(crate) start: usize,
}

impl Lines {
    pub(crate) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    fn push(&mut self, line: &str) {
        let content = content(line);
        self.text += content;
        self.text
            .extend(std::iter::repeat_n(' ', line.len() - content.len()));
    }
}

/// The first line at or after `start` that is neither blank nor one of a table's rules.
pub(crate) fn line(
    source: &mut Source,
    mut start: usize,
) -> std::result::Result<Option<Lines>, ReadError> {
    while let Some(end) = source.line(start)? {
        let mut lines = Lines {
            text: String::new(),
            start,
        };
        lines.push(&source.text()[start..end]);
        if !lines.text.trim().is_empty() && !crate::table::is_rule(&lines.text) {
            return Ok(Some(lines));
        }
        start = end;
    }
    Ok(None)
}

/// Whether `lines` are a definition whose named parts start on the next line, as they are printed.
fn has_parts_below(source: &mut Source, lines: &Lines) -> std::result::Result<bool, ReadError> {
    if !lines.text.contains(":=") {
        return Ok(false);
    }
    let Some(end) = source.line(lines.end())? else {
        return Ok(false);
    };
    let mut words = content(&source.text()[lines.end()..end]).split_whitespace();
    let is_name =
        |word: &str| word.starts_with(|first: char| first.is_alphabetic() || first == '"');
    Ok(words.next() == Some("where") && words.next().is_none_or(is_name))
}

/// The statement that starts with the first [`line`] at or after `start`.
pub(crate) fn statement(
    source: &mut Source,
    start: usize,
) -> std::result::Result<Option<Lines>, ReadError> {
    let Some(mut lines) = line(source, start)? else {
        return Ok(None);
    };
    let mut open = Vec::new();
    let mut last = 0;
    let mut goes_on = false;
    loop {
        track_brackets(&lines.text[last..], lines.start + last, &mut open)
            .map_err(|fault| source.error_at(fault.offset, fault.cause))?;
        if open.is_empty() && !lines.text[last..].trim().is_empty() {
            goes_on = is_open_ended(&lines.text);
        }
        if open.is_empty() && !goes_on && !has_parts_below(source, &lines)? {
            return Ok(Some(lines));
        }
        let Some(end) = source.line(lines.end())? else {
            return match open.first() {
                Some(&(offset, bracket)) => {
                    Err(source.error_at(offset, Fault::Unclosed(bracket.into())))
                }
                None => Ok(Some(lines)),
            };
        };
        last = lines.text.len();
        lines.push(&source.text()[lines.end()..end]);
    }
}
