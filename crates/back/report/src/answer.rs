//! One question with its verdict and its evidence.

use std::io;

use anstyle::{AnsiColor, Style};
use qfdef_export::wording::{self, counted, one_line};
use qfdef_ir::{Answer, Counterexample, Formula, FormulaBuilder, Node};
use qfdef_logic::{definition_text, formula_text, written_name};

use crate::page::{Page, name};

/// A formula is summarised when it is larger than this,
const LARGEST_SHOWN: u64 = 1000;
/// unless its graph has no more nodes than this.
const FEW_NODES: usize = 200;
/// The most characters of a target's definition that are repeated.
const LONGEST_DEFINITION: usize = 400;

pub(crate) fn write(page: &mut Page<'_>, answer: &Answer) -> io::Result<()> {
    question(page)?;
    page.language()?;
    let (verdict, colour) = match answer {
        Answer::Definable { .. } => ("definable", AnsiColor::Green),
        Answer::NotDefinable(_) => ("not definable", AnsiColor::Red),
        Answer::Unknown { .. } => ("unknown", AnsiColor::Yellow),
    };
    let style = page.style(colour.on_default().bold());
    page.field("Verdict:", format_args!("{style}{verdict}{style:#}"))?;
    match answer {
        Answer::Definable {
            formula: Some(found),
            shortest,
        } => formula(page, found, *shortest),
        Answer::Definable { formula: None, .. } => Ok(()),
        Answer::NotDefinable(evidence) => counterexample(page, evidence),
        Answer::Unknown { reason } => page.field("Reason:", one_line(reason)),
    }
}

fn question(page: &mut Page<'_>) -> io::Result<()> {
    let (target, setting) = (target(page), wording::setting(page.question));
    let setting = one_line(&setting);
    page.field(
        "Question:",
        format_args!("Is {target} definable without quantifiers in {setting}?"),
    )?;
    let Some(definition) = &page.question.statement().definition else {
        return Ok(());
    };
    let definition = Vec::from_iter(definition.lines().map(str::trim)).join(" ");
    let cut = definition.char_indices().nth(LONGEST_DEFINITION);
    match cut.filter(|_| !page.settings.full) {
        Some((end, _)) => page.field(
            "Target:",
            format_args!("{} ...", one_line(&definition[..end])),
        ),
        None => page.field("Target:", one_line(&definition)),
    }
}

/// The target as the subject of a sentence.
fn target(page: &Page<'_>) -> String {
    let name = written_name(&page.question.statement().target);
    if wording::target_is_operation(page.question) {
        return format!("the graph of {name}");
    }
    name.into_owned()
}

fn formula(page: &mut Page<'_>, formula: &Formula, shortest: bool) -> io::Result<()> {
    let size = counted(formula.size(), "symbol");
    let is_short = formula.size() <= LARGEST_SHOWN || formula.ids().len() <= FEW_NODES;
    if !is_short && !page.settings.full {
        let is_atom = |&id: &_| matches!(formula.node(id), Node::Eq(..) | Node::Rel(..));
        let atoms = counted(
            formula.ids().filter(is_atom).count() as u64,
            "different atomic formula",
        );
        writeln!(
            page.out,
            "  The formula is too long to show: it has {size}, and {atoms}."
        )?;
        return writeln!(
            page.out,
            "  --full prints it all, with its repeated parts named."
        );
    }
    let style = page.style(Style::new().bold());
    let head = wording::relation_name(page.question, formula);
    for line in definition_text(&head, formula).lines() {
        writeln!(page.out, "  {style}{line}{style:#}")?;
    }
    if wording::target_is_operation(page.question) {
        graph(page, formula)?;
    }
    let claim = if shortest {
        ", the shortest possible"
    } else {
        ""
    };
    page.field("Size:", format_args!("{size}{claim}"))
}

/// Says which variable of a formula for the graph of an operation is the value.
fn graph(page: &mut Page<'_>, formula: &Formula) -> io::Result<()> {
    let mut graph = FormulaBuilder::new();
    let operation = graph.symbol(&page.question.statement().target);
    let places = 0..formula.variables().len();
    let variables = Vec::from_iter(places.map(|index| graph.add(Node::Var(index))));
    let Some((&value, arguments)) = variables.split_last() else {
        return Ok(());
    };
    let term = graph.add(Node::Op(operation, arguments));
    let root = graph.add(Node::Eq(term, value));
    let equation = graph.build(root, formula.variables().to_vec());
    let equation = formula_text(&equation.expect("it is an equation in these variables"));
    writeln!(page.out, "  This holds exactly when {equation}.")
}

fn counterexample(page: &mut Page<'_>, evidence: &Counterexample) -> io::Result<()> {
    let (inside, outside) = (page.tuple(&evidence.inside), page.tuple(&evidence.outside));
    let target = target(page);
    writeln!(
        page.out,
        "  {inside} is in {target} and {outside} is not, yet no quantifier-free formula tells them apart."
    )?;
    if evidence.map.is_empty() {
        return writeln!(
            page.out,
            "  Both generate the empty substructure, and the same propositions hold of it."
        );
    }

    let (from, to) = (
        page.structure(&evidence.inside),
        page.structure(&evidence.outside),
    );
    let (domain, mut image): (Vec<_>, Vec<_>) = evidence.map.iter().copied().unzip();
    image.sort_unstable();
    let is_one_structure = evidence.inside.structure == evidence.outside.structure;
    let is_whole = domain.len() == from.size() && image.len() == to.size();
    let (domain_set, image_set) = (page.set(from, &domain), page.set(to, &image));
    let (generated, kind) = match (is_one_structure, is_whole) {
        (true, true) => (
            "Each generates the whole structure".to_owned(),
            "automorphism",
        ),
        (false, true) => (
            "Each generates its whole structure".to_owned(),
            "isomorphism",
        ),
        (true, false) if domain == image => {
            (format!("Each generates {domain_set}"), "automorphism of it")
        }
        _ => (
            format!("They generate {domain_set} and {image_set}"),
            "isomorphism",
        ),
    };
    writeln!(
        page.out,
        "  {generated}, and this {kind} sends the first to the second:"
    )?;
    let pairs = evidence
        .map
        .iter()
        .map(|&(a, b)| format!("{} -> {}", name(from, a), name(to, b)));
    let hint = if page.abridges(domain.len()) {
        " (--full lists them all)"
    } else {
        ""
    };
    let pairs = page.list(pairs);
    writeln!(page.out, "    {pairs}{hint}")
}
