//! The texts of the other files, so that a report can point into them.
//!
//! A span is only a pair of offsets, with no file. So each other file is given its own range of
//! offsets, starting past [`Span::ELSEWHERE`], which no real text reaches. [`Others::locate`] turns
//! such a span back into a file and a place.

use crate::source::limits::{MAX_FILES, MAX_FILES_BYTES};
use crate::source::{Source, Span};
use crate::syntax::ml::Name;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// An index into the other files' texts.
pub type FileId = usize;

/// What lasts of the other files, from one check to the next.
#[derive(Clone, Default)]
pub struct Others {
    /// Each text, with the offset at which its places start.
    pub(in crate::infer) texts: Vec<(u32, Arc<Source>)>,
    /// The files that declare a constructor or a field of each name.
    pub(in crate::infer) members: FxHashMap<Name, Vec<FileId>>,
}

impl Others {
    /// Adds a text. It is `None` if there are no offsets left for it.
    pub fn add(&mut self, source: Arc<Source>) -> Option<FileId> {
        let start = self
            .texts
            .last()
            .map_or(Span::ELSEWHERE, |(start, last)| start + last.text().len() as u32 + 1);
        let fits = (start - Span::ELSEWHERE) as usize + source.text().len() <= MAX_FILES_BYTES;
        if fits && self.texts.len() < MAX_FILES {
            self.texts.push((start, source));
            Some(self.texts.len() - 1)
        } else {
            None
        }
    }

    pub fn source(&self, file: FileId) -> &Arc<Source> {
        &self.texts[file].1
    }

    /// Turns a span in `file` into one in that file's range of offsets.
    pub fn place(&self, file: FileId, span: Span) -> Span {
        shifted(span, self.texts[file].0)
    }

    /// The file and the place in it, if `span` is not in the file at hand.
    pub fn locate(&self, span: Span) -> Option<(&Arc<Source>, Span)> {
        let (start, source) =
            self.texts[..self.texts.partition_point(|text| text.0 <= span.start)].last()?;
        Some((source, span.moved_back(*start)?))
    }
}

pub(in crate::infer) fn shifted(span: Span, origin: u32) -> Span {
    if span.is_elsewhere() {
        span
    } else {
        Span { start: origin + span.start, end: origin + span.end }
    }
}
