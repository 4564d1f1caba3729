//! The first sentence of a chain, which names the literal, annotation, declaration or library value
//! that makes a type: "`1` is an `int`", or "`+` needs `x` to be an `int`".

use super::conflict::TypeKind;
use super::graph::{EdgeKind, SyntaxNode};
use super::legs::{Leg, LegReason, SyntaxStop};
use super::naming::is_a;
use super::phrases::reason_phrase;
use super::roles::{Construct, RoleKind};
use super::search::{ChainFinder, Crossing, Walk};
use super::words::Sentence;
use crate::infer::{Reason, Sort};
use crate::source::Span;
use crate::source::words::{count, listed};
use crate::syntax::ml::ast::{Expr, ExprId, ItemKind, Site};

/// The start of a walk.
struct WalkStart<'a> {
    /// The node whose rule made the constructor, and what such a type is called.
    maker: SyntaxNode,
    kind: &'a str,
    first: SyntaxStop<'a>,
    /// Where the walk leaves the form that the maker belongs to.
    last: SyntaxStop<'a>,
}

impl ChainFinder<'_> {
    /// The sentence, and how many legs it covers.
    pub(super) fn origin(
        &self,
        walk: &Walk,
        legs: &[Leg],
        of: TypeKind,
    ) -> (Option<Sentence>, usize) {
        let made = &self.graph[walk.ends()[0].node];
        let kind = self.graph.kind_in_words(of);
        let Some(&first) = self.syntax_stops(walk).first() else {
            let only_maker = |maker| Sentence {
                span: self.graph.span(maker),
                text: format!("{} calls for {kind}", self.quoted(maker)),
            };
            return (made.maker.map(only_maker), 0);
        };
        if of == TypeKind::Sort(Sort::Written) {
            let span = self.graph.annotation(first.place).unwrap_or(self.graph.span(first.place));
            let text =
                format!("the annotation promises that {} can be of any type", self.at(first));
            return (Some(Sentence { span, text }), 0);
        }
        let is_let = |maker: &SyntaxNode| matches!(maker.site, Site::Expr(e) if matches!(self.graph.ast(*maker)[e].kind, Expr::Let { .. }));
        let Some(maker) = made.maker.filter(|maker| !is_let(maker)) else {
            let ast = self.graph.ast(first.place);
            let name = self.quoted(first.place);
            // In Standard ML, the type of `+` and that of `#1` are settled only once the rest of the
            // definition is known.
            let text = match first.place.site {
                Site::Expr(e) if ast.is_sml && matches!(ast[e].kind, Expr::Var(_)) => {
                    if ast[e].span.of(self.text).starts_with('#') {
                        format!("{name} takes {kind}")
                    } else {
                        format!("nothing says which type {name} is for, so it takes {kind}")
                    }
                }
                _ => format!("{} says that {}", self.heading(first), is_a(&self.at(first), kind)),
            };
            return (self.say(first, text), 0);
        };
        if let Some(span) = self.graph.annotation(maker) {
            let text = format!("the annotation says that {}", is_a(&self.at(first), kind));
            return (Some(Sentence { span, text }), 0);
        }
        let leg = legs.first().filter(|leg| {
            self.own_form(maker).is_some_and(|form| leg.tie == LegReason::Form(form))
        });
        let start = WalkStart { maker, kind, first, last: leg.map_or(first, |leg| leg.to) };
        let (span, text) = match maker.site {
            Site::Pattern(p) if start.last.place == maker && start.last.path.is_empty() => (
                self.graph.span(maker),
                format!("the pattern {} matches {kind}", self.pattern(maker, p)),
            ),
            Site::Pattern(p) => {
                let pattern = self.pattern(maker, p);
                let what = self.at(start.last);
                let text = if self.graph.span(maker).contains(self.graph.span(start.last.place)) {
                    format!("the pattern {pattern} makes {what} {kind}")
                } else {
                    format!("the pattern {pattern} needs {what} to be {kind}")
                };
                (self.graph.span(maker), text)
            }
            Site::Expr(e) => self.made_by(e, &start, walk),
        };
        let legs_told = if leg.is_some() { 1 } else { 0 };
        (Some(Sentence { span, text }), legs_told)
    }

    /// What makes a type before any node is visited: a judgement's context, a scheme that is written
    /// before `=`, or else the plain shape of a recursive definition.
    fn heading(&self, first: SyntaxStop) -> &'static str {
        let pattern = match first.role.form {
            Construct::Function(_, name) => name,
            Construct::Binding(pattern) => Some(pattern),
            _ => None,
        };
        match pattern.and_then(|p| {
            self.graph.annotation(SyntaxNode { site: Site::Pattern(p), ..first.place })
        }) {
            Some(_) => "the annotation",
            None if matches!(self.graph.items[first.place.item].kind, ItemKind::Judgement(_)) => {
                "the judgement"
            }
            None => "its definition",
        }
    }

    /// The piece of syntax that `maker` is the main part of, as `+` is of `x + 1`. The first sentence
    /// already tells the leg through that piece, so that leg gets none of its own.
    fn own_form(&self, maker: SyntaxNode) -> Option<Construct> {
        let ast = self.graph.ast(maker);
        let role = *self.graph.roles.get(&maker)?;
        let Site::Expr(e) = maker.site else { return Some(role.form) };
        match &ast[e].kind {
            Expr::Var(_) if role.part == RoleKind::Callee => Some(role.form),
            Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. } => {
                Some(role.inner_form(ast, e))
            }
            kind if kind.is_function() => Some(role.inner_form(ast, e)),
            Expr::Construct { .. } => Some(Construct::Other(e)),
            _ => None,
        }
    }

    fn made_by(
        &self,
        e: ExprId,
        &WalkStart { maker, kind, first, last }: &WalkStart,
        walk: &Walk,
    ) -> (Span, String) {
        let ast = self.graph.ast(maker);
        let what = self.quoted(maker);
        let is_on_maker = last.place == maker;
        let text = match (&ast[e].kind, self.own_form(maker)) {
            (
                Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. },
                Some(Construct::Call(call)),
            ) if self.graph[walk.ends()[0].node].head.is_some_and(|head| head.is_arrow) => {
                let function = ast.function_of(call);
                let arguments = match ast[call].kind {
                    Expr::App { .. } => ast.call(call).1,
                    ref other => {
                        other.children().into_iter().filter(|&part| part != function).collect()
                    }
                };
                let arguments =
                    listed(arguments.into_iter().map(|argument| self.expr(maker, argument)));
                return (
                    ast[function].span,
                    format!("{} is applied to {arguments}", self.expr(maker, function)),
                );
            }
            (_, Some(Construct::Function(function, name)))
                if first.place == maker
                    && (first.path.is_empty()
                        || ast[e]
                            .kind
                            .cases()
                            .first()
                            .is_some_and(|case| ast.row(case.pattern).is_some())) =>
            {
                let span = name.map_or(ast[function].span, |name| ast[name].span);
                let parameters = count(ast.parameters(function), "parameter");
                return (
                    span,
                    format!("{} is written with {parameters}", self.expr(maker, function)),
                );
            }
            (Expr::Var(_), Some(form))
                if !is_on_maker
                    && (last.role.form != form || matches!(last.role.part, RoleKind::Rest(_))) =>
            {
                match last.path {
                    [] => format!("{what} gives {kind}"),
                    path => format!("{what} makes {} {kind}", self.graph.part("its result", path)),
                }
            }
            (Expr::Literal(_), _) if walk.0[0].next.is_none() => {
                format!("the format {what} calls for {kind}")
            }
            (Expr::Field { value: None, .. }, _) if is_on_maker => {
                format!("{} is {kind}, as the field is declared", self.at(last))
            }
            _ if is_on_maker => is_a(&self.at(last), kind),
            (Expr::Literal(_), _) => is_a(&what, kind),
            _ if let Some(agent) = self.declared(maker) => {
                format!("{agent} needs {} to be {kind}", self.at(last))
            }
            (other, _)
                if !matches!(other, Expr::Var(_))
                    && let Some(reason) = self.demand(walk, first) =>
            {
                return (
                    self.graph.span(first.place),
                    format!("{} must be {kind}, because {reason}", self.at(first)),
                );
            }
            _ => format!("{what} needs {} to be {kind}", self.at(last)),
        };
        (ast[e].span, text)
    }

    /// Why a rule has made this type for `first`, as `if` makes a `bool` for its condition.
    fn demand(&self, walk: &Walk, first: SyntaxStop) -> Option<String> {
        let [stop] = &walk.0[..first.at] else { return None };
        let Some(Crossing::Edge { edge, .. }) = stop.next else { return None };
        let EdgeKind::Constraint { reason, .. } = self.graph.edges[edge].kind else { return None };
        let is_asked = self.graph.edges[edge].ends[0] == stop.spot.node
            && !matches!(reason, Reason::Argument(_));
        if is_asked {
            Some(reason_phrase(self.graph.ast(first.place), self.text, first.place.site, reason))
        } else {
            None
        }
    }
}
