//! A definition as it was typed, before any name is looked up.

use crate::error::Span;

#[derive(Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    /// A quoted name is never a keyword or a connective.
    pub(crate) quoted: bool,
    pub(crate) span: Span,
}

impl Name {
    /// The text, where it may be a keyword or a connective.
    pub(crate) fn bare(&self) -> &str {
        if self.quoted { "" } else { &self.text }
    }
}

#[derive(Debug)]
pub(crate) struct Syntax {
    pub(crate) name: Name,
    pub(crate) variables: Vec<String>,
    /// The arity, if the head gives it.
    pub(crate) arity: Option<usize>,
    pub(crate) body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Set(Vec<Entry>, Span),
    /// An expression, and the parts that its `where` names.
    Expression(Expression, Vec<(Name, Expression)>),
}

/// A member of a listed set.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) whole: Name,
    /// What stands between the commas, if the entry looks like a tuple.
    pub(crate) parts: Option<Vec<Name>>,
}

/// Operands with an infix name between each two.
#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) operands: Vec<Operand>,
    pub(crate) infixes: Vec<Name>,
}

#[derive(Debug)]
pub(crate) struct Operand {
    pub(crate) prefixes: Vec<Prefix>,
    pub(crate) primary: Primary,
    pub(crate) primary_span: Span,
    pub(crate) postfixes: Vec<Name>,
}

impl Operand {
    /// Where the operand ends.
    pub(crate) fn end(&self) -> usize {
        self.postfixes
            .last()
            .map_or(self.primary_span.end, |name| name.span.end)
    }

    pub(crate) fn quantifiers(&self) -> impl Iterator<Item = &Quantifier> {
        self.prefixes.iter().filter_map(|prefix| match prefix {
            Prefix::Quantifier(quantifier) => Some(quantifier),
            Prefix::Negation(_) => None,
        })
    }
}

#[derive(Debug)]
pub(crate) enum Prefix {
    /// A sign that negates a formula, or applies the operation of that name to a term.
    Negation(Name),
    Quantifier(Quantifier),
}

#[derive(Debug)]
pub(crate) struct Quantifier {
    pub(crate) universal: bool,
    pub(crate) variables: Vec<Name>,
    pub(crate) reach: Reach,
    pub(crate) span: Span,
}

/// How much a quantifier governs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// `all x A`: up to the next connective, as in Prover9.
    Atom,
    /// `all x y (A)`: the brackets.
    Brackets,
    /// `all x. A & B`: as far as it can.
    Rest,
}

#[derive(Debug)]
pub(crate) enum Primary {
    Name(Name),
    /// `$element(a)`.
    Element(Name),
    Call(Name, Vec<Expression>),
    Group(Vec<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    ImpliedBy,
    Iff,
}

impl Connective {
    pub(crate) fn spelled(text: &str) -> Option<Self> {
        Some(match text {
            "and" | "&" | "&&" | "/\\" | "∧" => Self::And,
            "or" | "|" | "||" | "\\/" | "∨" => Self::Or,
            "implies" | "->" | "=>" | "→" | "⇒" | "⟶" | "⟹" => Self::Implies,
            "<-" | "←" | "⇐" => Self::ImpliedBy,
            "iff" | "<->" | "<=>" | "↔" | "⇔" | "⟷" | "⟺" => Self::Iff,
            _ => return None,
        })
    }
}

/// The truth value that a word spells.
pub(crate) fn truth_value(text: &str) -> Option<bool> {
    match text {
        "true" | "$T" | "$true" | "⊤" => Some(true),
        "false" | "$F" | "$false" | "⊥" => Some(false),
        _ => None,
    }
}

/// Whether a sign says "equal" or "different", whatever symbols the structure has.
pub(crate) fn equality(text: &str) -> Option<bool> {
    match text {
        "=" => Some(true),
        "!=" | "≠" => Some(false),
        _ => None,
    }
}

/// Whether `inner` binds tighter than `outer`. Only the convention of school algebra is assumed.
pub(crate) fn binds_tighter(inner: &str, outer: &str) -> bool {
    matches!(inner, "*" | "·" | "⋅" | "×") && is_additive(outer)
}

pub(crate) fn is_additive(symbol: &str) -> bool {
    matches!(symbol, "+" | "-" | "−")
}
