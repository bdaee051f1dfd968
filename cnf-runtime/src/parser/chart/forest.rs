//! The shared packed parse forest: all derivations of an input, as a graph in which they share their vertices.

use super::choices::{ChartParser, Vertex};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::util::bits::pack;
use crate::util::hashing::Lists;
use alloc::vec::Vec;
use core::ops::Range;

/// Where two derivations part: see [`Recognizer::ambiguity`](crate::Recognizer::ambiguity).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ambiguity<R> {
    /// The rule that derives the span in more than one way.
    pub rule: R,
    /// The span.
    pub span: Range<usize>,
}

/// Every vertex is part of some derivation. The root is vertex 0.
pub(super) struct Forest {
    vertices: Vec<Vertex>,
    /// Where each vertex's choices start, and the last end.
    choice_starts: Vec<u32>,
    /// The children of each choice, or `NONE`.
    choices: Vec<[u32; 2]>,
}

impl Forest {
    pub fn new(parser: &mut ChartParser<'_>) -> Result<Self, Stop> {
        parser.cells.count_far_reads();
        let mut forest =
            Self { vertices: Vec::new(), choice_starts: Vec::from([0]), choices: Vec::new() };
        let mut numbers = Lists::default();
        number(parser.root(), &mut numbers, &mut forest.vertices, &mut parser.budget)?;
        let mut choices = Vec::new();
        while let Some(&vertex) = forest.vertices.get(forest.choice_starts.len() - 1) {
            parser.all(vertex, &mut choices)?;
            let steps =
                if forest.len() < cost::CACHED_ENTRIES { cost::LOOK_UP } else { cost::FAR_READ };
            parser.budget.spend(cost::SET_UP + steps * choices.len())?;
            for &choice in &choices {
                let mut children = [NONE; 2];
                for (own, child) in children.iter_mut().zip(parser.children(vertex, choice)) {
                    if let Some(child) = child {
                        *own =
                            number(child, &mut numbers, &mut forest.vertices, &mut parser.budget)?;
                    }
                }
                parser.budget.push(&mut forest.choices, children)?;
            }
            parser.budget.push(&mut forest.choice_starts, forest.choices.len() as u32)?;
        }
        numbers.release(&mut parser.budget);
        Ok(forest)
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn choices(&self, vertex: usize) -> &[[u32; 2]] {
        &self.choices[self.choice_starts[vertex] as usize..self.choice_starts[vertex + 1] as usize]
    }

    /// The shortest vertex of an author's rule that has several choices, or whose groups have.
    pub fn smallest_fork(&self, parser: &mut ChartParser<'_>) -> Result<Option<Vertex>, Stop> {
        let is_rule = |vertex: usize| {
            parser.tree_grammar.rules.get(self.vertices[vertex].symbol as usize) != NONE
        };
        // The vertices that have only one choice pass on a fork below them.
        let mut parents: Vec<(u32, u32)> = Vec::new();
        let mut forks: Vec<u32> = Vec::new();
        let mut forked = parser.budget.filled(false, self.len())?;
        for (vertex, forked) in forked.iter_mut().enumerate() {
            if let [children] = self.choices(vertex) {
                for &child in
                    children.iter().filter(|&&child| child != NONE && !is_rule(child as usize))
                {
                    parser.budget.push(&mut parents, (child, vertex as u32))?;
                }
            } else {
                *forked = true;
                parser.budget.push(&mut forks, vertex as u32)?;
            }
        }
        parents.sort_unstable();
        while let Some(fork) = forks.pop() {
            let first = parents.partition_point(|&(child, _)| child < fork);
            for &(_, parent) in parents[first..].iter().take_while(|&&(child, _)| child == fork) {
                if !core::mem::replace(&mut forked[parent as usize], true) {
                    parser.budget.push(&mut forks, parent)?;
                }
            }
        }
        let forks = (0..self.len()).rev().filter(|&vertex| forked[vertex] && is_rule(vertex));
        Ok(forks
            .map(|vertex| self.vertices[vertex])
            .min_by_key(|vertex| (vertex.end - vertex.start, vertex.start)))
    }
}

/// The number of `vertex` among `vertices`, which it joins if it is new.
fn number(
    vertex: Vertex,
    numbers: &mut Lists,
    vertices: &mut Vec<Vertex>,
    budget: &mut Budget,
) -> Result<u32, Stop> {
    let number = numbers.number(&[vertex.symbol.into(), pack(vertex.start, vertex.end)], budget)?;
    if number as usize == vertices.len() {
        budget.push(vertices, vertex)?;
    }
    Ok(number)
}
