use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use qfdef_ir::{Budget, Exhausted};
use qfdef_logic::{Definition, EvaluationError, MAX_NESTING, MAX_VARIABLES};
use qfdef_samples::fuzz;

use crate::{fault, tuples, z6};

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_past_it() {
    let nested =
        |open: &str, depth| format!("R(x) := {}x = 1{}", open.repeat(depth), ")".repeat(depth));
    for open in ["(", "--(", "(x = x & ", "not(-"] {
        let text = nested(open, MAX_NESTING)
            .replace("-x", "-Odd(x) | x")
            .replace("Odd(x)", "$T");
        assert!(!tuples(&text, &z6()).is_full(), "{open}");
        assert!(
            fault(&nested(open, 100_000), &z6())
                .0
                .contains("limit of 200")
        );
    }
    let term = format!(
        "R(x) := {}x{} = 1",
        "+(0,".repeat(MAX_NESTING),
        ")".repeat(MAX_NESTING)
    );
    assert_eq!(tuples(&term, &z6()).len(), 1);
}

#[test]
fn flat_chains_may_have_any_length() {
    for (repeated, end) in [
        ("x = 1 & ", "x = 1"),
        ("x = 1 | ", "x = 1"),
        ("--", "(x = 1)"),
        ("--", "x = 1"),
        ("0 + ", "x = 1"),
    ] {
        let text = format!("R(x) := {}{end}", repeated.repeat(10_000));
        assert_eq!(tuples(&text, &z6()).iter().collect::<Vec<_>>(), [[1]]);
    }
    assert!(tuples(&format!("R(x) := x{} = x", "'".repeat(60_000)), &z6()).is_full());
}

/// With each part over its own free variables this takes 36 steps a level, not 6^127 in all.
#[test]
fn nested_quantifiers_cost_only_their_free_variables() {
    let path = |length: usize| {
        let steps: String = (0..length)
            .map(|at| format!("exists x{0} (x{at} <= x{0} & ", at + 1))
            .collect();
        format!("R(x0) := {steps}x{length} <= 2{}", ")".repeat(length))
    };
    assert_eq!(
        tuples(&path(MAX_VARIABLES - 1), &z6())
            .iter()
            .collect::<Vec<_>>(),
        [[0], [1], [2]]
    );
    assert!(
        fault(&path(MAX_VARIABLES), &z6())
            .0
            .contains("limit of 128")
    );
}

#[test]
fn the_budget_is_kept() {
    let stopped = |arity: usize, budget: Budget| {
        let variables: Vec<_> = (0..arity).map(|index| format!("x{index}")).collect();
        let definition =
            Definition::parse(&format!("R({}) := x0 = x1", variables.join(","))).unwrap();
        match definition.evaluate(&z6(), &budget) {
            Err(EvaluationError::Exhausted(limit)) => limit,
            other => panic!("{other:?}"),
        }
    };
    assert!(matches!(
        stopped(12, Budget::default().with_max_memory(1 << 20)),
        Exhausted::Memory { .. }
    ));
    assert!(matches!(
        stopped(30, Budget::default()),
        Exhausted::Tuples { .. }
    ));
    assert_eq!(
        stopped(
            4,
            Budget::default().cancelled_by(Arc::new(AtomicBool::new(true)))
        ),
        Exhausted::Cancelled
    );
}

#[test]
fn damaged_definitions_are_read_or_refused_at_a_place_in_them() {
    let samples = [
        "R(x,y) := exists z (x * z = y & -Odd(z')) -> all u, w. u v w <= -x",
        "R'(x) := ∀y [x ∧ y = y ∨ ¬(\"my op\"(x) ≠ $element(3))] or p where t := x + 1 + x, p := t == one()",
        "R/2 := {(0,1), [2, \"3\"], (one, 5),}",
    ];
    let z6 = z6();
    fuzz(4, 1500, &samples, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        if let Err(EvaluationError::Invalid(error)) = crate::evaluate(&text, &z6) {
            assert!(text.get(error.span()).is_some());
        }
    });
}
