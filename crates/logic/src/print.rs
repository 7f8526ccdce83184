//! Formulas as text that parses back with the same meaning.

use std::borrow::Cow;

use qfdef_ir::{Formula, Node, NodeId};
use rustc_hash::FxHashMap;

use crate::names::{is_plain_word, quoted_unless};
use crate::parse::{Rule, is_token};
use crate::syntax::{binds_tighter, equality};
use crate::{named_parts, written_name};

/// A formula in its own symbols with few brackets, such as `x + z = y + y and x != y`.
///
/// The [named parts](named_parts) of a large formula follow a `where`, one on each line.
pub fn formula_text(formula: &Formula) -> String {
    let parts = named_parts(formula);
    let printer = Printer::new(formula, &parts);
    let mut text = String::new();
    printer.write(formula.root(), &mut text);
    for (position, part) in parts.iter().enumerate() {
        text += if position == 0 {
            "\nwhere "
        } else {
            ",\n      "
        };
        text += &printer.parts[part];
        text += " := ";
        printer.write(*part, &mut text);
    }
    text
}

/// `name(x,y) := formula`, which [`Definition::parse`](crate::Definition::parse) reads.
pub fn definition_text(name: &str, formula: &Formula) -> String {
    let variables = variables(formula).join(",");
    format!(
        "{}({variables}) := {}",
        written_name(name),
        formula_text(formula)
    )
}

fn variables(formula: &Formula) -> Vec<Cow<'_, str>> {
    let names = formula.variables().iter();
    names
        .map(|name| quoted_unless(is_plain_word(name), name))
        .collect()
}

/// The ways in which one symbol can be written.
struct Spelling<'a> {
    is_infix: bool,
    /// With no arguments.
    alone: Cow<'a, str>,
    /// Before a bracket.
    applied: Cow<'a, str>,
}

impl<'a> Spelling<'a> {
    fn new(name: &'a str, formula: &Formula) -> Self {
        let is_sign = is_token(Rule::symbol, name) && equality(name).is_none();
        let is_prefix_sign = is_sign && !name.starts_with(['-', '~', '!', '¬', '−']);
        let is_primed = name.ends_with('\'') && is_plain_word(name.trim_end_matches('\''));
        let is_word = is_plain_word(name);
        let applied = quoted_unless(
            is_word || is_prefix_sign || is_primed || name == "and" || name == "or",
            name,
        );
        let alone = if formula.variables().iter().any(|variable| variable == name) {
            format!("{applied}()").into()
        } else {
            quoted_unless(is_word, name)
        };
        Self {
            is_infix: is_sign || name == "v",
            alone,
            applied,
        }
    }
}

/// How a node is written, as far as the brackets around it care.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form<'a> {
    Closed,
    Prefix(&'a str),
    Postfix(&'a str),
    Infix(&'a str),
    And,
    Or,
}

/// Something that is still to be written.
enum Piece<'a> {
    Text(&'a str),
    Node(NodeId),
}

struct Printer<'a> {
    formula: &'a Formula,
    variables: Vec<Cow<'a, str>>,
    symbols: Vec<Spelling<'a>>,
    parts: FxHashMap<NodeId, String>,
}

impl<'a> Printer<'a> {
    fn new(formula: &'a Formula, parts: &[NodeId]) -> Self {
        let names = |stem: char| {
            let is_taken = |name: &String| {
                formula.variables().contains(name) || formula.symbols().contains(name)
            };
            (1u64..)
                .map(move |number| format!("{stem}{number}"))
                .filter(move |name| !is_taken(name))
        };
        let (terms, formulas): (Vec<_>, Vec<_>) =
            parts.iter().partition(|&&id| formula.node(id).is_term());
        let parts = terms
            .into_iter()
            .zip(names('t'))
            .chain(formulas.into_iter().zip(names('p')));
        Self {
            formula,
            variables: variables(formula),
            symbols: formula
                .symbols()
                .iter()
                .map(|name| Spelling::new(name, formula))
                .collect(),
            parts: parts.collect(),
        }
    }

    /// Writes a node out, with its named parts as their names.
    fn write(&self, id: NodeId, text: &mut String) {
        let mut pending = Vec::new();
        self.expand(id, &mut pending);
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(piece) => *text += piece,
                Piece::Node(id) => match self.parts.get(&id) {
                    Some(name) => *text += name,
                    None => self.expand(id, &mut pending),
                },
            }
        }
    }

    /// Pushes the pieces of a node, the first one last.
    fn expand<'s>(&'s self, id: NodeId, pending: &mut Vec<Piece<'s>>) {
        let start = pending.len();
        match self.formula.node(id) {
            Node::Var(index) => pending.push(Piece::Text(&self.variables[index])),
            Node::Op(symbol, args) | Node::Rel(symbol, args) => {
                self.application(id, &self.symbols[symbol.index()], args, pending);
            }
            Node::Eq(left, right) => {
                pending.extend([Piece::Node(left), Piece::Text(" = "), Piece::Node(right)])
            }
            Node::Not(arg) => match self.equation(arg) {
                Some((left, right)) => {
                    pending.extend([Piece::Node(left), Piece::Text(" != "), Piece::Node(right)])
                }
                None => {
                    pending.push(Piece::Text("not "));
                    // `not &(x)` would be read as an infix `&`.
                    let is_sign = matches!(self.formula.node(arg), Node::Rel(symbol, _) if self.symbols[symbol.index()].is_infix);
                    push(arg, is_sign || self.form(arg) != Form::Closed, pending);
                }
            },
            Node::And([]) => pending.push(Piece::Text("true")),
            Node::Or([]) => pending.push(Piece::Text("false")),
            Node::And(args) => join(args, " and ", |arg| self.form(arg) == Form::Or, pending),
            Node::Or(args) => join(args, " or ", |_| false, pending),
        }
        pending[start..].reverse();
    }

    fn application<'s>(
        &'s self,
        id: NodeId,
        spelling: &'s Spelling,
        args: &[NodeId],
        pending: &mut Vec<Piece<'s>>,
    ) {
        match self.own_form(id) {
            Form::Prefix(sign) => {
                pending.push(Piece::Text(sign));
                push(
                    args[0],
                    matches!(self.form(args[0]), Form::Infix(_) | Form::Postfix(_)),
                    pending,
                );
            }
            Form::Postfix(sign) => {
                push(
                    args[0],
                    matches!(self.form(args[0]), Form::Infix(_) | Form::Prefix(_)),
                    pending,
                );
                pending.push(Piece::Text(sign));
            }
            Form::Infix(sign) if !self.formula.node(id).is_term() => {
                pending.push(Piece::Node(args[0]));
                pending.extend([" ", sign, " "].map(Piece::Text));
                pending.push(Piece::Node(args[1]));
            }
            Form::Infix(sign) => {
                let [left, right] = [args[0], args[1]].map(|arg| self.form(arg));
                let is_loose =
                    |form| matches!(form, Form::Infix(inner) if !binds_tighter(inner, sign));
                // Readers disagree on `-x * y`.
                let is_doubtful = left == Form::Prefix("-") && sign != "+";
                push(args[0], is_loose(left) || is_doubtful, pending);
                pending.extend([" ", sign, " "].map(Piece::Text));
                push(args[1], is_loose(right), pending);
            }
            _ if args.is_empty() => pending.push(Piece::Text(&spelling.alone)),
            _ => {
                pending.extend([&spelling.applied, "("].map(Piece::Text));
                join(args, ",", |_| false, pending);
                pending.push(Piece::Text(")"));
            }
        }
    }

    /// The sides of a node that is written as an equation.
    fn equation(&self, id: NodeId) -> Option<(NodeId, NodeId)> {
        match self.formula.node(id) {
            Node::Eq(left, right) if !self.parts.contains_key(&id) => Some((left, right)),
            _ => None,
        }
    }

    /// The form of a node where it is used.
    fn form(&self, id: NodeId) -> Form<'a> {
        if self.parts.contains_key(&id) {
            Form::Closed
        } else {
            self.own_form(id)
        }
    }

    fn own_form(&self, id: NodeId) -> Form<'a> {
        let node = self.formula.node(id);
        match node {
            Node::Op(symbol, args) | Node::Rel(symbol, args) => {
                match (self.formula.symbol(symbol), args.len()) {
                    (sign, 2) if self.symbols[symbol.index()].is_infix => Form::Infix(sign),
                    (sign @ ("-" | "~" | "¬"), 1) if node.is_term() => Form::Prefix(sign),
                    (sign @ ("'" | "′" | "⁻¹"), 1) if node.is_term() => Form::Postfix(sign),
                    _ => Form::Closed,
                }
            }
            Node::Var(_) | Node::And([]) | Node::Or([]) => Form::Closed,
            Node::Eq(..) | Node::Not(_) => Form::Infix("="),
            Node::And(_) => Form::And,
            Node::Or(_) => Form::Or,
        }
    }
}

fn push(id: NodeId, in_brackets: bool, pending: &mut Vec<Piece>) {
    if in_brackets {
        pending.extend([Piece::Text("("), Piece::Node(id), Piece::Text(")")]);
    } else {
        pending.push(Piece::Node(id));
    }
}

fn join<'a>(
    args: &[NodeId],
    separator: &'a str,
    in_brackets: impl Fn(NodeId) -> bool,
    pending: &mut Vec<Piece<'a>>,
) {
    for (position, &arg) in args.iter().enumerate() {
        if position > 0 {
            pending.push(Piece::Text(separator));
        }
        push(arg, in_brackets(arg), pending);
    }
}
