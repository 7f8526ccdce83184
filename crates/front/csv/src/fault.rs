//! What can be wrong with a Cayley table, beyond what the IR checks.

use thiserror::Error;

#[derive(Debug, Error)]
pub(crate) enum Fault {
    #[error("no Cayley table was found; its cells are separated by commas, semicolons or tabs")]
    NoTable,
    #[error("the cell in row {row}, column {column} is empty")]
    EmptyCell { row: String, column: String },
    #[error("`{value}` in row {row}, column {column} is not one of the elements in the header")]
    NotAnElement {
        value: String,
        row: String,
        column: String,
    },
    #[error("`{value}` in row {row}, column {column} is outside the universe {first}..{last}")]
    Outside {
        value: String,
        row: String,
        column: String,
        first: usize,
        last: usize,
    },
    #[error("`{0}` is in the table of a relation, which may hold only 0 and 1, or true and false")]
    NotTruthValue(String),
    #[error("the row label `{0}` is not one of the elements in the header")]
    UnknownRow(String),
    #[error("there are two rows for `{0}`")]
    RepeatedRow(String),
    #[error("the table ends without a row for `{0}`")]
    MissingRow(String),
    #[error("the table is not square: it has {rows} rows of {columns} entries")]
    NotSquare { rows: usize, columns: usize },
    #[error("this row has {found} entries where {expected} are needed")]
    RowLength { found: usize, expected: usize },
    #[error("this row is one more than the table has elements")]
    SurplusRow,
    #[error(
        "the table has no headers and neither 0 nor {0} occurs in it, so it may count from 0 or \
         from 1; give --index-base 0 or --index-base 1"
    )]
    IndexBase(usize),
}
