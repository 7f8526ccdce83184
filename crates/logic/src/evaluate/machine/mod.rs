//! Runs the steps of a plan on demand. It recurses only into quantifiers.

mod quantifiers;

use qfdef_ir::{Budget, Element, Exhausted, Reservation};

use super::carve::carve;
use super::memo::{Memo, share_out};
use super::plan::{Action, Plan, Step};
use super::rows;
use super::tables::Tables;
use crate::graph::Edge;

/// The budget is asked after this much work, whose unit is about a nanosecond.
const WORK_BETWEEN_CHECKS: u64 = 1 << 16;
/// The work of any step, besides that on its row and its columns.
const STEP_WORK: u64 = 12;

/// Why a run ended early.
pub(super) enum Stop {
    Exhausted(Exhausted),
    /// The machine has done the work that it was [allowed](Machine::allow).
    Allowance,
}

pub(super) struct Machine<'a> {
    plan: &'a Plan,
    tables: &'a Tables<'a>,
    budget: &'a Budget,
    size: usize,
    /// The words in a row.
    width: usize,
    /// The distance between scattered witnesses.
    stride: usize,
    /// The values of the fixed variables.
    assignment: Vec<Element>,
    /// A step is up to date if it was computed since its [level](Step::level) last changed.
    clock: u64,
    changed: Vec<u64>,
    computed: Vec<u64>,
    elements: Vec<Element>,
    words: Vec<u64>,
    /// By step, or empty if the plan remembers nothing.
    memos: Vec<Memo>,
    /// The steps that wait for an input, each with the position of that input.
    waiting: Vec<(Edge, usize)>,
    work: u64,
    next_check: u64,
    allowance: u64,
    _memory: Reservation<'a>,
}

impl<'a> Machine<'a> {
    pub(super) fn new(
        plan: &'a Plan,
        tables: &'a Tables<'a>,
        budget: &'a Budget,
        memo_bytes: u64,
    ) -> Result<Self, Exhausted> {
        let size = tables.structure.size();
        let width = size.div_ceil(64);
        let (entries, memo_bytes) = share_out(plan, size, memo_bytes);
        let bytes = 2 * plan.elements
            + 8 * (plan.words + plan.steps.len())
            + size_of::<Memo>() * entries.len();
        let memory = budget.reserve(bytes as u64 + memo_bytes)?;
        Ok(Self {
            plan,
            tables,
            budget,
            size,
            width,
            stride: quantifiers::stride(size),
            assignment: vec![0; plan.variables],
            clock: 1,
            changed: vec![1; plan.variables + 1],
            computed: vec![0; plan.steps.len()],
            elements: vec![0; plan.elements],
            words: vec![0; plan.words],
            memos: entries
                .iter()
                .map(|&entries| Memo::new(entries, width))
                .collect(),
            waiting: Vec::new(),
            work: 0,
            next_check: WORK_BETWEEN_CHECKS,
            allowance: u64::MAX,
            _memory: memory,
        })
    }

    /// Lets the machine run until it has done this much work in all, and drops a stopped run.
    pub(super) fn allow(&mut self, work: u64) {
        self.allowance = work;
        self.next_check = self.next_check.min(work);
        self.waiting.clear();
    }

    /// Fixes all free variables but the last to the tuple of this rank. What depends only on
    /// leading variables that stay the same is kept.
    pub(super) fn go_to_row(&mut self, rank: u64) {
        let (size, fixed) = (self.size as u64, self.plan.arity.saturating_sub(1));
        let mut has_moved = false;
        for variable in 0..fixed {
            let value = (rank / size.pow((fixed - 1 - variable) as u32) % size) as Element;
            has_moved |= value != self.assignment[variable];
            if has_moved {
                self.assign(variable, value);
            }
        }
    }

    pub(super) fn go_to_next_row(&mut self) {
        for variable in (0..self.plan.arity.saturating_sub(1)).rev() {
            let next = self.assignment[variable] + 1;
            if usize::from(next) < self.size {
                return self.assign(variable, next);
            }
            self.assign(variable, 0);
        }
    }

    fn assign(&mut self, variable: usize, value: Element) {
        self.assignment[variable] = value;
        self.clock += 1;
        self.changed[variable + 1] = self.clock;
    }

    /// The row of a formula that has been run.
    pub(super) fn row(&self, edge: Edge) -> &[u64] {
        &self.words[self.plan[edge].offset..][..self.width]
    }

    /// The column, or the one value, of a term that has been run.
    pub(super) fn values(&self, edge: Edge) -> &[Element] {
        let step = &self.plan[edge];
        &self.elements[step.offset..][..if step.is_column() { self.size } else { 1 }]
    }

    #[inline]
    fn is_fresh(&self, edge: Edge) -> bool {
        self.computed[edge.index()] >= self.changed[self.plan[edge].level]
    }

    /// Brings a step up to date.
    pub(super) fn run(&mut self, root: Edge) -> Result<(), Stop> {
        if self.is_fresh(root) {
            return Ok(());
        }
        let outer = self.waiting.len();
        let (mut edge, mut position) = (root, None);
        loop {
            let step = &self.plan[edge];
            let stale = match step.action {
                Action::And { narrowed } => self.conjoin(step, position, narrowed),
                _ => self.compute(edge, position)?,
            };
            if let Some(at) = stale {
                self.waiting.push((edge, at));
                (edge, position) = (self.plan.inputs[at], None);
                continue;
            }
            self.computed[edge.index()] = self.clock;
            self.spend()?;
            match self.waiting[outer..].last() {
                Some(&(user, at)) => (edge, position) = (user, Some(at)),
                None => return Ok(()),
            }
            self.waiting.pop();
        }
    }

    #[inline]
    fn spend(&mut self) -> Result<(), Stop> {
        self.work += STEP_WORK + self.width as u64 / 2;
        if self.work < self.next_check {
            return Ok(());
        }
        if self.work >= self.allowance {
            return Err(Stop::Allowance);
        }
        self.next_check = self.allowance.min(self.work + WORK_BETWEEN_CHECKS);
        self.budget.check().map_err(Stop::Exhausted)
    }

    /// Goes on with a conjunction from the input at `position`, or starts it. Stops when it is
    /// settled, or gives the position of an input that must be run first.
    #[inline]
    fn conjoin(&mut self, step: &Step, position: Option<usize>, narrowed: bool) -> Option<usize> {
        if position.is_none() {
            match self.waiting.last() {
                Some(&(user, _)) if narrowed => {
                    let user = self.plan[user].offset;
                    self.words.copy_within(user..user + self.width, step.offset);
                }
                _ => rows::fill(
                    &mut self.words[step.offset..][..self.width],
                    self.size,
                    true,
                ),
            }
        }
        for at in position.unwrap_or(step.inputs.start)..step.inputs.end {
            let input = self.plan.inputs[at];
            if !self.is_fresh(input) {
                return Some(at);
            }
            let (row, others) = carve(&mut self.words, step.offset, self.width);
            if !rows::intersect(
                row,
                others.get(self.plan[input].offset, self.width),
                input.is_negated(),
            ) {
                break;
            }
        }
        None
    }

    /// As [`conjoin`](Self::conjoin), for a step that needs all its arguments unless it is
    /// remembered.
    #[inline]
    fn compute(&mut self, edge: Edge, position: Option<usize>) -> Result<Option<usize>, Stop> {
        let (plan, width) = (self.plan, self.width);
        let step = &plan[edge];
        let arguments = step.inputs.start + step.parameters.unwrap_or(0);
        let from = position.unwrap_or(step.inputs.start);
        if let Some(at) = (from..arguments).find(|&at| !self.is_fresh(plan.inputs[at])) {
            return Ok(Some(at));
        }
        let key = self.key(edge);
        if let Some(key) = key
            && let Some(row) = self.memos[edge.index()].get(key, width, self.changed[step.scope])
        {
            self.words[step.offset..][..width].copy_from_slice(row);
            return Ok(None);
        }
        if let Some(at) =
            (from.max(arguments)..step.inputs.end).find(|&at| !self.is_fresh(plan.inputs[at]))
        {
            return Ok(Some(at));
        }
        self.work += plan.cost(step, self.size);
        self.act(step, plan.arguments(step))?;
        if let Some(key) = key {
            self.memos[edge.index()].store(key, &self.words[step.offset..][..width], self.clock);
        }
        Ok(None)
    }

    /// The place of a step's row in its memo, if it has one.
    #[inline]
    fn key(&self, edge: Edge) -> Option<usize> {
        let step = &self.plan[edge];
        let count = step
            .parameters
            .filter(|_| self.memos[edge.index()].has_room())?;
        Some(self.rank(&self.plan.inputs[step.inputs.start..][..count]))
    }

    /// The lexicographic rank of the values of terms that do not vary along the row.
    #[inline]
    fn rank(&self, terms: &[Edge]) -> usize {
        let values = terms
            .iter()
            .map(|&term| self.elements[self.plan[term].offset]);
        values.fold(0, |rank, value| rank * self.size + usize::from(value))
    }

    #[inline]
    fn act(&mut self, step: &Step, args: &[Edge]) -> Result<(), Stop> {
        let (plan, size, offset) = (self.plan, self.size, step.offset);
        match step.action {
            Action::Variable(variable) => {
                self.elements[offset] = self.assignment[usize::from(variable)]
            }
            Action::Element(element) => self.elements[offset] = element,
            Action::Scalar(operation) => {
                self.elements[offset] =
                    self.tables.structure.operations()[operation].table()[self.rank(args)];
            }
            Action::Running => {
                let column = self.elements[offset..][..size].iter_mut();
                column
                    .zip(0..=Element::MAX)
                    .for_each(|(value, element)| *value = element);
            }
            Action::Column(operation) => {
                let (column, others) = carve(&mut self.elements, offset, size);
                self.tables.apply(
                    operation,
                    args.iter().map(|&arg| others.argument(&plan[arg], size)),
                    column,
                );
            }
            Action::Relation(relation) => {
                let all = carve(&mut self.elements, 0, 0).1;
                let row = &mut self.words[offset..][..self.width];
                self.tables.test(
                    relation,
                    args.iter().map(|&arg| all.argument(&plan[arg], size)),
                    row,
                );
            }
            Action::Equal => self.equal(offset, &plan[args[0]], &plan[args[1]]),
            Action::Any => {
                let any = self.row(args[0]).iter().any(|&word| word != 0);
                rows::fill(&mut self.words[offset..][..self.width], size, any);
            }
            Action::Image => self.image(offset, args[0], args[1]),
            Action::Gather => self.gather(offset, args[0], args[1]),
            Action::Union(union) => self.union(offset, args[0], union)?,
            Action::And { .. } => unreachable!("a conjunction is computed as its arguments arrive"),
        }
        Ok(())
    }

    fn equal(&mut self, offset: usize, left: &Step, right: &Step) {
        let (left, right) = if right.is_column() {
            (right, left)
        } else {
            (left, right)
        };
        let row = &mut self.words[offset..][..self.width];
        let column = |step: &Step| &self.elements[step.offset..][..self.size];
        let value = self.elements[right.offset];
        match left.action {
            _ if right.is_column() => rows::compare(row, column(left), column(right)),
            Action::Running => {
                row.fill(0);
                rows::set(row, value);
            }
            Action::Column(_) => rows::select(row, column(left), |other| other == value),
            _ => rows::fill(row, self.size, self.elements[left.offset] == value),
        }
    }
}
