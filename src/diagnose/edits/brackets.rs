//! Brackets that are missing, extra, of the wrong shape or in the wrong place.

use super::Edits;
use super::Slip;
use crate::syntax::ml::lexer::token::Tok;

/// The most arguments and operands that a new pair of brackets may enclose.
const LONGEST_RUN: usize = 7;

pub(super) fn joins(kind: Tok) -> bool {
    kind.is_operator() || matches!(kind, Tok::Cons | Tok::Comma)
}

impl Edits<'_, '_> {
    pub(super) fn regroup(&mut self, at: usize) {
        for last in
            self.run_ends(at).into_iter().filter(|&last| Some(last) != self.tokens.atom_end(at))
        {
            self.bracket(Slip::Bracket, at, last);
        }
        self.two_pairs(at);
        match self.tokens.partner(at) {
            Some(partner) if partner > at => self.rebracket(at, partner),
            _ => {}
        }
    }

    /// Where an expression that starts at `first` could end.
    pub(super) fn run_ends(&self, first: usize) -> Vec<usize> {
        let tokens = self.tokens;
        if matches!(
            tokens.kind(first),
            Some(Tok::Fun | Tok::Function | Tok::Match | Tok::If | Tok::Try | Tok::Let)
        ) {
            let could_end = |&at: &usize| {
                tokens.is(at, Tok::can_end) && tokens.partner(at).is_none_or(|partner| partner < at)
            };
            return tokens
                .level_from(first)
                .filter(could_end)
                .skip(1)
                .take(4 * LONGEST_RUN)
                .collect();
        }
        // `(-1)` is a number. So is `(+ 1)`, but whoever writes that means a sum or a function.
        let is_negative = tokens.word(first).starts_with('-') && tokens[first].kind == Tok::Sign;
        let mut next = first + usize::from(is_negative);
        let mut ends = Vec::new();
        while let Some(end) = tokens.atom_end(next)
            && ends.len() < LONGEST_RUN
        {
            ends.push(end);
            next = end + 1 + usize::from(tokens.is(end + 1, joins));
        }
        ends
    }

    /// `f g x h y` as `f (g x) (h y)`, and `f g h x` as `f (g (h x))`.
    fn two_pairs(&mut self, first: usize) {
        let tokens = self.tokens;
        if !tokens.is(first.wrapping_sub(1), Tok::can_end) {
            return;
        }
        let outer = self.run_ends(first);
        for &middle in outer.iter().take(4) {
            let is_call = Some(middle) != tokens.atom_end(first);
            if tokens.kind(middle + 1) != Some(Tok::Sign) {
                for last in self.run_ends(middle + 1).into_iter().skip(1).take(3) {
                    let (close, which) = if is_call {
                        (middle, self.quoted(first, middle))
                    } else {
                        (last, self.quoted(first, last))
                    };
                    let edits = vec![
                        tokens.before(first, "("),
                        tokens.after(close, ")"),
                        tokens.before(middle + 1, "("),
                        tokens.after(last, ")"),
                    ];
                    let message = format!(
                        "put brackets round {which} and round {}",
                        self.quoted(middle + 1, last)
                    );
                    self.add(Slip::TwoBrackets, message, edits)
                        .guessing("brackets seem to be missing round two arguments".into());
                }
            }
        }
    }

    fn rebracket(&mut self, open: usize, close: usize) {
        let tokens = self.tokens;
        let is_round = tokens.kind(open) == Some(Tok::LParen);
        let inside = close > open + 1;
        if !inside || !(is_round || tokens.kind(open) == Some(Tok::LBracket)) {
            return;
        }
        let what = self.quoted(open + 1, close - 1);
        let [left, right] = [open, close].map(|at| tokens.word(at));
        let shape = if is_round { "brackets" } else { "square brackets" };
        self.add(
            if is_round { Slip::Unbracket } else { Slip::Unwrap },
            format!("remove the {shape} round {what}"),
            vec![tokens.delete(open, open), tokens.delete(close, close)],
        );
        let ([new_left, new_right], other) =
            if is_round { (["[", "]"], "square") } else { (["(", ")"], "round") };
        self.add(
            Slip::BracketShape,
            format!("use {other} brackets round {what}"),
            vec![tokens.replace(open, open, new_left), tokens.replace(close, close, new_right)],
        );
        if is_round {
            self.tuples_to_lists(open);
        }
        // The opening bracket moves over a few arguments or operands, either way; and so does the closing one.
        let earlier = |from: usize| {
            std::iter::successors(Some(from), |&at| {
                tokens.atom_start(
                    at.checked_sub(1 + usize::from(tokens.is(at.wrapping_sub(1), joins)))?,
                )
            })
            .skip(1)
            .take(3)
        };
        let inner_ends = self.run_ends(open + 1);
        let inner_starts = inner_ends
            .iter()
            .take(2)
            .map(|&end| end + 1 + usize::from(tokens.is(end + 1, joins)))
            .filter(|&start| start < close);
        for start in earlier(open).chain(inner_starts) {
            let message = format!(
                "move the `{left}` to just before {}",
                self.quoted(start, tokens.atom_end(start).unwrap_or(start))
            );
            self.add(
                Slip::MoveOpener,
                message,
                vec![tokens.delete(open, open), tokens.before(start, left)],
            )
            .guessing(format!("this `{left}` seems to be in the wrong place"));
        }
        let later = self.run_ends(open).into_iter().skip(1).take(3);
        for end in
            inner_ends.iter().copied().rev().filter(|&end| end + 1 < close).take(3).chain(later)
        {
            let message = format!(
                "move the `{right}` to just after {}",
                self.quoted(tokens.atom_start(end).unwrap_or(end), end)
            );
            self.add(
                Slip::MoveCloser,
                message,
                vec![tokens.delete(close, close), tokens.after(end, right)],
            )
            .guessing(format!("a `{right}` seems to be in the wrong place"));
        }
    }

    /// `(1, 2, 3)` as a list. In a list of such tuples, they all change.
    fn tuples_to_lists(&mut self, open: usize) {
        let tokens = self.tokens;
        // A tuple is how a `match` takes several values at once, so there it is meant.
        if tokens.is_in_pattern(open) || tokens.kind(open.wrapping_sub(1)) == Some(Tok::Match) {
            return;
        }
        let is_item = tokens.kind(open.wrapping_sub(1)) == Some(Tok::LBracket);
        let others = tokens.level_from(open).filter(|&at| is_item && at > open);
        let mut edits = Vec::new();
        for open in [open].into_iter().chain(others).filter(|&at| tokens[at].kind == Tok::LParen) {
            let commas = tokens.level_from(open + 1).filter(|&at| tokens[at].kind == Tok::Comma);
            let commas: Vec<usize> = commas.collect();
            let (Some(close), false) = (tokens.partner(open), commas.is_empty()) else { return };
            let separator = tokens.dialect.list_separator;
            edits.extend(commas.into_iter().map(|at| tokens.replace(at, at, separator)));
            edits.extend([tokens.replace(open, open, "["), tokens.replace(close, close, "]")]);
        }
        let message =
            if is_item { "write each tuple as a list" } else { "write the tuple as a list" };
        // Of two edits with the same result only the first is kept. This one explains more, so it goes first.
        self.add(Slip::TupleToList, message, edits);
        self.found.rotate_right(1);
    }

    /// For brackets that do not balance: one more, one fewer, or one of another shape.
    pub(super) fn balance(&mut self, nearest_first: &[usize]) {
        let tokens = self.tokens;
        let unpaired: Vec<usize> = (0..tokens.len())
            .filter(|&at| {
                tokens.partner(at).is_none()
                    && tokens.is(at, |kind| kind.is_closer() || kind.closer().is_some())
            })
            .collect();
        for &pair in tokens.dialect.brackets {
            let count =
                |word: &str| (0..tokens.len()).filter(|&at| tokens.word(at) == word).count();
            let [open, close] = pair;
            let surplus = count(pair[0]) as isize - count(pair[1]) as isize;
            if surplus == 0 || (open == "struct" && surplus < 0) {
                continue;
            }
            let (extra, lacking) = if surplus > 0 { (open, close) } else { (close, open) };
            for &at in unpaired
                .iter()
                .filter(|&&at| {
                    !pair.contains(&tokens.word(at))
                        && tokens.is(at, Tok::is_closer) == (surplus > 0)
                })
                .take(4)
            {
                self.replace(Slip::BracketShape, at, at, lacking);
            }
            // Of two edits that give one tree the first is kept, and a bracket is more often left open than closed too soon.
            let before = self.found.len();
            for &at in nearest_first {
                let starts = tokens.atom_end(at).is_some()
                    || matches!(
                        tokens.kind(at),
                        Some(Tok::LParen | Tok::Fun | Tok::Match | Tok::If | Tok::Sign | Tok::Let)
                    );
                match surplus > 0 {
                    true if tokens.is(at, Tok::can_end) && tokens.word(at + 1) != close => {
                        self.insert(Slip::Close, at, close)
                    }
                    false if starts && tokens.word(at.wrapping_sub(1)) != open => {
                        self.prepend(Slip::Open, at, open)
                    }
                    _ => {}
                }
            }
            let put_off = if surplus < 0 { self.found.split_off(before) } else { Vec::new() };
            for &at in nearest_first.iter().filter(|&&at| tokens.word(at) == extra) {
                let guess = format!("there seems to be one `{extra}` too many");
                self.delete(Slip::ExtraBracket, at, at).guessing(guess);
            }
            self.found.extend(put_off);
        }
    }
}
