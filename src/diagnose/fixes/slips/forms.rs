//! Slips in tuples, parameters, patterns and `if`.

use super::Slips;
use crate::diagnose::fixes::slips::Slip;
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, PatternId};

impl Slips<'_> {
    fn semicolons(&self, items: &[Span]) -> Vec<Edit> {
        let gaps = items.windows(2).map(|pair| self.between(pair[0], pair[1]));
        gaps.map(|gap| Edit::new(gap, gap.of(self.text).replacen(',', ";", 1))).collect()
    }

    pub(super) fn tuple(&mut self, items: &[ExprId]) {
        let spans: Vec<Span> = items.iter().map(|&item| self.outer(item)).collect();
        let in_list = self
            .outline
            .parent(self.e)
            .is_some_and(|p| matches!(self.ast[p].kind, Expr::List(_) | Expr::Array(_)));
        let is_argument = self
            .outline
            .parent(self.e)
            .is_some_and(|p| matches!(self.ast[p].kind, Expr::App { .. }));
        let mut edits = self.semicolons(&spans);
        if in_list {
            let (whole, bare) = (self.outer(self.e), spans[0].to(spans[spans.len() - 1]));
            edits.extend(
                [whole.before().to(bare.before()), bare.after().to(whole.after())]
                    .map(|bracket| Edit::new(bracket, "")),
            );
            edits.retain(|edit| edit.span.len() > 0);
            self.add(
                Slip::Semicolons,
                "separate the items with `;`, since a comma makes a tuple",
                edits,
            );
        } else if let [first, second] = spans[..] {
            self.add(
                if is_argument
                    && items.iter().all(|&item| {
                        !matches!(self.type_of(item).head, "variable" | "function" | "tuple")
                    })
                {
                    Slip::Swap
                } else {
                    Slip::SwapParts
                },
                "swap the two parts",
                vec![
                    Edit::new(first, second.of(self.text)),
                    Edit::new(second, first.of(self.text)),
                ],
            );
        }
    }

    pub(super) fn parameters(&mut self, parameter: PatternId, body: ExprId) {
        let span = self.ast[parameter].outer;
        let text = |p: PatternId| self.ast[p].outer.of(self.text);
        if let Pattern::Tuple(ref items) = self.ast[parameter].kind {
            let items: Vec<&str> = items.iter().map(|&item| text(item)).collect();
            self.add(
                Slip::Curry,
                "take the arguments one by one",
                vec![Edit::new(span, format!(" {}", items.join(" ")).trim_start().to_owned())],
            );
        } else if let Expr::Fun { parameter: second, implicit: true, .. } = self.ast[body].kind {
            let (both, first, second) =
                (span.to(self.ast[second].outer), text(parameter), text(second));
            self.add(
                Slip::UncurryParameters,
                "take the arguments as one tuple",
                vec![Edit::new(both, format!("({first}, {second})"))],
            );
            self.add(
                Slip::SwapParameters,
                "swap the two parameters",
                vec![Edit::new(both, format!("{second} {first}"))],
            );
        }
    }

    pub(super) fn missing_else(&mut self, then: ExprId) {
        let after = self.outer(then).after();
        for value in ["0", "0.0", "\"\"", "false", "[]", "None", "failwith \"not written yet\""] {
            self.add(
                Slip::Else,
                "add an `else` branch, such as this",
                vec![Edit::new(after, format!(" else {value}"))],
            );
        }
    }

    pub(super) fn pattern(&mut self, pattern: PatternId) {
        let Pattern::List(ref items) = self.ast[pattern].kind else { return };
        let [only] = items[..] else { return };
        match self.ast[only].kind {
            Pattern::Cons { .. } => {
                let edit = Edit::new(
                    self.ast[pattern].outer,
                    format!("({})", self.ast[only].span.of(self.text)),
                );
                self.add(
                    Slip::Unwrap,
                    "use round brackets: `[h :: t]` is a list of lists",
                    vec![edit],
                );
            }
            Pattern::Tuple(ref parts) => {
                let spans: Vec<Span> = parts.iter().map(|&part| self.ast[part].outer).collect();
                self.add(
                    Slip::Semicolons,
                    "separate the items with `;`, since a comma makes a tuple",
                    self.semicolons(&spans),
                );
            }
            _ => {}
        }
    }
}
