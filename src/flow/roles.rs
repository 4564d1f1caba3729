//! What each node is to the form that a reader sees around it. In `let f x = if a then b else c`,
//! the tree has `b` in an `if` in a `fun` in a `let`, but to a reader it is a result of `f`.

use super::graph::{Graph, SyntaxNode};
use crate::syntax::ml::ast::{Ast, Case, Expr, ExprId, Group, ItemKind, Pattern, PatternId, Site};

/// A piece of syntax that one sentence can be about.
#[derive(Clone, Copy, PartialEq)]
pub enum Construct {
    /// All of `fun x y -> …` or `let f x y = …`, with the name that it is given.
    Function(ExprId, Option<PatternId>),
    /// `let pattern = value`.
    Binding(PatternId),
    /// All of `f a b`.
    Call(ExprId),
    /// The subject and the patterns of a `match`.
    Match(ExprId),
    /// An expression that has the value of one of its parts, as `if` and `let` do.
    Choice(ExprId),
    Other(ExprId),
    /// The top of an item.
    Item,
}

/// What a node is to its form.
#[derive(Clone, Copy, PartialEq)]
pub enum RoleKind {
    /// The function itself, or its name.
    Whole,
    /// The rest of a function after this many parameters, or the front of a longer call.
    Rest(usize),
    /// With its number, from 1.
    Parameter(usize),
    Result {
        is_branch: bool,
    },
    Callee,
    /// With the application that gives it.
    Argument(ExprId),
    Subject,
    Pattern,
    Other,
}

#[derive(Clone, Copy)]
pub struct Role {
    pub parent: Option<Site>,
    pub form: Construct,
    pub part: RoleKind,
    /// For a pattern, the outermost one around it that takes a value apart.
    pub within: Option<PatternId>,
}

impl Role {
    /// The parent's role must be in the graph already.
    pub fn of(graph: &Graph, place: SyntaxNode, parent: Option<SyntaxNode>) -> Role {
        let ast = graph.ast(place);
        let site = place.site;
        let role = |(form, part)| Role {
            parent: parent.map(|parent| parent.site),
            form,
            part,
            within: None,
        };
        let Some((parent, above)) =
            parent.and_then(|parent| Some((parent.site, *graph.roles.get(&parent)?)))
        else {
            return role(match &graph.items[place.item].kind {
                ItemKind::Let(group) => in_group(ast, group, site),
                _ => (Construct::Item, RoleKind::Other),
            });
        };
        match parent {
            Site::Pattern(p) => {
                let is_same_value = matches!(
                    ast[p].kind,
                    Pattern::Annotated { .. }
                        | Pattern::Or(_)
                        | Pattern::As { .. }
                        | Pattern::Open { .. }
                );
                let own = if is_same_value { None } else { Some(p) };
                Role { within: above.within.or(own), ..role((above.form, above.part)) }
            }
            Site::Expr(e) => role(in_expression(ast, e, above, site)),
        }
    }

    /// The form that this node's own parts are in, if the node is the function or the call `e`.
    pub fn inner_form(self, ast: &Ast, e: ExprId) -> Construct {
        match self.part {
            RoleKind::Whole | RoleKind::Rest(_) => self.form,
            _ if ast[e].kind.is_function() => Construct::Function(e, None),
            _ => Construct::Call(e),
        }
    }
}

fn in_group(ast: &Ast, group: &Group, site: Site) -> (Construct, RoleKind) {
    let start = ast.span(site).start;
    let after = group.clauses.partition_point(|clause| ast[clause.pattern].outer.start <= start);
    let clause = group.clauses[after.saturating_sub(1)];
    match site {
        _ if ast[clause.value].kind.is_function() && ast.plain_name(clause.pattern).is_some() => {
            (Construct::Function(clause.value, Some(clause.pattern)), RoleKind::Whole)
        }
        Site::Pattern(_) => (Construct::Binding(clause.pattern), RoleKind::Pattern),
        Site::Expr(_) => {
            (Construct::Binding(clause.pattern), RoleKind::Result { is_branch: false })
        }
    }
}

/// The role of `site` in its parent `e`, whose own role is `above`.
fn in_expression(ast: &Ast, e: ExprId, above: Role, site: Site) -> (Construct, RoleKind) {
    let is = |child: ExprId| site == Site::Expr(child);
    let is_body = |cases: &[Case]| {
        let at = cases.partition_point(|case| ast[case.body].span.start < ast.span(site).start);
        cases.get(at).is_some_and(|case| is(case.body))
    };
    let gives_value = |is_branch: bool| match above.part {
        RoleKind::Result { is_branch: outer } => {
            (above.form, RoleKind::Result { is_branch: is_branch || outer })
        }
        _ => (Construct::Choice(e), RoleKind::Result { is_branch }),
    };
    let form = above.inner_form(ast, e);
    let before = if let RoleKind::Rest(count) = above.part { count } else { 0 };
    match (&ast[e].kind, site) {
        (kind, Site::Pattern(p)) if kind.is_function() => {
            let case =
                kind.cases().partition_point(|case| ast[case.body].span.start < ast[p].span.start);
            let row =
                kind.cases().get(case).and_then(|case| ast.row(case.pattern)).unwrap_or_default();
            (
                form,
                RoleKind::Parameter(before + 1 + row.iter().position(|&own| own == p).unwrap_or(0)),
            )
        }
        (&Expr::Fun { body, .. } | &Expr::LabelledFun { body, .. }, _) if is(body) => {
            if ast[body].kind.is_function() {
                (form, RoleKind::Rest(before + 1))
            } else {
                (form, RoleKind::Result { is_branch: false })
            }
        }
        (Expr::Function(cases), _) if is_body(cases) => {
            (form, RoleKind::Result { is_branch: cases.len() > 1 })
        }
        (&Expr::App { function, .. }, _) if is(function) => {
            let is_front = matches!(ast[function].kind, Expr::App { .. })
                && ast[function].span == ast[function].outer;
            (form, if is_front { RoleKind::Rest(0) } else { RoleKind::Callee })
        }
        // A call with labels visits its function without visiting the applications between.
        (Expr::App { .. }, Site::Expr(part)) => {
            if ast[part].outer.start == ast[e].span.start {
                (form, RoleKind::Callee)
            } else {
                (form, RoleKind::Argument(e))
            }
        }
        (&Expr::Infix { operator, .. } | &Expr::Prefix { operator, .. }, _) => {
            (form, if is(operator) { RoleKind::Callee } else { RoleKind::Argument(e) })
        }
        (
            &Expr::Let { body, .. }
            | &Expr::Local { body, .. }
            | &Expr::NewType { body, .. }
            | &Expr::Sequence { second: body, .. }
            | &Expr::Annotated { expr: body, .. },
            _,
        ) if is(body) => gives_value(false),
        (Expr::Labelled { .. }, _) => (above.form, above.part),
        (Expr::Let { group, .. }, _) => in_group(ast, group, site),
        (&Expr::If { condition, otherwise: Some(_), .. }, _) if !is(condition) => gives_value(true),
        (&Expr::Match { subject, .. }, _) if is(subject) => {
            (Construct::Match(e), RoleKind::Subject)
        }
        (Expr::Match { .. }, Site::Pattern(_)) => (Construct::Match(e), RoleKind::Pattern),
        (Expr::Match { cases, .. }, _) if is_body(cases) => gives_value(cases.len() > 1),
        (Expr::Try { body, cases }, _) if is(*body) || is_body(cases) => gives_value(true),
        // The tuple of `Node (l, r)` is not a value of its own, so its parts belong to the constructor.
        (Expr::Tuple(_), _) if matches!(above.form, Construct::Other(whole) if matches!(ast[whole].kind, Expr::Construct { argument, .. } if argument == Some(e))) => {
            (above.form, RoleKind::Other)
        }
        _ => (Construct::Other(e), RoleKind::Other),
    }
}
