//! Finds the results in a text, one at a time.

use qfdef_ir::{Answer, Statement};
use qfdef_logic::{formula_text, written_name};
use qfdef_source::{ReadError, Source};
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::record::Record;
use crate::{Malformed, ResultsError, VERSION};

/// One saved result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// The line on which it begins, counted from 1.
    pub line: usize,
    /// What was asked.
    pub statement: Statement,
    /// What was answered. Nothing about it has been checked against a structure.
    pub answer: Result<Answer, Malformed>,
    /// The formula's `text` as a definition, if it is not the text that its nodes give. Someone
    /// may have edited it, so a check of the answer says nothing about it.
    pub reworded: Option<String>,
}

/// The results of one input. It ends after its first error.
#[derive(Debug)]
pub struct Results {
    source: Source,
    line: usize,
    any: bool,
    failed: bool,
}

/// Reads results as they arrive, whether each is on one line or spread over many. An input with
/// no result is an error.
pub fn read(source: Source) -> Results {
    Results {
        source,
        line: 1,
        any: false,
        failed: false,
    }
}

impl Iterator for Results {
    type Item = Result<Saved, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let next = self.next_result();
        (self.any, self.failed) = (true, next.is_err());
        next.transpose()
    }
}

impl Results {
    fn next_result(&mut self) -> Result<Option<Saved>, ReadError> {
        if !self.skip_space()? {
            let nothing = || self.source.error(ResultsError::NoResult);
            return if self.any { Ok(None) } else { Err(nothing()) };
        }
        if !self.source.text().starts_with('{') {
            return Err(self.source.error_at(0, ResultsError::NotJson));
        }
        let length = self.object_length()?;
        let record = parse(&self.source.text()[..length]);
        let mut record = record.map_err(|(offset, cause)| self.source.error_at(offset, cause))?;
        let text = record.take_text();
        let (line, (statement, answer)) = (self.line, record.into_parts());
        let reworded = text.and_then(|text| reworded(&text, answer.as_ref().ok()?));
        self.consume(length);
        Ok(Some(Saved {
            line,
            statement,
            answer,
            reworded,
        }))
    }

    /// Whether anything follows the white space.
    fn skip_space(&mut self) -> Result<bool, ReadError> {
        loop {
            let text = self.source.text();
            self.consume(text.len() - text.trim_start().len());
            if !self.source.text().is_empty() {
                return Ok(true);
            }
            if !self.source.fill()? {
                return Ok(false);
            }
        }
    }

    /// Reads up to the brace that closes the first, or to where it is clear that none does.
    fn object_length(&mut self) -> Result<usize, ReadError> {
        let (mut depth, mut in_string, mut escaped, mut length) = (0usize, false, false, 0);
        loop {
            for &byte in &self.source.text().as_bytes()[length..] {
                length += 1;
                match byte {
                    _ if escaped => escaped = false,
                    b'"' => in_string = !in_string,
                    b'\\' => escaped = in_string,
                    b'\n' if in_string => return Ok(length),
                    b'{' if !in_string => depth += 1,
                    b'}' if !in_string && depth == 1 => return Ok(length),
                    b'}' if !in_string => depth -= 1,
                    _ => {}
                }
            }
            if !self.source.fill()? {
                return Ok(length);
            }
        }
    }

    fn consume(&mut self, length: usize) {
        self.line += self.source.text()[..length].matches('\n').count();
        self.source.consume(length);
    }
}

fn reworded(text: &str, answer: &Answer) -> Option<String> {
    let Answer::Definable {
        formula: Some(formula),
        ..
    } = answer
    else {
        return None;
    };
    let variables = Vec::from_iter(formula.variables().iter().map(|name| written_name(name)));
    (text != formula_text(formula)).then(|| format!("Text({}) := {text}", variables.join(",")))
}

/// The fields that tell what an object is, whatever the shape of the others.
#[derive(Deserialize)]
struct Outline {
    qf: Option<u64>,
    elements: Option<IgnoredAny>,
    types: Option<IgnoredAny>,
}

/// The record, or the offset and the cause of its fault.
fn parse(text: &str) -> Result<Record, (usize, ResultsError)> {
    let error = match serde_json::from_str::<Record>(text) {
        Ok(record) => return version_fault(record.qf).map_or(Ok(record), |fault| Err((0, fault))),
        Err(error) => error,
    };
    if let Some(fault) = serde_json::from_str(text).ok().and_then(outline_fault) {
        return Err((0, fault));
    }
    if error.is_eof() {
        return Err((text.len(), ResultsError::CutShort));
    }
    let lines = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let mut message = error.to_string();
    message.truncate(message.rfind(" at line ").unwrap_or(message.len()));
    Err((offset, ResultsError::Invalid { message }))
}

fn outline_fault(outline: Outline) -> Option<ResultsError> {
    let structure = outline.elements.map(|_| "a structure");
    let found = structure.or(outline.types.map(|_| "a list of isomorphism types"));
    let other = found.map(|found| ResultsError::OtherRecord { found });
    outline.qf.and_then(version_fault).or(other)
}

fn version_fault(found: u64) -> Option<ResultsError> {
    match found {
        0 => Some(ResultsError::VersionZero),
        1..=VERSION => None,
        _ => Some(ResultsError::NewerVersion { found }),
    }
}
