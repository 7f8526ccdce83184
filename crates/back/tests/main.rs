//! Tests that all output formats share. `QFDEF_BLESS=1` rewrites the files in `golden/`.

mod cases;
mod documents;
mod golden;
mod pdflatex;
mod provers;
mod results;
mod specifications;

use std::path::Path;
use std::process::Command;

use qfdef_export::{Backend, ExportOptions};
use qfdef_ir::{Answer, Question};

type Case = (Question, Answer);

const BACKENDS: [Backend; 6] = [
    qfdef_report::BACKEND,
    qfdef_results::BACKEND,
    qfdef_latex::BACKEND,
    qfdef_smtlib::BACKEND,
    qfdef_prover9::BACKEND,
    qfdef_tptp::BACKEND,
];

fn options(change: impl FnOnce(&mut ExportOptions)) -> ExportOptions {
    let mut options = ExportOptions::default();
    change(&mut options);
    options
}

fn export_with(backend: Backend, options: &ExportOptions, cases: &[Case]) -> String {
    let mut document = backend.document(options, Vec::new());
    for (question, answer) in cases {
        document.write(question, answer).unwrap();
    }
    String::from_utf8(document.finish().unwrap()).unwrap()
}

fn export(backend: Backend, cases: &[Case]) -> String {
    export_with(backend, &ExportOptions::default(), cases)
}

fn bare(backend: Backend, cases: &[Case]) -> String {
    export_with(backend, &options(|o| o.formula_only = true), cases)
}

/// Runs a command on `text`, saved as `file` in a folder of its own, and returns all it prints.
fn run(command: &str, file: &str, text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    let mut words = command.split(' ');
    let program = words.next().unwrap();
    let output = Command::new(program)
        .args(words)
        .arg(file)
        .current_dir(&folder)
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

/// A file, by its path from this package.
fn contents(path: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
