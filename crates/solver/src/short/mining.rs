//! Finds equations between large terms without trying all pairs.
//!
//! An equation that holds on much of one side of a goal is likely to hold on a few tuples picked
//! from that side. Terms are bucketed by their values on those tuples, and paired within buckets.

use qfdef_ir::Element;
use rustc_hash::FxHashMap;

use super::candidate::Atom;
use super::pool::Pool;
use super::relations;
use super::sample::Set;
use super::terms::{TermId, Terms};
use crate::bitset;
use crate::problem::Point;

/// Enough tuples are picked for about this many pairs of random terms to share a bucket.
const CHANCE_PAIRS: f64 = 128.0;
/// Up to this many terms, buckets are searched thoroughly.
const FEW_TERMS: usize = 1024;
/// The most equations that one bucketing adds to the pool, in all and for each tuple of the side.
const MOST_EQUATIONS: usize = 512;
const EQUATIONS_FOR_A_TUPLE: usize = 12;
/// The values that are read to bucket by a whole side.
const VALUES_FOR_A_SIDE: usize = 1 << 16;
/// Trying a pair costs as much as bucketing this many terms.
const PAIR_WORK: usize = 8;
/// The tuples picked for a relation symbol, by turns.
const RELATION_PICKS: [usize; 2] = [4, 8];
/// The terms whose values are transposed together.
const STRIP: usize = 128;

/// The terms laid out for mining.
pub(super) struct Miner {
    rng: fastrand::Rng,
    /// The terms, the smallest first. The other vectors are in this order.
    order: Vec<TermId>,
    /// Each tuple of the sample, with the values of all terms on it.
    values: Vec<(Point, Vec<Element>)>,
    keys: Vec<u32>,
    /// The size and the trials with which each side has been mined.
    mined: FxHashMap<Set, (usize, usize)>,
}

impl Miner {
    pub(super) fn new() -> Self {
        Self {
            rng: fastrand::Rng::with_seed(0),
            order: Vec::new(),
            values: Vec::new(),
            keys: Vec::new(),
            mined: FxHashMap::default(),
        }
    }

    /// Catches up with new terms and tuples. It is needed whenever either has changed.
    pub(super) fn renew(&mut self, terms: &Terms<'_>) {
        self.mined.clear();
        if self.order.len() != terms.len() {
            self.order = terms.by_size().concat();
            self.values.clear();
        }
        let points = &terms.sample.points;
        let pairs = self.values.iter().zip(points);
        let kept = pairs
            .take_while(|((known, _), point)| known == *point)
            .count();
        self.values.truncate(kept);
        let new = points[kept..]
            .iter()
            .map(|point| (point.clone(), vec![0; terms.len()]));
        self.values.extend(new);
        // A strip of terms stays in the cache while each tuple takes its values from it.
        for (start, strip) in (0..).step_by(STRIP).zip(self.order.chunks(STRIP)) {
            for (tuple, (_, values)) in self.values.iter_mut().enumerate().skip(kept) {
                for (value, &term) in values[start..].iter_mut().zip(strip) {
                    *value = terms.value(term, tuple);
                }
            }
        }
    }

    /// Offers atoms of at most `size` symbols: those that hold on all of `side`, and from
    /// `trials` random picks those that hold on a good part of it. Gives the work that it took.
    pub(super) fn mine(
        &mut self,
        terms: &Terms<'_>,
        pool: &mut Pool,
        side: Set,
        size: usize,
        trials: usize,
    ) -> usize {
        let before = self.mined.entry(side).or_default();
        if before.0 >= size && before.1 >= trials {
            return 0;
        }
        *before = (size, trials);
        let mut work = 0;
        let count = self
            .order
            .partition_point(|&term| terms.size(term) + 2 <= size);
        let mut tuples: Vec<usize> = side.iter().collect();
        let values = terms.problem.largest_size().max(2) as f64;
        let (mut few, mut chance_pairs) = (2, (count * count) as f64 / (2.0 * values * values));
        while chance_pairs > CHANCE_PAIRS {
            (few, chance_pairs) = (few + 1, chance_pairs / values);
        }
        for trial in (0..=trials).filter(|_| count > 1) {
            let picked = match trial {
                0 => (VALUES_FOR_A_SIDE / count).max(3 * few).min(tuples.len()),
                _ if tuples.len() <= few => break,
                _ => few + trial % 2,
            };
            for at in 0..picked {
                let other = self.rng.usize(at..tuples.len());
                tuples.swap(at, other);
            }
            self.compute_keys(&tuples[..picked], count);
            let needed = (picked + 2).max(tuples.len() / 8).min(tuples.len());
            // Very many equations hold on a few tuples, and only the smallest are of use.
            let limit = pool.len() + (EQUATIONS_FOR_A_TUPLE * tuples.len()).min(MOST_EQUATIONS);
            work += count;
            self.pair_up(terms, size, |a, b| {
                work += PAIR_WORK;
                let set = terms.equal(a, b);
                if trial == 0 || (set & side).len() >= needed {
                    pool.offer(terms, Atom::Equation(a, b).into(), set);
                }
                pool.len() < limit
            });
        }
        work + self.mine_relations(terms, pool, &mut tuples, size, trials)
    }

    /// The same for relation symbols. An atom may hold by chance on half of all tuples, so a pick
    /// is larger than for equations.
    fn mine_relations(
        &mut self,
        terms: &Terms<'_>,
        pool: &mut Pool,
        side: &mut [usize],
        size: usize,
        trials: usize,
    ) -> usize {
        if terms.problem.relations.is_empty() {
            return 0;
        }
        let mut work = relations::offer(terms, pool, side, size);
        for trial in 0..trials.div_ceil(2) {
            self.rng.shuffle(side);
            if let Some(picked) = side.get(..RELATION_PICKS[trial % 2]) {
                work += relations::offer(terms, pool, picked, size);
            }
        }
        work
    }

    /// Hashes the values that the first `count` terms have on `tuples`.
    fn compute_keys(&mut self, tuples: &[usize], count: usize) {
        self.keys.clear();
        self.keys.resize(count, 0);
        for &tuple in tuples {
            for (key, &value) in self.keys.iter_mut().zip(&self.values[tuple].1) {
                *key = (key.rotate_left(11) ^ u32::from(value)).wrapping_mul(0x9e37_79b1);
            }
        }
    }

    /// The keys that may occur more than once, each with its term's position. Most keys do not,
    /// and two passes over a small bit table are far cheaper than a hash table.
    fn repeated_keys(&self) -> Vec<(u32, u32)> {
        let bits = (16 * self.keys.len()).next_power_of_two().max(64);
        let slot = |key: u32| u64::from(key >> (u32::BITS - bits.ilog2()));
        let (mut once, mut twice) = (vec![0u64; bits / 64], vec![0u64; bits / 64]);
        for slot in self.keys.iter().map(|&key| slot(key)) {
            let (word, bit) = (slot as usize / 64, 1 << (slot % 64));
            twice[word] |= once[word] & bit;
            once[word] |= bit;
        }
        let keys = self.keys.iter().copied().zip(0..);
        keys.filter(|&(key, _)| bitset::get(&twice, slot(key)))
            .collect()
    }

    /// Visits, while `visit` answers true, pairs of terms with one key, the smallest first.
    fn pair_up(
        &self,
        terms: &Terms<'_>,
        size: usize,
        mut visit: impl FnMut(TermId, TermId) -> bool,
    ) {
        let is_thorough = self.keys.len() <= FEW_TERMS;
        let partners = if is_thorough { 12 } else { 2 };
        let repeated = self.repeated_keys();
        // Each bucket is a chain through `members`, from its first term on.
        let mut buckets = FxHashMap::with_capacity_and_hasher(repeated.len(), Default::default());
        let mut members: Vec<(TermId, Option<u32>)> = Vec::with_capacity(repeated.len());
        let mut is_reducible = vec![false; terms.len()];
        let mut pairs_left = 2 * FEW_TERMS + self.keys.len() / 8;

        for (key, at) in repeated {
            let (term, own) = (self.order[at as usize], members.len() as u32);
            // An equation in which an argument equals a smaller term follows from a smaller one.
            if !is_thorough
                && terms
                    .arguments(term)
                    .iter()
                    .any(|a| is_reducible[a.index()])
            {
                is_reducible[term.index()] = true;
                continue;
            }
            members.push((term, None));
            let mut next = Some(*buckets.entry(key).or_insert(own));
            for _ in 0..partners {
                let Some(member) = next.filter(|&member| member != own) else {
                    break;
                };
                is_reducible[term.index()] = true;
                let (other, later) = &mut members[member as usize];
                if terms.size(term) + terms.size(*other) >= size {
                    break;
                }
                pairs_left -= 1;
                if !visit(term, *other) || pairs_left == 0 {
                    return;
                }
                next = Some(*later.get_or_insert(own));
            }
        }
    }
}
