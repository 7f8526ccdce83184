//! Numbers the tuples of one length across all models, so that a tuple takes four bytes.

use std::ops::Range;

use qfdef_ir::limits::tuple_count;
use qfdef_ir::{Element, Exhausted};

use crate::problem::{Point, Problem, unrank};

/// A tuple of a [`Space`]. Ids increase with the model, then with the tuple.
pub(crate) type TupleId = u32;

/// All the tuples of one length.
pub(crate) struct Space {
    pub(crate) arity: usize,
    sizes: Vec<usize>,
    /// The first id of each model, and then the number of ids.
    starts: Vec<TupleId>,
}

impl Space {
    pub(crate) fn new(problem: &Problem<'_>, arity: usize) -> Result<Self, Exhausted> {
        let sizes: Vec<usize> = problem.models.iter().map(|model| model.size).collect();
        let mut starts = Vec::with_capacity(sizes.len() + 1);
        let mut next: TupleId = 0;
        starts.push(next);
        for &size in &sizes {
            let limit = TupleId::MAX.into();
            next = tuple_count(size, arity)
                .and_then(|count| next.checked_add(count.try_into().ok()?))
                .ok_or(Exhausted::Tuples { limit })?;
            starts.push(next);
        }
        Ok(Self {
            arity,
            sizes,
            starts,
        })
    }

    pub(crate) fn len(&self) -> TupleId {
        self.starts[self.sizes.len()]
    }

    /// The ids of one model's tuples.
    pub(crate) fn ids(&self, model: usize) -> Range<TupleId> {
        self.starts[model]..self.starts[model + 1]
    }

    #[inline]
    pub(crate) fn id(&self, model: usize, rank: u64) -> TupleId {
        self.starts[model] + rank as TupleId
    }

    /// The model of a tuple, and the tuple's rank there.
    #[inline]
    pub(crate) fn locate(&self, id: TupleId) -> (usize, u64) {
        let model = self.starts[1..].partition_point(|&end| end <= id);
        (model, (id - self.starts[model]).into())
    }

    /// Writes the tuple into `tuple`, which has the space's arity, and gives its model.
    #[inline]
    pub(crate) fn decode(&self, id: TupleId, tuple: &mut [Element]) -> usize {
        let (model, rank) = self.locate(id);
        unrank(rank, self.sizes[model], tuple);
        model
    }

    pub(crate) fn point(&self, id: TupleId) -> Point {
        let mut tuple = vec![0; self.arity];
        let model = self.decode(id, &mut tuple);
        Point { model, tuple }
    }

    /// The ids, in a `longer` space, of the tuples that begin with this one.
    pub(crate) fn extensions(&self, id: TupleId, longer: &Space) -> Range<TupleId> {
        let (model, rank) = self.locate(id);
        let tails = (self.sizes[model] as TupleId).pow((longer.arity - self.arity) as u32);
        let first = longer.id(model, rank * u64::from(tails));
        first..first + tails
    }

    /// The id of the tuple's initial segment in a `shorter` space.
    pub(crate) fn prefix(&self, id: TupleId, shorter: &Space) -> TupleId {
        let (model, rank) = self.locate(id);
        let tails = (self.sizes[model] as u64).pow((self.arity - shorter.arity) as u32);
        shorter.id(model, rank / tails)
    }
}
