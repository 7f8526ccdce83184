//! Exhaustive search, size by size, with one formula kept for each extension on the sample.
//!
//! A formula that defines the target also fits the sample. So when no formula of a size fits the
//! sample, none defines the target, and that is the only ground for calling a formula shortest.

use qfdef_ir::Exhausted;
use rustc_hash::FxHashSet;

use super::candidate::{Atom, Candidate};
use super::lists::count_lists;
use super::sample::Set;
use super::terms::Terms;

/// The memory for each unit of work, if each gave a new formula.
const BYTES_PER_UNIT: u64 = 256;
/// Trying a term costs about as much as this many formulas.
const TERM_WORK: u64 = 4;

/// How far the search came.
pub(super) struct Outcome {
    /// No formula under this size fits the sample.
    pub(super) floor: usize,
    /// One of that size that does, if the search got to it.
    pub(super) found: Option<Candidate>,
}

enum Recipe {
    Atom(Atom),
    Not(usize),
    Join(bool, usize, usize),
}

/// Looks through the formulas up to size `bound`, making about `work` of them at the most.
pub(super) fn search(terms: &mut Terms<'_>, bound: usize, work: u64) -> Result<Outcome, Exhausted> {
    let budget = terms.problem.budget;
    let mut memory = budget.reserve(0)?;
    let goal = terms.goal();
    if goal.yes.is_empty() || goal.no.is_empty() {
        return Ok(Outcome {
            floor: 1,
            found: None,
        });
    }
    let mut levels = Levels {
        all: goal.all(),
        formulas: Vec::new(),
        atoms: vec![Vec::new()],
        by_size: vec![Vec::new()],
        seen: FxHashSet::from_iter([Set::default(), goal.all()]),
    };
    // Beside a term, an equation has two more symbols and a unary relation only one.
    let has_unary = terms.problem.relations.iter().any(|shape| shape.arity == 1);
    let beside_term = if has_unary { 1 } else { 2 };
    let (mut spent, mut complement) = (0u64, None::<Candidate>);
    for size in 1..=bound {
        let stopped = Ok(Outcome {
            floor: size,
            found: None,
        });
        if !terms.complete(size.saturating_sub(beside_term), work / TERM_WORK)? {
            return stopped;
        }
        // The two parts of a join are smaller than it by the smallest formula and a connective.
        let smallest = levels.atoms.iter().position(|atoms| !atoms.is_empty());
        let parts = smallest.map_or(0, |smallest| size - 1 - smallest);
        spent = spent.saturating_add(Atom::work_of_size(terms, size));
        while spent <= work && levels.by_size.len() <= parts {
            spent = spent.saturating_add(levels.work_of_next_size());
            if spent <= work {
                memory.resize(spent * BYTES_PER_UNIT)?;
                levels.add_next_size();
            }
        }
        if spent > work {
            return stopped;
        }
        budget.check()?;
        memory.resize(spent * BYTES_PER_UNIT)?;
        levels.add_atoms(terms, size);

        let mut left = work * 4;
        let direct = levels.find(goal.yes, size, &mut left);
        let found = direct.or_else(|| complement.map(|formula| formula.signed(false)));
        if found.is_some() {
            return Ok(Outcome { floor: size, found });
        }
        complement = levels.find(goal.no, size, &mut left);
        if left == 0 {
            return stopped;
        }
    }
    Ok(Outcome {
        floor: bound + 1,
        found: None,
    })
}

struct Levels {
    all: Set,
    formulas: Vec<(Set, Recipe)>,
    /// The atoms of each size. They run ahead of `by_size`, and may repeat what it will have.
    atoms: Vec<Vec<usize>>,
    /// For each extension, a smallest formula with it, listed by size.
    by_size: Vec<Vec<usize>>,
    seen: FxHashSet<Set>,
}

impl Levels {
    fn add_atoms(&mut self, terms: &Terms<'_>, size: usize) {
        let (mut level, mut here) = (Vec::new(), FxHashSet::default());
        Atom::for_each_of_size(terms, size, |atom| {
            let set = atom.extension(terms);
            if !self.seen.contains(&set) && here.insert(set) {
                level.push(self.formulas.len());
                self.formulas.push((set, Recipe::Atom(atom)));
            }
        });
        self.atoms.push(level);
    }

    fn work_of_next_size(&self) -> u64 {
        let inner = self.by_size.len() - 1;
        count_lists(&self.by_size, 2, inner) + self.by_size[inner].len() as u64
    }

    /// Negations come last, so that a positive formula wins a tie.
    fn add_next_size(&mut self) {
        let Self {
            formulas,
            by_size,
            seen,
            ..
        } = self;
        let size = by_size.len();
        let mut level = self.atoms[size].clone();
        level.retain(|&atom| seen.insert(formulas[atom].0));
        let mut add = |formulas: &mut Vec<_>, set, recipe| {
            if seen.insert(set) {
                level.push(formulas.len());
                formulas.push((set, recipe));
            }
        };
        for small in 1..=(size - 1) / 2 {
            let large = size - 1 - small;
            for (at, &a) in by_size[small].iter().enumerate() {
                for &b in &by_size[large][if small == large { at + 1 } else { 0 }..] {
                    let (first, second): (Set, Set) = (formulas[a].0, formulas[b].0);
                    add(formulas, first & second, Recipe::Join(true, a, b));
                    add(formulas, first | second, Recipe::Join(false, a, b));
                }
            }
        }
        for &inner in &by_size[size - 1] {
            let set = self.all - formulas[inner].0;
            add(formulas, set, Recipe::Not(inner));
        }
        by_size.push(level);
    }

    /// An atom or a join of this size whose extension is `wanted`. If `left` pairs of parts are not
    /// enough to tell, it ends as 0.
    fn find(&self, wanted: Set, size: usize, left: &mut u64) -> Option<Candidate> {
        let set = |id: usize| self.formulas[id].0;
        if let Some(&atom) = self.atoms[size].iter().find(|&&id| set(id) == wanted) {
            return Some(self.candidate(atom));
        }
        // Disjunctions come first and so win a tie, since cases are what people write.
        let mut joins = Vec::new();
        for (small, conjunction) in (1..=(size - 1) / 2).flat_map(|s| [(s, false), (s, true)]) {
            // What a part has too much, in a conjunction, or too little, in a disjunction.
            let errors = |size: usize| -> Vec<(usize, Set)> {
                let error = |&id: &usize| {
                    let (more, less) = (set(id) - wanted, wanted - set(id));
                    let (allowed, fatal) = if conjunction {
                        (more, less)
                    } else {
                        (less, more)
                    };
                    fatal.is_empty().then_some((id, allowed))
                };
                self.by_size
                    .get(size)
                    .into_iter()
                    .flatten()
                    .filter_map(error)
                    .collect()
            };
            let firsts = errors(small);
            let seconds = if firsts.is_empty() {
                Vec::new()
            } else {
                errors(size - 1 - small)
            };
            *left = left.saturating_sub((firsts.len() * seconds.len()) as u64);
            for (a, first) in firsts.into_iter().filter(|_| *left > 0) {
                let partners = seconds
                    .iter()
                    .filter(|(_, second)| (first & *second).is_empty());
                let join = |&(b, _): &(usize, Set)| {
                    Candidate::join(conjunction, [a, b].map(|id| self.candidate(id)))
                };
                joins.extend(partners.take(1).map(join));
            }
        }
        joins.into_iter().min_by_key(Candidate::negations)
    }

    fn candidate(&self, id: usize) -> Candidate {
        match self.formulas[id].1 {
            Recipe::Atom(ref atom) => atom.clone().into(),
            Recipe::Not(inner) => self.candidate(inner).signed(false),
            Recipe::Join(kind, a, b) => Candidate::join(kind, [a, b].map(|id| self.candidate(id))),
        }
    }
}
