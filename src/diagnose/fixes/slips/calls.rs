//! Arguments that are missing, extra, swapped or wrongly grouped.

use super::Slips;
use crate::diagnose::fixes::slips::Slip;
use crate::diagnose::ranking::summary::Relation;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId};

/// Calls with more arguments than this are not rearranged, and no more names are tried.
const MOST_ARGUMENTS: usize = 5;
const MOST_NAMES: usize = 8;

impl Slips<'_> {
    fn nearby_names(&self) -> Vec<Name> {
        let mut names = self.outline.names_around(self.ast, self.e);
        names.truncate(MOST_NAMES);
        names.sort();
        names.dedup();
        names
    }

    pub(super) fn missing_argument(&mut self) {
        if self.facts.relation != Relation::LacksArgument
            || !matches!(self.ast[self.e].kind, Expr::Var(_) | Expr::App { .. })
        {
            return;
        }
        let text = self.ast[self.e].span.of(self.text);
        if self.facts.own.takes == "unit" {
            return self.add(
                Slip::Unit,
                "call it, by giving it `()`",
                self.replace_by_call(format!("{text} ()")),
            );
        }
        for name in self.nearby_names() {
            let name = self.names.text(name);
            self.add(
                Slip::AddArgument,
                format!("give it {} as one more argument", quote(name)),
                self.replace_by_call(format!("{text} {name}")),
            );
        }
    }

    pub(super) fn call(&mut self) {
        let (head, arguments) = self.ast.call(self.e);
        if arguments.len() > MOST_ARGUMENTS {
            return;
        }
        let spans: Vec<Span> = arguments.iter().map(|&argument| self.outer(argument)).collect();
        let (all, callee) =
            (spans[0].to(spans[spans.len() - 1]), quote(self.outer(head).of(self.text)));

        if let Expr::App { function, argument } = self.ast[self.e].kind {
            self.missing_operator(function, argument);
        }
        if spans.len() > 1 {
            let items: Vec<&str> = spans.iter().map(|span| span.of(self.text)).collect();
            self.add(
                Slip::Uncurry,
                format!("give {callee} one tuple"),
                vec![Edit::new(all, format!("({})", items.join(", ")))],
            );
        }
        for i in 0..spans.len() {
            self.argument(head, &arguments, &spans, i);
        }
    }

    /// The slips that concern argument `i` of a call of `head`.
    fn argument(&mut self, head: ExprId, arguments: &[ExprId], spans: &[Span], i: usize) {
        let (span, callee, arity) =
            (spans[i], quote(self.outer(head).of(self.text)), self.type_of(head).arity);
        let (lacks_argument, has_surplus) =
            (arity > spans.len(), arity < spans.len() || spans.len() == 2);
        let before = if i == 0 { self.outer(head) } else { spans[i - 1] };
        if let Expr::Tuple(ref items) = self.ast[arguments[i]].kind {
            let items: Vec<String> = items.iter().map(|&item| self.as_atom(item)).collect();
            let gap = if before.end == span.start { " " } else { "" };
            self.add(
                Slip::Curry,
                format!("give {callee} its arguments one by one"),
                vec![Edit::new(span, format!("{gap}{}", items.join(" ")))],
            );
        }
        if let Expr::App { .. } = self.ast[arguments[i]].kind {
            let edit = Edit::new(
                span,
                format!(
                    "{}{}",
                    if before.end == span.start { " " } else { "" },
                    self.ast[arguments[i]].span.of(self.text)
                ),
            );
            self.add(
                Slip::Unbracket,
                "remove the brackets, so that these are separate arguments",
                vec![edit],
            );
        }
        for (j, &other) in spans.iter().enumerate().skip(i + 1) {
            let swapped =
                vec![Edit::new(span, other.of(self.text)), Edit::new(other, span.of(self.text))];
            self.add(Slip::Swap, format!("swap arguments {} and {}", i + 1, j + 1), swapped);
            if has_surplus
                && matches!(self.ast[arguments[i]].kind, Expr::Var(_) | Expr::Construct { .. })
            {
                self.bracket(span.to(other));
            }
        }
        self.add(
            if (1..=i).contains(&arity) { Slip::DropArgument } else { Slip::DropNeededArgument },
            format!("remove the argument {}", quote(span.of(self.text))),
            vec![Edit::new(before.after().to(span), "")],
        );
        for name in self.nearby_names().into_iter().filter(|_| lacks_argument) {
            let name = self.names.text(name);
            let message = format!("give {callee} {} as argument {}", quote(name), i + 1);
            self.add(
                Slip::AddArgument,
                message,
                vec![Edit::new(
                    before.after(),
                    format!(" {name} ").trim_end().to_owned()
                        + if before.end == span.start { " " } else { "" },
                )],
            );
        }
    }

    /// Two strings, or two lists, side by side.
    fn missing_operator(&mut self, left: ExprId, right: ExprId) {
        for (head, operator) in [("string", "^"), ("list", "@")] {
            if self.has_type(left, head) && self.has_type(right, head) {
                let edit = Edit::new(self.outer(left).after(), format!(" {operator}"));
                self.add(Slip::MissingOperator, format!("join them with `{operator}`"), vec![edit]);
            }
        }
    }
}
