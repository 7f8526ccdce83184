//! The formula of a finished splitting, read from its leaves in order.
//!
//! Neighbouring leaves part at the split of their last common ancestor, so a stack of open splits
//! rebuilds the tree without recursion.

use std::collections::BTreeSet;

use qfdef_ir::Exhausted;

use super::blocks::{Blocks, Entry, is_mixed};
use super::choice::{Choice, Style};
use crate::builder::{Builder, Part};
use crate::closure::{Closure, Fact};
use crate::witnesses::Witnesses;

/// A split whose branches are still being read.
struct Open {
    step: usize,
    choice: Choice,
    /// The atom that leads to the branch being read; none for the branch where no atom holds.
    atom: Option<Part>,
}

/// The formula that holds of the tuples in full blocks, with `variables` for their places.
pub(super) fn formula(
    blocks: &Blocks<'_>,
    builder: &mut Builder<'_>,
    variables: &[Part],
    style: Style,
) -> Result<Part, Exhausted> {
    let (budget, leaves) = (blocks.problem.budget, &blocks.leaves);
    budget.begin("writing the formula", leaves.len() as u64);
    let mut reader = Reader {
        blocks,
        closure: Closure::new(blocks.problem),
        witnesses: Witnesses::new(variables),
    };
    let mut stack: Vec<Open> = Vec::new();
    let mut part = builder.constant(false);
    for (index, leaf) in leaves.iter().enumerate() {
        if index % 256 == 255 {
            builder.check_memory()?;
            budget.advance(256)?;
        }
        let entries = blocks.entries_of(index);
        let from_previous = stack.last().map(|open| open.step);
        let from_next = (index + 1 < leaves.len()).then_some(leaf.parting as usize);
        let [entering, leaving] = reader.atoms(builder, entries, [from_previous, from_next]);
        if let Some(open) = stack.last_mut() {
            open.atom = entering;
        }

        part = reader.leaf(builder, entries)?;
        while let Some(mut open) = stack.pop_if(|open| Some(open.step) > from_next) {
            open.choice.add(open.atom, part);
            part = open.choice.formula(builder, style);
        }
        if let Some(step) = from_next {
            let mut open = stack.pop_if(|open| open.step == step).unwrap_or(Open {
                step,
                choice: Choice::default(),
                atom: None,
            });
            open.choice.add(leaving, part);
            stack.push(open);
        }
    }
    Ok(part)
}

struct Reader<'a> {
    blocks: &'a Blocks<'a>,
    closure: Closure,
    /// The terms along the way to the current leaf.
    witnesses: Witnesses,
}

impl Reader<'_> {
    /// The atoms that hold of a leaf where it parts from the previous leaf and from the next.
    fn atoms(
        &mut self,
        builder: &mut Builder<'_>,
        entries: &[Entry],
        partings: [Option<usize>; 2],
    ) -> [Option<Part>; 2] {
        let tuple = &mut [0; qfdef_ir::limits::MAX_ARITY][..self.blocks.space.arity];
        let model = self.blocks.space.decode(entries[0].id(), tuple);
        let model = &self.blocks.problem.models[model];
        let shared = partings[0].unwrap_or(0);
        // A mixed leaf needs the witnesses of its whole subuniverse.
        let last = if is_mixed(entries) {
            usize::MAX
        } else {
            partings[0].max(partings[1]).unwrap_or(0)
        };
        let (mut atoms, mut index, mut found) = ([None; 2], 0, 0);
        self.closure.run(model, tuple, |step| {
            if index == shared {
                self.witnesses.truncate(found);
            }
            let is_new = step.finds(found);
            if is_new && index >= shared {
                self.witnesses.push(builder, step);
            }
            for (atom, parting) in atoms.iter_mut().zip(partings) {
                if parting == Some(index) && !is_new {
                    *atom = self.witnesses.atom(builder, step);
                }
            }
            found += usize::from(is_new);
            index += 1;
            index <= last
        });
        atoms
    }

    /// True or false; or, for a mixed leaf, the facts that tell its two sides apart.
    fn leaf(&mut self, builder: &mut Builder<'_>, entries: &[Entry]) -> Result<Part, Exhausted> {
        if !is_mixed(entries) {
            return Ok(builder.constant(entries[0].is_inside()));
        }
        let problem = self.blocks.problem;
        let mut sides: [BTreeSet<Vec<Fact>>; 2] = Default::default();
        for entry in entries {
            problem.budget.check()?;
            let point = self.blocks.space.point(entry.id());
            let model = &problem.models[point.model];
            self.closure.generate(model, &point.tuple, model.size);
            sides[usize::from(entry.is_inside())].insert(self.closure.facts(model));
        }
        let [outside, inside] = sides;
        let mut disjuncts = Vec::new();
        for facts in &inside {
            problem.budget.check()?;
            let against = |other: &Vec<Fact>| self.witnesses.separate(builder, facts, other);
            let literals: BTreeSet<Part> = outside.iter().filter_map(against).collect();
            disjuncts.push(builder.and(&Vec::from_iter(literals)));
        }
        Ok(builder.or(&disjuncts))
    }
}
