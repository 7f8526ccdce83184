//! Standard error and the exit status.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::styling::{AnsiColor, Style};

use crate::progress::Bar;

/// A stream can have something to say of each of a million structures.
const MOST_MESSAGES: usize = 20;
const MOST_NOTES: usize = 100;

/// How a run ends, as the exit status tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Every target is definable, every result holds, or everything was converted.
    Yes = 0,
    /// A target is not definable, or a result does not hold.
    No = 1,
    Error = 2,
    /// A limit was reached, or something could not be checked.
    Unknown = 3,
    /// What shells report for a process that Ctrl-C ended.
    Interrupted = 130,
}

/// The messages of one command. A failure to write them is ignored, since there is nowhere left
/// to report it.
pub(crate) struct Console {
    command: &'static str,
    quiet: bool,
    notes: HashSet<String>,
    has_hidden_notes: bool,
    remarks: usize,
    errors: usize,
    pub(crate) bar: Bar,
}

impl Console {
    pub(crate) fn new(command: &'static str, quiet: bool) -> Self {
        Self {
            command,
            quiet,
            notes: HashSet::new(),
            has_hidden_notes: false,
            remarks: 0,
            errors: 0,
            bar: Bar::new(!quiet),
        }
    }

    /// Says what was assumed or changed, unless that has been said. Even `--quiet` keeps these.
    pub(crate) fn note(&mut self, note: impl Display) {
        let note = note.to_string();
        if self.notes.contains(&note) {
            return;
        }
        let style = AnsiColor::Cyan.on_default().bold();
        if self.notes.len() < MOST_NOTES {
            self.say(style, "note: ", &note);
            self.notes.insert(note);
        } else if !std::mem::replace(&mut self.has_hidden_notes, true) {
            self.say(style, "note: ", &"further notes are not shown");
        }
    }

    /// Says something about one result that the output has no place for.
    pub(crate) fn remark(&mut self, remark: impl Display) {
        self.remarks += 1;
        if self.remarks <= MOST_MESSAGES {
            self.say(Style::new(), "", &remark);
        } else if self.remarks == MOST_MESSAGES + 1 {
            self.say(
                Style::new(),
                "",
                &"further messages like these are not shown",
            );
        }
    }

    /// Reports an error, which decides the exit status, though the run may go on.
    pub(crate) fn error(&mut self, error: &anyhow::Error) {
        self.errors += 1;
        if self.errors <= MOST_MESSAGES {
            self.show(error);
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Says how the run went.
    pub(crate) fn summary(&mut self, summary: impl Display) {
        if !self.quiet {
            self.say(Style::new(), "", &summary);
        }
    }

    /// The exit status of a run that ended so.
    pub(crate) fn finish(mut self, ending: anyhow::Result<Status>) -> ExitCode {
        self.bar.clear();
        if self.errors > MOST_MESSAGES {
            let hidden = self.errors - MOST_MESSAGES;
            self.show(&anyhow::anyhow!("{hidden} more errors are not shown"));
        }
        let status = match ending {
            Ok(Status::Interrupted) => Status::Interrupted,
            Ok(_) if self.has_errors() => Status::Error,
            Ok(status) => status,
            Err(error) => {
                self.show(&error);
                Status::Error
            }
        };
        ExitCode::from(status as u8)
    }

    fn show(&mut self, error: &anyhow::Error) {
        let style = AnsiColor::Red.on_default().bold();
        self.say(style, "error: ", &format_args!("{error:#}"));
    }

    fn say(&mut self, style: Style, label: &str, message: &dyn Display) {
        self.bar.clear();
        let message = printable(&message.to_string());
        // One write, so that the commands of a pipeline do not mix their lines.
        let line = format!("{}: {style}{label}{style:#}{message}\n", self.command);
        let line = match anstream::AutoStream::auto(io::stderr()).current_choice() {
            anstream::ColorChoice::Never => anstream::adapter::strip_str(&line).to_string(),
            _ => line,
        };
        let _ = io::stderr().write_all(line.as_bytes());
    }
}

/// Names come from the input, which must not be able to steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

/// Whether standard output is a terminal that is to get colours.
pub(crate) fn wants_colour() -> bool {
    anstream::AutoStream::auto(io::stdout()).current_choice() != anstream::ColorChoice::Never
}

/// `1 thing`, `2 things`.
pub(crate) fn counted(count: u64, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// What a failure to write the results means for the run. A reader that has seen enough, as `head`
/// does, is no error.
pub(crate) fn written(result: io::Result<()>) -> anyhow::Result<()> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(anyhow::Error::new(error).context("cannot write the output"))
        }
        _ => Ok(()),
    }
}
