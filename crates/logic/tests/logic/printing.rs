use qfdef_ir::{Formula, FormulaBuilder, Node, NodeId};
use qfdef_logic::{definition_text, formula_text, named_parts};
use qfdef_samples::{AWKWARD_NAMES, Rng, Shape, extension, random_formula};

use crate::{tuples, z6};

/// The same formula with other names for its variables and symbols.
fn renamed(formula: &Formula, variables: Vec<String>, symbol: impl Fn(&str) -> String) -> Formula {
    let mut graph = FormulaBuilder::new();
    let symbols: Vec<_> = formula
        .symbols()
        .iter()
        .map(|name| graph.symbol(&symbol(name)))
        .collect();
    for id in formula.ids() {
        graph.add(match formula.node(id) {
            Node::Op(symbol, args) => Node::Op(symbols[symbol.index()], args),
            Node::Rel(symbol, args) => Node::Rel(symbols[symbol.index()], args),
            node => node,
        });
    }
    graph.build(formula.root(), variables).unwrap()
}

#[test]
fn every_formula_parses_back_whatever_the_names() {
    const SIGNS: &[&str] = &[
        "->", "<-", "<->", "=>", "==", "!=", "≠", "<>", "--", "+-", "-*", "!", "¬", "−", "∨", "→",
        "⊤", "⊥", "∀", "′", "⁻¹", "^-1", "''", "f'", "or", "iff", "where", "forall", "eq", "$T",
        "$element", "t1", "p1", "meet", "·", ":", ":=", "\\n", "{", "∅", "z",
    ];
    let mut rng = Rng::with_seed(3);
    for round in 0..1500 {
        let plain = Shape {
            operations: 1..=5,
            operation_arity: 0..=2,
            relation_arity: 0..=2,
            size: 2..=3,
            ..Shape::SMALL
        }
        .structure(&mut rng);
        let mut pool = [AWKWARD_NAMES, SIGNS].concat();
        rng.shuffle(&mut pool);
        // Few names to choose from, so that variables, elements and symbols clash.
        let mut pick = |count: usize| {
            rng.shuffle(&mut pool[..9]);
            pool[..count]
                .iter()
                .map(|&name| name.to_owned())
                .collect::<Vec<_>>()
        };
        let (symbols, variables) = (pick(7), pick(round % 4));
        let mut structure = qfdef_ir::StructureBuilder::new("", pick(plain.size())).unwrap();
        let new_name = |old: &str| {
            symbols[plain
                .symbols()
                .position(|symbol| symbol.name() == old)
                .unwrap()]
            .clone()
        };
        for symbol in plain.symbols() {
            structure.copy(new_name(symbol.name()), symbol).unwrap();
        }
        let formula = random_formula(&mut rng, &plain, variables.len(), 3);
        let text = definition_text(pool[0], &renamed(&formula, variables, new_name));
        assert_eq!(
            tuples(&text, &structure.build().unwrap()),
            extension(&formula, &plain),
            "{text}"
        );
    }
}

struct Graph(FormulaBuilder);

impl Graph {
    fn new() -> (Self, [NodeId; 3]) {
        let mut graph = FormulaBuilder::new();
        let variables = [0, 1, 2].map(|index| graph.add(Node::Var(index)));
        (Self(graph), variables)
    }

    fn op(&mut self, name: &str, args: &[NodeId]) -> NodeId {
        let symbol = self.0.symbol(name);
        self.0.add(Node::Op(symbol, args))
    }

    fn formula(&self, root: NodeId) -> Formula {
        self.0
            .build(root, ["x", "y", "z"].map(str::to_owned).into())
            .unwrap()
    }
}

#[test]
fn brackets_are_few() {
    let (mut graph, [x, y, z]) = Graph::new();
    let [sum, double, product, meet] = [
        ("+", [x, z]),
        ("+", [y, y]),
        ("*", [x, y]),
        ("meet", [x, y]),
    ]
    .map(|(name, args)| graph.op(name, &args));
    let (primed, opposite) = (graph.op("'", &[x]), graph.op("-", &[product]));
    let (mixed, nested) = (
        graph.op("+", &[product, primed]),
        graph.op("*", &[product, z]),
    );
    let [midpoint, below, ring, chain] = [(sum, double), (meet, x), (mixed, opposite), (nested, x)]
        .map(|(left, right)| graph.0.add(Node::Eq(left, right)));
    let differs = graph.0.add(Node::Not(below));
    let either = graph.0.add(Node::Or(&[midpoint, differs]));
    let both = graph.0.add(Node::And(&[either, chain]));
    assert_eq!(formula_text(&graph.formula(ring)), "x * y + x' = -(x * y)");
    assert_eq!(
        definition_text("R'", &graph.formula(both)),
        "R'(x,y,z) := (x + z = y + y or meet(x,y) != x) and (x * y) * z = x"
    );
}

#[test]
fn a_huge_formula_is_printed_in_linear_size_and_parses_back() {
    let (mut graph, [x, y, z]) = Graph::new();
    let (mut term, mut root) = (x, graph.0.add(Node::Eq(x, y)));
    for _ in 0..500 {
        let square = graph.op("*", &[term, term]);
        term = graph.op("+", &[square, y]);
        let atom = graph.0.add(Node::Eq(term, z));
        let [not_atom, not_root] = [atom, root].map(|part| graph.0.add(Node::Not(part)));
        let cases = [[atom, not_root], [not_atom, root]].map(|case| graph.0.add(Node::And(&case)));
        root = graph.0.add(Node::Or(&cases));
    }
    let formula = graph.formula(root);
    let text = definition_text("R", &formula);
    assert_eq!(formula.size(), u64::MAX);
    assert!(text.len() < 20 * formula.ids().len());
    assert_eq!(tuples(&text, &z6()), extension(&formula, &z6()));
}

#[test]
fn a_deep_formula_is_printed_within_the_nesting_limit() {
    let (mut graph, [x, y, z]) = Graph::new();
    let term = (0..5000).fold(x, |term, _| graph.op("/", &[y, term]));
    let atom = graph.0.add(Node::Eq(term, z));
    let root = (0..5001).fold(atom, |part, _| graph.0.add(Node::Not(part)));
    let formula = graph.formula(root);
    assert!(named_parts(&formula).len() < 250);
    assert_eq!(
        tuples(&definition_text("R", &formula), &z6()),
        extension(&formula, &z6())
    );
}
