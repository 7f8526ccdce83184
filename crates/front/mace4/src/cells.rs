//! A table that is given one equation at a time, in any order.

use qfdef_ir::Element;
use qfdef_source::ReadError;

use crate::draft::Table;
use crate::fault::Fault;
use crate::scanner::Scanner;

/// The cells given so far. They are listed, so that memory follows the text and not the arity.
pub(crate) struct Cells {
    pub(crate) table: Table,
    size: usize,
    needed: usize,
    given: Vec<Cell>,
}

struct Cell {
    rank: usize,
    offset: usize,
    value: Element,
}

impl Cells {
    pub(crate) fn new(scanner: &Scanner<'_>, table: Table, size: usize) -> Result<Self, ReadError> {
        let needed = table.cells(scanner, size)?;
        Ok(Self {
            table,
            size,
            needed,
            given: Vec::new(),
        })
    }

    /// Records the equation at `offset`, whose arguments are elements and as many as the arity.
    pub(crate) fn set(&mut self, offset: usize, arguments: &[Element], value: Element) {
        let rank = arguments.iter().fold(0, |rank, &argument| {
            rank * self.size + usize::from(argument)
        });
        self.given.push(Cell {
            rank,
            offset,
            value,
        });
    }

    pub(crate) fn is_full(&self) -> bool {
        self.given.len() >= self.needed
    }

    /// The table, if each cell was given once.
    pub(crate) fn finish(mut self, scanner: &Scanner<'_>) -> Result<Table, ReadError> {
        self.given.sort_by_key(|cell| cell.rank);
        if let Some([_, again]) = self.given.array_windows().find(|[a, b]| a.rank == b.rank) {
            return Err(scanner.error_at(again.offset, Fault::RepeatedCell(self.term(again.rank))));
        }
        if !self.is_full() {
            let in_place = self
                .given
                .iter()
                .zip(0..)
                .take_while(|(cell, rank)| cell.rank == *rank);
            return Err(scanner.error_at(
                self.table.offset,
                Fault::MissingCell(self.term(in_place.count())),
            ));
        }
        self.table.values = self.given.iter().map(|cell| cell.value).collect();
        Ok(self.table)
    }

    /// The cell of this rank, as in `f(0,1)`.
    fn term(&self, rank: usize) -> String {
        let Table { name, arity, .. } = &self.table;
        let argument = |place| (rank / self.size.pow(place) % self.size).to_string();
        let arguments: Vec<String> = (0..*arity as u32).rev().map(argument).collect();
        match arity {
            0 => name.clone(),
            _ => format!("{name}({})", arguments.join(",")),
        }
    }
}
