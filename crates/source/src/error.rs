//! Why an input could not be read, and where.

use std::error::Error;
use std::sync::Arc;
use std::{fmt, io};

use crate::limits::{
    GZIP_ALLOWANCE, GZIP_LINE_ALLOWANCE, MAX_GZIP_LINE_RATIO, MAX_GZIP_RATIO, MAX_HELD_BYTES,
};

/// The most characters shown on either side of a fault.
const CONTEXT: usize = 60;
/// Bytes that are sure to hold more characters than that.
pub(crate) const CONTEXT_BYTES: usize = 4 * (CONTEXT + 1);

/// What is wrong with an input: an [`InputError`], a [`StructureError`](qfdef_ir::StructureError)
/// or a format's own error type.
pub type Cause = Box<dyn Error + Send + Sync>;

/// A fault that an input in any format can have.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum InputError {
    #[error("cannot read it: {0}")]
    Io(Arc<io::Error>),
    #[error("the gzip data is cut short")]
    GzipCut,
    #[error("the gzip data is damaged: {reason}")]
    GzipDamaged { reason: String },
    #[error(
        "the decompressed size is over the limit of {} MiB plus {MAX_GZIP_RATIO} times the \
         compressed size; if the file is sound, decompress it first",
        GZIP_ALLOWANCE >> 20
    )]
    GzipTooLarge,
    #[error(
        "the decompressed size is over the limit of {GZIP_LINE_ALLOWANCE} lines plus \
         {MAX_GZIP_LINE_RATIO} for each compressed byte; if the file is sound, decompress it first"
    )]
    GzipTooManyLines,
    #[error("the text to be held at once is over the size limit of {} MiB", MAX_HELD_BYTES >> 20)]
    TooLong,
    #[error("the input is {kind}")]
    Foreign { kind: &'static str },
    #[error("the input has a zero byte, so it is binary data and not text")]
    Binary,
    #[error("these bytes are not valid {encoding}; --encoding names the input's encoding")]
    Malformed { encoding: &'static str },
    #[error("unknown encoding `{label}`; try utf-8, utf-16le, latin1, windows-1250 or the like")]
    UnknownEncoding { label: String },
    #[error("the input is empty")]
    Empty,
    #[error("the input holds no structure")]
    NoStructure,
    #[error("cannot tell the format from the content; name one of: {}", known.join(", "))]
    UnknownFormat { known: Vec<&'static str> },
}

impl InputError {
    /// Whether the fault lies just where the text stops.
    pub(crate) fn lies_in_text(&self) -> bool {
        matches!(self, Self::Binary | Self::Malformed { .. })
    }
}

impl From<io::Error> for InputError {
    fn from(error: io::Error) -> Self {
        Self::Io(Arc::new(error))
    }
}

/// A place in a text. Both numbers count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A fault in an input. It displays as `file:line:column: cause`, then the line and a caret.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    file: String,
    cause: Arc<dyn Error + Send + Sync>,
    excerpt: Option<Excerpt>,
}

/// The line of a fault, split at the fault.
#[derive(Clone, Debug)]
struct Excerpt {
    position: Position,
    before: String,
    after: String,
}

impl ReadError {
    pub(crate) fn new(file: impl Into<String>, cause: impl Into<Cause>) -> Self {
        Self(Box::new(Details {
            file: file.into(),
            cause: cause.into().into(),
            excerpt: None,
        }))
    }

    /// Places the error between two pieces of text.
    pub(crate) fn located(mut self, position: Position, before: &str, after: &str) -> Self {
        self.0.excerpt = Some(Excerpt {
            position,
            before: clipped(before.chars().rev()).iter().rev().collect(),
            after: clipped(after.chars()).iter().collect(),
        });
        self
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// Where the fault lies, unless it is in the input as a whole.
    pub fn position(&self) -> Option<Position> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.position)
    }

    /// The fault without its place. Downcast it to tell one [`Cause`] from another.
    pub fn fault(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            file,
            cause,
            excerpt,
        } = &*self.0;
        let cause = printable(&cause.to_string());
        let Some(Excerpt {
            position,
            before,
            after,
        }) = excerpt
        else {
            return write!(f, "{file}: {cause}");
        };
        let Position { line, column } = position;
        let margin = " ".repeat(line.to_string().len());
        let indent = " ".repeat(before.chars().count());
        writeln!(f, "{file}:{line}:{column}: {cause}")?;
        write!(
            f,
            "{margin} |\n{line} | {before}{after}\n{margin} | {indent}^"
        )
    }
}

impl Error for ReadError {}

/// The characters up to a line end, or the first few and an ellipsis.
fn clipped(characters: impl Iterator<Item = char>) -> Vec<char> {
    let line = characters.take_while(|&c| c != '\n');
    let mut shown: Vec<char> = line.take(CONTEXT + 1).map(visible).collect();
    if shown.len() > CONTEXT {
        shown.splice(CONTEXT.., ['.'; 3]);
    }
    shown
}

/// Messages quote the input, which must not be able to steer a terminal.
pub(crate) fn printable(message: &str) -> String {
    let keep_lines = |c| if c == '\n' { c } else { visible(c) };
    message.chars().map(keep_lines).collect()
}

fn visible(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
