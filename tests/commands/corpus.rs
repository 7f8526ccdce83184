//! Real files of other programs, where they lie beside the checkout in `../shared`.
//!
//! `FILE.expected.jsonl` holds the tables of a file that must be read, and `FILE.refused` marks
//! one that must not. Without that directory these tests have nothing to do.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::support::{Sandbox, files, json_lines, root};

fn shared() -> Option<PathBuf> {
    let shared = root().join("../shared");
    let is_there = shared.join("corpus").is_dir();
    if !is_there {
        eprintln!("skipped: there is no {}", shared.display());
    }
    is_there.then_some(shared)
}

fn beside(file: &Path, suffix: &str) -> Option<PathBuf> {
    Some(PathBuf::from(format!("{}.{suffix}", file.display()))).filter(|path| path.exists())
}

fn expected(file: &Path) -> Option<Vec<Value>> {
    let mut text = String::new();
    match beside(file, "expected.jsonl") {
        Some(plain) => text = fs::read_to_string(plain).unwrap(),
        None => {
            let packed = fs::File::open(beside(file, "expected.jsonl.gz")?).unwrap();
            flate2::read::GzDecoder::new(packed)
                .read_to_string(&mut text)
                .unwrap();
        }
    }
    Some(json_lines(&text))
}

/// A canonical structure in the shape of `expected`, which has no name where the file gives none.
fn comparable(found: &Value, expected: &Value) -> Value {
    let symbols = |kind: &str, content: &str| {
        let symbols = found[kind].as_array().into_iter().flatten().enumerate();
        let symbol = |(at, symbol): (usize, &Value)| {
            let name = Some(&symbol["name"]).filter(|_| !expected[kind][at]["name"].is_null());
            json!({"name": name, "arity": symbol["arity"], content: symbol[content]})
        };
        Value::from_iter(symbols.map(symbol))
    };
    json!({
        "size": found["elements"].as_array().unwrap().len(),
        "operations": symbols("operations", "table"),
        "relations": symbols("relations", "tuples"),
    })
}

/// What is wrong with reading `file` as `format`, if anything.
fn fault(sandbox: &Sandbox, format: &str, file: &Path) -> Option<String> {
    let (expected, is_refused) = (expected(file), beside(file, "refused").is_some());
    if expected.is_none() && !is_refused {
        return None;
    }
    let command = format!("qfconv {format} '{}'", file.display());
    let ran = sandbox.run(&command);
    let is_right = match expected {
        None => {
            let name = file.file_name().unwrap().to_str().unwrap();
            ran.status == 2
                && ran.stderr.contains(name)
                && !ran.stderr.contains("cannot tell the format")
        }
        Some(expected) => {
            let found = json_lines(&ran.stdout);
            let is_same = |(found, expected)| comparable(found, expected) == *expected;
            ran.status == 0
                && found.len() == expected.len()
                && found.iter().zip(&expected).all(is_same)
        }
    };
    (!is_right).then(|| format!("{command}: status {}\n{}", ran.status, ran.stderr))
}

#[test]
fn every_file_is_read_exactly_or_refused() {
    let Some(shared) = shared() else { return };
    let (sandbox, mut faults) = (Sandbox::new(), Vec::new());
    for directory in files(&shared.join("corpus"))
        .iter()
        .filter(|path| path.is_dir())
    {
        let format = directory.file_name().unwrap().to_str().unwrap();
        for file in files(directory) {
            faults.extend(
                [format, "auto"]
                    .iter()
                    .filter_map(|format| fault(&sandbox, format, &file)),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_mace4_output_and_question_is_answered_with_evidence_that_holds() {
    let Some(shared) = shared() else { return };
    let with_extension = |directory: &str, extension: &'static str| {
        let files = files(&shared.join(directory)).into_iter();
        files.filter(move |file| file.extension().is_some_and(|found| found == extension))
    };
    let outputs = with_extension("corpus/mace4", "out").filter(|file| expected(file).is_some());
    let sandbox = Sandbox::new();
    for file in outputs.chain(with_extension("questions", "json")) {
        let file = file.display();
        let decide =
            format!("qfconv auto '{file}' | qfdecide --effort fast --format json > results");
        sandbox.run(&decide).expect(&[0, 1]);
        sandbox
            .run(&format!("qfcheck '{file}' results"))
            .expect(&[0]);
    }
}
