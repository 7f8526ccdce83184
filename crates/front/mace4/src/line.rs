//! What a line between models says, and whether a text is Mace4's at all.

use qfdef_source::{Confidence, leading_number};

use crate::names;
use crate::scanner::after_word;

/// The kinds of line that matter outside a model, told from the first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line<'a> {
    /// `===== TITLE =====`
    Banner(Banner),
    /// `% Mace4 (64) version ...`, which starts a run in TPTP mode.
    TptpHead,
    /// `% SZS status WORD`
    Status(&'a str),
    /// `% number = 7`, which comes before a listing or a TeX table.
    Number(usize),
    Comment,
    /// `interpretation(`
    Term,
    /// `% Interpretation of size 4`, which starts the tabular, raw and cooked styles.
    Listing(usize),
    /// ` f :`, the head of one table in a tabular style.
    Heading,
    Portable,
    Tex,
    Xml,
    Tptp,
    /// `list(interpretations).` or `end_of_list.`
    Wrapper,
    /// `formulas(...)`
    Theory,
    /// `function(` or `relation(`
    Table,
    Other,
}

impl<'a> Line<'a> {
    /// Classifies a line without leading white space.
    pub(crate) fn of(line: &'a str) -> Self {
        let calls = |words: &[&str]| {
            let mut rests = words.iter().filter_map(|word| after_word(line, word));
            rests.any(|rest| rest.trim_start().starts_with('('))
        };
        match line.as_bytes().first() {
            Some(b'=') if line.starts_with("=====") => Self::Banner(Banner::of(line)),
            Some(b'%') => Self::of_comment(line[1..].trim()),
            Some(b'[') => Self::Portable,
            _ if calls(&["interpretation"]) => Self::Term,
            _ if heading(line).is_some() => Self::Heading,
            _ if calls(&["fof"]) => Self::Tptp,
            _ if calls(&["function", "relation", "predicate"]) => Self::Table,
            _ if calls(&["formulas", "clauses"]) => Self::Theory,
            _ if calls(&["list", "terms"]) || after_word(line, "end_of_list").is_some() => {
                Self::Wrapper
            }
            _ if line.starts_with("\\begin{table}") => Self::Tex,
            _ if line.starts_with("<?xml") || line.starts_with("<interp") => Self::Xml,
            _ => Self::Other,
        }
    }

    fn of_comment(text: &'a str) -> Self {
        let number =
            after_word(text, "number").and_then(|rest| rest.trim_start().strip_prefix('='));
        if let Some(size) = number_after(text, "Interpretation of size") {
            Self::Listing(size)
        } else if let Some(number) = number.and_then(|rest| number_after(rest, "")) {
            Self::Number(number)
        } else if let Some(status) = after_word(text, "SZS status ") {
            Self::Status(status.split(' ').next().unwrap_or(status))
        } else if after_word(text, "Mace4 (").is_some() {
            Self::TptpHead
        } else {
            Self::Comment
        }
    }
}

/// The banners of a full output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Banner {
    Mace4,
    Prover9,
    Input,
    /// The formulas that are not clauses.
    Formulas,
    Clauses,
    DomainSize(usize),
    Model,
    EndOfModel,
    Other,
}

impl Banner {
    fn of(line: &str) -> Self {
        const TITLES: [(&str, Banner); 7] = [
            ("MODEL", Banner::Model),
            ("end of model", Banner::EndOfModel),
            ("Mace4", Banner::Mace4),
            ("Prover9", Banner::Prover9),
            ("INPUT", Banner::Input),
            ("PROCESS NON-CLAUSAL FORMULAS", Banner::Formulas),
            ("CLAUSES FOR SEARCH", Banner::Clauses),
        ];
        let title = line
            .trim_start_matches('=')
            .split('=')
            .next()
            .unwrap_or_default()
            .trim();
        match TITLES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(title))
        {
            Some(&(_, banner)) => banner,
            None => number_after(title, "DOMAIN SIZE").map_or(Self::Other, Self::DomainSize),
        }
    }
}

/// The number that follows `words` at the start of `text`, however they are spaced.
pub(crate) fn number_after(text: &str, words: &str) -> Option<usize> {
    let rest = words.split(' ').try_fold(text, |rest, word| {
        Some(after_word(rest, word)?.trim_start())
    })?;
    Some(leading_number(rest.as_bytes())?.0)
}

/// The symbol of a line `f : ...`, and what follows its colon.
pub(crate) fn heading(line: &str) -> Option<(&str, &str)> {
    let name = names::leading(line)?;
    let rest = line[name.len()..]
        .strip_prefix([' ', '\t'])?
        .trim_start()
        .strip_prefix(':')?;
    (!rest.starts_with('=')).then(|| (name, rest.trim()))
}

/// Only lines that Mace4 and interpformat alone print are signs of the format.
pub(crate) fn detect(head: &str) -> Confidence {
    if is_portable(head) {
        return Confidence::Yes;
    }
    let mut confidence = Confidence::No;
    let mut since_heading = usize::MAX;
    for text in head.lines().map(str::trim_start) {
        since_heading = since_heading.saturating_add(1);
        match Line::of(text) {
            Line::Heading => since_heading = 0,
            // A heading, column labels and a rule: a table pasted without its banners.
            Line::Other if since_heading == 2 && text.starts_with("--") => {
                confidence = Confidence::Maybe
            }
            Line::Term | Line::Listing(_) | Line::TptpHead => return Confidence::Yes,
            Line::Banner(Banner::Mace4 | Banner::DomainSize(_)) => return Confidence::Yes,
            Line::Tex if text.contains("% size ") => return Confidence::Yes,
            Line::Xml if text.contains("<interps") || text.contains("<interp ") => {
                return Confidence::Yes;
            }
            Line::Tptp if text.contains("interpretation-domains") => return Confidence::Yes,
            // These hold no model, and the reader says so better than "unknown format" would.
            Line::Theory | Line::Status(_) | Line::Banner(Banner::Prover9) => {
                confidence = Confidence::Maybe
            }
            _ => {}
        }
    }
    confidence
}

/// Whether `head` starts as `[[4, ["=(number,1)"` or `[[4, [], [[`, unlike any table of numbers.
fn is_portable(head: &str) -> bool {
    let tokens = head.chars().filter(|c| !c.is_whitespace()).take(40);
    let start: String = tokens.filter(|c| !c.is_ascii_digit()).collect();
    start.starts_with("[[,[\"") || start.starts_with("[[,[],[")
}
