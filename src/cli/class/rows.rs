//! The rows of a CSV file, as a spreadsheet or a course's server has saved it.

use super::Stop;
use crate::cli::input::{self, Input};
use hm::Source;

/// The least likely first.
pub const SEPARATORS: [u8; 4] = [b'|', b'\t', b';', b','];
/// A last row that hm adds to the text. If it is not read back as a row of its own, a quote was left
/// open.
const END: &str = "\u{1}end";
/// What is said of a row that is longer than the header.
pub const TOO_MANY_CELLS: &str =
    "this row has more cells than the header; put quotes round a cell that has the separator in it";

#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// Several cells as one text, as those of a name are.
    pub fn joined(&self, columns: &[usize]) -> String {
        columns.iter().map(|&column| self.cell(column)).collect::<Vec<_>>().join(" ").trim().into()
    }

    /// Empty cells do not count: a spreadsheet pads every row to the longest.
    pub fn is_longer_than(&self, header: &[String]) -> bool {
        (header.len()..self.cells.len()).any(|column| !self.cell(column).is_empty())
    }

    pub fn filled(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| cell.contains(|c: char| !c.is_whitespace() && !",;|".contains(c)))
            .count()
    }
}

/// The rows that are not empty. The last is [`END`], unless a quote is left open.
fn rows(source: &Source, separator: u8) -> impl Iterator<Item = Row> {
    use std::io::Read;
    let text = source.text().as_bytes().chain(&b"\n"[..]).chain(END.as_bytes());
    let records = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text)
        .into_records();
    let row = |record: csv::StringRecord| {
        // A record's place is before the line ends that lead up to it.
        let start = record
            .position()
            .map_or(0, |position| position.byte() as usize)
            .min(source.text().len());
        let start =
            source.text().len() - source.text()[start..].trim_start_matches(['\r', '\n']).len();
        Row {
            line: source.position(start as u32).line,
            cells: record.iter().map(String::from).collect(),
        }
    };
    records.flatten().map(row).filter(|row| row.filled() > 0 && !row.cell(0).starts_with("sep="))
}

pub fn text_of(input: &Input) -> Result<Source, Stop> {
    let bytes = input.bytes();
    let workbooks: [&[u8]; 4] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0", b"<?xml", b"<!DOCTYPE"];
    if bytes.as_ref().is_ok_and(|bytes| workbooks.iter().any(|start| bytes.starts_with(start))) {
        return Err(format!("{} is a workbook or a document, which hm does not read; open it, and save it as \"CSV UTF-8\"", input.name()).into());
    }
    input::whole(input, bytes)
}

/// The first few rows that are not empty, if this were the separator.
pub fn first(source: &Source, separator: u8, count: usize) -> Vec<Row> {
    rows(source, separator).take(count).filter(|row| row.cells != [END]).collect()
}

/// Every row that is not empty.
pub fn all(source: &Source, separator: u8) -> Result<Vec<Row>, Stop> {
    let mut all: Vec<Row> = rows(source, separator).collect();
    match all.pop() {
        Some(last) if last.cells != [END] => Err(format!(
            "{}:{}: a quote opens in this row and never closes, so the rest of the file cannot be read",
            source.name(),
            last.line
        )
        .into()),
        _ => Ok(all),
    }
}
