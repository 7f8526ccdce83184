//! What only a terminal gets. `script` of util-linux provides one.
#![cfg(target_os = "linux")]

use crate::support::{Ran, Sandbox};

const ESCAPE: char = '\u{1b}';
const LATTICE: &str = "testdata/mace4/lattice.out";

fn at_a_terminal(command: &str) -> Ran {
    let sandbox = Sandbox::new();
    sandbox.write("command", command);
    sandbox.run("TERM=xterm script -qec 'sh command' /dev/null")
}

#[test]
#[ignore = "needs script"]
fn a_command_without_input_says_how_to_use_it() {
    for command in [
        "qfconv",
        "qfconv mace4",
        "qfdecide",
        "qfcheck",
        "qfcheck lattice.out",
    ] {
        let said = at_a_terminal(command).expect(&[2]);
        assert!(
            said.contains("Usage:") && said.contains("Examples:"),
            "{command}: {said}"
        );
    }
}

#[test]
#[ignore = "needs script"]
fn colour_is_for_terminals_without_no_color() {
    for command in [format!("qfdecide {LATTICE}"), "qfdecide missing".to_owned()] {
        assert!(at_a_terminal(&command).stdout.contains(ESCAPE), "{command}");
        assert!(
            !at_a_terminal(&format!("NO_COLOR=1 {command} -q"))
                .stdout
                .contains(ESCAPE)
        );
        assert!(
            !at_a_terminal(&format!("{command} 2>&1 | cat"))
                .stdout
                .contains(ESCAPE)
        );
    }
}

#[test]
#[ignore = "needs script"]
fn long_work_shows_progress_at_a_terminal_only() {
    let slow = format!("(sleep 2; cat {LATTICE}) | qfdecide > /dev/null");
    assert!(at_a_terminal(&slow).stdout.contains("0 questions answered"));
    assert_eq!(Sandbox::new().run(&slow).stderr, "");
}
