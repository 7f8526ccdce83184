//! Direct products of earlier structures. The last coordinate runs fastest.

use std::collections::VecDeque;

use qfdef_ir::limits::{self, MAX_TABLE_CELLS};
use qfdef_ir::{
    Element, Structure, StructureBuilder, StructureError, Symbol, TupleSet, TupleSetBuilder,
    next_tuple,
};
use qfdef_source::{Cause, Note};

use crate::draft::Draft;
use crate::fault::{Fault, Result, at};
use crate::syntax::{self, Pair, name, start};

/// The most factors of one product.
pub(crate) const MAX_FACTORS: usize = 64;
/// The most bytes in the names of all its elements.
pub(crate) const MAX_NAME_BYTES: usize = 1 << 24;
/// The most tuples in one of its relations.
pub(crate) const MAX_TUPLES: u64 = 1 << 24;
/// How many structures stay at hand, and how many bytes of tables.
const SHELF_LENGTH: usize = 256;
const SHELF_BYTES: u64 = 1 << 28;

/// The latest named structures, each with its size in bytes, so that a long file takes bounded memory.
#[derive(Default)]
pub(crate) struct Shelf(VecDeque<(Structure, u64)>);

impl Shelf {
    pub(crate) fn keep(&mut self, structure: &Structure) {
        if structure.name().is_empty() {
            return;
        }
        let tables = structure
            .operations()
            .iter()
            .map(|operation| size_of_val(operation.table()) as u64);
        let bytes = tables
            .chain(
                structure
                    .relations()
                    .iter()
                    .map(|relation| relation.tuples().bytes()),
            )
            .sum();
        self.0.push_back((structure.clone(), bytes));
        while self.0.len() > SHELF_LENGTH
            || self.0.iter().skip(1).map(|(_, bytes)| bytes).sum::<u64>() > SHELF_BYTES
        {
            self.0.pop_front();
        }
    }

    /// Gives `draft` the elements and symbols of a product such as `A x B^2`.
    pub(crate) fn product(&self, product: &Pair, draft: &mut Draft) -> Result<()> {
        let offset = start(product);
        let factors = self.factors(product)?;
        let names = check(&factors)
            .and_then(|()| element_names(&factors))
            .map_err(|cause| at(offset, cause))?;
        draft.set_elements(
            names.into_iter().map(|name| (name, offset)).collect(),
            offset,
        )?;
        multiply(&factors, draft.builder(offset)?).map_err(|error| at(offset, error))?;
        let targets = factors.iter().flat_map(|factor| factor.targets());
        if let Some(target) = targets.into_iter().next() {
            let name = &draft.name;
            draft.notes.push(Note::new(format!("the product `{name}` does not take over the targets of its factors, such as `{target}`")));
        }
        Ok(())
    }

    fn factors(&self, product: &Pair) -> Result<Vec<&Structure>> {
        let mut factors = Vec::new();
        for power in product
            .clone()
            .into_inner()
            .filter(|part| part.as_rule() == syntax::Rule::power)
        {
            let offset = start(&power);
            let mut parts = power.into_inner();
            let name = name(&syntax::first(&mut parts));
            let exponent = parts
                .next()
                .map_or(1, |number| number.as_str().parse().unwrap_or(usize::MAX));
            let mut shelf = self.0.iter().rev().map(|(structure, _)| structure);
            let factor = shelf
                .clone()
                .find(|structure| structure.name() == name)
                .ok_or_else(|| {
                    let latest: Vec<_> = shelf.by_ref().take(12).map(Structure::name).collect();
                    let known = if latest.is_empty() {
                        "none".to_owned()
                    } else {
                        latest.join(", ")
                    };
                    at(offset, Fault::UnknownFactor { name, known })
                })?;
            if exponent == 0 || exponent > MAX_FACTORS - factors.len() {
                return Err(at(offset, Fault::FactorCount));
            }
            factors.extend(std::iter::repeat_n(factor, exponent));
        }
        Ok(factors)
    }
}

/// The symbols of a factor, but for the relations that it asks about.
fn signature(factor: &Structure) -> impl Iterator<Item = Symbol<'_>> {
    let is_question = |symbol: &Symbol| {
        matches!(symbol, Symbol::Relation(_))
            && factor
                .targets()
                .iter()
                .any(|target| target == symbol.name())
    };
    factor.symbols().filter(move |symbol| !is_question(symbol))
}

/// Checks the signatures and the limits, before anything is allocated.
fn check(factors: &[&Structure]) -> std::result::Result<(), Cause> {
    for (&one, &other) in factors
        .iter()
        .flat_map(|factor| [(&factors[0], factor), (factor, &factors[0])])
    {
        let is_shared = |symbol: &Symbol| {
            signature(other).any(|twin| twin.name() == symbol.name() && twin.has_shape_of(*symbol))
        };
        if let Some(symbol) = signature(one).find(|symbol| !is_shared(symbol)) {
            let [first, other, symbol] =
                [one.name(), other.name(), symbol.name()].map(str::to_owned);
            return Err(Fault::Signatures {
                first,
                other,
                symbol,
            }
            .into());
        }
    }
    let size = factors
        .iter()
        .map(|factor| factor.size())
        .fold(1, usize::saturating_mul);
    limits::check_size(size)?;
    let mut cells = 0;
    for symbol in signature(factors[0]) {
        let arity = symbol.arity();
        if let Symbol::Operation(_) = symbol {
            cells += limits::table_cells(size, arity)?;
        } else if relations(factors, symbol.name())
            .map(TupleSet::len)
            .fold(1, u64::saturating_mul)
            > MAX_TUPLES
        {
            return Err(Fault::ManyTuples(symbol.name().to_owned()).into());
        }
        if cells > MAX_TABLE_CELLS {
            return Err(StructureError::TooManyCells { size, arity }.into());
        }
    }
    Ok(())
}

fn relations<'a>(factors: &[&'a Structure], name: &str) -> impl Iterator<Item = &'a TupleSet> {
    factors
        .iter()
        .filter_map(move |factor| factor.relation(name))
        .map(|relation| &**relation.tuples())
}

fn element_names(factors: &[&Structure]) -> std::result::Result<Vec<String>, Cause> {
    let bytes = |names: &[String]| names.iter().map(|name| name.len() + 1).sum::<usize>();
    let mut names = factors[0].elements().to_vec();
    for factor in &factors[1..] {
        if bytes(&names) * factor.size() + bytes(factor.elements()) * names.len() > MAX_NAME_BYTES {
            return Err(Fault::LongNames.into());
        }
        names = names
            .iter()
            .flat_map(|left| {
                factor
                    .elements()
                    .iter()
                    .map(move |right| format!("{left},{right}"))
            })
            .collect();
    }
    Ok(if factors.len() == 1 {
        names
    } else {
        names.iter().map(|name| format!("({name})")).collect()
    })
}

fn multiply(
    factors: &[&Structure],
    builder: &mut StructureBuilder,
) -> std::result::Result<(), StructureError> {
    for symbol in signature(factors[0]) {
        let (name, arity) = (symbol.name(), symbol.arity());
        if let Symbol::Operation(_) = symbol {
            let tables = factors
                .iter()
                .filter_map(|factor| Some((factor.operation(name)?.table(), factor.size())));
            let (table, _) = tables.fold((vec![0], 1), |(table, size), next| {
                (table_product((&table, size), next, arity), size * next.1)
            });
            builder.operation(name, arity, table)?;
        } else {
            let unit = TupleSet::from_fn(1, arity, |_| true)?;
            let is_empty = relations(factors, name).any(TupleSet::is_empty);
            let start = if is_empty {
                TupleSetBuilder::new(1, arity)?.build()
            } else {
                unit
            };
            builder.relation(
                name,
                relations(factors, name)
                    .try_fold(start, |left, right| relation_product(&left, right))?,
            )?;
        }
    }
    for name in factors[0]
        .auxiliary()
        .iter()
        .filter(|name| signature(factors[0]).any(|symbol| symbol.name() == *name))
    {
        builder.auxiliary(name);
    }
    Ok(())
}

/// The product of two tables, each with the size of its universe.
fn table_product(
    (left, left_size): (&[Element], usize),
    (right, right_size): (&[Element], usize),
    arity: usize,
) -> Vec<Element> {
    let size = left_size * right_size;
    let mut arguments = vec![0; arity];
    let cell = |_| {
        let cells = arguments
            .iter()
            .map(|&argument| usize::from(argument))
            .fold((0, 0), |cells, argument| {
                (
                    cells.0 * left_size + argument / right_size,
                    cells.1 * right_size + argument % right_size,
                )
            });
        next_tuple(&mut arguments, size);
        left[cells.0] * right_size as Element + right[cells.1]
    };
    (0..left.len() * right.len()).map(cell).collect()
}

fn relation_product(
    left: &TupleSet,
    right: &TupleSet,
) -> std::result::Result<TupleSet, StructureError> {
    let right_size = right.universe_size();
    let mut product = TupleSetBuilder::new(left.universe_size() * right_size, left.arity())?;
    let mut tuple = Vec::new();
    left.try_for_each(|first| {
        right.try_for_each(|second| {
            tuple.clear();
            tuple.extend(
                first
                    .iter()
                    .zip(second)
                    .map(|(first, second)| first * right_size as Element + second),
            );
            product.insert(&tuple)
        })
    })?;
    Ok(product.build())
}
