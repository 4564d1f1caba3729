//! A value, or an annotation, of nearly the right type: it needs wrapping, unwrapping or converting.

use super::{Edits, Slip};
use crate::diagnose::dialect::Dialect;
use crate::diagnose::facts::slice::Suspect;
use crate::diagnose::facts::summary::Relation;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::lexer::token::Tok;

const EMPTY_VALUES: [(&str, &str); 4] =
    [("int", "0"), ("float", "0.0"), ("string", "\"\""), ("list", "[]")];

impl Edits<'_, '_> {
    pub(super) fn value(&mut self, suspect: &Suspect) {
        let tokens = self.tokens;
        let Suspect { own, needed, relation, span, outer, .. } = suspect;
        let (first, end) = tokens.indices_of(*span);
        self.throughout(first, end);
        if *relation == Relation::Fits || first == end {
            return;
        }
        let text = span.of(tokens.text);
        let what = self.quoted(first, end - 1);
        let operand =
            if tokens.is_atom(first, end - 1) { text.into() } else { format!("({text})") };
        let replaced = |new: String, is_call: bool| {
            let gap =
                if tokens.touches(tokens.index_at(outer.start)) && suspect.is_tight && !is_call {
                    " "
                } else {
                    ""
                };
            vec![Edit::new(
                *outer,
                if is_call && suspect.is_tight {
                    format!("({new})")
                } else {
                    format!("{gap}{new}")
                },
            )]
        };
        let is_empty = EMPTY_VALUES.iter().any(|empty| empty.1 == text) && own.head != needed.head;
        let literal = if end == first + 1 {
            rewritten(tokens.dialect, tokens[first].kind, text, needed.head)
        } else {
            None
        };
        if let Some(new) = &literal {
            self.add(
                Slip::Literal,
                format!("write it as {}", quote(new)),
                vec![Edit::new(*span, new)],
            );
        }
        if let Some(&(_, new)) =
            EMPTY_VALUES.iter().find(|empty| is_empty && empty.0 == needed.head)
        {
            self.add(Slip::Empty, format!("write `{new}` instead"), vec![Edit::new(*span, new)]);
        }
        match (relation, own.head, needed.head) {
            (Relation::LacksArgument, ..) if own.takes == "unit" => {
                self.add(
                    Slip::Unit,
                    format!("call {what}, by giving it `()`"),
                    replaced(format!("{text} ()"), true),
                );
            }
            (Relation::LacksArgument, ..) => {
                for name in self.names_before(first, 8) {
                    let message = format!("give {what} the argument {}", quote(name));
                    self.add(Slip::AddArgument, message, replaced(format!("{text} {name}"), true));
                }
            }
            (Relation::LacksWrapper, _, "option" | "ref") => {
                let wrapper = if needed.head == "ref" { "ref" } else { tokens.dialect.some };
                let edits = replaced(format!("{wrapper} {operand}"), true);
                self.add(Slip::Wrap, format!("put `{wrapper}` before {what}"), edits);
            }
            (Relation::ExtraWrapper, "ref", _) => {
                // Standard ML's `!` is a function like any other.
                let edits = replaced(format!("!{operand}"), tokens.dialect.is_sml());
                self.add(Slip::Dereference, format!("read {what} with `!`"), edits);
            }
            (Relation::ExtraWrapper, "option", _)
                if tokens.word(first) == tokens.dialect.some && end > first + 1 =>
            {
                let is_bracketed = tokens.kind(first + 1) == Some(Tok::LParen)
                    && tokens.level_from(first + 2).all(|at| tokens[at].kind != Tok::Comma)
                    && end > first + 3;
                let inner = tokens.over(
                    first + 1 + usize::from(is_bracketed),
                    end - 1 - usize::from(is_bracketed),
                );
                let message = format!("remove the `{}`", tokens.dialect.some);
                self.add(Slip::Unwrap, message, vec![Edit::new(*span, inner.of(tokens.text))]);
            }
            (_, from, to) => {
                if to == "list" && from != "function" && *relation != Relation::ExtraWrapper {
                    let edits = replaced(format!("[{text}]"), false);
                    self.add(Slip::Wrap, format!("put {what} in a list"), edits);
                }
                // A literal is written again in the other type, and not converted.
                if literal.is_some() {
                    return;
                }
                for (.., function, slip) in tokens
                    .dialect
                    .conversions
                    .iter()
                    .copied()
                    .filter(|one| (one.0, one.1) == (from, to))
                {
                    let edits = replaced(format!("{function} {operand}"), true);
                    self.add(slip, format!("convert {what} with `{function}`"), edits);
                }
            }
        }
    }

    /// Each annotation comes with the type that it clashes with.
    pub(super) fn annotations(&mut self, annotations: &[(Span, String)]) {
        let tokens = self.tokens;
        for (span, other) in annotations.iter().filter(|one| tokens.span.contains(one.0)) {
            let (first, end) = tokens.indices_of(*span);
            for at in (first..end).filter(|&at| tokens.is(at, Tok::can_end)).take(8) {
                for new in &["list", "option", "ref"] {
                    self.insert(Slip::Annotation, at, new);
                }
                self.replace(Slip::Annotation, at, at, other);
                if at > first && tokens.are(at - 1, &[Tok::Lower, Tok::Lower]) {
                    let pair = [(at - 1, at - 1), (at, at)];
                    let message = format!("write `{} {}`", tokens.word(at), tokens.word(at - 1));
                    self.add(
                        Slip::Annotation,
                        message,
                        self.rearranged(&pair, &[pair[1], pair[0]]),
                    );
                    self.delete(Slip::Annotation, at, at);
                }
            }
        }
    }
}

/// The literal of the type `needed` that has the same value.
fn rewritten(dialect: &Dialect, kind: Tok, text: &str, needed: &str) -> Option<String> {
    let inside = text.trim_start_matches('#').trim_matches(['"', '\'']);
    match (kind, needed) {
        (Tok::Int, "float") => Some(format!("{text}.0")),
        (Tok::Int, "int32") => Some(format!("{text}l")),
        (Tok::Int, "int64") => Some(format!("{text}L")),
        (Tok::Int, "nativeint") => Some(format!("{text}n")),
        (Tok::Int, "int") => Some(text.trim_end_matches(['l', 'L', 'n']).into()),
        // In C and Python, these are how one says false and true.
        (Tok::Int, "bool") if text == "0" => Some("false".into()),
        (Tok::Int, "bool") if text == "1" => Some("true".into()),
        (Tok::Float, "int") => text.trim_end_matches('0').strip_suffix('.').map(String::from),
        (Tok::Char | Tok::Int | Tok::Float, "string") => Some(format!("\"{inside}\"")),
        (Tok::Str, "char") => Some(dialect.character.join(inside)),
        (Tok::Str, "int" | "float") => {
            if inside.parse::<f64>().is_ok() {
                Some(inside.into())
            } else {
                None
            }
        }
        _ => None,
    }
}
