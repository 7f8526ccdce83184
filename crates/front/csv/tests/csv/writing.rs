use qfdef_csv::FORMAT;
use qfdef_samples::{Rng, Shape, same_tables};
use qfdef_source::WriteOptions;

use crate::read;

#[test]
fn random_binary_algebras_survive_in_each_style() {
    let shape = Shape {
        operations: 1..=3,
        operation_arity: 2..=2,
        relations: 0..=0,
        ..Shape::AWKWARD
    };
    let mut rng = Rng::with_seed(1);
    let mut options = WriteOptions::default();
    for style in FORMAT.styles().iter().cycle().take(300) {
        options.style = Some((*style).to_owned());
        let structures = [(); 2].map(|()| shape.structure(&mut rng));
        let (bytes, notes) = FORMAT.to_bytes(&structures, &options).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let again = read(&text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(again.len(), 2, "{text}");
        let renamed = notes
            .iter()
            .any(|note| note.to_string().starts_with("renamed elements"));
        for (before, after) in structures.iter().zip(&again) {
            assert!(same_tables(before, after), "{text}");
            assert!(renamed || before.elements() == after.elements(), "{text}");
        }
    }
}

#[test]
fn what_is_no_binary_operation_is_refused() {
    let shape = Shape {
        relations: 1..=1,
        relation_arity: 2..=2,
        ..Shape::SMALL
    };
    let structure = shape.structure(&mut Rng::with_seed(1));
    let error = FORMAT
        .to_bytes([&structure], &WriteOptions::default())
        .unwrap_err();
    assert!(
        error.to_string().contains("`R0` (a relation of arity 2)"),
        "{error}"
    );
}
