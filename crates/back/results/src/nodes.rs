//! Reads the `nodes` of a formula straight into a graph, since there can be millions.

use std::borrow::Cow;
use std::fmt;

use qfdef_ir::{Formula, FormulaBuilder, FormulaError, Node, NodeId, SymbolId};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::{Deserializer, Error, SeqAccess, Visitor};

use crate::Malformed;

/// An integer that should be a position. One that is not is wrong evidence, not wrong JSON.
#[derive(Clone, Copy)]
pub(crate) struct Index(i128);

impl Index {
    pub(crate) fn position<T: TryFrom<i128>>(self, what: &'static str) -> Result<T, Malformed> {
        let index = self.0;
        T::try_from(index).map_err(|_| Malformed::NotPosition { index, what })
    }
}

impl<'de> Deserialize<'de> for Index {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = serde_json::Number::deserialize(deserializer)?;
        let integer = number.as_i128().map(Self);
        integer.ok_or_else(|| Error::custom(format_args!("{number} is not a position")))
    }
}

#[derive(Deserialize)]
#[serde(expecting = "a node")]
struct NodeRecord<'a> {
    #[serde(borrow)]
    kind: Cow<'a, str>,
    index: Option<Index>,
    symbol: Option<String>,
    #[serde(default)]
    args: Vec<Index>,
}

/// The nodes read so far, up to the first that is malformed.
#[derive(Default)]
pub(crate) struct Nodes {
    graph: FormulaBuilder,
    symbols: FxHashMap<String, SymbolId>,
    /// The graph's id for each node of the list.
    ids: Vec<NodeId>,
    arguments: Vec<NodeId>,
    fault: Option<Malformed>,
}

impl Nodes {
    pub(crate) fn build(self, variables: Vec<String>) -> Result<Formula, Malformed> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        let root = *self.ids.last().ok_or(Malformed::NoNodes)?;
        let built = self.graph.build(root, variables);
        built.map_err(|error| self.as_listed(error).into())
    }

    /// Numbers a node as the list does, which may repeat what the graph holds once.
    fn as_listed(&self, mut error: FormulaError) -> FormulaError {
        if let FormulaError::TermForFormula { node } | FormulaError::FormulaForTerm { node } =
            &mut error
        {
            *node = self.ids.iter().take_while(|id| id.index() != *node).count();
        }
        error
    }

    fn add(&mut self, record: NodeRecord<'_>) -> Result<(), Malformed> {
        let node = self.ids.len();
        self.arguments.clear();
        for &Index(argument) in &record.args {
            let id = usize::try_from(argument)
                .ok()
                .and_then(|at| self.ids.get(at));
            let id = id.ok_or(Malformed::NotEarlier { node, argument })?;
            self.arguments.push(*id);
        }
        let missing = |field| Malformed::MissingField { node, field };
        let symbol = record.symbol.map(|name| {
            let known = self.symbols.entry(name);
            *known.or_insert_with_key(|name| self.graph.symbol(name))
        });
        let wrong_count = |expected| Malformed::ArgumentCount {
            node,
            found: record.args.len(),
            expected,
        };
        let id = self.graph.add(match (&*record.kind, &self.arguments[..]) {
            ("var", []) => Node::Var(
                record
                    .index
                    .ok_or(missing("index"))?
                    .position("a variable")?,
            ),
            ("op", args) => Node::Op(symbol.ok_or(missing("symbol"))?, args),
            ("rel", args) => Node::Rel(symbol.ok_or(missing("symbol"))?, args),
            ("eq", &[left, right]) => Node::Eq(left, right),
            ("not", &[arg]) => Node::Not(arg),
            ("and", args) => Node::And(args),
            ("or", args) => Node::Or(args),
            ("var", _) => return Err(wrong_count(0)),
            ("not", _) => return Err(wrong_count(1)),
            ("eq", _) => return Err(wrong_count(2)),
            (kind, _) => {
                let kind = kind.to_owned();
                return Err(Malformed::UnknownKind { node, kind });
            }
        });
        self.ids.push(id);
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Nodes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Nodes {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of nodes")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(record) = list.next_element()? {
            if self.fault.is_none() {
                self.fault = self.add(record).err();
            }
        }
        Ok(self)
    }
}
