//! Passes over the text of a document before it is parsed.

use crate::tree::MAX_NESTING;

const NO_BREAK_SPACE: &str = "\u{a0}";

/// Editors put tabs in indentation and web pages put no-break spaces anywhere, but YAML takes
/// neither for a space. Outside quotes each becomes one, which moves no line or column.
pub(crate) fn with_plain_spaces(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let rest = line.trim_start_matches([' ', '\t', '\u{a0}']);
        spaced.extend(line[..line.len() - rest.len()].chars().map(|_| ' '));
        let mut copied = 0;
        if rest.contains(NO_BREAK_SPACE) {
            for (at, _) in unquoted(rest).filter(|&(at, _)| follows_no_break_space(rest, at + 1)) {
                spaced += &rest[copied..at + 1 - NO_BREAK_SPACE.len()];
                spaced.push(' ');
                copied = at + 1;
            }
        }
        spaced += &rest[copied..];
    }
    spaced
}

/// Where brackets pass the limit. The parser would say so too, but only after time quadratic in
/// their depth.
pub(crate) fn too_deep(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in unquoted(text) {
        match byte {
            b'[' | b'{' if depth == MAX_NESTING => return Some(at),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// The bytes outside quotes and comments, with their offsets. A quote ends with its line.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut closer = None;
    let mut is_escaped = false;
    text.bytes().enumerate().filter(move |&(at, byte)| {
        let Some(end) = closer else {
            if matches!(byte, b'"' | b'\'' | b'#') && starts_value(text, at) {
                closer = Some(if byte == b'#' { b'\n' } else { byte });
            }
            return closer.is_none();
        };
        if byte == b'\n' || (byte == end && !is_escaped && !text[at..].starts_with("''")) {
            closer = None;
        }
        let escapes = match end {
            b'"' => byte == b'\\',
            _ => byte == end,
        };
        is_escaped = closer.is_some() && escapes && !is_escaped;
        false
    })
}

fn starts_value(text: &str, at: usize) -> bool {
    let previous = text.as_bytes()[..at].last();
    previous.is_none_or(|byte| byte.is_ascii_whitespace() || b"[{,:".contains(byte))
        || follows_no_break_space(text, at)
}

fn follows_no_break_space(text: &str, at: usize) -> bool {
    text.as_bytes()[..at].ends_with(NO_BREAK_SPACE.as_bytes())
}
