/// Balanced brackets.
///
/**
 Engine: CYK (at worst cubic time, quadratic memory).
*/
pub struct Parens;
/// The rules of `Parens`, as its trees name them.
pub enum ParensRule {
    /// The rule ` S `.
    S,
}
const _: () = {
    const _λ: () = ();
    const _: () = {
        /// The rule ` S `.
        struct Rule;
        let _ = [Rule, Rule];
    };
    const _: () = {
        use ::cnf_runtime::__private as __cnf;
        const __ENGINE: ::cnf_runtime::Engine = ::cnf_runtime::Engine::Cyk;
        const __ALPHABET: __cnf::views::alphabet<'static> = {
            static BYTES: [::core::primitive::u8; 568usize] = *b"\x03\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::alphabet::decode(&BYTES)
        };
        const __CYK_TABLES: __cnf::views::cyk_tables<'static> = {
            static BYTES: [::core::primitive::u8; 384usize] = *b"\x05\0\0\0\x01\0\0\0\x18\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x03\0\0\00\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\x10\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\0\x04\0\0\0\0\0\0\0\x03\0\0\0\x04\0\0\0\x08\0\0\0\x06\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x06\0\0\0\x18\0\0\0\x03\0\0\0\x02\0\0\0\x04\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0(\0\0\0\0\0\0\0\0\0\0\0\x13\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff(\0\0\0\0\0\0\0\0\0\0\0\x06\0\0\0\0\0\0\0\x1b\0\0\0\0\0\0\0\x19\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0(\0\0\0\x03\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x17\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::cyk_tables::decode(&BYTES)
        };
        const __NAMES: __cnf::views::names<'static> = {
            static BYTES: [::core::primitive::u8; 152usize] = *b"\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0`\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::names::decode(&BYTES)
        };
        const __PRODUCTION_TABLE: __cnf::views::production_table<'static> = {
            static BYTES: [::core::primitive::u8; 209usize] = *b"\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0$\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\x07\0\0\0\n\0\0\0\x0c\0\0\0\x0f\0\0\0\x11\0\0\0\x11\0\0\0S0T1X2S'('T2')'X1x\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x01\0\0\0\x02\0\0\0\x01\0\0\0\x04\0\0\0\xff\xff\xff\xff\x05\0\0\0\x06\0\0\0\xff\xff\xff\xff\x07\0\0\0\x05\0\0\0\x03\0\0\0\x07\0\0\0\x06\0\0\0\xff\xff\xff\xff\x02\0\0\0\x03\0\0\0\x07\0\0\0\x02\0\0\0\x05\0\0\0\x03\0\0\0\x02\0\0\0\x06\0\0\0\xff\xff\xff\xff";
            __cnf::views::production_table::decode(&BYTES)
        };
        const __TREE_GRAMMAR: __cnf::views::tree_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 1028usize] = *b"\0\0\0\0\x06\0\0\08\x02\0\0\x03\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0(\0\0\0)\0\0\0\xfe\xff\xff\xff \0\0\0\x07\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x06\0\0\0\x06\0\0\0\x02\0\0\0\0\0\0\0 \0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\0\0\0\0\xff\xff\xff\xff\x01\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0 \0\0\0\x01\0\0\0\x02\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff$\0\0\0\0\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x08\0\0\0\t\0\0\0$\0\0\0\x02\0\0\0\xff\xff\xff\xff\0\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0$\0\0\0\x05\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\x04\0\0\0\x07\0\0\0\xff\xff\xff\xff$\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0$\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x10\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\x18\0\0\0(\0\0\0)\0\0\0)\0\0\0*\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::tree_grammar::decode(&BYTES)
        };
        static __RULES: [ParensRule; 1usize] = [ParensRule::S];
        static __RULE_NAMES: [&::core::primitive::str; 1usize] = ["S"];
        impl ::core::fmt::Display for ParensRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(__RULE_NAMES[*self as ::core::primitive::usize])
            }
        }
        impl ::core::fmt::Debug for ParensRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, __f)
            }
        }
        impl Parens {
            /// The engine that this grammar got, which displays with its bounds.
            pub const ENGINE: ::cnf_runtime::Engine = __ENGINE;
            /// Whether the input is in the language, as a `const fn`.
            ///
            /// # Panics
            ///
            /// Past 16,384 bytes or tokens, 8,192 bytes with a lexer or 512 words, and past the work that rustc allows a constant.
            #[must_use]
            pub const fn recognize_const<'input>(
                &self,
                __input: &'input ::core::primitive::str,
            ) -> ::core::primitive::bool {
                let __view = __cnf::View::Text(__input);
                __cnf::recognize_const::<
                    { __cnf::const_memory(&__CYK_TABLES, ::core::option::Option::None) },
                >(__ALPHABET, __CYK_TABLES, ::core::option::Option::None, __view)
            }
        }
        impl __cnf::Tables for Parens {
            const FINITE: ::core::primitive::bool = #[allow(
                non_exhaustive_omitted_patterns
            )]
            match __ENGINE {
                ::cnf_runtime::Engine::Finite => true,
                _ => false,
            };
            const LAZY: ::core::primitive::bool = false;
            const MUST_LEX: ::core::primitive::bool = false;
            #[inline(always)]
            fn alphabet(&self) -> __cnf::views::alphabet<'_> {
                __ALPHABET
            }
            #[inline(always)]
            fn cyk_tables(&self) -> __cnf::views::cyk_tables<'_> {
                __CYK_TABLES
            }
            #[inline(always)]
            fn names(&self) -> __cnf::views::names<'_> {
                __NAMES
            }
            #[inline(always)]
            fn production_table(&self) -> __cnf::views::production_table<'_> {
                __PRODUCTION_TABLE
            }
            #[inline(always)]
            fn tree_grammar(&self) -> __cnf::views::tree_grammar<'_> {
                __TREE_GRAMMAR
            }
        }
        impl __cnf::Cached for Parens {
            #[inline(always)]
            fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                ::core::option::Option::Some(&__CACHES)
            }
        }
        impl ::cnf_runtime::Recognizer for Parens {
            type Input<'input> = &'input ::core::primitive::str;
            type Rule = ParensRule;
            #[inline(always)]
            fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> {
                __cnf::View::Text(__input)
            }
            #[inline]
            fn __rule(&self, __index: ::core::primitive::usize) -> ParensRule {
                __RULES[__index]
            }
        }
    };
};
fn main() {}
