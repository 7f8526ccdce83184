//! The GAP front end, through its `FORMAT`.

mod forms;
mod real_gap;
mod refusals;
mod writing;

use qfdef_gap::FORMAT;
use qfdef_ir::Structure;
use qfdef_source::{ReadOptions, Source};

const SPECIFICATION: &str = include_str!("../../../../../formats/gap.md");
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../..");

/// Everything that reading an input gave.
struct Outcome {
    structures: Vec<Structure>,
    notes: String,
    error: String,
}

fn read_with(input: impl AsRef<[u8]>, configure: impl FnOnce(&mut ReadOptions)) -> Outcome {
    let mut options = ReadOptions::default();
    configure(&mut options);
    let mut entries = FORMAT.read(Source::from_bytes("in", input.as_ref()), &options);
    let (mut structures, mut notes, mut error) = (Vec::new(), Vec::new(), String::new());
    for entry in &mut entries {
        match entry {
            Ok(entry) => {
                structures.push(entry.structure);
                notes.extend(entry.notes);
            }
            Err(fault) => error = fault.to_string(),
        }
    }
    notes.extend(entries.closing_notes());
    let notes = notes.iter().map(|note| format!("{note}\n")).collect();
    Outcome {
        structures,
        notes,
        error,
    }
}

fn read(input: impl AsRef<[u8]>) -> Outcome {
    read_with(input, |_| {})
}

impl Outcome {
    #[track_caller]
    fn accepted(self) -> Vec<Structure> {
        assert_eq!(self.error, "");
        self.structures
    }

    /// The structures as in `1 2: *=0110 e=0; ...`: the elements, then each table from 0.
    #[track_caller]
    fn summary(self) -> String {
        let summary = |structure: &Structure| {
            let mut text = structure.elements().join(" ") + ":";
            for op in structure.operations() {
                let table = String::from_iter(op.table().iter().map(ToString::to_string));
                text += &format!(" {}={table}", op.name());
            }
            for relation in structure.relations() {
                let tuples = Vec::from_iter(relation.tuples().iter());
                text += &format!(" {}={tuples:?}", relation.name());
            }
            text
        };
        Vec::from_iter(self.accepted().iter().map(summary)).join("; ")
    }
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/testdata/gap/{name}")).unwrap()
}

fn examples() -> Vec<&'static str> {
    let blocks = SPECIFICATION.split("```gap\n").skip(1);
    blocks
        .map(|block| block.split("```").next().unwrap())
        .collect()
}
