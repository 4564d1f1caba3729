//! Brackets that are missing, extra, of the wrong shape or in the wrong place.

use super::Edits;
use crate::diagnose::fixes::slips::Slip;
use crate::syntax::ml::lexer::token::Tok;

/// The arguments and operands that a new pair of brackets may take in.
const LONGEST_RUN: usize = 7;

fn joins(kind: Tok) -> bool {
    kind.is_operator() || matches!(kind, Tok::Cons | Tok::Comma)
}

impl Edits<'_, '_> {
    pub(super) fn regroup(&mut self, at: usize) {
        for last in
            self.run_ends(at).into_iter().filter(|&last| Some(last) != self.region.atom_end(at))
        {
            self.bracket(Slip::Bracket, at, last);
        }
        self.two_pairs(at);
        match self.region.partner(at) {
            Some(partner) if partner > at => self.rebracket(at, partner),
            _ => {}
        }
    }

    /// Where an expression that starts at `first` could end.
    pub(super) fn run_ends(&self, first: usize) -> Vec<usize> {
        let region = self.region;
        if matches!(
            region.kind(first),
            Some(Tok::Fun | Tok::Function | Tok::Match | Tok::If | Tok::Try | Tok::Let)
        ) {
            let could_end = |&at: &usize| {
                region.is(at, Tok::can_end) && region.partner(at).is_none_or(|partner| partner < at)
            };
            return region
                .level_from(first)
                .filter(could_end)
                .skip(1)
                .take(4 * LONGEST_RUN)
                .collect();
        }
        let (mut ends, mut next) =
            (Vec::new(), first + usize::from(region.kind(first) == Some(Tok::Sign)));
        while let Some(end) = region.atom_end(next).filter(|_| ends.len() < LONGEST_RUN) {
            ends.push(end);
            next = end + 1 + usize::from(region.is(end + 1, joins));
        }
        ends
    }

    /// `f g x h y` as `f (g x) (h y)`, and `f g h x` as `f (g (h x))`.
    fn two_pairs(&mut self, first: usize) {
        let region = self.region;
        if !region.is(first.wrapping_sub(1), Tok::can_end) {
            return;
        }
        let outer = self.run_ends(first);
        for &middle in outer.iter().take(4) {
            let is_call = Some(middle) != region.atom_end(first);
            for last in self
                .run_ends(middle + 1)
                .into_iter()
                .skip(1)
                .take(3)
                .filter(|_| region.kind(middle + 1) != Some(Tok::Sign))
            {
                let (close, which) = if is_call {
                    (middle, self.quoted(first, middle))
                } else {
                    (last, self.quoted(first, last))
                };
                let edits = vec![
                    region.before(first, "("),
                    region.after(close, ")"),
                    region.before(middle + 1, "("),
                    region.after(last, ")"),
                ];
                let message = format!(
                    "put brackets round {which} and round {}",
                    self.quoted(middle + 1, last)
                );
                self.add(Slip::TwoBrackets, message, edits)
                    .because("brackets seem to be missing round two arguments".into());
            }
        }
    }

    fn rebracket(&mut self, open: usize, close: usize) {
        let region = self.region;
        let (is_round, inside) = (region.kind(open) == Some(Tok::LParen), close > open + 1);
        if !inside || !(is_round || region.kind(open) == Some(Tok::LBracket)) {
            return;
        }
        let (what, [left, right]) =
            (self.quoted(open + 1, close - 1), [open, close].map(|at| region.word(at)));
        let shape = if is_round { "brackets" } else { "square brackets" };
        self.add(
            if is_round { Slip::Unbracket } else { Slip::Unwrap },
            format!("remove the {shape} round {what}"),
            vec![region.delete(open, open), region.delete(close, close)],
        );
        let ([new_left, new_right], other) =
            if is_round { (["[", "]"], "square") } else { (["(", ")"], "round") };
        self.add(
            Slip::BracketShape,
            format!("use {other} brackets round {what}"),
            vec![region.replace(open, open, new_left), region.replace(close, close, new_right)],
        );
        // The opening bracket moves over a few arguments or operands, either way; and so does the closing one.
        let earlier = |from: usize| {
            std::iter::successors(Some(from), |&at| {
                region.atom_start(
                    at.checked_sub(1 + usize::from(region.is(at.wrapping_sub(1), joins)))?,
                )
            })
            .skip(1)
            .take(3)
        };
        let inner_ends = self.run_ends(open + 1);
        let inner_starts = inner_ends
            .iter()
            .take(2)
            .map(|&end| end + 1 + usize::from(region.is(end + 1, joins)))
            .filter(|&start| start < close);
        for start in earlier(open).chain(inner_starts) {
            let message = format!(
                "move the `{left}` to just before {}",
                self.quoted(start, region.atom_end(start).unwrap_or(start))
            );
            self.add(
                Slip::MoveOpener,
                message,
                vec![region.delete(open, open), region.before(start, left)],
            )
            .because(format!("this `{left}` seems to be in the wrong place"));
        }
        let later = self.run_ends(open).into_iter().skip(1).take(3);
        for end in
            inner_ends.iter().copied().rev().filter(|&end| end + 1 < close).take(3).chain(later)
        {
            let message = format!(
                "move the `{right}` to just after {}",
                self.quoted(region.atom_start(end).unwrap_or(end), end)
            );
            self.add(
                Slip::MoveCloser,
                message,
                vec![region.delete(close, close), region.after(end, right)],
            )
            .because(format!("a `{right}` seems to be in the wrong place"));
        }
    }

    /// For brackets that do not balance: one more, one fewer, or one of another shape.
    pub(super) fn balance(&mut self, nearest_first: &[usize]) {
        let region = self.region;
        let unpaired: Vec<usize> = (0..region.len())
            .filter(|&at| {
                region.partner(at).is_none()
                    && region.is(at, |kind| kind.is_closer() || kind.closer().is_some())
            })
            .collect();
        for pair in [
            ["(", ")"],
            ["[", "]"],
            ["{", "}"],
            ["begin", "end"],
            ["do", "done"],
            ["[|", "|]"],
            ["struct", "end"],
        ] {
            let count =
                |word: &str| (0..region.len()).filter(|&at| region.word(at) == word).count();
            let ([open, close], surplus) =
                (pair, count(pair[0]) as isize - count(pair[1]) as isize);
            if surplus == 0 || (open == "struct" && surplus < 0) {
                continue;
            }
            let (extra, lacking) = if surplus > 0 { (open, close) } else { (close, open) };
            for &at in unpaired
                .iter()
                .filter(|&&at| {
                    !pair.contains(&region.word(at))
                        && region.is(at, Tok::is_closer) == (surplus > 0)
                })
                .take(4)
            {
                self.replace(Slip::BracketShape, at, at, lacking);
            }
            // Of two edits that give one tree the first is kept, and a bracket is more often left open than closed too soon.
            let before = self.found.len();
            for &at in nearest_first {
                let starts = region.atom_end(at).is_some()
                    || matches!(
                        region.kind(at),
                        Some(Tok::LParen | Tok::Fun | Tok::Match | Tok::If | Tok::Sign | Tok::Let)
                    );
                match surplus > 0 {
                    true if region.is(at, Tok::can_end) && region.word(at + 1) != close => {
                        self.insert(Slip::Close, at, close)
                    }
                    false if starts && region.word(at.wrapping_sub(1)) != open => {
                        self.prepend(Slip::Open, at, open)
                    }
                    _ => {}
                }
            }
            let put_off = if surplus < 0 { self.found.split_off(before) } else { Vec::new() };
            for &at in nearest_first.iter().filter(|&&at| region.word(at) == extra) {
                let cause = format!("there seems to be one `{extra}` too many");
                self.delete(Slip::ExtraBracket, at, at).because(cause);
            }
            self.found.extend(put_off);
        }
    }
}
