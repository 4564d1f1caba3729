//! Writing tables and JSON Lines that hold students' text.

use hm::render::printable;
use serde_json::Value;

/// A spreadsheet runs a cell that starts like a formula, and after an apostrophe it is text. One that
/// splits on another separator ignores the quotes, and so may start a cell after any separator or line break.
pub fn as_text(text: &str) -> String {
    let text = text.lines().map(printable).collect::<Vec<_>>().join("\n");
    let guarded = |part: &str| {
        let is_formula = part
            .trim_start_matches(|c: char| c.is_whitespace() || c == '"')
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{part}") } else { part.into() }
    };
    text.split_inclusive([',', ';', '\n']).map(guarded).collect()
}

/// Excel spills a cell of over 32,767 characters into the next row, and guarding a text may lengthen it by half.
pub fn fitted(text: &str) -> String {
    const MOST: usize = 20_000;
    if text.len() > MOST {
        format!("{}…", &text[..text.floor_char_boundary(MOST)])
    } else {
        text.into()
    }
}

/// A spreadsheet that saves semicolons also wants a decimal comma.
pub fn number(number: f64, separator: u8) -> String {
    number.to_string().replace('.', if separator == b';' { "," } else { "." })
}

/// The number in a cell, written with a decimal point or a decimal comma.
pub fn number_in(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok()
}

/// Excel needs the byte-order mark to read UTF-8.
pub fn for_excel(rows: Vec<Vec<String>>, separator: u8) -> String {
    format!("\u{feff}{}", csv(rows.into_iter(), separator, csv::Terminator::CRLF))
}

/// Each cell must be a number, or have been through [`as_text`].
pub fn csv(
    rows: impl Iterator<Item = Vec<String>>,
    separator: u8,
    terminator: csv::Terminator,
) -> String {
    let mut table = csv::WriterBuilder::new()
        .delimiter(separator)
        .terminator(terminator)
        .from_writer(Vec::new());
    // Writing to memory cannot fail.
    for row in rows {
        drop(table.write_record(row));
    }
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into_owned()
}

/// JSON allows some control characters raw, but it is often read in a terminal.
pub fn json_line(value: &Value) -> String {
    let text = value.to_string();
    let escaped = |(own, shown): (char, char)| {
        if own == shown { own.to_string() } else { format!("\\u{:04x}", own as u32) }
    };
    text.chars().zip(printable(&text).chars()).map(escaped).chain(["\n".into()]).collect()
}
