use qfdef_ir::{Answer, Counterexample, Located, Structure, TupleSet};
use qfdef_samples::question;

use crate::{diamond, outcome, pairs};

fn evidence(inside: &[u16], outside: &[u16], map: &[(u16, u16)]) -> Counterexample {
    let [inside, outside] = [inside, outside].map(|tuple| Located {
        structure: 0,
        tuple: tuple.to_vec(),
    });
    Counterexample {
        inside,
        outside,
        map: map.to_vec(),
    }
}

fn judge(structure: Structure, evidence: Counterexample) -> String {
    let target = pairs(&[[0, 1], [0, 2], [0, 3], [1, 2]]);
    outcome(
        &question([(structure, target)]),
        &Answer::NotDefinable(evidence),
    )
}

fn good() -> Counterexample {
    evidence(&[0, 3], &[1, 3], &[(0, 1), (3, 3)])
}

#[test]
fn isomorphisms_that_the_target_separates_hold() {
    assert_eq!(judge(diamond(|_| {}), good()), "holds");
    let swap = evidence(&[1, 2], &[2, 1], &[(0, 0), (1, 2), (2, 1), (3, 3)]);
    assert_eq!(judge(diamond(|_| {}), swap), "holds");
}

#[test]
fn nearly_right_ones_fail_with_their_cause() {
    let mut elsewhere = good();
    elsewhere.outside.structure = 1;
    for (evidence, cause) in [
        (elsewhere, "names structure 1, which is not part"),
        (
            evidence(&[0, 3], &[1, 4], &[]),
            "element 4, outside the universe 0..3",
        ),
        (
            evidence(&[0, 3], &[1, 3], &[(0, 1), (3, 3), (9, 0)]),
            "element 9",
        ),
        (
            evidence(&[0], &[1], &[(0, 1)]),
            "has 1 entries, and the target has arity 2",
        ),
        (
            evidence(&[1, 3], &[0, 3], &[(1, 0), (3, 3)]),
            "(u, top) is not in the target",
        ),
        (
            evidence(&[0, 3], &[0, 1], &[(0, 0), (3, 1)]),
            "(bot, u) is in the target",
        ),
        (
            evidence(&[0, 3], &[3, 3], &[(0, 3), (3, 3)]),
            "both bot and top to top",
        ),
        (
            evidence(&[0, 3], &[1, 3], &[(0, 1), (0, 2), (3, 3)]),
            "bot to both u and v",
        ),
        (
            evidence(&[0, 3], &[1, 3], &[(0, 2), (3, 3)]),
            "does not send the tuple (bot, top)",
        ),
        (evidence(&[0, 3], &[1, 3], &[(0, 1)]), "does not send"),
        (
            evidence(&[1, 2], &[2, 1], &[(1, 2), (2, 1)]),
            "lacks meet(u, v) = bot",
        ),
        (
            evidence(&[0, 3], &[3, 0], &[(0, 3), (3, 0)]),
            "meet(bot, top) = bot is sent to top, but meet(top, bot) = bot",
        ),
    ] {
        let found = judge(diamond(|_| {}), evidence);
        assert!(
            found.starts_with("fails") && found.contains(cause),
            "{found}"
        );
    }
}

#[test]
fn constants_belong_to_every_substructure() {
    let with = |value| diamond(|lattice| drop(lattice.operation("c", 0, vec![value])));
    assert_eq!(judge(with(3), good()), "holds");
    assert!(judge(with(2), good()).contains("not closed under `c`: it lacks c = v"));
    assert!(judge(with(0), good()).contains("does not preserve `c`"));
}

#[test]
fn relations_are_preserved_both_ways() {
    let with = |tuples: &[[u16; 2]]| diamond(|lattice| drop(lattice.relation("S", pairs(tuples))));
    assert_eq!(judge(with(&[[0, 3], [1, 3], [2, 2]]), good()), "holds");
    assert!(judge(with(&[[0, 3]]), good()).contains("holds of (bot, top) but not"));
    assert!(judge(with(&[[1, 3]]), good()).contains("holds of (u, top) but not"));
}

#[test]
fn propositions_tell_members_apart() {
    let truth = |holds| TupleSet::from_fn(4, 0, |_| holds).unwrap();
    let with = |holds| diamond(|lattice| drop(lattice.relation("P", truth(holds))));
    let mut empty = evidence(&[], &[], &[]);
    empty.outside.structure = 1;
    let judge = |second| {
        let class = question([(with(true), truth(true)), (with(second), truth(false))]);
        outcome(&class, &Answer::NotDefinable(empty.clone()))
    };
    assert_eq!(judge(true), "holds");
    assert!(judge(false).contains("does not preserve `P`"));
}
