//! The Python programs of the paper's authors, run from their own checkouts.

use std::ffi::OsStr;
use std::io::BufRead;
use std::path::Path;

use anyhow::{Result, ensure};
use qfdef_samples::{Target, Workload};

use crate::bench::{Bench, Run, Runs, median_by};
use crate::table;

/// Starts `main.py` of the checkout in the first argument. The splitting program evaluates its
/// formula again after answering, at length; that is turned off, in its favour.
const LAUNCHER: &str = "import sys; sys.path.insert(0, sys.argv.pop(1)); import main; \
                        main.check_formula = lambda *_: None; main.main()";

/// The workloads on which the goal is 1,000 times the speed of the splitting program.
const HEADLINE: [&str; 3] = [
    "boolean 64 3 planted",
    "abelian 64 3 planted",
    "unary 64 3 planted",
];
const OTHERS: [&str; 4] = [
    "magma 64 3 planted",
    "magma 64 2 random",
    "symmetric 120 2 generating",
    "ternary 16 2 full",
];

#[derive(Clone, Copy)]
pub(crate) struct Peer<'a> {
    name: &'static str,
    checkout: &'a Path,
    /// The flags with which `qfdecide` does the same job.
    flags: &'static [&'static str],
}

impl<'a> Peer<'a> {
    pub(crate) fn splitting(bench: &'a Bench) -> Option<Self> {
        let (name, flags) = ("splitting", &[]);
        Some(Self {
            name,
            checkout: bench.options.splitting.as_ref()?,
            flags,
        })
    }

    fn merging(bench: &'a Bench) -> Option<Self> {
        let (name, flags) = ("merging", &["--verdict-only", "--algorithm", "merging"]);
        Some(Self {
            name,
            checkout: bench.options.merging.as_ref()?,
            flags,
        })
    }

    /// Runs the program on a `.model` file.
    pub(crate) fn run(self, bench: &Bench, input: &Path, cap: u64) -> Result<Run> {
        let python = bench.options.python.as_os_str();
        let options = ["-B", "-X", "utf8", "-c", LAUNCHER].map(OsStr::new);
        let words = [
            &[python],
            &options[..],
            &[self.checkout.as_ref(), input.as_ref()],
        ]
        .concat();
        let (usage, output) = bench.run(&words, cap)?;
        // A crash on a question is a result, but a program that cannot start is our user's to mend.
        ensure!(
            !usage.messages.contains("ModuleNotFoundError"),
            "{}",
            usage.messages
        );
        let mut run = Run::from(usage);
        if run.usage.stopped {
            return Ok(run);
        }
        for line in output.lines() {
            match line?.as_str() {
                "DEFINABLE" => run.definable = Some(true),
                "NOT DEFINABLE" => run.definable = Some(false),
                other => run.size = other.split_once(" := ").map(|(_, f)| size(f)).or(run.size),
            }
        }
        Ok(run)
    }
}

/// The size of a formula as the splitting program prints it. After each subformula it lists the
/// free variables in brackets, which are no part of it.
fn size(formula: &str) -> u64 {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let (mut size, mut rest) = (0, formula);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        size += u64::from(is_name(first) || "=¬∧∨⊤⊥".contains(first));
        rest = match first {
            '=' => after.trim_start_matches('='),
            '(' => (after
                .trim_start_matches(|c| is_name(c) || c == ',')
                .strip_prefix(')'))
            .unwrap_or(after),
            _ if is_name(first) => {
                let after = after.trim_start_matches(is_name);
                after.strip_prefix('(').unwrap_or(after)
            }
            _ => after,
        };
    }
    size
}

pub(crate) fn compare(bench: &Bench) -> Result<()> {
    let (splitting, merging) = (Peer::splitting(bench), Peer::merging(bench));
    if splitting.or(merging).is_none() {
        println!(
            "\nThe authors' programs were not run: --splitting and --merging name their checkouts."
        );
        return Ok(());
    }
    let columns = [
        "Work",
        "Program",
        "Its time",
        "Its size",
        "Our time",
        "Our size",
        "Times faster",
    ];
    table::start("The authors' programs", &columns);
    let (mut pairs, headline) = (Vec::new(), bench.workloads(&HEADLINE)?);
    for workload in bench.workloads(&[&HEADLINE[..], &OTHERS].concat())? {
        // Splitting answers a full target at once, which is why the paper tests merging on it.
        let peer = if workload.target == Target::Full {
            merging
        } else {
            splitting.or(merging)
        };
        let Some(peer) = peer else { continue };
        let (theirs, ours) = race(bench, peer, workload)?;
        let own = Vec::from_iter(
            theirs
                .0
                .iter()
                .zip(&ours.0)
                .map(|(a, b)| (a.clone(), b.clone())),
        );
        let cells = [
            theirs.time(),
            theirs.size(),
            ours.time(),
            ours.size(),
            median_ratio(&own),
        ];
        table::row(&[&[workload.to_string(), peer.name.to_owned()], &cells[..]].concat());
        if headline.contains(&workload) && splitting.is_some() {
            pairs.extend(own);
        }
    }
    if !pairs.is_empty() && bench.options.workloads.is_empty() {
        let ratio = median_ratio(&pairs);
        println!(
            "\nOver the first three rows, the median is {ratio} times faster. The goal is 1,000."
        );
    }
    Ok(())
}

/// The runs of the peer and of `qfdecide`, on the same files.
fn race(bench: &Bench, peer: Peer<'_>, workload: Workload) -> Result<(Runs, Runs)> {
    let (mut theirs, mut ours) = (Runs::default(), Runs::default());
    for seed in bench.seeds() {
        let input = bench.input("model", [workload.instance(seed).structure])?;
        let own = bench.decide(&input, peer.flags, bench.options.peer_cap)?;
        let run = peer.run(bench, &input, bench.options.peer_cap)?;
        if !run.usage.stopped && run.definable != own.definable {
            let last = run.usage.messages.lines().last().unwrap_or_default();
            eprintln!(
                "{workload}, seed {seed}: {} says {:?}. {last}",
                peer.name, run.definable
            );
        }
        theirs.0.push(run);
        ours.0.push(own);
    }
    Ok((theirs, ours))
}

/// The median over instances of their time divided by ours. A crash gives no ratio.
fn median_ratio(pairs: &[(Run, Run)]) -> String {
    let fair = pairs
        .iter()
        .filter(|(theirs, _)| theirs.usage.stopped || theirs.definable.is_some());
    let middle = median_by(fair, |(theirs, ours)| {
        theirs.usage.seconds / ours.usage.seconds
    });
    middle
        .map(|(theirs, ours)| table::ratio(&theirs.usage, &ours.usage))
        .unwrap_or_default()
}
