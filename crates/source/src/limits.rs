//! How much text an input may amount to.

/// The most text held at once: a whole file for some formats, one structure for those that stream.
pub const MAX_HELD_BYTES: usize = 1 << 30;
/// What gzip data may expand to, however small it is.
pub const GZIP_ALLOWANCE: u64 = 128 << 20;
/// What each compressed byte adds to the allowance. Long streams of models shrink some 20 to 50
/// times, and data made to exhaust a machine about 1,000 times.
pub const MAX_GZIP_RATIO: u64 = 200;
/// The lines that gzip data may expand to, however small it is. A short line costs a reader far
/// more than its bytes.
pub const GZIP_LINE_ALLOWANCE: u64 = 1_000_000;
/// The lines that each compressed byte adds. Streams of models have a few.
pub const MAX_GZIP_LINE_RATIO: u64 = 50;
/// The most text that is looked at to tell the format.
pub const MAX_HEAD_BYTES: usize = 1 << 20;
