//! Spreads work over threads when there is enough of it.

use qfdef_ir::Exhausted;
use rayon::prelude::*;

use crate::closure::Closure;
use crate::problem::Problem;

/// The closure steps in one task: enough to hide the cost of handing it over, and few enough for
/// a limit to be noticed soon.
const STEPS_IN_A_TASK: usize = 1 << 16;

/// Updates every item, at a cost of up to `steps` closure steps each, and counts them as progress.
pub(crate) fn update_each<T: Send>(
    problem: &Problem<'_>,
    items: &mut [T],
    steps: usize,
    update: impl Fn(&mut Closure, &mut T) + Sync,
) -> Result<(), Exhausted> {
    let task = |chunk: &mut [T]| {
        let mut closure = Closure::new(problem);
        chunk.iter_mut().for_each(|item| update(&mut closure, item));
        problem.budget.advance(chunk.len() as u64)
    };
    let chunk = (STEPS_IN_A_TASK / steps.saturating_add(problem.wide_tuples).max(1)).max(1);
    if items.len() <= chunk {
        return task(items);
    }
    items.par_chunks_mut(chunk).try_for_each(task)
}

/// Sorts, on all threads if the slice is long.
pub(crate) fn sort<T: Ord + Send>(items: &mut [T]) {
    if items.len() < 1 << 15 {
        items.sort_unstable();
    } else {
        items.par_sort_unstable();
    }
}
