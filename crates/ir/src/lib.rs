//! The types at which the parts of qfdef meet.
//!
//! A front end builds a [`Structure`], which is checked once, there. A [`Question`] asks whether a
//! target is definable in a list of structures, and its [`Answer`] holds the evidence: a
//! [`Formula`] or a [`Counterexample`].
//!
//! ```
//! use qfdef_ir::{FormulaBuilder, Node, StructureBuilder};
//!
//! let mut chain = StructureBuilder::new("C2", ["bot", "top"])?;
//! chain.operation("meet", 2, vec![0, 0, 0, 1])?;
//! let chain = chain.build()?;
//!
//! let mut graph = FormulaBuilder::new();
//! let meet = graph.symbol("meet");
//! let [x, y] = [0, 1].map(|index| graph.add(Node::Var(index)));
//! let both = graph.add(Node::Op(meet, &[x, y]));
//! let root = graph.add(Node::Eq(both, x));
//! let order = graph.build(root, vec!["x".into(), "y".into()])?;
//!
//! let mut evaluator = order.evaluator(&chain)?;
//! assert!(evaluator.holds(&[0, 1]) && !evaluator.holds(&[1, 0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod budget;
mod builder;
mod error;
mod evaluator;
mod formula;
pub mod limits;
mod question;
mod structure;
mod tuples;

pub use answer::{Answer, Counterexample, IsomorphismType, Located};
pub use budget::{Budget, Exhausted, Progress, Reservation};
pub use builder::StructureBuilder;
pub use error::{FormulaError, QuestionError, StructureError};
pub use evaluator::Evaluator;
pub use formula::{Formula, FormulaBuilder, Node, NodeId, SymbolId};
pub use question::{Member, Omission, Question, Statement, default_variables};
pub use structure::{Operation, Relation, Structure, Symbol};
pub use tuples::{TupleSet, TupleSetBuilder, next_tuple};

/// An element of a structure, as its 0-based position in [`Structure::elements`].
pub type Element = u16;
