//! Work on columns of elements, with vector instructions where the processor has them.

use qfdef_ir::Element;

/// The tuples that are evaluated together.
pub(crate) const LANES: usize = 128;

/// A value for each lane.
pub(crate) type Column = [Element; LANES];

/// A bit for each lane.
pub(crate) type Lanes = u128;

/// A set of up to 512 things, which fills one AVX-512 register.
pub(crate) type Bits = [u64; 8];

/// The first `count` lanes, for `count` from 1 to [`LANES`].
pub(crate) fn first_lanes(count: usize) -> Lanes {
    Lanes::MAX >> (LANES - count)
}

/// An implementation that this processor can run. All give the same results.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernels {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(super::x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(super::x86::Avx512),
}

macro_rules! dispatch {
    ($kernels:expr, $name:ident($($argument:expr),*)) => {
        match $kernels {
            Kernels::Portable => portable::$name($($argument),*),
            #[cfg(target_arch = "x86_64")]
            Kernels::Avx2(vector) => vector.$name($($argument),*),
            #[cfg(target_arch = "x86_64")]
            Kernels::Avx512(vector) => vector.$name($($argument),*),
        }
    };
}

impl Kernels {
    /// Every implementation that can run here, the fastest first.
    fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            super::x86::Avx512::detect().map(Self::Avx512),
            super::x86::Avx2::detect().map(Self::Avx2),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let vector = [None];
        vector.into_iter().flatten().chain([Self::Portable])
    }

    pub(crate) fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// `out[i] = line[at[i]]`, for as many lanes as `out` has.
    #[inline]
    pub(crate) fn look_up(self, line: &[Element], at: &[Element], out: &mut [Element]) {
        dispatch!(self, look_up(line, at, out));
    }

    /// `out[i] = table[a[i] * size + b[i]]`, for as many lanes as `out` has.
    #[inline]
    pub(crate) fn apply(
        self,
        table: &[Element],
        size: usize,
        a: &[Element],
        b: &[Element],
        out: &mut [Element],
    ) {
        dispatch!(self, apply(table, size, a, b, out));
    }

    /// A bit for each of 64 lanes, set where the two agree.
    #[inline]
    pub(crate) fn equal_word(self, a: &[Element; 64], b: &[Element; 64]) -> u64 {
        dispatch!(self, equal_word(a, b))
    }

    /// For each set, the bits that it has in common with each of two others.
    #[inline]
    pub(crate) fn count_common(self, sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
        dispatch!(self, count_common(sets, with, out));
    }

    /// The lanes in which two columns agree.
    #[inline]
    pub(crate) fn equal(self, a: &Column, b: &Column) -> Lanes {
        let halves = a.as_chunks().0.iter().zip(b.as_chunks().0).rev();
        halves.fold(0, |lanes, (a, b)| {
            lanes << 64 | Lanes::from(self.equal_word(a, b))
        })
    }
}

/// The safe twins, which the vector code also uses for the lanes left over.
pub(super) mod portable {
    use qfdef_ir::Element;

    use super::Bits;

    #[inline(always)]
    pub(crate) fn count_common(sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
        let common = |a: &Bits, b: &Bits| a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum();
        for (counts, set) in out.iter_mut().zip(sets) {
            *counts = [common(set, &with[0]), common(set, &with[1])];
        }
    }

    #[inline]
    pub(crate) fn look_up(line: &[Element], at: &[Element], out: &mut [Element]) {
        for (value, &at) in out.iter_mut().zip(at) {
            *value = line[usize::from(at)];
        }
    }

    #[inline]
    pub(crate) fn apply(
        table: &[Element],
        size: usize,
        a: &[Element],
        b: &[Element],
        out: &mut [Element],
    ) {
        for (value, (&a, &b)) in out.iter_mut().zip(a.iter().zip(b)) {
            *value = table[usize::from(a) * size + usize::from(b)];
        }
    }

    #[inline]
    pub(crate) fn equal_word(a: &[Element; 64], b: &[Element; 64]) -> u64 {
        let lanes = a.iter().zip(b).enumerate();
        lanes.fold(0, |word, (lane, (a, b))| word | u64::from(a == b) << lane)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_counts_agree_with_their_safe_twin() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut sets: Vec<Bits> = (0..50).map(|_| [(); 8].map(|()| rng.u64(..))).collect();
        sets.extend([[0; 8], [u64::MAX; 8]]);
        let counts = |kernels: Kernels| {
            let mut out = vec![[0; 2]; sets.len()];
            kernels.count_common(&sets, &[sets[0], sets[51]], &mut out);
            out
        };
        assert_eq!(counts(Kernels::Portable)[51][1], 512);
        assert!(Kernels::available().all(|kernels| counts(kernels) == counts(Kernels::Portable)));
    }

    #[test]
    fn vector_kernels_agree_with_their_safe_twins() {
        let mut rng = fastrand::Rng::with_seed(1);
        for size in [1, 2, 3, 15, 16, 17, 32, 33, 63, 64, 65, 127, 128, 129, 300] {
            let mut elements = |count| {
                (0..count)
                    .map(|_| rng.u16(..size as u16))
                    .collect::<Vec<_>>()
            };
            let (table, mut a, mut b) = (elements(size * size), elements(LANES), elements(LANES));
            // The last cell is where a wide load would leave the table.
            (a[0], b[0]) = (size as u16 - 1, size as u16 - 1);
            let results = |kernels: Kernels, len| {
                let (mut line, mut cells) = (vec![0; len], vec![0; len]);
                kernels.look_up(&table[..size], &a, &mut line);
                kernels.apply(&table, size, &a, &b, &mut cells);
                let columns = [&a, &b].map(|column| Column::try_from(&column[..]).unwrap());
                (line, cells, kernels.equal(&columns[0], &columns[1]))
            };
            for kernels in Kernels::available() {
                for len in 0..=LANES {
                    let expected = results(Kernels::Portable, len);
                    assert_eq!(
                        results(kernels, len),
                        expected,
                        "{kernels:?}, {size}, {len}"
                    );
                }
            }
        }
    }
}
