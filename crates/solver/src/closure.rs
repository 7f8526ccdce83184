//! The isomorphism type of a tuple: Algorithm 1 of Campercholi, Tellechea and Ventura.
//!
//! The operations are applied, in a fixed order, to the elements found so far. Each step has an
//! *outcome*: the position at which its value first appeared. Two tuples are isomorphic exactly
//! when their outcomes agree (Corollary 1), so the outcomes stand for the paper's partition.
//!
//! Departures: constants are applied right after the variables, since the paper's rounds never
//! reach them; and each round first records the relations on its new tuples. A wide relation has
//! too many tuples for that, so its [facts](Closure::facts) are compared at the end.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, next_tuple};

use crate::problem::{Model, Problem};

/// The place of an element in the order of discovery.
pub(crate) type Position = u16;

const UNSEEN: Position = Position::MAX;

/// What a step evaluates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Variable(usize),
    Operation(usize),
    Relation(usize),
}

/// One step of the closure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step<'a> {
    pub(crate) source: Source,
    pub(crate) arguments: &'a [Position],
    /// The position of the value, which is the next free one if the value is new. For a relation,
    /// 1 if it holds and otherwise 0.
    pub(crate) outcome: Position,
}

impl Step<'_> {
    /// Whether the step finds a new element, when `found` were found before it.
    #[inline]
    pub(crate) fn finds(&self, found: usize) -> bool {
        usize::from(self.outcome) == found && !matches!(self.source, Source::Relation(_))
    }
}

/// A wide relation, and positions at which it holds.
pub(crate) type Fact = (usize, Vec<Position>);

/// The first outcomes of a tuple, or all of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace {
    pub(crate) outcomes: Vec<Position>,
    pub(crate) complete: bool,
}

/// Working memory for closures, reused from tuple to tuple.
#[derive(Clone)]
pub(crate) struct Closure {
    positions: Vec<Position>,
    /// The elements found, and a spare slot that lets `note` do without a branch.
    elements: Vec<Element>,
    found: usize,
}

impl Closure {
    pub(crate) fn new(problem: &Problem<'_>) -> Self {
        let size = problem.largest_size();
        Self {
            positions: vec![UNSEEN; size],
            elements: vec![0; size + 1],
            found: 0,
        }
    }

    /// The size of the largest model.
    pub(crate) fn capacity(&self) -> usize {
        self.positions.len()
    }

    /// The elements that the last run found, in order of discovery.
    pub(crate) fn elements(&self) -> &[Element] {
        &self.elements[..self.found]
    }

    /// The position of each element, if the last run found all of a model as large as any.
    pub(crate) fn all_positions(&self) -> Option<&[Position]> {
        (self.found == self.capacity()).then_some(&self.positions)
    }

    /// Where the last run found an element, if it did.
    pub(crate) fn position(&self, element: Element) -> Option<Position> {
        Some(self.positions[usize::from(element)]).filter(|&position| position != UNSEEN)
    }

    /// Takes the steps for `tuple` while `visit` answers true, and says whether it took them all.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        model: &Model<'_>,
        tuple: &[Element],
        mut visit: impl FnMut(Step<'_>) -> bool,
    ) -> bool {
        for &element in &self.elements[..self.found] {
            self.positions[usize::from(element)] = UNSEEN;
        }
        let mut walk = Walk {
            positions: &mut self.positions,
            elements: &mut self.elements,
            found: 0,
        };
        let complete = walk.all_steps(model, tuple, &mut visit).is_some();
        self.found = walk.found;
        complete
    }

    /// Runs to the end, or until the subuniverse has more than `most` elements, and gives its size.
    pub(crate) fn generate(&mut self, model: &Model<'_>, tuple: &[Element], most: usize) -> usize {
        self.run(model, tuple, |step| !step.finds(most));
        self.found
    }

    /// Records up to `limit` outcomes.
    pub(crate) fn trace(&mut self, model: &Model<'_>, tuple: &[Element], limit: usize) -> Trace {
        let mut outcomes = Vec::with_capacity(limit.min(256));
        let complete = self.run(model, tuple, |step| {
            outcomes.push(step.outcome);
            outcomes.len() < limit
        });
        Trace { outcomes, complete }
    }

    /// The first step at which `tuple` departs from `trace`, and its outcome there.
    #[inline]
    pub(crate) fn deviation(
        &mut self,
        model: &Model<'_>,
        tuple: &[Element],
        trace: &Trace,
    ) -> Option<(usize, Position)> {
        let (mut at, mut deviation) = (0, None);
        self.run(model, tuple, |step| match trace.outcomes.get(at) {
            Some(&outcome) if outcome == step.outcome => {
                at += 1;
                true
            }
            expected => {
                deviation = expected.map(|_| (at, step.outcome));
                false
            }
        });
        deviation
    }

    /// Where the wide relations hold among the elements found, in increasing order.
    pub(crate) fn facts(&self, model: &Model<'_>) -> Vec<Fact> {
        let mut facts = Vec::new();
        let relations = model.relations.iter().enumerate();
        for (relation, tuples) in relations.skip(model.narrow_relations) {
            let candidates = (self.found as u64).saturating_pow(tuples.arity() as u32);
            if candidates >= tuples.len() {
                tuples.for_each(|tuple| {
                    let positions: Option<_> = tuple.iter().map(|&e| self.position(e)).collect();
                    facts.extend(positions.map(|positions| (relation, positions)));
                });
                continue;
            }
            let mut positions = vec![0; tuples.arity()];
            let mut tuple = Vec::new();
            for _ in 0..candidates {
                tuple.clear();
                tuple.extend(positions.iter().map(|&at| self.elements[usize::from(at)]));
                if tuples.contains(&tuple) {
                    facts.push((relation, positions.clone()));
                }
                next_tuple(&mut positions, self.found);
            }
        }
        facts.sort_unstable();
        facts
    }
}

/// One run. Its methods give `None` as soon as the visitor has had enough.
struct Walk<'a> {
    positions: &'a mut [Position],
    elements: &'a mut [Element],
    found: usize,
}

impl Walk<'_> {
    #[inline(always)]
    fn all_steps(
        &mut self,
        model: &Model<'_>,
        tuple: &[Element],
        visit: &mut impl FnMut(Step<'_>) -> bool,
    ) -> Option<()> {
        let mut step = |source, arguments: &[Position], outcome| {
            let step = Step {
                source,
                arguments,
                outcome,
            };
            visit(step).then_some(())
        };
        let operations = || model.operations.iter().enumerate();
        let relations = || model.relations[..model.narrow_relations].iter().enumerate();

        for (index, &element) in tuple.iter().enumerate() {
            step(Source::Variable(index), &[], self.note(element))?;
        }
        for (index, table) in operations().take_while(|(_, table)| table.arity == 0) {
            step(Source::Operation(index), &[], self.note(table.cells[0]))?;
        }
        for (index, tuples) in relations().take_while(|(_, tuples)| tuples.arity() == 0) {
            step(Source::Relation(index), &[], tuples.contains(&[]).into())?;
        }

        let mut round = 0..self.found;
        let mut arguments = [0; MAX_ARITY];
        while !round.is_empty() {
            for (index, tuples) in relations().filter(|(_, tuples)| tuples.arity() > 0) {
                let arguments = &mut arguments[..tuples.arity()];
                self.new_tuples(model, &round, arguments, |_, cell, arguments| {
                    // Narrow relations are small enough always to be held as bits.
                    let holds = tuples
                        .bits()
                        .is_some_and(|b| crate::bitset::get(b, cell as u64));
                    step(Source::Relation(index), arguments, holds.into())
                })?;
            }
            for (index, table) in operations().filter(|(_, table)| table.arity > 0) {
                let arguments = &mut arguments[..table.arity];
                self.new_tuples(model, &round, arguments, |walk, cell, arguments| {
                    // Once the whole universe is found, which is soon in a rich algebra, nothing
                    // is left to write.
                    let outcome = match table.cells[cell] {
                        value if walk.found == model.size => walk.positions[usize::from(value)],
                        value => walk.note(value),
                    };
                    step(Source::Operation(index), arguments, outcome)
                })?;
            }
            round = round.end..self.found;
        }
        Some(())
    }

    /// Visits, in lexicographic order, the tuples of positions below `round.end` that have one in
    /// `round`, each with its cell in a table. `arguments` starts and ends as zeros.
    #[inline(always)]
    fn new_tuples(
        &mut self,
        model: &Model<'_>,
        round: &std::ops::Range<usize>,
        arguments: &mut [Position],
        mut visit: impl FnMut(&mut Self, usize, &[Position]) -> Option<()>,
    ) -> Option<()> {
        let last = arguments.len() - 1;
        loop {
            let (mut row, mut first) = (0, round.start);
            for position in arguments[..last].iter().map(|&at| usize::from(at)) {
                row = (row + usize::from(self.elements[position])) * model.size;
                first = if position >= round.start { 0 } else { first };
            }
            for position in first..round.end {
                arguments[last] = position as Position;
                visit(self, row + usize::from(self.elements[position]), arguments)?;
            }
            arguments[last] = 0;
            if !next_tuple(&mut arguments[..last], round.end) {
                return Some(());
            }
        }
    }

    /// The position of a value. Whether it is new is hard to predict, so nothing branches on it.
    #[inline(always)]
    fn note(&mut self, value: Element) -> Position {
        let slot = &mut self.positions[usize::from(value)];
        let is_new = *slot == UNSEEN;
        *slot = (*slot).min(self.found as Position);
        self.elements[self.found] = value;
        self.found += usize::from(is_new);
        *slot
    }
}

#[cfg(test)]
mod tests {
    use qfdef_ir::Budget;

    use super::*;
    use crate::fixtures::{BOT, TOP, U, U_PRIME, diamond_question};

    /// The paper's `P`: the indices of the steps, grouped by value.
    fn partition(trace: &Trace) -> Vec<Vec<usize>> {
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for (index, &outcome) in trace.outcomes.iter().enumerate() {
            blocks.resize(blocks.len().max(usize::from(outcome) + 1), Vec::new());
            blocks[usize::from(outcome)].push(index);
        }
        blocks
    }

    #[test]
    fn the_worked_example_comes_out_index_for_index() {
        let (question, budget) = (diamond_question(3, &[]), Budget::default());
        let problem = Problem::new(&question, &budget).unwrap();
        let mut closure = Closure::new(&problem);
        let printed = [
            vec![0, 3, 12, 14, 18, 21, 24],
            vec![1, 7, 16, 17, 19, 22, 25],
            vec![2, 4, 5, 6, 8, 9, 10, 11, 20, 23, 26],
            vec![13, 15, 27, 28, 29, 30, 31, 32, 33, 34],
        ];
        for [a, b] in [[U, U_PRIME], [U_PRIME, U]] {
            let trace = closure.trace(&problem.models[0], &[a, b, BOT], usize::MAX);
            assert_eq!(partition(&trace), printed);
            assert_eq!(closure.elements(), [a, b, BOT, TOP]);
        }
    }
}
