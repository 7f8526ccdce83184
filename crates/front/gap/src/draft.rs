//! A structure whose tables are checked, but which may not show where its numbering starts.

use std::ops::Range;

use qfdef_ir::{Element, StructureBuilder, StructureError, TupleSet};
use qfdef_source::{Entry, IndexBase, Note};

use crate::error::Fault;
use crate::value::{Kind, Value};

pub(crate) struct Draft {
    /// The offset in the source.
    pub(crate) at: usize,
    pub(crate) name: String,
    pub(crate) size: usize,
    pub(crate) elements: Option<Vec<String>>,
    /// The names, arities and entries, as written.
    pub(crate) operations: Vec<(String, usize, Vec<Element>)>,
    pub(crate) relations: Vec<(String, TupleSet)>,
    /// The base that the user gave or the entries show.
    pub(crate) base: Option<IndexBase>,
    /// The base that is usual in the notation of the input.
    pub(crate) usual_base: Option<IndexBase>,
    pub(crate) notes: Vec<Note>,
}

impl Draft {
    pub(crate) fn new(at: usize, size: usize, usual_base: Option<IndexBase>) -> Self {
        Self {
            at,
            name: String::new(),
            size,
            elements: None,
            operations: Vec::new(),
            relations: Vec::new(),
            base: None,
            usual_base,
            notes: Vec::new(),
        }
    }

    /// Takes the base that these rows show, unless one is set. Where both 0 and the size occur,
    /// the usual base decides which of them is the fault.
    pub(crate) fn find_base<'a>(&mut self, rows: impl Iterator<Item = &'a [Element]>) {
        let (mut least, mut greatest) = (Element::MAX, 0);
        for row in rows {
            least = row.iter().copied().fold(least, Element::min);
            greatest = row.iter().copied().fold(greatest, Element::max);
        }
        let shown = match (least == 0, usize::from(greatest) >= self.size) {
            (true, true) => self.usual_base.or(Some(IndexBase::Zero)),
            (true, false) => Some(IndexBase::Zero),
            (false, true) => Some(IndexBase::One),
            (false, false) => None,
        };
        self.base = self.base.or(shown);
    }

    /// The entries that a table may have. While the base is open, those that occur fit either.
    pub(crate) fn universe(&self) -> Range<usize> {
        let first = self.base.map_or(1, IndexBase::first);
        first..first + self.size
    }

    pub(crate) fn finish(mut self, base: IndexBase) -> Result<Entry, StructureError> {
        let first = base.first();
        let mut builder = match self.elements {
            Some(names) => StructureBuilder::new(self.name, names)?,
            None => StructureBuilder::numbered(self.name, self.size, first)?,
        };
        for (name, arity, mut table) in self.operations {
            if arity == 0 {
                let is_element = (first..first + self.size).contains(&table[0].into());
                self.notes.push(Note::new(match is_element {
                    true => format!("the number `{name}` was read as a constant"),
                    false => format!("the number `{name}` is no element, and was left out"),
                }));
                if !is_element {
                    continue;
                }
            }
            table
                .iter_mut()
                .for_each(|entry| *entry -= first as Element);
            builder.operation(name, arity, table)?;
        }
        for (name, tuples) in self.relations {
            builder.relation(name, tuples)?;
        }
        Ok(Entry {
            structure: builder.build()?,
            notes: self.notes,
        })
    }
}

/// The rows end to end, as written. `text` is the source's.
pub(crate) fn flat_table(
    rows: &[&Value],
    universe: &Range<usize>,
    text: &str,
) -> Result<Vec<Element>, Fault> {
    let mut table = Vec::with_capacity(rows.len() * universe.len());
    for row in rows {
        table.extend_from_slice(row.entries(universe, text)?);
    }
    Ok(table)
}

/// The relation of a table of `true` and `false`, or of 1 and 0.
pub(crate) fn truth_table(table: &Value, size: usize, text: &str) -> Result<TupleSet, Fault> {
    let mut truths = Vec::new();
    for row in table.rows(size)? {
        if let Kind::Row(_) = row.kind {
            truths.extend(row.entries(&(0..2), text)?.iter().map(|&bit| bit == 1));
        }
        for item in row.items() {
            let Kind::Boolean(truth) = item.kind else {
                return Err(item.expected("`true` or `false`"));
            };
            truths.push(truth);
        }
    }
    let mut truths = truths.into_iter();
    TupleSet::from_fn(size, table.depth(), |_| truths.next() == Some(true))
        .map_err(|cause| table.fault(cause))
}
