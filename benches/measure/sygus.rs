//! Asks cvc5 to synthesise a formula, with every tuple as an example.

use std::fmt::Write;

use anyhow::Result;
use qfdef::Element;
use qfdef_samples::Instance;

use crate::bench::{Bench, Run};

const SORT: &str = "(_ BitVec 16)";

pub(crate) fn run(bench: &Bench, question: &Instance) -> Result<Run> {
    let input = bench.path("input.sy");
    std::fs::write(&input, problem(question)?)?;
    let words = [
        "cvc5".as_ref(),
        "--dag-thresh=0".as_ref(),
        input.as_os_str(),
    ];
    let (usage, output) = bench.run(&words, bench.options.cap)?;
    let (mut run, answer) = (Run::from(usage), std::io::read_to_string(output)?);
    if let Some((_, body)) = answer.split_once(") Bool ") {
        let symbols = body
            .split([' ', '\n', '(', ')'])
            .filter(|word| !word.is_empty());
        (run.definable, run.size) = (Some(true), Some(symbols.count() as u64));
    } else if answer.starts_with("infeasible") {
        run.definable = Some(false);
    }
    Ok(run)
}

fn problem(question: &Instance) -> Result<String, std::fmt::Error> {
    let (structure, target) = (&question.structure, question.target());
    let mut text = String::from("(set-logic BV)\n");
    let mut terms = String::from_iter((0..target.arity()).map(|place| format!(" x{place}")));
    for (index, op) in structure.operations().iter().enumerate() {
        let table = cases(op.table(), structure.size(), 0);
        writeln!(
            text,
            "(define-fun f{index} ({}) {SORT} {table})",
            parameters(op.arity())
        )?;
        match op.arity() {
            0 => write!(terms, " f{index}")?,
            arity => write!(terms, " (f{index}{})", " T".repeat(arity))?,
        }
    }
    writeln!(
        text,
        "(synth-fun phi ({}) Bool ((B Bool) (T {SORT}))
           ((B Bool ((= T T) (not B) (and B B) (or B B))) (T {SORT} ({terms}))))",
        parameters(target.arity())
    )?;
    let arity = target.arity() as u32;
    let size = structure.size();
    for rank in 0..size.pow(arity) {
        let tuple =
            Vec::from_iter((0..arity).map(|place| (rank / size.pow(place) % size) as Element));
        let arguments = String::from_iter(tuple.iter().map(|element| format!(" #x{element:04x}")));
        writeln!(
            text,
            "(constraint (= (phi{arguments}) {}))",
            target.contains(&tuple)
        )?;
    }
    Ok(text + "(check-synth)\n")
}

fn parameters(arity: usize) -> String {
    String::from_iter((0..arity).map(|place| format!("(x{place} {SORT})")))
}

/// A table as cases on the argument at `place`, and then on those after it.
fn cases(table: &[Element], size: usize, place: usize) -> String {
    if let [value] = table {
        return format!("#x{value:04x}");
    }
    let mut text = String::new();
    for (element, part) in table.chunks(table.len() / size).enumerate() {
        if element + 1 < size {
            text += &format!("(ite (= x{place} #x{element:04x}) ");
        }
        text += &(cases(part, size, place + 1) + " ");
    }
    text + &")".repeat(size - 1)
}
