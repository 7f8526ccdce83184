//! The choices that a user can make in reading and writing.

use crate::Encoding;

/// What settles an ambiguous input. A format ignores the options that it has no use for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--index-base`: the number of the first element, in tables that do not say.
    pub index_base: Option<IndexBase>,
    /// `--ternary` or `--separate`: what a list of n tables of size n is.
    pub stacking: Option<Stacking>,
    /// `--relation`: symbols whose tables of zeros and ones are relations.
    pub relations: Vec<String>,
    /// `--function`: symbols whose tables of zeros and ones are operations.
    pub functions: Vec<String>,
    /// `--arity`: the arities of symbols whose tables do not show them.
    pub arities: Vec<(String, usize)>,
    /// `--strip`: characters to delete from a LOOPS file.
    pub strip: String,
    /// `--encoding`: the encoding of an input without a byte-order mark.
    pub encoding: Option<Encoding>,
}

/// The number by which a table refers to its first element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexBase {
    /// Elements are 0 to n - 1.
    Zero,
    /// Elements are 1 to n.
    One,
}

impl IndexBase {
    /// 0 or 1.
    pub fn first(self) -> usize {
        self as usize
    }
}

/// The two readings of a list of n tables of size n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacking {
    /// One ternary operation.
    Ternary,
    /// n structures.
    Separate,
}

/// How to write a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// `--style`: one of the format's [styles](crate::Format::styles).
    pub style: Option<String>,
}
