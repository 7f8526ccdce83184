//! What is answered, with its evidence.

use crate::{Element, Formula};

/// The answer to a [`Question`](crate::Question).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// One formula defines the target in every member.
    Definable {
        /// Such a formula, unless only the verdict was asked for.
        formula: Option<Formula>,
        /// Whether an exhaustive search showed that no formula is shorter.
        shortest: bool,
    },
    /// No formula does.
    NotDefinable(Counterexample),
    /// A limit was reached first.
    Unknown {
        /// Which limit, in words.
        reason: String,
    },
}

/// Two tuples that satisfy the same quantifier-free formulas, and that the target separates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// A tuple in the target.
    pub inside: Located,
    /// A tuple that is not in the target.
    pub outside: Located,
    /// The isomorphism from the substructure that `inside` generates onto the one that `outside`
    /// generates, as pairs in increasing order.
    pub map: Vec<(Element, Element)>,
}

/// A tuple of one structure.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Located {
    /// The 0-based position of the structure in the whole input.
    pub structure: usize,
    /// The elements.
    pub tuple: Vec<Element>,
}

/// A class of tuples that satisfy the same quantifier-free formulas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IsomorphismType {
    /// The least tuple of the type.
    pub representative: Located,
    /// How many tuples have the type.
    pub tuples: u64,
    /// The elements that the representative generates, in increasing order.
    pub subuniverse: Vec<Element>,
}
