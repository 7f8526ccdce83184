//! First-order formulas as people type them: their grammar, their meaning and their text.
//!
//! A [`Definition`] is parsed once and evaluated in any number of structures. [`formula_text`]
//! goes the other way, and what it prints parses back with the same meaning.
//!
//! ```
//! use qfdef_ir::{Budget, StructureBuilder};
//! use qfdef_logic::Definition;
//!
//! let mut z4 = StructureBuilder::numbered("Z4", 4, 0)?;
//! z4.operation("+", 2, (0..16).map(|cell| (cell / 4 + cell % 4) % 4).collect())?;
//!
//! let even = Definition::parse("Even(x) := exists y (y + y = x)")?;
//! let tuples = even.evaluate(&z4.build()?, &Budget::default())?;
//! assert_eq!(tuples.iter().collect::<Vec<_>>(), [[0], [2]]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod definition;
mod error;
mod evaluate;
mod graph;
mod head;
mod lower;
mod names;
mod parse;
mod print;
mod reading;
mod sharing;
mod syntax;
mod tuples;

pub use definition::Definition;
pub use error::{DefinitionError, EvaluationError, element_list};
pub use head::with_head;
pub use names::{quoted_name, unquoted_name, written_name};
pub use print::{definition_text, formula_text};
pub use sharing::named_parts;

/// The deepest nesting of brackets in a definition.
pub const MAX_NESTING: usize = 200;
/// The most variables in scope at one place of a formula, free and bound together.
pub const MAX_VARIABLES: usize = 128;
