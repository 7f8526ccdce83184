//! The pieces from which formulas are put together: atoms and small combinations of them.

use rustc_hash::FxHashMap;

use super::candidate::{Atom, Candidate, Sizes};
use super::sample::{Goal, Set};
use super::terms::Terms;
use crate::columns::kernels::Bits;

/// For each extension on the sample, the smallest formula that has been offered with it.
#[derive(Default)]
pub(super) struct Pool {
    pieces: Vec<Candidate>,
    sizes: Vec<Sizes>,
    /// Apart from the pieces, since every step of the search runs through them.
    sets: Vec<Bits>,
    index: FxHashMap<Set, usize>,
}

/// On how many tuples of each side of a goal something holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Counts {
    pub(super) yes: usize,
    pub(super) no: usize,
}

impl Counts {
    pub(super) fn of(goal: Goal) -> Self {
        Self {
            yes: goal.yes.len(),
            no: goal.no.len(),
        }
    }
}

/// A piece or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Signed {
    pub(super) piece: usize,
    pub(super) positive: bool,
}

impl Pool {
    /// The memory that a piece takes, with the slack of growing tables.
    pub(super) const BYTES_PER_PIECE: u64 = 512;

    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn sizes(&self, piece: usize) -> Sizes {
        self.sizes[piece]
    }

    pub(super) fn candidate(&self, signed: Signed) -> Candidate {
        self.pieces[signed.piece].signed(signed.positive)
    }

    /// The part of a goal where `signed` has this truth value.
    pub(super) fn restrict(&self, goal: Goal, signed: Signed, value: bool) -> Goal {
        goal.restricted(Set(self.sets[signed.piece]), signed.positive == value)
    }

    /// Keeps a formula with the extension `set`, unless it is trivial or no better than another.
    pub(super) fn offer(&mut self, terms: &Terms<'_>, piece: Candidate, set: Set) {
        if set.is_empty() || set == terms.goal().all() {
            return;
        }
        let sizes = piece.sizes(terms);
        let at = *self.index.entry(set).or_insert(self.pieces.len());
        if at == self.pieces.len() {
            self.pieces.push(piece);
            self.sizes.push(sizes);
            self.sets.push(set.0);
        } else if sizes.positive < self.sizes[at].positive {
            (self.pieces[at], self.sizes[at]) = (piece, sizes);
        }
    }

    /// Starts again from the smallest atoms, about `count` of them and up to `size`, and as many of the
    /// old pieces that fit best. It is needed whenever the sample changes.
    pub(super) fn renew(&mut self, terms: &Terms<'_>, count: u64, size: usize) {
        let goal = terms.goal();
        let mut old: Vec<_> = (self.pieces.drain(..).zip(&self.sizes))
            .filter(|(_, sizes)| sizes.least() <= size)
            .map(|(piece, sizes)| (piece.extension(terms), piece, sizes.least()))
            .collect();
        self.sizes.clear();
        self.sets.clear();
        self.index.clear();

        let mut spent = 0u64;
        for size in 1..=size {
            spent = spent.saturating_add(Atom::work_of_size(terms, size));
            if spent > count && size > 3 || spent > 16 * count {
                break;
            }
            Atom::for_each_of_size(terms, size, |atom| {
                let set = atom.extension(terms);
                self.offer(terms, atom.into(), set);
            });
        }
        let whole = Counts::of(goal);
        old.retain(|(set, _, _)| !self.index.contains_key(set));
        old.sort_by_cached_key(|(set, _, size)| {
            let inside = Counts::of(goal.restricted(*set, true));
            let bias = (inside.yes * whole.no).abs_diff(inside.no * whole.yes);
            std::cmp::Reverse(bias / size)
        });
        for (set, piece, _) in old.into_iter().take(count as usize) {
            self.offer(terms, piece, set);
        }
    }

    /// Visits every piece and every negation of one, with its counts on a goal.
    #[inline]
    pub(super) fn survey(
        &self,
        terms: &Terms<'_>,
        goal: Goal,
        mut visit: impl FnMut(Signed, Counts),
    ) {
        const CHUNK: usize = 128;
        let whole = Counts::of(goal);
        let mut counts = [[0; 2]; CHUNK];
        for (chunk, sets) in self.sets.chunks(CHUNK).enumerate() {
            let counts = &mut counts[..sets.len()];
            terms
                .kernels
                .count_common(sets, &[goal.yes.0, goal.no.0], counts);
            for (piece, &[yes, no]) in (chunk * CHUNK..).zip(counts.iter()) {
                let (yes, no) = (yes as usize, no as usize);
                if (yes | no == 0) | (Counts { yes, no } == whole) {
                    continue;
                }
                visit(
                    Signed {
                        piece,
                        positive: true,
                    },
                    Counts { yes, no },
                );
                let (yes, no) = (whole.yes - yes, whole.no - no);
                visit(
                    Signed {
                        piece,
                        positive: false,
                    },
                    Counts { yes, no },
                );
            }
        }
    }
}
