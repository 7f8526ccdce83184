//! The few hundred tuples on which candidates are compared, and sets of them.

use std::ops::{BitAnd, BitOr, Sub};

use crate::bitset;
use crate::columns::kernels::Bits;
use crate::problem::{Point, Problem};

/// The most tuples in a sample.
pub(super) const CAPACITY: usize = 8 * size_of::<Bits>();

/// Some tuples of the sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Set(pub(super) Bits);

impl Set {
    pub(super) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate();
        words.flat_map(|(index, &word)| bitset::ones(word).map(move |bit| 64 * index + bit))
    }

    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|at| combine(self.0[at], other.0[at])))
    }
}

impl BitAnd for Set {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl BitOr for Set {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl Sub for Set {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

/// Where a formula must hold and where it must fail. Elsewhere it may do either.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    pub(super) yes: Set,
    pub(super) no: Set,
}

impl Goal {
    /// The goal of the negation.
    pub(super) fn swapped(self) -> Self {
        Self {
            yes: self.no,
            no: self.yes,
        }
    }

    /// The goal on the tuples of `set` alone, or on the others.
    pub(super) fn restricted(self, set: Set, inside: bool) -> Self {
        let keep = |side: Set| if inside { side & set } else { side - set };
        Self {
            yes: keep(self.yes),
            no: keep(self.no),
        }
    }

    pub(super) fn all(self) -> Set {
        self.yes | self.no
    }
}

#[derive(Default)]
pub(super) struct Sample {
    pub(super) points: Vec<Point>,
    /// The target on those points.
    pub(super) goal: Goal,
}

impl Sample {
    /// Adds as many of the tuples as there is room for.
    pub(super) fn extend(&mut self, problem: &Problem<'_>, points: Vec<Point>) {
        for point in points.into_iter().take(CAPACITY - self.points.len()) {
            let Goal { yes, no } = &mut self.goal;
            let side = if problem.contains(&point) { yes } else { no };
            bitset::set(&mut side.0, self.points.len() as u64);
            self.points.push(point);
        }
    }

    /// Makes room by forgetting a third of the tuples.
    pub(super) fn thin_out(&mut self, problem: &Problem<'_>) {
        let Self { points, goal } = std::mem::take(self);
        // A side with few tuples has none to spare.
        let scarce = [goal.yes, goal.no]
            .into_iter()
            .find(|side| side.len() < CAPACITY / 4);
        let is_scarce = |at: usize| scarce.is_some_and(|side| bitset::get(&side.0, at as u64));
        let kept = points
            .into_iter()
            .enumerate()
            .filter(|&(at, _)| at % 3 != 0 || is_scarce(at));
        self.extend(problem, kept.map(|(_, point)| point).collect());
    }
}
