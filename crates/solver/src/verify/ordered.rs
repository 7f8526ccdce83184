//! Compares a large decision tree with a dense target.
//!
//! The tuples of a row scatter over the whole tree, so evaluating them together gains nothing.
//! Tuples that end in neighbouring leaves share almost all of their way.

use qfdef_ir::{Exhausted, Formula};
use rayon::prelude::*;

use crate::bitset;
use crate::columns::kernels::{LANES, Lanes};
use crate::columns::{Evaluator, Program};
use crate::problem::Problem;
use crate::space::{Space, TupleId};

/// Whether the formula is right on every tuple. Those in `order` are taken first, in that order.
pub(super) fn is_right(
    problem: &Problem<'_>,
    formula: &Formula,
    mut order: Vec<TupleId>,
) -> Result<bool, Exhausted> {
    let space = Space::new(problem, problem.arity)?;
    let program = Program::new(problem, formula);
    let _order = problem.budget.reserve(5 * u64::from(space.len()))?;
    let threads = program.affordable_evaluators();
    let _memory = problem.budget.reserve(program.bytes(threads))?;
    let mut listed = vec![0; space.len().div_ceil(64) as usize];
    order
        .iter()
        .for_each(|&id| bitset::set(&mut listed, id.into()));
    order.extend((0..space.len()).filter(|&id| !bitset::get(&listed, id.into())));
    if problem.models.len() > 1 {
        order.par_sort_by_key(|&id| space.locate(id).0);
    }

    problem
        .budget
        .begin("checking the formula", order.len() as u64);
    let share = |ids: &[TupleId]| {
        let mut evaluator = Evaluator::new(&program);
        let mut tuples = vec![0; LANES * problem.arity];
        let by_model = ids.chunk_by(|&a, &b| space.locate(a).0 == space.locate(b).0);
        for batch in by_model.flat_map(|ids| ids.chunks(LANES)) {
            problem.budget.advance(batch.len() as u64)?;
            let (mut model, mut target) = (0, 0);
            for (lane, &id) in batch.iter().enumerate() {
                model = space.decode(id, &mut tuples[lane * problem.arity..][..problem.arity]);
                let inside = bitset::get(&problem.models[model].bits, space.locate(id).1);
                target |= Lanes::from(inside) << lane;
            }
            if evaluator.tuples(model, &tuples[..batch.len() * problem.arity], batch.len())
                != target
            {
                return Ok(false);
            }
        }
        Ok(true)
    };
    let shares = order.par_chunks(order.len().div_ceil(threads));
    shares.map(share).try_reduce(|| true, |a, b| Ok(a && b))
}
