//! What each node is to the form that a reader sees around it. In `let f x = if a then b else c`,
//! the tree has `b` in an `if` in a `fun` in a `let`, but to a reader it is a result of `f`.

use super::graph::{Graph, Place};
use crate::syntax::ml::ast::{Ast, Case, Expr, ExprId, Group, ItemKind, Pattern, PatternId, Site};

/// A piece of syntax that one sentence can be about.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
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

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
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
    pub form: Form,
    pub part: Part,
    /// For a pattern, the outermost one around it that takes a value apart.
    pub within: Option<PatternId>,
}

impl Role {
    /// The parent's role must be in the graph already.
    pub fn of(graph: &Graph, place: Place, parent: Option<Place>) -> Role {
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
                _ => (Form::Item, Part::Other),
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
                Role {
                    within: above.within.or((!is_same_value).then_some(p)),
                    ..role((above.form, above.part))
                }
            }
            Site::Expr(e) => role(in_expression(ast, e, above, site)),
        }
    }

    /// The form that this node's own parts are in, if the node is the function or the call `e`.
    pub fn inner_form(self, ast: &Ast, e: ExprId) -> Form {
        match self.part {
            Part::Whole | Part::Rest(_) => self.form,
            _ if ast[e].kind.is_function() => Form::Function(e, None),
            _ => Form::Call(e),
        }
    }
}

fn in_group(ast: &Ast, group: &Group, site: Site) -> (Form, Part) {
    let start = ast.span(site).start;
    let after = group.clauses.partition_point(|clause| ast[clause.pattern].outer.start <= start);
    let clause = group.clauses[after.saturating_sub(1)];
    match site {
        _ if ast[clause.value].kind.is_function() && ast.plain_name(clause.pattern).is_some() => {
            (Form::Function(clause.value, Some(clause.pattern)), Part::Whole)
        }
        Site::Pattern(_) => (Form::Binding(clause.pattern), Part::Pattern),
        Site::Expr(_) => (Form::Binding(clause.pattern), Part::Result { is_branch: false }),
    }
}

/// The role of `site` in its parent `e`, whose own role is `above`.
fn in_expression(ast: &Ast, e: ExprId, above: Role, site: Site) -> (Form, Part) {
    let is = |child: ExprId| site == Site::Expr(child);
    let is_body = |cases: &[Case]| {
        let at = cases.partition_point(|case| ast[case.body].span.start < ast.span(site).start);
        cases.get(at).is_some_and(|case| is(case.body))
    };
    let gives_value = |is_branch: bool| match above.part {
        Part::Result { is_branch: outer } => {
            (above.form, Part::Result { is_branch: is_branch || outer })
        }
        _ => (Form::Choice(e), Part::Result { is_branch }),
    };
    let form = above.inner_form(ast, e);
    let before = if let Part::Rest(count) = above.part { count } else { 0 };
    match (&ast[e].kind, site) {
        (kind, Site::Pattern(p)) if kind.is_function() => {
            let case =
                kind.cases().partition_point(|case| ast[case.body].span.start < ast[p].span.start);
            let row =
                kind.cases().get(case).and_then(|case| ast.row(case.pattern)).unwrap_or_default();
            (form, Part::Parameter(before + 1 + row.iter().position(|&own| own == p).unwrap_or(0)))
        }
        (&Expr::Fun { body, .. } | &Expr::LabelledFun { body, .. }, _) if is(body) => {
            if ast[body].kind.is_function() {
                (form, Part::Rest(before + 1))
            } else {
                (form, Part::Result { is_branch: false })
            }
        }
        (Expr::Function(cases), _) if is_body(cases) => {
            (form, Part::Result { is_branch: cases.len() > 1 })
        }
        (&Expr::App { function, .. }, _) if is(function) => {
            let is_front = matches!(ast[function].kind, Expr::App { .. })
                && ast[function].span == ast[function].outer;
            (form, if is_front { Part::Rest(0) } else { Part::Callee })
        }
        // A call with labels visits its function without visiting the applications between.
        (Expr::App { .. }, Site::Expr(part)) => {
            if ast[part].outer.start == ast[e].span.start {
                (form, Part::Callee)
            } else {
                (form, Part::Argument(e))
            }
        }
        (&Expr::Infix { operator, .. } | &Expr::Prefix { operator, .. }, _) => {
            (form, if is(operator) { Part::Callee } else { Part::Argument(e) })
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
        (&Expr::Match { subject, .. }, _) if is(subject) => (Form::Match(e), Part::Subject),
        (Expr::Match { .. }, Site::Pattern(_)) => (Form::Match(e), Part::Pattern),
        (Expr::Match { cases, .. }, _) if is_body(cases) => gives_value(cases.len() > 1),
        (Expr::Try { body, cases }, _) if is(*body) || is_body(cases) => gives_value(true),
        // The tuple of `Node (l, r)` is no value of its own.
        (Expr::Tuple(_), _) if matches!(above.form, Form::Other(whole) if matches!(ast[whole].kind, Expr::Construct { argument, .. } if argument == Some(e))) => {
            (above.form, Part::Other)
        }
        _ => (Form::Other(e), Part::Other),
    }
}
