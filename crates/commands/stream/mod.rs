//! The way of a stream through a command.
//!
//! One thread reads, the pool works, and the main thread writes. The main thread never waits for
//! long, so it can flush what is complete, draw progress and heed Ctrl-C, whatever the others do.

mod ordered;
mod pool;
mod queue;

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use anyhow::Context;
use qfdef::Progress;

use crate::console::Console;

pub(crate) use pool::{Job, pump};
pub(crate) use queue::Closed;

/// The longest that the main thread waits before it looks around.
const TICK: Duration = Duration::from_millis(25);
/// The stack of a main thread on Linux, which the limits on nesting leave room in.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// What travels through a command. Messages go the same way as the work, and so keep their order.
pub(crate) enum Item<T> {
    Work(T),
    Note(String),
    Error(anyhow::Error),
}

pub(crate) type Sender<T> = queue::Sender<Item<T>>;
pub(crate) type Receiver<T> = queue::Receiver<Item<T>>;

impl<T> Sender<T> {
    pub(crate) fn note(&self, note: impl ToString) -> Result<(), Closed> {
        self.send(Item::Note(note.to_string()), 0)
    }

    pub(crate) fn error(&self, error: impl Into<anyhow::Error>) -> Result<(), Closed> {
        self.send(Item::Error(error.into()), 0)
    }
}

/// The writing end of a command. It fails only when the output does.
pub(crate) trait Sink<T> {
    fn accept(&mut self, item: T, console: &mut Console) -> io::Result<()>;

    fn flush(&mut self) -> io::Result<()>;

    /// What has been done so far, for the progress bar.
    fn progress(&self) -> String;
}

/// Runs `read` on a thread of its own, and returns what it sends. The thread is never joined,
/// because it may be waiting for input that does not come.
pub(crate) fn spawn_reader<T: Send + 'static>(
    read: impl FnOnce(&Sender<T>) -> Result<(), Closed> + Send + 'static,
) -> anyhow::Result<Receiver<T>> {
    let (sender, receiver) = queue::queue();
    let reader = move || guarded(|| Ok(read(&sender))).unwrap_or_else(|bug| sender.error(bug));
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(reader).context("cannot start a thread")?;
    Ok(receiver)
}

/// Gives all that arrives to `sink`.
pub(crate) fn drain<T>(
    items: &Receiver<T>,
    sink: &mut impl Sink<T>,
    console: &mut Console,
) -> io::Result<()> {
    while let Some(batch) = items.receive(TICK) {
        deliver(batch, None, sink, console)?;
    }
    Ok(())
}

fn deliver<T>(
    batch: impl IntoIterator<Item = Item<T>>,
    at_hand: Option<Progress>,
    sink: &mut impl Sink<T>,
    console: &mut Console,
) -> io::Result<()> {
    for (index, item) in batch.into_iter().enumerate() {
        if index == 0 {
            console.bar.clear_for_output();
        }
        match item {
            Item::Work(work) => sink.accept(work, console)?,
            Item::Note(note) => console.note(note),
            Item::Error(error) => {
                sink.flush()?;
                console.error(&error);
            }
        }
    }
    sink.flush()?;
    console.bar.show(|| sink.progress(), at_hand);
    Ok(())
}

/// Turns a panic into an error, so that a fault in one part of a run loses no other.
pub(crate) fn guarded<T>(work: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| anyhow::bail!("an internal check failed; this is a bug in qfdef"))
}
