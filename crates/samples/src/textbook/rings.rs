//! Residues and matrices.

use std::collections::BTreeSet;

use crate::Instance;
use crate::concrete::{Concrete, maps};

pub(super) fn questions() -> Vec<Instance> {
    let ideal = |a: u32| BTreeSet::from_iter((0..30).map(|r| r * a % 30));
    vec![
        matrices().ask(
            "nilpotent 2 by 2 matrices over GF(3)",
            "(= (mul x x) zero)",
            // Trace and determinant vanish: the characteristic polynomial is t^2.
            |[[a, b, c, d]]| (a + d) % 3 == 0 && a * d % 3 == b * c % 3,
        ),
        residues(30).ask(
            "associates modulo 30",
            "(= (mul (mul x x) (mul x x)) (mul (mul y y) (mul y y)))",
            |[&x, &y]| ideal(x) == ideal(y),
        ),
        residues(7).ask(
            "squares modulo 7",
            "(= (mul (mul x x) (mul x x)) x)",
            |[&x]| (0..7).any(|root| root * root % 7 == x),
        ),
        residues(12).ask(
            "zero divisors modulo 12",
            "(and (!= (mul x x) one) (!= x zero))",
            |[&x]| x != 0 && (1..12).any(|y| x * y % 12 == 0),
        ),
        residues(7).ask(
            "quadratics with a double root modulo 7",
            "(= (mul x x) (add (add y y) (add y y)))",
            |[x, y]| (0..7).filter(|t| (t * t + x * t + y) % 7 == 0).count() == 1,
        ),
        residues(5).ask(
            "dependent vectors in GF(5)^2",
            "(= (mul x w) (mul y z))",
            |[x, y, z, w]| {
                let mut scalars = (1..25).map(|both| (both / 5, both % 5));
                scalars.any(|(s, t)| (s * x + t * z) % 5 == 0 && (s * y + t * w) % 5 == 0)
            },
        ),
    ]
}

fn residues(modulus: u32) -> Concrete<u32> {
    Concrete::on(0..modulus)
        .with("add", |[a, b]| (a + b) % modulus)
        .with("mul", |[a, b]| a * b % modulus)
        .with("neg", |[a]| (modulus - a) % modulus)
        .with("zero", |[]| 0)
        .with("one", |[]| 1)
}

/// The 2 by 2 matrices over GF(3), row by row.
fn matrices() -> Concrete<[u16; 4]> {
    let product = |[p, q]: [&[u16; 4]; 2]| {
        std::array::from_fn(|i| (p[i / 2 * 2] * q[i % 2] + p[i / 2 * 2 + 1] * q[2 + i % 2]) % 3)
    };
    Concrete::on(maps(4, 3).map(|m| [m[0], m[1], m[2], m[3]]))
        .with("add", |[p, q]| std::array::from_fn(|i| (p[i] + q[i]) % 3))
        .with("mul", product)
        .with("zero", |[]| [0; 4])
}
