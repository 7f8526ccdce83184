//! Lattices, semilattices and orders from their covering pairs.

use qfdef_ir::{Element, TupleSet};
use rustc_hash::FxHashMap;

use crate::draft::Draft;
use crate::fault::{Fault, Result, at};
use crate::poset::{Gap, Poset};
use crate::syntax::{Pair, Rule, name, part, start};

/// The most elements of an order. Its meets take time cubic in this.
pub(crate) const MAX_ORDERED: usize = 4096;

/// A symbol that an order gives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Derived {
    Meet,
    Join,
    Relation,
}

/// An order while its chains are being read. Offsets count from the start of the source's text.
pub(crate) struct Order {
    symbols: Vec<(Derived, String)>,
    offset: usize,
    /// In the order of first mention, each with where that was.
    names: Vec<(String, usize)>,
    positions: FxHashMap<String, usize>,
    /// Each of the first is below each of the second.
    steps: Vec<(Vec<usize>, Vec<usize>)>,
    /// The first element that stands alone in a chain.
    lone: Option<(String, usize)>,
}

impl Order {
    /// Starts the order of a statement that lies at `base`.
    pub(crate) fn new(statement: &Pair, base: usize) -> Result<Self> {
        let word = part(statement, Rule::order_word)
            .map(|word| word.as_str().to_lowercase())
            .unwrap_or_default();
        let defaults: &[_] = match word.as_str() {
            "lattice" => &[(Derived::Meet, "meet"), (Derived::Join, "join")],
            "order" | "poset" => &[(Derived::Relation, "<=")],
            _ if word.starts_with("join") => &[(Derived::Join, "join")],
            _ => &[(Derived::Meet, "meet")],
        };
        let names: Vec<_> = match part(statement, Rule::naming) {
            Some(naming) => naming.into_inner().map(|token| name(&token)).collect(),
            None => defaults.iter().map(|&(_, name)| name.to_owned()).collect(),
        };
        if names.len() != defaults.len() {
            return Err(at(start(statement), Fault::Naming(defaults.len())));
        }
        let mut order = Self {
            symbols: defaults
                .iter()
                .map(|&(derived, _)| derived)
                .zip(names)
                .collect(),
            offset: base + start(statement),
            names: Vec::new(),
            positions: FxHashMap::default(),
            steps: Vec::new(),
            lone: None,
        };
        if let Some(chains) = part(statement, Rule::chains) {
            order.add(&chains, base)?;
        }
        Ok(order)
    }

    pub(crate) fn add(&mut self, chains: &Pair, base: usize) -> Result<()> {
        for chain in chains.clone().into_inner() {
            let parts: Vec<_> = chain.into_inner().collect();
            let mut previous = self.level(&parts[0], base)?;
            if parts.len() == 1 {
                self.lone
                    .get_or_insert((self.names[previous[0]].0.clone(), base + start(&parts[0])));
            }
            for [sign, level] in parts[1..].as_chunks().0 {
                let level = self.level(level, base)?;
                let pair = (std::mem::replace(&mut previous, level.clone()), level);
                self.steps.push(if sign.as_rule() == Rule::below {
                    pair
                } else {
                    (pair.1, pair.0)
                });
            }
        }
        Ok(())
    }

    fn level(&mut self, level: &Pair, base: usize) -> Result<Vec<usize>> {
        let mut members = Vec::new();
        for token in level.clone().into_inner() {
            if matches!(token.as_str(), ".." | "..." | "…") {
                return Err(at(start(&token), Fault::Ellipsis));
            }
            members.push(
                *self
                    .positions
                    .entry(name(&token))
                    .or_insert_with_key(|name| {
                        self.names.push((name.clone(), base + start(&token)));
                        self.names.len() - 1
                    }),
            );
        }
        if self.names.len() > MAX_ORDERED {
            return Err(at(start(level), Fault::LargeOrder));
        }
        Ok(members)
    }

    /// Adds the symbols of the order, and its elements unless they are known.
    pub(crate) fn finish(self, draft: &mut Draft) -> Result<()> {
        let offset = self.offset;
        match &self.lone {
            Some((name, offset)) if !self.steps.is_empty() => {
                return Err(at(*offset, Fault::LoneElement(name.clone())));
            }
            _ if self.names.is_empty() => return Err(at(offset, Fault::NoChains)),
            _ if !draft.has_elements() => draft.set_elements(self.names.clone(), offset)?,
            _ => {}
        }
        let find = |(name, offset): &(String, usize)| {
            draft
                .position(name)
                .ok_or_else(|| draft.unknown(name.clone(), *offset))
        };
        let elements = self.names.iter().map(find).collect::<Result<Vec<_>>>()?;
        let builder = draft.builder(offset)?;
        let names = builder.current().elements().to_vec();
        if names.len() > MAX_ORDERED {
            return Err(at(offset, Fault::LargeOrder));
        }
        for (derived, name) in &self.symbols {
            let poset = self.poset(&elements, &names, *derived == Derived::Join)?;
            let added = match derived {
                Derived::Relation => {
                    TupleSet::from_fn(names.len(), 2, |pair| poset.is_at_most(pair[0], pair[1]))
                        .and_then(|tuples| builder.relation(name, tuples))
                }
                _ => builder.operation(
                    name,
                    2,
                    poset
                        .meets()
                        .map_err(|gap| at(offset, explain(&gap, *derived, &names)))?,
                ),
            };
            added.map_err(|error| at(offset, error))?;
        }
        Ok(())
    }

    /// The order, or its dual, whose meets are the joins.
    fn poset(&self, elements: &[Element], names: &[String], is_dual: bool) -> Result<Poset> {
        let pairs = self.steps.iter().flat_map(|(lows, highs)| {
            let (lows, highs) = if is_dual {
                (highs, lows)
            } else {
                (lows, highs)
            };
            lows.iter().flat_map(move |&low| {
                highs
                    .iter()
                    .map(move |&high| (elements[low], elements[high]))
            })
        });
        Poset::generated(names.len(), pairs).map_err(|element| {
            at(
                self.offset,
                Fault::Cycle(names[usize::from(element)].clone()),
            )
        })
    }
}

fn explain(gap: &Gap, derived: Derived, names: &[String]) -> Fault {
    let name = |element: Element| names[usize::from(element)].clone();
    let (operation, bound, best) = match derived {
        Derived::Join => ("join", "upper", "minimal"),
        _ => ("meet", "lower", "maximal"),
    };
    let reason = match gap.rivals {
        None => format!("they have no common {bound} bound"),
        Some([one, other]) => format!(
            "`{}` and `{}` are both {best} among their {bound} bounds",
            name(one),
            name(other)
        ),
    };
    Fault::NoBound {
        left: name(gap.pair[0]),
        right: name(gap.pair[1]),
        operation,
        reason,
    }
}
