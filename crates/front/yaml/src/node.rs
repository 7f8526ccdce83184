//! A YAML value whose scalars are all text.

use qfdef_source::Cause;

use crate::fault::{Fault, Located};

#[derive(Debug)]
pub(crate) struct Node {
    /// The position of the node among all those of its document, by which its place is found.
    pub(crate) id: usize,
    pub(crate) value: Value,
}

#[derive(Debug)]
pub(crate) enum Value {
    Scalar(Box<str>),
    List(Box<[Node]>),
    Map(Box<[(Node, Node)]>),
}

/// The key among `known` that `key` spells, in any case. `universe` is a spelling of `elements`.
pub(crate) fn known_key(key: &str, known: &[&'static str]) -> Option<&'static str> {
    let key = if key.eq_ignore_ascii_case("universe") {
        "elements"
    } else {
        key
    };
    known
        .iter()
        .copied()
        .find(|known| known.eq_ignore_ascii_case(key))
}

impl Node {
    pub(crate) fn fault(&self, cause: impl Into<Cause>) -> Located {
        Located {
            node: self.id,
            cause: cause.into(),
        }
    }

    /// Whether nothing was typed here.
    pub(crate) fn is_blank(&self) -> bool {
        matches!(&self.value, Value::Scalar(text) if text.is_empty())
    }

    /// The text of a scalar. Anything else is refused as not being `what`.
    pub(crate) fn text(&self, what: &'static str) -> Result<&str, Located> {
        match &self.value {
            Value::Scalar(text) => Ok(text),
            _ => Err(self.fault(Fault::Expected(what))),
        }
    }

    pub(crate) fn number(&self) -> Result<usize, Located> {
        const WHAT: &str = "a whole number";
        self.text(WHAT)?
            .parse()
            .map_err(|_| self.fault(Fault::Expected(WHAT)))
    }

    /// The items of a list, where a lone value is a list of one.
    pub(crate) fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ if self.is_blank() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The keys and values of a mapping. Anything else is refused as not being `what`.
    pub(crate) fn pairs(&self, what: &'static str) -> Result<&[(Node, Node)], Located> {
        match &self.value {
            Value::Map(pairs) => Ok(pairs),
            _ if self.items().is_empty() => Ok(&[]),
            _ => Err(self.fault(Fault::Expected(what))),
        }
    }

    /// The values of a mapping that has only the `known` keys, in their order.
    pub(crate) fn fields<const N: usize>(
        &self,
        known: &'static [&'static str; N],
    ) -> Result<[Option<&Node>; N], Located> {
        let mut fields = [None; N];
        for (key, value) in self.pairs("a mapping of keys to values, such as `elements: [a, b]`")? {
            let text = key.text("a key")?;
            let found = known_key(text, known);
            let Some(at) = known.iter().position(|&known| Some(known) == found) else {
                return Err(key.fault(Fault::UnknownKey {
                    key: text.to_owned(),
                    known,
                }));
            };
            if fields[at].replace(value).is_some() {
                return Err(key.fault(Fault::RepeatedKey(known[at])));
            }
        }
        Ok(fields)
    }
}
