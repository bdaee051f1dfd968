//! Code that does nothing but lead an editor from each use of a rule to its definition.
//!
//! Each rule in the macro gets a unit struct, whose name has the span of the rule's name. Each use of the rule
//! becomes a use of that struct. The variants of the enum of rules cannot serve instead: if they had the user's
//! spans, rustc's lints on names would apply to them.

use super::fence;
use crate::tokens::Origins;
use cnf_grammar::__private::{Lowered, Span as Place};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

pub fn links(lowered: &Lowered, origins: &Origins) -> TokenStream {
    let mut mentions = vec![Vec::new(); lowered.rule_names().count()];
    for &(place, rule) in &lowered.mentions {
        mentions[rule].extend(names_at(place, origins));
    }
    let mut links = TokenStream::new();
    for ((name, place), uses) in lowered.rule_names().zip(lowered.rule_places()).zip(mentions) {
        let Some(definition) = names_at(place, origins).into_iter().next() else { continue };
        if uses.is_empty() {
            continue;
        }
        let doc = format!(" The rule {0} {name} {0}.", fence(name, 1));
        links.extend(quote! {
            const _: () = {
                #[doc = #doc]
                struct #definition;
                let _ = [#(#uses),*];
            };
        });
    }
    links
}

/// The name of the struct, once at each word of a rule's name such as `uri-host`.
fn names_at(place: Place, origins: &Origins) -> Vec<Ident> {
    let mut names = Vec::new();
    for tree in origins.code(place) {
        if let TokenTree::Ident(word) = tree {
            names.push(Ident::new("Rule", word.span()));
        }
    }
    names
}
