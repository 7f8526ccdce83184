//! The formula of an answer, under the names of a problem.

use qfdef_ir::{Formula, NodeId, Question, SymbolId};

use super::{Names, Role, Term};
use crate::layout::Parts;

/// A formula with the names that it has in a problem.
#[derive(Debug)]
pub struct Definition<'a> {
    /// The formula.
    pub formula: &'a Formula,
    /// The variables, after one for the marker if any symbol takes that.
    pub(super) parameters: Vec<String>,
    /// The symbols, in the formula's order.
    pub(super) symbols: Vec<String>,
}

impl<'a> Definition<'a> {
    /// A formula that stands alone, named as in a problem about one structure. `special` may give
    /// a symbol a spelling of its own.
    pub fn bare(
        question: &Question,
        formula: &'a Formula,
        names: &mut Names,
        special: impl Fn(&str) -> Option<String>,
    ) -> Self {
        let structure = &question.members()[0].structure;
        let ordinary = formula
            .symbols()
            .iter()
            .filter(|name| special(name).is_none());
        let ordinary = ordinary.filter_map(|name| structure.symbol(name));
        let ordinary = Vec::from_iter(ordinary.map(|symbol| (symbol.name(), Role::of(symbol, 0))));
        let mut spellings = names.symbols(&ordinary).into_iter();
        let spell = |name: &String| {
            let spelling = special(name).inspect(|spelling| names.note(name, spelling));
            spelling.or_else(|| spellings.next())
        };
        Self {
            formula,
            symbols: formula.symbols().iter().filter_map(spell).collect(),
            parameters: names.variables(formula.variables()),
        }
    }

    /// The names of the variables on which the formula depends.
    pub fn parameters(&self) -> Vec<&str> {
        self.parameters.iter().map(String::as_str).collect()
    }

    /// The name of the formula's variable at `index`.
    pub fn variable(&self, index: usize) -> &str {
        &self.parameters[index + usize::from(self.marker().is_some())]
    }

    /// The name of a symbol.
    pub fn symbol(&self, id: SymbolId) -> &str {
        &self.symbols[id.index()]
    }

    /// A symbol of arity 0 as a term, with its marker if it takes one.
    pub fn nullary(&self, id: SymbolId) -> Term<'_> {
        Term::new(self.symbol(id), self.marker())
    }

    /// Names the `parts`: `t1`, `t2`, .. for terms and `p1`, `p2`, .. for formulas.
    pub fn outline(&self, parts: Parts, names: &mut Names) -> Outline<'_> {
        let mut counts = [0, 0];
        let name = |&id: &NodeId| {
            let kind = usize::from(self.formula.node(id).is_term());
            counts[kind] += 1;
            names.helper(&format!("{}{}", ["p", "t"][kind], counts[kind]))
        };
        Outline {
            definition: self,
            names: parts.named().iter().map(name).collect(),
            arguments: Term::new("", self.parameters()).to_string(),
            parts,
        }
    }

    pub(super) fn marker(&self) -> Option<&str> {
        let has_marker = self.parameters.len() > self.formula.variables().len();
        has_marker.then(|| self.parameters[0].as_str())
    }
}

/// A formula with names for some of its parts.
#[derive(Debug)]
pub struct Outline<'a> {
    /// The formula.
    pub definition: &'a Definition<'a>,
    /// The parts that have names.
    pub parts: Parts,
    names: Vec<String>,
    /// The parameters in brackets.
    arguments: String,
}

/// One named part of a formula.
#[derive(Debug)]
pub struct Part<'a> {
    /// Its node.
    pub id: NodeId,
    /// Whether it stands for an element.
    pub is_term: bool,
    /// Its name.
    pub name: &'a str,
    /// Its name applied to the parameters, such as `t1(x,y)`.
    pub call: String,
}

impl Outline<'_> {
    /// The name of a node, if it has one.
    pub fn name(&self, id: NodeId) -> Option<&str> {
        Some(&self.names[self.parts.place(id)?])
    }

    /// The name of a node applied to the parameters, if it has one.
    pub fn call(&self, id: NodeId) -> Option<String> {
        Some([self.name(id)?, &self.arguments].concat())
    }

    /// The named parts, each after those that it uses.
    pub fn each(&self) -> impl Iterator<Item = Part<'_>> {
        self.parts
            .named()
            .iter()
            .zip(&self.names)
            .map(|(&id, name)| Part {
                id,
                is_term: self.definition.formula.node(id).is_term(),
                name,
                call: [name.as_str(), &self.arguments].concat(),
            })
    }
}
