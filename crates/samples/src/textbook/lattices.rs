//! Lattices of divisors, partitions, subspaces and subsets.

use crate::Instance;
use crate::concrete::{Concrete, maps};

pub(super) fn questions() -> Vec<Instance> {
    let subsets = lattice_of_sets(0..16);
    let chain =
        (Concrete::on(0..7).with("meet", |[a, b]| *a.min(b))).with("join", |[a, b]| *a.max(b));
    vec![
        divisors(60).ask(
            "on a shortest path in the divisors of 60",
            "(= (meet (join (meet x z) y) (join x z)) y)",
            |[&x, &y, &z]| distance(x, y) + distance(y, z) == distance(x, z),
        ),
        divisors(180).with("bot", |[]| 1).ask(
            "coprime divisors of 180",
            "(= (meet x y) bot)",
            |[x, y]| !(2..=180).any(|d| x % d == 0 && y % d == 0),
        ),
        divisors(36).ask(
            "nested intervals in the divisors of 36",
            "(and (= (meet x z) z) (= (meet x y) x) (= (meet y w) y))",
            |[x, y, z, w]| {
                let mut inner = (1..=36).filter(|d| d % x == 0 && y % d == 0).peekable();
                inner.peek().is_some() && inner.all(|d| d % z == 0 && w % d == 0)
            },
        ),
        partitions().ask(
            "proper refinement of partitions of a 4-set",
            "(and (= (meet x y) x) (!= x y))",
            |[x, y]| x & !y == 0 && y & !x != 0,
        ),
        subspaces().ask(
            "incidence of subspaces of GF(2)^3",
            "(or (= (meet x y) x) (= (meet x y) y))",
            |[x, y]| x & !y == 0 || y & !x == 0,
        ),
        subsets.ask(
            "relative complement of sets",
            "(and (= (meet z w) x) (= (join z w) y))",
            |[x, y, z, w]| x & !z == 0 && z & !y == 0 && *w == x | (y & !z),
        ),
        subsets.clone().with("bot", |[]| 0).ask(
            "disjoint union of sets",
            "(and (= (meet x y) bot) (= (join x y) z))",
            |[x, y, z]| (0..4).all(|i| (x >> i & 1) + (y >> i & 1) == z >> i & 1),
        ),
        subsets.with("comp", |[a]| 15 - a).ask(
            "symmetric difference of sets",
            "(= (meet (join x y) (comp (meet x y))) z)",
            |[x, y, z]| x ^ y == *z,
        ),
        chain.ask(
            "median in a chain",
            "(= (join (meet (join x y) z) (meet x y)) w)",
            |[x, y, z, w]| {
                let mut sorted = [x, y, z];
                sorted.sort();
                sorted[1] == w
            },
        ),
    ]
}

/// The lattice of some sets, each a mask of bits, that are closed under intersection.
pub(super) fn lattice_of_sets(sets: impl Iterator<Item = u32>) -> Concrete<u32> {
    let mut sets = Vec::from_iter(sets);
    sets.sort_unstable();
    sets.dedup();
    let least_above = |set: u32| {
        sets.iter()
            .filter(|&s| set & !s == 0)
            .fold(!0, |a, b| a & b)
    };
    Concrete::on(sets.clone())
        .with("meet", |[a, b]| a & b)
        .with("join", |[a, b]| least_above(a | b))
}

/// Equivalences on four points, as sets of pairs.
fn partitions() -> Concrete<u32> {
    lattice_of_sets(maps(4, 4).map(|block| {
        let related = (0..16).filter(|pair| block[pair / 4] == block[pair % 4]);
        related.map(|pair| 1 << pair).sum()
    }))
}

fn subspaces() -> Concrete<u32> {
    let is_subspace = |set: &u32| {
        let vectors = || (0..8).filter(move |v| set >> v & 1 == 1);
        set & 1 == 1 && vectors().all(|u| vectors().all(|v| set >> (u ^ v) & 1 == 1))
    };
    lattice_of_sets((0..256).filter(is_subspace))
}

fn divisors(n: u32) -> Concrete<u32> {
    Concrete::on((1..=n).filter(|&d| n.is_multiple_of(d)))
        .with("meet", |[&a, &b]| gcd(a, b))
        .with("join", |[&a, &b]| a * b / gcd(a, b))
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The length of a shortest path in the Hasse diagram: each edge changes one prime's exponent.
fn distance(a: u32, b: u32) -> u32 {
    let exponent = |n: u32, p: u32| (1..6).filter(|&k| n.is_multiple_of(p.pow(k))).count() as u32;
    [2, 3, 5]
        .map(|p| exponent(a, p).abs_diff(exponent(b, p)))
        .iter()
        .sum()
}
