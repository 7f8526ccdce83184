//! The `qfcheck` command.

fn main() -> std::process::ExitCode {
    qfdef_cli::qfcheck()
}
