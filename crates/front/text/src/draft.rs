//! A structure while its statements are being read.

use qfdef_ir::limits::MAX_ELEMENTS;
use qfdef_ir::{Element, StructureBuilder, StructureError};
use qfdef_logic::element_list;
use qfdef_source::{Entry, Note};
use rustc_hash::FxHashMap;

use crate::fault::{Fault, Result, at};
use crate::syntax::{self, Pair, Rule, name, start};

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) name: String,
    /// Whether the structure only serves in products.
    pub(crate) is_factor: bool,
    pub(crate) notes: Vec<Note>,
    builder: Option<StructureBuilder>,
    positions: FxHashMap<String, Element>,
}

impl Draft {
    pub(crate) fn new(name: String, is_factor: bool) -> Self {
        Self {
            name,
            is_factor,
            ..Self::default()
        }
    }

    pub(crate) fn has_elements(&self) -> bool {
        self.builder.is_some()
    }

    pub(crate) fn has_symbols(&self) -> bool {
        self.builder
            .as_ref()
            .is_some_and(|builder| builder.current().symbols().next().is_some())
    }

    /// The structure so far, for a statement at `offset` that needs its elements.
    pub(crate) fn builder(&mut self, offset: usize) -> Result<&mut StructureBuilder> {
        self.builder
            .as_mut()
            .ok_or_else(|| at(offset, Fault::NoElements))
    }

    /// Sets the universe to these names, each with its offset.
    pub(crate) fn set_elements(
        &mut self,
        names: Vec<(String, usize)>,
        offset: usize,
    ) -> Result<()> {
        if self.has_elements() {
            return Err(at(offset, Fault::SecondUniverse));
        }
        let builder = StructureBuilder::new(&self.name, names.iter().map(|(name, _)| name)).map_err(|error| {
            let repeat = names.iter().rfind(|(known, _)| matches!(&error, StructureError::DuplicateElement { name } if name == known));
            at(repeat.map_or(offset, |&(_, offset)| offset), error)
        })?;
        self.builder = Some(builder);
        self.positions = names.into_iter().map(|(name, _)| name).zip(0..).collect();
        Ok(())
    }

    /// Names a structure that has no symbols yet.
    pub(crate) fn rename(&mut self, name: String) {
        if let Some(builder) = &mut self.builder {
            *builder = StructureBuilder::on_universe_of(&name, builder.current());
        }
        self.name = name;
    }

    pub(crate) fn position(&self, name: &str) -> Option<Element> {
        self.positions.get(name).copied()
    }

    /// The element that a token names.
    pub(crate) fn element(&self, token: &Pair) -> Result<Element> {
        let position = match token.as_rule() {
            Rule::quoted => self.position(&name(token)),
            _ => self.position(token.as_str()),
        };
        position.ok_or_else(|| self.unknown(name(token), start(token)))
    }

    pub(crate) fn unknown(&self, name: String, offset: usize) -> crate::fault::Located {
        match &self.builder {
            Some(builder) => at(
                offset,
                Fault::UnknownElement {
                    name,
                    elements: element_list(builder.current()),
                },
            ),
            None => at(offset, Fault::NoElements),
        }
    }

    /// `elements a b c`, `elements 0..5` or `size 6`.
    pub(crate) fn universe(&mut self, statement: &Pair) -> Result<()> {
        let mut names = Vec::new();
        for member in statement.clone().into_inner().skip(1) {
            let offset = start(&member);
            let (first, last) = match member.as_rule() {
                Rule::number => (
                    Some(0),
                    member.as_str().parse().ok().map(|size: i64| size - 1),
                ),
                Rule::range => {
                    let mut ends = member.into_inner().map(|end| end.as_str().parse().ok());
                    (ends.next().flatten(), ends.next().flatten())
                }
                Rule::bare if member.as_str().contains("..") || member.as_str() == "…" => {
                    return Err(at(offset, Fault::Ellipsis));
                }
                _ => {
                    names.push((name(&member), offset));
                    continue;
                }
            };
            let (first, last) = first
                .zip(last)
                .filter(|(first, last)| first <= last)
                .ok_or_else(|| at(offset, Fault::Range))?;
            let size = usize::try_from(last.abs_diff(first))
                .unwrap_or(usize::MAX)
                .saturating_add(1 + names.len());
            if size > MAX_ELEMENTS {
                return Err(at(offset, StructureError::TooManyElements { size }));
            }
            names.extend((first..=last).map(|number| (number.to_string(), offset)));
        }
        self.set_elements(names, start(statement))
    }

    /// `target R, S`, `auxiliary c1` or `numerals 0 1`.
    pub(crate) fn marks(&mut self, statement: &Pair) -> Result<()> {
        let mut tokens = statement.clone().into_inner();
        let keyword = syntax::first(&mut tokens);
        for token in tokens {
            let offset = start(&token);
            if keyword.as_rule() == Rule::numerals_word {
                let element = self.element(&token)?;
                self.builder(offset)?
                    .numeral(element)
                    .map_err(|error| at(offset, error))?;
            } else {
                self.mark(keyword.as_rule(), name(&token), offset)?;
            }
        }
        Ok(())
    }

    /// Marks a symbol as a target or as auxiliary, if `rule` is the word for that.
    pub(crate) fn mark(&mut self, rule: Rule, name: String, offset: usize) -> Result<()> {
        let builder = self.builder(offset)?;
        if builder.current().symbol(&name).is_none() {
            let known = builder
                .current()
                .symbols()
                .map(|symbol| symbol.name().to_owned())
                .collect();
            return Err(at(offset, StructureError::UnknownSymbol { name, known }));
        }
        match rule {
            Rule::target_word => builder.target(name),
            Rule::auxiliary_word => builder.auxiliary(name),
            _ => builder,
        };
        Ok(())
    }

    /// The structure, which started at `offset`.
    pub(crate) fn finish(self, offset: usize) -> Result<Entry> {
        let builder = self.builder.ok_or_else(|| at(offset, Fault::NoElements))?;
        let structure = builder.build().map_err(|error| at(offset, error))?;
        Ok(Entry {
            structure,
            notes: self.notes,
        })
    }
}
