//! The progress bar, which only a terminal ever sees.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use qfdef::Progress;

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const WITH_TOTAL: &str = "{spinner} {msg} [{wide_bar}] {percent:>3}%";
const WITHOUT_TOTAL: &str = "{spinner} {wide_msg}";

pub(crate) struct Bar {
    is_enabled: bool,
    cleared: Instant,
    shown: Option<ProgressBar>,
}

impl Bar {
    pub(crate) fn new(is_wanted: bool) -> Self {
        Self {
            is_enabled: is_wanted && io::stderr().is_terminal(),
            cleared: Instant::now(),
            shown: None,
        }
    }

    pub(crate) fn disable(&mut self) {
        self.is_enabled = false;
    }

    /// Shows what has been done, and how far the work at hand has come.
    pub(crate) fn show(&mut self, done: impl FnOnce() -> String, at_hand: Option<Progress>) {
        if !self.is_enabled || self.cleared.elapsed() < DELAY {
            return;
        }
        let bar = self.shown.get_or_insert_with(ProgressBar::no_length);
        let (template, message) = match at_hand.filter(|stage| stage.total > 0) {
            Some(stage) => {
                bar.update(|state| {
                    state.set_len(stage.total);
                    state.set_pos(stage.done);
                });
                (WITH_TOTAL, format!("{}: {}", done(), stage.stage))
            }
            None => (WITHOUT_TOTAL, done()),
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.set_message(message);
        bar.tick();
    }

    /// Makes way for other text. The bar returns when the terminal has been still for a while.
    pub(crate) fn clear(&mut self) {
        if let Some(bar) = self.shown.take() {
            bar.finish_and_clear();
        }
        self.cleared = Instant::now();
    }

    /// Makes way for results, if they go to the terminal too.
    pub(crate) fn clear_for_output(&mut self) {
        if self.is_enabled && io::stdout().is_terminal() {
            self.clear();
        }
    }
}
