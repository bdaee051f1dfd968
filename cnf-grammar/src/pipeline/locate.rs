//! Makes diagnostics fit to show. `files` has the path and the text of each source.

use crate::util::collections::sort_by_key;
use cnf_runtime::__builder::{Snippet, Visible, line_and_column};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Location, Place};

/// Escapes the words of a diagnostic, and adds its path, line and snippet.
pub(super) fn one(diagnostic: &Diagnostic, files: &[(String, String)]) -> Diagnostic {
    let escape = |text: &str| Visible(text).to_string();
    let mut location = None;
    if let Place::Span(span) = diagnostic.place()
        && let Some((path, text)) = files.get(span.source)
    {
        let (line, column) = line_and_column(text.as_bytes(), span.start, true);
        let snippet = Snippet::new(text.as_bytes(), span.start..span.end).to_string();
        location = Some(Location { path: escape(path), line, column, snippet });
    }
    diagnostic.shown(location, escape)
}

/// Makes every diagnostic fit to show, and puts the diagnostics in the order of their sources.
pub(super) fn all(mut diagnostics: Diagnostics, files: &[(String, String)]) -> Diagnostics {
    sort_by_key(diagnostics.as_mut_slice(), |diagnostic| match diagnostic.place() {
        Place::Span(span) => (1, span.source, span.start),
        Place::Whole => (2, 0, 0),
        _ => (0, 0, 0),
    });
    for diagnostic in diagnostics.as_mut_slice() {
        *diagnostic = one(diagnostic, files);
    }
    diagnostics
}
