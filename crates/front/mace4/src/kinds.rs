//! Function or relation, where a style prints both alike.

use std::collections::HashSet;

use qfdef_source::{Note, ReadOptions};

use crate::draft::{Kind, Table};
use crate::names::{self, COMPARISONS, OPERATORS};
use crate::theory::Theory;

/// Settles the kinds of the tables of one input.
pub(crate) struct Kinds {
    relations: Vec<String>,
    functions: Vec<String>,
    /// Symbols that an earlier model showed to be functions, by a value above 1.
    proven: HashSet<(String, usize)>,
}

impl Kinds {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            relations: options.relations.clone(),
            functions: options.functions.clone(),
            proven: HashSet::new(),
        }
    }

    /// The kind that the user, the clauses or the values show; failing those, a guess and a note.
    pub(crate) fn settle(
        &mut self,
        table: &Table,
        size: usize,
        theory: Option<&Theory>,
        notes: &mut Vec<Note>,
    ) -> Kind {
        let name = &table.name;
        if self.relations.contains(name) {
            return Kind::Relation;
        }
        if self.functions.contains(name) {
            return Kind::Function;
        }
        if let Some(kind) = theory.and_then(|theory| theory.kind(name)) {
            return kind;
        }
        let key = (name.clone(), table.arity);
        if table.values.iter().any(|&value| value > 1) || self.proven.contains(&key) {
            self.proven.insert(key);
            return Kind::Function;
        }
        if size == 1 && table.values.contains(&1) {
            return Kind::Relation;
        }
        let kind = guess(table, size);
        let (assumed, flag) = match (kind, table.arity) {
            (Kind::Function, 0) => ("a constant", "--relation"),
            (Kind::Function, _) => ("a function", "--relation"),
            (Kind::Relation, _) => ("a relation", "--function"),
        };
        notes.push(Note::new(format!(
            "`{name}` has only the values 0 and 1, and this style prints relations like \
             functions; assumed to be {assumed} ({flag} '{name}' says otherwise)"
        )));
        kind
    }
}

/// Custom gives relations capitals or comparison signs. Otherwise, a function on three or more
/// elements seldom takes just the first two as its values.
fn guess(table: &Table, size: usize) -> Kind {
    let name = table.name.as_str();
    let named_as_relation = COMPARISONS.contains(&name) || name.starts_with(char::is_uppercase);
    let named_as_function = OPERATORS.contains(&name)
        || ["f", "g", "h"].contains(&name)
        || names::looks_skolem(name, table.arity);
    let valued_as_relation =
        size > 2 && !named_as_function && [0, 1].iter().all(|v| table.values.contains(v));
    if table.arity > 0 && (named_as_relation || valued_as_relation) {
        Kind::Relation
    } else {
        Kind::Function
    }
}
