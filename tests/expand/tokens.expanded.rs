enum Token {
    Number(u8),
    Plus,
}
///
/**
 Engine: CYK (at worst cubic time, quadratic memory).

 # Conversion by the `optimized` method

 ```text
 The grammar:

 S -> Token::Number(_) | S Token::Plus S;

 1. START
    new: S0
    + S0 -> S

 S0 -> S;
 S -> Token::Number(_) | S Token::Plus S;

 2. TERM
    new: T1
    - S -> S Token::Plus S
    + S -> S T1 S
    + T1 -> Token::Plus

 S0 -> S;
 S -> Token::Number(_) | S T1 S;
 T1 -> Token::Plus;

 3. BIN
    new: X1
    - S -> S T1 S
    + S -> S X1
    + X1 -> T1 S

 S0 -> S;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;

 4. DEL
    nullable: none

 S0 -> S;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;

 5. MERGE
    merged: none

 S0 -> S;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;

 6. GEN
    generating: S, T1, S0, X1

 S0 -> S;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;

 7. UNIT and REACH
    unit pairs: S0 => S
    - S0 -> S
    + S0 -> Token::Number(_)
    + S0 -> S X1

 S0 -> Token::Number(_) | S X1;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;

 8. EQUAL
    merged: none

 S0 -> Token::Number(_) | S X1;
 S -> Token::Number(_) | S X1;
 T1 -> Token::Plus;
 X1 -> T1 S;
 ```
*/
struct Sum;
/// The rules of `Sum`, as its trees name them.
enum SumRule {
    /// The rule ` S `.
    S,
}
const _: () = {
    const _: () = {
        /// The rule ` S `.
        struct Rule;
        let _ = [Rule, Rule];
    };
    const _: () = {
        use ::cnf_runtime::__private as __cnf;
        const __ENGINE: ::cnf_runtime::Engine = ::cnf_runtime::Engine::Cyk;
        const __ALPHABET: __cnf::views::alphabet<'static> = {
            static BYTES: [::core::primitive::u8; 68usize] = *b"\x03\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x03\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0";
            __cnf::views::alphabet::decode(&BYTES)
        };
        const __CYK_TABLES: __cnf::views::cyk_tables<'static> = {
            static BYTES: [::core::primitive::u8; 308usize] = *b"\x03\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0 \0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x08\0\0\0\0\0\0\0\x02\0\0\0\x08\0\0\0\x02\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x08\0\0\0\x02\0\0\0\x01\0\0\0\x03\0\0\0(\0\0\0\x01\0\0\0\0\0\0\0\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff(\0\0\0\x02\0\0\0\0\0\0\0\x05\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x05\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x18\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x06\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::cyk_tables::decode(&BYTES)
        };
        const __NAMES: __cnf::views::names<'static> = {
            static BYTES: [::core::primitive::u8; 187usize] = *b"\x03\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x10\0\0\0\x1b\0\0\0\x1b\0\0\0Token::Number(_)Token::Plus\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0`\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::names::decode(&BYTES)
        };
        const __PRODUCTION_TABLE: __cnf::views::production_table<'static> = {
            static BYTES: [::core::primitive::u8; 170usize] = *b"\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x02\0\0\0\x12\0\0\0\x13\0\0\0\x15\0\0\0\x17\0\0\0\"\0\0\0\"\0\0\0S0Token::Number(_)SX1T1Token::PlusH\0\0\0\0\0\0\0\x01\0\0\0\xff\xff\xff\xff\0\0\0\0\x02\0\0\0\x03\0\0\0\x02\0\0\0\x01\0\0\0\xff\xff\xff\xff\x02\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\x05\0\0\0\xff\xff\xff\xff\x03\0\0\0\x04\0\0\0\x02\0\0\0";
            __cnf::views::production_table::decode(&BYTES)
        };
        const __TREE_GRAMMAR: __cnf::views::tree_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 448usize] = *b"\0\0\0\0\x04\0\0\0D\0\0\0\x03\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x03\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x10\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\xfe\xff\xff\xff\x18\0\0\0\x17\0\0\0\x02\0\0\0\0\0\0\0\x06\0\0\0\x02\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\0\0\0\0\xff\xff\xff\xff\x01\0\0\0\x02\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x02\0\0\0\x03\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\x02\0\0\0\x1c\0\0\0\xff\xff\xff\xff\x03\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\0\0\0\0\x05\0\0\0\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x10\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\x18\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x02\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::tree_grammar::decode(&BYTES)
        };
        const __GLR: __cnf::views::glr<'static> = {
            static BYTES: [::core::primitive::u8; 556usize] = *b"D\0\0\0\x03\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x03\0\0\0\x04\0\0\0\x02\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\x1c\0\0\0\0\0\0 \x05\0\0\0\x04\0\0\x80\0\0\0 \x02\0\0\0\0\0\0\0\0\0\0\x80\x1c\0\0\0\xff\xff\xff\xff\x06\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x02\0\0\0\xff\xff\xff\xff\x14\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\x03\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x05\0\0\0\x1c\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x04\0\0\0\x01\0\0\0\x08\0\0\0\x13\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x03\0\0\0\x03\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x10\0\0\0\x01\0\0\0\x04\0\0\0\x04\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\x03\0\0\0\0\0\0\0\x04\0\0\0\x18\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\xa0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::glr::decode(&BYTES)
        };
        static __RULES: [SumRule; 1usize] = [SumRule::S];
        static __RULE_NAMES: [&::core::primitive::str; 1usize] = ["S"];
        impl ::core::fmt::Display for SumRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(__RULE_NAMES[*self as ::core::primitive::usize])
            }
        }
        impl ::core::fmt::Debug for SumRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, __f)
            }
        }
        #[inline(always)]
        #[allow(unused_variables)]
        #[deny(non_snake_case)]
        const fn __test_token<'input>(
            __token: &'input Token,
        ) -> [::core::primitive::u64; 1usize] {
            let __matches_0 = #[allow(non_exhaustive_omitted_patterns)]
            match __token {
                Token::Number(_) => true,
                _ => false,
            };
            let __matches_1 = #[allow(non_exhaustive_omitted_patterns)]
            match *__token {
                Token::Plus => true,
                _ => false,
            };
            [
                (__matches_0 as ::core::primitive::u64) << 0
                    | (__matches_1 as ::core::primitive::u64) << 1,
            ]
        }
        impl Sum {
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
                __input: &'input [Token],
            ) -> ::core::primitive::bool {
                let mut __values = [0; __cnf::MAX_CONST_INPUT + 1];
                let mut __count = 0;
                while __count < __input.len() && __count < __values.len() {
                    __values[__count] = __cnf::token_value(
                        &__ALPHABET,
                        &__test_token(&__input[__count]),
                    );
                    __count += 1;
                }
                let __view = __cnf::View::Values(__values.split_at(__count).0);
                __cnf::recognize_const::<
                    { __cnf::const_memory(&__CYK_TABLES, ::core::option::Option::None) },
                >(__ALPHABET, __CYK_TABLES, ::core::option::Option::None, __view)
            }
        }
        impl __cnf::Tables for Sum {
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
            #[inline(always)]
            fn glr(&self) -> ::core::option::Option<__cnf::views::glr<'_>> {
                ::core::option::Option::Some(__GLR)
            }
        }
        impl __cnf::Cached for Sum {
            #[inline(always)]
            fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                ::core::option::Option::Some(&__CACHES)
            }
        }
        impl ::cnf_runtime::Recognizer for Sum {
            type Input<'input> = &'input [Token];
            type Rule = SumRule;
            #[inline(always)]
            fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> {
                __cnf::View::Tokens(__input.len())
            }
            #[inline(always)]
            fn __patterns(
                __input: Self::Input<'_>,
                __index: ::core::primitive::usize,
            ) -> impl ::core::convert::AsRef<[::core::primitive::u64]> {
                __test_token(&__input[__index])
            }
            #[inline]
            fn __rule(&self, __index: ::core::primitive::usize) -> SumRule {
                __RULES[__index]
            }
        }
    };
};
fn main() {}
