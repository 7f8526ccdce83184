//! Cutting a stream into documents, so that each is read as it arrives.

use qfdef_source::{Entries, Entry, Position, ReadError, Source};

use crate::fault::Fault;
use crate::{read, scan, tree};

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

/// Whether a line opens or closes a block of code in Markdown. It then separates documents.
pub(crate) fn is_fence(line: &str) -> bool {
    let info = line.strip_prefix("```").or(line.strip_prefix("~~~"));
    info.is_some_and(|info| {
        info.trim_start_matches(['`', '~'])
            .trim()
            .chars()
            .all(char::is_alphanumeric)
    })
}

/// Drops what stands between two documents, and returns the length of the next.
fn next_document(source: &mut Source) -> Result<Option<usize>, ReadError> {
    let mut length = 0;
    while let Some(end) = source.line(length)? {
        let line = &source.text()[length..end];
        let marker = ["---", "..."]
            .into_iter()
            .find(|marker| line.split(char::is_whitespace).next() == Some(marker))
            .or(is_fence(line).then_some(line));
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
    let typed = &source.text()[..length];
    if let Some(at) = scan::too_deep(typed) {
        return Err(source.error_at(at, Fault::TooDeep));
    }
    let text = scan::with_plain_spaces(typed);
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
