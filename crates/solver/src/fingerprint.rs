//! Hashes of isomorphism types. Isomorphic tuples get equal ones; the converse may fail.

use qfdef_ir::{Element, next_tuple};

use crate::closure::{Closure, Position, Step};
use crate::columns::kernels::Kernels;
use crate::problem::Model;

#[derive(Clone, Copy, Default)]
pub(crate) struct Fingerprint {
    pub(crate) hash: u64,
    /// The size of the generated subuniverse, if the steps were enough to close it.
    pub(crate) size: Option<usize>,
}

impl Fingerprint {
    /// A hash of the first `limit` steps of the closure. Each `salt` gives an unrelated one.
    #[inline]
    pub(crate) fn of_first_steps(
        closure: &mut Closure,
        model: &Model<'_>,
        tuple: &[Element],
        limit: usize,
        salt: u64,
    ) -> Self {
        let mut left = limit;
        Self::of_steps(closure, model, tuple, salt, |_| {
            left -= 1;
            left > 0
        })
    }

    /// A hash of the whole type.
    ///
    /// Once a tuple has generated a model as large as any, all that is left of its type is the
    /// tables renumbered in order of discovery. Those are hashed a row at a time.
    pub(crate) fn of_type(closure: &mut Closure, model: &Model<'_>, tuple: &[Element]) -> Self {
        let last = if model.relations.is_empty() {
            closure.capacity() - 1
        } else {
            usize::MAX
        };
        let print = Self::of_steps(closure, model, tuple, 0, |step| !step.finds(last));
        match (print.size, closure.all_positions()) {
            (None, Some(positions)) => Self {
                hash: mix(
                    print.hash,
                    renumbered_tables(model, closure.elements(), positions),
                ),
                size: Some(model.size),
            },
            _ => print,
        }
    }

    #[inline]
    fn of_steps(
        closure: &mut Closure,
        model: &Model<'_>,
        tuple: &[Element],
        salt: u64,
        mut goes_on: impl FnMut(Step<'_>) -> bool,
    ) -> Self {
        let mut hash = mix(salt, 1);
        let complete = closure.run(model, tuple, |step| {
            hash = absorb(hash, step.outcome.into());
            goes_on(step)
        });
        if complete {
            for (relation, positions) in closure.facts(model) {
                let words = positions.into_iter().map(u64::from);
                hash = words.fold(absorb(hash, relation as u64), absorb);
            }
        }
        Self {
            hash: mix(hash, salt),
            size: complete.then(|| closure.elements().len()),
        }
    }
}

fn renumbered_tables(model: &Model<'_>, elements: &[Element], positions: &[Position]) -> u64 {
    let (size, kernels) = (model.size, Kernels::best());
    let (mut values, mut outcomes) = (vec![0; size], vec![0; size.next_multiple_of(8)]);
    let mut hash = 0;
    for table in model.operations.iter().filter(|table| table.arity > 0) {
        let mut prefix = vec![0; table.arity - 1];
        for _ in 0..table.cells.len() / size {
            let leading = prefix
                .iter()
                .map(|&at| usize::from(elements[usize::from(at)]));
            let row = leading.fold(0, |row, element| (row + element) * size);
            kernels.look_up(&table.cells[row..][..size], elements, &mut values);
            kernels.look_up(positions, &values, &mut outcomes[..size]);
            hash = mix(hash, hash_elements(&outcomes));
            next_tuple(&mut prefix, size);
        }
    }
    hash
}

/// Hashes a multiple of eight elements, with no step waiting for the one before.
#[inline]
pub(crate) fn hash_elements(elements: &[Element]) -> u64 {
    let word = |four: &[Element; 4]| four.iter().rev().fold(0, |w, &e| w << 16 | u64::from(e));
    let pairs = elements
        .as_chunks::<4>()
        .0
        .as_chunks::<2>()
        .0
        .iter()
        .zip(0..);
    let mixed = pairs.map(|([a, b], at)| mix(word(a), word(b) ^ absorb(at, 0)));
    mixed.fold(0, u64::wrapping_add)
}

#[inline(always)]
fn absorb(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Scrambles two words into one.
#[inline]
pub(crate) fn mix(a: u64, b: u64) -> u64 {
    let wide = u128::from(a ^ 0x2d35_8dcc_aa6c_78a5) * u128::from(b ^ 0x8bb8_4b93_962e_acc9);
    (wide >> 64) as u64 ^ wide as u64
}
