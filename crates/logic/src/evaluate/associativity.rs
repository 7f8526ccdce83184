//! Light's test: an operation is associative if `(x * g) * y = x * (g * y)` for each generator `g`.

use qfdef_ir::{Budget, Element, Exhausted};

/// Takes time proportional to the table times the number of generators that it picks.
pub(crate) fn is_associative(
    table: &[Element],
    size: usize,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let row = |element: usize| &table[element * size..][..size];
    let mut is_generated = vec![false; size];
    let mut generated: Vec<usize> = Vec::with_capacity(size);
    for generator in 0..size {
        if is_generated[generator] {
            continue;
        }
        budget.check()?;
        for left in (0..size).map(row) {
            let mut both = row(left[generator].into()).iter().zip(row(generator));
            if both.any(|(&product, &right)| product != left[usize::from(right)]) {
                return Ok(false);
            }
        }
        let mut next = generated.len();
        is_generated[generator] = true;
        generated.push(generator);
        while let Some(&new) = generated.get(next) {
            next += 1;
            for at in 0..next {
                for product in [row(new)[generated[at]], row(generated[at])[new]].map(usize::from) {
                    if !std::mem::replace(&mut is_generated[product], true) {
                        generated.push(product);
                    }
                }
            }
        }
    }
    Ok(true)
}
