//! What the tests of the text, YAML and `.model` formats share. Each names its format, its
//! specification, and the fence of the examples there.

use qfdef_ir::Structure;
use qfdef_samples::fuzz;
use qfdef_source::{ReadError, ReadOptions, Source, WriteOptions};

use super::{FENCE, FORMAT, SPECIFICATION};

pub(crate) fn read(text: impl Into<Vec<u8>>) -> Result<Vec<Structure>, ReadError> {
    let entries = FORMAT.read(Source::from_bytes("input", text), &ReadOptions::default());
    entries.map(|entry| Ok(entry?.structure)).collect()
}

#[track_caller]
pub(crate) fn last(text: &str) -> Structure {
    read(text)
        .unwrap_or_else(|error| panic!("{error}"))
        .pop()
        .unwrap()
}

pub(crate) fn written(structures: &[Structure]) -> String {
    String::from_utf8(
        FORMAT
            .to_bytes(structures, &WriteOptions::default())
            .unwrap()
            .0,
    )
    .unwrap()
}

/// Each text must be refused at this line, with a message that has this cause.
#[track_caller]
pub(crate) fn assert_refused(cases: &[(&str, usize, &str)]) {
    for &(text, line, cause) in cases {
        let error = read(text).expect_err(cause);
        assert!(error.fault().to_string().contains(cause), "{error}");
        assert_eq!(error.position().unwrap().line, line, "{error}");
    }
}

pub(crate) fn examples() -> Vec<&'static str> {
    let blocks = SPECIFICATION.split(FENCE).skip(1);
    blocks
        .filter_map(|block| block.split("```").next())
        .collect()
}

#[test]
fn damaged_files_are_read_or_refused() {
    fuzz(1, 1000, &examples(), |bytes| {
        FORMAT.detect(&String::from_utf8_lossy(bytes));
        if let Err(error) = read(bytes) {
            assert!(error.to_string().starts_with("input:"));
        }
    });
}
