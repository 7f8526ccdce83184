//! Writing the value of one step while reading those of the others.

use qfdef_ir::Element;

use super::plan::{Action, Step};
use super::tables::Argument;

/// The values of all steps but the one that is being written.
pub(super) struct Others<'a, T> {
    before: &'a [T],
    after: &'a [T],
    after_offset: usize,
}

#[inline]
pub(super) fn carve<T>(
    values: &mut [T],
    offset: usize,
    length: usize,
) -> (&mut [T], Others<'_, T>) {
    let (before, rest) = values.split_at_mut(offset);
    let (own, after) = rest.split_at_mut(length);
    (
        own,
        Others {
            before,
            after,
            after_offset: offset + length,
        },
    )
}

impl<'a, T> Others<'a, T> {
    #[inline]
    pub(super) fn get(&self, offset: usize, length: usize) -> &'a [T] {
        match offset.checked_sub(self.after_offset) {
            Some(offset) => &self.after[offset..][..length],
            None => &self.before[offset..][..length],
        }
    }
}

impl<'a> Others<'a, Element> {
    #[inline]
    pub(super) fn argument(&self, step: &Step, size: usize) -> Argument<'a> {
        match step.action {
            Action::Running => Argument::Running,
            Action::Column(_) => Argument::Column(self.get(step.offset, size)),
            _ => Argument::Fixed(self.get(step.offset, 1)[0]),
        }
    }
}
