//! Rewrites a grammar so that its only trees are the trees that the levels ask for. The language
//! stays the same.
//!
//! An alternative that begins or ends with its own rule is an *operator*, and that use an
//! *operand*. An alternative that is just one rule or group has the operators of that rule or
//! group, which is copied along. Operands are copies of the rule with fewer operators: an operator
//! may stand next to a neighbour only if it binds at least as tightly, on each side on which it has
//! an operand. A prefix has none on its left, so any prefix can come after `a +`; but a prefix that
//! is looser than `+` cannot come before `+ c`, even deep in the left operand. So `a + x => b + c`
//! has just the tree that a Pratt parser gives.

use crate::lower::{Annotated, Filter, Mark, Rule};
use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Interner, sort_unique};
use cnf_syntax::diagnostic::Diagnostic;

/// For the left and the right side: the least rank of an operator that has an operand there.
type Bounds = [u64; 2];

/// The most productions and symbols that all copies may have together.
const MAX_SIZE: usize = 200_000;

/// One way to write the rule: one of its alternatives, or an alternative of the wrapper.
struct Form<'a> {
    right: &'a [Symbol],
    mark: Mark,
    /// The rule or group that is the whole of the rule's alternative, if the form is inside one.
    wrapper: Option<Nonterminal>,
    /// The alternative of the rule itself, by its production.
    alternative: usize,
    rank: u64,
    /// For each side, whether the form has an operand there.
    is_open: [bool; 2],
}

/// The rewritten grammar, unless no rule has an operator with a level; and the rules whose trees may be
/// wrong, because their copies would be too large. Nothing is skipped inside the `opaque` rules.
pub(crate) fn ranked(
    annotated: &Annotated,
    filters: &[Filter],
    opaque: &[Nonterminal],
) -> (Option<Annotated>, Vec<Nonterminal>) {
    let grammar = &annotated.grammar;
    let marked =
        grammar.productions.iter().zip(&annotated.marks).filter(|(_, mark)| mark.level.is_some());
    let mut marked = marked.map(|(production, _)| production.left).collect_vec();
    sort_unique(&mut marked);
    if marked.is_empty() {
        return (None, Vec::new());
    }
    let subjects = filters.iter().map(|filter| filter.subject).collect_vec();
    let is_plain = has_own_spans(grammar);
    let is_filtered = grammar.flags(&subjects);
    let by_left = grammar.by_left();
    let is_whole = grammar.flags(&[&subjects, opaque, &marked].concat());

    let mut ranked = annotated.clone();
    let mut too_large = Vec::new();
    ranked.grammar.productions.clear();
    ranked.marks.clear();
    let mut is_ranked = vec![false; by_left.len()];
    for rule in marked.into_iter().filter(|one| is_plain[one.index()] && !is_filtered[one.index()])
    {
        let forms = forms(annotated, rule, &by_left, &is_whole);
        if !forms.iter().any(|one| one.rank != Mark::TIGHTEST && one.is_open != [false; 2]) {
            continue;
        }
        let before = ranked.marks.len();
        is_ranked[rule.index()] = add_copies(&mut ranked, annotated, rule, &forms).is_some();
        if !is_ranked[rule.index()] {
            ranked.grammar.productions.truncate(before);
            ranked.marks.truncate(before);
            // For plain infixes the order of the levels gives the same tree.
            let is_plain =
                |one: &Form<'_>| one.is_open[0] == one.is_open[1] && one.wrapper.is_none();
            too_large.extend((!forms.iter().all(is_plain)).then_some(rule));
        }
    }
    for (production, &mark) in grammar.productions.iter().zip(&annotated.marks) {
        if !is_ranked[production.left.index()] {
            ranked.push(production.left, production.right.clone(), mark);
        }
    }
    (is_ranked.contains(&true).then_some(ranked), too_large)
}

/// The warning for a rule whose copies would be too large.
pub(crate) fn too_many_levels(rule: &Rule) -> Diagnostic {
    let message = format!(
        "the levels of `{}` pass the limit of {MAX_SIZE} symbols, so its trees follow only their order",
        rule.name
    );
    Diagnostic::warning(rule.span, message).help("use fewer levels in one rule")
}

/// The ways to write `rule`. A nonterminal that `is_whole` is not looked into.
fn forms<'a>(
    annotated: &'a Annotated,
    rule: Nonterminal,
    by_left: &[Vec<usize>],
    is_whole: &[bool],
) -> Vec<Form<'a>> {
    let productions = &annotated.grammar.productions;
    let mut forms = Vec::new();
    for &alternative in &by_left[rule.index()] {
        let rank = annotated.marks[alternative].rank();
        let form = |index: usize, wrapper| {
            let right = &productions[index].right[..];
            let is_open = [right.first(), right.last()]
                .map(|end| right.len() > 1 && end == Some(&Symbol::Nonterminal(rule)));
            Form { right, mark: annotated.marks[index], wrapper, alternative, rank, is_open }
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
/// then does a parser choose among the nonterminal's copies as it would within the original.
fn has_own_spans(grammar: &Grammar) -> Vec<bool> {
    let nullable = grammar.flags(&grammar.nullable());
    let cyclic = grammar.lies_below_itself().into_iter();
    cyclic.zip(nullable).map(|(is_cyclic, is_nullable)| !is_cyclic && !is_nullable).collect_vec()
}

/// Adds the copies of `rule` to `ranked`. `None` if the copies grow past the limit.
fn add_copies(
    ranked: &mut Annotated,
    annotated: &Annotated,
    rule: Nonterminal,
    forms: &[Form<'_>],
) -> Option<()> {
    let copy_of = |ranked: &mut Annotated, one: Nonterminal| {
        let variable = &annotated.grammar.variables[one.index()];
        ranked.grammar.add(&variable.name, variable.origin, Some(variable.owner))
    };
    // A production of the earlier copies counts as an infix.
    let mut size = 4 * ranked.marks.len();
    let mut copies = Interner::default();
    let mut symbols = vec![rule];
    let mut next = copies.number(widest(forms, [0, 0])) as usize;
    while let Some(&bounds) = copies.keys.get(next) {
        let fits =
            |one: &&Form<'_>| (0..2).all(|side| !one.is_open[side] || one.rank >= bounds[side]);
        let allowed = forms.iter().filter(fits).collect_vec();
        for alternative in allowed.chunk_by(|one, other| one.alternative == other.alternative) {
            let own = annotated.marks[alternative[0].alternative];
            let mut left = symbols[next];
            if let Some(wrapper) = alternative[0].wrapper {
                left = copy_of(ranked, wrapper);
                ranked.push(symbols[next], vec![Symbol::Nonterminal(left)], own);
            }
            for one in alternative {
                let mut right = one.right.to_vec();
                for side in (0..2).filter(|&side| one.is_open[side]) {
                    // The operand on the side that the operator associates to may be of the
                    // operator's own level.
                    let is_own_side = (side == 1) == own.shortest_first;
                    let mut inner = bounds;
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

/// The highest bounds that allow the same trees as `bounds`, so that equal copies are made once.
fn widest(forms: &[Form<'_>], bounds: Bounds) -> Bounds {
    let least = |bound: u64, test: &dyn Fn([bool; 2]) -> bool| {
        let ranks =
            forms.iter().filter(|one| one.rank >= bound && test(one.is_open)).map(|one| one.rank);
        ranks.min().unwrap_or(Mark::TIGHTEST)
    };
    // An infix has to meet both bounds, so the lower bound matters only to forms that are open on
    // its side alone.
    let higher = least(bounds[0].max(bounds[1]), &|is_open| is_open != [false; 2]);
    [0, 1]
        .map(|side| least(bounds[side], &|is_open| is_open[side] && !is_open[1 - side]).min(higher))
}
