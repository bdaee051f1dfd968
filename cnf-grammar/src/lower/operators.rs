//! The grammar whose only trees are those that the precedences ask for, with the same language.
//!
//! An alternative that begins or ends with its own rule is an *operator*, and that use an *operand*.
//! So is one of a rule or a group that is a whole alternative; that is copied along.
//! Operands are copies of the rule with fewer operators: an operator may stand next to a neighbour
//! only if it binds at least as tightly, on each side on which it has an operand. A prefix has none on
//! its left, so any can come after `a +`; but one that is looser than `+` cannot come before `+ c`,
//! even deep in the left operand. So `a + x => b + c` has just the tree that a Pratt parser gives.

use super::{Filter, Lowered, Mark};
use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Interner, sort_unique};

/// For the left and the right side: the least rank of an operator that has an operand there.
type Bounds = [u64; 2];

/// The productions and symbols of all copies.
pub(super) const MAX_SIZE: usize = 200_000;

/// One way to write the rule: an alternative, or one of the rule or group that an alternative is.
struct Form<'a> {
    right: &'a [Symbol],
    mark: Mark,
    /// That rule or group.
    wrapper: Option<Nonterminal>,
    /// The alternative of the rule itself, by its production.
    alternative: usize,
    rank: u64,
    /// For each side, whether it has an operand there.
    is_open: [bool; 2],
}

/// The grammar, unless no rule has an operator with a level; and the rules whose trees it may get
/// wrong, as their copies would be too large. Nothing is skipped inside the `opaque` rules.
pub(super) fn ranked(
    lowered: &Lowered,
    filters: &[Filter],
    opaque: &[Nonterminal],
) -> (Option<Lowered>, Vec<Nonterminal>) {
    let grammar = &lowered.grammar;
    let marked =
        grammar.productions.iter().zip(&lowered.marks).filter(|(_, mark)| mark.level.is_some());
    let mut marked = marked.map(|(production, _)| production.left).collect_vec();
    sort_unique(&mut marked);
    if marked.is_empty() {
        return (None, Vec::new());
    }
    let subjects = filters.iter().map(|filter| filter.subject).collect_vec();
    let (is_plain, is_filtered) = (has_own_spans(grammar), grammar.flags(&subjects));
    let (by_left, is_whole) =
        (grammar.by_left(), grammar.flags(&[&subjects, opaque, &marked].concat()));

    let (mut ranked, mut too_large) = (lowered.clone(), Vec::new());
    ranked.grammar.productions.clear();
    ranked.marks.clear();
    let mut is_ranked = vec![false; by_left.len()];
    for rule in marked.into_iter().filter(|one| is_plain[one.index()] && !is_filtered[one.index()])
    {
        let forms = forms(lowered, rule, &by_left, &is_whole);
        if !forms.iter().any(|one| one.rank != Mark::TIGHTEST && one.is_open != [false; 2]) {
            continue;
        }
        let before = ranked.marks.len();
        is_ranked[rule.index()] = add_copies(&mut ranked, (lowered, rule), &forms).is_some();
        if !is_ranked[rule.index()] {
            ranked.grammar.productions.truncate(before);
            ranked.marks.truncate(before);
            // For plain infixes the order of the levels gives the same tree.
            let is_plain =
                |one: &Form<'_>| one.is_open[0] == one.is_open[1] && one.wrapper.is_none();
            too_large.extend((!forms.iter().all(is_plain)).then_some(rule));
        }
    }
    for (production, &mark) in grammar.productions.iter().zip(&lowered.marks) {
        if !is_ranked[production.left.index()] {
            ranked.push(production.left, production.right.clone(), mark);
        }
    }
    (is_ranked.contains(&true).then_some(ranked), too_large)
}

/// It does not look into a nonterminal that `is_whole`.
fn forms<'a>(
    lowered: &'a Lowered,
    rule: Nonterminal,
    by_left: &[Vec<usize>],
    is_whole: &[bool],
) -> Vec<Form<'a>> {
    let (productions, mut forms) = (&lowered.grammar.productions, Vec::new());
    for &alternative in &by_left[rule.index()] {
        let rank = lowered.marks[alternative].rank();
        let form = |index: usize, wrapper| {
            let right = &productions[index].right[..];
            let is_open = [right.first(), right.last()]
                .map(|end| right.len() > 1 && end == Some(&Symbol::Nonterminal(rule)));
            Form { right, mark: lowered.marks[index], wrapper, alternative, rank, is_open }
        };
        let inner: Vec<_> = match productions[alternative].right[..] {
            [Symbol::Nonterminal(only)] if !is_whole[only.index()] => {
                by_left[only.index()].iter().map(|&index| form(index, Some(only))).collect_vec()
            }
            _ => Vec::new(),
        };
        match inner.iter().any(|one| one.is_open != [false; 2]) {
            true => forms.extend(inner),
            false => forms.push(form(alternative, None)),
        }
    }
    forms
}

/// For each nonterminal, whether it is never empty, and never lies below itself over one span. Only
/// then are copies of it chosen among as it would be itself.
fn has_own_spans(grammar: &Grammar) -> Vec<bool> {
    let nullable = grammar.flags(&grammar.nullable());
    let cyclic = grammar.lies_below_itself().into_iter();
    cyclic.zip(nullable).map(|(is_cyclic, is_nullable)| !is_cyclic && !is_nullable).collect_vec()
}

/// `None` if they grow past the limit.
fn add_copies(
    ranked: &mut Lowered,
    (lowered, rule): (&Lowered, Nonterminal),
    forms: &[Form<'_>],
) -> Option<()> {
    let copy_of = |ranked: &mut Lowered, one: Nonterminal| {
        let variable = &lowered.grammar.variables[one.index()];
        ranked.grammar.add(&variable.name, variable.origin, Some(variable.owner))
    };
    // A production of the earlier copies counts as an infix.
    let mut size = 4 * ranked.marks.len();
    let (mut copies, mut symbols) = (Interner::default(), vec![rule]);
    let mut next = copies.number(widest(forms, [0, 0])) as usize;
    while let Some(&bounds) = copies.keys.get(next) {
        let fits =
            |one: &&Form<'_>| (0..2).all(|side| !one.is_open[side] || one.rank >= bounds[side]);
        let allowed = forms.iter().filter(fits).collect_vec();
        for alternative in allowed.chunk_by(|one, other| one.alternative == other.alternative) {
            let (own, mut left) = (lowered.marks[alternative[0].alternative], symbols[next]);
            if let Some(wrapper) = alternative[0].wrapper {
                left = copy_of(ranked, wrapper);
                ranked.push(symbols[next], vec![Symbol::Nonterminal(left)], own);
            }
            for one in alternative {
                let mut right = one.right.to_vec();
                for side in (0..2).filter(|&side| one.is_open[side]) {
                    // The operand on the side that it associates to may be of its own level.
                    let (is_own_side, mut inner) = ((side == 1) == own.shortest_first, bounds);
                    inner[1 - side] = one.rank.saturating_add(u64::from(!is_own_side));
                    let copy = copies.number(widest(forms, inner)) as usize;
                    if copy == symbols.len() {
                        symbols.push(copy_of(ranked, rule));
                    }
                    right[side * (one.right.len() - 1)] = Symbol::Nonterminal(symbols[copy]);
                }
                size += 1 + right.len() + forms.len() / 64;
                (size <= MAX_SIZE).then_some(())?;
                ranked.push(left, right, one.mark);
            }
        }
        next += 1;
    }
    Some(())
}

/// The highest bounds that allow the same trees, so that equal copies are one.
fn widest(forms: &[Form<'_>], bounds: Bounds) -> Bounds {
    let least = |bound: u64, test: &dyn Fn([bool; 2]) -> bool| {
        let ranks =
            forms.iter().filter(|one| one.rank >= bound && test(one.is_open)).map(|one| one.rank);
        ranks.min().unwrap_or(Mark::TIGHTEST)
    };
    // An infix has to meet both bounds, so the lower one matters only to what is open on its side alone.
    let higher = least(bounds[0].max(bounds[1]), &|is_open| is_open != [false; 2]);
    [0, 1]
        .map(|side| least(bounds[side], &|is_open| is_open[side] && !is_open[1 - side]).min(higher))
}
