//! The goal, and the options under which Prover9 proves it by mere evaluation.
//!
//! Prover9 does not split cases, so it cannot use an axiom that lists the universe: with one, it
//! fails on four elements. Here every definition is guarded by a relation that holds of the listed
//! tuples and is the greatest in the term order. Resolution then makes the ground instances and
//! nothing else, the tables rewrite them, and unit deletion does the rest.

use std::collections::HashSet;
use std::io::{self, Write};

const OPTIONS: &str = "\
% These options make Prover9 evaluate the claims tuple by tuple, and delete nothing.
clear(auto).
clear(predicate_elim).
set(binary_resolution).
set(unit_deletion).
assign(eq_defs, pass).
assign(max_weight, 2000000000).
assign(sos_limit, -1).
assign(demod_step_limit, -1).
assign(demod_increase_limit, -1).
clear(print_initial_clauses).
clear(print_given).
";

/// The symbols of all the answers so far, each list in increasing order.
#[derive(Default)]
pub(crate) struct Search {
    elements: Vec<String>,
    known_elements: HashSet<String>,
    pub(crate) operations: Vec<String>,
    pub(crate) relations: Vec<String>,
    /// The propositions that stand for the claims.
    pub(crate) claims: Vec<String>,
}

impl Search {
    pub(crate) fn add_element(&mut self, name: &str) {
        if self.known_elements.insert(name.to_owned()) {
            self.elements.push(name.to_owned());
        }
    }

    /// Prover9 takes several goals for alternatives, so the claims are joined in one.
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.claims.is_empty() {
            return Ok(());
        }
        let goal = self.claims.join(" & ");
        writeln!(
            out,
            "\nformulas(goals).\n{goal}.\nend_of_list.\n\n{OPTIONS}"
        )?;
        let functions = [&self.elements[..], &self.operations].concat();
        writeln!(out, "function_order([{}]).", functions.join(", "))?;
        let predicates = [&self.claims[..], &["=".to_owned()], &self.relations].concat();
        writeln!(out, "predicate_order([{}]).", predicates.join(", "))
    }
}
