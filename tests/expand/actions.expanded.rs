///
/**
 Engine: finite automaton (linear time, no memory).
*/
struct Digits;
/// The rules of `Digits`, as its trees name them.
enum DigitsRule {
    /// The rule ` S `.
    S,
    /// The rule ` Digit `.
    Digit,
}
const _: () = {
    const _: () = {
        /// The rule ` Digit `.
        struct Rule;
        let _ = [Rule];
    };
    #[allow(dead_code, non_camel_case_types, clippy::type_complexity)]
    type __run_actions_0_result<'input> = (
        ::cnf_runtime::__private::values::Vec<Vec<u8>>,
    );
    #[allow(dead_code, clippy::type_complexity)]
    fn __run_actions_0<'input>(
        __operations: &[::cnf_runtime::__private::values::Operation],
        __input: &'input ::core::primitive::str,
    ) -> ::core::result::Result<
        __run_actions_0_result<'input>,
        (
            ::cnf_runtime::__private::values::String,
            ::cnf_runtime::__private::values::Operation,
        ),
    > {
        use ::cnf_runtime::__private::values as __cnf;
        let mut __stack_0: __cnf::Vec<Vec<u8>> = __cnf::Vec::new();
        let mut __stack_1: __cnf::Vec<u8> = __cnf::Vec::new();
        for &__operation in __operations {
            match __operation.number() {
                0u32 => {
                    let __value = {
                        let digits = __cnf::list(
                            &mut __stack_1,
                            __operation.values() - 0usize,
                        );
                        (|| -> Vec<u8> { digits })()
                    };
                    __stack_0.push(__value);
                }
                1u32 => {
                    let __value = {
                        let text = &__input[__operation.span()];
                        let __taken = match (|| -> ::core::result::Result<u8, _> {
                            text.parse::<u8>()
                        })() {
                            ::core::result::Result::Ok(__value) => __value,
                            ::core::result::Result::Err(__error) => {
                                return ::core::result::Result::Err((
                                    __cnf::ToString::to_string(&__error),
                                    __operation,
                                ));
                            }
                        };
                        (|| -> u8 { __taken })()
                    };
                    __stack_1.push(__value);
                }
                _ => ::core::panicking::panic("internal error: entered unreachable code"),
            }
        }
        ::core::result::Result::Ok((__stack_0,))
    }
    const _: () = {
        use ::cnf_runtime::__private as __cnf;
        const __ENGINE: ::cnf_runtime::Engine = ::cnf_runtime::Engine::Finite;
        const __ALPHABET: __cnf::views::alphabet<'static> = {
            static BYTES: [::core::primitive::u8; 568usize] = *b"\x02\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::alphabet::decode(&BYTES)
        };
        const __CYK_TABLES: __cnf::views::cyk_tables<'static> = {
            static BYTES: [::core::primitive::u8; 236usize] = *b"\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x10\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\0\0\0\0\x08\0\0\0\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0 \0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x10\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\x10\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::cyk_tables::decode(&BYTES)
        };
        const __NAMES: __cnf::views::names<'static> = {
            static BYTES: [::core::primitive::u8; 152usize] = *b"\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0`\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::names::decode(&BYTES)
        };
        const __PRODUCTION_TABLE: __cnf::views::production_table<'static> = {
            static BYTES: [::core::primitive::u8; 135usize] = *b"\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x14\0\0\0\0\0\0\0\x02\0\0\0\x05\0\0\0\n\0\0\0\x13\0\0\0\x13\0\0\0S0S_1Digit'0'..='9'<\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\x03\0\0\0\xff\xff\xff\xff\x02\0\0\0\x03\0\0\0\xff\xff\xff\xff\x01\0\0\0\x01\0\0\0\x02\0\0\0\x01\0\0\0\x03\0\0\0\xff\xff\xff\xff";
            __cnf::views::production_table::decode(&BYTES)
        };
        const __TREE_GRAMMAR: __cnf::views::tree_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 932usize] = *b"\0\0\0\0\x04\0\0\08\x02\0\0\x02\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\00\0\0\0\xfe\xff\xff\xff\x18\0\0\0\x03\0\0\0\x03\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x1c\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x1c\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\x05\0\0\0\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\00\0\0\0:\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::tree_grammar::decode(&BYTES)
        };
        const __RANKED_GRAMMAR: __cnf::views::ranked_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 932usize] = *b"\0\0\0\0\x04\0\0\08\x02\0\0\x02\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\00\0\0\0\xfe\xff\xff\xff\x18\0\0\0\x03\0\0\0\x03\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x1c\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x1c\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\x05\0\0\0\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1c\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\00\0\0\0:\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::ranked_grammar::decode(&BYTES)
        };
        const __RANKED_CHART: __cnf::views::ranked_chart<'static> = {
            static BYTES: [::core::primitive::u8; 812usize] = *b"8\x02\0\0\x02\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xec\0\0\0\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x10\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\0\0\0\0\x01\0\0\0\x04\0\0\0\0\0\0\0\x08\0\0\0\x02\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0 \0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff \0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x10\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\0\0\0\0\x10\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0";
            __cnf::views::ranked_chart::decode(&BYTES)
        };
        const __VALUE_GRAMMAR: __cnf::views::value_grammar<'static> = {
            static BYTES: [::core::primitive::u8; 932usize] = *b"\0\0\0\0\x04\0\0\08\x02\0\0\x02\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x80\0\0\0\x04\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\00\0\0\0\xfe\xff\xff\xff\x18\0\0\0\x03\0\0\0\x03\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x18\0\0\0\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\x18\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x04\0\0\0\x05\0\0\0\x06\0\0\0\x07\0\0\0\x1c\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x1c\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\0\0\0\xff\xff\xff\xff\x05\0\0\0\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x08\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x1c\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x0c\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x10\0\0\00\0\0\0:\0\0\0\xfe\xff\xff\xff\xff\xff\xff\xff";
            __cnf::views::value_grammar::decode(&BYTES)
        };
        const __AUTOMATON: __cnf::views::automaton<'static> = {
            static BYTES: [::core::primitive::u8; 1166usize] = *b"\x01\0\0\0\x01\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x02\0\0\0\x05\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x04\0\0\0\x08\0\0\0\0\0\0\0\x02\0\0\0\x06\0\0\0\x02\x02\x01\x01\0\x01\x08\0\0\0\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\x02\0\0\0 \0\0\0\xf7\xf7\xf7\xf7\xf7\xf7\xf7\xf7\xf7\xf7\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x10\0\0\00123456789\xff\xff\xff\xff\xff\xff";
            __cnf::views::automaton::decode(&BYTES)
        };
        const __VALUE_LR: __cnf::views::value_lr<'static> = {
            static BYTES: [::core::primitive::u8; 249usize] = *b"\x06\0\0\0\x90\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\t\0\t\0\0\0\0\0\x0c\0\0\0\x12\0\0\0\x12\0\0\0\0\0\0\0\0\0\0\0\x01\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\t\0\x0f\0\x07\0\x06\0\0\0\0\0\x1e\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x13\0\t\0\x13\0\t\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x14\0\0\0\xff\xff\xff\xff\0\0\0\0\x08\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff\x05\0\0\0\x02\x01\x01\x01\x02\x14\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\x14\0\0\0\0\0\0\0\x02\0\0\0\x04\0\0\0\x06\0\0\0\t\0\0\0";
            __cnf::views::value_lr::decode(&BYTES)
        };
        static __RULES: [DigitsRule; 2usize] = [DigitsRule::S, DigitsRule::Digit];
        static __RULE_NAMES: [&::core::primitive::str; 2usize] = ["S", "Digit"];
        impl ::core::fmt::Display for DigitsRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(__RULE_NAMES[*self as ::core::primitive::usize])
            }
        }
        impl ::core::fmt::Debug for DigitsRule {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, __f)
            }
        }
        impl Digits {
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
                    {
                        __cnf::const_memory(
                            &__CYK_TABLES,
                            ::core::option::Option::Some(__AUTOMATON),
                        )
                    },
                >(
                    __ALPHABET,
                    __CYK_TABLES,
                    ::core::option::Option::Some(__AUTOMATON),
                    __view,
                )
            }
            /// The value that the actions give for the input, under the default limits.
            ///
            /// # Errors
            ///
            /// The same errors as `check`, before any action runs, or the error of the first action that fails.
            #[allow(clippy::type_complexity)]
            pub fn value<'input>(
                &self,
                __input: &'input ::core::primitive::str,
            ) -> ::core::result::Result<Vec<u8>, ::cnf_runtime::Error> {
                self.value_with(
                    __input,
                    <::cnf_runtime::Limits as ::core::default::Default>::default(),
                )
            }
            /// `value` under your own limits.
            ///
            /// # Errors
            ///
            /// The same errors as `value`.
            #[allow(clippy::type_complexity)]
            pub fn value_with<'input>(
                &self,
                __input: &'input ::core::primitive::str,
                __limits: ::cnf_runtime::Limits,
            ) -> ::core::result::Result<Vec<u8>, ::cnf_runtime::Error> {
                match __run_actions_0(
                    &__cnf::values::operations(self, __input, __limits)?,
                    __input,
                ) {
                    ::core::result::Result::Ok(mut __stacks) => {
                        ::core::result::Result::Ok(__cnf::values::one(&mut __stacks.0))
                    }
                    ::core::result::Result::Err((__message, __operation)) => {
                        let __view = <Self as ::cnf_runtime::Recognizer>::__view(
                            __input,
                        );
                        ::core::result::Result::Err(
                            __cnf::values::refusal(__message, __view, __operation.span()),
                        )
                    }
                }
            }
        }
        impl __cnf::Tables for Digits {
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
            fn ranked_grammar(
                &self,
            ) -> ::core::option::Option<__cnf::views::ranked_grammar<'_>> {
                ::core::option::Option::Some(__RANKED_GRAMMAR)
            }
            #[inline(always)]
            fn ranked_chart(
                &self,
            ) -> ::core::option::Option<__cnf::views::ranked_chart<'_>> {
                ::core::option::Option::Some(__RANKED_CHART)
            }
            #[inline(always)]
            fn value_grammar(
                &self,
            ) -> ::core::option::Option<__cnf::views::value_grammar<'_>> {
                ::core::option::Option::Some(__VALUE_GRAMMAR)
            }
            #[inline(always)]
            fn automaton(&self) -> ::core::option::Option<__cnf::views::automaton<'_>> {
                ::core::option::Option::Some(__AUTOMATON)
            }
            #[inline(always)]
            fn value_lr(&self) -> ::core::option::Option<__cnf::views::value_lr<'_>> {
                ::core::option::Option::Some(__VALUE_LR)
            }
        }
        impl __cnf::Cached for Digits {
            #[inline(always)]
            fn __tree_caches(&self) -> ::core::option::Option<&__cnf::TreeCaches> {
                static __CACHES: __cnf::TreeCaches = __cnf::TreeCaches::new();
                ::core::option::Option::Some(&__CACHES)
            }
        }
        impl ::cnf_runtime::Recognizer for Digits {
            type Input<'input> = &'input ::core::primitive::str;
            type Rule = DigitsRule;
            #[inline(always)]
            fn __view<'input>(__input: Self::Input<'input>) -> __cnf::View<'input> {
                __cnf::View::Text(__input)
            }
            #[inline]
            fn __rule(&self, __index: ::core::primitive::usize) -> DigitsRule {
                __RULES[__index]
            }
        }
    };
};
fn main() {}
