//! Products, subalgebras and quotients, which a file gives without their tables.

use std::rc::Rc;

use qfdef_ir::limits::{self, MAX_ELEMENTS, MAX_TABLE_CELLS};
use qfdef_ir::{Element, StructureError, next_tuple};
use qfdef_source::{Cause, Note};
use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Table};
use crate::error::UacalcError;

/// The most coordinates of a product. A free algebra may have thousands.
pub(crate) const MAX_COORDINATES: usize = 100_000;
/// The most work for one algebra: each cell that is computed counts once for each coordinate.
pub(crate) const MAX_STEPS: u64 = 1 << 33;
/// Tuples with more coordinates, or longer names, would not be read by anyone.
const LONGEST_NAMED_TUPLE: usize = 8;
const LONGEST_LABEL: usize = 200;

/// The product of one or more similar algebras, the first coordinate running fastest. Its tables
/// are not computed until they are needed, since a subalgebra of a huge power may be small.
pub(crate) struct Product {
    /// Their tables are in corresponding order.
    pub(crate) coordinates: Vec<Rc<Algebra>>,
}

impl From<Algebra> for Product {
    fn from(algebra: Algebra) -> Self {
        let coordinates = vec![Rc::new(algebra)];
        Self { coordinates }
    }
}

impl Product {
    /// The number of elements, or `u64::MAX` if there are more.
    pub(crate) fn size(&self) -> u64 {
        let sizes = self.coordinates.iter().map(|factor| factor.size as u64);
        sizes.fold(1, u64::saturating_mul)
    }

    pub(crate) fn tuple(&self, mut index: u64) -> Vec<Element> {
        let digit = |factor: &Rc<Algebra>| {
            let digit = index % factor.size as u64;
            index /= factor.size as u64;
            digit as Element
        };
        self.coordinates.iter().map(digit).collect()
    }

    fn tables(&self) -> &[Table] {
        &self.coordinates[0].tables
    }

    fn labels(&self, tuples: impl Iterator<Item = impl AsRef<[Element]>>) -> Option<Vec<String>> {
        let label = |tuple: &[Element]| {
            let parts = self
                .coordinates
                .iter()
                .zip(tuple)
                .map(|(factor, &e)| factor.label(e));
            match &Vec::from_iter(parts)[..] {
                [only] => Some(only.clone()),
                parts => {
                    Some(format!("({})", parts.join(","))).filter(|l| l.len() <= LONGEST_LABEL)
                }
            }
        };
        let is_short = self.coordinates.len() <= LONGEST_NAMED_TUPLE;
        is_short.then(|| tuples.map(|tuple| label(tuple.as_ref())).collect())?
    }
}

/// Carries out the constructions of one algebra, within the limits.
#[derive(Default)]
pub(crate) struct Workshop {
    steps: u64,
    pub(crate) notes: Vec<Note>,
}

impl Workshop {
    /// The product of factors, each taken some number of times.
    pub(crate) fn product(&mut self, factors: Vec<(Product, u64)>) -> Result<Product, Cause> {
        let mut coordinates: Vec<Rc<Algebra>> = Vec::new();
        for (mut factor, power) in factors {
            let added = (factor.coordinates.len() as u64).saturating_mul(power);
            if added > (MAX_COORDINATES - coordinates.len()) as u64 {
                return Err(UacalcError::TooManyCoordinates.into());
            }
            if let Some(first) = coordinates.first() {
                self.align(&mut factor, &first.tables)?;
            }
            coordinates.extend(
                factor
                    .coordinates
                    .iter()
                    .cycle()
                    .take(added as usize)
                    .cloned(),
            );
        }
        match coordinates.is_empty() {
            true => Err(UacalcError::expected("at least one factor", "0").into()),
            false => Ok(Product { coordinates }),
        }
    }

    /// Puts the tables of `factor` in the order of `model`. UACalc pairs operations by their
    /// places when they are sorted by arity and name, even if the names differ.
    fn align(&mut self, factor: &mut Product, model: &[Table]) -> Result<(), UacalcError> {
        let sorted = |tables: &[Table]| {
            let mut places = Vec::from_iter(0..tables.len());
            places.sort_by_key(|&place| (tables[place].arity, &tables[place].name));
            places
        };
        let own = factor.tables();
        let mut pairs = Vec::from_iter(sorted(model).into_iter().zip(sorted(own)));
        if own.len() != model.len() || pairs.iter().any(|&(i, j)| model[i].arity != own[j].arity) {
            return Err(UacalcError::Dissimilar);
        }
        if let Some(&(i, j)) = pairs.iter().find(|&&(i, j)| model[i].name != own[j].name) {
            self.notes.push(Note::new(format!(
                "the factors' operations differ in name, and were paired in alphabetical order \
                 as in UACalc: `{}` with `{}`",
                model[i].name, own[j].name
            )));
        }
        if pairs.iter().any(|(i, j)| i != j) {
            pairs.sort_unstable();
            // The copies of one algebra in a power stay shared.
            let mut reordered = FxHashMap::default();
            let copies = factor.coordinates.iter().map(|old| {
                let tables = pairs.iter().map(|&(_, j)| old.tables[j].clone());
                Rc::clone(reordered.entry(Rc::as_ptr(old)).or_insert_with(|| {
                    let (size, labels, tables) = (old.size, old.labels.clone(), tables.collect());
                    Rc::new(Algebra {
                        size,
                        labels,
                        tables,
                    })
                }))
            });
            factor.coordinates = copies.collect();
        }
        Ok(())
    }

    /// Checks, before anything is computed, that `size` elements of `product` may have tables.
    pub(crate) fn reserve(&mut self, product: &Product, size: usize) -> Result<(), Cause> {
        limits::check_size(size)?;
        let mut cells = 0;
        for &Table { arity, .. } in product.tables() {
            cells += limits::table_cells(size, arity)?;
            if cells > MAX_TABLE_CELLS {
                return Err(StructureError::TooManyCells { size, arity }.into());
            }
        }
        // The tuples themselves cost memory, so they count for more.
        self.steps += (cells + 32 * size) as u64 * product.coordinates.len() as u64;
        match self.steps > MAX_STEPS {
            true => Err(UacalcError::TooMuchWork.into()),
            false => Ok(()),
        }
    }

    /// The whole product, with tables.
    pub(crate) fn whole(&mut self, mut product: Product) -> Result<Algebra, Cause> {
        if product.coordinates.len() == 1 {
            return Ok(Rc::unwrap_or_clone(product.coordinates.remove(0)));
        }
        if product.size() > MAX_ELEMENTS as u64 {
            return Err(UacalcError::ProductTooLarge.into());
        }
        self.reserve(&product, product.size() as usize)?;
        let mut whole = Algebra::clone(&product.coordinates[0]);
        for factor in product.coordinates[1..]
            .iter()
            .filter(|factor| factor.size > 1)
        {
            for (table, other) in whole.tables.iter_mut().zip(&factor.tables) {
                table.values = pair_table((table, whole.size), (other, factor.size));
            }
            whole.size *= factor.size;
        }
        whole.labels = product.labels((0..product.size()).map(|index| product.tuple(index)));
        Ok(whole)
    }
}

/// The table on pairs, each numbered `low + high * low_size`.
fn pair_table(
    (low, low_size): (&Table, usize),
    (high, high_size): (&Table, usize),
) -> Vec<Element> {
    let pair = |a: Element, b: Element| a + b * low_size as Element;
    let Some(prefix_length) = low.arity.checked_sub(1) else {
        return vec![pair(low.values[0], high.values[0])];
    };
    let mut values = Vec::with_capacity(low.values.len() * high.values.len());
    let mut prefix = vec![0; prefix_length];
    loop {
        let pairs = prefix.iter().map(|&element| usize::from(element));
        let (i, j) = pairs.fold((0, 0), |(i, j), pair| {
            (
                i * low_size + pair % low_size,
                j * high_size + pair / low_size,
            )
        });
        for &b in &high.values[j * high_size..][..high_size] {
            values.extend(
                low.values[i * low_size..][..low_size]
                    .iter()
                    .map(|&a| pair(a, b)),
            );
        }
        if !next_tuple(&mut prefix, low_size * high_size) {
            return values;
        }
    }
}

/// The subalgebra on these tuples, in this order, for which room has been reserved.
pub(crate) fn subalgebra(
    product: &Product,
    tuples: &[Vec<Element>],
) -> Result<Algebra, UacalcError> {
    let numbers: FxHashMap<&[Element], Element> = tuples
        .iter()
        .enumerate()
        .map(|(i, tuple)| (&tuple[..], i as Element))
        .collect();
    if numbers.len() < tuples.len() {
        return Err(UacalcError::RepeatedElement);
    }
    let mut value = Vec::new();
    let mut restrict = |(index, table): (usize, &Table)| {
        computed(table, tuples.len(), |arguments| {
            value.clear();
            value.extend(
                product
                    .coordinates
                    .iter()
                    .enumerate()
                    .map(|(place, factor)| {
                        let entries = arguments.iter().map(|&e| tuples[usize::from(e)][place]);
                        factor.tables[index].at(factor.size, entries)
                    }),
            );
            let operation = || table.name.clone();
            let number = numbers.get(&value[..]).copied();
            number.ok_or_else(|| UacalcError::NotClosed {
                operation: operation(),
            })
        })
    };
    let tables = product.tables().iter().enumerate().map(&mut restrict);
    Ok(Algebra {
        size: tuples.len(),
        labels: product.labels(tuples.iter()),
        tables: tables.collect::<Result<_, _>>()?,
    })
}

/// The quotient by the partition in which each element has a parent, or is a root if negative.
pub(crate) fn quotient(algebra: &Algebra, parents: &[i64]) -> Result<Algebra, UacalcError> {
    let (blocks, least) = blocks(parents)?;
    let block = |element: Element| blocks[usize::from(element)];
    let collapse = |table: &Table| {
        let collapsed = computed(table, least.len(), |arguments| {
            let members = arguments.iter().map(|&b| least[usize::from(b)]);
            Ok(block(table.at(algebra.size, members)))
        })?;
        let mut arguments = vec![0; table.arity];
        for &value in &table.values {
            if collapsed.at(least.len(), arguments.iter().map(|&e| block(e))) != block(value) {
                let operation = table.name.clone();
                return Err(UacalcError::NotCongruence { operation });
            }
            next_tuple(&mut arguments, algebra.size);
        }
        Ok(collapsed)
    };
    Ok(Algebra {
        size: least.len(),
        labels: Some(
            least
                .iter()
                .map(|&e| format!("[{}]", algebra.label(e)))
                .collect(),
        ),
        tables: algebra
            .tables
            .iter()
            .map(collapse)
            .collect::<Result<_, _>>()?,
    })
}

/// The block of each element, and the least member of each block, by which they are numbered.
fn blocks(parents: &[i64]) -> Result<(Vec<Element>, Vec<Element>), UacalcError> {
    let (mut blocks, mut least) = (vec![None; parents.len()], Vec::new());
    for element in 0..parents.len() {
        let (mut path, mut top) = (vec![element], element);
        while blocks[top].is_none() && parents[top] >= 0 {
            if parents[top] >= parents.len() as i64 || path.len() > parents.len() {
                return Err(UacalcError::NoRoot { element });
            }
            top = parents[top] as usize;
            path.push(top);
        }
        let block = blocks[top].unwrap_or_else(|| {
            least.push(element as Element);
            least.len() as Element - 1
        });
        path.into_iter()
            .for_each(|member| blocks[member] = Some(block));
    }
    Ok((blocks.into_iter().flatten().collect(), least))
}

/// A table on `size` elements with the name and arity of `like`.
fn computed(
    like: &Table,
    size: usize,
    mut value: impl FnMut(&[Element]) -> Result<Element, UacalcError>,
) -> Result<Table, UacalcError> {
    let (mut values, mut arguments) = (Vec::new(), vec![0; like.arity]);
    loop {
        values.push(value(&arguments)?);
        if !next_tuple(&mut arguments, size) {
            let (name, arity) = (like.name.clone(), like.arity);
            return Ok(Table {
                name,
                arity,
                values,
            });
        }
    }
}
