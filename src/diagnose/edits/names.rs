//! A name or a constant that is wrong, missing or extra.

use super::{Edits, Slip};
use crate::diagnose::facts::missing::Missing;
use crate::source::Edit;
use crate::source::words::quote;
use crate::syntax::ml::Namespace;
use crate::syntax::ml::lexer::token::Tok;

/// Names are tried at only the likeliest tokens, since there are many to try at each.
const TOKENS_FOR_NAMES: usize = 16;
const NAMES: usize = 10;

impl Edits<'_, '_> {
    /// Edits for a name that is not defined. The use may be misspelt, or the definition, or the name
    /// may be meant as a parameter.
    pub(super) fn for_missing(&mut self, missing: &Missing) {
        for new in &missing.spellings {
            let edits = missing.uses.iter().map(|&span| Edit::new(span, new)).collect();
            self.add(Slip::Name, format!("write {}", quote(new)), edits);
        }
        let tokens = self.tokens;
        let used = self.tokens.index_at(missing.ident.span.start);
        if missing.namespace != Namespace::Value || tokens.kind(used) != Some(Tok::Lower) {
            return;
        }
        for name in tokens
            .all(Tok::Let)
            .map(|at| at + 1)
            .filter(|&at| at < used && tokens.word(at) == tokens.word(used))
        {
            self.add(Slip::Rec, "add `rec`", vec![tokens.before(name, "rec")]);
        }
        for name in self.names_before(used, 16) {
            let mut mentions = (0..tokens.len()).filter(|&at| tokens.word(at) == name);
            if let (Some(bound), None) = (mentions.next(), mentions.next()) {
                self.replace(Slip::RenameBinder, bound, bound, tokens.word(used));
            }
            self.replace_all(Slip::OtherName, used, used, name);
        }
        for last in self
            .all_headings()
            .iter()
            .filter_map(|heading| heading.last())
            .filter(|&&last| last < used)
        {
            let message = format!("make {} a parameter", self.quoted(used, used));
            self.add(Slip::AddParameter, message, vec![tokens.after(*last, tokens.word(used))]);
        }
        for value in &["0", "[]", "\"\""] {
            _ = self.replace(Slip::Constant, used, used, value);
        }
    }

    /// Edits that replace the name or constant at `at`. `rank` says how suspect that token is, from 0
    /// for the most.
    pub(super) fn reword(&mut self, at: usize, rank: usize) {
        let tokens = self.tokens;
        let Some(end) = tokens.atom_end(at) else { return };
        let is_argument = tokens.is(at.wrapping_sub(1), Tok::can_end);
        let next = tokens.atom_end(end + 1);
        if is_argument {
            self.delete(Slip::DropArgument, at, end);
            if !tokens.starts_line(at) {
                self.insert(Slip::Insert, at - 1, ";");
            }
            for operator in ["+", "^", "@", "::", "*", ","] {
                self.insert(Slip::MissingOperator, at - 1, operator);
            }
        }
        match next {
            Some(next) if !is_argument => {
                self.delete(Slip::DropFunction, at, end);
                let pair = [(at, end), (end + 1, next)];
                let message =
                    format!("swap {} and {}", self.quoted(at, end), self.quoted(end + 1, next));
                self.add(Slip::SwapFunction, message, self.rearranged(&pair, &[pair[1], pair[0]]));
            }
            Some(next) if tokens.atom_end(next + 1).is_none() => {
                _ = self.delete(Slip::DropArgument, at, next)
            }
            _ => {}
        }
        if rank < TOKENS_FOR_NAMES {
            self.other_values(at, end, is_argument);
        }
        if rank < TOKENS_FOR_NAMES / 2 {
            self.other_calls(at, end, is_argument);
        }
    }

    /// Puts something else in the place of the atom from `at` to `end`.
    fn other_values(&mut self, at: usize, end: usize, is_argument: bool) {
        let tokens = self.tokens;
        let is_constant =
            tokens.is(at, Tok::is_literal) || tokens.are(at, &[Tok::LBracket, Tok::RBracket]);
        for last in
            self.run_ends(at).into_iter().take(if !is_argument || is_constant { 3 } else { 0 })
        {
            let edits = vec![tokens.before(at, "["), tokens.after(last, "]")];
            self.add(Slip::Wrap, format!("put {} in a list", self.quoted(at, last)), edits);
        }
        let identity = tokens.dialect.identity();
        let identity = &if is_argument { format!("({identity})") } else { identity };
        if is_constant {
            for value in &["0", "[]", "\"\"", "true", "false", "()", identity] {
                self.replace(Slip::Constant, at, end, value);
            }
        }
        let is_bound_here = matches!(tokens.kind(at.wrapping_sub(1)), Some(Tok::Let | Tok::Rec));
        if (is_constant || tokens.kind(at) == Some(Tok::Lower)) && !is_bound_here {
            let slip = if is_constant { Slip::NameForConstant } else { Slip::OtherName };
            for name in self.names_before(at, NAMES) {
                _ = self.replace(slip, at, end, name);
            }
        }
    }

    /// Applies something to that atom, or gives an argument after it.
    fn other_calls(&mut self, at: usize, end: usize, is_argument: bool) {
        let tokens = self.tokens;
        for name in self.earlier.iter().take(4) {
            let edits = match tokens.kind(at) {
                _ if !is_argument => vec![tokens.before(at, name)],
                Some(Tok::LParen) if tokens.is_atom(at + 1, end - 1) => {
                    vec![tokens.before(at + 1, name)]
                }
                _ => vec![tokens.before(at, &format!("({name}")), tokens.after(end, ")")],
            };
            self.add(Slip::Apply, format!("apply `{name}` to {}", self.quoted(at, end)), edits);
        }
        for name in self.names_before(at, 4).into_iter().chain(["()"]) {
            let message = format!("add the argument `{name}` after {}", self.ending(end));
            let slip = if name == "()" { Slip::Unit } else { Slip::AddArgument };
            self.add(slip, message, vec![tokens.after(end, name)]);
        }
    }
}
