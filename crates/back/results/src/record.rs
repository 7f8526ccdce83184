//! The fields of one result. Those that are not known here are skipped.

use qfdef_ir::{Answer, Counterexample, Element, Located, Omission, Statement};
use serde::Deserialize;

use crate::Malformed;
use crate::nodes::{Index, Nodes};

/// How `left_out` spells each reason.
pub(crate) const OMISSIONS: [(Omission, &str); 3] = [
    (Omission::Target, "target"),
    (Omission::Auxiliary, "auxiliary"),
    (Omission::Ignored, "ignored"),
];

#[derive(Deserialize)]
pub(crate) struct Record {
    pub(crate) qf: u64,
    structures: Vec<usize>,
    target: String,
    definition: Option<String>,
    constants: Option<Vec<Constant>>,
    language: Vec<String>,
    left_out: Option<Vec<LeftOut>>,
    verdict: Verdict,
    shortest: Option<bool>,
    formula: Option<FormulaRecord>,
    counterexample: Option<CounterexampleRecord>,
    reason: Option<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a constant with its `name` and `element`")]
struct Constant {
    name: String,
    element: String,
}

#[derive(Deserialize)]
#[serde(expecting = "a `symbol` with `why` it is left out")]
struct LeftOut {
    symbol: String,
    why: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Verdict {
    Definable,
    NotDefinable,
    Unknown,
}

/// `size` follows from the nodes, and is not read.
#[derive(Deserialize)]
#[serde(expecting = "a formula")]
struct FormulaRecord {
    variables: Vec<String>,
    text: Option<String>,
    nodes: Nodes,
}

#[derive(Deserialize)]
#[serde(expecting = "a counterexample")]
struct CounterexampleRecord {
    inside: LocatedRecord,
    outside: LocatedRecord,
    map: Vec<(Index, Index)>,
}

#[derive(Deserialize)]
#[serde(expecting = "a `structure` and a `tuple`")]
struct LocatedRecord {
    structure: Index,
    tuple: Vec<Index>,
}

impl Record {
    pub(crate) fn take_text(&mut self) -> Option<String> {
        self.formula.as_mut()?.text.take()
    }

    pub(crate) fn into_parts(self) -> (Statement, Result<Answer, Malformed>) {
        let mut statement = Statement::new(self.structures, self.target, self.language);
        statement.definition = self.definition;
        let constants = self.constants.into_iter().flatten();
        statement.constants = constants.map(|c| (c.name, c.element)).collect();
        let left_out = self.left_out.into_iter().flatten();
        statement.left_out = left_out.map(LeftOut::into_pair).collect();

        let unknown = |reason| Ok(Answer::Unknown { reason });
        let answer = match (self.verdict, self.counterexample) {
            (Verdict::Definable, _) => {
                let formula = self.formula.map(|f| f.nodes.build(f.variables));
                let shortest = self.shortest.unwrap_or(false);
                (formula.transpose()).map(|formula| Answer::Definable { formula, shortest })
            }
            (Verdict::NotDefinable, Some(evidence)) => evidence.build().map(Answer::NotDefinable),
            (Verdict::NotDefinable, None) => {
                unknown("the saved result says \"not definable\" but has no counterexample".into())
            }
            (Verdict::Unknown, _) => unknown(self.reason.unwrap_or("no reason was saved".into())),
        };
        (statement, answer)
    }
}

impl LeftOut {
    fn into_pair(self) -> (String, Omission) {
        let known = OMISSIONS.iter().find(|known| known.1 == self.why);
        (
            self.symbol,
            known.map_or(Omission::Ignored, |known| known.0),
        )
    }
}

impl CounterexampleRecord {
    fn build(self) -> Result<Counterexample, Malformed> {
        let pair = |(from, to)| Ok((element(from)?, element(to)?));
        let map: Result<Vec<_>, Malformed> = self.map.into_iter().map(pair).collect();
        let mut map = map?;
        map.sort_unstable();
        map.dedup();
        Ok(Counterexample {
            inside: self.inside.build()?,
            outside: self.outside.build()?,
            map,
        })
    }
}

impl LocatedRecord {
    fn build(self) -> Result<Located, Malformed> {
        let tuple = self.tuple.into_iter().map(element);
        Ok(Located {
            structure: self.structure.position("a structure")?,
            tuple: tuple.collect::<Result<_, _>>()?,
        })
    }
}

fn element(index: Index) -> Result<Element, Malformed> {
    index.position("an element")
}
