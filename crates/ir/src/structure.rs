//! Finite structures: a named universe with operation tables and relations.

use std::sync::Arc;

use crate::tuples::rank;
use crate::{Element, TupleSet};

/// A finite structure. It is valid by construction: see [`StructureBuilder`](crate::StructureBuilder).
///
/// Tables are shared, so a clone costs only its names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    pub(crate) name: String,
    pub(crate) elements: Arc<[String]>,
    pub(crate) operations: Vec<Operation>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) targets: Vec<String>,
    pub(crate) auxiliary: Vec<String>,
    pub(crate) numerals: Vec<Element>,
}

impl Structure {
    /// What the structure is called. The name may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of elements, at least one.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The names of the elements, all different, in the input's order.
    pub fn elements(&self) -> &[String] {
        &self.elements
    }

    /// The element with this name, found in time linear in the size.
    pub fn element(&self, name: &str) -> Option<Element> {
        let position = self.elements.iter().position(|known| known == name)?;
        Some(position as Element)
    }

    /// The operations, constants included, in the input's order.
    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    /// The relations, in the input's order.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The operation with this name.
    pub fn operation(&self, name: &str) -> Option<&Operation> {
        self.operations.iter().find(|op| op.name == name)
    }

    /// The relation with this name.
    pub fn relation(&self, name: &str) -> Option<&Relation> {
        self.relations.iter().find(|rel| rel.name == name)
    }

    /// The operations, then the relations. No two have one name.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'_>> {
        let operations = self.operations.iter().map(Symbol::Operation);
        operations.chain(self.relations.iter().map(Symbol::Relation))
    }

    /// The operation or relation with this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol<'_>> {
        self.symbols().find(|symbol| symbol.name() == name)
    }

    /// The memory that the tables and relations take, in bytes.
    pub fn table_bytes(&self) -> u64 {
        let tables = self
            .operations
            .iter()
            .map(|op| size_of_val(op.table()) as u64);
        let relations = self.relations.iter().map(|rel| rel.tuples.bytes());
        tables.chain(relations).sum()
    }

    /// The symbols that the input asks about.
    pub fn targets(&self) -> &[String] {
        &self.targets
    }

    /// The symbols that a tool made up, such as Mace4's Skolem functions.
    pub fn auxiliary(&self) -> &[String] {
        &self.auxiliary
    }

    /// The elements that a Mace4 theory named by numerals, for which Mace4 prints no constants.
    pub fn numerals(&self) -> &[Element] {
        &self.numerals
    }
}

/// A named total function from tuples of elements to elements. Arity 0 is a constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation {
    pub(crate) name: String,
    pub(crate) arity: usize,
    pub(crate) size: usize,
    pub(crate) table: Arc<Vec<Element>>,
}

impl Operation {
    /// The symbol.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of arguments.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The values, last argument fastest.
    pub fn table(&self) -> &[Element] {
        &self.table
    }

    /// The value at `arguments`, which must be as many as the arity and within the universe.
    #[inline]
    pub fn apply(&self, arguments: &[Element]) -> Element {
        debug_assert_eq!(arguments.len(), self.arity);
        self.table[rank(arguments, self.size) as usize]
    }

    /// The tuples made of arguments and their value. It fails if that arity is over the limit.
    pub fn graph(&self) -> Result<TupleSet, crate::StructureError> {
        let mut graph = crate::TupleSetBuilder::new(self.size, self.arity + 1)?;
        let mut tuple = vec![0; self.arity + 1];
        for &value in self.table.iter() {
            tuple[self.arity] = value;
            graph.insert(&tuple)?;
            crate::next_tuple(&mut tuple[..self.arity], self.size);
        }
        Ok(graph.build())
    }
}

/// A named set of tuples. Arity 0 is a proposition, true when it has the empty tuple.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub(crate) name: String,
    pub(crate) tuples: Arc<TupleSet>,
    pub(crate) definition: Option<String>,
}

impl Relation {
    /// The symbol.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of arguments.
    pub fn arity(&self) -> usize {
        self.tuples.arity()
    }

    /// The tuples of which the relation holds.
    pub fn tuples(&self) -> &Arc<TupleSet> {
        &self.tuples
    }

    /// The text `R(x,y) := ...` that gave the relation, if a formula did. It mentions only
    /// operations and earlier relations.
    pub fn definition(&self) -> Option<&str> {
        self.definition.as_deref()
    }
}

/// An operation or a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol<'a> {
    /// An operation or a constant.
    Operation(&'a Operation),
    /// A relation.
    Relation(&'a Relation),
}

impl<'a> Symbol<'a> {
    /// The name of the operation or relation.
    pub fn name(self) -> &'a str {
        match self {
            Self::Operation(operation) => operation.name(),
            Self::Relation(relation) => relation.name(),
        }
    }

    /// The number of arguments.
    pub fn arity(self) -> usize {
        match self {
            Self::Operation(operation) => operation.arity(),
            Self::Relation(relation) => relation.arity(),
        }
    }

    /// The kind and arity in words, such as "an operation of arity 2".
    pub fn describe(self) -> String {
        match self {
            Self::Operation(_) if self.arity() == 0 => "a constant".to_owned(),
            Self::Operation(_) => format!("an operation of arity {}", self.arity()),
            Self::Relation(_) => format!("a relation of arity {}", self.arity()),
        }
    }

    /// Whether the two are of one kind and one arity.
    pub fn has_shape_of(self, other: Symbol<'_>) -> bool {
        let is_operation = |symbol: Symbol<'_>| matches!(symbol, Symbol::Operation(_));
        is_operation(self) == is_operation(other) && self.arity() == other.arity()
    }
}
