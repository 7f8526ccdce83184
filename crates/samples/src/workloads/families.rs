//! The algebras of the benchmarks.

use std::fmt;

use fastrand::Rng;
use qfdef_ir::limits::MAX_ELEMENTS;
use qfdef_ir::{Element, StructureBuilder};

use crate::concrete::{Concrete, permutation_group};

/// A kind of algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// The lattice of all subsets of a set, with meet `m` and join `j`.
    Boolean,
    /// A random product of cyclic 2-groups, with `mul`, `inv` and `e`.
    Abelian,
    /// A random unary operation.
    Unary,
    /// A random binary operation.
    Magma,
    /// A random binary and a random ternary operation.
    Ternary,
    /// A symmetric group, with `mul`, `inv` and `e`.
    Symmetric,
    /// A chain, with meet `m` and join `j`.
    Chain,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 7] = [
        Self::Boolean,
        Self::Abelian,
        Self::Unary,
        Self::Magma,
        Self::Ternary,
        Self::Symmetric,
        Self::Chain,
    ];

    /// Whether the family has an algebra with this many elements.
    pub fn has_size(self, size: usize) -> bool {
        (1..=MAX_ELEMENTS).contains(&size)
            && match self {
                Self::Boolean | Self::Abelian => size.is_power_of_two(),
                Self::Symmetric => degree(size).is_some(),
                _ => true,
            }
    }

    /// A random member on the elements `0..size`, to which relations can still be added.
    pub fn algebra(self, rng: &mut Rng, size: usize) -> StructureBuilder {
        assert!(self.has_size(size), "no {self} algebra has size {size}");
        let numbers = Concrete::on(0..size);
        let mut any = |arities: &[usize]| random_tables(rng, size, arities);
        match self {
            Self::Boolean => (numbers.with("m", |[a, b]| a & b))
                .with("j", |[a, b]| a | b)
                .builder("A"),
            Self::Chain => (numbers.with("m", |[a, b]| *a.min(b)))
                .with("j", |[a, b]| *a.max(b))
                .builder("A"),
            Self::Unary => any(&[1]),
            Self::Magma => any(&[2]),
            Self::Ternary => any(&[2, 3]),
            Self::Abelian => abelian(rng, size).builder("A"),
            Self::Symmetric => permutation_group(degree(size).unwrap_or(1), |_| true).builder("A"),
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&super::word(self))
    }
}

/// The number whose factorial is `size`.
fn degree(size: usize) -> Option<usize> {
    (1..=7).find(|&degree| (1..=degree).product::<usize>() == size)
}

/// Each cyclic factor is a field of bits in the element's number.
fn abelian(rng: &mut Rng, size: usize) -> Concrete<usize> {
    let mut fields = Vec::new();
    let mut bits = size.ilog2();
    while bits > 0 {
        let width = rng.u32(1..=bits);
        bits -= width;
        fields.push(((1 << width) - 1) << bits);
    }
    let sum = |a: usize, b: usize| fields.iter().map(|f| ((a & f) + (b & f)) & f).sum();
    let negative = |a: usize| fields.iter().map(|f| (a & f).wrapping_neg() & f).sum();
    Concrete::on(0..size)
        .with("mul", |[&a, &b]| sum(a, b))
        .with("inv", |[&a]| negative(a))
        .with("e", |[]| 0)
}

fn random_tables(rng: &mut Rng, size: usize, arities: &[usize]) -> StructureBuilder {
    let mut algebra = StructureBuilder::numbered("A", size, 0).expect("the size was checked");
    for (index, &arity) in arities.iter().enumerate() {
        let cells = algebra
            .table_cells(arity)
            .expect("the table fits the limit");
        let table = (0..cells).map(|_| rng.u16(..size as Element)).collect();
        let added = algebra.operation(format!("f{index}"), arity, table);
        added.expect("the values are in the universe");
    }
    algebra
}
