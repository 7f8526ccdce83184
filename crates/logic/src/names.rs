//! Writing any name so that it is read back as itself.

use std::borrow::Cow;

use crate::parse::{Rule, is_token};
use crate::syntax::truth_value;

/// A name as it is typed in a definition's head or in a list: bare if it is a word or a sign, and
/// [quoted](quoted_name) if not.
pub fn written_name(name: &str) -> Cow<'_, str> {
    quoted_unless(
        is_token(Rule::title, name) || is_token(Rule::symbol, name),
        name,
    )
}

/// A name in double quotes, with `\"`, `\\`, `\n`, `\r`, `\t` and `\u{...}` as escapes.
pub fn quoted_name(name: &str) -> String {
    let mut text = String::from('"');
    for character in name.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => text.extend(character.escape_default()),
            ' ' => text.push(' '),
            _ if character.is_control() || character.is_whitespace() || character == '\u{feff}' => {
                text.extend(character.escape_unicode());
            }
            _ => text.push(character),
        }
    }
    text + "\""
}

/// The name that a [quoted](quoted_name) one stands for. A backslash that starts no escape is kept.
pub fn unquoted_name(quoted: &str) -> String {
    let inner = quoted
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let mut rest = inner.unwrap_or(quoted);
    let mut name = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (character, length) = escape(after).unwrap_or(('\\', 0));
        name.push_str(before);
        name.push(character);
        rest = &after[length..];
    }
    name + rest
}

/// The character that the text after a backslash stands for, and the bytes that it takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let character = match text.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        character @ ('"' | '\\') => character,
        _ => {
            let rest = text.strip_prefix("u{")?;
            let digits = rest.bytes().take(7).position(|byte| byte == b'}')?;
            let code = u32::from_str_radix(&rest[..digits], 16).ok()?;
            return Some((char::from_u32(code)?, digits + "u{}".len()));
        }
    };
    Some((character, 1))
}

/// Whether a name is a word with no meaning of its own in a formula.
pub(crate) fn is_plain_word(name: &str) -> bool {
    is_token(Rule::word, name)
        && !is_token(Rule::keyword, name)
        && !name.starts_with("$element")
        && truth_value(name).is_none()
}

pub(crate) fn quoted_unless(is_bare: bool, name: &str) -> Cow<'_, str> {
    if is_bare {
        name.into()
    } else {
        quoted_name(name).into()
    }
}
