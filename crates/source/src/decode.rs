//! From bytes to text: the encoding, byte-order marks and line ends.

use std::io::Read;
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::bytes::Bytes;
use crate::{InputError, Note};

/// Small enough to stay in cache between being read and being parsed.
const CHUNK: usize = 1 << 16;
/// The bytes that tell an encoding. No structure is shorter, so waiting for them delays none.
const SIGNATURE: usize = 4;

/// Files that people mistake for text, by their first bytes.
const FOREIGN: [(&[u8], &str); 6] = [
    (
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "an Office document; save the sheet as CSV",
    ),
    (b"\xfd7zX", "compressed with xz; decompress it first"),
    (
        b"\x28\xb5\x2f\xfd",
        "compressed with zstd; decompress it first",
    ),
    (b"BZh9", "compressed with bzip2; decompress it first"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
];

/// A character encoding, parsed from a label such as `utf-16le`, `latin1` or `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = InputError;

    fn from_str(label: &str) -> Result<Self, InputError> {
        let known = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known(label)
            .or_else(|| known(&label.replace(['-', '_'], "")))
            .map(Self)
            .ok_or_else(|| InputError::UnknownEncoding {
                label: label.to_owned(),
            })
    }
}

enum State {
    Start(Option<Encoding>),
    /// While `guessed`, the text so far is ASCII and may yet turn out not to be UTF-8.
    Utf8 {
        guessed: bool,
    },
    Other(encoding_rs::Decoder),
}

/// Decodes an input piece by piece.
pub(crate) struct Decoder {
    bytes: Bytes,
    state: State,
    buffer: Vec<u8>,
    /// The bytes at the front of `buffer` that wait for the rest of their character.
    pending: usize,
    lines: LineEnds,
    pub(crate) notes: Vec<Note>,
}

impl Decoder {
    pub(crate) fn new(reader: Box<dyn Read + Send>) -> Self {
        Self {
            bytes: Bytes::Unopened(reader),
            state: State::Start(None),
            buffer: vec![0; CHUNK],
            pending: 0,
            lines: LineEnds { last: '\n' },
            notes: Vec::new(),
        }
    }

    /// Sets the encoding, unless decoding has begun. A byte-order mark overrules it.
    pub(crate) fn prefer(&mut self, encoding: Option<Encoding>) {
        if let State::Start(preferred) = &mut self.state {
            *preferred = encoding.or(*preferred);
        }
    }

    /// Whether all the text so far is known to be ASCII.
    pub(crate) fn is_ascii(&self) -> bool {
        matches!(self.state, State::Utf8 { guessed: true })
    }

    /// Appends the text of one read, which may be none, and says whether more may come. The text
    /// before a fault is appended too.
    pub(crate) fn read(&mut self, text: &mut String) -> Result<bool, InputError> {
        let count = self.bytes.read(&mut self.buffer[self.pending..])?;
        let (filled, last) = (self.pending + count, count == 0);
        if let State::Start(preferred) = self.state {
            if filled < SIGNATURE && !last {
                self.pending = filled;
                return Ok(true);
            }
            self.state = initial_state(&self.buffer[..filled], preferred)?;
        }
        let used = self.decode(filled, last, text)?;
        self.buffer.copy_within(used..filled, 0);
        self.pending = filled - used;
        Ok(!last)
    }

    /// Decodes the front of the buffer, and returns how many bytes that used.
    fn decode(
        &mut self,
        filled: usize,
        last: bool,
        text: &mut String,
    ) -> Result<usize, InputError> {
        let bytes = &self.buffer[..filled];
        let guessed = match &mut self.state {
            State::Utf8 { guessed } => guessed,
            State::Other(decoder) => {
                return transcode(decoder, bytes, last, &mut self.lines, text).map(|()| filled);
            }
            State::Start(_) => return Ok(0),
        };
        let (valid, broken) = split_utf8(bytes, last);
        *guessed = *guessed && valid.is_ascii();
        self.lines.append(valid, text)?;
        if !broken {
            return Ok(valid.len());
        }
        if !*guessed {
            return Err(InputError::Malformed {
                encoding: UTF_8.name(),
            });
        }
        self.notes.push(Note::new(
            "the input is not UTF-8, so it was read as Windows-1252 (Latin-1); \
             --encoding names another encoding",
        ));
        let mut decoder = WINDOWS_1252.new_decoder_without_bom_handling();
        transcode(
            &mut decoder,
            &bytes[valid.len()..],
            last,
            &mut self.lines,
            text,
        )?;
        self.state = State::Other(decoder);
        Ok(filled)
    }
}

fn initial_state(head: &[u8], preferred: Option<Encoding>) -> Result<State, InputError> {
    if let Some((_, kind)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(InputError::Foreign { kind });
    }
    let marked = encoding_rs::Encoding::for_bom(head).map(|(encoding, _)| encoding);
    let known = marked
        .or(preferred.map(|e| e.0))
        .or_else(|| unmarked_utf16(head));
    Ok(match known {
        Some(other) if other != UTF_8 => State::Other(other.new_decoder_without_bom_handling()),
        _ => State::Utf8 {
            guessed: known.is_none(),
        },
    })
}

/// UTF-16 shows in the zero halves of its ASCII characters.
fn unmarked_utf16(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = head[..head.len().min(256)].chunks_exact(2);
    let zeros = |half: usize| units.clone().filter(|unit| unit[half] == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(half, _)| zeros(half) > 4 * zeros(1 - half) && 4 * zeros(half) >= units.len())
        .map(|(_, encoding)| encoding)
}

/// The longest prefix that is UTF-8, and whether the rest cannot become so with more bytes.
fn split_utf8(bytes: &[u8], last: bool) -> (&str, bool) {
    match simdutf8::compat::from_utf8(bytes) {
        Ok(text) => (text, false),
        Err(error) => {
            let valid = str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default();
            (valid, last || error.error_len().is_some())
        }
    }
}

fn transcode(
    decoder: &mut encoding_rs::Decoder,
    bytes: &[u8],
    last: bool,
    lines: &mut LineEnds,
    text: &mut String,
) -> Result<(), InputError> {
    let encoding = decoder.encoding().name();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut piece = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut piece, last);
    lines.append(&piece, text)?;
    match result {
        DecoderResult::InputEmpty => Ok(()),
        _ => Err(InputError::Malformed { encoding }),
    }
}

/// Turns CRLF and CR into LF, and drops a byte-order mark at the start of any line, where
/// joining files leaves one. A CR ends its line at once, so that nothing waits for the LF.
struct LineEnds {
    last: char,
}

impl LineEnds {
    fn append(&mut self, mut piece: &str, text: &mut String) -> Result<(), InputError> {
        const MARK: char = '\u{feff}';
        const MARK_LEAD: u8 = 0xef;
        if self.last == '\r' && piece.starts_with('\n') {
            (self.last, piece) = ('\n', &piece[1..]);
        }
        loop {
            let found = memchr::memchr3(b'\r', 0, MARK_LEAD, piece.as_bytes());
            let (plain, rest) = piece.split_at(found.unwrap_or(piece.len()));
            text.push_str(plain);
            self.last = plain.chars().next_back().unwrap_or(self.last);
            let Some(special) = rest.chars().next() else {
                return Ok(());
            };
            piece = &rest[special.len_utf8()..];
            match special {
                '\0' => return Err(InputError::Binary),
                '\r' if piece.starts_with('\n') => {}
                '\r' => text.push('\n'),
                MARK if matches!(self.last, '\n' | '\r' | MARK) => {}
                other => text.push(other),
            }
            self.last = special;
        }
    }
}
