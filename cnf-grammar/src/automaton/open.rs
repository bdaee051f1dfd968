//! Explains why an automaton does not close, and what would help.

use super::bounds::Bounds;
use super::explore::{Failure, Search, longest_path};
use super::form::NormalForm;
use super::{pump, search};
use crate::model::{Grammar, InputKind, Nonterminal};
use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, Set, sort, sort_by_key, sort_unique};
use crate::util::graph;
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;
use cnf_runtime::__builder::{Continuation, Determinizer, Frame, Visible};

/// The budgets that are tried, each raised to twice the user's budget if that is more. A larger
/// budget is advised only if the automaton was seen to close with it.
const PROBE_BUDGETS: [u32; 2] = [3_000, 12_000];

/// The most rules that a message names.
const MAX_BLAMED: usize = 3;

/// With fewer states than this, a budget is used up by the size of the states, and not by their
/// number.
const MANY_STATES: usize = 1_000;

/// The most items in an example input.
const MAX_EXAMPLE: usize = 60;

/// Why an automaton does not close.
pub struct Openness {
    /// The cause, in words that name the rules at fault.
    pub cause: String,
    /// What would make the automaton close.
    pub remedy: Remedy,
}

/// What would make an automaton close.
pub enum Remedy {
    /// The automaton was seen to close with this budget.
    Budget(u32),
    /// Only a change to the rules would help. The text says which.
    Grammar(&'static str),
}

pub(super) fn explain(
    cnf: &Cnf,
    form: &NormalForm,
    nests: &[bool],
    tables: &LeftCornerTables<'_>,
    grammar: &Grammar,
    budget: u32,
) -> Openness {
    let blame = Blame { form, nests, grammar };
    let samples = samples(cnf);
    let ranks = samples.iter().map(|sample| sample.as_ref().map(|&(rank, _)| rank)).collect_vec();
    if let Some(growth) = pump::find(form, nests, tables, &ranks) {
        let items = growth.turn.iter().filter_map(|&class| samples[class as usize].as_ref());
        let items = items.map(|(_, item)| item.as_str()).collect_vec();
        let example = match cnf.vocabulary.kind {
            _ if items.len() > MAX_EXAMPLE => None,
            InputKind::Chars | InputKind::Bytes => Some(items.concat()),
            InputKind::Words | InputKind::Tokens => Some(items.join(" ")),
        };
        return blame.growth(&growth.determinizer, growth.grown, Some(growth.hub), example);
    }

    let attempts = |budget| search::attempts(tables, nests, Bounds::of(budget, cnf));
    let mut searches = Vec::new();
    // A low budget shows which attempt needs least. Under a high budget, an earlier attempt would
    // close first.
    let mut probes = PROBE_BUDGETS.map(|probe| probe.max(budget.saturating_mul(2))).to_vec();
    probes.dedup();
    for probe in probes {
        searches.clear();
        searches = attempts(probe);
        if let Some(closed) = searches.pop_if(|last| last.is_closed()) {
            searches.clear();
            // Which attempts are made depends on the budget too.
            let least = closed.used.least_budget();
            let is_enough = attempts(least).last().is_some_and(Search::is_closed);
            return Openness {
                cause: format!("its budget of {budget} runs out in {}", blame.size(&closed)),
                remedy: Remedy::Budget(if is_enough { least } else { probe }),
            };
        }
    }
    let large = searches.iter().find(|search| matches!(search.failure, Some(Failure::TooLarge)));
    let cause = match (large, searches.last()) {
        (Some(search), _) if search.states.len() < MANY_STATES => {
            format!("its states are too large, above all for {}", blame.size(search))
        }
        (Some(search), _) => {
            let states = rounded_down(search.states.len());
            format!("it has over {states} states, most of them for {}", blame.size(search))
        }
        (_, Some(Search { failure: Some(Failure::Grows(grown)), determinizer, .. })) => {
            return blame.growth(determinizer, *grown, None, None);
        }
        _ => "the grammar is too large".to_owned(),
    };
    let advice = "simplify those rules: counted repeats and alternatives that overlap cost most";
    Openness { cause, remedy: Remedy::Grammar(advice) }
}

/// For each class that an input can have: the item that makes the best example, after its rank. The
/// lowest rank is best.
fn samples(cnf: &Cnf) -> Vec<Option<(u8, String)>> {
    let vocabulary = &cnf.vocabulary;
    let mut samples = vec![None; cnf.lexical.len()];
    let starts = cnf.ranges.iter().map(|&(start, _)| start);
    let values = (0x20..0x7F).chain(starts).filter(|&value| value <= vocabulary.last_value());
    for value in values {
        let item = vocabulary.item(value).unwrap_or_else(|| "_".to_owned());
        let rank = match item.chars().next() {
            Some('a'..='z') => 0,
            Some('!'..='~') => 1,
            _ => 2,
        };
        let item = if rank == 2 { item.escape_debug().to_string() } else { item };
        let best: &mut Option<(u8, String)> = &mut samples[cnf.class(value) as usize];
        if best.as_ref().is_none_or(|&(best, _)| rank < best) {
            *best = Some((rank, item));
        }
    }
    samples
}

/// `count`, rounded down to one significant figure.
fn rounded_down(count: usize) -> usize {
    let unit = 10usize.pow(count.max(1).ilog10());
    count / unit * unit
}

/// Traces a failed search back to the author's rules.
struct Blame<'a> {
    form: &'a NormalForm,
    nests: &'a [bool],
    grammar: &'a Grammar,
}

impl Blame<'_> {
    /// Blames the rules whose frames pile up in `grown`. `hub` is the goal that comes to contain
    /// itself, and `example` is the input that was repeated, if they are known.
    fn growth(
        &self,
        determinizer: &Determinizer,
        grown: Continuation,
        hub: Option<u32>,
        example: Option<String>,
    ) -> Openness {
        let (path, _) = longest_path(determinizer, grown);
        let most = path.chunk_by(Frame::eq).map(<[Frame]>::len).max().unwrap_or(0);
        let piled = path.chunk_by(Frame::eq).filter(|same| 2 * same.len() > most);
        // The goal that piles up may be a mere part of the nesting rule, such as the `W` of
        // `S -> W S W`.
        let nesting = self.nesting_rules();
        let piled = piled.map(|same| determinizer.goal(same[0]));
        let mut goals = piled
            .filter(|&goal| nesting.contains(&self.form.owners[goal as usize].rule))
            .collect_vec();
        if goals.is_empty() {
            goals.extend(hub.map_or_else(|| self.cuts().collect_vec(), |hub| vec![hub]));
        }
        let rules = self.rule_names(goals.into_iter());
        let example = example.map(|text| format!(", as after `{text}` many times over"));
        Openness {
            cause: format!(
                "the input leaves open how deeply it is nested in {rules}{}",
                example.unwrap_or_default()
            ),
            remedy: Remedy::Grammar("remove the ambiguity there, or mark where each level ends"),
        }
    }

    /// The goals under which the automaton pushes.
    fn cuts(&self) -> impl Iterator<Item = u32> {
        (0..).zip(self.nests).filter_map(|(symbol, &nests)| nests.then_some(symbol))
    }

    /// The rules that have a part on a cycle that nests.
    fn nesting_rules(&self) -> Set<Nonterminal> {
        let children = self.form.pairs.iter().map(|pairs| pairs.concat()).collect_vec();
        let components = graph::component_numbers(&graph::components(&children));
        let nesting: Set<_> = self.cuts().map(|cut| components[cut as usize]).collect();
        let parts = self.form.owners.iter().zip(&components);
        parts
            .filter(|(_, component)| nesting.contains(component))
            .map(|(owner, _)| owner.rule)
            .collect()
    }

    /// Names the rules that make `search` large, judging by the goals of the states that were found
    /// last, and by what follows those goals.
    fn size(&self, search: &Search) -> String {
        let determinizer = &search.determinizer;
        let last = search.states.iter().skip(search.states.len() / 2);
        let mut goals = last.flat_map(|&state| determinizer.members(state)).collect_vec();
        sort_unique(&mut goals);
        let following = goals.iter().filter_map(|&(_, next)| determinizer.members(next).last());
        self.rule_names(
            goals.iter().copied().chain(following).map(|(frame, _)| determinizer.goal(frame)),
        )
    }

    /// The names of the author's rules that most of `symbols` came from, as a phrase for a message.
    fn rule_names(&self, symbols: impl Iterator<Item = u32>) -> String {
        let (shared, own): (Vec<_>, Vec<_>) = symbols
            .map(|symbol| self.form.owners[symbol as usize])
            .partition(|owner| owner.is_shared);
        let owners = if own.is_empty() { shared } else { own };
        let mut owners = owners.into_iter().map(|owner| owner.rule).collect_vec();
        sort(&mut owners);
        let mut groups = owners.chunk_by(Nonterminal::eq).collect_vec();
        sort_by_key(&mut groups, |group| std::cmp::Reverse(group.len()));
        let most = groups.first().map_or(0, |group| group.len());
        let blamed = groups.iter().take(MAX_BLAMED).filter(|group| 4 * group.len() >= most);
        let names =
            blamed.map(|group| format!("`{}`", Visible(self.grammar.name(group[0])))).collect_vec();
        match names.split_last() {
            Some((last, [])) => last.clone(),
            Some((last, others)) => format!("{} and {last}", others.join(", ")),
            None => format!("`{}`", Visible(self.grammar.name(self.form.owners[0].rule))),
        }
    }
}
