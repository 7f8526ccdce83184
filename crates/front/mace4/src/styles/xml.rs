//! `<interp size="2">` elements inside `<interps>`, which may also hold the theory.
//!
//! The document type that the files name is never loaded, and no entity is defined.

use qfdef_ir::{Element, next_tuple};
use qfdef_source::ReadError;
use quick_xml::events::{BytesStart, Event};

use crate::draft::{Draft, Kind, Table};
use crate::fault::Fault;
use crate::scanner::Scanner;
use crate::theory::Theory;

/// Reads up to the end of the next model, or to the end of the document if it has no more.
pub(crate) fn read(
    scanner: &mut Scanner<'_>,
    theory: &mut Option<Theory>,
) -> Result<Option<Draft>, ReadError> {
    let start = scanner.offset();
    if !(scanner.skip_past("</interp")? && scanner.skip_past(">")?) {
        return Err(scanner.cut(None));
    }
    let mut reader = quick_xml::Reader::from_str(scanner.since(start));
    reader.config_mut().allow_unmatched_ends = true;
    let mut piece = Piece {
        scanner,
        theory,
        draft: None,
        text: String::new(),
        labels: Vec::new(),
    };
    loop {
        let offset = start + reader.buffer_position() as usize;
        let at = |fault: Fault| scanner.error_at(offset, fault);
        match reader.read_event().map_err(|error| at(error.into()))? {
            Event::Start(tag) => piece.open(&tag, offset)?,
            Event::End(tag) => piece.close(tag.name().as_ref(), offset)?,
            Event::Text(text) => piece.text += &String::from_utf8_lossy(&text),
            Event::CData(text) => piece.text += &String::from_utf8_lossy(&text),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", String::from_utf8_lossy(&name));
                piece.text += &quick_xml::escape::unescape(&reference)
                    .map_err(|error| at(Fault::Xml(error.into())))?;
            }
            Event::Eof => return Ok(piece.draft),
            _ => {}
        }
    }
}

/// What has been gathered from the text up to one `</interp>`.
struct Piece<'a, 's> {
    scanner: &'a Scanner<'s>,
    theory: &'a mut Option<Theory>,
    draft: Option<Draft>,
    /// The text since the last tag was opened.
    text: String,
    /// The `<i>` entries of the current table.
    labels: Vec<Option<Element>>,
}

impl Piece<'_, '_> {
    fn open(&mut self, tag: &BytesStart<'_>, offset: usize) -> Result<(), ReadError> {
        let missing = |what| self.scanner.error_at(offset, Fault::Expected(what));
        let number = |name| attribute(tag, name)?.parse::<usize>().ok();
        self.text.clear();
        let arity = match tag.name().as_ref() {
            b"interp" => {
                let size = number("size").ok_or_else(|| missing("the attribute `size`"))?;
                self.draft = Some(Draft {
                    number: number("number"),
                    ..Draft::new(self.scanner, offset, size)?
                });
                return Ok(());
            }
            b"op0" => 0,
            b"op1" => 1,
            b"op2" => 2,
            b"opn" => number("arity").ok_or_else(|| missing("the attribute `arity`"))?,
            _ => return Ok(()),
        };
        let kind = match attribute(tag, "type").as_deref() {
            Some("function") => Kind::Function,
            Some("relation") => Kind::Relation,
            _ => return Err(missing("type=\"function\" or type=\"relation\"")),
        };
        let draft = self
            .draft
            .as_mut()
            .ok_or_else(|| missing("`<interp>` before a table"))?;
        draft.tables.push(Table::new(offset, "", arity, Some(kind)));
        self.labels.clear();
        Ok(())
    }

    fn close(&mut self, tag: &[u8], offset: usize) -> Result<(), ReadError> {
        if tag == b"input" {
            *self.theory = Theory::of_input(&self.text);
        }
        let Some(Draft { size, tables, .. }) = &mut self.draft else {
            return Ok(());
        };
        let Some(table) = tables.last_mut() else {
            return Ok(());
        };
        let text = self.text.trim();
        match tag {
            b"sym" => text.clone_into(&mut table.name),
            b"i" => self.labels.push(text.parse().ok()),
            b"v" => table.push_text(text, *size).map_err(|fault| {
                self.scanner
                    .error_at(offset - text.len().min(offset), fault)
            })?,
            b"op0" | b"op1" | b"op2" | b"opn" => {
                table.check_full(self.scanner, *size)?;
                if !self
                    .labels
                    .iter()
                    .copied()
                    .eq(labels(tag, table.arity, *size).into_iter().map(Some))
                {
                    let fault = Fault::Labels {
                        name: table.name.clone(),
                        size: *size,
                    };
                    return Err(self.scanner.error_at(table.offset, fault));
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// The `<i>` entries of a table whose values are in the usual order.
fn labels(tag: &[u8], arity: usize, size: usize) -> Vec<Element> {
    if tag != b"opn" {
        return (0..size as Element).cycle().take(arity * size).collect();
    }
    let mut tuple = vec![0; arity];
    let mut labels = tuple.clone();
    while next_tuple(&mut tuple, size) {
        labels.extend_from_slice(&tuple);
    }
    labels
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let value = tag.try_get_attribute(name).ok()??.value;
    Some(String::from_utf8_lossy(&value).into_owned())
}
