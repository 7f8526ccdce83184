//! The merging algorithm: Algorithms 2 and 3 of Campercholi, Tellechea and Ventura.
//!
//! Tuples without repeats start in orbits of their own. When a tuple turns out to have a type met
//! before, the isomorphism between the two substructures merges the orbits of all tuples inside
//! them. A new type with a smaller subuniverse puts that subuniverse on a stack, to be done first.
//!
//! Departures: orbits are a union-find forest; types are looked up in a hash table, which makes
//! the paper's list of generators needless; the types of the next few tuples are computed ahead on
//! all threads; and each member of a class is a root of the stack in turn. Widths go upwards, as
//! in the paper's text.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, Exhausted, Reservation, next_tuple};

use crate::closure::Closure;
use crate::fingerprint::Fingerprint;
use crate::parallel;
use crate::patterns::{Pattern, has_no_repeats};
use crate::problem::{Problem, rank};
use crate::registry::{Known, Registry};
use crate::space::{Space, TupleId};
use crate::stop::Stop;

const LONGEST_LOOKAHEAD: usize = 256;

/// Runs to the end if the target is definable. It takes a closure for each type and for each
/// isomorphism found, and five bytes for each tuple.
pub(crate) fn decide(problem: &Problem<'_>) -> Result<(), Stop> {
    let patterns = Pattern::all_in_target(problem)?;
    let mut widths: Vec<usize> = patterns.iter().map(Pattern::width).collect();
    widths.sort_unstable();
    widths.dedup();
    let orbits = widths.iter().map(|&w| Orbits::new(problem, &patterns, w));
    let mut run = Merging {
        problem,
        orbits: orbits.collect::<Result<_, _>>()?,
        closure: Closure::new(problem),
        types: 0,
        memory: problem.budget.reserve(0)?,
    };
    let total = run.orbits.iter().map(|o| u64::from(o.space.len())).sum();
    problem.budget.begin("merging", total);
    (0..problem.models.len()).try_for_each(|model| run.traverse(model))
}

/// The partition of the tuples of one width.
struct Orbits<'a> {
    space: Space,
    /// The parts of the target that have this width. They give a tuple's relational type.
    patterns: Vec<&'a Pattern>,
    parents: Vec<TupleId>,
    /// For each root, whether the type of its orbit is known.
    tagged: Vec<bool>,
    registry: Registry,
    _memory: Reservation<'a>,
}

impl<'a> Orbits<'a> {
    fn new(problem: &Problem<'a>, all: &'a [Pattern], width: usize) -> Result<Self, Exhausted> {
        let space = Space::new(problem, width)?;
        Ok(Self {
            _memory: problem.budget.reserve(5 * u64::from(space.len()))?,
            patterns: all.iter().filter(|p| p.width() == width).collect(),
            parents: (0..space.len()).collect(),
            tagged: vec![false; space.len() as usize],
            registry: Registry::default(),
            space,
        })
    }

    fn root(&mut self, id: TupleId) -> usize {
        let mut at = id as usize;
        while self.parents[at] as usize != at {
            self.parents[at] = self.parents[self.parents[at] as usize];
            at = self.parents[at] as usize;
        }
        at
    }

    fn is_tagged(&mut self, id: TupleId) -> bool {
        let root = self.root(id);
        self.tagged[root]
    }

    /// Algorithm 3: merges the orbit of each tuple in the map's domain with that of its image.
    fn merge(&mut self, problem: &Problem<'_>, model: usize, known: &Known) -> Result<(), Stop> {
        let width = self.space.arity;
        if width > known.map.len() {
            return Ok(());
        }
        let (mut places, mut from, mut to) = (vec![0; width], vec![0; width], vec![0; width]);
        for count in 1u64.. {
            if has_no_repeats(&places) {
                for (at, &place) in places.iter().enumerate() {
                    (from[at], to[at]) = known.map[usize::from(place)];
                }
                self.join(problem, (model, &from), (known.model, &to))?;
            }
            if count.is_multiple_of(1 << 16) {
                problem.budget.check()?;
            }
            if !next_tuple(&mut places, known.map.len()) {
                break;
            }
        }
        Ok(())
    }

    fn join(
        &mut self,
        problem: &Problem<'_>,
        a: (usize, &[Element]),
        b: (usize, &[Element]),
    ) -> Result<(), Stop> {
        let [first, second] = [a, b].map(|(model, tuple)| {
            self.root(
                self.space
                    .id(model, rank(tuple, problem.models[model].size)),
            )
        });
        if first == second {
            return Ok(());
        }
        let differs = |p: &&&Pattern| p.holds(problem, a.0, a.1) != p.holds(problem, b.0, b.1);
        if let Some(pattern) = self.patterns.iter().find(differs) {
            let (a, b) = (pattern.expand(a.0, a.1), pattern.expand(b.0, b.1));
            return Err(Stop::separated(problem, a, b));
        }
        let (root, child) = (first.min(second), first.max(second));
        self.parents[child] = root as TupleId;
        self.tagged[root] |= self.tagged[child];
        Ok(())
    }
}

/// A tuple whose type is to be looked up.
struct Pending {
    /// Its index in [`Merging::orbits`].
    level: usize,
    id: TupleId,
    fingerprint: Fingerprint,
}

/// An entry of the stack: a subuniverse, and how far its tuples have been processed.
struct Node {
    universe: Vec<Element>,
    level: usize,
    /// The next tuple, as indices into `universe`.
    places: [Element; MAX_ARITY],
    /// Tuples taken ahead, the next one last.
    ahead: Vec<Pending>,
    /// How many to take ahead. It grows while no merge makes that work needless.
    lookahead: usize,
}

impl Node {
    fn new(mut universe: Vec<Element>) -> Self {
        universe.sort_unstable();
        Self {
            universe,
            level: 0,
            places: [0; MAX_ARITY],
            ahead: Vec::new(),
            lookahead: 1,
        }
    }
}

struct Merging<'a> {
    problem: &'a Problem<'a>,
    orbits: Vec<Orbits<'a>>,
    closure: Closure,
    types: u64,
    memory: Reservation<'a>,
}

impl Merging<'_> {
    /// Algorithm 2, from the root that is the universe of one model.
    fn traverse(&mut self, model: usize) -> Result<(), Stop> {
        let problem = self.problem;
        let size = problem.models[model].size;
        let mut stack = vec![Node::new((0..size as Element).collect())];
        while let Some(node) = stack.last_mut() {
            if node.ahead.is_empty() {
                self.look_ahead(model, node)?;
            }
            let Some(next) = node.ahead.pop() else {
                stack.pop();
                continue;
            };
            let orbits = &mut self.orbits[next.level];
            if orbits.is_tagged(next.id) {
                node.lookahead = 1;
                continue;
            }
            let (space, hash) = (&orbits.space, next.fingerprint.hash);
            let registry = &mut orbits.registry;
            if let Some(known) =
                registry.find_or_add(problem, &mut self.closure, space, next.id, hash)
            {
                for orbits in &mut self.orbits {
                    orbits.merge(problem, model, &known)?;
                }
                continue;
            }
            let root = orbits.root(next.id);
            orbits.tagged[root] = true;
            self.types += 1;
            self.memory.resize(self.types * Registry::BYTES_PER_TYPE)?;
            if next.fingerprint.size < Some(node.universe.len()) {
                let tuple = orbits.space.point(next.id).tuple;
                self.closure.generate(&problem.models[model], &tuple, size);
                stack.push(Node::new(self.closure.elements().to_vec()));
            }
        }
        Ok(())
    }

    /// Takes the next tuples of unknown type from a node, and computes their types.
    fn look_ahead(&mut self, model: usize, node: &mut Node) -> Result<(), Exhausted> {
        let problem = self.problem;
        let tables = &problem.models[model];
        let mut tuple = Vec::new();
        while node.ahead.len() < node.lookahead {
            let level = node.level;
            let Some(orbits) = self.orbits.get_mut(level) else {
                break;
            };
            let places = &mut node.places[..orbits.space.arity];
            if places.len() > node.universe.len() {
                break;
            }
            tuple.clear();
            tuple.extend(places.iter().map(|&at| node.universe[usize::from(at)]));
            node.level += usize::from(!next_tuple(places, node.universe.len()));
            let id = orbits.space.id(model, rank(&tuple, tables.size));
            if id.is_multiple_of(1 << 16) {
                problem.budget.check()?;
            }
            if has_no_repeats(&tuple) && !orbits.is_tagged(id) {
                let fingerprint = Fingerprint::default();
                node.ahead.push(Pending {
                    level,
                    id,
                    fingerprint,
                });
            }
        }
        node.ahead.reverse();
        node.lookahead = (node.lookahead * 2).min(LONGEST_LOOKAHEAD);
        let (orbits, steps) = (&self.orbits, tables.cells() as usize);
        parallel::update_each(problem, &mut node.ahead, steps, |closure, next| {
            let tuple = orbits[next.level].space.point(next.id).tuple;
            next.fingerprint = Fingerprint::of_type(closure, tables, &tuple);
        })
    }
}
