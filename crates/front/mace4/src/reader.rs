//! The walk over the lines between models.

use qfdef_source::{Entries, Entry, ReadError, ReadOptions, Source};

use crate::assemble::Assembler;
use crate::draft::Draft;
use crate::fault::Fault;
use crate::line::{Banner, Line};
use crate::run::Run;
use crate::scanner::Scanner;
use crate::styles::{grid, listing, portable, term, tex, tptp, xml};
use crate::theory::Theory;

pub(crate) fn entries(source: Source, options: &ReadOptions) -> Entries {
    let mut reader = Reader {
        assembler: Assembler::new(options),
        arities: options.arities.clone(),
        run: Run::default(),
        within: Within::Nothing,
        number: None,
        models: 0,
        listed: Vec::new(),
        no_model: None,
        skipped: None,
    };
    Entries::streamed(source, move |source| reader.next(source))
}

/// What `set(verbose)` and `set(trace)` print before tables that are no model.
const PARTIAL_MODEL: [&str; 2] = ["Initial partial model:", "select:"];

/// What the reader is inside of, between two models.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Nothing,
    /// A `MODEL` banner was seen, and its model was not.
    Banner,
    PortableList,
    XmlDocument,
}

struct Reader {
    assembler: Assembler,
    arities: Vec<(String, usize)>,
    run: Run,
    within: Within,
    /// The `% number = N` of the model to come.
    number: Option<usize>,
    models: usize,
    /// The symbols of the last listing.
    listed: Vec<String>,
    /// Why the first run without a model has none. It is the error if no other run has one.
    no_model: Option<ReadError>,
    /// The error for the first line that meant nothing, in case no model follows.
    skipped: Option<ReadError>,
}

impl Reader {
    fn next(&mut self, source: &mut Source) -> Result<Option<Entry>, ReadError> {
        let mut scanner = Scanner::new(source, self.models + 1);
        while scanner.skip_space()? {
            scanner.release();
            if let Some(mut draft) = self.step(&mut scanner)? {
                self.models += 1;
                self.run.models += 1;
                draft.number = draft.number.or(self.number.take());
                draft.number = draft.number.or(self.run.headed.then_some(self.run.models));
                let entry = self
                    .assembler
                    .entry(&scanner, draft, self.run.theory.as_ref())?;
                scanner.release();
                return Ok(Some(entry));
            }
        }
        if self.within != Within::Nothing || self.number.is_some() {
            return Err(scanner.cut(None));
        }
        self.next_run(&mut scanner, Run::default());
        match self.no_model.take().or(self.skipped.take()) {
            Some(error) if self.models == 0 => Err(error),
            _ => Ok(None),
        }
    }

    /// Reads a model if one starts here, and otherwise passes a line or a section.
    fn step(&mut self, scanner: &mut Scanner<'_>) -> Result<Option<Draft>, ReadError> {
        match self.within {
            Within::PortableList => return self.next_portable(scanner),
            Within::XmlDocument => return self.next_xml(scanner),
            Within::Banner if scanner.rest().starts_with('%') => {}
            Within::Banner => {
                self.within = Within::Nothing;
                return term::read(scanner).map(Some);
            }
            Within::Nothing => {}
        }
        let line = scanner.line();
        match Line::of(line) {
            Line::Term => return term::read(scanner).map(Some),
            Line::Listing(size) => return self.listing(scanner, size).map(Some),
            Line::Tex => return tex::read(scanner).map(Some),
            Line::Tptp => return tptp::read(scanner).map(Some),
            Line::Heading if !self.run.headed || self.run.size.is_some() => {
                return self.printed(scanner).map(Some);
            }
            Line::Other if self.run.size.is_some() && listing::printed_symbol(line).is_some() => {
                return self.printed(scanner).map(Some);
            }
            Line::Portable if !self.run.is_going() => {
                scanner.advance(1);
                self.within = Within::PortableList;
                return portable::read(scanner).map(Some);
            }
            Line::Xml => {
                self.next_run(scanner, Run::default());
                self.within = Within::XmlDocument;
            }
            Line::Table if line.contains('[') => return Err(scanner.error_at(0, Fault::Orphan)),
            Line::Comment | Line::Other if self.number.is_some() && listing::is_listed(line) => {
                return Err(scanner.error_at(0, Fault::NoSize));
            }
            kind if self.is_cut(scanner, kind) => {
                let fault = if self.models == 0 {
                    Fault::Unfinished
                } else {
                    Fault::CutBetween(self.models)
                };
                return Err(scanner.error_at(usize::MAX, fault));
            }
            Line::Banner(banner) => self.banner(scanner, banner)?,
            _ => self.pass(scanner)?,
        }
        Ok(None)
    }

    /// Whether the input stops within a line that cannot be its last.
    fn is_cut(&self, scanner: &Scanner<'_>, kind: Line<'_>) -> bool {
        if !scanner.in_unended_line() {
            return false;
        }
        let line = scanner.line();
        let begins = |whole: &str| whole.starts_with(line);
        match kind {
            Line::Banner(Banner::EndOfModel) => !line.ends_with("=========="),
            Line::Status(_) => false,
            _ if self.run.is_going() => !line.starts_with("Exiting with"),
            _ => {
                self.models > 0
                    && ["interpretation(", "% number = ", "\\begin{table}"]
                        .into_iter()
                        .any(begins)
            }
        }
    }

    fn banner(&mut self, scanner: &mut Scanner<'_>, banner: Banner) -> Result<(), ReadError> {
        match banner {
            Banner::Prover9 => _ = self.skipped.insert(scanner.error_at(0, Fault::Prover9)),
            Banner::Mace4 => self.next_run(scanner, Run::headed()),
            Banner::DomainSize(size) => self.run.size = Some(size),
            Banner::Model => self.within = Within::Banner,
            Banner::Input | Banner::Clauses => {
                let text = self.section(scanner)?;
                match (banner, &mut self.run.theory) {
                    (Banner::Input, theory) => *theory = Theory::of_input(text),
                    (_, theory) => theory
                        .iter_mut()
                        .for_each(|theory| theory.read_clauses(text)),
                }
                return Ok(());
            }
            Banner::Formulas => return self.section(scanner).map(drop),
            Banner::EndOfModel | Banner::Other => {}
        }
        self.run.bannered = true;
        scanner.skip_line();
        Ok(())
    }

    /// The text up to the next banner, which is the section's end unless Mace4 stopped in it.
    fn section<'s>(&mut self, scanner: &'s mut Scanner<'_>) -> Result<&'s str, ReadError> {
        scanner.skip_line();
        let start = scanner.offset();
        while scanner.skip_space()? && !scanner.rest().starts_with("=====") {
            self.run.hear(scanner);
            scanner.skip_line();
        }
        Ok(scanner.since(start))
    }

    /// Passes a line that starts no model, learning what it says.
    fn pass(&mut self, scanner: &mut Scanner<'_>) -> Result<(), ReadError> {
        match Line::of(scanner.line()) {
            Line::Comment => return scanner.skip_comment(),
            Line::Number(number) => self.number = Some(number),
            Line::TptpHead => self.next_run(scanner, Run::headed()),
            Line::Status(status) => self.run.hear_status(scanner, status),
            Line::Wrapper => {}
            _ if PARTIAL_MODEL.contains(&scanner.line().trim_end()) => {
                scanner.skip_line();
                return listing::skip_partial(scanner);
            }
            _ if self.run.headed || self.run.bannered => self.run.hear(scanner),
            Line::Theory if self.models == 0 => {
                self.skipped = Some(scanner.error_at(0, Fault::Theory))
            }
            _ if self.skipped.is_none() => {
                let error = scanner.error_at(0, Fault::NotMace4);
                let line = error.position().map_or(0, |position| position.line);
                scanner.note(format!(
                    "skipped text that is no part of a model, first on line {line}"
                ));
                self.skipped = Some(error);
            }
            _ => {}
        }
        scanner.skip_line();
        Ok(())
    }

    /// Ends the current run. One without a model is an error only if no run has one.
    fn next_run(&mut self, scanner: &mut Scanner<'_>, next: Run) {
        let Some(error) = std::mem::replace(&mut self.run, next).finish(scanner) else {
            return;
        };
        if self.models > 0 || self.run.headed {
            let line = error.position().map_or(0, |position| position.line);
            scanner.note(format!(
                "skipped the run that ends on line {line}: {}",
                error.fault()
            ));
        }
        self.no_model.get_or_insert(error);
    }

    fn next_portable(&mut self, scanner: &mut Scanner<'_>) -> Result<Option<Draft>, ReadError> {
        if scanner.eat(",")? {
            return portable::read(scanner).map(Some);
        }
        scanner.expect("]", "`,` or `]`")?;
        self.within = Within::Nothing;
        Ok(None)
    }

    fn next_xml(&mut self, scanner: &mut Scanner<'_>) -> Result<Option<Draft>, ReadError> {
        let draft = xml::read(scanner, &mut self.run.theory)?;
        if draft.is_none() {
            self.within = Within::Nothing;
            self.run.theory = None;
        }
        Ok(draft)
    }

    /// Nothing ends a listing, so only the one before can show that the last was cut.
    fn listing(&mut self, scanner: &mut Scanner<'_>, size: usize) -> Result<Draft, ReadError> {
        let draft = listing::read(scanner, size, &self.arities)?;
        let names: Vec<String> = draft
            .tables
            .iter()
            .map(|table| table.name.clone())
            .collect();
        if scanner.rest().is_empty() {
            if names.is_empty() {
                return Err(scanner.cut(None));
            }
            if let Some([missing, ..]) = self.listed.strip_prefix(&names[..]) {
                scanner.note(format!("the last model lacks `{missing}`, which the one before has; was the file cut short?"));
            }
        }
        self.listed = names;
        Ok(draft)
    }

    /// Reads a model of `print_models_tabular`, which may have been pasted without its banners.
    fn printed(&mut self, scanner: &mut Scanner<'_>) -> Result<Draft, ReadError> {
        let size = match self.run.size {
            Some(size) => size,
            None => grid::size_shown(scanner)?.ok_or_else(|| scanner.error_at(0, Fault::NoSize))?,
        };
        let count = self.run.symbols.filter(|_| self.run.size.is_some());
        let draft = listing::read_printed(scanner, size, count)?;
        if count.is_none() && self.run.is_going() && scanner.rest().is_empty() {
            return Err(scanner.cut(None));
        }
        self.run.symbols = Some(draft.tables.len());
        Ok(draft)
    }
}
