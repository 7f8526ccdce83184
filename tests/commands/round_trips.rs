//! Any format to any other, through the table of formats.

use std::io::Cursor;

use qfdef::{FORMATS, Format, Reader, Structure, WriteError, WriteOptions};
use qfdef_samples::{Names, Rng, Shape, same_tables};

const ROUNDS: usize = 12;

/// What `auto` reads from the file, or nothing if the format refuses the structure.
fn through(format: Format, structure: &Structure) -> Option<Structure> {
    let (bytes, notes) = match format.to_bytes([structure], &WriteOptions::default()) {
        Err(WriteError::CannotHold { .. }) => return None,
        written => written.unwrap(),
    };
    let file = format!("{}:\n{}", format.name(), String::from_utf8_lossy(&bytes));
    let entries = Reader::default().read("file", Cursor::new(bytes));
    let entries = entries.and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let [entry] = <[_; 1]>::try_from(entries.unwrap_or_else(|e| panic!("{file}\n{e}"))).unwrap();
    assert!(
        same_tables(structure, &entry.structure),
        "tables changed in {file}"
    );
    if notes.is_empty() {
        assert_eq!(
            names(structure),
            names(&entry.structure),
            "names changed silently in {file}"
        );
    }
    Some(entry.structure)
}

fn names(structure: &Structure) -> (&[String], Vec<&str>) {
    (
        structure.elements(),
        structure.symbols().map(|symbol| symbol.name()).collect(),
    )
}

/// Shapes from a lone binary table, which every format holds, to all that the IR does.
fn shapes(names: Names) -> [Shape; 3] {
    let all = Shape {
        names,
        ..Shape::SMALL
    };
    let algebra = Shape {
        relations: 0..=0,
        ..all.clone()
    };
    let magma = Shape {
        operations: 1..=1,
        operation_arity: 2..=2,
        ..algebra.clone()
    };
    [magma, algebra, all]
}

#[test]
fn tables_survive_every_pair_of_formats_and_names_change_only_with_a_note() {
    let mut rng = Rng::with_seed(1);
    let shapes = [Names::Numbered, Names::Plain, Names::Awkward]
        .map(shapes)
        .concat();
    for &first in FORMATS {
        for &second in FORMATS {
            let samples = (0..ROUNDS)
                .flat_map(|_| &shapes)
                .map(|shape| shape.structure(&mut rng));
            let survivors = samples.filter_map(|sample| through(second, &through(first, &sample)?));
            let pair = [first, second].map(|format| format.name());
            assert!(
                survivors.count() >= ROUNDS,
                "{pair:?} refuse nearly everything"
            );
        }
    }
}
