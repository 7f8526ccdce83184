//! Theorem 1 applied as plainly as possible.

use std::collections::HashMap;

use qfdef_ir::{Element, Question, Structure};

use crate::support::all_tuples;

/// The pattern of a tuple, then the tables of its substructure renumbered in order of discovery.
pub(crate) fn type_of(structure: &Structure, tuple: &[Element]) -> Vec<usize> {
    let mut found: Vec<Element> = Vec::new();
    loop {
        let known = found.clone();
        let mut number = |element: Element| {
            if !found.contains(&element) {
                found.push(element);
            }
            found.iter().position(|&other| other == element).unwrap()
        };
        let arguments = |arity| {
            let pick = |at: Vec<Element>| at.iter().map(|&i| known[usize::from(i)]).collect();
            all_tuples(known.len(), arity)
                .map(pick)
                .collect::<Vec<Vec<Element>>>()
        };
        let mut description: Vec<usize> = tuple.iter().map(|&element| number(element)).collect();
        let mut symbols: Vec<_> = structure.symbols().map(|symbol| symbol.name()).collect();
        symbols.sort_unstable();
        for name in symbols {
            if let Some(op) = structure.operation(name) {
                description.extend(arguments(op.arity()).iter().map(|a| number(op.apply(a))));
            } else if let Some(relation) = structure.relation(name) {
                let holds = |a: &Vec<Element>| usize::from(relation.tuples().contains(a));
                description.extend(arguments(relation.arity()).iter().map(holds));
            }
        }
        if found.len() == known.len() {
            return description;
        }
    }
}

/// Whether the target is a union of types, in the language of all the members' symbols.
pub(crate) fn is_definable(question: &Question) -> bool {
    let mut sides = HashMap::new();
    question.members().iter().all(|member| {
        all_tuples(member.structure.size(), question.arity()).all(|tuple| {
            let inside = member.target.contains(&tuple);
            *sides
                .entry(type_of(&member.structure, &tuple))
                .or_insert(inside)
                == inside
        })
    })
}
