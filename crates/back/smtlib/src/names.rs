//! Which words are reserved depends on the solver, its version and the logic, and bars do not
//! free them. So every name of the user's gets a prefix.

use qfdef_export::problem::{Role, ascii};

pub(crate) fn spell(name: &str, role: Role) -> String {
    let prefix = match role {
        Role::Element => "e_",
        Role::Operation(_) => "op_",
        Role::Relation(_) => "rel_",
        Role::Variable if !is_indexed_letter(name) => "var_",
        Role::Variable | Role::Helper => "",
    };
    let spelling = prefix.to_owned() + &ascii(name, |c| !matches!(c, '|' | '\\'));
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
    if spelling.chars().all(is_plain) {
        spelling
    } else {
        format!("|{spelling}|")
    }
}

/// Such as `x` and `y12`, which nothing reserves.
fn is_indexed_letter(name: &str) -> bool {
    let index = name.strip_prefix(|c: char| c.is_ascii_alphabetic());
    index.is_some_and(|index| index.bytes().all(|byte| byte.is_ascii_digit()))
}
