//! Cuts a terminal into the parts that lead some tests to different states.

use super::automata::{FAILED, Run, Tests};
use crate::model::Terminal;
use crate::model::values::Values;
use crate::model::vocabulary::Vocabulary;
use crate::util::collections::{CollectVec, Interner, Map, grouped};

/// A terminal with more ranges has its ASCII apart, so that the states of a list of keywords share
/// one terminal for the rest of Unicode.
const FEW_RANGES: usize = 16;

/// Values that lie in one class of each test.
struct Piece {
    is_apart: bool,
    classes: Vec<u32>,
    ranges: Vec<(u32, u32)>,
}

#[derive(Default)]
pub(super) struct Terminals {
    /// A terminal, and the tests that it is cut by.
    cuts: Interner<(Terminal, Vec<usize>)>,
    pieces: Vec<Vec<Piece>>,
    /// The terminal that some pieces of a cut make together.
    joined: Map<(u32, Vec<usize>), Terminal>,
    /// The pieces and ranges that were looked at.
    pub work: usize,
}

impl Terminals {
    /// The parts of `terminal` on which none of `runs` fails, each with where that part leads the runs.
    pub fn split(
        &mut self,
        terminal: Terminal,
        runs: &[Run],
        tests: &Tests,
        vocabulary: &mut Vocabulary,
    ) -> Vec<(Vec<Run>, Terminal)> {
        let states = runs.iter().map(|&run| &tests.states[run as usize]).collect_vec();
        let cut = self.cuts.number((terminal, states.iter().map(|state| state.test).collect_vec()));
        if cut as usize == self.pieces.len() {
            let pieces =
                pieces(vocabulary.values(terminal), &self.cuts.keys[cut as usize].1, tests);
            self.work += pieces.iter().map(|piece| piece.ranges.len() * runs.len()).sum::<usize>();
            self.pieces.push(pieces);
        }
        let pieces = &self.pieces[cut as usize];
        self.work += pieces.len() * runs.len();
        let mut groups = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            let edges = states.iter().zip(&piece.classes);
            let after = edges.map(|(state, &class)| state.edges[class as usize]).collect_vec();
            if !after.contains(&FAILED) {
                groups.push(((after, piece.is_apart), index));
            }
        }
        let part = |((after, _), members): ((Vec<Run>, bool), Vec<usize>)| {
            if members.len() == pieces.len() {
                return (after, terminal);
            }
            let joined = self.joined.get_or((cut, members), |(_, members)| {
                let values =
                    Values::new(members.iter().flat_map(|&one| &pieces[one].ranges).copied());
                self.work += values.ranges().len();
                vocabulary.add_set(values)
            });
            (after, *joined)
        };
        grouped(groups).into_iter().map(part).collect_vec()
    }
}

fn pieces(values: &Values, cutters: &[usize], tests: &Tests) -> Vec<Piece> {
    let is_large = values.ranges().len() > FEW_RANGES;
    let mut pieces = Vec::new();
    for &(mut first, last) in values.ranges() {
        while first <= last {
            let is_apart = is_large && first < 0x80;
            let mut end = if is_apart { last.min(0x7F) } else { last };
            let mut classes = Vec::new();
            for &test in cutters {
                let ranges = &tests.alphabets[test].ranges;
                let next = ranges.partition_point(|&(start, _)| start <= first);
                classes.push(ranges[next - 1].1);
                end = ranges.get(next).map_or(end, |&(start, _)| end.min(start - 1));
            }
            pieces.push(((is_apart, classes), (first, end)));
            first = end + 1;
        }
    }
    let piece = |((is_apart, classes), ranges)| Piece { is_apart, classes, ranges };
    grouped(pieces).into_iter().map(piece).collect_vec()
}
