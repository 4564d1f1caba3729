//! From chains to numbered links.

use super::{Claim, Link};
use crate::flow::Sentence;
use crate::source::Span;
use crate::source::words::count;

/// The links that are kept at each end of a long chain.
const ENDS: usize = 15;

pub fn is_too_long(sentences: &[Sentence]) -> bool {
    sentences.len() > 2 * ENDS + 1
}

/// A chain that needed no sentence restates its claim. A long one keeps its ends.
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

/// Puts together the claims whose chains start alike, and numbers each link of such a set once.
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
        let mut next = 1..;
        for mut claim in rest.extract_if(.., |claim| common(claim, &first) > 0) {
            let known = all[start..].iter().max_by_key(|known| common(known, &claim));
            claim.shared = known.map_or(0, |known| common(known, &claim));
            let old = known
                .into_iter()
                .flat_map(|known| &known.links)
                .take(claim.shared)
                .map(|link| link.number);
            claim
                .links
                .iter_mut()
                .zip(old.chain(&mut next))
                .for_each(|(link, number)| link.number = number);
            all.push(claim);
        }
    }
    all
}
