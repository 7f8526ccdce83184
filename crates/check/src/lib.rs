//! Checks the evidence of an answer. It shares no code with the solver, only the types of the IR.
//!
//! ```
//! use std::sync::Arc;
//! use qfdef_check::{Outcome, check};
//! use qfdef_ir::*;
//!
//! // With no symbols, swapping two elements is an automorphism, so {a} is not definable.
//! let structure = Arc::new(StructureBuilder::new("", ["a", "b"])?.build()?);
//! let target = Arc::new(TupleSet::from_tuples(2, 1, [[0]])?);
//! let statement = Statement::new(vec![0], "A", Vec::new());
//! let question = Question::new(statement, vec![Member { structure, target }])?;
//!
//! let [inside, outside] = [0, 1].map(|e| Located { structure: 0, tuple: vec![e] });
//! let answer = Answer::NotDefinable(Counterexample { inside, outside, map: vec![(0, 1)] });
//! assert_eq!(check(&question, &answer, &Budget::default()), Outcome::Holds);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod counterexample;
mod formula;
mod outcome;
mod prefixes;
mod rows;

use qfdef_ir::{Answer, Budget, Question};

pub use outcome::{Fault, Outcome, Unchecked};

/// Whether the evidence of `answer` proves its verdict on `question`.
///
/// A formula is compared with the target on every tuple, on the current rayon pool. A
/// counterexample costs one pass over the tables. That a formula is the shortest is not checked.
pub fn check(question: &Question, answer: &Answer, budget: &Budget) -> Outcome {
    let checked = match answer {
        Answer::Definable {
            formula: Some(formula),
            ..
        } => formula::defines_target(question, formula, budget),
        Answer::Definable { formula: None, .. } => Err(Unchecked::NoFormula.into()),
        Answer::NotDefinable(evidence) => {
            counterexample::refutes_definability(question, evidence, budget)
        }
        Answer::Unknown { reason } => Err(Unchecked::NoVerdict(reason.clone()).into()),
    };
    checked.map_or_else(Outcome::from, |()| Outcome::Holds)
}
