//! The commands `qfconv`, `qfdecide` and `qfcheck`.
//!
//! They are flags, threads and messages over the `qfdef` crate, which is the library to depend on.

mod answers;
mod check;
mod console;
mod convert;
mod decide;
mod flags;
mod input;
mod output;
mod progress;
mod resources;
mod stream;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use console::{Console, Status};
use flags::Flags;

/// Runs `qfconv` on the arguments of this process.
pub fn qfconv() -> ExitCode {
    command(convert::run)
}

/// Runs `qfdecide` on the arguments of this process.
pub fn qfdecide() -> ExitCode {
    command(decide::run)
}

/// Runs `qfcheck` on the arguments of this process.
pub fn qfcheck() -> ExitCode {
    command(check::run)
}

fn command<F: Flags>(run: fn(F, &mut Console) -> anyhow::Result<Status>) -> ExitCode {
    let flags = F::parse();
    let mut console = Console::new(F::NAME, flags.general().quiet);
    let ending = if let Some(generated) = flags.general().generate {
        console::written(generated.print::<F>()).map(|()| Status::Yes)
    } else if flags.falls_back_on_stdin() && io::stdin().is_terminal() {
        Err(no_input::<F>())
    } else {
        stream::guarded(|| run(flags, &mut console))
    };
    console.finish(ending)
}

fn no_input<F: Flags>() -> anyhow::Error {
    let mut command = F::command();
    let usage = command.render_usage();
    let examples = command.get_after_help().map(ToString::to_string);
    anyhow::anyhow!(
        "no input: name a file, pipe one in, or give `-` to type it\n\n{usage}\n\n{}\n\n\
         For more, try `{} --help`.",
        examples.unwrap_or_default(),
        F::NAME
    )
}
