//! Cayley tables. The columns are the last argument, and the labels of a row are the others.

use qfdef_ir::Element;
use qfdef_source::{ReadError, Source};
use rustc_hash::FxHashMap;

use crate::draft::Draft;
use crate::fault::{Fault, Located, Result, at};
use crate::lines::{self, Lines, track_brackets};
use crate::syntax::{self, Pair, Rule, name, part, start};

/// Whether a line is only drawn, like `--+------`.
pub(crate) fn is_rule(line: &str) -> bool {
    let is_drawn = |character: char| {
        "-+=|:".contains(character) || character.is_whitespace() || ('─'..='╿').contains(&character)
    };
    line.chars().all(is_drawn)
        && ["--", "==", "-+-", "─", "━", "═"]
            .iter()
            .any(|stroke| line.contains(stroke))
}

/// Reads the table whose `head` is the statement in `lines`. Returns its name and where it ends.
pub(crate) fn read(
    head: &Pair,
    lines: &Lines,
    source: &mut Source,
    draft: &mut Draft,
) -> std::result::Result<(String, usize), ReadError> {
    let error = |source: &Source, base: usize, fault: Located| {
        source.error_at(base + fault.offset, fault.cause)
    };
    let mut table = Table::new(head, draft).map_err(|fault| error(source, lines.start, fault))?;
    let mut end = lines.end();
    while table.rows.len() < table.height {
        let line = lines::line(source, end)?;
        let Some(line) = line.filter(|line| !table.is_past(&line.text, draft)) else {
            let fault = Fault::ShortTable {
                name: table.name,
                found: table.rows.len(),
                expected: table.height,
            };
            return Err(source.error_at(lines.start + start(head), fault));
        };
        table
            .add_row(&line.text, draft)
            .map_err(|fault| error(source, line.start, fault))?;
        end = line.end();
    }
    let name = table
        .finish(draft, start(head))
        .map_err(|fault| error(source, lines.start, fault))?;
    Ok((name, end))
}

struct Table {
    name: String,
    columns: Vec<Element>,
    /// Whether lines start with a bar, as in Markdown.
    is_framed: bool,
    has_bars: bool,
    /// The number of labels before each row, once the first has shown it.
    labels: Option<usize>,
    /// The number of rows, as far as it is known.
    height: usize,
    /// By the rank of their labels.
    rows: FxHashMap<usize, Vec<Element>>,
}

impl Table {
    fn new(head: &Pair, draft: &mut Draft) -> Result<Self> {
        let mut tokens = head
            .clone()
            .into_inner()
            .filter(|token| token.as_rule() != Rule::bar);
        let corner = syntax::first(&mut tokens);
        if !draft.has_elements() {
            draft.set_elements(
                tokens
                    .clone()
                    .map(|token| (name(&token), start(&token)))
                    .collect(),
                start(head),
            )?;
        }
        let elements = draft.builder(start(head))?.current().elements().to_vec();
        let mut is_listed = vec![false; elements.len()];
        let mut columns = Vec::new();
        for token in tokens {
            let column = draft.element(&token)?;
            if std::mem::replace(&mut is_listed[usize::from(column)], true) {
                return Err(at(
                    start(&token),
                    Fault::Columns(format!("has `{}` twice", name(&token))),
                ));
            }
            columns.push(column);
        }
        if let Some(missing) = is_listed.iter().position(|&is_listed| !is_listed) {
            return Err(at(
                start(head),
                Fault::Columns(format!("lacks `{}`", elements[missing])),
            ));
        }
        Ok(Self {
            name: name(&corner),
            is_framed: start(&corner) > start(head),
            has_bars: part(head, Rule::bar).is_some(),
            labels: None,
            height: columns.len(),
            columns,
            rows: FxHashMap::default(),
        })
    }

    /// Whether a line is plainly the next statement, and no faulty row.
    fn is_past(&self, line: &str, draft: &Draft) -> bool {
        let line = line.trim_start();
        let word = line.split_whitespace().next().unwrap_or_default();
        let is_sign = syntax::is_token(Rule::sign, word) && !syntax::is_token(Rule::bar, word);
        let is_statement = syntax::leading_keyword(line).is_some()
            || line.contains(":=")
            || is_sign && self.labels.is_some();
        draft.position(word).is_none() && !line.contains('"') && is_statement
    }

    fn add_row(&mut self, line: &str, draft: &mut Draft) -> Result<()> {
        track_brackets(line, 0, &mut Vec::new())?;
        let tokens = syntax::parse(Rule::row, line).map_err(|offset| at(offset, Fault::Row))?;
        let tokens: Vec<_> = tokens
            .filter(|token| token.as_rule() != Rule::EOI)
            .collect();
        let indent = tokens.first().map_or(0, start);
        let (mut labels, values) = self.split(&tokens);
        if let ([label], None) = (labels, self.labels)
            && draft.element(label).is_err()
            && let Some(name) = applied_to(label.as_str(), &self.name)
        {
            self.name = name.to_owned();
            labels = &[];
        }
        let size = self.columns.len();
        match self.labels {
            Some(expected) if expected != labels.len() => {
                return Err(at(
                    indent,
                    Fault::Labels {
                        found: labels.len(),
                        expected,
                    },
                ));
            }
            Some(_) => {}
            None => {
                let cells = draft
                    .builder(indent)?
                    .table_cells(labels.len() + 1)
                    .map_err(|error| at(indent, error))?;
                (self.labels, self.height) = (Some(labels.len()), cells / size);
            }
        }
        let rank = labels.iter().try_fold(0, |rank, label| {
            Ok(rank * size + usize::from(draft.element(label)?))
        })?;
        let values = values.iter().filter(|token| token.as_rule() != Rule::bar);
        let values = values
            .map(|token| draft.element(token))
            .collect::<Result<Vec<_>>>()?;
        if values.len() != size {
            return Err(at(
                indent,
                Fault::RowLength {
                    found: values.len(),
                    expected: size,
                },
            ));
        }
        match self.rows.insert(rank, values) {
            Some(_) => Err(at(indent, Fault::RepeatedRow)),
            None => Ok(()),
        }
    }

    /// The labels of a row and the rest. Without a bar a row has one label, or none if it is the
    /// first and has just a value for each column.
    fn split<'t, 'a>(&self, tokens: &'t [Pair<'a>]) -> (&'t [Pair<'a>], &'t [Pair<'a>]) {
        let is_bar = |token: &Pair| token.as_rule() == Rule::bar;
        let tokens = &tokens[usize::from(self.is_framed && tokens.first().is_some_and(is_bar))..];
        let is_unary = self.has_bars && self.labels.is_none() && tokens.len() == self.columns.len();
        let labels = tokens
            .iter()
            .position(is_bar)
            .unwrap_or(usize::from(!is_unary));
        tokens.split_at(labels.min(tokens.len()))
    }

    fn finish(self, draft: &mut Draft, offset: usize) -> Result<String> {
        let size = self.columns.len();
        let mut table = vec![0; size * self.height];
        for (rank, values) in self.rows {
            for (&column, value) in self.columns.iter().zip(values) {
                table[rank * size + usize::from(column)] = value;
            }
        }
        let arity = self.labels.unwrap_or_default() + 1;
        draft
            .builder(offset)?
            .operation(&self.name, arity, table)
            .map_err(|error| at(offset, error))?;
        Ok(self.name)
    }
}

/// The symbol that `label` applies to `variable`, as `f(x)`, `x'` and `-x` do.
fn applied_to<'a>(label: &'a str, variable: &str) -> Option<&'a str> {
    let call = label
        .strip_suffix(&format!("({variable})"))
        .filter(|name| !name.is_empty());
    let sign = label
        .strip_prefix(variable)
        .or_else(|| label.strip_suffix(variable));
    call.or(sign.filter(|sign| {
        syntax::is_token(Rule::sign, sign) || syntax::is_token(Rule::postfix_sign, sign)
    }))
}
