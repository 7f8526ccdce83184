//! Posing questions, and checking every answer.

use std::sync::Arc;

use qfdef_check::{Outcome, check};
use qfdef_ir::{
    Answer, Budget, Element, Member, Question, Statement, Structure, StructureBuilder, TupleSet,
};
use qfdef_samples::{Instance, Workload};
use qfdef_solver::{Algorithm, Effort, Options, decide};

pub(crate) const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::Auto, Algorithm::Splitting, Algorithm::Merging];

pub(crate) fn options(algorithm: Algorithm, effort: Effort) -> Options {
    let mut options = Options::default();
    (options.algorithm, options.effort) = (algorithm, effort);
    options
}

pub(crate) fn verdict_only(algorithm: Algorithm) -> Options {
    let mut options = options(algorithm, Effort::Normal);
    options.verdict_only = true;
    options
}

/// A question in the language of all the first structure's symbols.
pub(crate) fn question(members: impl IntoIterator<Item = (Structure, TupleSet)>) -> Question {
    let member = |(structure, target)| Member {
        structure: Arc::new(structure),
        target: Arc::new(target),
    };
    let members: Vec<Member> = members.into_iter().map(member).collect();
    let language = members[0].structure.symbols().map(|s| s.name().to_owned());
    let statement = Statement::new((0..members.len()).collect(), "target", language.collect());
    Question::new(statement, members).unwrap()
}

/// An operation's name, arity and meaning.
pub(crate) type Rule<'a> = (&'a str, usize, &'a dyn Fn(&[Element]) -> Element);

pub(crate) fn algebra(size: usize, operations: &[Rule<'_>]) -> Structure {
    let mut builder = StructureBuilder::numbered("A", size, 0).unwrap();
    for &(name, arity, rule) in operations {
        let table = all_tuples(size, arity).map(|tuple| rule(&tuple)).collect();
        builder.operation(name, arity, table).unwrap();
    }
    builder.build().unwrap()
}

pub(crate) fn all_tuples(size: usize, arity: usize) -> impl Iterator<Item = Vec<Element>> {
    let digit = move |rank: usize, place| (rank / size.pow(place) % size) as Element;
    let tuple = move |rank| {
        (0..arity as u32)
            .rev()
            .map(|place| digit(rank, place))
            .collect()
    };
    (0..size.pow(arity as u32)).map(tuple)
}

pub(crate) fn workload(name: &str, seed: u64) -> Instance {
    name.parse::<Workload>().unwrap().instance(seed)
}

/// The solver's answer, once the checker has accepted its evidence.
#[track_caller]
pub(crate) fn checked(question: &Question, options: &Options) -> Answer {
    let answer = decide(question, options, &Budget::default());
    if !(options.verdict_only && is_definable(&answer)) {
        let outcome = check(question, &answer, &Budget::default());
        assert_eq!(outcome, Outcome::Holds, "{options:?} gave {answer:?}");
    }
    answer
}

pub(crate) fn is_definable(answer: &Answer) -> bool {
    matches!(answer, Answer::Definable { .. })
}

#[track_caller]
pub(crate) fn size(answer: &Answer) -> u64 {
    match answer {
        Answer::Definable {
            formula: Some(formula),
            ..
        } => formula.size(),
        other => panic!("no formula in {other:?}"),
    }
}
