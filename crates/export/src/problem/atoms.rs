//! The small formulas that problems are made of, besides the formula of an answer.

/// A name applied to terms, if any. With a relation's name it is an atomic formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term<'a> {
    /// The symbol, element or variable.
    pub name: &'a str,
    /// The arguments.
    pub args: Vec<Term<'a>>,
}

impl<'a> Term<'a> {
    /// `name` applied to `args`.
    pub fn new(name: &'a str, args: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let args = args.into_iter().map(Into::into).collect();
        Self { name, args }
    }
}

impl<'a> From<&'a str> for Term<'a> {
    fn from(name: &'a str) -> Self {
        let args = Vec::new();
        Self { name, args }
    }
}

/// In the usual prefix form, `f(a,g(b))`.
impl std::fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)?;
        for (place, arg) in self.args.iter().enumerate() {
            f.write_str(if place == 0 { "(" } else { "," })?;
            arg.fmt(f)?;
        }
        f.write_str(if self.args.is_empty() { "" } else { ")" })
    }
}

/// An equation, or a relation with its truth value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal<'a> {
    /// The terms are equal.
    Equal(Term<'a>, Term<'a>),
    /// The atomic formula has this truth value.
    Holds(Term<'a>, bool),
}

/// Part of the claim about a counterexample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition<'a> {
    /// The literal is true.
    Literal(Literal<'a>),
    /// These elements of one member, two or more, are pairwise different.
    Distinct(Vec<&'a str>),
}

impl Condition<'_> {
    /// The condition as a conjunction of texts, for a syntax that writes `a != b`.
    pub fn conjuncts(self, spell: fn(&Literal<'_>) -> String) -> impl Iterator<Item = String> {
        let (literal, names) = match self {
            Self::Literal(literal) => (Some(spell(&literal)), Vec::new()),
            Self::Distinct(names) => (None, names),
        };
        let pairs =
            (0..names.len()).flat_map(|later| (0..later).map(move |earlier| (later, earlier)));
        literal
            .into_iter()
            .chain(pairs.map(move |(a, b)| format!("{} != {}", names[a], names[b])))
    }
}
