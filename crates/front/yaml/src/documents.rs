//! Cutting a stream into documents, so that each is read as it arrives.

use qfdef_source::{Entries, Entry, Position, ReadError, Source};

use crate::fault::Fault;
use crate::read;
use crate::tree::{self, MAX_NESTING};

pub(crate) fn entries(source: Source) -> Entries {
    let mut ready = Vec::new().into_iter();
    Entries::streamed(source, move |source| {
        loop {
            if let Some(result) = ready.next() {
                return Result::map(result, Some);
            }
            let Some(length) = next_document(source)? else {
                return Ok(None);
            };
            ready = document(source, length)?.into_iter();
            source.consume(length);
        }
    })
}

/// Drops what stands between two documents, and returns the length of the next.
fn next_document(source: &mut Source) -> Result<Option<usize>, ReadError> {
    let mut length = 0;
    while let Some(end) = source.line(length)? {
        let line = &source.text()[length..end];
        let marker = ["---", "..."]
            .into_iter()
            .find(|marker| line.split(char::is_whitespace).next() == Some(marker));
        let rest = line[marker.map_or(0, str::len)..].trim();
        if length > 0 && marker.is_some() {
            break;
        } else if length == 0 && (rest.is_empty() || rest.starts_with('#') || line.starts_with('%'))
        {
            source.consume(end);
        } else {
            length = end;
        }
    }
    Ok((length > 0).then_some(length))
}

/// The structures of the document that starts the text, up to the first that is at fault.
fn document(source: &Source, length: usize) -> Result<Vec<Result<Entry, ReadError>>, ReadError> {
    let text = indented_by_spaces(&source.text()[..length]);
    if let Some(at) = too_deep(&text) {
        return Err(source.error_at(at, Fault::TooDeep));
    }
    let offset =
        |place: Option<Position>| place.map_or(0, |place| source.offset(place).min(length - 1));
    let mut root =
        tree::parse(&text).map_err(|(place, fault)| source.error_at(offset(place), fault))?;
    let mut results = Vec::new();
    let failure = root.items().iter().try_for_each(|node| {
        results.push(Ok(read::structure(node, &text)?.into()));
        Ok(())
    });
    if let Err(crate::fault::Located { node, cause }) = failure {
        results.push(Err(
            source.error_at(offset(tree::locate(&text, &mut root, node)), cause)
        ));
    }
    Ok(results)
}

/// YAML forbids tabs in indentation, but editors put them there. Each becomes one space, which
/// moves nothing.
fn indented_by_spaces(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let rest = line.trim_start_matches([' ', '\t']);
        spaced.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
        spaced += rest;
    }
    spaced
}

/// Where brackets outside quotes and comments pass the limit. The parser would say so too, but only
/// after time quadratic in their depth.
fn too_deep(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (mut depth, mut previous) = (0usize, b' ');
    while let Some((at, byte)) = bytes.next() {
        let starts_value = previous.is_ascii_whitespace() || b"[{,:".contains(&previous);
        previous = byte;
        match byte {
            b'[' | b'{' if depth == MAX_NESTING => return Some(at),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'"' | b'\'' | b'#' if starts_value => {
                let closer = if byte == b'#' { b'\n' } else { byte };
                while let Some((_, inner)) = bytes
                    .next()
                    .filter(|&(_, inner)| inner != closer && inner != b'\n')
                {
                    if inner == b'\\' && closer == b'"' {
                        bytes.next();
                    }
                }
                previous = b' ';
            }
            _ => {}
        }
    }
    None
}
