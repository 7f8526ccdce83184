//! Draws tuples from both sides of the target.

use qfdef_ir::Element;

use crate::bitset;
use crate::problem::{Model, Point, Problem, all_tuples, unrank};

/// About `count` different tuples: half from each side if it has as many, and a share of the
/// tuples next to those, which is where a wrong formula tends to show.
pub(crate) fn draw(problem: &Problem<'_>, count: usize) -> Vec<Point> {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut points = from_side(problem, true, count * 3 / 8, rng);
    if problem.dense {
        points.extend(from_side(problem, false, count * 3 / 8, rng));
    }
    let drawn = points.len();
    for _ in (drawn..count).filter(|_| problem.arity > 0 && drawn > 0) {
        let mut point = points[rng.usize(..drawn)].clone();
        let size = problem.models[point.model].size as Element;
        let other = point.tuple[rng.usize(..problem.arity)];
        point.tuple[rng.usize(..problem.arity)] = if rng.bool() { other } else { rng.u16(..size) };
        points.push(point);
    }
    points.sort_unstable();
    points.dedup();
    points
}

/// Up to `count` tuples, evenly from one side of the target. Only a dense problem has the outside.
fn from_side(
    problem: &Problem<'_>,
    inside: bool,
    count: usize,
    rng: &mut fastrand::Rng,
) -> Vec<Point> {
    let on_side = |model: &Model<'_>| match inside {
        true => model.target.len(),
        false => all_tuples(model.target) - model.target.len(),
    };
    let total: u64 = problem.models.iter().map(on_side).sum();
    let count = total.min(count as u64);
    // One from each of `count` equal stretches, so that they are different and in order.
    let stretch = |index: u64| index * total / count;
    let mut picks = (0..count)
        .map(|at| rng.u64(stretch(at)..stretch(at + 1)))
        .peekable();

    let (mut points, mut passed) = (Vec::new(), 0);
    for (model, tables) in problem.models.iter().enumerate() {
        if !problem.dense {
            tables.target.for_each(|tuple| {
                let picked = picks.next_if_eq(&passed).map(|_| tuple.to_vec());
                points.extend(picked.map(|tuple| Point { model, tuple }));
                passed += 1;
            });
            continue;
        }
        let words = bitset::run(&tables.bits, 0, all_tuples(tables.target));
        for (index, (word, len)) in words.enumerate() {
            let word = if inside {
                word
            } else {
                !word & bitset::low_bits(len)
            };
            let end = passed + u64::from(word.count_ones());
            while let Some(pick) = picks.next_if(|&pick| pick < end) {
                let bit = bitset::ones(word)
                    .nth((pick - passed) as usize)
                    .unwrap_or(0);
                let mut tuple = vec![0; problem.arity];
                unrank((index * 64 + bit) as u64, tables.size, &mut tuple);
                points.push(Point { model, tuple });
            }
            passed = end;
        }
    }
    points
}
