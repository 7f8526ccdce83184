//! What is to be defined, and its tuples in a structure.

use std::str::FromStr;
use std::sync::Arc;

use qfdef_ir::{Budget, Operation, Structure, Symbol, TupleSet, limits};
use qfdef_logic::{Definition, EvaluationError};
use qfdef_source::{Cause, Source};

use crate::class::Class;
use crate::{RequestError, names};

/// A relation to be defined, as a user writes it. Get one with [`str::parse`].
///
/// | Text | Tuples |
/// | --- | --- |
/// | `le` | those of that relation, or the graph of that operation |
/// | `R(x,y) := exists z (x * z = y)` | those that satisfy the first-order formula |
/// | `R := {(a,b), (b,c)}` | those listed |
/// | `x * y = y * x` | as if `Target(x,y) :=` stood before it |
///
/// A definition takes the place of a relation of its name, and may mention that relation.
#[derive(Clone, Debug)]
pub struct Target {
    kind: Kind,
    /// What a text that looks like a formula means, where no symbol has that text for its name.
    headless: Option<Result<Definition, RequestError>>,
}

#[derive(Clone, Debug)]
enum Kind {
    Symbol(String),
    Defined(Definition),
}

impl FromStr for Target {
    type Err = RequestError;

    fn from_str(text: &str) -> Result<Self, RequestError> {
        if has_head(text) {
            return Self::defined(text);
        }
        let signs = ['=', '<', '>', '≠', '≤', '≥'];
        let is_formula = text.contains(['(', '{', ' ']) || text.trim_matches(signs).contains(signs);
        let headless = is_formula.then(|| parse(&qfdef_logic::with_head("Target", text)));
        Ok(Self {
            headless,
            ..Self::symbol(text)
        })
    }
}

/// Whether the text has a `:=` other than those of the named parts of a formula.
fn has_head(text: &str) -> bool {
    let Some((before, _)) = text.split_once(":=").or(text.split_once('≔')) else {
        return false;
    };
    let mut words = before.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    !words.any(|word| word == "where") || Definition::parse(text).is_ok()
}

impl Target {
    /// The relation or the graph of the operation with this name, whatever characters it has.
    pub fn symbol(name: &str) -> Self {
        Self::of(Kind::Symbol(name.to_owned()))
    }

    pub(crate) fn defined(text: &str) -> Result<Self, RequestError> {
        Ok(Self::of(Kind::Defined(parse(text)?)))
    }

    fn of(kind: Kind) -> Self {
        let headless = None;
        Self { kind, headless }
    }

    /// The target as it reads in this class.
    pub(crate) fn read_in(&self, class: &Class) -> Result<Self, RequestError> {
        Ok(Self::of(match &self.headless {
            Some(parsed) if class.symbol(self.name()).is_none() => {
                check_headless(self.name(), class)?;
                Kind::Defined(parsed.clone()?)
            }
            _ => self.kind.clone(),
        }))
    }

    /// The name of the symbol, or the name that is being defined.
    pub fn name(&self) -> &str {
        match &self.kind {
            Kind::Symbol(name) => name,
            Kind::Defined(definition) => definition.name(),
        }
    }

    /// The text of the definition, unless the target is a symbol of the input.
    pub fn definition(&self) -> Option<&str> {
        match &self.kind {
            Kind::Symbol(_) => None,
            Kind::Defined(definition) => Some(definition.text()),
        }
    }

    /// The length of the tuples, if the target makes sense in the class.
    pub(crate) fn arity_in(&self, class: &Class) -> Result<usize, RequestError> {
        match (&self.kind, class.symbol(self.name())) {
            (Kind::Symbol(name), None) => Err(RequestError::UnknownTarget {
                name: name.clone(),
                known: names::owned(&class.names(names::symbols)),
            }),
            (Kind::Symbol(name), Some(_)) => {
                let symbol = class.shared_symbol(name)?;
                let arity = symbol.arity() + usize::from(matches!(symbol, Symbol::Operation(_)));
                limits::check_arity(arity)?;
                Ok(arity)
            }
            (Kind::Defined(_), Some((_, taken @ Symbol::Operation(_)))) => {
                let (name, what) = (taken.name().to_owned(), taken.describe());
                Err(RequestError::NameTaken { name, what })
            }
            // How `(a,b)` reads in a list depends on the names of the elements.
            (Kind::Defined(definition), _) if definition.is_list() => Ok(self
                .tuples(&class.structures[0], &Budget::default())?
                .arity()),
            (Kind::Defined(definition), _) => Ok(definition.variables().len()),
        }
    }

    /// The names that the user gave to the places, unless a formula could not use them.
    pub(crate) fn variables(&self, structure: &Structure) -> Option<Vec<String>> {
        let definition = match &self.kind {
            Kind::Defined(definition) => definition.clone(),
            Kind::Symbol(name) => {
                Definition::parse(structure.relation(name)?.definition()?).ok()?
            }
        };
        let variables = definition.variables();
        let is_free = |name: &String| structure.symbol(name).is_none();
        variables.iter().all(is_free).then(|| variables.to_vec())
    }

    pub(crate) fn tuples(
        &self,
        structure: &Structure,
        budget: &Budget,
    ) -> Result<Arc<TupleSet>, RequestError> {
        match &self.kind {
            Kind::Symbol(name) => match structure.symbol(name) {
                Some(Symbol::Relation(relation)) => Ok(Arc::clone(relation.tuples())),
                Some(Symbol::Operation(operation)) => {
                    let _memory = budget.reserve(graph_bytes(operation, structure.size()))?;
                    Ok(Arc::new(operation.graph()?))
                }
                None => unreachable!("`arity_in` found the symbol in every member"),
            },
            Kind::Defined(definition) => match definition.evaluate(structure, budget) {
                Ok(tuples) => Ok(Arc::new(tuples)),
                Err(EvaluationError::Exhausted(limit)) => Err(limit.into()),
                Err(EvaluationError::Invalid(error)) => {
                    Err(located(definition.text(), error.span().start, error))
                }
                Err(other) => Err(located(definition.text(), 0, other)),
            },
        }
    }
}

/// Refuses `R = {...}` and `R(x,y) <-> ...` for a new `R`, which were meant as definitions.
fn check_headless(text: &str, class: &Class) -> Result<(), RequestError> {
    let Some((head, body)) = text.split_once(['=', '<', '↔', '⇔']) else {
        return Ok(());
    };
    let head = head.trim();
    let name = head.split('(').next().unwrap_or(head);
    let is_new = name.starts_with(char::is_uppercase)
        && name.chars().all(char::is_alphanumeric)
        && class.symbol(name).is_none();
    let is_call = head.ends_with(')') && head.matches('(').count() == 1;
    if body.trim_start().starts_with('{') || is_new && is_call {
        let head = head.to_owned();
        return Err(RequestError::NotDefined { head });
    }
    Ok(())
}

fn parse(text: &str) -> Result<Definition, RequestError> {
    Definition::parse(text).map_err(|error| located(text, error.span().start, error))
}

/// A cell costs a bit for each value it could have, or its tuple and a slice while they are sorted.
fn graph_bytes(operation: &Operation, size: usize) -> u64 {
    let listed = 2 * size_of::<qfdef_ir::Element>() * (operation.arity() + 1) + size_of::<&[u8]>();
    operation.table().len() as u64 * size.div_ceil(8).min(listed) as u64
}

/// Shows the fault as a reader would, with its line and a caret.
fn located(text: &str, offset: usize, error: impl Into<Cause>) -> RequestError {
    let mut source = Source::from_bytes("target", text);
    let fault = source.read_all().map(|()| source.error_at(offset, error));
    RequestError::Definition(fault.unwrap_or_else(|unreadable| unreadable))
}
