//! The `qfconv` command.

fn main() -> std::process::ExitCode {
    qfdef_cli::qfconv()
}
