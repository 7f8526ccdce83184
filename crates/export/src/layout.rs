//! Writes a formula's graph as nested text, in space linear in the graph and without recursion.

use std::borrow::Cow;
use std::io::{self, Write};

use qfdef_ir::{Formula, Node, NodeId};
use qfdef_logic::named_parts;

/// The parts of a formula that are written once and then called by name. The root is never one.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// Arguments first.
    named: Vec<NodeId>,
    /// For each node, its place in `named` counted from 1, or 0.
    numbers: Vec<u32>,
}

impl Parts {
    /// The parts that the formula's text [names](named_parts), and those for which `also` holds.
    pub fn of(formula: &Formula, also: impl Fn(NodeId) -> bool) -> Self {
        let mut shared = named_parts(formula).into_iter().peekable();
        let mut parts = Self::default();
        for id in formula.ids() {
            if shared.next_if_eq(&id).is_some() || (also(id) && id != formula.root()) {
                parts.named.push(id);
                parts.numbers.push(parts.named.len() as u32);
            } else {
                parts.numbers.push(0);
            }
        }
        parts
    }

    /// The named nodes, each after those that it uses.
    pub fn named(&self) -> &[NodeId] {
        &self.named
    }

    /// The place of a node in [`named`](Self::named).
    pub fn place(&self, id: NodeId) -> Option<usize> {
        (*self.numbers.get(id.index())? as usize).checked_sub(1)
    }

    /// The two sides of `id`, if it is an equation that is written in place.
    pub fn equation<'a>(&self, formula: &'a Formula, id: NodeId) -> Option<&'a [NodeId]> {
        let in_place = matches!(formula.node(id), Node::Eq(..)) && self.place(id).is_none();
        in_place.then(|| formula.args(id))
    }
}

/// How one node is written: `open`, the arguments with `between` between them, and `close`.
#[derive(Clone, Debug)]
pub struct Shape<'a, C> {
    /// What comes first.
    pub open: Cow<'a, str>,
    /// The nodes to write inside, which need not be the node's own arguments.
    pub args: &'a [NodeId],
    /// What stands between two of them.
    pub between: Cow<'a, str>,
    /// What comes last.
    pub close: Cow<'a, str>,
    /// What the arguments are told of their surroundings.
    pub context: C,
}

impl<'a, C> Shape<'a, C> {
    /// A node with arguments.
    pub fn new(
        open: impl Into<Cow<'a, str>>,
        args: &'a [NodeId],
        between: impl Into<Cow<'a, str>>,
        close: impl Into<Cow<'a, str>>,
        context: C,
    ) -> Self {
        Self {
            open: open.into(),
            args,
            between: between.into(),
            close: close.into(),
            context,
        }
    }

    /// A node that is only `text`.
    pub fn leaf(text: impl Into<Cow<'a, str>>) -> Self
    where
        C: Default,
    {
        Self::new(text, &[], "", "", C::default())
    }

    /// The same between two more pieces of text, if they are `needed`.
    #[must_use]
    pub fn enclosed_if(mut self, needed: bool, open: &str, close: &str) -> Self {
        if needed {
            self.open.to_mut().insert_str(0, open);
            self.close.to_mut().push_str(close);
        }
        self
    }
}

/// Writes the tree at `root`. `shape` is given each node and, except at the root, its parent's
/// context and its place among the parent's arguments.
pub fn write_nested<'a, C: Copy>(
    out: &mut dyn Write,
    root: NodeId,
    mut shape: impl FnMut(NodeId, Option<(C, usize)>) -> Shape<'a, C>,
) -> io::Result<()> {
    let mut open = vec![(shape(root, None), 0)];
    while let Some((current, done)) = open.last_mut() {
        let place = *done;
        *done += 1;
        if place == 0 {
            out.write_all(current.open.as_bytes())?;
        }
        if let Some(&arg) = current.args.get(place) {
            if place > 0 {
                out.write_all(current.between.as_bytes())?;
            }
            let inner = shape(arg, Some((current.context, place)));
            open.push((inner, 0));
        } else {
            out.write_all(current.close.as_bytes())?;
            open.pop();
        }
    }
    Ok(())
}
