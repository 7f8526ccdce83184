//! The two ways in which a search for a counterexample ends early.

use qfdef_ir::Exhausted;

use crate::isomorphism::Refutation;
use crate::problem::{Point, Problem};

/// Why an algorithm did not run to its end, where the target is known to be definable.
#[derive(Debug)]
pub(crate) enum Stop {
    Refuted(Box<Refutation>),
    Exhausted(Exhausted),
    /// Evidence failed its own check. The answer is then unknown, never wrong.
    Fault(&'static str),
}

impl Stop {
    /// Stops with two tuples that an algorithm holds to be a counterexample.
    pub(crate) fn separated(problem: &Problem<'_>, a: Point, b: Point) -> Self {
        Refutation::by(problem, a, b).map_or(Self::Fault("a counterexample"), Self::from)
    }
}

impl From<Exhausted> for Stop {
    fn from(limit: Exhausted) -> Self {
        Self::Exhausted(limit)
    }
}

impl From<Refutation> for Stop {
    fn from(refutation: Refutation) -> Self {
        Self::Refuted(Box::new(refutation))
    }
}

/// For a step that the answer can do without: the memory limit ends only that step.
pub(crate) fn unless_short_of_memory<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Exhausted(Exhausted::Memory { .. })) => Ok(None),
        other => other.map(Some),
    }
}
