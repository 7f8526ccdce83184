//! Relations given as a list of tuples, and finding elements by what was typed for them.

use qfdef_ir::{Element, Structure, TupleSet, TupleSetBuilder};
use rustc_hash::FxHashMap;

use crate::DefinitionError;
use crate::error::{Cause, Span, element_list};
use crate::syntax::{Entry, Name};

/// The elements of a structure by name.
pub(crate) struct Elements<'a> {
    structure: &'a Structure,
    exact: FxHashMap<&'a str, Element>,
    /// By the name without its spaces; `None` where two names then agree.
    squeezed: FxHashMap<String, Option<Element>>,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(structure: &'a Structure) -> Self {
        let names = structure.elements().iter().map(String::as_str);
        let exact: FxHashMap<_, _> = names.zip(0..=Element::MAX).collect();
        let mut squeezed = FxHashMap::default();
        for (name, &element) in exact.iter().filter(|(name, _)| name.contains(' ')) {
            let entry = squeezed.entry(squeeze(name));
            entry
                .and_modify(|known| *known = None)
                .or_insert(Some(element));
        }
        Self {
            structure,
            exact,
            squeezed,
        }
    }

    pub(crate) fn named(&self, name: &Name) -> Option<Element> {
        if name.quoted {
            self.exact.get(name.text.as_str()).copied()
        } else {
            self.spelled(&name.text)
        }
    }

    /// The element with this name, or else the only one whose name differs from it just in spaces.
    pub(crate) fn spelled(&self, text: &str) -> Option<Element> {
        self.exact.get(text).copied().or_else(|| {
            let text = squeeze(text);
            match (self.exact.get(text.as_str()), self.squeezed.get(&text)) {
                (Some(&element), None) | (None, Some(&Some(element))) => Some(element),
                _ => None,
            }
        })
    }

    /// The element with this name, or else the value of the constant with this name.
    pub(crate) fn require(&self, name: &Name) -> Result<Element, DefinitionError> {
        let constant = || {
            self.structure
                .operation(&name.text)
                .filter(|op| op.arity() == 0)
        };
        self.named(name)
            .or_else(|| constant().map(|op| op.table()[0]))
            .ok_or_else(|| {
                let elements = element_list(self.structure);
                Cause::UnknownElement {
                    name: name.text.clone(),
                    elements,
                }
                .at(&name.span)
            })
    }
}

fn squeeze(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The set that `entries` list. Where the head gives no arity, they must show it.
pub(crate) fn listed(
    entries: &[Entry],
    arity: Option<usize>,
    span: &Span,
    structure: &Structure,
) -> Result<TupleSet, DefinitionError> {
    let elements = Elements::new(structure);
    let collect = |arity| collect(entries, arity, span, &elements);
    if let Some(arity) = arity {
        return collect(arity);
    }
    let first = entries.first().ok_or_else(|| Cause::EmptySet.at(span))?;
    let as_tuples = collect(first.parts.as_ref().map_or(1, Vec::len));
    if entries
        .iter()
        .any(|entry| elements.named(&entry.whole).is_none())
    {
        return as_tuples;
    }
    match as_tuples {
        Ok(tuples) if tuples.arity() != 1 => Err(Cause::AmbiguousTuples.at(span)),
        _ => collect(1),
    }
}

fn collect(
    entries: &[Entry],
    arity: usize,
    span: &Span,
    elements: &Elements,
) -> Result<TupleSet, DefinitionError> {
    let refuse = |error| Cause::Structure(error).at(span);
    let mut set = TupleSetBuilder::new(elements.structure.size(), arity).map_err(refuse)?;
    let mut tuple = Vec::with_capacity(arity);
    for Entry { whole, parts } in entries {
        let names = match parts {
            Some(parts) if arity != 1 || elements.named(whole).is_none() => parts,
            _ => std::slice::from_ref(whole),
        };
        if names.len() != arity {
            return Err(Cause::TupleLength {
                found: names.len(),
                expected: arity,
            }
            .at(&whole.span));
        }
        tuple.clear();
        for name in names {
            tuple.push(elements.require(name)?);
        }
        set.insert(&tuple).map_err(refuse)?;
    }
    Ok(set.build())
}
