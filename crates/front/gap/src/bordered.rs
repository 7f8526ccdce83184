//! Tables with borders, from `ShowMultiplicationTable`, `ShowAdditionTable` and SONATA.
//!
//! A label may have spaces in it, as `<identity> of ...` has. So the labels are taken from the
//! left of the rows, where a bar ends them, and the rest is cut into those.

use std::collections::BTreeSet;

use qfdef_ir::{Element, Structure, limits};
use qfdef_source::{Cause, ReadError, Source};
use rustc_hash::FxHashMap;

use crate::error::{Fault, GapError, excerpt};
use crate::lines::{Line, is_prompt};

pub(crate) struct Bordered {
    /// The offsets in the source of the header, and after the last row.
    pub(crate) at: usize,
    pub(crate) end: usize,
    pub(crate) symbol: String,
    pub(crate) labels: Vec<String>,
    pub(crate) entries: Vec<Element>,
}

impl Bordered {
    /// The table that `header` starts, if it starts one.
    pub(crate) fn read(source: &mut Source, header: &Line) -> Result<Option<Self>, ReadError> {
        let Some(mut end) = rule_after(source, header)? else {
            return Ok(None);
        };
        let mut words_left = halves(header).1.split_whitespace().count();
        let mut rows = Vec::new();
        while words_left > 0 {
            let row = Line::at(source, end)?;
            let Some(row) = row.filter(|row| row.text().contains('|') && !is_prompt(row.text()))
            else {
                let rows = rows.len();
                return Err(source.error_at(end.saturating_sub(1), GapError::MissingRows { rows }));
            };
            let label_words = halves(&row).0.split_whitespace().count();
            words_left = words_left.saturating_sub(label_words.max(1));
            end = row.end;
            rows.push(row);
        }
        let table = Self::parse(header, &rows, end);
        table.map(Some).map_err(|fault| fault.locate(source))
    }

    fn parse(header: &Line, rows: &[Line], end: usize) -> Result<Self, Fault> {
        let size = rows.len();
        limits::table_cells(size, 2).map_err(|cause| fault(header, header.text(), cause))?;
        let words = Vec::from_iter(rows.iter().map(|row| words(halves(row).0)));
        let labels = Labels::new(rows, &words)?;

        // Elements are in the order of the columns, which the rows need not have.
        let columns = labels.cut(header)?;
        let mut elements = vec![None; size];
        for (&row, element) in columns.iter().zip(0..) {
            if elements[row].replace(element).is_some() {
                return Err(repeated(header, &words[row]));
            }
        }
        let elements: Vec<Element> = elements.into_iter().flatten().collect();
        let mut entries = Vec::new();
        for &row in &columns {
            entries.extend(labels.cut(&rows[row])?.iter().map(|&label| elements[label]));
        }
        let symbol = Some(halves(header).0.trim()).filter(|corner| !corner.is_empty());
        Ok(Self {
            at: header.start(),
            end,
            symbol: symbol.unwrap_or("*").to_owned(),
            labels: columns.iter().map(|&row| words[row].join(" ")).collect(),
            entries,
        })
    }

    /// Whether this is a further operation of `structure`.
    pub(crate) fn fits(&self, structure: &Structure) -> bool {
        structure.elements() == self.labels && structure.symbol(&self.symbol).is_none()
    }
}

/// The rows, by the words of their labels.
struct Labels<'a> {
    rows: FxHashMap<&'a [&'a str], usize>,
    lengths: BTreeSet<usize>,
}

impl<'a> Labels<'a> {
    fn new(lines: &[Line], labels: &'a [Vec<&'a str>]) -> Result<Self, Fault> {
        let mut rows = FxHashMap::default();
        for (row, label) in labels.iter().enumerate() {
            if rows.insert(&label[..], row).is_some() {
                return Err(repeated(&lines[row], label));
            }
        }
        let lengths = labels.iter().map(Vec::len).filter(|&n| n > 0).collect();
        Ok(Self { rows, lengths })
    }

    /// The labels on the right of a line's bar, as row numbers. The longest that fits is taken.
    fn cut(&self, line: &Line) -> Result<Vec<usize>, Fault> {
        let words = words(halves(line).1);
        let (mut rest, mut labels) = (&words[..], Vec::new());
        while let [word, ..] = rest {
            let fit = |&length: &usize| Some((length, *self.rows.get(rest.get(..length)?)?));
            let Some((length, label)) = self.lengths.iter().rev().find_map(fit) else {
                let label = excerpt(word);
                return Err(fault(line, word, GapError::UnknownLabel { label }));
            };
            labels.push(label);
            rest = &rest[length..];
        }
        match (labels.len(), self.rows.len()) {
            (found, size) if found == size => Ok(labels),
            (found, size) => Err(fault(line, line.text(), GapError::Length { found, size })),
        }
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

fn halves(line: &Line) -> (&str, &str) {
    line.text().split_once('|').unwrap_or_default()
}

/// A fault at `part`, which is a slice of the line's text.
fn fault(line: &Line, part: &str, cause: impl Into<Cause>) -> Fault {
    let offset = part.as_ptr().addr() - line.text().as_ptr().addr();
    Fault::new(line.joined.origin(offset), cause)
}

fn repeated(line: &Line, label: &[&str]) -> Fault {
    let label = excerpt(&label.join(" "));
    fault(line, line.text(), GapError::RepeatedLabel { label })
}

pub(crate) fn is_rule(line: &str) -> bool {
    line.contains("--") && line.trim().bytes().all(|byte| b"-+".contains(&byte))
}

/// The offset after the rule under `line`, if that is a header.
fn rule_after(source: &mut Source, line: &Line) -> Result<Option<usize>, ReadError> {
    if !line.text().contains('|') {
        return Ok(None);
    }
    let rule = Line::at(source, line.end)?.filter(|rule| is_rule(rule.text()));
    Ok(rule.map(|rule| rule.end))
}

/// Passes over SONATA's legend, which looks like assignments, to the table that it explains.
pub(crate) fn skip_legend(source: &mut Source, mut offset: usize) -> Result<usize, ReadError> {
    while let Some(line) = Line::at(source, offset)? {
        if is_prompt(line.text()) || rule_after(source, &line)?.is_some() {
            break;
        }
        offset = line.end;
    }
    Ok(offset)
}
