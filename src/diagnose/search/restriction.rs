//! Terms that a textbook accepts, and that only the value restriction rejects.

use super::oracle::{Oracle, Setup};
use crate::infer::{Algorithm, Toplevel, ValueRestriction};
use crate::source::limits::Metered;
use crate::source::{Diagnostic, Kind, Span};
use crate::syntax::ml::ast::Expr;
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::lexer::token::Tok;

/// Says how to turn the restriction off, if that is safe here and removes the item's errors.
pub fn mention(oracle: &mut Oracle, diagnostics: &mut [Diagnostic]) {
    let applies = oracle.toplevel.options.value_restriction != ValueRestriction::Off;
    if let Some(first) = diagnostics.first_mut().filter(|first| applies && first.kind == Kind::Type)
        && is_the_only_obstacle(oracle)
    {
        first
            .notes
            .push("nothing here is mutable, and `--value-restriction off` accepts it".into());
    }
}

fn is_the_only_obstacle(oracle: &mut Oracle) -> bool {
    let (item, mut options) = (&oracle.items[oracle.last()], oracle.toplevel.options);
    options.value_restriction = ValueRestriction::Off;
    let is_restricted = |kind: &Expr| matches!(kind, Expr::Var(name) if oracle.before.env.top.get(name).is_some_and(|entry| entry.restricted_by.is_some()));
    let (span, uses_restricted) =
        (item.span, item.ast.exprs.iter().any(|node| is_restricted(&node.kind)));

    let alone = oracle.outcome(&Setup { is_unrestricted: true, ..Setup::default() });
    let passes =
        oracle.background.is_empty() && alone.is_some_and(|inferred| inferred.problems.is_empty());

    let so_far = &oracle.text[..span.end as usize];
    (passes || uses_restricted) && oracle.afford(10 * so_far.len() as u64) && is_pure(so_far) && {
        let mut toplevel = Toplevel::new(options);
        toplevel.spare_work = oracle.budget;
        toplevel.run(so_far, Span::new(0, so_far.len()), Algorithm::W, |_, _| {}).faults.is_empty()
    }
}

/// Whether a program has no way to make anything mutable.
fn is_pure(text: &str) -> bool {
    const PURE: [&str; 8] = ["List", "String", "Char", "Option", "Result", "Fun", "Int", "Float"];
    let mut tokens = Vec::new();
    Lexer::new(text, 0).fill(&mut tokens, usize::MAX);
    tokens.iter().all(|token| match (token.kind, token.span.of(text)) {
        (Tok::QualifiedLower, name) => {
            name.split('.').next().is_some_and(|module| PURE.contains(&module))
        }
        (kind, word) => {
            !matches!(kind, Tok::Mutable | Tok::LArray | Tok::Assign | Tok::LeftArrow)
                && !matches!(word, "ref" | "contents" | "open" | "include" | "external" | "lazy")
        }
    })
}
