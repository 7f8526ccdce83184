use std::io::{self, Cursor, Read};

use qfdef_samples::{Rng, Shape};
use qfdef_source::Source;

use crate::{read, read_source, written};

/// Gives its bytes in pieces of random length, as a pipe may.
struct Pieces(Cursor<String>, Rng);

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.1.usize(1..100).min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn random_structures_survive_in_any_layout() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let structures = [(); 3].map(|()| Shape::AWKWARD.structure(&mut rng));
        let lines = written(&structures);
        // This sorts the fields by name, which puts most before those they depend on.
        let values = lines
            .lines()
            .map(|line| line.parse::<serde_json::Value>().unwrap());
        let pretty: String = values.map(|value| format!("{value:#}\n")).collect();
        for text in [lines, pretty] {
            assert_eq!(read(&text).unwrap(), structures);
            let pipe = Pieces(Cursor::new(text), rng.fork());
            assert_eq!(read_source(Source::new("in", pipe)).unwrap(), structures);
        }
    }
}

#[test]
fn long_lists_survive_with_and_without_spaces() {
    let mut rng = Rng::with_seed(3);
    for (size, arity) in [(1200, 1), (130, 2), (25, 3), (3, 9)] {
        let shape = Shape {
            size: size..=size,
            operations: 1..=1,
            operation_arity: arity..=arity,
            relations: 4..=4,
            relation_arity: arity..=arity,
            ..Shape::SMALL
        };
        let structures = [shape.structure(&mut rng)];
        let line = written(&structures);
        assert_eq!(read(line.replace(',', ", ")).unwrap(), structures);
        assert_eq!(read(line).unwrap(), structures);
    }
}
