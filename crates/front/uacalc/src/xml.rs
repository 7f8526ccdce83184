//! The XML of one algebra at a time, as a tree.
//!
//! quick-xml reads no DTD, and the only entities that are resolved here are XML's own.

use std::io::{self, BufRead, Read};

use qfdef_source::{Cause, ReadError, Source};
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};

use crate::error::{Fault, UacalcError};

/// Reading an algebra recurses on its tags. A derived algebra adds two or three levels.
pub(crate) const MAX_NESTING: usize = 128;
/// The most tags in one algebra. The largest ternary table has under half a million rows.
pub(crate) const MAX_TAGS: usize = 1 << 22;

pub(crate) struct Node {
    pub(crate) tag: String,
    /// The offsets in the source of the opening tag, and after it.
    pub(crate) at: usize,
    pub(crate) text_at: usize,
    pub(crate) text: String,
    pub(crate) children: Vec<Node>,
}

impl Node {
    pub(crate) fn is(&self, tag: &str) -> bool {
        self.tag.eq_ignore_ascii_case(tag)
    }

    pub(crate) fn fault(&self, cause: impl Into<Cause>) -> Fault {
        Fault::new(self.at, cause)
    }

    /// Refuses any child but these, since a misspelt tag might hide an operation.
    pub(crate) fn allow(&self, tags: &[&str]) -> Result<(), Fault> {
        let is_stray = |child: &&Self| !tags.iter().any(|tag| child.is(tag));
        self.children.iter().find(is_stray).map_or(Ok(()), |stray| {
            let (tag, parent) = (stray.tag.clone(), self.tag.clone());
            Err(stray.fault(UacalcError::Unexpected { tag, parent }))
        })
    }

    /// The children, which must all have this tag.
    pub(crate) fn all(&self, tag: &str) -> Result<&[Self], Fault> {
        self.allow(&[tag]).map(|()| &self.children[..])
    }

    pub(crate) fn optional(&self, tag: &str) -> Result<Option<&Self>, Fault> {
        match Vec::from_iter(self.children.iter().filter(|child| child.is(tag)))[..] {
            [] => Ok(None),
            [child] => Ok(Some(child)),
            ref several => Err(self.miscount(format!("one <{tag}>"), several.len())),
        }
    }

    pub(crate) fn one(&self, tag: &str) -> Result<&Self, Fault> {
        (self.optional(tag)?).ok_or_else(|| self.miscount(format!("one <{tag}>"), 0))
    }

    pub(crate) fn miscount(&self, wanted: String, found: usize) -> Fault {
        let parent = self.tag.clone();
        self.fault(UacalcError::Count {
            parent,
            wanted,
            found,
        })
    }
}

pub(crate) fn is_wrapper(tag: &str) -> bool {
    (["algebra", "algebraList", "algebras"].iter()).any(|known| known.eq_ignore_ascii_case(tag))
}

/// The first tag of a text that starts as XML does.
pub(crate) fn root(head: &str) -> Option<String> {
    let mut reader =
        Reader::from_str(Some(head.trim_start()).filter(|text| text.starts_with('<'))?);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(text(tag.local_name().as_ref())),
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The place between the algebras of a file.
#[derive(Default)]
pub(crate) struct Document {
    /// The tags that are open: wrappers, then those of the algebra being read.
    open: Vec<Node>,
    wrappers: usize,
    tags: usize,
    /// The length of the last algebra's text, which was kept for its error messages.
    used: usize,
}

impl Document {
    pub(crate) fn next_algebra(&mut self, source: &mut Source) -> Result<Option<Node>, ReadError> {
        source.consume(std::mem::take(&mut self.used));
        self.tags = 0;
        let mut reader = Reader::from_reader(Window {
            source,
            offset: 0,
            failure: None,
        });
        // The reader starts in the middle of the document, so tags are matched here.
        reader.config_mut().check_end_names = false;
        reader.config_mut().allow_unmatched_ends = true;
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let at = reader.buffer_position() as usize;
            let event = reader.read_event_into(&mut buffer);
            let end = reader.buffer_position() as usize;
            let outcome = match event {
                Ok(Event::Eof) if self.open.is_empty() => return Ok(None),
                Ok(event) => self.take(event, at, end),
                Err(error) => Err(UacalcError::Malformed(error)),
            };
            let Window {
                source, failure, ..
            } = reader.get_mut();
            match outcome {
                Ok(None) => {}
                Ok(algebra) => {
                    self.used = end;
                    return Ok(algebra);
                }
                Err(cause) => {
                    return Err(failure.take().unwrap_or_else(|| source.error_at(at, cause)));
                }
            }
        }
    }

    /// Takes in an event that lies from `at` to `end`, and returns the algebra that it completes.
    fn take(
        &mut self,
        event: Event<'_>,
        at: usize,
        end: usize,
    ) -> Result<Option<Node>, UacalcError> {
        match event {
            Event::Start(tag) => self.start(text(tag.local_name().as_ref()), at, end)?,
            Event::End(tag) => return self.end(tag.local_name().as_ref()),
            Event::Text(piece) => self.append(&piece)?,
            Event::CData(piece) => self.append(&piece)?,
            Event::GeneralRef(reference) => self.append(resolved(&reference)?.as_bytes())?,
            Event::Eof => {
                let tag = self.open.pop().map(|node| node.tag).unwrap_or_default();
                return Err(UacalcError::Cut { tag });
            }
            _ => {}
        }
        Ok(None)
    }

    fn start(&mut self, tag: String, at: usize, text_at: usize) -> Result<(), UacalcError> {
        self.tags += 1;
        if self.tags > MAX_TAGS {
            return Err(UacalcError::TooManyTags);
        }
        if self.open.len() == MAX_NESTING {
            return Err(UacalcError::TooDeep);
        }
        self.wrappers += usize::from(self.open.len() == self.wrappers && is_wrapper(&tag));
        let (text, children) = Default::default();
        self.open.push(Node {
            tag,
            at,
            text_at,
            text,
            children,
        });
        Ok(())
    }

    fn end(&mut self, tag: &[u8]) -> Result<Option<Node>, UacalcError> {
        let node = self
            .open
            .pop_if(|node| node.tag.as_bytes().eq_ignore_ascii_case(tag));
        let node = node.ok_or_else(|| UacalcError::StrayEnd { found: text(tag) })?;
        let depth = self.open.len();
        match self.open.last_mut() {
            Some(parent) if depth > self.wrappers => parent.children.push(node),
            _ if depth < self.wrappers => self.wrappers = depth,
            // A list may have a name and a description of its own.
            _ if node.is("algName") || node.is("desc") => {}
            _ => return Ok(Some(node)),
        }
        Ok(None)
    }

    fn append(&mut self, piece: &[u8]) -> Result<(), UacalcError> {
        // The source is text, and quick-xml cuts it at ASCII characters.
        let piece = str::from_utf8(piece).unwrap_or_default();
        match self.open[self.wrappers..].last_mut() {
            Some(node) => node.text.push_str(piece),
            None if piece.trim().is_empty() => {}
            None => return Err(UacalcError::StrayText),
        }
        Ok(())
    }
}

fn resolved(reference: &BytesRef<'_>) -> Result<String, UacalcError> {
    let character = reference
        .resolve_char_ref()
        .map_err(UacalcError::Malformed)?;
    let name = text(reference);
    let own = resolve_xml_entity(&name).map(str::to_owned);
    (character.map(String::from).or(own)).ok_or(UacalcError::Entity { name })
}

/// Lets quick-xml read a source without consuming it.
struct Window<'a> {
    source: &'a mut Source,
    offset: usize,
    /// The source's own error, which is better than the one that quick-xml makes of it.
    failure: Option<ReadError>,
}

impl BufRead for Window<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.offset == self.source.text().len() {
            self.failure = self.source.fill().err();
        }
        match self.failure {
            Some(_) => Err(io::ErrorKind::InvalidData.into()),
            None => Ok(&self.source.text().as_bytes()[self.offset..]),
        }
    }

    fn consume(&mut self, length: usize) {
        self.offset += length;
    }
}

impl Read for Window<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
