//! The tuples that generate a whole algebra.

use std::collections::HashMap;

use qfdef_ir::{Element, Structure, TupleSet, next_tuple};

pub(super) fn tuples(algebra: &Structure, arity: usize) -> TupleSet {
    let mut lattice = Subuniverses {
        algebra,
        members: Vec::new(),
        numbers: HashMap::new(),
        joins: Vec::new(),
    };
    let least = lattice.number(closure(algebra, Vec::new()));
    let generates = |tuple: &[Element]| {
        let generated = tuple
            .iter()
            .fold(least, |so_far, &e| lattice.join(so_far, e));
        lattice.members[generated].len() == algebra.size()
    };
    TupleSet::from_fn(algebra.size(), arity, generates).expect("the arity is within the limit")
}

/// The subuniverses met so far. They are far fewer than the tuples, so each is closed only once
/// with each element.
struct Subuniverses<'a> {
    algebra: &'a Structure,
    members: Vec<Vec<Element>>,
    numbers: HashMap<Vec<Element>, usize>,
    joins: Vec<HashMap<Element, usize>>,
}

impl Subuniverses<'_> {
    fn number(&mut self, members: Vec<Element>) -> usize {
        *self.numbers.entry(members).or_insert_with_key(|members| {
            self.members.push(members.clone());
            self.joins.push(HashMap::new());
            self.members.len() - 1
        })
    }

    /// What a subuniverse and one more element generate.
    fn join(&mut self, subuniverse: usize, element: Element) -> usize {
        let members = &self.members[subuniverse];
        if members.binary_search(&element).is_ok() {
            return subuniverse;
        }
        if let Some(&known) = self.joins[subuniverse].get(&element) {
            return known;
        }
        let join = self.number(closure(self.algebra, [members, &[element][..]].concat()));
        self.joins[subuniverse].insert(element, join);
        join
    }
}

/// The subuniverse that some different elements generate, in increasing order.
fn closure(algebra: &Structure, mut members: Vec<Element>) -> Vec<Element> {
    let mut is_member = vec![false; algebra.size()];
    members
        .iter()
        .for_each(|&e| is_member[usize::from(e)] = true);
    loop {
        let known = members.len();
        for op in (algebra.operations().iter()).filter(|op| known > 0 || op.arity() == 0) {
            let mut places = vec![0; op.arity()];
            while members.len() < algebra.size() {
                let arguments = places
                    .iter()
                    .map(|&at| usize::from(members[usize::from(at)]));
                let value = op.table()[arguments.fold(0, |rank, e| rank * algebra.size() + e)];
                if !std::mem::replace(&mut is_member[usize::from(value)], true) {
                    members.push(value);
                }
                if !next_tuple(&mut places, known) {
                    break;
                }
            }
        }
        if members.len() == known {
            members.sort_unstable();
            return members;
        }
    }
}
