//! Tests of reading and writing.

use qfdef_samples::{Rng, Shape};
use qfdef_source::Confidence;
use qfdef_yaml::FORMAT;

use self::testing::{assert_refused, examples, last, read, written};

#[path = "../../testing.rs"]
mod testing;

const SPECIFICATION: &str = include_str!("../../../../formats/yaml.md");
const FENCE: &str = "```yaml\n";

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

#[test]
fn names_stay_as_they_were_typed() {
    let names = [
        "no", "1", "01", "~", "1.0", "0x1", "+1", "null", "True", "1e3",
    ];
    let list = names.join(", ");
    let structure = last(&format!(
        "Elements: [{list}]\noperations:\n\t1: [{list}]\n\tc: ~\n"
    ));
    assert_eq!(structure.elements(), names);
    assert_eq!(
        structure.operation("1").unwrap().table(),
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
    );
    assert_eq!(structure.operation("c").unwrap().table(), [3]);
}

#[test]
fn text_pasted_from_a_page_reads_as_the_clean_one() {
    let clean = examples()[0];
    for pasted in [
        format!("```yaml\n{clean}```\n"),
        format!("\n~~~\n{clean}~~~"),
        clean.replace(": ", ":\u{a0}"),
        clean.replace("elements:", "elements\u{a0}:"),
        clean.replace(' ', "\u{a0}"),
    ] {
        assert_eq!(FORMAT.detect(&pasted), Confidence::Yes, "{pasted}");
        assert_eq!(read(&*pasted).unwrap(), [last(clean)], "{pasted}");
    }
    assert_eq!(
        read("```\nsize: 1\n```\n\n```yml\nsize: 2\n```")
            .unwrap()
            .len(),
        2
    );
    assert_refused(&[(
        "```yaml\nsize:\u{a0}1\ntargets:\u{a0}[R]\n```\n",
        3,
        "unknown symbol",
    )]);
}

#[test]
fn a_no_break_space_in_quotes_is_part_of_the_name() {
    let text = r#"elements:_["a_b",_'c''_d',_"\"_",_'''',_à]"#.replace('_', "\u{a0}");
    assert_eq!(
        last(&text).elements(),
        ["a\u{a0}b", "c'\u{a0}d", "\"\u{a0}", "'", "à"]
    );
}

#[test]
fn faults_are_named_and_placed() {
    let level = |at: usize| format!("a{0}: &a{0} [{1}]\n", at + 1, format!("*a{at},").repeat(9));
    let bomb = format!(
        "{{a0: &a0 [x], {}}}",
        (0..12).map(level).collect::<String>().replace('\n', ", ")
    );
    assert_refused(&[
        (
            "size: 1\n---\nsize: 2\noperations:\n  f:\n    - [0, 1]\n    - [1]\n",
            7,
            "1 entries where 2",
        ),
        (
            "size: 2\noperations:\n  f:\n    - 0\n    - 2\n",
            5,
            "outside the universe",
        ),
        (
            "size: 1\noperations:\n  f: 0\n  f: 0\n",
            4,
            "duplicate symbol",
        ),
        ("size: 1\noperations:\n  *: [[0]]\n", 3, "double quotes"),
        ("size: 1\ntargets: [R]\n", 2, "unknown symbol"),
        ("size: 1\noperation: {}\n", 2, "unknown key"),
        ("elements: [(0,1), (2,3)]\n", 1, "at its comma"),
        ("novel: 1\nqf: 2\n", 2, "version 2"),
        (
            &format!("elements: {}", "[".repeat(100_000)),
            1,
            "limit of 128",
        ),
        (&bomb, 1, "aliases expand"),
    ]);
}

#[test]
fn the_schema_accepts_the_examples_and_what_is_written() {
    let mut schemas = boon::Schemas::new();
    let mut compiler = boon::Compiler::new();
    let schema =
        serde_json::from_str(include_str!("../../../../formats/yaml.schema.json")).unwrap();
    compiler.add_resource("yaml.schema.json", schema).unwrap();
    let schema = compiler.compile("yaml.schema.json", &mut schemas).unwrap();
    let is_valid = |text: &str| {
        schemas
            .validate(&serde_yaml::from_str(text).unwrap(), schema)
            .is_ok()
    };
    let mut rng = Rng::with_seed(3);
    let random = (0..50).map(|_| written(&[Shape::AWKWARD.structure(&mut rng)]));
    for text in examples().into_iter().map(str::to_owned).chain(random) {
        assert!(is_valid(&text), "{text}");
    }
    assert!(!is_valid("name: A") && !is_valid("size: 2\nrelations: {R: {rows: []}}"));
}
