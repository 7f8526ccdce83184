//! The first line of a file, and finding elements by their literals.

use qfdef_ir::{Element, limits};
use qfdef_source::{Cause, leading_number};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fault::Fault;
use crate::lines::offset_in;
use crate::literals::{is_broken, is_integer, normalised, string_value};

/// Numbers below this are looked up in an array.
const SMALL_NUMBERS: usize = 1 << 17;

pub(crate) struct Universe {
    literals: Vec<String>,
    /// By each literal as the first line has it, and normalised.
    positions: FxHashMap<String, Element>,
    /// By value. It is empty unless every element is a small number.
    numbers: Vec<Option<Element>>,
}

impl Universe {
    /// A fault comes with its offset in the line.
    pub(crate) fn parse(line: &str) -> Result<Self, (usize, Cause)> {
        limits::check_size(line.split_whitespace().count()).map_err(|error| (0, error.into()))?;
        let mut positions = FxHashMap::default();
        for (word, element) in line.split_whitespace().zip(0..) {
            let refuse = |fault: Fault| Err((offset_in(line, word), fault.into()));
            if is_broken(word) {
                return refuse(Fault::BrokenElement(word.to_owned()));
            }
            if positions
                .insert(normalised(word).into_owned(), element)
                .is_some()
            {
                return refuse(Fault::RepeatedElement(word.to_owned()));
            }
            positions.insert(word.to_owned(), element);
        }
        let literals: Vec<_> = line.split_whitespace().map(str::to_owned).collect();
        Ok(Self {
            numbers: by_value(&literals).unwrap_or_default(),
            literals,
            positions,
        })
    }

    /// Strings lose their quotes, unless two elements would then have one name, or one none.
    pub(crate) fn names(&self) -> Vec<String> {
        let unquoted = |literal: &String| string_value(literal).unwrap_or_else(|| literal.clone());
        let names: Vec<_> = self.literals.iter().map(unquoted).collect();
        let distinct: FxHashSet<_> = names.iter().filter(|name| !name.is_empty()).collect();
        if distinct.len() == names.len() {
            names
        } else {
            self.literals.clone()
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.literals.len()
    }

    pub(crate) fn literal(&self, element: Element) -> &str {
        &self.literals[usize::from(element)]
    }

    #[inline]
    pub(crate) fn element(&self, word: &str) -> Option<Element> {
        self.positions
            .get(word)
            .or_else(|| self.positions.get(&*normalised(word)))
            .copied()
    }

    pub(crate) fn is_row(&self, line: &str) -> bool {
        line.split_whitespace()
            .all(|word| self.element(word).is_some())
    }

    /// The element that starts `bytes` if `separator` follows it, and the length of the two.
    #[inline]
    pub(crate) fn leading(&self, bytes: &[u8], separator: u8) -> Option<(Element, usize)> {
        if self.numbers.is_empty() {
            return self.leading_word(bytes, separator);
        }
        let (value, digits) = leading_number(bytes)?;
        let element = (*self.numbers.get(value)?)?;
        (bytes.get(digits) == Some(&separator)).then_some((element, digits + 1))
    }

    fn leading_word(&self, bytes: &[u8], separator: u8) -> Option<(Element, usize)> {
        let length = bytes.iter().position(|&byte| byte <= b' ')?;
        let word = str::from_utf8(&bytes[..length])
            .ok()
            .filter(|word| !word.contains('#'))?;
        let element = *self.positions.get(word)?;
        (bytes[length] == separator).then_some((element, length + 1))
    }
}

fn by_value(literals: &[String]) -> Option<Vec<Option<Element>>> {
    let mut numbers = Vec::new();
    for (literal, element) in literals.iter().zip(0..) {
        let value: usize = literal
            .parse()
            .ok()
            .filter(|&value| value < SMALL_NUMBERS && is_integer(literal))?;
        numbers.resize(numbers.len().max(value + 1), None);
        numbers[value] = Some(element);
    }
    Some(numbers)
}
