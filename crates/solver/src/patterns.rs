//! Preprocessing by patterns (section 5.1 of the paper).
//!
//! The pattern of a tuple says which of its entries are equal. A target is definable exactly when,
//! for each pattern in it, its tuples of that pattern are, with their repeats deleted
//! (Corollary 2). Those shorter tuples are far fewer.

use std::collections::BTreeSet;

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, Exhausted};

use crate::problem::{Point, Problem};
use crate::space::Space;

/// For each place of a tuple, the number of its value among the tuple's different values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern(Vec<u8>);

impl Pattern {
    /// The patterns of the target's tuples. An empty target has none. It fails if the widest has
    /// too many tuples to number, so that no time is spent on the others.
    pub(crate) fn all_in_target(problem: &Problem<'_>) -> Result<Vec<Self>, Exhausted> {
        let mut patterns = BTreeSet::new();
        let mut pattern = Self(Vec::new());
        let mut seen = 0u64;
        for model in &problem.models {
            model.target.try_for_each(|tuple| {
                pattern.read(tuple);
                if !patterns.contains(&pattern) {
                    patterns.insert(pattern.clone());
                }
                seen += 1;
                if seen.is_multiple_of(1 << 16) {
                    problem.budget.check()?;
                }
                Ok(())
            })?;
        }
        Space::new(problem, patterns.iter().map(Self::width).max().unwrap_or(0))?;
        Ok(patterns.into_iter().collect())
    }

    fn read(&mut self, tuple: &[Element]) {
        self.0.clear();
        let mut width = 0;
        for (place, entry) in tuple.iter().enumerate() {
            let earlier = tuple[..place].iter().position(|other| other == entry);
            self.0
                .push(earlier.map_or(width, |earlier| self.0[earlier]));
            width += u8::from(earlier.is_none());
        }
    }

    /// The number of different values.
    pub(crate) fn width(&self) -> usize {
        self.0.iter().max().map_or(0, |&last| usize::from(last) + 1)
    }

    /// For each place, the first place with the same value.
    pub(crate) fn leaders(&self) -> impl Iterator<Item = usize> {
        let first = |value| self.0.iter().take_while(|&other| other != value).count();
        self.0.iter().map(first)
    }

    /// The tuple of this pattern whose different values are `reduced`.
    pub(crate) fn expand(&self, model: usize, reduced: &[Element]) -> Point {
        let tuple = self.0.iter().map(|&at| reduced[usize::from(at)]).collect();
        Point { model, tuple }
    }

    /// The [rank](crate::problem::rank) of the [expansion](Self::expand) of `reduced`.
    pub(crate) fn rank(&self, reduced: &[Element], size: usize) -> u64 {
        let entries = self.0.iter().map(|&at| u64::from(reduced[usize::from(at)]));
        entries.fold(0, |rank, entry| rank * size as u64 + entry)
    }

    /// Whether the target has the [expansion](Self::expand) of `reduced`.
    pub(crate) fn holds(&self, problem: &Problem<'_>, model: usize, reduced: &[Element]) -> bool {
        let mut tuple = [0; MAX_ARITY];
        for (entry, &at) in tuple.iter_mut().zip(&self.0) {
            *entry = reduced[usize::from(at)];
        }
        problem.models[model]
            .target
            .contains(&tuple[..self.0.len()])
    }
}

/// Whether no entry of the tuple repeats.
pub(crate) fn has_no_repeats(tuple: &[Element]) -> bool {
    (1..tuple.len()).all(|place| !tuple[..place].contains(&tuple[place]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_example_has_three_blocks() {
        let mut pattern = Pattern(Vec::new());
        pattern.read(&[7, 7, 3, 5, 3, 5]);
        assert_eq!(pattern.width(), 3);
        assert_eq!(pattern.leaders().collect::<Vec<_>>(), [0, 0, 2, 3, 2, 3]);
        assert_eq!(pattern.expand(0, &[7, 3, 5]).tuple, [7, 7, 3, 5, 3, 5]);
    }
}
