//! The lexer, and every engine over its tokens, against a plain search for the longest match.

use crate::engines::pieces;
use crate::filters::spelt;
use crate::parsers::assert_ways_agree;
use crate::random::{Shape, input, regular};
use crate::reference::{Expr, LETTERS, Rules, Table};
use crate::{cyk_only, for_seeds};
use cnf_grammar::__private::{Allow, Bytes, Chars, Loaded, Lowered, Settings};
use cnf_grammar::{Format, InputKind, Reader};
use cnf_runtime::__builder::tokens;
use cnf_runtime::__private::{MAX_CONST_TEXT, Tables, View, lex_const, recognize_const};
use cnf_runtime::{Expected, Recognizer};
use fastrand::Rng;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

const SPELLING: [char; 4] = ['a', 'b', 'é', 'ê'];

/// The skip rule comes after a token for each letter of the random grammars.
const SKIP: usize = LETTERS.len();

/// Token `n` is rule `n`, or a literal in the rules that use it.
struct Lexer {
    rules: Rules,
    literals: Vec<Option<String>>,
    is_shortest: Vec<bool>,
}

/// A token, which of its alternatives it is, and its bytes.
type Token = (usize, usize, Range<usize>);

impl Lexer {
    fn new(rng: &mut Rng) -> Self {
        let letter = |rng: &mut Rng| Expr::Class(vec![SPELLING[rng.usize(..SPELLING.len())]]);
        let mut lexer =
            Self { rules: Rules(Vec::new()), literals: Vec::new(), is_shortest: Vec::new() };
        for token in 0..=SKIP {
            let word: String = (0..[1, 1, 2, 3][rng.usize(..4)])
                .map(|_| SPELLING[rng.usize(..SPELLING.len())])
                .collect();
            let literal = Some(word).filter(|word| {
                token < SKIP && rng.bool() && !lexer.literals.contains(&Some(word.clone()))
            });
            let nests = rng.usize(..8) == 0;
            let alternative = |rng: &mut Rng| match nests {
                true => {
                    let inside = Expr::Choice(vec![Expr::Rule(token), Expr::Class(vec!['a', ' '])]);
                    let [open, close] = ['é', 'b'].map(|bracket| Expr::Class(vec![bracket]));
                    Expr::Sequence(vec![open, Expr::Repeat(Box::new(inside), 0, None), close])
                }
                false => Expr::Sequence(vec![letter(rng), regular(&SPELLING, rng.usize(..3), rng)]),
            };
            lexer.rules.0.push(match &literal {
                Some(word) => {
                    vec![Expr::Sequence(word.chars().map(|one| Expr::Class(vec![one])).collect())]
                }
                None if token == SKIP && !nests => vec![
                    Expr::Class(vec![' ']),
                    Expr::Sequence(vec![letter(rng), alternative(rng)]),
                ],
                None => {
                    (0..rng.usize(1..=2 - usize::from(nests))).map(|_| alternative(rng)).collect()
                }
            });
            lexer.is_shortest.push(literal.is_none() && rng.usize(..5) == 0);
            lexer.literals.push(literal);
        }
        lexer
    }

    fn name(&self, token: usize) -> String {
        self.literals[token].as_ref().map_or(format!("T{token}"), |word| format!("{word:?}"))
    }

    /// `rules` over the tokens, and then the tokens' own rules.
    fn grammar(&self, rules: &Rules) -> String {
        let mut text = rules.to_string();
        // A class has a member once, and a group would have it twice.
        LETTERS.iter().for_each(|one| {
            text = text.replace(&format!("[{one:?} | {one:?}]"), &format!("[{one:?}]"))
        });
        text = text.replace('[', "(").replace(']', ")");
        for (token, letter) in LETTERS.iter().enumerate() {
            text = text.replace(&format!("{letter:?}"), &self.name(token));
        }
        let literals: Vec<_> = (0..SKIP).map(|token| self.name(token)).collect();
        text += &format!("Others -> {};\n", literals.join(" | "));
        for (token, line) in self.rules.to_string().replace('R', "T").lines().enumerate() {
            let mark = if self.is_shortest[token] { "#[token(shortest)]" } else { "#[token]" };
            text.extend(self.literals[token].is_none().then(|| format!("{mark} {line}\n")));
        }
        text
    }

    /// The tokens that are not skipped, and the offset of text that is none.
    fn cut(&self, text: &str) -> (Vec<Token>, Option<usize>) {
        let (offsets, input): (Vec<_>, Vec<_>) = text.char_indices().unzip();
        let offset = |index: usize| offsets.get(index).copied().unwrap_or(text.len());
        let (table, mut tokens, mut start) =
            (Table::new(&self.rules, &input, false), Vec::new(), 0);
        while start < input.len() {
            let end_of = |token: usize| {
                let ends = table.ends(&Expr::Rule(token), start);
                Some((*if self.is_shortest[token] { ends.first() } else { ends.last() }?, token))
            };
            let rank = |&(end, token): &(usize, usize)| {
                (end, self.literals[token].is_some(), SKIP - token)
            };
            let Some((end, token)) = (0..=SKIP).filter_map(end_of).max_by_key(rank) else {
                return (tokens, Some(offset(start)));
            };
            let alternative =
                self.rules.0[token].iter().position(|one| table.ends(one, start).contains(&end));
            tokens.extend(
                (token != SKIP).then(|| (token, alternative.unwrap(), offset(start)..offset(end))),
            );
            start = end;
        }
        (tokens, None)
    }

    /// A text for each letter, which may well run into the next.
    fn spell(&self, letters: &[char], rng: &mut Rng) -> String {
        let mut text = String::new();
        for letter in letters {
            let token = LETTERS.iter().position(|known| known == letter).unwrap_or(SKIP);
            let from_token =
                Rules([vec![vec![Expr::Rule(token + 1)]], shifted(&self.rules)].concat());
            text.extend(
                input(&from_token, 8, rng)
                    .into_iter()
                    .filter(|one| SPELLING.contains(one) || rng.usize(..4) == 0),
            );
            text += ["", " ", " ", "  "][rng.usize(..4)];
        }
        text
    }
}

/// The rules with their numbers one higher. Only a token that nests has any.
fn shifted(rules: &Rules) -> Vec<Vec<Expr>> {
    fn shift(expr: &Expr) -> Expr {
        match expr {
            Expr::Rule(rule) => Expr::Rule(rule + 1),
            Expr::Sequence(items) => Expr::Sequence(items.iter().map(shift).collect()),
            Expr::Choice(items) => Expr::Choice(items.iter().map(shift).collect()),
            Expr::Repeat(item, min, max) => Expr::Repeat(Box::new(shift(item)), *min, *max),
            other => other.clone(),
        }
    }
    rules.0.iter().map(|alternatives| alternatives.iter().map(shift).collect()).collect()
}

/// `None` if the automaton of the tokens does not close.
fn lower(reader: Reader, text: &str) -> Option<Lowered> {
    let allow = Allow { empty_language: true, ..Allow::default() };
    let (lowered, diagnostics) = reader.file("random", Format::Grammar, text).allow(allow).lower();
    let Some(error) = diagnostics.iter().find(|one| one.is_error()) else { return Some(lowered) };
    assert!(error.message().contains("does not close"), "{error}\n{text}");
    None
}

fn lexing() -> Reader {
    Reader::new().lexer().skip(&format!("T{SKIP}"))
}

#[test]
fn the_longest_match_wins_in_short_and_long_texts() {
    let (cut_whole, nested) = (AtomicUsize::new(0), AtomicUsize::new(0));
    for_seeds(250, |rng| {
        let lexer = Lexer::new(rng);
        let any = Rules(vec![vec![Expr::Repeat(Box::new(Expr::Class(LETTERS.into())), 0, None)]]);
        let rules = lexer.grammar(&any);
        let Some(lowered) = lower(lexing(), &rules) else { return };
        let compiled = lowered.compile(Settings::default()).unwrap();
        nested.fetch_add(
            usize::from(compiled.engine == cnf_runtime::Engine::Pushdown),
            Ordering::Relaxed,
        );
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        let printed = lower(Reader::new(), &grammar.productions().to_string()).unwrap();
        let printed_tables = printed.compile(cyk_only()).unwrap();
        for length in [0, 1, 2, 3, 5, 8, 12, 20] {
            let mut text: String = match rng.usize(..3) {
                0 => (0..length)
                    .map(|_| String::from(SPELLING[rng.usize(..4)]).repeat(rng.usize(1..5)))
                    .collect(),
                _ => lexer.spell(
                    &(0..length).map(|_| LETTERS[rng.usize(..SKIP)]).collect::<Vec<_>>(),
                    rng,
                ),
            };
            // Most random texts have something that is no token.
            while let Some(stuck) = lexer.cut(&text).1.filter(|_| rng.usize(..8) > 0) {
                text.remove(stuck);
            }
            let (wanted, stuck) = lexer.cut(&text);
            let mut spans = Vec::new();
            let cut = tokens(&grammar, View::Text(&text), |_, span| spans.push(span));
            let wanted_spans: Vec<_> = wanted.iter().map(|(.., span)| span.clone()).collect();
            assert_eq!((spans, cut.err()), (wanted_spans, stuck), "{text:?} with\n{rules}");
            assert_eq!(
                Loaded::<Chars>::new(&printed, &printed_tables).recognize(&text),
                stuck.is_none()
            );
            let Ok(tree) = grammar.parse(&text) else {
                assert!(stuck.is_some());
                continue;
            };
            let leaves: Vec<_> = tree
                .root()
                .children()
                .map(|node| (node.rule()[1..].parse().unwrap(), node.alternative(), node.span()))
                .collect();
            let rule_tokens: Vec<_> =
                wanted.into_iter().filter(|(token, ..)| lexer.literals[*token].is_none()).collect();
            assert_eq!(leaves, rule_tokens, "{text:?} with\n{rules}");
            cut_whole.fetch_add(usize::from(length > 4), Ordering::Relaxed);

            // Past the window of the fused table, the cutter alone is the judge.
            let long = text.repeat(2_000 / (text.len() + 1));
            let (mut values, mut judged) = (Vec::new(), [0; MAX_CONST_TEXT]);
            let is_whole =
                tokens(&grammar, View::Text(&long), |value, _| values.push(value)).is_ok();
            let mut matcher = grammar.matcher();
            assert_eq!(matcher.push(&long).is_ok() && matcher.is_complete(), is_whole);
            assert_eq!(grammar.cyk().check(&long), grammar.check(&long));
            let View::Values(judged) =
                lex_const(&grammar.lexer().unwrap(), View::Text(&long), &mut judged)
            else {
                panic!()
            };
            assert_eq!(
                values,
                judged[..judged.len() - usize::from(!is_whole)],
                "{text:?} with\n{rules}"
            );
        }
    });
    let (cut_whole, nested) = (cut_whole.into_inner(), nested.into_inner());
    assert!(cut_whole > 100 && nested > 20, "{cut_whole} texts, {nested} lexers");
}

#[test]
fn every_engine_and_method_works_over_the_tokens() {
    let accepted = AtomicUsize::new(0);
    for_seeds(250, |rng| {
        let (lexer, rules) = (Lexer::new(rng), Shape::small(rng).grammar(rng));
        let source = lexer.grammar(&rules);
        let Some(lowered) = lower(lexing(), &source) else { return };
        let auto = |budget| Settings { budget, ..Settings::default() };
        let engines = [cyk_only(), auto(1), auto(100)].map(|one| lowered.compile(one).unwrap());
        // A token that never wins is in no sentence, which the reference does not know.
        let all_win = lowered.patterns().len() == SKIP;
        for length in 0..8 {
            let text = lexer.spell(&input(&rules, length, rng), rng);
            let (cut, stuck) = lexer.cut(&text);
            let letters: Vec<_> = cut.iter().map(|&(token, ..)| LETTERS[token]).collect();
            let index = rules
                .error_index(&letters)
                .filter(|&index| index < letters.len() || stuck.is_none());
            let offset = index
                .map(|index| cut.get(index).map_or(text.len(), |(.., span)| span.start))
                .or(stuck);
            accepted.fetch_add(usize::from(offset.is_none() && length > 2), Ordering::Relaxed);
            let context = || format!("{text:?} with\n{source}");
            let judge = Loaded::<Chars>::new(&lowered, &engines[0]).check(&text);
            assert_eq!(judge.is_ok(), offset.is_none(), "{}", context());
            // The blame may go to an earlier token that the text ends inside.
            let is_unclosed = judge.as_ref().is_err_and(|error| {
                error.span().unwrap().end == text.len() && error.offset() < offset
            });
            assert!(
                !is_unclosed
                    || Loaded::<Chars>::new(&lowered, &engines[0]).matcher().push(&text).is_ok()
            );
            if all_win && !is_unclosed {
                assert_eq!(
                    judge.clone().err().map(|error| error.offset().unwrap()),
                    offset,
                    "{}",
                    context()
                );
            }
            for compiled in &engines {
                let grammar = Loaded::<Chars>::new(&lowered, compiled);
                assert_eq!(
                    format!("{:?}", grammar.check(&text)),
                    format!("{judge:?}"),
                    "{}",
                    context()
                );
                assert_eq!(grammar.recognize(&text), judge.is_ok());
                let in_memory = grammar.check_in(&text, &mut vec![u64::MAX; 1 << 15]);
                assert!(
                    in_memory == judge
                        || is_unclosed
                        || !all_win && in_memory.is_err() && judge.is_err()
                );
                let mut values = [0; MAX_CONST_TEXT];
                let view = lex_const(&grammar.lexer().unwrap(), View::Text(&text), &mut values);
                let as_const = recognize_const::<30_000>(
                    grammar.alphabet(),
                    grammar.cyk_tables(),
                    grammar.automaton(),
                    view,
                );
                assert_eq!(as_const, judge.is_ok());
                assert_pieces_agree(&grammar, &text, rng, context);
            }
            let grammar = Loaded::<Chars>::new(&lowered, &engines[0]);
            let count = if stuck.is_some() { Some(0) } else { rules.count(&letters) };
            assert_eq!(grammar.count(&text).unwrap().to_string(), spelt(count), "{}", context());
            assert_ways_agree(&grammar, &text, &source);
            for (_, node) in grammar.parse(&text).iter().flat_map(|tree| tree.walk()) {
                let mut end = node.span().start;
                assert!(node.children().all(
                    |child| std::mem::replace(&mut end, child.span().end) <= child.span().start
                ));
                assert!(end <= node.span().end, "{}", context());
            }
        }
    });
    assert!(accepted.into_inner() > 50);
}

fn assert_pieces_agree(
    grammar: &Loaded<'_, Chars>,
    text: &str,
    rng: &mut Rng,
    context: impl Fn() -> String,
) {
    let (input, mut matcher): (Vec<_>, _) = (text.chars().collect(), grammar.matcher());
    for cut in pieces(&input, rng).windows(2) {
        let (was_alive, prefix) = (matcher.expected().is_ok(), String::from_iter(&input[..cut[1]]));
        let pushed = matcher.push(&String::from_iter(&input[cut[0]..cut[1]]));
        assert_eq!(
            matcher.is_complete(),
            grammar.recognize(&prefix),
            "{prefix:?} of {}",
            context()
        );
        assert!(matcher.is_viable() || !grammar.recognize(text), "{prefix:?} of {}", context());
        if let (true, Err(error)) = (was_alive, pushed) {
            assert_eq!(
                format!("{error:?}"),
                format!("{:?}", grammar.check(&prefix).unwrap_err()),
                "{prefix:?} of {}",
                context()
            );
        }
        matcher = matcher.clone();
    }
}

#[test]
fn bytes_are_cut_like_characters() {
    for_seeds(60, |rng| {
        let (lexer, rules) = (Lexer::new(rng), Shape::small(rng).grammar(rng));
        let ascii = |text: &str| text.replace('é', "c").replace('ê', "d");
        let source = ascii(&lexer.grammar(&rules));
        let Some(chars) = lower(lexing(), &source) else { return };
        let bytes = lower(lexing().input(InputKind::Bytes), &source).unwrap();
        let compiled = [&chars, &bytes]
            .map(|one| one.compile(Settings { budget: 20, ..Settings::default() }).unwrap());
        for length in 0..8 {
            let text = ascii(&lexer.spell(&input(&rules, length, rng), rng)).replace('€', "z");
            let from_bytes = Loaded::<Bytes>::new(&bytes, &compiled[1]).check(text.as_bytes());
            assert_eq!(from_bytes, Loaded::<Chars>::new(&chars, &compiled[0]).check(&text));
        }
    });
}

#[test]
fn a_matcher_fails_at_the_offset_of_check_however_the_text_is_split() {
    let failures = AtomicUsize::new(0);
    for_seeds(400, |rng| {
        let lexer = Lexer::new(rng);
        let rules = Shape::small(rng).grammar(rng);
        let source = lexer.grammar(&rules);
        let Some(lowered) = lower(lexing(), &source) else { return };
        let budget = [1, 100][rng.usize(..2)];
        let compiled = lowered.compile(Settings { budget, ..Settings::default() }).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for length in (0..6).cycle().take(30) {
            // A good start, and then tokens that run into each other.
            let mut text = lexer.spell(&input(&rules, length, rng), rng);
            let others: Vec<_> = (0..3).map(|_| LETTERS[rng.usize(..SKIP)]).collect();
            text += &lexer.spell(&others, rng).replace(' ', "");
            let wanted = grammar.check(&text).err().map(|error| error.offset());
            let letters: Vec<_> = text.chars().collect();
            for cuts in [(0..=letters.len()).collect(), pieces(&letters, rng)] {
                let mut matcher = grammar.matcher();
                let pushed = cuts
                    .windows(2)
                    .try_for_each(|cut| matcher.push(&String::from_iter(&letters[cut[0]..cut[1]])));
                let context = || format!("{text:?} cut at {cuts:?} with\n{source}");
                match pushed {
                    Ok(()) => assert_eq!(matcher.is_complete(), wanted.is_none(), "{}", context()),
                    Err(error) => {
                        assert_eq!(Some(error.offset()), wanted, "{}", context());
                        failures.fetch_add(1, Ordering::Relaxed);
                    }
                }
            }
        }
    });
    assert!(failures.into_inner() > 5_000);
}

/// The judge is CYK on each token's own rule, with no lexer.
#[test]
fn an_unfinished_token_is_one_that_its_text_can_become() {
    const NESTS: [&str; 5] = [
        "'(' N* ')'",
        "'[' (N | 'a')* ']'",
        "'(' N ')' | 'a'",
        "'(' N ']' | 'b'",
        "'(' N* ')' | '[' N N ']' | 'b'",
    ];
    const TOKENS: usize = 3;
    let deep_texts = AtomicUsize::new(0);
    for_seeds(150, |rng| {
        let mut rules = String::new();
        for token in 0..TOKENS {
            let head = ["", "'x'", "'y'"][rng.usize(..3)];
            let nest = rng.usize(..NESTS.len());
            rules += &format!("#[token] T{token} -> {head} N{nest} '{token}';\n");
        }
        for (number, nest) in NESTS.iter().enumerate() {
            let name = format!("N{number}");
            if rules.contains(&name) {
                rules += &format!("{name} -> {};\n", nest.replace('N', &name));
            }
        }
        let source = format!("S -> T0 | T1 | T2; {rules}");
        let Some(lowered) = lower(Reader::new().lexer(), &source) else { return };
        let compiled = lowered.compile(Settings::default()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        let alone = |token| lower(Reader::new(), &format!("S -> T{token}; {rules}")).unwrap();
        let alone: Vec<_> = (0..TOKENS).map(alone).collect();
        let tables: Vec<_> = alone.iter().map(|one| one.compile(cyk_only()).unwrap()).collect();
        let mut text = String::new();
        for _ in 0..120 {
            let longer = format!("{text}{}", char::from(*rng.choice(b"xyab((([[)]").unwrap()));
            let goes_on = |&token: &usize| {
                Loaded::<Chars>::new(&alone[token], &tables[token]).matcher().push(&longer).is_ok()
            };
            let name = |token| Expected::Token(format!("T{token}"));
            let wanted: Vec<_> = (0..TOKENS).filter(goes_on).map(name).collect();
            let mut matcher = grammar.matcher();
            let listed = matcher.push(&longer).and_then(|()| matcher.expected());
            assert_eq!(listed.unwrap_or_default(), wanted, "{longer:?} with\n{source}");
            if wanted.is_empty() {
                continue;
            }
            let message = grammar.check(&longer).unwrap_err().to_string();
            let is_named = |token| message.contains(&format!("in the {token} that starts"));
            assert!(wanted.iter().any(is_named), "{message}: {longer:?} with\n{source}");
            deep_texts.fetch_add(usize::from(longer.len() > 8), Ordering::Relaxed);
            text = if rng.usize(..25) == 0 { String::new() } else { longer };
        }
    });
    assert!(deep_texts.into_inner() > 500);
}
