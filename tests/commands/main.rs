//! The three commands, run whole. They are started from `sh`, so these tests need a Unix.
#![cfg(unix)]

mod compatibility;
mod corpus;
mod limits;
mod round_trips;
mod streams;
mod support;
mod terminal;
mod transcripts;
