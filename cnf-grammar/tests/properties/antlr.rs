//! ANTLR's tokens and its `EOF`, against a plain reading of what they mean.

use crate::{cyk_only, for_seeds};
use cnf_grammar::__private::{Allow, Chars, Loaded, Lowered, Settings};
use cnf_grammar::{Format, Reader};
use cnf_runtime::Recognizer;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

const LETTERS: [char; 3] = ['a', 'b', 'é'];

#[derive(Clone, PartialEq)]
enum Expr {
    Letter(char),
    Not(char),
    Any,
    End,
    /// With its name.
    Rule(usize, String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    /// With its operator, and whether it is non-greedy.
    Repeat(Box<Expr>, char, bool),
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |parts: &[Self], joint| Vec::from_iter(parts.iter().map(Self::to_string)).join(joint);
        match self {
            Self::Letter(letter) => write!(f, "'{letter}'"),
            Self::Not(letter) => write!(f, "~'{letter}'"),
            Self::Any => write!(f, "."),
            Self::End => write!(f, "EOF"),
            Self::Rule(_, name) => write!(f, "{name}"),
            Self::Sequence(parts) => write!(f, "{}", joined(parts, " ")),
            Self::Choice(parts) => write!(f, "({})", joined(parts, " | ")),
            Self::Repeat(item, operator, is_lazy) => {
                write!(f, "({item}){operator}{}", if *is_lazy { "?" } else { "" })
            }
        }
    }
}

impl Expr {
    fn terminal(rng: &mut Rng) -> Self {
        match rng.usize(..8) {
            0 => Self::Any,
            1 => Self::Not(LETTERS[rng.usize(..3)]),
            _ => Self::Letter(LETTERS[rng.usize(..3)]),
        }
    }

    /// It begins with a terminal, so no rule begins with itself, and no loop is empty.
    fn random(names: &[String], depth: usize, rng: &mut Rng) -> Self {
        let mut parts = vec![Self::terminal(rng)];
        for _ in 0..rng.usize(..=depth + 1) {
            let inner = |rng: &mut Rng| match (rng.usize(..names.len()), rng.usize(..3)) {
                (rule, 0) => Self::Rule(rule, names[rule].clone()),
                _ if depth == 0 => Self::terminal(rng),
                _ => Self::random(names, depth - 1, rng),
            };
            let choice = Self::Choice((0..rng.usize(1..3)).map(|_| inner(rng)).collect());
            parts.push(match rng.usize(..5) {
                0 => choice,
                1 | 2 => Self::terminal(rng),
                _ => {
                    Self::Repeat(Box::new(choice), ['*', '*', '+', '?'][rng.usize(..4)], rng.bool())
                }
            });
        }
        Self::Sequence(parts)
    }

    /// A text that it may match, of about `budget` rules.
    fn spell(&self, rules: &[Expr], budget: &mut usize, rng: &mut Rng, text: &mut String) {
        let all = |parts: &[Self], budget: &mut usize, rng: &mut Rng, text: &mut String| {
            parts.iter().for_each(|part| part.spell(rules, budget, rng, text))
        };
        match self {
            Self::Letter(letter) => text.push(*letter),
            Self::Not(_) | Self::Any => text.push(LETTERS[rng.usize(..3)]),
            Self::Rule(rule, _) if *budget > 0 => {
                *budget -= 1;
                rules[*rule].spell(rules, budget, rng, text)
            }
            Self::Rule(..) | Self::End => {}
            Self::Sequence(parts) => all(parts, budget, rng, text),
            Self::Choice(parts) => {
                let deeper =
                    parts.iter().find(|part| *budget > 0 && part.to_string().contains('T'));
                let any = &parts[rng.usize(..parts.len())];
                deeper
                    .filter(|_| rng.usize(..16) > 0)
                    .unwrap_or(any)
                    .spell(rules, budget, rng, text)
            }
            Self::Repeat(item, operator, _) => {
                let count =
                    rng.usize(usize::from(*operator == '+')..if *operator == '?' { 2 } else { 3 });
                all(&vec![(**item).clone(); count], budget, rng, text)
            }
        }
    }

    fn takes(&self, letter: char) -> bool {
        *self == Self::Any
            || *self == Self::Letter(letter)
            || matches!(self, Self::Not(other) if *other != letter)
    }
}

/// A token's rule and span.
type Token = (usize, Range<usize>);

/// What a reading still has to match, from the back, and whether it has come to a non-greedy loop.
type Reading = (Vec<Expr>, bool);

/// The readings of one token, best first.
#[derive(Default)]
struct Readings {
    all: Vec<Reading>,
    has_matched: bool,
}

impl Readings {
    fn add(&mut self, rules: &[Expr], (mut rest, yields): Reading, at_end: bool) {
        let Some(next) = rest.pop() else { return self.has_matched = true };
        let mut go_on =
            |first: &[Expr], yields| self.add(rules, ([&rest[..], first].concat(), yields), at_end);
        match &next {
            Expr::End if at_end => go_on(&[], yields),
            Expr::Rule(rule, _) => go_on(&rules[*rule..=*rule], yields),
            Expr::Sequence(parts) => go_on(&Vec::from_iter(parts.iter().rev().cloned()), yields),
            Expr::Choice(parts) => parts.chunks(1).for_each(|part| go_on(part, yields)),
            Expr::Repeat(item, '+', is_lazy) => {
                go_on(&[Expr::Repeat(item.clone(), '*', *is_lazy), (**item).clone()], yields)
            }
            Expr::Repeat(item, operator, is_lazy) => {
                let more = [next.clone(), (**item).clone()];
                let ways = [&more[usize::from(*operator == '?')..], &[]];
                [*is_lazy, !is_lazy]
                    .into_iter()
                    .for_each(|way| go_on(ways[usize::from(way)], yields || *is_lazy));
            }
            _ => {
                let reading = ([rest, vec![next]].concat(), yields);
                if !(self.has_matched && yields || self.all.contains(&reading)) {
                    self.all.push(reading);
                }
            }
        }
    }
}

/// The length of the longest match, and one more if it has read the end. `Err` if that takes too long.
fn longest(rules: &[Expr], rule: usize, text: &str) -> Result<Option<usize>, ()> {
    let (mut readings, mut best) = (Readings::default(), None);
    readings.add(rules, (vec![rules[rule].clone()], false), false);
    let letters =
        text.char_indices().map(|(offset, letter)| (offset + letter.len_utf8(), Some(letter)));
    for (end, letter) in letters.chain([(text.len() + 1, None)]) {
        for (mut rest, yields) in std::mem::take(&mut readings).all {
            let next = rest.pop().unwrap();
            if letter.map_or(next == Expr::End, |letter| next.takes(letter))
                && !(readings.has_matched && yields)
            {
                readings.add(rules, (rest, yields), letter.is_none());
            }
        }
        best = if readings.has_matched { Some(end) } else { best };
        (readings.all.len() < 60).then_some(()).ok_or(())?;
    }
    Ok(best)
}

/// The tokens, or `None` if some text is none. The first `tokens` rules are no fragments.
fn cut(rules: &[Expr], tokens: usize, text: &str) -> Result<Option<Vec<Token>>, ()> {
    let (mut cut, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let lengths: Vec<_> = (0..tokens)
            .map(|rule| longest(rules, rule, &text[start..]))
            .collect::<Result<_, _>>()?;
        let (rule, Some(length)) =
            lengths.into_iter().enumerate().rev().max_by_key(|&(_, length)| length).unwrap()
        else {
            return Ok(None);
        };
        cut.push((rule, start..text.len().min(start + length)));
        start += length;
    }
    Ok(Some(cut))
}

fn lower(source: &str) -> Lowered {
    let allow = Allow { empty_language: true, ..Allow::default() };
    let (lowered, diagnostics) =
        Reader::new().file("random", Format::Antlr, source).allow(allow).lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}\n{source}");
    lowered
}

#[test]
fn tokens_are_cut_in_the_order_of_their_readings_at_any_depth() {
    let (long, beyond) = (AtomicUsize::new(0), AtomicUsize::new(0));
    for_seeds(120, |rng| {
        let (tokens, skipped) = (rng.usize(2..5), rng.usize(1..6));
        let names = Vec::from_iter((0..=tokens).map(|rule| format!("T{rule}")));
        let rule = |rng: &mut Rng| {
            let tail =
                (rng.usize(..6) == 0).then(|| Expr::Choice(vec![Expr::terminal(rng), Expr::End]));
            let own = Expr::Choice(
                (0..rng.usize(1..3))
                    .map(|_| Expr::random(&names[1..], rng.usize(..2), rng))
                    .collect(),
            );
            Expr::Sequence([own].into_iter().chain(tail).collect())
        };
        // Only a token that no other uses may need the end, as ANTLR refuses that in a loop.
        let mut rules = Vec::from_iter(std::iter::repeat_with(|| rule(rng)).take(tokens + 1));
        rules[1..].iter_mut().for_each(|rule| {
            if let Expr::Sequence(parts) = rule {
                parts.truncate(1)
            }
        });
        rules.iter_mut().for_each(shift);
        // A comment that nests, or a string that counts as Lua's do.
        let ([a, b, other], own) = (LETTERS.map(Expr::Letter), Expr::Rule(1, names[1].clone()));
        let lazy = |inside| Expr::Repeat(Box::new(inside), '*', true);
        match rng.usize(..4) {
            0 => rules[1] = Expr::Sequence(vec![a, lazy(Expr::Choice(vec![own, Expr::Any])), b]),
            1 => {
                rules[1] = Expr::Choice(
                    [[a.clone(), own, a], [b, lazy(Expr::Any), other]]
                        .map(|parts| Expr::Sequence(parts.into()))
                        .into(),
                )
            }
            _ => {}
        }
        if rng.usize(..3) == 0 {
            rules[tokens - 1] = Expr::Any;
        }
        let seen =
            Vec::from_iter((0..tokens).filter(|&rule| rule != skipped).map(|rule| &*names[rule]));
        let mut source = format!("grammar G;\ns : ({})* EOF;\n", seen.join(" | "));
        for (index, rule) in rules.iter().enumerate() {
            let (before, after) = (
                if index == tokens { "fragment " } else { "" },
                if index == skipped && index < tokens { " -> skip" } else { "" },
            );
            source += &format!("{before}T{index} : {rule}{after};\n");
        }
        let lowered = lower(&source);
        let compiled = lowered.compile(Settings::default()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for round in 0..24 {
            let mut text = String::new();
            for _ in 0..round % 3 + 1 {
                rules[rng.usize(..tokens)].spell(&rules, &mut { round }, rng, &mut text);
            }
            let Ok(mut wanted) = cut(&rules, tokens, &text) else { continue };
            wanted.iter_mut().for_each(|cut| cut.retain(|&(rule, _)| rule != skipped));
            // Readings that nest in many ways can reach a limit.
            if grammar.check(&text).is_err_and(|error| error.offset().is_none()) {
                continue;
            }
            let leaves = |tree: cnf_runtime::Tree<'_, &str, &str>| {
                Vec::from_iter(
                    tree.root()
                        .children()
                        .map(|node| (node.rule()[1..].parse().unwrap(), node.span())),
                )
            };
            assert_eq!(grammar.parse(&text).ok().map(leaves), wanted, "{text:?} with\n{source}");
            let (mut matcher, is_accepted) = (grammar.matcher(), wanted.is_some());
            let is_viable = text.chars().all(|letter| matcher.push(&letter.to_string()).is_ok());
            let in_memory = grammar.check_in(&text, &mut vec![u64::MAX; 1 << 18]);
            assert_eq!(
                [
                    is_viable && matcher.is_complete(),
                    in_memory
                        .map_or_else(|error| error.offset().is_none() && is_accepted, |()| true),
                    grammar.check(&text).is_ok()
                ],
                [is_accepted; 3],
                "{text:?} with\n{source}"
            );
            long.fetch_add(usize::from(is_accepted && text.len() > 8), Ordering::Relaxed);
            // Only what the automaton does not hold needs more than a few words.
            beyond.fetch_add(
                usize::from(is_accepted && grammar.check_in(&text, &mut [0; 128]).is_err()),
                Ordering::Relaxed,
            );
        }
    });
    let (long, beyond) = (long.into_inner(), beyond.into_inner());
    assert!(long > 300 && beyond > 50, "{long} long texts, {beyond} beyond the automaton");
}

/// Makes the numbers of rules count from the second.
fn shift(expr: &mut Expr) {
    match expr {
        Expr::Rule(rule, _) => *rule += 1,
        Expr::Sequence(parts) | Expr::Choice(parts) => parts.iter_mut().for_each(shift),
        Expr::Repeat(item, ..) => shift(item),
        _ => {}
    }
}

/// Where `expr` can end if it starts at `start`, given the same for each rule and start.
fn ends(
    expr: &Expr,
    start: usize,
    text: &[char],
    known: &[Vec<BTreeSet<usize>>],
) -> BTreeSet<usize> {
    let after = |starts: &BTreeSet<usize>, part| {
        starts.iter().flat_map(|&start| ends(part, start, text, known)).collect::<BTreeSet<_>>()
    };
    match expr {
        Expr::End => (start == text.len()).then_some(start).into_iter().collect(),
        Expr::Rule(rule, _) => known[*rule][start].clone(),
        Expr::Sequence(parts) => {
            parts.iter().fold([start].into(), |starts, part| after(&starts, part))
        }
        Expr::Choice(parts) => {
            parts.iter().flat_map(|part| ends(part, start, text, known)).collect()
        }
        Expr::Repeat(item, operator, _) => {
            let mut all = after(&[start].into(), item);
            for _ in 0..if *operator == '?' { 0 } else { text.len() } {
                all.extend(after(&all, item));
            }
            all.into_iter().chain((*operator != '+').then_some(start)).collect()
        }
        _ => text
            .get(start)
            .filter(|&&letter| expr.takes(letter))
            .map(|_| start + 1)
            .into_iter()
            .collect(),
    }
}

/// Puts `EOF`, or nothing, in place of some terminals.
fn sprinkle(expr: &mut Expr, rng: &mut Rng) {
    match expr {
        Expr::Sequence(parts) | Expr::Choice(parts) => {
            parts.iter_mut().for_each(|part| sprinkle(part, rng))
        }
        Expr::Repeat(item, ..) => sprinkle(item, rng),
        _ => match rng.usize(..12) {
            0 => *expr = Expr::End,
            1 => *expr = Expr::Choice(vec![expr.clone(), Expr::End]),
            2 => *expr = Expr::Sequence(Vec::new()),
            _ => {}
        },
    }
}

#[test]
fn the_end_of_the_input_may_stand_anywhere_in_the_rules() {
    let accepted = AtomicUsize::new(0);
    for_seeds(150, |rng| {
        let names = ["r0", "r1", "r2"].map(String::from);
        let rule = |rng: &mut Rng| {
            Expr::Choice(
                (0..rng.usize(1..4)).map(|_| Expr::random(&names, rng.usize(..2), rng)).collect(),
            )
        };
        let mut rules = [(); 3].map(|()| rule(rng));
        rules.iter_mut().for_each(|rule| sprinkle(rule, rng));
        let source = format!(
            "r0 : {};\nr1 : {};\nr2 : {};\nA : 'a'; B : 'b'; E : 'é';",
            rules[0], rules[1], rules[2]
        );
        let lowered = Reader::new()
            .file("random", Format::Antlr, &*source)
            .start("r0")
            .allow(Allow { empty_language: true, ..Allow::default() })
            .lower()
            .0;
        let engines = [cyk_only(), Settings { budget: 20, ..Settings::default() }]
            .map(|one| lowered.compile(one).unwrap());
        for round in 0..12 {
            let mut text = String::new();
            rules[0].spell(&rules, &mut { round / 3 }, rng, &mut text);
            let letters: Vec<_> = text.chars().take(round).collect();
            let (text, mut known) =
                (String::from_iter(&letters), vec![vec![BTreeSet::new(); letters.len() + 1]; 3]);
            loop {
                let next = Vec::from_iter(rules.iter().map(|rule| {
                    Vec::from_iter(
                        (0..=letters.len()).map(|start| ends(rule, start, &letters, &known)),
                    )
                }));
                if std::mem::replace(&mut known, next) == known {
                    break;
                }
            }
            let is_accepted = known[0][0].contains(&letters.len());
            accepted.fetch_add(usize::from(is_accepted), Ordering::Relaxed);
            for compiled in &engines {
                let grammar = Loaded::<Chars>::new(&lowered, compiled);
                let root = grammar.parse(&text).ok().map(|tree| tree.root().rule());
                assert_eq!(
                    (grammar.recognize(&text), root),
                    (is_accepted, is_accepted.then_some("r0")),
                    "{text:?} with\n{source}"
                );
            }
        }
    });
    assert!(accepted.into_inner() > 300);
}
