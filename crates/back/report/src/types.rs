//! The isomorphism types of tuples, as a table.

use std::io;

use qfdef_export::wording::{self, counted, one_line};
use qfdef_ir::IsomorphismType;

use crate::page::Page;

pub(crate) fn write(page: &mut Page<'_>, types: &[IsomorphismType]) -> io::Result<()> {
    let (arity, setting) = (page.question.arity(), wording::setting(page.question));
    let count = counted(types.len() as u64, "isomorphism type");
    page.field(
        "Types:",
        format_args!("{count} of {arity}-tuples in {}", one_line(&setting)),
    )?;
    page.language()?;

    let titles = ["representative", "tuples", "subuniverse"];
    let representatives =
        Vec::from_iter(types.iter().map(|class| page.tuple(&class.representative)));
    let lengths = representatives.iter().map(|tuple| tuple.chars().count());
    let left = lengths.fold(titles[0].len(), usize::max);
    let most = types.iter().map(|class| class.tuples).max().unwrap_or(0);
    let middle = most.to_string().len().max(titles[1].len());
    // The standard padding takes no width above 65,535.
    let left = left.min(usize::from(u8::MAX));

    writeln!(
        page.out,
        "  {:<left$}  {:>middle$}  {}",
        titles[0], titles[1], titles[2]
    )?;
    let mut is_abridged = false;
    for (class, representative) in types.iter().zip(representatives) {
        let (structure, size) = (
            page.structure(&class.representative),
            class.subuniverse.len(),
        );
        let subuniverse = if size == structure.size() && page.abridges(size) {
            format!("all {size} elements")
        } else {
            is_abridged |= page.abridges(size);
            page.set(structure, &class.subuniverse)
        };
        writeln!(
            page.out,
            "  {representative:<left$}  {:>middle$}  {subuniverse}",
            class.tuples
        )?;
    }
    if is_abridged {
        writeln!(page.out, "  --full lists every element.")?;
    }
    Ok(())
}
