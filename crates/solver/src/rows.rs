//! The tuples that stand for all of a dense problem, up to its automorphisms.
//!
//! A *row* is a tuple without its last place, together with every way to fill that place. For
//! a target of arity 0 it is the empty tuple.

use qfdef_ir::{Exhausted, Reservation};

use crate::problem::Problem;
use crate::space::{Space, TupleId};

/// Rows among whose tuples every isomorphism type occurs, on each side of the target that it meets.
pub(crate) struct Rows<'a> {
    /// The tuples one place shorter than the target's.
    pub(crate) space: Space,
    /// The rows in increasing order, unless they are all of the space.
    chosen: Option<(Vec<TupleId>, Reservation<'a>)>,
    tuple_count: u64,
}

impl<'a> Rows<'a> {
    /// Every row.
    pub(crate) fn all(problem: &Problem<'_>) -> Result<Self, Exhausted> {
        Ok(Self {
            space: Space::new(problem, problem.arity.saturating_sub(1))?,
            chosen: None,
            tuple_count: problem.tuple_count(),
        })
    }

    /// The rows `ids` of `space`.
    pub(crate) fn chosen(
        problem: &Problem<'a>,
        space: Space,
        ids: Vec<TupleId>,
    ) -> Result<Self, Exhausted> {
        let memory = problem.budget.reserve(size_of_val(&ids[..]) as u64)?;
        let length = |&id: &TupleId| problem.row_length(space.locate(id).0) as u64;
        Ok(Self {
            tuple_count: ids.iter().map(length).sum(),
            chosen: Some((ids, memory)),
            space,
        })
    }

    pub(crate) fn len(&self) -> u32 {
        let chosen = self.chosen.as_ref();
        chosen.map_or(self.space.len(), |(ids, _)| ids.len() as u32)
    }

    pub(crate) fn get(&self, index: u32) -> TupleId {
        self.chosen
            .as_ref()
            .map_or(index, |(ids, _)| ids[index as usize])
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = TupleId> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The tuples of the rows, as ids in the `whole` space of the target's arity.
    pub(crate) fn tuples(&self, whole: &Space) -> impl Iterator<Item = TupleId> {
        self.ids().flat_map(|row| self.space.extensions(row, whole))
    }

    /// The tuples in all the rows.
    pub(crate) fn tuple_count(&self) -> u64 {
        self.tuple_count
    }
}
