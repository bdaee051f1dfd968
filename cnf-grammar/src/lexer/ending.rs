//! ANTLR's `type(EOF)`: a token after which nothing is read.
//!
//! Such a token must first be the longest match as it is written. Then it takes the rest of the text. So the
//! states after its match get copies that still count as the token, until a longer token matches. Where the
//! scan would die in such a copy, it goes to a state that stays on anything.

use super::cutting::{Cutting, Tag, Winner};
use super::unrolling::Unrolled;
use crate::automaton::machine::{DEAD, Node, NodeId};
use crate::lower::Annotated;
use crate::util::collections::{CollectVec, Interner};
use cnf_syntax::diagnostic::Diagnostic;

/// The most edges that the copies may have.
const MAX_EDGES: usize = 4_000_000;

pub(super) fn skip_rest(
    cutting: &mut Cutting<'_>,
    annotated: &Annotated,
    unrolled: &Unrolled,
) -> Result<(), Diagnostic> {
    let Cutting { matching, alternatives, winners, tags, .. } = cutting;
    let place = |winner: &Winner| match *winner {
        Winner::Alternative(index) => annotated.rule(alternatives[index].rule).ends_input,
        _ => None,
    };
    let places = winners.iter().map(place).collect_vec();
    // A token that ends the input is skipped, so any one such token can stand for all.
    let Some((ending, span)) = (0..).zip(&places).find_map(|(winner, &span)| Some((winner, span?)))
    else {
        return Ok(());
    };
    let refusal = || {
        Diagnostic::error(
            span,
            "cnf cannot end the input here, as a token that nests or is very large may begin alike",
        )
        .help("leave out `type(EOF)`, and end this token with `.*` and `-> skip`")
    };
    let nothing =
        winners.iter().position(|winner| *winner == Winner::Nothing).unwrap_or(winners.len());
    winners.resize(winners.len().max(nothing + 1), Winner::Nothing);
    if unrolled.deep.iter().any(|&(rule, _)| annotated.rule(rule).ends_input.is_some()) {
        return Err(refusal());
    }
    let nodes = &mut matching.machine.nodes;
    let first_copy = nodes.len() as u32;
    // The states that are copied. The copy of `DEAD` is the state that stays on anything.
    let mut copied = Interner::default();
    copied.number(DEAD);
    let tag_of = |node: &Node, tags: &[Tag]| match node {
        Node::Scan { tag, .. } => Some(tags[*tag as usize]),
        _ => None,
    };
    let old_tags = nodes.iter().map(|node| tag_of(node, tags)).collect_vec();
    let redirect = |edges: &mut [NodeId], copied: &mut Interner<NodeId>| {
        for edge in edges {
            match old_tags[edge.index()] {
                None if *edge != DEAD => return Err(refusal()),
                Some(tag) if tag.is_deep => return Err(refusal()),
                Some(tag) if tag.winner as usize != nothing => {}
                _ => *edge = NodeId(first_copy + copied.number(*edge)),
            }
        }
        Ok(())
    };
    for (node, tag) in nodes.iter_mut().zip(&old_tags) {
        if let (Node::Scan { edges, .. }, Some(tag)) = (node, tag)
            && places[tag.winner as usize].is_some()
        {
            (!tag.is_deep).then_some(()).ok_or_else(refusal)?;
            redirect(edges, &mut copied)?;
        }
    }
    let classes = matching.cnf.lexical.len();
    while let Some(&original) = copied.keys.get(nodes.len() - first_copy as usize) {
        (copied.keys.len() * classes <= MAX_EDGES).then_some(()).ok_or_else(refusal)?;
        let mut edges = match &nodes[original.index()] {
            Node::Scan { edges, .. } => edges.clone(),
            _ => vec![DEAD; classes],
        };
        redirect(&mut edges, &mut copied)?;
        let last = old_tags[original.index()].map_or(nothing as u32, |tag| tag.last);
        nodes.push(Node::Scan { accepts: false, tag: tags.len() as u32, edges });
        tags.push(Tag { winner: ending, last, is_deep: false });
    }
    Ok(())
}
