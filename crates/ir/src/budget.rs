//! Limits on time and memory for one piece of work, and a view of how far it has come.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use thiserror::Error;

/// The limit that stopped a piece of work. It says nothing about the answer.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exhausted {
    /// The time ran out.
    #[error("the time limit (timeout) of {} s was reached", limit.as_secs_f64())]
    Time {
        /// The time that was allowed.
        limit: Duration,
    },
    /// The next step would have taken too much memory.
    #[error("the memory limit of {} was reached: about {} would be needed", amount(*limit), amount(*needed))]
    Memory {
        /// The bytes that were allowed.
        limit: u64,
        /// The bytes in use, with those asked for.
        needed: u64,
    },
    /// The work has more tuples than the method can count.
    #[error("the limit of {limit} tuples was reached")]
    Tuples {
        /// The most tuples that the method takes.
        limit: u64,
    },
    /// Someone set the flag given to [`Budget::cancelled_by`].
    #[error("interrupted")]
    Cancelled,
}

fn amount(bytes: u64) -> String {
    match bytes {
        ..0x400 => format!("{bytes} B"),
        0x400..0x10_0000 => format!("{:.1} KiB", bytes as f64 / f64::from(1 << 10)),
        _ => format!("{:.1} MiB", bytes as f64 / f64::from(1 << 20)),
    }
}

/// How far the current stage of the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "comparing tuples".
    pub stage: &'static str,
    /// The steps done.
    pub done: u64,
    /// The steps of the stage.
    pub total: u64,
}

/// What one piece of work may spend. The default has no limits.
///
/// The work asks before it allocates and between steps. Another thread may watch its progress.
#[derive(Debug, Default)]
pub struct Budget {
    timeout: Option<(Instant, Duration)>,
    max_bytes: Option<u64>,
    cancelled: Option<Arc<AtomicBool>>,
    reserved: AtomicU64,
    stage: Mutex<(&'static str, u64)>,
    done: AtomicU64,
}

impl Budget {
    /// Allows `limit` from now on.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        self.timeout = Some((Instant::now(), limit));
        self
    }

    /// Allows this many bytes to be reserved at once.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: u64) -> Self {
        self.max_bytes = Some(bytes);
        self
    }

    /// Stops the work once `flag` is set.
    #[must_use]
    pub fn cancelled_by(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = Some(flag);
        self
    }

    /// Whether the work may go on. It reads the clock, so ask once for many small steps.
    pub fn check(&self) -> Result<(), Exhausted> {
        if self
            .cancelled
            .as_ref()
            .is_some_and(|flag| flag.load(Relaxed))
        {
            return Err(Exhausted::Cancelled);
        }
        match self.timeout {
            Some((start, limit)) if start.elapsed() >= limit => Err(Exhausted::Time { limit }),
            _ => Ok(()),
        }
    }

    /// Sets aside memory that is about to be allocated, until the reservation is dropped.
    pub fn reserve(&self, bytes: u64) -> Result<Reservation<'_>, Exhausted> {
        let mut reservation = Reservation {
            budget: self,
            bytes: 0,
        };
        reservation.resize(bytes)?;
        Ok(reservation)
    }

    /// The bytes that can still be reserved.
    pub fn available_memory(&self) -> u64 {
        self.memory_limit()
            .saturating_sub(self.reserved.load(Relaxed))
    }

    /// No allocation is larger than `isize::MAX`, so that is the limit when none is given.
    fn memory_limit(&self) -> u64 {
        self.max_bytes.unwrap_or(isize::MAX as u64)
    }

    /// Begins a stage of `total` steps.
    pub fn begin(&self, stage: &'static str, total: u64) {
        *self.stage.lock().unwrap_or_else(PoisonError::into_inner) = (stage, total);
        self.done.store(0, Relaxed);
    }

    /// Counts steps of the current stage as done, and [checks](Self::check) the limits.
    pub fn advance(&self, steps: u64) -> Result<(), Exhausted> {
        self.done.fetch_add(steps, Relaxed);
        self.check()
    }

    /// The current stage and how much of it is done.
    pub fn progress(&self) -> Progress {
        let (stage, total) = *self.stage.lock().unwrap_or_else(PoisonError::into_inner);
        let done = self.done.load(Relaxed).min(total);
        Progress { stage, done, total }
    }
}

/// Memory set aside in a [`Budget`]. Dropping it gives the memory back.
#[derive(Debug)]
#[must_use = "the memory is given back when the reservation is dropped"]
pub struct Reservation<'a> {
    budget: &'a Budget,
    bytes: u64,
}

impl Reservation<'_> {
    /// Changes the amount set aside. On failure the old amount stays.
    pub fn resize(&mut self, bytes: u64) -> Result<(), Exhausted> {
        let limit = self.budget.memory_limit();
        let after = |reserved: u64| (reserved - self.bytes).saturating_add(bytes);
        let within = |reserved| Some(after(reserved)).filter(|&needed| needed <= limit);
        if let Err(reserved) = self.budget.reserved.fetch_update(Relaxed, Relaxed, within) {
            let needed = after(reserved);
            return Err(Exhausted::Memory { limit, needed });
        }
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.budget.reserved.fetch_sub(self.bytes, Relaxed);
    }
}
