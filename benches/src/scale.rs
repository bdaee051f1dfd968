//! Time and memory at ten times the size.

use crate::corpus;
use crate::grammars::*;
use crate::measure::{heading, is_wanted, race, ratio, rounded, time};
use crate::memory::peak_memory;
use cnf_grammar::__private::Settings;
use cnf_grammar::{Format, Reader};
use cnf_runtime::Recognizer;
use std::hint::black_box;

fn row(name: &str, input: impl Fn(usize) -> String, job: impl Fn(&str) -> bool) {
    if !is_wanted(name) {
        return;
    }
    let (small, large) = (input(1), input(10));
    let times = race([&mut || job(black_box(&small)), &mut || job(black_box(&large))]);
    let peaks = [&small, &large].map(|text| peak_memory(&mut || job(text)) as f64);
    let growth = if peaks[0] == 0.0 { "none".to_owned() } else { ratio(peaks[1] / peaks[0]) };
    println!(
        "| {name} | {} | {} | {} KB | {growth} |",
        time(times[0]),
        ratio(times[1] / times[0]),
        rounded(peaks[0] / 1e3)
    );
}

/// A grammar like one from a treebank, in which a sixth of the rules are unit rules.
fn generated_grammar(rules: usize) -> String {
    let (mut rng, names) = (fastrand::Rng::with_seed(1), rules / 5);
    let rule = |index: usize| {
        let left = index % names;
        let right = match index * 6 / rules {
            0 => format!("N{}", rng.usize(..names)),
            1 | 2 => format!("\"w{}\"", rng.usize(..names / 3)),
            _ => (0..rng.usize(2..=4)).map(|_| format!("N{} ", rng.usize(..names))).collect(),
        };
        format!("N{left} -> {right}\n")
    };
    (0..rules).map(rule).collect()
}

/// glibc reuses freed blocks of up to 32 MB and maps larger ones afresh, which would charge only
/// the larger size for its page faults.
fn map_all_large_blocks_afresh() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only sets a parameter of the allocator, and no other thread runs.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

pub fn table() {
    map_all_large_blocks_afresh();
    heading(&["Job", "Time", "At 10×", "Peak memory", "At 10×"]);
    let twitter = corpus("bench/twitter.json");
    let json = |scale| format!("[{}]", vec![&*twitter; scale].join(","));
    let list = |scale: usize| "a,".repeat(100_000 * scale) + "a";
    let nested = |scale: usize| "[".repeat(100_000 * scale) + &"]".repeat(100_000 * scale);
    row("CYK, `twitter.json`", json, |text| JsonCyk.recognize(text));
    row("CYK, left-recursive list of 100,000", list, |text| LeftList.recognize(text));
    row("CYK, right-recursive list of 100,000", list, |text| RightList.recognize(text));
    row("CYK, JSON nested 100,000 deep", nested, |text| JsonCyk.recognize(text));
    row("Automaton, `twitter.json`", json, |text| Json.recognize(text));
    row("Automaton, JSON nested 100,000 deep", nested, |text| Json.recognize(text));
    row("`parse`, `twitter.json`", json, |text| black_box(Json.parse(text)).is_ok());
    row("`parse`, right-recursive list of 100,000", list, |text| {
        black_box(RightList.parse(text)).is_ok()
    });
    let terms = |scale: usize| "1 + 2.5 * -3 - (4 / 5) ^ ".repeat(20_000 * scale) + "6";
    row("`parse`, calculator, 100,000 terms", terms, |text| {
        black_box(Calculator.parse(text)).is_ok()
    });
    let block =
        |item: &'static str| move |scale: usize| format!("{{{}}}", item.repeat(100_000 * scale));
    row("`parse`, 100,000 items with `skip`", block("x "), |text| {
        black_box(Block.parse(text)).is_ok()
    });
    row("`parse`, the same with a trailing comma", block("x, "), |text| {
        black_box(Commas.parse(text)).is_ok()
    });
    let chain = |scale: usize| "ixe".repeat(100_000 * scale) + "x";
    row("`parse`, 100,000 times `else if`", chain, |text| black_box(Else.parse(text)).is_ok());
    let blanks = |scale: usize| format!("[{}]", " ".repeat(100_000 * scale));
    row("`parse`, 100,000 blanks in JSON", blanks, |text| black_box(Json.parse(text)).is_ok());
    let sums = |scale: usize| "print 1 + 2 * f(3);".repeat(10_000 * scale);
    row("`value`, 10,000 Lox statements", sums, |text| {
        black_box(crate::lox::parser::Lox.value(text)).is_ok()
    });
    row("`count`, 100,000 times `else if`", chain, |text| {
        Else.count(text).is_ok_and(|count| count.to_u64() == Some(1))
    });
    row("`count`, right-recursive list of 100,000", list, |text| {
        RightList.count(text).is_ok_and(|count| count.to_u64() == Some(1))
    });
    row(
        "Tables for a grammar of 3,000 rules",
        |scale| generated_grammar(3_000 * scale),
        |text| {
            Reader::new()
                .file("generated", Format::Nltk, text)
                .lower()
                .0
                .compile(Settings::default())
                .is_ok()
        },
    );
}
