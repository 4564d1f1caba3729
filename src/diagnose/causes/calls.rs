//! Calls that do not fit their function's labels, or their format.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::edits::Slip;
use crate::diagnose::facts::missing::typing_distance;
use crate::diagnose::facts::scopes::{locals, meanings};
use crate::diagnose::facts::slice::{Slice, Suspect};
use crate::diagnose::facts::summary::Relation;
use crate::flow::SyntaxNode;
use crate::infer::Reason;
use crate::infer::types::{FORMAT, OPTION, STRING};
use crate::source::words::count;
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Literal, Site};
use crate::syntax::ml::lexer::token::Tok;

/// The usual conversion for each type.
const CONVERSIONS: [(&str, &str); 5] =
    [("int", "d"), ("float", "f"), ("string", "s"), ("char", "c"), ("bool", "b")];

/// The kinds of edit that only change how a call's arguments are grouped.
const GROUPING: &[Slip] = &[
    Slip::Bracket,
    Slip::TwoBrackets,
    Slip::Unbracket,
    Slip::MoveCloser,
    Slip::MoveOpener,
    Slip::Separator,
    Slip::Curry,
    Slip::DropComma,
    Slip::Move,
];

impl ErrorSite<'_, '_> {
    /// `~x:` gives an optional parameter a value, and `?x:` gives it an option.
    pub(super) fn wrong_label_mark(&self, slice: &Slice) -> Option<Cause> {
        let tokens = self.tokens;
        let at = self.tokens.index_at(slice.failure.start);
        let is_mark =
            |kind| matches!(kind, Tok::Label | Tok::OptionalLabel | Tok::Tilde | Tok::Question);
        let mark = (at.saturating_sub(2)..=at)
            .rfind(|&at| tokens.is(at, is_mark) && slice.heads.contains(&Some(OPTION)))?;
        let span = Span { end: tokens[mark].span.start + 1, ..tokens[mark].span };
        let new = if self.text(span) == "~" { "?" } else { "~" };
        let cause = Cause::certain()
            .note("an optional parameter takes a value after `~`, and an option after `?`");
        Some(
            cause
                .remedy(format!("write `{new}`"), vec![Edit::new(span, new)])
                .proved_by(Proof::Remedy),
        )
    }

    /// A call that still waits for a labelled argument, or two functions whose labels differ.
    pub(super) fn labels(&self, slice: &Slice) -> Option<Cause> {
        slice.sides.iter().find(|side| side.head == "labelled")?;
        if slice.sides.iter().all(|side| side.arity > 0) {
            let note = "labels are a part of a function's type, and once it is passed as a value so is their order";
            return Some(Cause::remark(note).sparing(GROUPING));
        }
        slice.suspects.iter().filter(|one| one.relation != Relation::Fits && one.needed.arity == 0).find_map(|call| {
            let ast = self.oracle.ast(call.item);
let label = call.own.label?;
            let Expr::App { .. } = ast[call.expr].kind else { return None };
            let name = self.oracle.toplevel.names.text(label.name);
let function = self.quoted(ast[ast.callee(call.expr)].span);
            if label.is_optional {
                let cause = Cause::new(format!("this call of {function} still waits for `?{name}`, so it is a function"));
                let note = "an optional argument is left out only when a later one is given without a label";
                return Some(cause.at(call.span, "this call is not complete").note(note).sparing(&[Slip::Unit]));
            }
            let cause = Cause::new(format!("{function} is not given its argument `~{name}`, so this is still a function"));
            let used = Ident { name: label.name, span: call.span };
            let is_at_hand = meanings(&locals(&self.oracle.items[call.item]), used).next().is_some();
            let edit = Edit::new(ast[ast.callee(call.expr)].outer.after(), format!(" ~{name}"));
            let unlabelled = ast.call(call.expr).1.into_iter().map(|e| ast[e].outer).find(|&span| self.text(span) == name);
            let edit = unlabelled.map_or(edit, |span| Edit::new(span.before(), "~"));
            let edits = if is_at_hand || unlabelled.is_some() { vec![edit] } else { Vec::new() };
            Some(cause.at(call.span, format!("this has no `~{name}`")).remedy(format!("pass `~{name}`"), edits))
        })
    }

    /// The argument at `span` has a label that the function at `callee`, of type `ty`, lacks.
    pub(super) fn unknown_label(&self, span: Span, own: &str, callee: Span, ty: &str) -> Cause {
        let name = Span::new(span.start as usize + 1, span.start as usize + 1 + own.len());
        let all: Vec<&str> = ty
            .split([' ', '(', '?'])
            .filter_map(|word| Some(word.split_once(':')?.0))
            .take(20)
            .collect();
        if all.is_empty() {
            let value = self.text(span).split_once(':').map_or(own, |parts| parts.1);
            let gone = Span {
                start: self.facts.text[..span.start as usize].trim_end().len() as u32,
                ..span
            };
            return Cause::certain()
                .note(format!(
                    "{} has no labels, so its arguments go by their order",
                    self.quoted(callee)
                ))
                .remedy("leave out the label", vec![Edit::new(span, value)])
                .remedy(
                    "put it first, with no label",
                    vec![Edit::new(callee.after(), format!(" {value}")), Edit::new(gone, "")],
                );
        }
        // If just one of the function's labels has no argument, the wrong label was probably meant for
        // it.
        let is_given =
            |other: &str| self.text(self.facts.definition).contains(&format!("~{other}"));
        let mut open: Vec<&str> =
            all.into_iter().filter(|&other| other != own && !is_given(other)).collect();
        let is_only = open.len() == 1;
        open.retain(|other| is_only || typing_distance(own, other).is_some());
        open.into_iter().take(2).fold(Cause::certain(), |cause, other| {
            let new = if span.end == name.end { format!("{other}:{own}") } else { other.into() };
            cause.remedy(format!("use the label `{other}`"), vec![Edit::new(name, new)])
        })
    }

    pub(super) fn format(&self, slice: &Slice) -> Option<Cause> {
        if slice.heads == [Some(FORMAT), Some(STRING)] {
            return Some(self.not_a_literal(slice));
        }
        let is_short =
            |one: &&Suspect| one.relation == Relation::LacksArgument && one.span == slice.failure;
        let short = slice.suspects.iter().find(is_short).map(|one| one.expr);
        let own = if let Reason::Argument(call) | Reason::Applied(call) = slice.reason {
            Some(call)
        } else {
            None
        };
        short
            .and_then(|call| self.format_call(slice, call, true))
            .or_else(|| self.format_call(slice, own?, false))
    }

    /// A call such as `printf "%d" "a"`. Either the last argument of `call` does not fit its
    /// conversion, or the call `is_short` of arguments.
    fn format_call(&self, slice: &Slice, call: ExprId, is_short: bool) -> Option<Cause> {
        let ast = &self.oracle.item().ast;
        let item = self.oracle.last();
        let is_format = |&e: &ExprId| {
            let own = slice.types.get(&SyntaxNode { item, site: Site::Expr(e) });
            matches!(ast[e].kind, Expr::Literal(Literal::Str))
                && own.is_some_and(|own| own.head == "format6")
        };
        let arguments = ast.call(call).1;
        let position = arguments.iter().position(is_format)?;
        let format = ast[arguments[position]].span;
        let given = arguments.len() - position - 1;
        let all = conversions(format, self.facts.text)?;
        let conversion = if is_short { None } else { all.get(given.checked_sub(1)?) };
        let Some(&conversion) = conversion else {
            let message =
                format!("this format takes {}, but is given {given}", count(all.len(), "argument"));
            return Some(Cause::default().label(format, message).sparing(GROUPING));
        };
        let cause = Cause::default()
            .label(conversion, format!("conversion {given} takes `{}`", self.printed(slice, 0)));
        let Some((_, letter)) = CONVERSIONS.iter().find(|one| one.0 == slice.sides[1].head) else {
            return Some(cause);
        };
        // A precision, as in `%.2f`, means something else for another type. So then no edit is offered.
        let edit = Edit::new(Span { start: conversion.end - 1, ..conversion }, *letter);
        let edits = if !self.text(conversion).contains('.') && self.facts.problems == 1 {
            Some(edit)
        } else {
            None
        };
        Some(
            cause
                .remedy(format!("write `%{letter}`"), edits.into_iter().collect())
                .sparing(GROUPING),
        )
    }

    fn not_a_literal(&self, slice: &Slice) -> Cause {
        let cause = Cause::new("a format must be written as a literal, and this is a `string`");
        let literal = slice.makers[1]
            .map(|maker| self.oracle.span(maker))
            .filter(|&span| self.text(span).starts_with('"'));
        match literal.filter(|&span| self.text(span).contains('%')) {
            Some(span) => cause
                .at(span, "nothing here asks for a format, so this is a `string`")
                .remedy("make it a format", vec![Edit::new(span.before(), "format_of_string ")]),
            None if self.text(slice.failure).contains('%') => cause.note("`^^` joins two formats"),
            None => {
                let own = slice
                    .suspects
                    .iter()
                    .find(|one| one.span == slice.failure)
                    .map_or(slice.failure, |one| one.outer);
                let cause = Cause { place: Some(slice.failure), ..cause };
                cause.remedy("print it with `\"%s\"`", vec![Edit::new(own.before(), "\"%s\" ")])
            }
        }
    }
}

/// Each conversion of a format; `None` if any of them does not take just one argument.
fn conversions(format: Span, text: &str) -> Option<Vec<Span>> {
    let mut all = Vec::new();
    let mut from = format.start as usize;
    while let Some(start) = text[from..format.end as usize].find('%').map(|at| from + at) {
        let rest = text[start + 1..].trim_start_matches(|c| "0123456789-+ #.".contains(c));
        from = text.len() - rest.len() + 1;
        match rest.chars().next()? {
            '%' | '!' | '@' | ',' => {}
            letter if "diuxXofFeEgGsSbBcC".contains(letter) => all.push(Span::new(start, from)),
            _ => return None,
        }
    }
    Some(all)
}
