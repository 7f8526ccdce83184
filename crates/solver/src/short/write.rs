//! Writes a candidate as a formula, in the order that reads best.

use qfdef_ir::Formula;

use super::candidate::{Atom, Candidate};
use super::terms::{Head, TermId, Terms};
use crate::builder::{Builder, Part};
use crate::stop::Stop;

/// A part, and its variables and constants from left to right. Parts are ordered by those, so
/// that `x` comes before `y` and variables before constants.
#[derive(Clone)]
struct Written {
    part: Part,
    leaves: Vec<Head>,
    /// Its outermost symbol, for ties.
    head: Option<Head>,
}

/// The formula, of the size that [`Candidate::size`] promises.
pub(super) fn formula(terms: &Terms<'_>, candidate: &Candidate) -> Result<Formula, Stop> {
    let mut writer = Writer {
        terms,
        builder: Builder::new(terms.problem),
    };
    let root = writer.formula(candidate);
    writer.builder.finish(root.part)
}

struct Writer<'a> {
    terms: &'a Terms<'a>,
    builder: Builder<'a>,
}

impl Writer<'_> {
    fn formula(&mut self, candidate: &Candidate) -> Written {
        let (conjunction, parts) = match candidate {
            Candidate::Literal { atom, positive } => {
                let atom = self.atom(atom);
                return if *positive { atom } else { self.not(atom) };
            }
            Candidate::Join { conjunction, parts } => (*conjunction, parts),
        };
        let is_shorter_negated = |part: &&Candidate| {
            let sizes = part.sizes(self.terms);
            sizes.negative < sizes.positive
        };
        let (negative, positive): (Vec<_>, Vec<_>) = parts.iter().partition(is_shorter_negated);
        let mut written = self.in_order(positive.into_iter().cloned());
        if let [only] = negative[..] {
            written.push(self.formula(only));
        } else if !negative.is_empty() {
            let group = self.in_order(negative.iter().map(|part| part.signed(false)));
            let group = self.join(!conjunction, group);
            written.push(self.not(group));
        }
        self.join(conjunction, written)
    }

    /// Literals before longer parts, and each kind by its variables.
    fn in_order(&mut self, parts: impl Iterator<Item = Candidate>) -> Vec<Written> {
        let is_long = |part: &Candidate| matches!(part, Candidate::Join { .. });
        let mut written: Vec<_> = parts
            .map(|part| (is_long(&part), self.formula(&part)))
            .collect();
        written.sort_by_cached_key(|(is_long, part)| {
            let variables = part
                .leaves
                .iter()
                .filter(|leaf| matches!(leaf, Head::Variable(_)));
            let last = variables.max().copied();
            (
                *is_long,
                last,
                part.part.size,
                part.head,
                part.leaves.clone(),
            )
        });
        written.into_iter().map(|(_, part)| part).collect()
    }

    fn join(&mut self, conjunction: bool, parts: Vec<Written>) -> Written {
        let ids: Vec<Part> = parts.iter().map(|part| part.part).collect();
        over(self.builder.join(conjunction, &ids), None, parts)
    }

    fn not(&mut self, inner: Written) -> Written {
        let part = self.builder.not(inner.part);
        Written { part, ..inner }
    }

    fn atom(&mut self, atom: &Atom) -> Written {
        match atom {
            Atom::Equation(a, b) => {
                let mut sides = vec![self.term(*a), self.term(*b)];
                sides.sort_by(|a, b| (b.part.size, &a.leaves).cmp(&(a.part.size, &b.leaves)));
                let part = self.builder.equation(sides[0].part, sides[1].part);
                over(part, sides[0].head, sides)
            }
            Atom::Relation(index, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|&id| self.term(id)).collect();
                let part = self
                    .builder
                    .relation(*index, arguments.iter().map(|a| a.part));
                over(part, None, arguments)
            }
        }
    }

    fn term(&mut self, id: TermId) -> Written {
        let (terms, head) = (self.terms, self.terms.head(id));
        let mut arguments: Vec<_> = terms
            .arguments(id)
            .iter()
            .map(|&id| self.term(id))
            .collect();
        let part = match head {
            Head::Variable(index) => self.builder.variable(index),
            Head::Operation(index) => {
                if terms.is_commutative(index) {
                    let [a, b] = [0, 1].map(|at| &arguments[at].leaves);
                    if b.iter().chain(a).lt(a.iter().chain(b)) {
                        arguments.swap(0, 1);
                    }
                }
                self.builder
                    .operation(index, arguments.iter().map(|a| a.part))
            }
        };
        let mut written = over(part, Some(head), arguments);
        if written.leaves.is_empty() {
            written.leaves.push(head);
        }
        written
    }
}

fn over(part: Part, head: Option<Head>, arguments: Vec<Written>) -> Written {
    let leaves = arguments.into_iter().flat_map(|a| a.leaves).collect();
    Written { part, leaves, head }
}
