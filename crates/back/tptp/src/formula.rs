//! A formula in TPTP's syntax, which gives `&` and `|` no precedence.

use std::io::{self, Write};

use qfdef_export::layout::{Shape, write_nested};
use qfdef_export::problem::Outline;
use qfdef_ir::{Node, NodeId};

/// Writes a node in brackets if it has a connective or an equals sign.
pub(crate) fn write(outline: &Outline<'_>, root: NodeId, out: &mut dyn Write) -> io::Result<()> {
    write_nested(out, root, |id, parent| match parent.and(outline.call(id)) {
        Some(call) => Shape::leaf(call),
        None => shape(
            outline,
            id,
            parent.is_some_and(|(is_negated, _)| is_negated),
        ),
    })
}

/// The context is whether the parent is a negation.
fn shape<'a>(outline: &'a Outline<'_>, id: NodeId, is_negated: bool) -> Shape<'a, bool> {
    let definition = outline.definition;
    let args = definition.formula.args(id);
    let equation =
        |sides, sign| Shape::new("", sides, sign, "", false).enclosed_if(is_negated, "(", ")");
    match definition.formula.node(id) {
        Node::Var(index) => Shape::leaf(definition.variable(index)),
        Node::Op(symbol, []) | Node::Rel(symbol, []) => {
            Shape::leaf(definition.nullary(symbol).to_string())
        }
        Node::Op(symbol, _) | Node::Rel(symbol, _) => Shape::new(
            format!("{}(", definition.symbol(symbol)),
            args,
            ",",
            ")",
            false,
        ),
        Node::Eq(..) => equation(args, " = "),
        Node::Not(arg) => match outline.parts.equation(definition.formula, arg) {
            Some(sides) => equation(sides, " != "),
            None => Shape::new("~ ", args, "", "", true),
        },
        Node::And([]) => Shape::leaf("$true"),
        Node::Or([]) => Shape::leaf("$false"),
        Node::And(_) => Shape::new("(", args, " & ", ")", false),
        Node::Or(_) => Shape::new("(", args, " | ", ")", false),
    }
}
