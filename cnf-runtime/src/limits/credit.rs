//! What a lazy automaton may spend on new edges, before a slower but surer method takes over.
//!
//! Following an edge costs far less than CYK takes for an item, and finding an edge far more.
//! Nobody knows beforehand how many an input will need. So each item that the automaton reads earns
//! a low guess at the work that it saves, and each new edge is paid from those earnings. An input
//! that keeps needing new edges so costs little more than CYK alone.

/// The amounts of one kind of automaton, in steps.
pub(crate) struct CreditPolicy {
    /// The balance of a new cache.
    pub initial: u64,
    /// A smaller balance is saved up, because it might not pay for a single edge.
    pub least: u64,
    /// The most that a cache keeps between inputs.
    pub max: u64,
    /// What each item earns.
    pub per_item: u64,
}

/// The account of one cache.
#[derive(Clone, Copy)]
pub struct Credit {
    /// The steps that are left.
    pub balance: u64,
    policy: &'static CreditPolicy,
}

impl Credit {
    pub(crate) const fn new(policy: &'static CreditPolicy) -> Self {
        Self { balance: policy.initial, policy }
    }

    /// An account under the same policy that never runs out.
    #[inline(always)]
    pub(crate) const fn unlimited(self) -> Self {
        Self { balance: u64::MAX, ..self }
    }

    /// Goes on under another policy, with the same balance.
    #[inline(always)]
    pub(crate) const fn follow(&mut self, policy: &'static CreditPolicy) {
        self.policy = policy;
    }

    /// The steps that may be spent now.
    #[inline(always)]
    pub(crate) const fn available(self) -> u64 {
        if self.balance < self.policy.least { 0 } else { self.balance }
    }

    #[inline(always)]
    pub(crate) const fn earn(&mut self, items: usize) {
        self.balance = self.balance.saturating_add(self.policy.per_item * items as u64);
    }

    #[inline(always)]
    pub(crate) const fn spend(&mut self, steps: u64) {
        self.balance = self.balance.saturating_sub(steps);
    }

    /// Ends the account of an input: drops what is above the most that a cache keeps, and gives the
    /// room below that.
    #[inline(always)]
    pub(crate) fn settle(&mut self) -> u64 {
        self.balance = self.balance.min(self.policy.max);
        self.policy.max - self.balance
    }
}
