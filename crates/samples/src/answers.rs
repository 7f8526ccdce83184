//! Random questions with evidence, made without a solver, and small changes that may spoil it.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;
use qfdef_ir::{
    Answer, Counterexample, Element, Located, Member, Question, Statement, Structure,
    StructureBuilder, Symbol, TupleSet, next_tuple,
};

use crate::{Shape, extension, random_formula, random_tuples};

/// Is the target `T` definable from all the symbols, in these structures with these tuples?
pub fn question(members: impl IntoIterator<Item = (Structure, TupleSet)>) -> Question {
    let members = Vec::from_iter(members.into_iter().map(|(structure, target)| Member {
        structure: Arc::new(structure),
        target: Arc::new(target),
    }));
    let language = members[0].structure.symbols().map(|s| s.name().to_owned());
    let statement = Statement::new((0..members.len()).collect(), "T", language.collect());
    Question::new(statement, members).expect("the members have one signature")
}

/// A question of arity up to 3 about one to three structures, with a right answer. Formulas and
/// counterexamples are equally likely.
pub fn random_answer(rng: &mut Rng, shape: &Shape) -> (Question, Answer) {
    let is_definable = rng.bool();
    loop {
        let (members, arity) = ([1, 1, 2, 3][rng.usize(..4)], rng.usize(..=3));
        let class = shape.class(rng, members);
        if is_definable {
            let formula = random_formula(rng, &class[0], arity, 3);
            let question = question(class.iter().map(|s| (s.clone(), extension(&formula, s))));
            let (formula, shortest) = (Some(formula), false);
            return (question, Answer::Definable { formula, shortest });
        }
        if let Some(evidence) = (0..20).find_map(|_| counterexample(rng, &class, arity)) {
            let targets = (0..members).map(|at| separating(rng, &class[at], at, &evidence));
            let question = question(class.iter().cloned().zip(targets));
            return (question, Answer::NotDefinable(evidence));
        }
    }
}

/// The question with one table cell, one tuple of a relation or one tuple of the target changed.
pub fn tampered(rng: &mut Rng, question: &Question) -> Question {
    let mut members = question.members().to_vec();
    let member = &mut members[rng.usize(..question.members().len())];
    let old = Arc::clone(&member.structure);
    let chosen = rng.usize(..=old.symbols().count());
    let mut new = StructureBuilder::on_universe_of(old.name(), &old);
    for (at, symbol) in old.symbols().enumerate() {
        let added = match symbol {
            _ if at != chosen => new.copy(symbol.name(), symbol),
            Symbol::Relation(rel) => new.relation(rel.name(), flipped(rng, rel.tuples())),
            Symbol::Operation(op) => {
                let mut table = op.table().to_vec();
                let cell = &mut table[rng.usize(..op.table().len())];
                *cell = (*cell + 1) % old.size() as Element;
                new.operation(op.name(), op.arity(), table)
            }
        };
        added.expect("the shape is unchanged");
    }
    member.structure = Arc::new(new.build().expect("nothing is marked"));
    if chosen == old.symbols().count() {
        member.target = Arc::new(flipped(rng, &member.target));
    }
    Question::new(question.statement().clone(), members).expect("the signature is unchanged")
}

/// The answer with one pair of its map removed, added or changed, if it has a map.
pub fn tampered_map(rng: &mut Rng, question: &Question, answer: &Answer) -> Answer {
    let Answer::NotDefinable(evidence) = answer else {
        return answer.clone();
    };
    let mut evidence = evidence.clone();
    let [element, image] = [&evidence.inside, &evidence.outside]
        .map(|side| rng.usize(..question.members()[side.structure].structure.size()) as Element);
    match (rng.choice(0..evidence.map.len()), rng.u8(..3)) {
        (Some(at), 0) => drop(evidence.map.remove(at)),
        (Some(at), 1) => evidence.map[at].1 = image,
        _ => evidence.map.push((element, image)),
    }
    evidence.map.sort_unstable();
    evidence.map.dedup();
    Answer::NotDefinable(evidence)
}

fn random_tuple(rng: &mut Rng, size: usize, arity: usize) -> Vec<Element> {
    (0..arity).map(|_| rng.usize(..size) as Element).collect()
}

fn flipped(rng: &mut Rng, set: &TupleSet) -> TupleSet {
    let (size, arity) = (set.universe_size(), set.arity());
    let changed = random_tuple(rng, size, arity);
    let test = |tuple: &[Element]| set.contains(tuple) != (tuple == changed);
    TupleSet::from_fn(size, arity, test).expect("the shape is unchanged")
}

/// A random target for the member at `position` that the counterexample refutes.
fn separating(
    rng: &mut Rng,
    structure: &Structure,
    position: usize,
    evidence: &Counterexample,
) -> TupleSet {
    let (size, arity) = (structure.size(), evidence.inside.tuple.len());
    let others = random_tuples(rng, size, arity);
    let is = |side: &Located, tuple: &[Element]| side.structure == position && side.tuple == tuple;
    let test = |t: &[Element]| {
        is(&evidence.inside, t) || (others.contains(t) && !is(&evidence.outside, t))
    };
    TupleSet::from_fn(size, arity, test).expect("the arity is within the limit")
}

/// Two random tuples, if they differ and are isomorphic.
fn counterexample(rng: &mut Rng, class: &[Structure], arity: usize) -> Option<Counterexample> {
    let [inside, outside] = [(); 2].map(|()| {
        let structure = rng.usize(..class.len());
        let tuple = random_tuple(rng, class[structure].size(), arity);
        Located { structure, tuple }
    });
    let mut map = Vec::from_iter(
        inside
            .tuple
            .iter()
            .copied()
            .zip(outside.tuple.iter().copied()),
    );
    let (from, to) = (&class[inside.structure], &class[outside.structure]);
    (inside != outside && close(from, to, &mut map)).then_some(Counterexample {
        inside,
        outside,
        map,
    })
}

/// Closes a set of pairs under the operations, and tells whether that gives an isomorphism.
fn close(from: &Structure, to: &Structure, pairs: &mut Vec<(Element, Element)>) -> bool {
    loop {
        pairs.sort_unstable();
        pairs.dedup();
        let forth = BTreeMap::from_iter(pairs.iter().copied());
        let back = BTreeMap::from_iter(pairs.iter().map(|&(a, b)| (b, a)));
        if forth.len() < pairs.len() || back.len() < pairs.len() {
            return false;
        }
        let mut found = Vec::new();
        for (here, there) in from.operations().iter().zip(to.operations()) {
            let tuples = corresponding(pairs, here.arity());
            found.extend(tuples.iter().map(|(a, b)| (here.apply(a), there.apply(b))));
        }
        if found.iter().all(|pair| pairs.contains(pair)) {
            return from
                .relations()
                .iter()
                .zip(to.relations())
                .all(|(here, there)| {
                    let tuples = corresponding(pairs, here.arity());
                    tuples
                        .iter()
                        .all(|(a, b)| here.tuples().contains(a) == there.tuples().contains(b))
                });
        }
        pairs.extend(found);
    }
}

/// Every tuple of this arity over the first entries of `pairs`, with that of the second entries.
pub fn corresponding(
    pairs: &[(Element, Element)],
    arity: usize,
) -> Vec<(Vec<Element>, Vec<Element>)> {
    let mut all = Vec::new();
    let mut places = vec![0; arity];
    let mut has_more = arity == 0 || !pairs.is_empty();
    while has_more {
        all.push(places.iter().map(|&at| pairs[usize::from(at)]).unzip());
        has_more = next_tuple(&mut places, pairs.len());
    }
    all
}
