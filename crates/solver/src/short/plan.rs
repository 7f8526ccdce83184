//! How much work each effort buys. All of it is counted, so the clock never changes a formula.

use super::beam::Breadth;
use super::terms::Reach;
use crate::options::Effort;

/// One pass of guessing formulas and learning from their mistakes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    pub(super) reach: Reach,
    /// Whether it is skipped when its reach brings no term that an earlier pass lacked.
    pub(super) needs_new_terms: bool,
    /// The smallest atoms that are always in the pool.
    pub(super) atoms: u64,
    /// The size past which a formula is not worth following.
    pub(super) bound: usize,
    /// The candidates that may be compared with the target.
    pub(super) rounds: usize,
    /// The pieces and terms that may be looked at, at some nanoseconds each.
    pub(super) work: u64,
    /// The wider search that follows when a greedy one fails.
    pub(super) wide: Option<Breadth>,
}

/// The search that is tried first in every round.
pub(super) const GREEDY: Breadth = Breadth {
    width: 1,
    trials: 2,
    seeds: 2,
};

/// The search for each hole in a formula that is being reworked.
pub(super) const REWORK: Breadth = Breadth {
    width: 1,
    trials: 0,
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
    needs_new_terms: false,
    atoms: 400,
    bound: 64,
    rounds: 12,
    work: 1 << 20,
    wide: None,
};

const SMALL_TERMS: Pass = Pass {
    atoms: 1_500,
    rounds: 24,
    work: 1 << 22,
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
    needs_new_terms: true,
    bound: 80,
    rounds: 48,
    work: 1 << 25,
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
    needs_new_terms: false,
    atoms: 10_000,
    bound: 120,
    rounds: 128,
    work: 1 << 30,
    wide: Some(Breadth {
        width: 24,
        trials: 48,
        seeds: 16,
    }),
};

/// For a target with no short formula, a long one may still beat the splitting tree.
const LONG_FORMULAS: Pass = Pass {
    needs_new_terms: false,
    bound: 300,
    rounds: 32,
    work: 1 << 25,
    wide: None,
    ..LARGE_TERMS
};

/// A step of the search after the glance.
pub(super) enum Stage {
    Pass(Pass),
    /// An exhaustive search, if the best formula is at most `gap` over the sizes already excluded.
    /// Each further size multiplies the work, so a wider gap is hopeless.
    Exhaust {
        work: u64,
        gap: usize,
    },
    /// A pass that runs only if there is no formula yet.
    LastResort(Pass),
}

/// The stages of an effort. They begin with those of the effort below, so more is never worse.
pub(super) fn stages(effort: Effort) -> &'static [Stage] {
    const ALL: [Stage; 6] = [
        Stage::Pass(SMALL_TERMS),
        Stage::Pass(LARGE_TERMS),
        Stage::Exhaust {
            work: 1 << 16,
            gap: 5,
        },
        Stage::LastResort(LONG_FORMULAS),
        Stage::Pass(HUGE_TERMS),
        Stage::Exhaust {
            work: 1 << 22,
            gap: 12,
        },
    ];
    match effort {
        Effort::None | Effort::Fast => &[],
        Effort::Normal => &ALL[..4],
        Effort::High => &ALL,
    }
}
