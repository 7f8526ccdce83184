//! Permutation groups and a cyclic group.

use std::collections::BTreeSet;

use crate::Instance;
use crate::concrete::{Concrete, Map, compose, permutation_group};

pub(super) fn questions() -> Vec<Instance> {
    let s4 = permutation_group(4, |_| true);
    let step = |p: &Map, i: usize| (p[(i + 1) % 5] + 5 - p[i]) % 5;
    let pentagon = permutation_group(5, |p| (0..5).all(|i| matches!(step(p, i), 1 | 4)));
    let z12 = Concrete::on(0..12).with("add", |[a, b]| (a + b) % 12);
    vec![
        s4.ask(
            "involutions of S4",
            "(and (= (inv x) x) (!= x e))",
            |[x]| powers(x).len() == 2,
        ),
        s4.ask(
            "relabelling a permutation",
            "(= (mul x y) (mul z x))",
            |[x, y, z]| (0..4).all(|i| z[usize::from(x[i])] == x[usize::from(y[i])]),
        ),
        s4.ask(
            "generators of one cyclic subgroup of S4",
            "(or (= x y) (= (inv x) y))",
            |[x, y]| powers(x) == powers(y),
        ),
        s4.ask(
            "powers of a permutation in S4",
            "(or (= y e) (= x y) (= (inv x) y) (= (mul x x) y))",
            |[x, y]| powers(x).contains(y),
        ),
        pentagon.ask(
            "rotations of the pentagon",
            "(or (!= (inv x) x) (= x e))",
            |[x]| step(x, 0) == 1,
        ),
        z12.ask(
            "transposed intervals in Z12",
            "(= (add x w) (add y z))",
            |[x, y, z, w]| (0..12).any(|shift| (x + shift) % 12 == *z && (y + shift) % 12 == *w),
        ),
    ]
}

fn powers(permutation: &Map) -> BTreeSet<Map> {
    let (mut powers, mut power) = (BTreeSet::new(), permutation.clone());
    while powers.insert(power.clone()) {
        power = compose(&power, permutation);
    }
    powers
}
