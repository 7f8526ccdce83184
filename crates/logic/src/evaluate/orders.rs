//! Choosing the order of the free variables.
//!
//! A quantifier may cost a thousand times more with one variable along the row than with another,
//! and which is better depends on the tables. So the orders race over a sample of the rows.

use qfdef_ir::{Budget, Exhausted, Structure};

use super::machine::{Machine, Stop};
use super::plan::Plan;
use super::tables::Tables;
use crate::graph::{Edge, Graph, Variable};

/// A larger formula is not worth planning several times.
const MOST_NODES: usize = 4096;
/// With fewer rows or less [work](super::work) than this, no order takes long.
const RACE_FROM_ROWS: u64 = 256;
const RACE_FROM_WORK: u64 = 1 << 18;
/// The sample is one row in this many.
const SAMPLING: u64 = 128;
/// The work of one exchange of places, for each word of the result.
const SWAP_WORK: u64 = 12;

/// A plan for the formula with its variables in another order.
#[derive(Debug)]
pub(super) struct Order {
    pub(super) plan: Plan,
    /// Exchanging the last place of the result with each of these, in turn, restores the order.
    pub(super) swaps: Vec<usize>,
}

/// The orders worth trying. The first is that of the head.
#[derive(Debug)]
pub(crate) struct Orders(Vec<Order>);

impl Orders {
    pub(crate) fn new(graph: Graph, root: Edge, arity: usize, size: usize) -> Self {
        let spare =
            (graph[root].has_quantifier && graph.len() <= MOST_NODES).then(|| graph.clone());
        let given = Order::new(graph, root, arity, size, Vec::new());
        let is_long = super::row_count(&given.plan, size) >= RACE_FROM_ROWS
            && super::work(&given.plan, size) >= RACE_FROM_WORK;
        let mut orders = vec![given];
        if let Some(graph) = spare.filter(|_| is_long) {
            let order = |swaps| Order::new(graph.clone(), root, arity, size, swaps);
            orders.extend((0..arity - 1).map(|place| order(vec![place])));
            if arity == 3 {
                orders.extend([vec![0, 1], vec![1, 0], vec![1, 0, 1]].map(order));
            }
        }
        Self(orders)
    }

    /// The plan with the variables in the order of the head.
    pub(super) fn given(&self) -> &Plan {
        &self.0[0].plan
    }

    /// The order that first gets through the sample, when all are allowed the same work.
    pub(super) fn fastest(
        &self,
        structure: &Structure,
        budget: &Budget,
    ) -> Result<&Order, Exhausted> {
        if let [only] = &self.0[..] {
            return Ok(only);
        }
        let tables = Tables::new(self.0.iter().map(|order| &order.plan), structure, budget)?;
        let memo_bytes = super::memo_bytes(budget) / self.0.len() as u64;
        let sample = Sample::new(self.given(), structure.size());
        let mut runners = Vec::new();
        for order in &self.0 {
            runners.push((
                order,
                Machine::new(&order.plan, &tables, budget, memo_bytes)?,
                0,
            ));
        }
        let swap_work = SWAP_WORK * sample.length * structure.size().div_ceil(64) as u64;
        let mut allowance = swap_work;
        loop {
            for (order, machine, done) in &mut runners {
                machine.allow(allowance.saturating_sub(swap_work * order.swaps.len() as u64));
                match sample.resume(machine, order.plan.root, done) {
                    Ok(()) => return Ok(order),
                    Err(Stop::Allowance) => {}
                    Err(Stop::Exhausted(exhausted)) => return Err(exhausted),
                }
            }
            allowance = allowance.saturating_add(allowance / 8);
        }
    }
}

impl Order {
    fn new(mut graph: Graph, mut root: Edge, arity: usize, size: usize, swaps: Vec<usize>) -> Self {
        for &place in swaps.iter().rev() {
            let [one, last] = [place, arity - 1].map(|place| graph.variable(place as Variable));
            root = graph.substitute(&[root], &[(one, last), (last, one)])[0];
        }
        let plan = Plan::new(graph, root, arity, size);
        Self { plan, swaps }
    }
}

/// Scattered runs of rows. A run is a whole turn of the innermost loop, if there is an outer one.
struct Sample {
    run: u64,
    /// The runs in the whole relation.
    runs: u64,
    /// The rows in the sample.
    length: u64,
}

impl Sample {
    fn new(plan: &Plan, size: usize) -> Self {
        let run = if plan.arity > 2 { size as u64 } else { 1 };
        let runs = super::row_count(plan, size) / run;
        let length = run * runs.div_ceil(SAMPLING);
        Self { run, runs, length }
    }

    /// Runs the rows of the sample that are not yet `done`.
    fn resume(&self, machine: &mut Machine, root: Edge, done: &mut u64) -> Result<(), Stop> {
        /// 2^64 over the golden ratio, whose multiples are evenly spread.
        const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
        while *done < self.length {
            let fraction = (*done / self.run + 1).wrapping_mul(SCATTER);
            let run = ((u128::from(fraction) * u128::from(self.runs)) >> 64) as u64;
            machine.go_to_row(run * self.run + *done % self.run);
            machine.run(root)?;
            *done += 1;
        }
        Ok(())
    }
}
