//! A parse tree, kept flat so that nothing done with it recurses.

mod print;

use crate::Input;
use crate::input::View;
use alloc::vec::{Drain, Vec};
use core::fmt;
use core::ops::Range;

/// A node as it is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry<R> {
    pub rule: R,
    /// Three bytes hold the alternative in any grammar. With a one-byte rule, an entry then takes 16
    /// bytes.
    pub alternative: [u8; 3],
    /// The index of the node's last descendant, or the node's own index if it has no children.
    pub last: u32,
    pub start: u32,
    pub end: u32,
}

impl<R> Entry<R> {
    #[inline(always)]
    pub fn new(rule: R, alternative: u32, (start, end): (u32, u32), last: u32) -> Self {
        let [alternative @ .., _] = alternative.to_le_bytes();
        Self { rule, alternative, last, start, end }
    }

    #[inline(always)]
    pub fn alternative(&self) -> u32 {
        let [low, middle, high] = self.alternative;
        u32::from_le_bytes([low, middle, high, 0])
    }
}

/// A derivation of an input, in the rules as they were written.
/// [`Recognizer::parse`](crate::Recognizer::parse) returns it.
///
/// Each use of a rule is a [`Node`], even if it is empty or has only one child. Terminals, groups,
/// repeats and skipped text are not nodes, and neither are the rules that the `keep` option leaves out.
/// A tree displays as an indented list.
///
/// ```
/// # use cnf_runtime::Recognizer;
/// cnf_macro::grammar! {
///     struct Calculator;
///     E -> #[left(1)] E '-' E | #[left(2)] E '*' E | '0'..='9';
/// }
/// let value = Calculator.parse("9-2*3-1")?.fold(|node, operands| {
///     match (node.alternative(), operands.as_slice()) {
///         (0, [left, right]) => left - right,
///         (1, [left, right]) => left * right,
///         _ => node.text().parse::<i32>().unwrap(),
///     }
/// });
/// assert_eq!(value, 2);
/// # Ok::<(), cnf_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<'a, I, R> {
    input: I,
    view: View<'a>,
    /// The nodes in reverse preorder, which is the order in which the Pike VM and the GLR parser make them.
    entries: Vec<Entry<R>>,
}

/// One use of a rule in a [`Tree`].
pub struct Node<'t, I, R> {
    tree: &'t Tree<'t, I, R>,
    index: usize,
}

impl<'a, I: Input, R: Copy> Tree<'a, I, R> {
    pub(crate) fn new(input: I, view: View<'a>, entries: Vec<Entry<R>>) -> Self {
        Self { input, view, entries }
    }

    /// Returns the node of the start rule.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct Pair; S -> N ',' N; N -> ('0'..='9')+ }
    /// assert_eq!(Pair.parse("1,23")?.root().rule(), PairRule::S);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn root(&self) -> Node<'_, I, R> {
        Node { tree: self, index: self.entries.len() - 1 }
    }

    /// Iterates over all nodes with their depths, in preorder: each node comes before its children. The
    /// root has depth 0.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> N ',' N; N -> ('0'..='9')+ };
    /// let tree = grammar.parse("1,23")?;
    /// let nodes: Vec<_> = tree.walk().map(|(depth, node)| (depth, node.text())).collect();
    /// assert_eq!(nodes, [(0, "1,23"), (1, "1"), (1, "23")]);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn walk(&self) -> impl Iterator<Item = (usize, Node<'_, I, R>)> {
        let mut open: Vec<u32> = Vec::new();
        self.entries.iter().enumerate().rev().map(move |(index, entry)| {
            while open.pop_if(|last| *last as usize > index).is_some() {}
            open.push(entry.last);
            (open.len() - 1, Node { tree: self, index })
        })
    }

    /// Computes a value for each node, from the bottom up and from the left, and returns the value of
    /// the root. `combine` gets a node and the values of the node's children.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct Sum; S -> N ('+' N)*; N -> ('0'..='9')+ }
    /// let sum = Sum.parse("1+20+300")?.fold(|node, children| match node.rule() {
    ///     SumRule::S => children.sum(),
    ///     SumRule::N => node.text().parse::<u32>().unwrap(),
    /// });
    /// assert_eq!(sum, 321);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn fold<'t, T>(&'t self, mut combine: impl FnMut(Node<'t, I, R>, Drain<'_, T>) -> T) -> T {
        let mut values = Vec::new();
        let mut open: Vec<(usize, usize)> = Vec::new();
        for own in (0..self.entries.len()).rev() {
            open.push((own, values.len()));
            while let Some((index, first_value)) =
                open.pop_if(|(index, _)| self.entries[*index].last as usize == own)
            {
                let value = combine(Node { tree: self, index }, values.drain(first_value..));
                values.push(value);
            }
        }
        values.pop().expect("a tree has a root")
    }
}

impl<I, R: PartialEq> PartialEq for Tree<'_, I, R> {
    /// Whether the two trees have the same nodes. The inputs are not compared.
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl<I, R: Eq> Eq for Tree<'_, I, R> {}

impl<'t, I: Input, R: Copy> Node<'t, I, R> {
    /// Returns the rule that this node is a use of.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct Pair; S -> N ',' N; N -> ('0'..='9')+ }
    /// let tree = Pair.parse("1,23")?;
    /// assert!(tree.root().children().all(|child| child.rule() == PairRule::N));
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn rule(self) -> R {
        self.entry().rule
    }

    /// Returns which of the rule's alternatives the node uses, counted from 0 in the order written.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> "yes" | "no" };
    /// assert_eq!(grammar.parse("no")?.root().alternative(), 1);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn alternative(self) -> usize {
        self.entry().alternative() as usize
    }

    /// Returns the range of the input that the node derives: in bytes for text, and otherwise in items.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct List; S -> '[' N ']'; N -> ('0'..='9')+ }
    /// assert_eq!(List.parse("[42]")?.root().find(ListRule::N).unwrap().span(), 1..3);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn span(self) -> Range<usize> {
        self.entry().start as usize..self.entry().end as usize
    }

    /// Returns the part of the input that the node derives.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct List; S -> '[' N ']'; N -> ('0'..='9')+ }
    /// assert_eq!(List.parse("[42]")?.root().find(ListRule::N).unwrap().text(), "42");
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn text(self) -> I {
        self.tree.input.part(self.span())
    }

    /// Iterates over the nodes directly below this node, from the left.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> N ',' N; N -> ('0'..='9')+ };
    /// let tree = grammar.parse("1,23")?;
    /// let texts: Vec<_> = tree.root().children().map(|child| child.text()).collect();
    /// assert_eq!(texts, ["1", "23"]);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn children(self) -> impl Iterator<Item = Node<'t, I, R>> {
        let last = self.entry().last as usize;
        let after = move |index| (index > last).then(|| Node { index: index - 1, ..self });
        core::iter::successors(after(self.index), move |child| after(child.entry().last as usize))
    }

    /// Returns the first node of `rule` below this node, at any depth. The search is in preorder: each
    /// node comes before its children, and children come from the left.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! {
    ///     #[grammar(keep("Port"))]
    ///     struct Address;
    ///     S -> Host (':' Port)?;
    ///     Host -> ('a'..='z')+;
    ///     Port -> ('0'..='9')+;
    /// }
    /// let tree = Address.parse("example:80")?;
    /// assert_eq!(tree.root().find(AddressRule::Port).map(|port| port.text()), Some("80"));
    /// assert!(tree.root().find(AddressRule::Host).is_none());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn find(self, rule: R) -> Option<Self>
    where
        R: PartialEq,
    {
        let last = self.entry().last as usize;
        let found =
            self.tree.entries[last..self.index].iter().rposition(|entry| entry.rule == rule)?;
        Some(Node { index: last + found, ..self })
    }

    /// The node's index in preorder.
    fn number(self) -> usize {
        self.tree.entries.len() - 1 - self.index
    }

    fn entry(self) -> &'t Entry<R> {
        &self.tree.entries[self.index]
    }
}

impl<I, R> Clone for Node<'_, I, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, R> Copy for Node<'_, I, R> {}

impl<I: Input, R: Copy + fmt::Debug> fmt::Debug for Node<'_, I, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("rule", &self.rule())
            .field("alternative", &self.alternative())
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}

impl<I: Input, R: Copy + fmt::Debug> fmt::Debug for Tree<'_, I, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.walk()).finish()
    }
}
