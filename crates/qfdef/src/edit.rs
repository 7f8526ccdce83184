//! Keeping, dropping and renaming symbols.

use qfdef_ir::{Structure, StructureBuilder};

use crate::{RequestError, names};

/// Changes to the signature of a structure. Every field speaks of symbols by their old names.
///
/// An entry of `keep` or `drop` is a name, or several with commas between them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The symbols to keep, if not all.
    pub keep: Option<Vec<String>>,
    /// The symbols to drop.
    pub drop: Vec<String>,
    /// Old and new names. They change at once, so two names can be swapped.
    pub rename: Vec<(String, String)>,
}

impl Edit {
    /// The changed structure, which shares its tables with the old one. It fails on a name that
    /// is no symbol, and when two symbols would get one name.
    pub fn apply(&self, structure: Structure) -> Result<Structure, RequestError> {
        if *self == Self::default() {
            return Ok(structure);
        }
        let kept = self.kept(&structure)?;
        let mut edited = StructureBuilder::on_universe_of(structure.name(), &structure);
        for symbol in structure.symbols().filter(|s| kept.contains(&s.name())) {
            let old = symbol.name();
            let renaming = self.rename.iter().rfind(|(from, _)| from == old);
            let new = renaming.map_or(old, |(_, to)| to);
            edited.copy(new, symbol)?;
            if structure.targets().iter().any(|name| name == old) {
                edited.target(new);
            }
            if structure.auxiliary().iter().any(|name| name == old) {
                edited.auxiliary(new);
            }
        }
        for &numeral in structure.numerals() {
            edited.numeral(numeral)?;
        }
        Ok(edited.build()?)
    }

    fn kept<'a>(&'a self, structure: &'a Structure) -> Result<Vec<&'a str>, RequestError> {
        let known: Vec<&str> = names::symbols(structure).collect();
        for (old, _) in &self.rename {
            names::require(old, &known)?;
        }
        let dropped = names::resolve(&self.drop, &known)?;
        let mut kept = match &self.keep {
            Some(lists) => names::resolve(lists, &known)?,
            None => known,
        };
        kept.retain(|name| !dropped.contains(name));
        Ok(kept)
    }
}
