//! Algebras given by their values and by functions on those, and not by tables.

use std::collections::BTreeMap;

use qfdef_ir::{Element, StructureBuilder, TupleSet, next_tuple};

/// An algebra whose element `i` is the `i`th value.
#[derive(Clone)]
pub(crate) struct Concrete<T> {
    values: Vec<T>,
    operations: Vec<(&'static str, usize, Vec<Element>)>,
}

impl<T: Ord> Concrete<T> {
    pub(crate) fn on(values: impl IntoIterator<Item = T>) -> Self {
        Self {
            values: values.into_iter().collect(),
            operations: Vec::new(),
        }
    }

    /// Adds an operation, under which the values must be closed.
    pub(crate) fn with<const ARITY: usize>(
        mut self,
        name: &'static str,
        function: impl Fn([&T; ARITY]) -> T,
    ) -> Self {
        let positions: BTreeMap<&T, Element> = self.values.iter().zip(0..).collect();
        let (mut table, mut tuple) = (Vec::new(), [0; ARITY]);
        loop {
            table.push(positions[&function(self.values_at(&tuple))]);
            if !next_tuple(&mut tuple, self.values.len()) {
                self.operations.push((name, ARITY, table));
                return self;
            }
        }
    }

    /// The tuples whose values pass `test`.
    pub(crate) fn tuples<const ARITY: usize>(
        &self,
        test: impl Fn([&T; ARITY]) -> bool,
    ) -> TupleSet {
        TupleSet::from_fn(self.values.len(), ARITY, |tuple| {
            test(self.values_at(tuple))
        })
        .expect("the arity is within the limit")
    }

    pub(crate) fn builder(&self, name: &str) -> StructureBuilder {
        let mut builder = StructureBuilder::numbered(name, self.values.len(), 0)
            .expect("the size is within the limit");
        for (name, arity, table) in &self.operations {
            let added = builder.operation(*name, *arity, table.clone());
            added.expect("the table is within the limit");
        }
        builder
    }

    fn values_at<const ARITY: usize>(&self, tuple: &[Element]) -> [&T; ARITY] {
        std::array::from_fn(|place| &self.values[usize::from(tuple[place])])
    }
}

/// A function on `0..n`, as the list of its values.
pub(crate) type Map = Vec<Element>;

/// Every function from `0..domain` to `0..range`, in lexicographic order.
pub(crate) fn maps(domain: usize, range: usize) -> impl Iterator<Item = Map> {
    std::iter::successors(Some(vec![0; domain]), move |map| {
        let mut next = map.clone();
        next_tuple(&mut next, range).then_some(next)
    })
}

/// The function that applies `inner`, then `outer`.
pub(crate) fn compose(outer: &Map, inner: &Map) -> Map {
    inner.iter().map(|&e| outer[usize::from(e)]).collect()
}

pub(crate) fn identity(degree: usize) -> Map {
    (0..degree as Element).collect()
}

pub(crate) fn has_repeat(entries: &[Element]) -> bool {
    (1..entries.len()).any(|place| entries[..place].contains(&entries[place]))
}

/// A group of permutations of `0..degree`, with `mul`, `inv` and `e`.
pub(crate) fn permutation_group(degree: usize, belongs: impl Fn(&Map) -> bool) -> Concrete<Map> {
    let inverse = |[p]: [&Map; 1]| {
        let mut inverse = identity(degree);
        inverse.sort_by_key(|&e| p[usize::from(e)]);
        inverse
    };
    Concrete::on(maps(degree, degree).filter(|map| !has_repeat(map) && belongs(map)))
        .with("mul", |[p, q]| compose(p, q))
        .with("inv", inverse)
        .with("e", |[]| identity(degree))
}
