//! The syntax of the values of flags.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use qfdef::limits::MAX_ARITY;

/// `LEFT=RIGHT`. Symbols such as `<=` hold the sign themselves, so a sign that touches a letter
/// or a digit is preferred.
pub(crate) fn pair(text: &str) -> Result<(String, String), String> {
    let signs = text.match_indices('=');
    let splits = signs.map(|(at, _)| (&text[..at], &text[at + 1..]));
    let mut splits = splits.filter(|(left, right)| !left.is_empty() && !right.is_empty());
    let is_wordy = |c: char| c.is_alphanumeric() || c == '\\';
    let touches_word = |(left, right): &(&str, &str)| {
        left.ends_with(char::is_alphanumeric) || right.starts_with(is_wordy)
    };
    let split = splits.clone().find(touches_word).or(splits.next_back());
    let (left, right) = split.ok_or("expected two names with `=` between them")?;
    let trim = |name: &str| {
        Some(name.trim())
            .filter(|n| !n.is_empty())
            .unwrap_or(name)
            .to_owned()
    };
    Ok((trim(left), trim(right)))
}

/// `NAME=N`.
pub(crate) fn named_number(text: &str) -> Result<(String, usize), String> {
    let parse = |(name, number): (&str, &str)| Some((name.to_owned(), number.trim().parse().ok()?));
    let found = text.rsplit_once('=').and_then(parse);
    found.ok_or_else(|| "expected a name and a number, such as m=3".to_owned())
}

/// The length of a tuple.
pub(crate) fn arity(text: &str) -> Result<usize, String> {
    let arity = text.parse().ok().filter(|&arity| arity <= MAX_ARITY);
    arity.ok_or_else(|| format!("expected a number up to the limit on arity, {MAX_ARITY}"))
}

/// A number of threads.
pub(crate) fn threads(text: &str) -> Result<NonZeroUsize, String> {
    const MOST: usize = 4096;
    let count = text
        .parse()
        .ok()
        .filter(|count: &NonZeroUsize| count.get() <= MOST);
    count.ok_or_else(|| format!("expected a number from 1 to {MOST}"))
}

/// A number of seconds.
pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let number = number.filter(|&seconds: &f64| seconds >= 0.0);
    let number = number.ok_or("expected a number of seconds, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(number).unwrap_or(Duration::MAX))
}

/// A number of bytes. As for Slurm and `ulimit`, the units are powers of 1024.
pub(crate) fn bytes(text: &str) -> Result<u64, String> {
    let size = parse_size::Config::new()
        .with_binary()
        .parse_size(text)
        .ok();
    let size = size.filter(|&bytes| bytes > 0);
    size.ok_or_else(|| "expected a positive size, such as 500M or 4G".to_owned())
}

/// `I/N`: the positions that leave `I` on division by `N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub(crate) fn contains(self, position: usize) -> bool {
        position % self.count == self.index
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = |(i, n): (&str, &str)| Some((i.parse().ok()?, n.parse().ok()?));
        match text.split_once('/').and_then(parse) {
            Some((index, count)) if index < count => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 0 to N - 1, such as 0/4".to_owned()),
        }
    }
}

/// Positions such as `0,3-5,9-`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Positions(Vec<RangeInclusive<usize>>);

impl Positions {
    pub(crate) fn all() -> Self {
        Self(vec![0..=usize::MAX])
    }

    pub(crate) fn contains(&self, position: usize) -> bool {
        self.0.iter().any(|range| range.contains(&position))
    }

    /// The last position that is wanted.
    pub(crate) fn last(&self) -> usize {
        self.0.iter().map(|range| *range.end()).max().unwrap_or(0)
    }

    /// The last position that must exist. A range may end beyond the input.
    pub(crate) fn last_required(&self) -> usize {
        self.0.iter().map(|range| *range.start()).max().unwrap_or(0)
    }
}

impl FromStr for Positions {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| text.trim().parse().ok();
        let range = |part: &str| match part.split_once('-') {
            None => Some(number(part)?..=number(part)?),
            Some((first, "")) => Some(number(first)?..=usize::MAX),
            Some((first, last)) => Some(number(first)?..=number(last)?).filter(|r| !r.is_empty()),
        };
        let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
        let expected = "expected positions counted from 0, such as 0,3-5,9-";
        ranges.map(Self).ok_or_else(|| expected.to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_may_hold_equals_signs() {
        for (text, left, right) in [
            ("zero=0", "zero", "0"),
            ("zero = 0", "zero", "0"),
            ("<==le", "<=", "le"),
            ("le=<=", "le", "<="),
            ("=>=imp", "=>", "imp"),
            ("imp==>", "imp", "=>"),
            ("*=+", "*", "+"),
            ("<==\\leq", "<=", "\\leq"),
            ("e=\\mathrel{=}", "e", "\\mathrel{=}"),
        ] {
            assert_eq!(pair(text), Ok((left.into(), right.into())), "{text}");
        }
        assert!(["zero", "=0", "zero=", ""].iter().all(|t| pair(t).is_err()));
    }

    #[test]
    fn sizes_are_binary() {
        for text in ["1G", "1g", "1GB", "1GiB", "1024M", "1073741824"] {
            assert_eq!(bytes(text), Ok(1 << 30), "{text}");
        }
        assert_eq!(bytes("1.5K"), Ok(1536));
        assert!(["0", "-1", "much", "1X"].iter().all(|t| bytes(t).is_err()));
    }

    #[test]
    fn seconds_are_not_negative() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        assert_eq!(seconds("1e99"), Ok(Duration::MAX));
        assert!(["-1", "NaN", ""].iter().all(|t| seconds(t).is_err()));
    }

    #[test]
    fn a_shard_is_one_of_its_count() {
        let shard: Shard = "1/3".parse().unwrap();
        assert_eq!(
            Vec::from_iter((0..8).filter(|&p| shard.contains(p))),
            [1, 4, 7]
        );
        assert!(
            ["3/3", "0/0", "1", "a/b"]
                .iter()
                .all(|t| t.parse::<Shard>().is_err())
        );
    }

    #[test]
    fn positions_are_lists_of_ranges() {
        let picked: Positions = "0,3-4,7-".parse().unwrap();
        assert_eq!(
            Vec::from_iter((0..9).filter(|&p| picked.contains(p))),
            [0, 3, 4, 7, 8]
        );
        assert_eq!((picked.last_required(), picked.last()), (7, usize::MAX));
        assert!(
            ["", "4-3", "x", "1,,2"]
                .iter()
                .all(|t| t.parse::<Positions>().is_err())
        );
    }
}
