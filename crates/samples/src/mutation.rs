//! Damaged copies of good input, for fuzzing parsers.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

/// Numbers at the edges of the limits and of the integer types.
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "1", "2", "-1", "33", "255", "256", "65535", "65536", "4294967295", "4294967296",
    "9223372036854775807", "-9223372036854775808", "18446744073709551615",
    "99999999999999999999999999", "007", "1.5",
];

/// Delimiters, and bytes that decoders trip over.
#[rustfmt::skip]
const TOKENS: &[&[u8]] = &[
    b"[", b"]", b"(", b")", b"{", b"}", b"<", b">", b"\"", b"'", b"\\", b",", b";", b":", b".",
    b"..", b"-", b"=", b":=", b"&", b"|", b"*", b"#", b"%", b" ", b"\t", b"\n", b"\r", b"\\\n",
    b"\0", b"\xff", b"\xc3", b"\xef\xbb\xbf", "é".as_bytes(), "∧".as_bytes(),
];

/// Calls `read` on `rounds` damaged copies of `samples`, taken in turn. If it panics, so does this,
/// showing the input as a byte string that can be pasted into a test.
///
/// The environment variable `QFDEF_FUZZ_ROUNDS` replaces `rounds`, for a longer run.
pub fn fuzz(seed: u64, rounds: usize, samples: &[impl AsRef<[u8]>], mut read: impl FnMut(&[u8])) {
    assert!(!samples.is_empty(), "there is nothing to mutate");
    let rounds = std::env::var("QFDEF_FUZZ_ROUNDS").map_or(rounds, |rounds| {
        rounds.parse().expect("QFDEF_FUZZ_ROUNDS is a number")
    });
    let mut rng = Rng::with_seed(seed);
    for (round, sample) in samples.iter().cycle().take(rounds).enumerate() {
        let input = mutate(&mut rng, sample.as_ref());
        if catch_unwind(AssertUnwindSafe(|| read(&input))).is_err() {
            panic!("round {round} failed on b\"{}\"", input.escape_ascii());
        }
    }
}

/// A copy of `input` with one to four random edits: cuts, repeats, swaps, stray bytes, extreme
/// numbers and, rarely, a piece repeated thousands of times to nest deeply.
pub fn mutate(rng: &mut Rng, input: &[u8]) -> Vec<u8> {
    let mut bytes = input.to_vec();
    for _ in 0..[1, 1, 1, 2, 2, 3, 4][rng.usize(..7)] {
        let (place, replacement) = edit(rng, &bytes);
        bytes.splice(place, replacement);
    }
    bytes
}

/// A place in `bytes` and what to put there.
fn edit(rng: &mut Rng, bytes: &[u8]) -> (Range<usize>, Vec<u8>) {
    let at = rng.usize(..=bytes.len());
    let line = run_around(bytes, at, |byte| byte != b'\n');
    let line = line.start..bytes.len().min(line.end + 1);
    let token = TOKENS[rng.usize(..TOKENS.len())];
    match rng.u8(..40) {
        0 => (at..at, bytes[piece(rng, bytes, at, 4)].repeat(5_000)),
        1 => (at..at, token.repeat(5_000)),
        2..5 => (at..bytes.len(), Vec::new()),
        5..11 => (piece(rng, bytes, at, 12), Vec::new()),
        11..14 => (piece(rng, bytes, at, 1), vec![rng.u8(..)]),
        14..21 => (piece(rng, bytes, at, 1), token.to_vec()),
        21..24 => (at..at, token.to_vec()),
        24..26 => (line, Vec::new()),
        26..28 => (line.start..line.start, bytes[line].to_vec()),
        28..32 => {
            let from = rng.usize(..=bytes.len());
            (at..at, bytes[piece(rng, bytes, from, 40)].to_vec())
        }
        _ => {
            let gap = bytes[at..].iter().position(u8::is_ascii_digit);
            let digits = run_around(bytes, at + gap.unwrap_or(0), |byte| byte.is_ascii_digit());
            (digits, NUMBERS[rng.usize(..NUMBERS.len())].into())
        }
    }
}

/// From 1 to `longest` bytes that start at `at`; fewer at the end.
fn piece(rng: &mut Rng, bytes: &[u8], at: usize, longest: usize) -> Range<usize> {
    at..bytes.len().min(at + rng.usize(1..=longest))
}

fn run_around(bytes: &[u8], at: usize, belongs: impl Fn(u8) -> bool) -> Range<usize> {
    let before = bytes[..at].iter().rev().take_while(|&&byte| belongs(byte));
    let after = bytes[at..].iter().take_while(|&&byte| belongs(byte));
    at - before.count()..at + after.count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn most_copies_differ_and_a_seed_repeats_them() {
        let run = || {
            let mut rng = Rng::with_seed(3);
            let inputs = [&b"[1,\n2]"[..], b""].into_iter().cycle().take(400);
            Vec::from_iter(inputs.map(|input| mutate(&mut rng, input)))
        };
        assert_eq!(run(), run());
        assert!(run().iter().filter(|copy| *copy == b"[1,\n2]").count() < 40);
    }

    #[test]
    #[should_panic(expected = "failed on b\"")]
    fn a_panic_shows_its_input() {
        fuzz(1, 100, &["12"], |input| assert!(input.is_ascii()));
    }
}
