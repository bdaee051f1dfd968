//! The limits that the readers share. `docs/limits.md` lists all limits for users.

/// The most bytes in one grammar file.
pub const FILE_BYTES: usize = 64 << 20;
/// The deepest nesting of groups and repeats.
pub const NESTING: usize = 128;
/// The largest count in a repeat.
pub const REPEAT: u32 = 65_535;
/// The most tokens in all files together, which bounds the memory for reading them. A grammar
/// within the limit on its size has at most five tokens for every two symbols, unless it is mostly
/// classes.
pub const WRITTEN_TOKENS: usize = 3_000_000;
/// The most errors that are reported, and the most warnings.
pub const DIAGNOSTICS: usize = 100;
