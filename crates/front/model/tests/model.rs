//! Tests of reading and writing.

use qfdef_model::FORMAT;
use qfdef_samples::{Rng, Shape, same_tables};
use qfdef_source::Confidence;

use self::testing::{assert_refused, examples, last, written};

#[path = "../../testing.rs"]
mod testing;

const SPECIFICATION: &str = include_str!("../../../../formats/model.md");
const FENCE: &str = "```model\n";

#[test]
fn the_example_of_the_specification_holds() {
    let structure = last(examples()[0]);
    assert_eq!(FORMAT.detect(examples()[0]), Confidence::Yes);
    assert_eq!(structure.elements(), ["a", "b"]);
    assert_eq!(structure.operations()[0].table(), [0, 1, 0, 0]);
    assert_eq!(structure.targets(), ["T0", "T1"]);
    assert_eq!(
        structure.relations()[1].tuples().iter().collect::<Vec<_>>(),
        [[0, 1], [1, 0]]
    );
}

#[test]
fn random_structures_come_back_with_their_tables_and_elements() {
    let mut rng = Rng::with_seed(2);
    for shape in [
        Shape::AWKWARD,
        Shape {
            size: 9..=13,
            ..Shape::SMALL
        },
    ]
    .iter()
    .cycle()
    .take(120)
    {
        let structure = Shape {
            relation_arity: 1..=3,
            ..shape.clone()
        }
        .structure(&mut rng);
        let text = written(std::slice::from_ref(&structure));
        let spaced = text.replace(' ', " \t").replace('\n', " # note\r\n");
        for copy in [last(&text), last(&spaced)] {
            assert!(
                same_tables(&copy, &structure) && copy.elements() == structure.elements(),
                "{text}"
            );
        }
    }
}

#[test]
fn stray_punctuation_is_skipped() {
    assert_eq!(last("0 1\nT 1 1\n0\n\"\"\n\"\n"), last("0 1\nT 1 1\n0"));
}

#[test]
fn faults_are_named_and_placed() {
    assert_refused(&[
        ("0 1\nf 1\n0 1\n", 3, "after 1 of 2 rows"),
        ("0 1\nf 1\n0 1\nT 1 1\n0\n", 4, "only 1 of 2 rows"),
        ("0 1\nf 1\n0 1\n0 0\n", 4, "twice"),
        ("0 1\nT 1 2\n0 1\n1 1\n", 4, "more than its 1 rows"),
        (
            "0 1\nT 2 2\n0 1\n0 2\n",
            4,
            "`2` in relation `T` is not in the universe",
        ),
        ("0 1\nR 1 0\n0\n", 2, "arity 0"),
        ("0 1\nT(x,x) eq(x,x)\n", 2, "declared twice"),
        ("0 1\n@random_delete_tuples(1)\nT(x) eq(x,x)\n", 2, "random"),
        ("0 1\nf 29\n", 2, "limit"),
        ("0 1\nf 28\n0\n", 2, "too soon"),
        ("'a' \"a\"\n", 1, "twice"),
    ]);
}

#[test]
fn other_files_of_numbers_are_not_claimed() {
    for text in [
        "2\n2\n0\n1\n",
        "1 2\n2 1\n",
        "0 1 2\n1 2 0\n2 0 1\n",
        "[[1]]",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}
