//! Rows of bits, one for each element. The bits past the last element are always clear.

use qfdef_ir::Element;

/// Sets the first `size` bits to `value`.
#[inline]
pub(super) fn fill(row: &mut [u64], size: usize, value: bool) {
    row.fill(if value { u64::MAX } else { 0 });
    clear_spare_bits(row, size);
}

#[inline]
pub(super) fn set(row: &mut [u64], bit: Element) {
    row[usize::from(bit) / 64] |= 1 << (bit % 64);
}

#[inline]
pub(super) fn has(row: &[u64], bit: Element) -> bool {
    row[usize::from(bit) / 64] >> (bit % 64) & 1 == 1
}

#[inline]
pub(super) fn count(row: &[u64]) -> usize {
    row.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline]
pub(super) fn complement(row: &mut [u64], size: usize) {
    row.iter_mut().for_each(|word| *word = !*word);
    clear_spare_bits(row, size);
}

#[inline]
fn clear_spare_bits(row: &mut [u64], size: usize) {
    row[row.len() - 1] &= u64::MAX >> (size.wrapping_neg() % 64);
}

/// Keeps the bits that `other` has, or lacks if `negated`, and says whether any is left.
#[inline]
pub(super) fn intersect(row: &mut [u64], other: &[u64], negated: bool) -> bool {
    let flip = if negated { u64::MAX } else { 0 };
    let mut left = 0;
    for (word, other) in row.iter_mut().zip(other) {
        *word &= other ^ flip;
        left |= *word;
    }
    left != 0
}

/// The set bits of the word at `index` of a row, as elements.
#[inline]
pub(super) fn elements(mut word: u64, index: usize) -> impl Iterator<Item = Element> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some((index * 64) as Element + bit as Element)
    })
}

/// Packs up to 64 answers into a word. Through bytes, so that the comparisons vectorise.
#[inline]
pub(super) fn pack(answers: impl ExactSizeIterator<Item = bool>) -> u64 {
    /// Multiplying by this gathers the low bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let groups = answers.len().div_ceil(8);
    let mut bytes = [0; 64];
    for (byte, answer) in bytes.iter_mut().zip(answers) {
        *byte = u8::from(answer);
    }
    let eights = bytes.as_chunks().0.iter().take(groups).enumerate();
    eights.fold(0, |word, (at, &eight)| {
        word | (u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56) << (8 * at)
    })
}

/// Sets each bit to whether the value at its place passes `test`.
#[inline]
pub(super) fn select(row: &mut [u64], values: &[Element], test: impl Fn(Element) -> bool) {
    for (word, values) in row.iter_mut().zip(values.chunks(64)) {
        *word = pack(values.iter().map(|&value| test(value)));
    }
}

/// Sets each bit to whether two columns agree at its place.
#[inline]
pub(super) fn compare(row: &mut [u64], left: &[Element], right: &[Element]) {
    for (word, (left, right)) in row.iter_mut().zip(left.chunks(64).zip(right.chunks(64))) {
        *word = pack(left.iter().zip(right).map(|(left, right)| left == right));
    }
}

/// Flips the bits of a row in a longer string of bits, from bit `start` on.
#[inline]
pub(super) fn flip_at(bits: &mut [u64], start: usize, row: &[u64]) {
    let (bits, shift) = (&mut bits[start / 64..], start % 64);
    for (target, word) in bits.iter_mut().zip(row) {
        *target ^= word << shift;
    }
    if shift > 0 {
        for (target, word) in bits[1..].iter_mut().zip(row) {
            *target ^= word >> (64 - shift);
        }
    }
}

/// Reads a row of `size` bits from a longer string of bits, from bit `start` on.
#[inline]
pub(super) fn read_at(row: &mut [u64], size: usize, bits: &[u64], start: u64) {
    let (bits, shift) = (&bits[(start / 64) as usize..], start % 64);
    for (at, word) in row.iter_mut().enumerate() {
        let pair = u128::from(bits[at]) | u128::from(bits.get(at + 1).copied().unwrap_or(0)) << 64;
        *word = (pair >> shift) as u64;
    }
    clear_spare_bits(row, size);
}
