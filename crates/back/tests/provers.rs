//! Real provers must accept the evidence that the checker accepts, and no other.

use qfdef_check::{Outcome, check};
use qfdef_export::Backend;
use qfdef_ir::Budget;
use qfdef_samples::{AWKWARD_NAMES, Rng, Shape, random_answer, tampered, tampered_map};

use crate::{Case, cases, export, run};

struct Prover {
    command: &'static str,
    backend: Backend,
    /// The line that says that the claim is true, and the one that says that it does not follow.
    verdicts: [&'static str; 2],
}

const Z3: Prover = Prover {
    command: "z3 -T:60 -smt2",
    backend: qfdef_smtlib::BACKEND,
    verdicts: ["unsat", "sat"],
};
const CVC5: Prover = Prover {
    command: "cvc5 --tlimit=60000 --strict-parsing --lang=smt2",
    ..Z3
};
const E: Prover = Prover {
    command: "eprover --auto --silent --cpu-limit=60",
    backend: qfdef_tptp::BACKEND,
    verdicts: ["SZS status Theorem", "SZS status CounterSatisfiable"],
};
const PROVER9: Prover = Prover {
    command: "prover9 -t 60 -f",
    backend: qfdef_prover9::BACKEND,
    verdicts: ["THEOREM PROVED", "exit (sos_empty)"],
};

impl Prover {
    /// Runs one document, and compares what the prover says with the checker.
    fn judge(&self, cases: &[Case]) -> bool {
        let outcomes = cases
            .iter()
            .map(|(question, answer)| check(question, answer, &Budget::default()));
        let checked = outcomes.filter(|outcome| !matches!(outcome, Outcome::Unchecked(_)));
        let truths = Vec::from_iter(checked.map(|outcome| outcome == Outcome::Holds));
        let is_true = truths.iter().all(|&truth| truth);
        let verdict = |truth: &bool| self.verdicts[usize::from(!truth)];

        let problem = export(self.backend, cases);
        let output = run(self.command, "problem", &problem);
        let agrees = match self.backend.name {
            "smtlib" => output.lines().eq(truths.iter().map(verdict)),
            _ => output.contains(verdict(&is_true)),
        };
        let ending = &output[output.floor_char_boundary(output.len().saturating_sub(1500))..];
        assert!(
            agrees,
            "{problem}\nexpected {truths:?}, and {} said:\n{ending}",
            self.command
        );
        is_true
    }

    fn agrees_with_the_checker(&self) {
        let reference = cases::reference();
        assert!(reference[..8].chunks(1).all(|case| self.judge(case)));
        assert!(self.judge(&reference));
        assert!(self.judge(&[cases::long()]) && self.judge(&[cases::tower(60)]));
        assert!(self.judge(&[cases::every_name(1, false, AWKWARD_NAMES)]));
        for (arity, as_relations) in (0..=3).flat_map(|arity| [(arity, false), (arity, true)]) {
            assert!(self.judge(&[cases::every_name(arity, as_relations, &["x", "0"])]));
        }

        let mut rng = Rng::with_seed(1);
        let wrong_order = (
            tampered(&mut Rng::with_seed(0), &cases::order().0),
            cases::order().1,
        );
        assert!(!self.judge(&[cases::pentagon(), wrong_order, cases::order()]));
        let mut refuted = 0;
        for _ in 0..40 {
            let (question, answer) = random_answer(
                &mut rng,
                &Shape {
                    size: 1..=4,
                    ..Shape::AWKWARD
                },
            );
            let other_tables = (tampered(&mut rng, &question), answer.clone());
            let other_map = (question.clone(), tampered_map(&mut rng, &question, &answer));
            assert!(self.judge(&[(question, answer)]));
            refuted +=
                usize::from(!self.judge(&[other_tables])) + usize::from(!self.judge(&[other_map]));
        }
        assert!(refuted > 20, "{refuted}");
    }

    fn agrees_on_sparse_targets(&self) {
        let [definable, refuted] = cases::sparse();
        assert!(self.judge(&[definable.clone(), refuted.clone()]));
        assert!(!self.judge(&[(refuted.0, definable.1)]));
        assert!(!self.judge(&[(definable.0, refuted.1)]));
    }
}

#[test]
#[ignore = "needs z3"]
fn z3() {
    Z3.agrees_with_the_checker();
    Z3.agrees_on_sparse_targets();
}

#[test]
#[ignore = "needs cvc5"]
fn cvc5() {
    CVC5.agrees_with_the_checker();
    CVC5.agrees_on_sparse_targets();
}

#[test]
#[ignore = "needs eprover"]
fn eprover() {
    E.agrees_with_the_checker();
}

#[test]
#[ignore = "needs prover9"]
fn prover9() {
    PROVER9.agrees_with_the_checker();
}
