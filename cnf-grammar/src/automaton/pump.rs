//! Looks for an input that makes the states grow without end.
//!
//! The search for states goes breadth first, and may run out of budget long before it meets such an input. This
//! module goes straight down, as the pumping lemma does: it takes each way in which a goal comes to contain
//! itself, as `S` does in `if c S`, and reads that cycle many times over.

use super::explore::{Attempt, repeats};
use super::form::NormalForm;
use crate::util::collections::{CollectVec, Interner, sort_by_key};
use crate::util::shortest::{NO_STRING, Shortest};
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;
use cnf_runtime::__builder::{Budget, Continuation, Determinizer, StackAction, StackSymbol, Stop};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most goals whose cycles are tried.
const MAX_HUBS: usize = 12;
/// The most items in one turn of a cycle, or in the text that leads to the cycle.
const MAX_LENGTH: usize = 400;
const MAX_STEPS: u64 = 20_000_000;
const MAX_BYTES: usize = 256 << 20;

/// Each trial says where to push, how many turns to read, and how often one frame may then be on a
/// path. The first trial is a quick look, and the others tell growth from a long look-ahead.
const TRIALS: [(Attempt, usize, usize); 3] = [
    (Attempt::EverywhereWithTuples, 8, 3),
    (Attempt::BracketsWithTuples, 72, 32),
    (Attempt::EverywhereWithTuples, 72, 32),
];

/// Classes of input.
type Text = Vec<u32>;

/// What stands before and after a symbol.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Context {
    before: Text,
    after: Text,
}

/// The text that was read many times over, and the continuation that grew from it.
pub(super) struct Growth {
    pub turn: Text,
    /// The goal that comes to contain itself.
    pub hub: u32,
    pub determinizer: Determinizer,
    pub grown: Continuation,
}

impl Context {
    fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }

    fn around(&self, inner: &Self) -> Self {
        let before = [&self.before[..], &inner.before].concat();
        Self { before, after: [&inner.after[..], &self.after].concat() }
    }
}

/// `ranks` says how fit each class is for an example, the lowest best. A class that no input has is `None`.
pub(super) fn find(
    form: &NormalForm,
    nests: &[bool],
    tables: &LeftCornerTables<'_>,
    ranks: &[Option<u8>],
) -> Option<Growth> {
    let texts = shortest_texts(form, ranks);
    let mut down = vec![Vec::new(); texts.len()];
    let mut up = vec![Vec::new(); texts.len()];
    for (parent, pairs) in form.pairs.iter().enumerate() {
        for [left, right] in pairs.iter().map(|pair| pair.map(|child| child as usize)) {
            let (Some(first), Some(second)) = (&texts[left], &texts[right]) else { continue };
            for (child, before, after) in [(left, &[][..], &second[..]), (right, first, &[])] {
                let context = Context { before: before.to_vec(), after: after.to_vec() };
                up[child].push((parent, context.clone()));
                down[parent].push((child, context));
            }
        }
    }
    let from_start = shortest_contexts(&down, 0, Context::around);
    let mut cycles = Interner::default();
    let hubs = (0..nests.len()).filter(|&hub| nests[hub] && from_start[hub].is_some());
    for hub in hubs.take(MAX_HUBS) {
        let from_hub = shortest_contexts(&down, hub, Context::around);
        let to_hub = shortest_contexts(&up, hub, |inner, outer| outer.around(inner));
        for (outer, edges) in from_hub.iter().zip(&down) {
            for (child, edge) in edges {
                if let (Some(outer), Some(inner)) = (outer, &to_hub[*child]) {
                    cycles.number((hub, outer.around(edge).around(inner)));
                }
            }
        }
    }
    let mut cycles = cycles.keys;
    sort_by_key(&mut cycles, |(_, cycle)| cycle.len());

    let mut determinizer = Determinizer::new(tables, Budget::new(MAX_BYTES, MAX_STEPS)).ok()?;
    'cycles: for (hub, cycle) in cycles.into_iter().filter(|(_, cycle)| !cycle.before.is_empty()) {
        let (Some(outer), Some(core)) = (&from_start[hub], &texts[hub]) else { continue };
        let mut grown = Continuation::NOTHING;
        for (attempt, turns, allowed) in TRIALS {
            let (opening, closing) = (cycle.before.repeat(turns), cycle.after.repeat(turns));
            let text = [&outer.before[..], &opening, core, &closing].concat();
            match read(&mut determinizer, tables, attempt, &text, allowed).ok()? {
                Some(found) => grown = found,
                None => continue 'cycles,
            }
        }
        // The hub may lie in the middle of what the author wrote.
        let same = outer.before.iter().rev().zip(cycle.before.iter().rev());
        let same = same.take_while(|(one, other)| one == other).count();
        let mut turn = cycle.before;
        turn.rotate_right(same);
        return Some(Growth { turn, hub: hub as u32, determinizer, grown });
    }
    None
}

/// Reads `text`, and gives the first continuation with one frame on a path more often than `allowed`.
fn read(
    determinizer: &mut Determinizer,
    tables: &LeftCornerTables<'_>,
    attempt: Attempt,
    text: &[u32],
    allowed: usize,
) -> Result<Option<Continuation>, Stop> {
    let mut state = determinizer.start(tables)?;
    let mut stack = Vec::<StackSymbol>::new();
    for &class in text {
        let mut next = determinizer.read(tables, state, class as usize)?.0;
        let mut parts = loop {
            state = determinizer.goal_form(next)?;
            match determinizer.settle(state, !stack.is_empty(), attempt.pushing())? {
                StackAction::Pop => {
                    next = determinizer.uncover(state, stack.pop().expect("a covered stack"))?.0
                }
                StackAction::Scan => break Vec::new(),
                StackAction::Push(symbol, above) => {
                    stack.push(symbol);
                    state = above;
                    break determinizer.entries(symbol).collect_vec();
                }
            }
        };
        parts.push(state);
        for part in parts {
            if determinizer.depth(part) > allowed && repeats(determinizer, part) > allowed {
                return Ok(Some(part));
            }
        }
    }
    Ok(None)
}

/// For each symbol, a shortest text that it derives, unless that text is too long.
fn shortest_texts(form: &NormalForm, ranks: &[Option<u8>]) -> Vec<Option<Text>> {
    let mut texts = Vec::new();
    let mut productions = Vec::new();
    for (symbol, (pairs, classes)) in form.pairs.iter().zip(&form.classes).enumerate() {
        let ranked = classes.iter().filter_map(|&class| Some((ranks[class as usize]?, class)));
        texts.push(ranked.min().map(|(_, class)| vec![class]));
        productions.extend(pairs.iter().map(|pair| (symbol as u32, pair.to_vec())));
    }
    let lengths = texts.iter().map(|text| text.as_ref().map_or(NO_STRING, Vec::len)).collect_vec();
    // In the normal form, the bound on the length also bounds the depth of a derivation, and so the work.
    let shortest = Shortest::find(&productions, lengths, MAX_LENGTH, usize::MAX)
        .expect("the work has no limit");
    let mut longer = (0..texts.len())
        .filter(|&symbol| (2..NO_STRING).contains(&shortest.lengths[symbol]))
        .collect_vec();
    sort_by_key(&mut longer, |&symbol| shortest.lengths[symbol]);
    for symbol in longer {
        // The least of the shortest texts, so that the order of the productions does not change an example.
        let pairs = form.pairs[symbol]
            .iter()
            .filter(|pair| shortest.length(*pair) == shortest.lengths[symbol]);
        let text = |pair: &[u32; 2]| {
            pair.map(|child| texts[child as usize].as_deref().expect("shorter texts come first"))
                .concat()
        };
        texts[symbol] = pairs.map(text).min();
    }
    texts
}

/// For each symbol, the shortest context on a path of `edges` from `source`.
fn shortest_contexts(
    edges: &[Vec<(usize, Context)>],
    source: usize,
    extend: impl Fn(&Context, &Context) -> Context,
) -> Vec<Option<Context>> {
    let mut contexts = vec![None; edges.len()];
    contexts[source] = Some(Context::default());
    let mut queue = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((length, symbol))) = queue.pop() {
        let Some(own) = contexts[symbol].clone().filter(|own| own.len() == length) else {
            continue;
        };
        for (next, edge) in &edges[symbol] {
            let length = length + edge.len();
            if length < contexts[*next].as_ref().map_or(MAX_LENGTH, Context::len) {
                contexts[*next] = Some(extend(&own, edge));
                queue.push(Reverse((length, *next)));
            }
        }
    }
    contexts
}
