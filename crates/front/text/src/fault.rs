//! What can be wrong with a text.

use qfdef_logic::MAX_NESTING;
use qfdef_source::Cause;

use crate::VERSION;
use crate::order::MAX_ORDERED;
use crate::product::{MAX_FACTORS, MAX_NAME_BYTES, MAX_TUPLES};
use crate::program::MAX_STEPS;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(
        "expected a statement, such as `elements a b c`, `f(x,y) := ...`, `lattice a < b < c`, \
         `target R`, or the head of a table, `* | a b c`"
    )]
    Statement,
    #[error("this does not fit here; the statement is written like `{0}`")]
    Usage(&'static str),
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    #[error("brackets nest deeper than the limit of {MAX_NESTING}")]
    TooDeep,
    #[error(
        "this is version {0} of the text format, and the newest that this program reads is {VERSION}"
    )]
    Version(String),
    #[error("the elements are not known yet; start with `elements a b c`, a table or a lattice")]
    NoElements,
    #[error("the elements are known already; start another structure with `algebra NAME`")]
    SecondUniverse,
    #[error("write a range with two dots between its ends, as in `0..5`")]
    Ellipsis,
    #[error("this range is empty, or its ends are too large")]
    Range,
    #[error("`{name}` is outside the universe; the elements are: {elements}")]
    UnknownElement { name: String, elements: String },

    #[error(
        "a row of a table holds elements; put a name with one of `, ; : = < > {{ }}` in double quotes"
    )]
    Row,
    #[error("the head of the table must list each element once, and {0}")]
    Columns(String),
    #[error("this row has {found} values where {expected} are needed")]
    RowLength { found: usize, expected: usize },
    #[error("this row has {found} elements before its bar, and the first row has {expected}")]
    Labels { found: usize, expected: usize },
    #[error("the table has this row twice")]
    RepeatedRow,
    #[error("the table of `{name}` ends after {found} of {expected} rows")]
    ShortTable {
        name: String,
        found: usize,
        expected: usize,
    },
    #[error("a table gives an operation; give a relation as tuples, `R := {{(a,b), (b,c)}}`")]
    RelationTable,

    #[error("`{0}` is an element, not a variable; give values one by one in a table")]
    ElementAsVariable(String),
    #[error("`{0}` is declared twice")]
    RepeatedVariable(String),
    #[error("this is no integer arithmetic that is known; put `mod` last, or its part in brackets")]
    Arithmetic,
    #[error("arithmetic needs elements that are whole numbers")]
    NotNumeric,
    #[error("`{0}` is not a variable, a number, a constant or an element")]
    UnknownOperand(String),
    #[error(
        "`{0}` with {1} arguments is no symbol, and none of min, max, abs, gcd, lcm, bitand, bitor, bitxor"
    )]
    UnknownFunction(String, usize),
    #[error("this is a condition, where a value is needed")]
    ConditionForValue,
    #[error("this is a value, where a condition is needed")]
    ValueForCondition,
    #[error("at {arguments} the value is {value}, which is outside the universe")]
    ValueOutside { arguments: String, value: i64 },
    #[error(
        "at {0} there is no value: a division fails, a number passes 2^63, or an argument is no element"
    )]
    Undefined(String),
    #[error("this arithmetic takes more than the limit of {MAX_STEPS} steps")]
    TooManySteps,

    #[error("these pairs belong to no `lattice`, `semilattice` or `order`")]
    StrayChains,
    #[error("expected covering pairs, such as `bot < a < top, bot < b < top`")]
    NoChains,
    #[error(
        "`{0}` is compared with nothing; a comma ends a chain, so write several elements as `{{a, b}} < c`"
    )]
    LoneElement(String),
    #[error("this kind of order names {0} symbols")]
    Naming(usize),
    #[error("an order has more elements than the limit of {MAX_ORDERED}")]
    LargeOrder,
    #[error("the pairs go round in a circle through `{0}`")]
    Cycle(String),
    #[error("`{left}` and `{right}` have no {operation}: {reason}")]
    NoBound {
        left: String,
        right: String,
        operation: &'static str,
        reason: String,
    },

    #[error("no earlier structure is called `{name}`; those at hand are: {known}")]
    UnknownFactor { name: String, known: String },
    #[error("a product has from 1 factor to the limit of {MAX_FACTORS}")]
    FactorCount,
    #[error("the factors `{first}` and `{other}` differ in the symbol `{symbol}`")]
    Signatures {
        first: String,
        other: String,
        symbol: String,
    },
    #[error("the names of the product's elements pass the limit of {MAX_NAME_BYTES} bytes")]
    LongNames,
    #[error("the relation `{0}` of the product has more tuples than the limit of {MAX_TUPLES}")]
    ManyTuples(String),
}

/// A cause, with its offset in the text.
#[derive(Debug)]
pub(crate) struct Located {
    pub(crate) offset: usize,
    pub(crate) cause: Cause,
}

pub(crate) fn at(offset: usize, cause: impl Into<Cause>) -> Located {
    Located {
        offset,
        cause: cause.into(),
    }
}

pub(crate) type Result<T> = std::result::Result<T, Located>;
