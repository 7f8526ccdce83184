//! The remembered rows of a step, by the values of its parameters.

use super::plan::Plan;

pub(super) struct Memo {
    /// When each row was stored, or 0.
    stored: Vec<u64>,
    rows: Vec<u64>,
}

impl Memo {
    pub(super) fn new(entries: usize, width: usize) -> Self {
        Self {
            stored: vec![0; entries],
            rows: vec![0; entries * width],
        }
    }

    #[inline]
    pub(super) fn has_room(&self) -> bool {
        !self.stored.is_empty()
    }

    /// The row at `key`, unless it is older than `since`.
    #[inline]
    pub(super) fn get(&self, key: usize, width: usize, since: u64) -> Option<&[u64]> {
        (*self.stored.get(key)? >= since).then(|| &self.rows[key * width..][..width])
    }

    #[inline]
    pub(super) fn store(&mut self, key: usize, row: &[u64], now: u64) {
        self.stored[key] = now;
        self.rows[key * row.len()..][..row.len()].copy_from_slice(row);
    }
}

/// The rows that each step may remember within `allowance` bytes, and the bytes that they take.
/// The smallest tables come first. The list is empty if the plan remembers nothing.
pub(super) fn share_out(plan: &Plan, size: usize, allowance: u64) -> (Vec<usize>, u64) {
    let steps = plan.steps.iter().enumerate();
    let mut wishes: Vec<_> = steps
        .filter_map(|(at, step)| Some((step.parameters?, at)))
        .collect();
    if wishes.is_empty() {
        return (Vec::new(), 0);
    }
    wishes.sort_unstable();
    let mut entries = vec![0; plan.steps.len()];
    let mut spent = 0;
    for (parameters, at) in wishes {
        let rows = (size as u64).saturating_pow(parameters as u32);
        let bytes = rows.saturating_mul(8 * (size.div_ceil(64) as u64 + 1));
        if bytes > allowance - spent {
            break;
        }
        spent += bytes;
        entries[at] = rows as usize;
    }
    (entries, spent)
}
