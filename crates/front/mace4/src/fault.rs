//! What can be wrong with a Mace4 model, beyond what the IR checks.

use thiserror::Error;

#[derive(Debug, Error)]
pub(crate) enum Fault {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("the input ends inside model {model}{}", in_table(table.as_deref()))]
    Cut { model: usize, table: Option<String> },
    #[error("the input ends in the middle of a line, after {0} complete models; it was cut short")]
    CutBetween(usize),
    #[error("the input ends before Mace4 printed a model; the run was cut short")]
    Unfinished,
    #[error("Mace4 found no model ({0})")]
    NoModel(String),
    #[error("Mace4 found models but printed none; run it with set(print_models)")]
    NotPrinted,
    #[error("Mace4 stopped with an error, and found no model: {0}")]
    Fatal(String),
    #[error("this is a theory and not a model; `mace4 -f FILE` searches for its models")]
    Theory,
    #[error("this is the output of Prover9, which holds no model")]
    Prover9,
    #[error(
        "no Mace4 model starts here or anywhere after; expected `interpretation(` or a Mace4 output"
    )]
    NotMace4,
    #[error("this table is outside any `interpretation(`")]
    Orphan,
    #[error("the table of `{0}` has an undefined cell (-), so it is only a partial model")]
    Undefined(String),
    #[error("{value} in the table of `{name}` is outside the universe 0..{}", size - 1)]
    Outside {
        name: String,
        value: usize,
        size: usize,
    },
    #[error("`{name}` is a relation, so its table may hold only 0 and 1, not {value}")]
    NotTruthValue { name: String, value: usize },
    #[error("the table of `{name}` has more than the {expected} entries that are needed")]
    LongTable { name: String, expected: usize },
    #[error("this row of the table of `{name}` does not have {size} entries")]
    RowLength { name: String, size: usize },
    #[error("the rows and columns of `{name}` are not numbered 0 to {} in order", size - 1)]
    Labels { name: String, size: usize },
    #[error("`{0}` is given twice")]
    RepeatedCell(String),
    #[error("`{0}` is not given")]
    MissingCell(String),
    #[error("{0} is not an element of the domain")]
    UnknownElement(String),
    #[error(
        "nothing tells the size of this model; keep its `DOMAIN SIZE` or `Interpretation of size` line"
    )]
    NoSize,
    #[error(
        "the tabular style does not show the arity of `{0}` on one element; give --arity '{0}=N'"
    )]
    UnknownArity(String),
    #[error("the table of `{name}` has {found} entries, which is no power of the size {size}")]
    NoArity {
        name: String,
        found: usize,
        size: usize,
    },
    #[error(
        "the tabular style runs the cells of so large a model together; use the standard style"
    )]
    CellsTouch,
    #[error(
        "the tex style leaves out the tables of arity 3 and up, here of {}; use the Mace4 output \
         or another style",
        .0.join(" and ")
    )]
    Omitted(Vec<String>),
    #[error("the XML is ill-formed: {0}")]
    Xml(#[from] quick_xml::Error),
}

fn in_table(name: Option<&str>) -> String {
    name.map_or(String::new(), |name| format!(", in the table of `{name}`"))
}
