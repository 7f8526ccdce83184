//! Documents compile with plain pdflatex, and nothing runs into the margin.

use qfdef_latex::BACKEND;
use qfdef_samples::{AWKWARD_NAMES, Rng, Shape, random_answer};

use crate::{bare, cases, export, run};

/// The log of a run that made a document.
fn compile(latex: &str) -> Result<String, String> {
    let log = run(
        "pdflatex -halt-on-error -interaction=nonstopmode",
        "answer.tex",
        latex,
    );
    if log.contains("Output written on answer.pdf") {
        Ok(log)
    } else {
        Err(log)
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_reference_answers_and_long_formulas_fit_the_page() {
    let cases = [cases::reference(), vec![cases::long(), cases::tower(300)]].concat();
    let log = compile(&export(BACKEND, &cases)).unwrap();
    assert!(!log.contains("Overfull"), "{log}");
}

#[test]
#[ignore = "needs pdflatex"]
fn any_name_in_any_place_compiles() {
    let mut rng = Rng::with_seed(1);
    let mut cases = Vec::from_iter((0..100).map(|_| random_answer(&mut rng, &Shape::AWKWARD)));
    for (arity, as_relations) in (0..=2).flat_map(|arity| [(arity, false), (arity, true)]) {
        cases.push(cases::every_name(arity, as_relations, &["[", "*"]));
    }
    cases.push(cases::every_name(0, false, AWKWARD_NAMES));
    cases.extend(cases::sparse());
    compile(&export(BACKEND, &cases)).unwrap_or_else(|log| panic!("{log}"));
}

#[test]
#[ignore = "needs pdflatex"]
fn bare_formulas_need_only_math_mode_and_the_ams_packages() {
    let cases = [&cases::reference()[..8], &[cases::long(), cases::tower(7)]].concat();
    let formulas = cases
        .chunks(1)
        .map(|case| format!("\\[\n{}\\]\n", bare(BACKEND, case)));
    let start = "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n";
    let latex = format!("{start}{}\\end{{document}}\n", formulas.collect::<String>());
    compile(&latex).unwrap_or_else(|log| panic!("{log}"));
    assert!(compile(&latex.replace(r"\wedge", r"\wedge{")).is_err());
}
