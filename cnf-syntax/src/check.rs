//! The checks, or lints: the kinds of diagnostic that `allow(…)` lifts and that `deny(…)` turns into errors.
//!
//! `cnf-grammar/src/lint/mod.rs` says how to add a check. A check of how a rule is *written*
//! belongs in its reader instead, as in `read/rules/textbook.rs`. What [`Allow`] lifts is then
//! filtered for you, both from a file's diagnostics and from a rule's `remarks`.

/// A kind of mistake in a grammar that has a name in options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Unreachable,
    Unproductive,
    EmptyLanguage,
    Undefined,
    Textbook,
    SplitTokens,
    Actions,
    Guesses,
}

impl Check {
    pub const ALL: [Self; 8] = [
        Self::Unreachable,
        Self::Unproductive,
        Self::EmptyLanguage,
        Self::Undefined,
        Self::Textbook,
        Self::SplitTokens,
        Self::Actions,
        Self::Guesses,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unreachable => "unreachable",
            Self::Unproductive => "unproductive",
            Self::EmptyLanguage => "empty_language",
            Self::Undefined => "undefined",
            Self::Textbook => "textbook",
            Self::SplitTokens => "split_tokens",
            Self::Actions => "actions",
            Self::Guesses => "guesses",
        }
    }
}

/// The checks that are lifted.
#[derive(Clone, Copy, Debug, Default)]
pub struct Allow {
    /// A rule that the start does not reach.
    pub unreachable: bool,
    /// A rule that derives nothing.
    pub unproductive: bool,
    /// A start that derives nothing.
    pub empty_language: bool,
    /// An undefined name or a prose value, which then derives nothing.
    pub undefined: bool,
    /// Operators that a textbook would mean as terminals.
    pub textbook: bool,
    /// A keyword inside a token, or a comment that ends early, with `skip` and no lexer.
    pub split_tokens: bool,
    /// ANTLR's actions and predicates, which are then read as absent.
    pub actions: bool,
    /// The reading that a reader chose, where a file can be read in two ways.
    pub guesses: bool,
}

impl Allow {
    /// The field that says whether `check` is lifted.
    pub fn flag(&mut self, check: Check) -> &mut bool {
        match check {
            Check::Unreachable => &mut self.unreachable,
            Check::Unproductive => &mut self.unproductive,
            Check::EmptyLanguage => &mut self.empty_language,
            Check::Undefined => &mut self.undefined,
            Check::Textbook => &mut self.textbook,
            Check::SplitTokens => &mut self.split_tokens,
            Check::Actions => &mut self.actions,
            Check::Guesses => &mut self.guesses,
        }
    }

    pub fn lifts(mut self, check: Check) -> bool {
        *self.flag(check)
    }
}

/// Warnings that are to be errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deny {
    /// The warnings of one check.
    Check(Check),
    /// Every warning that is not allowed, also one that belongs to no check.
    Warnings,
}

impl Deny {
    pub fn all() -> impl Iterator<Item = Self> {
        Check::ALL.into_iter().map(Self::Check).chain([Self::Warnings])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Check(check) => check.name(),
            Self::Warnings => "warnings",
        }
    }
}
