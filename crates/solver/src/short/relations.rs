//! Finds atoms of relation symbols that suit a goal.
//!
//! Argument lists are tried in order of size. Nearly all fail on one of the first few tuples, so
//! far more can be tried than could be evaluated on the whole sample.

use qfdef_ir::limits::MAX_ARITY;

use super::candidate::Atom;
use super::lists::{count_lists, for_each_list};
use super::pool::Pool;
use super::terms::{TermId, Terms};

/// The lists that are tried for a relation: some for each term, within these bounds.
const LISTS_FOR_A_TERM: u64 = 16;
const FEWEST_LISTS: u64 = 1 << 12;
const MOST_LISTS: u64 = 1 << 18;
/// The most atoms of one relation that a scan evaluates on the whole sample.
const MOST_ATOMS: usize = 128;
/// Trying a list costs as much as bucketing this many terms.
const LIST_WORK: u64 = 4;

/// Offers atoms of at most `size` symbols that hold on `tuples`, and gives the work that it took.
pub(super) fn offer(terms: &Terms<'_>, pool: &mut Pool, tuples: &[usize], size: usize) -> usize {
    let by_size = terms.by_size();
    let allowed = (LISTS_FOR_A_TERM * terms.len() as u64).clamp(FEWEST_LISTS, MOST_LISTS);
    let mut work = 0;
    for (relation, shape) in terms.problem.relations.iter().enumerate() {
        let mut left = MOST_ATOMS;
        let mut try_list = |arguments: &[TermId]| {
            if left > 0
                && tuples
                    .iter()
                    .all(|&at| holds(terms, relation, arguments, at))
            {
                left -= 1;
                let atom = Atom::Relation(relation, arguments.into());
                let set = atom.extension(terms);
                pool.offer(terms, atom.into(), set);
            }
        };
        // The variables in their order are the likeliest list, however many others there are.
        if let Some(variables) = by_size.get(1).and_then(|leaves| leaves.get(..shape.arity)) {
            try_list(variables);
        }
        let mut lists = 0u64;
        for total in shape.arity..size.min(by_size.len() * shape.arity) {
            let more = count_lists(by_size, shape.arity, total);
            if lists.saturating_add(more) > if lists == 0 { MOST_LISTS } else { allowed } {
                break;
            }
            lists += more;
            for_each_list(by_size, shape.arity, total, &mut try_list);
        }
        work += lists * LIST_WORK;
    }
    work as usize
}

/// Whether a relation holds of some terms on one tuple of the sample.
#[inline]
pub(super) fn holds(terms: &Terms<'_>, relation: usize, arguments: &[TermId], at: usize) -> bool {
    let values = &mut [0; MAX_ARITY][..arguments.len()];
    for (value, &id) in values.iter_mut().zip(arguments) {
        *value = terms.value(id, at);
    }
    terms.problem.models[terms.sample.points[at].model].relations[relation].contains(values)
}
