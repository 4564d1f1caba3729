//! Punctuation that the line breaks and the indentation call for, and slips in a definition's heading.

use super::Edits;
use crate::diagnose::fixes::slips::Slip;
use crate::diagnose::repair::Clues;
use crate::source::{Code, Edit};
use crate::syntax::ml::lexer::token::Tok;

/// The tokens of a definition that are looked at.
const LONGEST: usize = 1500;

impl Edits<'_, '_> {
    pub(super) fn by_layout(&mut self) {
        let region = self.region;
        for at in 0..region.len().min(LONGEST) {
            match region.tokens[at].kind {
                Tok::Match | Tok::Try | Tok::Function | Tok::Fun if at > 0 => self.swallowing(at),
                Tok::Then | Tok::Else => self.branch(at),
                Tok::LBracket | Tok::LArray | Tok::LBrace => self.separators(at, ",", ";"),
                Tok::LParen => self.separators(at, ";", ","),
                _ => {}
            }
            if at > 0
                && region.is(at - 1, Tok::can_end)
                && region.starts_line(at)
                && (region.atom_end(at).is_some() || region.kind(at) == Some(Tok::Sign))
            {
                // A line at the margin is a new item, unless nothing at all is indented.
                let is_at_margin = region.indentation(at) <= region.indentation(0);
                let is_flat = (1..at).any(|before| region.starts_line(before))
                    && (1..at).all(|before| region.indentation(before) <= region.indentation(0));
                for separator in
                    [(!is_at_margin || is_flat).then_some(";"), is_at_margin.then_some(";;")]
                        .into_iter()
                        .flatten()
                {
                    self.insert(Slip::Separator, at - 1, separator);
                    let cause = format!(
                        "`{separator}` seems to be missing after {}, so the next line is read as more of it",
                        self.ending(at - 1)
                    );
                    self.found.last_mut().map(|proposal| proposal.because(cause));
                }
            }
        }
    }

    /// A `match` reaches as far as it can, so it takes the cases and statements that come after it.
    pub(super) fn swallowing(&mut self, keyword: usize) {
        let region = self.region;
        let is_next = |&at: &usize| {
            let is_outdented =
                region.starts_line(at) && region.indentation(at) <= region.indentation(keyword);
            (region.kind(at) == Some(Tok::Bar) && (is_outdented || !region.starts_line(at)))
                || (region.kind(at - 1) == Some(Tok::Semi)
                    && (is_outdented || region.kind(keyword) == Some(Tok::Fun)))
                || region.kind(at - 1) == Some(Tok::Comma)
        };
        for next in region.level_from(keyword).skip(3).filter(is_next).take(4).collect::<Vec<_>>() {
            let last = next - 1 - usize::from(region.kind(next) != Some(Tok::Bar));
            if region.is(last, Tok::can_end) {
                let (word, taken) = (
                    region.word(keyword),
                    if region.kind(next) == Some(Tok::Bar) { "the cases" } else { "what comes" },
                );
                let proposal = self.bracket(Slip::Swallow, keyword, last).because(format!(
                    "this `{word}` takes in {taken} after it, and seems to need brackets"
                ));
                proposal.message = format!("put brackets round this `{word}`");
            }
        }
    }

    /// `then a; b` puts only `a` in the branch.
    pub(super) fn branch(&mut self, keyword: usize) {
        let region = self.region;
        let is_outside = |at: usize| {
            matches!(region.kind(at), Some(Tok::Else | Tok::SemiSemi | Tok::In))
                || (at > keyword + 1
                    && region.starts_line(at)
                    && region.indentation(at) <= region.indentation(keyword))
        };
        let inside: Vec<usize> =
            region.level_from(keyword + 1).take_while(|&at| !is_outside(at)).take(200).collect();
        let Some(&last) = inside.iter().rfind(|&&at| region.is(at, Tok::can_end)) else { return };
        if inside.iter().any(|&at| at < last && region.kind(at) == Some(Tok::Semi)) {
            let word = region.word(keyword);
            self.add(
                Slip::Block,
                format!("put the statements after `{word}` between `begin` and `end`"),
                vec![region.after(keyword, "begin"), region.after(last, "end")],
            )
            .because(format!(
                "a `;` ends this `{word}` branch, so its statements need `begin` and `end`"
            ));
        }
    }

    /// One separator for another, all through a pair of brackets.
    pub(super) fn separators(&mut self, open: usize, old: &str, new: &str) {
        let region = self.region;
        let places: Vec<usize> =
            region.level_from(open + 1).filter(|&at| region.word(at) == old).collect();
        if places.is_empty() {
            return;
        }
        let parts = match region.tokens[open].kind {
            Tok::LBrace => "a record's fields",
            Tok::LParen => "a tuple's parts",
            Tok::LArray => "an array's items",
            _ => "a list's items",
        };
        let edits = places.into_iter().map(|at| region.replace(at, at, new)).collect();
        self.add(
            if new == ";" { Slip::Semicolons } else { Slip::Commas },
            format!("write `{new}` for `{old}` here"),
            edits,
        )
        .because(format!("{parts} are separated by `{new}`, and not by `{old}`"));
    }

    /// A parameter that never changes is easily left out of a recursive call. `heading` is the
    /// function's name, and then the last token of each parameter.
    fn forgotten_in_recursion(&mut self, heading: &[usize]) {
        let (region, name) = (self.region, heading[0]);
        let calls = (name + 1..region.len()).filter(|&at| region.word(at) == region.word(name));
        for call in calls.take(4) {
            let given = [call].into_iter().chain(region.atom_ends(call + 1));
            for (&parameter, before) in heading[1..].iter().zip(given) {
                let word = region.word(parameter);
                if region.kind(parameter) == Some(Tok::Lower) && region.word(before + 1) != word {
                    let own = self.quoted(name, name);
                    self.add(
                        Slip::PassOn,
                        format!("pass `{word}` on"),
                        vec![region.after(before, word)],
                    )
                    .because(format!("this call of {own} seems to lack the argument `{word}`"));
                    // Of two edits with one result the first is kept, and this one knows the cause.
                    self.found.rotate_right(1);
                }
            }
        }
    }

    /// A missing `rec` or parameter, and parameters in the wrong order.
    pub(super) fn headings(&mut self, clues: &Clues) {
        let region = self.region;
        let unbound = (clues.code == Code::UnboundValue && region.span.contains(clues.error))
            .then(|| region.index_at(clues.error.start))
            .filter(|&at| self.span_is(at, clues.error));
        for keyword in (0..region.len())
            .filter(|&at| matches!(region.kind(at), Some(Tok::Let | Tok::And | Tok::Fun)))
        {
            let is_named = region.kind(keyword) != Some(Tok::Fun);
            let name = keyword
                + usize::from(is_named)
                + usize::from(region.kind(keyword + 1) == Some(Tok::Rec));
            let ends: Vec<usize> =
                [name].into_iter().chain(region.atom_ends(name + 1).take(6)).collect();
            if is_named && region.kind(name) != Some(Tok::Lower) {
                continue;
            }
            let own = self.quoted(name, name);
            if region.kind(keyword) == Some(Tok::Let)
                && name == keyword + 1
                && (name + 1..region.len()).any(|at| region.word(at) == region.word(name))
            {
                let proposal = self.add(Slip::Rec, "add `rec`", vec![region.before(name, "rec")]);
                if unbound.is_none() {
                    proposal.because(format!(
                        "without `rec`, {own} inside its own definition means an earlier {own}"
                    ));
                }
            }
            if is_named {
                self.forgotten_in_recursion(&ends);
            }
            for three in ends.windows(3) {
                let [first, second] =
                    [region.over(three[0] + 1, three[1]), region.over(three[1] + 1, three[2])];
                let [a, b] = [first, second].map(|span| span.of(region.text));
                self.add(
                    Slip::SwapParameters,
                    format!("swap the parameters `{a}` and `{b}`"),
                    vec![Edit::new(first, b), Edit::new(second, a)],
                );
            }
            let last = ends[ends.len() - 1];
            match unbound.filter(|&at| at > last && region.kind(at) == Some(Tok::Lower)) {
                Some(at) => {
                    self.add(
                        Slip::AddParameter,
                        format!("make {} a parameter", self.quoted(at, at)),
                        vec![region.after(last, region.word(at))],
                    );
                }
                None if is_named && last == name => {
                    _ = self.add(
                        Slip::UnitParameter,
                        format!("make {own} a function of `()`"),
                        vec![region.after(name, "()")],
                    )
                }
                None if last > name => {
                    _ = self.delete(Slip::DropParameter, ends[ends.len() - 2] + 1, last)
                }
                None => {}
            }
        }
        if let Some(used) = unbound {
            self.for_unbound(used);
        }
    }

    /// The name at `used` is not defined. It may be the use that is misspelt, or the definition.
    fn for_unbound(&mut self, used: usize) {
        let region = self.region;
        for name in self.names_before(used, 16) {
            if let Some(bound) = (0..used).rfind(|&at| region.word(at) == name).filter(|&at| {
                (0..region.len()).all(|other| other == at || region.word(other) != name)
            }) {
                self.replace(Slip::RenameBinder, bound, bound, region.word(used));
            }
            self.replace_all(Slip::OtherName, used, used, name);
        }
        for value in ["0", "[]", "\"\""] {
            self.replace(Slip::Constant, used, used, value);
        }
    }
}
