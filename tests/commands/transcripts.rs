//! Runs the `console` blocks of the manual and of `tests/transcripts`.
//!
//! A block holds commands for `sh`, each after `$ ` and continued on lines that start with `> `.
//! What follows a command is its output and its errors, then `[N]` unless its status is 0. A line
//! `...` stands for any lines. The commands of one page share a directory that holds `testdata`.
//! A block that opens with `console outside` needs other programs, and only `--ignored` runs it.
//!
//! `QFDEF_BLESS=1 cargo test --test commands transcripts` writes the actual output into the pages.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Sandbox, root};

const ELISION: &str = "...";

#[test]
fn the_transcripts_are_true() {
    run_pages(pages("tests/transcripts"), false);
}

#[test]
fn the_manual_is_true() {
    run_pages(manual(), false);
}

#[test]
#[ignore = "needs gap, parallel, pdflatex, prover9 and z3"]
fn the_manual_is_true_of_other_programs() {
    let needs_others = |page: &PathBuf| {
        fs::read_to_string(page)
            .unwrap()
            .contains("```console outside")
    };
    run_pages(manual().into_iter().filter(needs_others).collect(), true);
}

#[test]
fn the_manual_shows_the_library_example_that_is_run() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    assert!(read("docs/library.md").contains(&read("crates/qfdef/examples/divisibility.rs")));
}

#[test]
fn only_an_elision_matches_other_lines() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(matches(&["...", "a"], &["a"]));
    assert!(!matches(&["a", "...", "d"], &["a", "b", "c"]));
    assert!(!matches(&["a"], &["a", "b"]));
    assert!(!matches(&["a", "..."], &["a", "b", "[2]"]));
}

fn manual() -> Vec<PathBuf> {
    let readmes = ["README.md", "formats/README.md"].map(|page| root().join(page));
    readmes.into_iter().chain(pages("docs")).collect()
}

fn pages(directory: &str) -> Vec<PathBuf> {
    let mut pages = crate::support::files(&root().join(directory));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
}

fn run_pages(pages: Vec<PathBuf>, with_outside: bool) {
    assert!(!pages.is_empty());
    let faults: Vec<String> = pages
        .iter()
        .flat_map(|page| run_page(page, with_outside))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The differences between the page and what its commands do.
fn run_page(page: &Path, with_outside: bool) -> Vec<String> {
    let (sandbox, text) = (Sandbox::new(), fs::read_to_string(page).unwrap());
    let mut lines = text.lines().peekable();
    let (mut rewritten, mut faults, mut is_running) = (Vec::new(), Vec::new(), false);
    while let Some(line) = lines.next() {
        rewritten.push(line.to_owned());
        if line.starts_with("```") {
            is_running = line == "```console" || with_outside && line == "```console outside";
        }
        let Some(mut command) = line
            .strip_prefix("$ ")
            .filter(|_| is_running)
            .map(String::from)
        else {
            continue;
        };
        while let Some(more) = lines.next_if(|line| line.starts_with("> ") || *line == ">") {
            rewritten.push(more.to_owned());
            command = format!("{command}\n{}", more.get(2..).unwrap_or_default());
        }
        let is_output = |line: &&str| !line.starts_with("$ ") && *line != "```";
        let expected = Vec::from_iter(std::iter::from_fn(|| lines.next_if(is_output)));
        let actual = transcript(&sandbox, &command);
        if matches(
            &expected,
            &Vec::from_iter(actual.lines().map(str::trim_end)),
        ) {
            rewritten.extend(expected.into_iter().map(String::from));
        } else {
            let (page, expected) = (page.display(), expected.join("\n"));
            faults.push(format!(
                "{page}:\n$ {command}\n-- expected\n{expected}\n-- actual\n{actual}"
            ));
            rewritten.extend(actual.lines().map(|line| line.trim_end().to_owned()));
        }
    }
    if !faults.is_empty() && std::env::var_os("QFDEF_BLESS").is_some() {
        fs::write(page, rewritten.join("\n") + "\n").unwrap();
        faults.clear();
    }
    faults
}

fn transcript(sandbox: &Sandbox, command: &str) -> String {
    let ran = sandbox.run(&format!("exec 2>&1\n{command}"));
    match ran.status {
        0 => ran.stdout,
        status => format!("{}[{status}]\n", ran.stdout),
    }
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    let is_status =
        |line: &&str| line.trim_matches(['[', ']']).parse::<u8>().is_ok() && line.starts_with('[');
    match expected {
        [] => actual.is_empty(),
        [ELISION] => !actual.last().is_some_and(is_status),
        [ELISION, rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}
