//! A stretch of source text.

use serde::Serialize;
use std::ops::Range;

/// Byte offsets into a [`Source`](crate::Source)'s text, the end exclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// While a file is checked, places in other files have offsets from this one on. No result has such a span.
    pub(crate) const ELSEWHERE: u32 = 1 << 28;

    pub(crate) fn is_elsewhere(self) -> bool {
        self.start >= Span::ELSEWHERE
    }

    /// The span between two offsets. The size limit on sources keeps them within `u32`.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The offsets as a range, to slice the text with.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// This span in the text that is left when its first `cut` bytes are taken away.
    pub(crate) fn moved_back(self, cut: u32) -> Option<Span> {
        Some(Span { start: self.start.checked_sub(cut)?, end: self.end - cut })
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// Whether `inner` lies wholly inside this span.
    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub(crate) fn len(self) -> usize {
        self.range().len()
    }

    /// The empty span just before this one.
    pub(crate) fn before(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    /// The empty span just after this one.
    pub(crate) fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// The part of `text` that this span covers; empty if the span does not fit the text.
    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or("")
    }
}
