//! The text format of qfdef, for typing in an algebra as one would write it on a blackboard.
//!
//! ```
//! use qfdef_source::{ReadOptions, Source};
//!
//! let text = "
//!     algebra Z6
//!     elements 0..5
//!     x + y := (x + y) mod 6
//!     target Even(x) := exists y (y + y = x)
//! ";
//! for entry in qfdef_text::FORMAT.read(Source::from_bytes("z6.qf", text), &ReadOptions::default()) {
//!     assert_eq!(entry?.structure.relations()[0].tuples().len(), 3);
//! }
//! # Ok::<(), qfdef_source::ReadError>(())
//! ```

mod arithmetic;
mod definition;
mod draft;
mod fault;
mod lines;
mod order;
mod poset;
mod product;
mod program;
mod read;
mod syntax;
mod table;
mod write;

use qfdef_source::{Confidence, Format};

use syntax::Rule;

/// The text format.
pub const FORMAT: Format = Format::new(
    "text",
    "our format for typing: Cayley tables, covering pairs, terms and arithmetic",
    detect,
    |source, _| read::entries(source),
    |_| Box::<write::Statements>::default(),
);

/// The version of the format that is written, and the newest that is read.
const VERSION: usize = 1;
/// The most lines, and the most bytes of each, that are parsed to tell the format.
const DETECTION_LINES: usize = 300;
const DETECTION_BYTES: usize = 2000;

/// The first statement must be ours, and some statement must be one that no other format has.
fn detect(head: &str) -> Confidence {
    let lines = head
        .lines()
        .map(|line| lines::content(&line[..line.floor_char_boundary(DETECTION_BYTES)]).trim());
    let mut claims = lines
        .filter(|line| !line.is_empty() && !table::is_rule(line))
        .take(DETECTION_LINES)
        .map(claim);
    match claims.next() {
        None | Some(Confidence::No) => Confidence::No,
        Some(Confidence::Yes) => Confidence::Yes,
        Some(_) if claims.any(|claim| claim == Confidence::Yes) => Confidence::Yes,
        Some(_) => Confidence::Maybe,
    }
}

fn claim(line: &str) -> Confidence {
    let keyword = syntax::leading_keyword(line).unwrap_or_default();
    let rest = line[keyword.len()..].trim_start();
    // YAML has `elements: [a, b]`, a spreadsheet's title ends in empty cells, and GAP has a prompt.
    let is_foreign = rest.trim_start_matches([':', '=', ' ']).starts_with('[')
        || rest.ends_with(",,")
        || rest.ends_with(";;")
        || line.starts_with("gap>");
    let statement = syntax::statement(line).ok();
    let has = |rule| {
        statement.iter().any(|pair| {
            pair.clone()
                .into_inner()
                .flatten()
                .any(|part| part.as_rule() == rule)
        })
    };
    match statement.as_ref().map(pest::iterators::Pair::as_rule) {
        _ if is_foreign => Confidence::No,
        Some(Rule::version) => Confidence::Yes,
        Some(Rule::universe | Rule::marks) if !rest.starts_with(':') => Confidence::Yes,
        Some(Rule::order | Rule::chains) if has(Rule::below) => Confidence::Yes,
        Some(Rule::symbol)
            if has(Rule::definition) && !has(Rule::plain_head) && line.contains(":=") =>
        {
            Confidence::Yes
        }
        Some(Rule::symbol) if has(Rule::target_word) => Confidence::Yes,
        Some(Rule::symbol) if has(Rule::bar) => Confidence::Maybe,
        _ if keyword.is_empty() => Confidence::No,
        _ => Confidence::Maybe,
    }
}
