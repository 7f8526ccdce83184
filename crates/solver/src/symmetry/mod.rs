//! Using automorphisms to skip tuples.
//!
//! An automorphism that moves the target is a counterexample. Those that keep it make all rows of
//! an orbit alike, so one row stands for the orbit: 286 of the million pairs in the Boolean lattice
//! of 1024 elements. Nothing depends on finding the whole group.

mod colours;
mod search;

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, Exhausted};
use rayon::prelude::*;

pub(crate) use self::search::automorphisms;
use crate::bitset;
use crate::problem::{Model, Point, Problem, rank, unrank};
use crate::rows::Rows;
use crate::space::{Space, TupleId};
use crate::stop::Stop;

/// A bijection of a universe, as the list of its images.
pub(crate) type Permutation = Vec<Element>;

/// A model with fewer tuples than this is done before its automorphisms could be found.
const FEWEST_TUPLES: u64 = 1 << 12;
/// The tuples whose images one task looks up.
const TUPLES_IN_A_TASK: u64 = 1 << 17;

/// One row from each orbit of some automorphisms, unless one of them moves the target.
pub(crate) fn representative_rows<'a>(problem: &'a Problem<'a>) -> Result<Rows<'a>, Stop> {
    let all = Rows::all(problem)?;
    let worthwhile = |model: &Model<'_>| problem.arity > 1 && repays_search(model, problem.arity);
    let mut groups = Vec::new();
    for (index, model) in problem
        .models
        .iter()
        .enumerate()
        .filter(|(_, m)| worthwhile(m))
    {
        let generators = automorphisms(model, problem.arity, problem.budget)?;
        for generator in &generators {
            check_invariance(problem, index, generator)?;
        }
        groups.resize(index, Vec::new());
        groups.push(generators);
    }
    if groups.iter().all(Vec::is_empty) {
        return Ok(all);
    }
    groups.resize(problem.models.len(), Vec::new());
    let mut ids = Vec::new();
    for (model, generators) in groups.iter().enumerate() {
        for_each_orbit(problem, &all.space, model, generators, |least, _| {
            ids.push(least)
        })?;
    }
    Ok(Rows::chosen(problem, all.space, ids)?)
}

/// Whether tuples of this arity are enough work for automorphisms to pay for themselves.
pub(crate) fn repays_search(model: &Model<'_>, arity: usize) -> bool {
    let tuples = (model.size as u64).saturating_pow(arity as u32);
    tuples >= FEWEST_TUPLES && tuples.saturating_mul(8) >= model.cells()
}

/// Visits the least tuple of each orbit in one model, in increasing order, with the orbit's size.
pub(crate) fn for_each_orbit(
    problem: &Problem<'_>,
    space: &Space,
    model: usize,
    generators: &[Permutation],
    mut visit: impl FnMut(TupleId, u64),
) -> Result<(), Exhausted> {
    let (size, count) = (problem.models[model].size, space.ids(model).len() as u64);
    // Each tuple is on the stack or among the least ones at most once, and has a bit.
    let _memory = problem.budget.reserve(count * 4 + count / 8)?;
    let mut seen = vec![0; count.div_ceil(64) as usize];
    let (mut tuple, mut stack) = (vec![0; space.arity], Vec::new());
    let mut reached = 0u64;
    for least in 0..count {
        if bitset::get(&seen, least) {
            continue;
        }
        bitset::set(&mut seen, least);
        stack.push(least as TupleId);
        let before = reached;
        while let Some(next) = stack.pop() {
            reached += 1;
            if reached.is_multiple_of(1 << 16) {
                problem.budget.check()?;
            }
            unrank(next.into(), size, &mut tuple);
            for image in generators.iter().map(|g| image_rank(g, &tuple)) {
                if !bitset::get(&seen, image) {
                    bitset::set(&mut seen, image);
                    stack.push(image as TupleId);
                }
            }
        }
        visit(space.id(model, least), reached - before);
    }
    Ok(())
}

fn image_rank(permutation: &[Element], tuple: &[Element]) -> u64 {
    let images = tuple
        .iter()
        .map(|&e| u64::from(permutation[usize::from(e)]));
    images.fold(0, |rank, image| rank * permutation.len() as u64 + image)
}

/// Stops with the first tuple that an automorphism takes across the target.
fn check_invariance(problem: &Problem<'_>, index: usize, map: &[Element]) -> Result<(), Stop> {
    let model = &problem.models[index];
    let size = model.size as u64;
    let rows = size.pow(problem.arity as u32 - 1);
    let step = (TUPLES_IN_A_TASK / size).max(1);
    problem.budget.begin("applying automorphisms", rows);
    let task = |task: u64| {
        let prefix = &mut [0; MAX_ARITY][..problem.arity - 1];
        let moved = (task * step..rows.min((task + 1) * step)).find(|&row| {
            unrank(row, model.size, prefix);
            !row_is_kept(model, map, row * size, image_rank(map, prefix) * size)
        });
        match moved {
            Some(_) => Some(separated_in_row(problem, index, map, prefix)),
            None => problem.budget.advance(step).err().map(Stop::from),
        }
    };
    let tasks = rows.div_ceil(step) as usize;
    let stop = match tasks {
        1 => task(0),
        _ => (0..tasks)
            .into_par_iter()
            .find_map_first(|at| task(at as u64)),
    };
    stop.map_or(Ok(()), Err)
}

/// Whether `map` takes the row of bits at `from` onto the one at `to`. With equally many on each
/// side, it is enough to follow the smaller side.
fn row_is_kept(model: &Model<'_>, map: &[Element], from: u64, to: u64) -> bool {
    let row = |start| bitset::run(&model.bits, start, model.size as u64);
    let count = |start| row(start).map(|(word, _)| word.count_ones()).sum::<u32>();
    let inside = count(from);
    let side = inside as usize * 2 <= model.size;
    inside == count(to)
        && row(from).zip(map.chunks(64)).all(|((word, len), images)| {
            let word = if side {
                word
            } else {
                !word & bitset::low_bits(len)
            };
            bitset::ones(word)
                .all(|at| bitset::get(&model.bits, to + u64::from(images[at])) == side)
        })
}

fn separated_in_row(problem: &Problem<'_>, model: usize, map: &[Element], row: &[Element]) -> Stop {
    let bits = &problem.models[model].bits;
    let mut tuples = (0..map.len() as Element).map(|last| [row, &[last]].concat());
    let crosses = |tuple: &Vec<Element>| {
        bitset::get(bits, rank(tuple, map.len())) != bitset::get(bits, image_rank(map, tuple))
    };
    let Some(tuple) = tuples.find(crosses) else {
        return Stop::Fault("an automorphism");
    };
    let image = tuple.iter().map(|&e| map[usize::from(e)]).collect();
    let [a, b] = [tuple, image].map(|tuple| Point { model, tuple });
    Stop::separated(problem, a, b)
}
