//! What a front end provides, and how one is chosen by content.

use qfdef_ir::Structure;

use crate::limits::MAX_HEAD_BYTES;
use crate::{
    Entries, InputError, Note, ReadError, ReadOptions, Source, WriteError, WriteOptions, Writer,
};

/// Up to this length, the formats are asked again after each read, for the sake of slow pipes.
const EAGER_HEAD_BYTES: usize = 1 << 17;

/// How sure a format is that a text is its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    /// Nothing so far suggests it.
    No,
    /// It could be, unless another format is surer.
    Maybe,
    /// It is, whatever text follows. Only this answer spares a pipe the wait for more.
    Yes,
}

/// A way of keeping structures in a file. Each front end has one, called `FORMAT`.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    name: &'static str,
    description: &'static str,
    styles: &'static [&'static str],
    detect: fn(&str) -> Confidence,
    read: fn(Source, &ReadOptions) -> Entries,
    writer: fn(&WriteOptions) -> Box<dyn Writer>,
}

impl Format {
    /// A format made of its name, a one-line description, and the functions behind
    /// [`detect`](Self::detect), [`read`](Self::read) and [`writer`](Self::writer).
    pub const fn new(
        name: &'static str,
        description: &'static str,
        detect: fn(&str) -> Confidence,
        read: fn(Source, &ReadOptions) -> Entries,
        writer: fn(&WriteOptions) -> Box<dyn Writer>,
    ) -> Self {
        Self {
            name,
            description,
            styles: &[],
            detect,
            read,
            writer,
        }
    }

    /// Names the styles in which the format is written, the default first. Its writer is given no
    /// other.
    #[must_use]
    pub const fn with_styles(mut self, styles: &'static [&'static str]) -> Self {
        self.styles = styles;
        self
    }

    /// The name by which users ask for the format.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What the format is, in one line.
    pub const fn description(&self) -> &'static str {
        self.description
    }

    /// The values that [`WriteOptions::style`] may have, the default first.
    pub const fn styles(&self) -> &'static [&'static str] {
        self.styles
    }

    /// Whether a text that starts with `head` is in this format. The head may stop anywhere.
    pub fn detect(&self, head: &str) -> Confidence {
        (self.detect)(head)
    }

    /// The structures of `source`.
    pub fn read(&self, mut source: Source, options: &ReadOptions) -> Entries {
        source.prefer(options.encoding);
        (self.read)(source, options)
    }

    /// A writer for one file, unless the options name a style that the format lacks.
    pub fn writer(&self, options: &WriteOptions) -> Result<Box<dyn Writer>, WriteError> {
        match &options.style {
            Some(style) if !self.styles.contains(&style.as_str()) => {
                Err(WriteError::UnknownStyle {
                    format: self.name,
                    style: style.clone(),
                    known: self.styles,
                })
            }
            _ => Ok((self.writer)(options)),
        }
    }

    /// Writes a whole file to memory, and returns it with the writer's notes.
    pub fn to_bytes<'a>(
        &self,
        structures: impl IntoIterator<Item = &'a Structure>,
        options: &WriteOptions,
    ) -> Result<(Vec<u8>, Vec<Note>), WriteError> {
        let mut writer = self.writer(options)?;
        let (mut bytes, mut notes) = (Vec::new(), Vec::new());
        for structure in structures {
            notes.append(&mut writer.write(structure, &mut bytes)?);
        }
        writer.finish(&mut bytes)?;
        Ok((bytes, notes))
    }
}

/// The format that is surest of the start of `source`, the earliest among equals.
///
/// It reads only until one of them is sure, and consumes nothing.
pub fn detect<'a>(
    source: &mut Source,
    formats: &'a [Format],
    options: &ReadOptions,
) -> Result<&'a Format, ReadError> {
    source.prefer(options.encoding);
    let mut filled = source.fill();
    while matches!(filled, Ok(true)) && source.text().len() < MAX_HEAD_BYTES {
        if source.text().len() <= EAGER_HEAD_BYTES
            && let Some(format) = claimant(source.text(), formats, Confidence::Yes)
        {
            return Ok(format);
        }
        filled = source.fill();
    }
    let head = source.text();
    let best = claimant(head, formats, Confidence::Yes)
        .or_else(|| claimant(head, formats, Confidence::Maybe));
    if let Some(format) = best {
        return Ok(format);
    }
    let more = filled?;
    let known = formats.iter().map(Format::name).collect();
    Err(match head.find(|c: char| !c.is_whitespace()) {
        Some(start) => source.error_at(start, InputError::UnknownFormat { known }),
        None if more => source.error(InputError::UnknownFormat { known }),
        None => source.error(InputError::Empty),
    })
}

fn claimant<'a>(head: &str, formats: &'a [Format], confidence: Confidence) -> Option<&'a Format> {
    formats
        .iter()
        .find(|format| format.detect(head) == confidence)
}
