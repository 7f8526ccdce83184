//! Fixed questions with right answers.

use qfdef_ir::{
    Answer, Counterexample, Element, Formula, FormulaBuilder, Located, Node, NodeId, Omission,
    Question, Statement, Structure, StructureBuilder, TupleSet,
};
use qfdef_samples::{AWKWARD_NAMES, extension, question};

use crate::Case;

/// Builds a formula from prefix notation, in which `&3` and `|2` give their number of parts.
fn formula(structure: &Structure, variables: &[&str], words: &[&str]) -> Formula {
    let (mut graph, mut stack) = (FormulaBuilder::new(), Vec::<NodeId>::new());
    for &word in words.iter().rev() {
        let symbol = structure.symbol(word);
        let count = match word {
            "=" => 2,
            "!" => 1,
            _ if symbol.is_none() => word.get(1..).and_then(|n| n.parse().ok()).unwrap_or(0),
            _ => symbol.map_or(0, |symbol| symbol.arity()),
        };
        let args = Vec::from_iter((0..count).map(|_| stack.pop().unwrap()));
        let node = match word {
            "=" => Node::Eq(args[0], args[1]),
            "!" => Node::Not(args[0]),
            _ if structure.operation(word).is_some() => Node::Op(graph.symbol(word), &args),
            _ if symbol.is_some() => Node::Rel(graph.symbol(word), &args),
            _ if word.starts_with('&') => Node::And(&args),
            _ if word.starts_with('|') => Node::Or(&args),
            _ => Node::Var(variables.iter().position(|known| *known == word).unwrap()),
        };
        stack.push(graph.add(node));
    }
    graph
        .build(stack[0], variables.iter().map(|&x| x.into()).collect())
        .unwrap()
}

pub(crate) fn defined(class: &[Structure], formula: Formula) -> Case {
    let question = question(class.iter().map(|s| (s.clone(), extension(&formula, s))));
    (
        question,
        Answer::Definable {
            formula: Some(formula),
            shortest: false,
        },
    )
}

fn defined_by(class: &[Structure], variables: &str, text: &str) -> Case {
    let [variables, words] = [variables, text].map(|all| Vec::from_iter(all.split_whitespace()));
    defined(class, formula(&class[0], &variables, &words))
}

fn refuted(
    question: Question,
    sides: [(usize, &[Element]); 2],
    map: &[(Element, Element)],
) -> Case {
    let [inside, outside] = sides.map(|(structure, tuple)| Located {
        structure,
        tuple: tuple.to_vec(),
    });
    (
        question,
        Answer::NotDefinable(Counterexample {
            inside,
            outside,
            map: map.to_vec(),
        }),
    )
}

fn restated((question, answer): Case, change: impl FnOnce(&mut Statement)) -> Case {
    let mut statement = question.statement().clone();
    change(&mut statement);
    (
        Question::new(statement, question.members().to_vec()).unwrap(),
        answer,
    )
}

/// The lattice of some sets, given as bits, that are closed under intersection.
fn lattice(name: &str, elements: &[(&str, u8)]) -> StructureBuilder {
    let sets = Vec::from_iter(elements.iter().map(|element| element.1));
    let closure = |set: u8| sets.iter().position(|&known| known & set == set).unwrap() as Element;
    let table = |op: fn(u8, u8) -> u8| {
        let cells = sets
            .iter()
            .flat_map(|&a| sets.iter().map(move |&b| op(a, b)));
        cells.map(closure).collect()
    };
    let mut lattice =
        StructureBuilder::new(name, elements.iter().map(|element| element.0)).unwrap();
    lattice.operation("meet", 2, table(|a, b| a & b)).unwrap();
    lattice.operation("join", 2, table(|a, b| a | b)).unwrap();
    lattice
}

fn diamond() -> Structure {
    lattice("D", &[("bot", 0), ("u", 1), ("u'", 2), ("top", 3)])
        .build()
        .unwrap()
}

fn cyclic(size: Element) -> Structure {
    let mut group = StructureBuilder::numbered(format!("Z{size}"), size.into(), 0).unwrap();
    let sums = (0..size * size).map(|cell| (cell / size + cell % size) % size);
    group.operation("+", 2, sums.collect()).unwrap();
    group
        .operation("-", 1, (0..size).map(|a| (size - a) % size).collect())
        .unwrap();
    group.operation("zero", 0, vec![0]).unwrap();
    group.build().unwrap()
}

fn tuples<const K: usize>(size: usize, tuples: &[[Element; K]]) -> TupleSet {
    TupleSet::from_tuples(size, K, tuples).unwrap()
}

pub(crate) fn order() -> Case {
    let (question, mut answer) = defined_by(&[diamond()], "x y", "= meet x y x");
    if let Answer::Definable { shortest, .. } = &mut answer {
        *shortest = true;
    }
    restated((question, answer), |statement| {
        statement.target = "le".into()
    })
}

pub(crate) fn pentagon() -> Case {
    let pentagon = lattice("N5", &[("0", 0), ("a", 1), ("b", 3), ("c", 4), ("1", 7)]);
    let covers = tuples(5, &[[0, 1], [1, 2], [2, 4], [0, 3], [3, 4]]);
    let question = question([(pentagon.build().unwrap(), covers)]);
    refuted(question, [(0, &[0, 3]), (0, &[1, 4])], &[(0, 1), (3, 4)])
}

/// The inverse of S3 from its product, with a constant added and a symbol left out.
fn group() -> Case {
    let names = ["()", "(2,3)", "(1,2)", "(1,2,3)", "(1,3,2)", "(1,3)"];
    let maps = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let product = |a: usize, b: usize| {
        maps.iter()
            .position(|map| *map == maps[a].map(|i| maps[b][i]))
    };
    let mut group = StructureBuilder::new("S3", names).unwrap();
    let products = (0..36).map(|cell| product(cell / 6, cell % 6).unwrap() as Element);
    group.operation("*", 2, products.collect()).unwrap();
    group.operation("e", 0, vec![0]).unwrap();
    group.operation("inv", 1, vec![0, 1, 2, 4, 3, 5]).unwrap();
    group.operation("c1", 0, vec![2]).unwrap();
    restated(
        defined_by(&[group.build().unwrap()], "x y", "= * x y e"),
        |statement| {
            statement.target = "inv".into();
            statement.language.truncate(2);
            statement.constants = vec![("e".into(), "()".into())];
            statement.left_out = vec![
                ("inv".into(), Omission::Target),
                ("c1".into(), Omission::Auxiliary),
            ];
        },
    )
}

fn class() -> Case {
    let text = "|2 &2 = + + x x - y zero ! = x y = - + x y zero";
    restated(
        defined_by(&[cyclic(1), cyclic(2), cyclic(3)], "x y", text),
        |statement| {
            statement.definition = Some("T(x,y) := x + x = y & x != y\n  | x = -y".into());
        },
    )
}

fn class_refuted() -> Case {
    let halves = [
        (cyclic(4), tuples(4, &[[0], [2]])),
        (cyclic(2), tuples(2, &[[0]])),
    ];
    refuted(question(halves), [(0, &[2]), (1, &[1])], &[(0, 0), (2, 1)])
}

fn awkward_structure() -> Structure {
    let mut structure =
        StructureBuilder::new("a\n100% {odd} one", ["X", "a_b%c", "é", "\"\n"]).unwrap();
    structure
        .operation(
            "and",
            2,
            (0..16).map(|cell| (cell / 4) ^ (cell % 4)).collect(),
        )
        .unwrap();
    structure.operation("\\", 1, vec![0, 2, 1, 3]).unwrap();
    structure
        .operation("two\nlines", 1, vec![3, 1, 2, 0])
        .unwrap();
    structure
        .operation("two_lines", 1, vec![0, 1, 2, 3])
        .unwrap();
    structure.operation("zero", 0, vec![0]).unwrap();
    structure.relation("$1&{", tuples(4, &[[1], [2]])).unwrap();
    structure.relation("X", tuples(4, &[[]])).unwrap();
    structure.build().unwrap()
}

fn awkward() -> Case {
    let structure = awkward_structure();
    let words = [
        "&3",
        "X",
        "!",
        "$1&{",
        "and",
        "a",
        "\\",
        "b",
        "=",
        "two\nlines",
        "two_lines",
        "a",
        "zero",
    ];
    let formula = formula(&structure, &["a", "b"], &words);
    restated(defined(&[structure], formula), |statement| {
        statement.target = "é %".into()
    })
}

fn awkward_refuted() -> Case {
    let question = question([(awkward_structure(), tuples(4, &[[1]]))]);
    refuted(
        question,
        [(0, &[1]), (0, &[2])],
        &[(0, 0), (1, 2), (2, 1), (3, 3)],
    )
}

/// Answers of every kind, for a golden file in each format.
pub(crate) fn reference() -> Vec<Case> {
    let unknown = Answer::Unknown {
        reason: "the time limit (timeout) of 1 s was reached".into(),
    };
    let verdict_only = Answer::Definable {
        formula: None,
        shortest: false,
    };
    let sentence = defined_by(&[cyclic(1)], "", "= - zero zero");
    let with_evidence = [
        order(),
        pentagon(),
        group(),
        class(),
        class_refuted(),
        awkward(),
        awkward_refuted(),
        sentence,
    ];
    with_evidence
        .into_iter()
        .chain([(order().0, unknown), (order().0, verdict_only)])
        .collect()
}

/// Every awkward name as an element, and as a symbol of this kind and arity, all in one formula.
pub(crate) fn every_name(arity: usize, as_relations: bool, elements: &[&str]) -> Case {
    let size = elements.len();
    let mut structure = StructureBuilder::new("", elements.iter().copied()).unwrap();
    let mut graph = FormulaBuilder::new();
    let x = graph.add(Node::Var(0));
    let mut atoms = Vec::new();
    for (at, &name) in AWKWARD_NAMES.iter().enumerate() {
        let (symbol, args) = (graph.symbol(name), &vec![x; arity]);
        if as_relations {
            structure
                .relation(
                    name,
                    TupleSet::from_fn(size, arity, |_| at % 2 == 0).unwrap(),
                )
                .unwrap();
            let atom = graph.add(Node::Rel(symbol, args));
            atoms.push(if at % 2 == 0 {
                atom
            } else {
                graph.add(Node::Not(atom))
            });
        } else {
            structure
                .operation(
                    name,
                    arity,
                    vec![(at % size) as Element; size.pow(arity as u32)],
                )
                .unwrap();
            let term = graph.add(Node::Op(symbol, args));
            let atom = graph.add(Node::Eq(x, term));
            atoms.push(if at % size == 0 {
                atom
            } else {
                graph.add(Node::Not(atom))
            });
        }
    }
    let root = graph.add(Node::And(&atoms));
    defined(
        &[structure.build().unwrap()],
        graph.build(root, vec!["x".into()]).unwrap(),
    )
}

/// A formula that is deep, and exponential in `levels` when written out.
pub(crate) fn tower(levels: usize) -> Case {
    let mut graph = FormulaBuilder::new();
    let plus = graph.symbol("+");
    let [x, y] = [0, 1].map(|index| graph.add(Node::Var(index)));
    let (mut term, mut root) = (x, graph.add(Node::Eq(x, y)));
    for _ in 0..levels {
        let twice = graph.add(Node::Op(plus, &[term, term]));
        term = graph.add(Node::Op(plus, &[twice, y]));
        let atom = graph.add(Node::Eq(term, x));
        let neither = [atom, root].map(|part| graph.add(Node::Not(part)));
        let sides = [[atom, root], neither].map(|parts| graph.add(Node::And(&parts)));
        root = graph.add(Node::Or(&sides));
    }
    defined(
        &[cyclic(3)],
        graph.build(root, vec!["x".into(), "y".into()]).unwrap(),
    )
}

/// A formula of several lines in which nothing is named.
pub(crate) fn long() -> Case {
    let clause =
        "&3 = meet join x y z join meet x z y ! = meet meet x y z x |2 = join x z z ! = y z";
    let text = format!(
        "|3 {clause} = meet join x meet y join z x join meet y z meet x join y z y {}",
        clause.replace('x', "y")
    );
    defined_by(&[diamond()], "x y z", &text)
}

/// A target, and a relation of the language, with too many tuples around them to list.
pub(crate) fn sparse() -> [Case; 2] {
    let mut structure = StructureBuilder::numbered("", 2, 0).unwrap();
    structure
        .relation("S", tuples(2, &[[0; 20], [1; 20]]))
        .unwrap();
    let structure = structure.build().unwrap();
    let variables = Vec::from_iter((1..=20).map(|place| format!("x{place}")));
    let variables = Vec::from_iter(variables.iter().map(String::as_str));
    let mut graph = FormulaBuilder::new();
    let (symbol, args) = (
        graph.symbol("S"),
        Vec::from_iter((0..20).map(|at| graph.add(Node::Var(at)))),
    );
    let root = graph.add(Node::Rel(symbol, &args));
    let formula = graph
        .build(root, variables.iter().map(|&x| x.into()).collect())
        .unwrap();
    let definable = question([(structure.clone(), tuples(2, &[[0; 20], [1; 20]]))]);
    let mixed: [Element; 20] = std::array::from_fn(|at| (at % 2) as Element);
    let separated = question([(structure, tuples(2, &[mixed]))]);
    [
        (
            definable,
            Answer::Definable {
                formula: Some(formula),
                shortest: false,
            },
        ),
        refuted(
            separated,
            [(0, &mixed), (0, &mixed.map(|e| 1 - e))],
            &[(0, 1), (1, 0)],
        ),
    ]
}
