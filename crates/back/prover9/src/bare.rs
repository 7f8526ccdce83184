//! The formula alone, for the user's own Prover9 input or Mace4 interpretations.

use std::io::{self, Write};

use qfdef_export::layout::Parts;
use qfdef_export::problem::{Definition, Names};
use qfdef_ir::{Formula, Question};

use crate::input::define_parts;
use crate::{formula, names};

/// clausetester refuses a symbol that the interpretation lacks, so a formula up to this size is
/// written with no part named.
const LARGEST_WHOLE: u64 = 100_000;

pub(crate) fn write(question: &Question, formula: &Formula, out: &mut dyn Write) -> io::Result<()> {
    let mut names = Names::new(names::spell);
    let definition = Definition::bare(question, formula, &mut names, |name| {
        numeral(question, name)
    });
    for line in names.renamings() {
        writeln!(out, "% {line}")?;
    }
    let mut parts = Parts::default();
    if formula.size() > LARGEST_WHOLE {
        parts = Parts::of(formula, |_| false);
    }
    if !parts.named().is_empty() {
        writeln!(
            out,
            "% The formula is the last sentence. The others define its parts."
        )?;
    }
    let outline = definition.outline(parts, &mut names);
    define_parts(&outline, ("", ""), out)?;
    formula::write(&outline, formula.root(), out)?;
    writeln!(out, ".")
}

/// The numeral for a constant that a Mace4 interpretation cannot have as a symbol: one that was
/// added to the input, or whose name is that numeral.
fn numeral(question: &Question, name: &str) -> Option<String> {
    let mut values = question.members().iter().map(|member| {
        let constant = member
            .structure
            .operation(name)
            .filter(|op| op.arity() == 0)?;
        let value = constant.apply(&[]);
        Some(value.to_string())
            .filter(|numeral| *numeral == member.structure.elements()[usize::from(value)])
    });
    let numeral = values.next()??;
    let is_added = question
        .statement()
        .constants
        .iter()
        .any(|constant| constant.0 == name);
    let is_common = values.all(|value| value.as_ref() == Some(&numeral));
    (is_common && (is_added || name == numeral)).then_some(numeral)
}
