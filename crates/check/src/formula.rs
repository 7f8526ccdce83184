//! A formula defines the target when the two agree on every tuple of every member.
//!
//! Three methods settle that, and the choice among them affects only the time. A long formula is
//! evaluated tuple by tuple, here; a short one on [rows](crate::rows) of tuples; and around a
//! sparse target whole sets of tuples are ruled out by their [prefixes](crate::prefixes).

use std::ops::Range;

use qfdef_ir::limits::tuple_count;
use qfdef_ir::{Budget, Element, Evaluator, Formula, Question, Structure, TupleSet, next_tuple};
use rayon::prelude::*;

use crate::outcome::{Stop, show_tuple};
use crate::{Fault, Unchecked, prefixes, rows};

/// Past this many nodes, it is quicker to skip the parts that a tuple does not need than to
/// evaluate them all on rows.
const MOST_NODES_ON_ROWS: usize = 4096;
/// The bound on the steps of a search by prefixes: about half a minute of one core.
const MOST_PREFIX_STEPS: u64 = 1 << 32;
/// The most tuples times nodes for which every tuple around a sparse target is tried.
const MOST_EXHAUSTIVE_WORK: u64 = 1 << 39;
/// A step of the search by prefixes is allowed for this much work of trying every tuple.
const WORK_PER_PREFIX_STEP: u64 = 64;
/// The tuples to evaluate one by one between two looks at the clock.
const TUPLES_PER_LOOK: u64 = 256;
/// The most that an evaluator takes for each node.
const BYTES_PER_NODE: u64 = 40;

/// That a formula defines the target in one structure.
pub(crate) struct Claim<'a> {
    pub(crate) formula: &'a Formula,
    pub(crate) structure: &'a Structure,
    pub(crate) target: &'a TupleSet,
    pub(crate) budget: &'a Budget,
    pub(crate) position: usize,
}

pub(crate) fn defines_target(
    question: &Question,
    formula: &Formula,
    budget: &Budget,
) -> Result<(), Stop> {
    let statement = question.statement();
    let is_foreign = |symbol: &&String| !statement.language.contains(symbol);
    if let Some(symbol) = formula.symbols().iter().find(is_foreign).cloned() {
        return Err(Fault::OutsideLanguage { symbol }.into());
    }
    let (found, arity) = (formula.variables().len(), question.arity());
    if found != arity {
        return Err(Fault::VariableCount { found, arity }.into());
    }
    let threads = rayon::current_num_threads() as u64;
    let _evaluators = budget.reserve(formula.ids().len() as u64 * BYTES_PER_NODE * threads)?;

    // A member that takes too much work must not hide a fault in a later one.
    let mut undecided = None;
    for (member, &position) in question.members().iter().zip(&statement.structures) {
        let claim = Claim {
            formula,
            structure: &member.structure,
            target: &member.target,
            budget,
            position,
        };
        undecided = undecided.or(claim.settle()?);
    }
    undecided.map_or(Ok(()), |why| Err(why.into()))
}

impl Claim<'_> {
    /// Nothing if the claim holds, or why it was given up.
    fn settle(&self) -> Result<Option<Unchecked>, Stop> {
        let evaluator = self.formula.evaluator(self.structure);
        let mut evaluator = evaluator.map_err(Fault::from)?;
        let total = tuple_count(self.structure.size(), self.target.arity()).unwrap_or(u64::MAX);
        let nodes = self.formula.ids().len();
        if self.target.bits().is_none() {
            self.true_of_listed_tuples(&mut evaluator)?;
            let work = total.saturating_mul(nodes.min(MOST_NODES_ON_ROWS) as u64);
            let steps = MOST_PREFIX_STEPS.min(work / WORK_PER_PREFIX_STEP);
            if prefixes::false_of_other_tuples(self, steps)? {
                return Ok(None);
            }
            if work > MOST_EXHAUSTIVE_WORK {
                let structure = self.position;
                return Ok(Some(Unchecked::TooMuchWork { structure, steps }));
            }
        }
        self.budget.begin("checking the formula", total);
        if nodes <= MOST_NODES_ON_ROWS {
            rows::agree(self, total)?;
        } else {
            in_parallel(total, TUPLES_PER_LOOK, |ranks| {
                self.agree_on(ranks, evaluator.clone())
            })?;
        }
        Ok(None)
    }

    fn true_of_listed_tuples(&self, evaluator: &mut Evaluator<'_>) -> Result<(), Stop> {
        self.budget.begin("checking the formula", self.target.len());
        self.target.try_for_each(|tuple| {
            if !evaluator.holds(tuple) {
                return Err(self.wrong_on(tuple));
            }
            Ok(self.budget.advance(1)?)
        })
    }

    fn agree_on(&self, ranks: Range<u64>, mut evaluator: Evaluator<'_>) -> Result<(), Stop> {
        let mut tuple = self.tuple_at(ranks.start);
        for rank in ranks {
            if evaluator.holds(&tuple) != self.target.contains(&tuple) {
                return Err(self.wrong_on(&tuple));
            }
            if rank % TUPLES_PER_LOOK == 0 {
                self.budget.advance(TUPLES_PER_LOOK)?;
            }
            next_tuple(&mut tuple, self.structure.size());
        }
        Ok(())
    }

    /// The tuple of this rank, last entry fastest.
    pub(crate) fn tuple_at(&self, mut rank: u64) -> Vec<Element> {
        let size = self.structure.size() as u64;
        let mut tuple = vec![0; self.target.arity()];
        for entry in tuple.iter_mut().rev() {
            *entry = (rank % size) as Element;
            rank /= size;
        }
        tuple
    }

    /// The fault that the formula and the target differ on `tuple`.
    pub(crate) fn wrong_on(&self, tuple: &[Element]) -> Stop {
        let is_inside = self.target.contains(tuple);
        let (structure, tuple) = (self.position, show_tuple(self.structure, tuple));
        if is_inside {
            Fault::FalseInside { structure, tuple }.into()
        } else {
            Fault::TrueOutside { structure, tuple }.into()
        }
    }
}

/// Runs `work` on parts of `0..count` that are about `least` or longer. The error is that of the
/// first part to have one, so it does not depend on the number of threads.
pub(crate) fn in_parallel<E: Send>(
    count: u64,
    least: u64,
    work: impl Fn(Range<u64>) -> Result<(), E> + Sync,
) -> Result<(), E> {
    if count <= least {
        return work(0..count);
    }
    let length = least.max(count.div_ceil(16 * rayon::current_num_threads() as u64));
    let part = |index: u64| work(index * length..count.min((index + 1) * length)).err();
    let parts = (0..count.div_ceil(length)).into_par_iter();
    parts.find_map_first(part).map_or(Ok(()), Err)
}
