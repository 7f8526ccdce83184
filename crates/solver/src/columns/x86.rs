//! The [kernels](super::kernels) in AVX2 and AVX-512.
//!
//! A value of [`Avx2`] or [`Avx512`] exists only if the processor has the instructions. Every
//! index is clamped to its table, so no input makes a load leave it.

#![expect(unsafe_code, reason = "vector code, tested against its safe twin")]

use std::arch::x86_64::*;

use qfdef_ir::Element;

use super::kernels::{Bits, portable};

/// Proof that AVX2 and POPCNT are there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

/// Proof that AVX-512 is there, with its instructions on 16-bit lanes and for counting bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    #[inline]
    pub(super) fn count_common(self, sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
        // SAFETY: `self` shows that the processor has POPCNT.
        unsafe { count_popcnt(sets, with, out) }
    }

    #[inline]
    pub(super) fn look_up(self, line: &[Element], at: &[Element], out: &mut [Element]) {
        self.apply(line, 0, at, at, out);
    }

    #[inline]
    pub(super) fn apply(
        self,
        table: &[Element],
        size: usize,
        a: &[Element],
        b: &[Element],
        out: &mut [Element],
    ) {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { gather_avx2(table, size, a, b, out) }
    }

    #[inline]
    pub(super) fn equal_word(self, a: &[Element; 64], b: &[Element; 64]) -> u64 {
        // SAFETY: `self` shows that the processor has AVX2.
        unsafe { equal_avx2(a, b) }
    }
}

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = Avx2::detect().is_some()
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vpopcntdq");
        present.then_some(Self(()))
    }

    #[inline]
    pub(super) fn count_common(self, sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
        // SAFETY: `self` shows that the processor has AVX-512VPOPCNTDQ.
        unsafe { count_avx512(sets, with, out) }
    }

    #[inline]
    pub(super) fn look_up(self, line: &[Element], at: &[Element], out: &mut [Element]) {
        if line.len() > 128 {
            return Avx2(()).look_up(line, at, out);
        }
        // SAFETY: `self` shows that the processor has AVX-512BW.
        unsafe { shuffle_avx512(line, at, out) }
    }

    #[inline]
    pub(super) fn apply(
        self,
        table: &[Element],
        size: usize,
        a: &[Element],
        b: &[Element],
        out: &mut [Element],
    ) {
        Avx2(()).apply(table, size, a, b, out);
    }

    #[inline]
    pub(super) fn equal_word(self, a: &[Element; 64], b: &[Element; 64]) -> u64 {
        // SAFETY: `self` shows that the processor has AVX-512BW.
        unsafe { equal_avx512(a, b) }
    }
}

/// A gather loads 32 bits, so the last cell is read as the upper half of the last pair.
#[target_feature(enable = "avx2")]
fn gather_avx2(table: &[Element], size: usize, a: &[Element], b: &[Element], out: &mut [Element]) {
    let Some(last_pair) = table
        .len()
        .checked_sub(2)
        .and_then(|at| i32::try_from(at).ok())
    else {
        return portable::apply(table, size, a, b, out);
    };
    let widen = |eight: &[Element; 8]| {
        // SAFETY: the array has the 16 bytes that are loaded.
        _mm256_cvtepu16_epi32(unsafe { _mm_loadu_si128(eight.as_ptr().cast()) })
    };
    let (whole, rest) = out.as_chunks_mut::<8>();
    let done = 8 * whole.len();
    for (out, (a, b)) in whole
        .iter_mut()
        .zip(a.as_chunks().0.iter().zip(b.as_chunks().0))
    {
        let rows = _mm256_mullo_epi32(widen(a), _mm256_set1_epi32(size as i32));
        let cells = _mm256_add_epi32(rows, widen(b));
        let pairs = _mm256_min_epu32(cells, _mm256_set1_epi32(last_pair));
        // SAFETY: each index is at most `last_pair`, where two cells are still in the table.
        let loaded = unsafe { _mm256_i32gather_epi32::<2>(table.as_ptr().cast(), pairs) };
        let shifts = _mm256_slli_epi32::<4>(_mm256_sub_epi32(cells, pairs));
        let values = _mm256_and_si256(_mm256_srlv_epi32(loaded, shifts), _mm256_set1_epi32(0xffff));
        let high = _mm256_extracti128_si256::<1>(values);
        let packed = _mm_packus_epi32(_mm256_castsi256_si128(values), high);
        // SAFETY: the array has the 16 bytes that are stored.
        unsafe { _mm_storeu_si128(out.as_mut_ptr().cast(), packed) };
    }
    portable::apply(table, size, &a[done..], &b[done..], rest);
}

#[target_feature(enable = "avx2")]
fn equal_avx2(a: &[Element; 64], b: &[Element; 64]) -> u64 {
    let equal = |at: usize| {
        // SAFETY: each slice has the 32 bytes that are loaded.
        let [a, b] = [a, b].map(|x| unsafe { _mm256_loadu_si256(x[at..at + 16].as_ptr().cast()) });
        _mm256_cmpeq_epi16(a, b)
    };
    let half = |at: usize| {
        // Packing interleaves the two vectors by quarters, and the permutation undoes that.
        let bytes = _mm256_packs_epi16(equal(at), equal(at + 16));
        u64::from(_mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(bytes)) as u32)
    };
    half(0) | half(32) << 32
}

/// The first 32 elements, or all if they are fewer.
#[target_feature(enable = "avx512bw")]
#[inline]
fn load(elements: &[Element]) -> __m512i {
    // SAFETY: the mask leaves out every lane past the end of the slice.
    unsafe { _mm512_maskz_loadu_epi16(lanes_of(elements), elements.as_ptr().cast()) }
}

#[inline]
fn lanes_of(elements: &[Element]) -> u32 {
    ((1u64 << elements.len().min(32)) - 1) as u32
}

/// A line of up to 128 elements fits in four registers, so looking up is a shuffle.
#[target_feature(enable = "avx512bw")]
fn shuffle_avx512(line: &[Element], at: &[Element], out: &mut [Element]) {
    let quarter = |index: usize| load(&line[line.len().min(32 * index)..]);
    let (first, second, third, fourth) = (quarter(0), quarter(1), quarter(2), quarter(3));
    for (out, at) in out.chunks_mut(32).zip(at.chunks(32)) {
        let at = load(at);
        let values = _mm512_mask_blend_epi16(
            _mm512_test_epi16_mask(at, _mm512_set1_epi16(64)),
            _mm512_permutex2var_epi16(first, at, second),
            _mm512_permutex2var_epi16(third, at, fourth),
        );
        // SAFETY: the mask leaves out every lane past the end of the slice.
        unsafe { _mm512_mask_storeu_epi16(out.as_mut_ptr().cast(), lanes_of(out), values) };
    }
}

#[target_feature(enable = "avx512bw")]
fn equal_avx512(a: &[Element; 64], b: &[Element; 64]) -> u64 {
    let half = |at: usize| u64::from(_mm512_cmpeq_epi16_mask(load(&a[at..]), load(&b[at..])));
    half(0) | half(32) << 32
}

#[target_feature(enable = "popcnt")]
fn count_popcnt(sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
    portable::count_common(sets, with, out);
}

#[target_feature(enable = "avx512vpopcntdq")]
fn count_avx512(sets: &[Bits], with: &[Bits; 2], out: &mut [[u32; 2]]) {
    // SAFETY: the array has the 64 bytes that are loaded.
    let load = |bits: &Bits| unsafe { _mm512_loadu_si512(bits.as_ptr().cast()) };
    let (first, second) = (load(&with[0]), load(&with[1]));
    for (counts, set) in out.iter_mut().zip(sets) {
        let common = |other| _mm512_popcnt_epi64(_mm512_and_si512(load(set), other));
        // Both counts share one sum across the lanes.
        let both = _mm512_or_si512(common(first), _mm512_slli_epi64::<32>(common(second)));
        let sums = _mm512_reduce_add_epi64(both);
        *counts = [sums as u32, (sums >> 32) as u32];
    }
}
