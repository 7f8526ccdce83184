//! From JSON objects to structures.

use qfdef_ir::limits::MAX_ELEMENTS;
use qfdef_ir::{Budget, Structure, StructureBuilder, TupleSet, TupleSetBuilder};
use qfdef_logic::Definition;
use qfdef_source::{Cause, Entries, Entry, Note, ReadError, Source};

use crate::VERSION;
use crate::cursor::Cursor;
use crate::fault::Fault;
use crate::object::Object;
use crate::runs::Shape;

/// The memory in which a definition must be evaluated.
const MAX_DEFINITION_BYTES: u64 = 2 << 30;

const STRUCTURE_FIELDS: [&str; 8] = [
    "qf",
    "name",
    "elements",
    "operations",
    "relations",
    "targets",
    "auxiliary",
    "numerals",
];
const OPERATION_FIELDS: [&str; 3] = ["name", "arity", "table"];
const RELATION_FIELDS: [&str; 4] = ["name", "arity", "tuples", "definition"];

pub(crate) fn entries(source: Source) -> Entries {
    let mut reader = Reader::default();
    Entries::streamed(source, move |source| {
        let mut cursor = Cursor::new(source);
        if !reader.reach_structure(&mut cursor)? {
            return Ok(None);
        }
        let entry = reader.structure(&mut cursor)?;
        cursor.release();
        Ok(Some(entry))
    })
}

#[derive(Default)]
struct Reader {
    in_array: bool,
    /// The text of the last list of elements, and its universe, which a stream mostly repeats.
    universe: Option<(String, Structure)>,
}

impl Reader {
    /// Passes the brackets and commas of top-level arrays, and says whether a structure follows.
    fn reach_structure(&mut self, cursor: &mut Cursor<'_>) -> Result<bool, ReadError> {
        if self.in_array {
            if cursor.eat(b',')? {
                return Ok(true);
            }
            cursor.expect(b']', "`,` or `]`")?;
        }
        loop {
            self.in_array = cursor.eat(b'[')?;
            if !(self.in_array && cursor.eat(b']')?) {
                return Ok(self.in_array || cursor.peek()?.is_some());
            }
        }
    }

    fn structure(&mut self, cursor: &mut Cursor<'_>) -> Result<Entry, ReadError> {
        let mut object = Object::open(cursor, "a structure, which starts with `{`")?;
        let start = object.start;
        check_version(cursor, &mut object)?;
        let mut name = String::new();
        if object.find(cursor, "name")? {
            name = cursor.string("the structure's name as a string")?;
        }
        if !object.find(cursor, "elements")? {
            let is_result = object.find(cursor, "structures")?;
            let fault = if is_result {
                Fault::Result
            } else {
                Fault::Missing("elements")
            };
            return Err(cursor.error_at(start, fault));
        }
        let mut builder = StructureBuilder::on_universe_of(name, self.universe(cursor)?);
        let mut notes = Vec::new();
        if object.find(cursor, "operations")? {
            cursor.list(|cursor| operation(cursor, &mut builder, &mut notes))?;
        }
        if object.find(cursor, "relations")? {
            cursor.list(|cursor| relation(cursor, &mut builder, &mut notes))?;
        }
        marks(cursor, &mut object, &mut builder)?;
        object.close(cursor, &STRUCTURE_FIELDS, &mut notes)?;
        let structure = builder
            .build()
            .map_err(|error| cursor.error_at(start, error))?;
        Ok(Entry { structure, notes })
    }

    /// Reads the list of elements as a structure without symbols.
    fn universe(&mut self, cursor: &mut Cursor<'_>) -> Result<&Structure, ReadError> {
        let start = cursor.mark()?;
        let universe = match self.universe.take() {
            Some((text, universe)) if !text.is_empty() && cursor.rest().starts_with(&text) => {
                cursor.advance(text.len());
                (text, universe)
            }
            _ => {
                let built = StructureBuilder::new("", element_names(cursor)?);
                let built = built.and_then(StructureBuilder::build);
                let universe = built.map_err(|error| cursor.error_at(start, error))?;
                (cursor.since(start).unwrap_or_default().to_owned(), universe)
            }
        };
        Ok(&self.universe.insert(universe).1)
    }
}

fn check_version(cursor: &mut Cursor<'_>, object: &mut Object) -> Result<(), ReadError> {
    if !object.find(cursor, "qf")? {
        return Err(cursor.error_at(object.start, Fault::NoVersion));
    }
    let start = cursor.mark()?;
    match cursor.number("the format version, 1")? {
        0 => Err(cursor.error_at(start, Fault::Expected("the format version, 1"))),
        1..=VERSION => Ok(()),
        newer => Err(cursor.error_at(start, Fault::Newer(newer))),
    }
}

fn element_names(cursor: &mut Cursor<'_>) -> Result<Vec<String>, ReadError> {
    const NAME: &str = "the name of an element as a string";
    let mut names = Vec::new();
    cursor.list(|cursor| {
        let start = cursor.mark()?;
        if names.len() == MAX_ELEMENTS {
            return Err(cursor.error(Fault::TooManyElements));
        }
        names.push(if cursor.peek()? == Some(b'"') {
            cursor.string(NAME)?
        } else {
            cursor.eat(b'-')?;
            cursor.number(NAME)?;
            cursor.since(start).unwrap_or_default().to_owned()
        });
        Ok(())
    })?;
    Ok(names)
}

/// Opens an operation or a relation, and reads its name and arity.
fn symbol(cursor: &mut Cursor<'_>) -> Result<(Object, String, usize), ReadError> {
    let mut object = Object::open(cursor, "a symbol, which starts with `{`")?;
    object.require(cursor, "name")?;
    let name = cursor.string("the symbol's name as a string")?;
    object.require(cursor, "arity")?;
    let arity = cursor.number("the arity as a whole number")?;
    Ok((object, name, arity))
}

fn operation(
    cursor: &mut Cursor<'_>,
    builder: &mut StructureBuilder,
    notes: &mut Vec<Note>,
) -> Result<(), ReadError> {
    let (mut object, name, arity) = symbol(cursor)?;
    let (start, size) = (object.start, builder.current().size());
    let cells = builder
        .table_cells(arity)
        .map_err(|error| cursor.error_at(start, error))?;
    object.require(cursor, "table")?;
    let table = Shape {
        name: &name,
        arity,
        size,
    }
    .table(cursor, cells)?;
    builder
        .operation(name, arity, table)
        .map_err(|error| cursor.error_at(start, error))?;
    object.close(cursor, &OPERATION_FIELDS, notes)
}

fn relation(
    cursor: &mut Cursor<'_>,
    builder: &mut StructureBuilder,
    notes: &mut Vec<Note>,
) -> Result<(), ReadError> {
    let (mut object, name, arity) = symbol(cursor)?;
    let (start, size) = (object.start, builder.current().size());
    let added = if object.find(cursor, "tuples")? {
        let mut set =
            TupleSetBuilder::new(size, arity).map_err(|error| cursor.error_at(start, error))?;
        Shape {
            name: &name,
            arity,
            size,
        }
        .tuples(cursor, &mut set)?;
        if object.find(cursor, "definition")? {
            cursor.skip_value()?;
            notes.push(Note::new(format!(
                "ignored the definition of `{name}`, whose tuples are listed"
            )));
        }
        builder.relation(name, set.build())
    } else if object.find(cursor, "definition")? {
        let (tuples, text) = defined(cursor, builder.current(), &name, arity)?;
        builder.defined_relation(name, tuples, text)
    } else {
        return Err(cursor.error_at(start, Fault::Missing("tuples")));
    };
    added.map_err(|error| cursor.error_at(start, error))?;
    object.close(cursor, &RELATION_FIELDS, notes)
}

/// Reads the definition of a relation, and returns its tuples in `structure` and its text.
fn defined(
    cursor: &mut Cursor<'_>,
    structure: &Structure,
    name: &str,
    arity: usize,
) -> Result<(TupleSet, String), ReadError> {
    let start = cursor.mark()?;
    let text = cursor.string("a definition as a string")?;
    let at_start = |cause: Cause| cursor.error_at(start, cause);
    let definition = Definition::parse(&text).map_err(|error| at_start(error.into()))?;
    if definition.name() != name || definition.variables().len() != arity {
        return Err(at_start(
            Fault::Head {
                name: name.to_owned(),
                arity,
            }
            .into(),
        ));
    }
    let budget = Budget::default().with_max_memory(MAX_DEFINITION_BYTES);
    let tuples = definition
        .evaluate(structure, &budget)
        .map_err(|error| at_start(error.into()))?;
    Ok((tuples, text))
}

/// Reads the optional lists of targets, auxiliary symbols and numerals.
fn marks(
    cursor: &mut Cursor<'_>,
    object: &mut Object,
    builder: &mut StructureBuilder,
) -> Result<(), ReadError> {
    const NAME: &str = "the name of a symbol as a string";
    if object.find(cursor, "targets")? {
        cursor.list(|cursor| cursor.string(NAME).map(|name| _ = builder.target(name)))?;
    }
    if object.find(cursor, "auxiliary")? {
        cursor.list(|cursor| cursor.string(NAME).map(|name| _ = builder.auxiliary(name)))?;
    }
    if object.find(cursor, "numerals")? {
        let shape = Shape {
            name: "numerals",
            arity: 1,
            size: builder.current().size(),
        };
        cursor.list(|cursor| {
            let element = shape.element(cursor)?;
            builder
                .numeral(element)
                .map(drop)
                .map_err(|error| cursor.error(error))
        })?;
    }
    Ok(())
}
