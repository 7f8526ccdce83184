//! What the sections share: input files, runs of the commands, and medians over seeds.

use std::borrow::Borrow;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufReader, BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use qfdef::{Structure, WriteOptions};
use qfdef_samples::Workload;
use serde::Deserialize;
use tempfile::TempDir;

use crate::Options;
use crate::process::{self, Usage};
use crate::table;

pub(crate) const QFCONV: &str = env!("CARGO_BIN_EXE_qfconv");
pub(crate) const QFDECIDE: &str = env!("CARGO_BIN_EXE_qfdecide");
/// The flags that give the splitting algorithm's formula as the paper has it.
pub(crate) const UNSHORTENED: &[&str] = &["--algorithm", "splitting", "--effort", "none"];

pub(crate) struct Bench {
    pub(crate) options: Options,
    scratch: TempDir,
}

/// One run of a program, with its first answer.
#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) usage: Usage,
    pub(crate) definable: Option<bool>,
    pub(crate) size: Option<u64>,
}

impl From<Usage> for Run {
    fn from(usage: Usage) -> Self {
        let (definable, size) = (None, None);
        Self {
            usage,
            definable,
            size,
        }
    }
}

impl Bench {
    pub(crate) fn new(options: Options) -> Result<Self> {
        let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
        Ok(Self { options, scratch })
    }

    /// The machine and the settings, without which the figures say little.
    pub(crate) fn describe(&self) -> Result<String> {
        let mut system = sysinfo::System::new()?;
        system.refresh_cpu_all();
        system.refresh_memory();
        Ok(format!(
            "qfdef {} ({}) on {}, {} threads, {}. Times are of whole processes, reading included, \
             as medians over seeds {} to {}; memory is the peak over those seeds.",
            env!("CARGO_PKG_VERSION"),
            if cfg!(debug_assertions) {
                "debug build"
            } else {
                "release build"
            },
            system
                .cpus()
                .first()
                .map_or("an unknown processor", |cpu| cpu.brand()),
            std::thread::available_parallelism().map_or(1, usize::from),
            table::bytes(system.total_memory()),
            self.seeds().start,
            self.seeds().end - 1,
        ))
    }

    pub(crate) fn seeds(&self) -> Range<u64> {
        self.options.first_seed..self.options.first_seed + self.options.seeds
    }

    /// The workload of this name, shrunk under `--small`.
    pub(crate) fn workload(&self, name: &str) -> Result<Workload> {
        let mut workload: Workload = name.parse().map_err(|error| anyhow!("{error}"))?;
        if self.options.small && workload.size > 16 {
            workload.size = if workload.family.has_size(16) { 16 } else { 24 };
        }
        Ok(workload)
    }

    /// The workloads of `--workload`, or else these.
    pub(crate) fn workloads(&self, names: &[impl AsRef<str>]) -> Result<Vec<Workload>> {
        if !self.options.workloads.is_empty() {
            return Ok(self.options.workloads.clone());
        }
        let workloads = names.iter().map(|name| self.workload(name.as_ref()));
        let mut workloads: Vec<_> = workloads.collect::<Result<_>>()?;
        workloads.dedup();
        Ok(workloads)
    }

    /// A path in the scratch directory.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Writes structures to the one input file of a format.
    pub(crate) fn input(
        &self,
        format: &str,
        structures: impl IntoIterator<Item = impl Borrow<Structure>>,
    ) -> Result<PathBuf> {
        let path = self.path(&format!("input.{format}"));
        let mut out = BufWriter::new(File::create(&path)?);
        let format = qfdef::format(format).with_context(|| format!("no format `{format}`"))?;
        let mut writer = format.writer(&WriteOptions::default())?;
        for structure in structures {
            writer.write(structure.borrow(), &mut out)?;
        }
        writer.finish(&mut out)?;
        out.flush()?;
        Ok(path)
    }

    /// Runs a pipeline, and opens what it wrote.
    pub(crate) fn run(&self, words: &[&OsStr], cap: u64) -> Result<(Usage, BufReader<File>)> {
        let output = self.path("output");
        let usage = process::run(words, cap, &output)?;
        Ok((usage, BufReader::new(File::open(output)?)))
    }

    /// Runs `qfdecide` on a file.
    pub(crate) fn decide(&self, input: &Path, flags: &[&str], cap: u64) -> Result<Run> {
        self.answer(&[QFDECIDE.as_ref(), input.as_ref()], flags, cap)
    }

    /// Runs a pipeline that ends in `qfdecide`, to which `flags` are added.
    pub(crate) fn answer(&self, words: &[&OsStr], flags: &[&str], cap: u64) -> Result<Run> {
        let flags = flags.iter().chain(&["--format", "json"]).map(OsStr::new);
        let words = Vec::from_iter(words.iter().copied().chain(flags));
        let (usage, output) = self.run(&words, cap)?;
        if usage.stopped {
            return Ok(usage.into());
        }
        ensure!(
            matches!(usage.status, 0 | 1 | 3),
            "{words:?} failed: {}",
            usage.messages
        );
        let first = Line::deserialize(&mut serde_json::Deserializer::from_reader(output))?;
        Ok(Run {
            definable: (first.verdict != "unknown").then(|| first.verdict == "definable"),
            size: first.formula.map(|formula| formula.size),
            usage,
        })
    }

    /// Runs `qfdecide` with each of several sets of flags on the structures of each seed. Flags
    /// whose first run is stopped are not tried again.
    pub(crate) fn compare(
        &self,
        structures: impl Fn(u64) -> Vec<Structure>,
        contenders: &[&[&str]],
        cap: u64,
    ) -> Result<Vec<Runs>> {
        let mut all = vec![Runs::default(); contenders.len()];
        for seed in self.seeds() {
            let input = self.input("json", structures(seed))?;
            let mut verdicts = Vec::new();
            for (runs, flags) in all.iter_mut().zip(contenders) {
                if runs.0.first().is_none_or(|first| !first.usage.stopped) {
                    let run = self.decide(&input, flags, cap)?;
                    verdicts.extend(run.definable);
                    runs.0.push(run);
                }
            }
            verdicts.dedup();
            ensure!(verdicts.len() < 2, "{contenders:?} disagree on seed {seed}");
        }
        Ok(all)
    }

    /// Runs `qfdecide` on a workload's instance for each seed.
    pub(crate) fn repeat(&self, workload: Workload, flags: &[&str], cap: u64) -> Result<Runs> {
        let instance = |seed| vec![workload.instance(seed).structure];
        Ok(self.compare(instance, &[flags], cap)?.remove(0))
    }
}

/// What is needed of a line of results. The nodes, which may be millions, are passed over.
#[derive(Deserialize)]
struct Line {
    verdict: String,
    formula: Option<Measured>,
}

#[derive(Deserialize)]
struct Measured {
    size: u64,
}

/// The runs of one program on one workload: at least one.
#[derive(Clone, Default)]
pub(crate) struct Runs(pub(crate) Vec<Run>);

impl Runs {
    /// The run of median time.
    pub(crate) fn median(&self) -> &Usage {
        let usages = self.0.iter().map(|run| &run.usage);
        median_by(usages, |usage| usage.seconds).expect("there is a run")
    }

    pub(crate) fn time(&self) -> String {
        table::time(self.median())
    }

    pub(crate) fn peak(&self) -> Option<u64> {
        self.0.iter().filter_map(|run| run.usage.bytes).max()
    }

    pub(crate) fn memory(&self) -> String {
        self.peak().map(table::bytes).unwrap_or_default()
    }

    /// The median size of the formulas that were given.
    pub(crate) fn size(&self) -> String {
        table::count(median_by(
            self.0.iter().filter_map(|run| run.size),
            |&size| size as f64,
        ))
    }

    /// How many of the targets were definable.
    pub(crate) fn definable(&self) -> String {
        let verdicts = Vec::from_iter(self.0.iter().filter_map(|run| run.definable));
        match verdicts.len() {
            0 => "unknown".to_owned(),
            known => format!("{} of {known}", verdicts.iter().filter(|&&yes| yes).count()),
        }
    }
}

/// The middle item, or the greater of the two in the middle.
pub(crate) fn median_by<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    let mut items = Vec::from_iter(items);
    items.sort_by(|a, b| key(a).total_cmp(&key(b)));
    let middle = items.len() / 2;
    items.into_iter().nth(middle)
}
