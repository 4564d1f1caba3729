//! A sentence for each leg of a walk, such as "`y` is defined as `x`" or "`f` returns `[x]`". A leg
//! between two uses of one name needs none.

use super::conflict::TypeKind;
use super::graph::SyntaxNode;
use super::legs::{Leg, LegReason, SyntaxStop};
use super::roles::{Construct, RoleKind};
use super::search::{ChainFinder, Walk};
use crate::source::Span;
use crate::source::words::quote;
use crate::syntax::ml::ast::{Expr, ExprId, Pattern, PatternId, Site};

#[derive(Clone, PartialEq)]
pub struct Sentence {
    pub span: Span,
    pub text: String,
}

impl ChainFinder<'_> {
    /// A walk that starts where a type is made to be of this kind.
    pub fn tell(&self, walk: &Walk, kind: TypeKind) -> Vec<Sentence> {
        let legs = self.legs(walk);
        let (origin, told) = self.origin(walk, &legs, kind);
        origin
            .into_iter()
            .chain(legs[told..].iter().filter_map(|&leg| self.sentence(walk, leg)))
            .collect()
    }

    /// A walk between two parts that are one type. It may be too plain to need a sentence.
    pub fn tell_between(&self, walk: &Walk) -> Vec<Sentence> {
        self.legs(walk).into_iter().filter_map(|leg| self.sentence(walk, leg)).collect()
    }

    pub(super) fn say(&self, stop: SyntaxStop, text: String) -> Option<Sentence> {
        Some(Sentence { span: self.graph.span(stop.place), text })
    }

    fn sentence(&self, walk: &Walk, leg: Leg) -> Option<Sentence> {
        let [a, b] = leg.widened(walk);
        let form = match leg.tie {
            LegReason::Name => return None,
            LegReason::Weak(definition) => return self.restriction(definition),
            LegReason::Other => {
                return self.say(b, format!("{} has the type of {}", self.at(b), self.at(a)));
            }
            LegReason::Written => {
                return self.say(
                    b,
                    format!(
                        "a written type variable gives {} the type of {}",
                        self.at(b),
                        self.at(a)
                    ),
                );
            }
            LegReason::Sides => {
                return self
                    .say(b, format!("{} has one type on both sides of `|`", self.quoted(b.place)));
            }
            LegReason::Form(form) => form,
        };
        // An end that has no part in the form is the form itself.
        let part =
            |end: SyntaxStop| if end.role.form == form { end.role.part } else { RoleKind::Whole };
        match (form, part(a), part(b)) {
            (Construct::Call(call), ..) => self.in_call(call, [a, b], [part(a), part(b)]),
            (Construct::Other(whole), ..) => self.in_data(whole, [a, b]),
            (_, RoleKind::Result { .. }, RoleKind::Result { .. }) => {
                self.between_results(form, [a, b])
            }
            (
                _,
                RoleKind::Parameter(_) | RoleKind::Pattern,
                RoleKind::Parameter(_) | RoleKind::Pattern,
            ) => self.between_patterns([a, b]),
            (_, RoleKind::Parameter(_) | RoleKind::Pattern, _) => self.of_pattern(form, a, b),
            (_, _, RoleKind::Parameter(_) | RoleKind::Pattern) => self.of_pattern(form, b, a),
            (_, RoleKind::Result { is_branch }, _) => self.of_result(form, a, is_branch),
            (_, _, RoleKind::Result { is_branch }) => self.of_result(form, b, is_branch),
            _ => None,
        }
    }

    /// The sentence that the value restriction applies to a definition.
    pub(super) fn restriction(&self, definition: usize) -> Option<Sentence> {
        let definition = &self.graph.definitions[definition];
        Some(self.not_generalised(definition.restricted_by?, definition.name))
    }

    /// Why `let` makes no scheme for the name that is bound at `name`.
    pub(super) fn not_generalised(&self, culprit: Span, name: Span) -> Sentence {
        let [culprit_text, name] = [culprit, name].map(|span| quote(span.of(self.text)));
        let text = if self.graph.has_monomorphic_let {
            format!("`let` is monomorphic in this course, so it does not generalise {name}")
        } else {
            format!("{culprit_text} is not a value, so `let` does not generalise {name}")
        };
        Sentence { span: culprit, text }
    }

    fn of_result(&self, form: Construct, result: SyntaxStop, is_branch: bool) -> Option<Sentence> {
        let what = self.quoted(result.place);
        self.say(
            result,
            match form {
                Construct::Function(function, _) => {
                    format!(
                        "{} {} {what}",
                        self.expr(result.place, function),
                        if is_branch { "can return" } else { "returns" }
                    )
                }
                Construct::Choice(whole) if is_branch => {
                    format!("{what} is a branch of {}", self.expr(result.place, whole))
                }
                _ => return None,
            },
        )
    }

    fn between_results(&self, form: Construct, [a, b]: [SyntaxStop; 2]) -> Option<Sentence> {
        let [first, second] = self.in_source_order([a, b]).map(|end| self.quoted(end.place));
        match form {
            _ if let Some([outer, inner]) = self.nested([a, b]) => {
                let text = format!(
                    "{} can be the value of {}",
                    self.quoted(inner.place),
                    self.quoted(outer.place)
                );
                let is_branch = inner.role.part == RoleKind::Result { is_branch: true };
                if is_branch { self.say(inner, text) } else { None }
            }
            Construct::Function(function, _) => self.say(
                b,
                format!(
                    "{} can return {first} or {second}, so they must have one type",
                    self.expr(a.place, function)
                ),
            ),
            _ => self
                .say(b, format!("{first} and {second} are branches, so they must have one type")),
        }
    }

    /// A leg between a pattern and the value that it matches.
    fn of_pattern(
        &self,
        form: Construct,
        pattern: SyntaxStop,
        value: SyntaxStop,
    ) -> Option<Sentence> {
        let what = self.quoted(pattern.place);
        let other = self.quoted(value.place);
        let is_name = matches!(pattern.place.site, Site::Pattern(p) if self.graph.ast(pattern.place).plain_name(p).is_some());
        let (matched, of_name) = match (form, pattern.role.part, value.role.part) {
            (Construct::Function(function, _), RoleKind::Parameter(number), _) => {
                let function = self.expr(pattern.place, function);
                (
                    format!("argument {number} of {function}"),
                    format!("is parameter {number} of {function}"),
                )
            }
            (Construct::Binding(_), _, RoleKind::Result { is_branch: true }) => {
                (other.clone(), format!("can be {other}"))
            }
            (Construct::Binding(_), ..) => (other.clone(), format!("is defined as {other}")),
            _ => (other.clone(), format!("names the value of {other}")),
        };
        self.say(
            pattern,
            match pattern.role.within {
                Some(whole) => format!("{}, which matches {matched}", self.inside(pattern, whole)),
                None if is_name => format!("{what} {of_name}"),
                None => format!("{matched} is matched against {}", self.as_pattern(pattern)),
            },
        )
    }

    fn as_pattern(&self, stop: SyntaxStop) -> String {
        match stop.place.site {
            Site::Pattern(p) => format!("the pattern {}", self.pattern(stop.place, p)),
            Site::Expr(_) => self.quoted(stop.place),
        }
    }

    /// "`x` is the head of `x :: r`".
    fn inside(&self, part: SyntaxStop, whole: PatternId) -> String {
        let is = |p| part.place.site == Site::Pattern(p);
        let how = match self.graph.ast(part.place)[whole].kind {
            Pattern::Cons { head, .. } if is(head) => "the head of",
            Pattern::Cons { tail, .. } if is(tail) => "the tail of",
            Pattern::List(ref items) if items.iter().copied().any(is) => "an item of",
            _ => "a part of",
        };
        format!("{} is {how} {}", self.quoted(part.place), self.pattern(part.place, whole))
    }

    fn between_patterns(&self, [a, b]: [SyntaxStop; 2]) -> Option<Sentence> {
        match (self.nested([a, b]), a.role.within) {
            (Some([outer, inner]), _)
                if outer.role.within == inner.role.within && outer.path == inner.path =>
            {
                None
            }
            (Some([outer, inner]), _) if let Site::Pattern(whole) = outer.place.site => {
                self.say(inner, self.inside(inner, whole))
            }
            (_, Some(whole)) if b.role.within == Some(whole) => {
                let pattern = self.pattern(a.place, whole);
                self.say(b, format!("in {pattern}, {} has the type of {}", self.at(b), self.at(a)))
            }
            _ => {
                let [first, second] = [a, b].map(|end| match end.role.within {
                    Some(whole) => {
                        format!("{} in {}", self.at(end), self.pattern(end.place, whole))
                    }
                    None => self.at(end),
                });
                self.say(b, format!("{first} and {second} match values of one type"))
            }
        }
    }

    fn in_source_order<'w>(&self, [a, b]: [SyntaxStop<'w>; 2]) -> [SyntaxStop<'w>; 2] {
        if self.graph.span(a.place) <= self.graph.span(b.place) { [a, b] } else { [b, a] }
    }

    /// The ends, the outer one first, if one is inside the other.
    fn nested<'w>(&self, [a, b]: [SyntaxStop<'w>; 2]) -> Option<[SyntaxStop<'w>; 2]> {
        [[a, b], [b, a]].into_iter().find(|[outer, inner]| {
            self.graph.span(outer.place).contains(self.graph.span(inner.place))
        })
    }

    /// The sentence that a function, a constructor or a field gives one thing the type of another.
    fn passes(&self, agent: &str, place: SyntaxNode, [from, to]: [String; 2]) -> Option<Sentence> {
        Some(Sentence {
            span: self.graph.span(place),
            text: format!("{agent} gives {to} the type of {from}"),
        })
    }

    fn in_call(
        &self,
        call: ExprId,
        ends: [SyntaxStop; 2],
        parts: [RoleKind; 2],
    ) -> Option<Sentence> {
        let near = ends[0].place;
        let ast = self.graph.ast(ends[0].place);
        let callee = SyntaxNode { site: Site::Expr(ast.function_of(call)), ..near };
        let name = self.quoted(callee);
        // In `f a b`, the `f a` is the function that `b` is given to.
        let is_function = |at: usize| match parts[at] {
            RoleKind::Rest(_) => self.nested(ends).is_none(),
            part => part == RoleKind::Callee,
        };
        let is_argument = |at: usize| matches!(parts[at], RoleKind::Argument(_));
        if let Some(at) = (0..2).find(|&at| is_argument(at) && is_function(1 - at)) {
            return self.say(ends[at], self.given(call, ends[at].place, &name));
        }
        let operator = self.graph.span(callee).of(self.text);
        let is_comparison = ["=", "<>", "<", ">", "<=", ">=", "==", "!="].contains(&operator);
        let [from, to] = [0, 1].map(|at| {
            if parts[at] == RoleKind::Whole {
                self.graph.part("its result", ends[at].path)
            } else {
                self.at(ends[at])
            }
        });
        match (is_argument(0), is_argument(1)) {
            (true, true) if is_comparison => Some(Sentence {
                span: self.graph.span(callee),
                text: format!("{name} compares {from} with {to}, so they must have one type"),
            }),
            (true, true) if ends.iter().all(|end| end.path.is_empty()) => {
                let [first, second] = self.in_source_order(ends).map(|end| self.at(end));
                let text = format!("{name} needs {first} and {second} to have one type");
                Some(Sentence { span: self.graph.span(callee), text })
            }
            // That a call has the result type of its function goes without saying.
            (false, false) if parts[0] != parts[1] => None,
            _ => self.passes(&name, callee, [from, to]),
        }
    }

    /// The sentence that `argument` is given to the function `name` in `call`.
    fn given(&self, call: ExprId, argument: SyntaxNode, name: &str) -> String {
        let ast = self.graph.ast(argument);
        let what = self.quoted(argument);
        let is = |e| argument.site == Site::Expr(e);
        let all = ast.call(call).1;
        let is_labelled = |&e: &ExprId| matches!(ast[e].kind, Expr::Labelled { .. });
        match (&ast[call].kind, all.iter().position(|&e| is(e))) {
            (&Expr::Infix { left, .. }, _) => {
                format!("{what} is on the {} of {name}", if is(left) { "left" } else { "right" })
            }
            (_, Some(at)) if !all.iter().any(is_labelled) => {
                format!("{what} is argument {} of {name}", at + 1)
            }
            _ => format!("{what} is given to {name}"),
        }
    }

    fn in_data(&self, whole: ExprId, [a, b]: [SyntaxStop; 2]) -> Option<Sentence> {
        let kind = &self.graph.ast(a.place)[whole].kind;
        let all = self.expr(a.place, whole);
        let inner = [[a, b], [b, a]]
            .into_iter()
            .find(|ends| ends[0].place.site == Site::Expr(whole))
            .map(|ends| ends[1]);
        let of = |inner: SyntaxStop, how: &str| {
            self.say(inner, format!("{} is {how} {all}", self.quoted(inner.place)))
        };
        match (kind, inner) {
            (&Expr::Cons { head, .. }, Some(inner)) => of(
                inner,
                if inner.place.site == Site::Expr(head) { "the head of" } else { "the tail of" },
            ),
            (&Expr::Cons { head, tail }, None) => {
                let head = SyntaxNode { site: Site::Expr(head), ..a.place };
                let text =
                    format!("{} is put in front of {}", self.quoted(head), self.expr(head, tail));
                Some(Sentence { span: self.graph.span(head), text })
            }
            (Expr::List(_) | Expr::Array(_), Some(inner)) => of(inner, "an item of"),
            (Expr::List(_) | Expr::Array(_), None) => {
                let [first, second] =
                    self.in_source_order([a, b]).map(|end| self.quoted(end.place));
                let noun = if matches!(kind, Expr::List(_)) { "list" } else { "array" };
                self.say(
                    b,
                    format!("{first} and {second} are in one {noun}, so they must have one type"),
                )
            }
            (Expr::Tuple(_), Some(inner)) => of(inner, "a part of"),
            (Expr::Construct { .. } | Expr::Record { .. } | Expr::Lazy(_), Some(inner))
                if inner.path.is_empty() =>
            {
                of(inner, "put into")
            }
            (&Expr::Index { target, value: None, .. }, Some(_)) => {
                let text = format!("{all} is an item of {}", self.expr(a.place, target));
                Some(Sentence { span: self.graph.ast(a.place)[whole].span, text })
            }
            _ => {
                let place = SyntaxNode { site: Site::Expr(whole), ..a.place };
                self.passes(&self.declared(place).unwrap_or(all), place, [self.at(a), self.at(b)])
            }
        }
    }

    /// The constructor or the field whose declaration types a node.
    pub(super) fn declared(&self, place: SyntaxNode) -> Option<String> {
        let Site::Expr(e) = place.site else { return None };
        match self.graph.ast(place)[e].kind {
            Expr::Construct { constructor, .. } => Some(quote(constructor.span.of(self.text))),
            Expr::Field { label, .. } => {
                Some(format!("the field {}", quote(label.span.of(self.text))))
            }
            Expr::Record { .. } => Some("the record's type".into()),
            _ => None,
        }
    }
}
