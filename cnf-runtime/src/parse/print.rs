//! A tree as indented text, and for Graphviz.

use super::{Node, Tree};
use crate::Input;
use crate::input::View;
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Write};
use core::ops::Range;

/// Deeper nodes show their depth as a number, which keeps the output linear in the tree.
const MAX_INDENT: usize = 100;

/// The input within `span` as a Rust literal; for tokens, the span itself.
fn quoted(view: View<'_>, span: Range<usize>) -> String {
    match view {
        View::Text(text) => format!("{:?}", &text[span]),
        View::Bytes(bytes) => format!("b\"{}\"", bytes[span].escape_ascii()),
        View::Words(words) => format!("{:?}", words[span].join(" ")),
        View::Tokens(_) | View::Values(_) => format!("[{span:?}]"),
    }
}

impl<I: Input, R: Copy + fmt::Display> fmt::Display for Tree<'_, I, R> {
    /// A line for each node: its rule and span, and its text if it has no children.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.walk() {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "({depth}) ")?;
            }
            write!(f, "{} {:?}", node.rule(), node.span())?;
            if node.children().next().is_none() && !self.view.are_tokens() {
                write!(f, " {}", quoted(self.view, node.span()))?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl<I: Input, R: Copy + fmt::Display> Tree<'_, I, R> {
    /// The tree in Graphviz's DOT language, with the input in boxes as its leaves.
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
            let parent = node.index;
            writeln!(f, "  n{parent} [label=\"{}\"];", escape(&format!("{}", node.rule())))?;
            for (place, part) in parts(node).into_iter().enumerate() {
                match part {
                    Part::Child(child) => writeln!(f, "  n{parent} -> n{child};")?,
                    Part::Text(span) => {
                        let label =
                            if span.is_empty() { "ε".into() } else { quoted(self.0.view, span) };
                        writeln!(
                            f,
                            "  t{parent}_{place} [shape=box, label=\"{}\"];",
                            escape(&label)
                        )?;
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
    let (mut parts, mut offset) = (Vec::new(), node.span().start);
    for child in node.children() {
        parts.extend((offset < child.span().start).then(|| Part::Text(offset..child.span().start)));
        parts.push(Part::Child(child.index));
        offset = child.span().end;
    }
    if offset < node.span().end || parts.is_empty() {
        parts.push(Part::Text(offset..node.span().end));
    }
    parts
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
