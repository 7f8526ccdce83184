//! Deciding a sparse target from its own tuples, without visiting the others.
//!
//! A target is definable exactly when every isomorphic copy of one of its tuples is in it. Copies
//! are found place by place, since isomorphic tuples have isomorphic initial segments. Each
//! candidate that fails gives a literal, and those literals together define the tuple's type.

use std::collections::BTreeSet;

use qfdef_ir::{Element, Formula};
use rustc_hash::FxHashSet;

use crate::builder::{Builder, Part};
use crate::closure::{Closure, Fact, Position, Step, Trace};
use crate::problem::{Model, Point, Problem};
use crate::stop::Stop;
use crate::witnesses::Witnesses;

/// Runs to the end if the target is definable.
pub(crate) fn decide(problem: &Problem<'_>) -> Result<(), Stop> {
    for_each_type(problem, |_, _| Ok(()))
}

/// Looks briefly for a copy of `suspect` on the other side. Finding none proves nothing.
pub(crate) fn probe(problem: &Problem<'_>, suspect: &Point) -> Result<(), Stop> {
    let candidates = 8 * problem.arity * problem.largest_size();
    Search::new(problem, candidates as u64)
        .all_copies(suspect)
        .map(drop)
}

/// A disjunction with a conjunction of literals for each type in the target.
pub(crate) fn formula(problem: &Problem<'_>) -> Result<Formula, Stop> {
    let mut builder = Builder::new(problem);
    let mut closure = Closure::new(problem);
    let mut disjuncts = Vec::new();
    for_each_type(problem, |point, stages| {
        let mut literals = Vec::new();
        let model = &problem.models[point.model];
        for stage in stages {
            stage.describe(
                &mut builder,
                &mut closure,
                model,
                &point.tuple,
                &mut literals,
            );
        }
        let mut seen = FxHashSet::default();
        literals.retain(|&literal| seen.insert(literal));
        disjuncts.push(builder.and(&literals));
        Ok(builder.check_memory()?)
    })?;
    let root = builder.or(&disjuncts);
    builder.finish(root)
}

/// Finds the copies of one tuple of each type in the target, and shows `visit` how that went.
fn for_each_type(
    problem: &Problem<'_>,
    mut visit: impl FnMut(&Point, &[Stage]) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let total: u64 = problem.models.iter().map(|model| model.target.len()).sum();
    problem.budget.begin("finding copies", total);
    let bytes = 2 * (size_of::<Point>() + size_of::<Element>() * problem.arity) as u64;
    let _memory = problem.budget.reserve(total * bytes)?;
    let mut search = Search::new(problem, u64::MAX);
    for (model, tables) in problem.models.iter().enumerate() {
        for point in tables.target.iter().map(|tuple| Point { model, tuple }) {
            problem.budget.advance(1)?;
            if !search.done.contains(&point) {
                visit(&point, &search.all_copies(&point)?)?;
            }
        }
    }
    Ok(())
}

/// An initial segment that is empty or ends in an element which the ones before do not generate.
struct Stage {
    length: usize,
    trace: Trace,
    facts: Vec<Fact>,
    /// The positions, in the segment's closure, of the elements up to the next stage. A copy has
    /// no choice about them.
    forced: Vec<Position>,
    /// The steps at which failed candidates departed from the trace, with their outcomes.
    departures: BTreeSet<(usize, Position)>,
    /// The facts of the failed candidates that kept to the trace.
    other_facts: BTreeSet<Vec<Fact>>,
}

impl Stage {
    /// Whether `candidate` is a copy of the segment. If so, `closure` holds its closure.
    fn admits(&mut self, closure: &mut Closure, model: &Model<'_>, candidate: &[Element]) -> bool {
        if let Some(departure) = closure.deviation(model, candidate, &self.trace) {
            self.departures.insert(departure);
            return false;
        }
        let facts = closure.facts(model);
        let agree = facts == self.facts;
        if !agree {
            self.other_facts.insert(facts);
        }
        agree
    }

    /// Adds literals that hold of `tuple`, force what is forced, and exclude what failed.
    fn describe(
        &self,
        builder: &mut Builder<'_>,
        closure: &mut Closure,
        model: &Model<'_>,
        tuple: &[Element],
        literals: &mut Vec<Part>,
    ) {
        let variables: Vec<Part> = (0..tuple.len()).map(|v| builder.variable(v)).collect();
        let mut witnesses = Witnesses::new(&variables);
        let mut departures = self.departures.iter().peekable();
        let mut index = 0;
        closure.run(model, &tuple[..self.length], |step| {
            let is_new = step.finds(witnesses.len());
            while let Some(&(_, outcome)) = departures.next_if(|other| other.0 == index) {
                let own = if is_new {
                    None
                } else {
                    witnesses.atom(builder, step)
                };
                literals.extend(own.or_else(|| {
                    let theirs = witnesses.atom(builder, Step { outcome, ..step })?;
                    Some(builder.not(theirs))
                }));
            }
            if is_new {
                witnesses.push(builder, step);
            }
            index += 1;
            true
        });
        for other in &self.other_facts {
            literals.extend(witnesses.separate(builder, &self.facts, other));
        }
        for (&variable, &position) in variables[self.length..].iter().zip(&self.forced) {
            literals.push(builder.equation(witnesses.at(position), variable));
        }
    }
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    closure: Closure,
    /// The tuples of the target whose type has been dealt with.
    done: FxHashSet<Point>,
    /// The candidates that may still be tried.
    candidates: u64,
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem<'a>, candidates: u64) -> Self {
        Self {
            problem,
            closure: Closure::new(problem),
            done: FxHashSet::default(),
            candidates,
        }
    }

    fn all_copies(&mut self, original: &Point) -> Result<Vec<Stage>, Stop> {
        let mut stages = self.stages(original);
        let steps: usize = stages.iter().map(|stage| stage.trace.outcomes.len()).sum();
        let _memory = self
            .problem
            .budget
            .reserve((steps * size_of::<Position>()) as u64)?;
        for model in 0..self.problem.models.len() {
            let tuple = Vec::new();
            self.extend(original, &mut stages, &mut Point { model, tuple })?;
        }
        Ok(stages)
    }

    fn stages(&mut self, point: &Point) -> Vec<Stage> {
        let model = &self.problem.models[point.model];
        let (mut stages, mut length) = (Vec::new(), 0);
        while length <= point.tuple.len() {
            let (segment, rest) = point.tuple.split_at(length);
            let trace = self.closure.trace(model, segment, usize::MAX);
            let forced: Vec<_> = rest
                .iter()
                .map_while(|&e| self.closure.position(e))
                .collect();
            length += forced.len() + 1;
            stages.push(Stage {
                length: segment.len(),
                trace,
                facts: self.closure.facts(model),
                forced,
                departures: BTreeSet::new(),
                other_facts: BTreeSet::new(),
            });
        }
        stages
    }

    /// Visits the copies that begin with `copy`, a candidate for the first of `stages`.
    fn extend(
        &mut self,
        original: &Point,
        stages: &mut [Stage],
        copy: &mut Point,
    ) -> Result<(), Stop> {
        let (problem, model) = (self.problem, &self.problem.models[copy.model]);
        let Some((stage, later)) = stages.split_first_mut().filter(|_| self.candidates > 0) else {
            return Ok(());
        };
        self.candidates -= 1;
        if !stage.admits(&mut self.closure, model, &copy.tuple) {
            return Ok(());
        }
        problem.budget.check()?;
        let elements = self.closure.elements();
        copy.tuple
            .extend(stage.forced.iter().map(|&at| elements[usize::from(at)]));

        let length = copy.tuple.len();
        let Some(&own) = original.tuple.get(length) else {
            if problem.contains(copy) != problem.contains(original) {
                return Err(Stop::separated(problem, original.clone(), copy.clone()));
            }
            self.done.insert(copy.clone());
            return Ok(());
        };
        // The original's own element comes first, since its neighbours are the likeliest copies.
        for offset in 0..model.size {
            copy.tuple.truncate(length);
            copy.tuple
                .push(((usize::from(own) + offset) % model.size) as Element);
            self.extend(original, later, copy)?;
        }
        Ok(())
    }
}
