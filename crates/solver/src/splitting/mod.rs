//! The splitting algorithm: Algorithms 4 and 5 of Campercholi, Tellechea and Ventura.
//!
//! A block holds tuples that the terms so far have not told apart. A mixed block, one with tuples
//! on both sides of the target, is split by the witness that the next term equals. A mixed block
//! with no terms left is a counterexample; otherwise the splits that lead to the full blocks make
//! the formula.
//!
//! Departures: a tuple is taken through several terms at a visit, so that no block has to store
//! the values of its witnesses (see [`blocks`]); and full blocks with a common ancestor share its
//! literals, where the paper repeats them in each disjunct.

mod blocks;
mod choice;
mod tree;

use qfdef_ir::Exhausted;

use self::blocks::Blocks;
pub(crate) use self::choice::Style;
use crate::bitset;
use crate::builder::{Builder, Part};
use crate::patterns::{Pattern, has_no_repeats};
use crate::problem::{Point, Problem};
use crate::rows::Rows;
use crate::space::Space;
use crate::stop::Stop;
use crate::verify::Draft;

/// Runs to the end if the target is definable. It takes eight bytes for each tuple.
pub(crate) fn decide(problem: &Problem<'_>) -> Result<(), Stop> {
    let patterns = Pattern::all_in_target(problem)?;
    patterns
        .iter()
        .try_for_each(|p| split(problem, p).map(drop))
}

/// Whether the tuples that the target's patterns leave are few enough to split in a few seconds.
pub(crate) fn is_affordable(problem: &Problem<'_>) -> Result<bool, Exhausted> {
    const MOST_TUPLES: u64 = 1 << 23;
    let patterns = match Pattern::all_in_target(problem) {
        Err(Exhausted::Tuples { .. }) => return Ok(false),
        other => other?,
    };
    let count = |p: &Pattern| Space::new(problem, p.width()).map(|space| u64::from(space.len()));
    Ok(patterns.iter().map(count).sum::<Result<u64, _>>()? <= MOST_TUPLES)
}

/// The paper's formula: for each pattern in the target, its description and its full blocks.
pub(crate) fn formula(problem: &Problem<'_>, style: Style) -> Result<Draft, Stop> {
    let whole = Space::new(problem, problem.arity)
        .ok()
        .filter(|_| problem.dense);
    let mut order = Vec::new();
    let mut builder = Builder::new(problem);
    let mut disjuncts = Vec::new();
    for pattern in Pattern::all_in_target(problem)? {
        let (mut conjuncts, variables) = describe(&mut builder, &pattern);
        let blocks = split(problem, &pattern)?;
        conjuncts.push(tree::formula(&blocks, &mut builder, &variables, style)?);
        disjuncts.push(builder.and(&conjuncts));
        if let Some(whole) = &whole {
            let tuple = &mut vec![0; blocks.space.arity];
            order.extend(blocks.entries.iter().map(|entry| {
                let model = blocks.space.decode(entry.id(), tuple);
                whole.id(model, pattern.rank(tuple, problem.models[model].size))
            }));
        }
    }
    let root = builder.or(&disjuncts);
    let formula = builder.finish(root)?;
    Ok(Draft { formula, order })
}

/// A pruned formula from splitting only the tuples in `rows`, among which every type occurs. The
/// variables are its first terms, so a pattern is described only as far as it matters.
pub(crate) fn pruned_formula(problem: &Problem<'_>, rows: &Rows<'_>) -> Result<Draft, Stop> {
    let space = Space::new(problem, problem.arity)?;
    let marked = rows.tuples(&space).map(|id| {
        let (model, rank) = space.locate(id);
        Some((id, bitset::get(&problem.models[model].bits, rank)))
    });
    let entries = Blocks::entries(problem, rows.tuple_count(), marked)?;
    let blocks = Blocks::split(problem, space, entries, &|point| point)?;
    let mut builder = Builder::new(problem);
    let variables: Vec<Part> = (0..problem.arity).map(|v| builder.variable(v)).collect();
    let root = tree::formula(&blocks, &mut builder, &variables, Style::Pruned)?;
    Ok(Draft {
        formula: builder.finish(root)?,
        order: blocks.entries.iter().map(|entry| entry.id()).collect(),
    })
}

/// Splits the block of all tuples without repeats by the target's part of this pattern.
fn split<'a>(problem: &'a Problem<'a>, pattern: &Pattern) -> Result<Blocks<'a>, Stop> {
    let space = Space::new(problem, pattern.width())?;
    let mut tuple = vec![0; space.arity];
    let marked = (0..space.len()).map(|id| {
        let model = space.decode(id, &mut tuple);
        has_no_repeats(&tuple).then(|| (id, pattern.holds(problem, model, &tuple)))
    });
    let entries = Blocks::entries(problem, space.len().into(), marked)?;
    let expand = |point: Point| pattern.expand(point.model, &point.tuple);
    Blocks::split(problem, space, entries, &expand)
}

/// The literals that say a tuple has this pattern, and the variables of its different values.
fn describe(builder: &mut Builder<'_>, pattern: &Pattern) -> (Vec<Part>, Vec<Part>) {
    let (mut literals, mut different) = (Vec::new(), Vec::new());
    for (place, leader) in pattern.leaders().enumerate() {
        let variable = builder.variable(place);
        if leader < place {
            let leader = builder.variable(leader);
            literals.push(builder.equation(leader, variable));
            continue;
        }
        for &earlier in &different {
            let equation = builder.equation(earlier, variable);
            literals.push(builder.not(equation));
        }
        different.push(variable);
    }
    (literals, different)
}
