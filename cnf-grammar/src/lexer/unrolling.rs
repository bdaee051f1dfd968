//! Runs the program of each ordered token on all inputs at once, and makes the states its productions.
//!
//! This is a subset construction whose subsets are ordered. A list of threads is a state, and
//! becomes a nonterminal that derives the texts that lead there. A token that nests has endlessly
//! many states. So the search stops, and leaves the texts that go further to the runtime.

use crate::lower::program::{END_SET, Entry, FIRST_TERMINAL_SET, Program};
use crate::lower::{Annotated, Mark};
use crate::model::values::Values;
use crate::model::{InputKind, Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Interner, sort_unique};
use cnf_runtime::__builder::Threads;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::lexer::Program as ProgramView;
use cnf_runtime::__builder::tables::lexer::{END_OF_TEXT, Op, ProgramParts};
use cnf_syntax::diagnostic::Diagnostic;
use std::sync::Arc;

/// The states that are explored, for a token that nests and for one that does not.
const NESTED_STATES: usize = 96;
const FLAT_STATES: usize = 1_024;
/// The instructions that are followed for one token.
const WORK: u64 = 1_000_000;

/// What the productions of the ordered tokens leave out.
#[derive(Default)]
pub(super) struct Unrolled {
    /// The texts that are an alternative of a token only at the end of the input.
    pub last: Vec<((Nonterminal, u32), Symbol)>,
    /// The texts after which a token goes on beyond its productions.
    pub deep: Vec<(Nonterminal, Symbol)>,
    /// The runtime's program, still without its tokens and their ranks.
    pub program: ProgramParts,
}

/// Replaces the productions of those `tokens` that `program` has.
pub(super) fn unroll(
    annotated: &mut Annotated,
    program: &Program,
    tokens: &[Nonterminal],
) -> Result<Unrolled, Diagnostic> {
    let is_token = annotated.grammar.flags(tokens);
    let entries = program.tokens.iter().filter(|entry| is_token[entry.rule.index()]).collect_vec();
    if entries.is_empty() {
        return Ok(Unrolled::default());
    }
    let is_ordered = annotated.grammar.flags(&entries.iter().map(|entry| entry.rule).collect_vec());
    let mut lefts = annotated.grammar.productions.iter().map(|one| is_ordered[one.left.index()]);
    annotated.marks.retain(|_| lefts.next() == Some(false));
    annotated.grammar.productions.retain(|one| !is_ordered[one.left.index()]);

    let vocabulary = &annotated.grammar.vocabulary;
    let mut sets = vec![Vec::new(); FIRST_TERMINAL_SET + vocabulary.terminals.len()];
    sets[END_SET].push(END_OF_TEXT);
    for set in read_sets(&program.code).into_iter().filter(|&set| set >= FIRST_TERMINAL_SET) {
        let (_, values) = &vocabulary.terminals[set - FIRST_TERMINAL_SET];
        sets[set] = values.bounds();
    }
    let is_text = vocabulary.kind == InputKind::Chars;
    let parts =
        ProgramParts { code: program.code.clone(), sets, is_text, ..ProgramParts::default() };
    let mut unrolled = Unrolled { program: parts, ..Unrolled::default() };
    let classes = classes(&unrolled.program.sets, vocabulary.last_value());
    let mut deep_entries = Vec::new();
    for entry in entries {
        let known = unrolled.deep.len();
        unrolled.program.entries = vec![entry.place];
        unrolled.token(annotated, program, entry, &classes).ok_or_else(|| {
            let rule = annotated.rule(entry.rule);
            let message =
                format!("the token `{}` begins in more ways than the limit allows", rule.name);
            Diagnostic::error(rule.span, message)
        })?;
        deep_entries.extend((unrolled.deep.len() > known).then_some(entry.place));
    }
    unrolled.program.entries = deep_entries;
    Ok(unrolled)
}

/// The sets that `code` reads.
fn read_sets(code: &[u32]) -> Vec<usize> {
    let mut sets = Vec::new();
    let mut rule = 0;
    while let Some(&length) = code.get(rule) {
        for &word in &code[rule + 1..rule + length as usize] {
            if let (Op::Read, set) = Op::of(word) {
                sets.push(set);
            }
        }
        rule += length as usize;
    }
    sort_unique(&mut sets);
    sets
}

/// The values up to `last` that no set tells apart.
fn classes(sets: &[Vec<u32>], last: u32) -> Vec<Vec<(u32, u32)>> {
    let mut bounds = sets
        .iter()
        .flatten()
        .copied()
        .filter(|&bound| bound <= last)
        .chain([0, last + 1])
        .collect_vec();
    sort_unique(&mut bounds);
    let sets = sets.iter().filter(|set| !set.is_empty()).collect_vec();
    let mut known = Interner::default();
    let mut classes = Vec::new();
    for range in bounds.windows(2) {
        let has = |set: &&Vec<u32>| set.partition_point(|&bound| bound <= range[0]) as u32 % 2;
        let class = known.number(sets.iter().map(has).collect_vec()) as usize;
        classes.resize(known.keys.len(), Vec::new());
        classes[class].push((range[0], range[1] - 1));
    }
    classes
}

impl Unrolled {
    /// Gives the token of `entry` its productions. `None` if not even its first state can be explored.
    fn token(
        &mut self,
        annotated: &mut Annotated,
        source: &Program,
        entry: &Entry,
        classes: &[Vec<(u32, u32)>],
    ) -> Option<()> {
        let encoded = self.program.encode();
        let program = ProgramView::decode(&encoded);
        let memory = &mut vec![0; 1 << 18][..];
        let mut threads = Threads::new(&program, memory)?;
        let mut states = Interner::default();
        let mut symbols = Vec::new();
        let mut state = |annotated: &mut Annotated, states: &mut Interner<_>, key| {
            let number = states.number(key) as usize;
            if number == symbols.len() {
                let name = format!("{:.40}_{number}", annotated.rule(entry.rule).name);
                symbols.push(annotated.grammar.add(&name, Origin::Part, Some(entry.rule)));
            }
            symbols[number]
        };
        let first = state(annotated, &mut states, (threads.list(memory).to_vec(), threads.matched));
        annotated.push(first, Vec::new(), Mark::default());
        let limit = if entry.nests { NESTED_STATES } else { FLAT_STATES };
        let mut next = 0;
        while let Some(key) = states.keys.get(next).cloned() {
            let own = Symbol::Nonterminal(state(annotated, &mut states, key.clone()));
            let (list, matched) = key;
            if let Some(&(rule, alternative)) = source.matches.get(matched as usize) {
                annotated.push(rule, vec![own], Mark { alternative, ..Mark::default() });
            }
            let may_explore = list.is_empty() || next < limit && threads.work < WORK;
            let mut read = |value| {
                threads.restore(memory, &list);
                threads.read(&program, memory, value)?;
                Some((threads.list(memory).to_vec(), threads.matched))
            };
            let values = classes.iter().map(|class| class[0].0).chain([END_OF_TEXT]);
            match may_explore.then(|| values.map(&mut read).collect::<Option<Vec<_>>>()).flatten() {
                None if next == 0 => return None,
                None => self.deep.push((entry.rule, own)),
                Some(mut targets) => {
                    let (_, last) = targets.pop()?;
                    self.last.extend(source.matches.get(last as usize).map(|&token| (token, own)));
                    let mut edges: Vec<(_, Vec<_>)> = Vec::new();
                    let live = targets
                        .into_iter()
                        .zip(classes)
                        .filter(|((list, matched), _)| !list.is_empty() || *matched != NONE);
                    for (target, class) in live {
                        let target = state(annotated, &mut states, target);
                        match edges.iter_mut().find(|(known, _)| *known == target) {
                            Some((_, ranges)) => ranges.extend(class),
                            None => edges.push((target, class.clone())),
                        }
                    }
                    for (target, ranges) in edges {
                        let set = Arc::make_mut(&mut annotated.grammar.vocabulary)
                            .add_set(Values::new(ranges));
                        annotated.push(target, vec![own, Symbol::Terminal(set)], Mark::default());
                    }
                }
            }
            next += 1;
        }
        Some(())
    }
}
