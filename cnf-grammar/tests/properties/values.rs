//! The operations of typed rules, run by a plain interpreter, against the tree of the same rules with no types.

use crate::filters::with_filters;
use crate::parsers::{FASTER_PARSERS, with_each_parser};
use crate::random::{Shape, all_strings, input, operator_grammar, regular};
use crate::reference::{Expr, LETTERS, Rules};
use crate::{cyk_only, for_seeds};
use cnf_grammar::__private::{Allow, Chars, Loaded, Lowered, Plan, Source, Span, Token, TokenKind};
use cnf_grammar::Reader;
use cnf_runtime::__builder::operations_by_lalr;
use cnf_runtime::__builder::tables::roles::MAX_OPERATIONS;
use cnf_runtime::__private::Cached;
use cnf_runtime::__private::values::{self, Operation};
use cnf_runtime::{Limits, Recognizer, Tree};
use fastrand::Rng;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

/// Writes rules as words. Those that only the typed rules have start with `$`.
struct Writer<'r> {
    rng: &'r mut Rng,
    /// Whether every item is bound, so that a value has all of its text.
    binds_all: bool,
}

impl Writer<'_> {
    fn expr(&mut self, expr: &Expr, is_bound: bool) -> String {
        match expr {
            Expr::Class(letters) => {
                let letters: Vec<_> = letters.iter().map(|one| format!("'{one}'")).collect();
                format!("[ {} ]", letters.join(" | "))
            }
            Expr::Rule(rule) => format!("R{rule}"),
            Expr::Sequence(_) | Expr::Choice(_) => {
                let all =
                    if let Expr::Choice(all) = expr { all } else { std::slice::from_ref(expr) };
                // A group that is bound and has no action may pass on less than its text.
                let acts =
                    self.rng.bool() || is_bound && self.binds_all && expr.to_string().contains('R');
                let label = acts.then_some("group");
                let all: Vec<_> = all.iter().map(|one| self.alternative(one, label)).collect();
                let group = format!("( {} )", all.join(" | "));
                if !acts && (self.binds_all || all.len() > 1) { plain(&group) } else { group }
            }
            Expr::Repeat(item, min, max) => {
                let item = self.expr(item, is_bound);
                match (min, max) {
                    (0, Some(1)) => format!("{item} ?"),
                    (1, None) if self.rng.bool() => format!("( {item} % ( ) )"),
                    (_, None) => format!("{item} {{ {min} , }}"),
                    (_, Some(max)) => format!("{item} {{ {min} , {max} }}"),
                }
            }
            Expr::Filter(parts, negated) => {
                let (subject, not) =
                    (self.expr(&parts[0], is_bound), if *negated { "!" } else { "" });
                format!("( {subject} & {not} {} )", plain(&self.expr(&parts[1], false)))
            }
        }
    }

    /// With a `label`, it has an action of that name.
    fn alternative(&mut self, expr: &Expr, label: Option<&str>) -> String {
        let items =
            if let Expr::Sequence(items) = expr { items } else { std::slice::from_ref(expr) };
        let (mut text, mut rest) = (String::from(if items.is_empty() { "ε" } else { "" }), items);
        while !rest.is_empty() {
            let name = format!("$x{} $@", rest.len());
            let is_bound = label.is_some() && (self.binds_all || self.rng.bool());
            let count = if self.rng.usize(..4) == 0 { self.rng.usize(1..=rest.len()) } else { 1 };
            let item = match rest.split_off(..count).unwrap() {
                [only] => self.expr(only, is_bound),
                several => self.expr(&Expr::Sequence(several.into()), is_bound),
            };
            text += &format!(" {} {item}", if is_bound { &name } else { "" });
            if label.is_some() && self.rng.usize(..12) == 0 {
                text += " $( $ε $= $> ${ $marker $} $)";
            }
        }
        label.iter().for_each(|label| text += &format!(" $= $> ${{ ${label} $}}"));
        text
    }

    /// With the alternatives that have an action, as `R0.1`.
    fn rules(&mut self, rules: &Rules) -> (String, Vec<String>) {
        let (sides, has_levels) =
            ([0; 3].map(|_| self.rng.choice(["left", "right"])), self.rng.bool());
        let typed: Vec<_> =
            (0..rules.0.len()).map(|rule| rule == 0 || self.binds_all || self.rng.bool()).collect();
        let (mut text, mut labels) = (String::new(), Vec::new());
        for (rule, alternatives) in rules.0.iter().enumerate() {
            let value = format!("$: $T{}", self.rng.usize(..2));
            for (index, alternative) in alternatives.iter().enumerate() {
                let (level, label) = (self.rng.usize(..4), format!("R{rule}.{index}"));
                let side = sides.get(level).filter(|_| has_levels).copied().flatten();
                let mark = side.map_or(String::new(), |side| format!("# [ {side} ( {level} ) ]"));
                let right = match alternative {
                    Expr::Rule(only) if typed[*only] => alternative.to_string(),
                    _ if typed[rule] => {
                        labels.push(label.clone());
                        self.alternative(alternative, Some(&label))
                    }
                    _ => plain(&self.alternative(alternative, None)),
                };
                let value = if typed[rule] { &value } else { "" };
                text += &format!("R{rule} {value} - > {mark} {right} ;\n");
            }
        }
        (text, labels)
    }
}

fn plain(words: &str) -> String {
    words.split_inclusive([' ', '\n']).filter(|word| !word.starts_with('$')).collect()
}

fn words(source: &str) -> Vec<&str> {
    source.split_whitespace().map(|word| word.trim_start_matches('$')).collect()
}

fn tokens(source: &str) -> Vec<Token> {
    let token = |(index, word): (usize, &str)| {
        let kind = match word.chars().collect::<Vec<_>>()[..] {
            ['\'', '_', '\''] => TokenKind::Char(' '),
            ['\'', letter, '\''] => TokenKind::Char(letter),
            [digit] if digit.is_ascii_digit() => TokenKind::numeric(word),
            [mark] if mark.is_ascii_punctuation() => TokenKind::Punct(mark),
            _ => TokenKind::Name,
        };
        Token { kind, text: word.into(), span: Span::inline(index), is_invisible: false }
    };
    words(source).into_iter().enumerate().map(token).collect()
}

fn lower(reader: Reader, source: &str) -> Lowered {
    let allow = Allow { empty_language: true, ..Allow::default() };
    let (lowered, diagnostics) = reader.inline(tokens(source)).allow(allow).lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}\n{source}");
    lowered
}

/// A value is the spans of the actions and the texts that it is made of.
type Value = Vec<Range<usize>>;

/// The actions in the order in which they run, each with its label and span.
fn run<'s>(
    operations: Vec<Operation>,
    (plan, words): (&Plan, &[&'s str]),
    check: impl Fn(Range<usize>, &Value),
) -> Vec<(&'s str, Range<usize>)> {
    let (mut stacks, mut log) = (vec![Vec::<Value>::new(); plan.stacks.len()], Vec::new());
    for taken in operations {
        let (operation, span) = (&plan.operations[taken.number() as usize], taken.span());
        let fixed =
            operation.parts.iter().filter(|part| matches!(part.source, Source::One(_))).count();
        let (mut rest, mut value) = (taken.values() - fixed, Value::new());
        for part in operation.parts.iter().rev() {
            let own = match part.source {
                Source::Text => vec![span.clone()],
                Source::One(stack) => values::one(&mut stacks[stack]),
                Source::Optional(stack) | Source::List(stack) | Source::OptionalList(stack) => {
                    assert!(rest <= 1 || !matches!(part.source, Source::Optional(_)));
                    values::list(&mut stacks[stack], std::mem::take(&mut rest)).concat()
                }
            };
            value.splice(..0, own);
        }
        assert_eq!(rest, 0);
        if let Some(action) = &operation.action {
            check(span.clone(), &value);
            log.push((words[action.body.inline_tokens().unwrap().start + 1], span.clone()));
            value = vec![span];
        }
        operation.stack.into_iter().for_each(|stack| stacks[stack].push(value.clone()));
    }
    assert_eq!(stacks.iter().map(Vec::len).sum::<usize>(), 1);
    log
}

fn postorder(tree: &Tree<'_, &str, &str>, labels: &[String]) -> Vec<(String, Range<usize>)> {
    let mut nodes = Vec::new();
    tree.fold(|node, _| {
        nodes.push((format!("{}.{}", node.rule(), node.alternative()), node.span()))
    });
    nodes.retain(|(label, _)| labels.contains(label));
    nodes
}

#[test]
fn actions_follow_the_tree_of_the_rules_without_types_and_get_what_they_bind() {
    let [accepted, compared, by_table, ambiguous] = [0; 4].map(AtomicU64::new);
    let by_parser = [0; 3].map(AtomicU64::new);
    for_seeds(700, |rng| {
        let rules = match rng.usize(..5) {
            0 | 1 => operator_grammar(rng),
            2 => with_filters(Shape::tiny(rng).grammar(rng), rng),
            _ => Shape::small(rng).grammar(rng),
        };
        let (binds_all, gaps) = (rng.bool(), rng.usize(..3));
        let (mut source, labels) = Writer { rng, binds_all }.rules(&rules);
        source += "Blank - > '_' + ;";
        let reader =
            [Reader::new(), Reader::new().skip("Blank"), Reader::new().skip("Blank").lexer()];
        let lowered = [&source, &plain(&source)].map(|one| lower(reader[gaps].clone(), one));
        let compiled = lowered.each_ref().map(|one| one.compile(cyk_only()).unwrap());
        let [typed, twin] = [0, 1].map(|one| Loaded::<Chars>::new(&lowered[one], &compiled[one]));
        assert!(compiled[0].tables.cyk_tables == compiled[1].tables.cyk_tables, "{source}");
        // With no table, the other parsers get every input.
        let mut without_lalr = lowered[0].compile(cyk_only()).unwrap();
        without_lalr.tables.value_lr = None;
        let from_trees = Loaded::<Chars>::new(&lowered[0], &without_lalr);
        let program = (&*lowered[0].plan, &words(&source)[..]);

        for length in [0, 1, 2, 3, 4, 6, 9, 14] {
            let letters = input(&rules, length, rng).into_iter();
            let spaced = letters.map(|one| one.to_string() + &" ".repeat(gaps.min(rng.usize(..3))));
            let text = spaced.collect::<String>().trim_end().to_owned();
            let context = format!("{text:?} with gaps {gaps} and\n{source}");
            let Ok(judged) = values::operations(&typed.cyk(), &text, Limits::NONE) else {
                assert!(!twin.recognize(&text), "{context}");
                assert!(values::operations(&typed, &text, Limits::NONE).is_err(), "{context}");
                continue;
            };
            let check = |span: Range<usize>, parts: &Value| {
                let solid: Vec<_> = parts.iter().filter(|part| !part.is_empty()).collect();
                let ends = solid.iter().flat_map(|part| [part.start, part.end]);
                assert!(
                    [span.start].into_iter().chain(ends).chain([span.end]).is_sorted(),
                    "{context}"
                );
                assert_eq!(text[span.clone()].trim(), &text[span.clone()], "{context}");
                let joined: String = solid.iter().map(|&part| &text[part.clone()]).collect();
                let [joined, whole] = [&joined, &text[span]].map(|one| one.replace(' ', ""));
                assert!(!binds_all || joined == whole, "{joined} of {whole} in {context}");
            };
            let log = run(judged, program, check);
            let own = values::operations(&typed, &text, Limits::NONE).unwrap();
            assert_eq!(run(own, program, check), log, "{context}");
            with_each_parser(&from_trees, |parser| {
                let own = values::operations(&from_trees, &text, Limits::NONE).unwrap();
                assert_eq!(run(own, program, check), log, "{parser:?} on {context}");
            });
            let of_rules = log.into_iter().filter(|(label, _)| label.starts_with('R'));
            let of_rules: Vec<_> = of_rules.map(|(label, span)| (label.to_owned(), span)).collect();
            assert_eq!(of_rules, postorder(&typed.parse(&text).unwrap(), &labels), "{context}");
            accepted.fetch_add(1, Ordering::Relaxed);
            if operations_by_lalr(&typed, &text, Limits::NONE).is_ok() {
                by_table.fetch_add(1, Ordering::Relaxed);
                ambiguous.fetch_add(
                    u64::from(twin.count(&text).unwrap().to_u64() > Some(1)),
                    Ordering::Relaxed,
                );
            }
            // Among endless ways to derive nothing, the choice rests on the numbers of the symbols.
            if twin.count(&text).unwrap().to_u64().is_some() {
                assert_eq!(typed.parse(&text), twin.cyk().parse(&text), "{context}");
                compared.fetch_add(1, Ordering::Relaxed);
            }
        }
        from_trees.__tree_caches().unwrap().inspect(|[.., of_value]| {
            for (all, parser) in by_parser.iter().zip(FASTER_PARSERS) {
                all.fetch_add(of_value.successes(parser), Ordering::Relaxed);
            }
        });
    });
    let by_parser = by_parser.map(AtomicU64::into_inner);
    assert!(by_parser.iter().all(|&count| count > 1_000), "{by_parser:?}");
    let counts = [accepted, compared, by_table, ambiguous].map(AtomicU64::into_inner);
    let least = [1_500, 1_000, 500, 100];
    assert!(counts.iter().zip(least).all(|(&count, least)| count > least), "{counts:?}");
}

/// The judge is the chart parser on each word alone, with the same rules and no lexer.
#[test]
fn the_actions_inside_a_typed_token_run_as_they_would_with_no_lexer() {
    let inner_actions = AtomicU64::new(0);
    for_seeds(200, |rng| {
        let mut part = |depth| regular(&LETTERS[..2], depth, rng);
        let token =
            [(); 2].map(|()| Expr::Sequence(vec![part(0), part(2), Expr::Rule(1), part(1)]));
        let rules = Rules(vec![token.into(), vec![part(2), part(1)]]);
        let binds_all = rng.bool();
        let (source, _) = Writer { rng, binds_all }.rules(&rules);
        let accepted = all_strings(&LETTERS[..2], 5).into_iter().filter(|word| rules.accepts(word));
        let accepted: Vec<_> = accepted.map(String::from_iter).collect();
        if accepted.is_empty() {
            return;
        }
        let list = format!(
            "S : List - > all @ R0 * = > {{ list }} ; # [ token ] {source} Blank - > '_' + ;"
        );
        let lowered =
            [lower(Reader::new().skip("Blank").lexer(), &list), lower(Reader::new(), &source)];
        let compiled = lowered.each_ref().map(|one| one.compile(cyk_only()).unwrap());
        let [lexed, plain] = [0, 1].map(|one| Loaded::<Chars>::new(&lowered[one], &compiled[one]));

        let mut text = String::new();
        let mut wanted = Vec::new();
        for _ in 0..4 {
            text += &" ".repeat(rng.usize(1..3));
            let word = rng.choice(&accepted).unwrap();
            let operations = values::operations(&plain.cyk(), word, Limits::NONE).unwrap();
            let log = run(operations, (&lowered[1].plan, &words(&source)), |_, _| {});
            let moved = |span: Range<usize>| span.start + text.len()..span.end + text.len();
            wanted.extend(log.into_iter().map(|(label, span)| (label, moved(span))));
            text += word;
        }
        let by_default = values::operations(&lexed, &text, Limits::NONE);
        let by_chart = values::operations(&lexed.cyk(), &text, Limits::NONE);
        for operations in [by_default, by_chart] {
            let mut log = run(operations.unwrap(), (&lowered[0].plan, &words(&list)), |_, _| {});
            assert_eq!(log.pop().map(|(label, _)| label), Some("list"));
            assert_eq!(log, wanted, "{text:?} with\n{list}");
        }
        inner_actions.fetch_add(wanted.len() as u64 - 4, Ordering::Relaxed);
    });
    assert!(inner_actions.into_inner() > 1_000);
}

#[test]
fn the_operations_have_a_limit() {
    let source = format!("S : T - > {} ;", "( ε = > { } ) ".repeat(MAX_OPERATIONS + 1) + "= > { }");
    let (_, diagnostics) = Reader::new().inline(tokens(&source)).lower();
    assert!(diagnostics.to_string().contains("pass the limit of 131072"), "{diagnostics}");
}
