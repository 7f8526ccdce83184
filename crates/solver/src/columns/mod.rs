//! Evaluates a formula on many tuples at once, a column of values for each term.
//!
//! A connective passes on only the lanes that are still undecided, so a decision tree costs the
//! paths that the tuples take. A term is kept until one of its variables changes.

pub(crate) mod kernels;
mod program;
#[cfg(target_arch = "x86_64")]
mod x86;

use qfdef_ir::Element;
use qfdef_ir::limits::MAX_ARITY;

use self::kernels::{Column, Kernels, LANES, Lanes};
pub(crate) use self::program::Program;
use self::program::{Instruction, Kind};

/// The last values of a term, and when they were computed.
#[derive(Clone)]
struct Term {
    column: Column,
    time: u64,
}

/// The lanes in which an atom last held, and when that was computed.
#[derive(Clone, Default)]
struct Atom {
    lanes: Lanes,
    time: u64,
}

/// A connective whose arguments are being evaluated.
struct Frame<'a> {
    kind: Kind,
    arguments: &'a [u32],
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
    /// The variables that differ from lane to lane, and those that have any value.
    varying: u32,
    assigned: u32,
    clock: u64,
    /// When the model changed, and then when each fixed variable or an earlier one did.
    changed: [u64; MAX_ARITY + 1],
    /// When the varying variables changed, and the first element that a row gave them.
    lanes_changed: u64,
    first: Option<usize>,
    terms: Vec<Term>,
    atoms: Vec<Atom>,
    frames: Vec<Frame<'a>>,
    pending: Vec<&'a Instruction>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(program: &'a Program<'a>) -> Self {
        let (column, time) = ([0; LANES], 0);
        let mut terms = vec![Term { column, time }; program.terms];
        // Variables are never out of date.
        for variable in &mut terms[..program.problem.arity] {
            variable.time = u64::MAX;
        }
        Self {
            program,
            kernels: Kernels::best(),
            model: 0,
            len: 0,
            varying: 0,
            assigned: 0,
            clock: 0,
            changed: [0; MAX_ARITY + 1],
            lanes_changed: 0,
            first: None,
            terms,
            atoms: vec![Atom::default(); program.atoms],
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
        if (self.model, self.varying) == (model, 1 << lane) {
            let pairs = prefix.iter().zip(&self.terms);
            kept = pairs.take_while(|(e, term)| **e == term.column[0]).count();
        } else {
            (self.model, self.first) = (model, None);
            (self.varying, self.assigned) = (1 << lane, u32::MAX >> (31 - lane));
            self.changed[0] = self.clock;
        }
        for (place, &element) in prefix.iter().enumerate().skip(kept) {
            self.terms[place].column = [element; LANES];
            self.changed[place + 1] = self.clock;
        }
        if self.first.replace(first) != Some(first) {
            self.len = (self.program.problem.models[model].size - first).min(LANES);
            self.terms[lane].column = std::array::from_fn(|at| (first + at) as Element);
            self.lanes_changed = self.clock;
        }
        self.evaluate()
    }

    /// The lanes in which the formula holds of `count` tuples, given end to end.
    pub(crate) fn tuples(&mut self, model: usize, tuples: &[Element], count: usize) -> Lanes {
        let arity = self.program.problem.arity;
        self.clock += 1;
        self.changed[0] = self.clock;
        (self.model, self.len) = (model, count);
        (self.varying, self.assigned) = (u32::MAX, u32::MAX);
        for (at, &element) in tuples.iter().enumerate() {
            self.terms[at % arity].column[at / arity] = element;
        }
        self.evaluate()
    }

    fn evaluate(&mut self) -> Lanes {
        let program = self.program;
        let all = kernels::first_lanes(self.len);
        // The root is evaluated as the one argument of a conjunction.
        let mut frame = Frame {
            kind: Kind::And,
            arguments: &program.root,
            asked: all,
            open: all,
            unknown: true,
        };
        loop {
            let holds = match frame.arguments.split_first().filter(|_| frame.open != 0) {
                Some((&next, rest)) => {
                    frame.arguments = rest;
                    let next = program.at(next);
                    if !matches!(next.kind, Kind::Equation | Kind::Relation(_)) {
                        let inner = Frame {
                            kind: next.kind,
                            arguments: program.arguments(next),
                            asked: frame.open,
                            open: frame.open,
                            unknown: frame.unknown ^ (next.kind == Kind::Not),
                        };
                        self.frames.push(std::mem::replace(&mut frame, inner));
                        continue;
                    }
                    self.atom(next, frame.unknown)
                }
                None => {
                    let holds = match frame.kind {
                        Kind::Or => frame.asked & !frame.open,
                        _ => frame.open,
                    };
                    match self.frames.pop() {
                        Some(outer) => frame = outer,
                        None => return holds,
                    }
                    holds
                }
            };
            // A conjunction is settled where an argument fails, and the others where it holds.
            frame.open &= if frame.kind == Kind::And {
                holds
            } else {
                !holds
            };
        }
    }

    #[inline]
    fn atom(&mut self, atom: &'a Instruction, unknown: bool) -> Lanes {
        if atom.variables & !self.assigned != 0 {
            return if unknown { Lanes::MAX } else { 0 };
        }
        let slot = atom.slot as usize;
        if self.atoms[slot].time < self.last_change(atom) {
            self.refresh_arguments(atom);
            let (lanes, time) = (self.compare(atom), self.clock);
            self.atoms[slot] = Atom { lanes, time };
        }
        self.atoms[slot].lanes
    }

    /// When one of the variables of a term or an atom last changed.
    #[inline]
    fn last_change(&self, of: &Instruction) -> u64 {
        let fixed = of.variables & !self.varying;
        let lanes = if fixed == of.variables {
            0
        } else {
            self.lanes_changed
        };
        self.changed[(u32::BITS - fixed.leading_zeros()) as usize].max(lanes)
    }

    fn refresh_arguments(&mut self, atom: &'a Instruction) {
        let (program, mut current) = (self.program, atom);
        loop {
            let mut arguments = program.arguments(current).iter().map(|&at| program.at(at));
            let is_stale =
                |term: &&Instruction| self.terms[term.slot as usize].time < self.last_change(term);
            if let Some(stale) = arguments.find(is_stale) {
                self.pending.push(std::mem::replace(&mut current, stale));
            } else if let Some(user) = self.pending.pop() {
                self.apply(std::mem::replace(&mut current, user));
            } else {
                return;
            }
        }
    }

    /// Computes a term whose arguments are up to date.
    #[inline]
    fn apply(&mut self, term: &Instruction) {
        let Kind::Operation(index) = term.kind else {
            return;
        };
        let (program, kernels) = (self.program, self.kernels);
        let model = &program.problem.models[self.model];
        let (size, table) = (model.size, &model.operations[index as usize]);
        let (earlier, later) = self.terms.split_at_mut(term.slot as usize);
        let Term { column: out, time } = &mut later[0];
        *time = self.clock;

        let arguments = program.arguments(term);
        let column = |at: u32| &earlier[program.at(at).slot as usize].column;
        let value = |lane: usize| table.apply(size, arguments.iter().map(|&at| column(at)[lane]));
        if term.variables & self.varying == 0 {
            *out = [value(0); LANES];
            return;
        }
        let is_fixed = |at: u32| program.at(at).variables & self.varying == 0;
        let line = |cells: &'a [Element], of| &cells[usize::from(column(of)[0]) * size..][..size];
        let out = &mut out[..self.len];
        match *arguments {
            [a] => kernels.look_up(table.cells, column(a), out),
            [a, b] if is_fixed(a) => kernels.look_up(line(table.cells, a), column(b), out),
            [a, b] if is_fixed(b) => {
                kernels.look_up(line(table.transposed(size), b), column(a), out)
            }
            [a, b] => kernels.apply(table.cells, size, column(a), column(b), out),
            _ => out
                .iter_mut()
                .enumerate()
                .for_each(|(lane, out)| *out = value(lane)),
        }
    }

    /// Computes an atom whose arguments are up to date.
    #[inline]
    fn compare(&self, atom: &Instruction) -> Lanes {
        let arguments = self.program.arguments(atom);
        let column = |at: u32| &self.terms[self.program.at(at).slot as usize].column;
        let Kind::Relation(index) = atom.kind else {
            return self
                .kernels
                .equal(column(arguments[0]), column(arguments[1]));
        };
        let tuples = self.program.problem.models[self.model].relations[index as usize];
        let tuple = &mut [0; MAX_ARITY][..arguments.len()];
        let mut holds = |lane: usize| {
            for (entry, &at) in tuple.iter_mut().zip(arguments) {
                *entry = column(at)[lane];
            }
            tuples.contains(tuple)
        };
        if atom.variables & self.varying == 0 {
            return if holds(0) { Lanes::MAX } else { 0 };
        }
        (0..self.len).fold(0, |lanes, lane| lanes | Lanes::from(holds(lane)) << lane)
    }
}
