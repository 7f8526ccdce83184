//! Finds a partial order in a structure, and places its elements for a Hasse diagram.

use qfdef_ir::{Element, Symbol};

use crate::conventions::is_dual;

/// The most elements in a diagram. A set of them is one word.
const LARGEST: usize = 64;
/// How often the rows are sorted by the places of their neighbours.
const SWEEPS: usize = 8;

/// A partial order in which some two elements are comparable.
pub(crate) struct Order {
    /// For each element, a bit for each that is strictly below it.
    below: Vec<u64>,
}

impl Order {
    /// The order that a symbol is, strictly or not, or of which it is the meet or the join.
    pub(crate) fn of(symbol: Symbol<'_>, size: usize) -> Option<Self> {
        if symbol.arity() != 2 || size > LARGEST {
            return None;
        }
        let holds = |a: usize, b: usize| {
            let pair = [a as Element, b as Element];
            match symbol {
                Symbol::Operation(operation) => operation.apply(&pair) == pair[0],
                Symbol::Relation(relation) => relation.tuples().contains(&pair),
            }
        };
        let lower = |b: usize| {
            (0..size)
                .filter(|&a| a != b && holds(a, b))
                .fold(0, |set, a| set | 1 << a)
        };
        let order = Self {
            below: (0..size).map(lower).collect(),
        };
        let is_uniform = (0..size).all(|a| holds(a, a) == holds(0, 0));
        let is_sound = match symbol {
            Symbol::Operation(operation) => order.has_meet(operation.table()),
            Symbol::Relation(_) => is_uniform,
        };
        let is_order = is_sound && order.is_transitive() && order.below.iter().any(|&set| set != 0);
        is_order.then(|| {
            if is_dual(symbol.name()) {
                order.dual()
            } else {
                order
            }
        })
    }

    fn is_transitive(&self) -> bool {
        self.below
            .iter()
            .all(|&set| members(set).all(|a| self.below[a] & !set == 0))
    }

    fn has_meet(&self, table: &[Element]) -> bool {
        let (size, ideal) = (self.below.len(), |a: usize| self.below[a] | 1 << a);
        let mut cells = table.iter().enumerate();
        cells.all(|(cell, &meet)| ideal(meet.into()) == ideal(cell / size) & ideal(cell % size))
    }

    fn dual(&self) -> Self {
        let all = 0..self.below.len();
        let above = |a| {
            all.clone()
                .fold(0, |set, b| set | (self.below[b] >> a & 1) << b)
        };
        Self {
            below: all.clone().map(above).collect(),
        }
    }

    /// The pairs of an element and one that covers it.
    pub(crate) fn covers(&self) -> Vec<(usize, usize)> {
        let lower_covers = |(upper, &set): (usize, &u64)| {
            let further = members(set).fold(0, |further, a| further | self.below[a]);
            members(set & !further).map(move |lower| (lower, upper))
        };
        self.below
            .iter()
            .enumerate()
            .flat_map(lower_covers)
            .collect()
    }

    /// The length of the longest chain below each element.
    fn heights(&self) -> Vec<usize> {
        let mut upwards = Vec::from_iter(0..self.below.len());
        upwards.sort_by_key(|&a| self.below[a].count_ones());
        let mut heights = vec![0; upwards.len()];
        for a in upwards {
            heights[a] = members(self.below[a])
                .map(|b| heights[b] + 1)
                .max()
                .unwrap_or(0);
        }
        heights
    }

    /// A place for each element, in rows one apart that are centred on 0.
    pub(crate) fn places(&self) -> Vec<(f64, f64)> {
        let (size, covers, heights) = (self.below.len(), self.covers(), self.heights());
        // An edge that passes a row keeps a place free in it.
        let (mut rows, mut edges) = (heights.clone(), Vec::new());
        for &(lower, upper) in &covers {
            let mut last = lower;
            for row in heights[lower] + 1..heights[upper] {
                edges.push((last, rows.len()));
                last = rows.len();
                rows.push(row);
            }
            edges.push((last, upper));
        }
        let across = untangle(&rows, &edges);
        let height = |a: usize| {
            // An element with one edge below and one above lies halfway, as in the pentagon.
            let mut uppers = covers.iter().filter(|cover| cover.0 == a);
            let slack = match (uppers.next(), uppers.next()) {
                (Some(&(_, upper)), None) if heights[a] > 0 => heights[upper] - heights[a] - 1,
                _ => 0,
            };
            heights[a] as f64 + slack as f64 / 2.0
        };
        (0..size).map(|a| (across[a], height(a))).collect()
    }
}

/// Places the points of each row side by side, each near the mean of its neighbours.
fn untangle(rows: &[usize], edges: &[(usize, usize)]) -> Vec<f64> {
    let top = rows.iter().copied().max().unwrap_or(0);
    let mut across = vec![0.0; rows.len()];
    for sweep in 0..=SWEEPS {
        let is_upwards = sweep % 2 == 0;
        for step in 0..=top {
            let row = if is_upwards { step } else { top - step };
            let pull = |point: usize| {
                let facing = edges
                    .iter()
                    .map(|&(a, b)| if is_upwards { (b, a) } else { (a, b) });
                let others = Vec::from_iter(
                    facing
                        .filter(|edge| edge.0 == point)
                        .map(|edge| across[edge.1]),
                );
                match others.len() {
                    0 => across[point],
                    count => others.iter().sum::<f64>() / count as f64,
                }
            };
            let points = (0..rows.len()).filter(|&point| rows[point] == row);
            let mut points =
                Vec::from_iter(points.map(|point| (pull(point), across[point], point)));
            points.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let middle = (points.len() - 1) as f64 / 2.0;
            for (place, &(_, _, point)) in points.iter().enumerate() {
                across[point] = place as f64 - middle;
            }
        }
    }
    across
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..LARGEST).filter(move |bit| set >> bit & 1 == 1)
}
