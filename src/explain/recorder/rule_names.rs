//! What each typing rule is called.

use crate::syntax::ml::ast::{Ast, Expr, Pattern, Site};

pub fn rule_name(ast: &Ast, site: Site) -> &'static str {
    match site {
        Site::Expr(e) => match &ast[e].kind {
            Expr::Literal(_) => "Lit",
            Expr::Var(_) => "Var",
            Expr::Fun { .. } => "Abs",
            Expr::Function(_) => "Function",
            Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. } => "App",
            Expr::Let { group, .. } if group.recursive => "LetRec",
            Expr::Let { .. } => "Let",
            Expr::If { .. } => "If",
            Expr::Match { .. } => "Match",
            Expr::Try { .. } => "Try",
            Expr::Tuple(_) => "Tuple",
            Expr::List(_) => "List",
            Expr::Array(_) => "Array",
            Expr::Cons { .. } => "Cons",
            Expr::Construct { .. } => "Construct",
            Expr::Record { base: None, .. } => "Record",
            Expr::Record { .. } => "Update",
            Expr::Field { value: None, .. } => "Field",
            Expr::Field { .. } => "SetField",
            Expr::Index { value: None, .. } => "Index",
            Expr::Index { .. } => "SetIndex",
            Expr::Sequence { .. } => "Seq",
            Expr::While { .. } => "While",
            Expr::For { .. } => "For",
            Expr::Assert(_) => "Assert",
            Expr::Annotated { .. } => "Annot",
        },
        Site::Pattern(p) => match ast[p].kind {
            Pattern::Any => "PAny",
            Pattern::Var(_) => "PVar",
            Pattern::Literal(_) | Pattern::Range(..) => "PLit",
            Pattern::Tuple(_) => "PTuple",
            Pattern::List(_) => "PList",
            Pattern::Array(_) => "PArray",
            Pattern::Cons { .. } => "PCons",
            Pattern::Construct { .. } => "PConstruct",
            Pattern::Record(_) => "PRecord",
            Pattern::Or(_) => "POr",
            Pattern::As { .. } => "PAs",
            Pattern::Annotated { .. } => "PAnnot",
        },
    }
}
