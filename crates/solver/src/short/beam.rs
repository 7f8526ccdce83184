//! Puts a formula together from the outside in, by beam search.
//!
//! A piece that fails on all of the goal's `no` side can go before an `or`, and one that holds on
//! all of its `yes` side before an `and`. Either leaves a smaller goal for the rest. Alternating
//! the two gives nested and factored formulas, such as `a | b & (c | d)`. For each number of
//! symbols spent, the search keeps the few partial formulas that leave least to do.

use qfdef_ir::Exhausted;
use rustc_hash::FxHashSet;

use super::candidate::Candidate;
use super::clauses;
use super::mining::Miner;
use super::pool::{Counts, Pool, Signed};
use super::sample::Goal;
use super::terms::Terms;

/// How much of each kind of work one search does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Breadth {
    /// The partial formulas kept for each size. With 1, also none that a smaller one is ahead of.
    pub(super) width: usize,
    /// The random picks when mining a goal for equations.
    pub(super) trials: usize,
    /// The conjunctions grown for a goal.
    pub(super) seeds: usize,
}

/// A partial formula: one piece and a connective, after those of its parent.
#[derive(Clone, Copy)]
struct State {
    parent: Option<usize>,
    piece: Signed,
    conjunction: bool,
    /// Whether this run of one connective has paid for a negation, which its others can share.
    negated: bool,
    /// The pairs of tuples, one from each side, that the rest must still tell apart.
    open_pairs: usize,
    goal: Goal,
}

/// What the search works with.
pub(super) struct Workshop<'w, 'a> {
    pub(super) terms: &'w Terms<'a>,
    pub(super) pool: &'w mut Pool,
    pub(super) miner: &'w mut Miner,
    /// The pieces and terms that may still be looked at. At 0 a search gives what it has.
    pub(super) work: &'w mut u64,
}

impl Workshop<'_, '_> {
    /// A small formula that meets `goal`, which has both sides, in at most `bound` symbols.
    pub(super) fn solve(
        &mut self,
        goal: Goal,
        bound: usize,
        breadth: Breadth,
    ) -> Result<Option<Candidate>, Exhausted> {
        let mut beam = Beam {
            width: breadth.width,
            bound,
            best: None,
            waiting: vec![Vec::new(); bound + 1],
            expanded: Vec::new(),
        };
        if *self.work == 0 {
            return Ok(None);
        }
        self.enrich(goal, bound, breadth);
        beam.expand(self.terms, self.pool, None, goal, 0);

        let whole = Counts::of(goal);
        let (mut least_open, mut enriched) = (usize::MAX, whole.yes * whole.no);
        let mut seen = FxHashSet::default();
        for spent in 1..bound {
            self.terms.problem.budget.check()?;
            for state in std::mem::take(&mut beam.waiting[spent]) {
                let is_behind = breadth.width == 1 && state.open_pairs >= least_open;
                if spent >= beam.bound || *self.work == 0 || is_behind || !seen.insert(state.goal) {
                    continue;
                }
                least_open = least_open.min(state.open_pairs);
                // Pieces are costly to find, so only real progress earns new ones.
                if state.open_pairs * 3 <= enriched * 2 {
                    enriched = state.open_pairs;
                    self.enrich(state.goal, beam.bound - spent, breadth);
                }
                self.spend(self.pool.len());
                beam.expanded.push(state);
                let parent = Some(beam.expanded.len() - 1);
                beam.expand(self.terms, self.pool, parent, state.goal, spent);
            }
        }
        Ok(beam.best)
    }

    /// Adds pieces of at most `size` symbols that suit this goal.
    fn enrich(&mut self, goal: Goal, size: usize, breadth: Breadth) {
        for side in [goal.yes, goal.no] {
            let work = self
                .miner
                .mine(self.terms, self.pool, side, size, breadth.trials);
            self.spend(work);
        }
        for goal in [goal, goal.swapped()] {
            let surveys = clauses::offer(self.terms, self.pool, goal, size, breadth.seeds);
            self.spend(surveys * self.pool.len());
        }
    }

    fn spend(&mut self, work: usize) {
        *self.work = self.work.saturating_sub(work as u64);
    }
}

struct Beam {
    width: usize,
    /// The largest size that is still of interest.
    bound: usize,
    best: Option<Candidate>,
    /// For each number of symbols spent, the best states, in order.
    waiting: Vec<Vec<State>>,
    expanded: Vec<State>,
}

impl Beam {
    fn expand(
        &mut self,
        terms: &Terms<'_>,
        pool: &Pool,
        parent: Option<usize>,
        goal: Goal,
        spent: usize,
    ) {
        let whole = Counts::of(goal);
        let before = parent.map(|at| (self.expanded[at].conjunction, self.expanded[at].negated));
        pool.survey(terms, goal, |piece, Counts { yes, no }| {
            let conjunction = yes == whole.yes;
            if !conjunction && no > 0 {
                return;
            }
            let open_pairs = if conjunction {
                yes * no
            } else {
                (whole.yes - yes) * whole.no
            };
            let sizes = pool.sizes(piece.piece);
            if open_pairs == 0 {
                // Negations further out may be shared too, which only the exact size shows.
                if spent + sizes.least() <= self.bound + 1 {
                    self.finish(terms, pool, parent, piece);
                }
                return;
            }
            let shares = before == Some((conjunction, true));
            let size = if shares {
                sizes.least()
            } else {
                sizes.of(piece.positive)
            };
            let Some(states) = self.waiting.get_mut(spent + size + 1) else {
                return;
            };
            if states
                .get(self.width - 1)
                .is_some_and(|worst| worst.open_pairs <= open_pairs)
            {
                return;
            }
            let goal = pool.restrict(goal, piece, conjunction);
            if states.iter().all(|state| state.goal != goal) {
                let negated = shares || size > sizes.least();
                let at = states.partition_point(|state| state.open_pairs <= open_pairs);
                let state = State {
                    parent,
                    piece,
                    conjunction,
                    negated,
                    open_pairs,
                    goal,
                };
                states.insert(at, state);
                states.truncate(self.width);
            }
        });
    }

    /// Keeps the formula that ends in `last`, if it is the best so far.
    fn finish(&mut self, terms: &Terms<'_>, pool: &Pool, mut parent: Option<usize>, last: Signed) {
        let mut formula = pool.candidate(last);
        while let Some(state) = parent.map(|at| &self.expanded[at]) {
            formula = Candidate::join(state.conjunction, [pool.candidate(state.piece), formula]);
            parent = state.parent;
        }
        let size = formula.size(terms);
        let reads_better = |best: &Candidate| formula.negations() < best.negations();
        if size < self.bound || size == self.bound && self.best.as_ref().is_none_or(reads_better) {
            (self.bound, self.best) = (size, Some(formula));
        }
    }
}
