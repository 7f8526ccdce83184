//! The isomorphism types met so far, each held as one tuple that has it.
//!
//! A whole type is as long as the tables, so only its hash is kept, and a hit is confirmed by
//! comparing the two tuples.

use hashbrown::HashTable;

use crate::closure::Closure;
use crate::isomorphism::{Map, isomorphism};
use crate::problem::{Point, Problem};
use crate::space::{Space, TupleId};

/// The types of the tuples of one [`Space`], numbered in order of arrival.
#[derive(Default)]
pub(crate) struct Registry {
    index: HashTable<u32>,
    types: Vec<(u64, TupleId)>,
}

/// A type that was already there.
pub(crate) struct Known {
    pub(crate) number: usize,
    /// The model of the tuple that stands for the type.
    pub(crate) model: usize,
    /// The isomorphism onto the substructure of that tuple.
    pub(crate) map: Map,
}

impl Registry {
    /// The memory that a type takes, allowing for the growth of both tables.
    pub(crate) const BYTES_PER_TYPE: u64 = 48;

    /// Finds the type of tuple `id`, whose whole closure hashes to `hash`, or else adds it.
    pub(crate) fn find_or_add(
        &mut self,
        problem: &Problem<'_>,
        closure: &mut Closure,
        space: &Space,
        id: TupleId,
        hash: u64,
    ) -> Option<Known> {
        let Self { index, types } = self;
        let numbers = index.iter_hash(hash).map(|&number| number as usize);
        for number in numbers.filter(|&number| types[number].0 == hash) {
            let other @ Point { model, .. } = space.point(types[number].1);
            if let Some(map) = isomorphism(problem, closure, &space.point(id), &other) {
                return Some(Known { number, model, map });
            }
        }
        index.insert_unique(hash, types.len() as u32, |&number| types[number as usize].0);
        types.push((hash, id));
        None
    }
}
