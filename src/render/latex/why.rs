//! The reasons for a type, in LaTeX.

use super::text::{code, paragraph};
use crate::render::terminal::excerpt::excerpt;
use crate::render::terminal::numbered::by_line;
use crate::render::why::{ChainSection, is_drawn, marks, tellings};
use crate::why::Answer;
use crate::{Source, Span};

/// TeX folds a long line of source. One that is longer than this is clipped around its marks.
const COLUMNS: usize = 280;

pub fn answer(source: &Source, answer: &Answer) -> String {
    let mut out: String = answer.typing.iter().map(|typing| paragraph(typing)).collect();
    for set in tellings(answer) {
        let marks = marks(&set);
        for (index, ChainSection { heading, resumption, links }) in set.iter().enumerate() {
            out += &format!("\\medskip\n{}", paragraph(heading));
            if index == 0 && is_drawn(answer, &marks) {
                out += &lines(source, &marks);
            }
            let numbered = links.iter().map(|link| format!("{}. {}", link.number, link.text));
            let rows = resumption.iter().cloned().chain(numbered);
            let rows: String =
                rows.map(|row| format!("\\hangindent=3em\\quad {}", paragraph(&row))).collect();
            out += &format!("{{\\setlength{{\\parskip}}{{1pt}}\n{rows}}}\n");
        }
    }
    out.extend(answer.remarks.iter().map(|remark| paragraph(remark)));
    out
}

/// The lines that have marks. Each place has its numbers before it, raised.
fn lines(source: &Source, marks: &[(usize, Span)]) -> String {
    let mut rows = Vec::new();
    for (line, marks) in by_line(source, marks) {
        let shown = excerpt(source, line, &marks.keys().copied().collect::<Vec<_>>(), COLUMNS);
        let characters: Vec<char> = shown.text.replace('\t', " ").chars().collect();
        let piece = |from: usize, to: usize| code(&characters[from..to].iter().collect::<String>());
        let mut row = format!("\\makebox[2em][l]{{\\footnotesize {line}}}");
        let mut done = 0;
        for (range, numbers) in shown.ranges.iter().zip(marks.into_values()) {
            row += &format!(
                "{}\\textsuperscript{{\\fbox{{{numbers}}}}}",
                piece(done, range.start.max(done))
            );
            done = range.start.max(done);
        }
        rows.push(row + &piece(done, characters.len()) + "\\strut");
    }
    format!(
        "\\begin{{quote}}\\setlength{{\\fboxsep}}{{1pt}}\n{}\n\\end{{quote}}\n",
        rows.join("\\\\\n")
    )
}
