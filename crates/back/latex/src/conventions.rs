//! How mathematicians write the usual names.

use crate::escape::{self, GREEK};

/// Where a symbol stands among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    /// Before a bracket, or alone.
    Applied,
    Prefix,
    Postfix,
    Infix,
    /// A user's macro with `#1`, `#2` and so on.
    Template,
}

const MEETS: &[&str] = &["meet", "^", "/\\", "wedge", "inf", "glb", "∧"];
const JOINS: &[&str] = &["join", "v", "\\/", "vee", "sup", "lub", "∨"];

const BINARY: &[(&[&str], &str)] = &[
    (MEETS, r"\wedge"),
    (JOINS, r"\vee"),
    (
        &[
            "*", ".", "mul", "mult", "times", "prod", "product", "dot", "cdot",
        ],
        r"\cdot",
    ),
    (&["+", "add", "plus", "sum"], "+"),
    (&["-", "sub", "minus"], "-"),
    (&["/", "rdiv"], r"\mathbin{/}"),
    (&["\\", "ldiv"], r"\mathbin{\backslash}"),
    (&["->", "imp", "impl", "implies", "arrow"], r"\to"),
    (&["=>"], r"\Rightarrow"),
    (&["o", "circ", "compose"], r"\circ"),
    (&["oplus"], r"\oplus"),
    (&["odot"], r"\odot"),
    (&["otimes"], r"\otimes"),
];

const POSTFIX: &[(&[&str], &str)] = &[
    (&["'", "′", "comp", "compl", "complement"], "'"),
    (&["inv", "inverse", "^-1", "^{-1}", "-1", "⁻¹"], "^{-1}"),
    (&["*", "star"], "^{*}"),
];

const PREFIX: &[(&[&str], &str)] = &[
    (&["-", "minus"], "{-}"),
    (&["~"], r"{\sim}"),
    (&["¬", "not", "neg"], r"\lnot"),
];

const COMPARISONS: &[(&[&str], &str)] = &[
    (&["<=", "le", "leq"], r"\le"),
    (&[">=", "ge", "geq"], r"\ge"),
    (&["<", "lt"], "<"),
    (&[">", "gt"], ">"),
    (&["~"], r"\sim"),
    (&["|"], r"\mid"),
];

const CONSTANTS: &[(&[&str], &str)] = &[
    (&["zero"], "0"),
    (&["one"], "1"),
    (&["bot", "bottom"], r"\bot"),
    (&["top"], r"\top"),
];

/// Whether a semilattice operation or an order of this name is read from the top down.
pub(crate) fn is_dual(name: &str) -> bool {
    let others = [
        "+", "max", "or", "|", "cup", "union", "lcm", "∪", "⊔", ">=", "ge", "geq", ">", "gt", "≥",
    ];
    let name = name.to_ascii_lowercase();
    JOINS.contains(&&*name) || others.contains(&&*name)
}

/// The sign that is customary for a symbol, if there is one.
pub(crate) fn sign(name: &str, arity: usize, is_relation: bool) -> Option<(Fixity, String)> {
    let find = |table: &[(&[&str], &str)], fixity| {
        let is_named = |names: &[&str]| {
            let is_word = name.len() > 2;
            names
                .iter()
                .any(|known| *known == name || (is_word && known.eq_ignore_ascii_case(name)))
        };
        let row = table.iter().find(|row| is_named(row.0))?;
        Some((fixity, row.1.to_owned()))
    };
    let known = match (arity, is_relation) {
        (0, false) => find(CONSTANTS, Fixity::Applied),
        (1, false) => find(POSTFIX, Fixity::Postfix).or_else(|| find(PREFIX, Fixity::Prefix)),
        (2, false) => find(BINARY, Fixity::Infix),
        (2, true) => find(COMPARISONS, Fixity::Infix),
        _ => None,
    };
    known.or_else(|| {
        let sign = single(name).filter(|c| arity == 2 && !c.is_alphabetic())?;
        Some((Fixity::Infix, format!("\\{}", escape::command(sign)?)))
    })
}

/// A name as mathematics, if it reads as such: `12`, `-1`, `x`, `x1`, `alpha`, `a'`, `(0,1)`.
pub(crate) fn mathematics(name: &str) -> Option<String> {
    let unprimed = name.trim_end_matches('\'');
    let primes = &name[unprimed.len()..];
    let stem = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &unprimed[stem.len()..];
    let stem = stem
        .strip_suffix('_')
        .filter(|_| !index.is_empty())
        .unwrap_or(stem);
    match (letter(stem), index) {
        (Some(letter), "") => Some(format!("{letter}{primes}")),
        (Some(letter), _) => Some(format!("{letter}_{{{index}}}{primes}")),
        (None, _) => expression(name),
    }
}

fn letter(name: &str) -> Option<String> {
    let greek = GREEK.iter().map(|known| known.1);
    let spelled = greek
        .into_iter()
        .find(|command| command.trim_start_matches("var") == name);
    match single(name) {
        Some(letter) if letter.is_ascii_alphabetic() => Some(letter.into()),
        Some(sign) => escape::command(sign).map(|command| format!("{{\\{command}}}")),
        None => spelled.map(|command| format!("{{\\{command}}}")),
    }
}

/// A number, a tuple, a set, a permutation or a word in generators, such as `a^2*b`.
fn expression(name: &str) -> Option<String> {
    let is_known = |c: char| c.is_ascii_alphanumeric() || "()[]{},+-*/^".contains(c);
    let has_word = name
        .as_bytes()
        .windows(2)
        .any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    let has_content =
        name.contains(|c: char| c.is_ascii_alphanumeric()) || ["()", "{}"].contains(&name);
    if !name.chars().all(is_known) || has_word || !has_content {
        return None;
    }
    let mut latex = String::new();
    let mut pieces = name.split('^');
    let plain = |piece: &str| {
        piece
            .replace('{', r"\{")
            .replace('}', r"\}")
            .replace('*', r"{\cdot}")
    };
    latex += &plain(pieces.next().filter(|base| !base.is_empty())?);
    let mut has_base = true;
    for piece in pieces {
        let digits = piece.strip_prefix('-').unwrap_or(piece);
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        if rest.len() == digits.len() || !has_base {
            return None;
        }
        latex += &format!("^{{{}}}{}", &piece[..piece.len() - rest.len()], plain(rest));
        has_base = !rest.is_empty();
    }
    let is_numeral = name.bytes().all(|byte| byte.is_ascii_digit());
    Some(if is_numeral {
        latex
    } else {
        format!("{{{latex}}}")
    })
}

fn single(name: &str) -> Option<char> {
    let mut characters = name.chars();
    characters.next().filter(|_| characters.next().is_none())
}
