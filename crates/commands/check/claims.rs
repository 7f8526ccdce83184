//! The reading end of `qfcheck`: each saved result, put to its structures again.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::anyhow;
use qfdef::{Answer, QuestionError, RequestError, Saved, Structure, Task};

use crate::answers::subject;
use crate::input::{self, Input};
use crate::stream::{Closed, Item, Job, Sender};

/// A saved result.
pub(super) struct Claim {
    /// Where it stands and what it is about, to begin a message with.
    pub(super) label: String,
    /// The question and its answer, or why the result is wrong on its face.
    pub(super) content: Result<(Task, Answer), String>,
    /// See [`Saved::reworded`].
    pub(super) reworded: Option<String>,
}

impl Job for Claim {
    fn tuples(&self) -> u64 {
        self.content.as_ref().map_or(0, |(task, _)| task.tuples())
    }
}

pub(super) fn open(path: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
    if input::is_stdin(path) {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|e| anyhow!("{}: cannot read it: {e}", path.display()))?;
    Ok(Box::new(file))
}

/// Structures are kept once read, since the results of several shards may come in any order.
pub(super) fn read(
    mut input: Input,
    file: &str,
    results: impl Read + Send + 'static,
    sender: &Sender<Claim>,
) -> Result<(), Closed> {
    let mut structures = Vec::new();
    for saved in qfdef::read_results(file, results) {
        let saved = match saved {
            Ok(saved) => saved,
            Err(error) => return sender.error(error),
        };
        let last = saved
            .statement
            .structures
            .iter()
            .copied()
            .max()
            .unwrap_or(0);
        while structures.len() <= last
            && let Some((_, structure)) = input.next(|_| true, sender)?
        {
            structures.push(structure);
        }
        if structures.is_empty() {
            return Ok(());
        }
        let (line, bytes) = (saved.line, weight(&saved));
        match claim(saved, file, &structures) {
            Ok(claim) => sender.send(Item::Work(claim), bytes)?,
            Err(error) => sender.error(anyhow!("{file}:{line}: {error}"))?,
        }
    }
    // A fault in the rest of the structures is an error too.
    input.next(|_| false, sender).map(drop)
}

fn claim(saved: Saved, file: &str, structures: &[Structure]) -> Result<Claim, RequestError> {
    let label = format!("{file}:{}: {}", saved.line, subject(&saved.statement));
    let content = match (Task::restate(saved.statement, structures), saved.answer) {
        (Err(RequestError::Question(circle @ QuestionError::TargetInLanguage { .. })), _) => {
            Err(circle.to_string())
        }
        (Err(error), _) => return Err(error),
        (Ok(_), Err(malformed)) => Err(malformed.to_string()),
        (Ok(task), Ok(answer)) => Ok((task, answer)),
    };
    let reworded = saved.reworded;
    Ok(Claim {
        label,
        content,
        reworded,
    })
}

fn weight(saved: &Saved) -> u64 {
    const BYTES_OF_A_NODE: u64 = 24;
    match &saved.answer {
        Ok(Answer::Definable {
            formula: Some(formula),
            ..
        }) => formula.ids().len() as u64 * BYTES_OF_A_NODE,
        _ => 0,
    }
}
