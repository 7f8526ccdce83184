//! The fields of an object in the order that the reader needs them, whatever their order in the
//! text. Fields in canonical order are read once; others are passed over and returned to.

use qfdef_source::{Note, ReadError};

use crate::cursor::{Cursor, Mark};
use crate::fault::Fault;

const MAX_FIELDS: usize = 256;

/// A field that was passed over.
struct Skipped {
    key: String,
    value: Mark,
}

/// An object that is being read.
pub(crate) struct Object {
    pub(crate) start: Mark,
    skipped: Vec<Skipped>,
    /// Where to go on from, while the cursor is back at a skipped field.
    resume: Option<Mark>,
    started: bool,
    ended: bool,
}

impl Object {
    pub(crate) fn open(cursor: &mut Cursor<'_>, what: &'static str) -> Result<Self, ReadError> {
        let start = cursor.mark()?;
        cursor.expect(b'{', what)?;
        Ok(Self {
            start,
            skipped: Vec::new(),
            resume: None,
            started: false,
            ended: false,
        })
    }

    /// Moves to the value of `key`, if there is one. The caller must then read that value.
    pub(crate) fn find(&mut self, cursor: &mut Cursor<'_>, key: &str) -> Result<bool, ReadError> {
        self.come_back(cursor);
        if let Some(index) = self.skipped.iter().position(|field| field.key == key) {
            self.resume = Some(cursor.here());
            cursor.seek(self.skipped.remove(index).value);
            return Ok(true);
        }
        self.scan(cursor, Some(key))
    }

    /// Moves to the value of `key`, which must be there.
    pub(crate) fn require(
        &mut self,
        cursor: &mut Cursor<'_>,
        key: &'static str,
    ) -> Result<(), ReadError> {
        if self.find(cursor, key)? {
            return Ok(());
        }
        Err(cursor.error_at(self.start, Fault::Missing(key)))
    }

    /// Moves past the object. Of the fields left, one in `known` is a repeat and others get a note.
    pub(crate) fn close(
        mut self,
        cursor: &mut Cursor<'_>,
        known: &[&str],
        notes: &mut Vec<Note>,
    ) -> Result<(), ReadError> {
        self.come_back(cursor);
        self.scan(cursor, None)?;
        cursor.pins -= self.skipped.len();
        for Skipped { key, value } in self.skipped {
            if known.contains(&key.as_str()) {
                return Err(cursor.error_at(value, Fault::Repeated(key)));
            }
            let known = known.join(", ");
            notes.push(Note::new(format!(
                "ignored the field \"{key}\", which is not one of: {known}"
            )));
        }
        Ok(())
    }

    fn come_back(&mut self, cursor: &mut Cursor<'_>) {
        if let Some(mark) = self.resume.take() {
            cursor.seek(mark);
            cursor.pins -= 1;
        }
    }

    /// Reads on to the value of `wanted`, or to the end of the object.
    fn scan(&mut self, cursor: &mut Cursor<'_>, wanted: Option<&str>) -> Result<bool, ReadError> {
        while !self.ended {
            if cursor.eat(b'}')? {
                self.ended = true;
                break;
            }
            if std::mem::replace(&mut self.started, true) {
                cursor.expect(b',', "`,` or `}`")?;
            }
            if wanted.is_some_and(|key| eat_plain_key(cursor, key)) {
                return Ok(true);
            }
            let key = cursor.string("the name of a field in double quotes")?;
            cursor.expect(b':', "`:`")?;
            if wanted == Some(&key) {
                return Ok(true);
            }
            if self.skipped.len() == MAX_FIELDS {
                return Err(cursor.error(Fault::TooManyFields(MAX_FIELDS)));
            }
            self.skipped.push(Skipped {
                key,
                value: cursor.mark()?,
            });
            cursor.pins += 1;
            cursor.skip_value()?;
        }
        Ok(false)
    }
}

/// Takes `"key":` when it is spelled just so, which spares an allocation.
fn eat_plain_key(cursor: &mut Cursor<'_>, key: &str) -> bool {
    let rest = cursor
        .rest()
        .strip_prefix('"')
        .and_then(|rest| rest.strip_prefix(key));
    let found = rest.is_some_and(|rest| rest.starts_with("\":"));
    if found {
        cursor.advance(key.len() + 3);
    }
    found
}
