use boon::{Compiler, Schemas};
use qfdef_samples::{Rng, Shape};

use crate::{CHAIN, read, written};

fn validator() -> impl Fn(&str) -> bool {
    const NAME: &str = "urn:qfdef:structure";
    let schema = include_str!("../../../../../formats/structure.schema.json");
    let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
    compiler
        .add_resource(NAME, schema.parse().unwrap())
        .unwrap();
    let index = compiler.compile(NAME, &mut schemas).unwrap();
    move |text| schemas.validate(&text.parse().unwrap(), index).is_ok()
}

#[test]
fn the_example_is_valid_and_canonical_but_for_its_line_breaks() {
    let specification = include_str!("../../../../../formats/json.md");
    let example = specification
        .split("```json\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert!(validator()(example));
    assert_eq!(written(&read(example).unwrap()), example.replace("\n ", ""));
}

#[test]
fn the_schema_takes_what_is_written_and_not_what_is_refused() {
    let (is_valid, mut rng) = (validator(), Rng::with_seed(4));
    assert!(is_valid(CHAIN));
    for _ in 0..50 {
        assert!(is_valid(&written(&[Shape::AWKWARD.structure(&mut rng)])));
    }
    let faults = [
        ("\"qf\":1", "\"qf\":2"),
        ("\"top\"", "\"bot\""),
        ("[1]", "[-1]"),
        ("\"tuples\"", "\"rows\""),
    ];
    for (good, bad) in faults {
        let text = CHAIN.replacen(good, bad, 1);
        assert!(!is_valid(&text) && read(&text).is_err(), "{text}");
    }
}
