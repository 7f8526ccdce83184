//! The value of a formula on all tuples, a row at a time.
//!
//! One variable runs along the row and the others are fixed, so a formula is a row of bits and a
//! term is a column of elements, or one element if it lacks that variable. A part is computed again
//! only when one of its own variables has changed, and costly rows are remembered by the values of
//! their parameters. A [`Plan`] lists the steps, and a [`Machine`] on each thread runs them.
//! For a costly formula, [`Orders`] chooses which variable runs.

mod associativity;
mod carve;
mod machine;
mod memo;
mod orders;
mod plan;
mod planner;
mod rows;
mod tables;
mod transpose;

use std::sync::{Mutex, PoisonError};

use qfdef_ir::limits::{self, MAX_DENSE_TUPLES};
use qfdef_ir::{Budget, Element, Exhausted, Structure, TupleSet};
use rayon::prelude::*;

pub(crate) use associativity::is_associative;
use machine::{Machine, Stop};
pub(crate) use orders::Orders;
use plan::Plan;
use tables::Tables;

/// The threads take the rows in at most this many blocks. Long blocks reuse more remembered rows.
const BLOCKS: u64 = 256;
/// Less [`work`] than this stays on the calling thread.
const PARALLEL_WORK: u64 = 1 << 21;
/// The most memory that all threads together spend on remembered rows.
const MEMO_BYTES: u64 = 320 << 20;

/// The tuples that satisfy the formula.
pub(crate) fn relation(
    orders: &Orders,
    structure: &Structure,
    budget: &Budget,
) -> Result<TupleSet, Exhausted> {
    let (size, arity) = (structure.size(), orders.given().arity);
    let tuples = limits::tuple_count(size, arity)
        .filter(|&tuples| tuples <= MAX_DENSE_TUPLES)
        .ok_or(Exhausted::Tuples {
            limit: MAX_DENSE_TUPLES,
        })?;
    let _memory = budget.reserve(tuples.div_ceil(8))?;
    let order = orders.fastest(structure, budget)?;
    let plan = &order.plan;
    let mut words = vec![0; tuples.div_ceil(64) as usize];
    let blocks = words.chunks_mut(size * rows_in_block(plan, size) / 64);
    fill(plan, structure, budget, blocks, |machine, block, row| {
        rows::flip_at(block, row * size, machine.row(plan.root));
    })?;
    for &place in &order.swaps {
        transpose::swap_with_last(&mut words, size, arity, place, budget)?;
    }
    Ok(TupleSet::from_bits(size, arity, words).expect("there is a bit for each tuple"))
}

/// The values of the term, whose table must be within the limits.
pub(crate) fn table(
    orders: &Orders,
    structure: &Structure,
    budget: &Budget,
) -> Result<Vec<Element>, Exhausted> {
    let (plan, size) = (orders.given(), structure.size());
    let cells = size.pow(plan.arity as u32);
    let _memory = budget.reserve((cells * size_of::<Element>()) as u64)?;
    let mut table = vec![0; cells];
    fill(
        plan,
        structure,
        budget,
        table.chunks_mut(size * rows_in_block(plan, size)),
        |machine, block, row| {
            let cells = block[row * size..].iter_mut().take(size);
            cells
                .zip(machine.values(plan.root).iter().cycle())
                .for_each(|(cell, &value)| *cell = value);
        },
    )?;
    Ok(table)
}

fn row_count(plan: &Plan, size: usize) -> u64 {
    (size as u64).saturating_pow(plan.arity.saturating_sub(1) as u32)
}

/// A multiple of 64, so that a block fills whole words.
fn rows_in_block(plan: &Plan, size: usize) -> usize {
    row_count(plan, size).div_ceil(BLOCKS).next_multiple_of(64) as usize
}

/// The steps times the assignments to all variables.
fn work(plan: &Plan, size: usize) -> u64 {
    (size as u64)
        .saturating_pow(plan.variables as u32)
        .saturating_mul(plan.steps.len() as u64)
}

fn memo_bytes(budget: &Budget) -> u64 {
    MEMO_BYTES.min(budget.available_memory() / 2)
}

/// Runs the plan for every row, and has `store` put the result at that row of its block.
fn fill<B: Send>(
    plan: &Plan,
    structure: &Structure,
    budget: &Budget,
    blocks: impl Iterator<Item = B> + Send,
    store: impl Fn(&Machine, &mut B, usize) + Sync,
) -> Result<(), Exhausted> {
    let size = structure.size();
    let (rows, rows_in_block) = (row_count(plan, size), rows_in_block(plan, size));
    let threads = match rows.div_ceil(rows_in_block as u64) {
        blocks if blocks > 1 && work(plan, size) >= PARALLEL_WORK => {
            blocks.min(rayon::current_num_threads() as u64)
        }
        _ => 1,
    };
    let tables = Tables::new([plan], structure, budget)?;
    let memo_bytes = memo_bytes(budget) / threads;
    budget.begin("evaluating the formula", rows);

    let blocks = Mutex::new(blocks.zip((0..rows).step_by(rows_in_block)));
    let take_block = || blocks.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = |_| {
        let mut machine = Machine::new(plan, &tables, budget, memo_bytes)?;
        while let Some((mut block, first)) = take_block() {
            let count = (rows - first).min(rows_in_block as u64);
            machine.go_to_row(first);
            for row in 0..count as usize {
                machine.run(plan.root).map_err(|stop| match stop {
                    Stop::Exhausted(exhausted) => exhausted,
                    Stop::Allowance => unreachable!("only a race limits the work"),
                })?;
                store(&machine, &mut block, row);
                machine.go_to_next_row();
            }
            budget.advance(count)?;
        }
        Ok(())
    };
    if threads == 1 {
        work(0)
    } else {
        (0..threads).into_par_iter().try_for_each(work)
    }
}
