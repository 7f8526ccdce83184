//! The meaning of a formula, one tuple at a time.

use crate::{Element, Formula, FormulaError, Node, NodeId, Structure, Symbol};

/// Evaluates one formula in one structure.
///
/// Connectives stop at the first argument that settles them and each node is evaluated once for
/// a tuple, so a huge decision tree costs only the path that the tuple takes.
#[derive(Clone, Debug)]
pub struct Evaluator<'a> {
    formula: &'a Formula,
    symbols: Vec<Symbol<'a>>,
    /// For each node, the call that last evaluated it and the value then; truth is 1.
    values: Vec<(u32, Element)>,
    call: u32,
    /// The nodes under evaluation, each with the number of its arguments that are done.
    pending: Vec<(NodeId, usize)>,
    arguments: Vec<Element>,
}

impl Formula {
    /// An evaluator in `structure`, which must have each symbol with the arity it is used with.
    pub fn evaluator<'a>(
        &'a self,
        structure: &'a Structure,
    ) -> Result<Evaluator<'a>, FormulaError> {
        let symbols: Vec<_> = self.symbols().iter().map(|s| structure.symbol(s)).collect();
        for id in self.ids() {
            let arity = self.args(id).len();
            match self.node(id) {
                Node::Op(symbol, _) => match symbols[symbol.index()] {
                    Some(Symbol::Operation(operation)) if operation.arity() == arity => {}
                    _ => {
                        let name = self.symbol(symbol).to_owned();
                        return Err(FormulaError::UnknownOperation { name, arity });
                    }
                },
                Node::Rel(symbol, _) => match symbols[symbol.index()] {
                    Some(Symbol::Relation(relation)) if relation.arity() == arity => {}
                    _ => {
                        let name = self.symbol(symbol).to_owned();
                        return Err(FormulaError::UnknownRelation { name, arity });
                    }
                },
                _ => {}
            }
        }
        Ok(Evaluator {
            formula: self,
            // Every symbol occurs in a node, so none is missing.
            symbols: symbols.into_iter().flatten().collect(),
            values: vec![(0, 0); self.ids().len()],
            call: 0,
            pending: Vec::new(),
            arguments: Vec::new(),
        })
    }
}

impl Evaluator<'_> {
    /// Whether the formula holds of `tuple`, which must have an element for each variable.
    pub fn holds(&mut self, tuple: &[Element]) -> bool {
        if self.call == u32::MAX {
            self.values.fill((0, 0));
            self.call = 0;
        }
        self.call += 1;
        let root = self.formula.root();
        self.pending.push((root, 0));
        while let Some((id, done)) = self.pending.pop() {
            self.resume(id, done, tuple);
        }
        self.values[root.index()].1 == 1
    }

    /// Gives `id` its value, or defers it behind the first argument that has none yet.
    fn resume(&mut self, id: NodeId, done: usize, tuple: &[Element]) {
        let (node, args) = (self.formula.node(id), self.formula.args(id));
        let decisive = match node {
            Node::And(_) => Some(0),
            Node::Or(_) => Some(1),
            _ => None,
        };
        for (position, &arg) in args.iter().enumerate().skip(done) {
            let (call, value) = self.values[arg.index()];
            if call != self.call {
                self.pending.extend([(id, position), (arg, 0)]);
                return;
            }
            if Some(value) == decisive {
                self.values[id.index()] = (self.call, value);
                return;
            }
        }
        let value_of = |arg: &NodeId| self.values[arg.index()].1;
        let value = match node {
            Node::Var(index) => tuple[index],
            Node::Op(symbol, _) | Node::Rel(symbol, _) => {
                self.arguments.clear();
                self.arguments.extend(args.iter().map(value_of));
                match self.symbols[symbol.index()] {
                    Symbol::Operation(op) => op.apply(&self.arguments),
                    Symbol::Relation(rel) => rel.tuples().contains(&self.arguments).into(),
                }
            }
            Node::Eq(left, right) => (value_of(&left) == value_of(&right)).into(),
            Node::Not(arg) => 1 - value_of(&arg),
            Node::And(_) => 1,
            Node::Or(_) => 0,
        };
        self.values[id.index()] = (self.call, value);
    }
}
