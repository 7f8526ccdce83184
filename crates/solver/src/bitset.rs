//! Reading runs of bits from a table of words.

#[inline]
pub(crate) fn get(words: &[u64], bit: u64) -> bool {
    words[(bit / 64) as usize] >> (bit % 64) & 1 == 1
}

#[inline]
pub(crate) fn set(words: &mut [u64], bit: u64) {
    words[(bit / 64) as usize] |= 1 << (bit % 64);
}

/// A word whose lowest `len` bits are set, for `len` from 1 to 64.
#[inline]
pub(crate) fn low_bits(len: usize) -> u64 {
    u64::MAX >> (64 - len)
}

/// The `len` bits from `start` on, for `len` from 1 to 64.
#[inline]
pub(crate) fn word_at(words: &[u64], start: u64, len: usize) -> u64 {
    let index = (start / 64) as usize;
    let next = words.get(index + 1).copied().unwrap_or(0);
    let pair = u128::from(next) << 64 | u128::from(words[index]);
    (pair >> (start % 64)) as u64 & low_bits(len)
}

/// The `len` bits from `start` on, as words, each with the number of bits it holds.
#[inline]
pub(crate) fn run(words: &[u64], start: u64, len: u64) -> impl Iterator<Item = (u64, usize)> {
    (0..len).step_by(64).map(move |offset| {
        let held = (len - offset).min(64) as usize;
        (word_at(words, start + offset, held), held)
    })
}

/// The positions of the set bits of a word, in increasing order.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}
