//! Tables and lists of tuples.
//!
//! Each has a fast scan over the text that has arrived, which stops at anything unusual, and a
//! careful step that then reads one item, waiting for text or naming the fault.

use qfdef_ir::{Element, TupleSetBuilder};
use qfdef_source::{ReadError, Separator, leading_number, scan_elements};

use crate::cursor::Cursor;
use crate::fault::Fault;

/// What a table may reserve before its text shows that it is that long.
const RESERVED_CELLS: usize = 1 << 20;

/// The symbol whose values are being read.
pub(crate) struct Shape<'a> {
    pub(crate) name: &'a str,
    pub(crate) arity: usize,
    pub(crate) size: usize,
}

impl Shape<'_> {
    /// Reads a flat table of at most `cells` entries.
    pub(crate) fn table(
        &self,
        cursor: &mut Cursor<'_>,
        cells: usize,
    ) -> Result<Vec<Element>, ReadError> {
        let mut table = Vec::with_capacity(cells.min(RESERVED_CELLS));
        cursor.list(|cursor| {
            cursor.release_if_long();
            // The last digits may be only the start of a number.
            let whole = cursor.rest().trim_end_matches(|c: char| c.is_ascii_digit());
            let room = cells - table.len();
            match scan_elements(whole, Separator::Comma, 0..self.size, room, &mut table) {
                0 if room == 0 && cursor.peek()?.is_some_and(|byte| byte.is_ascii_digit()) => {
                    let name = self.name.to_owned();
                    return Err(cursor.error(Fault::LongTable {
                        name,
                        expected: cells,
                    }));
                }
                0 => table.push(self.element(cursor)?),
                length => cursor.advance(length),
            }
            Ok(())
        })?;
        Ok(table)
    }

    /// Reads a list of tuples, in any order, into `set`.
    pub(crate) fn tuples(
        &self,
        cursor: &mut Cursor<'_>,
        set: &mut TupleSetBuilder,
    ) -> Result<(), ReadError> {
        let mut tuple = vec![0; self.arity];
        cursor.list(|cursor| {
            cursor.release_if_long();
            match scan_tuples(cursor.rest().as_bytes(), self.size, &mut tuple, set) {
                0 => {
                    self.tuple(cursor, &mut tuple)?;
                    set.insert(&tuple).map_err(|error| cursor.error(error))?;
                }
                length => cursor.advance(length),
            }
            Ok(())
        })
    }

    fn tuple(&self, cursor: &mut Cursor<'_>, tuple: &mut [Element]) -> Result<(), ReadError> {
        let start = cursor.mark()?;
        let mut found = 0;
        cursor.list(|cursor| {
            let element = self.element(cursor)?;
            if let Some(entry) = tuple.get_mut(found) {
                *entry = element;
            }
            found += 1;
            Ok(())
        })?;
        if found == self.arity {
            return Ok(());
        }
        let (name, arity) = (self.name.to_owned(), self.arity);
        Err(cursor.error_at(start, Fault::TupleLength { name, found, arity }))
    }

    pub(crate) fn element(&self, cursor: &mut Cursor<'_>) -> Result<Element, ReadError> {
        let start = cursor.mark()?;
        let value = cursor.number("the position of an element, counted from 0")?;
        if value < self.size {
            return Ok(value as Element);
        }
        let (name, size) = (self.name.to_owned(), self.size);
        Err(cursor.error_at(start, Fault::Outside { name, value, size }))
    }
}

/// Adds the whole, valid tuples that start `bytes` to `set`, and returns the offset after the last.
fn scan_tuples(
    bytes: &[u8],
    size: usize,
    tuple: &mut [Element],
    set: &mut TupleSetBuilder,
) -> usize {
    let (mut end, mut next) = (0, 0);
    while let Some((last_entry, close)) = scan_tuple(bytes, next, size, tuple) {
        let Some((&first, prefix)) = tuple.split_last() else {
            break;
        };
        // The first tuple has no comma before it, so its lead is not that of the next.
        let lead = if end == 0 {
            &[]
        } else {
            &bytes[end..last_entry]
        };
        let mut row = Row::new(bytes, close, lead, size);
        if set
            .insert_row(prefix, std::iter::once(first).chain(&mut row))
            .is_err()
        {
            break;
        }
        end = row.end;
        let Some(comma) = after(bytes, end, b',') else {
            break;
        };
        next = comma;
    }
    end
}

/// Reads one tuple, and returns the offsets of its last entry and of its end.
#[inline]
fn scan_tuple(
    bytes: &[u8],
    mut at: usize,
    size: usize,
    tuple: &mut [Element],
) -> Option<(usize, usize)> {
    let (mut before, mut start) = (b'[', at);
    for entry in tuple {
        start = skip_space(bytes, after(bytes, at, before)?);
        let (value, digits) = leading_number(&bytes[start..]).filter(|&(value, _)| value < size)?;
        (*entry, at, before) = (value as Element, start + digits, b',');
    }
    Some((start, after(bytes, at, b']')?))
}

#[inline]
fn after(bytes: &[u8], at: usize, token: u8) -> Option<usize> {
    let at = skip_space(bytes, at);
    (bytes.get(at) == Some(&token)).then_some(at + 1)
}

#[inline]
fn skip_space(bytes: &[u8], at: usize) -> usize {
    at + bytes[at..]
        .iter()
        .take_while(|byte| byte.is_ascii_whitespace())
        .count()
}

/// The last entries of the tuples that begin with the same text as the one before, such as
/// `,[12,34,`. In a sorted list most do, and one comparison then stands for all but one entry.
struct Row<'a> {
    bytes: &'a [u8],
    end: usize,
    size: usize,
    lead: u128,
    mask: u128,
    lead_length: usize,
}

impl<'a> Row<'a> {
    const LONGEST_LEAD: usize = 16;

    #[inline]
    fn new(bytes: &'a [u8], end: usize, lead: &[u8], size: usize) -> Self {
        let usable = (1..=Self::LONGEST_LEAD).contains(&lead.len());
        let (bytes, lead) = if usable {
            (bytes, lead)
        } else {
            (&[][..], &[0][..])
        };
        Self {
            bytes,
            end,
            size,
            lead: lead
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u128::from(byte)),
            mask: u128::MAX >> (8 * (Self::LONGEST_LEAD - lead.len())),
            lead_length: lead.len(),
        }
    }
}

impl Iterator for Row<'_> {
    type Item = Element;

    #[inline]
    fn next(&mut self) -> Option<Element> {
        let ahead = self.bytes.get(self.end..)?.first_chunk::<24>()?;
        if u128::from_le_bytes(*ahead.first_chunk()?) & self.mask != self.lead {
            return None;
        }
        // Sorted entries keep their length for long, so these branches are well predicted.
        let digit = |byte: u8| usize::from(byte - b'0');
        let (value, length) = match ahead[self.lead_length..] {
            [a @ b'0'..=b'9', b']', ..] => (digit(a), 2),
            [a @ b'0'..=b'9', b @ b'0'..=b'9', b']', ..] => (digit(a) * 10 + digit(b), 3),
            [a @ b'0'..=b'9', b @ b'0'..=b'9', c @ b'0'..=b'9', b']', ..] => {
                (digit(a) * 100 + digit(b) * 10 + digit(c), 4)
            }
            _ => return None,
        };
        (value < self.size).then(|| {
            self.end += self.lead_length + length;
            value as Element
        })
    }
}
