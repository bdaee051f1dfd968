//! A tree as indented text, and for Graphviz.

use super::{Node, Tree};
use crate::Input;
use crate::error::snippet::Visible;
use crate::input::View;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::Range;

/// Deeper nodes show their depth as a number, which keeps the output linear in the tree.
const MAX_INDENT: usize = 100;

/// A label gets a new line and a new string after this many characters. Graphviz takes no string of over
/// 16,384 bytes, and no node much wider than that.
const DOT_LINE: usize = 200;

/// Displays the input within a span as a Rust literal; for tokens, the span itself.
struct Quoted<'a>(View<'a>, Range<usize>);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = self.1.clone();
        match self.0 {
            View::Text(text) => write!(f, "{:?}", &text[span]),
            View::Bytes(bytes) => write!(f, "b\"{}\"", bytes[span].escape_ascii()),
            View::Words(words) => write!(f, "{:?}", words[span].join(" ")),
            View::Tokens(_) | View::Values(_) => write!(f, "[{span:?}]"),
        }
    }
}

impl<I: Input, R: Copy + fmt::Display> fmt::Display for Tree<'_, I, R> {
    /// Writes a line for each node, with the node's rule and span, and its text if it has no children.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.walk() {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "({depth}) ")?;
            }
            write!(f, "{} {:?}", Visible(node.rule()), node.span())?;
            if node.children().next().is_none() && !self.view.are_tokens() {
                write!(f, " {}", Quoted(self.view, node.span()))?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl<I: Input, R: Copy + fmt::Display> Tree<'_, I, R> {
    /// Displays the tree in Graphviz's DOT language. The leaves are boxes with the parts of the input.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// let dot = grammar.parse("(x)")?.dot().to_string();
    /// assert!(dot.starts_with("digraph tree {") && dot.contains("n0 -> n1;"));
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn dot(&self) -> impl fmt::Display + '_ {
        Dot(self)
    }
}

struct Dot<'t, I, R>(&'t Tree<'t, I, R>);

impl<I: Input, R: Copy + fmt::Display> fmt::Display for Dot<'_, I, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];"
        )?;
        for (_, node) in self.0.walk() {
            let parent = node.number();
            writeln!(f, "  n{parent} [label=\"{}\"];", Label(Visible(node.rule())))?;
            for (place, part) in parts(node).into_iter().enumerate() {
                match part {
                    Part::Child(child) => writeln!(f, "  n{parent} -> n{child};")?,
                    Part::Text(span) => {
                        let is_empty = span.is_empty();
                        let text = Quoted(self.0.view, span);
                        let label =
                            Label(if is_empty { &"ε" as &dyn fmt::Display } else { &text });
                        writeln!(f, "  t{parent}_{place} [shape=box, label=\"{label}\"];")?;
                        writeln!(f, "  n{parent} -> t{parent}_{place};")?;
                    }
                }
            }
        }
        writeln!(f, "}}")
    }
}

enum Part {
    Child(usize),
    Text(Range<usize>),
}

/// A node's children, and the text between them.
fn parts<I: Input, R: Copy>(node: Node<'_, I, R>) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut offset = node.span().start;
    for child in node.children() {
        parts.extend((offset < child.span().start).then(|| Part::Text(offset..child.span().start)));
        parts.push(Part::Child(child.number()));
        offset = child.span().end;
    }
    if offset < node.span().end || parts.is_empty() {
        parts.push(Part::Text(offset..node.span().end));
    }
    parts
}

/// Displays as the inside of a label. Graphviz reads backslash escapes and HTML entities there.
struct Label<T>(T);

impl<T: fmt::Display> fmt::Display for Label<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Escaping<'a, 'f> {
            out: &'a mut fmt::Formatter<'f>,
            column: usize,
        }

        impl Write for Escaping<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.chars().try_for_each(|character| {
                    if self.column == DOT_LINE {
                        self.out.write_str("\\n\" + \"")?;
                    }
                    self.column = self.column % DOT_LINE + 1;
                    match character {
                        '\\' | '"' => write!(self.out, "\\{character}"),
                        '&' => self.out.write_str("&amp;"),
                        _ => self.out.write_char(character),
                    }
                })
            }
        }
        write!(Escaping { out: f, column: 0 }, "{}", self.0)
    }
}
