//! Tests of decoding, streaming, errors and number scanning.

mod decoding;
mod errors;
mod numbers;

use std::io::{self, Read};

use qfdef_source::{ReadError, Source};

/// Gives its bytes one at a time, as the slowest pipe would.
struct Trickle(std::vec::IntoIter<u8>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0.next().map_or(0, |byte| {
            buffer[0] = byte;
            1
        }))
    }
}

fn whole(mut source: Source) -> Result<String, ReadError> {
    source.read_all()?;
    Ok(source.text().to_owned())
}

/// The text of `bytes`, which must not depend on the pieces in which they arrive.
fn decoded(bytes: &[u8]) -> Result<String, String> {
    let at_once = whole(Source::from_bytes("in", bytes)).map_err(|e| e.to_string());
    let trickle = Trickle(Vec::from(bytes).into_iter());
    let slowly = whole(Source::new("in", trickle)).map_err(|e| e.to_string());
    assert_eq!(at_once, slowly);
    at_once
}
