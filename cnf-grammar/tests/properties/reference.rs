//! The judge: what a grammar means, computed straight from its groups and repeats by fixed points.

use cnf_grammar::{Grammar, Symbol};
use std::collections::{BTreeSet, HashMap};
use std::fmt;

/// Every character of the random grammars, and one that none has. They take 1 to 3 bytes.
pub const LETTERS: [char; 5] = ['a', 'b', 'é', 'ê', '€'];
pub const FOREIGN: char = 'z';

#[derive(Clone)]
pub enum Expr {
    Class(Vec<char>),
    Rule(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, u32, Option<u32>),
    /// `x & y`, or `x & !y` if negated. `y` has no rules. An open table cannot judge these.
    Filter(Box<[Expr; 2]>, bool),
}

/// The alternatives of each rule. Rule 0 is the start.
#[derive(Clone)]
pub struct Rules(pub Vec<Vec<Expr>>);

pub type Positions = BTreeSet<usize>;

/// The positions that `expr` can lead to from any of `from`, where `step` says so for a class or a rule.
fn follow<P: Ord + Copy>(
    expr: &Expr,
    from: BTreeSet<P>,
    step: &dyn Fn(&Expr, P) -> Vec<P>,
) -> BTreeSet<P> {
    match expr {
        Expr::Class(_) | Expr::Rule(_) => from.into_iter().flat_map(|at| step(expr, at)).collect(),
        Expr::Sequence(items) => items.iter().fold(from, |from, item| follow(item, from, step)),
        Expr::Choice(items) => {
            items.iter().flat_map(|item| follow(item, from.clone(), step)).collect()
        }
        Expr::Filter(parts, negated) => (from.into_iter())
            .flat_map(|at| {
                let [ends, tested] = parts.each_ref().map(|part| follow(part, [at].into(), step));
                if *negated { &ends - &tested } else { &ends & &tested }
            })
            .collect(),
        Expr::Repeat(item, min, max) => {
            let mut all = (0..*min).fold(from, |from, _| follow(item, from, step));
            let (mut new, mut count) = (all.clone(), *min);
            while !new.is_empty() && max.is_none_or(|max| count < max) {
                new = &follow(item, new, step) - &all;
                all.extend(&new);
                count += 1;
            }
            all
        }
    }
}

/// For each start and rule, where the rule can end.
pub struct Table<'a> {
    rules: &'a Rules,
    input: &'a [char],
    /// Whether anything may follow the input: then its end is a position that any terminal keeps.
    open: bool,
    ends: Vec<Vec<Positions>>,
}

impl<'a> Table<'a> {
    pub fn new(rules: &'a Rules, input: &'a [char], open: bool) -> Self {
        let mut table = Self {
            rules,
            input,
            open,
            ends: vec![vec![Positions::new(); rules.0.len()]; input.len() + 1],
        };
        for start in (0..=input.len()).rev() {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (rule, alternatives) in rules.0.iter().enumerate().rev() {
                    let ends: Positions =
                        alternatives.iter().flat_map(|expr| table.ends(expr, start)).collect();
                    changed |= ends != table.ends[start][rule];
                    table.ends[start][rule] = ends;
                }
            }
        }
        table
    }

    pub fn ends(&self, expr: &Expr, start: usize) -> Positions {
        follow(expr, [start].into(), &|leaf, at| match (leaf, self.input.get(at)) {
            (Expr::Rule(rule), _) => self.ends[at][*rule].iter().copied().collect(),
            (Expr::Class(class), Some(next)) if class.contains(next) => vec![at + 1],
            (Expr::Class(class), None) if self.open && !class.is_empty() => vec![at],
            _ => Vec::new(),
        })
    }

    fn derives(&self, expr: &Expr, start: usize, end: usize) -> bool {
        self.ends(expr, start).contains(&end)
    }

    /// The derivations of `expr` over a span. `None` is infinite.
    pub fn count(&self, expr: &Expr, start: usize, end: usize, known: &mut Counts) -> Option<u128> {
        if !self.derives(expr, start, end) {
            return Some(0);
        }
        // While it is being counted, meeting it again means a cycle.
        let key = (expr.to_string(), start, end);
        if let Some(&count) = known.get(&key) {
            return count;
        }
        known.insert(key.clone(), None);
        let mut sum =
            |exprs: &[Expr]| exprs.iter().map(|expr| self.count(expr, start, end, known)).sum();
        let count = match expr {
            Expr::Class(_) => Some(1),
            Expr::Rule(rule) => sum(&self.rules.0[*rule]),
            Expr::Choice(items) => sum(items),
            Expr::Filter(parts, _) => sum(&parts[..1]),
            Expr::Sequence(items) if items.is_empty() => Some(1),
            Expr::Sequence(items) => {
                self.count_pair(&items[0], &Expr::Sequence(items[1..].to_vec()), start, end, known)
            }
            Expr::Repeat(_, _, Some(0)) => Some(1),
            Expr::Repeat(item, min, max) => {
                let rest =
                    Expr::Repeat(item.clone(), min.saturating_sub(1), max.map(|max| max - 1));
                self.count_pair(item, &rest, start, end, known)
                    .map(|count| count + u128::from(*min == 0 && start == end))
            }
        };
        known.insert(key, count);
        count
    }

    fn count_pair(
        &self,
        first: &Expr,
        rest: &Expr,
        start: usize,
        end: usize,
        known: &mut Counts,
    ) -> Option<u128> {
        let splits = (start..=end)
            .filter(|&split| self.derives(first, start, split) && self.derives(rest, split, end));
        splits
            .map(|split| {
                Some(
                    self.count(first, start, split, known)?
                        * self.count(rest, split, end, known)?,
                )
            })
            .sum()
    }
}

pub type Counts = HashMap<(String, usize, usize), Option<u128>>;

impl Rules {
    pub fn accepts(&self, input: &[char]) -> bool {
        Table::new(self, input, false).ends[0][0].contains(&input.len())
    }

    /// Whether some string of the language starts with `input`.
    pub fn is_viable(&self, input: &[char]) -> bool {
        Table::new(self, input, true).ends[0][0].contains(&input.len())
    }

    /// The index of the first character after which no string goes on, or the length.
    pub fn error_index(&self, input: &[char]) -> Option<usize> {
        let indices: Vec<_> = (0..input.len()).collect();
        (!self.accepts(input))
            .then(|| indices.partition_point(|&index| self.is_viable(&input[..=index])))
    }

    pub fn count(&self, input: &[char]) -> Option<u128> {
        Table::new(self, input, false).count(&Expr::Rule(0), 0, input.len(), &mut Counts::new())
    }

    /// Whether an alternative derives `start..end` with exactly these rules and spans as its children.
    pub fn fits(
        expr: &Expr,
        input: &[char],
        (start, end): (usize, usize),
        children: &[(usize, usize, usize)],
    ) -> bool {
        let step = |leaf: &Expr, (at, child): (usize, usize)| match (leaf, children.get(child)) {
            (Expr::Rule(rule), Some(&(found, from, to))) if (found, from) == (*rule, at) => {
                vec![(to, child + 1)]
            }
            (Expr::Class(class), _) if input.get(at).is_some_and(|next| class.contains(next)) => {
                vec![(at + 1, child)]
            }
            _ => Vec::new(),
        };
        follow(expr, [(start, 0)].into(), &step).contains(&(end, children.len()))
    }

    /// The productions of `grammar`, as far as they concern [`LETTERS`].
    pub fn of(grammar: &Grammar) -> Self {
        let order: Vec<_> = [grammar.start()]
            .into_iter()
            .chain(grammar.nonterminals().filter(|&one| one != grammar.start()))
            .collect();
        let number = |one| {
            order.iter().position(|&known| known == one).expect("a nonterminal of the grammar")
        };
        let mut rules = vec![Vec::new(); order.len()];
        for production in grammar.productions() {
            let symbol = |symbol: &Symbol| match *symbol {
                Symbol::Nonterminal(one) => Expr::Rule(number(one)),
                Symbol::Terminal(one) => Expr::Class(
                    LETTERS
                        .into_iter()
                        .filter(|letter| grammar.matches(one, &letter.to_string()))
                        .collect(),
                ),
            };
            rules[number(production.left)]
                .push(Expr::Sequence(production.right.iter().map(symbol).collect()));
        }
        Self(rules)
    }
}

fn join(exprs: &[Expr], separator: &str) -> String {
    exprs.iter().map(Expr::to_string).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => write!(
                f,
                "[{}]",
                class.iter().map(|one| format!("{one:?}")).collect::<Vec<_>>().join(" | ")
            ),
            Self::Rule(rule) => write!(f, "R{rule}"),
            Self::Sequence(items) => write!(f, "({})", join(items, " ")),
            Self::Choice(items) => write!(f, "({})", join(items, " | ")),
            Self::Filter(parts, negated) => {
                write!(f, "({} & {}{})", parts[0], if *negated { "!" } else { "" }, parts[1])
            }
            Self::Repeat(item, min, max) => {
                write!(f, "({item}){{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
            }
        }
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(rule, alternatives)| {
            writeln!(f, "R{rule} -> {};", join(alternatives, " | "))
        })
    }
}
