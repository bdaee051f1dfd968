//! Random tables of operators against a Pratt parser.

use crate::parsers::with_levels;
use crate::random::{Shape, input, operator_grammar};
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded};
use cnf_grammar::{Format, Reader};
use cnf_runtime::{Recognizer, Tree};
use fastrand::Rng;
use std::iter::Peekable;
use std::str::Chars as Signs;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Prefix,
    Infix,
    Postfix,
    /// `E ? E : E`, with its own sign for the `?`.
    Ternary,
}

struct Operator {
    sign: char,
    kind: Kind,
    level: usize,
    is_right: bool,
}

impl Operator {
    /// How strongly it holds what is on its left, and on its right.
    fn powers(&self) -> (usize, usize) {
        (2 * self.level + usize::from(self.is_right), 2 * self.level + usize::from(!self.is_right))
    }

    /// It may stand in a group, or in a rule of its own that is added to `rules`.
    fn alternative(&self, rules: &mut String, rng: &mut Rng) -> String {
        let Self { sign, level, .. } = self;
        let symbols = match self.kind {
            Kind::Prefix => format!("{sign:?} E"),
            Kind::Infix => format!("E {sign:?} E"),
            Kind::Postfix => format!("E {sign:?}"),
            Kind::Ternary => format!("E {sign:?} E ':' E"),
        };
        let symbols = match rng.usize(..6) {
            0 => format!("({symbols} | 'y')"),
            1 => {
                let name = format!("Own{}", rules.len());
                *rules += &format!("{name} -> {symbols};");
                name
            }
            _ => symbols,
        };
        format!("#[{}({level})] {symbols}", if self.is_right { "right" } else { "left" })
    }
}

fn table(rng: &mut Rng) -> Vec<Operator> {
    let sides = [0; 4].map(|_| rng.bool());
    let kinds = [Kind::Prefix, Kind::Prefix, Kind::Postfix, Kind::Postfix, Kind::Ternary];
    let count = rng.usize(2..=7);
    let operator = |sign| {
        let (level, kind) = (rng.usize(..sides.len()), kinds.get(rng.usize(..9)));
        Operator { sign, kind: *kind.unwrap_or(&Kind::Infix), level, is_right: sides[level] }
    };
    "+-*/^!~".chars().take(count).map(operator).collect()
}

fn expression(table: &[Operator], size: usize, rng: &mut Rng) -> String {
    let Some(rest) = size.checked_sub(1) else { return "x".into() };
    let Some(Operator { sign, kind, .. }) = table.get(rng.usize(..=table.len())) else {
        return format!("({})", expression(table, rest, rng));
    };
    let share = rng.usize(..=rest);
    let mut part = |size| expression(table, size, rng);
    match kind {
        Kind::Prefix => format!("{sign}{}", part(rest)),
        Kind::Postfix => format!("{}{sign}", part(rest)),
        Kind::Infix => format!("{}{sign}{}", part(share), part(rest - share)),
        Kind::Ternary => {
            format!("{}{sign}{}:{}", part(share / 2), part(share / 2), part(rest - share))
        }
    }
}

/// The text with square brackets round each `E`.
fn pratt(table: &[Operator], signs: &mut Peekable<Signs<'_>>, least: usize) -> String {
    let find = |sign: &char| table.iter().find(|operator| operator.sign == *sign);
    let mut left = match signs.next().unwrap() {
        'x' => "[x]".to_owned(),
        '(' => format!("[({}{}]", pratt(table, signs, 0), signs.next().unwrap()),
        sign => format!("[{sign}{}]", pratt(table, signs, find(&sign).unwrap().powers().1)),
    };
    while let Some(operator) = signs.peek().and_then(find).filter(|one| one.powers().0 >= least) {
        left.extend(signs.next());
        if operator.kind == Kind::Ternary {
            left += &pratt(table, signs, 0);
            left.extend(signs.next());
        }
        if operator.kind != Kind::Postfix {
            left += &pratt(table, signs, operator.powers().1);
        }
        left = format!("[{left}]");
    }
    left
}

fn bracketed(tree: &Tree<'_, &str, &str>, text: &str) -> String {
    tree.fold(|node, parts| {
        let (mut shown, mut offset) = (String::new(), node.span().start);
        for (child, part) in node.children().zip(parts) {
            shown += &format!("{}{part}", &text[offset..child.span().start]);
            offset = child.span().end;
        }
        shown += &text[offset..node.span().end];
        if node.rule() == "E" { format!("[{shown}]") } else { shown }
    })
}

#[test]
fn operators_bind_as_in_a_pratt_parser() {
    for_seeds(300, |rng| {
        let table = table(rng);
        let mut rules = String::new();
        let mut alternatives: Vec<_> =
            table.iter().map(|one| one.alternative(&mut rules, rng)).collect();
        alternatives.extend(["'x'".into(), "'(' E ')'".into()]);
        rng.shuffle(&mut alternatives);
        let source = format!("E -> {}; {rules} Blank -> ' ';", alternatives.join(" | "));
        let readers = [Reader::new(), Reader::new().skip("Blank"), Reader::new().lexer()];
        let lowered = lower(rng.choice(readers).unwrap(), &source);
        let compiled = lowered.compile(cyk_only()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for size in 1..14 {
            let text = expression(&table, size, rng);
            let wanted = pratt(&table, &mut text.chars().peekable(), 0);
            let first = grammar.parses(&text).unwrap().next().unwrap();
            for tree in [grammar.parse(&text), grammar.cyk().parse(&text), first] {
                assert_eq!(bracketed(&tree.unwrap(), &text), wanted, "{source}");
            }
        }
    });
}

#[test]
fn levels_change_neither_the_language_nor_the_set_of_trees() {
    for_seeds(300, |rng| {
        let rules = if rng.bool() { operator_grammar(rng) } else { Shape::small(rng).grammar(rng) };
        let source = with_levels(&rules, rng);
        let lowered = [&source, &rules.to_string()].map(|text| lower(Reader::new(), text));
        let compiled = lowered.each_ref().map(|one| one.compile(cyk_only()).unwrap());
        let [ranked, plain] = [0, 1].map(|one| Loaded::<Chars>::new(&lowered[one], &compiled[one]));
        for length in 0..9 {
            let text = String::from_iter(input(&rules, length, rng));
            assert_eq!(ranked.parse(&text).err(), plain.parse(&text).err(), "{source}");
            assert_eq!(ranked.count(&text), plain.count(&text), "{text:?} with\n{source}");
            if plain.count(&text).unwrap().to_u64().is_some_and(|count| (1..50).contains(&count)) {
                let [found, wanted] = [&ranked, &plain].map(|grammar| {
                    let trees = grammar.parses(&text).unwrap().map(|tree| format!("{tree:?}"));
                    let mut trees: Vec<_> = trees.collect();
                    trees.sort();
                    trees
                });
                assert_eq!(found, wanted, "{text:?} with\n{source}");
            }
        }
    });
}

#[test]
fn a_table_too_large_to_copy_gets_a_warning_only_if_it_needs_that() {
    let sign = |level: u32| char::from_u32(0x4E00 + level).unwrap();
    let infixes: String =
        (0..1_000).map(|level| format!("#[left({level})] E {:?} E | ", sign(level))).collect();
    let lowered = lower(Reader::new(), &format!("E -> {infixes} x"));
    let compiled = lowered.compile(cyk_only()).unwrap();
    let text = format!("x{0}x{1}x{0}x", sign(3), sign(900));
    let tree = Loaded::<Chars>::new(&lowered, &compiled).parse(&text).unwrap();
    assert_eq!(bracketed(&tree, &text), format!("[[[x]{0}[[x]{1}[x]]]{0}[x]]", sign(3), sign(900)));

    let source = format!("E -> {infixes} #[right(1000)] '-' E | x");
    let diagnostics = Reader::new().file("table", Format::Grammar, source).lower().1;
    assert!(diagnostics.to_string().contains("warning: the levels of `E` pass"), "{diagnostics}");
}
