//! Phrases that several formats use. Names in them are the user's text, not yet escaped.

use std::borrow::Cow;

use qfdef_ir::{Formula, Omission, Question};

/// `text` with its control characters spelled out, so that it stays on one line and cannot end a
/// comment or steer a terminal.
pub fn one_line(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut line = String::new();
    for character in text.chars() {
        if is_unsafe(character) {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line.into()
}

/// A number with its noun, such as "1 element" or "12,000 tuples".
pub fn counted(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    let at_least = if count == u64::MAX { "at least " } else { "" };
    let plural = if count == 1 { "" } else { "s" };
    format!("{at_least}{text} {noun}{plural}")
}

/// The structure at this position of the input, such as "structure 0 (D4, 8 elements)".
///
/// # Panics
/// If it is no member of the question.
pub fn structure(question: &Question, position: usize) -> String {
    let member = question
        .member_at(position)
        .expect("evidence fits its question");
    let size = counted(member.structure.size() as u64, "element");
    match member.structure.name() {
        "" => format!("structure {position} ({size})"),
        name => format!("structure {position} ({name}, {size})"),
    }
}

/// Where a question is asked: a [`structure`], or "the class of 3 structures (0 to 2)".
pub fn setting(question: &Question) -> String {
    let positions = &question.statement().structures;
    let is_run = positions.is_sorted_by(|a, b| a.checked_add(1) == Some(*b));
    let which = match positions[..] {
        [only] => return structure(question, only),
        [first, second] => format!("{first} and {second}"),
        [first, .., last] if is_run => format!("{first} to {last}"),
        [first, second, _, _, _, _, _, .., last] => format!("{first}, {second}, ..., {last}"),
        _ => Vec::from_iter(positions.iter().map(usize::to_string)).join(", "),
    };
    let count = counted(positions.len() as u64, "structure");
    format!("the class of {count} ({which})")
}

/// Whether the target is an operation, which stands for its graph.
pub fn target_is_operation(question: &Question) -> bool {
    let (statement, structure) = (question.statement(), &question.members()[0].structure);
    statement.definition.is_none() && structure.operation(&statement.target).is_some()
}

/// What to call the relation that `formula` defines: the target's name, or for the graph of an
/// operation a letter that is not in use.
pub fn relation_name(question: &Question, formula: &Formula) -> String {
    if !target_is_operation(question) {
        return question.statement().target.clone();
    }
    let structure = &question.members()[0].structure;
    let mut name = "R".to_owned();
    for number in 1.. {
        if structure.symbol(&name).is_none() && !formula.variables().contains(&name) {
            break;
        }
        name = format!("R{number}");
    }
    name
}

/// Each symbol that is not in the language, with the reason in a word or two.
pub fn left_out(question: &Question) -> impl Iterator<Item = (&str, &'static str)> {
    let statement = question.statement();
    statement.left_out.iter().map(|(name, why)| {
        let why = match why {
            Omission::Target if *name == statement.target => "the target",
            Omission::Target => "another target",
            Omission::Auxiliary => "auxiliary",
            _ => "as asked",
        };
        (name.as_str(), why)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_can_end_a_line() {
        assert_eq!(one_line("é\n\r\u{85}\u{2028}\\"), r"é\n\r\u{85}\u{2028}\");
    }

    #[test]
    fn counts_are_grouped_and_agree_with_their_noun() {
        let all = [1, 999, 1000, 1234567].map(|count| counted(count, "tuple"));
        assert_eq!(
            all,
            ["1 tuple", "999 tuples", "1,000 tuples", "1,234,567 tuples"]
        );
    }
}
