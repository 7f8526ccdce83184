//! `qfcheck`: saved results in, findings or an exported document out.

mod claims;
mod flags;
mod text;

use std::io::{self, Write};

use anyhow::{anyhow, ensure};
use qfdef::{Answer, Budget, Exhausted, Outcome, RequestError};

use crate::answers::{Answers, Exported, Exporter};
use crate::console::{Console, Status, counted, printable, written};
use crate::input::{self, Input};
use crate::output::{self, Stdout};
use crate::stream::{self, Sink};

use claims::Claim;
use flags::CheckFlags;

pub(crate) fn run(flags: CheckFlags, console: &mut Console) -> anyhow::Result<Status> {
    let [structures, results] = flags.files();
    ensure!(
        !(input::is_stdin(&structures) && input::is_stdin(&results)),
        "the structures and the results cannot both come from standard input"
    );
    let input = Input::new(flags.reading.reader(flags.from), &[structures]);
    let (name, results) = (input::name_of(&results), claims::open(&results)?);
    let claims = stream::spawn_reader(move |sender| claims::read(input, &name, results, sender))?;
    let resources = flags.resources.start()?;
    let checker = Checker {
        exporter: flags.format.map(|format| flags.exporting.exporter(format)),
        skips_check: flags.no_check,
    };
    let mut sink = Findings {
        out: match &checker.exporter {
            Some(exporter) => Out::Document(exporter.open()),
            None => Out::Lines(output::stdout()),
        },
        tally: Tally::default(),
    };
    let work = |claim, budget: &Budget| checker.examine(claim, budget);
    let pumped = stream::pump(&claims, &resources, work, &mut sink, console);
    let Findings { out, tally } = sink;
    console.bar.clear();
    if let Err(error) = pumped.and_then(|()| out.finish()) {
        return written(Err(error)).map(|()| tally.status());
    }
    if tally.results() > 1 && checker.exporter.is_none() {
        console.summary(&tally);
    }
    Ok(resources.ending(tally.status(), console))
}

struct Checker {
    exporter: Option<Exporter>,
    skips_check: bool,
}

enum Finding {
    /// With what was shown.
    Holds(&'static str),
    Fails(String),
    Unchecked(String),
}

struct Done {
    label: String,
    finding: Finding,
    exported: Option<Exported>,
}

impl Checker {
    /// Wrong evidence is exported too, so that an outside tool can be seen to refute it.
    fn examine(&self, claim: Claim, budget: &Budget) -> anyhow::Result<Option<Done>> {
        let Claim {
            label,
            content,
            reworded,
        } = claim;
        let (finding, exported) =
            match content.map(|(task, answer)| (task.question(budget), answer)) {
                Err(why) => (Finding::Fails(why), None),
                Ok((Err(RequestError::Limit(limit)), _)) => {
                    (Finding::Unchecked(limit.to_string()), None)
                }
                Ok((Err(error), _)) => return Err(anyhow!("{label}: {error}")),
                Ok((Ok(question), answer)) => {
                    let outcome = match self.skips_check {
                        true => Outcome::Holds,
                        false => qfdef::check(&question, &answer, budget),
                    };
                    let finding = match outcome {
                        Outcome::Holds => match reworded.filter(|_| !self.skips_check) {
                            Some(definition) => text::check(&definition, &question, budget),
                            None => Finding::Holds(shown_by(&answer)),
                        },
                        Outcome::Fails(fault) => Finding::Fails(fault.to_string()),
                        Outcome::Unchecked(why) => Finding::Unchecked(why.to_string()),
                    };
                    let export = |exporter: &Exporter| exporter.export(question, answer);
                    (finding, self.exporter.as_ref().map(export))
                }
            };
        let is_cut_short =
            matches!(finding, Finding::Unchecked(_)) && budget.check() == Err(Exhausted::Cancelled);
        Ok((!is_cut_short).then_some(Done {
            label,
            finding,
            exported,
        }))
    }
}

fn shown_by(answer: &Answer) -> &'static str {
    match answer {
        Answer::Definable { shortest: true, .. } => {
            "the formula defines it (that none is shorter is not checked)"
        }
        Answer::Definable { .. } => "the formula defines it",
        _ => "the counterexample shows that it is not definable",
    }
}

enum Out {
    Lines(Stdout),
    Document(Answers),
}

impl Out {
    fn finish(self) -> io::Result<()> {
        match self {
            Self::Lines(mut out) => out.flush(),
            Self::Document(answers) => answers.finish(),
        }
    }
}

struct Findings {
    out: Out,
    tally: Tally,
}

impl Sink<Done> for Findings {
    fn accept(&mut self, done: Done, console: &mut Console) -> io::Result<()> {
        let (count, word, detail) = match &done.finding {
            Finding::Holds(shown) => (&mut self.tally.hold, "holds", *shown),
            Finding::Fails(why) => (&mut self.tally.fail, "fails", why.as_str()),
            Finding::Unchecked(why) => (&mut self.tally.unchecked, "not checked", why.as_str()),
        };
        *count += 1;
        let line = printable(&format!("{}: {word}: {detail}", done.label));
        let answers = match &mut self.out {
            Out::Lines(out) => return writeln!(out, "{line}"),
            Out::Document(answers) => answers,
        };
        if !matches!(done.finding, Finding::Holds(_)) {
            console.remark(line);
        }
        if let Some(exported) = done.exported
            && let Some(refusal) = answers.push(exported, console)?
        {
            let message = anyhow!("{}: not exported: {refusal}", done.label);
            match done.finding {
                Finding::Fails(_) => console.remark(message),
                _ => console.error(&message),
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        match &mut self.out {
            Out::Lines(out) => out.flush(),
            Out::Document(answers) => answers.flush(),
        }
    }

    fn progress(&self) -> String {
        format!("{} done", counted(self.tally.results(), "result"))
    }
}

/// The count of each finding.
#[derive(Default)]
struct Tally {
    hold: u64,
    fail: u64,
    unchecked: u64,
}

impl Tally {
    fn results(&self) -> u64 {
        self.hold + self.fail + self.unchecked
    }

    fn status(&self) -> Status {
        match (self.fail, self.unchecked) {
            (0, 0) => Status::Yes,
            (0, _) => Status::Unknown,
            _ => Status::No,
        }
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let results = counted(self.results(), "result");
        let Self {
            hold,
            fail,
            unchecked,
        } = self;
        write!(
            f,
            "{results}: {hold} held, {fail} failed, {unchecked} not checked"
        )
    }
}
