//! What the ranking knows of a suspect. It is structure and types only: no feature depends on a
//! name that the user chose.

use super::summary::TypeSummary;
use crate::diagnose::search::oracle::{Oracle, Place};
use crate::diagnose::search::outline::parts;
use crate::diagnose::search::slice::{Candidate, Slice};
use crate::infer::{Binder, Reason};
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Literal, Site};
use crate::unify::FailureKind;
use rustc_hash::FxHashMap;

/// Named numbers. A category `c` of the feature `f` is the number 1 under the name `f=c`.
pub type Features = Vec<(String, f32)>;

/// The features of each candidate, in order.
pub fn describe(oracle: &Oracle, slice: &Slice) -> Vec<Features> {
    let by_place: FxHashMap<Place, &Candidate> =
        slice.candidates.iter().map(|c| (c.place(), c)).collect();
    let mut uses: FxHashMap<Span, Vec<Place>> = FxHashMap::default();
    for (&place, &(_, span)) in
        slice.binders.iter().filter(|entry| !matches!(entry.1.0, Binder::Prelude | Binder::Newer))
    {
        uses.entry(span).or_default().push(place);
    }
    let describe = |candidate| {
        let mut row = Row {
            oracle,
            slice,
            candidate,
            by_place: &by_place,
            uses: &uses,
            features: Features::new(),
        };
        row.syntax();
        row.types();
        row.experiments();
        row.position();
        row.names();
        row.features
    };
    slice.candidates.iter().map(describe).collect()
}

struct Row<'a> {
    oracle: &'a Oracle<'a>,
    slice: &'a Slice,
    candidate: &'a Candidate,
    by_place: &'a FxHashMap<Place, &'a Candidate>,
    /// The uses of the name that is bound at each span.
    uses: &'a FxHashMap<Span, Vec<Place>>,
    features: Features,
}

impl<'a> Row<'a> {
    fn number(&mut self, name: &str, value: impl TryInto<i32>) {
        self.features.push((name.into(), value.try_into().unwrap_or(i32::MAX) as f32));
    }

    fn category(&mut self, name: &str, category: &str) {
        self.features.push(([name, "=", category].concat(), 1.0));
    }

    fn ast(&self) -> &'a Ast {
        self.oracle.ast(self.candidate.item)
    }

    fn place(&self, e: ExprId) -> Place {
        Place { item: self.candidate.item, site: Site::Expr(e) }
    }

    fn in_slice(&self, e: ExprId) -> Option<&'a Candidate> {
        self.by_place.get(&self.place(e)).copied()
    }

    fn container(&self, e: ExprId) -> Option<ExprId> {
        self.slice.outlines[self.candidate.item].container(self.ast(), e)
    }

    fn type_of(&self, e: ExprId) -> TypeSummary {
        self.slice.types.get(&self.place(e)).copied().unwrap_or_default()
    }

    fn form(&self, e: ExprId) -> &'static str {
        let (ast, text) = (self.ast(), self.oracle.text);
        match &ast[e].kind {
            Expr::Literal(Literal::Str) if ast[e].span.len() == 2 => "empty-string",
            Expr::Literal(Literal::Int { magnitude: Some(0), .. }) => "zero",
            Expr::Literal(_) => "literal",
            Expr::Var(_) => "name",
            Expr::Fun { implicit: true, .. }
            | Expr::LabelledFun { implicit: true, .. }
            | Expr::NewType { .. } => "parameters",
            &Expr::Labelled { value, .. } => self.form(value),
            Expr::Fun { .. } | Expr::LabelledFun { .. } | Expr::Function(_) => "function",
            Expr::App { .. } | Expr::Prefix { .. } => "call",
            Expr::Infix { operator, .. } => match ast[*operator].span.of(text) {
                "+" | "-" | "*" | "/" | "mod" => "int-operator",
                "+." | "-." | "*." | "/." => "float-operator",
                "=" | "<>" | "<" | ">" | "<=" | ">=" | "==" | "!=" => "comparison",
                "&&" | "||" => "logic",
                "@" | "^" => "join",
                _ => "operator",
            },
            Expr::Let { .. } | Expr::Local { .. } | Expr::LetOperator { .. } => "let",
            Expr::If { otherwise: None, .. } => "if-without-else",
            Expr::If { .. } => "if",
            Expr::Match { .. } | Expr::Try { .. } => "match",
            Expr::Tuple(_) => "tuple",
            Expr::List(items) if items.is_empty() => "empty-list",
            Expr::List(_) | Expr::Array(_) => "list",
            Expr::Cons { .. } => "cons",
            Expr::Construct { .. } | Expr::Record { .. } | Expr::Lazy(_) => "constructor",
            Expr::Sequence { .. } => "sequence",
            Expr::Field { .. } | Expr::Index { .. } => "call",
            Expr::While { .. } | Expr::For { .. } | Expr::Assert(_) | Expr::Annotated { .. } => {
                "other"
            }
        }
    }

    fn role(&self, e: ExprId) -> &'static str {
        let Some(above) = self.container(e) else { return "root" };
        let position = parts(self.ast(), above).iter().position(|&part| part == e).unwrap_or(0);
        match (&self.ast()[above].kind, position) {
            (Expr::App { .. } | Expr::Prefix { .. }, 0) => "callee",
            (Expr::Infix { .. }, 1) => "operator",
            (Expr::Infix { .. }, _) => "operand",
            (Expr::App { .. } | Expr::Prefix { .. } | Expr::Construct { .. }, _) => "argument",
            (Expr::Cons { .. }, 0) => "head",
            (Expr::Cons { .. }, _) => "tail",
            (Expr::If { .. } | Expr::Match { .. }, 0) => "tested",
            (Expr::If { .. } | Expr::Match { .. } | Expr::Function(_) | Expr::Try { .. }, _) => {
                "branch"
            }
            (Expr::Labelled { .. }, _) => "argument",
            (
                Expr::Let { body, .. } | Expr::Local { body, .. } | Expr::LetOperator { body, .. },
                _,
            ) if *body == e => "let-body",
            (Expr::Let { .. } | Expr::LetOperator { .. }, _) => "bound",
            (Expr::Fun { .. } | Expr::LabelledFun { .. }, _) => "body",
            _ => "item",
        }
    }

    /// The function of a call or the operator of a formula, and how many arguments it gets.
    fn callee(&self, e: ExprId) -> Option<(ExprId, usize)> {
        match self.ast()[e].kind {
            Expr::App { .. } => {
                Some(self.ast().call(e)).map(|(head, arguments)| (head, arguments.len()))
            }
            Expr::Infix { operator, .. } => Some((operator, 2)),
            _ => None,
        }
    }

    fn binder(&self, e: ExprId) -> &'static str {
        match self.slice.binders.get(&self.place(e)).map(|entry| entry.0) {
            Some(Binder::Prelude | Binder::Newer) => "prelude",
            Some(Binder::Item(_) | Binder::Failed) => "top",
            Some(Binder::Parameter | Binder::Given | Binder::Free) => "parameter",
            Some(Binder::Case) => "case",
            Some(Binder::Let) => "let",
            Some(Binder::Recursive) => "recursive",
            Some(Binder::Declaration | Binder::LeftOut) | None => "none",
        }
    }

    fn syntax(&mut self) {
        let (e, outline) = (self.candidate.expr, &self.slice.outlines[self.candidate.item]);
        self.category("form", self.form(e));
        self.category("role", self.role(e));
        self.number("size", outline.size(e));
        self.number("depth", outline.depth(e));
        let own_parts = parts(self.ast(), e);
        self.number("parts", own_parts.len());
        self.number(
            "parts-in-slice",
            own_parts.iter().filter(|&&part| self.in_slice(part).is_some()).count(),
        );
        if let (Some(&first), Some(&last)) = (own_parts.first(), own_parts.last()) {
            self.category("first-part", self.form(first));
            self.category("last-part", self.form(last));
            self.category("first-part-type", self.type_of(first).head);
            self.category("last-part-type", self.type_of(last).head);
        }
        let Some(above) = self.container(e) else { return };
        let siblings = parts(self.ast(), above);
        let position = siblings.iter().position(|&part| part == e).unwrap_or(0);
        self.category("parent", self.form(above));
        self.category("parent-role", self.role(above));
        self.category("parent-type", self.type_of(above).head);
        self.number("parent-size", outline.size(above));
        self.number("position", position);
        self.number("position-from-end", siblings.len() - 1 - position);
        self.number(
            "siblings-in-slice",
            siblings.iter().filter(|&&part| self.in_slice(part).is_some()).count(),
        );
        // Siblings of one type outvote the odd one.
        for (name, head) in [
            ("siblings-of-own-type", self.candidate.own.head),
            ("siblings-of-needed-type", self.candidate.needed.head),
        ] {
            self.number(
                name,
                siblings
                    .iter()
                    .filter(|&&part| part != e && self.type_of(part).head == head)
                    .count(),
            );
        }
    }

    fn types(&mut self) {
        let Candidate { own, needed, relation, expr, .. } = *self.candidate;
        for (name, summary) in [("own", own), ("needed", needed)] {
            self.category(name, summary.head);
            self.category(&format!("{name}-returns"), summary.returns);
            self.number(&format!("{name}-variables"), summary.variables);
        }
        self.category("relation", relation.name());
        self.category("own-takes", own.takes);
        self.category("needed-takes", needed.takes);
        self.number("arity-surplus", own.arity as i32 - needed.arity as i32);
        for (name, call) in [("call", Some(expr)), ("parent-call", self.container(expr))] {
            if let Some((head, given)) = call.and_then(|call| self.callee(call)) {
                self.category(name, self.binder(head));
                self.number(
                    &format!("{name}-lacks-arguments"),
                    self.type_of(head).arity as i32 - given as i32,
                );
                self.number(&format!("{name}-callee-in-slice"), self.in_slice(head).is_some());
            }
        }
    }

    fn experiments(&mut self) {
        let (candidate, all) = (self.candidate, &self.slice.candidates);
        let Candidate { hole, cast, .. } = *candidate;
        let core = || all.iter().filter(|other| other.cast.passes || other.minimal);
        let fewest = core().map(|other| other.hole.conflicts).min().unwrap_or(0);
        self.number("conflicts", self.slice.conflicts);
        self.number("conflicts-without-it", hole.conflicts);
        self.number("conflicts-beyond-fewest", hole.conflicts as i32 - fewest as i32);
        self.number("conflicts-removed", self.slice.conflicts as i32 - hole.conflicts as i32);
        self.number("conflicts-inside", cast.conflicts as i32 - hole.conflicts as i32);
        self.number("any-type-would-do", cast.passes);
        self.number("by-pattern", candidate.pattern.is_some());
        self.number("minimal", candidate.minimal);
        self.number("slice-size", core().count());
        self.number(
            "rivals",
            core().filter(|other| other.hole.conflicts <= hole.conflicts).count(),
        );
        self.number(
            "slice-inside",
            core().filter(|other| candidate.span.contains(other.span)).count(),
        );
        self.number(
            "slice-before",
            core().filter(|other| other.span.end <= candidate.span.start).count(),
        );
        self.number(
            "slice-after",
            core().filter(|other| other.span.start >= candidate.span.end).count(),
        );
        let least_variables = core().map(|other| other.cast.result.variables).min().unwrap_or(0);
        self.number("result-variables", cast.result.variables);
        self.number(
            "result-variables-beyond-least",
            cast.result.variables as i32 - least_variables as i32,
        );
        self.number(
            "result-variables-freed",
            hole.result.variables as i32 - cast.result.variables as i32,
        );
        self.number("result-unconstrained", cast.result.never_returns);
        self.category("result-returns", cast.result.returns);
        if let Some(above) = self.container(candidate.expr).and_then(|above| self.in_slice(above)) {
            self.number("parent-any-type-would-do", above.cast.passes);
            self.number("parent-removes-more", hole.conflicts as i32 - above.hole.conflicts as i32);
            self.category("parent-relation", above.relation.name());
            above
                .proposals
                .iter()
                .take(1)
                .for_each(|proposal| self.category("parent-fix", proposal.slip.name()));
        }
        let inner =
            parts(self.ast(), candidate.expr).into_iter().filter_map(|part| self.in_slice(part));
        let inner: Vec<&Candidate> = inner.collect();
        if let Some(best) = inner.iter().map(|part| part.hole.conflicts).min() {
            self.number("removes-more-than-parts", best as i32 - hole.conflicts as i32);
            self.number(
                "parts-where-any-type-would-do",
                inner.iter().filter(|part| part.cast.passes).count(),
            );
            self.number(
                "parts-with-fix",
                inner.iter().filter(|part| !part.proposals.is_empty()).count(),
            );
        }
        candidate.proposals.iter().for_each(|proposal| self.category("fix", proposal.slip.name()));
        self.number("fixes", candidate.proposals.len());
        self.number(
            "others-with-fix",
            all.iter().filter(|o| !o.proposals.is_empty() && o.span != candidate.span).count(),
        );
    }

    fn position(&mut self) {
        let (slice, candidate) = (self.slice, self.candidate);
        self.number("definitions-back", self.oracle.last() - candidate.item);
        for (name, failure) in [("w", Some(slice.failure)), ("m", slice.top_down_failure)] {
            let Some(failure) = failure else { continue };
            let relation = match candidate.span {
                span if span == failure => "at",
                span if span.contains(failure) => "around",
                span if failure.contains(span) => "inside",
                span if span.start < failure.start => "before",
                _ => "after",
            };
            self.category(name, relation);
            let outline = &slice.outlines[candidate.item];
            let up = outline
                .upwards(candidate.expr)
                .position(|above| self.ast()[above].span.contains(failure));
            self.number(&format!("{name}-levels-up"), up.unwrap_or(99));
            let between = slice
                .candidates
                .iter()
                .filter(|o| candidate.span.contains(o.span) && o.span.contains(failure));
            self.number(&format!("{name}-levels-down"), between.count());
        }
        self.category(
            "failure",
            match slice.kind {
                FailureKind::Clash => "clash",
                FailureKind::Arity => "tuple-length",
                FailureKind::Occurs => "occurs",
            },
        );
        self.category(
            "reason",
            match slice.reason {
                Reason::Argument(_)
                | Reason::ConstructorArgument(_)
                | Reason::FieldValue(_)
                | Reason::Claim
                | Reason::Annotation => "argument",
                Reason::Applied(_) => "applied",
                Reason::ElseBranch(_) | Reason::Case(_) | Reason::Element(_) => "branches",
                Reason::NoElse => "no-else",
                Reason::Tail(_) => "tail",
                Reason::Recursive(_) => "recursive",
                Reason::Bound(_) | Reason::Matched(_) => "pattern",
                _ => "other",
            },
        );
        for (side, name) in ["expected", "found"].into_iter().enumerate() {
            let made_by = |e| slice.makers[side] == Some(self.place(e));
            let makes = made_by(candidate.expr)
                || self.callee(candidate.expr).is_some_and(|(head, _)| made_by(head));
            self.number(&format!("makes-{name}"), makes);
            self.category(name, slice.sides[side].head);
        }
    }

    fn names(&mut self) {
        let (candidate, ast) = (self.candidate, self.ast());
        let use_count = |span: &Span| self.uses.get(span).map_or(0, Vec::len);
        if let Some(&(_, bound_at)) = self.slice.binders.get(&candidate.place()) {
            let uses = self.uses.get(&bound_at).map_or(&[][..], Vec::as_slice);
            self.category("binder", self.binder(candidate.expr));
            self.number("uses", uses.len());
            self.number(
                "uses-in-slice",
                uses.iter().filter(|place| self.by_place.contains_key(place)).count(),
            );
            self.number(
                "earlier-uses",
                uses.iter().filter(|&&place| self.oracle.span(place) < candidate.span).count(),
            );
        }
        // A name that is bound and never used hints at code that is unfinished, or at a mix-up.
        let upwards = self.slice.outlines[candidate.item].upwards(candidate.expr).take(40);
        let unused_at = |e: ExprId| {
            let names =
                ast[e].kind.patterns().into_iter().flat_map(|pattern| ast.bound_names(pattern));
            names.filter(|ident| use_count(&ident.span) == 0).count()
        };
        let unused: Vec<usize> = upwards.map(unused_at).collect();
        self.number("unused-names-around", unused.iter().skip(1).sum::<usize>());
        self.number("unused-names-nearby", unused.iter().take(3).sum::<usize>());
        let is_inside = |place: &Place| candidate.span.contains(self.oracle.span(*place));
        let only_here = self
            .uses
            .iter()
            .filter(|(span, uses)| !candidate.span.contains(**span) && uses.iter().all(is_inside));
        let (only_here, mentioned) = (
            only_here.count(),
            self.uses.values().filter(|uses| uses.iter().any(is_inside)).count(),
        );
        self.number("names-used-only-here", only_here);
        self.number("names-mentioned", mentioned);
        // Code that is repeated elsewhere in the program is less likely to be a slip.
        let text = candidate.span.of(self.oracle.text);
        let is_twin = |node: &&crate::syntax::ml::ast::Node<Expr>| {
            node.span.len() == text.len() && node.span.of(self.oracle.text) == text
        };
        self.number("repeats", ast.exprs.iter().filter(is_twin).count());
    }
}
