//! Writing a file that the OpenDefAlg programs load.

use std::io::{self, Write};

use qfdef_ir::{Element, Operation, Relation, Structure, StructureBuilder, Symbol, next_tuple};
use qfdef_source::{Note, Output, Renaming, WriteError, Writer, lost_marks};

use crate::TARGET_MARK;
use crate::literals::{is_integer, is_literal, string_literal};

/// The format, as a message names it.
const NAME: &str = "a .model file";

#[derive(Default)]
pub(crate) struct File {
    is_written: bool,
    buffer: Vec<u8>,
}

impl Writer for File {
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError> {
        if self.is_written {
            return Err(WriteError::cannot_hold(
                NAME,
                "a second structure",
                "pick one of them",
            ));
        }
        if let Some(proposition) = structure
            .relations()
            .iter()
            .find(|relation| relation.arity() == 0)
        {
            let what = format!("the relation `{}` of arity 0", proposition.name());
            return Err(WriteError::cannot_hold(NAME, what, "drop that symbol"));
        }
        self.is_written = true;
        let names = symbol_names(structure);
        let literals = literals(structure.elements());
        let mut out = Output::new(&mut self.buffer, out);
        if !structure.name().is_empty() {
            writeln!(out, "# {}", structure.name().replace(char::is_control, " "))?;
        }
        writeln!(out, "{}", literals.join(" "))?;
        for (symbol, name) in structure.symbols().zip(&names) {
            match symbol {
                Symbol::Operation(operation) => {
                    write_operation(operation, name, &literals, &mut out)?
                }
                Symbol::Relation(relation) => write_relation(relation, name, &literals, &mut out)?,
            }
        }
        out.finish()?;
        Ok(notes(structure, &names))
    }
}

/// Numbers if all names are, else strings: Python sorts the universe, and cannot sort a mixture.
fn literals(names: &[String]) -> Vec<String> {
    if names.iter().all(|name| is_integer(name)) {
        names.to_vec()
    } else {
        names.iter().map(|name| string_literal(name)).collect()
    }
}

/// Legal names, with which the same relations are the targets.
fn symbol_names(structure: &Structure) -> Vec<String> {
    let is_marked = |relation: &Relation| relation.name().starts_with(TARGET_MARK);
    let all_are_targets =
        structure.targets().is_empty() && structure.relations().iter().all(is_marked);
    let mut names: Vec<String> = Vec::new();
    for symbol in structure.symbols() {
        let is_illegal = |character: char| {
            character.is_whitespace() || character.is_control() || "#@(".contains(character)
        };
        let legal = symbol.name().replace(is_illegal, "_");
        let is_target = all_are_targets
            || structure
                .targets()
                .iter()
                .any(|target| target == symbol.name());
        let stem = match symbol {
            Symbol::Relation(relation) if is_target && !is_marked(relation) => {
                format!("{TARGET_MARK}_{legal}")
            }
            Symbol::Relation(relation) if !is_target && is_marked(relation) => format!("R_{legal}"),
            // A literal could be taken for the start of a row, and `eq` is equality.
            _ if is_literal(&legal) || legal == "eq" => format!("_{legal}"),
            _ => legal,
        };
        let mut name = stem.clone();
        for suffix in 2.. {
            if name == symbol.name() || structure.symbol(&name).is_none() && !names.contains(&name)
            {
                break;
            }
            name = format!("{stem}_{suffix}");
        }
        names.push(name);
    }
    names
}

fn notes(structure: &Structure, names: &[String]) -> Vec<Note> {
    let old_names = || structure.symbols().map(Symbol::name);
    let new_name = |old: &str| {
        let position = old_names().position(|name| name == old);
        position.map_or_else(|| old.to_owned(), |position| names[position].clone())
    };
    let mut notes: Vec<_> = Renaming::new(old_names(), new_name)
        .note(NAME, "symbols")
        .into_iter()
        .collect();
    notes.extend(lost_marks(NAME, &without_target_relations(structure)));
    if structure
        .relations()
        .iter()
        .filter(|relation| !relation.tuples().is_empty())
        .count()
        > 1
    {
        notes.push(Note::new("the OpenDefAlg programs merge the rows of all listed relations; give them one relation in a file"));
    }
    notes
}

/// The structure with only the marks that the names of its relations do not carry.
fn without_target_relations(structure: &Structure) -> Structure {
    let mut builder = StructureBuilder::on_universe_of("", structure);
    for target in structure
        .targets()
        .iter()
        .filter(|name| structure.operation(name).is_some())
    {
        builder.target(target);
    }
    for name in structure.auxiliary() {
        builder.auxiliary(name);
    }
    for &numeral in structure.numerals() {
        builder.numeral(numeral).expect("the universe is the same");
    }
    builder.current().clone()
}

fn write_operation(
    operation: &Operation,
    name: &str,
    literals: &[String],
    out: &mut Output,
) -> io::Result<()> {
    let arity = operation.arity();
    writeln!(out, "\n{name} {arity}")?;
    let mut row = vec![0; arity + 1];
    for &value in operation.table() {
        row[arity] = value;
        write_row(&row, literals, out)?;
        next_tuple(&mut row[..arity], literals.len());
    }
    Ok(())
}

fn write_relation(
    relation: &Relation,
    name: &str,
    literals: &[String],
    out: &mut Output,
) -> io::Result<()> {
    let tuples = relation.tuples();
    if tuples.is_empty() {
        // The OpenDefAlg programs misread a relation with no rows.
        let variables: Vec<_> = (1..=tuples.arity())
            .map(|place| format!("x{place}"))
            .collect();
        return writeln!(out, "\n{name}({}) -eq(x1,x1)", variables.join(","));
    }
    writeln!(out, "\n{name} {} {}", tuples.len(), tuples.arity())?;
    tuples.try_for_each(|tuple| write_row(tuple, literals, out))
}

fn write_row(row: &[Element], literals: &[String], out: &mut Output) -> io::Result<()> {
    for (place, &entry) in row.iter().enumerate() {
        out.text(if place == 0 { "" } else { " " })
            .text(&literals[usize::from(entry)]);
    }
    out.write_all(b"\n")
}
