//! Numbering the sentences of an answer's chains. A numbered sentence is a link.

use super::{Claim, Link};
use crate::flow::Sentence;
use crate::source::Span;
use crate::source::words::count;

/// The links that are kept at each end of a long chain.
const ENDS: usize = 15;

pub fn is_too_long(sentences: &[Sentence]) -> bool {
    sentences.len() > 2 * ENDS + 1
}

/// The links of one chain, not yet numbered. A chain with no sentence gets one that restates its claim,
/// and a very long chain loses its middle.
pub fn links(mut sentences: Vec<Sentence>, subject: Span, claim: &str) -> Vec<Link> {
    if sentences.is_empty() {
        sentences.push(Sentence { span: subject, text: format!("as it is written, {claim}") });
    } else if is_too_long(&sentences) {
        let middle = ENDS..sentences.len() - ENDS;
        let gap = Sentence {
            span: sentences[ENDS].span,
            text: format!("… the chain is cut: {} are left out here", count(middle.len(), "link")),
        };
        sentences.splice(middle, [gap]);
    }
    sentences.into_iter().map(|Sentence { span, text }| Link { number: 0, span, text }).collect()
}

/// Numbers the links. Claims whose chains start alike are put next to each other and share those links'
/// numbers, so the second can say "by 1 and 2" and not repeat them.
pub fn numbered(mut rest: Vec<Claim>) -> Vec<Claim> {
    let common = |a: &Claim, b: &Claim| {
        a.links
            .iter()
            .zip(&b.links)
            .take_while(|(a, b)| (a.span, &a.text) == (b.span, &b.text))
            .count()
    };
    let mut all: Vec<Claim> = Vec::new();
    while let Some(first) = rest.first().cloned() {
        let start = all.len();
        let mut next_number = 1;
        for mut claim in rest.extract_if(.., |claim| common(claim, &first) > 0) {
            claim.shared = 0;
            if let Some(closest) = all[start..].iter().max_by_key(|known| common(known, &claim)) {
                claim.shared = common(closest, &claim);
                for index in 0..claim.shared {
                    claim.links[index].number = closest.links[index].number;
                }
            }
            for link in &mut claim.links[claim.shared..] {
                link.number = next_number;
                next_number += 1;
            }
            all.push(claim);
        }
    }
    all
}
