//! Goes through an input, and decides which of its tables belong together.

use qfdef_ir::StructureBuilder;
use qfdef_source::{Entries, Entry, IndexBase, Note, ReadError, ReadOptions, Source, Stacking};

use crate::bordered::{self, Bordered};
use crate::error::{Fault, GapError};
use crate::fields::{Field, Finder, Found, MAX_FIELDS, has_numbers, size_of_table};
use crate::lines::{Line, Statements, is_prompt};
use crate::loops;
use crate::queue::Queue;
use crate::syntax::{Head, Syntax};
use crate::value::{Kind, Value};

/// The Equational Theories Project writes `Table` before a table, which counts from 0, and one of
/// these before the numbers of laws.
const LAW_LISTS: [&str; 3] = ["Proves", "Satisfies", "Refutes"];

pub(crate) fn read(source: Source, options: &ReadOptions) -> Entries {
    let mut reader = Reader {
        options: options.clone(),
        syntax: Syntax::new(),
        stage: Stage::Start,
        cursor: 0,
        open: Open::Nothing,
        queue: Queue::default(),
        doubt: None,
    };
    Entries::streamed(source, move |source| reader.next(source))
}

struct Reader {
    options: ReadOptions,
    syntax: Syntax,
    stage: Stage,
    /// The offset of what has not been looked at.
    cursor: usize,
    open: Open,
    queue: Queue,
    /// Why the first answer that looked like a table was skipped: the error, if none is a table.
    doubt: Option<ReadError>,
}

enum Stage {
    Start,
    File,
    /// A prompt was seen. Any answer may stand here, so what is no table is skipped.
    Transcript,
    Ended(Option<ReadError>),
}

/// The structure to which the next table may belong.
enum Open {
    Nothing,
    Assignments {
        fields: Vec<Field>,
        size: Option<usize>,
        usual_base: Option<IndexBase>,
    },
    Bordered(StructureBuilder),
}

impl Reader {
    fn next(&mut self, source: &mut Source) -> Result<Option<Entry>, ReadError> {
        loop {
            if let Some(entry) = self.queue.pop(source) {
                return Ok(Some(entry));
            }
            if let Stage::Ended(failure) = &mut self.stage {
                return failure.take().map_or(Ok(None), Err);
            }
            if !self.queue.is_waiting() && !matches!(self.open, Open::Assignments { .. }) {
                source.consume(std::mem::take(&mut self.cursor));
            }
            if let Err(error) = self.advance(source) {
                // The open structure may lack the very table that broke, so it is not passed on.
                // Whatever else may be wrong with those that wait, this error is the one to tell.
                _ = self.queue.settle(source);
                self.stage = Stage::Ended(Some(error));
            }
        }
    }

    fn advance(&mut self, source: &mut Source) -> Result<(), ReadError> {
        if let Stage::Start = self.stage {
            self.stage = Stage::File;
            if !self.options.strip.is_empty() || loops::is_bare(source)? {
                source.read_all()?;
                let draft = loops::read(source.text(), &self.options);
                let draft = draft.map_err(|fault| fault.locate(source))?;
                self.cursor = source.text().len();
                self.queue.push(Found::Draft(draft), source)?;
            }
        }
        let Some(line) = Line::at(source, self.cursor)? else {
            return self.end(source);
        };
        self.cursor = line.end;
        let text = line.text().trim();
        if is_prompt(text) {
            self.stage = Stage::Transcript;
            self.cursor = line.answer_after_prompts(source)?;
        } else if text.starts_with('#') || self.in_transcript() && text.starts_with('>') {
            // A comment, or the rest of what was typed.
        } else if text.eq_ignore_ascii_case("Let:") {
            self.close(source)?;
            self.cursor = bordered::skip_legend(source, line.end)?;
        } else if let Some(table) = Bordered::read(source, &line)? {
            self.cursor = table.end;
            self.bordered(source, table)?;
        } else {
            let statements = Statements::gather(source, line)?;
            self.cursor = statements.end;
            self.statements(source, statements)?;
        }
        Ok(())
    }

    fn end(&mut self, source: &Source) -> Result<(), ReadError> {
        self.close(source)?;
        self.queue.settle(source)?;
        if !self.queue.found_any {
            let cause = match self.stage {
                Stage::Transcript => GapError::NoAnswer,
                _ => GapError::NoTable,
            };
            return Err(self.doubt.take().unwrap_or_else(|| source.error(cause)));
        }
        self.stage = Stage::Ended(None);
        Ok(())
    }

    fn in_transcript(&self) -> bool {
        matches!(self.stage, Stage::Transcript)
    }

    fn statements(&mut self, source: &Source, statements: Statements) -> Result<(), ReadError> {
        let parsed = self.syntax.statements(&statements.joined);
        if let Some(cut) = statements.cut {
            for (_, list) in parsed.into_iter().flatten() {
                self.whole_items(source, &list)?;
            }
            return Err(cut.locate(source));
        }
        let is_gap = ["[ ", ":=", ".."].map(|sign| statements.joined.text.contains(sign));
        let usual_base = (self.in_transcript() || is_gap.contains(&true)).then_some(IndexBase::One);
        match parsed {
            Err(fault) => self.fail(source, fault),
            Ok(parsed) => (parsed.into_iter())
                .try_for_each(|(head, value)| self.statement(source, head, value, usual_base)),
        }
    }

    /// Passes on the items of a list that broke off, unless they may be slices of one table.
    fn whole_items(&mut self, source: &Source, list: &Value) -> Result<(), ReadError> {
        let items = list.items();
        let may_be_slice = |item: &Value| item.length().is_some_and(|size| size >= items.len());
        let are_slices = self.options.stacking != Some(Stacking::Separate)
            && items.iter().all(may_be_slice)
            && items.iter().all(|item| item.length() == items[0].length());
        if are_slices || items.iter().any(|item| item.depth() == 1) {
            return Ok(());
        }
        self.close(source)?;
        self.find(source, Some(IndexBase::One), |finder| {
            items.iter().try_for_each(|item| finder.value("", item))
        })
    }

    fn statement(
        &mut self,
        source: &Source,
        head: Head,
        value: Value,
        usual_base: Option<IndexBase>,
    ) -> Result<(), ReadError> {
        let is_data = value.depth() >= 2 || value.is_container();
        let (variable, usual_base) = match head {
            Head::Label(label) if !is_data && LAW_LISTS.contains(&label.as_str()) => return Ok(()),
            _ if self.in_transcript() && !is_data => return Ok(()),
            Head::Label(label) if label.eq_ignore_ascii_case("Table") => {
                (String::new(), usual_base.or(Some(IndexBase::Zero)))
            }
            Head::Label(label) if label.eq_ignore_ascii_case("return") => {
                (String::new(), Some(IndexBase::One))
            }
            Head::Variable(name) if self.is_field(source, &value) => {
                return self.assignment(source, (name, value), usual_base);
            }
            Head::Variable(name) => (name, usual_base),
            Head::Label(_) | Head::Nothing => (String::new(), usual_base),
        };
        if is_data {
            self.close(source)?;
        }
        self.find(source, usual_base, |finder| finder.value(&variable, &value))
    }

    /// Whether an assigned value can be part of a structure, rather than hold structures.
    fn is_field(&self, source: &Source, value: &Value) -> bool {
        match &value.kind {
            Kind::Code(code) => !has_numbers(code),
            Kind::Row(entries) => !entries.is_empty(),
            _ if value.depth() > 2 => self.finder(source, None).is_table(value).unwrap_or(false),
            _ => !value.is_container(),
        }
    }

    fn assignment(
        &mut self,
        source: &Source,
        field: Field,
        usual_base: Option<IndexBase>,
    ) -> Result<(), ReadError> {
        let own_size = size_of_table(&field.0, &field.1);
        if let Open::Assignments { fields, size, .. } = &mut self.open {
            let is_apart = self.options.stacking == Some(Stacking::Separate) || own_size != *size;
            let is_next = size.is_some() && own_size.is_some() && is_apart;
            let is_repeat = fields.iter().any(|(name, _)| *name == field.0);
            if !is_next && !is_repeat && fields.len() <= MAX_FIELDS {
                *size = size.or(own_size);
                fields.push(field);
                return Ok(());
            }
        }
        self.close(source)?;
        self.open = Open::Assignments {
            fields: vec![field],
            size: own_size,
            usual_base,
        };
        Ok(())
    }

    fn bordered(&mut self, source: &Source, table: Bordered) -> Result<(), ReadError> {
        let at = table.at;
        let joins = matches!(&self.open, Open::Bordered(open) if table.fits(open.current()));
        if !joins || self.options.stacking == Some(Stacking::Separate) {
            self.close(source)?;
            let builder = StructureBuilder::new("", table.labels);
            self.open = Open::Bordered(builder.map_err(|cause| source.error_at(at, cause))?);
        }
        if let Open::Bordered(builder) = &mut self.open {
            let added = builder.operation(table.symbol, 2, table.entries);
            added.map_err(|cause| source.error_at(at, cause))?;
        }
        Ok(())
    }

    fn close(&mut self, source: &Source) -> Result<(), ReadError> {
        match std::mem::replace(&mut self.open, Open::Nothing) {
            Open::Nothing => Ok(()),
            Open::Bordered(builder) => {
                let structure = builder.build().map_err(|cause| source.error(cause))?;
                self.queue.push(Found::Entry(structure.into()), source)
            }
            Open::Assignments {
                fields, usual_base, ..
            } => self.find(source, usual_base, |finder| finder.assignments(&fields)),
        }
    }

    fn finder<'a>(&'a self, source: &'a Source, usual_base: Option<IndexBase>) -> Finder<'a> {
        Finder {
            options: &self.options,
            text: source.text(),
            usual_base,
            found: Vec::new(),
        }
    }

    /// Queues what `search` finds, even if it then fails.
    fn find(
        &mut self,
        source: &Source,
        usual_base: Option<IndexBase>,
        search: impl FnOnce(&mut Finder<'_>) -> Result<(), Fault>,
    ) -> Result<(), ReadError> {
        let mut finder = self.finder(source, usual_base);
        let outcome = search(&mut finder);
        for found in finder.found {
            self.queue.push(found, source)?;
        }
        outcome.or_else(|fault| self.fail(source, fault))
    }

    /// A fault ends a file. In a transcript it only shows that an answer is no table, unless the
    /// user has to settle what it is.
    fn fail(&mut self, source: &Source, fault: Fault) -> Result<(), ReadError> {
        let is_final = matches!(
            fault.cause.downcast_ref(),
            Some(GapError::AmbiguousStack { .. } | GapError::Version { .. })
        );
        if is_final || !self.in_transcript() {
            return Err(fault.locate(source));
        }
        let note = format!("skipped an answer that is not a table: {}", fault.cause);
        self.queue.note(Note::new(note));
        self.doubt.get_or_insert_with(|| fault.locate(source));
        Ok(())
    }
}
