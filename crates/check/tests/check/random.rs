//! The checker against the definitions, on random structures and classes.

use qfdef_ir::{Answer, Counterexample, Question, Symbol};
use qfdef_samples::{Rng, Shape, corresponding, extension, random_answer, tampered, tampered_map};

use crate::outcome;

fn is_right(question: &Question, answer: &Answer) -> bool {
    match answer {
        Answer::NotDefinable(evidence) => refutes(question, evidence),
        Answer::Definable {
            formula: Some(formula),
            ..
        } => question
            .members()
            .iter()
            .all(|m| extension(formula, &m.structure) == *m.target),
        _ => false,
    }
}

fn refutes(
    question: &Question,
    Counterexample {
        inside,
        outside,
        map,
    }: &Counterexample,
) -> bool {
    let [from, to] = [inside, outside].map(|side| &question.members()[side.structure]);
    let is_preserved = |(here, there): (Symbol<'_>, Symbol<'_>)| {
        corresponding(map, here.arity())
            .iter()
            .all(|(a, b)| match (here, there) {
                (Symbol::Operation(f), Symbol::Operation(g)) => {
                    map.contains(&(f.apply(a), g.apply(b)))
                }
                (Symbol::Relation(r), Symbol::Relation(s)) => {
                    r.tuples().contains(a) == s.tuples().contains(b)
                }
                _ => false,
            })
    };
    from.target.contains(&inside.tuple)
        && !to.target.contains(&outside.tuple)
        && inside
            .tuple
            .iter()
            .zip(&outside.tuple)
            .all(|(&a, &b)| map.contains(&(a, b)))
        && map
            .iter()
            .all(|p| map.iter().all(|q| (p.0 == q.0) == (p.1 == q.1)))
        && from
            .structure
            .symbols()
            .zip(to.structure.symbols())
            .all(is_preserved)
}

#[test]
fn evidence_holds_exactly_when_it_is_right() {
    let mut rng = Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..1500 {
        let (question, answer) = random_answer(&mut rng, &Shape::AWKWARD);
        assert_eq!(outcome(&question, &answer), "holds");
        let other_tables = (tampered(&mut rng, &question), answer.clone());
        let other_map = (question.clone(), tampered_map(&mut rng, &question, &answer));
        for (question, answer) in [other_tables, other_map] {
            let expected = if is_right(&question, &answer) {
                "holds"
            } else {
                "fails"
            };
            assert!(
                outcome(&question, &answer).starts_with(expected),
                "{question:?} {answer:?}"
            );
            refused += usize::from(expected == "fails");
        }
    }
    assert!(refused > 1000, "{refused}");
}
