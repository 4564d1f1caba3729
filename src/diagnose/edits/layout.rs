//! Punctuation that the line breaks and the indentation call for, and slips in a definition's heading.

use super::Edits;
use super::Slip;
use crate::source::Order;
use crate::syntax::ml::lexer::token::Tok;

/// Only this many tokens of a definition are looked at.
const LONGEST: usize = 1500;

impl Edits<'_, '_> {
    pub(super) fn by_layout(&mut self) {
        let tokens = self.tokens;
        for at in 0..tokens.len().min(LONGEST) {
            match tokens[at].kind {
                Tok::Match | Tok::Try | Tok::Function | Tok::Fun if at > 0 => self.swallowing(at),
                Tok::Then | Tok::Else => self.branch(at),
                Tok::LBracket | Tok::LArray | Tok::LBrace => self.item_separators(at),
                Tok::LParen => self.separators(at, ";", ","),
                _ => {}
            }
            if at > 0
                && tokens.is(at - 1, Tok::can_end)
                && tokens.starts_line(at)
                && (tokens.atom_end(at).is_some() || tokens.kind(at) == Some(Tok::Sign))
            {
                // A line at the margin is a new item, unless nothing at all is indented.
                let is_at_margin = tokens.indentation(at) <= tokens.indentation(0);
                let is_flat = (1..at).any(|before| tokens.starts_line(before))
                    && (1..at).all(|before| tokens.indentation(before) <= tokens.indentation(0));
                let terminator = tokens.dialect.terminator;
                for (separator, _) in [(";", !is_at_margin || is_flat), (terminator, is_at_margin)]
                    .iter()
                    .filter(|one| one.1)
                {
                    let guess = format!(
                        "`{separator}` seems to be missing after {}, so the next line is read as more of it",
                        self.ending(at - 1)
                    );
                    self.insert(Slip::Separator, at - 1, separator);
                    self.found.last_mut().map(|proposal| proposal.guessing(guess));
                }
            }
        }
    }

    /// A `match` reaches as far as it can, so it takes the cases and statements that come after it.
    pub(super) fn swallowing(&mut self, keyword: usize) {
        let tokens = self.tokens;
        let is_next = |&at: &usize| {
            let is_outdented =
                tokens.starts_line(at) && tokens.indentation(at) <= tokens.indentation(keyword);
            (tokens.kind(at) == Some(Tok::Bar) && (is_outdented || !tokens.starts_line(at)))
                || (tokens.kind(at - 1) == Some(Tok::Semi)
                    && (is_outdented || tokens.kind(keyword) == Some(Tok::Fun)))
                || tokens.kind(at - 1) == Some(Tok::Comma)
        };
        for next in tokens.level_from(keyword).skip(3).filter(is_next).take(4).collect::<Vec<_>>() {
            let last = next - 1 - usize::from(tokens.kind(next) != Some(Tok::Bar));
            if tokens.is(last, Tok::can_end) {
                let word = tokens.word(keyword);
                let taken =
                    if tokens.kind(next) == Some(Tok::Bar) { "the cases" } else { "what comes" };
                let proposal = self.bracket(Slip::Swallow, keyword, last).guessing(format!(
                    "this `{word}` seems to need brackets, so that it does not take in {taken} after it"
                ));
                proposal.message = format!("put brackets round this `{word}`");
            }
        }
    }

    /// `then a; b` puts only `a` in the branch.
    pub(super) fn branch(&mut self, keyword: usize) {
        let tokens = self.tokens;
        let is_outside = |at: usize| {
            matches!(tokens.kind(at), Some(Tok::Else | Tok::SemiSemi | Tok::In))
                || (at > keyword + 1
                    && tokens.starts_line(at)
                    && tokens.indentation(at) <= tokens.indentation(keyword))
        };
        let inside: Vec<usize> =
            tokens.level_from(keyword + 1).take_while(|&at| !is_outside(at)).take(200).collect();
        let Some(&last) = inside.iter().rfind(|&&at| tokens.is(at, Tok::can_end)) else { return };
        if !inside.iter().any(|&at| at < last && tokens.kind(at) == Some(Tok::Semi)) {
            return;
        }
        let word = tokens.word(keyword);
        if tokens.dialect.is_sml() {
            self.bracket(Slip::Block, keyword + 1, last).guessing(format!(
                "a `;` ends this `{word}` branch, so its statements need brackets"
            ));
        } else {
            self.add(
                Slip::Block,
                format!("put the statements after `{word}` between `begin` and `end`"),
                vec![tokens.after(keyword, "begin"), tokens.after(last, "end")],
            )
            .guessing(format!(
                "a `;` ends this `{word}` branch, so its statements need `begin` and `end`"
            ));
        }
    }

    pub(super) fn item_separators(&mut self, open: usize) {
        let right = self.tokens.dialect.list_separator;
        self.separators(open, if right == ";" { "," } else { ";" }, right);
    }

    /// One separator for another, all through a pair of brackets.
    fn separators(&mut self, open: usize, old: &str, new: &str) {
        let tokens = self.tokens;
        let places: Vec<usize> =
            tokens.level_from(open + 1).filter(|&at| tokens.word(at) == old).collect();
        if places.is_empty() {
            return;
        }
        let parts = match tokens[open].kind {
            Tok::LBrace => "a record's fields",
            Tok::LParen => "a tuple's parts",
            Tok::LArray => "an array's items",
            _ => "a list's items",
        };
        let edits = places.into_iter().map(|at| tokens.replace(at, at, new)).collect();
        self.add(
            if new == ";" { Slip::Semicolons } else { Slip::Commas },
            format!("write `{new}` for `{old}` here"),
            edits,
        )
        .guessing(format!("{parts} are separated by `{new}`, and not by `{old}`"));
    }

    /// A parameter that never changes is easily left out of a recursive call. `heading` is the
    /// function's name, and then the last token of each parameter.
    fn forgotten_in_recursion(&mut self, heading: &[usize]) {
        let tokens = self.tokens;
        let name = heading[0];
        let clauses = tokens.clause_names();
        let is_call = |at: &usize| tokens.word(*at) == tokens.word(name) && !clauses.contains(at);
        let calls: Vec<usize> = (name + 1..tokens.len()).filter(is_call).take(4).collect();
        for &call in &calls {
            // `flatten h @ flatten t`: the head is an item, and needs no call.
            if calls.len() > 1 && tokens.atom_ends(call + 1).count() == 1 {
                let proposal = self.delete(Slip::DropRecursion, call, call);
                proposal.message = format!("do not call {} here", tokens.quoted(call, call));
                self.found.rotate_right(1);
            }
            let given = [call].into_iter().chain(tokens.atom_ends(call + 1));
            for (&parameter, before) in heading[1..].iter().zip(given) {
                let word = tokens.word(parameter);
                // One that is matched on changes from call to call.
                let is_matched = tokens.all(Tok::Match).any(|at| tokens.word(at + 1) == word);
                let is_given = (call..=tokens.atom_ends(call).last().unwrap_or(call))
                    .any(|at| tokens.word(at) == word);
                if tokens.kind(parameter) == Some(Tok::Lower) && !is_matched && !is_given {
                    let own = self.quoted(name, name);
                    self.add(
                        Slip::PassOn,
                        format!("pass `{word}` on"),
                        vec![tokens.after(before, word)],
                    )
                    .guessing(format!("this call of {own} seems to lack the argument `{word}`"));
                    // Of two edits with the same result only the first is kept. This one explains more, so it goes first.
                    self.found.rotate_right(1);
                }
            }
        }
    }

    /// For each function: its name or its `fun`, and then the last token of each parameter.
    pub(super) fn all_headings(&self) -> Vec<Vec<usize>> {
        let tokens = self.tokens;
        let mut names = tokens.clause_names();
        names.extend(tokens.all(Tok::Fun));
        names.retain(|&at| at < LONGEST);
        names.order();
        let heading =
            |name: usize| [name].into_iter().chain(tokens.atom_ends(name + 1).take(6)).collect();
        names.into_iter().map(heading).collect()
    }

    /// Proposes to add, remove or reorder parameters. None of that could mend a missing name, so it is
    /// skipped for one.
    pub(super) fn headings(&mut self, is_name_missing: bool) {
        if !is_name_missing {
            for heading in self.all_headings() {
                let name = heading[0];
                let is_named = self.tokens[heading[0]].kind == Tok::Lower;
                if is_named {
                    self.forgotten_in_recursion(&heading);
                }
                self.row(name);
                if let [.., before, last] = heading[..] {
                    self.delete(Slip::DropParameter, before + 1, last);
                } else if is_named {
                    let message = format!("make {} a function of `()`", self.quoted(name, name));
                    self.add(Slip::AddParameter, message, vec![self.tokens.after(name, "()")]);
                }
            }
        }
    }
}
