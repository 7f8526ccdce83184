//! Text that is mostly small numbers, written quickly.

use std::io::{self, Write};

use qfdef_ir::Element;

use crate::push_number;

/// The text that is gathered before it is passed on.
const GATHERED_BYTES: usize = 1 << 16;

/// Gathers small pieces of text, so that each costs no call through the output.
pub struct Output<'a> {
    buffer: &'a mut Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> Output<'a> {
    /// Writes to `out` through `buffer`, which a writer keeps from one structure to the next.
    pub fn new(buffer: &'a mut Vec<u8>, out: &'a mut dyn Write) -> Self {
        buffer.clear();
        Self { buffer, out }
    }

    /// Appends text.
    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    /// Appends a number in decimal.
    #[inline]
    pub fn number(&mut self, number: usize) -> &mut Self {
        push_number(self.buffer, number);
        self
    }

    /// Appends the positions of `elements` with `separator` between them, passing on the text
    /// whenever it has grown long.
    #[inline]
    pub fn elements(&mut self, elements: &[Element], separator: &str) -> io::Result<&mut Self> {
        for (index, &element) in elements.iter().enumerate() {
            if index > 0 {
                self.text(separator);
            }
            self.number(element.into());
            if self.buffer.len() >= GATHERED_BYTES {
                self.pass_on()?;
            }
        }
        Ok(self)
    }

    /// Passes on the rest of the text.
    pub fn finish(mut self) -> io::Result<()> {
        self.pass_on()
    }

    fn pass_on(&mut self) -> io::Result<()> {
        self.out.write_all(self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

impl Write for Output<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.buffer.len() >= GATHERED_BYTES {
            self.pass_on()?;
        }
        self.buffer.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pass_on()?;
        self.out.flush()
    }
}
