//! Tests of the Mace4 front end, mostly on what the real programs printed.

mod refusals;
mod runs;
mod styles;
mod writing;

use qfdef_ir::Structure;
use qfdef_mace4::FORMAT;
use qfdef_source::{ReadOptions, Source};

/// The files of `testdata/mace4/styles` that hold the two models of one theory in full.
const STYLES: [&str; 9] = [
    "full.out",
    "verbose_tabular.out",
    "standard.txt",
    "standard2.txt",
    "portable.txt",
    "tabular.txt",
    "raw.txt",
    "cooked.txt",
    "interps.xml",
];

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/../../../testdata/mace4/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn style(name: &str) -> String {
    sample(&format!("styles/{name}"))
}

/// All that reading an input gave.
#[derive(Debug, Default)]
struct Outcome {
    structures: Vec<Structure>,
    notes: String,
    error: Option<String>,
}

impl Outcome {
    #[track_caller]
    fn accepted(self) -> Vec<Structure> {
        assert_eq!(self.error, None);
        self.structures
    }
}

fn read_with(text: impl AsRef<[u8]>, options: &ReadOptions) -> Outcome {
    let mut entries = FORMAT.read(Source::from_bytes("in", text.as_ref()), options);
    let (mut outcome, mut notes) = (Outcome::default(), Vec::new());
    for entry in &mut entries {
        match entry {
            Ok(entry) => {
                outcome.structures.push(entry.structure);
                notes.extend(entry.notes);
            }
            Err(error) => outcome.error = Some(error.to_string()),
        }
    }
    notes.extend(entries.closing_notes());
    outcome.notes = notes.iter().map(|note| format!("{note}\n")).collect();
    outcome
}

fn read(text: impl AsRef<[u8]>) -> Outcome {
    read_with(text, &ReadOptions::default())
}

/// Whether each symbol of `part` is one of `whole`, with the same values.
fn is_reduct(part: &Structure, whole: &Structure) -> bool {
    part.size() == whole.size()
        && part
            .symbols()
            .all(|symbol| whole.symbol(symbol.name()) == Some(symbol))
}

fn proposition_is_relation() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.relations.push("P".to_owned());
    options
}
