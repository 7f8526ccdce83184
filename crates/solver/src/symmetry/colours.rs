//! Colourings of a universe that automorphisms keep: colour refinement, with hashes for colours.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, next_tuple};

use crate::fingerprint::mix;
use crate::problem::Model;

/// The most elements with a colour of their own that a round combines the others with.
const MOST_ANCHORS: usize = 6;
/// Rounds over whole tables are costly, and later ones seldom add anything.
const WHOLE_ROUNDS: usize = 2;

/// A colour for each element.
#[derive(Clone)]
pub(super) struct Colours {
    of: Vec<u64>,
    /// The elements with their colours, sorted.
    classes: Vec<(u64, Element)>,
}

impl Colours {
    /// The colouring that the tables alone give.
    pub(super) fn new(model: &Model<'_>, work: &mut u64) -> Self {
        let mut colours = Self {
            of: vec![0; model.size],
            classes: Vec::new(),
        };
        colours.sort();
        colours.refine(model, work);
        for _ in 0..WHOLE_ROUNDS {
            if colours.class_count() == model.size {
                break;
            }
            colours.whole_round(model);
            colours.refine(model, work);
        }
        colours
    }

    /// The colouring for the automorphisms that also fix `element`.
    pub(super) fn fixing(&self, model: &Model<'_>, element: Element, work: &mut u64) -> Self {
        let mut colours = self.clone();
        let fixed = &mut colours.of[usize::from(element)];
        *fixed = mix(*fixed, 1);
        colours.sort();
        colours.anchored_round(model, &[element], work);
        colours.refine(model, work);
        colours
    }

    /// Whether the two have the same colours, equally often.
    pub(super) fn matches(&self, other: &Self) -> bool {
        std::iter::zip(&self.classes, &other.classes).all(|(a, b)| a.0 == b.0)
    }

    /// The elements in order of colour.
    pub(super) fn elements(&self) -> impl Iterator<Item = Element> {
        self.classes.iter().map(|&(_, element)| element)
    }

    /// The elements of the largest class, unless each has a colour of its own.
    pub(super) fn largest_class(&self) -> Option<Vec<Element>> {
        let largest = self.runs().max_by_key(|run| run.len())?;
        (largest.len() > 1).then(|| largest.iter().map(|member| member.1).collect())
    }

    fn runs(&self) -> impl Iterator<Item = &[(u64, Element)]> {
        self.classes.chunk_by(|a, b| a.0 == b.0)
    }

    fn class_count(&self) -> usize {
        self.runs().count()
    }

    fn sort(&mut self) {
        self.classes.clear();
        self.classes
            .extend(self.of.iter().copied().zip(0..=Element::MAX));
        self.classes.sort_unstable();
    }

    /// Takes cheap rounds while they split classes.
    fn refine(&mut self, model: &Model<'_>, work: &mut u64) {
        let mut count = 0;
        while count < self.class_count() && self.class_count() < model.size && *work > 0 {
            count = self.class_count();
            let alone = self.runs().filter(|run| run.len() == 1).take(MOST_ANCHORS);
            let anchors: Vec<Element> = alone.map(|run| run[0].1).collect();
            self.anchored_round(model, &anchors, work);
        }
    }

    /// Recolours by the cells in which an element stands alone, or among copies of one anchor.
    fn anchored_round(&mut self, model: &Model<'_>, anchors: &[Element], work: &mut u64) {
        let mut next: Vec<u64> = self.of.iter().map(|&colour| mix(colour, 2)).collect();
        let mut cell = [0; MAX_ARITY];
        for (symbol, arity) in arities(model).enumerate() {
            let cell = &mut cell[..arity];
            for element in 0..model.size as Element {
                cell.fill(element);
                self.spread(model, symbol, cell, &mut next);
                for &anchor in anchors.iter().filter(|_| arity > 1) {
                    for place in 0..arity {
                        cell.fill(anchor);
                        cell[place] = element;
                        self.spread(model, symbol, cell, &mut next);
                    }
                }
            }
            *work = work.saturating_sub((model.size * (2 + anchors.len() * arity)) as u64);
        }
        self.of = next;
        self.sort();
    }

    /// Recolours by every cell of every operation, and every tuple of every relation.
    fn whole_round(&mut self, model: &Model<'_>) {
        let mut next: Vec<u64> = self.of.iter().map(|&colour| mix(colour, 3)).collect();
        for (symbol, table) in model.operations.iter().enumerate() {
            let mut cell = vec![0; table.arity];
            for _ in table.cells {
                self.spread(model, symbol, &cell, &mut next);
                next_tuple(&mut cell, model.size);
            }
        }
        for (tuples, symbol) in model.relations.iter().zip(model.operations.len()..) {
            tuples.for_each(|tuple| self.spread(model, symbol, tuple, &mut next));
        }
        self.of = next;
        self.sort();
    }

    /// Tells the elements of a cell about the colours in it. Sums do not depend on the order.
    #[inline]
    fn spread(&self, model: &Model<'_>, symbol: usize, cell: &[Element], next: &mut [u64]) {
        let colour = |element: Element| self.of[usize::from(element)];
        let value = match model.operations.get(symbol) {
            Some(table) => Some(table.apply(model.size, cell.iter().copied())),
            None if model.relations[symbol - model.operations.len()].contains(cell) => None,
            None => return,
        };
        let mut hash = value.map_or(0, colour).wrapping_add(symbol as u64);
        for &argument in cell {
            hash = mix(hash, colour(argument) ^ u64::from(Some(argument) == value));
        }
        for (place, element) in cell.iter().copied().chain(value).enumerate() {
            let told = &mut next[usize::from(element)];
            *told = told.wrapping_add(hash.rotate_left(place as u32));
        }
    }
}

fn arities(model: &Model<'_>) -> impl Iterator<Item = usize> {
    let operations = model.operations.iter().map(|table| table.arity);
    operations.chain(model.relations.iter().map(|tuples| tuples.arity()))
}
