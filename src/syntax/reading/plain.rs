//! A text in hm's own spelling, which remembers where each of its parts was typed.
//!
//! If the user types `\lambda x . y`, hm reads `λx . y`. The error at `y` has a span in the text that
//! was read, and [`Plain::typed`] takes it back to the text that the user sees.

use super::{edit, offset_in};
use crate::source::Order;
use crate::source::{Diagnostic, Edit, Span};
use std::borrow::Cow;

#[derive(Clone, Debug, Default)]
pub struct Plain<'t> {
    text: Cow<'t, str>,
    /// For each pass that changed something, where each edit was before it and is after it.
    rounds: Vec<Vec<[Span; 2]>>,
    /// Whether more has changed than blanks.
    is_rewritten: bool,
}

impl<'t> Plain<'t> {
    pub fn new(typed: &'t str) -> Plain<'t> {
        Plain { text: typed.into(), ..Plain::default() }
    }

    pub fn into_owned(self) -> Plain<'static> {
        let Plain { text, rounds, is_rewritten } = self;
        Plain { text: text.into_owned().into(), rounds, is_rewritten }
    }

    pub fn borrowed(&self) -> Plain<'_> {
        Plain { text: self.text().into(), rounds: self.rounds.clone(), ..*self }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_rewritten(&self) -> bool {
        self.is_rewritten
    }

    /// What to tell the user that hm has read, if that is not what was typed.
    pub fn read_as(&self) -> Option<String> {
        if self.is_rewritten { Some(self.text.trim().into()) } else { None }
    }

    /// Makes the edits that `pass` gives. Of two that overlap, the first is made.
    pub(super) fn then(mut self, pass: impl FnOnce(&str) -> Vec<Edit>) -> Plain<'t> {
        let mut edits = pass(&self.text);
        edits.retain(|edit| edit.span.of(&self.text) != edit.text);
        if edits.is_empty() {
            return self;
        }
        edits.order_by_key(|edit| edit.span.start);
        let mut text = String::new();
        let mut round = Vec::new();
        let mut done = 0;
        for Edit { span, text: new } in edits {
            let Some(between) = self.text.get(done..span.start as usize) else { continue };
            text += between;
            round.push([span, Span::new(text.len(), text.len() + new.len())]);
            text += &new;
            done = span.end as usize;
            self.is_rewritten |= span.of(&self.text).trim() != new.trim() || span.len() == 0;
        }
        self.text = (text + &self.text[done..]).into();
        self.rounds.push(round);
        self
    }

    /// Keeps only the slice that `part` gives.
    pub(super) fn within(self, part: impl FnOnce(&str) -> &str) -> Plain<'t> {
        self.then(|text| {
            let kept = part(text);
            let start = offset_in(text, kept);
            vec![edit(0, start, ""), edit(start + kept.len(), text.len() - start - kept.len(), "")]
        })
    }

    pub(super) fn replaced(self, new: &str) -> Plain<'t> {
        self.then(|text| vec![edit(0, text.len(), new)])
    }

    /// Where a part of this text was typed.
    pub fn typed(&self, span: Span) -> Span {
        self.rounds.iter().rfold(span, |span, round| moved(span, round, 1, 0))
    }

    /// Where a slice of this text was typed.
    pub fn span_of(&self, part: &str) -> Span {
        let start = offset_in(&self.text, part);
        self.typed(Span::new(start, start + part.len()))
    }

    /// Where a part of what was typed is in this text.
    pub fn read(&self, span: Span) -> Span {
        self.rounds.iter().fold(span, |span, round| moved(span, round, 0, 1))
    }

    /// Makes a diagnostic about this text one about what was typed. This text may be the end of a
    /// longer one, from `start` on. A fix that would change a respelt part is dropped.
    pub fn point(&self, diagnostic: &mut Diagnostic, start: u32) {
        let Diagnostic { span, labels, suspects, fixes, found_at, .. } = diagnostic;
        fixes.retain(|fix| {
            fix.edits
                .iter()
                .filter_map(|edit| edit.span.moved_back(start))
                .all(|span| self.is_as_typed(span))
        });
        let edits = fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.span);
        let places = labels
            .iter_mut()
            .map(|label| &mut label.span)
            .chain(suspects.iter_mut().map(|suspect| &mut suspect.span));
        self.point_all([span, found_at].into_iter().chain(places).chain(edits), start);
    }

    /// The same for any spans.
    pub fn point_all<'s>(&self, spans: impl IntoIterator<Item = &'s mut Span>, start: u32) {
        if !self.rounds.is_empty() {
            for span in spans {
                if let Some(own) = span.moved_back(start).map(|own| self.typed(own)) {
                    *span = Span { start: start + own.start, end: start + own.end };
                }
            }
        }
    }

    /// Whether an edit here would mean the same in what was typed. Beside what a pass has put in or
    /// taken out, it could land on the wrong side.
    fn is_as_typed(&self, mut span: Span) -> bool {
        self.rounds.iter().rev().all(|round| {
            let is_clear = round.iter().all(|&[before, after]| {
                if before.len() == 0 || after.len() == 0 {
                    span.end < after.start
                        || after.end < span.start
                        || (before.len() == 0 && after.end == span.start && span.len() > 0)
                } else {
                    span.end <= after.start || after.end <= span.start
                }
            });
            span = moved(span, round, 1, 0);
            is_clear
        })
    }
}

/// Moves a span across one round of edits. `from` and `to` are 0 for before the round and 1 for after
/// it. An end that is inside an edit moves to take in the whole edit.
fn moved(span: Span, round: &[[Span; 2]], from: usize, to: usize) -> Span {
    let place = |offset: u32, is_end: bool| {
        let count = round.partition_point(|edit| edit[from].start + u32::from(is_end) <= offset);
        match count.checked_sub(1).map(|last| round[last]) {
            None => offset,
            Some(edit) if offset >= edit[from].end => edit[to].end + (offset - edit[from].end),
            Some(edit) if is_end => edit[to].end,
            Some(edit) => edit[to].start,
        }
    };
    let start = place(span.start, false);
    Span { start, end: if span.len() == 0 { start } else { place(span.end, true).max(start) } }
}
