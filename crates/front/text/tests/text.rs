//! Tests of reading and writing.

use qfdef_samples::{Rng, Shape};
use qfdef_source::Confidence;
use qfdef_text::FORMAT;

use self::testing::{assert_refused, examples, last, read, written};

#[path = "../../testing.rs"]
mod testing;

const SPECIFICATION: &str = include_str!("../../../../formats/text.md");
const FENCE: &str = "```qf\n";

#[test]
fn random_structures_come_back_as_they_were() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let structures = [Shape::AWKWARD, Shape::SMALL].map(|shape| shape.structure(&mut rng));
        let text = written(&structures);
        assert_eq!(FORMAT.detect(&text), Confidence::Yes);
        assert_eq!(
            read(&*text).unwrap_or_else(|error| panic!("{error}")),
            structures,
            "{text}"
        );
    }
}

#[test]
fn the_examples_of_the_specification_are_detected_and_keep_their_formulas_and_marks() {
    for example in examples() {
        let structures = read(example).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(FORMAT.detect(example), Confidence::Yes, "{example}");
        assert_eq!(read(written(&structures)).unwrap(), structures);
    }
}

fn table(text: &str) -> Vec<u16> {
    last(text).operations().last().unwrap().table().to_vec()
}

#[test]
fn the_diamond_has_its_tables_and_both_questions() {
    let diamond = last(include_str!("../../../../testdata/text/diamond.qf"));
    assert_eq!(diamond.elements(), ["bot", "u", "u'", "top"]);
    assert_eq!(
        diamond.operations()[0].table(),
        (0..16)
            .map(|cell| (cell / 4) & (cell % 4))
            .collect::<Vec<_>>()
    );
    assert_eq!(
        diamond.operations()[1].table(),
        (0..16)
            .map(|cell| (cell / 4) | (cell % 4))
            .collect::<Vec<_>>()
    );
    assert_eq!(diamond.targets(), ["R", "R'"]);
    assert_eq!(
        [0, 1].map(|at| diamond.relations()[at].tuples().len()),
        [9, 3]
    );
    assert_eq!(
        read(include_str!("../../../../testdata/text/tour.qf"))
            .unwrap()
            .len(),
        3
    );
}

#[test]
fn one_operation_can_be_typed_in_many_ways() {
    for text in [
        "- | 0 1 2\n0 | 0 2 1\n1 | 1 0 2\n2 | 2 1 0",
        "ELEMENTS 0..2\n| - | 2 | 1 | 0 |\n|---|---|---|---|\n| 1 | 2 | 0 | 1 |\n| 0 | 1 | 2 | 0 |\n| 2 | 0 | 1 | 2 |",
        "size 3\nx - y := (x - y) mod 3",
        "elements = {0, 1, 2}\nf(x,y) = x + 2*y (mod 3)  # a comment",
        "size 3\nf(x,y) := if x >= y then x - y else\n  x - y + 3",
        "size 3\nx + y := x + y mod 3\n-x := -x mod 3\nf(x,y) := x + -y",
    ] {
        assert_eq!(table(text), [0, 2, 1, 1, 0, 2, 2, 1, 0], "{text}");
    }
}

#[test]
fn named_parts_may_start_on_the_next_line() {
    for parts in [
        "where t := s(x),\n      p := t = 2",
        "where\n  t := s(x), p := t = 2",
    ] {
        let structure = last(&format!(
            "size 3\ns(x) := x + 1 mod 3\nR(x) := p or t = 0\n{parts}\nwhere := 1\n"
        ));
        assert_eq!(
            Vec::from_iter(structure.relations()[0].tuples().iter()),
            [[1], [2]]
        );
        assert_eq!(structure.operation("where").unwrap().table(), [1]);
    }
}

#[test]
fn a_product_has_its_last_coordinate_fastest() {
    let text = "factor algebra A\nsize 2\nf(x) := 1 - x\nR := {0}\nalgebra B\nsize 3\nf(x) := x\nR := {1, 2}\nalgebra P = A x B";
    let product = last(text);
    assert_eq!(product.elements()[..2], ["(0,0)", "(0,1)"]);
    assert_eq!(table(text), [3, 4, 5, 0, 1, 2]);
    assert_eq!(
        product.relations()[0].tuples().iter().collect::<Vec<_>>(),
        [[1], [2]]
    );
}

#[test]
fn faults_are_named_and_placed() {
    assert_refused(&[
        ("lattice 0 < a, 0 < b", 1, "`a` and `b` have no join"),
        (
            "lattice 0 < {a, b} < {c, d} < 1",
            1,
            "`c` and `d` have no meet",
        ),
        ("lattice a < b < a", 1, "circle"),
        ("* | a b\na | a b\nb | b", 3, "1 values where 2"),
        ("* | a b\na | a c\nb | b a", 2, "`c` is outside"),
        ("* | a b\na | a b\ntarget *", 1, "after 1 of 2 rows"),
        ("size 3\nf(x) := x + 1", 2, "at (2) the value is 3"),
        ("elements a b\nf(a) = b", 2, "not a variable"),
        ("size 2\ntarget R", 2, "unknown symbol"),
        ("qf 2", 1, "version 2"),
        ("elements 0..99999999999", 1, "limit of 65535"),
        ("algebra A\nsize 2\nalgebra P = A^40", 3, "limit of 65535"),
        ("size 100\nR(a,b,c,d,e,f) := a < b", 2, "limit"),
        (
            &format!("size 2\nf(x) := {}", "(".repeat(100_000)),
            2,
            "limit of 200",
        ),
    ]);
}

#[test]
fn other_formats_are_not_claimed() {
    for text in [
        "gap> G := SmallGroup(10, 1);\n",
        "T := [[1]];\n",
        "elements: [a, b]\n",
        "0 1\nf 1\n",
        "*,a\na,a\n",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}
