//! The analyses of a grammar: which nonterminals are nullable, generating or reachable, and the
//! like.

use crate::model::{Grammar, Nonterminal, Production, Symbol};
use crate::util::collections::CollectVec;
use crate::util::graph;

impl Grammar {
    /// Returns the nonterminals that derive the empty string, in the order in which the analysis
    /// finds them.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> A A | B; A -> a | ε; B -> b".parse()?;
    /// let names: Vec<_> = grammar.nullable().into_iter().map(|n| grammar.name(n)).collect();
    /// assert_eq!(names, ["A", "S"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nullable(&self) -> Vec<Nonterminal> {
        self.closure(|production| production.nonterminals().count() == production.right.len(), &[])
    }

    /// Returns the nonterminals that derive some string of terminals, in the order in which the
    /// analysis finds them.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> a | Endless; Endless -> b Endless".parse()?;
    /// assert_eq!(grammar.generating(), [grammar.start()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generating(&self) -> Vec<Nonterminal> {
        self.closure(|_| true, &[])
    }

    /// Returns the start and the nonterminals that it reaches, the nearest first.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> A; A -> a; Unused -> b".parse()?;
    /// let names: Vec<_> = grammar.reachable().into_iter().map(|n| grammar.name(n)).collect();
    /// assert_eq!(names, ["S", "A"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reachable(&self) -> Vec<Nonterminal> {
        self.reachable_from(&[self.start])
    }

    /// Returns every pair `(A, B)` where `A` derives `B` by unit productions alone, including each
    /// `(A, A)`. The pairs are found lazily, since there may be quadratically many.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> A; A -> a".parse()?;
    /// let pairs = grammar.unit_pairs().map(|(from, to)| (grammar.name(from), grammar.name(to)));
    /// assert_eq!(pairs.collect::<Vec<_>>(), [("S", "S"), ("S", "A"), ("A", "A")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unit_pairs(&self) -> impl Iterator<Item = (Nonterminal, Nonterminal)> {
        let units = self.unit_edges();
        self.nonterminals().flat_map(move |from| {
            graph::reach(&units, [from.0]).into_iter().map(move |to| (from, Nonterminal(to)))
        })
    }

    /// Returns whether the grammar is in Chomsky normal form: every production is `A -> B C` or
    /// `A -> a`. The start may also have `S -> ε`, if it is on no right side.
    ///
    /// ```
    /// use cnf_grammar::Grammar;
    ///
    /// assert!("S -> A A | ε; A -> a".parse::<Grammar>()?.is_cnf());
    /// assert!(!"S -> a S b | ε".parse::<Grammar>()?.is_cnf());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_cnf(&self) -> bool {
        let start_is_used =
            self.productions.iter().flat_map(Production::nonterminals).any(|one| one == self.start);
        self.productions.iter().all(|production| match production.right[..] {
            [] => production.left == self.start && !start_is_used,
            [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
            _ => false,
        })
    }

    /// The least set of nonterminals that holds `seeds`, and that holds the left side of a `usable`
    /// production whenever it holds all nonterminals of the right side. A worklist finds the set in
    /// linear time.
    pub(crate) fn closure(
        &self,
        usable: fn(&Production) -> bool,
        seeds: &[Nonterminal],
    ) -> Vec<Nonterminal> {
        let mut occurrences = vec![Vec::new(); self.variables.len()];
        let mut missing = vec![0; self.productions.len()];
        let mut ready = seeds.to_vec();
        for (index, production) in
            self.productions.iter().enumerate().filter(|(_, one)| usable(one))
        {
            for nonterminal in production.nonterminals() {
                occurrences[nonterminal.index()].push(index);
                missing[index] += 1;
            }
            if missing[index] == 0 {
                ready.push(production.left);
            }
        }
        let mut found = Vec::new();
        let mut known = vec![false; self.variables.len()];
        let mut next = 0;
        while let Some(&nonterminal) = ready.get(next) {
            next += 1;
            if std::mem::replace(&mut known[nonterminal.index()], true) {
                continue;
            }
            found.push(nonterminal);
            for &index in &occurrences[nonterminal.index()] {
                missing[index] -= 1;
                if missing[index] == 0 {
                    ready.push(self.productions[index].left);
                }
            }
        }
        found
    }

    pub(crate) fn reachable_from(&self, roots: &[Nonterminal]) -> Vec<Nonterminal> {
        graph::reach(&self.uses(), roots.iter().map(|root| root.0))
            .into_iter()
            .map(Nonterminal)
            .collect_vec()
    }

    /// For each nonterminal, whether it derives a string that is not empty.
    pub(crate) fn derives_text(&self) -> Vec<bool> {
        let generating = self.flags(&self.generating());
        let mut users = vec![Vec::new(); self.variables.len()];
        let mut roots = Vec::new();
        for production in self
            .productions
            .iter()
            .filter(|one| one.nonterminals().all(|used| generating[used.index()]))
        {
            for symbol in &production.right {
                match symbol {
                    Symbol::Terminal(_) => roots.push(production.left.0),
                    Symbol::Nonterminal(used) => users[used.index()].push(production.left.0),
                }
            }
        }
        self.flags(&graph::reach(&users, roots).into_iter().map(Nonterminal).collect_vec())
    }

    /// For each nonterminal `A`, whether `A ⇒+ A`, so that `A` can lie below itself over one span.
    pub(crate) fn lies_below_itself(&self) -> Vec<bool> {
        let nullable = self.flags(&self.nullable());
        let mut same_span = vec![Vec::new(); nullable.len()];
        for production in &self.productions {
            let mut not_nullable = production
                .right
                .iter()
                .filter(|symbol| !symbol.nonterminal().is_some_and(|one| nullable[one.index()]));
            let own = &mut same_span[production.left.index()];
            match (not_nullable.next(), not_nullable.next()) {
                (None, _) => own.extend(production.nonterminals().map(|one| one.0)),
                (Some(only), None) => own.extend(only.nonterminal().map(|one| one.0)),
                _ => {}
            }
        }
        graph::on_cycles(&same_span)
    }

    /// For each nonterminal, a bound on the length of its strings: `u32::MAX` if it reaches a cycle.
    pub(crate) fn longest(&self) -> Vec<u32> {
        let by_left = self.by_left();
        let mut longest = vec![u32::MAX; by_left.len()];
        for left in graph::components(&self.uses()).concat() {
            let length =
                |symbol: &Symbol| symbol.nonterminal().map_or(1, |used| longest[used.index()]);
            let rights = by_left[left as usize].iter().map(|&index| &self.productions[index].right);
            let lengths = rights.map(|right| right.iter().map(length).fold(0, u32::saturating_add));
            longest[left as usize] = lengths.max().unwrap_or(0);
        }
        longest
    }

    /// For each nonterminal, the nonterminals on its right sides.
    pub(crate) fn uses(&self) -> Vec<Vec<u32>> {
        let mut uses = vec![Vec::new(); self.variables.len()];
        for production in &self.productions {
            uses[production.left.index()].extend(production.nonterminals().map(|used| used.0));
        }
        uses
    }

    /// For each nonterminal `A`, the `B` of every production `A -> B`.
    pub(crate) fn unit_edges(&self) -> Vec<Vec<u32>> {
        let mut units = vec![Vec::new(); self.variables.len()];
        for production in &self.productions {
            units[production.left.index()].extend(production.unit().map(|unit| unit.0));
        }
        units
    }

    /// For each nonterminal, whether it is among `members`.
    pub(crate) fn flags(&self, members: &[Nonterminal]) -> Vec<bool> {
        let mut flags = vec![false; self.variables.len()];
        members.iter().for_each(|member| flags[member.index()] = true);
        flags
    }
}
