///
/**
 Engine: lazy automaton with CYK behind it (mostly linear, at worst cubic time and quadratic memory).
*/
struct Echo;
/// The rules of `Echo`, as its trees name them.
enum EchoRule {
    /// The rule ` S `.
    S,
}
const _: () = {
    const _: () = {
        use ::cnf_runtime::__private as __cnf;
        const __ENGINE: ::cnf_runtime::Engine = ::cnf_runtime::Engine::Hybrid;
        const __ALPHABET: __cnf::views::alphabet<'static> = {
            static BYTES: [::core::primitive::u8; 72usize] = *b"\x02\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\x01\0\0\0\x08\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0echo\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::alphabet::decode(&BYTES)
        };
        const __CYK_TABLES: __cnf::views::cyk_tables<'static> = {
            static BYTES: [::core::primitive::u8; 236usize] = *b"\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x10\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\0\0\0\0\x08\0\0\0\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0 \0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x10\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::cyk_tables::decode(&BYTES)
        };
        const __NAMES: __cnf::views::names<'static> = {
            static BYTES: [::core::primitive::u8; 152usize] = *b"\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0`\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::names::decode(&BYTES)
        };
        const __PRODUCTION_TABLE: __cnf::views::production_table<'static> = {
            static BYTES: [::core::primitive::u8; 153usize] = *b"\x08\0\0\0\0\0\0\0\x11\0\0\0\x11\0\0\0#![input = words]\x04\0\0\0\0\0\0\0\0\0\0\0\x14\0\0\0\0\0\0\0\x02\0\0\0\x08\0\0\0\x0b\0\0\0\x10\0\0\0\x10\0\0\0S0\"echo\"S_1Uecho<\0\0\0\0\0\0\0\x01\0\0\0\xff\xff\xff\xff\0\0\0\0\x02\0\0\0\x03\0\0\0\x02\0\0\0\x01\0\0\0\xff\xff\xff\xff\x02\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x01\0\0\0\xff\xff\xff\xff";
            __cnf::views::production_table::decode(&BYTES)
        };
        const __TREE_GRAMMAR: __cnf::views::tree_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 436usize] = *b"\0\0\0\0\x04\0\0\0H\0\0\0\x02\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\x01\0\0\0\x08\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0echo\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\xfe\xff\xff\xff\x18\0\0\0\x13\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\0\0\0\0\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\x01\0\0\0\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x1c\0\0\0\x01\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x1c\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x03\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x05\0\0\0\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x04\0\0\0\x01\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\0\0\0\0\0\x01\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::tree_grammar::decode(&BYTES)
        };
        const __LEFT_CORNER: __cnf::views::left_corner<'static> = {
            static BYTES: [::core::primitive::u8; 116usize] = *b"\x02\0\0\0\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x02\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0 \0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::left_corner::decode(&BYTES)
        };
        const __GLR: __cnf::views::glr<'static> = {
            static BYTES: [::core::primitive::u8; 528usize] = *b"H\0\0\0\x02\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\x01\0\0\0\x08\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0echo\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\x18\0\0\0\0\0\0 \x05\0\0\0\x04\0\0\x80\x01\0\0 \x03\0\0\0\x01\0\0\x80\x1c\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x05\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x02\0\0\0\xff\xff\xff\xff\x10\0\0\0\0\0\0\0\x02\0\0\0\x02\0\0\0\x03\0\0\0\x0c\0\0\0\x01\0\0\0\x03\0\0\0\x05\0\0\0\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x08\0\0\0\x02\0\0\0\0\0\0\0\x08\0\0\0\x17\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x04\0\0\0\x04\0\0\0\x10\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x10\0\0\0\x01\0\0\0\x04\0\0\0\x04\0\0\0\x01\0\0\0\x18\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x18\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x80\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x05\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::glr::decode(&BYTES)
        };
        static __RULES: [EchoRule; 1usize] = [EchoRule::S];
        static __RULE_NAMES: [&::core::primitive::str; 1usize] = ["S"];
        impl ::core::fmt::Display for EchoRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(__RULE_NAMES[*self as ::core::primitive::usize])
            }
        }
        impl ::core::fmt::Debug for EchoRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, __f)
            }
        }
        impl Echo {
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
                __input: &'input [&'input ::core::primitive::str],
            ) -> ::core::primitive::bool {
                let __view = __cnf::View::Words(__input);
                __cnf::recognize_const::<
                    { __cnf::const_memory(&__CYK_TABLES, ::core::option::Option::None) },
                >(__ALPHABET, __CYK_TABLES, ::core::option::Option::None, __view)
            }
        }
        impl __cnf::Tables for Echo {
            const FINITE: ::core::primitive::bool = #[allow(
                non_exhaustive_omitted_patterns
            )]
            match __ENGINE {
                ::cnf_runtime::Engine::Finite => true,
                _ => false,
            };
            const LAZY: ::core::primitive::bool = true;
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
            #[inline(always)]
            fn left_corner(
                &self,
            ) -> ::core::option::Option<__cnf::views::left_corner<'_>> {
                ::core::option::Option::Some(__LEFT_CORNER)
            }
            #[inline(always)]
            fn glr(&self) -> ::core::option::Option<__cnf::views::glr<'_>> {
                ::core::option::Option::Some(__GLR)
            }
        }
        impl __cnf::Cached for Echo {
            #[inline(always)]
            fn __caches(&self) -> ::core::option::Option<&__cnf::Caches> {
                static __CACHES: __cnf::Caches = __cnf::Caches::new();
                ::core::option::Option::Some(&__CACHES)
            }
            #[inline(always)]
            fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                ::core::option::Option::Some(&__CACHES)
            }
        }
        impl ::cnf_runtime::Recognizer for Echo {
            type Input<'input> = &'input [&'input ::core::primitive::str];
            type Rule = EchoRule;
            #[inline(always)]
            fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> {
                __cnf::View::Words(__input)
            }
            #[inline]
            fn __rule(&self, __index: ::core::primitive::usize) -> EchoRule {
                __RULES[__index]
            }
        }
    };
};
fn main() {}
