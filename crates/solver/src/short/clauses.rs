//! Grows conjunctions that hold on much of one side of a goal and on none of the other.

use super::candidate::Candidate;
use super::pool::{Counts, Pool, Signed};
use super::sample::Goal;
use super::terms::Terms;

/// The most pieces in one conjunction.
const LONGEST: usize = 5;

/// Offers conjunctions of at most `size` symbols, grown from each of the `seeds` best pieces.
/// Gives the number of passes that it made over the pool.
pub(super) fn offer(
    terms: &Terms<'_>,
    pool: &mut Pool,
    goal: Goal,
    size: usize,
    seeds: usize,
) -> usize {
    let (mut found, mut surveys) = (Vec::new(), 1);
    for seed in Choices::new(terms, pool, goal, 0, size, seeds).partial {
        let (mut clause, mut spent, mut rest) = (Vec::new(), 0, goal);
        let mut next = Some(seed);
        while let Some((_, signed)) = next.filter(|_| clause.len() + 1 < LONGEST) {
            surveys += 1;
            clause.push(signed);
            spent += pool.sizes(signed.piece).of(signed.positive) + 1;
            rest = pool.restrict(rest, signed, true);
            let choices = Choices::new(terms, pool, rest, spent, size, 1);
            for (_, last) in choices.closing.into_iter().flatten() {
                let parts = clause
                    .iter()
                    .chain([&last])
                    .map(|&part| pool.candidate(part));
                found.push(Candidate::join(true, parts));
            }
            next = choices.partial.first().copied();
        }
    }
    for clause in found {
        let set = clause.extension(terms);
        pool.offer(terms, clause, set);
    }
    surveys
}

/// The best pieces to add to a conjunction, each with its merit.
struct Choices {
    /// Those that leave some of the wrong side, the best first.
    partial: Vec<(f32, Signed)>,
    /// Of those that leave none, the one that covers most and the one that covers most per symbol.
    closing: [Option<(f32, Signed)>; 2],
}

impl Choices {
    fn new(
        terms: &Terms<'_>,
        pool: &Pool,
        goal: Goal,
        spent: usize,
        size: usize,
        wanted: usize,
    ) -> Self {
        let (mut partial, mut closing) = (Vec::new(), [None; 2]);
        let whole = Counts::of(goal);
        let mut least = 0.0;
        pool.survey(terms, goal, |signed, Counts { yes, no }| {
            // Only a piece that shifts the odds towards the right side is of any use.
            if yes * whole.no <= no * whole.yes {
                return;
            }
            let own = pool.sizes(signed.piece).of(signed.positive);
            if spent + own > size {
                return;
            }
            if no == 0 {
                let merits = [
                    yes as f32 - own as f32 / 1024.0,
                    yes as f32 / (spent + own) as f32,
                ];
                for (best, merit) in closing.iter_mut().zip(merits) {
                    if best.is_none_or(|(known, _)| merit > known) {
                        *best = Some((merit, signed));
                    }
                }
                return;
            }
            let kept = yes as f32 / whole.yes as f32;
            let merit = kept * (kept - no as f32 / whole.no as f32) / (own + 4) as f32;
            if merit > least {
                let at = partial.partition_point(|&(known, _)| known >= merit);
                partial.insert(at, (merit, signed));
                partial.truncate(wanted);
                least = partial
                    .get(wanted.wrapping_sub(1))
                    .map_or(0.0, |worst| worst.0);
            }
        });
        Self { partial, closing }
    }
}
