//! The terms that name the elements of a closure, and the atoms that its steps stand for.

use crate::builder::{Builder, Part};
use crate::closure::{Fact, Position, Source, Step};

/// For each position of a closure, the term that first had its value.
pub(crate) struct Witnesses {
    variables: Vec<Part>,
    terms: Vec<Part>,
}

impl Witnesses {
    /// No witnesses yet, for tuples whose places are `variables`.
    pub(crate) fn new(variables: &[Part]) -> Self {
        Self {
            variables: variables.to_vec(),
            terms: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn at(&self, position: Position) -> Part {
        self.terms[usize::from(position)]
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.terms.truncate(len);
    }

    /// Adds the term of a step that found a new element.
    pub(crate) fn push(&mut self, builder: &mut Builder<'_>, step: Step<'_>) {
        let term = self.application(builder, step.source, step.arguments);
        self.terms.push(term);
    }

    /// The atom that holds when a step has this outcome, which must not be a new element. A
    /// relation that fails has none.
    pub(crate) fn atom(&self, builder: &mut Builder<'_>, step: Step<'_>) -> Option<Part> {
        let is_relation = matches!(step.source, Source::Relation(_));
        if is_relation && step.outcome == 0 {
            return None;
        }
        let applied = self.application(builder, step.source, step.arguments);
        if is_relation {
            return Some(applied);
        }
        Some(builder.equation(self.at(step.outcome), applied))
    }

    /// A literal that holds given the `facts` and fails given the `other` facts, if they differ.
    pub(crate) fn separate(
        &self,
        builder: &mut Builder<'_>,
        facts: &[Fact],
        other: &[Fact],
    ) -> Option<Part> {
        let mut missing = |from: &[Fact], of: &[Fact]| {
            let (relation, positions) = of.iter().find(|fact| from.binary_search(fact).is_err())?;
            Some(self.application(builder, Source::Relation(*relation), positions))
        };
        if let Some(atom) = missing(other, facts) {
            return Some(atom);
        }
        missing(facts, other).map(|atom| builder.not(atom))
    }

    fn application(&self, builder: &mut Builder<'_>, source: Source, at: &[Position]) -> Part {
        let arguments = at.iter().map(|&position| self.at(position));
        match source {
            Source::Variable(index) => self.variables[index],
            Source::Operation(index) => builder.operation(index, arguments),
            Source::Relation(index) => builder.relation(index, arguments),
        }
    }
}
