//! The steps that evaluate a formula: one for each part and variable that runs along its row.

use std::ops::Range;

use qfdef_ir::Element;

use crate::graph::{Edge, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// The value of a fixed variable.
    Variable(Variable),
    Element(Element),
    /// An operation on single elements.
    Scalar(usize),
    /// The column of the row's own variable.
    Running,
    /// An operation with a column among its arguments.
    Column(usize),
    Equal,
    Relation(usize),
    /// With `narrowed`, only right on the bits that its one user has not yet ruled out.
    And {
        narrowed: bool,
    },
    /// All true if the argument, a row over a bound variable, has a bit.
    Any,
    /// The values that the second argument takes where the first holds.
    Image,
    /// The bits of the first argument, a row, at the values of the second, a column.
    Gather,
    Union(Union),
}

/// The union of the rows of `body`, for the values of `variable` at which the argument holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Union {
    pub(super) variable: Variable,
    pub(super) body: Edge,
    /// The row's variable, and the step for the same quantifier with that variable fixed.
    pub(super) single: Option<(Variable, Edge)>,
}

#[derive(Debug)]
pub(crate) struct Step {
    pub(super) action: Action,
    /// In [`Plan::inputs`]: the parameters, then the arguments.
    pub(super) inputs: Range<usize>,
    /// If the row is worth remembering, the number of elements that determine it.
    pub(super) parameters: Option<usize>,
    /// A remembered row also depends on this many outermost variables, and lasts while they do.
    pub(super) scope: usize,
    /// One more than the innermost fixed variable of the step, or 0 if it has none.
    pub(super) level: usize,
    /// Where the value lies among the machine's elements or words.
    pub(super) offset: usize,
}

impl Step {
    pub(super) fn is_column(&self) -> bool {
        matches!(self.action, Action::Running | Action::Column(_))
    }
}

/// Here an [`Edge`] points to a step.
#[derive(Debug)]
pub(crate) struct Plan {
    pub(super) arity: usize,
    /// The number of variables, free and bound.
    pub(super) variables: usize,
    pub(super) root: Edge,
    pub(super) steps: Vec<Step>,
    pub(super) inputs: Vec<Edge>,
    /// The elements and the words that the values of all steps take.
    pub(super) elements: usize,
    pub(super) words: usize,
}

impl std::ops::Index<Edge> for Plan {
    type Output = Step;

    #[inline]
    fn index(&self, edge: Edge) -> &Step {
        &self.steps[edge.index()]
    }
}

impl Plan {
    pub(super) fn arguments(&self, step: &Step) -> &[Edge] {
        &self.inputs[step.inputs.start + step.parameters.unwrap_or(0)..step.inputs.end]
    }

    /// About how many nanoseconds the action of a step spends on columns of `size` elements.
    pub(super) fn cost(&self, step: &Step, size: usize) -> u64 {
        let is_computed = |&arg: &Edge| matches!(self[arg].action, Action::Column(_));
        let reads_column = self.arguments(step).iter().any(is_computed);
        let cost = match step.action {
            Action::Column(_) | Action::Relation(_) if reads_column => size,
            Action::Gather => size,
            Action::Column(_) => size / 8,
            Action::Equal if reads_column => size / 4,
            _ => 0,
        };
        cost as u64
    }

    /// Lets a conjunction skip the bits that its user has settled, so that a decision tree costs
    /// only the paths that the row takes. It must have one user, and go stale together with it.
    pub(super) fn narrow(&mut self) {
        let mut uses = vec![0u8; self.steps.len()];
        let bodies = self.steps.iter().filter_map(|step| match step.action {
            Action::Union(union) => Some(union.body),
            _ => None,
        });
        for edge in self.inputs.iter().copied().chain(bodies) {
            uses[edge.index()] = uses[edge.index()].saturating_add(1);
        }
        for user in 0..self.steps.len() {
            let Step {
                action: Action::And { .. },
                ref inputs,
                level,
                ..
            } = self.steps[user]
            else {
                continue;
            };
            for edge in &self.inputs[inputs.clone()] {
                let step = &mut self.steps[edge.index()];
                if let Action::And { narrowed } = &mut step.action {
                    *narrowed = uses[edge.index()] == 1 && step.level == level;
                }
            }
        }
    }
}
