//! One run of Mace4, as the text around its models tells it.

use qfdef_source::ReadError;

use crate::fault::Fault;
use crate::scanner::{Scanner, after_word};
use crate::theory::Theory;

/// How a run ended, as far as it has said.
#[derive(Default)]
enum Ending {
    #[default]
    Unknown,
    Models,
    /// No model, for this reason.
    Failure(ReadError),
}

#[derive(Default)]
pub(crate) struct Run {
    /// Whether Mace4's head was seen. Without it, this is just the text around some models.
    pub(crate) headed: bool,
    /// Whether any banner was seen, so that other lines are Mace4's messages.
    pub(crate) bannered: bool,
    pub(crate) theory: Option<Theory>,
    /// The size of the last `DOMAIN SIZE` banner.
    pub(crate) size: Option<usize>,
    /// The number of tables in each model, once one was printed in the tabular style.
    pub(crate) symbols: Option<usize>,
    pub(crate) models: usize,
    ending: Ending,
}

impl Run {
    pub(crate) fn headed() -> Self {
        Self {
            headed: true,
            ..Self::default()
        }
    }

    /// Whether Mace4 has started and not said that it is done.
    pub(crate) fn is_going(&self) -> bool {
        self.headed && matches!(self.ending, Ending::Unknown)
    }

    /// Learns what it can from a line of Mace4's own messages, at which the scanner stands.
    pub(crate) fn hear(&mut self, scanner: &Scanner<'_>) {
        let line = scanner.line();
        let fail = |fault| Ending::Failure(scanner.error_at(scanner.offset(), fault));
        let exit = after_word(line, "Process ").and_then(|rest| rest.split_once(" exit ("));
        if let Some(message) = after_word(line, "Fatal error:") {
            if !matches!(self.ending, Ending::Failure(_)) {
                self.ending = fail(Fault::Fatal(message.trim().to_owned()));
            }
        } else if after_word(line, "Exiting with failure").is_some() {
            self.ending = fail(Fault::NoModel("it gave no reason".to_owned()));
        } else if after_word(line, "Exiting with ").is_some() {
            self.ending = Ending::Models;
        } else if let (Some((_, rest)), Ending::Failure(_)) = (exit, &self.ending) {
            self.ending = fail(Fault::NoModel(reason(
                rest.split(')').next().unwrap_or(rest),
            )));
        }
    }

    /// Learns the `% SZS status` that ends a run in TPTP mode.
    pub(crate) fn hear_status(&mut self, scanner: &Scanner<'_>, status: &str) {
        self.ending = if status.ends_with("Satisfiable") {
            Ending::Models
        } else {
            let fault = Fault::NoModel(format!("SZS status {status}"));
            Ending::Failure(scanner.error_at(scanner.offset(), fault))
        };
    }

    /// Ends the run, and returns why it gave no model, if it gave none.
    pub(crate) fn finish(self, scanner: &mut Scanner<'_>) -> Option<ReadError> {
        if self.models > 0 && self.is_going() {
            scanner.note("a Mace4 output stops before the end of its run, so its list of models may be incomplete");
        }
        let here = |fault| Some(scanner.error_at(scanner.offset(), fault));
        match self.ending {
            _ if self.models > 0 => None,
            Ending::Failure(error) => Some(error),
            Ending::Models => here(Fault::NotPrinted),
            Ending::Unknown if self.headed => here(Fault::Unfinished),
            Ending::Unknown => None,
        }
    }
}

/// Mace4's word for why it stopped, in plain terms.
fn reason(code: &str) -> String {
    let meaning = match code {
        "exhausted" => return "search exhausted".to_owned(),
        "max_sec_no" => "its time limit was reached",
        "max_megs_no" => "its memory limit was reached",
        "mace_sigint" => "it was interrupted",
        _ => "it stopped",
    };
    format!("{meaning}: {code}")
}
