//! Chooses the version that counts, where a text prints a rule more than once.
//!
//! A version is preferred if it is surely a rule, is a part of the standard, and names only rules of the text.
//! Among equal versions, the version in the chapter of the start wins. Otherwise the first wins, unless a later
//! chapter collects the rules of its section, as an appendix "Collected ABNF" does.

use super::lines::Section;
use super::{Candidate, guess, is_start};
use crate::collections::{CollectVec, Interner, Map, Set};
use crate::syntax::{Expr, ExprKind};

/// The most versions that a warning names.
const MAX_SHOWN: usize = 5;

/// Each candidate, with the reason if it is left out.
pub(super) fn choose(
    mut candidates: Vec<Candidate>,
    start: Option<&str>,
) -> Vec<(Candidate, Result<(), String>)> {
    let canonical_forms = candidates.iter().map(canonical_form).collect_vec();
    let mut rules = Interner::default();
    let mut versions = Vec::<Vec<usize>>::new();
    let mut rule_of = Vec::new();
    for (index, Candidate { definition, .. }) in candidates.iter().enumerate() {
        // Each `=/` adds to its rule, unless an earlier `=/` added the same alternatives.
        let addition = if definition.extends { &*canonical_forms[index] } else { "" };
        let rule = rules.number((definition.name.to_ascii_lowercase(), addition)) as usize;
        versions.resize(rules.keys.len(), Vec::new());
        versions[rule].push(index);
        rule_of.push(rule);
    }
    let collectors = collectors(&candidates, &rule_of, &versions);
    let best = |own: &[usize], start_chapter: Option<u32>| {
        let standing = |index: usize| {
            let candidate @ Candidate { fault, definition, has_only_defined_names, .. } =
                &candidates[index];
            (
                fault.is_some(),
                definition.is_doubtful,
                is_nonstandard(candidate, start_chapter),
                !has_only_defined_names,
            )
        };
        let first = own.iter().copied().min_by_key(|&index| standing(index)).unwrap_or(own[0]);
        let in_chapter = |chapter| {
            own.iter().copied().find(|&index| {
                Some(candidates[index].section.chapter) == chapter
                    && standing(index) == standing(first)
            })
        };
        in_chapter(start_chapter)
            .or_else(|| in_chapter(collectors.get(&candidates[first].section).copied()))
            .unwrap_or(first)
    };
    let start_chapter = rules
        .keys
        .iter()
        .position(|(name, _)| is_start(start, name))
        .map(|rule| candidates[best(&versions[rule], None)].section.chapter);
    let chosen = versions.iter().map(|own| best(own, start_chapter)).collect_vec();

    let mut decisions = vec![Ok(()); candidates.len()];
    for (own, &chosen) in versions.iter().zip(&chosen) {
        let line = candidates[chosen].line;
        let mut others = Vec::new();
        for &index in own.iter().filter(|&&index| index != chosen) {
            let Candidate { fault, definition, line: other, has_marks, .. } = &candidates[index];
            let is_alike = fault.is_none() && canonical_forms[index] == canonical_forms[chosen];
            decisions[index] = Err(match is_alike {
                true => format!("line {line} has the same"),
                false => format!("the version of line {line} is taken"),
            });
            // A version that is no ABNF, and also looks like an example, needs no warning.
            others.extend(
                (!(is_alike || fault.is_some() && (definition.is_doubtful || !has_marks)))
                    .then_some(other.to_string()),
            );
        }
        if !others.is_empty() {
            let definition = &mut candidates[chosen].definition;
            let noun = if others.len() > 1 { "lines" } else { "line" };
            let more = if others.len() > MAX_SHOWN { ", …" } else { "" };
            others.truncate(MAX_SHOWN);
            let message = format!(
                "`{}` is printed differently on {noun} {}{more}; that of line {line} is taken",
                definition.name,
                others.join(", ")
            );
            definition.remarks.push(guess(definition.span, message));
        }
    }
    leave_out_nonstandard_additions(&mut candidates, &mut decisions, start_chapter);
    // The rules are ordered by their first sure versions.
    let place = |own: &[usize]| {
        own.iter().copied().find(|&index| candidates[index].is_sure()).unwrap_or(own[0])
    };
    let mut order = vec![&[][..]; candidates.len()];
    versions.iter().for_each(|own| order[place(own)] = own);
    let mut all = candidates.into_iter().zip(decisions).map(Some).collect_vec();
    order.into_iter().flatten().filter_map(|&index| all[index].take()).collect_vec()
}

/// Whether `candidate` is in a nonstandard appendix. The chapter of the start never counts as
/// nonstandard, since a user who starts there wants its rules.
fn is_nonstandard(candidate: &Candidate, start_chapter: Option<u32>) -> bool {
    candidate.section.is_nonstandard && Some(candidate.section.chapter) != start_chapter
}

/// Leaves out each `=/` by which a nonstandard appendix adds to a rule of the standard, and warns at that rule.
fn leave_out_nonstandard_additions(
    candidates: &mut [Candidate],
    decisions: &mut [Result<(), String>],
    start_chapter: Option<u32>,
) {
    let mut standard = Map::default();
    let mut additions = Vec::new();
    for (index, candidate) in candidates.iter().enumerate() {
        let name = candidate.definition.name.to_ascii_lowercase();
        match (
            decisions[index].is_ok(),
            candidate.definition.extends,
            is_nonstandard(candidate, start_chapter),
        ) {
            (true, false, false) => standard.insert(name, index),
            (true, true, true) => additions.push((name, index)),
            _ => {}
        }
    }
    for (name, addition) in additions {
        let Some(&base) = standard.get(&name) else { continue };
        decisions[addition] = Err("its appendix is no part of the standard".to_owned());
        let line = candidates[addition].line;
        let definition = &mut candidates[base].definition;
        let message = format!(
            "`{}` is taken without what line {line} adds to it, whose appendix is no part of the standard",
            definition.name
        );
        definition.remarks.push(guess(definition.span, message));
    }
}

/// For a section, the last later chapter that has nearly all its rules again.
fn collectors(
    candidates: &[Candidate],
    rule_of: &[usize],
    versions: &[Vec<usize>],
) -> Map<Section, u32> {
    let is_sure = |index: usize| candidates[index].is_sure();
    let mut sizes = Map::default();
    let mut repeats = Map::default();
    let last_chapters = versions
        .iter()
        .map(|own| {
            own.iter()
                .rfind(|&&index| is_sure(index))
                .map(|&index| candidates[index].section.chapter)
        })
        .collect_vec();
    let mut seen = Set::default();
    for index in (0..candidates.len()).filter(|&index| is_sure(index)) {
        let section = candidates[index].section;
        let rule = rule_of[index];
        if seen.insert((section, rule)) {
            *sizes.get_or(section, |_| 0) += 1;
            if let Some(chapter) = last_chapters[rule].filter(|&chapter| chapter > section.chapter)
            {
                *repeats.get_or((section, chapter), |_| 0) += 1;
            }
        }
    }
    let is_most = |&((section, _), count): &(&(Section, u32), &u32)| 4 * count > 3 * sizes[section];
    repeats.iter().filter(is_most).map(|(&pair, _)| pair).collect()
}

/// A text that is equal for two rules that differ only in blanks, comments, case, needless brackets
/// and how they spell a character.
fn canonical_form(candidate: &Candidate) -> String {
    candidate.definition.alternatives.iter().map(|one| spelling(&one.expr) + "/").collect()
}

fn spelling(expr: &Expr) -> String {
    let parts = |joint| expr.parts().iter().map(spelling).collect_vec().join(joint);
    let range = |(first, last): &(u32, u32)| format!("{first}-{last}");
    match &expr.kind {
        ExprKind::Choice(items) if items.len() > 1 => format!("({})", parts("/")),
        ExprKind::Name(name) => name.to_ascii_lowercase(),
        ExprKind::Text { text, any_case } => {
            let folds = |one: char| *any_case && one.is_ascii_alphabetic();
            let letter = |one: char| {
                if folds(one) {
                    format!("'{}", one.to_ascii_lowercase())
                } else {
                    range(&(one.into(), one.into()))
                }
            };
            text.chars().map(letter).collect_vec().join(" ")
        }
        ExprKind::Prose(text) => format!("<{text}>"),
        ExprKind::Codes(codes) => codes.iter().map(range).collect_vec().join(" "),
        ExprKind::Repeat { min, max, .. } => format!("{min}*{max:?}({})", parts(" ")),
        ExprKind::List { min, max, .. } => format!("{min}#{max:?}({})", parts(",")),
        _ => parts(" "),
    }
}
