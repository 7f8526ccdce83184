//! The promises of the IR's types.

mod budget;
mod formulas;
mod structures;
mod tuples;
