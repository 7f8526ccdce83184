//! Compares a formula with a target that has too many tuples outside it to visit.

use qfdef_ir::{Element, Exhausted, Formula};

use crate::columns::kernels::LANES;
use crate::columns::{Evaluator, Program};
use crate::problem::{Point, Problem};

/// Up to `wanted` tuples that the formula gets wrong, for a target too sparse to have rows; or
/// `None` if that takes more than `batches` evaluations.
///
/// The target's tuples are evaluated. Then the formula's are listed, by assigning the variables in
/// order and going on only where the formula can still hold.
pub(crate) fn mistakes_in_sparse(
    problem: &Problem<'_>,
    formula: &Formula,
    wanted: usize,
    batches: u64,
) -> Result<Option<Vec<Point>>, Exhausted> {
    let program = Program::new(problem, formula);
    let _memory = problem.budget.reserve(program.bytes(1))?;
    let mut walk = Sparse {
        problem,
        evaluator: Evaluator::new(&program),
        mistakes: Vec::new(),
        wanted,
        batches,
    };
    for model in 0..problem.models.len() {
        walk.missed(model)?;
        walk.extra(&mut Point {
            model,
            tuple: Vec::new(),
        })?;
    }
    walk.mistakes.truncate(wanted);
    Ok((walk.batches > 0 || !walk.mistakes.is_empty()).then_some(walk.mistakes))
}

struct Sparse<'a> {
    problem: &'a Problem<'a>,
    evaluator: Evaluator<'a>,
    mistakes: Vec<Point>,
    wanted: usize,
    batches: u64,
}

impl Sparse<'_> {
    /// Finds tuples of the target of which the formula fails.
    fn missed(&mut self, model: usize) -> Result<(), Exhausted> {
        let mut tuples = self.problem.models[model].target.iter().peekable();
        while tuples.peek().is_some() && self.mistakes.len() < self.wanted {
            self.problem.budget.check()?;
            let batch: Vec<_> = tuples.by_ref().take(LANES).collect();
            let holds = self.evaluator.tuples(model, &batch.concat(), batch.len());
            let failed = batch
                .into_iter()
                .enumerate()
                .filter(|(at, _)| holds >> at & 1 == 0);
            self.mistakes
                .extend(failed.map(|(_, tuple)| Point { model, tuple }));
        }
        Ok(())
    }

    /// Finds tuples outside the target that begin with `point` and of which the formula holds.
    fn extra(&mut self, point: &mut Point) -> Result<(), Exhausted> {
        if point.tuple.len() == self.problem.arity {
            if !self.problem.contains(point) {
                self.mistakes.push(point.clone());
            }
            return Ok(());
        }
        for first in (0..self.problem.models[point.model].size).step_by(LANES) {
            self.problem.budget.check()?;
            self.batches = self.batches.saturating_sub(1);
            let mut open = self.evaluator.row(point.model, &point.tuple, first);
            while open != 0 && self.batches > 0 && self.mistakes.len() < self.wanted {
                point
                    .tuple
                    .push((first + open.trailing_zeros() as usize) as Element);
                self.extra(point)?;
                point.tuple.pop();
                open &= open - 1;
            }
        }
        Ok(())
    }
}
