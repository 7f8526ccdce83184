//! Splitting blocks until none is mixed.
//!
//! All tuples of a block have the same outcomes so far, so the block's witnesses and pending terms
//! are those of Algorithm 1 on any one of them. One tuple, the pivot, is traced some steps ahead,
//! and the others are sorted by where they first depart from it. That makes at once all the splits
//! on the pivot's way.

use std::ops::Range;

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Exhausted, Reservation};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::closure::{Closure, Position, Trace};
use crate::fingerprint::mix;
use crate::parallel;
use crate::problem::{Point, Problem};
use crate::space::{Space, TupleId};
use crate::stop::Stop;

/// The fewest and the most steps that a pivot is traced ahead.
const WINDOW: Range<usize> = 16..(1 << 15) - 1;
/// A block of this many tuples is worth sharing among threads.
const LARGE_BLOCK: usize = 1 << 12;
const BYTES_PER_TUPLE: u64 = size_of::<Entry>() as u64;

/// A tuple, its side of the target, and where it last departed from a pivot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u64);

impl Entry {
    pub(super) fn id(self) -> TupleId {
        self.0 as TupleId
    }

    pub(super) fn is_inside(self) -> bool {
        self.0 >> 32 & 1 == 1
    }

    fn departure(self) -> u64 {
        self.0 >> 33
    }

    /// How many steps past the block's own it departed.
    fn steps(self) -> usize {
        (self.0 >> 49) as usize
    }

    fn depart(&mut self, steps: usize, outcome: Position) {
        self.0 = (steps as u64) << 49 | u64::from(outcome) << 33 | self.0 & ((1 << 33) - 1);
    }
}

/// The tuples to split, and the memory for them.
pub(super) struct Entries<'a>(Vec<Entry>, Reservation<'a>);

/// A block that needs no further terms. It is pure, unless only wide relations can split it.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    /// The index of its first entry.
    pub(super) start: u32,
    /// The step at which it parts from the next leaf.
    pub(super) parting: u32,
}

/// The final blocks, in an order that keeps the descendants of every block together.
pub(super) struct Blocks<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) space: Space,
    pub(super) entries: Vec<Entry>,
    pub(super) leaves: Vec<Leaf>,
    _memory: Reservation<'a>,
}

impl<'a> Blocks<'a> {
    /// Stores up to `count` tuples, each with whether it is inside the target. `None` is a tuple
    /// that was passed over, which takes time too.
    pub(super) fn entries(
        problem: &Problem<'a>,
        count: u64,
        tuples: impl Iterator<Item = Option<(TupleId, bool)>>,
    ) -> Result<Entries<'a>, Exhausted> {
        let memory = problem.budget.reserve(count * BYTES_PER_TUPLE)?;
        let mut entries = Vec::with_capacity(count as usize);
        for (index, tuple) in tuples.enumerate() {
            entries
                .extend(tuple.map(|(id, inside)| Entry(u64::from(inside) << 32 | u64::from(id))));
            if index.is_multiple_of(1 << 20) {
                problem.budget.check()?;
            }
        }
        Ok(Entries(entries, memory))
    }

    /// Algorithm 4. `expand` turns a tuple of the space into one of the target's arity.
    pub(super) fn split(
        problem: &'a Problem<'a>,
        space: Space,
        Entries(mut entries, mut memory): Entries<'a>,
        expand: &(dyn Fn(Point) -> Point + Sync),
    ) -> Result<Self, Stop> {
        problem.budget.begin("splitting", entries.len() as u64);
        let splitter = Splitter {
            problem,
            space: &space,
            expand,
        };
        let mut leaves = Vec::new();
        if !entries.is_empty() {
            let whole = Block {
                entries: &mut entries,
                start: 0,
                steps: 0,
                parting: 0,
            };
            leaves = splitter.finish(whole)?;
        }
        memory.resize((size_of_val(&entries[..]) + size_of_val(&leaves[..])) as u64)?;
        Ok(Self {
            problem,
            space,
            entries,
            leaves,
            _memory: memory,
        })
    }

    /// The tuples of a leaf.
    pub(super) fn entries_of(&self, leaf: usize) -> &[Entry] {
        let next = self.leaves.get(leaf + 1);
        let end = next.map_or(self.entries.len(), |next| next.start as usize);
        &self.entries[self.leaves[leaf].start as usize..end]
    }
}

pub(super) fn is_mixed(entries: &[Entry]) -> bool {
    let side = entries[0].is_inside();
    entries.iter().any(|entry| entry.is_inside() != side)
}

struct Block<'e> {
    entries: &'e mut [Entry],
    start: u32,
    /// The steps on which its tuples are known to agree.
    steps: usize,
    parting: u32,
}

struct Splitter<'a> {
    problem: &'a Problem<'a>,
    space: &'a Space,
    expand: &'a (dyn Fn(Point) -> Point + Sync),
}

impl Splitter<'_> {
    /// The leaves under a block. A counterexample is the first in their order, on any thread count.
    fn finish(&self, block: Block<'_>) -> Result<Vec<Leaf>, Stop> {
        let mut closure = Closure::new(self.problem);
        let mut leaves = Vec::new();
        let mut stack = vec![block];
        while let Some(block) = stack.pop() {
            let (start, parting, len) = (block.start, block.parting, block.entries.len());
            let mut successors = self.process(&mut closure, block)?;
            if successors.is_empty() {
                leaves.push(Leaf { start, parting });
            } else if len >= LARGE_BLOCK && successors.len() > 1 {
                leaves.append(&mut self.finish_in_parallel(successors)?);
            } else {
                successors.reverse();
                stack.append(&mut successors);
            }
        }
        Ok(leaves)
    }

    fn finish_in_parallel(&self, blocks: Vec<Block<'_>>) -> Result<Vec<Leaf>, Stop> {
        let mut parts = vec![Vec::new(); blocks.len()];
        let tasks = blocks.into_par_iter().zip(&mut parts);
        let stop = tasks
            .find_map_first(|(block, part)| self.finish(block).map(|leaves| *part = leaves).err());
        stop.map_or_else(|| Ok(parts.concat()), Err)
    }

    /// Algorithm 5, for all the terms in a window. A leaf has no successors.
    fn process<'e>(&self, closure: &mut Closure, block: Block<'e>) -> Result<Vec<Block<'e>>, Stop> {
        let Block { entries, steps, .. } = block;
        if !is_mixed(entries) {
            return Ok(Vec::new());
        }
        // A scattered pivot keeps the nesting logarithmic, as in quicksort.
        let pivot = mix(steps as u64, block.start.into()) as usize % entries.len();
        let pivot = self.space.point(entries[pivot].id());
        let window = (steps / 2).clamp(WINDOW.start, WINDOW.end);
        let model = &self.problem.models[pivot.model];
        let trace = closure.trace(model, &pivot.tuple, steps + window);
        if trace.complete && trace.outcomes.len() == steps {
            return self.refute(closure, entries).map(|()| Vec::new());
        }

        self.sort_by_departure(closure, entries, steps, &trace)?;
        let (mut start, end) = (block.start, block.start + entries.len() as u32);
        let groups = entries.chunk_by_mut(|a, b| a.departure() == b.departure());
        let successors = groups.map(|entries| {
            let at = steps + entries[0].steps();
            let first = start;
            start += entries.len() as u32;
            Block {
                entries,
                start: first,
                steps: (at + 1).min(trace.outcomes.len()),
                parting: if start == end {
                    block.parting
                } else {
                    at as u32
                },
            }
        });
        Ok(successors.collect())
    }

    fn sort_by_departure(
        &self,
        closure: &mut Closure,
        entries: &mut [Entry],
        steps: usize,
        pivot: &Trace,
    ) -> Result<(), Exhausted> {
        let depart = |closure: &mut Closure, entry: &mut Entry| {
            let tuple = &mut [0; MAX_ARITY][..self.space.arity];
            let model = &self.problem.models[self.space.decode(entry.id(), tuple)];
            let deviation = closure.deviation(model, tuple, pivot);
            let (at, outcome) = deviation.unwrap_or((pivot.outcomes.len(), 0));
            entry.depart(at - steps, outcome);
        };
        if entries.len() * pivot.outcomes.len() < LARGE_BLOCK {
            entries.iter_mut().for_each(|entry| depart(closure, entry));
        } else {
            parallel::update_each(self.problem, entries, pivot.outcomes.len(), depart)?;
        }
        parallel::sort(entries);
        Ok(())
    }

    /// A mixed block with no terms left is a counterexample, unless wide relations split it.
    fn refute(&self, closure: &mut Closure, entries: &[Entry]) -> Result<(), Stop> {
        let mut first_with_facts = FxHashMap::default();
        for entry in entries {
            self.problem.budget.check()?;
            let point = self.space.point(entry.id());
            let model = &self.problem.models[point.model];
            if model.narrow_relations < model.relations.len() {
                closure.generate(model, &point.tuple, model.size);
            }
            let first = first_with_facts
                .entry(closure.facts(model))
                .or_insert(entry);
            if first.is_inside() != entry.is_inside() {
                let other = (self.expand)(self.space.point(first.id()));
                return Err(Stop::separated(self.problem, other, (self.expand)(point)));
            }
        }
        Ok(())
    }
}
