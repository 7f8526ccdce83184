//! GAP's values, and the tables among them.

use std::ops::Range;

use qfdef_ir::{Element, limits};

use crate::error::{Fault, GapError, excerpt};

pub(crate) struct Value {
    /// The offset in the source.
    pub(crate) at: usize,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    /// A list, perhaps empty, of numbers that are small enough to be elements.
    Row(Vec<Element>),
    /// Any other list.
    List(Vec<Value>),
    Record(Vec<(String, Value)>),
    Integer(i64),
    Boolean(bool),
    Text(String),
    /// Anything that only GAP could evaluate, `fail` included.
    Code(String),
}

impl Kind {
    pub(crate) fn list(items: Vec<Value>) -> Self {
        let entry = |item: &Value| match item.kind {
            Self::Integer(number) => Element::try_from(number).ok(),
            _ => None,
        };
        let row: Option<_> = items.iter().map(entry).collect();
        row.map_or(Self::List(items), Self::Row)
    }
}

impl Value {
    pub(crate) fn fault(&self, cause: impl Into<qfdef_source::Cause>) -> Fault {
        Fault::new(self.at, cause)
    }

    pub(crate) fn expected(&self, expected: &'static str) -> Fault {
        let found = match &self.kind {
            Kind::Code(code) if code == "fail" => return self.fault(GapError::NotClosed),
            Kind::Code(code) if code.is_empty() => "nothing".to_owned(),
            Kind::Code(code) => format!("`{}`", excerpt(code)),
            Kind::Row(_) | Kind::List(_) => "a list".to_owned(),
            Kind::Record(_) => "a record".to_owned(),
            Kind::Integer(number) => format!("the number {number}"),
            Kind::Boolean(truth) => format!("`{truth}`"),
            Kind::Text(_) => "a string".to_owned(),
        };
        self.fault(GapError::Expected { expected, found })
    }

    /// The items of a list that is not a row.
    pub(crate) fn items(&self) -> &[Self] {
        match &self.kind {
            Kind::List(items) => items,
            _ => &[],
        }
    }

    pub(crate) fn length(&self) -> Option<usize> {
        match &self.kind {
            Kind::Row(entries) => Some(entries.len()),
            Kind::List(items) => Some(items.len()),
            _ => None,
        }
    }

    /// How deep lists nest here: 0 for a number, 1 for a row, 2 for a binary table.
    pub(crate) fn depth(&self) -> usize {
        let deepest = self.items().iter().map(Self::depth).max();
        self.length().map_or(0, |_| 1 + deepest.unwrap_or(0))
    }

    /// The first thing inside that is no list of lists.
    pub(crate) fn first_leaf(&self) -> &Self {
        self.items().first().map_or(self, Self::first_leaf)
    }

    /// Whether this is a list of several structures, or a record, and not one table.
    pub(crate) fn is_container(&self) -> bool {
        let is_record = |value: &Self| matches!(value.first_leaf().kind, Kind::Record(_));
        is_record(self)
            || self.items().iter().any(is_record)
            || self.depth() > 2 && !self.is_cube(self.items().len(), self.depth())
    }

    /// Whether lists of `size` items nest `depth` deep, going by the first row of each table so
    /// that a damaged row is reported as such.
    fn is_cube(&self, size: usize, depth: usize) -> bool {
        let looked_at = if depth > 2 { size } else { depth - 1 };
        let mut items = self.items().iter().take(looked_at);
        self.length() == Some(size)
            && (depth == 1 || !self.items().is_empty())
            && items.all(|item| item.is_cube(size, depth - 1))
    }

    /// Whether this is a row, or lists of rows, with no entry above `most`.
    pub(crate) fn has_entries_up_to(&self, most: usize) -> bool {
        match &self.kind {
            Kind::Row(entries) => entries.iter().all(|&entry| usize::from(entry) <= most),
            Kind::List(items) => items.iter().all(|item| item.has_entries_up_to(most)),
            _ => false,
        }
    }

    /// Visits what lies `depth` lists deep. Each list on the way must have `size` items.
    fn descend<'a>(
        &'a self,
        size: usize,
        depth: usize,
        visit: &mut impl FnMut(&'a Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if depth == 0 {
            return visit(self);
        }
        if !matches!(self.kind, Kind::List(_)) {
            return Err(self.expected("a list of lists"));
        }
        self.check_length(size)?;
        (self.items().iter()).try_for_each(|item| item.descend(size, depth - 1, visit))
    }

    fn check_length(&self, size: usize) -> Result<(), Fault> {
        match self.length() {
            None => Err(self.expected("a row")),
            Some(found) if found != size => {
                // A missing comma joins two entries into code, which is the better thing to show.
                let code = self
                    .items()
                    .iter()
                    .find(|item| matches!(item.kind, Kind::Code(_)));
                let length = || self.fault(GapError::Length { found, size });
                Err(code.map_or_else(length, |code| code.expected("one entry")))
            }
            Some(_) => Ok(()),
        }
    }

    /// The innermost lists of a table of positive arity on `size` elements.
    pub(crate) fn rows(&self, size: usize) -> Result<Vec<&Self>, Fault> {
        let (arity, mut rows) = (self.depth(), Vec::new());
        limits::table_cells(size, arity).map_err(|cause| self.fault(cause))?;
        if let (2, [first, rest @ ..]) = (arity, self.items())
            && let Some(entries) = first.length().filter(|&entries| entries != rest.len() + 1)
            && matches!(first.kind, Kind::Row(_))
            && rest.iter().all(|row| row.length() == Some(entries))
        {
            let rows = rest.len() + 1;
            return Err(self.fault(GapError::NotSquare { rows, entries }));
        }
        self.descend(size, arity.saturating_sub(1), &mut |row| {
            rows.push(row);
            row.check_length(size)
        })?;
        Ok(rows)
    }

    /// The entries of a row, which must lie in `universe`. `text` is the source's.
    pub(crate) fn entries(&self, universe: &Range<usize>, text: &str) -> Result<&[Element], Fault> {
        let Kind::Row(entries) = &self.kind else {
            let stray = self
                .items()
                .iter()
                .find_map(|item| item.element(universe).err());
            return Err(stray.unwrap_or_else(|| self.expected("a list of numbers")));
        };
        let is_stray = |entry: Element| !universe.contains(&entry.into());
        if !entries
            .iter()
            .fold(false, |any, &entry| any | is_stray(entry))
        {
            return Ok(entries);
        }
        let index = entries.iter().take_while(|&&e| !is_stray(e)).count();
        let cause = out_of_range(entries[index].into(), universe);
        Err(Fault::new(self.entry_offset(index, text), cause))
    }

    /// The element that a number stands for, counted from 0.
    pub(crate) fn element(&self, universe: &Range<usize>) -> Result<Element, Fault> {
        let Kind::Integer(number) = self.kind else {
            return Err(self.expected("the number of an element"));
        };
        match usize::try_from(number) {
            Ok(entry) if universe.contains(&entry) => Ok((entry - universe.start) as Element),
            _ => Err(self.fault(out_of_range(number, universe))),
        }
    }

    /// Where an entry of a row is written, or where the row is if it is a range.
    fn entry_offset(&self, index: usize, text: &str) -> usize {
        let row = text[self.at..].split(']').next().unwrap_or_default();
        let comma = row.match_indices(['[', ',']).nth(index);
        let digit = comma.and_then(|(at, _)| Some(at + row[at..].find(char::is_numeric)?));
        self.at + digit.filter(|_| !row.contains("..")).unwrap_or(0)
    }

    /// The names in a list. Numbers and code name what they show.
    pub(crate) fn names(&self) -> Result<Vec<String>, Fault> {
        let name = |item: &Self| match &item.kind {
            Kind::Text(name) => Ok(name.clone()),
            Kind::Code(code) => Ok(Vec::from_iter(code.split_whitespace()).join(" ")),
            Kind::Integer(number) => Ok(number.to_string()),
            Kind::Boolean(truth) => Ok(truth.to_string()),
            Kind::Row(entries) => Ok(format!("{entries:?}")),
            Kind::List(_) => Ok(format!("[{}]", item.names()?.join(", "))),
            Kind::Record(_) => Err(item.expected("a name")),
        };
        match &self.kind {
            Kind::Row(entries) => Ok(entries.iter().map(ToString::to_string).collect()),
            Kind::List(items) => items.iter().map(name).collect(),
            _ => Err(self.expected("a list of names")),
        }
    }
}

fn out_of_range(entry: i64, universe: &Range<usize>) -> GapError {
    GapError::OutOfRange {
        entry: match entry {
            i64::MAX => "here".to_owned(),
            _ => entry.to_string(),
        },
        first: universe.start,
        size: universe.len(),
    }
}
