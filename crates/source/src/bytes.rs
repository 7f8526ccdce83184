//! The bytes of an input, with gzip undone.

use std::io::{self, Cursor, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

use crate::InputError;
use crate::limits::{GZIP_ALLOWANCE, GZIP_LINE_ALLOWANCE, MAX_GZIP_LINE_RATIO, MAX_GZIP_RATIO};

type Reader = Box<dyn Read + Send>;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// An input, which its first two bytes show to be compressed or not.
pub(crate) enum Bytes {
    Unopened(Reader),
    Plain(Reader),
    Gzip {
        decoder: Box<MultiGzDecoder<Counted>>,
        expanded: u64,
        lines: u64,
    },
}

impl Bytes {
    /// Reads what has arrived, waiting only if nothing has. Zero is the end.
    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> Result<usize, InputError> {
        match self {
            Self::Unopened(reader) => {
                let reader = std::mem::replace(reader, Box::new(io::empty()));
                *self = Self::open(reader)?;
                self.read(buffer)
            }
            Self::Plain(reader) => Ok(read_some(reader, buffer)?),
            Self::Gzip {
                decoder,
                expanded,
                lines,
            } => {
                let count = read_some(decoder, buffer).map_err(gzip_error)?;
                *expanded += count as u64;
                *lines += line_ends(&buffer[..count]);
                let earned = |ratio| decoder.get_ref().count.saturating_mul(ratio);
                if expanded.saturating_sub(GZIP_ALLOWANCE) > earned(MAX_GZIP_RATIO) {
                    return Err(InputError::GzipTooLarge);
                }
                if lines.saturating_sub(GZIP_LINE_ALLOWANCE) > earned(MAX_GZIP_LINE_RATIO) {
                    return Err(InputError::GzipTooManyLines);
                }
                Ok(count)
            }
        }
    }

    fn open(mut reader: Reader) -> io::Result<Self> {
        let mut magic = Vec::new();
        (&mut reader).take(2).read_to_end(&mut magic)?;
        let compressed = magic == GZIP_MAGIC;
        let reader: Reader = match magic.len() {
            2 => Box::new(Cursor::new(magic).chain(reader)),
            // The end was seen, and a terminal would wait for another.
            _ => Box::new(Cursor::new(magic)),
        };
        if !compressed {
            return Ok(Self::Plain(reader));
        }
        Ok(Self::Gzip {
            decoder: Box::new(MultiGzDecoder::new(Counted { reader, count: 0 })),
            expanded: 0,
            lines: 0,
        })
    }
}

/// A reader that knows how much it has given.
pub(crate) struct Counted {
    reader: Reader,
    count: u64,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = read_some(&mut self.reader, buffer)?;
        self.count += count as u64;
        Ok(count)
    }
}

/// A line may end in LF, CR or both.
fn line_ends(bytes: &[u8]) -> u64 {
    let count = |end| memchr::memchr_iter(end, bytes).count() as u64;
    count(b'\n').max(count(b'\r'))
}

fn read_some(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

fn gzip_error(error: io::Error) -> InputError {
    match error.kind() {
        ErrorKind::UnexpectedEof => InputError::GzipCut,
        ErrorKind::InvalidInput | ErrorKind::InvalidData => InputError::GzipDamaged {
            reason: error.to_string(),
        },
        _ => error.into(),
    }
}
