//! A bounded queue that hands its items over in batches.
//!
//! Waking a thread costs more than deciding a small question, so a channel, which wakes its
//! receiver for each item, would be the slowest part of a long stream.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const MOST_ITEMS: usize = 1024;
const MOST_BYTES: u64 = 8 << 20;
/// How long the first item of a batch waits for company.
const LINGER: Duration = Duration::from_millis(5);

pub(crate) fn queue<T>() -> (Sender<T>, Receiver<T>) {
    let state = Mutex::new(State {
        items: Vec::new(),
        bytes: 0,
        closed: false,
    });
    let changed = Condvar::new();
    let shared = Arc::new(Shared { state, changed });
    (Sender(End(Arc::clone(&shared))), Receiver(End(shared)))
}

pub(crate) struct Sender<T>(End<T>);

pub(crate) struct Receiver<T>(End<T>);

/// The receiver is gone.
#[derive(Debug)]
pub(crate) struct Closed;

impl<T> Sender<T> {
    /// Adds an item that holds about `bytes` of memory, then waits until there is room again, so
    /// that the next large item is not even made.
    pub(crate) fn send(&self, item: T, bytes: u64) -> Result<(), Closed> {
        let changed = &self.0.0.changed;
        let mut state = self.0.lock();
        state.items.push(item);
        state.bytes += bytes;
        if state.items.len() == 1 || state.is_full() {
            changed.notify_all();
        }
        let state = changed.wait_while(state, |state| state.is_full() && !state.closed);
        if state.unwrap_or_else(PoisonError::into_inner).closed {
            return Err(Closed);
        }
        Ok(())
    }
}

impl<T> Receiver<T> {
    /// The items that have arrived, which are none if `patience` ran out first. After the last
    /// item of a sender that is gone, it returns `None`.
    pub(crate) fn receive(&self, patience: Duration) -> Option<Vec<T>> {
        let mut state = self.wait(self.0.lock(), patience, |state| state.items.is_empty());
        if state.items.is_empty() {
            return (!state.closed).then(Vec::new);
        }
        state = self.wait(state, LINGER, |state| !state.is_full());
        state.bytes = 0;
        self.0.0.changed.notify_all();
        Some(std::mem::take(&mut state.items))
    }

    fn wait<'a>(
        &self,
        state: MutexGuard<'a, State<T>>,
        longest: Duration,
        condition: impl Fn(&State<T>) -> bool,
    ) -> MutexGuard<'a, State<T>> {
        let waiting = |state: &mut State<T>| !state.closed && condition(state);
        let woken = self.0.0.changed.wait_timeout_while(state, longest, waiting);
        woken.unwrap_or_else(PoisonError::into_inner).0
    }
}

struct Shared<T> {
    state: Mutex<State<T>>,
    changed: Condvar,
}

struct State<T> {
    items: Vec<T>,
    bytes: u64,
    closed: bool,
}

impl<T> State<T> {
    fn is_full(&self) -> bool {
        self.items.len() >= MOST_ITEMS || self.bytes >= MOST_BYTES
    }
}

/// Either end. Dropping it closes the queue.
struct End<T>(Arc<Shared<T>>);

impl<T> End<T> {
    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.0.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Drop for End<T> {
    fn drop(&mut self) {
        self.lock().closed = true;
        self.0.changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FOREVER: Duration = Duration::from_secs(3600);

    fn batches(count: usize, bytes: u64) -> Vec<Vec<usize>> {
        let (sender, receiver) = queue();
        std::thread::spawn(move || (0..count).try_for_each(|item| sender.send(item, bytes)));
        std::iter::from_fn(|| receiver.receive(FOREVER)).collect()
    }

    #[test]
    fn items_keep_their_order_in_bounded_batches() {
        let batches = batches(10_000, 1);
        assert!(batches.iter().all(|batch| batch.len() <= MOST_ITEMS));
        assert_eq!(batches.concat(), Vec::from_iter(0..10_000));
    }

    #[test]
    fn large_items_travel_alone() {
        assert_eq!(batches(3, MOST_BYTES), [[0], [1], [2]]);
    }

    #[test]
    fn an_item_arrives_while_the_sender_is_still_open() {
        let (sender, receiver) = queue();
        assert_eq!(receiver.receive(Duration::ZERO), Some(vec![]));
        sender.send(7, 1).unwrap();
        assert_eq!(receiver.receive(FOREVER), Some(vec![7]));
    }

    #[test]
    fn a_sender_learns_that_the_receiver_is_gone() {
        let (sender, receiver) = queue();
        drop(receiver);
        assert!(sender.send(7, MOST_BYTES).is_err());
    }
}
