//! From the nodes of a document to a structure.

use qfdef_ir::{Structure, StructureBuilder, StructureError};
use qfdef_logic::Definition;

use crate::VERSION;
use crate::fault::{Fault, Located};
use crate::node::{Node, Value};
use crate::symbols::Symbols;

/// The keys of a structure.
pub(crate) const KEYS: &[&str; 10] = &[
    "qf",
    "name",
    "description",
    "size",
    "elements",
    "operations",
    "relations",
    "targets",
    "auxiliary",
    "numerals",
];

/// The structure at `node`, which was parsed from `text`.
pub(crate) fn structure(node: &Node, text: &str) -> Result<Structure, Located> {
    check_version(node)?;
    let [
        _,
        name,
        _,
        size,
        elements,
        operations,
        relations,
        targets,
        auxiliary,
        numerals,
    ] = node.fields(KEYS)?;
    let name = name.map_or(Ok(""), |name| name.text("a name"))?;
    let builder = match elements.or(size) {
        Some(elements) => universe(name, elements, text)?,
        None => return Err(node.fault(Fault::MissingKey("elements"))),
    };
    let found = builder.current().size();
    if let Some(node) = size
        && let size = node.number()?
        && size != found
    {
        return Err(node.fault(Fault::Size { size, found }));
    }

    let mut symbols = Symbols::new(builder);
    for (key, value) in by_name(operations)? {
        symbols.operation(key, value)?;
    }
    for (key, value) in by_name(relations)? {
        symbols.relation(key, value)?;
    }
    for node in items(numerals) {
        let numeral = symbols.element(node, "numerals")?;
        symbols
            .builder
            .numeral(numeral)
            .map_err(|error| node.fault(error))?;
    }
    let mut builder = symbols.builder;
    for node in items(targets) {
        let name = target(node, &mut builder)?;
        builder.target(name);
    }
    for node in items(auxiliary) {
        let name = symbol(node, builder.current())?;
        builder.auxiliary(name);
    }
    builder.build().map_err(|error| node.fault(error))
}

/// Comes first, since a newer version may have keys that are unknown here.
fn check_version(node: &Node) -> Result<(), Located> {
    let Value::Map(pairs) = &node.value else {
        return Ok(());
    };
    let is_version =
        |key: &Node| matches!(&key.value, Value::Scalar(key) if key.eq_ignore_ascii_case("qf"));
    for (_, value) in pairs.iter().filter(|(key, _)| is_version(key)) {
        match value.number()? {
            VERSION => {}
            other => return Err(value.fault(Fault::Version(other))),
        }
    }
    Ok(())
}

fn by_name(node: Option<&Node>) -> Result<&[(Node, Node)], Located> {
    node.map_or(Ok(&[]), |node| {
        node.pairs("symbols by name, such as `f: [b, a]`")
    })
}

fn items(node: Option<&Node>) -> &[Node] {
    node.map_or(&[], Node::items)
}

/// A list of names, or the number of elements that are named from 0.
fn universe(name: &str, node: &Node, text: &str) -> Result<StructureBuilder, Located> {
    let Value::List(items) = &node.value else {
        let size = node.number().map_err(|_| {
            node.fault(Fault::Expected(
                "a list of elements such as `[a, b]`, or their number",
            ))
        })?;
        return StructureBuilder::numbered(name, size, 0).map_err(|error| node.fault(error));
    };
    let names = items
        .iter()
        .map(|item| item.text("the name of an element"))
        .collect::<Result<Vec<_>, _>>()?;
    if let Some(at) = names
        .iter()
        .position(|name| name.starts_with('(') && !name.contains(')'))
        && text.contains(&format!("{},", names[at]))
    {
        return Err(items[at].fault(Fault::CutName(names[at].to_owned())));
    }
    StructureBuilder::new(name, names.iter().copied()).map_err(|error| {
        let at = match &error {
            StructureError::DuplicateElement { name } => {
                names.iter().rposition(|known| known == name)
            }
            StructureError::EmptyName => names.iter().position(|known| known.is_empty()),
            _ => None,
        };
        at.map_or(node, |at| &items[at]).fault(error)
    })
}

/// The name of a target, which may be defined here.
fn target(node: &Node, builder: &mut StructureBuilder) -> Result<String, Located> {
    let text = node.text("a name, or a definition in quotes")?;
    if builder.current().symbol(text).is_some() || !text.contains(":=") {
        return symbol(node, builder.current());
    }
    let definition = Definition::parse(text).map_err(|error| node.fault(error))?;
    definition
        .add_relation_to(builder)
        .map_err(|error| node.fault(error))?;
    Ok(definition.name().to_owned())
}

fn symbol(node: &Node, structure: &Structure) -> Result<String, Located> {
    let name = node.text("the name of a symbol")?.to_owned();
    if structure.symbol(&name).is_some() {
        return Ok(name);
    }
    let known = structure
        .symbols()
        .map(|symbol| symbol.name().to_owned())
        .collect();
    Err(node.fault(StructureError::UnknownSymbol { name, known }))
}
