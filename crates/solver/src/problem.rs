//! A question as the solver sees it: the language only, with symbols numbered alike in every model.

use std::borrow::Cow;
use std::sync::OnceLock;

use qfdef_ir::limits::tuple_count;
use qfdef_ir::{Budget, Element, Exhausted, Question, Reservation, Symbol, TupleSet};

use crate::bitset;

/// A relation with more possible tuples than this is read from its list, not tuple by tuple.
const WIDE_RELATION: u64 = 1 << 22;
/// Up to this many possible tuples, bits are preferred for all but a tiny target.
const MOSTLY_DENSE: u64 = 1 << 24;

/// The name and arity of a symbol.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'a> {
    pub(crate) name: &'a str,
    pub(crate) arity: usize,
}

/// The table of an operation in one model.
pub(crate) struct Table<'a> {
    pub(crate) arity: usize,
    pub(crate) cells: &'a [Element],
    transposed: OnceLock<Vec<Element>>,
}

impl Table<'_> {
    /// A binary table with its arguments swapped, so that its columns are contiguous.
    pub(crate) fn transposed(&self, size: usize) -> &[Element] {
        self.transposed.get_or_init(|| {
            let column = |b| self.cells[b..].iter().step_by(size).copied();
            (0..size).flat_map(column).collect()
        })
    }

    /// The value at these arguments.
    #[inline]
    pub(crate) fn apply(&self, size: usize, arguments: impl Iterator<Item = Element>) -> Element {
        self.cells[arguments.fold(0, |cell, argument| cell * size + usize::from(argument))]
    }
}

/// One member of the question.
pub(crate) struct Model<'a> {
    pub(crate) size: usize,
    pub(crate) operations: Vec<Table<'a>>,
    /// The narrow relations, then the wide ones.
    pub(crate) relations: Vec<&'a TupleSet>,
    pub(crate) narrow_relations: usize,
    pub(crate) target: &'a TupleSet,
    /// The target with a bit for each tuple. It is empty unless the problem is dense.
    pub(crate) bits: Cow<'a, [u64]>,
}

impl Model<'_> {
    /// The entries in all tables: what it costs to check a map on the whole universe.
    pub(crate) fn cells(&self) -> u64 {
        let operations = self.operations.iter().map(|table| table.cells.len() as u64);
        let relations = self.relations.iter().map(|tuples| tuples.len());
        operations.chain(relations).sum::<u64>() + self.size as u64
    }
}

/// A tuple of one model.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Point {
    pub(crate) model: usize,
    pub(crate) tuple: Vec<Element>,
}

/// Everything that the algorithms share.
pub(crate) struct Problem<'a> {
    pub(crate) arity: usize,
    pub(crate) variables: &'a [String],
    /// In order of arity, as Algorithm 1 takes them.
    pub(crate) operations: Vec<Shape<'a>>,
    pub(crate) relations: Vec<Shape<'a>>,
    pub(crate) models: Vec<Model<'a>>,
    /// The most tuples that the wide relations of one model have. A closure may go through them.
    pub(crate) wide_tuples: usize,
    /// Whether work goes through all tuples, and not just through those of the target.
    pub(crate) dense: bool,
    pub(crate) budget: &'a Budget,
    _memory: Reservation<'a>,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(question: &'a Question, budget: &'a Budget) -> Result<Self, Exhausted> {
        let members = question.members();
        let largest = members
            .iter()
            .map(|m| m.structure.size())
            .max()
            .unwrap_or(1);
        let is_wide = |arity| tuple_count(largest, arity).is_none_or(|all| all > WIDE_RELATION);

        let (mut operations, mut relations) = (Vec::new(), Vec::new());
        for symbol in question.language_in(&members[0]) {
            let (name, arity) = (symbol.name(), symbol.arity());
            match symbol {
                Symbol::Operation(_) => operations.push(Shape { name, arity }),
                Symbol::Relation(_) => relations.push(Shape { name, arity }),
            }
        }
        operations.sort_by_key(|shape| shape.arity);
        relations.sort_by_key(|shape| shape.arity);
        let narrow_relations = relations.partition_point(|shape| !is_wide(shape.arity));

        let mut models = Vec::with_capacity(members.len());
        for member in members {
            let structure = &member.structure;
            let tables = operations
                .iter()
                .filter_map(|op| structure.operation(op.name));
            let sets = relations
                .iter()
                .filter_map(|rel| structure.relation(rel.name));
            models.push(Model {
                size: structure.size(),
                operations: tables
                    .map(|op| Table {
                        arity: op.arity(),
                        cells: op.table(),
                        transposed: OnceLock::new(),
                    })
                    .collect(),
                relations: sets.map(|rel| &**rel.tuples()).collect(),
                narrow_relations,
                target: &member.target,
                bits: Cow::Borrowed(&[]),
            });
        }

        let dense = models.iter().all(suits_bits);
        let memory = budget.reserve(if dense { bytes_for_bits(&models) } else { 0 })?;
        if dense {
            for model in &mut models {
                model.bits = bits_of(model.target);
            }
        }
        let wide = |model: &Model<'_>| {
            model.relations[narrow_relations..]
                .iter()
                .map(|r| r.len())
                .sum::<u64>()
        };
        Ok(Self {
            wide_tuples: models.iter().map(wide).max().unwrap_or(0) as usize,
            arity: question.arity(),
            variables: question.variables(),
            operations,
            relations,
            models,
            dense,
            budget,
            _memory: memory,
        })
    }

    /// Whether the target has this tuple.
    pub(crate) fn contains(&self, point: &Point) -> bool {
        self.models[point.model].target.contains(&point.tuple)
    }

    /// The number of tuples of the target's arity, over all models.
    pub(crate) fn tuple_count(&self) -> u64 {
        let counts = self.models.iter().map(|model| all_tuples(model.target));
        counts.fold(0, u64::saturating_add)
    }

    /// The tuples in each [row](crate::rows) of a model.
    pub(crate) fn row_length(&self, model: usize) -> usize {
        if self.arity == 0 {
            1
        } else {
            self.models[model].size
        }
    }

    /// The size of the largest model.
    pub(crate) fn largest_size(&self) -> usize {
        self.models.iter().map(|m| m.size).max().unwrap_or(1)
    }

    /// `Some(true)` if the target has every tuple and `Some(false)` if it has none.
    pub(crate) fn constant_target(&self) -> Option<bool> {
        let all = |test: fn(&TupleSet) -> bool| self.models.iter().all(|m| test(m.target));
        (all(TupleSet::is_full) || all(TupleSet::is_empty)).then(|| all(TupleSet::is_full))
    }
}

/// The tuples inside and outside a set, or `u64::MAX` if they are more.
pub(crate) fn all_tuples(set: &TupleSet) -> u64 {
    tuple_count(set.universe_size(), set.arity()).unwrap_or(u64::MAX)
}

/// Going through the target costs up to a whole closure for each of its tuples, and going through
/// all tuples costs some steps for each.
fn suits_bits(model: &Model<'_>) -> bool {
    let all = all_tuples(model.target);
    let through_target = model.target.len().saturating_mul(model.cells());
    model.target.bits().is_some()
        || (all <= MOSTLY_DENSE && through_target > all / 256)
        || (all <= u32::MAX.into() && through_target > 16 * all)
}

fn bytes_for_bits(models: &[Model<'_>]) -> u64 {
    let listed = models.iter().filter(|model| model.target.bits().is_none());
    listed.map(|model| all_tuples(model.target) / 8).sum()
}

fn bits_of(set: &TupleSet) -> Cow<'_, [u64]> {
    set.bits().map(Cow::Borrowed).unwrap_or_else(|| {
        let mut words = vec![0; all_tuples(set).div_ceil(64) as usize];
        set.for_each(|tuple| bitset::set(&mut words, rank(tuple, set.universe_size())));
        Cow::Owned(words)
    })
}

/// The position of a tuple among those of its length, last entry fastest.
#[inline]
pub(crate) fn rank(tuple: &[Element], size: usize) -> u64 {
    let step = |rank, &entry| rank * size as u64 + u64::from(entry);
    tuple.iter().fold(0, step)
}

/// The inverse of [`rank`].
#[inline]
pub(crate) fn unrank(mut rank: u64, size: usize, tuple: &mut [Element]) {
    for entry in tuple.iter_mut().rev() {
        *entry = (rank % size as u64) as Element;
        rank /= size as u64;
    }
}
