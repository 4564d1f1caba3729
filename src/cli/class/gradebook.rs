//! The marks, with a row or a line for each student.

use super::Sheet;
use super::results::{Marked, Results};
use super::table::Table;
use crate::cli::commands::mark::fields_of;
use crate::cli::spreadsheet::{self, as_text, json_line};
use hm::render::{self, Style, printable};
use serde_json::{Map, json};

pub fn json(sheet: &Sheet, class: &[Results]) -> String {
    let mark = |Marked { problem, answer, mark, points, .. }: &Marked| {
        let asked = [
            ("kind", json!(problem.kind)),
            ("problem", json!(problem.text)),
            ("answer", json!(answer)),
        ];
        let read_as =
            mark.as_ref().ok().and_then(|mark| Some(("read_as", json!(mark.read_as.as_ref()?))));
        let named = |(name, value)| (String::from(name), value);
        let more = read_as.into_iter().chain([("points", json!(points))]);
        Map::from_iter(asked.into_iter().map(named).chain(fields_of(mark)).chain(more.map(named)))
    };
    let line = |own: &Results| {
        let marks: Vec<_> = own.marks.iter().map(mark).collect();
        json_line(&json!({
            "student": own.student.name, "total": own.total(), "out_of": sheet.out_of(),
            "marks": marks, "review": own.review(), "notes": own.student.notes,
        }))
    };
    class.iter().map(line).collect()
}

/// Excel needs the byte-order mark to read UTF-8. One that saves semicolons also wants a decimal comma.
pub fn csv(sheet: &Sheet, table: &Table, class: &[Results]) -> String {
    let separator = sheet.separator.unwrap_or(if table.separator == b';' { b';' } else { b',' });
    let number =
        |points: f64| points.to_string().replace('.', if separator == b';' { "," } else { "." });
    let identifying = table.identifying();
    let header = identifying.iter().map(|&column| as_text(&table.header[column]));
    let header = header.chain((1..=sheet.questions.len()).map(|number| format!("Q{number}")));
    let header = header.chain(["Total", "Out of", "Feedback", "Review"].map(String::from));
    let row = |own: &Results| {
        let numbered = || own.marks.iter().zip(1..);
        let feedback = numbered()
            .filter(|(marked, _)| !marked.is_right())
            .map(|(marked, number)| format!("Q{number}: {}", marked.feedback()));
        let review = numbered()
            .filter(|(marked, _)| marked.is_for_review)
            .map(|(marked, number)| format!("Q{number}: {}", marked.answer));
        let texts = [
            feedback.collect(),
            own.student.notes.iter().cloned().chain(review).collect::<Vec<_>>(),
        ];
        let cells = identifying
            .iter()
            .map(|&column| as_text(own.student.row.cells.get(column).map_or("", |cell| cell)));
        let points =
            own.marks.iter().map(|marked| marked.points).chain([own.total(), sheet.out_of()]);
        cells
            .chain(points.map(number))
            .chain(texts.map(|lines| as_text(&fitted(lines.join("\n")))))
            .collect()
    };
    format!(
        "\u{feff}{}",
        spreadsheet::csv(
            [header.collect()].into_iter().chain(class.iter().map(row)),
            separator,
            csv::Terminator::CRLF
        )
    )
}

/// Excel spills a cell of over 32,767 characters into the next row, and guarding a text may lengthen it by half.
fn fitted(text: String) -> String {
    const MOST: usize = 20_000;
    if text.len() > MOST { format!("{}…", &text[..text.floor_char_boundary(MOST)]) } else { text }
}

/// For a terminal, with the feedback on each answer that is not right.
pub fn words(sheet: &Sheet, class: &[Results], mut style: Style) -> String {
    style.width = style.width.saturating_sub(4);
    let mut out = String::new();
    for own in class {
        out +=
            &format!("{}: {} of {}\n", printable(&own.student.name), own.total(), sheet.out_of());
        out.extend(own.student.notes.iter().map(|note| format!("  note: {}\n", printable(note))));
        for ((marked, question), number) in own
            .marks
            .iter()
            .zip(&sheet.questions)
            .zip(1..)
            .filter(|((marked, _), _)| !marked.is_right())
        {
            let review = if marked.is_for_review { ", to review" } else { "" };
            out +=
                &format!("  question {number}: {} of {}{review}\n", marked.points, question.points);
            let said = marked
                .mark
                .as_ref()
                .map_or_else(|why| printable(why).into(), |mark| render::mark(mark, style));
            out.extend(said.lines().map(|line| format!("    {line}\n")));
        }
    }
    out
}
