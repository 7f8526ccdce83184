//! How to decide, and how hard to look for a short formula.

/// Settings for [`decide`](crate::decide). None of them changes a verdict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The method that reaches the verdict.
    pub algorithm: Algorithm,
    /// How hard to look for a short formula.
    pub effort: Effort,
    /// Whether to leave the formula out of a positive answer.
    pub verdict_only: bool,
}

/// A complete method for deciding definability.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that this crate has for the question.
    #[default]
    Auto,
    /// Splits blocks of tuples until each lies on one side of the target (Algorithms 4 and 5 of
    /// Campercholi, Tellechea and Ventura).
    Splitting,
    /// Merges tuples into their isomorphism types (Algorithms 2 and 3 of the same paper).
    Merging,
}

/// How much work goes into a short formula. Work is counted, not timed, so results repeat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// The splitting algorithm's formula, as it comes.
    None,
    /// A glance among small terms.
    Fast,
    /// Enough for textbook questions.
    #[default]
    Normal,
    /// Many times that.
    High,
}
