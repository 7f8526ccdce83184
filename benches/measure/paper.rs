//! The three experiments of Campercholi, Tellechea and Ventura, on our versions of their algorithms.

use anyhow::{Context, Result};

use crate::bench::{Bench, UNSHORTENED};
use crate::plot::{self, Curve, Panel};
use crate::table;

/// The paper's families, each with its name here. Its random algebras have a binary and a ternary
/// operation.
const FAMILIES: [(&str, &str); 3] = [
    ("Boolean lattices", "boolean"),
    ("abelian groups", "abelian"),
    ("random algebras", "ternary"),
];

type Algorithm = (&'static str, &'static [&'static str]);
const SPLITTING: Algorithm = ("splitting", UNSHORTENED);
const MERGING: Algorithm = ("merging", &["--algorithm", "merging", "--verdict-only"]);

pub(crate) fn experiments(bench: &Bench) -> Result<()> {
    let panels = [
        experiment(
            bench,
            "Merging, all pairs",
            "2 full",
            &[4, 8, 16, 32, 64],
            &[MERGING],
        )?,
        experiment(
            bench,
            "Splitting, planted triples",
            "3 planted",
            &[8, 16, 32, 64, 128],
            &[SPLITTING],
        )?,
        experiment(
            bench,
            "Both, planted triples",
            "3 planted",
            &[4, 8, 16, 32],
            &[SPLITTING, MERGING],
        )?,
    ];
    let path = &bench.options.plot;
    let svg = plot::svg(&panels, &FAMILIES.map(|(name, _)| name))?;
    std::fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("the plot is in {}", path.display());
    Ok(())
}

fn experiment(
    bench: &Bench,
    title: &'static str,
    target: &str,
    sizes: &[usize],
    algorithms: &[Algorithm],
) -> Result<Panel> {
    let sizes = Vec::from_iter(
        sizes
            .iter()
            .copied()
            .filter(|&n| n <= 16 || !bench.options.small),
    );
    let mut columns = vec!["Family and algorithm".to_owned()];
    columns.extend(sizes.iter().map(|size| format!("{size} elements")));
    table::start(title, &columns);
    let mut curves = Vec::new();
    for (family, (name, workload)) in FAMILIES.into_iter().enumerate() {
        for &(algorithm, flags) in algorithms {
            let (mut cells, mut points) = (vec![format!("{name}, {algorithm}")], Vec::new());
            for &size in &sizes {
                let workload = bench.workload(&format!("{workload} {size} {target}"))?;
                let runs = bench.repeat(workload, flags, bench.options.cap)?;
                cells.push(runs.time());
                if runs.median().stopped {
                    break;
                }
                points.push((size, runs.median().seconds));
            }
            cells.resize(columns.len(), String::new());
            table::row(&cells);
            let dashed = algorithm == MERGING.0;
            curves.push(Curve {
                family,
                dashed,
                points,
            });
        }
    }
    Ok(Panel {
        title,
        sizes,
        curves,
    })
}
