//! Giving a head to a formula that was typed without one.

use std::collections::BTreeSet;

use crate::syntax::{Body, Expression, Primary};
use crate::{parse, written_name};

/// The letters that free variables start with, in their order.
const LETTERS: &str = "xyzw";

/// The definition `name(x,y) := body`, for a formula or a list of tuples without a head.
///
/// The variables are those of `x, y, z, w`, then `x1, x2, ...` and the like, that occur and that no
/// quantifier binds. A fault in `body` is left for [`Definition::parse`](crate::Definition::parse).
pub fn with_head(name: &str, body: &str) -> String {
    let name = written_name(name);
    let plain = format!("{name} := {body}");
    let Ok(Body::Expression(expression, parts)) =
        parse::definition(&plain).map(|syntax| syntax.body)
    else {
        return plain;
    };
    let (mut used, mut bound) = (BTreeSet::new(), BTreeSet::new());
    let mut pending: Vec<&Expression> = vec![&expression];
    for (name, part) in &parts {
        bound.insert(name.text.as_str());
        pending.push(part);
    }
    while let Some(expression) = pending.pop() {
        for operand in &expression.operands {
            let variables = operand
                .quantifiers()
                .flat_map(|quantifier| &quantifier.variables);
            bound.extend(variables.map(|variable| variable.text.as_str()));
            match &operand.primary {
                Primary::Name(name) => used.extend(place(name.bare())),
                Primary::Call(_, inner) | Primary::Group(inner) => pending.extend(inner),
                Primary::Element(_) => {}
            }
        }
    }
    let free = used
        .iter()
        .map(|&(_, variable)| variable)
        .filter(|variable| !bound.contains(variable));
    format!("{name}({}) := {body}", free.collect::<Vec<_>>().join(","))
}

/// A name with its place among the variables, if it looks like one.
fn place(name: &str) -> Option<((bool, usize, u32), &str)> {
    let (letter, digits) = name.split_at_checked(1)?;
    let number = if digits.is_empty() {
        0
    } else {
        digits.parse().ok()?
    };
    Some(((!digits.is_empty(), LETTERS.find(letter)?, number), name))
}
