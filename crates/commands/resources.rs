//! Threads, time and memory, and Ctrl-C.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use anyhow::Context;
use clap::Args;
use qfdef::Budget;
use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::console::{Console, Status};
use crate::flags::values;
use crate::stream::STACK_BYTES;

/// The limit where the system does not tell its memory.
const FALLBACK_MEMORY: u64 = 4 << 30;
/// Programs such as `timeout` signal a process and then its group, which is one interruption.
const ONE_INTERRUPTION: Duration = Duration::from_millis(250);

#[derive(Args, Debug)]
#[command(next_help_heading = "Resources")]
pub(crate) struct ResourceFlags {
    /// Threads to work with [default: one for each core]
    #[arg(long, value_name = "N", value_parser = values::threads)]
    threads: Option<NonZeroUsize>,

    /// Give up a question after this time, and go on with the next
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    timeout: Option<Duration>,

    /// Give up a question that needs more memory, such as 500M or 4G [default: three quarters of
    /// what the machine or the job has]
    #[arg(long, value_name = "SIZE", value_parser = values::bytes)]
    max_memory: Option<u64>,
}

/// What each question may spend.
#[derive(Debug)]
pub(crate) struct Resources {
    timeout: Option<Duration>,
    max_memory: u64,
    stopped: Arc<AtomicBool>,
}

impl ResourceFlags {
    /// Starts the threads, and listens for Ctrl-C. A process can do this once.
    pub(crate) fn start(&self) -> anyhow::Result<Resources> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, NonZeroUsize::get))
            .stack_size(STACK_BYTES)
            .build_global()
            .context("cannot start the threads")?;
        Ok(Resources {
            timeout: self.timeout,
            max_memory: self.max_memory.unwrap_or_else(default_memory),
            stopped: stop_on_interrupt(),
        })
    }
}

impl Resources {
    /// The budget of a question that begins now.
    pub(crate) fn budget(&self) -> Budget {
        let budget = Budget::default()
            .with_max_memory(self.max_memory)
            .cancelled_by(Arc::clone(&self.stopped));
        match self.timeout {
            Some(limit) => budget.with_timeout(limit),
            None => budget,
        }
    }

    /// Cancels every budget, as Ctrl-C does.
    pub(crate) fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    /// The status of a run that has written its results, unless Ctrl-C cut it short.
    pub(crate) fn ending(&self, status: Status, console: &mut Console) -> Status {
        if !self.is_stopped() {
            return status;
        }
        console.note("interrupted; the results that were complete have been written");
        Status::Interrupted
    }
}

/// A flag that the first Ctrl-C sets. A second one ends the process at once.
fn stop_on_interrupt() -> Arc<AtomicBool> {
    let stopped = Arc::new(AtomicBool::new(false));
    let (flag, mut first) = (Arc::clone(&stopped), None);
    // Where no handler can be set, Ctrl-C keeps its usual effect, which is no reason to stop.
    let _ = ctrlc::set_handler(move || {
        flag.store(true, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ONE_INTERRUPTION {
            std::process::exit(Status::Interrupted as i32);
        }
    });
    stopped
}

/// Three quarters of the least of the machine's memory, the limit of our control group (which
/// containers and Slurm set) and the limit of `ulimit -v`.
fn default_memory() -> u64 {
    let mut system = System::new().ok();
    let limits = [
        system.as_mut().map(machine_memory),
        system.as_mut().and_then(control_group_limit),
        address_space_limit(),
    ];
    let least = limits
        .into_iter()
        .flatten()
        .filter(|&bytes| bytes > 0)
        .min();
    least.map_or(FALLBACK_MEMORY, |bytes| bytes / 4 * 3)
}

fn machine_memory(system: &mut System) -> u64 {
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    system.total_memory()
}

fn control_group_limit(system: &mut System) -> Option<u64> {
    let pid = sysinfo::get_current_pid().ok()?;
    let nothing = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, nothing);
    Some(system.process(pid)?.cgroup_limits()?.total_memory)
}

#[cfg(target_os = "linux")]
fn address_space_limit() -> Option<u64> {
    let limit = rlimit::Resource::AS.get_soft().ok();
    limit.filter(|&bytes| bytes != rlimit::INFINITY)
}

#[cfg(not(target_os = "linux"))]
fn address_space_limit() -> Option<u64> {
    None
}
