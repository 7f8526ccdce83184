//! The `qfdecide` command.

fn main() -> std::process::ExitCode {
    qfdef_cli::qfdecide()
}
