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
        const __ALPHABET: __cnf::Alphabet<'static> = {
            static BYTES: [::core::primitive::u8; 568usize] = *b"\x03\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::Alphabet::decode(&BYTES)
        };
        const __CYK: __cnf::CykTables<'static> = {
            static BYTES: [::core::primitive::u8; 384usize] = *b"\x05\0\0\0\x01\0\0\0\x18\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x03\0\0\00\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\x10\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\0\x04\0\0\0\0\0\0\0\x03\0\0\0\x04\0\0\0\x08\0\0\0\x06\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x06\0\0\0\x18\0\0\0\x03\0\0\0\x02\0\0\0\x04\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0(\0\0\0\0\0\0\0\0\0\0\0\x13\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff(\0\0\0\0\0\0\0\0\0\0\0\x06\0\0\0\0\0\0\0\x1b\0\0\0\0\0\0\0\x19\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0(\0\0\0\x03\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x17\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::CykTables::decode(&BYTES)
        };
        const __AUTOMATON: ::core::option::Option<__cnf::Automaton<'static>> = ::core::option::Option::None;
        const __NAMES: __cnf::Names<'static> = {
            static BYTES: [::core::primitive::u8; 152usize] = *b"\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0`\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::Names::decode(&BYTES)
        };
        const __PRODUCTIONS: __cnf::ProductionTable<'static> = {
            static BYTES: [::core::primitive::u8; 209usize] = *b"\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0$\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\x07\0\0\0\n\0\0\0\x0c\0\0\0\x0f\0\0\0\x11\0\0\0\x11\0\0\0S0T1X2S'('T2')'X1x\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0\x01\0\0\0\x02\0\0\0\x01\0\0\0\x04\0\0\0\xff\xff\xff\xff\x05\0\0\0\x06\0\0\0\xff\xff\xff\xff\x07\0\0\0\x05\0\0\0\x03\0\0\0\x07\0\0\0\x06\0\0\0\xff\xff\xff\xff\x02\0\0\0\x03\0\0\0\x07\0\0\0\x02\0\0\0\x05\0\0\0\x03\0\0\0\x02\0\0\0\x06\0\0\0\xff\xff\xff\xff";
            __cnf::ProductionTable::decode(&BYTES)
        };
        const __PARSE: __cnf::ParseTables<'static> = __cnf::ParseTables::new(
            __ALPHABET,
            __CYK,
            {
                static BYTES: [::core::primitive::u8; 1032usize] = *b"\0\0\0\0\x06\0\0\0\0\0\0\08\x02\0\0\x03\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0(\0\0\0)\0\0\0\xfe\xff\xff\xff \0\0\0\x07\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x06\0\0\0\x06\0\0\0\x02\0\0\0\0\0\0\0 \0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\0\0\0\0\xff\xff\xff\xff\x01\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0 \0\0\0\x01\0\0\0\x02\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff$\0\0\0\0\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x08\0\0\0\t\0\0\0$\0\0\0\x02\0\0\0\xff\xff\xff\xff\0\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0$\0\0\0\x05\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\x04\0\0\0\x07\0\0\0\xff\xff\xff\xff$\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0$\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x10\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\x18\0\0\0(\0\0\0)\0\0\0)\0\0\0*\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
                __cnf::Forest::decode(&BYTES)
            },
        );
        const __ENGINE: ::cnf_runtime::Engine = ::cnf_runtime::Engine::Cyk;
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
                    { __cnf::const_memory(&__CYK, __AUTOMATON) },
                >(__ALPHABET, __CYK, __AUTOMATON, __view)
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
            #[inline(always)]
            fn alphabet(&self) -> __cnf::Alphabet<'_> {
                __ALPHABET
            }
            #[inline(always)]
            fn cyk_tables(&self) -> __cnf::CykTables<'_> {
                __CYK
            }
            #[inline(always)]
            fn automaton(&self) -> ::core::option::Option<__cnf::Automaton<'_>> {
                __AUTOMATON
            }
            #[inline]
            fn names(&self) -> __cnf::Names<'_> {
                __NAMES
            }
            #[inline]
            fn production_table(&self) -> __cnf::ProductionTable<'_> {
                __PRODUCTIONS
            }
            #[inline(always)]
            fn parse_tables(&self) -> __cnf::ParseTables<'_> {
                __PARSE
            }
        }
        impl ::cnf_runtime::Recognizer for Parens {
            type Input<'input> = &'input ::core::primitive::str;
            type Rule = ParensRule;
            #[inline(always)]
            fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> {
                __cnf::View::Text(__input)
            }
            #[inline(always)]
            fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                ::core::option::Option::Some(&__CACHES)
            }
            #[inline]
            fn __rule(&self, __index: ::core::primitive::usize) -> ParensRule {
                __RULES[__index]
            }
        }
    };
};
fn main() {}
