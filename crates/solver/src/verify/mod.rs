//! Compares a formula with the target, and names tuples on which they differ.

mod ordered;
mod rows;
mod sparse;

use qfdef_ir::{Exhausted, Formula};

pub(crate) use self::rows::mistakes_in_rows;
pub(crate) use self::sparse::mistakes_in_sparse;
use crate::problem::Problem;
use crate::rows::Rows;
use crate::space::TupleId;

/// With fewer nodes than this, rows are the fastest way whatever the formula's shape.
const MANY_NODES: usize = 1 << 10;

/// A formula that is still to be checked.
pub(crate) struct Draft {
    pub(crate) formula: Formula,
    /// For a decision tree, tuples in an order in which neighbours take nearly the same path. It
    /// only makes the check faster.
    pub(crate) order: Vec<TupleId>,
}

impl From<Formula> for Draft {
    fn from(formula: Formula) -> Self {
        let order = Vec::new();
        Self { formula, order }
    }
}

/// The formula, if it agrees with the target on every tuple, with no appeal to symmetry.
pub(crate) fn checked(problem: &Problem<'_>, draft: Draft) -> Result<Option<Formula>, Exhausted> {
    let Draft { formula, order } = draft;
    let is_right = if !problem.dense {
        mistakes_in_sparse(problem, &formula, 1, u64::MAX)? == Some(Vec::new())
    } else if formula.ids().len() > MANY_NODES && order.len() as u64 > problem.tuple_count() / 8 {
        ordered::is_right(problem, &formula, order)?
    } else {
        let rows = Rows::all(problem)?;
        problem
            .budget
            .begin("checking the formula", rows.len().into());
        mistakes_in_rows(problem, &formula, &rows, 1)?.is_empty()
    };
    Ok(is_right.then_some(formula))
}
