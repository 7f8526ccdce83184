//! Reading statements, and telling where one structure ends and the next begins.

use qfdef_source::{Entries, Entry, ReadError, Source};

use crate::draft::Draft;
use crate::fault::{Fault, Located, at};
use crate::lines::{self, Lines};
use crate::order::Order;
use crate::product::Shelf;
use crate::syntax::{self, Pair, Rule, part, start};
use crate::{VERSION, definition, table};

pub(crate) fn entries(source: Source) -> Entries {
    let mut shelf = Shelf::default();
    Entries::streamed(source, move |source| {
        loop {
            let reader = Reader {
                source,
                shelf: &shelf,
                draft: Draft::default(),
                order: None,
                begun: None,
                offset: 0,
            };
            let Some((entry, is_factor)) = reader.structure()? else {
                return Ok(None);
            };
            shelf.keep(&entry.structure);
            if !is_factor {
                return Ok(Some(entry));
            }
        }
    })
}

/// Reads one structure. Its text stays in the source until it is complete.
struct Reader<'a> {
    source: &'a mut Source,
    shelf: &'a Shelf,
    draft: Draft,
    /// An order whose pairs may go on in further lines.
    order: Option<Order>,
    /// Where the first statement of the structure lies.
    begun: Option<usize>,
    /// Where the next statement is looked for.
    offset: usize,
}

impl Reader<'_> {
    /// The next structure, and whether it is only a factor.
    fn structure(mut self) -> Result<Option<(Entry, bool)>, ReadError> {
        while let Some(lines) = lines::statement(self.source, self.offset)? {
            let statement =
                syntax::statement(&lines.text).map_err(|fault| self.error(lines.start, fault))?;
            if self.begun.is_some() && self.starts_another(&statement) {
                break;
            }
            self.offset = lines.end();
            match statement.as_rule() {
                Rule::version => {
                    check_version(&statement).map_err(|fault| self.error(lines.start, fault))?
                }
                Rule::finish if self.begun.is_some() => break,
                Rule::finish => {}
                _ => self.statement(&statement, &lines)?,
            }
        }
        let Some(begun) = self.begun else {
            return Ok(None);
        };
        self.close_order()?;
        let draft = std::mem::take(&mut self.draft);
        let is_factor = draft.is_factor;
        let entry = draft.finish(begun).map_err(|fault| self.error(0, fault))?;
        self.source.consume(self.offset);
        Ok(Some((entry, is_factor)))
    }

    fn starts_another(&self, statement: &Pair) -> bool {
        let is_bare_universe =
            self.draft.name.is_empty() && !self.draft.has_symbols() && self.order.is_none();
        match statement.as_rule() {
            Rule::header | Rule::version => true,
            Rule::order => syntax::title(statement).is_some() && !is_bare_universe,
            _ => false,
        }
    }

    fn statement(&mut self, statement: &Pair, lines: &Lines) -> Result<(), ReadError> {
        self.begun.get_or_insert(lines.start + start(statement));
        let rule = statement.as_rule();
        if !matches!(rule, Rule::chains | Rule::universe | Rule::size) {
            self.close_order()?;
        }
        let result = match rule {
            Rule::header => self.header(statement),
            Rule::universe | Rule::size => self.draft.universe(statement),
            Rule::order => self.open_order(statement, lines.start),
            Rule::chains => match &mut self.order {
                Some(order) => order.add(statement, lines.start),
                None => Err(at(start(statement), Fault::StrayChains)),
            },
            Rule::marks => self.draft.marks(statement),
            _ => return self.symbol(statement, lines),
        };
        result.map_err(|fault| self.error(lines.start, fault))
    }

    fn header(&mut self, statement: &Pair) -> Result<(), Located> {
        let is_factor = part(statement, Rule::factor_word).is_some();
        self.draft = Draft::new(syntax::title(statement).unwrap_or_default(), is_factor);
        part(statement, Rule::product).map_or(Ok(()), |product| {
            self.shelf.product(&product, &mut self.draft)
        })
    }

    fn open_order(&mut self, statement: &Pair, base: usize) -> Result<(), Located> {
        if let Some(name) = syntax::title(statement) {
            self.draft.rename(name);
        }
        self.draft.is_factor |= part(statement, Rule::factor_word).is_some();
        self.order = Some(Order::new(statement, base)?);
        Ok(())
    }

    fn close_order(&mut self) -> Result<(), ReadError> {
        let closed = self
            .order
            .take()
            .map_or(Ok(()), |order| order.finish(&mut self.draft));
        closed.map_err(|fault| self.error(0, fault))
    }

    /// A definition or a table, after any words that mark it.
    fn symbol(&mut self, statement: &Pair, lines: &Lines) -> Result<(), ReadError> {
        let name = match part(statement, Rule::table) {
            Some(_) if part(statement, Rule::relation_word).is_some() => {
                return Err(self
                    .source
                    .error_at(lines.start + start(statement), Fault::RelationTable));
            }
            Some(head) => {
                let (name, end) = table::read(&head, lines, self.source, &mut self.draft)?;
                self.offset = end;
                name
            }
            None => definition::read(statement, &mut self.draft)
                .map_err(|fault| self.error(lines.start, fault))?,
        };
        let mut words = statement.clone().into_inner();
        let marked =
            words.try_for_each(|word| self.draft.mark(word.as_rule(), name.clone(), start(&word)));
        marked.map_err(|fault| self.error(lines.start, fault))
    }

    /// The error for a fault whose offset counts from `base`.
    fn error(&self, base: usize, fault: Located) -> ReadError {
        self.source.error_at(base + fault.offset, fault.cause)
    }
}

fn check_version(statement: &Pair) -> Result<(), Located> {
    match part(statement, Rule::number) {
        Some(number) if number.as_str().parse() != Ok(VERSION) => Err(at(
            start(&number),
            Fault::Version(number.as_str().to_owned()),
        )),
        _ => Ok(()),
    }
}
