//! Collects errors and warnings, so that one build shows them all.

use cnf_grammar::Diagnostic;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::fmt::Display;

/// The first and the last token of a place, since spans cannot be joined on stable Rust.
#[derive(Clone, Copy)]
pub struct Extent(pub Span, pub Span);

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

impl From<&[TokenTree]> for Extent {
    fn from(trees: &[TokenTree]) -> Self {
        let span = |tree: Option<&TokenTree>| tree.map_or_else(Span::call_site, TokenTree::span);
        Self(span(trees.first()), span(trees.last()))
    }
}

#[derive(Default)]
pub struct Report {
    errors: Vec<syn::Error>,
    warnings: Vec<(Span, Diagnostic)>,
}

impl Report {
    pub fn error(&mut self, place: impl Into<Extent>, message: impl Display) {
        let Extent(first, last) = place.into();
        let ends = [first, last].map(|span| Ident::new("_", span));
        self.add(syn::Error::new_spanned(quote!(#(#ends)*), message));
    }

    pub fn add(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub fn warning(&mut self, place: Extent, warning: &Diagnostic) {
        self.warnings.push((place.0, warning.clone()));
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// A block that raises all the errors, and that fits wherever a value of any type is expected.
    pub fn errors(&self) -> TokenStream {
        let errors = self.errors.iter().map(syn::Error::to_compile_error);
        // rust-analyzer gives `compile_error!` the type `()`.
        quote!({ let _: () = { #(#errors);* }; ::core::panic!() })
    }

    /// Items that raise the warnings. Stable Rust lets a macro warn only by using something deprecated.
    pub fn warnings(&self) -> TokenStream {
        let warning = |(span, warning): &(Span, Diagnostic)| {
            let message = warning.to_string();
            // This overrides `deny(warnings)` and `-D warnings`, but leaves `allow(deprecated)` in force.
            let level = (!warning.follows_rustc_lints()).then(|| quote!(#[warn(warnings)]));
            let name = quote_spanned!(*span=> GRAMMAR_WARNING);
            quote! {
                #level
                const _: () = {
                    #[deprecated(note = #message)]
                    const GRAMMAR_WARNING: () = ();
                    #name
                };
            }
        };
        self.warnings.iter().map(warning).collect()
    }
}
