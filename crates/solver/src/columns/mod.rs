//! Evaluates a formula on many tuples at once, a column of values for each term.
//!
//! A connective passes on only the lanes that are still undecided, so a decision tree costs the
//! paths that the tuples take. A term is kept until one of its variables changes.

pub(crate) mod kernels;
#[cfg(target_arch = "x86_64")]
mod x86;

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Element, Formula, Node, NodeId};

use self::kernels::{Column, Kernels, LANES, Lanes};
use crate::problem::{Model, Problem, Shape};

/// What is known of a formula before any tuple is.
pub(crate) struct Program<'a> {
    problem: &'a Problem<'a>,
    formula: &'a Formula,
    /// For each of the formula's symbols, its index among the operations or the relations.
    symbols: Vec<usize>,
    /// For each term and atom, its index in `slots`.
    slot_of: Vec<u32>,
    /// For each term and atom, a bit for each variable in it.
    variables: Vec<u32>,
}

impl<'a> Program<'a> {
    /// The formula must be in the problem's language.
    pub(crate) fn new(problem: &'a Problem<'a>, formula: &'a Formula) -> Self {
        let index = |name: &String| {
            let find = |shapes: &[Shape<'_>]| shapes.iter().position(|shape| shape.name == name);
            find(&problem.operations)
                .or(find(&problem.relations))
                .unwrap_or(usize::MAX)
        };
        let mut slot_of = vec![0; formula.ids().len()];
        let mut variables: Vec<u32> = Vec::new();
        for id in formula.ids() {
            let mask = match formula.node(id) {
                Node::Not(_) | Node::And(_) | Node::Or(_) => continue,
                Node::Var(index) => 1 << index,
                _ => (formula.args(id).iter()).fold(0, |mask, arg| {
                    mask | variables[slot_of[arg.index()] as usize]
                }),
            };
            slot_of[id.index()] = variables.len() as u32;
            variables.push(mask);
        }
        Self {
            problem,
            formula,
            symbols: formula.symbols().iter().map(index).collect(),
            slot_of,
            variables,
        }
    }

    /// The memory that one [`Evaluator`] can take.
    pub(crate) fn evaluator_bytes(&self) -> u64 {
        let terms = self
            .formula
            .ids()
            .filter(|&id| self.formula.node(id).is_term());
        (self.variables.len() * size_of::<Slot>() + terms.count() * size_of::<Column>()) as u64
    }

    fn slot(&self, id: NodeId) -> usize {
        self.slot_of[id.index()] as usize
    }
}

/// The last value of a term or an atom.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// When it was computed; 0 for never.
    time: u64,
    /// For an atom, the lanes in which it holds.
    lanes: Lanes,
    /// For a term, its index in `columns` plus one, once it has one.
    column: u32,
}

/// A connective whose arguments are being evaluated.
struct Frame {
    id: NodeId,
    next: usize,
    /// The lanes that it was asked about, and those of them that are still undecided.
    asked: Lanes,
    open: Lanes,
    /// What an atom with an unassigned variable counts as, so that the root is never too false.
    unknown: bool,
}

/// Evaluates a [`Program`] on one batch of tuples after another.
pub(crate) struct Evaluator<'a> {
    program: &'a Program<'a>,
    kernels: Kernels,
    model: usize,
    len: usize,
    inputs: Vec<Column>,
    /// The variables that differ from lane to lane, and those that have any value.
    varying: u32,
    assigned: u32,
    clock: u64,
    /// When the lanes changed, and then when each variable or an earlier one did.
    changed: [u64; MAX_ARITY + 1],
    /// The first element of the row that is loaded, if one is.
    row: Option<usize>,
    slots: Vec<Slot>,
    columns: Vec<Column>,
    frames: Vec<Frame>,
    pending: Vec<NodeId>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(program: &'a Program<'a>) -> Self {
        Self {
            program,
            kernels: Kernels::best(),
            model: 0,
            len: 0,
            inputs: vec![[0; LANES]; program.problem.arity],
            varying: 0,
            assigned: 0,
            clock: 0,
            changed: [0; MAX_ARITY + 1],
            row: None,
            slots: vec![Slot::default(); program.variables.len()],
            columns: Vec::new(),
            frames: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// The lanes in which the formula can hold when `prefix` is followed by the elements from
    /// `first` on. If that assigns every variable, they are those in which it does hold.
    pub(crate) fn row(&mut self, model: usize, prefix: &[Element], first: usize) -> Lanes {
        let lane = prefix.len();
        self.clock += 1;
        let mut kept = 0;
        if (self.model, self.row, self.varying) == (model, Some(first), 1 << lane) {
            let same = prefix
                .iter()
                .zip(&self.inputs)
                .take_while(|(e, input)| **e == input[0]);
            kept = 1 + same.count();
        } else {
            (self.model, self.row) = (model, Some(first));
            (self.varying, self.assigned) = (1 << lane, u32::MAX >> (31 - lane));
            self.len = (self.tables().size - first).min(LANES);
            self.inputs[lane] = std::array::from_fn(|at| (first + at.min(self.len - 1)) as Element);
        }
        self.changed[kept..=lane.max(kept)].fill(self.clock);
        for (input, &element) in self
            .inputs
            .iter_mut()
            .zip(prefix)
            .skip(kept.saturating_sub(1))
        {
            input.fill(element);
        }
        self.evaluate()
    }

    /// The lanes in which the formula holds of `count` tuples, given end to end.
    pub(crate) fn tuples(&mut self, model: usize, tuples: &[Element], count: usize) -> Lanes {
        let arity = self.inputs.len();
        self.clock += 1;
        self.changed[0] = self.clock;
        (self.model, self.row, self.len) = (model, None, count);
        (self.varying, self.assigned) = (u32::MAX, u32::MAX);
        for (place, input) in self.inputs.iter_mut().enumerate() {
            *input = std::array::from_fn(|lane| tuples[lane.min(count - 1) * arity + place]);
        }
        self.evaluate()
    }

    fn tables(&self) -> &'a Model<'a> {
        &self.program.problem.models[self.model]
    }

    fn evaluate(&mut self) -> Lanes {
        let formula = self.program.formula;
        let mut holds = self.enter(formula.root(), kernels::first_lanes(self.len), true);
        while let Some(frame) = self.frames.last_mut() {
            let node = formula.node(frame.id);
            // The lanes that an argument settles: for a conjunction those where it fails.
            match (holds, node) {
                (Some(lanes), Node::And(_)) => frame.open = lanes,
                (Some(lanes), _) => frame.open &= !lanes,
                (None, _) => {}
            }
            if let Some(&argument) = formula
                .args(frame.id)
                .get(frame.next)
                .filter(|_| frame.open != 0)
            {
                frame.next += 1;
                let (open, unknown) = (frame.open, frame.unknown ^ matches!(node, Node::Not(_)));
                holds = self.enter(argument, open, unknown);
            } else {
                let is_or = matches!(node, Node::Or(_));
                holds = Some(if is_or {
                    frame.asked & !frame.open
                } else {
                    frame.open
                });
                self.frames.pop();
            }
        }
        holds.unwrap_or(0)
    }

    /// Those of the `asked` lanes in which an atom holds. A connective gets a frame instead.
    #[inline]
    fn enter(&mut self, id: NodeId, asked: Lanes, unknown: bool) -> Option<Lanes> {
        if !matches!(self.program.formula.node(id), Node::Eq(..) | Node::Rel(..)) {
            self.frames.push(Frame {
                id,
                next: 0,
                asked,
                open: asked,
                unknown,
            });
            return None;
        }
        let slot = self.program.slot(id);
        if self.program.variables[slot] & !self.assigned != 0 {
            return Some(if unknown { asked } else { 0 });
        }
        if !self.is_fresh(id) {
            self.refresh(id);
        }
        Some(self.slots[slot].lanes & asked)
    }

    #[inline]
    fn is_fresh(&self, id: NodeId) -> bool {
        let slot = self.program.slot(id);
        let fixed = self.program.variables[slot] & !self.varying;
        self.slots[slot].time >= self.changed[(u32::BITS - fixed.leading_zeros()) as usize]
    }

    /// Computes an atom, after those of its terms that are out of date.
    fn refresh(&mut self, atom: NodeId) {
        let formula = self.program.formula;
        self.pending.push(atom);
        while let Some(&id) = self.pending.last() {
            match formula.args(id).iter().find(|&&arg| !self.is_fresh(arg)) {
                Some(&stale) => self.pending.push(stale),
                None => {
                    self.compute(id);
                    self.pending.pop();
                }
            }
        }
    }

    fn compute(&mut self, id: NodeId) {
        let slot = self.program.slot(id);
        self.slots[slot].time = self.clock;
        let column = match self.program.formula.node(id) {
            Node::Var(index) => self.inputs[index],
            Node::Op(symbol, args) => self.operation(self.program.symbols[symbol.index()], args),
            Node::Rel(symbol, args) => {
                self.slots[slot].lanes = self.relation(self.program.symbols[symbol.index()], args);
                return;
            }
            Node::Eq(a, b) => {
                self.slots[slot].lanes = self.kernels.equal(self.column(a), self.column(b));
                return;
            }
            Node::Not(_) | Node::And(_) | Node::Or(_) => return,
        };
        match self.slots[slot].column.checked_sub(1) {
            Some(index) => self.columns[index as usize] = column,
            None => {
                self.columns.push(column);
                self.slots[slot].column = self.columns.len() as u32;
            }
        }
    }

    #[inline]
    fn column(&self, term: NodeId) -> &Column {
        &self.columns[self.slots[self.program.slot(term)].column as usize - 1]
    }

    #[inline]
    fn operation(&self, index: usize, args: &[NodeId]) -> Column {
        let (size, table) = (self.tables().size, &self.tables().operations[index]);
        let varies =
            |&term: &NodeId| self.program.variables[self.program.slot(term)] & self.varying != 0;
        let at = |lane: usize| table.apply(size, args.iter().map(|&arg| self.column(arg)[lane]));
        let line = |cells: &'a [Element], of: NodeId| {
            &cells[usize::from(self.column(of)[0]) * size..][..size]
        };
        let mut out = [0; LANES];
        let lanes = &mut out[..self.len];
        match *args {
            _ if !args.iter().any(varies) => lanes.fill(at(0)),
            [a] => self.kernels.look_up(table.cells, self.column(a), lanes),
            [a, b] if !varies(&a) => {
                self.kernels
                    .look_up(line(table.cells, a), self.column(b), lanes)
            }
            [a, b] if !varies(&b) => {
                self.kernels
                    .look_up(line(table.transposed(size), b), self.column(a), lanes);
            }
            [a, b] => self
                .kernels
                .apply(table.cells, size, self.column(a), self.column(b), lanes),
            _ => lanes
                .iter_mut()
                .enumerate()
                .for_each(|(lane, value)| *value = at(lane)),
        }
        out
    }

    fn relation(&self, index: usize, args: &[NodeId]) -> Lanes {
        let tuples = self.tables().relations[index];
        let tuple = &mut [0; MAX_ARITY][..args.len()];
        (0..self.len).fold(0, |lanes, lane| {
            for (entry, &arg) in tuple.iter_mut().zip(args) {
                *entry = self.column(arg)[lane];
            }
            lanes | Lanes::from(tuples.contains(tuple)) << lane
        })
    }
}
