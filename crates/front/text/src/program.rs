//! Running arithmetic on every tuple.

use qfdef_ir::limits::{self, MAX_ARITY};
use qfdef_ir::{Element, Structure, StructureBuilder, TupleSetBuilder, next_tuple};
use qfdef_source::Cause;
use rustc_hash::FxHashMap;

use crate::definition::Kind;
use crate::fault::Fault;

/// The most instructions that one definition may run, over all its tuples.
pub(crate) const MAX_STEPS: u64 = 1 << 31;

/// The number that stands for each element: its name if all names are numbers, else its position.
pub(crate) struct Numbering {
    pub(crate) is_numeric: bool,
    numbers: Vec<i64>,
    elements: FxHashMap<i64, Element>,
}

impl Numbering {
    pub(crate) fn new(structure: &Structure) -> Self {
        let parse = |name: &String| {
            name.parse::<i64>()
                .ok()
                .filter(|number| number.to_string() == *name)
        };
        let names: Option<Vec<_>> = structure.elements().iter().map(parse).collect();
        let is_numeric = names.is_some();
        let numbers = names.unwrap_or_else(|| (0..structure.size() as i64).collect());
        Self {
            is_numeric,
            elements: numbers.iter().copied().zip(0..).collect(),
            numbers,
        }
    }

    pub(crate) fn number(&self, element: Element) -> i64 {
        self.numbers[usize::from(element)]
    }

    fn element(&self, number: i64) -> Option<Element> {
        self.elements.get(&number).copied()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Binary {
    Plus,
    Minus,
    Times,
    /// A division that must come out even.
    Over,
    Div,
    Mod,
    Power,
    Min,
    Max,
    Gcd,
    Lcm,
    BitAnd,
    BitOr,
    BitXor,
    Equal,
    Different,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Divides,
    And,
    Or,
}

impl Binary {
    pub(crate) fn spelled(text: &str) -> Option<Self> {
        Some(match text {
            "+" => Self::Plus,
            "-" | "−" => Self::Minus,
            "*" | "·" => Self::Times,
            "/" => Self::Over,
            "div" => Self::Div,
            "mod" | "%" => Self::Mod,
            "min" => Self::Min,
            "max" => Self::Max,
            "gcd" => Self::Gcd,
            "lcm" => Self::Lcm,
            "bitand" => Self::BitAnd,
            "bitor" => Self::BitOr,
            "bitxor" => Self::BitXor,
            "=" | "==" | "≡" => Self::Equal,
            "!=" | "≠" => Self::Different,
            "<" => Self::Less,
            "<=" | "≤" => Self::AtMost,
            ">" => Self::Greater,
            ">=" | "≥" => Self::AtLeast,
            "divides" => Self::Divides,
            "and" => Self::And,
            "or" => Self::Or,
            _ => return None,
        })
    }

    /// Truth is 1. `None` is no value, which a connective ignores if its left side settles it.
    fn apply(self, left: i64, right: Option<i64>) -> Option<i64> {
        if let (Self::And, 0) | (Self::Or, 1) = (self, left) {
            return Some(left);
        }
        let right = right?;
        match self {
            Self::Plus => left.checked_add(right),
            Self::Minus => left.checked_sub(right),
            Self::Times => left.checked_mul(right),
            Self::Over => left
                .checked_div(right)
                .filter(|quotient| quotient * right == left),
            Self::Div => left.checked_div_euclid(right),
            Self::Mod => left.checked_rem_euclid(right),
            Self::Power => left.checked_pow(right.try_into().ok()?),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
            Self::Gcd => gcd(left, right),
            Self::Lcm => (left / gcd(left, right)?.max(1))
                .checked_mul(right)?
                .checked_abs(),
            Self::BitAnd => Some(left & right),
            Self::BitOr => Some(left | right),
            Self::BitXor => Some(left ^ right),
            Self::Equal => Some((left == right).into()),
            Self::Different => Some((left != right).into()),
            Self::Less => Some((left < right).into()),
            Self::AtMost => Some((left <= right).into()),
            Self::Greater => Some((left > right).into()),
            Self::AtLeast => Some((left >= right).into()),
            Self::Divides => Some(
                right
                    .unsigned_abs()
                    .is_multiple_of(left.unsigned_abs())
                    .into(),
            ),
            Self::And | Self::Or => Some(right),
        }
    }
}

fn gcd(left: i64, right: i64) -> Option<i64> {
    let (mut left, mut right) = (left.unsigned_abs(), right.unsigned_abs());
    while right != 0 {
        (left, right) = (right, left % right);
    }
    left.try_into().ok()
}

/// Each takes its arguments from a stack, and leaves one value.
#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    Number(i64),
    Variable(usize),
    Binary(Binary),
    Absolute,
    /// The second of three values if the first is true, else the third.
    Choose,
    /// A symbol of the structure, by its position.
    Operation(usize),
    Relation(usize),
}

pub(crate) struct Program {
    pub(crate) code: Vec<Instruction>,
    pub(crate) numbering: Numbering,
    pub(crate) arity: usize,
    pub(crate) kind: Kind,
}

impl Program {
    /// Adds the operation or the relation that the program computes.
    pub(crate) fn add_to(&self, builder: &mut StructureBuilder, name: &str) -> Result<(), Cause> {
        let structure = builder.current();
        limits::check_arity(self.arity)?;
        if self.kind == Kind::Relation {
            let mut tuples = TupleSetBuilder::new(structure.size(), self.arity)?;
            self.for_each(structure, |tuple, truth| {
                if truth == 1 {
                    Ok(tuples.insert(tuple)?)
                } else {
                    Ok(())
                }
            })?;
            builder.relation(name, tuples.build())?;
            return Ok(());
        }
        builder.table_cells(self.arity)?;
        let mut table = Vec::new();
        self.for_each(structure, |tuple, value| {
            let outside = || Fault::ValueOutside {
                arguments: describe(tuple, structure),
                value,
            };
            table.push(self.numbering.element(value).ok_or_else(outside)?);
            Ok(())
        })?;
        builder.operation(name, self.arity, table)?;
        Ok(())
    }

    fn for_each(
        &self,
        structure: &Structure,
        mut visit: impl FnMut(&[Element], i64) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        let tuples = limits::tuple_count(structure.size(), self.arity).unwrap_or(u64::MAX);
        if tuples.saturating_mul(self.code.len() as u64) > MAX_STEPS {
            return Err(Fault::TooManySteps.into());
        }
        let (mut tuple, mut stack) = (vec![0; self.arity], Vec::new());
        loop {
            let value = self.run(&tuple, structure, &mut stack);
            visit(
                &tuple,
                value.ok_or_else(|| Fault::Undefined(describe(&tuple, structure)))?,
            )?;
            if !next_tuple(&mut tuple, structure.size()) {
                return Ok(());
            }
        }
    }

    fn run(
        &self,
        tuple: &[Element],
        structure: &Structure,
        stack: &mut Vec<Option<i64>>,
    ) -> Option<i64> {
        let mut arguments = [0; MAX_ARITY];
        for &instruction in &self.code {
            let mut pop = || stack.pop().flatten();
            let value = match instruction {
                Instruction::Number(number) => Some(number),
                Instruction::Variable(place) => Some(self.numbering.number(tuple[place])),
                Instruction::Binary(binary) => {
                    let right = pop();
                    pop().and_then(|left| binary.apply(left, right))
                }
                Instruction::Absolute => pop().and_then(i64::checked_abs),
                Instruction::Choose => {
                    let (otherwise, then) = (pop(), pop());
                    pop().and_then(|truth| if truth == 1 { then } else { otherwise })
                }
                Instruction::Operation(position) => {
                    let operation = &structure.operations()[position];
                    let arguments = self.take(stack, &mut arguments[..operation.arity()]);
                    arguments.map(|arguments| self.numbering.number(operation.apply(arguments)))
                }
                Instruction::Relation(position) => {
                    let relation = &structure.relations()[position];
                    let arguments = self.take(stack, &mut arguments[..relation.arity()]);
                    arguments.map(|arguments| relation.tuples().contains(arguments).into())
                }
            };
            stack.push(value);
        }
        stack.pop().flatten()
    }

    /// Moves the top of the stack to `arguments`, if all of it are elements.
    fn take<'a>(
        &self,
        stack: &mut Vec<Option<i64>>,
        arguments: &'a mut [Element],
    ) -> Option<&'a [Element]> {
        let values = stack.drain(stack.len() - arguments.len()..);
        for (argument, value) in arguments.iter_mut().zip(values) {
            *argument = self.numbering.element(value?)?;
        }
        Some(arguments)
    }
}

fn describe(tuple: &[Element], structure: &Structure) -> String {
    let names: Vec<_> = tuple
        .iter()
        .map(|&entry| structure.elements()[usize::from(entry)].as_str())
        .collect();
    format!("({})", names.join(", "))
}
