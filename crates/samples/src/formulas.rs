//! Random quantifier-free formulas.

use fastrand::Rng;
use qfdef_ir::{Formula, FormulaBuilder, Node, NodeId, Structure, TupleSet, default_variables};

/// How deep operations nest in a term.
const TERM_DEPTH: usize = 2;

/// A random formula in `arity` variables over all the symbols of `structure`, with connectives
/// nested at most `depth` deep. True, false and connectives of one argument occur too.
pub fn random_formula(rng: &mut Rng, structure: &Structure, arity: usize, depth: usize) -> Formula {
    let mut draw = Draw {
        rng,
        structure,
        arity,
        graph: FormulaBuilder::new(),
    };
    let root = draw.formula(depth);
    let formula = draw.graph.build(root, default_variables(arity, structure));
    formula.expect("terms and formulas are kept apart")
}

/// The tuples of which `formula` holds in `structure`, which must have its symbols.
pub fn extension(formula: &Formula, structure: &Structure) -> TupleSet {
    let mut evaluator = formula.evaluator(structure).expect("the symbols fit");
    let arity = formula.variables().len();
    TupleSet::from_fn(structure.size(), arity, |tuple| evaluator.holds(tuple))
        .expect("the arity is within the limit")
}

struct Draw<'a> {
    rng: &'a mut Rng,
    structure: &'a Structure,
    arity: usize,
    graph: FormulaBuilder,
}

impl Draw<'_> {
    fn formula(&mut self, depth: usize) -> NodeId {
        if depth == 0 || self.rng.u8(..5) == 0 {
            return self.atom().unwrap_or_else(|| self.junction(&[]));
        }
        if self.rng.u8(..4) == 0 {
            let negated = self.formula(depth - 1);
            return self.graph.add(Node::Not(negated));
        }
        let count = [0, 1, 2, 2, 2, 2, 2, 2, 3, 3][self.rng.usize(..10)];
        let parts = Vec::from_iter((0..count).map(|_| self.formula(depth - 1)));
        self.junction(&parts)
    }

    fn junction(&mut self, parts: &[NodeId]) -> NodeId {
        let junction = if self.rng.bool() { Node::And } else { Node::Or };
        self.graph.add(junction(parts))
    }

    /// An equation or a relation; nothing when it needs a term and the language has none.
    fn atom(&mut self) -> Option<NodeId> {
        match self.rng.choice(self.structure.relations()) {
            Some(relation) if self.rng.u8(..3) == 0 => {
                let arguments = self.terms(relation.arity(), TERM_DEPTH)?;
                let symbol = self.graph.symbol(relation.name());
                Some(self.graph.add(Node::Rel(symbol, &arguments)))
            }
            _ => {
                let sides = self.terms(2, TERM_DEPTH)?;
                Some(self.graph.add(Node::Eq(sides[0], sides[1])))
            }
        }
    }

    fn terms(&mut self, count: usize, depth: usize) -> Option<Vec<NodeId>> {
        (0..count).map(|_| self.term(depth)).collect()
    }

    fn term(&mut self, depth: usize) -> Option<NodeId> {
        let operations = self.structure.operations().iter();
        let fitting = Vec::from_iter(operations.filter(|op| depth > 0 || op.arity() == 0));
        match self.rng.choice(fitting) {
            Some(operation) if self.arity == 0 || self.rng.bool() => {
                let arguments = self.terms(operation.arity(), depth.saturating_sub(1))?;
                let symbol = self.graph.symbol(operation.name());
                Some(self.graph.add(Node::Op(symbol, &arguments)))
            }
            _ => {
                let index = self.rng.choice(0..self.arity)?;
                Some(self.graph.add(Node::Var(index)))
            }
        }
    }
}
