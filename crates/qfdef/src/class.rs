//! The structures that a question is asked of, seen as one signature.

use std::sync::Arc;

use qfdef_ir::{QuestionError, Structure, StructureBuilder, Symbol};

use crate::{RequestError, names};

/// One structure or more, each with its position in the whole input and its added constants.
#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) positions: Vec<usize>,
    pub(crate) structures: Vec<Arc<Structure>>,
}

impl Class {
    pub(crate) fn new(
        members: impl IntoIterator<Item = (usize, Structure)>,
        constants: &[(String, String)],
    ) -> Result<Self, RequestError> {
        let (mut positions, mut structures) = (Vec::new(), Vec::new());
        for (position, structure) in members {
            positions.push(position);
            structures.push(Arc::new(with_constants(structure, constants)?));
        }
        if structures.is_empty() {
            return Err(QuestionError::NoStructures.into());
        }
        Ok(Self {
            positions,
            structures,
        })
    }

    /// The names that `select` finds in any member, each once.
    pub(crate) fn names<'a, Names: Iterator<Item = &'a str>>(
        &'a self,
        select: impl Fn(&'a Structure) -> Names,
    ) -> Vec<&'a str> {
        names::distinct(self.structures.iter().flat_map(|member| select(member)))
    }

    /// The symbol of this name in the first member that has it, with that member's position.
    pub(crate) fn symbol(&self, name: &str) -> Option<(usize, Symbol<'_>)> {
        self.members()
            .find_map(|(position, member)| Some((position, member.symbol(name)?)))
    }

    /// The symbol of this name, if it is of one kind and arity in all the members.
    pub(crate) fn shared_symbol(&self, name: &str) -> Result<Symbol<'_>, RequestError> {
        let (first, symbol) = self
            .symbol(name)
            .ok_or_else(|| RequestError::UnknownSymbol {
                name: name.to_owned(),
                known: names::owned(&self.names(names::symbols)),
            })?;
        for (other, member) in self.members() {
            let here = member.symbol(name);
            if !here.is_some_and(|here| here.has_shape_of(symbol)) {
                return Err(RequestError::SignaturesDiffer {
                    name: name.to_owned(),
                    first,
                    there: symbol.describe(),
                    other,
                    here: here.map_or_else(|| "missing".to_owned(), Symbol::describe),
                });
            }
        }
        Ok(symbol)
    }

    /// Fails unless the members agree on every symbol of the language.
    pub(crate) fn check_language(&self, language: &[String]) -> Result<(), RequestError> {
        language
            .iter()
            .try_for_each(|name| self.shared_symbol(name).map(drop))
    }

    fn members(&self) -> impl Iterator<Item = (usize, &Arc<Structure>)> {
        self.positions.iter().copied().zip(&self.structures)
    }
}

fn with_constants(
    structure: Structure,
    constants: &[(String, String)],
) -> Result<Structure, RequestError> {
    let mut expanded = StructureBuilder::from(structure);
    for (name, element) in constants {
        let so_far = expanded.current();
        if let Some(symbol) = so_far.symbol(name) {
            let (name, what) = (name.clone(), symbol.describe());
            return Err(RequestError::NameTaken { name, what });
        }
        let unknown = || RequestError::UnknownElement {
            name: name.clone(),
            element: element.clone(),
            known: so_far.elements().to_vec(),
        };
        let value = so_far.element(element).ok_or_else(unknown)?;
        expanded.operation(name, 0, vec![value])?;
    }
    Ok(expanded.build()?)
}
