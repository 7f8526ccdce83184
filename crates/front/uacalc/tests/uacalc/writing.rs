//! What is written is read back.

use qfdef_ir::Structure;
use qfdef_samples::{Rng, Shape, same_tables};
use qfdef_source::{Note, WriteError, WriteOptions};
use qfdef_uacalc::FORMAT;

use crate::{example, read};

const ALGEBRAS: Shape = Shape {
    relations: 0..=0,
    ..Shape::AWKWARD
};

fn written(structures: &[Structure], style: &str) -> Result<(Vec<u8>, Vec<Note>), WriteError> {
    let mut options = WriteOptions::default();
    options.style = Some(style.to_owned());
    FORMAT.to_bytes(structures, &options)
}

#[test]
fn random_algebras_come_back_and_renaming_is_noted() {
    let mut rng = Rng::with_seed(1);
    for count in (1..=3).cycle().take(150) {
        let structures = Vec::from_iter((0..count).map(|_| ALGEBRAS.structure(&mut rng)));
        let (bytes, notes) = written(&structures, "ua").unwrap();
        let back = Vec::from_iter(
            read(bytes)
                .unwrap()
                .into_iter()
                .map(|entry| entry.structure),
        );
        assert_eq!(back.len(), count);
        assert!(back.iter().zip(&structures).all(|(a, b)| same_tables(a, b)));
        assert_eq!(back == structures, notes.is_empty(), "{notes:?}");
    }
}

#[test]
fn random_algebras_come_back_from_alg_files() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let structures = [ALGEBRAS.structure(&mut rng)];
        let (bytes, _) = written(&structures, "alg").unwrap();
        assert!(same_tables(
            &read(bytes).unwrap()[0].structure,
            &structures[0]
        ));
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut rng = Rng::with_seed(3);
    let related = Shape {
        relations: 1..=1,
        ..Shape::SMALL
    }
    .class(&mut rng, 1);
    for (structures, style, what) in [
        (&related, "ua", "the relation `R0`"),
        (&related, "alg", "the relation `R0`"),
        (&ALGEBRAS.class(&mut rng, 2), "alg", "a second algebra"),
    ] {
        assert!(
            written(structures, style)
                .unwrap_err()
                .to_string()
                .contains(what)
        );
    }
}

#[test]
fn the_specification_shows_what_is_written() {
    let structures = [read(example("xml")).unwrap().remove(0).structure];
    assert_eq!(
        written(&structures, "ua").unwrap().0,
        example("xml").as_bytes()
    );
    assert_eq!(
        written(&structures, "alg").unwrap().0,
        example("alg").as_bytes()
    );
}
