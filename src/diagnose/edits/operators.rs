//! An operator, a keyword or a mark that is written for another.

use super::brackets::joins;
use super::{Edits, Slip};
use crate::source::Edit;
use crate::syntax::ml::lexer::token::Tok;

impl Edits<'_, '_> {
    pub(super) fn operator(&mut self, at: usize) {
        let tokens = self.tokens;
        let kind = self.tokens[at].kind;
        // With one of these the text would no longer parse, or would only compare two things.
        let is_plausible = |other: &&&str| {
            !matches!(**other, "->" | "=>" | ":" | "=" | "when" | "then" | "do" | "of")
        };
        let dialect = tokens.dialect;
        for other in dialect.confused_with(tokens.word(at)).iter().filter(is_plausible) {
            let slip = if dialect.in_ocaml(other) == "/" { Slip::Truncate } else { Slip::Operator };
            self.replace(slip, at, at, other);
        }
        if tokens.word(at) == "-" && dialect.is_sml() && tokens.touches(at + 1) {
            let guess = "a negative number is written with `~`, and this `-` subtracts";
            self.replace(Slip::Operator, at, at, "~").guessing(guess.into());
            self.found.rotate_right(1);
        }
        match kind {
            Tok::Comma => {
                let guess = "a function's arguments are separated by blanks, and not by commas";
                self.delete(Slip::DropComma, at, at).guessing(guess.into());
            }
            Tok::Sign => _ = self.delete(Slip::DropSign, at, at),
            Tok::Fun | Tok::Function => {
                self.parameter_for_subject(at);
                self.regroup_parameters(at);
            }
            _ => {}
        }
        if kind.is_operator() && kind != Tok::Equal {
            self.operator_as_value(at);
        }
        if joins(kind) {
            self.operands(at);
        }
    }

    pub(super) fn operator_as_value(&mut self, at: usize) {
        let word = self.tokens.word(at);
        if self.tokens.dialect.is_sml() {
            // `op *)` would end a comment.
            let gap = if word == "*" && self.tokens.touches(at + 1) { " " } else { "" };
            self.replace(Slip::OperatorAsValue, at, at, &format!("op {word}{gap}"))
                .guessing(format!("an operator needs `op` when it is a value: `op {word}`"));
        } else {
            self.bracket(Slip::OperatorAsValue, at, at)
                .guessing(format!("an operator needs brackets when it is a value: `( {word} )`"));
        }
    }

    /// Makes one change all through the formula that is from the token `first` to before `end`.
    pub(super) fn throughout(&mut self, first: usize, end: usize) {
        let tokens = self.tokens;
        if end - first > 2 * super::WIDEST_SUSPECT || tokens.atom_end(first).is_none() {
            return;
        }
        let to_float = |at: usize| match (tokens[at].kind, tokens.word(at)) {
            (_, "+" | "-" | "*" | "/") if !tokens.dialect.is_sml() => {
                Some(Edit::new(tokens[at].span.after(), "."))
            }
            (Tok::Int, _) => Some(Edit::new(tokens[at].span.after(), ".0")),
            _ => None,
        };
        let arithmetic = if tokens.dialect.is_sml() { "reals" } else { "float arithmetic" };
        let mut all = vec![(arithmetic, (first..end).filter_map(to_float).collect::<Vec<_>>())];
        for (old, new, name) in [("+", "^", "`^`"), ("+", "@", "`@`"), ("::", "@", "`@`")] {
            let places = tokens
                .level_from(first)
                .take_while(|&at| at < end)
                .filter(|&at| tokens.word(at) == old);
            all.push((name, places.map(|at| tokens.replace(at, at, new)).collect()));
        }
        for (name, edits) in all.into_iter().filter(|one| one.1.len() > 1) {
            self.add(Slip::Operator, format!("use {name} throughout"), edits);
        }
    }

    /// The operands of the operator at `at` are the rows of arguments on each side.
    fn operands(&mut self, at: usize) {
        let tokens = self.tokens;
        let left = tokens.back_from(at).skip(1).last();
        let Some((first, last)) = left.zip(tokens.atom_ends(at + 1).last()) else { return };
        let word = tokens.word(at);
        let sides = [(first, at - 1), (at + 1, last)];
        // To swap the names in the pattern `h :: t` would mend `length h`, but only by calling the tail `h`.
        let only_renames =
            tokens.is_in_pattern(at) && tokens.are(first, &[Tok::Lower, Tok::Cons, Tok::Lower]);
        if matches!(word, "::" | "@") && !only_renames {
            let edits = self.rearranged(&sides, &[sides[1], sides[0]]);
            self.add(Slip::SwapOperands, format!("swap the two sides of `{word}`"), edits);
        }
        if word == "::" {
            let edits = vec![
                tokens.replace(at, at, "@"),
                tokens.before(at + 1, "["),
                tokens.after(last, "]"),
            ];
            self.add(
                Slip::AppendItem,
                "add it at the end with `@ [ ]`, since `::` only adds at the front",
                edits,
            );
        }
        if word == tokens.dialect.division {
            self.convert_both(sides);
        }
        self.delete(Slip::DropOperand, first, at);
        self.delete(Slip::DropOperand, at, last);
    }

    /// `sum / count`, where both are integers and their quotient is not meant to be.
    fn convert_both(&mut self, sides: [(usize, usize); 2]) {
        let tokens = self.tokens;
        let mut conversions = tokens.dialect.conversions.iter();
        let Some(&(.., function, _)) = conversions.find(|one| (one.0, one.1) == ("int", "float"))
        else {
            return;
        };
        let mut edits = Vec::new();
        for (first, last) in sides {
            if tokens.is_atom(first, last) {
                edits.push(tokens.before(first, function));
            } else {
                edits.extend([
                    tokens.before(first, &format!("{function} (")),
                    tokens.after(last, ")"),
                ]);
            }
        }
        self.add(Slip::Convert, format!("convert both sides with `{function}`"), edits);
    }

    /// `let f x = function …` takes a second argument, and `fun x ->` may be one too many.
    fn parameter_for_subject(&mut self, at: usize) {
        let tokens = self.tokens;
        if tokens.are(at.wrapping_sub(2), &[Tok::Lower, Tok::Equal, Tok::Function]) {
            let guess = "`function` takes an argument of its own, after the parameters".into();
            self.replace(
                Slip::MatchParameter,
                at,
                at,
                &format!("match {} with", tokens.word(at - 2)),
            )
            .guessing(guess);
        } else if tokens.kind(at + 2) == Some(Tok::Arrow) {
            self.delete(Slip::DropParameter, at, at + 2);
        }
    }
}
