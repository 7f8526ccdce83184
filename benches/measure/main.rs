//! Measures the release commands as whole processes, and prints Markdown tables.
//!
//! `cargo bench --bench measure -- --help` lists the sections and the options.

mod bench;
mod formulas;
mod paper;
mod peers;
mod plot;
mod process;
mod speed;
mod sygus;
mod table;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::bench::Bench;

/// Measures qfconv and qfdecide as whole processes, and prints Markdown tables.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench measure --")]
struct Options {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// The number of seeds over which a median is taken
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// The first seed
    #[arg(long, value_name = "SEED", default_value_t = 1)]
    first_seed: u64,
    /// When a run is stopped; one with a goal gets at least twice that goal
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    cap: u64,
    /// Shrink every workload, to try the benchmark itself
    #[arg(long)]
    small: bool,
    /// Measure only this workload, such as 'magma 64 3 planted', in `algorithms`, `planted` and
    /// `peers` (repeatable)
    #[arg(long = "workload", value_name = "WORKLOAD")]
    workloads: Vec<qfdef_samples::Workload>,
    /// Further questions for `textbook`: a directory of .json structures with one relation each
    #[arg(long, value_name = "DIR")]
    questions: Option<PathBuf>,
    /// A checkout of pablogventura/OpenDefAlgSplitting, which needs Python's termcolor
    #[arg(long, value_name = "DIR")]
    splitting: Option<PathBuf>,
    /// A checkout of pablogventura/OpenDefAlgMerging
    #[arg(long, value_name = "DIR")]
    merging: Option<PathBuf>,
    /// The Python that runs those two
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    python: PathBuf,
    /// When one of those two is stopped in `peers`
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    peer_cap: u64,
    /// Also give the textbook questions to cvc5, as a SyGuS solver
    #[arg(long)]
    cvc5: bool,
    /// Where `paper` writes its plot
    #[arg(long, value_name = "FILE", default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/experiments.svg"))]
    plot: PathBuf,
    /// Passed by `cargo bench`, and not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Time and memory on the workloads for which qfdef has a goal
    Goals,
    /// Reading speed of each format
    Reading,
    /// Time and memory at ten times the usual size
    Growth,
    /// `auto` beside splitting and merging, hard cases included
    Algorithms,
    /// Formula sizes for textbook questions
    Textbook,
    /// Formula sizes for planted targets
    Planted,
    /// The three experiments of the paper, with a plot
    Paper,
    /// The programs of the paper's authors; needs --splitting or --merging
    Peers,
}

fn main() -> Result<()> {
    if process::is_monitor() {
        return process::monitor();
    }
    let options = Options::parse();
    if !options.bench {
        return Ok(());
    }
    let sections = match &options.sections[..] {
        [] => Section::value_variants().to_vec(),
        chosen => chosen.to_vec(),
    };
    let bench = Bench::new(options)?;
    println!("{}", bench.describe()?);
    for section in sections {
        match section {
            Section::Goals => speed::goals(&bench),
            Section::Reading => speed::reading(&bench),
            Section::Growth => speed::growth(&bench),
            Section::Algorithms => speed::algorithms(&bench),
            Section::Textbook => formulas::textbook(&bench),
            Section::Planted => formulas::planted(&bench),
            Section::Paper => paper::experiments(&bench),
            Section::Peers => peers::compare(&bench),
        }?;
    }
    Ok(())
}
