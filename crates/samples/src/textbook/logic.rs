//! Heyting algebras and MV-algebras.

use super::lattices::lattice_of_sets;
use crate::Instance;
use crate::concrete::Concrete;

/// A space of six points in two components, by the least open set around each point.
const NEIGHBOURHOODS: [u32; 6] = [0b1, 0b10, 0b111, 0b1011, 0b1_0000, 0b11_0000];
const SPACE: u32 = 0b11_1111;

pub(super) fn questions() -> Vec<Instance> {
    heyting().into_iter().chain(many_valued()).collect()
}

fn heyting() -> [Instance; 4] {
    let opens = lattice_of_sets((0..=SPACE).filter(|&set| interior(set) == set))
        .with("imp", |[a, b]| interior(!a | b))
        .with("bot", |[]| 0)
        .with("top", |[]| SPACE);
    [
        opens.ask(
            "regular open sets",
            "(= (imp (imp x bot) bot) x)",
            |[&x]| interior(closure(x)) == x,
        ),
        opens.ask("dense open sets", "(= (imp x bot) bot)", |[&x]| {
            closure(x) == SPACE
        }),
        opens.ask("clopen sets", "(= (join x (imp x bot)) top)", |[&x]| {
            closure(x) == x
        }),
        opens.ask(
            "open sets with one closure",
            "(= (imp x bot) (imp y bot))",
            |[&x, &y]| closure(x) == closure(y),
        ),
    ]
}

fn interior(set: u32) -> u32 {
    let inside = NEIGHBOURHOODS.iter().filter(|&open| open & !set == 0);
    inside.fold(0, |union, open| union | open)
}

fn closure(set: u32) -> u32 {
    SPACE & !interior(!set)
}

/// The product of the Łukasiewicz chains on `0..=4` and `0..=3`.
fn many_valued() -> [Instance; 5] {
    let pairs = Concrete::on((0..=4u8).flat_map(|a| (0..=3u8).map(move |b| (a, b))))
        .with("oplus", |[p, q]| ((p.0 + q.0).min(4), (p.1 + q.1).min(3)))
        .with("neg", |[p]| (4 - p.0, 3 - p.1))
        .with("zero", |[]| (0, 0));
    [
        pairs.ask(
            "order of an MV-algebra",
            "(= (oplus (neg x) y) (neg zero))",
            |[x, y]| x.0 <= y.0 && x.1 <= y.1,
        ),
        pairs.ask("crisp truth values", "(= (oplus x x) x)", |[x]| {
            matches!(x, (0 | 4, 0 | 3))
        }),
        pairs.ask("at least half true", "(= (oplus x x) (neg zero))", |[x]| {
            2 * x.0 >= 4 && 2 * x.1 >= 3
        }),
        pairs.ask(
            "join in an MV-algebra",
            "(= (oplus (neg (oplus (neg x) y)) y) z)",
            |[x, y, z]| *z == (x.0.max(y.0), x.1.max(y.1)),
        ),
        pairs.ask(
            "Chang distance",
            "(= (oplus (neg (oplus (neg x) y)) (neg (oplus x (neg y)))) z)",
            |[x, y, z]| *z == (x.0.abs_diff(y.0), x.1.abs_diff(y.1)),
        ),
    ]
}
