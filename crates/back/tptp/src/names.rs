//! TPTP can quote any printable ASCII, so few names need to change.

use qfdef_export::problem::{Names, Role, ascii};

pub(crate) fn new() -> Names {
    // Quotes, and the capital of a variable, are syntax and no change of name.
    Names::new(spell).evident_if(|name, spelling| {
        let is_quoted =
            spelling.starts_with(['"', '\'']) && spelling[1..spelling.len() - 1] == *name;
        is_quoted || spelling.eq_ignore_ascii_case(name)
    })
}

fn spell(name: &str, role: Role) -> String {
    match role {
        // Names in double quotes are distinct by definition.
        Role::Element => quoted(name, '"'),
        Role::Variable if is_word(name, u8::is_ascii_alphabetic) => {
            name[..1].to_ascii_uppercase() + &name[1..]
        }
        Role::Variable => format!(
            "X_{}",
            ascii(name, |c| c.is_ascii_alphanumeric() || c == '_')
        ),
        // E takes `f` and `'f'` for two symbols and cvc5 for one, so a word is never quoted.
        _ if is_word(name, u8::is_ascii_lowercase) => name.to_owned(),
        _ => quoted(name, '\''),
    }
}

fn is_word(name: &str, is_initial: fn(&u8) -> bool) -> bool {
    let is_inner = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    name.as_bytes().first().is_some_and(is_initial) && name.bytes().all(is_inner)
}

fn quoted(name: &str, quote: char) -> String {
    let text = ascii(name, |_| true);
    if quote == '\'' && is_word(&text, u8::is_ascii_lowercase) {
        return text;
    }
    let text = text
        .replace('\\', r"\\")
        .replace(quote, &format!("\\{quote}"));
    format!("{quote}{text}{quote}")
}
