//! Choosing the steps of a [`Plan`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Action, Plan, Step, Union};
use crate::graph::{Edge, Graph, Head, Variable, Variables};

/// Below this size an atom is computed about as fast as it is looked up.
const MEMO_ATOMS_FROM: usize = 48;
/// The most nodes that are searched for the terms of one step.
const TERM_SEARCH: usize = 128;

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
        let mut parameters = self.parameters(task, fixed);
        let scope = parameters.as_mut().map_or(0, |terms| self.scope(terms));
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
            (Head::Exists(variable), _) => self
                .gather(task)
                .unwrap_or_else(|| self.quantifier(task, variable)),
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
            scope,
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

    /// If the row's variable occurs only within one term, the row is computed over the values of
    /// that term, and so without the term's other variables.
    fn gather(&mut self, task: Task) -> Option<Action> {
        let (node, running) = (Edge::to(task.node.index()), task.running?);
        let variable = self.graph.variable(running);
        let terms = self.largest_terms(node, 1 << running, self.graph[node].free)?;
        let term = match terms[..] {
            [term] if term != variable => term,
            _ => return None,
        };
        let by_value = self.graph.substitute(&[node], &[(term, variable)])[0];
        self.input(by_value, task.running, task.loops);
        self.input(term, task.running, task.loops);
        Some(Action::Gather)
    }

    /// The conjuncts that lack the row's variable make a guard: a row over the bound variable,
    /// which says for what values the others need be looked at. If one of the others gives the
    /// row's variable as a term, they all join the guard.
    fn quantifier(&mut self, task: Task, variable: Variable) -> Action {
        self.plan.variables = self.plan.variables.max(usize::from(variable) + 1);
        let conjuncts = self.graph[task.node].args.clone();
        let Some(running) = task.running else {
            self.guard(conjuncts, variable, task.loops);
            return Action::Any;
        };
        if let Some((term, guard)) = self.graph.eliminate(running, &conjuncts) {
            self.guard(guard, variable, task.loops);
            self.input(term, Some(variable), task.loops);
            return Action::Image;
        }
        let is_in_body = |part: &Edge| self.graph[*part].mentions(running);
        let (body, guard) = conjuncts.into_iter().partition(is_in_body);
        self.guard(guard, variable, task.loops);
        let body = self.graph.and(body);
        let body = self.request(body, Some(running), task.loops | 1 << variable);
        // A step goes stale with its innermost variable, so only that one can be fixed here.
        let single = (self.graph[task.node].free >> running == 1).then(|| {
            let node = Edge::to(task.node.index());
            (running, self.request(node, None, task.loops | 1 << running))
        });
        Action::Union(Union {
            variable,
            body,
            single,
        })
    }

    fn guard(&mut self, conjuncts: Vec<Edge>, variable: Variable, loops: Variables) {
        let guard = self.graph.and(conjuncts);
        let guard = positive(&mut self.graph, guard);
        self.input(guard, Some(variable), loops);
    }

    /// The terms whose values determine a step's row, if it is costly and their values will recur.
    fn parameters(&mut self, task: Task, fixed: Variables) -> Option<Vec<Edge>> {
        let node = &self.graph[task.node];
        let is_costly = match (node.head, task.running) {
            (Head::Exists(_), _) => true,
            (Head::Equal | Head::Relation(_), Some(running)) => {
                self.size >= MEMO_ATOMS_FROM
                    && self
                        .graph
                        .solved_for(running, Edge::to(task.node.index()))
                        .is_none()
            }
            _ => false,
        };
        if !is_costly || fixed == 0 {
            return None;
        }
        let terms = self
            .largest_terms(task.node, fixed, fixed)
            .filter(|terms| terms.len() < fixed.count_ones() as usize);
        let parameters = terms.unwrap_or_else(|| {
            let variables =
                (0..Variables::BITS as Variable).filter(|variable| fixed >> variable & 1 == 1);
            variables
                .map(|variable| self.graph.variable(variable))
                .collect()
        });
        // The loops inside the step's innermost variable do not make it run again.
        let repeats = task.loops & Variables::MAX >> fixed.leading_zeros();
        (parameters.len() < repeats.count_ones() as usize).then_some(parameters)
    }

    /// Drops the parameters that are the outermost variables, and counts them. Their values never
    /// come back, so the rows of earlier ones need no room.
    fn scope(&self, parameters: &mut Vec<Edge>) -> usize {
        let mut scope = 0;
        while scope + 1 < self.plan.arity
            && let head = Head::Variable(scope as Variable)
            && let Some(at) = parameters
                .iter()
                .position(|&term| self.graph[term].head == head)
        {
            parameters.remove(at);
            scope += 1;
        }
        scope
    }

    /// The largest terms within `root` that have one of the `wanted` variables and only `allowed`
    /// ones, unless `root` is large.
    fn largest_terms(
        &self,
        root: Edge,
        wanted: Variables,
        allowed: Variables,
    ) -> Option<Vec<Edge>> {
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        let mut seen = FxHashSet::default();
        while let Some(edge) = pending.pop() {
            let node = &self.graph[edge];
            if node.free & wanted == 0 || !seen.insert(edge.index()) {
                continue;
            }
            if node.head.is_term() && node.free & !allowed == 0 {
                found.push(edge);
            } else if seen.len() + node.args.len() > TERM_SEARCH {
                return None;
            } else {
                pending.extend(&node.args);
            }
        }
        Some(found)
    }
}
