//! Algebras as UACalc has them: an operation is known by its name and arity together, and the
//! labels of elements are optional and may repeat.

use qfdef_ir::{Element, StructureBuilder, StructureError};
use qfdef_source::{Entry, Note};
use rustc_hash::FxHashSet;

#[derive(Clone)]
pub(crate) struct Table {
    pub(crate) name: String,
    pub(crate) arity: usize,
    /// Last argument fastest.
    pub(crate) values: Vec<Element>,
}

impl Table {
    /// The value at the arguments, in a universe of `size` elements.
    pub(crate) fn at(&self, size: usize, arguments: impl Iterator<Item = Element>) -> Element {
        self.values[arguments.fold(0, |rank, element| rank * size + usize::from(element))]
    }
}

#[derive(Clone)]
pub(crate) struct Algebra {
    pub(crate) size: usize,
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) tables: Vec<Table>,
}

impl Algebra {
    pub(crate) fn label(&self, element: Element) -> String {
        let label = self
            .labels
            .as_ref()
            .map(|labels| &labels[usize::from(element)]);
        label.map_or_else(|| element.to_string(), String::clone)
    }

    pub(crate) fn into_entry(
        self,
        name: &str,
        mut notes: Vec<Note>,
    ) -> Result<Entry, StructureError> {
        let mut builder = match self
            .labels
            .map(|labels| StructureBuilder::new(name, labels))
        {
            Some(Ok(builder)) => builder,
            other => {
                if let Some(Err(why)) = other {
                    notes.push(Note::new(format!(
                        "the elements are numbered, not labelled: {why}"
                    )));
                }
                StructureBuilder::numbered(name, self.size, 0)?
            }
        };
        let mut taken = FxHashSet::from_iter(self.tables.iter().map(|table| table.name.clone()));
        for Table {
            mut name,
            arity,
            values,
        } in self.tables
        {
            if builder.current().symbol(&name).is_some() {
                let mut spellings = (2..).map(|count| format!("{name}_{count}"));
                let new = spellings
                    .find(|new| taken.insert(new.clone()))
                    .unwrap_or_default();
                notes.push(Note::new(format!(
                    "several operations are called `{name}`; one of arity {arity} is now `{new}`"
                )));
                name = new;
            }
            builder.operation(name, arity, values)?;
        }
        let structure = builder.build()?;
        Ok(Entry { structure, notes })
    }
}
