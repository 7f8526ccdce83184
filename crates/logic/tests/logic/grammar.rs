use qfdef_ir::{Budget, Element, Structure, StructureBuilder, TupleSet};
use qfdef_logic::{Definition, with_head};

use crate::{binary, fault, tuples, z6};

type Meaning = fn(Element, Element) -> bool;

#[track_caller]
fn assert_meanings(structure: &Structure, cases: &[(&str, Meaning)]) {
    for (formula, meaning) in cases {
        let expected =
            TupleSet::from_fn(structure.size(), 2, |pair| meaning(pair[0], pair[1])).unwrap();
        assert_eq!(
            tuples(&format!("R(x,y) := {formula}"), structure),
            expected,
            "{formula}"
        );
    }
}

#[test]
fn terms_are_read_as_the_field_types_them() {
    assert_meanings(
        &z6(),
        &[
            ("x*x + y = 1", |x, y| (x * x + y) % 6 == 1),
            ("+(*(x,x), y) == one", |x, y| (x * x + y) % 6 == 1),
            ("x + y + y + x = 0", |x, y| (2 * x + 2 * y) % 6 == 0),
            ("x v y = y", |x, y| x <= y),
            ("x v (y ^ 3) = 3", |x, y| x.max(y.min(3)) == 3),
            ("v(x,y) = x ∧ y", |x, y| x == y),
            ("x'' = y", |x, y| (x + 2) % 6 == y),
            ("-x' = y", |x, y| 5 - x == y),
            ("(-x)' = y", |x, y| (7 - x) % 6 == y),
            ("x*-y=--x", |x, y| x * (6 - y) % 6 == x),
            ("x=-y.", |x, y| (x + y) % 6 == 0),
            ("\"my op\"(x) = y", |x, y| x / 3 == y),
            ("x ≤ y'", |x, y| x <= (y + 1) % 6),
            ("eq(x, one()) & -eq(x,y)", |x, y| x == 1 && x != y),
            ("t = u where t := x + x, u = t * y", |x, y| {
                2 * x % 6 == 2 * x * y % 6
            }),
        ],
    );
}

#[test]
fn connectives_have_their_usual_precedence_in_every_spelling() {
    assert_meanings(
        &z6(),
        &[
            ("x = 0 | Odd(x) & -Odd(y)", |x, y| {
                x == 0 || x % 2 == 1 && y % 2 == 0
            }),
            ("x = 0 or Odd(x) and not Odd(y)", |x, y| {
                x == 0 || x % 2 == 1 && y % 2 == 0
            }),
            ("x = 0 ∨ Odd(x) ∧ ¬Odd(y)", |x, y| {
                x == 0 || x % 2 == 1 && y % 2 == 0
            }),
            ("Odd(x)&x<=y->Odd(y)", |x, y| {
                !(x % 2 == 1 && x <= y) || y % 2 == 1
            }),
            ("Odd(x) <- Odd(y)", |x, y| x % 2 >= y % 2),
            ("Odd(x)<->-Odd(y)", |x, y| x % 2 != y % 2),
            ("Odd(x) ↔ x ≠ y", |x, y| (x % 2 == 1) == (x != y)),
            ("not x = y", |x, y| x != y),
            ("not(x = y) and ~ x <= y", |x, y| x > y),
            ("-(x = y) & $T & true & -$F", |x, y| x != y),
            ("false", |_, _| false),
        ],
    );
}

#[test]
fn quantifiers_reach_as_far_as_their_form_says() {
    let divides: Meaning = |x, y| (0..6).any(|z| x * z % 6 == y);
    assert_meanings(
        &z6(),
        &[
            ("exists z (x * z = y)", divides),
            ("exists z x * z = y", divides),
            ("∃z[x * z = y]", divides),
            ("-all z (x * z != y)", divides),
            ("exists u v (u = x & u * v = y)", divides),
            ("exists u, w. u = x & u * w = y", divides),
            ("exists u exists w (u = x & u * w = y)", divides),
            ("forall z: z <= x -> z <= y", |x, y| x <= y),
            ("all x x <= y & Odd(x)", |x, y| y == 5 && x % 2 == 1),
            ("∀z (z ≤ x) → y = 0", |x, y| x != 5 || y == 0),
        ],
    );
}

#[test]
fn a_connective_sign_is_an_operation_beside_terms() {
    let mut chain = StructureBuilder::new("", ["⊥", "m", "⊤"]).unwrap();
    chain.operation("∧", 2, binary(3, Element::min)).unwrap();
    chain
        .operation("->", 2, binary(3, |x, y| if x <= y { 2 } else { y }))
        .unwrap();
    chain
        .relation(
            "|",
            TupleSet::from_fn(3, 2, |pair| pair[0] < pair[1]).unwrap(),
        )
        .unwrap();
    let chain = chain.build().unwrap();
    assert_meanings(
        &chain,
        &[
            ("x ∧ y = x", |x, y| x <= y),
            ("(x ∧ y = x) ∧ x != y", |x, y| x < y),
            ("x -> y = ⊤", |x, y| x <= y),
            ("x = ⊤ -> y = ⊥", |x, y| x != 2 || y == 0),
            ("⊤ ∧ x = y", |x, y| x == y),
            ("(x | y) | (y | x)", |x, y| x != y),
            ("⊤", |_, _| true),
        ],
    );
    assert!(
        fault("R(x,y) := x ∧ y = x ∧ y ∧ x = y", &chain)
            .0
            .contains("cannot be chained")
    );
}

#[test]
fn faults_are_named_and_placed() {
    for (text, cause, place) in [
        ("R(x,y) := x v y ^ x = y", "grouped in two ways", "^"),
        ("R(x,y) := x / y / x = y", "not associative", "/"),
        (
            "R(x,y) := Odd(x) -> Odd(y) -> x = y",
            "grouped in two ways",
            "->",
        ),
        ("R(x,y) := x <= y <= x", "cannot be chained", "<="),
        (
            "R(x) := exists z z = x & Odd(z)",
            "how far the quantifier",
            "z",
        ),
        (
            "R(x) := all z z <= x -> Odd(x)",
            "how far the quantifier",
            "all z",
        ),
        (
            "R(x) := exists z x v (z ^ x) = z",
            "how far the quantifier",
            "exists z x v",
        ),
        ("R(x) := f(x) = x", "the symbols are: +, *, /", "f"),
        ("R(x) := x = 7", "the elements are: 0, 1, 2, 3, 4, 5", "7"),
        ("R(x) := Odd(x,x)", "a relation of arity 1", "Odd"),
        ("R(x) := x + x", "this is a term", "x + x"),
        ("R(x) := Odd(x) = x", "this is a formula", "Odd(x)"),
        ("R(x) := (x = x", "never closed", "("),
        (
            "R(x) := x = x &",
            "expected a term or a formula, found the end",
            "",
        ),
        ("R(x,x) := x = x", "declared twice", "x"),
        ("R(x) = x", "starts with a name", "="),
        ("R := {(0,1), (2)}", "1 entries where 2", "(2)"),
        ("R := {0, 9}", "unknown element `9`", "9"),
        ("R := {}", "needs its arity", "{}"),
    ] {
        let (message, found) = fault(text, &z6());
        assert!(message.contains(cause), "{text}: {message}");
        assert_eq!(found, place, "{text}");
    }
}

#[test]
fn elements_are_written_as_they_are_named() {
    let names = [
        "u",
        "u'",
        "(0,1)",
        "-1",
        "a b",
        "(1,2)(3,4)",
        "[ 1, 2 ]",
        "c",
    ];
    let mut structure = StructureBuilder::new("", names).unwrap();
    structure.operation("c", 0, vec![0]).unwrap();
    let structure = structure.build().unwrap();
    let members = |text: &str| tuples(text, &structure).iter().collect::<Vec<_>>();
    assert_eq!(
        members("R(x) := x = u' | x = (0, 1) | x = -1 | x = \"a b\""),
        [[1], [2], [3], [4]]
    );
    assert_eq!(members("R(x) := x = c"), [[0]]);
    assert_eq!(members("R(x) := x = $element(c)"), [[7]]);
    assert_eq!(
        members("R' := {u', (0,1), a b, (1,2)(3,4), [1,2]}"),
        [[1], [2], [4], [5], [6]]
    );
    assert_eq!(
        members("R := {(u, (0,1)), ((1,2)(3,4), \"u'\")}"),
        [[0, 2], [5, 1]]
    );
    assert_eq!(members("R := {(0,1)}"), [[2]]);
    assert_eq!(members("R := {()}"), [[]]);
    assert_eq!(tuples("R/3 := {}", &structure).arity(), 3);
    assert!(fault("R(x) := -x = u", &structure).0.contains("x != y"));
}

#[test]
fn a_list_that_has_two_readings_needs_its_arity() {
    let structure = StructureBuilder::new("", ["0", "1", "(0,1)"])
        .unwrap()
        .build()
        .unwrap();
    assert!(
        fault("R := {(0,1)}", &structure)
            .0
            .contains("give the arity")
    );
    assert!(tuples("R(x) := {(0,1)}", &structure).contains(&[2]));
    assert!(tuples("R/2 := {(0,1)}", &structure).contains(&[0, 1]));
}

#[test]
fn a_sentence_is_a_relation_of_arity_zero() {
    assert_eq!(tuples("P := all x exists y (x + y = 0)", &z6()).len(), 1);
    assert!(tuples("P() := all x exists y (x * y = 1)", &z6()).is_empty());
}

#[test]
fn a_term_gives_a_table() {
    let table = |text| {
        Definition::parse(text)
            .unwrap()
            .table(&z6(), &Budget::default())
            .unwrap()
    };
    assert_eq!(
        table("f(x,y) := x + -y"),
        z6().operation("/").unwrap().table()
    );
    assert_eq!(table("f(x,y) := x'"), binary(6, |x, _| (x + 1) % 6));
    assert_eq!(table("two := one + one"), [2]);
}

#[test]
fn a_formula_without_a_head_gets_its_free_variables_in_order() {
    assert_eq!(
        with_head("R", "exists z (w * z = x + y)"),
        "R(x,y,w) := exists z (w * z = x + y)"
    );
    assert_eq!(with_head("R", "x10 = x2 * e"), "R(x2,x10) := x10 = x2 * e");
    assert_eq!(with_head("R", "{a, b}"), "R := {a, b}");
}

#[test]
fn the_examples_of_the_specification_hold() {
    let specification = include_str!("../../../../formats/formula.md");
    let examples = specification
        .split("```formula\n")
        .skip(1)
        .flat_map(|block| block.split("```").next());
    let mut count = 0;
    for (definition, members) in examples
        .flat_map(str::lines)
        .filter_map(|line| line.split_once(" gives "))
    {
        assert_eq!(
            tuples(definition, &z6()),
            tuples(&format!("R := {members}"), &z6()),
            "{definition}"
        );
        count += 1;
    }
    assert!(count >= 5);
}
