//! Both engines with neither `std` nor an allocator.

#![no_std]

use cnf_macro::grammar;
use cnf_runtime::Recognizer;

grammar! { #[grammar(input = bytes, engine = "automaton")] struct Digits; S -> ('0'..='9')+ }
grammar! { #[grammar(input = bytes, engine = "automaton")] struct Nest; S -> '(' S* ')' }
grammar! { #[grammar(input = bytes)] struct Palindrome; P -> a P a | b P b | a | b | ε }
grammar! { #[grammar(input = bytes, lexer)] struct Sum; S -> N % '+'; #[token] N -> ('0'..='9')+ }

/// How many of the grammars accept `input`.
#[unsafe(no_mangle)]
pub extern "C" fn accepting_grammars(input: &[u8; 8]) -> u8 {
    let mut memory = [0; 1_024];
    let verdicts = [
        Digits.recognize(input),
        Sum.recognize(input),
        Sum.cyk().check_in(input, &mut memory).is_ok(),
        Nest.check_in(input, &mut memory).is_ok(),
        Nest.cyk().check_in(input, &mut memory).is_ok(),
        Palindrome.check_in(input, &mut memory).is_ok(),
    ];
    verdicts.into_iter().map(u8::from).sum()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
