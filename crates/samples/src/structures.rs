//! Small random structures.

use std::ops::RangeInclusive;

use fastrand::Rng;
use qfdef_ir::{Element, Structure, StructureBuilder, TupleSet, next_tuple};

use crate::Names;

/// The ranges from which a random structure is drawn.
///
/// ```
/// use qfdef_samples::{Rng, Shape};
///
/// let algebras = Shape { relations: 0..=0, ..Shape::AWKWARD };
/// assert!(algebras.structure(&mut Rng::with_seed(7)).relations().is_empty());
/// ```
#[derive(Clone, Debug)]
pub struct Shape {
    /// The number of elements.
    pub size: RangeInclusive<usize>,
    /// The number of operations.
    pub operations: RangeInclusive<usize>,
    /// The arity of each operation; 0 is a constant.
    pub operation_arity: RangeInclusive<usize>,
    /// The number of relations.
    pub relations: RangeInclusive<usize>,
    /// The arity of each relation; 0 is a proposition.
    pub relation_arity: RangeInclusive<usize>,
    /// The names of the elements and symbols.
    pub names: Names,
}

impl Shape {
    /// Up to 5 elements, 3 operations and 2 relations, of arity 0 to 3, with numbered names.
    pub const SMALL: Self = Self {
        size: 1..=5,
        operations: 0..=3,
        operation_arity: 0..=3,
        relations: 0..=2,
        relation_arity: 0..=3,
        names: Names::Numbered,
    };

    /// [`SMALL`](Self::SMALL) with awkward names.
    pub const AWKWARD: Self = Self {
        names: Names::Awkward,
        ..Self::SMALL
    };

    /// A random structure named `A`.
    pub fn structure(&self, rng: &mut Rng) -> Structure {
        self.class(rng, 1).remove(0)
    }

    /// Random structures of one signature, each named `A`. Their sizes may differ.
    pub fn class(&self, rng: &mut Rng, members: usize) -> Vec<Structure> {
        let operations = arities(rng, &self.operations, &self.operation_arity);
        let relations = arities(rng, &self.relations, &self.relation_arity);
        let names = self.names.symbols(rng, operations.len(), relations.len());
        let (operation_names, relation_names) = names.split_at(operations.len());
        let member = |_| {
            let size = rng.usize(self.size.clone());
            let mut builder = StructureBuilder::new("A", self.names.elements(rng, size))?;
            for (name, &arity) in operation_names.iter().zip(&operations) {
                builder.operation(name, arity, random_table(rng, size, arity))?;
            }
            for (name, &arity) in relation_names.iter().zip(&relations) {
                builder.relation(name, random_tuples(rng, size, arity))?;
            }
            builder.build()
        };
        let class: Result<_, _> = (0..members).map(member).collect();
        class.expect("the shape is within the limits")
    }
}

fn arities(
    rng: &mut Rng,
    count: &RangeInclusive<usize>,
    arity: &RangeInclusive<usize>,
) -> Vec<usize> {
    let count = rng.usize(count.clone());
    (0..count).map(|_| rng.usize(arity.clone())).collect()
}

/// A uniform table leaves hardly any subuniverse or isomorphism, so half of the tables mostly
/// return one of their arguments.
fn random_table(rng: &mut Rng, size: usize, arity: usize) -> Vec<Element> {
    let projection = (arity > 0 && rng.bool()).then(|| rng.usize(..arity));
    let mut arguments = vec![0; arity];
    let mut table = Vec::new();
    loop {
        table.push(match projection {
            Some(place) if rng.u8(..8) > 0 => arguments[place],
            _ => rng.usize(..size) as Element,
        });
        if !next_tuple(&mut arguments, size) {
            return table;
        }
    }
}

/// A random set of tuples. Empty, sparse, dense and full sets all occur.
pub fn random_tuples(rng: &mut Rng, size: usize, arity: usize) -> TupleSet {
    let eighths = [0, 1, 2, 4, 4, 4, 7, 8][rng.usize(..8)];
    TupleSet::from_fn(size, arity, |_| rng.u8(..8) < eighths).expect("the set is within the limits")
}

/// An isomorphic copy with its elements in a random order, and the new position of each element.
/// Only the names and tables are copied.
pub fn shuffled(rng: &mut Rng, structure: &Structure) -> (Structure, Vec<Element>) {
    let size = structure.size();
    let mut old: Vec<Element> = (0..size as Element).collect();
    rng.shuffle(&mut old);
    let mut new = old.clone();
    new.sort_unstable_by_key(|&position| old[usize::from(position)]);
    let to_old = |tuple: &[Element]| Vec::from_iter(tuple.iter().map(|&e| old[usize::from(e)]));

    let copy = || {
        let names = old.iter().map(|&e| &structure.elements()[usize::from(e)]);
        let mut builder = StructureBuilder::new(structure.name(), names)?;
        for op in structure.operations() {
            let mut arguments = vec![0; op.arity()];
            let cell = |_| {
                let value = op.apply(&to_old(&arguments));
                next_tuple(&mut arguments, size);
                new[usize::from(value)]
            };
            builder.operation(op.name(), op.arity(), op.table().iter().map(cell).collect())?;
        }
        for relation in structure.relations() {
            let holds = |tuple: &[Element]| relation.tuples().contains(&to_old(tuple));
            let tuples = TupleSet::from_fn(size, relation.arity(), holds)?;
            builder.relation(relation.name(), tuples)?;
        }
        builder.build()
    };
    (copy().expect("a copy of a valid structure is valid"), new)
}

/// Whether two structures have the same size, tables and tuples in the same order, whatever their
/// names. This is what survives a format that renames.
pub fn same_tables(left: &Structure, right: &Structure) -> bool {
    let tables = |s: &Structure| {
        let operations = s.operations().iter();
        let operations = operations.map(|op| (op.arity(), op.table().to_vec()));
        let relations = s.relations().iter().map(|rel| rel.tuples().clone());
        (
            s.size(),
            Vec::from_iter(operations),
            Vec::from_iter(relations),
        )
    };
    tables(left) == tables(right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edge_cases_all_occur() {
        let mut rng = Rng::with_seed(1);
        let drawn = Vec::from_iter((0..100).map(|_| Shape::AWKWARD.structure(&mut rng)));
        assert!(drawn.iter().any(|s| s.size() == 1));
        assert!(drawn.iter().any(|s| s.operations().is_empty()));
        for arity in 0..=3 {
            let mut operations = drawn.iter().flat_map(Structure::operations);
            let mut relations = drawn.iter().flat_map(Structure::relations);
            assert!(operations.any(|op| op.arity() == arity));
            assert!(relations.any(|rel| rel.arity() == arity));
        }
    }

    #[test]
    fn a_shuffled_copy_satisfies_the_same_formulas() {
        let mut rng = Rng::with_seed(2);
        for _ in 0..100 {
            let structure = Shape::SMALL.structure(&mut rng);
            let (copy, new) = shuffled(&mut rng, &structure);
            let formula = crate::random_formula(&mut rng, &structure, 2, 3);
            let before = crate::extension(&formula, &structure);
            let moved = (before.iter()).map(|t| [new[usize::from(t[0])], new[usize::from(t[1])]]);
            let moved = TupleSet::from_tuples(copy.size(), 2, moved).unwrap();
            assert_eq!(crate::extension(&formula, &copy), moved);
        }
    }
}
