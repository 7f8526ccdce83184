//! Shows that a formula is false outside a sparse target, without trying every tuple.
//!
//! The variables are given values from left to right, and the formula is evaluated in Kleene's
//! three-valued logic, where a term with an unassigned variable is unknown. A prefix that makes
//! the formula false rules out all the tuples that begin with it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use qfdef_ir::{Element, Formula, Node, NodeId, Symbol, next_tuple};

use crate::formula::{Claim, in_parallel};
use crate::outcome::Stop;

/// The steps to take between two looks at the bound and the clock.
const STEPS_PER_LOOK: u64 = 1 << 14;

/// Why a search ends early.
enum Halt {
    Stop(Stop),
    OutOfSteps,
}

/// Whether it was shown within `steps`. The target's arity must be positive.
pub(crate) fn false_of_other_tuples(claim: &Claim<'_>, steps: u64) -> Result<bool, Stop> {
    claim.budget.begin("ruling out the other tuples", steps);
    let spent = AtomicU64::new(0);
    let searched = in_parallel(claim.structure.size() as u64, 1, |mut firsts| {
        let mut search = Search {
            claim,
            evaluator: PrefixEvaluator::new(claim),
            spent: &spent,
            allowed: steps,
        };
        firsts.try_for_each(|first| search.extend_by(first as Element))
    });
    match searched {
        Ok(()) => Ok(true),
        Err(Halt::OutOfSteps) => Ok(false),
        Err(Halt::Stop(stop)) => Err(stop),
    }
}

struct Search<'a> {
    claim: &'a Claim<'a>,
    evaluator: PrefixEvaluator<'a>,
    /// The steps that all threads have taken.
    spent: &'a AtomicU64,
    allowed: u64,
}

impl Search<'_> {
    /// Deals with the tuples that begin with the prefix and `element`. It recurses on the arity.
    fn extend_by(&mut self, element: Element) -> Result<(), Halt> {
        self.evaluator.push(element);
        match self.evaluator.evaluate() {
            Some(0) => {}
            Some(_) => self.completions_are_inside().map_err(Halt::Stop)?,
            None => (0..self.claim.structure.size())
                .try_for_each(|next| self.extend_by(next as Element))?,
        }
        self.evaluator.pop();
        self.count_steps()
    }

    /// Every turn of the loop meets another tuple of the target, so it is short.
    fn completions_are_inside(&self) -> Result<(), Stop> {
        let (claim, prefix) = (self.claim, &self.evaluator.prefix);
        let mut tuple = prefix.clone();
        tuple.resize(claim.target.arity(), 0);
        while claim.target.contains(&tuple) {
            if !next_tuple(&mut tuple[prefix.len()..], claim.structure.size()) {
                return Ok(());
            }
        }
        Err(claim.wrong_on(&tuple))
    }

    fn count_steps(&mut self) -> Result<(), Halt> {
        if self.evaluator.steps < STEPS_PER_LOOK {
            return Ok(());
        }
        let steps = std::mem::take(&mut self.evaluator.steps);
        if self.spent.fetch_add(steps, Relaxed) > self.allowed {
            return Err(Halt::OutOfSteps);
        }
        let within_limits = self.claim.budget.advance(steps);
        within_limits.map_err(|limit| Halt::Stop(limit.into()))
    }
}

/// An element, or 0 or 1 for a truth value; `None` is unknown.
type Value = Option<Element>;

/// The value of a node under one prefix. Unless it is unknown, it holds for longer ones too.
#[derive(Clone, Copy, Default)]
struct Memo {
    serial: u64,
    length: u8,
    value: Value,
}

struct PrefixEvaluator<'a> {
    formula: &'a Formula,
    symbols: Vec<Symbol<'a>>,
    prefix: Vec<Element>,
    /// A number, never 0 and never reused, for each initial segment of the prefix, by length.
    serials: Vec<u64>,
    last_serial: u64,
    /// For each node, the length of prefix that assigns all its variables.
    needs: Vec<u8>,
    memos: Vec<Memo>,
    /// The nodes under evaluation, each with the number of its arguments that are done.
    pending: Vec<(NodeId, usize)>,
    arguments: Vec<Element>,
    steps: u64,
}

impl<'a> PrefixEvaluator<'a> {
    fn new(claim: &Claim<'a>) -> Self {
        let formula = claim.formula;
        let mut needs: Vec<u8> = Vec::new();
        for id in formula.ids() {
            let parts = formula.args(id).iter().map(|arg| needs[arg.index()]);
            needs.push(match formula.node(id) {
                Node::Var(index) => index as u8 + 1,
                _ => parts.max().unwrap_or(0),
            });
        }
        let symbols = formula.symbols().iter();
        Self {
            formula,
            symbols: symbols.filter_map(|s| claim.structure.symbol(s)).collect(),
            prefix: Vec::new(),
            serials: vec![1],
            last_serial: 1,
            memos: vec![Memo::default(); needs.len()],
            needs,
            pending: Vec::new(),
            arguments: Vec::new(),
            steps: 0,
        }
    }

    fn push(&mut self, element: Element) {
        self.last_serial += 1;
        self.serials.push(self.last_serial);
        self.prefix.push(element);
    }

    fn pop(&mut self) {
        self.serials.pop();
        self.prefix.pop();
    }

    fn evaluate(&mut self) -> Value {
        let root = self.formula.root();
        self.pending.push((root, 0));
        while let Some((id, done)) = self.pending.pop() {
            if let Some(value) = self.resume(id, done) {
                let length = self.needs[id.index()].min(self.prefix.len() as u8);
                self.memos[id.index()] = Memo {
                    serial: self.serials[usize::from(length)],
                    length,
                    value,
                };
            }
        }
        self.memos[root.index()].value
    }

    fn is_current(&self, id: NodeId) -> bool {
        let memo = self.memos[id.index()];
        let length = usize::from(memo.length);
        self.serials.get(length) == Some(&memo.serial)
            && (memo.value.is_some() || length == self.prefix.len())
    }

    /// The value of `id`, or nothing when it is deferred behind an argument that has none yet.
    fn resume(&mut self, id: NodeId, done: usize) -> Option<Value> {
        let (node, args) = (self.formula.node(id), self.formula.args(id));
        self.steps += 1;
        let decisive = match node {
            Node::And(_) => Some(0),
            Node::Or(_) => Some(1),
            Node::Not(_) => None,
            _ if usize::from(self.needs[id.index()]) > self.prefix.len() => return Some(None),
            _ => None,
        };
        for (position, &arg) in args.iter().enumerate().skip(done) {
            self.steps += 1;
            if !self.is_current(arg) {
                self.pending.extend([(id, position), (arg, 0)]);
                return None;
            }
            if decisive.is_some() && self.memos[arg.index()].value == decisive {
                return Some(decisive);
            }
        }
        Some(self.combine(node, args))
    }

    /// The value of a node that no single argument settles.
    fn combine(&mut self, node: Node<'_>, args: &[NodeId]) -> Value {
        self.arguments.clear();
        for arg in args {
            self.arguments.push(self.memos[arg.index()].value?);
        }
        let values = &self.arguments;
        Some(match node {
            Node::Var(index) => self.prefix[index],
            Node::Op(symbol, _) | Node::Rel(symbol, _) => match self.symbols[symbol.index()] {
                Symbol::Operation(operation) => operation.apply(values),
                Symbol::Relation(relation) => relation.tuples().contains(values).into(),
            },
            Node::Eq(..) => (values[0] == values[1]).into(),
            Node::Not(_) => 1 - values[0],
            Node::And(_) => 1,
            Node::Or(_) => 0,
        })
    }
}

#[cfg(test)]
mod tests {
    use qfdef_ir::{Budget, TupleSet};
    use qfdef_samples::{Rng, Shape, extension, random_formula};

    use super::*;

    fn search(
        formula: &Formula,
        structure: &qfdef_ir::Structure,
        target: &TupleSet,
        steps: u64,
    ) -> Option<bool> {
        let budget = &Budget::default();
        false_of_other_tuples(
            &Claim {
                formula,
                structure,
                target,
                budget,
                position: 0,
            },
            steps,
        )
        .ok()
    }

    #[test]
    fn it_finds_a_fault_exactly_when_the_target_lacks_a_tuple() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..1000 {
            let (structure, arity) = (Shape::SMALL.structure(&mut rng), rng.usize(1..=4));
            let formula = random_formula(&mut rng, &structure, arity, 4);
            let all = extension(&formula, &structure);
            assert_eq!(search(&formula, &structure, &all, u64::MAX), Some(true));
            if let Some(missing) = rng.choice(Vec::from_iter(all.iter())) {
                let others = all.iter().filter(|tuple| *tuple != missing);
                let fewer = TupleSet::from_tuples(structure.size(), arity, others).unwrap();
                assert_eq!(search(&formula, &structure, &fewer, u64::MAX), None);
            }
        }
    }

    #[test]
    fn it_gives_up_at_the_bound() {
        let mut graph = qfdef_ir::FormulaBuilder::new();
        let last = graph.add(Node::Var(7));
        let same = graph.add(Node::Eq(last, last));
        let never = graph.add(Node::Not(same));
        let formula = graph.build(never, vec![String::new(); 8]).unwrap();
        let structure = qfdef_ir::StructureBuilder::numbered("", 64, 0)
            .unwrap()
            .build()
            .unwrap();
        let empty = TupleSet::from_tuples(64, 8, [[0; 8]; 0]).unwrap();
        assert_eq!(search(&formula, &structure, &empty, 100_000), Some(false));
    }
}
