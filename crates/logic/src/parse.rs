//! From text to [`Syntax`].

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;
use qfdef_ir::limits;

use crate::error::Cause;
use crate::syntax::{
    Body, Entry, Expression, Name, Operand, Prefix, Primary, Quantifier, Reach, Syntax,
};
use crate::{DefinitionError, MAX_NESTING, unquoted_name};
use grammar::Grammar;
pub(crate) use grammar::Rule;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "formula.pest"]
    pub(super) struct Grammar;
}

/// Whether all of `text` is one token of this kind.
pub(crate) fn is_token(rule: Rule, text: &str) -> bool {
    Grammar::parse(rule, text).is_ok_and(|pairs| pairs.as_str() == text)
}

pub(crate) fn definition(text: &str) -> Result<Syntax, DefinitionError> {
    check_brackets(text)?;
    let mut pairs =
        Grammar::parse(Rule::definition, text).map_err(|error| explain(text, &error))?;
    let mut head = next(&mut pairs).into_inner();
    let title = name(next(&mut head));
    let (variables, arity) = signature(head.next())?;
    let body = next(&mut pairs.by_ref().skip(1));
    let body = if body.as_rule() == Rule::set {
        let span = span(&body);
        Body::Set(body.into_inner().map(entry).collect(), span)
    } else if arity.is_some_and(|arity| arity != variables.len()) {
        return Err(Cause::UnnamedVariables.at(&title.span));
    } else {
        let parts = pairs.filter(|pair| pair.as_rule() == Rule::part);
        Body::Expression(expression(body), parts.map(part).collect())
    };
    Ok(Syntax {
        name: title,
        variables,
        arity,
        body,
    })
}

/// Bounds the recursion of the parser, and finds a stray bracket more exactly than it would.
fn check_brackets(text: &str) -> Result<(), DefinitionError> {
    let mut open = Vec::new();
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        let fault = |cause: Cause| Err(cause.at(&(at..at + 1)));
        match byte {
            b'"' => loop {
                match bytes.next() {
                    Some((_, b'"')) => break,
                    Some((_, b'\\')) => drop(bytes.next()),
                    Some(_) => {}
                    None => return fault(Cause::Unclosed('"')),
                }
            },
            b'(' | b'[' | b'{' if open.len() == MAX_NESTING => return fault(Cause::TooDeep),
            b'(' | b'[' | b'{' => open.push((at, byte)),
            b')' | b']' | b'}' => match (open.pop(), byte) {
                (Some((_, b'(')), b')') | (Some((_, b'[')), b']') | (Some((_, b'{')), b'}') => {}
                (Some((at, byte)), _) => return Err(Cause::Unclosed(byte.into()).at(&(at..at + 1))),
                (None, _) => return fault(Cause::Unopened(byte.into())),
            },
            _ => {}
        }
    }
    match open.pop() {
        Some((at, byte)) => Err(Cause::Unclosed(byte.into()).at(&(at..at + 1))),
        None => Ok(()),
    }
}

fn explain(text: &str, error: &pest::error::Error<Rule>) -> DefinitionError {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let wanted = |rule| match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.contains(&rule),
        ErrorVariant::CustomError { .. } => false,
    };
    let next = text[at..].chars().next();
    let span = at..at + next.map_or(0, char::len_utf8);
    let expected = if !text[..at].contains(":=") && !text[..at].contains('≔') {
        return Cause::Head.at(&span);
    } else if wanted(Rule::infix) || wanted(Rule::postfix) {
        "an infix symbol or a connective"
    } else if wanted(Rule::spelled) {
        "an element"
    } else if wanted(Rule::part) {
        "a named part such as `t := x * y`"
    } else if wanted(Rule::EOI) {
        "the end"
    } else {
        "a term or a formula"
    };
    let found = next.map_or("the end".to_owned(), |next| format!("`{next}`"));
    Cause::Syntax { expected, found }.at(&span)
}

fn signature(pair: Option<Pair<Rule>>) -> Result<(Vec<String>, Option<usize>), DefinitionError> {
    let Some(pair) = pair else {
        return Ok((Vec::new(), None));
    };
    let arity = match pair.as_rule() {
        Rule::arity => pair.as_str().parse().unwrap_or(usize::MAX),
        _ => pair.clone().into_inner().len(),
    };
    limits::check_arity(arity).map_err(|error| Cause::from(error).at(&span(&pair)))?;
    let mut variables = Vec::new();
    for variable in pair.into_inner().map(name) {
        if variables.contains(&variable.text) {
            return Err(Cause::Repeated(variable.text).at(&variable.span));
        }
        variables.push(variable.text);
    }
    Ok((variables, Some(arity)))
}

fn entry(pair: Pair<Rule>) -> Entry {
    let is_tuple = pair.as_rule() == Rule::tuple;
    Entry {
        parts: is_tuple.then(|| pair.clone().into_inner().map(name).collect()),
        whole: name(pair),
    }
}

fn part(pair: Pair<Rule>) -> (Name, Expression) {
    let mut inner = pair.into_inner();
    (name(next(&mut inner)), expression(next(&mut inner)))
}

fn expression(pair: Pair<Rule>) -> Expression {
    let inner = pair.into_inner();
    let mut operands = Vec::with_capacity(inner.len() / 2 + 1);
    let mut infixes = Vec::with_capacity(inner.len() / 2);
    for pair in inner {
        match pair.as_rule() {
            Rule::operand => operands.push(operand(pair)),
            _ => infixes.push(name(next(&mut pair.into_inner()))),
        }
    }
    Expression { operands, infixes }
}

fn operand(pair: Pair<Rule>) -> Operand {
    let mut inner = pair.into_inner();
    let mut prefixes = Vec::new();
    let pair = loop {
        let pair = next(&mut inner);
        prefixes.push(match pair.as_rule() {
            Rule::negation => Prefix::Negation(name(pair)),
            Rule::quantifier => Prefix::Quantifier(quantifier(pair)),
            _ => break pair,
        });
    };
    let mut primary_span = span(&pair);
    let primary = match primary(pair) {
        // `-(x,y)` applies a symbol that only looks like a negation.
        Primary::Group(arguments) if arguments.len() != 1 => match prefixes.pop() {
            Some(Prefix::Negation(sign)) => {
                primary_span.start = sign.span.start;
                Primary::Call(sign, arguments)
            }
            other => {
                prefixes.extend(other);
                Primary::Group(arguments)
            }
        },
        primary => primary,
    };
    Operand {
        prefixes,
        primary,
        primary_span,
        postfixes: inner.map(name).collect(),
    }
}

fn primary(pair: Pair<Rule>) -> Primary {
    match pair.as_rule() {
        Rule::literal => Primary::Element(name(next(&mut pair.into_inner()))),
        Rule::group => Primary::Group(pair.into_inner().map(expression).collect()),
        Rule::call => {
            let mut inner = pair.into_inner();
            Primary::Call(name(next(&mut inner)), inner.map(expression).collect())
        }
        _ => Primary::Name(name(pair)),
    }
}

fn quantifier(pair: Pair<Rule>) -> Quantifier {
    let mut quantifier = Quantifier {
        universal: false,
        variables: Vec::new(),
        reach: Reach::Atom,
        span: span(&pair),
    };
    for pair in pair.into_inner().flatten() {
        match pair.as_rule() {
            Rule::all | Rule::exists => quantifier.universal = pair.as_rule() == Rule::all,
            Rule::spaced => quantifier.reach = Reach::Brackets,
            Rule::dot => quantifier.reach = Reach::Rest,
            _ => quantifier.variables.push(name(pair)),
        }
    }
    quantifier
}

fn name(pair: Pair<Rule>) -> Name {
    let quoted = pair.as_rule() == Rule::quoted;
    let text = if quoted {
        unquoted_name(pair.as_str())
    } else {
        pair.as_str().trim_end().to_owned()
    };
    Name {
        text,
        quoted,
        span: span(&pair),
    }
}

fn span(pair: &Pair<Rule>) -> std::ops::Range<usize> {
    let start = pair.as_span().start();
    start..start + pair.as_str().trim_end().len()
}

fn next<'a>(pairs: &mut impl Iterator<Item = Pair<'a, Rule>>) -> Pair<'a, Rule> {
    pairs.next().expect("the grammar has this part")
}
