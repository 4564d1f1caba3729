//! Arguments and parameters that are in the wrong order, or are wrongly grouped.

use super::{Edits, Slip};
use crate::diagnose::dialect::Dialect;
use crate::source::Edit;
use crate::syntax::ml::lexer::token::Tok;

/// A call with more arguments than this is not rearranged.
const MOST_ARGUMENTS: usize = 5;

impl Edits<'_, '_> {
    /// Proposes rearrangements of each call that contains a token of `focus`.
    pub(super) fn rows(&mut self, focus: &[usize]) {
        let tokens = self.tokens;
        let mut heads = Vec::new();
        for &at in focus.iter().filter(|&&at| tokens.atom_end(at).is_some()) {
            let head = tokens.back_from(at).take(2 * MOST_ARGUMENTS).last();
            heads.extend(head.filter(|head| !heads.contains(head)));
        }
        for end in heads.into_iter().filter_map(|head| tokens.atom_end(head)) {
            self.row(end);
        }
    }

    /// Proposes rearrangements of the arguments, or parameters, that follow the token `before`.
    pub(super) fn row(&mut self, before: usize) {
        let ends: Vec<usize> = self.tokens.atom_ends(before + 1).take(MOST_ARGUMENTS + 1).collect();
        let starts = [before].into_iter().chain(ends.iter().copied()).map(|end| end + 1);
        let row: Vec<(usize, usize)> = starts.zip(ends.iter().copied()).collect();
        if row.len() > MOST_ARGUMENTS {
            return;
        }
        for from in 0..row.len() {
            for to in 0..row.len() {
                self.reorder(&row, from, to);
            }
            self.curry(row[from]);
            for to in from + 1..row.len() {
                let message = format!("make one tuple of {}", self.quoted(row[from].0, ends[to]));
                self.add(Slip::Uncurry, message, self.as_tuple(row[from].0, &ends[from..=to]));
            }
        }
    }

    fn reorder(&mut self, row: &[(usize, usize)], from: usize, to: usize) {
        let [one, other] = [from, to].map(|at| self.quoted(row[at].0, row[at].1));
        if from.abs_diff(to) > 1 {
            let mut moved = row.to_vec();
            moved.remove(from);
            moved.insert(to, row[from]);
            let side = if to < from { "before" } else { "after" };
            self.add(Slip::Move, format!("put {one} {side} {other}"), self.rearranged(row, &moved));
        }
        if from < to {
            let slip = if to == from + 1 { Slip::Move } else { Slip::Swap };
            let mut swapped = row.to_vec();
            swapped.swap(from, to);
            self.add(slip, format!("swap {one} and {other}"), self.rearranged(row, &swapped));
        }
    }

    /// `(a, b)` as `a b`, and as `(b, a)`.
    fn curry(&mut self, (open, close): (usize, usize)) {
        let tokens = self.tokens;
        let commas = tokens.level_from(open + 1).filter(|&at| tokens.kind(at) == Some(Tok::Comma));
        let marks: Vec<usize> = [open].into_iter().chain(commas).chain([close]).collect();
        let parts: Vec<(usize, usize)> =
            marks.windows(2).map(|pair| (pair[0] + 1, pair[1] - 1)).collect();
        if tokens.kind(open) != Some(Tok::LParen)
            || tokens.partner(open) != Some(close)
            || parts.len() < 2
        {
            return;
        }
        // Each mark closes the part before it and opens the one after it, if those need brackets.
        let is_long = |at: usize| parts.get(at).is_some_and(|part| !tokens.is_atom(part.0, part.1));
        let unmark = |(at, &mark): (usize, &usize)| {
            let closes = is_long(at.wrapping_sub(1));
            let opens = is_long(at);
            let is_parted = if at == 0 { !tokens.touches(mark) } else { mark == close };
            let mut span = tokens[mark].span;
            if mark != close
                && tokens[mark].span.after().to(tokens[mark + 1].span.before()).of(tokens.text)
                    == " "
            {
                span.end += 1;
            }
            let pieces = [(closes, ")"), (!is_parted, " "), (opens, "(")];
            Edit::new(
                span,
                pieces.iter().filter(|piece| piece.0).map(|piece| piece.1).collect::<String>(),
            )
        };
        let what = self.quoted(open, close);
        let edits = marks.iter().enumerate().map(unmark).collect();
        self.add(Slip::Curry, format!("write the parts of {what} one after another"), edits);
        if let [first, second] = parts[..] {
            let edits = self.rearranged(&parts, &[second, first]);
            self.add(Slip::SwapOperands, format!("swap the parts of {what}"), edits);
        }
    }

    /// `fn x => fn y =>` as `fn (x, y) =>`, and the other way round. The first `fn` is at `at`.
    pub(super) fn regroup_parameters(&mut self, at: usize) {
        use Tok::{Arrow, Comma, Fun, LParen, Lower, RParen};
        let tokens = self.tokens;
        let Dialect { lambda, arrow, .. } = tokens.dialect;
        if tokens.are(at, &[Fun, Lower, Arrow, Fun, Lower, Arrow]) {
            let pair = format!("({}, {})", tokens.word(at + 1), tokens.word(at + 4));
            let edit = tokens.replace(at + 1, at + 4, &pair);
            self.add(Slip::Uncurry, format!("take one pair, `{pair}`"), vec![edit]);
        } else if tokens.are(at, &[Fun, LParen, Lower, Comma, Lower, RParen, Arrow])
            && tokens.dialect.is_sml()
        {
            let first = tokens.word(at + 2);
            let second = tokens.word(at + 4);
            let edit =
                tokens.replace(at + 1, at + 5, &format!("{first} {arrow} {lambda} {second}"));
            let message = format!("take `{first}` and `{second}` one after another");
            self.add(Slip::Curry, message, vec![edit]);
        }
    }

    /// `a b` as `(a, b)`. The row starts at the token `first`, and `ends` has the last of each part.
    pub(super) fn as_tuple(&self, first: usize, ends: &[usize]) -> Vec<Edit> {
        let tokens = self.tokens;
        let mut edits = Vec::new();
        let mut start = first;
        for (index, &end) in ends.iter().enumerate() {
            let opener = if index == 0 { "(" } else { "" };
            let closer = if index + 1 == ends.len() { ")" } else { "," };
            if self.is_bare_in_tuple(start, end) {
                edits.push(Edit::new(tokens[start].span, opener));
                edits.push(Edit::new(tokens[end].span, closer));
            } else {
                if index == 0 {
                    edits.push(tokens.before(start, opener));
                }
                edits.push(tokens.after(end, closer));
            }
            start = end + 1;
        }
        edits.retain(|edit| edit.span.of(tokens.text) != edit.text);
        edits
    }

    /// Whether an argument such as `(n - 1)` has brackets that a part of a tuple does not need.
    fn is_bare_in_tuple(&self, open: usize, close: usize) -> bool {
        let tokens = self.tokens;
        let is_plain = |at: usize| {
            matches!(tokens[at].kind, Tok::Add | Tok::Sign | Tok::Multiply | Tok::Star | Tok::Cons)
                || tokens.atom_end(at).is_some()
        };
        tokens[open].kind == Tok::LParen
            && tokens.partner(open) == Some(close)
            && open + 1 < close
            && tokens.atom_end(open + 1).is_some()
            && tokens.level_from(open + 1).filter(|&at| at < close).all(is_plain)
    }
}
