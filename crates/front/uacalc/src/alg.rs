//! The `.alg` format: the size, then each operation's arity and values, first argument fastest.

use std::io::{self, Write};

use qfdef_ir::{Element, Structure, StructureBuilder, limits};
use qfdef_source::{Entry, Separator, leading_number, push_number, scan_elements};

use crate::error::{Fault, UacalcError};
use crate::read::MAX_OPERATIONS;

/// Whether the text has one number on each line. A LOOPS file may too, but it starts with its
/// identity, 0 or 1, and goes on with larger numbers than a table of that size has.
pub(crate) fn is_plausible(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_number = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit());
    lines.clone().all(is_number)
        && match (lines.next().map(str::parse), lines.next()) {
            (Some(Ok(2usize..)), Some(_)) => true,
            (Some(Ok(1)), Some(_)) => read(head).is_ok(),
            _ => false,
        }
}

pub(crate) fn read(text: &str) -> Result<Entry, Fault> {
    let (size, mut offset) = number(text, 0, "the number of elements")?;
    let mut builder =
        StructureBuilder::numbered("", size, 0).map_err(|cause| Fault::new(0, cause))?;
    for index in 0.. {
        let at = next_word(text, offset);
        if at == text.len() {
            break;
        }
        if index == MAX_OPERATIONS {
            return Err(Fault::new(at, UacalcError::TooManyOperations));
        }
        let (arity, start) = number(text, at, "an arity")?;
        let needed = builder
            .table_cells(arity)
            .map_err(|cause| Fault::new(at, cause))?;
        let mut values = Vec::new();
        let length = scan_elements(
            &text[start..],
            Separator::Space,
            0..size,
            needed,
            &mut values,
        );
        offset = next_word(text, start + length);
        if values.len() < needed {
            let (operation, found) = (index + 1, values.len());
            return Err(Fault::new(
                offset,
                match &text[offset..] {
                    "" => UacalcError::ShortTable {
                        operation,
                        found,
                        needed,
                    },
                    rest => UacalcError::not_an_element(rest, size as u64),
                },
            ));
        }
        let name = match (index, arity) {
            (0, 2) if offset == text.len() => "*".to_owned(),
            _ => format!("f{index}"),
        };
        let added = builder.operation(name, arity, reversed(&values, size, arity));
        added.map_err(|cause| Fault::new(at, cause))?;
    }
    Ok(builder
        .build()
        .map_err(|cause| Fault::new(0, cause))?
        .into())
}

fn next_word(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_start().len()
}

/// The number at or after `offset`, and the offset after it.
fn number(text: &str, offset: usize, expected: &'static str) -> Result<(usize, usize), Fault> {
    let at = next_word(text, offset);
    let number = leading_number(&text.as_bytes()[at..]);
    let number = number.map(|(value, digits)| (value, at + digits));
    number.ok_or_else(|| Fault::new(at, UacalcError::expected(expected, &text[at..])))
}

/// The table with its arguments in the opposite order.
fn reversed(table: &[Element], size: usize, arity: usize) -> Vec<Element> {
    debug_assert_eq!(limits::table_cells(size, arity), Ok(table.len()));
    let Some(prefix_length) = arity.checked_sub(1) else {
        return table.to_vec();
    };
    let (stride, mut prefix) = (table.len() / size, vec![0; prefix_length]);
    let mut reversed = Vec::with_capacity(table.len());
    loop {
        let start = prefix
            .iter()
            .rfold(0, |rank, &e| rank * size + usize::from(e));
        reversed.extend(table[start..].iter().step_by(stride));
        if !qfdef_ir::next_tuple(&mut prefix, size) {
            return reversed;
        }
    }
}

pub(crate) fn write(structure: &Structure, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", structure.size())?;
    for op in structure.operations() {
        writeln!(out, "{}", op.arity())?;
        let mut lines = Vec::new();
        for row in reversed(op.table(), structure.size(), op.arity()).chunks(structure.size()) {
            lines.clear();
            for &value in row {
                push_number(&mut lines, value.into());
                lines.push(b'\n');
            }
            out.write_all(&lines)?;
        }
    }
    Ok(())
}
