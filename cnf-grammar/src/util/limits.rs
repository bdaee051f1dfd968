//! The limits that lowering and the passes share. `docs/limits.md` lists all limits for users.

use cnf_runtime::__builder::Visible;
use std::fmt;

/// The most productions and symbols in a grammar, with its repeats written out.
pub(crate) const GRAMMAR_SIZE: usize = 1_000_000;
/// The most productions and symbols in a grammar after any pass.
pub(crate) const CONVERTED_SIZE: usize = 6_000_000;
/// The most nullable symbols in one production, for the methods that remove ε before splitting.
pub(crate) const NULLABLE_OCCURRENCES: usize = 16;
/// The most steps of one pass.
pub(crate) const PASS_WORK: u64 = 50_000_000;

/// The error for a result that would be too large, or take too long to find. `Display` says which
/// limit was reached.
///
/// ```
/// use cnf_grammar::{Grammar, Method};
///
/// let grammar: Grammar = "Flags -> A{20}; A -> a | ε".parse()?;
/// let error = grammar.convert(Method::Sipser).unwrap_err();
/// assert!(error.to_string().contains("`Flags` has 20 nullable symbols"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError {
    pub(crate) message: String,
    /// The name of the rule that is the cause.
    pub(crate) rule: Option<String>,
}

impl LimitError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), rule: None }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Visible(&self.message).fmt(f)
    }
}

impl std::error::Error for LimitError {}

/// Steps that a job may still take. Counting work, not time, gives the same result at every build.
pub(crate) struct Work {
    left: u64,
    job: &'static str,
    /// What the user can do if the steps run out.
    advice: &'static str,
}

impl Work {
    pub fn new(steps: u64, job: &'static str, advice: &'static str) -> Self {
        Self { left: steps, job, advice }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), LimitError> {
        match self.left.checked_sub(steps as u64) {
            Some(left) => self.left = left,
            None => {
                return Err(LimitError::new(format!(
                    "{} takes more work than the limit allows; {}",
                    self.job, self.advice
                )));
            }
        }
        Ok(())
    }
}
