//! Reading one operation or relation.

use qfdef_ir::{Element, StructureBuilder, TupleSet, TupleSetBuilder};
use qfdef_logic::{Definition, element_list};
use rustc_hash::FxHashMap;

use crate::fault::{Fault, Located};
use crate::node::{Node, Value};

pub(crate) struct Symbols {
    pub(crate) builder: StructureBuilder,
    elements: FxHashMap<String, Element>,
}

/// Whether a key with a scalar value is the head of a definition, such as `R(x,y)`.
pub(crate) fn is_head(key: &str) -> bool {
    key.ends_with(')') && key.find('(').is_some_and(|open| open > 0)
}

impl Symbols {
    pub(crate) fn new(builder: StructureBuilder) -> Self {
        let elements = builder
            .current()
            .elements()
            .iter()
            .cloned()
            .zip(0..)
            .collect();
        Self { builder, elements }
    }

    pub(crate) fn element(&self, node: &Node, symbol: &str) -> Result<Element, Located> {
        let value = node.text("an element")?;
        self.elements.get(value).copied().ok_or_else(|| {
            let elements = element_list(self.builder.current());
            node.fault(Fault::UnknownElement {
                value: value.to_owned(),
                symbol: symbol.to_owned(),
                elements,
            })
        })
    }

    /// `f: TABLE`, `f: {arity: 2, table: TABLE}` or `f(x,y): TERM`.
    pub(crate) fn operation(&mut self, key: &Node, node: &Node) -> Result<(), Located> {
        let name = key.text("the name of an operation")?;
        let (arity, table) = match &node.value {
            Value::Scalar(term) if is_head(name) => {
                let definition = Definition::parse(&format!("{name} := {term}"));
                let added = definition
                    .and_then(|definition| definition.add_operation_to(&mut self.builder));
                return added.map_err(|error| node.fault(error));
            }
            Value::Map(_) => {
                let [arity, table] = node.fields(&["arity", "table"])?;
                (
                    arity,
                    table.ok_or_else(|| node.fault(Fault::MissingKey("table")))?,
                )
            }
            _ => (None, node),
        };
        let depth = depth(table);
        let arity = arity.map_or(Ok(depth), Node::number)?;
        let cells = self
            .builder
            .table_cells(arity)
            .map_err(|error| key.fault(error))?;
        let mut values = Vec::new();
        if depth == 1 && arity > 1 {
            self.fill(name, table, 1, cells, &mut values)?;
        } else {
            self.fill(name, table, arity, self.elements.len(), &mut values)?;
        }
        self.builder
            .operation(name, arity, values)
            .map_err(|error| key.fault(error))?;
        Ok(())
    }

    /// Appends the elements of lists that nest `depth` deep, each with `length` entries.
    fn fill(
        &self,
        symbol: &str,
        node: &Node,
        depth: usize,
        length: usize,
        values: &mut Vec<Element>,
    ) -> Result<(), Located> {
        match &node.value {
            _ if depth == 0 => values.push(self.element(node, symbol)?),
            Value::List(items) if items.len() == length => {
                for item in items {
                    self.fill(symbol, item, depth - 1, length, values)?;
                }
            }
            Value::List(items) => {
                return Err(node.fault(Fault::RowLength {
                    symbol: symbol.to_owned(),
                    found: items.len(),
                    expected: length,
                }));
            }
            _ => return Err(node.fault(Fault::Expected("a list"))),
        }
        Ok(())
    }

    /// `R: TUPLES`, `R: {arity: 2, tuples: TUPLES}`, `R(x,y): FORMULA` or `R: {definition: TEXT}`.
    pub(crate) fn relation(&mut self, key: &Node, node: &Node) -> Result<(), Located> {
        let name = key.text("the name of a relation")?;
        let (arity, tuples) = match &node.value {
            Value::Scalar(formula) if is_head(name) => {
                return self.define(&format!("{name} := {formula}"), None, node);
            }
            Value::Map(_) => match node.fields(&["arity", "tuples", "definition"])? {
                [arity, Some(tuples), None] => (arity.map(Node::number).transpose()?, tuples),
                [None, None, Some(text)] => {
                    return self.define(text.text("a definition")?, Some(name), text);
                }
                _ => {
                    return Err(node.fault(Fault::Expected(
                        "`tuples`, perhaps with `arity`, or else `definition`",
                    )));
                }
            },
            _ => (None, node),
        };
        let tuples = self.tuples(name, tuples, arity)?;
        self.builder
            .relation(name, tuples)
            .map_err(|error| key.fault(error))?;
        Ok(())
    }

    fn define(&mut self, text: &str, name: Option<&str>, node: &Node) -> Result<(), Located> {
        let definition = Definition::parse(text).map_err(|error| node.fault(error))?;
        if let Some(name) = name.filter(|&name| name != definition.name()) {
            return Err(node.fault(Fault::OtherName {
                found: definition.name().to_owned(),
                expected: name.to_owned(),
            }));
        }
        definition
            .add_relation_to(&mut self.builder)
            .map_err(|error| node.fault(error))
    }

    fn tuples(&self, symbol: &str, node: &Node, arity: Option<usize>) -> Result<TupleSet, Located> {
        let Value::List(tuples) = &node.value else {
            return Err(node.fault(Fault::Expected(
                "a list of tuples; a formula needs its variables, as in `R(x,y): FORMULA`",
            )));
        };
        let arity = arity.or(tuples.first().map(|first| first.items().len()));
        let arity = arity.ok_or_else(|| node.fault(Fault::EmptyRelation(symbol.to_owned())))?;
        let mut set =
            TupleSetBuilder::new(self.elements.len(), arity).map_err(|error| node.fault(error))?;
        for node in tuples {
            if node.is_blank() {
                return Err(node.fault(Fault::Expected("a tuple")));
            }
            let tuple = node.items().iter().map(|entry| self.element(entry, symbol));
            set.insert(&tuple.collect::<Result<Vec<_>, _>>()?)
                .map_err(|error| node.fault(error))?;
        }
        Ok(set.build())
    }
}

/// How deep lists nest at the start of `node`.
fn depth(node: &Node) -> usize {
    match &node.value {
        Value::List(items) => 1 + items.first().map_or(0, depth),
        _ => 0,
    }
}
