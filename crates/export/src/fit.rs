//! Saved evidence can be put to other structures than it was made for. Whatever can still be
//! stated is written, so that an outside tool refutes it; the rest is refused here.

use qfdef_ir::{Answer, Counterexample, Element, Formula, IsomorphismType, Located, Question};

use crate::ExportError;

pub(crate) fn answer(question: &Question, answer: &Answer) -> Result<(), ExportError> {
    match answer {
        Answer::Definable {
            formula: Some(found),
            ..
        } => formula(question, found),
        Answer::NotDefinable(found) => counterexample(question, found),
        Answer::Definable { .. } | Answer::Unknown { .. } => Ok(()),
    }
}

pub(crate) fn types(question: &Question, types: &[IsomorphismType]) -> Result<(), ExportError> {
    types.iter().try_for_each(|class| {
        let subuniverse = class.subuniverse.iter().copied();
        tuple(question, &class.representative, subuniverse)
    })
}

fn formula(question: &Question, formula: &Formula) -> Result<(), ExportError> {
    arity(question, formula.variables().len())?;
    let language = &question.statement().language;
    if let Some(name) = formula.symbols().iter().find(|s| !language.contains(s)) {
        return Err(ExportError::OutsideLanguage { name: name.clone() });
    }
    // The members agree on the language, so one of them speaks for all.
    formula.evaluator(&question.members()[0].structure)?;
    Ok(())
}

fn counterexample(question: &Question, found: &Counterexample) -> Result<(), ExportError> {
    let pairs = found.map.iter();
    tuple(question, &found.inside, pairs.clone().map(|pair| pair.0))?;
    tuple(question, &found.outside, pairs.map(|pair| pair.1))
}

/// Checks a tuple, and `more` elements of its structure.
fn tuple(
    question: &Question,
    located: &Located,
    more: impl Iterator<Item = Element>,
) -> Result<(), ExportError> {
    arity(question, located.tuple.len())?;
    let structure = located.structure;
    let member = question.member_at(structure);
    let member = member.ok_or(ExportError::NoSuchStructure { structure })?;
    let size = member.structure.size();
    let mut elements = located.tuple.iter().copied().chain(more).map(usize::from);
    match elements.find(|&element| element >= size) {
        None => Ok(()),
        Some(element) => Err(ExportError::NoSuchElement {
            element,
            structure,
            size,
        }),
    }
}

fn arity(question: &Question, found: usize) -> Result<(), ExportError> {
    let expected = question.arity();
    if found != expected {
        return Err(ExportError::Arity { found, expected });
    }
    Ok(())
}
