//! Draws the CYK chart as a course does: the text at the bottom, and the cell for the whole text at the top.

use super::Triangle;
use std::io::{Result, Write};
use unicode_width::UnicodeWidthStr;

const EMPTY_CELL: &str = "-";

impl Triangle<'_> {
    /// The text of each cell, from the top row down to the row of items, and the width of each column.
    fn layout(&self) -> (Vec<Vec<String>>, Vec<usize>) {
        let cell = |names: &Vec<&str>| {
            if names.is_empty() { EMPTY_CELL.to_owned() } else { visible(&names.join(", ")) }
        };
        let mut rows: Vec<Vec<String>> =
            self.rows.iter().rev().map(|row| row.iter().map(cell).collect()).collect();
        rows.push(
            self.items
                .iter()
                .map(|item| if item == " " { "␣".to_owned() } else { visible(item) })
                .collect(),
        );
        let width = |column| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell: &String| cell.width())
                .max()
                .unwrap_or(0)
        };
        let widths = (0..self.items.len()).map(width).collect();
        (rows, widths)
    }

    fn verdict(&self) -> &'static str {
        if self.accepted { "accepted" } else { "rejected" }
    }
}

/// Escapes what a terminal would obey and XML forbids.
fn visible(text: &str) -> String {
    let is_hidden = |part: char| part.is_control() || matches!(part, '\u{FFFE}' | '\u{FFFF}');
    text.chars()
        .map(|part| if is_hidden(part) { part.escape_default().to_string() } else { part.into() })
        .collect()
}

pub fn text(triangle: &Triangle<'_>, out: &mut dyn Write) -> Result<()> {
    let (rows, widths) = triangle.layout();
    let count = triangle.items.len();
    let margin = count.to_string().len();
    for (index, row) in rows.iter().enumerate().filter(|_| count > 0) {
        let border: String =
            widths[..row.len()].iter().map(|&width| "-".repeat(width + 2) + "+").collect();
        writeln!(out, "{:margin$} +{border}", "")?;
        let (label, bar) =
            if index < count { ((count - index).to_string(), '|') } else { (String::new(), ' ') };
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!(" {cell}{} {bar}", " ".repeat(width - cell.width())));
        writeln!(
            out,
            "{}",
            format!("{label:>margin$} {bar}{}", cells.collect::<String>()).trim_end()
        )?;
    }
    writeln!(out, "{}", triangle.verdict())
}

pub fn svg(triangle: &Triangle<'_>, out: &mut dyn Write) -> Result<()> {
    const CHARACTER: usize = 9;
    const ROW: usize = 32;
    const MARGIN: usize = 36;
    let (rows, widths) = triangle.layout();
    let count = triangle.items.len();
    let cell_width = widths.iter().max().map_or(0, |width| width * CHARACTER + 24);
    let (width, height) = ((MARGIN + count * cell_width + 8).max(120), (rows.len() + 1) * ROW + 8);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="14" text-anchor="middle">"#
    )?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    for (index, row) in rows.iter().enumerate() {
        let top = 8 + index * ROW;
        let baseline = 8 + index * ROW + 21;
        if index < count {
            writeln!(
                out,
                r#"<text x="{}" y="{baseline}" fill="gray">{}</text>"#,
                MARGIN / 2,
                count - index
            )?;
        }
        for (column, cell) in row.iter().enumerate() {
            let left = MARGIN + column * cell_width;
            if index < count {
                let fill = match (index, triangle.accepted) {
                    (0, true) => "#d4f4d4",
                    (0, false) => "#fbdcdc",
                    _ => "none",
                };
                writeln!(
                    out,
                    r#"<rect x="{left}" y="{top}" width="{cell_width}" height="{ROW}" fill="{fill}" stroke="black"/>"#
                )?;
            }
            let escaped = cell.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let weight = if index < count { "normal" } else { "bold" };
            writeln!(
                out,
                r#"<text x="{}" y="{baseline}" font-weight="{weight}">{escaped}</text>"#,
                left + cell_width / 2
            )?;
        }
    }
    writeln!(
        out,
        r#"<text x="{MARGIN}" y="{}" text-anchor="start">{}</text>"#,
        height - 12,
        triangle.verdict()
    )?;
    writeln!(out, "</svg>")
}
