//! How LADR, the library under Mace4, spells symbols.

use crate::draft::Kind;

/// The operators that LADR knows from the start, and that a theory may use for a relation.
pub(crate) const COMPARISONS: [&str; 10] =
    ["==", "!==", "<", "<=", ">", ">=", "@<", "@<=", "@>", "@>="];
/// Those that a theory may use for a function, with `-` and `'` unary.
pub(crate) const OPERATORS: [&str; 9] = ["+", "*", "@", "/", "\\", "^", "v", "-", "'"];
/// Words that mean something else in a formula.
const RESERVED: [&str; 4] = ["all", "exists", "if", "end_of_list"];

pub(crate) fn is_ordinary(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '$')
}

pub(crate) fn is_special(character: char) -> bool {
    "+-*/\\^<>=`~?@&|!#';".contains(character)
}

/// The symbol that starts `text`. This takes more than LADR would, such as letters beyond ASCII.
pub(crate) fn leading(text: &str) -> Option<&str> {
    let length = match text.strip_prefix('"') {
        Some(inside) => {
            inside
                .find(['"', '\n'])
                .filter(|&end| inside[end..].starts_with('"'))?
                + 2
        }
        None => {
            let ends =
                |c: char| c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | ',' | '%');
            text.find(ends).unwrap_or(text.len())
        }
    };
    (length > 0).then(|| &text[..length])
}

/// Whether Mace4 could have made up this function: `c1`, `c2`, ... or `f1`, `f2`, ...
pub(crate) fn looks_skolem(name: &str, arity: usize) -> bool {
    let number = name.strip_prefix(if arity == 0 { 'c' } else { 'f' });
    number.is_some_and(|number| !number.starts_with('0') && is_numeral(number))
}

pub(crate) fn is_numeral(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// A spelling that all LADR programs take for a symbol of this shape: the name itself if it is
/// safe, and otherwise the name in double quotes.
pub(crate) fn spell(name: &str, arity: usize, kind: Kind) -> String {
    let unquotable = |c: char| c == '"' || c.is_control();
    let inside = name
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    if is_safe(name, arity, kind) || inside.is_some_and(|inside| !inside.contains(unquotable)) {
        return name.to_owned();
    }
    format!("\"{}\"", name.replace(unquotable, "_"))
}

fn is_safe(name: &str, arity: usize, kind: Kind) -> bool {
    if name.chars().all(is_ordinary) {
        let variable = arity == 0 && name.starts_with(|c| ('u'..='z').contains(&c));
        return !(variable
            || is_numeral(name)
            || name.starts_with('$')
            || RESERVED.contains(&name));
    }
    match name {
        _ if arity == 0 => false,
        "!==" => false,
        "-" => arity == 1 && kind == Kind::Function,
        // One character cannot be split into pieces, as a longer undeclared operator is.
        "~" | "?" | "!" | "`" | ";" => true,
        _ => COMPARISONS.contains(&name) || OPERATORS.contains(&name),
    }
}
