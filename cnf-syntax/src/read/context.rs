//! What a reader has to know beyond its own text, and what it leaves for the linking of ANTLR's files.

use super::{antlr, rules};

#[derive(Default)]
pub(super) struct Context<'a> {
    pub rules: rules::Context,
    /// The start, if an option names it.
    pub start: Option<&'a str>,
    pub has_words: bool,
    pub allows_actions: bool,
    /// The outline of each ANTLR file that has been read so far.
    pub outlines: Vec<antlr::Outline>,
}
