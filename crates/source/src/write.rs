//! What a format's writer does, and how it refuses.

use std::io::{self, Write};

use qfdef_ir::Structure;

use crate::Note;

/// Writes one file, a structure at a time. Every call must be given the same buffered output.
pub trait Writer: Send {
    /// Writes a structure, and says what was renamed or left out. A refusal writes nothing.
    fn write(
        &mut self,
        structure: &Structure,
        out: &mut dyn Write,
    ) -> Result<Vec<Note>, WriteError>;

    /// Writes whatever ends the file.
    fn finish(&mut self, _out: &mut dyn Write) -> Result<(), WriteError> {
        Ok(())
    }
}

/// Why a structure was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format has no way to say something that the structure has.
    #[error("{format} cannot hold {what}; {advice}")]
    CannotHold {
        /// The format, as a sentence would name it.
        format: &'static str,
        /// The thing, such as "the relation `le`".
        what: String,
        /// What the user can do about it.
        advice: String,
    },
    /// The format is not written in the style asked for.
    #[error("{format} has no style `{style}`; {}", choices(known))]
    UnknownStyle {
        /// The name of the format.
        format: &'static str,
        /// The style asked for.
        style: String,
        /// The styles there are.
        known: &'static [&'static str],
    },
}

impl WriteError {
    /// A refusal that reads "`format` cannot hold `what`; `advice`".
    pub fn cannot_hold(
        format: &'static str,
        what: impl Into<String>,
        advice: impl Into<String>,
    ) -> Self {
        let (what, advice) = (what.into(), advice.into());
        Self::CannotHold {
            format,
            what,
            advice,
        }
    }
}

fn choices(styles: &[&str]) -> String {
    match styles {
        [] => "it is written in one way only".to_owned(),
        _ => format!("its styles are: {}", styles.join(", ")),
    }
}

/// The notes of a format that has no way to mark targets, auxiliary symbols or numerals.
pub fn lost_marks(format: &str, structure: &Structure) -> Vec<Note> {
    let numerals: Vec<String> = structure
        .numerals()
        .iter()
        .map(ToString::to_string)
        .collect();
    let marks = [
        ("which symbols are targets", structure.targets()),
        ("which symbols are auxiliary", structure.auxiliary()),
        ("which numerals a theory used", &numerals[..]),
    ];
    let lost = marks.into_iter().filter(|(_, names)| !names.is_empty());
    lost.map(|(mark, names)| {
        Note::new(format!(
            "{format} cannot record {mark}: {}",
            names.join(", ")
        ))
    })
    .collect()
}
