//! Tables in a terminal.

use super::style::{Style, Tone, pad, printable, width, wrap};

/// A column is narrowed no further than this.
const NARROWEST: usize = 12;
const SEPARATOR: &str = " │ ";

/// Cells are wrapped to fit. If any is, rules set the rows apart.
pub fn table<const N: usize>(heading: [&str; N], rows: &[[String; N]], style: Style) -> String {
    let cell_width = |column: usize| {
        rows.iter()
            .map(|row| width(&printable(&row[column])))
            .fold(width(heading[column]), usize::max)
    };
    let natural: [usize; N] = std::array::from_fn(cell_width);
    let room = style.width.saturating_sub((N - 1) * width(SEPARATOR));
    let fits =
        |cap: &usize| natural.iter().map(|&natural| natural.min(*cap)).sum::<usize>() <= room;
    let cap = (NARROWEST..=room).rev().find(fits).unwrap_or(NARROWEST);
    let widths = natural.map(|natural| natural.min(cap));

    let draw = |cells: [&str; N], tone: Tone| {
        let cells: Vec<Vec<String>> =
            cells.iter().zip(widths).map(|(cell, width)| wrap(&printable(cell), width)).collect();
        let line = |row: usize| {
            let parts = cells.iter().zip(widths).map(|(cell, width)| {
                style.paint(tone, &pad(cell.get(row).map_or("", String::as_str), width))
            });
            format!(
                "{}\n",
                parts.collect::<Vec<_>>().join(&style.paint(Tone::Faint, SEPARATOR)).trim_end()
            )
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect::<String>()
    };
    let rule = style.paint(Tone::Faint, &widths.map(|width| "─".repeat(width)).join("─┼─")) + "\n";
    let body: Vec<String> =
        rows.iter().map(|row| draw(row.each_ref().map(String::as_str), Tone::Plain)).collect();
    draw(heading, Tone::Strong) + &rule + &body.join(if widths == natural { "" } else { &rule })
}
