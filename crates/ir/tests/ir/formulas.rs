use qfdef_ir::{FormulaBuilder, FormulaError, Node, StructureBuilder};

fn variables() -> Vec<String> {
    vec!["x".into(), "y".into()]
}

#[test]
fn size_counts_shared_parts_each_time() {
    let mut graph = FormulaBuilder::new();
    let [x, y] = [0, 1].map(|index| graph.add(Node::Var(index)));
    let equal = graph.add(Node::Eq(x, y));
    assert_eq!(graph.add(Node::Eq(x, y)), equal);
    let different = graph.add(Node::Not(equal));
    let truth = graph.add(Node::And(&[]));
    let either = graph.add(Node::Or(&[equal, different, truth]));
    let sizes =
        [different, truth, either].map(|root| graph.build(root, variables()).unwrap().size());
    assert_eq!(sizes, [4, 1, 10]);
}

#[test]
fn ill_formed_graphs_are_refused() {
    let mut graph = FormulaBuilder::new();
    let [x, z] = [0, 2].map(|index| graph.add(Node::Var(index)));
    let (negated_term, unknown) = (graph.add(Node::Not(x)), graph.add(Node::Eq(x, z)));
    let error = |root| graph.build(root, variables()).unwrap_err();
    assert_eq!(
        error(negated_term),
        FormulaError::TermForFormula { node: 0 }
    );
    assert_eq!(
        error(unknown),
        FormulaError::UnknownVariable { index: 2, count: 2 }
    );
}

#[test]
fn depth_needs_no_stack_and_sharing_no_time() {
    let mut flip = StructureBuilder::numbered("A", 2, 0).unwrap();
    flip.operation("f", 2, vec![1, 1, 0, 0]).unwrap();
    let flip = flip.build().unwrap();
    let mut graph = FormulaBuilder::new();
    let f = graph.symbol("f");
    let [x, y] = [0, 1].map(|index| graph.add(Node::Var(index)));
    let term = (0..100_001).fold(x, |term, _| graph.add(Node::Op(f, &[term, term])));
    let root = graph.add(Node::Eq(term, y));
    let formula = graph.build(root, variables()).unwrap();
    assert_eq!(formula.size(), u64::MAX);
    let mut evaluator = formula.evaluator(&flip).unwrap();
    assert!(evaluator.holds(&[0, 1]) && !evaluator.holds(&[1, 1]));
}
