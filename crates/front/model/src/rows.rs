//! The rows of one operation or relation, which are nearly all of a file.

use qfdef_ir::{Element, TupleSet, TupleSetBuilder};
use qfdef_source::{ReadError, Source};

use crate::fault::Fault;
use crate::lines::{Header, next_content, offset_in};
use crate::universe::Universe;

/// Marks a cell that has no row yet. No universe is so large.
const UNSET: Element = Element::MAX;
/// A larger table is allocated only when the text is long enough to fill it.
const SMALL_TABLE: usize = 1 << 20;

/// What a header promises.
pub(crate) struct Section<'a> {
    pub(crate) universe: &'a Universe,
    /// Such as "operation `f`".
    pub(crate) title: String,
    pub(crate) rows: usize,
    /// The entries in a row, at least one.
    pub(crate) width: usize,
}

impl Section<'_> {
    pub(crate) fn table(&self, source: &mut Source) -> Result<Vec<Element>, ReadError> {
        while self.rows > SMALL_TABLE && source.text().len() < 2 * self.width * self.rows {
            if !source.fill()? {
                return Err(source.error_at(
                    0,
                    Fault::TooShort {
                        section: self.title.clone(),
                        expected: self.rows,
                    },
                ));
            }
        }
        let size = self.universe.size();
        let mut table = vec![UNSET; self.rows];
        let mut row = vec![0; self.width];
        for done in 0..self.rows {
            let length = match self.plain_row(source.text().as_bytes(), &mut row) {
                Some(length) => length,
                None => self.any_row(source, &mut row, done)?,
            };
            let (arguments, value) = (&row[..self.width - 1], row[self.width - 1]);
            let cell = arguments
                .iter()
                .fold(0, |cell, &entry| cell * size + usize::from(entry));
            if std::mem::replace(&mut table[cell], value) != UNSET {
                let literals: Vec<_> = arguments
                    .iter()
                    .map(|&entry| self.universe.literal(entry))
                    .collect();
                let fault = Fault::RepeatedRow {
                    section: self.title.clone(),
                    arguments: literals.join(" "),
                };
                return Err(source.error_at(0, fault));
            }
            source.consume(length);
        }
        Ok(table)
    }

    pub(crate) fn tuples(
        &self,
        source: &mut Source,
        mut tuples: TupleSetBuilder,
    ) -> Result<TupleSet, ReadError> {
        let mut row = vec![0; self.width];
        let mut lasts = Vec::new();
        let mut done = 0;
        while done < self.rows {
            let plain = self.plain_row(source.text().as_bytes(), &mut row);
            let mut length = match plain {
                Some(length) => length,
                None => self.any_row(source, &mut row, done)?,
            };
            lasts.clear();
            lasts.push(row[self.width - 1]);
            if plain.is_some() {
                length = self.rows_like_first(
                    source.text().as_bytes(),
                    length,
                    self.rows - done,
                    &mut lasts,
                );
            }
            let inserted = tuples.insert_row(&row[..self.width - 1], lasts.iter().copied());
            inserted.map_err(|error| source.error_at(0, error))?;
            done += lasts.len();
            source.consume(length);
        }
        Ok(tuples.build())
    }

    /// Reads a row as programs write it, with single spaces, and returns its length.
    #[inline]
    fn plain_row(&self, bytes: &[u8], row: &mut [Element]) -> Option<usize> {
        let mut at = 0;
        for (place, entry) in row.iter_mut().enumerate() {
            let separator = if place + 1 == self.width { b'\n' } else { b' ' };
            let (element, length) = self.universe.leading(&bytes[at..], separator)?;
            *entry = element;
            at += length;
        }
        Some(at)
    }

    /// Goes on from a plain first row that ends at `at`, through the rows that differ from it only
    /// in their last entry, and returns where they end. In a sorted relation most rows do.
    #[inline]
    fn rows_like_first(
        &self,
        bytes: &[u8],
        mut at: usize,
        most: usize,
        lasts: &mut Vec<Element>,
    ) -> usize {
        let shared = bytes[..at]
            .iter()
            .rposition(|&byte| byte == b' ')
            .map_or(0, |space| space + 1);
        let word_at = |at: usize| bytes[at..].first_chunk().copied().map(u128::from_le_bytes);
        let (Some(first), true) = (word_at(0), shared < size_of::<u128>()) else {
            return at;
        };
        let mask = (1 << (8 * shared)) - 1;
        while lasts.len() < most
            && word_at(at).is_some_and(|word| (word ^ first) & mask == 0)
            && let Some((element, length)) = self.universe.leading(&bytes[at + shared..], b'\n')
        {
            lasts.push(element);
            at += shared + length;
        }
        at
    }

    /// Reads the next row however it is spaced. It then starts the text, and its length is returned.
    fn any_row(
        &self,
        source: &mut Source,
        row: &mut [Element],
        done: usize,
    ) -> Result<usize, ReadError> {
        let (section, expected) = (|| self.title.clone(), self.rows);
        let Some(length) = next_content(source)? else {
            return Err(source.error_at(
                0,
                Fault::Cut {
                    section: section(),
                    found: done,
                    expected,
                },
            ));
        };
        let end = source.line(0)?.unwrap_or(length);
        let line = &source.text()[..length];
        let mut found = 0;
        for word in line.split_whitespace() {
            let Some(element) = self.universe.element(word) else {
                let fault = if found == 0
                    && word.starts_with(char::is_alphabetic)
                    && Header::parse(line).is_some()
                {
                    Fault::TooFewRows {
                        section: section(),
                        found: done,
                        expected,
                    }
                } else {
                    Fault::UnknownElement {
                        element: word.to_owned(),
                        section: section(),
                    }
                };
                return Err(source.error_at(offset_in(line, word), fault));
            };
            if let Some(entry) = row.get_mut(found) {
                *entry = element;
            }
            found += 1;
        }
        if found < self.width && end == length {
            return Err(source.error_at(
                length,
                Fault::Cut {
                    section: section(),
                    found: done,
                    expected,
                },
            ));
        }
        if found != self.width {
            return Err(source.error_at(
                0,
                Fault::RowLength {
                    section: section(),
                    found,
                    expected: self.width,
                },
            ));
        }
        Ok(end)
    }
}
