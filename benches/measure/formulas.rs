//! The sizes of formulas, beside known ones and those of other programs.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use qfdef::{Reader, StructureBuilder, Symbol};
use qfdef_samples::{Instance, TARGET};

use crate::bench::{Bench, Run, Runs, UNSHORTENED, median_by};
use crate::peers::Peer;
use crate::{sygus, table};

type Solver<'a> = Box<dyn Fn(&Instance) -> Result<Run> + 'a>;

pub(crate) fn textbook(bench: &Bench) -> Result<()> {
    let mut questions = qfdef_samples::textbook();
    if bench.options.small {
        questions = questions.into_iter().step_by(8).collect();
    }
    if let Some(directory) = &bench.options.questions {
        questions.extend(read_questions(directory)?);
    }
    let solvers = solvers(bench);
    let mut columns = ["Question", "Elements", "Arity", "Known size"]
        .map(String::from)
        .to_vec();
    columns.extend(
        solvers
            .iter()
            .flat_map(|(name, _)| [format!("Size: {name}"), "Time".into()]),
    );
    table::start("Textbook questions", &columns);

    let mut all = vec![Runs::default(); solvers.len()];
    for question in &questions {
        let mut cells = vec![
            question.structure.name().to_owned(),
            question.structure.size().to_string(),
            question.target().arity().to_string(),
            table::count(known_size(question)),
        ];
        for ((_, solve), runs) in solvers.iter().zip(&mut all) {
            let run = solve(question)?;
            cells.extend([outcome(&run), table::time(&run.usage)]);
            runs.0.push(run);
        }
        table::row(&cells);
    }

    let columns = [
        "Program",
        "Answered",
        "No longer than known",
        "Median size / known",
        "Worst",
        "Median time",
    ];
    table::start("Textbook questions in sum", &columns);
    let known = Vec::from_iter(questions.iter().map(known_size));
    for ((name, _), runs) in solvers.iter().zip(&all) {
        let answered = runs.0.iter().filter(|run| run.definable.is_some()).count();
        let both = runs
            .0
            .iter()
            .zip(&known)
            .filter_map(|(run, &known)| run.size.zip(known));
        let ratios = both.map(|(size, known)| size as f64 / known as f64);
        let cell = |ratio: Option<f64>| ratio.map(table::figure).unwrap_or_default();
        table::row(&[
            name.to_string(),
            format!("{answered} of {}", questions.len()),
            share(
                ratios.clone().filter(|&ratio| ratio <= 1.0).count(),
                known.iter().flatten().count(),
            ),
            cell(median_by(ratios.clone(), |&ratio| ratio)),
            cell(ratios.reduce(f64::max)),
            runs.time(),
        ]);
    }
    Ok(())
}

fn solvers(bench: &Bench) -> Vec<(&'static str, Solver<'_>)> {
    let cap = bench.options.cap;
    let ours = |flags: &'static [&str]| -> Solver<'_> {
        Box::new(move |question| {
            bench.decide(&bench.input("json", [&question.structure])?, flags, cap)
        })
    };
    let mut solvers = vec![("qfdef", ours(&[])), ("unshortened", ours(UNSHORTENED))];
    if let Some(peer) = Peer::splitting(bench) {
        let solve =
            move |q: &Instance| peer.run(bench, &bench.input("model", [&q.structure])?, cap);
        solvers.push(("the authors", Box::new(solve)));
    }
    if bench.options.cvc5 {
        solvers.push(("cvc5", Box::new(|question| sygus::run(bench, question))));
    }
    solvers
}

fn known_size(instance: &Instance) -> Option<u64> {
    instance.known.as_ref().map(|known| known.size)
}

fn outcome(run: &Run) -> String {
    match run.definable {
        Some(false) => "not definable".to_owned(),
        None if !run.usage.stopped => "no answer".to_owned(),
        _ => table::count(run.size),
    }
}

fn share(part: usize, whole: usize) -> String {
    format!(
        "{part} of {whole} ({:.0}%)",
        100.0 * part as f64 / whole as f64
    )
}

/// Each `.json` file as a question that is named after it, on numbered elements.
fn read_questions(directory: &Path) -> Result<Vec<Instance>> {
    let entries = directory
        .read_dir()
        .with_context(|| format!("cannot read {}", directory.display()))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    paths.sort();
    let question = |path: &std::path::PathBuf| {
        let given = Reader::default()
            .open(path)?
            .next()
            .context("no structure")??
            .structure;
        let [target] = given.relations() else {
            bail!("{} must have one relation, its target", path.display());
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut builder = StructureBuilder::numbered(name, given.size(), 0)?;
        for operation in given.operations() {
            builder.copy(operation.name(), Symbol::Operation(operation))?;
        }
        builder.copy(TARGET, Symbol::Relation(target))?;
        let (structure, known) = (builder.build()?, None);
        Ok(Instance { structure, known })
    };
    paths.iter().map(question).collect()
}

pub(crate) fn planted(bench: &Bench) -> Result<()> {
    let mut names = Vec::new();
    for family in ["boolean", "abelian", "unary", "magma", "chain"] {
        names.extend([16, 32, 64, 128].map(|size| format!("{family} {size} 3 planted")));
    }
    names.extend([24, 120].map(|size| format!("symmetric {size} 3 planted")));
    let columns = [
        "Work",
        "Planted size",
        "Size",
        "No longer than planted",
        "Time",
        "Unshortened size",
        "Time",
    ];
    table::start("Planted targets", &columns);

    let (mut all_short, mut all) = (0, 0);
    for workload in bench.workloads(&names)? {
        let (mut known, mut ours, mut plain) = (Vec::new(), Runs::default(), Runs::default());
        for seed in bench.seeds() {
            let instance = workload.instance(seed);
            let input = bench.input("json", [&instance.structure])?;
            known.push(known_size(&instance).context("`planted` needs a planted workload")?);
            for (runs, flags) in [(&mut ours, &[][..]), (&mut plain, UNSHORTENED)] {
                let run = bench.decide(&input, flags, bench.options.cap)?;
                ensure!(
                    run.definable != Some(false),
                    "{workload}, seed {seed}: a wrong verdict"
                );
                runs.0.push(run);
            }
        }
        let is_short = |(run, known): &(&Run, &u64)| run.size.is_some_and(|size| size <= **known);
        let short = ours.0.iter().zip(&known).filter(is_short).count();
        table::row(&[
            workload.to_string(),
            table::count(median_by(known.iter().copied(), |&size| size as f64)),
            ours.size(),
            format!("{short} of {}", known.len()),
            ours.time(),
            plain.size(),
            plain.time(),
        ]);
        (all_short, all) = (all_short + short, all + known.len());
    }
    println!(
        "\nNo longer than planted: {}. Sizes are medians. The planted size counts two equations, the \
         connective between them, and 4 for each pair of variables that must differ; written out \
         with its three `!=`, the formula is 3 longer.",
        share(all_short, all)
    );
    Ok(())
}
