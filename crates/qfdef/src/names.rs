//! Lists of symbols, as users write them.

use qfdef_ir::{Structure, Symbol};
use rustc_hash::FxHashSet;

use crate::RequestError;

/// The names of the symbols of a structure.
pub(crate) fn symbols(structure: &Structure) -> impl Iterator<Item = &str> {
    structure.symbols().map(Symbol::name)
}

/// Each name once, in order of first appearance.
pub(crate) fn distinct<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = FxHashSet::default();
    names
        .into_iter()
        .filter(|&name| seen.insert(name))
        .collect()
}

pub(crate) fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

/// The symbols that `lists` name. A symbol may have a comma in its name, so an entry is split at
/// commas only when it is not itself a name.
pub(crate) fn resolve<'a>(
    lists: &'a [String],
    known: &[&str],
) -> Result<Vec<&'a str>, RequestError> {
    let mut names = Vec::new();
    for list in lists {
        if known.contains(&list.as_str()) {
            names.push(list.as_str());
        } else {
            names.extend(list.split(',').map(str::trim).filter(|n| !n.is_empty()));
        }
    }
    names.iter().try_for_each(|name| require(name, known))?;
    Ok(names)
}

/// Fails unless `name` is known.
pub(crate) fn require(name: &str, known: &[&str]) -> Result<(), RequestError> {
    if known.contains(&name) {
        return Ok(());
    }
    Err(RequestError::UnknownSymbol {
        name: name.to_owned(),
        known: owned(known),
    })
}
