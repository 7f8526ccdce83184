//! Seeded inputs for qfdef's tests and benchmarks. One seed always gives one result.
//!
//! ```
//! use qfdef_samples::{Rng, Shape, mutate, random_formula};
//!
//! let mut rng = Rng::with_seed(1);
//! let structure = Shape::AWKWARD.structure(&mut rng);
//! let formula = random_formula(&mut rng, &structure, 2, 3);
//! assert!(formula.evaluator(&structure).is_ok());
//!
//! let damaged: Vec<u8> = mutate(&mut rng, b"[ [ 1, 2 ], [ 2, 1 ] ]");
//! ```

mod answers;
mod concrete;
mod formulas;
mod instance;
mod mutation;
mod names;
mod structures;
mod textbook;
mod workloads;

pub use answers::{corresponding, question, random_answer, tampered, tampered_map};
pub use fastrand::Rng;
pub use formulas::{extension, random_formula};
pub use instance::{Instance, Known, TARGET};
pub use mutation::{fuzz, mutate};
pub use names::{AWKWARD_NAMES, Names};
pub use structures::{Shape, random_tuples, same_tables, shuffled};
pub use textbook::textbook;
pub use workloads::{Family, Target, Workload};
