//! Exchanging two places of all the tuples in a bit set, in place.

use qfdef_ir::{Budget, Exhausted};

use super::rows;

/// Exchanges `place` with the last place of the tuples of this arity.
pub(super) fn swap_with_last(
    bits: &mut [u64],
    size: usize,
    arity: usize,
    place: usize,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let width = size.div_ceil(64);
    let _memory = budget.reserve((2 * 8 * 64 * width * width) as u64)?;
    let mut old = vec![0; 64 * width * width];
    let mut change = old.clone();
    // A square is the rows that differ only at `place`, which lie this many rows apart.
    let stride = size.pow((arity - 2 - place) as u32);
    for square in 0..size.pow(arity as u32 - 2) {
        budget.check()?;
        let first = square / stride * stride * size + square % stride;
        let starts = || (0..size).map(|row| (first + row * stride) * size);
        for (row, start) in old.chunks_mut(width).zip(starts()) {
            rows::read_at(row, size, bits, start as u64);
        }
        differ_from_transpose(&old, &mut change, width);
        for (row, start) in change.chunks(width).zip(starts()) {
            rows::flip_at(bits, start, row);
        }
    }
    Ok(())
}

/// Finds the bits in which a square matrix with rows of `width` words differs from its transpose.
fn differ_from_transpose(matrix: &[u64], difference: &mut [u64], width: usize) {
    for down in 0..width {
        for across in 0..width {
            let mut tile = std::array::from_fn(|row| matrix[(64 * across + row) * width + down]);
            transpose(&mut tile);
            for (row, word) in tile.into_iter().enumerate() {
                let at = (64 * down + row) * width + across;
                difference[at] = matrix[at] ^ word;
            }
        }
    }
}

/// Exchanges the two quarters off the diagonal, then those of each quarter, and so on.
fn transpose(tile: &mut [u64; 64]) {
    for half in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << half) + 1);
        for band in tile.chunks_exact_mut(2 * half) {
            let (upper, lower) = band.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> half ^ *lower) & low_halves;
                *upper ^= differing << half;
                *lower ^= differing;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use qfdef_ir::TupleSet;
    use qfdef_samples::Rng;

    use super::*;

    #[test]
    fn any_place_is_exchanged_with_the_last() {
        let mut rng = Rng::with_seed(1);
        for (size, arity) in [(1usize, 2), (64, 2), (131, 2), (23, 3), (5, 4)] {
            let words = size.pow(arity as u32).div_ceil(64);
            let words: Vec<_> = (0..words).map(|_| rng.u64(..)).collect();
            let set = |words| TupleSet::from_bits(size, arity, words).unwrap();
            let before = set(words.clone());
            for place in 0..arity - 1 {
                let mut swapped = words.clone();
                swap_with_last(&mut swapped, size, arity, place, &Budget::default()).unwrap();
                let expected = TupleSet::from_fn(size, arity, |tuple| {
                    let mut tuple = tuple.to_vec();
                    tuple.swap(place, arity - 1);
                    before.contains(&tuple)
                });
                assert!(set(swapped) == expected.unwrap(), "{size} {arity} {place}");
            }
        }
    }
}
