//! `qfdecide`: questions in, answers out.

mod flags;
mod pose;

use std::io;

use anyhow::anyhow;
use qfdef::{Answer, Budget, Exhausted, Options, Question, Task};

use crate::answers::{Answers, Exported, Exporter, place};
use crate::console::{Console, Status, counted, written};
use crate::input::Input;
use crate::stream::{self, Sink};

use flags::DecideFlags;
use pose::{Asked, Poser};

pub(crate) fn run(flags: DecideFlags, console: &mut Console) -> anyhow::Result<Status> {
    flags.validate()?;
    let poser = Poser {
        request: flags.question.request()?,
        is_class: flags.question.class,
        types: flags.question.types,
        shard: flags.shard,
    };
    let input = Input::new(flags.reading.reader(flags.from), &flags.files);
    let questions = stream::spawn_reader(move |sender| poser.read(input, sender))?;
    let resources = flags.resources.start()?;
    let (options, exporter) = (
        flags.method.options(),
        flags.exporting.exporter(flags.format),
    );
    let work = |asked, budget: &Budget| match asked {
        Asked::Decide(task) => decide(task, &options, &exporter, budget),
        Asked::Types(question) => Ok(list_types(&question, &exporter, budget)),
    };
    let mut sink = Decided {
        answers: exporter.open(),
        tally: Tally::default(),
    };
    let pumped = stream::pump(&questions, &resources, work, &mut sink, console);
    let Decided { answers, tally } = sink;
    console.bar.clear();
    if let Err(error) = pumped.and_then(|()| answers.finish()) {
        return written(Err(error)).map(|()| tally.status());
    }
    if tally.structures > 1 && flags.question.types.is_none() {
        console.summary(&tally);
    }
    Ok(resources.ending(tally.status(), console))
}

/// What became of one question.
struct Done {
    /// The position of its first structure.
    position: usize,
    status: Status,
    /// The answer, or why there is none to write.
    exported: Result<Exported, String>,
}

fn decide(
    task: Task,
    options: &Options,
    exporter: &Exporter,
    budget: &Budget,
) -> anyhow::Result<Option<Done>> {
    let (question, answer) = task
        .decide(options, budget)
        .map_err(|error| anyhow!("{}: {error}", place(task.statement())))?;
    let status = match answer {
        Answer::Definable { .. } => Status::Yes,
        Answer::NotDefinable(_) => Status::No,
        Answer::Unknown { .. } if budget.check() == Err(Exhausted::Cancelled) => return Ok(None),
        Answer::Unknown { .. } => Status::Unknown,
    };
    Ok(Some(Done {
        position: question.statement().structures[0],
        status,
        exported: Ok(exporter.export(question, answer)),
    }))
}

fn list_types(question: &Question, exporter: &Exporter, budget: &Budget) -> Option<Done> {
    let Exporter { backend, options } = exporter;
    let (status, exported) = match qfdef::isomorphism_types(question, budget) {
        Ok(types) => {
            let prepared = backend.prepare_types(options, question, &types);
            (Status::Yes, Ok(prepared.into()))
        }
        Err(Exhausted::Cancelled) => return None,
        Err(limit) => {
            let why = format!(
                "the types of {} are unknown: {limit}",
                place(question.statement())
            );
            (Status::Unknown, Err(why))
        }
    };
    Some(Done {
        position: question.statement().structures[0],
        status,
        exported,
    })
}

struct Decided {
    answers: Answers,
    tally: Tally,
}

impl Sink<Done> for Decided {
    fn accept(&mut self, done: Done, console: &mut Console) -> io::Result<()> {
        self.tally.count(&done);
        match done.exported {
            Err(why) => console.remark(why),
            Ok(exported) => {
                if let Some(refusal) = self.answers.push(exported, console)? {
                    console.error(&anyhow!("structure {}: {refusal}", done.position));
                }
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.answers.flush()
    }

    fn progress(&self) -> String {
        format!("{} answered", counted(self.tally.questions(), "question"))
    }
}

/// The count of each verdict.
#[derive(Default)]
struct Tally {
    structures: u64,
    last_position: Option<usize>,
    definable: u64,
    not_definable: u64,
    unknown: u64,
}

impl Tally {
    fn count(&mut self, done: &Done) {
        let is_new = self.last_position.replace(done.position) != Some(done.position);
        self.structures += u64::from(is_new);
        match done.status {
            Status::Yes => self.definable += 1,
            Status::No => self.not_definable += 1,
            _ => self.unknown += 1,
        }
    }

    fn questions(&self) -> u64 {
        self.definable + self.not_definable + self.unknown
    }

    fn status(&self) -> Status {
        match (self.unknown, self.not_definable) {
            (0, 0) => Status::Yes,
            (0, _) => Status::No,
            _ => Status::Unknown,
        }
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} on {}: {} definable, {} not definable, {} unknown",
            counted(self.questions(), "question"),
            counted(self.structures, "structure"),
            self.definable,
            self.not_definable,
            self.unknown
        )
    }
}
