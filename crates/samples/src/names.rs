//! Names for elements and symbols.

use fastrand::Rng;

/// Names that some format takes for a keyword, a variable, a number, a comment or a delimiter.
#[rustfmt::skip]
pub const AWKWARD_NAMES: &[&str] = &[
    "+", "*", "-", "'", "^", "v", "<=", "=", "&", "|", "/\\", "\\", "~", "#", "%", ",", ";", ".",
    "and", "all", "exists", "not", "true", "no", "null", "end", "fail", "zero", "unit",
    "x", "y", "X", "T0", "c1", "f1", "0", "1", "01", "-1", "1e3",
    "a_b%c", "$1&{", "${x}", "é", "∧", "日本", "two\nlines", "a b", " padded ", "tab\there",
    "\"", "\"f\"", "it's", "(0,1)", "[", "]]>", "<b>", "a:b", "f(x)",
];

/// Which names a random structure gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Names {
    /// Elements `0, 1, ..`, operations `f0, f1, ..` and relations `R0, R1, ..`.
    Numbered,
    /// Elements `e0, e1, ..`, with symbols as in [`Numbered`](Self::Numbered).
    Plain,
    /// Elements and symbols from [`AWKWARD_NAMES`]. An element and a symbol may share a name.
    Awkward,
}

impl Names {
    pub(crate) fn elements(self, rng: &mut Rng, size: usize) -> Vec<String> {
        match self {
            Self::Numbered => numbered("", size).collect(),
            Self::Plain => numbered("e", size).collect(),
            Self::Awkward => awkward(rng, size),
        }
    }

    /// The names of the operations, then those of the relations.
    pub(crate) fn symbols(self, rng: &mut Rng, operations: usize, relations: usize) -> Vec<String> {
        match self {
            Self::Awkward => awkward(rng, operations + relations),
            _ => (numbered("f", operations).chain(numbered("R", relations))).collect(),
        }
    }
}

fn numbered(prefix: &str, count: usize) -> impl Iterator<Item = String> {
    (0..count).map(move |index| format!("{prefix}{index}"))
}

fn awkward(rng: &mut Rng, count: usize) -> Vec<String> {
    let mut names = AWKWARD_NAMES.to_vec();
    rng.shuffle(&mut names);
    let names = names.into_iter().map(str::to_owned);
    names.chain(numbered("n", count)).take(count).collect()
}
