//! New names for those that a format cannot spell.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::Note;

/// The most changes that one note lists.
const LISTED: usize = 12;

/// A list of names as a format spells them, no two alike.
///
/// ```
/// let letters = |name: &str| name.replace(|c: char| !c.is_alphanumeric(), "_");
/// let names = qfdef_source::Renaming::new(["a+", "a_", "a-"], letters);
/// assert_eq!(names.iter().collect::<Vec<_>>(), ["a__2", "a_", "a__3"]);
/// ```
#[derive(Clone, Debug)]
pub struct Renaming<'a> {
    names: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> Renaming<'a> {
    /// Spells distinct `names`. `repair` must return a legal name as it is, and turn any other
    /// into a legal one that keeps a final `_2`, `_3` and so on, which is how clashes are settled.
    /// Legal names never change.
    pub fn new(names: impl IntoIterator<Item = &'a str>, repair: impl Fn(&str) -> String) -> Self {
        let spell = |name: &'a str| match repair(name) {
            same if same == name => (name, Cow::Borrowed(name)),
            other => (name, Cow::Owned(other)),
        };
        let mut names: Vec<_> = names.into_iter().map(spell).collect();
        if names.iter().any(|(old, new)| old != new) {
            settle_clashes(&mut names, repair);
        }
        Self { names }
    }

    /// The spelling of the name at `index`.
    pub fn get(&self, index: usize) -> &str {
        &self.names[index].1
    }

    /// The spellings in order.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(_, new)| &**new)
    }

    /// Each name that changed, with its spelling.
    pub fn changes(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.names.iter().map(|(old, new)| (*old, &**new));
        pairs.filter(|(old, new)| old != new)
    }

    /// The note that tells of the changes, if any. `kind` is a plural, such as "symbols".
    pub fn note(&self, format: &str, kind: &str) -> Option<Note> {
        let describe =
            |(old, new): (&str, &str)| format!("`{}` to `{new}`", old.replace('\n', "\\n"));
        let mut changes = self.changes();
        let mut listed: Vec<String> = changes.by_ref().take(LISTED).map(describe).collect();
        match changes.count() {
            0 if listed.is_empty() => return None,
            0 => {}
            more => listed.push(format!("and {more} more")),
        }
        Some(Note::new(format!(
            "renamed {kind} for {format}: {}",
            listed.join(", ")
        )))
    }
}

fn settle_clashes(names: &mut [(&str, Cow<'_, str>)], repair: impl Fn(&str) -> String) {
    let kept = names.iter().filter(|(old, new)| old == new);
    let mut taken: HashSet<String> = kept.map(|(old, _)| (*old).to_owned()).collect();
    let mut suffixes: HashMap<String, usize> = HashMap::new();
    for (old, new) in names.iter_mut().filter(|(old, new)| old != new) {
        let suffix = suffixes.entry(new.to_string()).or_insert(1);
        while !taken.insert(new.to_string()) {
            *suffix += 1;
            *new = Cow::Owned(repair(&format!("{old}_{suffix}")));
        }
    }
}
