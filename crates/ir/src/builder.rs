//! The one place where a structure is checked.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::limits::{self, MAX_SYMBOLS, MAX_TABLE_CELLS};
use crate::{Element, Operation, Relation, Structure, StructureError, Symbol, TupleSet};

/// Builds a [`Structure`]. Each step checks what it adds, so a reader can say where a fault lies.
#[derive(Clone, Debug)]
pub struct StructureBuilder {
    structure: Structure,
    cells: usize,
}

impl StructureBuilder {
    /// A structure on the named elements, with no symbols yet.
    pub fn new(
        name: impl Into<String>,
        elements: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, StructureError> {
        let elements: Arc<[String]> = elements.into_iter().map(Into::into).collect();
        limits::check_size(elements.len())?;
        let mut seen = FxHashSet::with_capacity_and_hasher(elements.len(), Default::default());
        for name in elements.iter() {
            if name.is_empty() {
                return Err(StructureError::EmptyName);
            }
            if !seen.insert(name.as_str()) {
                return Err(StructureError::DuplicateElement { name: name.clone() });
            }
        }
        Ok(Self::on(name.into(), elements))
    }

    /// A structure on `size` elements that are named by counting from `first`.
    pub fn numbered(
        name: impl Into<String>,
        size: usize,
        first: usize,
    ) -> Result<Self, StructureError> {
        limits::check_size(size)?;
        let elements = (0..size).map(|index| (first + index).to_string()).collect();
        Ok(Self::on(name.into(), elements))
    }

    /// A structure on the elements of `other`, with no symbols yet.
    pub fn on_universe_of(name: impl Into<String>, other: &Structure) -> Self {
        Self::on(name.into(), Arc::clone(&other.elements))
    }

    fn on(name: String, elements: Arc<[String]>) -> Self {
        let structure = Structure {
            name,
            elements,
            operations: Vec::new(),
            relations: Vec::new(),
            targets: Vec::new(),
            auxiliary: Vec::new(),
            numerals: Vec::new(),
        };
        Self {
            structure,
            cells: 0,
        }
    }

    /// The structure so far, in which the definition of a further symbol can be evaluated.
    pub fn current(&self) -> &Structure {
        &self.structure
    }

    /// The cells in a table of this arity, if the structure has room for one more.
    pub fn table_cells(&self, arity: usize) -> Result<usize, StructureError> {
        let size = self.structure.size();
        let cells = limits::table_cells(size, arity)?;
        if self.cells + cells > MAX_TABLE_CELLS {
            return Err(StructureError::TooManyCells { size, arity });
        }
        Ok(cells)
    }

    /// Adds an operation with this flat table, last argument fastest.
    pub fn operation(
        &mut self,
        name: impl Into<String>,
        arity: usize,
        table: Vec<Element>,
    ) -> Result<&mut Self, StructureError> {
        self.shared_operation(name.into(), arity, Arc::new(table))
    }

    /// Adds a relation.
    pub fn relation(
        &mut self,
        name: impl Into<String>,
        tuples: TupleSet,
    ) -> Result<&mut Self, StructureError> {
        self.shared_relation(name.into(), Arc::new(tuples), None)
    }

    /// Adds a relation together with the [text](Relation::definition) that gave its tuples.
    pub fn defined_relation(
        &mut self,
        name: impl Into<String>,
        tuples: TupleSet,
        definition: impl Into<String>,
    ) -> Result<&mut Self, StructureError> {
        self.shared_relation(name.into(), Arc::new(tuples), Some(definition.into()))
    }

    /// Adds a symbol of another structure of this size under `name`, sharing its table. A
    /// relation's definition is not copied, since it may mention symbols that are missing here.
    pub fn copy(
        &mut self,
        name: impl Into<String>,
        symbol: Symbol<'_>,
    ) -> Result<&mut Self, StructureError> {
        match symbol {
            Symbol::Operation(op) => {
                self.shared_operation(name.into(), op.arity, Arc::clone(&op.table))
            }
            Symbol::Relation(rel) => {
                self.shared_relation(name.into(), Arc::clone(&rel.tuples), None)
            }
        }
    }

    /// Declares a symbol, which may be added later, to be a target.
    pub fn target(&mut self, name: impl Into<String>) -> &mut Self {
        push_new(&mut self.structure.targets, name.into());
        self
    }

    /// Marks a symbol, which may be added later, as [auxiliary](Structure::auxiliary).
    pub fn auxiliary(&mut self, name: impl Into<String>) -> &mut Self {
        push_new(&mut self.structure.auxiliary, name.into());
        self
    }

    /// Records that the theory used this element as a [numeral](Structure::numerals).
    pub fn numeral(&mut self, element: Element) -> Result<&mut Self, StructureError> {
        let (value, size) = (usize::from(element), self.structure.size());
        if value >= size {
            return Err(StructureError::ElementOutsideUniverse { value, size });
        }
        push_new(&mut self.structure.numerals, element);
        Ok(self)
    }

    /// The structure, unless a target or an auxiliary symbol was never added.
    pub fn build(self) -> Result<Structure, StructureError> {
        let structure = self.structure;
        let mut marked = structure.targets.iter().chain(&structure.auxiliary);
        match marked.find(|name| structure.symbol(name).is_none()) {
            None => Ok(structure),
            Some(name) => Err(StructureError::UnknownSymbol {
                name: name.clone(),
                known: structure.symbols().map(|s| s.name().to_owned()).collect(),
            }),
        }
    }

    fn shared_operation(
        &mut self,
        name: String,
        arity: usize,
        table: Arc<Vec<Element>>,
    ) -> Result<&mut Self, StructureError> {
        self.check_name(&name)?;
        let size = self.structure.size();
        let (found, expected) = (table.len(), self.table_cells(arity)?);
        if found != expected {
            return Err(StructureError::TableLength {
                name,
                found,
                expected,
            });
        }
        // Taking the maximum vectorises, and searching does not.
        let largest = table.iter().copied().fold(0, Element::max);
        if usize::from(largest) >= size {
            let cell = table.iter().take_while(|&&v| usize::from(v) < size).count();
            return Err(StructureError::ValueOutsideUniverse {
                name,
                cell,
                value: table[cell].into(),
                size,
            });
        }
        self.cells += found;
        self.structure.operations.push(Operation {
            name,
            arity,
            size,
            table,
        });
        Ok(self)
    }

    fn shared_relation(
        &mut self,
        name: String,
        tuples: Arc<TupleSet>,
        definition: Option<String>,
    ) -> Result<&mut Self, StructureError> {
        self.check_name(&name)?;
        let (found, size) = (tuples.universe_size(), self.structure.size());
        if found != size {
            return Err(StructureError::WrongUniverse { name, found, size });
        }
        self.structure.relations.push(Relation {
            name,
            tuples,
            definition,
        });
        Ok(self)
    }

    fn check_name(&self, name: &str) -> Result<(), StructureError> {
        if name.is_empty() {
            return Err(StructureError::EmptyName);
        }
        if self.structure.operations.len() + self.structure.relations.len() >= MAX_SYMBOLS {
            return Err(StructureError::TooManySymbols);
        }
        match self.structure.symbol(name) {
            Some(_) => Err(StructureError::DuplicateSymbol { name: name.into() }),
            None => Ok(()),
        }
    }
}

/// Reopens a structure so that symbols can be added to it.
impl From<Structure> for StructureBuilder {
    fn from(structure: Structure) -> Self {
        let cells = structure.operations.iter().map(|op| op.table.len()).sum();
        Self { structure, cells }
    }
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
