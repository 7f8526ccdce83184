//! The search for a short formula.
//!
//! Formulas are fitted to a small sample of tuples. The best is compared with the whole target, and
//! some of the tuples that it gets wrong join the sample. One that gets none wrong is kept, and is
//! itself a proof that the target is definable. The smallest sizes are searched
//! [exhaustively](exact), and larger ones by [beam search](beam) over [mined](mining) atoms.

mod beam;
mod candidate;
mod clauses;
mod exact;
mod lists;
mod mining;
mod plan;
mod pool;
mod relations;
mod rework;
mod sample;
mod terms;
mod write;

use qfdef_ir::{Exhausted, Formula};

use self::beam::Workshop;
use self::candidate::Candidate;
use self::mining::Miner;
use self::plan::{GLANCE, GREEDY, OPENING_WORK, Pass, REWORK, Stage};
use self::pool::Pool;
use self::terms::Terms;
use crate::columns::kernels::LANES;
use crate::options::Effort;
use crate::problem::{Model, Problem};
use crate::rows::Rows;
use crate::space::Space;
use crate::stop::{Stop, unless_short_of_memory};
use crate::{copies, sampling, verify};

/// The tuples of the first sample. A problem with up to twice as many is taken whole.
const FIRST_SAMPLE: usize = 128;
/// The mistakes of one candidate that join the sample.
const LESSONS: usize = 16;
/// The evaluations that a candidate may waste on dead ends, when the target is sparse.
const SPARSE_BATCHES: u64 = 1 << 18;
/// The work for each term of taking in new tuples.
const RENEWAL_WORK: u64 = 16;
/// The guesses of one exhaustive search.
const EXACT_ROUNDS: usize = 16;
/// Past this size an exhaustive search has no hope of finishing.
const EXACT_BOUND: usize = 32;

/// A search for a formula of a target that is neither empty nor full.
pub(crate) struct Search<'a> {
    problem: &'a Problem<'a>,
    /// What candidates are compared on, unless the target is sparse.
    rows: Option<&'a Rows<'a>>,
    terms: Terms<'a>,
    pool: Pool,
    miner: Miner,
    best: Option<(Candidate, Formula)>,
    /// No formula under this size defines the target.
    floor: usize,
    has_glanced: bool,
    is_undecided: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(problem: &'a Problem<'a>, rows: Option<&'a Rows<'a>>) -> Result<Self, Stop> {
        let points = if problem.tuple_count() <= 2 * FIRST_SAMPLE as u64 {
            let space = Space::new(problem, problem.arity)?;
            (0..space.len()).map(|id| space.point(id)).collect()
        } else {
            sampling::draw(problem, FIRST_SAMPLE)
        };
        Ok(Self {
            problem,
            rows,
            terms: Terms::new(problem, points)?,
            pool: Pool::default(),
            miner: Miner::new(),
            best: None,
            floor: 1,
            has_glanced: false,
            is_undecided: false,
        })
    }

    /// A search that has had its [glance](Self::glance), unless memory ran short. A formula would
    /// decide the question, and one that is nearly right points to a counterexample.
    pub(crate) fn before_verdict(
        problem: &'a Problem<'a>,
        rows: &'a Rows<'a>,
    ) -> Result<Option<Self>, Stop> {
        unless_short_of_memory(Self::new(problem, Some(rows)).and_then(|mut search| {
            search.is_undecided = true;
            search.glance()?;
            search.is_undecided = false;
            Ok(search)
        }))
    }

    pub(crate) fn has_formula(&self) -> bool {
        self.best.is_some()
    }

    /// The shortest formula found at this effort, and a size that no formula is under.
    pub(crate) fn finish(mut self, effort: Effort) -> Result<(Option<Formula>, u64), Stop> {
        unless_short_of_memory(self.run(effort))?;
        Ok((self.best.map(|(_, formula)| formula), self.floor as u64))
    }

    /// The first few milliseconds of the search, the same at every effort.
    fn glance(&mut self) -> Result<(), Stop> {
        if !std::mem::replace(&mut self.has_glanced, true) {
            self.exhaust(OPENING_WORK)?;
            self.pass(&GLANCE)?;
        }
        Ok(())
    }

    fn run(&mut self, effort: Effort) -> Result<(), Stop> {
        self.glance()?;
        for stage in plan::stages(effort) {
            match (stage, &self.best) {
                (Stage::Pass(pass), _) | (Stage::LastResort(pass), None) => self.pass(pass)?,
                (&Stage::Exhaust { work, gap }, Some((_, best)))
                    if best.size() as usize <= self.floor + gap =>
                {
                    self.exhaust(work)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The largest size up to `most` that would be an improvement.
    fn bound(&self, most: usize) -> usize {
        self.best
            .as_ref()
            .map_or(most, |(_, best)| most.min(best.size() as usize - 1))
    }

    fn exhaust(&mut self, work: u64) -> Result<(), Stop> {
        for _ in 0..EXACT_ROUNDS {
            let bound = self.bound(EXACT_BOUND);
            if bound < self.floor {
                break;
            }
            let outcome = exact::search(&mut self.terms, bound, work)?;
            self.floor = self.floor.max(outcome.floor);
            match outcome.found {
                Some(candidate) if self.test(candidate.clone())? != Tested::Undecided => {}
                _ => break,
            }
        }
        Ok(())
    }

    fn pass(&mut self, pass: &Pass) -> Result<(), Stop> {
        let mut memory = self.problem.budget.reserve(0)?;
        let (mut is_stale, mut work) = (true, pass.work);
        for round in 0..pass.rounds {
            let bound = self.bound(pass.bound);
            if bound < self.floor || work == 0 {
                break;
            }
            let terms = self.terms.len();
            // New tuples can tell terms apart, but making many terms again is not worth it.
            if round == 0 || terms as u64 <= GLANCE.reach.complete {
                let reach = if round == 0 { pass.reach } else { GLANCE.reach };
                self.terms.grow(bound.min(GLANCE.bound) - 1, reach)?;
            }
            if round == 0 && pass.needs_new_terms && self.terms.len() == terms {
                break;
            }
            if is_stale || self.terms.len() > terms {
                self.pool.renew(&self.terms, pass.atoms, bound);
                self.miner.renew(&self.terms);
                work = work.saturating_sub(RENEWAL_WORK * self.terms.len() as u64);
            }
            memory.resize(2 * self.pool.len() as u64 * Pool::BYTES_PER_PIECE)?;
            let mut workshop = Workshop {
                terms: &self.terms,
                pool: &mut self.pool,
                miner: &mut self.miner,
                work: &mut work,
            };
            let best = self.best.as_ref().map(|(candidate, _)| candidate);
            let Some(candidate) = guess(&mut workshop, pass, bound, best)? else {
                break;
            };
            match self.test(candidate)? {
                Tested::Undecided => break,
                tested => is_stale = tested == Tested::Wrong,
            }
        }
        Ok(())
    }

    /// Keeps a candidate that defines the target, and learns from one that does not.
    fn test(&mut self, candidate: Candidate) -> Result<Tested, Stop> {
        let problem = self.problem;
        let formula = write::formula(&self.terms, &candidate)?;
        let rows = self.rows.map_or(0, |rows| rows.len().into());
        problem.budget.begin("trying a formula", rows);
        let mistakes = match self.rows {
            Some(rows) => Some(verify::mistakes_in_rows(problem, &formula, rows, LESSONS)?),
            None => {
                verify::mistakes_in_sparse(problem, &formula, LESSONS, sparse_batches(problem))?
            }
        };
        Ok(match mistakes {
            None => Tested::Undecided,
            Some(mistakes) if mistakes.is_empty() => {
                self.best = Some((candidate, formula));
                Tested::Right
            }
            Some(mistakes) => {
                if self.is_undecided && mistakes.len() < LESSONS {
                    copies::probe(problem, &mistakes[0])?;
                }
                self.terms.add_tuples(mistakes)?;
                Tested::Wrong
            }
        })
    }
}

/// Even a right formula takes a row of evaluations for each place of each tuple in the target.
fn sparse_batches(problem: &Problem<'_>) -> u64 {
    let for_target = |model: &Model<'_>| {
        model.target.len() * (model.size.div_ceil(LANES) * problem.arity) as u64
    };
    SPARSE_BATCHES + problem.models.iter().map(for_target).sum::<u64>()
}

/// A formula of at most `bound` symbols that fits the sample, by the cheapest means that finds one.
fn guess(
    workshop: &mut Workshop<'_, '_>,
    pass: &Pass,
    bound: usize,
    best: Option<&Candidate>,
) -> Result<Option<Candidate>, Exhausted> {
    let goal = workshop.terms.goal();
    let mut found = workshop.solve(goal, bound, GREEDY)?;
    if let (None, Some(wide)) = (&found, pass.wide) {
        found = workshop.solve(goal, bound, wide)?;
        if let (None, Some(best)) = (&found, best) {
            found = workshop.rework(best, goal, REWORK)?;
        }
    }
    Ok(found.map(|candidate| rework::pruned(workshop.terms, candidate, goal)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tested {
    Right,
    Wrong,
    /// Too many tuples would have to be looked at.
    Undecided,
}
