//! The `lexer` option: the tokens become a maximal-munch automaton, and the ordinary rules a
//! grammar over tokens.
//!
//! The stage takes an annotated grammar over characters or bytes, with its filters and what
//! lowering found of its tokens. It gives a [`Lexer`], and leaves the grammar with tokens as its
//! terminals.
//!
//! | Module, in the order of use | Job |
//! |---|---|
//! | `partition` | tells the ordinary rules from the rules that spell tokens |
//! | `unrolling` | gives plain productions to the tokens that ANTLR reads in order |
//! | `cutting` | finds the automaton, and what a piece of text can be: one alternative of a rule, or all literals that match |
//! | `ending` | lets a token end the input |
//! | `numbering` | makes those winners the values of a grammar of tokens |
//! | `token_grammar` | writes the ordinary rules over those values |
//! | `empty` | deals with a token that matches the empty text |

mod cutting;
mod empty;
mod ending;
mod numbering;
pub(crate) mod partition;
mod token_grammar;
mod unrolling;

pub(crate) use empty::EmptyToken;
pub(crate) use numbering::TokenNames;

use crate::automaton;
use crate::lower::program::Program;
use crate::lower::{Annotated, Filter, Lexical};
use crate::model::vocabulary::Lexicon;
use crate::model::{InputKind, Nonterminal};
use crate::rewrite::filter;
use crate::rewrite::nodes::Operations;
use crate::util::collections::CollectVec;
use crate::util::limits::LimitError;
use crate::write::lexicon;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::lexer::ProgramParts;
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::syntax::Role;
use cutting::{Cutting, Winner};
use numbering::Numbering;
use partition::{Coverage, Partition};
use std::sync::Arc;
use unrolling::Unrolled;

/// A lexer, ready for the runtime.
#[derive(Clone)]
pub(crate) struct Lexer {
    /// What the lexer reads.
    pub kind: InputKind,
    /// The encoded automaton.
    pub table: Vec<u8>,
    /// Whether the lexer needs a stack.
    pub nests: bool,
    pub names: TokenNames,
    /// The token that ANTLR finds in the empty text, if its parser would see such a token.
    pub empty_token: Option<EmptyToken>,
}

/// What [`extract`] takes out of a grammar.
pub(crate) struct Extracted {
    pub lexer: Lexer,
    /// The tokens that have operations inside, as a grammar of characters.
    pub token_values: Option<Annotated>,
}

/// Makes `annotated` a grammar of tokens, and leaves in `filters` the filters that apply to that grammar.
/// `operations` is given if the start has a type. `None` after an error.
pub(crate) fn extract(
    annotated: &mut Annotated,
    filters: &mut Vec<Filter>,
    lexical: &Lexical,
    operations: Option<Operations<'_>>,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> Option<Extracted> {
    let &Lexical { ref tight, skip, ref literals, ref program } = lexical;
    let partition = Partition::new(annotated, filters, tight, skip, Coverage::AllRules);
    let mut spelling = annotated.clone();
    filter::apply(&mut spelling, filters, &partition.tokens, allow, diagnostics);
    (!diagnostics.has_errors()).then_some(())?;
    let unrolled = unrolling::unroll(&mut spelling, program, &partition.tokens);
    let mut unrolled = unrolled.map_err(|error| diagnostics.push(error)).ok()?;
    let is_skipped = |&one: &Nonterminal| Some(one) == skip || annotated.role(one) == Role::Skipped;
    let skipped = partition.tokens.iter().copied().filter(is_skipped).collect_vec();
    let parts = std::mem::take(&mut unrolled.program);
    let mut cutting =
        Cutting::new(&spelling, &partition, program, &unrolled, &skipped, allow, diagnostics)?;
    ending::skip_rest(&mut cutting, &spelling, &unrolled)
        .map_err(|error| diagnostics.push(error))
        .ok()?;

    let lexicon = printed_tokens(&spelling, &partition, &cutting, &unrolled, &skipped);
    let mut numbering =
        Numbering::new(&spelling, literals, &partition, &cutting, &skipped, &lexicon.tokens);
    let tokens = deep_tokens(program, &cutting, &unrolled, &numbering.values);
    let ranks = std::mem::take(&mut numbering.ranks);
    let (table, nests) = encode(&cutting, &numbering, &ProgramParts { tokens, ranks, ..parts })
        .map_err(|limit| diagnostics.push(Diagnostic::error(Place::Lexer, limit.message)))
        .ok()?;

    let kind = annotated.grammar.input_kind();
    let empty_token = empty::token(&cutting, annotated, &numbering.values, &skipped);
    let (nodes, token_values) =
        token_grammar::token_nodes(annotated, operations, &numbering.alternatives);
    if !allow.unproductive {
        token_grammar::warn_of_skipped_uses(annotated, &partition, &skipped, skip, diagnostics);
    }
    token_grammar::replace_productions(annotated, &partition, &mut numbering, nodes);
    filters.retain(|filter| partition.is_ordinary[filter.subject.index()]);
    let Numbering { mut vocabulary, names, .. } = numbering;
    vocabulary.lexicon = Some(lexicon);
    annotated.grammar.vocabulary = Arc::new(vocabulary);
    Some(Extracted { lexer: Lexer { kind, table, nests, names, empty_token }, token_values })
}

/// The rules of the tokens, as a printed grammar shows them.
fn printed_tokens(
    spelling: &Annotated,
    partition: &Partition,
    cutting: &Cutting<'_>,
    unrolled: &Unrolled,
    skipped: &[Nonterminal],
) -> Lexicon {
    let ends_input = skipped.iter().copied().filter(|&one| spelling.rule(one).ends_input.is_some());
    let partial = unrolled
        .deep
        .iter()
        .map(|&(rule, _)| rule)
        .chain(unrolled.last.iter().map(|&((rule, _), _)| rule))
        .chain(ends_input);
    lexicon::of(
        &spelling.grammar,
        &partition.tokens,
        (skipped, &cutting.ties),
        &partial.collect_vec(),
    )
}

/// For each match of `program`, the value of its token if that token goes on beyond the automaton,
/// or else `NONE`.
fn deep_tokens(
    program: &Program,
    cutting: &Cutting<'_>,
    unrolled: &Unrolled,
    values: &[u32],
) -> Vec<u32> {
    let value = |&(rule, number): &(Nonterminal, u32)| {
        let is_own = |winner: &Winner| matches!(*winner, Winner::Alternative(one) if cutting.alternatives[one].is(rule, number));
        let is_deep = unrolled.deep.iter().any(|&(deep, _)| deep == rule);
        cutting
            .winners
            .iter()
            .position(is_own)
            .filter(|_| is_deep)
            .map_or(NONE, |winner| values[winner])
    };
    program.matches.iter().map(value).collect()
}

/// The lexer's table, and whether the lexer needs a stack.
fn encode(
    cutting: &Cutting<'_>,
    numbering: &Numbering,
    program: &ProgramParts,
) -> Result<(Vec<u8>, bool), LimitError> {
    let &Numbering { ref values, first_skipped, .. } = numbering;
    let no_token = numbering.no_token();
    let meaning = |tag: u32| {
        let tag = cutting.tags[tag as usize];
        automaton::lexer::Meaning {
            token: values[tag.winner as usize],
            last: values[tag.last as usize],
            is_deep: tag.is_deep,
        }
    };
    let (table, nests) =
        automaton::lexer::table(&cutting.matching, &meaning, (no_token, first_skipped), program)?;
    Ok((table.encode(), nests))
}
