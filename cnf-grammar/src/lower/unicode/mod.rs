//! Unicode's classes, whose tables only the `unicode` feature builds.

#[cfg(feature = "unicode")]
mod antlr;

#[cfg(feature = "unicode")]
pub(super) use antlr::class as antlr_class;
#[cfg(not(feature = "unicode"))]
pub(super) use class as antlr_class;

use crate::model::values::Values;
use cnf_syntax::diagnostic::Diagnostic;
use cnf_syntax::span::Span;

/// The characters of a general category, a script or a binary property.
#[cfg(feature = "unicode")]
pub(super) fn class(name: &str, span: Span) -> Result<Values, Diagnostic> {
    parse(&format!(r"\p{{{name}}}")).ok_or_else(|| {
        if ["cs", "surrogate"].contains(&&*name.to_ascii_lowercase()) {
            return Diagnostic::error(span, format!("the class `{name}` has surrogates only, and no text has those"));
        }
        Diagnostic::error(span, format!("`{name}` is no Unicode class that cnf knows"))
            .help("name a general category (`Lu`, `Letter`), a script (`Greek`) or a property (`XID_Start`)")
    })
}

/// The characters of a class in the syntax of the `regex` crate.
#[cfg(feature = "unicode")]
fn parse(class: &str) -> Option<Values> {
    use regex_syntax::hir::{Class, HirKind};

    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            Some(Values::new(class.iter().map(|range| (range.start().into(), range.end().into()))))
        }
        HirKind::Literal(only) => Some(Values::new(
            String::from_utf8_lossy(&only.0).chars().map(|only| (only.into(), only.into())),
        )),
        _ => None,
    }
}

#[cfg(not(feature = "unicode"))]
pub(super) fn class(name: &str, span: Span) -> Result<Values, Diagnostic> {
    Err(Diagnostic::error(span, format!("the Unicode class `{name}` needs the `unicode` feature")))
}
