//! The mistakes that only Standard ML's own rules make possible.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::facts::Facts;
use crate::diagnose::facts::slice::Slice;
use crate::diagnose::facts::tokens::Tokens;
use crate::flow::SyntaxNode;
use crate::infer::types::{FLOAT, INT};
use crate::infer::{Binder, Reason, Sort};
use crate::source::words::quote;
use crate::source::{Edit, Order, Span};
use crate::syntax::ml::ast::Expr;
use crate::syntax::ml::lexer::token::Tok;

/// The causes of a syntax error.
pub fn in_text(tokens: &Tokens, facts: &Facts) -> Vec<Cause> {
    let error = tokens.index_at(facts.error.start);
    let causes = [
        bare_patterns(tokens),
        and_for_andalso(tokens),
        list_type(tokens, error),
        lacks_else(tokens, facts),
    ];
    causes.into_iter().flatten().collect()
}

/// `fun len x :: r = …`. Each parameter of a clause is one word, or has brackets.
fn bare_patterns(tokens: &Tokens) -> Option<Cause> {
    let mut bare: Vec<(usize, usize)> = Vec::new();
    for name in tokens.clause_names() {
        let mut first = name + 1;
        while let Some(mut last) = tokens.pattern_ends(first).next() {
            let one_word = last;
            while tokens.kind(last + 1) == Some(Tok::Cons) {
                last = tokens.pattern_ends(last + 2).next()?;
            }
            if last > one_word {
                bare.push((first, last));
            }
            first = last + 1;
        }
    }
    let &(first, last) = bare.first()?;
    let cause = Cause::new(format!(
        "as a parameter, the pattern {} needs brackets",
        tokens.quoted(first, last)
    ))
    .at(tokens.over(first, last), "without them, each word here is read as a parameter of its own");
    let edits =
        bare.iter().flat_map(|&(first, last)| [tokens.before(first, "("), tokens.after(last, ")")]);
    let message = if bare.len() == 1 {
        "put brackets round it"
    } else {
        "put brackets round each such pattern"
    };
    Some(cause.remedy(message, edits.collect()).proved_by(Proof::Remedy))
}

/// An `and` that no heading follows.
fn and_for_andalso(tokens: &Tokens) -> Option<Cause> {
    let is_heading = |&at: &usize| {
        let last = tokens.pattern_ends(at + 1).last().unwrap_or(at);
        last > at + 1 && matches!(tokens.kind(last + 1), Some(Tok::Equal | Tok::Colon))
    };
    let places = tokens.all(Tok::And).filter(|at| !(tokens.starts_line(*at) && is_heading(at)));
    let places: Vec<usize> = places.collect();
    let cause = Cause::new("two conditions are joined by `andalso`, and not by `and`")
        .at(tokens[*places.first()?].span, "`and` starts another declaration");
    let edits = places.into_iter().map(|at| tokens.replace(at, at, "andalso")).collect();
    Some(cause.remedy("write `andalso`", edits).proved_by(Proof::Remedy))
}

/// `[int]`, as Haskell has it.
fn list_type(tokens: &Tokens, error: usize) -> Option<Cause> {
    if tokens.kind(error) != Some(Tok::LBracket) {
        return None;
    }
    let close = tokens.partner(error)?;
    let mut edits = Vec::new();
    for open in tokens.all(Tok::LBracket) {
        let Some(close) = tokens.partner(open) else { continue };
        if open == error || tokens.kind(open.wrapping_sub(1)) == Some(Tok::Colon) {
            let is_one =
                tokens.level_from(open + 1).all(|at| !matches!(tokens.word(at), "*" | "->"));
            let [left, right] = if is_one { ["", " list"] } else { ["(", ") list"] };
            edits.extend([tokens.replace(open, open, left), Edit::new(tokens[close].span, right)]);
        }
    }
    let cause = Cause::new("the type of a list is written as `int list`").at(
        tokens.over(error, close),
        "square brackets are for a list's items, and not for its type",
    );
    Some(cause.remedy("write it with `list`", edits).proved_by(Proof::Remedy))
}

/// An `else` goes to the nearest `if`. So where one is missing, the parser may miss it for an outer `if`.
fn lacks_else(tokens: &Tokens, facts: &Facts) -> Option<Cause> {
    let mut open: Vec<usize> = Vec::new();
    let mut by_layout = None;
    for at in 0..tokens.index_at(facts.error.end) {
        if tokens[at].kind == Tok::If {
            open.push(at);
        } else if tokens[at].kind == Tok::Else {
            let taker = open.pop()?;
            if tokens.starts_line(at) && tokens.indentation(at) < tokens.indentation(taker) {
                by_layout = by_layout.or(Some(taker));
            }
        }
    }
    let innermost = *open.last()?;
    let lacking = by_layout.unwrap_or(innermost);
    let cause = Cause::new("in Standard ML every `if` needs an `else`")
        .at(tokens[lacking].span, "this one gives nothing when its condition is false");
    // The parser stopped either at the token after the branch, or at the end of the branch.
    let ends = [facts.error.before(), facts.error.after()];
    let trials = ends.map(|end| vec![Edit::new(end, " else raise Match ")]);
    Some(cause.proved_by(Proof::Cure(trials.into())))
}

impl ErrorSite<'_, '_> {
    /// `fun square x = x * x` is for `int`, since nothing in it says otherwise.
    pub(super) fn defaulted(&self, slice: &Slice) -> Option<Cause> {
        let side = (0..2)
            .find(|&side| [slice.heads[side], slice.heads[1 - side]] == [Some(INT), Some(FLOAT)])?;
        let operator =
            slice.provenance.defaulted(self.oracle.toplevel.terms(), slice.leaves[side])?;
        let item = &self.oracle.items[operator.item];
        let span = self.oracle.span(operator);
        let function = self.quoted(item.names().first()?.span);
        let headline = format!("type mismatch: {function} is for `int`, but is used with `real`");
        let mut cause = Cause::new(headline).at(
            span,
            format!(
                "nothing in {function} says which numbers {} is for, so it is `int`",
                self.quoted(span)
            ),
        );
        for parameter in parameters_of(slice, operator.item) {
            let tokens = self.tokens_of(item.span);
            let at = tokens.index_at(parameter.start);
            let is_in_brackets = matches!(tokens.kind(at - 1), Some(Tok::LParen | Tok::Comma))
                && matches!(tokens.kind(at + 1), Some(Tok::RParen | Tok::Comma));
            let annotated = format!("{} : real", self.text(parameter));
            let new = if is_in_brackets { annotated } else { format!("({annotated})") };
            cause = cause.remedy(format!("write `{new}`"), vec![Edit::new(parameter, new)]);
        }
        Some(cause.proved_by(Proof::Remedy))
    }

    /// `a = b` for reals, and `l = []` for a list of things that `=` cannot compare.
    pub(super) fn needless_equality(&self, slice: &Slice) -> Option<Cause> {
        let unmet = slice.provenance.conflict.unmet.filter(|unmet| unmet.sort == Sort::Equality)?;
        let is_real = self.oracle.toplevel.terms().head(unmet.culprit) == Some(FLOAT);
        let mut cause = Cause::default();
        for suspect in slice.suspects.iter().filter(|suspect| suspect.is_callee) {
            let ast = self.oracle.ast(suspect.item);
            let whole = suspect.container?;
            let Expr::Infix { left, right, .. } = ast[whole].kind else { continue };
            let [left, right] = [left, right].map(|side| self.text(ast[side].outer));
            let is_word = !left.contains(' ') || left.starts_with('(');
            let argument = if is_word { left.into() } else { format!("({left})") };
            let new = match (self.text(suspect.span), right) {
                ("=", "[]" | "nil") => format!("null {argument}"),
                ("<>", "[]" | "nil") => format!("not (null {argument})"),
                ("=", _) if is_real => format!("Real.== ({left}, {right})"),
                ("<>", _) if is_real => format!("Real.!= ({left}, {right})"),
                _ => continue,
            };
            let is_direct = matches!(slice.reason, Reason::Argument(call) if call == whole);
            if is_direct || !new.starts_with("Real") {
                let message = format!("write {}", quote(&new));
                cause = cause.remedy(message, vec![Edit::new(ast[whole].span, new)]);
            }
        }
        Some(cause.proved_by(Proof::Remedy))
    }
}

/// Where the first few parameters are bound that one of the oracle's items uses.
fn parameters_of(slice: &Slice, item: usize) -> Vec<Span> {
    let is_parameter = |(place, (binder, _)): &(&SyntaxNode, &(Binder, Span))| {
        place.item == item && *binder == Binder::Parameter
    };
    let mut spans: Vec<Span> =
        slice.binders.iter().filter(is_parameter).map(|(_, bound)| bound.1).collect();
    spans.order();
    spans.dedup();
    spans.truncate(4);
    spans
}
