//! The enum of rules, which all headers of a grammar share.

use super::fence;
use crate::compile::Built;
use cnf_grammar::__private::{Map, Visible, identifiers};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Visibility;

pub struct Rules<'a> {
    pub name: Ident,
    names: Vec<&'a str>,
    variants: Vec<Ident>,
    /// For each header, the index of the variant of each of its rules. The lists can differ, since one header's
    /// option may name a core rule that the other headers lack.
    numbers: Vec<Vec<usize>>,
}

impl<'a> Rules<'a> {
    pub fn new(name: Ident, all: &'a [Built]) -> Self {
        let mut names = Vec::new();
        // Several files may each have a rule of one name, so the key is a name and its count so far.
        let mut known = Map::default();
        let number_all = |built: &'a Built| {
            let mut seen = Map::default();
            let number = |name: &'a str| {
                let count = seen.get_or(name, |_| 0);
                *count += 1;
                *known.get_or((name, *count), |_| {
                    names.push(name);
                    names.len() - 1
                })
            };
            built.lowered.rule_names().map(number).collect()
        };
        let numbers = all.iter().map(number_all).collect();
        names.extend(names.is_empty().then_some("Start"));
        // Only a name that starts in lower case can be a keyword.
        let variant = |name: &String| match name.starts_with(char::is_lowercase) {
            true => Ident::new_raw(name, Span::call_site()),
            false => Ident::new(name, Span::call_site()),
        };
        // rustc normalizes an identifier, which can make two names one.
        let normal = |name: &String| Ident::new(name, Span::call_site()).to_string();
        let normal: Vec<_> = identifiers(&names).iter().map(normal).collect();
        let normal: Vec<_> = normal.iter().map(String::as_str).collect();
        let variants = identifiers(&normal).iter().map(variant).collect();
        Self { name, names, variants, numbers }
    }

    pub fn definition(&self, grammar: &Ident, visibility: &Visibility) -> TokenStream {
        let Self { name, names, variants, .. } = self;
        let doc = format!(" The rules of `{grammar}`, as its trees name them.");
        let docs = names
            .iter()
            .map(|name| format!(" The rule {0} {1} {0}.", fence(name, 1), Visible(name)));
        quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #visibility enum #name { #(#[doc = #docs] #variants,)* }
        }
    }

    /// A static array that maps the rule numbers in the tables of one header to variants.
    pub fn table(&self, header: usize) -> TokenStream {
        let rule = &self.name;
        let numbers = &self.numbers[header];
        let count = numbers.len();
        let variants = numbers.iter().map(|&one| &self.variants[one]);
        quote!(static __RULES: [#rule; #count] = [#(#rule::#variants),*];)
    }

    pub fn implementations(&self) -> TokenStream {
        let Self { name: rule, names, .. } = self;
        let count = self.names.len();
        quote! {
            static __RULE_NAMES: [&::core::primitive::str; #count] = [#(#names),*];
            impl ::core::fmt::Display for #rule {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(__RULE_NAMES[*self as ::core::primitive::usize])
                }
            }
            impl ::core::fmt::Debug for #rule {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Display::fmt(self, __f)
                }
            }
        }
    }
}
