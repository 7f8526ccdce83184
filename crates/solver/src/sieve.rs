//! Deciding by fingerprints.
//!
//! Isomorphic tuples agree on every initial run of closure steps. So tuples are grouped by a hash
//! of the first few steps, groups on one side of the target are dropped, and the rest take more
//! steps. A collision only keeps a group for longer: a tuple goes only when nothing on the other
//! side can be isomorphic to it, and a counterexample is compared exactly.
//!
//! Isomorphic tuples also have isomorphic initial segments, so those are sieved first. In a rigid
//! algebra that leaves nothing to do.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Exhausted, Reservation};

use crate::fingerprint::Fingerprint;
use crate::isomorphism::Refutation;
use crate::problem::{Model, Point, Problem, rank};
use crate::rows::Rows;
use crate::space::{Space, TupleId};
use crate::stop::Stop;
use crate::{bitset, parallel};

/// The steps of the first round, besides the variables. Each round takes four times as many.
const FIRST_STEPS: usize = 24;
/// With this few tuples left, rounds go on until the smallest counterexample shows itself.
const FEW_TUPLES: usize = 256;
/// The mixed groups that are compared exactly after a round.
const TRIALS: usize = 4;
/// The rounds of a [`probe`].
const PROBE_ROUNDS: u32 = 2;

const INSIDE: u64 = 1;
const OUTSIDE: u64 = 2;
const MIXED: u64 = INSIDE | OUTSIDE;
/// The size class of a closure that is not finished.
const UNFINISHED: u64 = 15;

/// From the top: 4 bits for the size of the closure, so that small counterexamples sort first; 26
/// of hash; 2 for the sides of the target that the tuple's extensions meet; and the tuple's id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn new(id: TupleId, sides: u64) -> Self {
        Self(sides << 32 | u64::from(id))
    }

    fn id(self) -> TupleId {
        self.0 as TupleId
    }

    fn sides(self) -> u64 {
        self.0 >> 32 & MIXED
    }

    fn group(self) -> u64 {
        self.0 >> 34
    }

    fn is_finished(self) -> bool {
        self.0 >> 60 != UNFINISHED
    }
}

/// Tuples of one length that may still be part of a counterexample.
struct Sieve<'a> {
    problem: &'a Problem<'a>,
    space: &'a Space,
    entries: Vec<Entry>,
    round: u32,
    _memory: Reservation<'a>,
}

impl<'a> Sieve<'a> {
    /// A sieve for up to `count` tuples of `space`.
    fn new(
        problem: &'a Problem<'a>,
        space: &'a Space,
        count: u64,
        ids: impl Iterator<Item = TupleId>,
    ) -> Result<Self, Exhausted> {
        let memory = problem.budget.reserve(count * size_of::<Entry>() as u64)?;
        let mut entries = Vec::with_capacity(count as usize);
        for id in ids {
            let (model, rank) = space.locate(id);
            let sides = sides(&problem.models[model], rank, problem.arity - space.arity);
            entries.push(Entry::new(id, sides));
            if entries.len().is_multiple_of(1 << 20) {
                problem.budget.check()?;
            }
        }
        Ok(Self {
            problem,
            space,
            entries,
            round: 0,
            _memory: memory,
        })
    }

    /// The closure steps of the coming round.
    fn steps(&self) -> usize {
        (self.space.arity + FIRST_STEPS).saturating_mul(4usize.saturating_pow(self.round))
    }

    /// Takes a round of steps, and keeps the groups that meet both sides of the target.
    fn shake(&mut self) -> Result<(), Exhausted> {
        let (problem, space, steps) = (self.problem, self.space, self.steps());
        let salt = u64::from(self.round);
        problem
            .budget
            .begin("comparing tuples", self.entries.len() as u64);
        parallel::update_each(problem, &mut self.entries, steps, |closure, entry| {
            let tuple = &mut [0; MAX_ARITY][..space.arity];
            let model = &problem.models[space.decode(entry.id(), tuple)];
            let print = Fingerprint::of_first_steps(closure, model, tuple, steps, salt);
            let size = print
                .size
                .map_or(UNFINISHED, |size| (size as u64).min(UNFINISHED - 1));
            entry.0 = size << 60 | print.hash >> 38 << 34 | entry.0 & ((1 << 34) - 1);
        })?;
        parallel::sort(&mut self.entries);
        self.round += 1;
        self.keep_groups(|group| group.iter().fold(0, |sides, e| sides | e.sides()) == MIXED);
        Ok(())
    }

    fn keep_groups(&mut self, mut keep: impl FnMut(&[Entry]) -> bool) {
        let (mut start, mut kept) = (0, 0);
        while let Some(first) = self.entries.get(start) {
            let rest = self.entries[start..].iter();
            let end = start + rest.take_while(|e| e.group() == first.group()).count();
            if keep(&self.entries[start..end]) {
                self.entries.copy_within(start..end, kept);
                kept += end - start;
            }
            start = end;
        }
        self.entries.truncate(kept);
    }

    /// Compares, in the first few groups, a tuple inside the target with one outside.
    fn refute(&self) -> Result<(), Stop> {
        let groups = self.entries.chunk_by(|a, b| a.group() == b.group());
        let can_wait = self.entries.len() <= FEW_TUPLES;
        for group in groups
            .take(TRIALS)
            .filter(|g| g[0].is_finished() || !can_wait)
        {
            let outside = group.partition_point(|entry| entry.sides() == INSIDE);
            let [a, b] = [0, outside].map(|at| self.space.point(group[at].id()));
            if let Some(refutation) = Refutation::by(self.problem, a, b) {
                return Err(refutation.into());
            }
        }
        Ok(())
    }

    /// Drops each initial segment that is isomorphic to no other and generates its whole model,
    /// since no two of its extensions are isomorphic.
    fn drop_rigid(&mut self) -> Result<(), Exhausted> {
        let (problem, space) = (self.problem, self.space);
        let groups = self.entries.chunk_by(|a, b| a.group() == b.group());
        let mut alone: Vec<_> = groups
            .filter(|g| g.len() == 1)
            .map(|g| (g[0].id(), false))
            .collect();
        parallel::update_each(
            problem,
            &mut alone,
            self.steps(),
            |closure, (id, is_rigid)| {
                let tuple = &mut [0; MAX_ARITY][..space.arity];
                let model = &problem.models[space.decode(*id, tuple)];
                *is_rigid = closure.generate(model, tuple, model.size - 1) == model.size;
            },
        )?;
        let mut alone = alone.into_iter();
        self.keep_groups(|group| group.len() > 1 || alone.next().is_some_and(|(_, rigid)| !rigid));
        Ok(())
    }
}

/// The sides of the target that a tuple meets when `missing` places are added to it.
fn sides(model: &Model<'_>, rank: u64, missing: usize) -> u64 {
    if missing == 0 {
        return if bitset::get(&model.bits, rank) {
            INSIDE
        } else {
            OUTSIDE
        };
    }
    let extensions = (model.size as u64).pow(missing as u32);
    let mut sides = 0;
    for (word, len) in bitset::run(&model.bits, rank * extensions, extensions) {
        sides |= u64::from(word != 0) * INSIDE;
        sides |= u64::from(word != bitset::low_bits(len)) * OUTSIDE;
        if sides == MIXED {
            break;
        }
    }
    sides
}

/// The rows that may still hold a counterexample once their initial segments have been sieved.
pub(crate) fn open_rows<'a>(problem: &'a Problem<'a>, rows: &Rows<'_>) -> Result<Rows<'a>, Stop> {
    let _memory = problem.budget.reserve(8 * u64::from(rows.len()))?;
    let mut open: Vec<TupleId> = rows.ids().collect();
    for length in 1..problem.arity {
        let space = Space::new(problem, length)?;
        let prefix = |&row: &TupleId| rows.space.prefix(row, &space);
        let mut prefixes: Vec<TupleId> = open.iter().map(prefix).collect();
        prefixes.dedup();
        let mut sieve = Sieve::new(problem, &space, prefixes.len() as u64, prefixes.into_iter())?;
        // Further steps would cost more than the first round on the longer tuples.
        while sieve.steps() <= FIRST_STEPS * problem.largest_size().max(2) {
            sieve.shake()?;
            sieve.drop_rigid()?;
            if sieve.entries.iter().all(|entry| entry.is_finished()) {
                break;
            }
        }
        let mut kept: Vec<TupleId> = sieve.entries.iter().map(|entry| entry.id()).collect();
        parallel::sort(&mut kept);
        open.retain(|row| kept.binary_search(&prefix(row)).is_ok());
    }
    Ok(Rows::chosen(
        problem,
        Space::new(problem, rows.space.arity)?,
        open,
    )?)
}

/// Runs to the end if `rows` hold no counterexample. It takes eight bytes for each of their tuples.
pub(crate) fn decide(problem: &Problem<'_>, rows: &Rows<'_>) -> Result<(), Stop> {
    if rows.len() == 0 {
        return Ok(());
    }
    let space = Space::new(problem, problem.arity)?;
    let mut sieve = Sieve::new(problem, &space, rows.tuple_count(), rows.tuples(&space))?;
    while !sieve.entries.is_empty() {
        sieve.shake()?;
        sieve.refute()?;
    }
    Ok(())
}

/// Looks briefly for a counterexample among a few tuples. Finding none proves nothing.
pub(crate) fn probe(problem: &Problem<'_>, points: &[Point]) -> Result<(), Stop> {
    let Ok(space) = Space::new(problem, problem.arity) else {
        return Ok(());
    };
    let id = |p: &Point| space.id(p.model, rank(&p.tuple, problem.models[p.model].size));
    let mut sieve = Sieve::new(problem, &space, points.len() as u64, points.iter().map(id))?;
    for _ in 0..PROBE_ROUNDS {
        sieve.shake()?;
        sieve.refute()?;
    }
    Ok(())
}
