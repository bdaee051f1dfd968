//! Random grammars, with ε, cycles, ambiguity and useless rules, and inputs that exercise them.

use crate::reference::{Expr, FOREIGN, LETTERS, Rules};
use fastrand::Rng;

#[derive(Clone, Copy)]
pub struct Shape {
    pub rules: usize,
    pub letters: usize,
    /// How deeply groups and repeats nest.
    pub depth: usize,
    /// Whether most alternatives start with a terminal, which gives automata a chance to close.
    pub guarded: bool,
}

impl Shape {
    pub fn small(rng: &mut Rng) -> Self {
        Self {
            rules: rng.usize(1..=5),
            letters: rng.usize(2..=LETTERS.len()),
            depth: rng.usize(0..=2),
            guarded: rng.bool(),
        }
    }

    /// Few enough letters to try every short string.
    pub fn tiny(rng: &mut Rng) -> Self {
        Self { rules: rng.usize(1..=4), letters: 2, depth: rng.usize(0..=1), guarded: false }
    }

    pub fn grammar(self, rng: &mut Rng) -> Rules {
        Rules(
            (0..self.rules)
                .map(|_| (0..rng.usize(1..=3)).map(|_| self.sequence(self.depth, rng)).collect())
                .collect(),
        )
    }

    fn class(self, rng: &mut Rng) -> Expr {
        Expr::Class(
            (0..1 + rng.usize(..5) / 4).map(|_| LETTERS[rng.usize(..self.letters)]).collect(),
        )
    }

    fn sequence(self, depth: usize, rng: &mut Rng) -> Expr {
        let length = [0, 1, 1, 2, 2, 3, 3, 4][rng.usize(..8)];
        let item = |index| match rng.usize(..10) {
            _ if self.guarded && (index == 0 || index == 2) => self.class(rng),
            0 if depth > 0 => Expr::Choice((0..2).map(|_| self.sequence(depth - 1, rng)).collect()),
            1 | 2 if depth > 0 => {
                let min = rng.u32(..3) / 2 * rng.u32(1..3);
                let max = rng.bool().then(|| min + rng.u32(..3));
                Expr::Repeat(Box::new(self.sequence(depth - 1, rng)), min, max)
            }
            0..6 => Expr::Rule(rng.usize(..self.rules)),
            _ => self.class(rng),
        };
        Expr::Sequence((0..length).map(item).collect())
    }
}

/// An expression with no rules, and perhaps with filters.
pub fn regular(letters: &[char], depth: usize, rng: &mut Rng) -> Expr {
    let (kind, count) = (if depth == 0 { 0 } else { rng.usize(..9) }, rng.usize(2..=3));
    let mut part = || regular(letters, depth - 1, rng);
    match kind {
        1..=3 => Expr::Sequence((0..count).map(|_| part()).collect()),
        4 => Expr::Choice((0..count).map(|_| part()).collect()),
        5 | 6 => Expr::Repeat(Box::new(part()), count as u32 - 2, None),
        7 => Expr::Repeat(Box::new(part()), 0, Some(1)),
        8 => Expr::Filter(Box::new([part(), part()]), true),
        _ => Expr::Class(
            (0..rng.usize(1..=2)).map(|_| letters[rng.usize(..letters.len())]).collect(),
        ),
    }
}

/// Operators of every kind, and brackets that several rules share, as real languages have them.
pub fn operator_grammar(rng: &mut Rng) -> Rules {
    let count = rng.usize(1..=4);
    let letter = |index: usize| Expr::Class(vec![LETTERS[index]]);
    let alternative = |own: usize, rng: &mut Rng| {
        let mut rule =
            || Expr::Rule(if rng.bool() { own } else { rng.usize(own.saturating_sub(1)..count) });
        let (first, second, open, close) = (rule(), rule(), letter(0), letter(1));
        let sign = letter(if rng.usize(..8) == 0 { rng.usize(..2) } else { rng.usize(2..5) });
        let any = |items| Expr::Repeat(Box::new(Expr::Sequence(items)), 0, None);
        Expr::Sequence(match rng.usize(..12) {
            0 | 1 => vec![first, sign, second],
            2 => vec![sign, first],
            3 => vec![first, sign],
            4 => vec![first, any(vec![letter(4)]), sign, any(vec![letter(4)]), second],
            5 => vec![first, second],
            6 => vec![first, open, second, close],
            7 => vec![open, first, any(vec![sign, second]), close],
            8 => vec![open, first, close, sign],
            9 => vec![open, any(vec![first]), close],
            _ => vec![open, first, close],
        })
    };
    let rule = |own: usize| {
        let mut alternatives: Vec<_> =
            (0..rng.usize(1..=3)).map(|_| alternative(own, rng)).collect();
        alternatives.push(if own + 1 < count && rng.bool() {
            Expr::Rule(own + 1)
        } else {
            letter(rng.usize(2..5))
        });
        alternatives
    };
    Rules((0..count).map(rule).collect())
}

/// What a random derivation gives before it runs out of room: mostly a string of the language, or a
/// long prefix of one.
fn derive(rules: &Rules, length: usize, rng: &mut Rng) -> Vec<char> {
    let start = Expr::Rule(0);
    let (mut text, mut goals) = (Vec::new(), vec![&start]);
    for _ in 0..40 * length + 40 {
        let Some(goal) = goals.pop().filter(|_| text.len() < length) else { break };
        let is_young = text.len() + goals.len() < length * 3 / 4;
        match goal {
            Expr::Class(class) => text.push(class[rng.usize(..class.len())]),
            Expr::Filter(parts, _) => goals.push(&parts[0]),
            Expr::Sequence(items) => goals.extend(items.iter().rev()),
            Expr::Repeat(item, min, max) => {
                let count = if is_young { rng.u32(*min..=max.unwrap_or(min + 6)) } else { *min };
                goals.extend(std::iter::repeat_n(&**item, count as usize));
            }
            Expr::Rule(_) | Expr::Choice(_) => {
                let choices = match goal {
                    Expr::Rule(rule) => &rules.0[*rule],
                    Expr::Choice(items) => items,
                    _ => unreachable!(),
                };
                let mut drawn = [0; 3].map(|_| &choices[rng.usize(..choices.len())]);
                drawn.sort_by_key(|expr| expr.to_string().matches('R').count());
                goals.push(drawn[if is_young { 2 } else { 0 }]);
            }
        }
    }
    text
}

/// A derived input of at most `length` characters, half of the time with one mistake.
pub fn input(rules: &Rules, length: usize, rng: &mut Rng) -> Vec<char> {
    let mut text = derive(rules, length, rng);
    let place = rng.usize(..=text.len());
    match rng.usize(..8) {
        0 | 1 => text.insert(place, LETTERS[rng.usize(..LETTERS.len())]),
        2 => text.insert(place, FOREIGN),
        3 if place < text.len() => _ = text.remove(place),
        _ => {}
    }
    text
}

/// Every string of `letters` up to `length`, the shortest first and then in order.
pub fn all_strings(letters: &[char], length: usize) -> Vec<Vec<char>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while strings[next].len() < length {
        let prefix = strings[next].clone();
        strings.extend(letters.iter().map(|&letter| [&prefix[..], &[letter]].concat()));
        next += 1;
    }
    strings
}
