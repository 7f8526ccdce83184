//! How much text an input may amount to.

/// The most text held at once: a whole file for some formats, one structure for those that stream.
pub const MAX_HELD_BYTES: usize = 1 << 30;
/// What gzip data may expand to, however small it is.
pub const GZIP_ALLOWANCE: u64 = 128 << 20;
/// What each compressed byte adds to the allowance. Long streams of models shrink some 20 to 50
/// times, and data made to exhaust a machine about 1,000 times.
pub const MAX_GZIP_RATIO: u64 = 200;
/// The most text that is looked at to tell the format.
pub const MAX_HEAD_BYTES: usize = 1 << 20;
