//! The reading end of `qfdecide`: structures in, questions out.

use qfdef::{Element, Question, Request, RequestError, Structure, Task};

use crate::flags::values::Shard;
use crate::input::{self, Input};
use crate::stream::{Closed, Item, Job, Sender};

pub(super) enum Asked {
    Decide(Task),
    Types(Question),
}

impl Job for Asked {
    fn tuples(&self) -> u64 {
        match self {
            Self::Decide(task) => task.tuples(),
            Self::Types(question) => {
                let sizes = question.members().iter().map(|m| m.structure.size() as u64);
                let tuples = sizes.map(|size| size.saturating_pow(question.arity() as u32));
                tuples.fold(0, u64::saturating_add)
            }
        }
    }
}

pub(super) struct Poser {
    pub(super) request: Request,
    pub(super) is_class: bool,
    pub(super) types: Option<usize>,
    pub(super) shard: Option<Shard>,
}

impl Poser {
    pub(super) fn read(&self, mut input: Input, sender: &Sender<Asked>) -> Result<(), Closed> {
        let is_wanted = |position| self.shard.is_none_or(|shard| shard.contains(position));
        let mut class = Vec::new();
        while let Some((position, structure)) = input.next(is_wanted, sender)? {
            self.hints(&structure)
                .try_for_each(|hint| sender.note(hint))?;
            let bytes = input::weight(&structure);
            if self.is_class {
                class.push((position, structure));
                continue;
            }
            match self.pose([(position, structure)]) {
                Ok(questions) => send(questions, bytes, sender)?,
                Err(error) => sender.error(input.blame(position, error))?,
            }
        }
        if class.is_empty() {
            return Ok(());
        }
        match self.pose(class) {
            Ok(questions) => send(questions, 0, sender),
            Err(error) => sender.error(error),
        }
    }

    fn pose(
        &self,
        members: impl IntoIterator<Item = (usize, Structure)>,
    ) -> Result<Vec<Asked>, RequestError> {
        Ok(match self.types {
            Some(arity) => vec![Asked::Types(self.request.pose_types(members, arity)?)],
            None => Vec::from_iter(self.request.pose(members)?.into_iter().map(Asked::Decide)),
        })
    }

    /// What may surprise the user in the questions about this structure.
    fn hints(&self, structure: &Structure) -> impl Iterator<Item = String> {
        let definitions = self
            .request
            .targets
            .iter()
            .filter(|t| t.definition().is_some());
        let hidden = definitions.filter_map(|target| structure.relation(target.name()));
        let hidden = hidden.map(|relation| {
            let name = relation.name();
            format!("the target `{name}` takes the place of the input's relation of that name")
        });
        hidden.chain(self.numerals_hint(structure))
    }

    fn numerals_hint(&self, structure: &Structure) -> Option<String> {
        let name = |&numeral: &Element| structure.elements()[usize::from(numeral)].as_str();
        let is_added = |name: &str| self.request.constants.iter().any(|(_, e)| e == name);
        let numerals = structure.numerals().iter().map(name);
        let missing = Vec::from_iter(numerals.filter(|name| !is_added(name)));
        let flags = missing.iter().map(|&numeral| match numeral {
            "0" => "--constant zero=0".to_owned(),
            "1" => "--constant one=1".to_owned(),
            _ => format!("--constant n{numeral}={numeral}"),
        });
        let (numerals, them) = match missing.len() {
            0 => return None,
            1 => ("numeral", "it"),
            _ => ("numerals", "them"),
        };
        Some(format!(
            "the theory used the {numerals} {}, for which Mace4 prints no constant; to let \
             formulas use {them}, add {}",
            missing.join(", "),
            Vec::from_iter(flags).join(" ")
        ))
    }
}

/// The questions share their structure, so its memory counts once.
fn send(questions: Vec<Asked>, bytes: u64, sender: &Sender<Asked>) -> Result<(), Closed> {
    let share = bytes.div_ceil(questions.len().max(1) as u64);
    let mut items = questions.into_iter().map(Item::Work);
    items.try_for_each(|item| sender.send(item, share))
}
