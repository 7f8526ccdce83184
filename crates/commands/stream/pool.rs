//! Jobs shared out among the threads: small ones side by side, a large one alone.

use std::io;
use std::sync::{Arc, Mutex, Weak};

use qfdef::{Budget, Progress};

use super::ordered::{lock, map_in_order};
use super::{Item, Receiver, Sink, TICK, deliver, guarded};
use crate::console::Console;
use crate::resources::Resources;

/// A job with more tuples has enough to do for all threads, and the memory limit to itself.
const MOST_TUPLES_OF_A_SMALL_JOB: u64 = 1 << 16;

pub(crate) trait Job: Send {
    /// How many tuples it may have to look at.
    fn tuples(&self) -> u64;
}

/// Does `work` on each job that arrives, within a budget of its own, and gives the results to
/// `sink` in order. Work that finds its budget cancelled answers `None`.
///
/// It returns at the end of the input, on Ctrl-C, or when the output fails.
pub(crate) fn pump<J: Job, Done: Send>(
    jobs: &Receiver<J>,
    resources: &Resources,
    work: impl Fn(J, &Budget) -> anyhow::Result<Option<Done>> + Sync,
    sink: &mut impl Sink<Done>,
    console: &mut Console,
) -> io::Result<()> {
    let begun = Mutex::new(Vec::new());
    let run = |item| match item {
        // Ctrl-C ends the whole pipeline, so an input that then breaks off is not at fault.
        _ if resources.is_stopped() => None,
        Item::Note(note) => Some(Item::Note(note)),
        Item::Error(error) => Some(Item::Error(error)),
        Item::Work(job) => {
            let budget = Arc::new(resources.budget());
            lock(&begun).push(Arc::downgrade(&budget));
            let done = guarded(|| work(job, &budget)).transpose()?;
            Some(done.map_or_else(Item::Error, Item::Work))
        }
    };
    let mut written = Ok(());
    let mut take = |ready: Vec<Option<Item<Done>>>| {
        if written.is_ok() {
            let at_hand = progress_of_oldest(&mut lock(&begun));
            written = deliver(ready.into_iter().flatten(), at_hand, sink, console);
        }
        if written.is_err() {
            resources.stop();
        }
    };
    while !resources.is_stopped()
        && let Some(batch) = jobs.receive(TICK)
    {
        if batch.is_empty() {
            take(Vec::new());
        }
        for group in groups(batch) {
            map_in_order(group, run, &mut take);
        }
    }
    written
}

/// The oldest job that still runs is the one that the output waits for.
fn progress_of_oldest(begun: &mut Vec<Weak<Budget>>) -> Option<Progress> {
    begun.retain(|budget| budget.strong_count() > 0);
    Some(begun.iter().find_map(Weak::upgrade)?.progress())
}

/// Cuts a batch before and after each large job.
fn groups<J: Job>(batch: Vec<Item<J>>) -> impl Iterator<Item = Vec<Item<J>>> {
    let is_small = |item: &Item<J>| match item {
        Item::Work(job) => job.tuples() <= MOST_TUPLES_OF_A_SMALL_JOB,
        Item::Note(_) | Item::Error(_) => true,
    };
    let mut items = batch.into_iter().peekable();
    std::iter::from_fn(move || {
        let mut group = vec![items.next()?];
        if is_small(&group[0]) {
            group.extend(std::iter::from_fn(|| items.next_if(is_small)));
        }
        Some(group)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Job for u64 {
        fn tuples(&self) -> u64 {
            *self
        }
    }

    #[test]
    fn progress_is_that_of_the_oldest_job_still_running() {
        let [ended, oldest, newest] = ["ended", "oldest", "newest"].map(|stage| {
            let budget = Arc::new(Budget::default());
            budget.begin(stage, 1);
            budget
        });
        let mut begun = Vec::from([&ended, &oldest, &newest].map(Arc::downgrade));
        drop(ended);
        assert_eq!(progress_of_oldest(&mut begun).unwrap().stage, "oldest");
        assert_eq!(begun.len(), 2);
    }

    #[test]
    fn a_large_job_runs_alone() {
        let large = MOST_TUPLES_OF_A_SMALL_JOB + 1;
        let batch = Vec::from([1, 2, large, large, 3, 4, 5].map(Item::Work));
        assert_eq!(Vec::from_iter(groups(batch).map(|g| g.len())), [2, 1, 1, 3]);
    }
}
