use std::time::Duration;

use qfdef_check::{Outcome, Unchecked, check};
use qfdef_ir::{
    Answer, Budget, Formula, FormulaBuilder, Node, NodeId, Question, Structure, StructureBuilder,
    TupleSet,
};
use qfdef_samples::{extension, question};

use crate::{diamond, outcome};

fn formula(arity: usize, body: impl FnOnce(&mut FormulaBuilder, &[NodeId]) -> NodeId) -> Formula {
    let mut graph = FormulaBuilder::new();
    let variables = Vec::from_iter((0..arity).map(|index| graph.add(Node::Var(index))));
    let root = body(&mut graph, &variables);
    graph
        .build(root, (0..arity).map(|index| format!("x{index}")).collect())
        .unwrap()
}

fn definable(formula: Formula) -> Answer {
    Answer::Definable {
        formula: Some(formula),
        shortest: false,
    }
}

/// `symbol(x0, .., x(count - 1)) = x0`
fn absorbs(symbol: &str, count: usize, arity: usize) -> Formula {
    formula(arity, |graph, x| {
        let symbol = graph.symbol(symbol);
        let term = graph.add(Node::Op(symbol, &x[..count]));
        graph.add(Node::Eq(term, x[0]))
    })
}

fn order() -> TupleSet {
    TupleSet::from_fn(4, 2, |pair| pair[0] & pair[1] == pair[0]).unwrap()
}

#[test]
fn only_the_right_formula_defines_the_order() {
    let question = question([(diamond(|_| {}), order())]);
    let judge = |formula| outcome(&question, &definable(formula));
    assert_eq!(judge(absorbs("meet", 2, 2)), "holds");
    assert!(judge(absorbs("join", 2, 2)).contains("false of the tuple (bot, u), which is in"));
    assert!(
        judge(formula(2, |graph, _| graph.add(Node::And(&[]))))
            .contains("true of the tuple (u, bot)")
    );
    assert!(judge(absorbs("meet", 2, 3)).contains("has 3 variables"));
    assert!(judge(absorbs("meet", 1, 2)).contains("no operation `meet` of arity 1"));
}

#[test]
fn a_symbol_of_the_structure_outside_the_language_is_refused() {
    let whole = question([(diamond(|_| {}), order())]);
    let mut statement = whole.statement().clone();
    statement.language = vec!["join".into()];
    let reduct = Question::new(statement, whole.members().to_vec()).unwrap();
    assert!(
        outcome(&reduct, &definable(absorbs("meet", 2, 2))).contains("`meet`, which is not in")
    );
}

#[test]
fn every_member_is_checked() {
    let class = question([
        (diamond(|_| {}), order()),
        (diamond(|_| {}), crate::pairs(&[])),
    ]);
    assert!(outcome(&class, &definable(absorbs("meet", 2, 2))).ends_with("(structure 1)"));
}

#[test]
fn answers_without_evidence_or_time_are_unchecked() {
    let question = question([(diamond(|_| {}), order())]);
    let verdict_only = Answer::Definable {
        formula: None,
        shortest: false,
    };
    let unknown = Answer::Unknown {
        reason: "tired".into(),
    };
    assert!(outcome(&question, &verdict_only).starts_with("unchecked"));
    assert_eq!(
        outcome(&question, &unknown),
        "unchecked: its verdict is unknown: tired"
    );

    let answer = definable(absorbs("meet", 2, 2));
    for budget in [
        Budget::default().with_timeout(Duration::ZERO),
        Budget::default().with_max_memory(8),
    ] {
        let found = check(&question, &answer, &budget);
        assert!(
            matches!(found, Outcome::Unchecked(Unchecked::Limit(_))),
            "{found:?}"
        );
    }
}

fn cycle(size: u16) -> Structure {
    let mut cycle = StructureBuilder::numbered("", size.into(), 0).unwrap();
    cycle
        .operation("s", 1, (1..=size).map(|next| next % size).collect())
        .unwrap();
    cycle.build().unwrap()
}

/// Each entry is the successor of the one before.
fn consecutive(arity: usize) -> Formula {
    formula(arity, |graph, x| {
        let successor = graph.symbol("s");
        let step = |pair: &[NodeId]| {
            let next = graph.add(Node::Op(successor, &pair[..1]));
            graph.add(Node::Eq(next, pair[1]))
        };
        let steps = Vec::from_iter(x.windows(2).map(step));
        graph.add(Node::And(&steps))
    })
}

fn runs(size: u16, arity: u16) -> Vec<Vec<u16>> {
    let run = |first| (first..first + arity).map(|entry| entry % size).collect();
    (0..size).map(run).collect()
}

/// Judges `formula` against its `tuples`, against one fewer and against one more.
fn judge_near(structure: &Structure, formula: &Formula, tuples: &[Vec<u16>], other: Vec<u16>) {
    let judge = |tuples: &[Vec<u16>]| {
        let target = TupleSet::from_tuples(structure.size(), other.len(), tuples).unwrap();
        outcome(
            &question([(structure.clone(), target)]),
            &definable(formula.clone()),
        )
    };
    let shown = |tuple: &[u16]| format!("{tuple:?}").replace('[', "(").replace(']', ")");
    let (last, fewer) = tuples.split_last().unwrap();
    assert_eq!(judge(tuples), "holds");
    assert!(judge(fewer).contains(&format!("true of the tuple {}", shown(last))));
    let more = [tuples, std::slice::from_ref(&other)].concat();
    assert!(judge(&more).contains(&format!("false of the tuple {}", shown(&other))));
}

#[test]
fn a_sparse_target_among_too_many_tuples_to_try() {
    judge_near(&cycle(64), &consecutive(8), &runs(64, 8), vec![63; 8]);
}

#[test]
fn a_sparse_target_that_no_prefix_rules_out() {
    let last_is_next = formula(2, |graph, x| {
        let successor = graph.symbol("s");
        let next = graph.add(Node::Op(successor, &x[..1]));
        graph.add(Node::Eq(next, x[1]))
    });
    judge_near(&cycle(2100), &last_is_next, &runs(2100, 2), vec![7, 7]);
}

#[test]
fn a_dense_target_of_many_rows() {
    judge_near(&cycle(70), &consecutive(3), &runs(70, 3), vec![69; 3]);
}

#[test]
fn a_deep_formula_of_many_nodes() {
    let far = formula(2, |graph, x| {
        let successor = graph.symbol("s");
        let term = (0..5002).fold(x[0], |term, _| graph.add(Node::Op(successor, &[term])));
        graph.add(Node::Eq(term, x[1]))
    });
    let tuples = Vec::from_iter(extension(&far, &cycle(17)).iter());
    assert_eq!(tuples[0], [0, 5002 % 17]);
    judge_near(&cycle(17), &far, &tuples, vec![16, 16]);
}
