//! Decides whether a relation on a finite structure can be defined without quantifiers.
//!
//! The answer is a short [`Formula`], or a [`Counterexample`]: two tuples that generate isomorphic
//! substructures, only one of them in the relation.
//!
//! ```
#![doc = include_str!("../examples/divisibility.rs")]
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | get structures | [`Reader`], or [`StructureBuilder`] |
//! | change their symbols, or write them | [`Edit`], [`Format::to_bytes`], [`Format::writer`] |
//! | say what is asked | [`Request`], which poses [`Task`]s |
//! | decide | [`Task::decide`] or [`decide`], with [`Options`] and within a [`Budget`] |
//! | list the types of tuples | [`Request::pose_types`], [`isomorphism_types`] |
//! | write answers | [`backend`], [`Backend::document`] |
//! | check answers, new or saved | [`check`], [`read_results`], [`Task::restate`] |
//!
//! Deciding and checking use the current [rayon](https://docs.rs/rayon) pool, and give the same
//! answer on any number of threads.
//!
//! What this crate exports follows semantic versioning. The `qfdef-*` crates behind it are its
//! parts, and are not meant to be named by other programs.

mod class;
mod edit;
mod error;
mod formats;
mod names;
mod request;
mod target;
mod task;

pub use edit::Edit;
pub use error::RequestError;
pub use formats::{BACKENDS, FORMATS, Reader, backend, format, read_results};
pub use request::Request;
pub use target::Target;
pub use task::Task;

pub use qfdef_check::{Fault, Outcome, Unchecked, check};
pub use qfdef_export::{Backend, Document, ExportError, ExportOptions, Prepared};
pub use qfdef_ir::{
    Answer, Budget, Counterexample, Element, Evaluator, Exhausted, Formula, FormulaBuilder,
    FormulaError, IsomorphismType, Located, Member, Node, NodeId, Omission, Operation, Progress,
    Question, QuestionError, Relation, Statement, Structure, StructureBuilder, StructureError,
    Symbol, SymbolId, TupleSet, TupleSetBuilder, limits,
};
pub use qfdef_results::{Malformed, Results, Saved};
pub use qfdef_solver::{Algorithm, Effort, Options, decide, isomorphism_types};
pub use qfdef_source::{
    Encoding, Entries, Entry, Format, IndexBase, Note, Position, ReadError, ReadOptions, Stacking,
    WriteError, WriteOptions, Writer,
};
