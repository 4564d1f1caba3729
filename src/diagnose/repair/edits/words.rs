//! A name, a constant or an operator that is wrong, missing or extra.

use super::Edits;
use crate::diagnose::fixes::slips::Slip;
use crate::source::Edit;
use crate::syntax::ml::lexer::token::Tok;

/// Names are tried at only the likeliest tokens, since there are many to try at each.
const TOKENS_FOR_NAMES: usize = 16;
const NAMES: usize = 10;

impl Edits<'_, '_> {
    /// `rank` is the token's place among those that are suspected.
    pub(super) fn reword(&mut self, at: usize, rank: usize) {
        let region = self.region;
        self.operator(at);
        let Some(end) = region.atom_end(at) else { return };
        let (is_argument, is_applied) =
            (region.is(at.wrapping_sub(1), Tok::can_end), region.atom_end(end + 1).is_some());
        if is_argument || is_applied {
            self.delete(if is_argument { Slip::DropArgument } else { Slip::DropFunction }, at, end);
        }
        if let Some(next) = region.atom_end(end + 1) {
            let [first, second] = [region.over(at, end), region.over(end + 1, next)];
            let edits = vec![
                Edit::new(first, second.of(region.text)),
                Edit::new(second, first.of(region.text)),
            ];
            let gap = if region.touches(end + 1) {
                vec![Edit::new(first.after(), " ")]
            } else {
                Vec::new()
            };
            self.add(
                if is_argument { Slip::Swap } else { Slip::SwapFunction },
                format!("swap {} and {}", self.quoted(at, end), self.quoted(end + 1, next)),
                [edits, gap].concat(),
            );
            if is_argument && region.atom_end(next + 1).is_none() {
                self.delete(Slip::DropArguments, at, next);
            }
        }
        if is_argument {
            for operator in ["+", "^", "@", "::", "*", ",", ";"] {
                self.insert(Slip::MissingOperator, at - 1, operator);
            }
        }
        if rank < TOKENS_FOR_NAMES {
            self.other_values(at, end, is_argument);
        }
        if rank < TOKENS_FOR_NAMES / 2 {
            self.other_calls(at, end, is_argument, is_applied);
        }
    }

    /// Puts something else in the place of the atom from `at` to `end`.
    fn other_values(&mut self, at: usize, end: usize, is_argument: bool) {
        let region = self.region;
        let is_constant = region.is(at, Tok::is_literal)
            || (end == at + 1 && region.kind(at) == Some(Tok::LBracket));
        if !is_argument || is_constant {
            for last in self.run_ends(at).into_iter().take(3) {
                self.add(
                    Slip::Wrap,
                    format!("put {} in a list", self.quoted(at, last)),
                    vec![region.before(at, "["), region.after(last, "]")],
                );
            }
        }
        if is_constant {
            for value in [
                "0",
                "[]",
                "\"\"",
                "true",
                "false",
                "()",
                if is_argument { "(fun x -> x)" } else { "fun x -> x" },
            ] {
                self.replace(Slip::Constant, at, end, value);
            }
        }
        let is_bound_here = matches!(region.kind(at.wrapping_sub(1)), Some(Tok::Let | Tok::Rec));
        if (is_constant || region.kind(at) == Some(Tok::Lower)) && !is_bound_here {
            for name in self.names_before(at, NAMES) {
                self.replace(
                    if is_constant { Slip::NameForConstant } else { Slip::OtherName },
                    at,
                    end,
                    name,
                );
            }
        }
    }

    /// Applies something to that atom, or applies it to something.
    fn other_calls(&mut self, at: usize, end: usize, is_argument: bool, is_applied: bool) {
        let region = self.region;
        if is_argument {
            for name in self.earlier.iter().take(4) {
                let message = format!("apply `{name}` to {}", self.quoted(at, end));
                let edits = match region.kind(at) {
                    Some(Tok::LParen) if region.atom_end(at + 1) == Some(end - 1) => {
                        vec![region.before(at + 1, name)]
                    }
                    _ => vec![region.before(at, &format!("({name}")), region.after(end, ")")],
                };
                self.add(Slip::Apply, message, edits);
            }
        } else {
            for name in self.earlier.iter().take(3) {
                self.add(
                    Slip::Apply,
                    format!("apply `{name}` to {}", self.quoted(at, end)),
                    vec![region.before(at, name)],
                );
            }
        }
        if !is_applied {
            for name in self.names_before(at, 4).into_iter().chain(["()"]) {
                self.add(
                    Slip::AddArgument,
                    format!("add the argument `{name}` after {}", self.ending(end)),
                    vec![region.after(end, name)],
                );
            }
        }
    }

    pub(super) fn operator_as_value(&mut self, at: usize) {
        let region = self.region;
        self.bracket(Slip::OperatorAsValue, at, at).because(format!(
            "an operator needs brackets when it is a value: `( {} )`",
            region.word(at)
        ));
    }

    fn operator(&mut self, at: usize) {
        let region = self.region;
        let others: &[&str] = match region.word(at) {
            "::" => &["@", ","],
            "@" => &["::", "^"],
            "^" => &["@", "::"],
            "=" => &[":=", "<-"],
            ":=" => &["<-", "="],
            "<-" => &[":="],
            "," => &[";", "::", ";;"],
            ";" => &[",", ";;", "in"],
            "!" => &["not"],
            "List.fold_left" => &["List.fold_right"],
            "List.fold_right" => &["List.fold_left"],
            "List.map" => &["List.iter"],
            "List.iter" => &["List.map"],
            "print_int" => &["print_string", "print_float"],
            "print_string" => &["print_int"],
            _ => &[],
        };
        for other in others {
            self.replace(Slip::Operator, at, at, other);
        }
        if region.word(at) == "+" {
            let is_chained = |other: &usize| {
                region.word(*other) == "+"
                    || region.is(*other, Tok::can_end)
                    || region.atom_end(*other).is_some()
            };
            let chain: Vec<usize> = region
                .level_from(at)
                .take_while(is_chained)
                .filter(|&other| region.word(other) == "+")
                .collect();
            for new in ["^", "@"].into_iter().filter(|_| chain.len() > 1) {
                self.add(
                    Slip::Operator,
                    format!("use `{new}` throughout"),
                    chain.iter().map(|&other| region.replace(other, other, new)).collect(),
                );
            }
        }
        if region.is(at, Tok::is_operator) && region.kind(at) != Some(Tok::Equal) {
            self.operator_as_value(at);
        }
        if region.kind(at) == Some(Tok::Comma) {
            self.delete(Slip::DropComma, at, at).because(
                "a function's arguments are separated by blanks, and not by commas".into(),
            );
        }
        if region.word(at).ends_with("printf")
            && region.atom_end(at + 1).is_some()
            && region.kind(at + 1) != Some(Tok::Str)
        {
            for format in ["\"%s\"", "\"%d\""] {
                self.insert(Slip::Format, at, format);
            }
        }
        if region.kind(at) == Some(Tok::Sign) {
            self.delete(Slip::DropSign, at, at);
        }
        if region.kind(at) == Some(Tok::Function) || region.kind(at) == Some(Tok::Fun) {
            self.parameter_for_subject(at);
        }
        if region.is(at, Tok::is_operator)
            || matches!(region.kind(at), Some(Tok::Cons | Tok::Comma))
        {
            self.operands(at);
        }
    }

    /// The operands of the operator at `at` are the rows of arguments on each side.
    fn operands(&mut self, at: usize) {
        let region = self.region;
        let left =
            std::iter::successors(Some(at), |&start| region.atom_start(start.checked_sub(1)?))
                .skip(1)
                .last();
        let Some((first, last)) = left.zip(region.atom_ends(at + 1).last()) else { return };
        self.delete(Slip::DropOperand, first, at);
        self.delete(Slip::DropOperand, at, last);
        if matches!(region.word(at), "::" | "@") {
            let [left, right] = [region.over(first, at - 1), region.over(at + 1, last)];
            let edits = vec![
                Edit::new(left, right.of(region.text)),
                Edit::new(right, left.of(region.text)),
            ];
            self.add(
                Slip::SwapOperands,
                format!("swap the two sides of `{}`", region.word(at)),
                edits,
            );
        }
    }

    /// `let f x = function …` takes a second argument, and `fun x ->` may be one too many.
    fn parameter_for_subject(&mut self, at: usize) {
        let region = self.region;
        if region.kind(at) == Some(Tok::Function)
            && region.kind(at.wrapping_sub(2)) == Some(Tok::Lower)
        {
            let cause = "`function` takes an argument of its own, after the parameters".into();
            self.replace(
                Slip::MatchParameter,
                at,
                at,
                &format!("match {} with", region.word(at - 2)),
            )
            .because(cause);
        } else if region.kind(at + 2) == Some(Tok::Arrow) {
            self.delete(Slip::DropParameter, at, at + 2);
        }
    }
}
