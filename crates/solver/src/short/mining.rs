//! Finds equations between large terms without trying all pairs.
//!
//! An equation that holds on much of one side of a goal is likely to hold on a few tuples picked
//! from that side. Terms are bucketed by their values on those tuples, and paired within buckets.

use super::candidate::Atom;
use super::pool::Pool;
use super::sample::Set;
use super::terms::{TermId, Terms};
use crate::closure::mix;

/// Enough tuples are picked for about this many pairs of random terms to share a bucket.
const CHANCE_PAIRS: f64 = 128.0;
/// Up to this many terms, every pair in a bucket is tried.
const FEW_TERMS: usize = 1024;
/// The most equations that one bucketing adds to the pool.
const MOST_EQUATIONS: usize = 512;
/// The values that are read to bucket by a whole side.
const VALUES_FOR_A_SIDE: usize = 1 << 16;

const NONE: u32 = u32::MAX;

/// Working memory for mining.
pub(super) struct Miner {
    rng: fastrand::Rng,
    /// An open-addressing table from keys to positions in `members`.
    table: Vec<u32>,
    members: Vec<Member>,
    /// For each term, whether it is the first of its bucket.
    leads: Vec<bool>,
}

struct Member {
    term: TermId,
    key: u64,
    /// The next member of the bucket; and in the first one, the last.
    next: u32,
    last: u32,
}

impl Miner {
    pub(super) fn new() -> Self {
        Self {
            rng: fastrand::Rng::with_seed(0),
            table: Vec::new(),
            members: Vec::new(),
            leads: Vec::new(),
        }
    }

    /// Offers equations of at most `size` symbols: those that hold on all of `side`, and from
    /// `trials` random picks those that hold on a good part of it.
    pub(super) fn mine(
        &mut self,
        terms: &Terms<'_>,
        pool: &mut Pool,
        side: Set,
        size: usize,
        trials: usize,
    ) {
        let mut tuples: Vec<usize> = side.iter().collect();
        let count = terms.up_to(size).count().max(1);
        let pairs = (count * count) as f64 / 2.0;
        let values = terms.problem.largest_size().max(2) as f64;
        let mut picked = 2;
        while pairs / values.powi(picked as i32) > CHANCE_PAIRS {
            picked += 1;
        }
        for trial in 0..=trials {
            let picked = match trial {
                0 => (VALUES_FOR_A_SIDE / count)
                    .max(3 * picked)
                    .min(tuples.len()),
                _ if tuples.len() <= picked => break,
                _ => picked + trial % 2,
            };
            for at in 0..picked {
                let other = self.rng.usize(at..tuples.len());
                tuples.swap(at, other);
            }
            let needed = (picked + 2).max(tuples.len() / 8).min(tuples.len());
            let mut left = MOST_EQUATIONS;
            self.pair_up(terms, &tuples[..picked], size, |a, b| {
                let set = terms.equal(a, b);
                if trial == 0 || (set & side).len() >= needed {
                    let before = pool.len();
                    pool.offer(terms, Atom::Equation(a, b).into(), set);
                    left -= pool.len() - before;
                }
                left > 0
            });
        }
    }

    /// Visits, while `visit` answers true, pairs of terms that agree on `tuples`.
    fn pair_up(
        &mut self,
        terms: &Terms<'_>,
        tuples: &[usize],
        size: usize,
        mut visit: impl FnMut(TermId, TermId) -> bool,
    ) {
        let is_thorough = terms.up_to(size).nth(FEW_TERMS).is_none();
        let mask = (2 * terms.len()).next_power_of_two() - 1;
        self.table.clear();
        self.table.resize(mask + 1, NONE);
        self.members.clear();
        self.leads.clear();
        self.leads.resize(terms.len(), false);
        let mut pairs_left = 4 * FEW_TERMS + terms.len() / 4;

        for term in terms.up_to(size.saturating_sub(2)) {
            // An equation with a reducible argument follows from a smaller one.
            if !is_thorough
                && !terms
                    .arguments(term)
                    .iter()
                    .all(|arg| self.leads[arg.index()])
            {
                continue;
            }
            let values = tuples
                .iter()
                .map(|&tuple| u64::from(terms.value(term, tuple)));
            let key = mix(
                values.fold(0, |key: u64, v| key.wrapping_mul(0x1_0003).wrapping_add(v)),
                0,
            );
            let mut slot = key as usize & mask;
            while self
                .members
                .get(self.table[slot] as usize)
                .is_some_and(|m| m.key != key)
            {
                slot = (slot + 1) & mask;
            }
            let (first, own) = (self.table[slot], self.members.len() as u32);
            self.members.push(Member {
                term,
                key,
                next: NONE,
                last: own,
            });
            if first == NONE {
                self.table[slot] = own;
                self.leads[term.index()] = true;
                continue;
            }
            let last = std::mem::replace(&mut self.members[first as usize].last, own);
            self.members[last as usize].next = own;

            let earlier =
                std::iter::successors(Some(first), |&at| Some(self.members[at as usize].next));
            let earlier = earlier
                .take_while(|&at| at != own)
                .map(|at| self.members[at as usize].term);
            let affordable =
                earlier.take_while(|&other| terms.size(term) + terms.size(other) < size);
            for other in affordable.take(if is_thorough { 16 } else { 2 }) {
                pairs_left -= 1;
                if !visit(term, other) || pairs_left == 0 {
                    return;
                }
            }
        }
    }
}
