//! From the text of statements to values.
//!
//! pest keeps a token for everything it matches, so rows of plain numbers are scanned first, and
//! the grammar sees a skeleton with one character for each.

use pest::Parser;
use pest::iterators::Pair;
use qfdef_ir::Element;
use qfdef_ir::limits::MAX_ELEMENTS;
use qfdef_source::{Separator, scan_elements};

use crate::error::{Fault, GapError, excerpt};
use crate::lines::{Spliced, string_end};
use crate::value::{Kind, Value};

/// The most items, other than plain numbers, in one statement.
pub(crate) const MAX_ITEMS: usize = 1 << 22;
/// The entries that the ranges of an input may stand for, however short it is.
pub(crate) const RANGE_ALLOWANCE: usize = 1 << 24;
/// What each byte of input adds to the allowance, so that a long stream does not use it up.
const RANGE_ENTRIES_PER_BYTE: usize = 16;

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

/// What stands before the value of a statement.
pub(crate) enum Head {
    Nothing,
    /// The variable that is assigned.
    Variable(String),
    /// Words such as `return` or `Table`.
    Label(String),
}

/// Parses the statements of one input.
pub(crate) struct Syntax {
    range_allowance: usize,
}

impl Syntax {
    pub(crate) fn new() -> Self {
        let range_allowance = RANGE_ALLOWANCE;
        Self { range_allowance }
    }

    pub(crate) fn statements(&mut self, joined: &Spliced) -> Result<Vec<(Head, Value)>, Fault> {
        let earned = RANGE_ENTRIES_PER_BYTE * joined.text.len();
        self.range_allowance = self.range_allowance.saturating_add(earned);
        let (skeleton, rows) = skeleton(joined)?;
        let pairs = Grammar::parse(Rule::statements, &skeleton.text).map_err(|_| {
            let code = excerpt(&joined.text);
            Fault::new(joined.origin(0), GapError::Code { code })
        })?;
        let mut values = Values {
            joined,
            skeleton: &skeleton,
            rows: rows.into_iter(),
            range_allowance: &mut self.range_allowance,
        };
        let statements = pairs.filter(|pair| pair.as_rule() == Rule::statement);
        statements.map(|pair| values.statement(pair)).collect()
    }
}

/// A scanned row, and the offset of its zero byte in the skeleton.
type Row = (usize, Vec<Element>);

fn skeleton(joined: &Spliced) -> Result<(Spliced, Vec<Row>), Fault> {
    let (text, bytes) = (&joined.text, joined.text.as_bytes());
    let (mut skeleton, mut rows) = (Spliced::default(), Vec::new());
    let (mut copied, mut offset, mut items) = (0, 0, 0);
    let mut entries = Vec::new();
    while let Some(plain) = bytes[offset..].iter().position(|b| b"[(\",;".contains(b)) {
        let at = offset + plain;
        offset = at + 1;
        if bytes[at] == b'"' {
            offset = string_end(bytes, at);
        } else if let Some(length) = row_length(&text[at..], &mut entries) {
            skeleton.push(&text[copied..at], copied);
            rows.push((skeleton.text.len(), entries.clone()));
            skeleton.push("\0", at);
            offset = at + length;
            copied = offset;
            continue;
        }
        items += 1;
        if items > MAX_ITEMS {
            return Err(Fault::new(joined.origin(at), GapError::TooManyItems));
        }
    }
    skeleton.push(&text[copied..], copied);
    Ok((skeleton, rows))
}

/// The length of the list of plain numbers that starts `text`, which it leaves in `entries`.
fn row_length(text: &str, entries: &mut Vec<Element>) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    entries.clear();
    let end = scan_elements(inside, Separator::Comma, 0..usize::MAX, usize::MAX, entries);
    let rest = inside[end..].trim_ascii_start().strip_prefix(']')?;
    Some(text.len() - rest.len())
}

/// Turns pairs into values, in the order of the text.
struct Values<'a> {
    joined: &'a Spliced,
    skeleton: &'a Spliced,
    rows: std::vec::IntoIter<Row>,
    range_allowance: &'a mut usize,
}

impl Values<'_> {
    fn statement(&mut self, pair: Pair<'_, Rule>) -> Result<(Head, Value), Fault> {
        let (head, value) = head_and_value(pair);
        let head = match head {
            None => Head::Nothing,
            Some(head) if head.as_rule() == Rule::variable => Head::Variable(head.as_str().into()),
            Some(head) => Head::Label(head.as_str().trim().into()),
        };
        Ok((head, self.value(value)?))
    }

    fn value(&mut self, pair: Pair<'_, Rule>) -> Result<Value, Fault> {
        let span = pair.as_span();
        let start = self.skeleton.origin(span.start());
        let at = self.joined.origin(start);
        let kind = match pair.as_rule() {
            Rule::row => {
                // Rows inside code are passed over.
                let row = self.rows.find(|&(place, _)| place == span.start());
                Kind::Row(row.map(|(_, entries)| entries).unwrap_or_default())
            }
            Rule::range => Kind::Row(self.range(pair).map_err(|cause| Fault::new(at, cause))?),
            Rule::list => {
                let items = pair.into_inner().map(|item| self.value(item));
                Kind::list(items.collect::<Result<_, _>>()?)
            }
            Rule::record => {
                let fields = pair.into_inner().map(|field| self.field(field));
                Kind::Record(fields.collect::<Result<_, _>>()?)
            }
            Rule::integer => Kind::Integer(integer(pair.as_str())),
            Rule::boolean => Kind::Boolean(pair.as_str().eq_ignore_ascii_case("true")),
            Rule::string => Kind::Text(unescaped(pair.as_str())),
            _ => {
                let code = &self.joined.text[start..self.skeleton.origin(span.end())];
                Kind::Code(code.trim().to_owned())
            }
        };
        Ok(Value { at, kind })
    }

    fn field(&mut self, pair: Pair<'_, Rule>) -> Result<(String, Value), Fault> {
        let (name, value) = head_and_value(pair);
        let name = match name.map_or("", |name| name.as_str()) {
            quoted if quoted.starts_with('"') => unescaped(quoted),
            plain => plain.to_owned(),
        };
        Ok((name, self.value(value)?))
    }

    /// The entries of `[ first .. last ]` or `[ first, second .. last ]`.
    fn range(&mut self, pair: Pair<'_, Rule>) -> Result<Vec<Element>, GapError> {
        let given = Vec::from_iter(pair.into_inner().map(|number| integer(number.as_str())));
        if !given.iter().all(|n| (0..=MAX_ELEMENTS as i64).contains(n)) {
            return Err(GapError::RangeTooWide);
        }
        let (first, last) = (given[0], given[given.len() - 1]);
        let step = if given.len() == 3 {
            given[1] - first
        } else {
            1
        };
        if (last - first).checked_rem(step) != Some(0) {
            return Err(GapError::RangeMissesEnd);
        }
        let length = ((last - first) / step + 1).max(0);
        let left = self.range_allowance.checked_sub(length as usize);
        *self.range_allowance = left.ok_or(GapError::RangesTooLong)?;
        Ok((0..length).map(|i| (first + i * step) as Element).collect())
    }
}

fn head_and_value(pair: Pair<'_, Rule>) -> (Option<Pair<'_, Rule>>, Pair<'_, Rule>) {
    let mut parts = pair.into_inner();
    let value = parts
        .next_back()
        .expect("a statement or a field has a value");
    (parts.next(), value)
}

/// An integer too large to hold is as wrong as the largest one.
fn integer(text: &str) -> i64 {
    text.parse().unwrap_or(i64::MAX)
}

/// The text of a string literal. GAP's strings are bytes, which it may print in octal.
fn unescaped(literal: &str) -> String {
    let mut rest = &literal.as_bytes()[1..literal.len() - 1];
    let mut bytes = Vec::new();
    loop {
        let (byte, length) = match *rest {
            [] => break,
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => {
                ((a & 7) << 6 | (b & 7) << 3 | c & 7, 4)
            }
            [b'\\', letter, ..] => {
                let control = b"><cbtnr".iter().position(|&known| known == letter);
                (
                    control.map_or(letter, |index| b"\x01\x02\x03\x08\t\n\r"[index]),
                    2,
                )
            }
            [plain, ..] => (plain, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    String::from_utf8(bytes)
        .unwrap_or_else(|latin1| latin1.as_bytes().iter().map(|&b| char::from(b)).collect())
}
