//! A formula's `text` that is not the one its nodes give. People copy the text, so it counts too.

use qfdef::{Budget, Question, Request, RequestError, Structure};

use super::Finding;

/// Compares the text with the target, which the nodes are known to define.
pub(super) fn check(definition: &str, question: &Question, budget: &Budget) -> Finding {
    let worded = match evaluate(definition, question, budget) {
        Ok(worded) => worded,
        Err(RequestError::Limit(limit)) => return Finding::Unchecked(limit.to_string()),
        Err(_) => return Finding::Holds("its `nodes` define it (its `text` could not be read)"),
    };
    for (member, other) in question.members().iter().zip(worded.members()) {
        let (target, text) = (&member.target, &other.target);
        let missed = target.iter().find(|tuple| !text.contains(tuple));
        let Some(tuple) = missed.or_else(|| text.iter().find(|tuple| !target.contains(tuple)))
        else {
            continue;
        };
        let names = member.structure.elements();
        let tuple = Vec::from_iter(tuple.iter().map(|&e| names[usize::from(e)].as_str()));
        return Finding::Fails(format!(
            "the formula's `nodes` define it, but its `text` differs from them on the tuple ({})",
            tuple.join(", ")
        ));
    }
    Finding::Holds("the formula defines it")
}

fn evaluate(
    definition: &str,
    question: &Question,
    budget: &Budget,
) -> Result<Question, RequestError> {
    let mut request = Request::default();
    request.targets.push(definition.parse()?);
    request.only = Some(Vec::new());
    let members = question.members().iter();
    let structures = members.map(|member| Structure::clone(&member.structure));
    request.pose(structures.enumerate())?[0].question(budget)
}
