//! Shortens a formula by taking parts out and solving for the hole.
//!
//! Where the rest of the formula settles a tuple, a part may do as it likes. So the hole is a goal
//! of its own, and often an easier one.

use qfdef_ir::Exhausted;

use super::beam::{Breadth, Workshop};
use super::candidate::Candidate;
use super::sample::Goal;
use super::terms::Terms;

/// The most parts of one connective among which every pair is taken out.
const MOST_PAIRED: usize = 6;

/// The formula without the parts that it can do without on the sample.
pub(super) fn pruned(terms: &Terms<'_>, formula: Candidate, goal: Goal) -> Candidate {
    let Candidate::Join {
        conjunction,
        mut parts,
    } = formula
    else {
        return formula;
    };
    parts.sort_by_cached_key(|part| part.size(terms));
    for at in (0..parts.len()).rev() {
        let part = parts.remove(at);
        let hole = hole(terms, goal, conjunction, &parts);
        if !is_settled(hole, conjunction) {
            parts.insert(at, pruned(terms, part, hole));
        }
    }
    Candidate::join(conjunction, parts)
}

/// The goal for one more part beside `others`.
fn hole(terms: &Terms<'_>, goal: Goal, conjunction: bool, others: &[Candidate]) -> Goal {
    let sets = others.iter().map(|part| part.extension(terms));
    sets.fold(goal, |goal, set| goal.restricted(set, conjunction))
}

fn is_settled(hole: Goal, conjunction: bool) -> bool {
    if conjunction { hole.no } else { hole.yes }.is_empty()
}

impl Workshop<'_, '_> {
    /// A shorter formula for the same goal, with one or two parts replaced.
    pub(super) fn rework(
        &mut self,
        formula: &Candidate,
        goal: Goal,
        breadth: Breadth,
    ) -> Result<Option<Candidate>, Exhausted> {
        let (terms, size) = (self.terms, formula.size(self.terms));
        let Candidate::Join { conjunction, parts } = formula else {
            return Ok(None);
        };
        let partners = |first| {
            first..if parts.len() <= MOST_PAIRED {
                parts.len()
            } else {
                first + 1
            }
        };
        for (first, second) in (0..parts.len()).flat_map(|a| partners(a).map(move |b| (a, b))) {
            let select = |taken: bool| {
                let chosen =
                    (0..parts.len()).filter(move |&at| (at == first || at == second) == taken);
                chosen.map(|at| parts[at].clone())
            };
            let others: Vec<Candidate> = select(false).collect();
            let hole = hole(terms, goal, *conjunction, &others);
            if others.is_empty() || hole.yes.is_empty() || hole.no.is_empty() {
                continue;
            }
            let old = Candidate::join(*conjunction, select(true));
            let shorter = |new: Option<Candidate>| {
                let whole = Candidate::join(*conjunction, others.iter().cloned().chain([new?]));
                Some(pruned(terms, whole, goal)).filter(|whole| whole.size(terms) < size)
            };
            let mut found = shorter(self.solve(hole, old.size(terms), breadth)?);
            if found.is_none() && first == second {
                found = shorter(self.rework(&old, hole, breadth)?);
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
