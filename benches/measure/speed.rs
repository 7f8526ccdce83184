//! Time and memory: the goals, reading, growth, and the algorithms side by side.

use std::ffi::OsStr;

use anyhow::{Result, ensure};
use qfdef::Structure;
use qfdef_samples::{Rng, Shape, TARGET, Workload, extension};

use crate::bench::{Bench, QFCONV, QFDECIDE, Runs};
use crate::process::PIPE;
use crate::table;

const VERDICT: &[&str] = &["--verdict-only"];
const GIBIBYTE: u64 = 1 << 30;
const CLASS_SIZE: usize = 20;
const STREAM_LENGTH: usize = 100_000;

/// The most seconds, and perhaps bytes, that a workload should take.
#[derive(Clone, Copy)]
struct Goal(f64, Option<u64>);

const GOALS: [(&str, &[&str], Goal); 11] = [
    ("boolean 128 3 planted", &[], Goal(0.05, None)),
    ("abelian 128 3 planted", &[], Goal(0.05, None)),
    ("unary 128 3 planted", &[], Goal(0.05, None)),
    ("magma 128 3 planted", &[], Goal(0.5, None)),
    ("boolean 128 3 flipped", &[], Goal(0.05, None)),
    ("abelian 128 3 flipped", &[], Goal(0.05, None)),
    ("magma 128 3 random", VERDICT, Goal(0.15, None)),
    ("magma 128 3 random", &[], Goal(5.0, Some(GIBIBYTE))),
    ("symmetric 120 3 generating", VERDICT, Goal(0.15, None)),
    (
        "magma 128 2 full",
        &["--algorithm", "merging"],
        Goal(0.5, None),
    ),
    ("magma 64 8 sparse", VERDICT, Goal(1.0, None)),
];

/// Targets in a Boolean lattice. The second has all three variables under its quantifier.
const QUANTIFIED: [&str; 2] = [
    "R(x,y,z) := exists u (j(x,u) = y) & m(y,z) != x",
    "R(x,y,z) := exists u (m(x,u) = y & j(x,u) = z)",
];

impl Goal {
    fn cap(self, bench: &Bench) -> u64 {
        bench.options.cap.max((2.0 * self.0) as u64)
    }

    fn report(self, work: String, runs: &Runs) {
        let Self(seconds, bytes) = self;
        let memory = bytes.map(|bytes| format!(", {}", table::bytes(bytes)));
        let goal = table::seconds(seconds) + &memory.unwrap_or_default();
        let is_met = runs.median().seconds <= seconds
            && runs.0.iter().any(|run| run.definable.is_some())
            && (bytes.is_none() || runs.peak() <= bytes);
        let met = if is_met { "yes" } else { "no" }.to_owned();
        table::row(&[work, runs.time(), runs.memory(), runs.size(), goal, met]);
    }
}

pub(crate) fn goals(bench: &Bench) -> Result<()> {
    let columns = ["Work", "Time", "Memory", "Formula size", "Goal", "Met"];
    table::start("Goals", &columns);
    for (name, flags, goal) in GOALS {
        let workload = bench.workload(name)?;
        goal.report(
            title(workload, flags),
            &bench.repeat(workload, flags, goal.cap(bench))?,
        );
    }

    // These two have nothing random in them, so one run each is enough.
    let (lattice, goal) = (
        bench.workload("boolean 1024 1 full")?,
        Goal(30.0, Some(GIBIBYTE)),
    );
    let input = bench.input("json", [algebra(lattice, 0)?])?;
    for target in QUANTIFIED {
        let run = bench.decide(&input, &["--target", target], goal.cap(bench))?;
        goal.report(
            format!("boolean {}, `{target}`", lattice.size),
            &Runs(vec![run]),
        );
    }

    let (work, runs) = stream(bench, STREAM_LENGTH)?;
    Goal(3.0, None).report(work, &runs);
    Ok(())
}

fn title(workload: Workload, flags: &[&str]) -> String {
    match flags {
        [] => workload.to_string(),
        _ => format!("{workload}, `{}`", flags.join(" ")),
    }
}

/// The algebra of a workload, without a target.
fn algebra(workload: Workload, seed: u64) -> Result<Structure> {
    Ok(workload
        .family
        .algebra(&mut Rng::with_seed(seed), workload.size)
        .build()?)
}

/// Passes Mace4 models with a binary operation and a binary relation through both commands.
fn stream(bench: &Bench, length: usize) -> Result<(String, Runs)> {
    let length = if bench.options.small {
        length / 100
    } else {
        length
    };
    let shape = Shape {
        size: 5..=8,
        operations: 1..=1,
        operation_arity: 2..=2,
        relations: 1..=1,
        relation_arity: 2..=2,
        ..Shape::SMALL
    };
    let run = |seed| {
        let mut rng = Rng::with_seed(seed);
        let input = bench.input("mace4", (0..length).map(|_| shape.structure(&mut rng)))?;
        let words: [&OsStr; 5] = [
            QFCONV.as_ref(),
            "mace4".as_ref(),
            input.as_ref(),
            PIPE.as_ref(),
            QFDECIDE.as_ref(),
        ];
        bench.answer(&words, VERDICT, bench.options.cap.max(60))
    };
    let models = table::count(Some(length as u64));
    let work = format!("{models} Mace4 models through `qfconv` and `qfdecide --verdict-only`");
    Ok((work, Runs(bench.seeds().map(run).collect::<Result<_>>()?)))
}

pub(crate) fn reading(bench: &Bench) -> Result<()> {
    table::start(
        "Reading",
        &["Format", "Content", "MB", "Time", "Memory", "MB/s"],
    );
    let seed = bench.seeds().start;
    let table = algebra(bench.workload("magma 2048 1 full")?, seed)?;
    let content = format!("a table of {} elements", table.size());
    for format in ["mace4", "gap", "uacalc", "model", "json", "csv"] {
        read(bench, format, &table, &content)?;
    }
    let tuples = bench.workload("magma 128 3 random")?.instance(seed);
    let content = format!("{} triples", table::count(Some(tuples.target().len())));
    (["model", "json"].iter())
        .try_for_each(|format| read(bench, format, &tuples.structure, &content))
}

/// Times `qfconv`, which drops every symbol so that there is next to nothing to write.
fn read(bench: &Bench, format: &str, structure: &Structure, content: &str) -> Result<()> {
    let input = bench.input(format, [structure])?;
    let symbols = Vec::from_iter(structure.symbols().map(|symbol| symbol.name())).join(",");
    let words: [&OsStr; 5] = [
        QFCONV.as_ref(),
        format.as_ref(),
        input.as_ref(),
        "--drop".as_ref(),
        symbols.as_ref(),
    ];
    let run = |_| {
        let (usage, _) = bench.run(&words, bench.options.cap)?;
        ensure!(
            usage.stopped || usage.status == 0,
            "{words:?} failed: {}",
            usage.messages
        );
        Ok(usage.into())
    };
    let runs = Runs(bench.seeds().map(run).collect::<Result<_>>()?);
    let megabytes = input.metadata()?.len() as f64 / 1e6;
    let speed = (!runs.median().stopped).then(|| table::figure(megabytes / runs.median().seconds));
    let megabytes = table::figure(megabytes);
    table::row(&[
        format,
        content,
        &megabytes,
        &runs.time(),
        &runs.memory(),
        &speed.unwrap_or_default(),
    ]);
    Ok(())
}

pub(crate) fn growth(bench: &Bench) -> Result<()> {
    let columns = ["Work", "Time", "Memory", "Ten times", "Time", "Memory"];
    table::start("Growth", &columns);
    let row = |work: String, usual: Runs, what: String, large: Runs| {
        table::row(&[
            work,
            usual.time(),
            usual.memory(),
            what,
            large.time(),
            large.memory(),
        ]);
    };
    // Ten times the triples on 128 elements are those on 276.
    for (usual, large, what, flags) in [
        (
            "magma 128 3 planted",
            "magma 276 3 planted",
            "tuples",
            &[][..],
        ),
        ("chain 128 3 planted", "chain 276 3 planted", "tuples", &[]),
        (
            "magma 128 3 random",
            "magma 276 3 random",
            "tuples",
            VERDICT,
        ),
        (
            "magma 128 2 planted",
            "magma 1280 2 planted",
            "elements",
            &[],
        ),
        (
            "magma 128 2 random",
            "magma 1280 2 random",
            "elements",
            VERDICT,
        ),
    ] {
        let (usual, large) = (bench.workload(usual)?, bench.workload(large)?);
        let measure = |workload| bench.repeat(workload, flags, bench.options.cap.max(60));
        let what = format!("the {what}: size {}", large.size);
        row(title(usual, flags), measure(usual)?, what, measure(large)?);
    }
    let (work, usual) = stream(bench, STREAM_LENGTH / 2)?;
    row(
        work,
        usual,
        "the models".to_owned(),
        stream(bench, 5 * STREAM_LENGTH)?.1,
    );
    Ok(())
}

pub(crate) fn algorithms(bench: &Bench) -> Result<()> {
    const ALGORITHMS: [&str; 3] = ["auto", "splitting", "merging"];
    let columns = [
        &["Work", "Definable"],
        &ALGORITHMS[..],
        &["auto / the better"],
    ]
    .concat();
    table::start("Algorithms, verdict only", &columns);
    let flags = ALGORITHMS.map(|name| ["--class", "--verdict-only", "--algorithm", name]);
    let row = |work: String, structures: &dyn Fn(u64) -> Vec<Structure>| -> Result<()> {
        let runs = bench.compare(
            structures,
            &flags.each_ref().map(|f| &f[..]),
            bench.options.cap,
        )?;
        let [auto, splitting, merging] = [0, 1, 2].map(|index| runs[index].median());
        let better = if splitting.seconds < merging.seconds {
            splitting
        } else {
            merging
        };
        let times = [auto, splitting, merging].map(table::time);
        table::row(
            &[
                &[work, runs[0].definable()],
                &times[..],
                &[table::ratio(auto, better)],
            ]
            .concat(),
        );
        Ok(())
    };
    for workload in bench.workloads(&[
        "boolean 64 3 planted",
        "abelian 64 3 planted",
        "unary 64 3 planted",
        "chain 64 3 flipped",
        "symmetric 120 2 generating",
        // The hard cases: rigid algebras, ternary operations, one wrong tuple in a large group.
        "magma 128 2 random",
        "ternary 32 2 random",
        "ternary 32 3 planted",
        "abelian 512 2 flipped",
        "symmetric 720 2 flipped",
    ])? {
        row(workload.to_string(), &|seed| {
            vec![workload.instance(seed).structure]
        })?;
    }
    for name in ["abelian 32 3 planted", "magma 32 2 planted"] {
        let workload = bench.workload(name)?;
        if bench.options.workloads.is_empty() {
            row(format!("a class of {CLASS_SIZE}: {workload}"), &|seed| {
                class(workload, seed)
            })?;
        }
    }
    Ok(())
}

/// Algebras of one family, in all of which one planted formula gives the target.
fn class(workload: Workload, seed: u64) -> Vec<Structure> {
    let planted = workload
        .instance(seed)
        .known
        .expect("the workload is planted");
    let mut rng = Rng::with_seed(seed);
    let member = |_| {
        let mut member = workload.family.algebra(&mut rng, workload.size);
        member.relation(TARGET, extension(&planted.formula, member.current()))?;
        member.build()
    };
    let class: Result<_, _> = (0..CLASS_SIZE).map(member).collect();
    class.expect("each target is on its member's universe")
}
