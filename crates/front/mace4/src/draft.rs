//! A model as a style gives it, before it is a structure.

use qfdef_ir::{Element, StructureError, limits};
use qfdef_source::{ReadError, Separator, scan_elements};

use crate::fault::Fault;
use crate::scanner::Scanner;

/// What a table may reserve before its text shows that it is that long.
const RESERVED_CELLS: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Function,
    Relation,
}

#[derive(Default)]
pub(crate) struct Draft {
    /// Where the model starts in the scanner's text.
    pub(crate) offset: usize,
    pub(crate) size: usize,
    /// Mace4's count of the model within its run.
    pub(crate) number: Option<usize>,
    /// The names of the elements, unless they are numerals.
    pub(crate) elements: Option<Vec<String>>,
    pub(crate) tables: Vec<Table>,
}

impl Draft {
    /// Fails at the first table that is one too many.
    pub(crate) fn check_count(&self, scanner: &Scanner<'_>) -> Result<(), ReadError> {
        match self.tables.get(limits::MAX_SYMBOLS) {
            Some(table) => Err(scanner.error_at(table.offset, StructureError::TooManySymbols)),
            None => Ok(()),
        }
    }

    /// A model without tables that starts at `offset`, if its size is allowed.
    pub(crate) fn new(
        scanner: &Scanner<'_>,
        offset: usize,
        size: usize,
    ) -> Result<Self, ReadError> {
        limits::check_size(size).map_err(|error| scanner.error_at(offset, error))?;
        Ok(Self {
            offset,
            size,
            ..Self::default()
        })
    }
}

/// The values of a symbol, last argument fastest. Those of a relation are 0 and 1.
pub(crate) struct Table {
    pub(crate) offset: usize,
    pub(crate) name: String,
    pub(crate) arity: usize,
    /// `None` where the style prints both kinds alike.
    pub(crate) kind: Option<Kind>,
    pub(crate) auxiliary: bool,
    pub(crate) values: Vec<Element>,
}

impl Table {
    pub(crate) fn new(
        offset: usize,
        name: impl Into<String>,
        arity: usize,
        kind: Option<Kind>,
    ) -> Self {
        Self {
            offset,
            name: name.into(),
            arity,
            kind,
            auxiliary: false,
            values: Vec::new(),
        }
    }

    /// The number of values that the table needs, if that is allowed.
    pub(crate) fn cells(&self, scanner: &Scanner<'_>, size: usize) -> Result<usize, ReadError> {
        limits::table_cells(size, self.arity).map_err(|error| scanner.error_at(self.offset, error))
    }

    /// One more than the largest value allowed. On one element, a relation still has two.
    fn bound(&self, size: usize) -> usize {
        match self.kind {
            Some(Kind::Function) => size,
            Some(Kind::Relation) => 2,
            None => size.max(2),
        }
    }

    pub(crate) fn check(&self, value: usize, size: usize) -> Result<Element, Fault> {
        let name = || self.name.clone();
        match self.kind {
            _ if value < self.bound(size) => Ok(value as Element),
            Some(Kind::Relation) => Err(Fault::NotTruthValue {
                name: name(),
                value,
            }),
            _ => Err(Fault::Outside {
                name: name(),
                value,
                size,
            }),
        }
    }

    /// Adds the value that is written as `text`.
    pub(crate) fn push_text(&mut self, text: &str, size: usize) -> Result<(), Fault> {
        if text.starts_with('-') {
            return Err(Fault::Undefined(self.name.clone()));
        }
        let value = text.parse().map_err(|_| Fault::Expected("a number"))?;
        self.values.push(self.check(value, size)?);
        Ok(())
    }

    /// Reads one value.
    pub(crate) fn value(
        &self,
        scanner: &mut Scanner<'_>,
        size: usize,
    ) -> Result<Element, ReadError> {
        scanner.skip_blank()?;
        let start = scanner.offset();
        if scanner.rest().starts_with('-') {
            return Err(scanner.error_at(start, Fault::Undefined(self.name.clone())));
        }
        let value = scanner
            .number("a number")
            .map_err(|error| scanner.within(&self.name, error))?;
        self.check(value, size)
            .map_err(|fault| scanner.error_at(start, fault))
    }

    /// Reads at least one value and as many more as follow, up to a table of `most` values.
    pub(crate) fn read_run(
        &mut self,
        scanner: &mut Scanner<'_>,
        separator: Separator,
        size: usize,
        most: usize,
    ) -> Result<(), ReadError> {
        let room = most - self.values.len();
        self.values.reserve(room.min(RESERVED_CELLS));
        let length = scan_elements(
            scanner.rest(),
            separator,
            0..self.bound(size),
            room,
            &mut self.values,
        );
        scanner.advance(length);
        if length > 0 {
            return Ok(());
        }
        scanner.skip_blank()?;
        let start = scanner.offset();
        let value = self.value(scanner, size)?;
        if room == 0 {
            let (name, expected) = (self.name.clone(), most);
            return Err(scanner.error_at(start, Fault::LongTable { name, expected }));
        }
        self.values.push(value);
        Ok(())
    }

    /// Reads `[a, b, ...]`, up to a table of `most` values.
    pub(crate) fn read_list(
        &mut self,
        scanner: &mut Scanner<'_>,
        size: usize,
        most: usize,
    ) -> Result<(), ReadError> {
        scanner
            .expect("[", "`[` and the values")
            .and_then(|()| {
                scanner.items(|scanner| self.read_run(scanner, Separator::Comma, size, most))
            })
            .map_err(|error| scanner.within(&self.name, error))
    }

    /// Fails unless the table has all its values.
    pub(crate) fn check_full(&self, scanner: &Scanner<'_>, size: usize) -> Result<(), ReadError> {
        let (found, expected) = (self.values.len(), self.cells(scanner, size)?);
        if found == expected {
            return Ok(());
        }
        let name = self.name.clone();
        Err(scanner.error_at(
            self.offset,
            StructureError::TableLength {
                name,
                found,
                expected,
            },
        ))
    }
}
