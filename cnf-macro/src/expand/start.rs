//! The type of one header, its tables, and its implementations.

use super::fence;
use crate::compile::Built;
use crate::header::Header;
use crate::lifetimes;
use crate::patterns;
use crate::tokens::Origins;
use cnf_grammar::__private::Compiled;
use cnf_grammar::InputKind;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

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
            let (fence, method) = (fence(explanation, 3), self.header.options.settings.method);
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

    /// The constants that the implementations read, each with its type.
    fn constants(&self, values: [TokenStream; 7]) -> TokenStream {
        let runtime = &self.runtime;
        let [alphabet, cyk, automaton, names, productions, parse, engine] = values;
        quote! {
            use #runtime::__private as __cnf;
            const __ALPHABET: __cnf::Alphabet<'static> = #alphabet;
            const __CYK: __cnf::CykTables<'static> = #cyk;
            const __AUTOMATON: ::core::option::Option<__cnf::Automaton<'static>> = #automaton;
            const __NAMES: __cnf::Names<'static> = #names;
            const __PRODUCTIONS: __cnf::ProductionTable<'static> = #productions;
            const __PARSE: __cnf::ParseTables<'static> = #parse;
            const __ENGINE: #runtime::Engine = #engine;
        }
    }

    pub fn tables(&self, compiled: &Compiled) -> TokenStream {
        let automaton = optional_table("Automaton", compiled.automaton.as_deref());
        let (alphabet, cyk) = match &compiled.forest_base {
            Some([alphabet, cyk]) => (table("Alphabet", alphabet), table("CykTables", cyk)),
            None => (quote!(__ALPHABET), quote!(__CYK)),
        };
        let (runtime, forest, engine) = (
            &self.runtime,
            table("Forest", &compiled.forest),
            format_ident!("{}", format!("{:?}", compiled.engine)),
        );
        self.constants([
            table("Alphabet", &compiled.alphabet),
            table("CykTables", &compiled.cyk),
            automaton,
            table("Names", &compiled.names),
            table("ProductionTable", &compiled.productions),
            quote!(__cnf::ParseTables::new(#alphabet, #cyk, #forest)),
            quote!(#runtime::Engine::#engine),
        ])
    }

    /// Constants that rest on the errors, so that rustc evaluates nothing that uses them.
    pub fn missing_tables(&self, errors: &TokenStream) -> TokenStream {
        let constants = self.constants(std::array::from_fn(|_| quote!(match __FAILED {})));
        quote!(const __FAILED: ::core::convert::Infallible = #errors; #constants)
    }

    /// `values` are the methods that a typed start adds.
    pub fn implementations(&self, values: Option<TokenStream>) -> TokenStream {
        let Self { name, rule, runtime, .. } = self;
        let Reading { input, view, helpers, patterns, const_view } = self.reading();
        let recognize_const = const_view.map(|const_view| quote! {
            /// Whether the input is in the language, as a `const fn`.
            ///
            /// # Panics
            ///
            /// Past 16,384 bytes or tokens, 8,192 bytes with a lexer or 512 words, and past the work that rustc allows a constant.
            #[must_use]
            pub const fn recognize_const<'input>(&self, __input: #input) -> ::core::primitive::bool {
                #const_view
                __cnf::recognize_const::<{ __cnf::const_memory(&__CYK, __AUTOMATON) }>(__ALPHABET, __CYK, __AUTOMATON, __view)
            }
        });
        let (lexer, lexes) = self.lexer().unzip();
        let ranked = self.ranked_tables();
        let steps = self.step_tables();
        let (lazy_rules, caches) = self.lazy_engine().unzip();
        quote! {
            #helpers
            #lexer
            impl #name {
                /// The engine that this grammar got, which displays with its bounds.
                pub const ENGINE: #runtime::Engine = __ENGINE;
                #recognize_const
                #values
            }
            impl __cnf::Tables for #name {
                const FINITE: ::core::primitive::bool = ::core::matches!(__ENGINE, #runtime::Engine::Finite);
                #[inline(always)]
                fn alphabet(&self) -> __cnf::Alphabet<'_> { __ALPHABET }
                #[inline(always)]
                fn cyk_tables(&self) -> __cnf::CykTables<'_> { __CYK }
                #[inline(always)]
                fn automaton(&self) -> ::core::option::Option<__cnf::Automaton<'_>> { __AUTOMATON }
                #lazy_rules
                #lexes
                #[inline]
                fn names(&self) -> __cnf::Names<'_> { __NAMES }
                #[inline]
                fn production_table(&self) -> __cnf::ProductionTable<'_> { __PRODUCTIONS }
                #[inline(always)]
                fn parse_tables(&self) -> __cnf::ParseTables<'_> { __PARSE }
                #ranked
                #steps
            }
            impl #runtime::Recognizer for #name {
                type Input<'input> = #input;
                type Rule = #rule;
                #[inline(always)]
                fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> { #view }
                #patterns
                #caches
                #[inline(always)]
                fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                    static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                    ::core::option::Option::Some(&__CACHES)
                }
                #[inline]
                fn __rule(&self, __index: ::core::primitive::usize) -> #rule { __RULES[__index] }
            }
        }
    }

    /// The methods that give the lazy automaton its table and its caches, if the grammar has one.
    fn lazy_engine(&self) -> Option<(TokenStream, TokenStream)> {
        let rules = table("Rules", self.built.compiled.as_ref()?.rules.as_ref()?);
        let rules = quote! {
            const LAZY: ::core::primitive::bool = true;
            #[inline(always)]
            fn rules(&self) -> ::core::option::Option<__cnf::Rules<'_>> {
                const __TABLE: __cnf::Rules<'static> = #rules;
                ::core::option::Option::Some(__TABLE)
            }
        };
        let caches = quote! {
            #[inline(always)]
            fn __caches(&self) -> ::core::option::Option<&__cnf::Caches> {
                static __CACHES: __cnf::Caches = __cnf::Caches::new();
                ::core::option::Option::Some(&__CACHES)
            }
        };
        Some((rules, caches))
    }

    /// The method that gives the tables of `parse`, if precedences or types make those others.
    fn ranked_tables(&self) -> Option<TokenStream> {
        let tables = parse_tables(self.built.compiled.as_ref()?.ranked.as_ref()?);
        Some(quote! {
            #[inline(always)]
            fn ranked_tables(&self) -> __cnf::ParseTables<'_> #tables
        })
    }

    /// The methods that give the tables of `value`, if the start has a type.
    fn step_tables(&self) -> Option<TokenStream> {
        let compiled = self.built.compiled.as_ref()?;
        let forest = table("Forest", compiled.steps.as_ref()?);
        let tokens = compiled.token_steps.as_ref().map(|tables| {
            let tables = parse_tables(tables);
            quote! {
                #[inline(always)]
                fn token_step_tables(&self) -> ::core::option::Option<__cnf::ParseTables<'_>> {
                    ::core::option::Option::Some(#tables)
                }
            }
        });
        let lr = compiled.lr.iter().map(|bytes| optional_table("Lr", bytes.as_deref()));
        Some(quote! {
            #[inline(always)]
            fn lr_tables(&self) -> [::core::option::Option<__cnf::Lr<'_>>; 2] {
                const __TABLES: [::core::option::Option<__cnf::Lr<'static>>; 2] = [#(#lr),*];
                __TABLES
            }
            #[inline(always)]
            fn step_tables(&self) -> __cnf::ParseTables<'_> {
                const __FOREST: __cnf::Forest<'static> = #forest;
                const __TERMINALS: __cnf::Alphabet<'static> = __FOREST.terminals();
                __cnf::ParseTables { forest: __FOREST, terminals: __TERMINALS, ..self.ranked_tables() }
            }
            #tokens
        })
    }

    /// The constant of the lexer and the methods that give it, if the grammar has one.
    fn lexer(&self) -> Option<(TokenStream, TokenStream)> {
        let lexer = table("Lexer", self.built.compiled.as_ref()?.lexer.as_ref()?);
        let methods = quote! {
            const MUST_LEX: ::core::primitive::bool = true;
            #[inline(always)]
            fn lexer(&self) -> ::core::option::Option<__cnf::Lexer<'_>> {
                ::core::option::Option::Some(__LEXER)
            }
        };
        Some((quote!(const __LEXER: __cnf::Lexer<'static> = #lexer;), methods))
    }

    fn reading(&self) -> Reading {
        let (input, view) = match self.built.lowered.input_kind() {
            InputKind::Bytes => (quote!([::core::primitive::u8]), quote!(Bytes)),
            InputKind::Words => (quote!([&'input ::core::primitive::str]), quote!(Words)),
            InputKind::Tokens => return self.reading_tokens(),
            _ => (quote!(::core::primitive::str), quote!(Text)),
        };
        let view = quote!(__cnf::View::#view(__input));
        let const_view =
            Some(match self.built.compiled.as_ref().and_then(|one| one.lexer.as_ref()) {
                Some(_) => quote! {
                    let mut __values = [0; __cnf::MAX_CONST_TEXT];
                    let __view = __cnf::lex_const(&__LEXER, #view, &mut __values);
                },
                None => quote!(let __view = #view;),
            });
        Reading {
            input: quote!(&'input #input),
            view,
            helpers: quote!(),
            patterns: quote!(),
            const_view,
        }
    }

    fn reading_tokens(&self) -> Reading {
        let token = lifetimes::all_as_input(self.header.options.token_type.clone());
        let known = if self.built.compiled.is_some() { self.built.lowered.patterns() } else { &[] };
        let patterns::Tests { body, words, is_const } = patterns::tests(known, self.origins);
        let constness = is_const.then(|| quote!(const));
        Reading {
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
                let (mut __values, mut __count) = ([0; __cnf::MAX_CONST_INPUT + 1], 0);
                while __count < __input.len() && __count < __values.len() {
                    __values[__count] = __cnf::token_value(&__ALPHABET, &__test_token(&__input[__count]));
                    __count += 1;
                }
                let __view = __cnf::View::Values(__values.split_at(__count).0);
            }),
        }
    }
}

fn optional_table(view: &str, bytes: Option<&[u8]>) -> TokenStream {
    match bytes.map(|bytes| table(view, bytes)) {
        Some(table) => quote!(::core::option::Option::Some(#table)),
        None => quote!(::core::option::Option::None),
    }
}

/// A block that gives an alphabet, CYK's tables and a forest as one constant.
fn parse_tables([alphabet, cyk, forest]: &[Vec<u8>; 3]) -> TokenStream {
    let tables = [table("Alphabet", alphabet), table("CykTables", cyk), table("Forest", forest)];
    quote!({
        const __TABLES: __cnf::ParseTables<'static> = __cnf::ParseTables::new(#(#tables),*);
        __TABLES
    })
}

/// The bytes are a static, so that they are linked once. The view is for a constant, so that its
/// shape is inlined.
fn table(view: &str, bytes: &[u8]) -> TokenStream {
    let (view, length, bytes) = (format_ident!("{view}"), bytes.len(), Literal::byte_string(bytes));
    quote!({
        static BYTES: [::core::primitive::u8; #length] = *#bytes;
        __cnf::#view::decode(&BYTES)
    })
}

/// The code that depends on the kind of input.
struct Reading {
    /// The type, with the lifetime `'input`.
    input: TokenStream,
    /// The `View` of `__input`.
    view: TokenStream,
    helpers: TokenStream,
    /// The method `__patterns`, for tokens.
    patterns: TokenStream,
    /// Statements that give a `const fn` a `__view`, if it can have one.
    const_view: Option<TokenStream>,
}
