//! Elements as Python literals without spaces: `3`, `-1`, `'a'` and `(0,1)`.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether Python prints some integer as `text`.
pub(crate) fn is_integer(text: &str) -> bool {
    text.parse::<i64>()
        .is_ok_and(|number| number.to_string() == text)
}

/// Whether `word` looks like a number, a string or a tuple.
pub(crate) fn is_literal(word: &str) -> bool {
    let is_number = word.parse::<f64>().is_ok() && !word.contains(char::is_alphabetic);
    is_number || string_value(word).is_some() || word.starts_with('(') && word.ends_with(')')
}

/// Whether `word` is the start of a literal that a space has cut in two.
pub(crate) fn is_broken(word: &str) -> bool {
    word.starts_with(['\'', '"', '(']) && !is_literal(word)
}

/// One spelling for all those of a literal: `"a"` is `'a'`.
pub(crate) fn normalised(word: &str) -> Cow<'_, str> {
    match string_value(word) {
        Some(value) => string_literal(&value).into(),
        None if word.contains('"') && !word.contains(['\'', '\\']) => word.replace('"', "'").into(),
        None => word.into(),
    }
}

/// The text that a string literal stands for.
pub(crate) fn string_value(word: &str) -> Option<String> {
    let quote = word
        .chars()
        .next()
        .filter(|first| matches!(first, '\'' | '"'))?;
    let mut rest = word[1..].strip_suffix(quote)?;
    let mut value = String::new();
    loop {
        let Some(at) = rest.find(['\\', quote]) else {
            return Some(value + rest);
        };
        let (character, length) = escape(rest[at..].strip_prefix('\\')?)?;
        value.push_str(&rest[..at]);
        value.push(character);
        rest = &rest[at + 1 + length..];
    }
}

/// The character that the text after a backslash stands for, and the bytes that it takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let digits = match text.chars().next()? {
        'n' => return Some(('\n', 1)),
        'r' => return Some(('\r', 1)),
        't' => return Some(('\t', 1)),
        character @ ('\\' | '\'' | '"') => return Some((character, 1)),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return Some(('\\', 0)),
    };
    let code = u32::from_str_radix(text.get(1..=digits)?, 16).ok()?;
    Some((char::from_u32(code)?, 1 + digits))
}

/// A string literal with no white space and no `#`, at which a line would be cut.
pub(crate) fn string_literal(value: &str) -> String {
    let mut literal = String::from('\'');
    for character in value.chars() {
        // Writing to a string cannot fail.
        let _ = match character {
            '\'' | '\\' => write!(literal, "\\{character}"),
            ' ' | '#' => write!(literal, "\\x{:02x}", u32::from(character)),
            _ if character.is_whitespace() || character.is_control() => {
                write!(literal, "\\u{:04x}", u32::from(character))
            }
            _ => write!(literal, "{character}"),
        };
    }
    literal + "'"
}
