//! The parsers that keep caches, for one tree grammar, and the credits that the Pike VM runs on.

use crate::input::Items;
use crate::limits::credit::{Credit, CreditPolicy};
use crate::limits::{Limits, Stop};
use crate::parser::chart::LazyChart;
use crate::parser::glr::GlrParser;
use crate::parser::pike_vm::PikeVm;

/// Without `std` no cache lives on, so no later input could repay an advance.
const ADVANCE: u64 = if cfg!(feature = "std") { 2_000_000 } else { 0 };

/// The credit where the alternative is CYK.
const BEFORE_CYK: CreditPolicy =
    CreditPolicy { initial: ADVANCE, least: 100_000, max: 20_000_000, per_item: 200 };

/// The credit where the alternative is the GLR parser. Over characters, that parser takes several times
/// as long as known edges do, and most grammars need few edges.
const OVER_CHARACTERS: CreditPolicy = CreditPolicy { per_item: 16, ..BEFORE_CYK };

/// Over tokens the GLR parser takes less than twice as long, and most grammars need very many edges. So
/// the Pike VM gets next to nothing until a program has read [`FIRST_TOKENS`].
const OVER_FIRST_TOKENS: CreditPolicy = CreditPolicy { initial: 0, per_item: 4, ..BEFORE_CYK };
const OVER_LATER_TOKENS: CreditPolicy = CreditPolicy { per_item: 32, ..OVER_FIRST_TOKENS };
const FIRST_TOKENS: usize = 200_000;

/// A grammar over tokens whose cache passes this size is left to the GLR parser.
const MAX_BYTES_OVER_TOKENS: usize = 2 << 20;
const NOTHING: CreditPolicy = CreditPolicy { per_item: 0, ..OVER_FIRST_TOKENS };

/// The caches of parsers that have failed may keep one part in this many of the memory.
const IDLE_SHARE: usize = 64;

/// What finds a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parser {
    /// The Pike VM.
    PikeVm,
    /// The GLR parser.
    Glr,
    /// The chart parser, on cells that are found as it asks for them.
    LazyChart,
    /// The chart parser, on the chart of CYK.
    Chart,
}

/// What pays for the new edges of the Pike VM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Funding {
    /// A small credit, since the GLR parser is still to come.
    BeforeGlr,
    /// A larger credit, since only CYK is left.
    BeforeCyk,
    /// CYK has reached a limit, so only the limits bound the Pike VM.
    Unlimited,
}

/// The caches of one tree grammar.
pub struct Parsers {
    pike_vm: PikeVm,
    pub(super) glr: GlrParser,
    pub(super) lazy_chart: LazyChart,
    /// `None` before the first input, which tells whether the items are characters.
    credit_before_glr: Option<Credit>,
    credit_before_cyk: Credit,
    /// The items of all inputs so far.
    items: usize,
    /// Makes one parser go first, whatever that costs. For tests.
    pub forced: Option<Parser>,
    pub(super) successes: [u64; 4],
}

impl Default for Parsers {
    fn default() -> Self {
        Self {
            pike_vm: PikeVm::default(),
            glr: GlrParser::default(),
            lazy_chart: LazyChart::default(),
            credit_before_glr: None,
            credit_before_cyk: Credit::new(&BEFORE_CYK),
            items: 0,
            forced: None,
            successes: [0; 4],
        }
    }
}

impl Parsers {
    /// How many results `parser` has given.
    pub fn successes(&self, parser: Parser) -> u64 {
        self.successes[parser as usize]
    }

    /// The bytes in each cache: of the Pike VM, the GLR parser and the lazy chart.
    pub fn bytes(&self) -> [usize; 3] {
        [self.pike_vm.bytes(), self.glr.bytes(), self.lazy_chart.bytes()]
    }

    /// Runs `job`, which is for the GLR parser or the lazy chart, on the memory that the Pike VM leaves.
    /// If it fails, their caches must not stand in the way of the next parser.
    #[inline(always)]
    pub(super) fn beside_pike_vm<T>(
        &mut self,
        limits: Limits,
        job: impl FnOnce(&mut Self, Limits) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let memory = limits.memory.saturating_sub(self.pike_vm.bytes());
        let result = job(self, limits.with_memory(memory));
        let is_decided = matches!(result, Ok(_) | Err(Stop::Syntax(_)));
        if !is_decided && self.glr.bytes() + self.lazy_chart.bytes() > limits.memory / IDLE_SHARE {
            self.glr.clear();
            self.lazy_chart.clear();
        }
        result
    }

    /// Runs `job` on the Pike VM and the steps that its new edges may take for `input`.
    #[inline(always)]
    pub(super) fn with_pike_vm<T>(
        &mut self,
        funding: Funding,
        input: impl Items,
        job: impl FnOnce(&mut PikeVm, u64) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let length = input.len();
        let mut unlimited = self.credit_before_cyk.unlimited();
        let credit = match funding {
            Funding::BeforeGlr if input.are_characters() => {
                self.credit_before_glr.get_or_insert(Credit::new(&OVER_CHARACTERS))
            }
            Funding::BeforeGlr => {
                let credit = self.credit_before_glr.get_or_insert(Credit::new(&OVER_FIRST_TOKENS));
                if self.pike_vm.bytes() > MAX_BYTES_OVER_TOKENS {
                    *credit = Credit::new(&NOTHING);
                } else if self.items > FIRST_TOKENS {
                    credit.follow(&OVER_LATER_TOKENS);
                }
                self.items = self.items.saturating_add(length);
                credit
            }
            Funding::BeforeCyk => &mut self.credit_before_cyk,
            Funding::Unlimited => &mut unlimited,
        };
        credit.earn(length);
        let result = job(&mut self.pike_vm, credit.available());
        credit.spend(self.pike_vm.last_work);
        credit.settle();
        result
    }
}
