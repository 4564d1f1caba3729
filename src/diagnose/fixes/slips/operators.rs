//! The wrong operator, or one that binds more loosely than was meant.

use super::Slips;
use crate::diagnose::fixes::slips::Slip;
use crate::source::Edit;
use crate::syntax::ml::ast::{Expr, ExprId, Literal};

impl Slips<'_> {
    /// `f x + 1` may be meant as `f (x + 1)`.
    fn bracket_last_argument(&mut self, left: ExprId, right: ExprId) {
        if let Expr::App { argument, .. } | Expr::Construct { argument: Some(argument), .. } =
            self.ast[left].kind
        {
            if self.ast[left].span == self.outer(left) {
                self.bracket(self.outer(argument).to(self.outer(right)));
            } else if self.outer(left).of(self.text).starts_with('(') {
                let (call, rest) = (
                    self.ast[left].span.before().to(self.outer(argument).before()),
                    self.between(self.outer(left), self.outer(right)),
                );
                let moved = [call, self.outer(argument), rest, self.outer(right)]
                    .map(|span| span.of(self.text));
                let edit = Edit::new(
                    self.ast[self.e].span,
                    format!("{}({}{}{})", moved[0], moved[1], moved[2], moved[3]),
                );
                self.add(
                    Slip::Bracket,
                    "move the brackets, so that the operator is part of the argument",
                    vec![edit],
                );
            }
        }
    }

    pub(super) fn operator(&mut self, operator: ExprId, left: ExprId, right: ExprId) {
        let (span, text) = (self.ast[operator].span, self.ast[operator].span.of(self.text));
        let others: &[&str] = match text {
            "+" => &["+.", "^", "@"],
            "-" => &["-."],
            "*" => &["*."],
            "/" => &["/."],
            "+." => &["+"],
            "-." => &["-"],
            "*." => &["*"],
            "/." => &["/"],
            "^" => &["@", "+"],
            "@" => &["::", "^"],
            "=" => &[":="],
            _ => &[],
        };
        for other in others {
            // Any unknown type would take `@` or `^`, so one operand must call for it.
            let joins = match *other {
                "@" => Some("list"),
                "^" => Some("string"),
                _ => None,
            };
            if joins.is_some_and(|head| !self.has_type(left, head) && !self.has_type(right, head)) {
                continue;
            }
            self.add(
                Slip::Operator,
                format!("use `{other}` instead of `{text}`"),
                vec![Edit::new(span, *other)],
            );
            let chain = self.same_arithmetic(text, other);
            if chain.len() > 1 {
                let message = if other.ends_with('.') {
                    "use float arithmetic throughout".into()
                } else {
                    format!("use `{other}` throughout")
                };
                self.add(Slip::Operator, message, chain);
            }
        }
        if text.starts_with('-') && span.end == self.outer(right).start {
            self.bracket(span.to(self.outer(right)));
        }
        self.bracket_last_argument(left, right);
    }

    /// Makes the change from `old` to `new` all through one formula.
    fn same_arithmetic(&self, old: &str, new: &str) -> Vec<Edit> {
        let (mut edits, mut pending) = (Vec::new(), vec![self.e]);
        let to_float = new.ends_with('.');
        while let Some(e) = pending.pop() {
            match self.ast[e].kind {
                Expr::Infix { operator, left, right } => {
                    let span = self.ast[operator].span;
                    match span.of(self.text) {
                        text @ ("+" | "-" | "*" | "/") if to_float => {
                            edits.push(Edit::new(span, format!("{text}.")))
                        }
                        text if text == old => edits.push(Edit::new(span, new)),
                        text if !(to_float && text.ends_with('.')) => continue,
                        _ => {}
                    }
                    pending.extend([left, right]);
                }
                Expr::Literal(Literal::Int { .. }) if to_float => {
                    edits.push(Edit::new(self.ast[e].span.after(), ".0"))
                }
                _ => {}
            }
        }
        edits
    }

    pub(super) fn cons(&mut self, head: ExprId, tail: ExprId) {
        let gap = self.between(self.outer(head), self.outer(tail));
        let append = Edit::new(gap, gap.of(self.text).replacen("::", "@", 1));
        if self.has_type(head, "list") {
            self.add(
                Slip::Operator,
                "use `@` instead of `::`, to join two lists",
                vec![append.clone()],
            );
        }
        let last = Edit::new(self.outer(tail), format!("[{}]", self.ast[tail].span.of(self.text)));
        self.add(
            Slip::AppendItem,
            "add it at the end with `@ [ ]`, since `::` only adds at the front",
            vec![append, last],
        );
        self.bracket_last_argument(head, tail);
    }
}
