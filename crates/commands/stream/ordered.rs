//! Work done on all threads, and taken in order on one.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::TICK;

/// Does `work` on each job on the global pool. Meanwhile `take` is called on this thread, at
/// least every [`TICK`], with the results that have become ready in the order of the jobs.
///
/// Each thread of the pool runs one loop over the jobs. With a parallel iterator, a job that waits
/// for its own parallel parts could pick up another job, whose time would count against its limit.
/// Threads that find no job left help the others with those parts.
pub(crate) fn map_in_order<Job: Send, Done: Send>(
    jobs: Vec<Job>,
    work: impl Fn(Job) -> Done + Sync,
    mut take: impl FnMut(Vec<Done>),
) {
    let slots = &Mutex::new(Vec::from_iter(jobs.iter().map(|_| None)));
    let (jobs, work) = (&Mutex::new(jobs.into_iter().enumerate()), &work);
    // Nothing is ever sent: the channel disconnects when the last loop has ended.
    let (running, ended) = mpsc::channel::<()>();
    rayon::in_place_scope(|scope| {
        scope.spawn_broadcast(move |_, _| {
            let _running = &running;
            let next_job = || lock(jobs).next();
            while let Some((index, job)) = next_job() {
                let done = work(job);
                lock(slots)[index] = Some(done);
            }
        });
        let mut taken = 0;
        loop {
            let is_last = ended.recv_timeout(TICK) == Err(RecvTimeoutError::Disconnected);
            let ready = Vec::from_iter(lock(slots)[taken..].iter_mut().map_while(Option::take));
            taken += ready.len();
            take(ready);
            if is_last {
                return;
            }
        }
    });
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_the_order_of_the_jobs() {
        let mut squares = Vec::new();
        map_in_order(
            (0..5000).collect(),
            |n| n * n,
            |ready| squares.extend(ready),
        );
        assert_eq!(squares, Vec::from_iter((0..5000).map(|n| n * n)));
    }

    #[test]
    fn a_result_does_not_wait_for_a_later_job() {
        let (first_is_taken, wait) = mpsc::channel();
        let wait = Mutex::new(wait);
        let work = |job| {
            if job == 1 {
                lock(&wait).recv().unwrap()
            } else {
                job
            }
        };
        let mut results = Vec::new();
        map_in_order(vec![0, 1], work, |ready| {
            results.extend(ready);
            if !results.is_empty() {
                first_is_taken.send(9).unwrap();
            }
        });
        assert_eq!(results, [0, 9]);
    }
}
