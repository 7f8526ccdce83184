//! The rows and cells of a text.

use csv::{ReaderBuilder, StringRecord};

/// Delimiters, the least likely to be part of a name first.
const DELIMITERS: [u8; 3] = *b"\t;,";
/// The lines that are looked at to choose among them.
const SAMPLED_LINES: usize = 40;

/// A row that has some text.
pub(crate) struct Row {
    record: StringRecord,
    /// Where the row starts in the text, or a blank line before it.
    offset: usize,
    /// The columns of its first cell with text, and of the one after its last.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Row {
    /// The text of a cell, without white space around it.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.record.get(column).unwrap_or_default().trim()
    }

    /// The cells that have text.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (self.start..self.end)
            .map(|column| self.cell(column))
            .filter(|cell| !cell.is_empty())
    }

    /// The cells of a header without its corner, which it has if it is as wide as the next row.
    pub(crate) fn labels(&self, next: &Self) -> impl Iterator<Item = &str> + use<'_> {
        let has_corner = (self.start, self.end) == (next.start, next.end);
        self.cells().skip(has_corner.into())
    }

    pub(crate) fn first(&self) -> &str {
        self.cell(self.start)
    }

    pub(crate) fn is_numeric(&self) -> bool {
        self.cells().all(|cell| integer(cell).is_some())
    }
}

/// The whole number in a cell, which some programs write as `3.0` or `3.000e+00`.
#[inline]
pub(crate) fn integer(cell: &str) -> Option<usize> {
    cell.parse().ok().or_else(|| {
        let number: f64 = is_real(cell).then(|| cell.parse().ok())??;
        (number >= 0.0 && number.fract() == 0.0).then_some(number as usize)
    })
}

/// Whether a number is written with a point or a signed exponent.
pub(crate) fn is_real(cell: &str) -> bool {
    cell.contains(['.', '+'])
}

/// A text with its delimiter.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    text: &'a str,
    /// The length of a first line `sep=;`, by which Excel names the delimiter.
    skipped: usize,
    pub(crate) delimiter: u8,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let (skipped, delimiter) = match text.as_bytes() {
            [b's', b'e', b'p', b'=', delimiter @ 0..0x80, b'\n', ..] => (6, *delimiter),
            _ => (0, likeliest_delimiter(text)),
        };
        Self {
            text,
            skipped,
            delimiter,
        }
    }

    pub(crate) fn rows(self) -> impl Iterator<Item = Row> + 'a {
        let mut reader = ReaderBuilder::new();
        reader
            .has_headers(false)
            .flexible(true)
            .delimiter(self.delimiter);
        // Text in memory that is cut at ASCII delimiters gives the reader no cause to fail.
        let records = reader
            .from_reader(&self.text.as_bytes()[self.skipped..])
            .into_records()
            .flatten();
        records.filter_map(move |mut record| {
            let offset = self.skipped + record.position()?.byte() as usize;
            if self.delimiter == b' ' {
                record = record.iter().filter(|cell| !cell.is_empty()).collect();
            }
            let has_text = |&column: &usize| !record[column].trim().is_empty();
            let (start, last) = (
                (0..record.len()).find(has_text)?,
                (0..record.len()).rfind(has_text)?,
            );
            Some(Row {
                record,
                offset,
                start,
                end: last + 1,
            })
        })
    }

    /// Where a cell starts in the text, or where its row ends if it has no such cell.
    pub(crate) fn offset(self, row: &Row, column: usize) -> usize {
        let line = self.text[row.offset..].trim_start_matches('\n');
        let indent = line.len() - line.trim_start_matches(' ').len();
        let mut starts = 0;
        let found = unquoted(line).find(|&(index, byte)| {
            // A run of spaces is one delimiter, and none at the start of a line.
            let is_padding =
                byte == b' ' && (index < indent || line.as_bytes().get(index + 1) == Some(&b' '));
            starts += usize::from(byte == self.delimiter && !is_padding);
            starts == column || byte == b'\n'
        });
        let within = match found {
            _ if column == 0 => 0,
            Some((index, byte)) => index + usize::from(byte != b'\n'),
            None => line.len(),
        };
        self.text.len() - line.len() + within
    }
}

/// The bytes outside double quotes, with their offsets.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut quoted = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        quoted ^= byte == b'"';
        !quoted
    })
}

/// The first delimiter that most lines have. Names such as `(1,2)` put commas on every line of a
/// file with semicolons, and a title may hold anything.
fn likeliest_delimiter(text: &str) -> u8 {
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(SAMPLED_LINES);
    let counts = DELIMITERS.map(|delimiter| {
        let has_it = |line: &&str| unquoted(line).any(|(_, byte)| byte == delimiter);
        lines.clone().filter(has_it).count()
    });
    let most = counts.into_iter().max().unwrap_or(0);
    if most == 0 && is_spaced(lines) {
        return b' ';
    }
    let common = DELIMITERS
        .into_iter()
        .zip(counts)
        .find(|&(_, count)| 2 * count > most);
    common.map_or(b',', |(delimiter, _)| delimiter)
}

/// Whether the lines start a table with spaces between its cells. Only a sign in the corner, which
/// is no entry, tells it from a Latin square of words.
fn is_spaced<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let mut rows = lines.map(|line| Vec::from_iter(line.split_whitespace()));
    let (Some(header), Some(row)) = (rows.next(), rows.next()) else {
        return false;
    };
    let (corner, labels) = (header[0], &header[1..]);
    !corner.contains(|c: char| c.is_alphanumeric() || "#%".contains(c))
        && !header.contains(&"|")
        && header.len() == row.len()
        && labels.contains(&row[0])
        && !row.contains(&corner)
}
