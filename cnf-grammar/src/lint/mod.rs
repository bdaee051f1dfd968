//! The lints: checks that look at a whole grammar, and change nothing in it.
//!
//! A lint takes an [`Annotated`](crate::lower::Annotated) grammar, and whichever other parts of
//! lowering's output it reads. It gives only diagnostics.
//!
//! | Module | Checks |
//! |---|---|
//! | `useless_rules` | `unreachable`, `unproductive`, `empty_language` |
//! | `split_tokens` | `split_tokens` |
//!
//! A warning that a reader or a stage finds in the course of its own work is raised there, as the lexer
//! does for a token that never wins.
//!
//! # Adding a lint
//!
//! 1. In `cnf-syntax/src/check.rs`, add a variant to `Check`, to `Check::ALL` and to `Check::name`,
//!    and a field to `Allow` and to `Allow::flag`. The macro and the command line take the names
//!    for `allow` and `deny` from there.
//! 2. Add a module here with a function `check`, which pushes a `Diagnostic::lint` for each
//!    finding. A message names the author's rule (`Annotated::rule`), never a helper. Bound any
//!    search, because every build runs it.
//! 3. Call that function from `run_lints` in `pipeline/stages.rs`, unless `Allow` lifts the check.
//!    `deny` needs no code.
//! 4. Add a case to `tests/ui/`, and renew `deny.stderr` and `options.stderr` there, which list every check.
//! 5. List the check under "Checks" in `docs/rules.md`, and in the table of options in `cnf-macro/src/lib.rs`.

pub(crate) mod split_tokens;
pub(crate) mod useless_rules;
