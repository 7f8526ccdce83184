//! What is written is read back.

use qfdef_gap::FORMAT;
use qfdef_ir::{Structure, StructureBuilder};
use qfdef_samples::{Rng, Shape, same_tables};
use qfdef_source::{Confidence, WriteError, WriteOptions};

use crate::{examples, read};

pub(crate) fn written(structures: &[Structure], style: &str) -> Result<String, WriteError> {
    let mut options = WriteOptions::default();
    options.style = Some(style.to_owned());
    let (bytes, _) = FORMAT.to_bytes(structures, &options)?;
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn random_structures_come_back_unchanged() {
    let mut rng = Rng::with_seed(1);
    let structures = Vec::from_iter((0..200).map(|_| Shape::AWKWARD.structure(&mut rng)));
    let text = written(&structures, "record").unwrap();
    assert_eq!(FORMAT.detect(&text), Confidence::Yes);
    let outcome = read(text);
    assert_eq!(outcome.notes, "");
    assert!(outcome.accepted() == structures);
}

#[test]
fn marks_and_control_characters_come_back() {
    let mut builder = StructureBuilder::new("\0\r\x011", ["\\", "\\\n"]).unwrap();
    builder.operation("qf", 0, vec![1]).unwrap();
    builder.target("qf").auxiliary("qf").numeral(1).unwrap();
    let structures = [builder.build().unwrap()];
    assert_eq!(
        read(written(&structures, "record").unwrap()).accepted(),
        structures
    );
}

#[test]
fn bare_tables_hold_magmas_only() {
    let magmas = Shape {
        operations: 1..=1,
        operation_arity: 2..=2,
        relations: 0..=0,
        ..Shape::SMALL
    };
    let structures = magmas.class(&mut Rng::with_seed(2), 50);
    let text = written(&structures, "table").unwrap();
    assert_eq!(FORMAT.detect(&text), Confidence::Yes);
    let back = read(text).accepted();
    assert_eq!(back.len(), 50);
    assert!(back.iter().zip(&structures).all(|(a, b)| same_tables(a, b)));

    let refusal = written(&read(examples()[0]).accepted(), "table").unwrap_err();
    assert!(refusal.to_string().contains("one binary operation"));
}

#[test]
fn the_specification_shows_what_is_written() {
    let example = examples()[3];
    assert_eq!(
        written(&read(example).accepted(), "record").unwrap(),
        example
    );
}
