//! What a name stands for.

use qfdef_ir::Symbol;

use super::{Lowering, Result, Value};
use crate::DefinitionError;
use crate::error::{Cause, Span, element_list, listed, symbol_list};
use crate::graph::{Head, Variable};
use crate::syntax::{Name, equality, truth_value};

/// Spellings of one symbol. Each stands for the others where the structure lacks it.
const SPELLINGS: [&[&str]; 8] = [
    &["∧", "^", "/\\", "meet"],
    &["∨", "v", "\\/", "join"],
    &["<=", "≤"],
    &[">=", "≥"],
    &["'", "′"],
    &["-", "−"],
    &["*", "·", "⋅", "∗"],
    &["⁻¹", "^-1", "inv", "inverse"],
];

impl<'a> Lowering<'a> {
    pub(super) fn symbol(&self, name: &Name) -> Option<Symbol<'a>> {
        let structure = self.structure;
        structure.symbol(&name.text).or_else(|| {
            if name.quoted {
                // In Mace4 the quotes belong to the name.
                return structure.symbol(&self.text[name.span.clone()]);
            }
            let is_sign = name.text == "v" || !name.text.starts_with(char::is_alphabetic);
            let spellings = SPELLINGS
                .iter()
                .find(|all| is_sign && all.contains(&name.bare()))?;
            let mut found = spellings
                .iter()
                .filter_map(|spelling| structure.symbol(spelling));
            found.next().filter(|_| found.next().is_none())
        })
    }

    pub(super) fn head(&self, symbol: Symbol) -> Head {
        let position = self
            .structure
            .symbols()
            .take_while(|other| other.name() != symbol.name())
            .count();
        match symbol {
            Symbol::Operation(_) => Head::Operation(position),
            Symbol::Relation(_) => Head::Relation(position - self.structure.operations().len()),
        }
    }

    pub(super) fn is_relation(&self, name: &Name) -> bool {
        matches!(self.symbol(name), Some(Symbol::Relation(_)))
    }

    /// Whether an infix sign says "equal" or "different".
    pub(super) fn equality(&self, sign: &Name) -> Option<bool> {
        match sign.bare() {
            "==" | "≈" | "eq" if self.symbol(sign).is_none() => Some(true),
            "<>" | "~=" | "/=" | "!==" if self.symbol(sign).is_none() => Some(false),
            text => equality(text),
        }
    }

    pub(super) fn is_comparison(&self, sign: &Name) -> bool {
        self.equality(sign).is_some() || self.is_relation(sign)
    }

    pub(super) fn require_symbol(&self, name: &Name, arguments: usize) -> Result<Symbol<'a>> {
        let text = || name.text.clone();
        let cause = match self.symbol(name) {
            Some(symbol) if symbol.arity() == arguments => return Ok(symbol),
            Some(symbol) => Cause::Arity {
                name: text(),
                shape: symbol.describe(),
                found: arguments,
            },
            None => Cause::UnknownSymbol {
                name: text(),
                symbols: symbol_list(self.structure),
            },
        };
        Err(cause.at(&name.span))
    }

    pub(super) fn apply(&mut self, name: &Name, args: &[Value], span: Span) -> Result<Value> {
        let head = self.head(self.require_symbol(name, args.len())?);
        let args = args
            .iter()
            .map(|arg| self.term(arg))
            .collect::<Result<_>>()?;
        Ok(Value::new(self.graph.add(head, args), span))
    }

    /// Whether a name without arguments can only be a formula.
    pub(super) fn names_formula(&self, name: &Name) -> bool {
        if self.scope.contains(&name.text.as_str()) {
            return false;
        }
        match (self.parts.get(name.text.as_str()), self.symbol(name)) {
            (Some(part), _) => !self.is_term(part),
            (None, Some(symbol)) => matches!(symbol, Symbol::Relation(_)) && symbol.arity() == 0,
            (None, None) => {
                truth_value(name.bare()).is_some() && self.elements.named(name).is_none()
            }
        }
    }

    /// A name without arguments: a variable, else a named part, else a symbol, else an element.
    pub(super) fn name(&mut self, name: &Name) -> Result<Value> {
        let (text, span) = (name.text.as_str(), name.span.clone());
        let truth = truth_value(name.bare());
        let symbol = self.symbol(name);
        let edge = if let Some(level) = self.scope.iter().rposition(|&known| known == text) {
            self.graph
                .add(Head::Variable(level as Variable), Vec::new())
        } else if self.lapsed.contains(&text) {
            return Err(Cause::Scope(name.text.clone()).at(&span));
        } else if let Some(part) = self.parts.get(text) {
            return Ok(Value {
                span,
                ..part.clone()
            });
        } else if let Some(symbol) = symbol.filter(|symbol| symbol.arity() == 0) {
            self.graph.add(self.head(symbol), Vec::new())
        } else if let Some(element) = self.elements.named(name) {
            self.graph.add(Head::Element(element), Vec::new())
        } else if let Some(truth) = truth {
            self.graph.truth(truth)
        } else if symbol.is_some() {
            return self.apply(name, &[], span);
        } else {
            return Err(self.unknown_name(text, &span));
        };
        Ok(Value { edge, truth, span })
    }

    pub(super) fn unknown_name(&self, name: &str, span: &Span) -> DefinitionError {
        let cause = Cause::UnknownName {
            name: name.to_owned(),
            variables: listed(self.scope.iter().copied()),
            symbols: symbol_list(self.structure),
            elements: element_list(self.structure),
        };
        cause.at(span)
    }
}
