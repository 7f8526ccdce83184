//! The steps that evaluate a formula: one for each part and variable that runs along its row.

use std::ops::Range;

use qfdef_ir::Element;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Edge, Graph, Head, Variable, Variables};

/// Below this size an atom is computed about as fast as it is looked up.
const MEMO_ATOMS_FROM: usize = 48;
/// The most nodes that are searched for the parameters of one step.
const PARAMETER_SEARCH: usize = 128;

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
    /// The union of the rows of `body`, for the values of `variable` at which the argument holds.
    Union {
        variable: Variable,
        body: Edge,
    },
}

#[derive(Debug)]
pub(crate) struct Step {
    pub(super) action: Action,
    /// In [`Plan::inputs`]: the parameters, then the arguments.
    pub(super) inputs: Range<usize>,
    /// If the row is worth remembering, the number of elements that determine it.
    pub(super) parameters: Option<usize>,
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
    /// The plan for the term or formula at `root`, with its last variable along the row.
    pub(crate) fn new(mut graph: Graph, root: Edge, arity: usize, size: usize) -> Self {
        let root = if graph[root].head.is_term() {
            root
        } else {
            positive(&mut graph, root)
        };
        let plan = Self {
            arity,
            variables: arity,
            root: Edge::to(0),
            steps: Vec::new(),
            inputs: Vec::new(),
            elements: 0,
            words: 0,
        };
        let mut planner = Planner {
            graph,
            size,
            plan,
            known: FxHashMap::default(),
            tasks: Vec::new(),
        };
        let running = arity.checked_sub(1).map(|last| last as Variable);
        planner.request(root, running, (1 << arity.saturating_sub(1)) - 1);
        while let Some(&task) = planner.tasks.get(planner.plan.steps.len()) {
            planner.plan_step(task);
        }
        planner.plan.narrow();
        planner.plan
    }

    pub(super) fn arguments(&self, step: &Step) -> &[Edge] {
        &self.inputs[step.inputs.start + step.parameters.unwrap_or(0)..step.inputs.end]
    }

    /// Lets a conjunction skip the bits that its user has settled, so that a decision tree costs
    /// only the paths that the row takes. It must have one user, and go stale together with it.
    fn narrow(&mut self) {
        let mut uses = vec![0u8; self.steps.len()];
        let bodies = self.steps.iter().filter_map(|step| match step.action {
            Action::Union { body, .. } => Some(body),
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

/// The same formula with no negation on its edge, so that its row can be read as it is.
fn positive(graph: &mut Graph, formula: Edge) -> Edge {
    if formula.is_negated() {
        graph.add(Head::And, vec![formula])
    } else {
        formula
    }
}

/// A node that needs a step.
#[derive(Clone, Copy)]
struct Task {
    node: Edge,
    /// The variable along the row, if the node has it.
    running: Option<Variable>,
    /// The variables of the loops around the step.
    loops: Variables,
}

struct Planner {
    graph: Graph,
    size: usize,
    plan: Plan,
    known: FxHashMap<(usize, Option<Variable>), usize>,
    /// One for each step, planned or not yet.
    tasks: Vec<Task>,
}

impl Planner {
    /// The step for a node, which is planned in its turn.
    fn request(&mut self, node: Edge, running: Option<Variable>, loops: Variables) -> Edge {
        let running = running.filter(|&variable| self.graph[node].mentions(variable));
        let step = *self
            .known
            .entry((node.index(), running))
            .or_insert_with(|| {
                self.tasks.push(Task {
                    node,
                    running,
                    loops,
                });
                self.tasks.len() - 1
            });
        Edge::to(step).negated_if(node.is_negated())
    }

    fn plan_step(&mut self, task: Task) {
        let Task {
            node,
            running,
            loops,
        } = task;
        let fixed = self.graph[node].free & !running.map_or(0, |variable| 1 << variable);
        let parameters = self.parameters(task, fixed);
        let start = self.plan.inputs.len();
        for &parameter in parameters.iter().flatten() {
            self.input(parameter, None, loops);
        }
        let action = match (self.graph[node].head, running) {
            (Head::Variable(variable), None) => Action::Variable(variable),
            (Head::Variable(_), Some(_)) => Action::Running,
            (Head::Element(element), _) => Action::Element(element),
            (Head::Operation(operation), None) => {
                self.on_arguments(task, Action::Scalar(operation))
            }
            (Head::Operation(operation), Some(_)) => {
                self.on_arguments(task, Action::Column(operation))
            }
            (Head::Relation(relation), _) => self.on_arguments(task, Action::Relation(relation)),
            (Head::Equal, _) => self.on_arguments(task, Action::Equal),
            (Head::And, _) => self.on_arguments(task, Action::And { narrowed: false }),
            (Head::Exists(variable), _) => self.quantifier(task, variable),
        };
        let (used, length) = match (self.graph[node].head.is_term(), running) {
            (true, None) => (&mut self.plan.elements, 1),
            (true, Some(_)) => (&mut self.plan.elements, self.size),
            (false, _) => (&mut self.plan.words, self.size.div_ceil(64)),
        };
        *used += length;
        let offset = *used - length;
        self.plan.steps.push(Step {
            action,
            inputs: start..self.plan.inputs.len(),
            parameters: parameters.map(|parameters| parameters.len()),
            level: (Variables::BITS - fixed.leading_zeros()) as usize,
            offset,
        });
    }

    fn input(&mut self, node: Edge, running: Option<Variable>, loops: Variables) {
        let step = self.request(node, running, loops);
        self.plan.inputs.push(step);
    }

    fn on_arguments(&mut self, task: Task, action: Action) -> Action {
        for at in 0..self.graph[task.node].args.len() {
            self.input(self.graph[task.node].args[at], task.running, task.loops);
        }
        action
    }

    /// The conjuncts that lack the row's variable make a guard: a row over the bound variable,
    /// which says for what values the others need be looked at.
    fn quantifier(
        &mut self,
        Task {
            node,
            running,
            loops,
        }: Task,
        variable: Variable,
    ) -> Action {
        self.plan.variables = self.plan.variables.max(usize::from(variable) + 1);
        let graph = &mut self.graph;
        let is_guard = |part: &Edge| running.is_none_or(|running| !graph[*part].mentions(running));
        let (guard, rest): (Vec<_>, Vec<_>) = graph[node].args.iter().copied().partition(is_guard);
        let [guard, body] = [guard, rest].map(|parts| graph.and(parts));
        let guard = positive(graph, guard);
        self.input(guard, Some(variable), loops);
        let Some(running) = running else {
            return Action::Any;
        };
        if let Some(term) = self.solved_for(running, body) {
            self.input(term, Some(variable), loops);
            return Action::Image;
        }
        Action::Union {
            variable,
            body: self.request(body, Some(running), loops | 1 << variable),
        }
    }

    /// The term `t` without `variable`, if `formula` is `variable = t`.
    fn solved_for(&self, variable: Variable, formula: Edge) -> Option<Edge> {
        let node = &self.graph[formula];
        let (Head::Equal, &[left, right], false) =
            (node.head, &node.args[..], formula.is_negated())
        else {
            return None;
        };
        let solves = |&(side, term): &(Edge, Edge)| {
            self.graph[side].head == Head::Variable(variable)
                && !self.graph[term].mentions(variable)
        };
        [(left, right), (right, left)]
            .into_iter()
            .find(solves)
            .map(|(_, term)| term)
    }

    /// The terms whose values determine a step's row, if it is costly and their values will recur.
    fn parameters(&mut self, task: Task, fixed: Variables) -> Option<Vec<Edge>> {
        let node = &self.graph[task.node];
        let is_costly = match (node.head, task.running) {
            (Head::Exists(_), _) => true,
            (Head::Equal | Head::Relation(_), Some(running)) => {
                self.size >= MEMO_ATOMS_FROM
                    && self
                        .solved_for(running, Edge::to(task.node.index()))
                        .is_none()
            }
            _ => false,
        };
        if !is_costly || fixed == 0 {
            return None;
        }
        let terms = self
            .fixed_terms(task.node, fixed)
            .filter(|terms| terms.len() < fixed.count_ones() as usize);
        let parameters = terms.unwrap_or_else(|| {
            let variables =
                (0..Variables::BITS as Variable).filter(|variable| fixed >> variable & 1 == 1);
            variables
                .map(|variable| self.graph.add(Head::Variable(variable), Vec::new()))
                .collect()
        });
        // The loops inside the step's innermost variable do not make it run again.
        let repeats = task.loops & Variables::MAX >> fixed.leading_zeros();
        (parameters.len() < repeats.count_ones() as usize).then_some(parameters)
    }

    /// The largest terms within `root` that have only `fixed` variables, unless `root` is large.
    fn fixed_terms(&self, root: Edge, fixed: Variables) -> Option<Vec<Edge>> {
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        let mut seen = FxHashSet::default();
        while let Some(edge) = pending.pop() {
            let node = &self.graph[edge];
            if node.free & fixed == 0 || !seen.insert(edge.index()) {
                continue;
            }
            if node.head.is_term() && node.free & !fixed == 0 {
                found.push(edge);
            } else if seen.len() + node.args.len() > PARAMETER_SEARCH {
                return None;
            } else {
                pending.extend(&node.args);
            }
        }
        Some(found)
    }
}
