//! The length of formulas, and the claim that one is shortest.

use std::collections::HashSet;

use qfdef_ir::{Answer, Element, Node, Question, Structure, StructureBuilder, TupleSet};
use qfdef_samples::{Rng, Shape, extension, random_formula, textbook};
use qfdef_solver::{Algorithm, Effort, Options};

use crate::support::{algebra, all_tuples, checked, options, question, size, workload};

#[test]
fn textbook_questions_get_at_most_the_textbook_answer() {
    for instance in textbook() {
        let found = size(&checked(&instance.question(), &Options::default()));
        let known = instance.known.unwrap().formula.size();
        assert!(
            found <= known,
            "{}: {found} > {known}",
            instance.structure.name()
        );
    }
}

#[test]
fn planted_formulas_are_matched_or_beaten() {
    for algebra in [
        "boolean 16",
        "abelian 32",
        "unary 32",
        "magma 32",
        "symmetric 24",
        "chain 16",
    ] {
        for seed in 1..=2 {
            let instance = workload(&format!("{algebra} 3 planted"), seed);
            let found = size(&checked(&instance.question(), &Options::default()));
            let planted = instance.known.unwrap().formula.size();
            assert!(
                found <= planted,
                "{algebra}, seed {seed}: {found} > {planted}"
            );
        }
    }
}

#[test]
fn without_a_short_formula_the_answer_still_beats_splitting() {
    for name in [
        "magma 20 3 random",
        "symmetric 24 2 generating",
        "abelian 16 3 generating",
    ] {
        let question = workload(name, 2).question();
        let [plain, pruned] = [
            (Algorithm::Splitting, Effort::None),
            (Algorithm::Auto, Effort::Fast),
        ]
        .map(|(algorithm, effort)| size(&checked(&question, &options(algorithm, effort))));
        assert!(pruned < plain, "{name}: {pruned} >= {plain}");
    }
}

#[test]
fn of_two_formulas_of_one_size_the_one_that_reads_best_is_given() {
    let symmetric = workload("symmetric 6 2 full", 1).structure;
    let table = symmetric.operations()[0].table();
    let product = |a: Element, b: Element| table[usize::from(a * 6 + b)];
    let commute = TupleSet::from_fn(6, 2, |t| product(t[0], t[1]) == product(t[1], t[0])).unwrap();
    let group = algebra(6, &[("*", 2, &|a| product(a[0], a[1]))]);
    let Answer::Definable {
        formula: Some(formula),
        shortest: true,
    } = checked(&question([(group, commute)]), &Options::default())
    else {
        panic!("commuting has a shortest formula");
    };
    let sides = formula.args(formula.root()).iter();
    let leaves: Vec<_> = sides
        .flat_map(|&side| formula.args(side))
        .map(|&id| formula.node(id))
        .collect();
    assert_eq!(leaves, [0, 1, 1, 0].map(Node::Var));
}

#[test]
fn relation_symbols_are_applied_to_compound_terms() {
    let ring = algebra(
        13,
        &[
            ("+", 2, &|a| (a[0] + a[1]) % 13),
            ("*", 2, &|a| a[0] * a[1] % 13),
        ],
    );
    let mut ordered = StructureBuilder::from(ring);
    ordered
        .relation("<=", TupleSet::from_fn(13, 2, |t| t[0] <= t[1]).unwrap())
        .unwrap();
    let acute = |t: &[Element]| t[2] * t[2] % 13 <= (t[0] * t[0] + t[1] * t[1]) % 13;
    let question = question([(
        ordered.build().unwrap(),
        TupleSet::from_fn(13, 3, acute).unwrap(),
    )]);
    assert!(size(&checked(&question, &Options::default())) <= 11);
}

#[test]
fn a_relation_of_high_arity_defines_itself() {
    let mut rng = Rng::with_seed(1);
    let tuples = TupleSet::from_fn(4, 6, |_| rng.bool()).unwrap();
    let mut structure = StructureBuilder::numbered("A", 4, 0).unwrap();
    structure.relation("R", tuples.clone()).unwrap();
    let question = question([(structure.build().unwrap(), tuples)]);
    assert_eq!(size(&checked(&question, &Options::default())), 7);
}

/// The least size of a formula for the target of a single structure, by making every extension of
/// every size in turn.
fn least_size(question: &Question, most: usize) -> Option<usize> {
    let member = &question.members()[0];
    let structure: &Structure = &member.structure;
    let tuples: Vec<_> = all_tuples(structure.size(), question.arity()).collect();
    let holds = |test: &dyn Fn(usize) -> bool| {
        (0..tuples.len())
            .map(|at| u32::from(test(at)) << at)
            .sum::<u32>()
    };
    let (all, target) = (
        holds(&|_| true),
        holds(&|at| member.target.contains(&tuples[at])),
    );
    let mut terms: Vec<HashSet<Vec<Element>>> = vec![HashSet::new()];
    let mut formulas: Vec<HashSet<u32>> = vec![HashSet::new()];
    for size in 1..=most {
        let (mut new_terms, mut new) = (HashSet::new(), HashSet::from([0, all]));
        new_terms
            .extend((0..question.arity()).map(|v| tuples.iter().map(|t| t[v]).collect::<Vec<_>>()));
        let row = |list: &[&Vec<Element>], at: usize| {
            list.iter().map(|column| column[at]).collect::<Vec<_>>()
        };
        for op in structure.operations() {
            for list in lists(&terms, op.arity(), size - 1) {
                new_terms.insert(
                    (0..tuples.len())
                        .map(|at| op.apply(&row(&list, at)))
                        .collect(),
                );
            }
        }
        for relation in structure.relations() {
            for list in lists(&terms, relation.arity(), size - 1) {
                new.insert(holds(&|at| relation.tuples().contains(&row(&list, at))));
            }
        }
        new.extend(
            lists(&terms, 2, size - 1)
                .iter()
                .map(|l| holds(&|at| l[0][at] == l[1][at])),
        );
        new.extend(
            lists(&formulas, 2, size - 1)
                .iter()
                .flat_map(|l| [l[0] & l[1], l[0] | l[1]]),
        );
        new.extend(formulas[size - 1].iter().map(|set| all & !set));
        if new.contains(&target) {
            return Some(size);
        }
        new_terms.retain(|column| terms.iter().all(|earlier| !earlier.contains(column)));
        terms.push(new_terms);
        formulas.push(new);
    }
    None
}

fn lists<T>(by_size: &[HashSet<T>], length: usize, total: usize) -> Vec<Vec<&T>> {
    if length == 0 {
        return vec![Vec::new(); usize::from(total == 0)];
    }
    let mut all = Vec::new();
    for size in 1..=total {
        for rest in lists(by_size, length - 1, total - size) {
            all.extend(
                by_size[size]
                    .iter()
                    .map(|item| [&rest[..], &[item]].concat()),
            );
        }
    }
    all
}

#[test]
fn a_formula_called_shortest_is() {
    let shape = Shape {
        size: 3..=5,
        operations: 1..=2,
        operation_arity: 0..=2,
        relation_arity: 0..=2,
        ..Shape::SMALL
    };
    let mut long_claims = 0;
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let structure = shape.structure(&mut rng);
        let target = extension(&random_formula(&mut rng, &structure, 2, 3), &structure);
        let question = question([(structure, target)]);
        let answer = checked(&question, &Options::default());
        if matches!(answer, Answer::Definable { shortest: true, .. }) && size(&answer) <= 11 {
            let size = size(&answer) as usize;
            assert_eq!(least_size(&question, size), Some(size), "seed {seed}");
            long_claims += usize::from(size >= 7);
        }
    }
    assert!(long_claims >= 15, "{long_claims}");
}
