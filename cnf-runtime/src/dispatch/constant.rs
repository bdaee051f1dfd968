//! `recognize_const`: the lexer, the pushdown automaton and CYK, driven by `const fn`s, which cannot
//! call through a trait.

use crate::engine::cyk::{Chart, State};
use crate::engine::pushdown::{Cursor, Halt};
use crate::input::View;
use crate::lexer::{Cut, Cutter, Rest};
use crate::tables::{Alphabet, Automaton, CykTables, Lexer, NONE};

/// The longest input of `recognize_const`, in bytes or tokens.
pub const MAX_CONST_INPUT: usize = 16_384;

/// The longest input of `recognize_const` for a grammar with a lexer, in bytes.
pub const MAX_CONST_TEXT: usize = 8_192;

/// The longest input of `recognize_const` in words. Each word takes a binary search.
const MAX_CONST_WORDS: usize = 512;

/// The steps of CYK that fit in what rustc allows for one constant.
const MAX_WORK: u64 = 130_000;

/// The steps charged for the function calls for each item, which an optimized build would inline.
const WORK_PER_ITEM: u64 = 40;

/// The words of memory for a stack. CYK gets four times as many, beyond its smallest chart.
const STACK_WORDS: usize = 4_096;

/// The words of memory that `recognize_const` takes with these tables.
pub const fn const_memory(cyk: &CykTables<'_>, automaton: Option<Automaton<'_>>) -> usize {
    match automaton {
        Some(automaton) if automaton.is_finite() => 0,
        Some(automaton) if automaton.closed => STACK_WORDS,
        _ => State::NEW.widened_words(cyk.symbols, &[]) + 4 * STACK_WORDS,
    }
}

/// The value of a token that matches these patterns.
pub const fn token_value(alphabet: &Alphabet<'_>, matched: &[u64]) -> u32 {
    alphabet.token_value(matched).expect(
        "`recognize_const` cannot take a token that matches patterns which look distinct; \
         use `recognize`",
    )
}

/// Cuts `text` into tokens, and stores their values in `values`.
///
/// # Panics
///
/// If the text is too long or too costly for constant evaluation.
pub const fn lex_const<'v>(
    lexer: &Lexer<'_>,
    text: View<'_>,
    values: &'v mut [u32; MAX_CONST_TEXT],
) -> View<'v> {
    let bytes = text.as_bytes().expect("a lexer reads text or bytes");
    assert!(
        bytes.len() <= MAX_CONST_TEXT,
        "with a lexer, `recognize_const` takes at most 8,192 bytes; use `recognize`"
    );
    let mut cutter = Cutter::at(lexer, 0);
    let mut stack = [0; STACK_WORDS];
    let mut count = 0;
    let mut read = 0;
    loop {
        let scan = match cutter.next(lexer, (bytes, Rest::Nothing), &mut stack, u64::MAX) {
            Cut::Made(scan) => scan,
            Cut::OutOfMemory | Cut::OutOfWork => {
                panic!("this input nests too deeply for `recognize_const`; use `recognize`")
            }
            Cut::End | Cut::Waiting => break,
        };
        read += scan.reach - scan.start;
        assert!(
            read <= 4 * MAX_CONST_TEXT,
            "this input takes too much work for `recognize_const`; use `recognize`"
        );
        if scan.token == NONE {
            values[count] = lexer.cutting.no_token as u32;
            count += 1;
            break;
        }
        if !lexer.is_skipped(scan.token) {
            values[count] = scan.token;
            count += 1;
        }
    }
    View::Values(values.split_at(count).0)
}

/// Whether `input` is in the language.
///
/// # Panics
///
/// If the input is too long or too costly for constant evaluation.
#[inline]
pub const fn recognize_const<const MEMORY: usize>(
    alphabet: Alphabet<'_>,
    cyk: CykTables<'_>,
    automaton: Option<Automaton<'_>>,
    input: View<'_>,
) -> bool {
    assert!(
        input.len()
            <= if matches!(input, View::Words(_)) { MAX_CONST_WORDS } else { MAX_CONST_INPUT },
        "`recognize_const` takes at most 16,384 bytes or tokens, or 512 words; use `recognize`"
    );
    let mut memory = [0; MEMORY];
    if let Some(automaton) = automaton {
        match by_automaton(&alphabet, &automaton, input, &mut memory) {
            Err(Halt::Unexplored) if !automaton.closed => {}
            Err(Halt::Full) => {
                panic!("this input nests too deeply for `recognize_const`; use `recognize`")
            }
            verdict => return matches!(verdict, Ok(true)),
        }
    }
    by_cyk(&alphabet, cyk, input, &mut memory)
        .expect("this input takes too much work or memory for `recognize_const`; use `recognize`")
}

const fn by_automaton(
    alphabet: &Alphabet<'_>,
    automaton: &Automaton<'_>,
    input: View<'_>,
    stack: &mut [u64],
) -> Result<bool, Halt> {
    let mut cursor = Cursor::start(automaton);
    let mut offset = 0;
    while offset < input.len() {
        let value;
        (value, offset) = input.value(alphabet, offset);
        let node = automaton.class_edge(alphabet.class(value), cursor.state);
        if let Err(halt) = cursor.follow(automaton, stack, node) {
            return Err(halt);
        }
    }
    Ok(automaton.accepting.has(cursor.state))
}

/// The verdict of CYK, or `None` if the work or the memory ran out.
const fn by_cyk(
    alphabet: &Alphabet<'_>,
    tables: CykTables<'_>,
    input: View<'_>,
    memory: &mut [u64],
) -> Option<bool> {
    let mut state = State::NEW;
    let mut offset = 0;
    loop {
        let words = state.widened_words(tables.symbols, memory);
        state.work += words as u64;
        if words > memory.len() || state.work > MAX_WORK {
            return None;
        }
        state.widen(tables.symbols, memory, memory.len());
        let mut chart = Chart::resume(tables, state, memory);
        while !chart.state.is_full() {
            if offset == input.len() {
                chart.complete(tables.before_end());
                return Some(chart.conclude());
            }
            let value;
            (value, offset) = input.value(alphabet, offset);
            let class = alphabet.class(value);
            let next = tables.before(class);
            chart.complete(next);
            if chart.predict(next).is_err() || chart.state.work > MAX_WORK {
                return None;
            }
            if !chart.scan(class) {
                return Some(false);
            }
            chart.commit();
            chart.find_twin();
            chart.state.work += WORK_PER_ITEM;
        }
        state = chart.state;
    }
}
