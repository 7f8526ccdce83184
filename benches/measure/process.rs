//! Runs a pipeline, and takes its time and peak memory.
//!
//! A child inherits the peak memory of its parent, and ours holds whole workloads. So the pipeline
//! is started by a monitor: a fresh copy of this program that does nothing else.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

const MONITOR: &str = "--monitor";
/// The word between two commands of a pipeline.
pub(crate) const PIPE: &str = "|";

/// What a pipeline used.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Usage {
    /// The time that passed, which is the cap if it was stopped.
    pub(crate) seconds: f64,
    pub(crate) stopped: bool,
    /// The peak resident memory of its largest process, where the system tells.
    pub(crate) bytes: Option<u64>,
    /// The highest exit status; one that a signal ended counts as `i32::MAX`.
    pub(crate) status: i32,
    /// What the last command wrote to standard error.
    pub(crate) messages: String,
}

/// Runs the pipeline `words` for at most `cap` seconds, with its output going to a file.
pub(crate) fn run(words: &[&OsStr], cap: u64, output: &Path) -> Result<Usage> {
    let mut monitor = Command::new(std::env::current_exe()?);
    monitor
        .arg(MONITOR)
        .arg(cap.to_string())
        .arg(output)
        .args(words);
    let report = monitor.output()?;
    ensure!(
        report.status.success(),
        "{}",
        String::from_utf8_lossy(&report.stderr)
    );
    Ok(serde_json::from_slice(&report.stdout)?)
}

pub(crate) fn is_monitor() -> bool {
    std::env::args_os()
        .nth(1)
        .is_some_and(|word| word == MONITOR)
}

pub(crate) fn monitor() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args_os().skip(2));
    let cap = Duration::from_secs(arguments[0].to_string_lossy().parse()?);
    let output = File::create(&arguments[1])?;
    let start = Instant::now();
    let mut children = spawn(&arguments[2..], output)?;

    // Standard error closes when the last command ends, and a channel can be waited on for a time.
    let mut errors =
        (children.last_mut().and_then(|last| last.stderr.take())).context("no command")?;
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut messages = String::new();
        _ = errors.read_to_string(&mut messages);
        sender.send(messages)
    });
    let messages = receiver.recv_timeout(cap).ok();
    let mut status = 0;
    for child in &mut children {
        if messages.is_none() {
            child.kill()?;
        }
        status = status.max(child.wait()?.code().unwrap_or(i32::MAX));
    }
    let usage = Usage {
        seconds: start.elapsed().min(cap).as_secs_f64(),
        stopped: messages.is_none(),
        bytes: peak_of_children(),
        status,
        messages: messages.unwrap_or_default(),
    };
    Ok(serde_json::to_writer(std::io::stdout(), &usage)?)
}

fn spawn(words: &[OsString], output: File) -> Result<Vec<Child>> {
    let mut commands = words.split(|word| word == PIPE).peekable();
    let mut children: Vec<Child> = Vec::new();
    while let Some([program, arguments @ ..]) = commands.next() {
        let input = children.last_mut().and_then(|child| child.stdout.take());
        let mut command = Command::new(program);
        command
            .args(arguments)
            .stdin(input.map_or_else(Stdio::null, Stdio::from));
        match commands.peek() {
            Some(_) => command.stdout(Stdio::piped()).stderr(Stdio::null()),
            None => command.stdout(output.try_clone()?).stderr(Stdio::piped()),
        };
        children.push(
            command
                .spawn()
                .with_context(|| format!("cannot run {}", program.display()))?,
        );
    }
    Ok(children)
}

#[cfg(unix)]
fn peak_of_children() -> Option<u64> {
    use nix::sys::resource::{UsageWho, getrusage};
    let unit = if cfg!(target_vendor = "apple") {
        1
    } else {
        1024
    };
    Some(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss() as u64 * unit)
}

#[cfg(not(unix))]
fn peak_of_children() -> Option<u64> {
    None
}
