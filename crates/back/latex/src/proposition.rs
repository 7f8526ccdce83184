//! An answer as a proposition, with a proof when it is a counterexample.

use std::io::{self, Write};

use qfdef_export::wording::counted;
use qfdef_ir::{Answer, Counterexample, Element, Formula, Question};

use crate::hasse::shows_arrows;
use crate::notation::Notation;
use crate::setting::{self, Shown};
use crate::{escape, formula, tables};

/// The most members of a class that are described.
const MOST_SHOWN: usize = 6;

pub(crate) fn write(
    question: &Question,
    answer: &Answer,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let positions = &question.statement().structures;
    let (mut shown, with_diagram) = match answer {
        Answer::NotDefinable(found) => {
            (vec![found.inside.structure, found.outside.structure], false)
        }
        _ => (positions.iter().copied().take(MOST_SHOWN).collect(), true),
    };
    shown.sort_unstable();
    shown.dedup();
    let is_class = positions.len() > 1;
    if is_class {
        write_class(positions, shown.len(), out)?;
    }
    for &position in &shown {
        write!(out, "{}", if is_class { "\n\\medskip\n" } else { "" })?;
        Shown::new(question, position).write(question, notation, with_diagram, out)?;
    }
    setting::write_remarks(question, out)?;

    let target = notation.target();
    let kind = if target.is_relation {
        "relation"
    } else {
        "graph of"
    };
    let subject = format!("{kind} ${}$", target.alone());
    let place = if is_class {
        r"$\mathcal{K}$"
    } else {
        r"$\mathbf{A}$"
    };
    let open = |verb: &str| {
        format!(
            "\n\\begin{{proposition}}\nThe {subject} {verb} definable without quantifiers in {place}."
        )
    };
    match answer {
        Answer::Definable { formula, shortest } => {
            writeln!(out, "{}", open("is"))?;
            if let Some(formula) = formula {
                write_definition(formula, *shortest, is_class, notation, out)?;
            }
            writeln!(out, "\\end{{proposition}}")
        }
        Answer::NotDefinable(evidence) => {
            writeln!(out, "{}\n\\end{{proposition}}", open("is not"))?;
            write_proof(question, evidence, notation, out)
        }
        Answer::Unknown { reason } => writeln!(
            out,
            "\n\\medskip\\noindent Whether the {subject} is definable without quantifiers in {place} \
             is unknown: {}.",
            escape::text(reason)
        ),
    }
}

fn write_class(positions: &[usize], shown: usize, out: &mut dyn Write) -> io::Result<()> {
    let member = |position: &usize| format!("\\mathbf{{A}}_{{{position}}}");
    let mut members = Vec::from_iter(positions.iter().take(MOST_SHOWN + 1).map(member));
    if let [.., last] = &positions[MOST_SHOWN.min(positions.len())..] {
        members.splice(2.., [r"\dots".to_owned(), member(last)]);
    }
    let (members, count) = (
        tables::set(members.iter()),
        counted(positions.len() as u64, "structure"),
    );
    write!(
        out,
        "\\noindent Let $\\mathcal{{K}} = {members}$ be a class of {count}"
    )?;
    writeln!(
        out,
        "{}",
        if shown < positions.len() {
            ", among them the following."
        } else {
            "."
        }
    )
}

fn write_definition(
    formula: &Formula,
    shortest: bool,
    is_class: bool,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let variables = notation.variables.join(",\\allowbreak ");
    match (is_class, variables.is_empty()) {
        (false, true) => writeln!(out, "Namely,")?,
        (true, true) => writeln!(out, "Namely, in every member of $\\mathcal{{K}}$,")?,
        (false, false) => writeln!(out, "For all ${variables} \\in A$,")?,
        (true, false) => {
            writeln!(
                out,
                "For all $\\mathbf{{A}} \\in \\mathcal{{K}}$ and ${variables} \\in A$,"
            )?;
        }
    }
    formula::write_equivalence(formula, notation, out)?;
    if shortest {
        writeln!(
            out,
            "No quantifier-free formula that defines it is shorter."
        )?;
    }
    Ok(())
}

fn write_proof(
    question: &Question,
    evidence: &Counterexample,
    notation: &Notation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let [from, to] =
        [&evidence.inside, &evidence.outside].map(|side| Shown::new(question, side.structure));
    let (inside, outside) = (
        from.elements.tuple(&evidence.inside.tuple),
        to.elements.tuple(&evidence.outside.tuple),
    );
    let (domain, mut image): (Vec<_>, Vec<_>) = evidence.map.iter().copied().unzip();
    image.sort_unstable();
    let mut letters = ["h", "g", "k"]
        .map(str::to_owned)
        .into_iter()
        .chain((1..).map(|index| format!("h_{{{index}}}")));
    let map = letters
        .find(|letter| !notation.uses(letter))
        .unwrap_or_default();
    let target = notation.target();
    let target = format!(
        "{}${}$",
        if target.is_relation {
            ""
        } else {
            "the graph of "
        },
        target.alone()
    );

    let located = |tuple: &str, shown: &Shown<'_>| match question.members() {
        [_] => format!("${tuple}$"),
        _ => format!("${tuple}$ of ${}$", shown.symbol),
    };
    let (first, second) = (located(&inside, &from), located(&outside, &to));
    let noun = if question.arity() == 1 {
        "element"
    } else {
        "tuple"
    };

    writeln!(out, "\\begin{{proof}}")?;
    writeln!(
        out,
        "The {noun} {first} generates {},",
        generated(&from, &domain)
    )?;
    writeln!(out, "and {second} generates {}.", generated(&to, &image))?;
    if evidence.map.is_empty() {
        writeln!(out, "The empty map is an isomorphism between the two.")?;
    } else {
        writeln!(
            out,
            "The following map ${map}$ is an isomorphism from the first onto the second,"
        )?;
        writeln!(out, "and it sends ${inside}$ to ${outside}$.")?;
        write_map(&map, [&from, &to], &evidence.map, out)?;
    }
    writeln!(
        out,
        "So the two {noun}s satisfy the same quantifier-free formulas."
    )?;
    writeln!(out, "But {target} contains {first} and not {second}.")?;
    writeln!(out, "\\end{{proof}}")
}

fn generated(shown: &Shown<'_>, elements: &[Element]) -> String {
    match elements.len() {
        size if size == shown.elements.all().len() => "the whole structure".to_owned(),
        size if size > tables::LONGEST_SET => {
            format!("a substructure of {}", counted(size as u64, "element"))
        }
        _ => {
            let names = elements.iter().map(|&element| shown.elements.get(element));
            format!("the substructure ${}$", tables::set(names))
        }
    }
}

fn write_map(
    name: &str,
    [from, to]: [&Shown<'_>; 2],
    map: &[(Element, Element)],
    out: &mut dyn Write,
) -> io::Result<()> {
    let pairs = map
        .iter()
        .map(|&(a, b)| (from.elements.get(a), to.elements.get(b)));
    writeln!(out, "\\begin{{center}}\\lineskip=1em")?;
    tables::write_row(&tables::function(&format!("{name}(x)"), pairs), out)?;
    if let (Some(left), Some(right)) = (from.diagram(), to.diagram()) {
        writeln!(out, "\\par\\medskip")?;
        left.write_map(&right, map, out)?;
        let arrows = if shows_arrows(map) {
            format!(", and the arrows are ${name}$")
        } else {
            String::new()
        };
        writeln!(
            out,
            "\\\\*[1ex] {{\\small The two substructures are in black{arrows}.}}"
        )?;
    }
    writeln!(out, "\\end{{center}}")
}
