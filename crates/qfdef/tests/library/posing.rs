//! Which questions a request means.

use std::time::Duration;

use qfdef::{Answer, Budget, Omission, Options, Request};

use crate::{asking, statements, strings, structure};

/// Each target with its language, or the error.
fn posed(request: &Request, class: &[&str]) -> String {
    match statements(request, class) {
        Err(error) => error,
        Ok(all) => {
            let each = all
                .iter()
                .map(|s| format!("{} from {}", s.target, s.language.join(" ")));
            each.collect::<Vec<_>>().join("; ")
        }
    }
}

#[test]
fn targets_are_given_then_declared_then_relations_then_operations() {
    let none = Request::default();
    assert_eq!(posed(&asking(&["Q"]), &["f P:! Q:"]), "Q from f P");
    assert_eq!(posed(&none, &["f P:! Q:"]), "P from f Q");
    assert_eq!(posed(&none, &["f P: Q:"]), "P from f; Q from f");
    assert_eq!(posed(&none, &["f g"]), "f from g; g from f");
    assert!(posed(&none, &[""]).contains("no operation or relation"));
}

#[test]
fn an_operation_is_left_out_of_its_own_question_only() {
    let request = asking(&["f", "P"]);
    assert_eq!(posed(&request, &["f g P: Q:"]), "f from g Q; P from f g Q");
}

#[test]
fn auxiliary_symbols_take_part_only_when_named_or_alone() {
    let mut request = Request::default();
    assert_eq!(posed(&request, &["f g f1?"]), "f from g; g from f");
    assert_eq!(posed(&request, &["f1?"]), "f1 from ");
    assert_eq!(posed(&asking(&["f1"]), &["f f1?"]), "f1 from f");
    request.only = Some(strings(&["f1"]));
    assert_eq!(posed(&request, &["f f1? P:"]), "P from f1");
}

#[test]
fn each_symbol_that_is_left_out_has_its_reason() {
    let mut request = Request::default();
    request.ignore = strings(&["g"]);
    let statement = &statements(&request, &["f g f1? P: Q:"]).unwrap()[0];
    let reasons = [
        ("g", Omission::Ignored),
        ("f1", Omission::Auxiliary),
        ("P", Omission::Target),
        ("Q", Omission::Target),
    ];
    assert_eq!(
        statement.left_out,
        reasons.map(|(name, why)| (name.to_owned(), why))
    );
}

#[test]
fn lists_are_split_at_commas_unless_they_are_a_name() {
    let mut request = asking(&["P"]);
    for (list, language) in [("f, h", "f h"), ("f,g", "f,g"), ("", ""), ("P,f", "f")] {
        request.only = Some(strings(&[list]));
        assert_eq!(
            posed(&request, &["f g h f,g P:"]),
            format!("P from {language}")
        );
    }
}

#[test]
fn added_constants_are_in_the_language_and_are_no_targets() {
    let mut request = Request::default();
    request.constants = vec![("top".into(), "b".into())];
    assert_eq!(posed(&request, &["f g"]), "f from g top; g from f top");
    request.only = Some(strings(&["g"]));
    assert_eq!(posed(&request, &["f g P:"]), "P from g top");
    assert!(posed(&request, &["g top"]).contains("`top` is already an operation"));
    request.constants = vec![("top".into(), "c".into())];
    assert!(posed(&request, &["g"]).ends_with("the elements are: a, b"));
}

#[test]
fn unknown_names_come_with_those_there_are() {
    let mut request = asking(&["R"]);
    assert_eq!(
        posed(&request, &["f P:"]),
        "unknown target `R`; the symbols are: f, P"
    );
    request.ignore = strings(&["f,k"]);
    assert_eq!(
        posed(&request, &["f R:"]),
        "unknown symbol `k`; the symbols are: f, R"
    );
}

#[test]
fn a_definition_hides_a_relation_but_not_an_operation() {
    let request = asking(&["P(u,v) := P(v,u)"]);
    let tasks = request.pose([(0, structure("f P:"))]).unwrap();
    let question = tasks[0].question(&Budget::default()).unwrap();
    assert_eq!(question.statement().language, ["f"]);
    assert_eq!(question.variables(), ["u", "v"]);
    assert_eq!(
        Vec::from_iter(question.members()[0].target.iter()),
        [[0, 0], [1, 0], [1, 1]]
    );
    assert!(posed(&request, &["P"]).contains("`P` is already an operation"));
}

#[test]
fn a_formula_needs_no_head_unless_it_is_the_name_of_a_symbol() {
    let request = asking(&["f(y,x)=x"]);
    let definition = |class| statements(&request, &[class]).unwrap().remove(0).definition;
    assert_eq!(definition("f").unwrap(), "Target(x,y) := f(y,x)=x");
    assert_eq!(definition("f f(y,x)=x:"), None);
}

#[test]
fn the_named_parts_of_a_formula_are_not_its_head() {
    for (head, text) in [
        ("Target(x,y) := ", "f(t,t) = x\nwhere t := f(y,x)"),
        ("", "R(x) := t = x where t := f(x,x)"),
        ("", "\"some where\"(x) := f(x,x) = x"),
    ] {
        let statement = statements(&asking(&[text]), &["f"]).unwrap().remove(0);
        assert_eq!(statement.definition.unwrap(), format!("{head}{text}"));
    }
}

#[test]
fn a_class_must_agree_on_what_the_question_uses() {
    let mut request = Request::default();
    for (class, difference) in [
        (
            ["f g P:", "f P:"],
            "`g` is an operation of arity 2 in structure 0, but missing in structure 1",
        ),
        (
            ["f P:", "f g P:"],
            "`g` is an operation of arity 2 in structure 1, but missing in structure 0",
        ),
        (
            ["f P:", "f/ P:"],
            "`f` is an operation of arity 2 in structure 0, but an operation of arity 1",
        ),
        (
            ["f P:", "f P:/"],
            "`P` is a relation of arity 2 in structure 0, but a relation of arity 1",
        ),
        (
            ["f P:", "f P"],
            "`P` is a relation of arity 2 in structure 0, but an operation",
        ),
    ] {
        assert!(posed(&request, &class).contains(difference), "{class:?}");
    }
    assert_eq!(posed(&request, &["f g P:", "g f f1? P:"]), "P from f g");
    request.ignore = strings(&["g"]);
    assert_eq!(posed(&request, &["f P:", "f g P:"]), "P from f");
}

#[test]
fn types_are_taken_with_the_relations_that_nobody_called_targets() {
    let language = |request: Request| {
        let question = request
            .pose_types([(0, structure("f f1? P:! Q:"))], 3)
            .unwrap();
        assert_eq!(question.arity(), 3);
        question.statement().language.clone()
    };
    assert_eq!(language(Request::default()), ["f", "Q"]);
    assert_eq!(language(asking(&["Q"])), ["f", "P"]);
}

#[test]
fn a_limit_met_in_evaluating_the_target_is_an_unknown_answer() {
    let tasks = asking(&["R(x,y) := exists z (f(x,z) = y)"])
        .pose([(0, structure("f"))])
        .unwrap();
    let budgets = [
        (Budget::default().with_timeout(Duration::ZERO), "time limit"),
        (Budget::default().with_max_memory(1), "memory limit"),
    ];
    for (budget, limit) in budgets {
        let (question, answer) = tasks[0].decide(&Options::default(), &budget).unwrap();
        assert_eq!(question.variables(), ["x", "y"]);
        assert!(
            matches!(&answer, Answer::Unknown { reason } if reason.contains(limit)),
            "{answer:?}"
        );
    }
}
