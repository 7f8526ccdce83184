//! What can be wrong with a `.model` file.

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("expected `NAME ARITY`, `NAME COUNT ARITY` or `NAME(x,y) FORMULA`")]
    Header,
    #[error("`{0}` is no complete element; elements hold no spaces, as in `(0,1)` or `'a'`")]
    BrokenElement(String),
    #[error("the element `{0}` is listed twice")]
    RepeatedElement(String),
    #[error("element `{element}` in {section} is not in the universe")]
    UnknownElement { element: String, section: String },
    #[error("this row of {section} has {found} entries where {expected} are needed")]
    RowLength {
        section: String,
        found: usize,
        expected: usize,
    },
    #[error("the file ends inside {section}, after {found} of {expected} rows")]
    Cut {
        section: String,
        found: usize,
        expected: usize,
    },
    #[error("{section} has only {found} of {expected} rows")]
    TooFewRows {
        section: String,
        found: usize,
        expected: usize,
    },
    #[error("the file ends too soon to hold the {expected} rows of {section}")]
    TooShort { section: String, expected: usize },
    #[error("{section} has more than its {expected} rows")]
    TooManyRows { section: String, expected: usize },
    #[error(
        "{section} lists the arguments `{arguments}` twice, and so has no value for some others"
    )]
    RepeatedRow { section: String, arguments: String },
    #[error("relation `{0}` has arity 0, which the format does not allow; a constant is `{0} 0`")]
    Proposition(String),
    #[error("the decorator `{0}` makes the next relation random, so the file does not fix it")]
    RandomDecorator(String),
    #[error("unknown decorator `{0}`")]
    UnknownDecorator(String),
}
