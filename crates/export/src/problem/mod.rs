//! An answer as a first-order problem, whose claim follows exactly when the evidence is right.
//!
//! The axioms are the tables, a fact for each cell, and never depend on the evidence being right.
//! [`state`] decides what is said, and a [`Dialect`] spells it.
//!
//! The members of a class are laid side by side, with disjoint universes and common symbols. A
//! symbol of arity 0 then has no argument to tell which member is meant, so it is given one: the
//! first element of the member, called its *marker*.

mod agreement;
mod atoms;
mod counterexample;
mod definition;
mod names;
mod tables;

use std::io::{self, Write};

use qfdef_ir::{Answer, Question};

pub use agreement::Agreement;
pub use atoms::{Condition, Literal, Term};
pub use definition::{Definition, Outline, Part};
pub use names::{Names, Role, ascii};

use crate::wording;
use tables::Tables;

/// A lazy list, for what can have an entry for every cell of a table.
pub type Many<'a, T> = &'a mut dyn Iterator<Item = T>;

/// The syntax of one prover. Names arrive as its [`Names`] spelled them.
pub trait Dialect {
    /// Writes a line of comment, or an empty line for an empty text.
    fn comment(&mut self, text: &str) -> io::Result<()>;

    /// Introduces the elements, member by member. Those of one member must be distinct.
    fn universes(&mut self, universes: &[&[String]]) -> io::Result<()>;

    /// Introduces an operation or a relation, which `facts` describe.
    fn table(&mut self, name: &str, role: Role, facts: Many<'_, Literal<'_>>) -> io::Result<()>;

    /// Defines a relation as true when all the literals of one of the cases are.
    fn cases(
        &mut self,
        name: &str,
        variables: &[&str],
        cases: Many<'_, Vec<Literal<'_>>>,
    ) -> io::Result<()>;

    /// Defines a formula and claims that it agrees with the target. `names` can make more names.
    fn claim_agreement(&mut self, agreement: &Agreement<'_>, names: &mut Names) -> io::Result<()>;

    /// Claims that all the conditions hold. There are at least two.
    fn claim_all(
        &mut self,
        conditions: Many<'_, Condition<'_>>,
        names: &mut Names,
    ) -> io::Result<()>;
}

/// Writes an answer as a problem, or as comments alone when it has no evidence. The evidence must
/// fit the question, as it does for a [`Writer`](crate::Writer).
pub fn state(
    question: &Question,
    answer: &Answer,
    names: &mut Names,
    dialect: &mut dyn Dialect,
) -> io::Result<()> {
    for line in introduction(question, answer) {
        dialect.comment(&wording::one_line(&line))?;
    }
    match answer {
        Answer::Definable {
            formula: Some(formula),
            ..
        } => {
            let tables = Tables::new(question, |_| true, names);
            agreement::state(&tables, formula, names, dialect)
        }
        Answer::NotDefinable(evidence) => {
            let involved = [evidence.inside.structure, evidence.outside.structure];
            let tables = Tables::new(question, |position| involved.contains(&position), names);
            counterexample::state(&tables, evidence, names, dialect)
        }
        Answer::Definable { .. } | Answer::Unknown { .. } => Ok(()),
    }
}

fn introduction(question: &Question, answer: &Answer) -> Vec<String> {
    let statement = question.statement();
    let (target, setting) = (&statement.target, wording::setting(question));
    let graph = if wording::target_is_operation(question) {
        "the graph of "
    } else {
        ""
    };
    let mut lines = vec![format!(
        "Is {graph}`{target}` definable without quantifiers in {setting}?"
    )];
    lines.extend(
        statement
            .definition
            .iter()
            .map(|text| format!("Target: {text}")),
    );

    let language = Vec::from_iter(statement.language.iter().map(|name| format!("`{name}`")));
    lines.push(match &language[..] {
        [] => "Language: equality only".to_owned(),
        symbols => format!("Language: {}", symbols.join(", ")),
    });
    let left_out = wording::left_out(question).map(|(name, why)| format!("`{name}` ({why})"));
    if !statement.left_out.is_empty() {
        lines.push(format!("Left out: {}", Vec::from_iter(left_out).join(", ")));
    }
    lines.push(match answer {
        Answer::Definable { formula: None, .. } => {
            "Verdict: definable. No formula was asked for, so there is nothing to check.".to_owned()
        }
        Answer::Definable { .. } => "Verdict: definable.".to_owned(),
        Answer::NotDefinable(_) => "Verdict: not definable.".to_owned(),
        Answer::Unknown { reason } => {
            format!("Verdict: unknown ({reason}), so there is nothing to check.")
        }
    });
    lines
}

/// Begins a section with a comment.
fn heading(dialect: &mut dyn Dialect, text: &str) -> io::Result<()> {
    dialect.comment("")?;
    dialect.comment(text)
}

/// Writes the texts with `between` between them, or `empty` if there are none.
pub fn write_joined(
    out: &mut dyn Write,
    mut texts: impl Iterator<Item = String>,
    between: &str,
    empty: &str,
) -> io::Result<()> {
    out.write_all(texts.next().as_deref().unwrap_or(empty).as_bytes())?;
    texts.try_for_each(|text| write!(out, "{between}{text}"))
}
