//! A name that is legal in LADR stays as it is, so that a formula fits the user's own Mace4 files.
//! Any other goes in double quotes.

use qfdef_export::problem::{Role, ascii};

/// Signs that can be applied like words: the single characters with no logical meaning, and the
/// longer ones that are declared by default.
const SIGNS: [&str; 22] = [
    "!==", "+", "*", "@", "/", "\\", "^", "'", "~", "!", "?", ";", "`", "<", ">", "<=", ">=", "==",
    "@<", "@<=", "@>", "@>=",
];
const KEYWORDS: [&str; 4] = ["all", "exists", "if", "end_of_list"];

pub(crate) fn spell(name: &str, role: Role) -> String {
    match role {
        Role::Variable if is_word(name) && starts_like_variable(name) && name != "v" => name.into(),
        Role::Variable => format!(
            "x_{}",
            ascii(name, |c| c.is_ascii_alphanumeric() || c == '_')
        ),
        _ if is_legal(name, role) => name.into(),
        // Nothing can be escaped between the quotes.
        _ => format!(
            "\"{}\"",
            name.replace(|c: char| c == '"' || c.is_control(), "_")
        ),
    }
}

/// Whether a symbol of arity 2 stands between its arguments by default.
pub(crate) fn is_infix(name: &str, is_term: bool) -> bool {
    let signs: &[&str] = if is_term {
        &["+", "*", "@", "/", "\\", "^", "v"]
    } else {
        &["<", ">", "<=", ">=", "==", "@<", "@<=", "@>", "@>="]
    };
    signs.contains(&name)
}

fn is_numeral(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_legal(name: &str, role: Role) -> bool {
    let stands_alone = matches!(role, Role::Element | Role::Operation(0) | Role::Relation(0));
    if is_quoted(name) {
        true
    } else if is_word(name) {
        // Mace4 takes a numeral for an element, and `$` begins the names that are built in.
        let is_reserved = KEYWORDS.contains(&name) || name.starts_with('$');
        let is_misread = (is_numeral(name) && role != Role::Element)
            || (stands_alone && starts_like_variable(name));
        !is_reserved && !is_misread
    } else {
        (SIGNS.contains(&name) && !stands_alone) || (name == "-" && role == Role::Operation(1))
    }
}

fn is_quoted(name: &str) -> bool {
    let inner = name
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inner.is_some_and(|inner| !inner.contains(|c: char| c == '"' || c.is_control()))
}

fn is_word(name: &str) -> bool {
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
    !name.is_empty() && name.bytes().all(is_letter)
}

fn starts_like_variable(name: &str) -> bool {
    name.starts_with(|c| matches!(c, 'u'..='z'))
}
