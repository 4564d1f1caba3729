//! A missing `∀` in the context of a judgement.
//!
//! In `map : (a -> b) -> [a] -> [b] |- …`, the letter `a` is one type throughout the judgement. But a
//! sheet that lists signatures in this way usually means that each use of `map` may choose its own `a`.

use super::{Cause, ErrorSite, Proof};
use crate::source::Edit;
use crate::syntax::ml::ast::{ItemKind, TypeExpr};
use crate::syntax::ml::is_any_letter;

impl ErrorSite<'_, '_> {
    /// The cause holds if the judgement checks once the context's types are quantified. That changes
    /// the question, so it is advice and not a fix.
    pub(super) fn lacks_forall(&self) -> Option<Cause> {
        let (ast, ItemKind::Judgement(judgement)) =
            (&self.oracle.item().ast, &self.oracle.item().kind)
        else {
            return None;
        };
        let mut edits = Vec::new();
        let mut example = None;
        for &(name, ty) in judgement.context.iter().take(50) {
            let mut letters = Vec::new();
            let mut pending = vec![ty];
            while let Some(part) = pending.pop()
                && letters.len() < 26
            {
                let kind = &ast[part].kind;
                let text = self.text(ast[part].span);
                let is_variable = is_any_letter(text);
                if (matches!(kind, TypeExpr::Var(_)) || (is_variable && kind.children().is_empty()))
                    && !letters.contains(&text)
                {
                    letters.push(text);
                }
                pending.extend(kind.children().into_iter().rev());
            }
            // `x : ∀a. a` would cure anything, so only a function's type counts.
            if matches!(ast[ty].kind, TypeExpr::Arrow(..)) && !letters.is_empty() {
                let binder = format!("∀{}. ", letters.join(" "));
                let colon = self.tokens.index_at(name.span.end);
                edits.push(Edit::new(
                    self.tokens.kind(colon + 1).map(|_| self.tokens[colon + 1].span.before())?,
                    &binder,
                ));
                example.get_or_insert(format!("{} : {binder}…", self.text(name.span)));
            }
        }
        let note = format!(
            "a letter in the context is one type throughout; if each use may choose its own, write `{}` and so on, and then this checks",
            example?
        );
        Some(Cause::remark(note).proved_by(Proof::Cure(vec![edits])))
    }
}
