//! One namespace for a whole problem, in which two things never get one name.

use std::collections::{HashMap, HashSet};

use qfdef_ir::Symbol;

use crate::wording::one_line;

/// The width at which a list of renamings starts a new line.
const LINE_WIDTH: usize = 96;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An element of a structure.
    Element,
    /// An operation of this arity.
    Operation(usize),
    /// A relation of this arity.
    Relation(usize),
    /// A variable.
    Variable,
    /// Something that the problem itself introduces, under a lower-case word.
    Helper,
}

impl Role {
    /// The role of a symbol that is written with at least `least_arity` arguments.
    pub(super) fn of(symbol: Symbol<'_>, least_arity: usize) -> Self {
        let arity = symbol.arity().max(least_arity);
        match symbol {
            Symbol::Operation(_) => Self::Operation(arity),
            Symbol::Relation(_) => Self::Relation(arity),
        }
    }
}

/// `name` in printable ASCII. Any other character, and any that is not `allowed`, becomes `u` and
/// its code point, such as `u00e9`.
pub fn ascii(name: &str, allowed: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    for character in name.chars() {
        match character {
            ' '..='~' if allowed(character) => text.push(character),
            _ => text += &format!("u{:04x}", u32::from(character)),
        }
    }
    text
}

/// The names given out so far.
#[derive(Clone, Debug)]
pub struct Names {
    spell: fn(&str, Role) -> String,
    is_evident: fn(&str, &str) -> bool,
    taken: HashSet<String>,
    /// The last number that was tried after each spelling that clashed.
    suffixes: HashMap<String, usize>,
    /// Elements and variables mean nothing by themselves, so later answers can use them again.
    elements: HashMap<String, String>,
    variables: HashMap<String, String>,
    renamings: Vec<String>,
}

impl Names {
    /// No names yet. `spell` makes any text a legal name for its role. It must keep a final `_2`,
    /// `_3` and so on, by which clashes are settled, and have only one spelling for a name.
    pub fn new(spell: fn(&str, Role) -> String) -> Self {
        Self {
            spell,
            is_evident: |name, spelling| name == spelling,
            taken: HashSet::new(),
            suffixes: HashMap::new(),
            elements: HashMap::new(),
            variables: HashMap::new(),
            renamings: Vec::new(),
        }
    }

    /// Leaves out of the [renamings](Self::renamings) each name and spelling that pass `test`.
    #[must_use]
    pub fn evident_if(mut self, test: fn(&str, &str) -> bool) -> Self {
        self.is_evident = test;
        self
    }

    /// A new name for something of the problem's own.
    pub fn helper(&mut self, word: &str) -> String {
        self.fresh(word, Role::Helper)
    }

    /// New names for symbols. Those that are legal as they stand choose first.
    pub fn symbols(&mut self, symbols: &[(&str, Role)]) -> Vec<String> {
        let mut order = Vec::from_iter(0..symbols.len());
        order.sort_by_cached_key(|&at| (self.spell)(symbols[at].0, symbols[at].1) != symbols[at].0);
        let mut spelled = vec![String::new(); symbols.len()];
        for at in order {
            spelled[at] = self.fresh(symbols[at].0, symbols[at].1);
        }
        for ((name, _), spelling) in symbols.iter().zip(&spelled) {
            self.note(name, spelling);
        }
        spelled
    }

    /// The name of a variable.
    pub fn variable(&mut self, name: &str) -> String {
        if !self.variables.contains_key(name) {
            let spelling = self.fresh(name, Role::Variable);
            self.variables.insert(name.to_owned(), spelling);
        }
        self.variables[name].clone()
    }

    /// The names of the variables of a formula, all different even if these are not.
    pub fn variables(&mut self, names: &[String]) -> Vec<String> {
        let mut spelled = Vec::new();
        for name in names {
            let mut spelling = self.variable(name);
            if spelled.contains(&spelling) {
                spelling = self.fresh(name, Role::Variable);
            }
            self.note(name, &spelling);
            spelled.push(spelling);
        }
        spelled
    }

    /// The name of an element, which in a class tells the position of its member too.
    pub(super) fn element(&mut self, name: &str, member: Option<usize>) -> String {
        let full = member.map_or(name.to_owned(), |position| format!("s{position}_{name}"));
        if !self.elements.contains_key(&full) {
            let spelling = self.fresh(&full, Role::Element);
            self.elements.insert(full.clone(), spelling);
        }
        let spelling = self.elements[&full].clone();
        self.note(name, &spelling);
        spelling
    }

    /// Lines of comment on the user's names that were changed since this was last asked.
    pub fn renamings(&mut self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for renaming in self.renamings.drain(..) {
            match lines.last_mut() {
                Some(line) if line.len() + renaming.len() < LINE_WIDTH => {
                    line.push_str(", ");
                    line.push_str(&renaming);
                }
                _ => lines.push(format!("Renamed: {renaming}")),
            }
        }
        lines
    }

    pub(super) fn note(&mut self, name: &str, spelling: &str) {
        if !(self.is_evident)(name, spelling) {
            let name = one_line(name);
            self.renamings.push(format!("`{name}` as {spelling}"));
        }
    }

    fn fresh(&mut self, name: &str, role: Role) -> String {
        let mut spelling = (self.spell)(name, role);
        if self.taken.contains(&spelling) {
            let suffix = self.suffixes.entry(spelling.clone()).or_insert(1);
            while self.taken.contains(&spelling) {
                *suffix += 1;
                spelling = (self.spell)(&format!("{name}_{suffix}"), role);
            }
        }
        self.taken.insert(spelling.clone());
        spelling
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn letters() -> Names {
        Names::new(|name, _| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
    }

    #[test]
    fn names_never_collapse_and_legal_ones_stay() {
        let mut names = letters();
        let symbols = ["a+", "a_", "a\n", "a__2"].map(|name| (name, Role::Operation(1)));
        assert_eq!(names.symbols(&symbols), ["a__3", "a_", "a__4", "a__2"]);
        assert_eq!(names.renamings(), [r"Renamed: `a+` as a__3, `a\n` as a__4"]);
        assert_eq!(names.element("a_", None), "a__5");
    }

    #[test]
    fn repeated_variables_are_told_apart() {
        assert_eq!(letters().variables(&["x".into(), "x".into()]), ["x", "x_2"]);
    }
}
