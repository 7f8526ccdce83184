//! How much work each effort buys. All of it is counted, so the clock never changes a formula.

use super::beam::Breadth;
use super::terms::Reach;
use crate::options::Effort;

/// One pass of guessing formulas and learning from their mistakes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    pub(super) reach: Reach,
    /// The smallest atoms that are always in the pool.
    pub(super) atoms: u64,
    /// The size past which a formula is not worth following.
    pub(super) bound: usize,
    /// The candidates that may be compared with the target.
    pub(super) rounds: usize,
    /// The wider search that follows when a greedy one fails.
    pub(super) wide: Option<Breadth>,
}

/// The search that is tried first in every round.
pub(super) const GREEDY: Breadth = Breadth {
    width: 1,
    trials: 2,
    seeds: 2,
};

/// The formulas that the opening exhaustive search may make.
pub(super) const OPENING_WORK: u64 = 1 << 12;

/// The first pass at every effort.
pub(super) const GLANCE: Pass = Pass {
    reach: Reach {
        complete: 1_000,
        shallow: 1_000,
    },
    atoms: 400,
    bound: 64,
    rounds: 12,
    wide: None,
};

const SMALL_TERMS: Pass = Pass {
    atoms: 1_500,
    rounds: 24,
    wide: Some(Breadth {
        width: 4,
        trials: 4,
        seeds: 4,
    }),
    ..GLANCE
};

const LARGE_TERMS: Pass = Pass {
    reach: Reach {
        complete: 12_000,
        shallow: 80_000,
    },
    bound: 80,
    rounds: 48,
    wide: Some(Breadth {
        width: 4,
        trials: 16,
        seeds: 4,
    }),
    ..SMALL_TERMS
};

const HUGE_TERMS: Pass = Pass {
    reach: Reach {
        complete: 300_000,
        shallow: 600_000,
    },
    atoms: 10_000,
    bound: 120,
    rounds: 128,
    wide: Some(Breadth {
        width: 24,
        trials: 48,
        seeds: 16,
    }),
};

/// For a target with no short formula, a long one may still beat the splitting tree.
const LONG_FORMULAS: Pass = Pass {
    bound: 300,
    rounds: 32,
    wide: None,
    ..LARGE_TERMS
};

/// The work of one effort. Each begins with all the work of the one below.
pub(super) struct Plan {
    /// The passes after the glance, each with the work of the exhaustive search that follows it.
    pub(super) passes: &'static [(Pass, u64)],
    pub(super) long: Option<Pass>,
}

impl Plan {
    pub(super) fn of(effort: Effort) -> Self {
        const ALL: [(Pass, u64); 3] = [
            (SMALL_TERMS, 0),
            (LARGE_TERMS, 1 << 16),
            (HUGE_TERMS, 1 << 22),
        ];
        let (passes, long) = match effort {
            Effort::None | Effort::Fast => (&ALL[..0], None),
            Effort::Normal => (&ALL[..2], Some(LONG_FORMULAS)),
            Effort::High => (&ALL[..], Some(LONG_FORMULAS)),
        };
        Self { passes, long }
    }
}
