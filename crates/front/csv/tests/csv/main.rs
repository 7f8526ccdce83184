//! Tests of Cayley tables in CSV.

mod layouts;
mod refusals;
mod writing;

use qfdef_csv::FORMAT;
use qfdef_ir::Structure;
use qfdef_source::{ReadOptions, Source, WriteOptions};

fn read_with(text: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Vec<Structure>, String> {
    let entries = FORMAT.read(Source::from_bytes("in", text.as_ref()), options);
    entries
        .map(|entry| Ok(entry.map_err(|error| error.to_string())?.structure))
        .collect()
}

fn read(text: impl AsRef<[u8]>) -> Result<Vec<Structure>, String> {
    read_with(text, &ReadOptions::default())
}

/// The text as the writer would put it.
fn normalised(text: &str) -> String {
    let structures = read(text).unwrap_or_else(|error| panic!("{error}"));
    let (bytes, _) = FORMAT
        .to_bytes(&structures, &WriteOptions::default())
        .unwrap();
    String::from_utf8(bytes).unwrap()
}
