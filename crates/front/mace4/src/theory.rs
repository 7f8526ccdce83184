//! What the echo of a theory tells about the symbols of its models.
//!
//! Mace4 prints each formula on one line, and only its tokens and brackets matter here.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::draft::Kind;
use crate::names::{self, COMPARISONS, OPERATORS};

/// The precedence of `=` and of the comparisons. A higher one binds more loosely.
const COMPARISON_PRECEDENCE: usize = 700;
const OPERATOR_PRECEDENCE: usize = 500;

#[derive(Default)]
pub(crate) struct Theory {
    /// The user's own symbols that are named like Skolem symbols, with their arities.
    lookalikes: HashSet<(String, usize)>,
    numerals: BTreeSet<usize>,
    /// The precedences of the operators that the theory declares.
    precedences: HashMap<String, usize>,
    /// The symbols at the head of a literal, once the clauses have been seen.
    relations: Option<HashSet<String>>,
}

impl Theory {
    /// Reads the `INPUT` section, unless it shows no formulas.
    pub(crate) fn of_input(text: &str) -> Option<Self> {
        let mut theory = Self::default();
        let (mut any, mut in_list) = (false, false);
        for line in text.lines() {
            match tokens(line)[..] {
                ["end_of_list", "."] => in_list = false,
                ref formula if in_list => theory.formula(formula),
                ["formulas" | "clauses", "(", "hints", ..] => {}
                ["formulas" | "clauses", "(", ..] | ["list", "(", "distinct", ..] => {
                    (any, in_list) = (true, true)
                }
                ["op", "(", precedence, ",", form, ref symbols @ ..] => {
                    theory.declare(precedence, form, symbols)
                }
                _ => {}
            }
        }
        any.then_some(theory)
    }

    fn declare(&mut self, precedence: &str, form: &str, symbols: &[&str]) {
        let arity = if form.starts_with("infix") { 2 } else { 1 };
        for symbol in symbols.iter().filter(|token| !is_punctuation(token)) {
            let symbol = symbol.trim_matches('"');
            self.precedences
                .insert(symbol.to_owned(), precedence.parse().unwrap_or(0));
            self.lookalikes.insert((symbol.to_owned(), arity));
        }
    }

    fn formula(&mut self, tokens: &[&str]) {
        let tokens = without_attributes(tokens);
        // For each open bracket, the token before it and the arguments so far.
        let mut calls: Vec<(&str, usize)> = Vec::new();
        for (index, &token) in tokens.iter().enumerate() {
            match token {
                "(" | "[" => {
                    calls.push((index.checked_sub(1).map_or("", |before| tokens[before]), 1))
                }
                "," => calls
                    .last_mut()
                    .into_iter()
                    .for_each(|(_, arity)| *arity += 1),
                ")" | "]" => calls
                    .pop()
                    .into_iter()
                    .for_each(|(name, arity)| self.uses(name, arity)),
                _ if names::is_numeral(token) => self.numerals.extend(token.parse::<usize>()),
                _ if tokens.get(index + 1) != Some(&"(") => self.uses(token, 0),
                _ => {}
            }
        }
    }

    fn uses(&mut self, name: &str, arity: usize) {
        if names::looks_skolem(name, arity) {
            self.lookalikes.insert((name.to_owned(), arity));
        }
    }

    /// Reads the `CLAUSES FOR SEARCH` section.
    pub(crate) fn read_clauses(&mut self, text: &str) {
        let mut relations = HashSet::new();
        for line in text.lines() {
            let tokens = tokens(line);
            if let ["formulas" | "end_of_list", ..] = tokens[..] {
                continue;
            }
            let literals = without_attributes(&tokens).split(|&token| token == "|");
            relations.extend(
                literals
                    .filter_map(|literal| self.head(literal))
                    .map(str::to_owned),
            );
        }
        self.relations = Some(relations);
    }

    /// The relation of a literal: its loosest operator outside brackets, or else its first symbol.
    fn head<'a>(&self, literal: &[&'a str]) -> Option<&'a str> {
        let atom = literal.strip_prefix(&["-"]).unwrap_or(literal);
        let mut outside = outside_brackets(atom);
        if let (["(", inside @ ..], []) = (atom, &outside[..]) {
            outside = outside_brackets(inside);
        }
        outside
            .into_iter()
            .rev()
            .max_by_key(|token| self.precedence(token))
    }

    fn precedence(&self, token: &str) -> usize {
        match self.precedences.get(token) {
            Some(&declared) => declared,
            None if matches!(token, "=" | "!=") || COMPARISONS.contains(&token) => {
                COMPARISON_PRECEDENCE
            }
            None if OPERATORS.contains(&token) => OPERATOR_PRECEDENCE,
            None => 0,
        }
    }

    /// Whether Mace4 made up this function. It skips a name only if the user has it at that arity.
    pub(crate) fn is_skolem(&self, name: &str, arity: usize) -> bool {
        names::looks_skolem(name, arity)
            && !self
                .lookalikes
                .iter()
                .any(|own| own.0 == name && own.1 == arity)
    }

    /// The numerals of the formulas that are elements of a model of this size.
    pub(crate) fn numerals(&self, size: usize) -> impl Iterator<Item = usize> {
        self.numerals.range(..size).copied()
    }

    /// How the clauses use a symbol, if they were shown.
    pub(crate) fn kind(&self, name: &str) -> Option<Kind> {
        let is_relation = self.relations.as_ref()?.contains(name);
        Some(if is_relation {
            Kind::Relation
        } else {
            Kind::Function
        })
    }
}

/// The tokens of a line, up to any comment.
fn tokens(line: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next().filter(|&first| first != '%') {
        let run = |class: fn(char) -> bool| rest.find(|c| !class(c)).unwrap_or(rest.len());
        let length = match first {
            '"' => names::leading(rest).map_or(rest.len(), str::len),
            _ if names::is_ordinary(first) => run(names::is_ordinary),
            _ if names::is_special(first) => run(names::is_special),
            _ => first.len_utf8(),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}

fn is_punctuation(token: &str) -> bool {
    matches!(token, "(" | ")" | "[" | "]" | "," | ".")
}

/// A formula without its `# label(...)` and the like.
fn without_attributes<'a, 't>(tokens: &'a [&'t str]) -> &'a [&'t str] {
    tokens.split(|&token| token == "#").next().unwrap_or(tokens)
}

/// The symbols that are in no brackets.
fn outside_brackets<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let mut depth = 0isize;
    let mut is_outside = |token: &&str| {
        depth += isize::from(*token == "(") - isize::from(*token == ")");
        depth == 0 && !is_punctuation(token)
    };
    tokens
        .iter()
        .copied()
        .filter(|token| is_outside(token))
        .collect()
}
