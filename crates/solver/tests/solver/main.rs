//! The solver against brute force, the paper and the checker.

mod brute_force;
mod large;
mod limits;
mod paper;
mod random;
mod short;
mod support;
mod types;
