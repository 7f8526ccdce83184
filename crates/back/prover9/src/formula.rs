//! A formula in LADR's syntax, where all infix operations bind alike and none associates.

use std::io::{self, Write};

use qfdef_export::layout::{Shape, write_nested};
use qfdef_export::problem::Outline;
use qfdef_ir::{Node, NodeId};

use crate::names::is_infix;

/// How tightly a form binds, from the loosest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    #[default]
    Junction,
    Relation,
    Infix,
    Prefix,
    Postfix,
    Closed,
}

pub(crate) fn write(outline: &Outline<'_>, root: NodeId, out: &mut dyn Write) -> io::Result<()> {
    write_nested(out, root, |id, parent| {
        if let Some(call) = parent.and(outline.call(id)) {
            return Shape::leaf(call);
        }
        let (level, shape) = shape(outline, id);
        shape.enclosed_if(parent.is_some_and(|(needed, _)| level < needed), "(", ")")
    })
}

/// The level of a node and its shape, whose context is the level that its arguments need.
fn shape<'a>(outline: &'a Outline<'_>, id: NodeId) -> (Level, Shape<'a, Level>) {
    let definition = outline.definition;
    let (node, args) = (definition.formula.node(id), definition.formula.args(id));
    let equation = |sides, sign| {
        (
            Level::Relation,
            Shape::new("", sides, sign, "", Level::Infix),
        )
    };
    let junction = |sign| {
        (
            Level::Junction,
            Shape::new("", args, sign, "", Level::Relation),
        )
    };
    match node {
        Node::Var(index) => (Level::Closed, Shape::leaf(definition.variable(index))),
        Node::Op(symbol, []) | Node::Rel(symbol, []) => (
            Level::Closed,
            Shape::leaf(definition.nullary(symbol).to_string()),
        ),
        Node::Op(symbol, _) | Node::Rel(symbol, _) => {
            application(definition.symbol(symbol), args, node.is_term())
        }
        Node::Eq(..) => equation(args, " = "),
        Node::Not(arg) => match outline.parts.equation(definition.formula, arg) {
            Some(sides) => equation(sides, " != "),
            None => (
                Level::Prefix,
                Shape::new("-(", args, "", ")", Level::Junction),
            ),
        },
        Node::And([]) => (Level::Closed, Shape::leaf("$T")),
        Node::Or([]) => (Level::Closed, Shape::leaf("$F")),
        Node::And(_) => junction(" & "),
        Node::Or(_) => junction(" | "),
    }
}

fn application<'a>(name: &'a str, args: &'a [NodeId], is_term: bool) -> (Level, Shape<'a, Level>) {
    let infix = |needed| Shape::new("", args, format!(" {name} "), "", needed);
    match (name, args.len(), is_term) {
        (_, 2, true) if is_infix(name, true) => (Level::Infix, infix(Level::Prefix)),
        (_, 2, false) if is_infix(name, false) => (Level::Relation, infix(Level::Infix)),
        ("'", 1, true) => (
            Level::Postfix,
            Shape::new("", args, "", "'", Level::Postfix),
        ),
        _ => (
            Level::Closed,
            Shape::new(format!("{name}("), args, ",", ")", Level::Junction),
        ),
    }
}
