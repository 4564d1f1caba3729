//! Edits to a few tokens that might undo a mistake. These are guesses, and most will not check.

mod brackets;
mod layout;
mod syntax;
mod words;

use super::Clues;
use super::region::Region;
use crate::diagnose::fixes::slips::{Proposal, Slip};
use crate::source::words::quote;
use crate::source::{Edit, Kind, Span};
use crate::syntax::ml::lexer::token::Tok;

/// The tokens that edits are tried at, for an error that is not one of syntax.
const FOCUS: usize = 45;
/// A suspect with more tokens than this says little about where to look.
const WIDEST_SUSPECT: usize = 30;

pub struct Edits<'a, 't> {
    region: &'a Region<'t>,
    /// Names that earlier definitions have put in scope, the latest first.
    earlier: &'a [String],
    found: Vec<Proposal>,
}

impl<'a, 't> Edits<'a, 't> {
    /// The edits in the order to try them, since the budget may not reach the last.
    pub fn propose(region: &'a Region<'t>, clues: &Clues, earlier: &'a [String]) -> Vec<Proposal> {
        let found = clues
            .proposals
            .iter()
            .filter(|proposal| region.span.contains(proposal.changed()))
            .cloned()
            .collect();
        let mut edits = Edits { region, earlier, found };
        // An open string or comment is one token, and may hold any amount of the user's text.
        if region.len() == 0
            || region
                .tokens
                .iter()
                .any(|token| matches!(token.kind, Tok::OpenString | Tok::OpenComment))
        {
            return Vec::new();
        } else if clues.code.kind() == Kind::Syntax {
            edits.syntax(region.index_at(clues.error.start).min(region.len() - 1));
        } else {
            edits.by_layout();
            edits.headings(clues);
            let focus = edits.focus(clues);
            focus.iter().for_each(|&at| edits.regroup(at));
            for (rank, &at) in focus.iter().enumerate() {
                edits.reword(at, rank);
            }
        }
        // Code that uses an unknown name checks without that use, but the name was written for a reason.
        edits.found.retain(|proposal| {
            clues.code.kind() != Kind::Scope || proposal.slip != Slip::DropFunction
        });
        edits.found.retain(|proposal| {
            proposal.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start)
        });
        edits.found
    }

    /// The tokens of the suspects and just around them, the likeliest first.
    fn focus(&self, clues: &Clues) -> Vec<usize> {
        let (region, mut focus) = (self.region, Vec::new());
        let spans = clues
            .suspects
            .iter()
            .map(|suspect| suspect.span)
            .chain([clues.error])
            .filter(|&span| region.span.contains(span));
        let ranges: Vec<_> = spans
            .map(|span| region.index_at(span.start)..region.index_at(span.end))
            .filter(|range| range.len() <= WIDEST_SUSPECT)
            .collect();
        for margin in [1, 4] {
            for at in ranges.iter().flat_map(|range| {
                range.clone().chain(
                    range.start.saturating_sub(margin)
                        ..(range.end + margin / 2 + 1).min(region.len()),
                )
            }) {
                if focus.len() < FOCUS && !focus.contains(&at) {
                    focus.push(at);
                }
            }
        }
        focus
    }

    fn add(&mut self, slip: Slip, message: impl Into<String>, edits: Vec<Edit>) -> &mut Proposal {
        self.found.push_mut(Proposal::new(slip, message, edits))
    }

    fn quoted(&self, first: usize, last: usize) -> String {
        quote(self.region.over(first, last).of(self.region.text))
    }

    /// The end of the line up to the token `at`, to say where something goes.
    fn ending(&self, at: usize) -> String {
        let starts = (at.saturating_sub(3)..=at)
            .rev()
            .map_while(|last| self.region.atom_start(last).or(Some(last)));
        let whole = self.region.atom_start(at).unwrap_or(at);
        let first = starts
            .filter(|&start| start <= whole)
            .find(|&start| {
                self.region.starts_line(start)
                    || !self.region.is(start.wrapping_sub(1), Tok::can_end)
            })
            .unwrap_or(whole);
        self.quoted(if self.region.over(first, at).len() > 30 { at } else { first }, at)
    }

    /// Puts `new` after the token `at`.
    fn insert(&mut self, slip: Slip, at: usize, new: &str) {
        let (place, edit) = (self.ending(at), self.region.after(at, new));
        self.add(slip, format!("add `{new}` after {place}"), vec![edit])
            .because(format!("`{new}` seems to be missing after {place}"));
    }

    /// Puts `new` before the token `at`.
    fn prepend(&mut self, slip: Slip, at: usize, new: &str) {
        let (place, edit) =
            (self.quoted(at, self.region.atom_end(at).unwrap_or(at)), self.region.before(at, new));
        self.add(slip, format!("add `{new}` before {place}"), vec![edit])
            .because(format!("`{new}` seems to be missing before {place}"));
    }

    fn delete(&mut self, slip: Slip, first: usize, last: usize) -> &mut Proposal {
        self.add(
            slip,
            format!("remove {}", self.quoted(first, last)),
            vec![self.region.delete(first, last)],
        )
    }

    /// Deletes tokens, and says that they are the mistake.
    fn drop_stray(&mut self, slip: Slip, first: usize, last: usize) {
        let cause = format!("this {} seems not to belong here", self.quoted(first, last));
        self.delete(slip, first, last).because(cause);
    }

    fn replace(&mut self, slip: Slip, first: usize, last: usize, new: &str) -> &mut Proposal {
        self.add(
            slip,
            format!("write `{new}` instead of {}", self.quoted(first, last)),
            vec![self.region.replace(first, last, new)],
        )
    }

    /// Replaces every token from `from` on that is spelt like the one at `at`.
    fn replace_all(
        &mut self,
        slip: Slip,
        at: usize,
        from: usize,
        new: &str,
    ) -> Option<&mut Proposal> {
        let region = self.region;
        let edits: Vec<Edit> = (from..region.len())
            .filter(|&other| region.word(other) == region.word(at))
            .map(|other| region.replace(other, other, new))
            .collect();
        (!edits.is_empty()).then(|| {
            self.add(
                slip,
                format!(
                    "write `{new}` for {}{}",
                    quote(region.word(at)),
                    if edits.len() > 1 { " throughout" } else { "" }
                ),
                edits,
            )
        })
    }

    fn bracket(&mut self, slip: Slip, first: usize, last: usize) -> &mut Proposal {
        let (what, region) = (self.quoted(first, last), self.region);
        let close = if region.kind(last) == Some(Tok::Star) {
            Edit::new(region.tokens[last].span.after(), " )")
        } else {
            region.after(last, ")")
        };
        self.add(slip, format!("put brackets round {what}"), vec![region.before(first, "("), close])
            .because(format!("brackets seem to be missing round {what}"))
    }

    /// The names that occur before `at`, the nearest first, and then those of earlier definitions.
    fn names_before(&self, at: usize, most: usize) -> Vec<&'a str>
    where
        't: 'a,
    {
        let region = self.region;
        let local = (0..at).rev().filter(|&other| {
            region.kind(other) == Some(Tok::Lower)
                && region.kind(other.wrapping_sub(1)) != Some(Tok::Dot)
        });
        // A name that occurs only once is bound and never used, so it comes first.
        let mut local: Vec<&str> = local.take(200).map(|other| region.word(other)).collect();
        local.sort_by_cached_key(|name| {
            (0..region.len()).filter(|&other| region.word(other) == *name).nth(1).is_some()
        });
        let mut names = Vec::new();
        for name in local.into_iter().chain(self.earlier.iter().map(String::as_str)) {
            if names.len() < most && name != region.word(at) && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn span_is(&self, at: usize, span: Span) -> bool {
        self.region.tokens.get(at).is_some_and(|token| token.span == span)
    }
}
