//! Finds a few automorphisms at random, by fixing elements and refining colours.
//!
//! Elements are fixed one by one until every element has a colour of its own. Doing the same with
//! random elements of the same colours pairs the elements up. The pairing is then checked on the
//! whole tables, so weak colours cost only time.

use qfdef_ir::{Budget, Element, Exhausted, next_tuple};

use super::Permutation;
use super::colours::Colours;
use crate::problem::Model;

/// A few random automorphisms generate most of the group, and each costs a pass over the target.
const WANTED: usize = 3;
const ATTEMPTS: usize = 8;
/// The images tried for one fixed element before an attempt is given up.
const TRIES: usize = 8;
/// The cells that refinement may visit for each tuple that automorphisms could spare.
const WORK_PER_TUPLE: u64 = 8;

/// Some automorphisms other than the identity. The same model always gives the same ones.
pub(crate) fn automorphisms(
    model: &Model<'_>,
    arity: usize,
    budget: &Budget,
) -> Result<Vec<Permutation>, Exhausted> {
    let tuples = (model.size as u64).saturating_pow(arity as u32);
    let mut work = tuples.saturating_mul(WORK_PER_TUPLE).min(1 << 26) + (1 << 16);
    let mut path = vec![Colours::new(model, &mut work)];
    while let Some(class) = path[path.len() - 1].largest_class() {
        budget.check()?;
        // The path holds a colouring for each fixed element, so a long one is not worth its memory.
        if work == 0 || path.len() * model.size > 1 << 20 {
            return Ok(Vec::new());
        }
        path.push(path[path.len() - 1].fixing(model, class[0], &mut work));
    }

    let mut rng = fastrand::Rng::with_seed(model.size as u64);
    let mut found: Vec<Permutation> = Vec::new();
    for _ in 0..ATTEMPTS {
        budget.check()?;
        if path.len() == 1 || found.len() == WANTED {
            break;
        }
        let map = random_pairing(model, &path, &mut rng, &mut work);
        let moves = |map: &Permutation| map.iter().zip(0..).any(|(&image, at)| image != at);
        found.extend(map.filter(|m| moves(m) && !found.contains(m) && is_automorphism(model, m)));
    }
    Ok(found)
}

fn random_pairing(
    model: &Model<'_>,
    path: &[Colours],
    rng: &mut fastrand::Rng,
    work: &mut u64,
) -> Option<Permutation> {
    let mut image = path[0].clone();
    for goal in &path[1..] {
        let mut class = image.largest_class().filter(|_| *work > 0)?;
        rng.shuffle(&mut class);
        let mut tries = class
            .iter()
            .take(TRIES)
            .map(|&e| image.fixing(model, e, work));
        image = tries.find(|colours| colours.matches(goal))?;
    }
    let mut map = vec![0; model.size];
    for (from, to) in path.last()?.elements().zip(image.elements()) {
        map[usize::from(from)] = to;
    }
    Some(map)
}

fn is_automorphism(model: &Model<'_>, map: &[Element]) -> bool {
    let image = |&element: &Element| map[usize::from(element)];
    let keeps_operations = model.operations.iter().all(|table| {
        let Some(leading) = table.arity.checked_sub(1) else {
            return image(&table.cells[0]) == table.cells[0];
        };
        let mut prefix = vec![0; leading];
        table.cells.chunks(model.size).all(|row| {
            let start = super::image_rank(map, &prefix) as usize * model.size;
            let moved = &table.cells[start..][..model.size];
            next_tuple(&mut prefix, model.size);
            row.iter()
                .zip(map)
                .all(|(value, &at)| image(value) == moved[usize::from(at)])
        })
    });
    let mut moved = Vec::new();
    keeps_operations
        && model.relations.iter().all(|tuples| {
            let kept = tuples.try_for_each(|tuple| {
                moved.clear();
                moved.extend(tuple.iter().map(image));
                tuples.contains(&moved).then_some(()).ok_or(())
            });
            kept.is_ok()
        })
}
