//! Candidate formulas: small trees with negation only on atoms.
//!
//! The search bounds their size to some hundreds, so recursion on them is safe.

use std::rc::Rc;

use super::lists::{count_lists, for_each_list};
use super::relations;
use super::sample::Set;
use super::terms::{TermId, Terms};
use crate::bitset;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Equation(TermId, TermId),
    Relation(usize, Rc<[TermId]>),
}

impl Atom {
    pub(super) fn size(&self, terms: &Terms<'_>) -> usize {
        match self {
            Self::Equation(a, b) => terms.size(*a) + terms.size(*b) + 1,
            Self::Relation(_, args) => args.iter().map(|&id| terms.size(id)).sum::<usize>() + 1,
        }
    }

    /// The tuples of the sample of which it holds.
    pub(super) fn extension(&self, terms: &Terms<'_>) -> Set {
        let (relation, arguments) = match self {
            Self::Equation(a, b) => return terms.equal(*a, *b),
            Self::Relation(relation, arguments) => (*relation, arguments),
        };
        let mut set = Set::default();
        for at in 0..terms.sample.points.len() {
            if relations::holds(terms, relation, arguments, at) {
                bitset::set(&mut set.0, at as u64);
            }
        }
        set
    }

    /// The work of evaluating the atoms of one size, counted in equations.
    pub(super) fn work_of_size(terms: &Terms<'_>, size: usize) -> u64 {
        /// A relation is looked up tuple by tuple.
        const RELATION_WORK: u64 = 8;
        let count = |arity| count_lists(terms.by_size(), arity, size - 1);
        let relations = terms.problem.relations.iter();
        let work = relations.map(|shape| count(shape.arity).saturating_mul(RELATION_WORK));
        work.fold(count(2) / 2, u64::saturating_add)
    }

    /// Visits the atoms of one size, the best to read first: relations, then balanced equations.
    pub(super) fn for_each_of_size(terms: &Terms<'_>, size: usize, mut visit: impl FnMut(Self)) {
        let by_size = terms.by_size();
        for (index, shape) in terms.problem.relations.iter().enumerate() {
            for_each_list(by_size, shape.arity, size - 1, &mut |arguments| {
                visit(Self::Relation(index, arguments.into()));
            });
        }
        for larger in size / 2..(size - 1).min(by_size.len()) {
            let smaller = size - 1 - larger;
            for (at, &left) in by_size[larger].iter().enumerate() {
                let skipped = if smaller == larger { at + 1 } else { 0 };
                for &right in &by_size[smaller][skipped..] {
                    visit(Self::Equation(left, right));
                }
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Candidate {
    Literal { atom: Atom, positive: bool },
    Join { conjunction: bool, parts: Vec<Self> },
}

impl From<Atom> for Candidate {
    fn from(atom: Atom) -> Self {
        let positive = true;
        Self::Literal { atom, positive }
    }
}

impl Candidate {
    /// A conjunction or a disjunction, with nested ones of its kind spliced in.
    pub(super) fn join(conjunction: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Join {
                    conjunction: kind,
                    parts,
                } if kind == conjunction => flat.extend(parts),
                other => flat.push(other),
            }
        }
        match <[Self; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(parts) => Self::Join { conjunction, parts },
        }
    }

    /// The formula itself if `positive`, and otherwise its negation.
    pub(super) fn signed(&self, positive: bool) -> Self {
        match self {
            Self::Literal {
                atom,
                positive: own,
            } => Self::Literal {
                atom: atom.clone(),
                positive: *own == positive,
            },
            Self::Join { conjunction, parts } => Self::Join {
                conjunction: *conjunction == positive,
                parts: parts.iter().map(|part| part.signed(positive)).collect(),
            },
        }
    }

    /// The tuples of the sample of which it holds.
    pub(super) fn extension(&self, terms: &Terms<'_>) -> Set {
        let all = terms.goal().all();
        match self {
            Self::Literal {
                atom,
                positive: true,
            } => atom.extension(terms),
            Self::Literal { atom, .. } => all - atom.extension(terms),
            Self::Join { conjunction, parts } => {
                let sets = parts.iter().map(|part| part.extension(terms));
                match conjunction {
                    true => sets.fold(all, |a, b| a & b),
                    false => sets.fold(Set::default(), |a, b| a | b),
                }
            }
        }
    }

    pub(super) fn size(&self, terms: &Terms<'_>) -> usize {
        self.sizes(terms).positive
    }

    /// The sizes when negations are placed as well as De Morgan's laws allow.
    pub(super) fn sizes(&self, terms: &Terms<'_>) -> Sizes {
        match self {
            Self::Literal { atom, positive } => {
                let size = atom.size(terms);
                Sizes {
                    positive: size + usize::from(!positive),
                    negative: size + usize::from(*positive),
                }
            }
            Self::Join { parts, .. } => {
                let connectives = parts.len().abs_diff(1);
                let (mut positive, mut negative) = (connectives, connectives);
                // One negation serves all the parts that are shorter negated.
                let mut grouped = connectives + 1;
                for sizes in parts.iter().map(|part| part.sizes(terms)) {
                    positive += sizes.positive;
                    negative += sizes.negative;
                    grouped += sizes.least();
                }
                Sizes {
                    positive: positive.min(grouped),
                    negative: negative.min(grouped),
                }
            }
        }
    }

    /// The negative literals. Of two formulas of one size, the one with fewer reads better.
    pub(super) fn negations(&self) -> usize {
        match self {
            Self::Literal { positive, .. } => usize::from(!positive),
            Self::Join { parts, .. } => parts.iter().map(Self::negations).sum(),
        }
    }
}

/// The size of a formula and of its negation, which differ by at most one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sizes {
    pub(super) positive: usize,
    pub(super) negative: usize,
}

impl Sizes {
    pub(super) fn of(self, positive: bool) -> usize {
        if positive {
            self.positive
        } else {
            self.negative
        }
    }

    pub(super) fn least(self) -> usize {
        self.positive.min(self.negative)
    }
}
