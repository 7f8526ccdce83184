//! Decides whether a relation is definable without quantifiers in finite structures.
//!
//! It is, exactly when no isomorphism between substructures takes a tuple of the relation to one
//! outside it (Campercholi, Tellechea and Ventura, *Two algorithms to decide Quantifier-free
//! Definability in Finite Algebraic Structures*, Theorem 1). [`decide`] answers with such an
//! isomorphism or with a formula. The crate does no input or output.

mod bitset;
mod builder;
mod closure;
mod columns;
mod copies;
mod decide;
mod fingerprint;
#[cfg(test)]
mod fixtures;
mod isomorphism;
mod merging;
mod options;
mod parallel;
mod patterns;
mod problem;
mod registry;
mod rows;
mod sampling;
mod short;
mod sieve;
mod space;
mod splitting;
mod stop;
mod symmetry;
mod types;
mod verify;
mod witnesses;

pub use decide::decide;
pub use options::{Algorithm, Effort, Options};
pub use types::isomorphism_types;
