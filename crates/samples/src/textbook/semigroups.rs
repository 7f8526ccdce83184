//! The full transformation monoid and the symmetric inverse monoid on three points.

use std::collections::BTreeSet;

use qfdef_ir::Element;

use crate::Instance;
use crate::concrete::{Concrete, Map, compose, has_repeat, identity, maps};

/// A partial map sends the points outside its domain to this fourth point, which it fixes.
const UNDEFINED: Element = 3;

pub(super) fn questions() -> Vec<Instance> {
    let total = Concrete::on(maps(3, 3)).with("mul", |[f, g]| compose(f, g));
    let partial = partial_bijections();
    let image = |f: &Map| BTreeSet::from_iter(f.iter().copied());
    vec![
        total.ask("retractions in T3", "(= (mul x x) x)", |[x]| {
            x.iter().all(|&point| x[usize::from(point)] == point)
        }),
        total.ask(
            "maps in T3 that permute their image",
            "(or (= (mul (mul x x) x) x) (= (mul (mul x x) (mul x x)) x))",
            |[x]| image(&compose(x, x)) == image(x),
        ),
        total.with("one", |[]| identity(3)).ask(
            "bijections in T3",
            "(or (= (mul x x) one) (= (mul (mul x x) x) one))",
            |[x]| image(x).len() == 3,
        ),
        partial.ask(
            "restriction of partial bijections",
            "(= (mul y (mul (inv x) x)) x)",
            |[x, y]| (0..3).all(|i| x[i] == UNDEFINED || x[i] == y[i]),
        ),
        partial.ask(
            "partial bijections with one domain",
            "(= (mul (inv x) x) (mul (inv y) y))",
            |[x, y]| (0..3).all(|i| (x[i] == UNDEFINED) == (y[i] == UNDEFINED)),
        ),
        partial.ask(
            "partial bijections that agree where both are defined",
            "(= (mul x (mul (inv y) y)) (mul y (mul (inv x) x)))",
            |[x, y]| (0..3).all(|i| x[i] == UNDEFINED || y[i] == UNDEFINED || x[i] == y[i]),
        ),
    ]
}

fn partial_bijections() -> Concrete<Map> {
    let is_partial_bijection = |f: &Map| {
        let values = Vec::from_iter(f.iter().copied().filter(|&value| value != UNDEFINED));
        f[3] == UNDEFINED && !has_repeat(&values)
    };
    let inverse = |[f]: [&Map; 1]| {
        let preimage = |value| (0..3).find(|&point| f[usize::from(point)] == value);
        let defined = (0..3).map(|value| preimage(value).unwrap_or(UNDEFINED));
        defined.chain([UNDEFINED]).collect()
    };
    Concrete::on(maps(4, 4).filter(is_partial_bijection))
        .with("mul", |[f, g]| compose(f, g))
        .with("inv", inverse)
}
