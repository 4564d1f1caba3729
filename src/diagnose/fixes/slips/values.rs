//! A value of nearly the right type: it needs wrapping, unwrapping or converting.

use super::{Facts, Slips};
use crate::diagnose::fixes::slips::Slip;
use crate::diagnose::ranking::summary::Relation;
use crate::source::Edit;
use crate::source::words::quote;
use crate::syntax::ml::ast::{Expr, Literal};

const EMPTY_VALUES: [(&str, &str); 4] =
    [("int", "0"), ("float", "0.0"), ("string", "\"\""), ("list", "[]")];

impl Slips<'_> {
    /// A base case that gives the wrong type's nothing, such as `[]` for `0`.
    pub(super) fn empty_value(&mut self) {
        let span = self.ast[self.e].span;
        let is_empty = EMPTY_VALUES.iter().any(|empty| empty.1 == span.of(self.text));
        let wanted =
            EMPTY_VALUES.iter().find(|empty| is_empty && empty.0 == self.facts.needed.head);
        if let Some(&(_, value)) = wanted.filter(|empty| empty.0 != self.facts.own.head) {
            self.add(Slip::Empty, format!("write `{value}` instead"), vec![Edit::new(span, value)]);
        }
    }

    pub(super) fn wrapping(&mut self) {
        let (e, Facts { own, needed, relation, .. }) = (self.e, self.facts);
        let (outer, inner) = (self.outer(e), self.ast[e].span.of(self.text));
        if matches!(self.ast[e].kind, Expr::Fun { implicit: true, .. }) {
            return;
        }
        if needed.head == "list" && own.head != "function" && relation != Relation::ExtraWrapper {
            self.add(Slip::Wrap, "put it in a list", vec![Edit::new(outer, format!("[{inner}]"))]);
        }
        if needed.head == "data" && relation == Relation::LacksWrapper {
            self.add(
                Slip::Wrap,
                "wrap it in `Some`",
                self.replace_by_call(format!("Some {}", self.as_atom(e))),
            );
        }
        if own.head == "data" && relation == Relation::ExtraWrapper {
            self.add(
                Slip::Dereference,
                "read the reference with `!`",
                vec![Edit::new(outer, format!("!{}", self.as_atom(e)))],
            );
        }
        if let Expr::List(ref items) = self.ast[e].kind
            && let [only] = items[..]
        {
            self.add(
                Slip::Unwrap,
                "remove the square brackets",
                vec![Edit::new(outer, self.as_atom(only))],
            );
        }
    }

    pub(super) fn conversion(&mut self) {
        let (e, Facts { own, needed, .. }) = (self.e, self.facts);
        let (span, text) = (self.ast[e].span, self.ast[e].span.of(self.text));
        if let Expr::Literal(literal) = self.ast[e].kind {
            let whole = text.trim_end_matches('0').strip_suffix('.');
            let rewritten = match (literal, needed.head) {
                (Literal::Int { .. }, "float") => Some(format!("{text}.0")),
                (Literal::Float, "int") => whole.map(String::from),
                (Literal::Char(_) | Literal::Int { .. } | Literal::Float, "string") => {
                    Some(format!("\"{}\"", text.trim_matches('\'')))
                }
                (Literal::Str, "char") => Some(format!("'{}'", text.trim_matches('"'))),
                (Literal::Str, "int" | "float") => Some(text.trim_matches('"'))
                    .filter(|t| t.parse::<f64>().is_ok())
                    .map(String::from),
                _ => None,
            };
            if let Some(rewritten) = rewritten {
                return self.add(
                    Slip::Literal,
                    format!("write it as {}", quote(&rewritten)),
                    vec![Edit::new(span, rewritten)],
                );
            }
            if literal != Literal::Float {
                return;
            }
        }
        let function = match (own.head, needed.head) {
            ("int", "float") => "float_of_int",
            ("float", "int") => "int_of_float",
            ("int", "string") => "string_of_int",
            ("float", "string") => "string_of_float",
            ("bool", "string") => "string_of_bool",
            ("char", "string") => "String.make 1",
            ("string", "int") => "int_of_string",
            ("string", "float") => "float_of_string",
            _ => return,
        };
        let edits = self.replace_by_call(format!("{function} {}", self.as_atom(e)));
        self.add(Slip::Convert, format!("convert it with `{function}`"), edits);
    }
}
