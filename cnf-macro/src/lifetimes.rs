//! The lifetimes in the user's types. A type passes through as tokens, so that it may be any type.

use crate::tokens::is_punct;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;
use syn::buffer::{Cursor, TokenBuffer};

/// Which lifetimes of a type become `'input`.
#[derive(Clone, Copy, PartialEq)]
enum Renamed {
    /// The lifetimes that are left out or written `'_`, except in the type of a function.
    Elided,
    AllButStatic,
}

/// The lifetimes that a function must declare to use the types in `written`, once each.
pub fn to_declare(written: TokenStream) -> Vec<Lifetime> {
    let mut free = Vec::new();
    collect(TokenBuffer::new2(written).begin(), &mut free, &mut Vec::new());
    free
}

/// Adds to `bound` the lifetimes that a `for<…>` declares, and to `free` the other named lifetimes but `'static`.
fn collect(mut cursor: Cursor<'_>, free: &mut Vec<Lifetime>, bound: &mut Vec<Lifetime>) {
    let mut is_in_binder = false;
    loop {
        if let Some((inside, _, _, rest)) = cursor.any_group() {
            collect(inside, free, bound);
            cursor = rest;
        } else if let Some((lifetime, rest)) = cursor.lifetime() {
            let is_reserved = lifetime.ident == "static" || lifetime.ident == "_";
            if is_in_binder {
                bound.push(lifetime);
            } else if !is_reserved && !free.contains(&lifetime) && !bound.contains(&lifetime) {
                free.push(lifetime);
            }
            cursor = rest;
        } else if let Some((tree, rest)) = cursor.token_tree() {
            match tree {
                TokenTree::Ident(word) if word == "for" => is_in_binder = true,
                TokenTree::Punct(mark) if mark.as_char() == '>' => is_in_binder = false,
                _ => {}
            }
            cursor = rest;
        } else {
            return;
        }
    }
}

/// The type of a value or a context, with `'input` for each elided lifetime. Otherwise an elided lifetime would be
/// the lifetime of `&self`.
pub fn elided_as_input(written: TokenStream) -> TokenStream {
    rename(TokenBuffer::new2(written).begin(), Renamed::Elided)
}

/// The type of a token, with `'input` for each lifetime that it borrows with.
pub fn all_as_input(written: TokenStream) -> TokenStream {
    rename(TokenBuffer::new2(written).begin(), Renamed::AllButStatic)
}

fn rename(mut cursor: Cursor<'_>, renamed: Renamed) -> TokenStream {
    let mut tokens = TokenStream::new();
    // The arguments and the result of a function have lifetimes of their own.
    let mut is_in_function = false;
    while let Some((tree, rest)) = cursor.token_tree() {
        match &tree {
            TokenTree::Punct(mark) if matches!(mark.as_char(), ',' | '+') => is_in_function = false,
            _ => is_in_function |= renamed == Renamed::Elided && starts_function(&tree),
        }
        if is_in_function {
            tree.to_tokens(&mut tokens);
        } else if let Some((inside, delimiter, span, _)) = cursor.any_group() {
            let mut group = Group::new(delimiter, rename(inside, renamed));
            group.set_span(span.join());
            group.to_tokens(&mut tokens);
        } else if let Some((lifetime, after)) = cursor.lifetime() {
            renamed.apply(lifetime).to_tokens(&mut tokens);
            cursor = after;
            continue;
        } else if is_punct(&tree, '&') && rest.lifetime().is_none() {
            tokens.extend(quote!(#tree 'input));
        } else {
            tree.to_tokens(&mut tokens);
        }
        cursor = rest;
    }
    tokens
}

impl Renamed {
    fn apply(self, lifetime: Lifetime) -> Lifetime {
        match self {
            Self::Elided if lifetime.ident == "_" => Lifetime::new("'input", lifetime.apostrophe),
            Self::AllButStatic if lifetime.ident != "static" => {
                Lifetime::new("'input", Span::call_site())
            }
            _ => lifetime,
        }
    }
}

/// Whether `tree` is the first word of the type of a function or a closure.
pub fn starts_function(tree: &TokenTree) -> bool {
    let words = ["fn", "Fn", "FnMut", "FnOnce"];
    matches!(tree, TokenTree::Ident(word) if words.iter().any(|known| word == known))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_elided_lifetimes_outside_functions_are_renamed() {
        let written = quote!((&str, Cow<'_, str>, &'a u8, fn(&str) -> &str, &u8));
        let wanted = quote!((&'input str, Cow<'input, str>, &'a u8, fn(&str) -> &str, &'input u8));
        assert_eq!(elided_as_input(written).to_string(), wanted.to_string());
    }

    #[test]
    fn a_token_keeps_only_its_static_lifetime() {
        let renamed = all_as_input(quote!((Token<'a, '_>, &u8, &'static str)));
        let wanted = quote!((Token<'input, 'input>, &'input u8, &'static str));
        assert_eq!(renamed.to_string(), wanted.to_string());
    }

    #[test]
    fn a_bound_lifetime_needs_no_declaration() {
        let written = quote!(&'a [Box<dyn for<'b> Fn(&'b str, &'c u8, &'static u8, &'a u8)>]);
        let names: Vec<_> = to_declare(written).iter().map(Lifetime::to_string).collect();
        assert_eq!(names, ["'a", "'c"]);
    }
}
