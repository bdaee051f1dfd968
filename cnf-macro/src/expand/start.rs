//! The type of one header, and its implementations.

use super::{fence, tables};
use crate::compile::Built;
use crate::header::Header;
use crate::lifetimes;
use crate::patterns;
use crate::tokens::Origins;
use cnf_grammar::InputKind;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Start<'a> {
    pub header: &'a Header,
    pub built: &'a Built,
    pub origins: &'a Origins,
    pub name: Ident,
    pub rule: &'a Ident,
    pub runtime: TokenStream,
}

impl Start<'_> {
    pub fn grammar_type(&self) -> TokenStream {
        let Self { name, header: Header { visibility, .. }, .. } = self;
        let derived =
            self.header.attributes(|name| matches!(name, "derive" | "cfg_attr")).to_string();
        let is_derived = |name: &str| {
            derived.split(|part: char| !part.is_alphanumeric()).any(|word| word == name)
        };
        let traits = [
            ("Clone", quote!(clone::Clone)),
            ("Copy", quote!(marker::Copy)),
            ("Debug", quote!(fmt::Debug)),
            ("Default", quote!(default::Default)),
        ];
        let traits = traits.into_iter().filter(|(name, _)| !is_derived(name)).map(|(_, path)| path);
        let mut doc = String::new();
        if let Some(compiled) = &self.built.compiled {
            doc += &format!("\n Engine: {}.\n", compiled.engine);
        }
        if let Some(explanation) = &self.built.explanation {
            let fence = fence(explanation, 3);
            let method = self.header.options.settings.method;
            doc += &format!(
                "\n # Conversion by the `{method}` method\n\n {fence}text\n {}{fence}\n",
                explanation.replace('\n', "\n ")
            );
        }
        let attributes = self.header.attributes(|_| true);
        quote! {
            #attributes
            #[doc = ""]
            #[doc = #doc]
            #[derive(#(::core::#traits),*)]
            #visibility struct #name;
        }
    }

    /// The `impl` blocks of the type. `values` holds the methods that a typed start adds.
    pub fn implementations(&self, values: Option<TokenStream>) -> TokenStream {
        let Self { name, rule, runtime, .. } = self;
        let InputCode { input, view, helpers, patterns, const_view } = self.input_code();
        let tables = self.built.compiled.as_ref().map(|compiled| &compiled.tables);
        let automaton = match tables.and_then(|tables| tables.automaton.as_ref()) {
            Some(_) => quote!(::core::option::Option::Some(__AUTOMATON)),
            None => quote!(::core::option::Option::None),
        };
        let recognize_const = const_view.map(|const_view| quote! {
            /// Whether the input is in the language, as a `const fn`.
            ///
            /// # Panics
            ///
            /// Past 16,384 bytes or tokens, 8,192 bytes with a lexer or 512 words, and past the work that rustc allows a constant.
            #[must_use]
            pub const fn recognize_const<'input>(&self, __input: #input) -> ::core::primitive::bool {
                #const_view
                __cnf::recognize_const::<{ __cnf::const_memory(&__CYK_TABLES, #automaton) }>(__ALPHABET, __CYK_TABLES, #automaton, __view)
            }
        });
        let table_impls = tables::implementations(name, runtime, tables);
        quote! {
            #helpers
            impl #name {
                /// The engine that this grammar got, which displays with its bounds.
                pub const ENGINE: #runtime::Engine = __ENGINE;
                #recognize_const
                #values
            }
            #table_impls
            impl #runtime::Recognizer for #name {
                type Input<'input> = #input;
                type Rule = #rule;
                #[inline(always)]
                fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> { #view }
                #patterns
                #[inline]
                fn __rule(&self, __index: ::core::primitive::usize) -> #rule { __RULES[__index] }
            }
        }
    }

    fn input_code(&self) -> InputCode {
        let (input, view) = match self.built.lowered.input_kind() {
            InputKind::Bytes => (quote!([::core::primitive::u8]), quote!(Bytes)),
            InputKind::Words => (quote!([&'input ::core::primitive::str]), quote!(Words)),
            InputKind::Tokens => return self.token_input_code(),
            _ => (quote!(::core::primitive::str), quote!(Text)),
        };
        let view = quote!(__cnf::View::#view(__input));
        let const_view =
            Some(match self.built.compiled.as_ref().and_then(|one| one.tables.lexer.as_ref()) {
                Some(_) => quote! {
                    let mut __values = [0; __cnf::MAX_CONST_TEXT];
                    let __view = __cnf::lex_const(&__LEXER, #view, &mut __values);
                },
                None => quote!(let __view = #view;),
            });
        InputCode {
            input: quote!(&'input #input),
            view,
            helpers: quote!(),
            patterns: quote!(),
            const_view,
        }
    }

    fn token_input_code(&self) -> InputCode {
        let token = lifetimes::all_as_input(self.header.options.token_type.clone());
        let known = if self.built.compiled.is_some() { self.built.lowered.patterns() } else { &[] };
        let patterns::Tests { body, words, is_const } = patterns::tests(known, self.origins);
        let constness = is_const.then(|| quote!(const));
        InputCode {
            input: quote!(&'input [#token]),
            view: quote!(__cnf::View::Tokens(__input.len())),
            helpers: quote! {
                #[inline(always)]
                #[allow(unused_variables)]
                #[deny(non_snake_case)]
                #constness fn __test_token<'input>(__token: &'input #token) -> [::core::primitive::u64; #words] #body
            },
            patterns: quote! {
                #[inline(always)]
                fn __patterns(__input: Self::Input<'_>, __index: ::core::primitive::usize) -> impl ::core::convert::AsRef<[::core::primitive::u64]> {
                    __test_token(&__input[__index])
                }
            },
            // One value more than the limit is enough for the runtime to refuse.
            const_view: is_const.then(|| quote! {
                let mut __values = [0; __cnf::MAX_CONST_INPUT + 1];
                let mut __count = 0;
                while __count < __input.len() && __count < __values.len() {
                    __values[__count] = __cnf::token_value(&__ALPHABET, &__test_token(&__input[__count]));
                    __count += 1;
                }
                let __view = __cnf::View::Values(__values.split_at(__count).0);
            }),
        }
    }
}

/// The code that depends on the kind of input.
struct InputCode {
    /// The type of the input, with the lifetime `'input`.
    input: TokenStream,
    /// The `View` of `__input`.
    view: TokenStream,
    /// Functions that the code in the other fields calls.
    helpers: TokenStream,
    /// The method `__patterns`, for tokens.
    patterns: TokenStream,
    /// Statements that define `__view` in a `const fn`, if that is possible for this input.
    const_view: Option<TokenStream>,
}
