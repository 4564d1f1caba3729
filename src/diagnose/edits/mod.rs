//! The edits that might undo a mistake.
//!
//! These are guesses, and most will not check. For `List.map xs f` they include swapping the arguments,
//! putting brackets round `xs f`, and making a tuple of them. They work on tokens and not on the tree,
//! so that a fix keeps the user's layout and comments.
//!
//! Each file proposes one family of edits. `slip.rs` names the kinds.

mod brackets;
mod calls;
mod layout;
mod names;
mod operators;
mod slip;
mod syntax;
mod values;

pub use slip::Slip;

use super::facts::Facts;
use super::facts::slice::Suspect;
use super::facts::tokens::Tokens;
use crate::source::Order;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::lexer::token::Tok;

/// For an error that is not one of syntax, edits are tried at no more than this many tokens.
const FOCUS: usize = 45;
/// A suspect with more tokens than this says little about where to look.
const WIDEST_SUSPECT: usize = 30;

pub struct Proposal {
    pub slip: Slip,
    pub message: String,
    pub edits: Vec<Edit>,
    /// What the mistake is, if this is the right edit.
    pub guess: Option<String>,
}

impl Proposal {
    fn guessing(&mut self, guess: String) -> &mut Proposal {
        self.guess = Some(guess);
        self
    }

    pub fn changed(&self) -> Span {
        changed(&self.edits)
    }
}

/// The span from the first edit to the last.
pub fn changed(edits: &[Edit]) -> Span {
    edits
        .first()
        .zip(edits.last())
        .map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

struct Edits<'a, 't> {
    tokens: &'a Tokens<'t>,
    /// Names that earlier definitions have put in scope, the latest first.
    earlier: &'a [String],
    found: Vec<Proposal>,
}

/// The edits to some `tokens`, in the order to try them, since the budget may not reach the last.
pub fn propose(tokens: &Tokens, facts: &Facts, earlier: &[String]) -> Vec<Proposal> {
    let mut edits = Edits { tokens, earlier, found: Vec::new() };
    // An open string or comment is one token, and may hold any amount of the user's text.
    if tokens.len() == 0
        || tokens.all(Tok::OpenString).chain(tokens.all(Tok::OpenComment)).count() > 0
    {
        return Vec::new();
    } else if facts.is_syntax() {
        edits.syntax(tokens.index_at(facts.error.start).min(tokens.len() - 1));
    } else {
        edits.types_and_names(facts);
    }
    let mut found = edits.found;
    found.retain(|one| one.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
    found
}

impl<'a, 't> Edits<'a, 't> {
    fn types_and_names(&mut self, facts: &Facts) {
        // The less that is left wrong without a suspect, and the smaller it is, the sooner it is tried.
        let mut suspects: Vec<&Suspect> = facts
            .suspects()
            .iter()
            .filter(|suspect| self.tokens.span.contains(suspect.span))
            .collect();
        suspects.order_by_key(|one| {
            (one.hole.conflicts, !(one.cast.passes || one.minimal), one.span.len())
        });
        let focus = self.focus(suspects.iter().map(|suspect| suspect.span).chain([facts.error]));
        if let Some(missing) = &facts.missing {
            self.for_missing(missing);
        }
        self.by_layout();
        self.headings(facts.missing.is_some());
        if let Some(slice) = &facts.slice {
            self.annotations(&slice.annotations);
        }
        for suspect in &suspects {
            self.value(suspect);
        }
        for &at in &focus {
            self.operator(at);
        }
        self.rows(&focus);
        for &at in &focus {
            self.regroup(at);
        }
        for (rank, &at) in focus.iter().enumerate() {
            self.reword(at, rank);
        }
    }

    /// The tokens of some spans, and then those just around them.
    fn focus(&self, spans: impl Iterator<Item = Span>) -> Vec<usize> {
        let tokens = self.tokens;
        let mut focus = Vec::new();
        let ranges: Vec<(usize, usize)> = spans
            .filter(|&span| tokens.span.contains(span))
            .map(|span| tokens.indices_of(span))
            .filter(|(first, end)| end - first <= WIDEST_SUSPECT)
            .collect();
        for (margin, (first, end)) in
            [1, 4].iter().flat_map(|margin| ranges.iter().map(move |&range| (margin, range)))
        {
            let around = first.saturating_sub(*margin)..(end + margin / 2 + 1).min(tokens.len());
            for at in (first..end).chain(around) {
                if focus.len() < FOCUS && !focus.contains(&at) {
                    focus.push(at);
                }
            }
        }
        focus
    }

    fn add(
        &mut self,
        slip: Slip,
        message: impl Into<String>,
        mut edits: Vec<Edit>,
    ) -> &mut Proposal {
        edits.order_by_key(|edit| edit.span);
        self.found.push_mut(Proposal { slip, message: message.into(), edits, guess: None })
    }

    fn quoted(&self, first: usize, last: usize) -> String {
        self.tokens.quoted(first, last)
    }

    /// Words for "after …" in a fix's message: the call that ends at the token `at`, or else its last
    /// argument.
    fn ending(&self, at: usize) -> String {
        const LONGEST: usize = 30;
        let tokens = self.tokens;
        let last_argument = tokens.atom_start(at).unwrap_or(at);
        let is_on_line = |&start: &usize| (start + 1..=at).all(|next| !tokens.starts_line(next));
        let call = tokens.back_from(last_argument).take(8).take_while(is_on_line).last();
        let mut starts = call.into_iter().chain([last_argument]);
        self.quoted(starts.find(|&first| tokens.over(first, at).len() <= LONGEST).unwrap_or(at), at)
    }

    /// Puts `new` after the token `at`.
    fn insert(&mut self, slip: Slip, at: usize, new: &str) {
        let place = self.ending(at);
        let edit = self.tokens.after(at, new);
        self.add(slip, format!("add `{new}` after {place}"), vec![edit])
            .guessing(format!("`{new}` seems to be missing after {place}"));
    }

    /// Puts `new` before the token `at`.
    fn prepend(&mut self, slip: Slip, at: usize, new: &str) {
        let place = self.quoted(at, self.tokens.atom_end(at).unwrap_or(at));
        let edit = self.tokens.before(at, new);
        self.add(slip, format!("add `{new}` before {place}"), vec![edit])
            .guessing(format!("`{new}` seems to be missing before {place}"));
    }

    fn delete(&mut self, slip: Slip, first: usize, last: usize) -> &mut Proposal {
        self.add(
            slip,
            format!("remove {}", self.quoted(first, last)),
            vec![self.tokens.delete(first, last)],
        )
    }

    /// Deletes tokens, and says that they are the mistake.
    fn drop_stray(&mut self, slip: Slip, first: usize, last: usize) {
        let guess = format!("this {} seems not to belong here", self.quoted(first, last));
        self.delete(slip, first, last).guessing(guess);
    }

    fn replace(&mut self, slip: Slip, first: usize, last: usize, new: &str) -> &mut Proposal {
        self.add(
            slip,
            format!("write `{new}` instead of {}", self.quoted(first, last)),
            vec![self.tokens.replace(first, last, new)],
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
        let tokens = self.tokens;
        let edits: Vec<Edit> = (from..tokens.len())
            .filter(|&other| tokens.word(other) == tokens.word(at))
            .map(|other| tokens.replace(other, other, new))
            .collect();
        if edits.is_empty() {
            None
        } else {
            Some(self.add(
                slip,
                format!(
                    "write `{new}` for {}{}",
                    quote(tokens.word(at)),
                    if edits.len() > 1 { " throughout" } else { "" }
                ),
                edits,
            ))
        }
    }

    fn bracket(&mut self, slip: Slip, first: usize, last: usize) -> &mut Proposal {
        let what = self.quoted(first, last);
        let tokens = self.tokens;
        let close = if tokens.kind(last) == Some(Tok::Star) {
            Edit::new(tokens[last].span.after(), " )")
        } else {
            tokens.after(last, ")")
        };
        self.add(slip, format!("put brackets round {what}"), vec![tokens.before(first, "("), close])
            .guessing(format!("brackets seem to be missing round {what}"))
    }

    /// The names that occur before `at`, the nearest first, and then those of earlier definitions.
    fn names_before(&self, at: usize, most: usize) -> Vec<&'a str>
    where
        't: 'a,
    {
        let tokens = self.tokens;
        let local = (0..at).rev().filter(|&other| {
            tokens.kind(other) == Some(Tok::Lower)
                && tokens.kind(other.wrapping_sub(1)) != Some(Tok::Dot)
        });
        // A name that occurs only once is bound and never used, so it comes first.
        let mut local: Vec<&str> = local.take(200).map(|other| tokens.word(other)).collect();
        local.order_by_key(|name| {
            (0..tokens.len()).filter(|&other| tokens.word(other) == *name).nth(1).is_some()
        });
        let mut names = Vec::new();
        for name in local.into_iter().chain(self.earlier.iter().map(String::as_str)) {
            if names.len() < most && name != tokens.word(at) && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// Gives each run of tokens in `places` the text of the one in the same position in `new`.
    fn rearranged(&self, places: &[(usize, usize)], new: &[(usize, usize)]) -> Vec<Edit> {
        let tokens = self.tokens;
        let moved = |(&(first, last), &(from, to)): (&(usize, usize), &(usize, usize))| {
            let gap = |at: usize| {
                if tokens.touches(at)
                    && tokens.is(at - 1, Tok::can_end)
                    && tokens.atom_end(at).is_some()
                {
                    " "
                } else {
                    ""
                }
            };
            Edit::new(
                tokens.over(first, last),
                [gap(first), tokens.over(from, to).of(tokens.text), gap(last + 1)].concat(),
            )
        };
        places.iter().zip(new).filter(|(old, new)| old != new).map(moved).collect()
    }
}
