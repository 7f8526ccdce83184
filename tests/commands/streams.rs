//! Pipes that stay open, break off or close early; threads and shards; Ctrl-C.
//!
//! Nothing here is timed: a test waits for the output that it needs while the input is still open.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use qfdef_samples::Rng;

use crate::support::{Sandbox, json_lines};

/// Mace4 models of random magmas with a relation, which is definable in some.
fn models(count: usize) -> String {
    let mut rng = Rng::with_seed(count as u64);
    let model = |number| {
        let size = rng.usize(2..=4);
        let mut table = |bound| Vec::from_iter((0..size * size).map(|_| rng.usize(..bound)));
        format!(
            "interpretation( {size}, [number={number}, seconds=0], [\n\
             function(*(_,_), {:?}),\nrelation(R(_,_), {:?})]).\n",
            table(size),
            table(2)
        )
    };
    (1..=count).map(model).collect()
}

/// A script whose input stays open.
struct Live {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Live {
    fn start(sandbox: &Sandbox, script: &str) -> Self {
        let mut shell = sandbox.shell(script);
        shell
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = shell.spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        Self { child, output }
    }

    fn feed(&mut self, text: &str) {
        self.child
            .stdin
            .as_mut()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        assert!(
            self.output.read_line(&mut line).unwrap() > 0,
            "the output ended"
        );
        line
    }

    /// Sends Ctrl-C, and returns the status and the rest of the output.
    fn interrupt(mut self, sandbox: &Sandbox) -> (Option<i32>, String) {
        sandbox
            .run(&format!("kill -INT {}", self.child.id()))
            .expect(&[0]);
        let mut rest = String::new();
        self.output.read_to_string(&mut rest).unwrap();
        (self.child.wait().unwrap().code(), rest)
    }
}

#[test]
fn a_model_is_answered_while_the_pipe_is_still_open() {
    let sandbox = Sandbox::new();
    for script in [
        "qfconv mace4 | qfdecide --format json",
        "qfdecide --format json",
    ] {
        let mut live = Live::start(&sandbox, script);
        for position in 0..3 {
            live.feed(&models(1));
            assert_eq!(json_lines(&live.line())[0]["structures"][0], position);
        }
        assert!(matches!(live.child.wait().unwrap().code(), Some(0 | 1)));
    }
}

#[test]
fn ctrl_c_closes_the_document_while_the_input_is_awaited() {
    let sandbox = Sandbox::new();
    let mut live = Live::start(&sandbox, "exec qfdecide --format latex");
    live.feed(&models(1));
    live.line();
    let (status, rest) = live.interrupt(&sandbox);
    assert_eq!(status, Some(130));
    assert!(rest.ends_with("\\end{document}\n"), "{rest}");
}

/// In a commutative group of 64 elements, none of these 2^48 assignments ends the search.
const ENDLESS: &str = "Slow(x) := all a all b all c all d all e all f all g \
    (a*(b*(c*(d*(e*(f*(g*x)))))) = ((((((g*f)*e)*d)*c)*b)*a)*x)";

fn cyclic_group() -> String {
    let table = Vec::from_iter((0..64 * 64).map(|cell| (cell / 64 + cell) % 64));
    format!("interpretation(64, [], [function(*(_,_), {table:?})]).\n")
}

#[test]
fn ctrl_c_keeps_the_complete_results_and_drops_the_one_at_hand() {
    let sandbox = Sandbox::new();
    sandbox.write("group", cyclic_group());
    let script = format!("exec qfdecide group --format json -t 'I(x) := x*x = x' -t '{ENDLESS}'");
    let mut live = Live::start(&sandbox, &script);
    assert_eq!(json_lines(&live.line())[0]["target"], "I");
    assert_eq!(live.interrupt(&sandbox), (Some(130), String::new()));
}

#[test]
fn a_timeout_ends_one_question_and_the_next_still_runs() {
    let sandbox = Sandbox::new();
    sandbox.write("group", cyclic_group());
    let script =
        format!("qfdecide group --format json --timeout 2 -t '{ENDLESS}' -t 'None(x) := {{}}'");
    let results = json_lines(&sandbox.run(&script).expect(&[3]));
    assert!(
        results[0]["reason"]
            .as_str()
            .unwrap()
            .contains("time limit")
    );
    assert_eq!(
        [&results[0]["verdict"], &results[1]["verdict"]],
        ["unknown", "definable"]
    );
}

#[test]
fn the_output_is_in_order_and_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.write("models", models(3000));
    let run = |threads| {
        sandbox.run(&format!(
            "qfdecide models --format json --effort none --threads {threads}"
        ))
    };
    let (one, five) = (run(1), run(5));
    assert_eq!(
        (&one.stdout, &one.stderr, one.status),
        (&five.stdout, &five.stderr, 1)
    );
    let results = json_lines(&one.stdout);
    assert!(
        results
            .iter()
            .map(|result| result["structures"][0].as_u64().unwrap())
            .eq(0..3000)
    );
    let definable = results
        .iter()
        .filter(|result| result["verdict"] == "definable")
        .count();
    let count = format!(
        "{definable} definable, {} not definable, 0 unknown",
        3000 - definable
    );
    assert_eq!(
        one.stderr,
        format!("qfdecide: 3000 questions on 3000 structures: {count}\n")
    );
}

/// Whether `sharded`, which writes the results of three shards, gives those of one run.
fn assert_shards_equal_one_run(sharded: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("models", models(100));
    let whole = sandbox
        .run("qfdecide models --format json --effort fast")
        .expect(&[1]);
    let parts = sandbox.run(&format!(
        "{sharded} > parts; qfcheck models parts >&2 && cat parts"
    ));
    let mut parts = json_lines(&parts.expect(&[0]));
    assert_ne!(parts, json_lines(&whole));
    parts.sort_by_key(|result| result["structures"][0].as_u64());
    assert_eq!(parts, json_lines(&whole));
}

#[test]
fn shards_together_equal_one_run() {
    assert_shards_equal_one_run(
        "for i in 2 1 0; do qfdecide models --format json --effort fast --shard $i/3; done",
    );
}

#[test]
#[ignore = "needs parallel"]
fn shards_run_by_gnu_parallel_equal_one_run() {
    assert_shards_equal_one_run(
        "parallel qfdecide models --format json --effort fast --threads 1 --shard {}/3 ::: 0 1 2",
    );
}

#[test]
fn the_models_before_a_break_are_answered() {
    let sandbox = Sandbox::new();
    let models = models(10);
    sandbox.write("cut", &models[..models.len() - 12]);
    for script in [
        "qfconv mace4 cut",
        "qfdecide cut --format json --verdict-only",
    ] {
        let ran = sandbox.run(script);
        assert!(ran.stderr.contains("error: cut:30:"), "{}", ran.stderr);
        assert_eq!(json_lines(&ran.expect(&[2])).len(), 9);
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    let sandbox = Sandbox::new();
    sandbox.write("models", models(200));
    for command in ["qfconv mace4", "qfdecide --verdict-only"] {
        let ran = sandbox.run(&format!(
            "while cat models 2> /dev/null; do :; done | {command} | head -n 1"
        ));
        assert_eq!((ran.stdout.lines().count(), ran.stderr.as_str()), (1, ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("model", models(1));
    sandbox
        .run("qfdecide model --format json > results")
        .expect(&[0, 1]);
    for command in [
        "qfconv auto model",
        "qfdecide model",
        "qfcheck model results",
    ] {
        let ran = sandbox.run(&format!("{command} > /dev/full"));
        assert!(
            ran.stderr.contains("cannot write the output"),
            "{command}: {}",
            ran.stderr
        );
        ran.expect(&[2]);
    }
}

#[test]
fn an_error_in_every_structure_does_not_flood_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("models", models(500));
    let ran = sandbox.run("qfdecide models --target S");
    assert_eq!(ran.stderr.lines().count(), 21);
    assert!(ran.stderr.ends_with("480 more errors are not shown\n"));
    ran.expect(&[2]);
}
