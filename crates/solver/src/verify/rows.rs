//! Compares a formula with a dense target, a row at a time.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, Exhausted, Formula};
use rayon::prelude::*;

use crate::bitset;
use crate::columns::kernels::{LANES, Lanes};
use crate::columns::{Evaluator, Program};
use crate::problem::{Point, Problem};
use crate::rows::Rows;

/// The rows of the first wave. Waves double, so that a bad formula is found out early.
const FIRST_WAVE: u64 = 64;
/// The most rows in a wave, between which limits are noticed.
const LONGEST_WAVE: u64 = 1 << 14;
/// A wave of this many tuples is worth sharing among threads.
const PARALLEL_TUPLES: u64 = 1 << 15;
/// The batches that go on being looked at once one mistake is known, for each that went before.
const PATIENCE: u64 = 4;

/// Up to `wanted` tuples of `rows` that the formula gets wrong; none only if there are none.
/// They are the same on any number of threads.
pub(crate) fn mistakes_in_rows(
    problem: &Problem<'_>,
    formula: &Formula,
    rows: &Rows<'_>,
    wanted: usize,
) -> Result<Vec<Point>, Exhausted> {
    if problem.arity == 0 {
        return Ok(mistakes_on_the_empty_tuple(problem, formula, wanted));
    }
    let program = Program::new(problem, formula);
    let count = u64::from(rows.len());
    let is_parallel = |rows: u64| rows * problem.largest_size() as u64 >= PARALLEL_TUPLES;
    let threads = if is_parallel(count) {
        program.affordable_evaluators()
    } else {
        1
    };
    let _memory = problem.budget.reserve(program.bytes(threads))?;
    let mut evaluators: Vec<_> = (0..threads).map(|_| Evaluator::new(&program)).collect();
    // One mistake is as good as another, and rows in order share most of their terms.
    let order = if wanted > 1 {
        Order::scattered(count)
    } else {
        Order { count, stride: 1 }
    };

    let mut mistakes = Vec::new();
    let (mut start, mut end) = (0, count);
    while start < end && mistakes.len() < wanted {
        let wave = start.clamp(FIRST_WAVE, LONGEST_WAVE).min(end - start);
        let share = if is_parallel(wave) {
            wave.div_ceil(threads as u64)
        } else {
            wave
        };
        let task = |(index, evaluator): (usize, &mut Evaluator<'_>)| {
            let first = start + index as u64 * share;
            let ids = (first..(first + share).min(start + wave)).map(|at| rows.get(order.at(at)));
            scan(problem, evaluator, rows, ids, wanted)
        };
        let found: Vec<Vec<Point>> = if share == wave {
            vec![task((0, &mut evaluators[0]))?]
        } else {
            let tasks = evaluators.par_iter_mut().enumerate();
            tasks.map(task).collect::<Result<_, _>>()?
        };
        mistakes.extend(found.into_iter().flatten());
        start += wave;
        if !mistakes.is_empty() {
            end = end.min(start * PATIENCE);
        }
    }
    mistakes.truncate(wanted);
    Ok(mistakes)
}

/// The first mistake in each of some rows.
fn scan(
    problem: &Problem<'_>,
    evaluator: &mut Evaluator<'_>,
    rows: &Rows<'_>,
    ids: impl Iterator<Item = u32>,
    wanted: usize,
) -> Result<Vec<Point>, Exhausted> {
    let prefix = &mut [0; MAX_ARITY][..rows.space.arity];
    let mut mistakes = Vec::new();
    for (count, id) in ids.enumerate() {
        if count % 64 == 63 {
            problem.budget.advance(64)?;
        }
        let (model, rank) = (rows.space.decode(id, prefix), rows.space.locate(id).1);
        let (size, bits) = (problem.models[model].size, &problem.models[model].bits);
        let last = (0..size).step_by(LANES).find_map(|first| {
            let start = rank * size as u64 + first as u64;
            let words = bitset::run(bits, start, (size - first).min(LANES) as u64).zip([0, 64]);
            let target = words.fold(0, |lanes, ((word, _), at)| lanes | Lanes::from(word) << at);
            let wrong = evaluator.row(model, prefix, first) ^ target;
            // Starting at a different lane each time spreads the mistakes over the last place.
            let turn = id.wrapping_mul(37) % Lanes::BITS;
            let lane = (wrong.rotate_right(turn).trailing_zeros() + turn) % Lanes::BITS;
            (wrong != 0).then_some((first + lane as usize) as Element)
        });
        if let Some(last) = last {
            let tuple = [prefix, &[last][..]].concat();
            mistakes.push(Point { model, tuple });
            if mistakes.len() == wanted {
                break;
            }
        }
    }
    Ok(mistakes)
}

/// Visits `0..count` in steps of `stride`.
struct Order {
    count: u64,
    stride: u64,
}

impl Order {
    /// An order in which every initial run is spread evenly.
    fn scattered(count: u64) -> Self {
        let coprime = |&stride: &u64| {
            let (mut a, mut b) = (count, stride);
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a <= 1
        };
        let golden = (count as f64 * 0.618) as u64;
        let stride = (golden..=count).find(coprime).unwrap_or(1);
        Self { count, stride }
    }

    fn at(&self, index: u64) -> u32 {
        (index * self.stride % self.count) as u32
    }
}

fn mistakes_on_the_empty_tuple(
    problem: &Problem<'_>,
    formula: &Formula,
    wanted: usize,
) -> Vec<Point> {
    let program = Program::new(problem, formula);
    let mut evaluator = Evaluator::new(&program);
    let points = (0..problem.models.len()).map(|model| Point {
        model,
        tuple: Vec::new(),
    });
    let is_wrong = |p: &Point| (evaluator.tuples(p.model, &[], 1) == 1) != problem.contains(p);
    points.filter(is_wrong).take(wanted).collect()
}
