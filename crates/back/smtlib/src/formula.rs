//! A formula as one term, with its shared parts bound by `let`.

use std::io::{self, Write};

use qfdef_export::layout::{Parts, Shape, write_nested};
use qfdef_export::problem::{Definition, Names, Outline};
use qfdef_ir::{Formula, Node, NodeId};

use crate::script::Applied;

pub(crate) fn write(
    definition: &Definition<'_>,
    names: &mut Names,
    out: &mut dyn Write,
) -> io::Result<()> {
    let formula = definition.formula;
    let outline = definition.outline(Parts::of(formula, |_| false), names);
    let write_node = |out: &mut dyn Write, root| {
        write_nested(out, root, |id, parent| match parent.and(outline.name(id)) {
            Some(name) => Shape::leaf(name),
            None => shape(definition, id),
        })
    };
    let layers = layers(formula, &outline);
    for layer in &layers {
        write!(out, "(let (")?;
        for &(name, id) in layer {
            write!(out, "\n    ({name} ")?;
            write_node(out, id)?;
            write!(out, ")")?;
        }
        write!(out, ")\n  ")?;
    }
    write_node(out, formula.root())?;
    write!(out, "{}", ")".repeat(layers.len()))
}

/// The named parts, grouped so that each uses only earlier groups. A `let` for each part would
/// nest too deep for the solvers.
fn layers<'a>(formula: &Formula, outline: &'a Outline<'_>) -> Vec<Vec<(&'a str, NodeId)>> {
    let mut layers = Vec::new();
    let mut needed: Vec<usize> = Vec::with_capacity(formula.ids().len());
    for id in formula.ids() {
        let below = formula.args(id).iter().map(|arg| needed[arg.index()]);
        let mut count = below.max().unwrap_or(0);
        if let Some(name) = outline.name(id) {
            layers.resize_with(layers.len().max(count + 1), Vec::new);
            layers[count].push((name, id));
            count += 1;
        }
        needed.push(count);
    }
    layers
}

fn shape<'a>(definition: &'a Definition<'_>, id: NodeId) -> Shape<'a, ()> {
    let args = definition.formula.args(id);
    let call = |name: &str| Shape::new(format!("({name} "), args, " ", ")", ());
    match definition.formula.node(id) {
        Node::Var(index) => Shape::leaf(definition.variable(index)),
        Node::Op(symbol, []) | Node::Rel(symbol, []) => {
            Shape::leaf(Applied(&definition.nullary(symbol)).to_string())
        }
        Node::Op(symbol, _) | Node::Rel(symbol, _) => call(definition.symbol(symbol)),
        Node::Eq(..) => call("="),
        Node::Not(_) => call("not"),
        Node::And([]) => Shape::leaf("true"),
        Node::Or([]) => Shape::leaf("false"),
        Node::And([_]) | Node::Or([_]) => Shape::new("", args, "", "", ()),
        Node::And(_) => call("and"),
        Node::Or(_) => call("or"),
    }
}
