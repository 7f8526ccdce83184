//! The library, through its public interface only.

mod editing;
mod posing;
mod restating;

use qfdef::{Request, Statement, Structure, StructureBuilder, TupleSet};

/// A structure on `a` and `b`. Each word of `symbols` is a binary operation, or with the mark `:`
/// a relation; `!` declares a target, `?` an auxiliary symbol, and `/` makes the arity 1.
fn structure(symbols: &str) -> Structure {
    let mut builder = StructureBuilder::new("S", ["a", "b"]).unwrap();
    for word in symbols.split_whitespace() {
        let name = word.trim_matches([':', '!', '?', '/']);
        let arity = if word.contains('/') { 1 } else { 2 };
        if word.contains(':') {
            let sorted = TupleSet::from_fn(2, arity, |tuple| tuple.is_sorted());
            builder.relation(name, sorted.unwrap()).unwrap();
        } else {
            builder
                .operation(name, arity, [0, 0, 0, 1][..1 << arity].to_vec())
                .unwrap();
        }
        if word.contains('!') {
            builder.target(name);
        }
        if word.contains('?') {
            builder.auxiliary(name);
        }
    }
    builder.build().unwrap()
}

fn asking(targets: &[&str]) -> Request {
    let mut request = Request::default();
    request.targets = targets.iter().map(|spec| spec.parse().unwrap()).collect();
    request
}

fn strings(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

/// The statements that a request makes of a class, or its error.
fn statements(request: &Request, class: &[&str]) -> Result<Vec<Statement>, String> {
    let members = class.iter().map(|symbols| structure(symbols)).enumerate();
    let tasks = request.pose(members).map_err(|error| error.to_string())?;
    Ok(tasks.iter().map(|task| task.statement().clone()).collect())
}
