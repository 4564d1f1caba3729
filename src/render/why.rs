//! The reasons for a type, for terminals.

use super::terminal::numbered::numbered;
use super::terminal::style::{Style, Tone, wrap};
use crate::source::words::series;
use crate::why::{Answer, Claim, Link};
use crate::{Source, Span};

pub const NOT_ASKED: &str = "No question was asked of this explanation.";

/// What is told under one heading.
pub struct ChainSection<'a> {
    pub heading: String,
    /// Where to join a chain that has been told already.
    pub resumption: Option<String>,
    pub links: &'a [Link],
}

/// For each set of chains that start alike, what is told of it. Claims with one chain share a heading.
pub fn tellings(answer: &Answer) -> Vec<Vec<ChainSection<'_>>> {
    answer.claims.chunk_by(|_, next| next.shared > 0).map(of_set).collect()
}

fn of_set(claims: &[Claim]) -> Vec<ChainSection<'_>> {
    let mut all = Vec::new();
    for (at, claim) in claims.iter().enumerate() {
        let is_alike = |other: &&Claim| other.links == claim.links;
        if claims[..at].iter().any(|other| is_alike(&other)) {
            continue;
        }
        let alike: Vec<String> =
            claims.iter().filter(is_alike).map(|other| other.claim.clone()).collect();
        let (told, links) = claim.links.split_at(claim.shared);
        let more = if links.is_empty() { "" } else { ", and then" };
        let resumption =
            told.last().map(|last| format!("as above, as far as {}{more}", last.number));
        all.push(ChainSection {
            heading: format!("Why {}:", series(&alike, "and")),
            resumption,
            links,
        });
    }
    all
}

/// The number and the place of each link of a set.
pub fn marks(set: &[ChainSection]) -> Vec<(usize, Span)> {
    set.iter().flat_map(|telling| telling.links).map(|link| (link.number, link.span)).collect()
}

/// A chain that never leaves the place that was asked about needs no picture.
pub fn is_drawn(answer: &Answer, marks: &[(usize, Span)]) -> bool {
    marks.iter().any(|mark| mark.1 != answer.span) || answer.claims.len() == 1
}

/// The type, and then each chain under the lines of the source that it passes through.
pub fn why(source: &Source, answer: &Answer, style: Style) -> String {
    let mut blocks: Vec<String> =
        answer.typing.iter().map(|typing| style.paint(Tone::Type, typing) + "\n").collect();
    for set in tellings(answer) {
        let marks = marks(&set);
        let digits = marks.len().to_string().len();
        let mut out = String::new();
        for (index, ChainSection { heading, resumption, links }) in set.iter().enumerate() {
            let lines = wrap(heading, style.width);
            out.extend(lines.iter().map(|line| style.paint(Tone::Strong, line) + "\n"));
            if index == 0 && is_drawn(answer, &marks) {
                out += &numbered(source, &marks, style);
            }
            out.extend(
                resumption.iter().map(|words| format!("  {}\n", style.paint(Tone::Faint, words))),
            );
            out.extend(links.iter().map(|link| {
                style.hanging(Tone::Type, &format!("  {:>digits$}. ", link.number), &link.text)
            }));
        }
        blocks.push(out);
    }
    let remarks: String =
        answer.remarks.iter().map(|remark| style.hanging(Tone::Plain, "", remark)).collect();
    if !remarks.is_empty() {
        blocks.push(remarks);
    }
    blocks.join("\n")
}
