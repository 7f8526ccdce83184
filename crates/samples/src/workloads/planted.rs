//! Targets that a random short formula defines.

use fastrand::Rng;
use qfdef_ir::{
    Element, Formula, FormulaBuilder, Node, NodeId, Structure, TupleSet, TupleSetBuilder,
    default_variables, next_tuple,
};

use crate::Known;
use crate::concrete::has_repeat;

const DEEPEST_TERM: usize = 3;
const ATTEMPTS: usize = 10_000;

/// The extension of `distinct & E1 & E2` or `distinct & E1 | E2`, where `distinct` says that the
/// variables differ and each `E` equates two random terms. A formula that is constant on the
/// tuples without repeats is drawn again.
pub(super) fn plant(rng: &mut Rng, algebra: &Structure, arity: usize) -> (TupleSet, Known) {
    let distinct_tuples: u64 = (0..arity).map(|k| (algebra.size() - k) as u64).product();
    for _ in 0..ATTEMPTS {
        let formula = draw(rng, algebra, arity);
        let (target, distinct_inside) = evaluate(&formula, algebra);
        if (1..distinct_tuples).contains(&distinct_inside) {
            let size = formula.size() - u64::from(arity > 1);
            return (target, Known { formula, size });
        }
    }
    panic!("no formula tells two tuples without repeats apart in this algebra");
}

fn draw(rng: &mut Rng, algebra: &Structure, arity: usize) -> Formula {
    let graph = &mut FormulaBuilder::new();
    let variables = Vec::from_iter((0..arity).map(|index| graph.add(Node::Var(index))));
    let mut depths = [(); 4].map(|()| rng.usize(1..=DEEPEST_TERM));
    depths[rng.usize(..4)] = DEEPEST_TERM;
    let [p, q, u, v] = depths.map(|depth| term(rng, graph, algebra, &variables, depth));
    let [mut first, second] = [Node::Eq(p, q), Node::Eq(u, v)].map(|node| graph.add(node));

    let pairs = (0..arity).flat_map(|i| (i + 1..arity).map(move |j| (i, j)));
    let repeats =
        Vec::from_iter(pairs.map(|(i, j)| graph.add(Node::Eq(variables[i], variables[j]))));
    if !repeats.is_empty() {
        let repeat = graph.add(Node::Or(&repeats));
        let distinct = graph.add(Node::Not(repeat));
        first = graph.add(Node::And(&[distinct, first]));
    }
    let junction = if rng.bool() { Node::And } else { Node::Or };
    let root = graph.add(junction(&[first, second]));
    let formula = graph.build(root, default_variables(arity, algebra));
    formula.expect("terms and formulas are kept apart")
}

/// A random term of exactly this depth, without constants.
fn term(
    rng: &mut Rng,
    graph: &mut FormulaBuilder,
    algebra: &Structure,
    variables: &[NodeId],
    depth: usize,
) -> NodeId {
    if depth == 0 {
        return variables[rng.usize(..variables.len())];
    }
    let proper = Vec::from_iter(algebra.operations().iter().filter(|op| op.arity() > 0));
    let operation = proper[rng.usize(..proper.len())];
    let mut depths = Vec::from_iter((0..operation.arity()).map(|_| rng.usize(..depth)));
    depths[rng.usize(..operation.arity())] = depth - 1;
    let arguments = (depths.into_iter()).map(|depth| term(rng, graph, algebra, variables, depth));
    let arguments = Vec::from_iter(arguments);
    let symbol = graph.symbol(operation.name());
    graph.add(Node::Op(symbol, &arguments))
}

/// The extension, and how many of its tuples have no repeat. Each node is evaluated for all
/// values of the last variable at once, which is many times faster than tuple by tuple.
fn evaluate(formula: &Formula, algebra: &Structure) -> (TupleSet, u64) {
    let (size, last) = (algebra.size(), formula.variables().len() - 1);
    let mut target = TupleSetBuilder::new(size, last + 1).expect("the arity is within the limit");
    let mut distinct_inside = 0;
    let mut rows = vec![vec![0; size]; formula.ids().len()];
    let mut tuple = vec![0; last + 1];
    loop {
        for id in formula.ids() {
            let (earlier, rest) = rows.split_at_mut(id.index());
            evaluate_row(formula, id, algebra, &tuple[..last], earlier, &mut rest[0]);
        }
        let holds = rows[formula.root().index()].iter().zip(0..);
        for (_, element) in holds.filter(|&(&truth, _)| truth == 1) {
            tuple[last] = element;
            target.insert(&tuple).expect("the tuple is in the universe");
            distinct_inside += u64::from(!has_repeat(&tuple));
        }
        if !next_tuple(&mut tuple[..last], size) {
            return (target.build(), distinct_inside);
        }
    }
}

/// Fills `row` with the values of node `id` on the tuples that start with `prefix`; truth is 1.
fn evaluate_row(
    formula: &Formula,
    id: NodeId,
    algebra: &Structure,
    prefix: &[Element],
    rows: &[Vec<usize>],
    row: &mut [usize],
) {
    let size = algebra.size();
    let arguments = formula.args(id).iter().map(|arg| &rows[arg.index()][..]);
    match formula.node(id) {
        Node::Var(index) => match prefix.get(index) {
            Some(&element) => row.fill(element.into()),
            None => row.iter_mut().zip(0..).for_each(|(cell, e)| *cell = e),
        },
        Node::Op(symbol, _) => {
            let operation = algebra.operation(formula.symbol(symbol));
            let table = operation.expect("the formula is drawn from here").table();
            fold(row, arguments, |rank, value| rank * size + value);
            row.iter_mut().for_each(|cell| *cell = table[*cell].into());
        }
        Node::Eq(..) => fold(row, arguments, |left, right| usize::from(left == right)),
        Node::And(_) => fold(row, arguments, usize::min),
        Node::Or(_) => fold(row, arguments, usize::max),
        Node::Not(negated) => {
            let cells = row.iter_mut().zip(&rows[negated.index()]);
            cells.for_each(|(cell, truth)| *cell = 1 - truth);
        }
        Node::Rel(..) => unreachable!("a planted formula has only equations"),
    }
}

/// Combines one or more rows, cell by cell.
fn fold<'a>(
    row: &mut [usize],
    mut arguments: impl Iterator<Item = &'a [usize]>,
    combine: impl Fn(usize, usize) -> usize,
) {
    row.copy_from_slice(arguments.next().expect("no planted node is nullary"));
    for argument in arguments {
        for (cell, &value) in row.iter_mut().zip(argument) {
            *cell = combine(*cell, value);
        }
    }
}
