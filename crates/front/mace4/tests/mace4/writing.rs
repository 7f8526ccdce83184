use qfdef_ir::{Structure, StructureBuilder};
use qfdef_mace4::FORMAT;
use qfdef_samples::{Rng, Shape, same_tables};
use qfdef_source::WriteOptions;

use crate::read;

fn written(structures: &[Structure], style: &str) -> (String, String) {
    let mut options = WriteOptions::default();
    options.style = Some(style.to_owned());
    let (bytes, notes) = FORMAT.to_bytes(structures, &options).unwrap();
    (
        String::from_utf8(bytes).unwrap(),
        notes.iter().map(ToString::to_string).collect(),
    )
}

#[test]
fn random_structures_survive_and_each_new_name_is_told() {
    let mut rng = Rng::with_seed(1);
    for style in FORMAT.styles().iter().cycle().take(300) {
        let structures = [(); 2].map(|()| Shape::AWKWARD.structure(&mut rng));
        let (text, notes) = written(&structures, style);
        let again = read(&text).accepted();
        assert_eq!(again.len(), 2);
        for (before, after) in structures.iter().zip(&again) {
            assert!(same_tables(before, after), "{text}");
            for (old, new) in before.symbols().zip(after.symbols()) {
                assert!(
                    old.name() == new.name() || notes.contains(new.name()),
                    "{notes}"
                );
            }
        }
    }
}

#[test]
fn names_that_mace4_would_misread_are_quoted() {
    let mut builder = StructureBuilder::numbered("", 1, 0).unwrap();
    for (name, arity) in [
        ("zero", 0),
        ("\"zero\"", 0),
        ("v", 2),
        ("-", 2),
        ("0", 0),
        ("é", 1),
    ] {
        builder.operation(name, arity, vec![0]).unwrap();
    }
    let again = read(written(&[builder.build().unwrap()], "standard").0).accepted();
    let names: Vec<&str> = again[0].symbols().map(|symbol| symbol.name()).collect();
    assert_eq!(
        names,
        ["\"zero_2\"", "\"zero\"", "v", "\"-\"", "\"0\"", "\"é\""]
    );
}

#[test]
fn the_example_of_the_specification_is_what_is_written() {
    let specification = include_str!("../../../../../formats/mace4.md");
    let example = specification
        .split("```mace4\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_eq!(
        written(&read(example).accepted(), "standard2"),
        (example.to_owned(), String::new())
    );
}
