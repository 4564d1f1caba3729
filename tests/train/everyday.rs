//! The slips that everyone makes in a first course, made in valid programs at every place where
//! they can be. The homework corpus has few of them, and none in Standard ML.

use crate::breaking::Program;
use crate::fixes::{Slip, labelled};
use hm::Language;
use hm::internals::is_accepted;
use rayon::prelude::*;

impl Program<'_> {
    /// Whether the token at `at` starts a call of a function, inside that function's own definition.
    fn is_own_call(&self, at: usize) -> bool {
        let starts_heading =
            |at: usize| matches!(self.word(at.wrapping_sub(1)), "rec" | "fun" | "|");
        let definition = (1..at).rfind(|&name| matches!(self.word(name - 1), "rec" | "fun"));
        !starts_heading(at) && definition.is_some_and(|name| self.word(name) == self.word(at))
    }

    /// The last token of each atom in the row that starts at `at`.
    fn row(&self, at: usize) -> Vec<usize> {
        std::iter::successors(self.atom(at), |&end| self.atom(end + 1)).collect()
    }

    /// The first token of the row of atoms that ends at `last`.
    fn row_start(&self, last: usize) -> Option<usize> {
        (last.saturating_sub(12)..=last).find(|&first| self.row(first).last() == Some(&last))
    }

    fn is_in_pattern(&self, at: usize) -> bool {
        let mut before = (0..at).rev().map(|at| self.word(at));
        let mark = before.find(|word| {
            matches!(*word, "|" | "with" | "of" | "function" | "fun" | "->" | "=>" | "=")
        });
        !matches!(mark, None | Some("->" | "=>" | "="))
    }

    /// The head and the tail of the last pattern `h :: t` before `at`.
    fn head_and_tail(&self, at: usize) -> Option<(&str, &str)> {
        let is_pattern = |&cons: &usize| {
            self.word(cons) == "::"
                && self.is_name(cons - 1)
                && self.is_name(cons + 1)
                && self.is_in_pattern(cons)
        };
        let cons = (1..at.saturating_sub(2)).rfind(is_pattern)?;
        Some((self.word(cons - 1), self.word(cons + 1)))
    }

    fn slips_in_recursion(&self, at: usize) -> Vec<Option<String>> {
        let ends = self.row(at);
        let [_, .., last] = ends[..] else { return Vec::new() };
        let call = self.over(at, last);
        let some = if self.language == Language::Sml { "SOME" } else { "Some" };
        let mut made = vec![self.with(at, last, &format!("[{call}]"))];
        if self.text.contains(some) {
            made.push(self.with(at, last, &format!("{some} ({call})")));
        }
        // An argument is left out, or two change places.
        if ends.len() > 2 {
            for pair in ends.windows(2) {
                made.push(self.with(pair[0], pair[1], self.word(pair[0])));
            }
        }
        for three in ends.windows(3) {
            let first = self.over(three[0] + 1, three[1]);
            let second = self.over(three[1] + 1, three[2]);
            made.push(self.with(three[0] + 1, three[2], &format!("{second} {first}")));
        }
        let is_tuple = self.word(at + 1) == "(" && ends.len() == 2;
        if is_tuple
            && let [first, second] = self.over(at + 2, last - 1).split(", ").collect::<Vec<_>>()[..]
        {
            made.push(self.with(at + 2, last - 1, &format!("{second}, {first}")));
        }
        if let Some((head, tail)) = self.head_and_tail(at) {
            let uses = (at..=last).filter(|&used| self.word(used) == tail);
            made.extend(uses.map(|used| self.with(used, used, head)));
            // The head gets a call of its own, as the tail does.
            if ends.len() == 2 && self.word(at - 2) == head && self.word(at - 1) == "@" {
                made.push(self.with(at - 2, at - 2, &format!("{} {head}", self.word(at))));
            }
        }
        made
    }

    fn slips_in_lists(&self, at: usize) -> Vec<Option<String>> {
        let inside = |open: usize| {
            let close =
                self.atom(open).filter(|&close| self.word(open) == "[" && close > open + 1)?;
            Some((close, self.over(open + 1, close - 1)))
        };
        let mut made = Vec::new();
        match (self.word(at), inside(at), inside(at + 1)) {
            (_, Some((close, items)), _) if items.contains([';', ',']) => {
                made.push(self.with(at, close, &format!("({})", items.replace(';', ","))));
            }
            (_, Some((close, item)), _) => made.push(self.with(at, close, item)),
            ("@", _, Some((close, item))) => made.push(self.with(at, close, &format!(":: {item}"))),
            ("@", ..) => made.push(self.with(at, at, "::")),
            ("::", ..) => {
                made.push(self.with(at, at, "@"));
                if let (Some(first), Some(&last)) =
                    (self.row_start(at - 1), self.row(at + 1).last())
                {
                    let head = self.over(first, at - 1);
                    let tail = self.over(at + 1, last);
                    // Turned round, a recursive call reads as if it were meant to come first.
                    // And no one takes the tail of a pattern for its head.
                    if !self.is_own_call(at + 1) && !self.is_in_pattern(at) {
                        made.push(self.with(first, last, &format!("{tail} :: {head}")));
                    }
                }
            }
            _ => {}
        }
        made
    }

    /// Brackets are left out, or arguments are given as a tuple and a tuple as arguments.
    fn slips_in_calls(&self, at: usize) -> Vec<Option<String>> {
        let mut made = Vec::new();
        let is_argument = self.row_start(at.saturating_sub(1)).is_some_and(|first| first < at);
        if self.language == Language::Sml && self.word(at) == "fn" {
            let words: Vec<&str> = (at + 1..at + 6).map(|at| self.word(at)).collect();
            made.push(match words[..] {
                ["(", x, ",", y, ")"] => self.with(at + 1, at + 5, &format!("{x} => fn {y}")),
                [x, "=>", "fn", y, "=>"] => self.with(at + 1, at + 4, &format!("({x}, {y})")),
                _ => None,
            });
        }
        if self.word(at) == "~" {
            made.push(self.with(at, at, "-"));
        }
        let Some(end) = self.atom(at) else { return made };
        if self.word(at) == "(" && end > at + 1 {
            let inside = self.over(at + 1, end - 1);
            made.push(self.with(at, end, inside));
            if is_argument
                && inside.contains(',')
                && inside.split(", ").all(|part| !part.contains(' '))
            {
                made.push(self.with(at, end, &inside.replace(',', "")));
            }
        }
        if !is_argument && let [_, _, .., last] = self.row(at)[..] {
            let parts: Vec<&str> =
                self.row(at).windows(2).map(|pair| self.over(pair[0] + 1, pair[1])).collect();
            made.push(self.with(end + 1, last, &format!("({})", parts.join(", "))));
        }
        made
    }
}

/// `programs` are valid.
pub fn slips_in(programs: &[String], language: Language) -> Vec<Slip> {
    let all_of = |text: &String| {
        let program = Program::new(text, language);
        let mut sources = Vec::new();
        for at in 2..program.tokens.len() {
            if program.is_own_call(at) {
                sources.extend(program.slips_in_recursion(at));
            }
            sources.extend(program.slips_in_lists(at));
            sources.extend(program.slips_in_calls(at));
        }
        let rejected =
            sources.into_iter().flatten().filter(|source| !is_accepted(source, language));
        let slip =
            |source| labelled(Slip { source, fix: text.clone(), language, ..Slip::default() });
        rejected.map(slip).collect::<Vec<Slip>>()
    };
    programs.par_iter().flat_map(all_of).collect()
}
