//! Tests of the canonical JSON format.

mod reading;
mod refusals;
mod round_trip;
mod specification;

use qfdef_ir::Structure;
use qfdef_json::FORMAT;
use qfdef_source::{ReadOptions, Source, WriteOptions};

const CHAIN: &str = r#"{"qf":1,"name":"C2","elements":["bot","top"],"operations":[{"name":"meet","arity":2,"table":[0,0,0,1]},{"name":"one","arity":0,"table":[1]}],"relations":[{"name":"le","arity":2,"tuples":[[0,0],[0,1],[1,1]]}],"targets":["le"],"auxiliary":["one"],"numerals":[0]}
"#;

fn read_source(source: Source) -> Result<Vec<Structure>, String> {
    let entries = FORMAT.read(source, &ReadOptions::default());
    entries
        .map(|entry| Ok(entry.map_err(|error| error.to_string())?.structure))
        .collect()
}

fn read(text: impl AsRef<[u8]>) -> Result<Vec<Structure>, String> {
    read_source(Source::from_bytes("in", text.as_ref()))
}

fn written(structures: &[Structure]) -> String {
    let (bytes, notes) = FORMAT
        .to_bytes(structures, &WriteOptions::default())
        .unwrap();
    assert_eq!(notes, []);
    String::from_utf8(bytes).unwrap()
}
