//! Applying a structure's symbols to elements and to columns of elements.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Budget, Element, Exhausted, Reservation, Structure};

use super::plan::{Action, Plan};
use super::rows;

/// From this size on, reading down a column of a binary table misses the cache.
const TRANSPOSE_FROM: usize = 128;

/// The values of a term along a row.
#[derive(Clone, Copy)]
pub(super) enum Argument<'a> {
    Fixed(Element),
    /// The row's own variable.
    Running,
    Column(&'a [Element]),
}

impl Argument<'_> {
    #[inline]
    fn at(self, place: usize) -> Element {
        match self {
            Self::Fixed(value) => value,
            Self::Running => place as Element,
            Self::Column(column) => column[place],
        }
    }
}

pub(super) struct Tables<'a> {
    pub(super) structure: &'a Structure,
    /// By operation, for the large binary ones whose first argument alone varies in some step.
    transposed: Vec<Option<(Vec<Element>, Reservation<'a>)>>,
}

impl<'a> Tables<'a> {
    pub(super) fn new<'p>(
        plans: impl IntoIterator<Item = &'p Plan>,
        structure: &'a Structure,
        budget: &'a Budget,
    ) -> Result<Self, Exhausted> {
        let size = structure.size();
        let mut transposed = Vec::new();
        let is_worthwhile = |plan: &&Plan| size >= TRANSPOSE_FROM && plan.variables > 2;
        for plan in plans.into_iter().filter(is_worthwhile) {
            transposed.resize_with(structure.operations().len(), || None);
            for step in &plan.steps {
                if let (Action::Column(operation), &[_, second]) =
                    (step.action, plan.arguments(step))
                    && !plan[second].is_column()
                    && transposed[operation].is_none()
                {
                    let table = structure.operations()[operation].table();
                    let memory = budget.reserve(size_of_val(table) as u64)?;
                    let cells =
                        (0..table.len()).map(|cell| table[cell % size * size + cell / size]);
                    transposed[operation] = Some((cells.collect(), memory));
                }
            }
        }
        Ok(Self {
            structure,
            transposed,
        })
    }

    /// The values of an operation along a row.
    #[inline]
    pub(super) fn apply<'v>(
        &self,
        operation: usize,
        args: impl ExactSizeIterator<Item = Argument<'v>> + Clone,
        out: &mut [Element],
    ) {
        let size = out.len();
        let table = self.structure.operations()[operation].table();
        let line = |table: &'_ [Element], index: Element, arg, out: &mut [Element]| {
            look_up(&table[usize::from(index) * size..][..size], arg, out);
        };
        let mut each = args.clone();
        match (
            each.next(),
            each.next(),
            each.next(),
            self.transposed.get(operation),
        ) {
            (Some(arg), None, ..) => look_up(table, arg, out),
            (Some(Argument::Fixed(left)), Some(right), None, _) => line(table, left, right, out),
            (Some(left), Some(Argument::Fixed(right)), None, Some(Some((table, _)))) => {
                line(table, right, left, out)
            }
            (Some(left), Some(right), None, _) => {
                for (place, value) in out.iter_mut().enumerate() {
                    *value =
                        table[usize::from(left.at(place)) * size + usize::from(right.at(place))];
                }
            }
            _ => {
                for (place, value) in out.iter_mut().enumerate() {
                    *value = table[args
                        .clone()
                        .fold(0, |cell, arg| cell * size + usize::from(arg.at(place)))];
                }
            }
        }
    }

    /// Where a relation holds along a row.
    pub(super) fn test<'v>(
        &self,
        relation: usize,
        args: impl ExactSizeIterator<Item = Argument<'v>> + Clone,
        row: &mut [u64],
    ) {
        let size = self.structure.size();
        let tuples = self.structure.relations()[relation].tuples();
        let mut tuple = [0; MAX_ARITY];
        let mut holds_at = |place| {
            tuple
                .iter_mut()
                .zip(args.clone())
                .for_each(|(entry, arg)| *entry = arg.at(place));
            tuples.contains(&tuple[..args.len()])
        };
        let mut varying = args
            .clone()
            .skip_while(|arg| matches!(arg, Argument::Fixed(_)));
        match (varying.next(), varying.next(), tuples.bits()) {
            (None, ..) => rows::fill(row, size, holds_at(0)),
            (Some(Argument::Running), None, Some(bits)) => {
                let start = args.fold(0, |rank, arg| rank * size as u64 + u64::from(arg.at(0)));
                rows::read_at(row, size, bits, start);
            }
            (.., Some(bits)) if args.len() <= 2 => {
                let mut args = args;
                let first = args.next().expect("some argument varies");
                match args.next() {
                    Some(second) => test_pairs(bits, size, first, second, row),
                    None => test_pairs(bits, size, Argument::Fixed(0), first, row),
                }
            }
            _ => {
                for (word, first) in row.iter_mut().zip((0..size).step_by(64)) {
                    *word = rows::pack((first..size.min(first + 64)).map(&mut holds_at));
                }
            }
        }
    }
}

/// Where a binary relation, given by its bits, holds along a row.
fn test_pairs(bits: &[u64], size: usize, left: Argument, right: Argument, row: &mut [u64]) {
    let holds = |left: Element, right: Element| {
        let rank = usize::from(left) * size + usize::from(right);
        bits[rank / 64] >> (rank % 64) & 1 == 1
    };
    match (left, right) {
        (Argument::Fixed(left), Argument::Column(column)) => {
            rows::select(row, column, |right| holds(left, right))
        }
        (Argument::Column(column), Argument::Fixed(right)) => {
            rows::select(row, column, |left| holds(left, right))
        }
        _ => {
            for (word, first) in row.iter_mut().zip((0..size).step_by(64)) {
                let places = first..size.min(first + 64);
                *word = rows::pack(places.map(|place| holds(left.at(place), right.at(place))));
            }
        }
    }
}

/// Applies the unary operation with this table.
#[inline]
fn look_up(table: &[Element], arg: Argument, out: &mut [Element]) {
    match arg {
        Argument::Fixed(value) => out.fill(table[usize::from(value)]),
        Argument::Running => out.copy_from_slice(table),
        Argument::Column(column) => {
            for (value, &index) in out.iter_mut().zip(column) {
                *value = table[usize::from(index)];
            }
        }
    }
}
