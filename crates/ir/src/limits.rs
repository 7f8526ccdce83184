//! The largest structures that can be built. Readers ask here before they allocate.

use crate::StructureError;

/// The most elements in a universe.
pub const MAX_ELEMENTS: usize = 65_535;
/// The highest arity of an operation, a relation or a target.
pub const MAX_ARITY: usize = 32;
/// The most operations and relations in one structure.
pub const MAX_SYMBOLS: usize = 10_000;
/// The most cells in all the operation tables of one structure.
pub const MAX_TABLE_CELLS: usize = 1 << 28;
/// The most tuples, inside or outside, over which a relation is held as a bit for each.
pub const MAX_DENSE_TUPLES: u64 = 1 << 35;

/// Checks the size of a universe.
pub fn check_size(size: usize) -> Result<(), StructureError> {
    match size {
        0 => Err(StructureError::EmptyUniverse),
        1..=MAX_ELEMENTS => Ok(()),
        _ => Err(StructureError::TooManyElements { size }),
    }
}

/// Checks the arity of a symbol.
pub fn check_arity(arity: usize) -> Result<(), StructureError> {
    if arity > MAX_ARITY {
        return Err(StructureError::ArityTooHigh { arity });
    }
    Ok(())
}

/// The cells in a table of this arity on `size` elements, if such a table is allowed.
pub fn table_cells(size: usize, arity: usize) -> Result<usize, StructureError> {
    check_size(size)?;
    check_arity(arity)?;
    size.checked_pow(arity as u32)
        .filter(|&cells| cells <= MAX_TABLE_CELLS)
        .ok_or(StructureError::TooManyCells { size, arity })
}

/// The number of tuples of this arity on `size` elements, unless it overflows.
pub fn tuple_count(size: usize, arity: usize) -> Option<u64> {
    (size as u64).checked_pow(u32::try_from(arity).ok()?)
}
