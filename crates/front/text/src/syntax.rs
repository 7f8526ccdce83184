//! The grammar, and what is needed to walk its trees.

use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pairs;
use qfdef_logic::unquoted_name;

use crate::fault::{Fault, Result, at};
use crate::lines::track_brackets;
use grammar::Grammar;
pub(crate) use grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "text.pest"]
    pub(super) struct Grammar;
}

pub(crate) type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// An example of the statement that each keyword starts.
const USAGE: [(Rule, &str); 7] = [
    (Rule::qf_word, "qf 1"),
    (Rule::elements_word, "elements a b c"),
    (Rule::size_word, "size 6"),
    (Rule::algebra_word, "algebra P = A x B^2"),
    (Rule::factor_word, "factor algebra A"),
    (Rule::order_word, "lattice L: bot < {a, b} < top"),
    (Rule::target_word, "target R(x,y) := x * y = x"),
];

/// The trees of `text`, or the offset at which it stops fitting.
pub(crate) fn parse(rule: Rule, text: &str) -> std::result::Result<Pairs<'_, Rule>, usize> {
    Grammar::parse(rule, text).map_err(|error| match error.location {
        InputLocation::Pos(offset) | InputLocation::Span((offset, _)) => offset,
    })
}

/// Whether all of `text` is one token of this kind.
pub(crate) fn is_token(rule: Rule, text: &str) -> bool {
    track_brackets(text, 0, &mut Vec::new()).is_ok()
        && parse(rule, text).is_ok_and(|pairs| pairs.as_str() == text)
}

pub(crate) fn leading_keyword(text: &str) -> Option<&str> {
    parse(Rule::keyword, text).ok().map(|pairs| pairs.as_str())
}

pub(crate) fn statement(text: &str) -> Result<Pair<'_>> {
    track_brackets(text, 0, &mut Vec::new())?;
    let indent = text.len() - text.trim_start().len();
    let usage = USAGE
        .iter()
        .find(|(keyword, _)| parse(*keyword, &text[indent..]).is_ok());
    let parsed = parse(Rule::statement, text).map(|mut pairs| first(&mut pairs));
    match (parsed, usage) {
        // Any run of words is a chain of one level, but is seldom meant as one.
        (Ok(pair), None)
            if pair.as_rule() == Rule::chains && !text.contains(['<', '>', '≺', '≻', '⋖', '⋗']) =>
        {
            Err(at(indent, Fault::Statement))
        }
        (Ok(pair), Some((_, usage))) if pair.as_rule() == Rule::chains => {
            Err(at(indent, Fault::Usage(usage)))
        }
        (Ok(pair), _) => Ok(pair),
        (Err(offset), Some((_, usage))) => Err(at(offset, Fault::Usage(usage))),
        (Err(_), None) => Err(at(indent, Fault::Statement)),
    }
}

pub(crate) fn first<'a>(pairs: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    pairs.next().expect("the grammar has this part")
}

/// The first part of `pair` that is of this kind.
pub(crate) fn part<'a>(pair: &Pair<'a>, rule: Rule) -> Option<Pair<'a>> {
    pair.clone()
        .into_inner()
        .find(|part| part.as_rule() == rule)
}

pub(crate) fn start(pair: &Pair) -> usize {
    pair.as_span().start()
}

/// The name that a token spells.
pub(crate) fn name(pair: &Pair) -> String {
    match pair.as_rule() {
        Rule::quoted => unquoted_name(pair.as_str()),
        _ => pair.as_str().trim_end().to_owned(),
    }
}

/// The name in the heading of a structure, if it has one.
pub(crate) fn title(pair: &Pair) -> Option<String> {
    part(pair, Rule::phrase)
        .or_else(|| part(pair, Rule::quoted))
        .as_ref()
        .map(name)
}
