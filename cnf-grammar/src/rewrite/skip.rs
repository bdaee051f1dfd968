//! Weaves the `skip` rule into a grammar.
//!
//! A gap beside an empty symbol could lie on either side of it, which would be an ambiguity that
//! the author did not write. So each nonterminal is split into an empty and a non-empty form, and a
//! gap stands only before a non-empty symbol that is not the first of its production.
//!
//! So `S -> a B c; B -> b | ε` becomes `S -> a gap B gap c | a gap c; B -> b`, and `a c` has one tree.

use crate::lower::{Annotated, Filter, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Interner, Map};
use crate::util::limits::GRAMMAR_SIZE;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Empty,
    /// Not empty, and with nothing skipped.
    Tight,
    /// Not empty, and with gaps.
    Spaced,
    /// Either a gap and then not empty, or empty.
    AfterGap,
}

struct Weaver<'a> {
    annotated: &'a mut Annotated,
    nullable: Vec<bool>,
    tight: Vec<bool>,
    gap: Symbol,
    /// Form number `n` is nonterminal `first + n`.
    forms: Interner<(Nonterminal, Form)>,
    first: usize,
}

/// `None` if the grammar grows too large.
pub(crate) fn weave(
    annotated: &mut Annotated,
    skip: Nonterminal,
    tight: &[Nonterminal],
    filters: &mut Vec<Filter>,
) -> Option<()> {
    let gap = annotated.grammar.add("Gap", Origin::Gap, Some(skip));
    annotated.push(gap, Vec::new(), Mark::default());
    annotated.push(gap, vec![Symbol::Nonterminal(gap), Symbol::Nonterminal(skip)], Mark::default());
    let start = annotated.grammar.start;
    annotated.grammar.start = annotated.grammar.add("Start", Origin::Part, Some(start));

    let grammar = &annotated.grammar;
    let root = grammar.start;
    let by_left = grammar.by_left();
    let first = grammar.variables.len();
    let nullable = grammar.flags(&grammar.nullable());
    let tight = grammar.flags(&[tight, &[skip]].concat());
    let mut weaver = Weaver {
        annotated,
        nullable,
        tight,
        gap: Symbol::Nonterminal(gap),
        forms: Interner::default(),
        first,
    };
    weaver.either(root, start, None);
    let filter_of: Map<_, _> = filters.iter().map(|one| (one.subject, *one)).collect();
    let mut next = 0;
    let mut size = 0;
    while let Some(&(original, form)) = weaver.forms.keys.get(next) {
        let left = Nonterminal((first + next) as u32);
        next += 1;
        if form == Form::AfterGap {
            weaver.either(left, original, Some(weaver.gap));
            continue;
        }
        if let Some(&filter) = filter_of.get(&original) {
            let test = Symbol::Nonterminal(filter.test);
            let test = if form == Form::Spaced { weaver.form(test, form) } else { test };
            filters.extend(test.nonterminal().map(|test| Filter { subject: left, test, ..filter }));
        }
        for &index in &by_left[original.index()] {
            let right = weaver.annotated.grammar.productions[index].right.clone();
            let mark = weaver.annotated.marks[index];
            let empty_prefix =
                right.iter().take_while(|&&symbol| weaver.is_nullable(symbol)).count();
            let mut leaders: Vec<_> = match form {
                Form::Empty => {
                    (empty_prefix == right.len()).then_some(right.len()).into_iter().collect_vec()
                }
                _ => (0..right.len().min(empty_prefix + 1)).collect_vec(),
            };
            if mark.shortest_first {
                leaders.reverse();
            }
            for leader in leaders {
                size += 1 + right.len();
                (size <= GRAMMAR_SIZE).then_some(())?;
                let woven = weaver.right_side(&right, leader, form);
                weaver.annotated.push(left, woven, mark);
            }
        }
    }
    Some(())
}

impl Weaver<'_> {
    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|one| self.nullable[one.index()])
    }

    fn form(&mut self, symbol: Symbol, mut form: Form) -> Symbol {
        let Symbol::Nonterminal(original) = symbol else { return symbol };
        if form == Form::Spaced && self.tight[original.index()] {
            form = Form::Tight;
        }
        if form == Form::Tight && !self.is_nullable(symbol) {
            return symbol;
        }
        let grammar = &mut self.annotated.grammar;
        let woven = self.first + self.forms.number((original, form)) as usize;
        if woven == grammar.variables.len() {
            let old = grammar.variables[original.index()].clone();
            grammar.add(
                &old.name,
                if form == Form::AfterGap { Origin::Part } else { old.origin },
                Some(original),
            );
        }
        Symbol::Nonterminal(Nonterminal(woven as u32))
    }

    /// Lets `left` derive `original`, with the `gap` before each string that is not empty.
    fn either(&mut self, left: Nonterminal, original: Nonterminal, gap: Option<Symbol>) {
        let original = Symbol::Nonterminal(original);
        let spaced = self.form(original, Form::Spaced);
        self.annotated.push(left, gap.into_iter().chain([spaced]).collect_vec(), Mark::default());
        if self.is_nullable(original) {
            let empty = self.form(original, Form::Empty);
            self.annotated.push(left, vec![empty], Mark::default());
        }
    }

    /// `right`, with the symbol at `leader` as the first that is not empty.
    fn right_side(&mut self, right: &[Symbol], leader: usize, form: Form) -> Vec<Symbol> {
        let mut woven = Vec::new();
        for (place, &symbol) in right.iter().enumerate() {
            match place {
                _ if place < leader => woven.push(self.form(symbol, Form::Empty)),
                _ if place == leader => woven.push(self.form(symbol, form)),
                _ if form == Form::Tight => woven.push(symbol),
                _ if self.is_nullable(symbol) => woven.push(self.form(symbol, Form::AfterGap)),
                _ => woven.extend([self.gap, self.form(symbol, form)]),
            }
        }
        woven
    }
}
