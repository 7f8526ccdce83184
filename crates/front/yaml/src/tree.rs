//! From text to [`Node`]s, through serde_yaml.
//!
//! serde_yaml gives a scalar as it was typed only when asked for a string, and tells a place only
//! in an error. So one walk finds the shape of the document, a second asks for the scalars that the
//! first got as numbers or the like, and a node's place is found by a walk that fails there.

use std::cell::Cell;
use std::fmt;

use qfdef_source::Position;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::fault::Fault;
use crate::node::{Node, Value};

/// The deepest nesting. It is serde_yaml's own limit.
pub(crate) const MAX_NESTING: usize = 128;
/// The values that aliases may add to a document. A long scalar counts as several.
pub(crate) const ALIAS_ALLOWANCE: usize = 1 << 21;
/// The bytes of a scalar that count as one value.
const BYTES_IN_VALUE: usize = 32;
/// The longest scalar that may look like a number, whose length the first walk cannot count.
const LONGEST_NUMBER: usize = 100;
/// What serde_yaml says when its own limit on aliases is reached. Ours is reported alike.
const REPETITION: &str = "repetition limit exceeded";

pub(crate) fn parse(text: &str) -> Result<Node, (Option<Position>, Fault)> {
    let shape = Shape {
        count: &Cell::new(0),
        allowance: &Cell::new(text.len() + ALIAS_ALLOWANCE),
        has_gaps: &Cell::new(false),
    };
    let mut root = shape
        .deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(|error| explain(text, &error))?;
    if shape.has_gaps.get() {
        revisit(text, &mut root, None).map_err(|error| explain(text, &error))?;
    }
    Ok(root)
}

/// The place of the node with this id in the text that `root` was parsed from.
pub(crate) fn locate(text: &str, root: &mut Node, id: usize) -> Option<Position> {
    position(&revisit(text, root, Some(id)).err()?)
}

fn revisit(text: &str, node: &mut Node, stop: Option<usize>) -> Result<(), serde_yaml::Error> {
    Revisit { node, stop }.deserialize(serde_yaml::Deserializer::from_str(text))
}

fn position(error: &serde_yaml::Error) -> Option<Position> {
    error.location().map(|place| Position {
        line: place.line(),
        column: place.column(),
    })
}

fn explain(text: &str, error: &serde_yaml::Error) -> (Option<Position>, Fault) {
    let message = error.to_string();
    // The lines in the message count from the start of the document, not of the file.
    let reason = message
        .split(" at line ")
        .next()
        .unwrap_or_default()
        .to_owned();
    let at = error.location().map_or(0, |place| place.index());
    let is_near_indicator = text
        .bytes()
        .skip(at.saturating_sub(1))
        .take(2)
        .any(|byte| b"*&!|>@%`".contains(&byte));
    let fault = if message.contains(REPETITION) {
        Fault::Aliases
    } else if message.contains("recursion limit") {
        Fault::TooDeep
    } else if is_near_indicator || message.contains("quoted scalar") {
        Fault::Unquoted(reason)
    } else {
        Fault::Syntax(reason)
    };
    (position(error), fault)
}

/// The first walk. It leaves empty the scalars that serde_yaml does not take for strings.
#[derive(Clone, Copy)]
struct Shape<'a> {
    count: &'a Cell<usize>,
    allowance: &'a Cell<usize>,
    has_gaps: &'a Cell<bool>,
}

impl Shape<'_> {
    fn spend<E: de::Error>(self, values: usize) -> Result<(), E> {
        let left = self.allowance.get().checked_sub(values);
        self.allowance
            .set(left.ok_or_else(|| E::custom(REPETITION))?);
        Ok(())
    }

    fn gap<E>(self) -> Result<Value, E> {
        self.has_gaps.set(true);
        Ok(Value::Scalar("".into()))
    }
}

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        self.spend(1)?;
        let id = self.count.replace(self.count.get() + 1);
        Ok(Node {
            id,
            value: deserializer.deserialize_any(self)?,
        })
    }
}

macro_rules! gaps {
    ($($visit:ident($($kind:ty)?)),*) => {
        $(fn $visit<E>(self $(, _: $kind)?) -> Result<Value, E> {
            self.gap()
        })*
    };
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value without a tag")
    }

    gaps!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64),
        visit_unit(),
        visit_none()
    );

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        self.spend(text.len() / BYTES_IN_VALUE)?;
        Ok(Value::Scalar(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Value, A::Error> {
        let items = std::iter::from_fn(|| list.next_element_seed(self).transpose());
        items.collect::<Result<_, _>>().map(Value::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let pairs = std::iter::from_fn(|| map.next_entry_seed(self, self).transpose());
        pairs.collect::<Result<_, _>>().map(Value::Map)
    }
}

/// A later walk, which knows what comes. It fills in the scalars, and fails at the node `stop`.
struct Revisit<'a> {
    node: &'a mut Node,
    stop: Option<usize>,
}

impl Revisit<'_> {
    fn arrive<E: de::Error>(&self) -> Result<(), E> {
        if self.stop == Some(self.node.id) {
            Err(E::custom("here"))
        } else {
            Ok(())
        }
    }
}

impl<'de> DeserializeSeed<'de> for Revisit<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.node.value {
            Value::Scalar(_) => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Revisit<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("what the first walk found")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.arrive()?;
        if text.len() > LONGEST_NUMBER && self.node.is_blank() {
            return Err(E::custom("a number is too long"));
        }
        self.node.value = Value::Scalar(text.into());
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.arrive()?;
        if let Value::List(items) = &mut self.node.value {
            for node in items {
                list.next_element_seed(Revisit {
                    node,
                    stop: self.stop,
                })?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        self.arrive()?;
        if let Value::Map(pairs) = &mut self.node.value {
            let revisit = |node| Revisit {
                node,
                stop: self.stop,
            };
            for (key, value) in pairs {
                map.next_entry_seed(revisit(key), revisit(value))?;
            }
        }
        Ok(())
    }
}
