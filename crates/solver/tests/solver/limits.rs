//! A limit gives `unknown`, and never a verdict that is wrong.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use qfdef_ir::{Answer, Budget};
use qfdef_solver::{Algorithm, Effort, decide};

use crate::support::{ALGORITHMS, is_definable, options, verdict_only, workload};

#[track_caller]
fn assert_unknown(answer: Answer, cause: &str) {
    assert!(
        matches!(&answer, Answer::Unknown { reason } if reason.contains(cause)),
        "{answer:?}"
    );
}

#[test]
fn each_limit_is_named() {
    let question = workload("chain 40 3 planted", 1).question();
    for options in ALGORITHMS.map(|algorithm| options(algorithm, Effort::Normal)) {
        let answer = |budget: Budget| decide(&question, &options, &budget);
        assert_unknown(
            answer(Budget::default().with_timeout(Duration::ZERO)),
            "time",
        );
        assert_unknown(answer(Budget::default().with_max_memory(100)), "memory");
        let flag = Arc::new(AtomicBool::new(true));
        assert_unknown(answer(Budget::default().cancelled_by(flag)), "interrupted");
    }
}

#[test]
fn the_papers_algorithms_refuse_more_tuples_than_they_can_number() {
    let question = workload("magma 64 8 sparse", 1).question();
    for algorithm in [Algorithm::Splitting, Algorithm::Merging] {
        assert_unknown(
            decide(&question, &verdict_only(algorithm), &Budget::default()),
            "limit",
        );
    }
}

#[test]
fn running_out_of_memory_at_any_point_never_refutes() {
    let question = workload("unary 24 3 planted", 1).question();
    let mut answered = 0;
    for bytes in (8..28).map(|power| 1 << power) {
        for options in ALGORITHMS.map(|algorithm| options(algorithm, Effort::Fast)) {
            match decide(
                &question,
                &options,
                &Budget::default().with_max_memory(bytes),
            ) {
                answer if is_definable(&answer) => answered += 1,
                answer => assert_unknown(answer, "memory"),
            }
        }
    }
    assert!((1..60).contains(&answered), "{answered}");
}
