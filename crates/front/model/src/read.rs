//! Reading a file, a symbol at a time.

use qfdef_ir::{StructureBuilder, StructureError, TupleSetBuilder};
use qfdef_logic::{Definition, written_name};
use qfdef_source::{Entry, Note, ReadError, Source};

use crate::TARGET_MARK;
use crate::fault::Fault;
use crate::lines::{Header, next_content, offset_in};
use crate::rows::Section;
use crate::universe::Universe;

/// The one structure of a file, or `None` when nothing is left.
pub(crate) fn structure(source: &mut Source) -> Result<Option<Entry>, ReadError> {
    let Some(length) = next_content(source)? else {
        return Ok(None);
    };
    let universe = Universe::parse(&source.text()[..length])
        .map_err(|(at, cause)| source.error_at(at, cause))?;
    let mut builder =
        StructureBuilder::new("", universe.names()).map_err(|error| source.error_at(0, error))?;
    source.consume(length);

    let mut previous: Option<Section> = None;
    let mut notes = Vec::new();
    while let Some(length) = next_content(source)? {
        let line = source.text()[..length].to_owned();
        // Files in use have such lines, which the OpenDefAlg programs pass over.
        if line
            .chars()
            .all(|character| character.is_ascii_punctuation())
            && universe.element(&line).is_none()
        {
            if notes.is_empty() {
                let number = source.position(0).line;
                notes.push(Note::new(format!(
                    "skipped lines of stray punctuation, from line {number} on"
                )));
            }
            source.consume(length);
            continue;
        }
        // One row too many would otherwise pass for the header of a symbol named by a number.
        if let Some(Section {
            title, rows, width, ..
        }) = previous
            && line.split_whitespace().count() == width
            && universe.is_row(&line)
        {
            return Err(source.error_at(
                0,
                Fault::TooManyRows {
                    section: title,
                    expected: rows,
                },
            ));
        }
        previous = symbol(source, &line, &universe, &mut builder)?;
    }

    let names = builder
        .current()
        .relations()
        .iter()
        .map(|relation| relation.name().to_owned());
    for name in names
        .filter(|name| name.starts_with(TARGET_MARK))
        .collect::<Vec<_>>()
    {
        builder.target(name);
    }
    let structure = builder.build().map_err(|error| source.error(error))?;
    Ok(Some(Entry { structure, notes }))
}

/// Reads the symbol whose header, `line`, starts the text. Returns its section if it has rows.
fn symbol<'a>(
    source: &mut Source,
    line: &str,
    universe: &'a Universe,
    builder: &mut StructureBuilder,
) -> Result<Option<Section<'a>>, ReadError> {
    let section = |kind, name, rows, width| Section {
        universe,
        title: format!("{kind} `{name}`"),
        rows,
        width,
    };
    match Header::parse(line).ok_or_else(|| source.error_at(0, Fault::Header))? {
        Header::Operation { name, .. } | Header::Relation { name, .. }
            if builder.current().symbol(name).is_some() =>
        {
            Err(source.error_at(
                0,
                StructureError::DuplicateSymbol {
                    name: name.to_owned(),
                },
            ))
        }
        Header::Operation { name, arity } => {
            let rows = builder
                .table_cells(arity)
                .map_err(|error| source.error_at(0, error))?;
            let section = section("operation", name, rows, arity + 1);
            source.consume(line.len());
            let table = section.table(source)?;
            builder
                .operation(name, arity, table)
                .map_err(|error| source.error(error))?;
            Ok(Some(section))
        }
        Header::Relation { name, arity: 0, .. } => {
            Err(source.error_at(0, Fault::Proposition(name.to_owned())))
        }
        Header::Relation { name, count, arity } => {
            let tuples = TupleSetBuilder::new(universe.size(), arity)
                .map_err(|error| source.error_at(0, error))?;
            let section = section("relation", name, count, arity);
            source.consume(line.len());
            let tuples = section.tuples(source, tuples)?;
            builder
                .relation(name, tuples)
                .map_err(|error| source.error(error))?;
            Ok(Some(section))
        }
        Header::Formula {
            name,
            variables,
            formula,
        } => {
            define(source, line, [name, variables, formula], builder)?;
            source.consume(line.len());
            Ok(None)
        }
        Header::Decorator if line.starts_with("@random") => {
            Err(source.error_at(0, Fault::RandomDecorator(line.to_owned())))
        }
        Header::Decorator => Err(source.error_at(0, Fault::UnknownDecorator(line.to_owned()))),
    }
}

/// The formulas of this format are among those of the formula grammar, given a `:=`.
fn define(
    source: &Source,
    line: &str,
    [name, variables, formula]: [&str; 3],
    builder: &mut StructureBuilder,
) -> Result<(), ReadError> {
    let name = written_name(name);
    let text = format!("{name}{variables} :={formula}");
    let added = Definition::parse(&text).and_then(|definition| definition.add_relation_to(builder));
    added.map_err(|error| {
        let at = error.span().start;
        let offset = match (
            at.checked_sub(text.len() - formula.len()),
            at.checked_sub(name.len()),
        ) {
            (Some(at), _) => offset_in(line, formula) + at,
            (None, Some(at)) => offset_in(line, variables) + at,
            (None, None) => 0,
        };
        source.error_at(offset, error)
    })
}
