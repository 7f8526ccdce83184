//! From a question to its answer: which method runs when.

use qfdef_ir::{Answer, Budget, Counterexample, Formula, Located, Question};

use crate::builder::Builder;
use crate::isomorphism::Refutation;
use crate::options::{Algorithm, Effort, Options};
use crate::problem::{Point, Problem};
use crate::rows::Rows;
use crate::splitting::{self, Style};
use crate::stop::Stop;
use crate::{copies, merging, sampling, sieve, symmetry, verify};

/// Up to this many tuples are sieved at once; preparing would cost more than it saves.
const FEW_TUPLES: u64 = 1 << 10;
/// The tuples of the first look for a counterexample.
const PROBED_TUPLES: usize = 512;

/// Decides whether the target is definable without quantifiers, and gives the evidence.
///
/// A formula has been compared with the target on every tuple, and a counterexample has been
/// checked exactly. When `budget` runs out the answer is [`Answer::Unknown`]. The answer does not
/// depend on the number of threads in the current `rayon` pool.
///
/// The problem is coNP-complete. On `n` elements and for a target of arity `k`, the worst case is
/// a pass over the tables for each of the `n^k` tuples.
pub fn decide(question: &Question, options: &Options, budget: &Budget) -> Answer {
    let problem = match Problem::new(question, budget) {
        Ok(problem) => problem,
        Err(limit) => return unknown(limit.to_string()),
    };
    match solve(&problem, options) {
        Ok(answer) => answer,
        Err(Stop::Refuted(refutation)) => {
            Answer::NotDefinable(counterexample(question, refutation.shrunk(&problem)))
        }
        Err(Stop::Exhausted(limit)) => unknown(limit.to_string()),
        Err(Stop::Fault(what)) => unknown(format!("{what} failed its check, which is a bug")),
    }
}

fn unknown(reason: String) -> Answer {
    Answer::Unknown { reason }
}

fn counterexample(question: &Question, refutation: Refutation) -> Counterexample {
    let locate = |Point { model, tuple }| Located {
        structure: question.statement().structures[model],
        tuple,
    };
    let mut map = refutation.map;
    map.sort_unstable();
    Counterexample {
        inside: locate(refutation.inside),
        outside: locate(refutation.outside),
        map,
    }
}

fn solve(problem: &Problem<'_>, options: &Options) -> Result<Answer, Stop> {
    problem.budget.check()?;
    let mut rows = None;
    match options.algorithm {
        Algorithm::Merging => merging::decide(problem)?,
        Algorithm::Splitting => splitting::decide(problem)?,
        Algorithm::Auto if problem.constant_target().is_some() => {}
        Algorithm::Auto if !problem.dense => copies::decide(problem)?,
        Algorithm::Auto if problem.tuple_count() <= FEW_TUPLES => {
            sieve::decide(problem, &Rows::all(problem)?)?
        }
        Algorithm::Auto => {
            let mut rng = fastrand::Rng::with_seed(0);
            sieve::probe(problem, &sampling::draw(problem, PROBED_TUPLES, &mut rng))?;
            let rows = rows.insert(symmetry::representative_rows(problem)?);
            sieve::decide(problem, &sieve::open_rows(problem, rows)?)?;
        }
    }
    if options.verdict_only {
        return Ok(Answer::Definable {
            formula: None,
            shortest: false,
        });
    }
    let formula: Formula = if let Some(value) = problem.constant_target() {
        let builder = Builder::new(problem);
        builder.finish(builder.constant(value))?
    } else if options.effort == Effort::None {
        splitting::formula(problem, Style::Plain)?
    } else if !problem.dense {
        copies::formula(problem)?
    } else {
        splitting::pruned_formula(
            problem,
            &rows.map_or_else(|| symmetry::representative_rows(problem), Ok)?,
        )?
    };
    let mistakes = match problem.dense {
        true => Some(verify::mistakes_in_rows(
            problem,
            &formula,
            &Rows::all(problem)?,
            1,
        )?),
        false => verify::mistakes_in_sparse(problem, &formula, 1, u64::MAX)?,
    };
    if mistakes != Some(Vec::new()) {
        return Err(Stop::Fault("a formula"));
    }
    Ok(Answer::Definable {
        formula: Some(formula),
        shortest: false,
    })
}
