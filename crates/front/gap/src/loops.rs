//! The files of the LOOPS package: n*n words in any layout, n of them different.

use qfdef_ir::{Element, limits};
use qfdef_source::{IndexBase, Note, ReadError, ReadOptions, Source};
use rustc_hash::FxHashMap;

use crate::draft::Draft;
use crate::error::{Fault, GapError};
use crate::lines::is_prompt;

/// Whether the input has nothing of GAP's notation. It reads only until some is seen.
pub(crate) fn is_bare(source: &mut Source) -> Result<bool, ReadError> {
    let mut offset = 0;
    while let Some(end) = source.line(offset)? {
        let line = uncommented(&source.text()[offset..end]);
        let has_sign = memchr::memchr3(b'[', b'|', b'=', line.as_bytes()).is_some();
        if has_sign || is_prompt(line) {
            return Ok(false);
        }
        offset = end;
    }
    Ok(true)
}

/// A line, unless it is a comment.
pub(crate) fn uncommented(line: &str) -> &str {
    let is_comment = line.trim_ascii_start().starts_with('#');
    if is_comment { "" } else { line }
}

/// The text after a first line that gives the size of the table below it, or else all of it.
pub(crate) fn without_size(text: &str) -> &str {
    let table = text
        .trim_start()
        .split_once('\n')
        .and_then(|(first, rest)| {
            let size = first
                .trim()
                .parse::<usize>()
                .ok()
                .filter(|&size| size > 1)?;
            let widths = rest
                .lines()
                .map(|line| uncommented(line).split_whitespace().count());
            let mut rows = widths.filter(|&width| width > 0);
            let height = rows.try_fold(0, |height, width| (width == size).then_some(height + 1))?;
            (height == size).then_some(rest)
        });
    table.unwrap_or(text)
}

/// The words of a text, numbered by first appearance.
pub(crate) struct Words<'a> {
    pub(crate) different: Vec<&'a str>,
    /// The number of each word. It means nothing if there are too many different ones.
    pub(crate) table: Vec<Element>,
}

impl<'a> Words<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let (mut different, mut table) = (Vec::new(), Vec::new());
        let mut numbers = FxHashMap::default();
        for word in text
            .lines()
            .flat_map(|line| uncommented(line).split_whitespace())
        {
            if different.len() > limits::MAX_ELEMENTS {
                break;
            }
            table.push(*numbers.entry(word).or_insert_with(|| {
                different.push(word);
                (different.len() - 1) as Element
            }));
        }
        Self { different, table }
    }

    /// Whether no row or column has a repeat, the words being as many as a row is long.
    pub(crate) fn is_latin(&self) -> bool {
        let size = self.different.len();
        let has_all = |cells: &mut dyn Iterator<Item = &Element>| {
            let mut seen = vec![false; size];
            for &cell in cells {
                seen[usize::from(cell)] = true;
            }
            !seen.contains(&false)
        };
        self.table.len() == size * size
            && (0..size).all(|i| has_all(&mut self.table[i * size..][..size].iter()))
            && (0..size).all(|i| has_all(&mut self.table[i..].iter().step_by(size)))
    }

    /// The value of each different word, if they are all numbers from 0, or all from 1, that a
    /// table with `size` rows may have.
    pub(crate) fn values(&self, size: usize) -> Option<Vec<Element>> {
        let value = |word: &&str| word.parse().ok().filter(|&n| usize::from(n) <= size);
        let values: Vec<Element> = self.different.iter().map(value).collect::<Option<_>>()?;
        (!values.contains(&0) || !values.contains(&(size as Element))).then_some(values)
    }
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Draft, Fault> {
    let stripped =
        (!options.strip.is_empty()).then(|| text.replace(|c| options.strip.contains(c), ""));
    let words = Words::of(without_size(stripped.as_deref().unwrap_or(text)));
    limits::check_size(words.different.len().max(1)).map_err(|cause| Fault::new(0, cause))?;
    let size = words.table.len().isqrt();
    if size == 0 || size * size != words.table.len() {
        let words = words.table.len();
        return Err(Fault::new(0, GapError::LoopsCount { words }));
    }
    let (values, different) = (words.values(size), words.different.len());
    let is_latin = words.is_latin();
    match values {
        Some(values) if !is_latin || options.index_base.is_some() => {
            by_value(words, &values, options)
        }
        _ if different != size => Err(Fault::new(0, GapError::LoopsWords { size, different })),
        _ if !is_latin => Err(Fault::new(0, GapError::NotLatin)),
        None if size == 1 => Err(Fault::new(0, GapError::NoTable)),
        values => Ok(by_appearance(words, values)),
    }
}

/// Reads as LOOPS does, for which the first row lists the elements.
fn by_appearance(words: Words<'_>, values: Option<Vec<Element>>) -> Draft {
    let mut draft = Draft::new(0, words.different.len(), None);
    if let Some(values) = values.filter(|values| !values.is_sorted()) {
        draft.notes.push(Note::new(format!(
            "as in LOOPS, rows and columns were taken to be in the order of the first row, which \
             is not increasing; --index-base {} takes them in increasing order",
            u8::from(!values.contains(&0))
        )));
    }
    draft.base = Some(IndexBase::Zero);
    draft.elements = Some(words.different.into_iter().map(str::to_owned).collect());
    draft.operations.push(("*".to_owned(), 2, words.table));
    draft
}

/// Reads numbers as the elements that they number.
fn by_value(words: Words<'_>, values: &[Element], options: &ReadOptions) -> Result<Draft, Fault> {
    let size = words.table.len().isqrt();
    let mut draft = Draft::new(0, size, None);
    draft.base = options.index_base;
    draft.find_base([values].into_iter());
    let universe = draft.universe();
    if let Some(stray) = values
        .iter()
        .find(|&&value| !universe.contains(&value.into()))
    {
        let (entry, first) = (stray.to_string(), universe.start);
        return Err(Fault::new(0, GapError::OutOfRange { entry, first, size }));
    }
    let table = words.table.iter().map(|&word| values[usize::from(word)]);
    draft.operations.push(("*".to_owned(), 2, table.collect()));
    Ok(draft)
}
