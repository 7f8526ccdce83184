//! Exact comparison of two tuples, on which every negative answer rests (Corollary 1).

use qfdef_ir::{Element, next_tuple};

use crate::closure::Closure;
use crate::problem::{Point, Problem};

/// The closure steps that may go into making a counterexample smaller.
const SHRINKING_STEPS: u64 = 1 << 18;

/// An isomorphism between substructures: the generated elements in order of discovery, each with
/// its image.
pub(crate) type Map = Vec<(Element, Element)>;

/// The isomorphism between the generated substructures that sends `from` to `to`, if there is one.
pub(crate) fn isomorphism(
    problem: &Problem<'_>,
    closure: &mut Closure,
    from: &Point,
    to: &Point,
) -> Option<Map> {
    let (source, image) = (&problem.models[from.model], &problem.models[to.model]);
    let trace = closure.trace(source, &from.tuple, usize::MAX);
    let (domain, facts) = (closure.elements().to_vec(), closure.facts(source));
    let agree =
        closure.deviation(image, &to.tuple, &trace).is_none() && closure.facts(image) == facts;
    agree.then(|| std::iter::zip(domain, closure.elements().iter().copied()).collect())
}

/// Isomorphic tuples on opposite sides of the target: the proof that it is not definable.
#[derive(Clone, Debug)]
pub(crate) struct Refutation {
    pub(crate) inside: Point,
    pub(crate) outside: Point,
    pub(crate) map: Map,
}

impl Refutation {
    /// The refutation by two tuples in either order, if they are one. There is no other way to
    /// make one, so no verdict rests on a hash or a heuristic.
    pub(crate) fn by(problem: &Problem<'_>, a: Point, b: Point) -> Option<Self> {
        let (inside, outside) = match (problem.contains(&a), problem.contains(&b)) {
            (true, false) => (a, b),
            (false, true) => (b, a),
            _ => return None,
        };
        let map = isomorphism(problem, &mut Closure::new(problem), &inside, &outside)?;
        Some(Self {
            inside,
            outside,
            map,
        })
    }

    /// The same map on a smaller substructure, if the target also separates a tuple of one from
    /// its image.
    pub(crate) fn shrunk(self, problem: &Problem<'_>) -> Self {
        let (source, image) = (self.inside.model, self.outside.model);
        let model = &problem.models[source];
        let mut closure = Closure::new(problem);
        let (mut smallest, mut best) = (self.map.len(), None);
        let mut places = vec![0; problem.arity];
        let (mut from, mut to) = (self.inside.clone(), self.outside.clone());
        let mut steps = 0;
        while smallest > 1 && steps < SHRINKING_STEPS {
            for (at, &place) in places.iter().enumerate() {
                (from.tuple[at], to.tuple[at]) = self.map[usize::from(place)];
            }
            steps = steps.saturating_add(8);
            if model.target.contains(&from.tuple)
                != problem.models[image].target.contains(&to.tuple)
            {
                let size = closure.generate(model, &from.tuple, smallest - 1);
                steps = steps.saturating_add(steps_within(problem, size));
                if size < smallest {
                    (smallest, best) = (size, Some((from.clone(), to.clone())));
                }
            }
            if !next_tuple(&mut places, self.map.len()) {
                break;
            }
        }
        best.and_then(|(a, b)| Self::by(problem, a, b))
            .unwrap_or(self)
    }
}

/// The most steps of a closure that stays within this many elements.
fn steps_within(problem: &Problem<'_>, size: usize) -> u64 {
    let narrow = &problem.relations[..problem.models[0].narrow_relations];
    let shapes = problem.operations.iter().chain(narrow);
    let steps = shapes.map(|shape| (size as u64).saturating_pow(shape.arity as u32));
    steps.fold(0, u64::saturating_add)
}
