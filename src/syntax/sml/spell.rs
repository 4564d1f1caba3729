//! Writing a small OCaml term in Standard ML. The exercises that hm sets are drawn once, for both languages.

use crate::source::Span;
use crate::syntax::ml::Names;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, ItemKind};
use crate::syntax::{Entries, Language};

/// `None` unless the text is a term of functions, calls, `let`, `if`, tuples, lists and operators.
/// Its patterns and operators must be ones that both languages spell alike.
pub fn spell(ocaml: &str) -> Option<String> {
    let item = Entries::new(ocaml, Span::new(0, ocaml.len()), Language::Ocaml)
        .only_item(&mut Names::default())?;
    let ItemKind::Expr(root) = item.kind else { return None };
    term(&item.ast, ocaml, root)
}

fn term(ast: &Ast, text: &str, e: ExprId) -> Option<String> {
    let part = |e| term(ast, text, e);
    let items = |all: &[ExprId]| {
        all.iter().map(|&e| part(e)).collect::<Option<Vec<_>>>().map(|all| all.join(", "))
    };
    let own = match ast[e].kind {
        // `#1` needs to know its tuple's length, so it would not have the type of `fst`.
        Expr::Var(_) if ast[e].span.of(text) == "fst" => "(fn (l, _) => l)".into(),
        Expr::Var(_) if ast[e].span.of(text) == "snd" => "(fn (_, r) => r)".into(),
        Expr::Var(_) | Expr::Literal(_) => ast[e].span.of(text).into(),
        Expr::Fun { parameter, body, .. } => {
            format!("fn {} => {}", ast[parameter].outer.of(text), part(body)?)
        }
        Expr::App { function, argument } => format!("{} {}", part(function)?, part(argument)?),
        Expr::Infix { operator, left, right } => {
            format!("{} {} {}", part(left)?, part(operator)?, part(right)?)
        }
        Expr::Cons { head, tail } => format!("{} :: {}", part(head)?, part(tail)?),
        Expr::Tuple(ref all) => format!("({})", items(all)?),
        Expr::List(ref all) => format!("[{}]", items(all)?),
        Expr::If { condition, then, otherwise } => {
            format!("if {} then {} else {}", part(condition)?, part(then)?, part(otherwise?)?)
        }
        Expr::Let { ref group, body }
            if let (false, [clause]) = (group.recursive, &group.clauses[..]) =>
        {
            format!(
                "let val {} = {} in {} end",
                ast[clause.pattern].outer.of(text),
                part(clause.value)?,
                part(body)?
            )
        }
        _ => return None,
    };
    Some(if ast[e].span == ast[e].outer { own } else { format!("({own})") })
}
