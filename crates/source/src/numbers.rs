//! Long runs of small numbers, which are most of every file.

use std::ops::Range;

use qfdef_ir::Element;

/// What stands between two numbers of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// One comma, with any white space around it.
    Comma,
    /// White space, line ends included.
    Space,
}

/// Reads the run of numbers at the start of `text` onto `table`, and returns the offset after the
/// last one taken, or 0.
///
/// The elements are the numbers in `universe`, each stored less `universe.start`. The run stops
/// before anything else, and after `most` numbers; the caller looks at what follows to tell the
/// end of a table from a fault. White space may come first.
pub fn scan_elements(
    text: &str,
    separator: Separator,
    universe: Range<usize>,
    most: usize,
    table: &mut Vec<Element>,
) -> usize {
    let bytes = text.as_bytes();
    let universe = universe.start..universe.end.min(universe.start + (1 << Element::BITS));
    let (mut end, mut next) = (0, skip_space(bytes, 0));
    for _ in 0..most {
        let Some((value, digits)) = leading_number(&bytes[next..]) else {
            break;
        };
        if !universe.contains(&value) {
            break;
        }
        table.push((value - universe.start) as Element);
        end = next + digits;
        next = match separator {
            Separator::Space => end,
            Separator::Comma if bytes.get(end) == Some(&b',') => end + 1,
            Separator::Comma => match skip_space(bytes, end) {
                comma if bytes.get(comma) == Some(&b',') => comma + 1,
                _ => break,
            },
        };
        next = skip_space(bytes, next);
    }
    end
}

/// The value and the length of the decimal digits that start `bytes`. A value too large for
/// `usize` is `usize::MAX`.
#[inline]
pub fn leading_number(bytes: &[u8]) -> Option<(usize, usize)> {
    // Up to three digits are read without a branch on their count, which no processor can guess.
    if let Some(word) = bytes.first_chunk::<4>() {
        let values = u32::from_le_bytes(*word) ^ 0x3030_3030;
        let others = (values.wrapping_add(0x7676_7676) | values) & 0x8080_8080;
        let digits = others.trailing_zeros() / 8;
        if (1..4).contains(&digits) {
            let aligned = values << (32 - 8 * digits);
            let pairs = (aligned.wrapping_mul(10) + (aligned >> 8)) & 0x00ff_00ff;
            let value = pairs.wrapping_mul(1 + (100 << 16)) >> 16;
            return Some((value as usize, digits as usize));
        }
    }
    any_number(bytes)
}

fn any_number(bytes: &[u8]) -> Option<(usize, usize)> {
    let digits = bytes
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    let value = bytes[..digits].iter().fold(0usize, |value, digit| {
        value
            .saturating_mul(10)
            .saturating_add(usize::from(digit - b'0'))
    });
    (digits > 0).then_some((value, digits))
}

#[inline]
fn skip_space(bytes: &[u8], mut offset: usize) -> usize {
    while bytes.get(offset).is_some_and(u8::is_ascii_whitespace) {
        offset += 1;
    }
    offset
}

/// Appends a number in decimal, several times faster than `write!` does.
#[inline]
pub fn push_number(out: &mut Vec<u8>, number: usize) {
    let digit = |value: usize| b'0' + (value % 10) as u8;
    match number {
        0..10 => out.push(digit(number)),
        10..100 => out.extend_from_slice(&[digit(number / 10), digit(number)]),
        _ => {
            push_large_number(out, number / 100);
            out.extend_from_slice(&[digit(number / 10), digit(number)]);
        }
    }
}

/// Keeps the recursion out of line, so that the small cases can be inlined.
fn push_large_number(out: &mut Vec<u8>, number: usize) {
    push_number(out, number);
}
