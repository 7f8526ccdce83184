//! From a question to its answer: which method runs when.

use qfdef_ir::{Answer, Budget, Counterexample, Located, Question};

use crate::builder::Builder;
use crate::isomorphism::Refutation;
use crate::options::{Algorithm, Effort, Options};
use crate::problem::{Point, Problem};
use crate::rows::Rows;
use crate::short::Search;
use crate::splitting::{self, Style};
use crate::stop::{Stop, unless_short_of_memory};
use crate::verify::Draft;
use crate::{copies, merging, sampling, sieve, symmetry, verify};

/// Up to this many tuples are sieved at once; preparing would cost more than it saves.
const FEW_TUPLES: u64 = 1 << 10;
/// Sieving more tuples than this takes longer than a glance for a formula, which would settle it.
const MANY_TUPLES: u64 = 1 << 13;
/// A splitting tree on up to this many tuples is built even when the search has found a formula.
const CHEAP_TREE: u64 = 1 << 12;
/// A found formula of up to this size is not compared with the splitting tree.
const CLEARLY_SHORT: u64 = 8;
/// The tuples of the first look for a counterexample.
const PROBED_TUPLES: usize = 512;

/// Decides whether the target is definable without quantifiers, and gives the evidence.
///
/// A formula has been compared with the target on every tuple, and a counterexample has been
/// checked exactly. When `budget` runs out the answer is [`Answer::Unknown`]. Short of a limit,
/// the answer does not depend on the number of threads in the current `rayon` pool.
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
    let constant = problem.constant_target();
    let wants_formula = !options.verdict_only;
    let is_decided = match options.algorithm {
        Algorithm::Merging => merging::decide(problem).map(|()| true)?,
        // Writing the paper's formula splits the blocks anyway.
        Algorithm::Splitting if wants_formula && options.effort == Effort::None => true,
        Algorithm::Splitting => splitting::decide(problem).map(|()| true)?,
        Algorithm::Auto => constant.is_some() || decide_at_once(problem)?,
    };
    let wants_search = wants_formula && constant.is_none() && options.effort != Effort::None;
    let rows = (problem.dense && (wants_search || !is_decided))
        .then(|| symmetry::representative_rows(problem))
        .transpose()?;

    let mut search = None;
    if let Some(rows) = rows.as_ref().filter(|_| !is_decided) {
        let open = sieve::open_rows(problem, rows)?;
        if open.tuple_count() > MANY_TUPLES {
            search = Search::before_verdict(problem, rows)?;
        }
        if !search.as_ref().is_some_and(Search::has_formula) {
            sieve::decide(problem, &open)?;
        }
    }

    let (draft, floor) = if wants_search {
        let search = search.map_or_else(|| Search::new(problem, rows.as_ref()), Ok)?;
        shortest_known(problem, rows.as_ref(), search, options.effort)?
    } else if !wants_formula {
        return Ok(Answer::Definable {
            formula: None,
            shortest: false,
        });
    } else if let Some(value) = constant.filter(|_| options.effort != Effort::None) {
        let builder = Builder::new(problem);
        (builder.finish(builder.constant(value))?.into(), 1)
    } else {
        (splitting::formula(problem, Style::Plain)?, 1)
    };
    let formula = verify::checked(problem, draft)?.ok_or(Stop::Fault("a formula"))?;
    Ok(Answer::Definable {
        shortest: formula.size() <= floor,
        formula: Some(formula),
    })
}

/// Shows a sparse or a small target to be definable, or has a first look at a large one.
fn decide_at_once(problem: &Problem<'_>) -> Result<bool, Stop> {
    if !problem.dense {
        copies::decide(problem)?;
    } else if problem.tuple_count() <= FEW_TUPLES {
        sieve::decide(problem, &Rows::all(problem)?)?;
    } else {
        sieve::probe(problem, &sampling::draw(problem, PROBED_TUPLES))?;
        return Ok(false);
    }
    Ok(true)
}

/// The shortest formula that this effort finds, and a size that no formula is under.
fn shortest_known(
    problem: &Problem<'_>,
    rows: Option<&Rows<'_>>,
    search: Search<'_>,
    effort: Effort,
) -> Result<(Draft, u64), Stop> {
    let (found, floor) = search.finish(effort)?;
    let is_cheap = rows.is_some_and(|rows| rows.tuple_count() <= CHEAP_TREE);
    let draft = match found {
        Some(found) if found.size() <= floor.max(CLEARLY_SHORT) || !is_cheap => found.into(),
        Some(found) => shorter(found.into(), complete_formula(problem, rows))?,
        None => complete_formula(problem, rows)?,
    };
    Ok((draft, floor))
}

/// A formula by a method that cannot fail to give one.
fn complete_formula(problem: &Problem<'_>, rows: Option<&Rows<'_>>) -> Result<Draft, Stop> {
    if let Some(rows) = rows {
        return splitting::pruned_formula(problem, rows);
    }
    let by_types = copies::formula(problem)?.into();
    if !splitting::is_affordable(problem)? {
        return Ok(by_types);
    }
    shorter(by_types, splitting::formula(problem, Style::Pruned))
}

/// The formula in hand, unless there was memory to make another and that one is shorter.
fn shorter(known: Draft, other: Result<Draft, Stop>) -> Result<Draft, Stop> {
    let size = known.formula.size();
    let other = unless_short_of_memory(other)?;
    Ok(other
        .filter(|other| other.formula.size() < size)
        .unwrap_or(known))
}
