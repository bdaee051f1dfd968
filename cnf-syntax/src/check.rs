//! The checks, or lints: the kinds of diagnostic that `allow(…)` lifts and that `deny(…)` turns into errors.
//!
//! # Adding a check
//!
//! 1. In this file, add a variant to [`Check`], to `Check::ALL` and to `Check::name`, and a field to [`Allow`] and
//!    to `Allow::flag`. The macro's `allow(…)` and `deny(…)`, and the command line's `--allow` and `--deny`, all go
//!    by `Check::ALL`.
//! 2. Write the code that finds the mistake, and have it push a `Diagnostic::lint` with the new variant. A check of
//!    how a rule is written belongs in its reader, like `read/rules/textbook.rs`. A check of what the rules derive
//!    belongs in `cnf-grammar/src/lint/`, whose `mod.rs` says how to call it.
//! 3. Skip that code if your field of [`Allow`] is set. Only the diagnostics from reading a file, and the `remarks`
//!    of a rule, are filtered for you. `deny(…)` needs no code.
//! 4. Add the name to the table of options in `cnf-macro/src/lib.rs`, and to "Checks" in `docs/rules.md`.
//! 5. Add a case to `tests/ui`, which holds the messages of the macro.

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
