//! Evaluates a short formula on a row of tuples at a time: those that differ only in their last
//! few entries. Each node becomes one plain loop over the row.

use qfdef_ir::{Element, Node, NodeId, Symbol};

use crate::formula::{Claim, in_parallel};
use crate::outcome::Stop;

/// A row takes in a further entry while it stays within this many tuples.
const WIDEST_ROW: usize = 4096;
/// The least tuples times nodes that are worth another thread.
const WORK_PER_THREAD: u64 = 1 << 20;

/// Compares formula and target on all `total` tuples. Of a listed target it shows only that the
/// formula is false outside it.
pub(crate) fn agree(claim: &Claim<'_>, total: u64) -> Result<(), Stop> {
    let (size, arity) = (claim.structure.size(), claim.target.arity());
    let (mut fixed, mut width) = (arity, 1);
    while fixed > 0 && (fixed == arity || width * size <= WIDEST_ROW) {
        (fixed, width) = (fixed - 1, width * size);
    }
    let cells = (claim.formula.ids().len() * width) as u64;
    let bytes = cells * size_of::<Element>() as u64;
    in_parallel(
        total / width as u64,
        WORK_PER_THREAD.div_ceil(cells),
        |rows| {
            let _memory = claim.budget.reserve(bytes)?;
            let mut evaluator = RowEvaluator::new(claim, fixed, width);
            for start in rows.map(|row| row * width as u64) {
                let truth = evaluator.evaluate(&claim.tuple_at(start));
                if let Some(rank) = first_difference(claim, start, truth) {
                    return Err(claim.wrong_on(&claim.tuple_at(rank)));
                }
                claim.budget.advance(width as u64)?;
            }
            Ok(())
        },
    )
}

fn first_difference(claim: &Claim<'_>, start: u64, truth: &[Element]) -> Option<u64> {
    let mut row = (start..).zip(truth);
    let wrong = match claim.target.bits() {
        Some(bits) => row.find(|&(rank, &holds)| {
            (bits[(rank / 64) as usize] >> (rank % 64) & 1) != u64::from(holds)
        }),
        None => {
            row.find(|&(rank, &holds)| holds == 1 && !claim.target.contains(&claim.tuple_at(rank)))
        }
    };
    wrong.map(|(rank, _)| rank)
}

struct RowEvaluator<'a> {
    claim: &'a Claim<'a>,
    /// The symbols of the formula, in its order.
    symbols: Vec<Symbol<'a>>,
    /// How many entries, from the first, are the same along a row.
    fixed: usize,
    width: usize,
    /// For each node, a bit for each variable that occurs in it.
    variables: Vec<u64>,
    /// For each node, its values along the current row; truth is 1.
    values: Vec<Element>,
    /// The first tuple of the row that `values` is of.
    current: Option<Vec<Element>>,
}

impl<'a> RowEvaluator<'a> {
    fn new(claim: &'a Claim<'a>, fixed: usize, width: usize) -> Self {
        let formula = claim.formula;
        let mut variables: Vec<u64> = Vec::new();
        for id in formula.ids() {
            let parts = formula.args(id).iter().map(|arg| variables[arg.index()]);
            variables.push(match formula.node(id) {
                Node::Var(index) => 1 << index,
                _ => parts.fold(0, |all, part| all | part),
            });
        }
        let symbols = formula.symbols().iter();
        Self {
            claim,
            symbols: symbols.filter_map(|s| claim.structure.symbol(s)).collect(),
            fixed,
            width,
            values: vec![0; variables.len() * width],
            variables,
            current: None,
        }
    }

    /// The truth of the formula along the row that begins with `first`.
    fn evaluate(&mut self, first: &[Element]) -> &[Element] {
        let changed = self.current.replace(first.to_vec()).map(|old| {
            let places = (0..first.len()).filter(|&place| old[place] != first[place]);
            places.fold(0, |all, place| all | 1 << place)
        });
        for id in self.claim.formula.ids() {
            if changed.is_none_or(|changed: u64| changed & self.variables[id.index()] != 0) {
                self.evaluate_node(id, first);
            }
        }
        &self.values[self.claim.formula.root().index() * self.width..]
    }

    fn evaluate_node(&mut self, id: NodeId, first: &[Element]) {
        let (width, size) = (self.width, self.claim.structure.size());
        let (earlier, rest) = self.values.split_at_mut(id.index() * width);
        let is_constant = self.variables[id.index()] >> self.fixed == 0;
        let (out, copies) = rest[..width].split_at_mut(if is_constant { 1 } else { width });
        let row = |arg: NodeId| &earlier[arg.index() * width..][..width];
        match self.claim.formula.node(id) {
            Node::Var(index) if is_constant => out[0] = first[index],
            Node::Var(index) => {
                let run = size.pow((first.len() - 1 - index) as u32);
                for (step, same) in out.chunks_mut(run).enumerate() {
                    same.fill((step % size) as Element);
                }
            }
            Node::Op(symbol, args) | Node::Rel(symbol, args) => {
                apply(self.symbols[symbol.index()], size, args, row, out);
            }
            Node::Eq(left, right) => pointwise(out, row(left), row(right), |a, b| (a == b).into()),
            Node::Not(arg) => pointwise(out, row(arg), row(arg), |a, _| 1 - a),
            Node::And(args) => fold(out, 1, args.iter().map(|&arg| row(arg)), |a, b| a & b),
            Node::Or(args) => fold(out, 0, args.iter().map(|&arg| row(arg)), |a, b| a | b),
        }
        copies.fill(out[0]);
    }
}

fn apply<'a>(
    symbol: Symbol<'_>,
    size: usize,
    args: &[NodeId],
    row: impl Fn(NodeId) -> &'a [Element],
    out: &mut [Element],
) {
    if let (Symbol::Operation(operation), &[left, right]) = (symbol, args) {
        let table = operation.table();
        let cell = |a, b| table[usize::from(a) * size + usize::from(b)];
        return pointwise(out, row(left), row(right), cell);
    }
    let mut tuple = vec![0; args.len()];
    for (at, value) in out.iter_mut().enumerate() {
        for (entry, &arg) in tuple.iter_mut().zip(args) {
            *entry = row(arg)[at];
        }
        *value = match symbol {
            Symbol::Operation(operation) => operation.apply(&tuple),
            Symbol::Relation(relation) => relation.tuples().contains(&tuple).into(),
        };
    }
}

fn pointwise(
    out: &mut [Element],
    left: &[Element],
    right: &[Element],
    combine: impl Fn(Element, Element) -> Element,
) {
    for ((value, &a), &b) in out.iter_mut().zip(left).zip(right) {
        *value = combine(a, b);
    }
}

fn fold<'a>(
    out: &mut [Element],
    empty: Element,
    rows: impl Iterator<Item = &'a [Element]>,
    combine: impl Fn(Element, Element) -> Element,
) {
    out.fill(empty);
    for row in rows {
        for (value, &next) in out.iter_mut().zip(row) {
            *value = combine(*value, next);
        }
    }
}
