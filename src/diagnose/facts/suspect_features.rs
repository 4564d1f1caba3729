//! What is known of a suspect, as features for the ranking: what kind of expression it is, its type and
//! the type that it would need, where it stands, and what happens when it is taken out.
//!
//! No feature depends on a name that the user chose, so renaming a variable never moves a report.

use super::features::{Describe, Features};
use super::oracle::Oracle;
use super::outline::parts;
use super::slice::{Slice, Suspect};
use super::summary::TypeSummary;
use crate::diagnose::dialect::Dialect;
use crate::flow::SyntaxNode;
use crate::infer::{Binder, Reason};
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Literal, Site};
use rustc_hash::FxHashMap;

/// The features of each suspect, in order.
pub fn describe(oracle: &Oracle, slice: &Slice) -> Vec<Features> {
    let by_place: FxHashMap<SyntaxNode, &Suspect> =
        slice.suspects.iter().map(|c| (c.place(), c)).collect();
    let mut uses: FxHashMap<Span, Vec<SyntaxNode>> = FxHashMap::default();
    for (&place, &(_, span)) in
        slice.binders.iter().filter(|entry| !matches!(entry.1.0, Binder::Prelude | Binder::Newer))
    {
        uses.entry(span).or_default().push(place);
    }
    let describe = |suspect| {
        let mut row = SuspectFeatures {
            oracle,
            slice,
            suspect,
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
    slice.suspects.iter().map(describe).collect()
}

struct SuspectFeatures<'a> {
    oracle: &'a Oracle<'a>,
    slice: &'a Slice,
    suspect: &'a Suspect,
    by_place: &'a FxHashMap<SyntaxNode, &'a Suspect>,
    /// The uses of the name that is bound at each span.
    uses: &'a FxHashMap<Span, Vec<SyntaxNode>>,
    features: Features,
}

impl Describe for SuspectFeatures<'_> {
    fn features(&mut self) -> &mut Features {
        &mut self.features
    }
}

impl<'a> SuspectFeatures<'a> {
    fn ast(&self) -> &'a Ast {
        self.oracle.ast(self.suspect.item)
    }

    fn place(&self, e: ExprId) -> SyntaxNode {
        SyntaxNode { item: self.suspect.item, site: Site::Expr(e) }
    }

    fn in_slice(&self, e: ExprId) -> Option<&'a Suspect> {
        self.by_place.get(&self.place(e)).copied()
    }

    fn suspected(&self, all: &[ExprId]) -> Vec<&'a Suspect> {
        all.iter().filter_map(|&e| self.in_slice(e)).collect()
    }

    fn container(&self, e: ExprId) -> Option<ExprId> {
        self.slice.outlines[self.suspect.item].container(self.ast(), e)
    }

    fn type_of(&self, e: ExprId) -> TypeSummary {
        self.slice.types.get(&self.place(e)).copied().unwrap_or_default()
    }

    fn form(&self, e: ExprId) -> &'static str {
        let ast = self.ast();
        let text = self.oracle.text;
        let dialect = Dialect::of(self.oracle.toplevel);
        match &ast[e].kind {
            Expr::Literal(Literal::Str) if ast[e].span.len() == 2 => "empty-string",
            Expr::Literal(Literal::Int { magnitude: Some(0), .. }) => "zero",
            Expr::Literal(_) => "literal",
            Expr::Var(_) | Expr::Hole => "name",
            Expr::Fun { implicit: true, .. }
            | Expr::LabelledFun { implicit: true, .. }
            | Expr::NewType { .. } => "parameters",
            &Expr::Labelled { value, .. } => self.form(value),
            Expr::Fun { .. } | Expr::LabelledFun { .. } | Expr::Function(_) => "function",
            Expr::App { .. } | Expr::Prefix { .. } => "call",
            Expr::Infix { operator, .. } => match dialect.in_ocaml(ast[*operator].span.of(text)) {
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
        let e = self.suspect.expr;
        let outline = &self.slice.outlines[self.suspect.item];
        self.category("form", self.form(e));
        self.category("role", self.role(e));
        self.number("size", outline.size(e));
        self.number("depth", outline.depth(e));
        let own_parts = parts(self.ast(), e);
        self.number("parts", own_parts.len());
        self.number("parts-in-slice", self.suspected(&own_parts).len());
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
        // The nearest neighbours say what the suspect is for: a base case, an operand, an accumulator.
        for (name, at) in [("left", position.wrapping_sub(1)), ("right", position + 1)] {
            if let Some(&sibling) = siblings.get(at) {
                self.category(name, self.form(sibling));
                self.category(&format!("{name}-type"), self.type_of(sibling).head);
                self.number(&format!("{name}-in-slice"), self.in_slice(sibling).is_some());
            }
        }
        self.category("form-role", &format!("{}·{}", self.form(e), self.role(e)));
        self.number("position-from-end", siblings.len() - 1 - position);
        self.number("siblings-in-slice", self.suspected(&siblings).len());
        // Siblings of one type outvote the odd one.
        for (name, ty) in [("own", self.suspect.own), ("needed", self.suspect.needed)] {
            let alike =
                siblings.iter().filter(|&&part| part != e && self.type_of(part).head == ty.head);
            self.number(&format!("siblings-of-{name}-type"), alike.count());
        }
    }

    fn types(&mut self) {
        let Suspect { own, needed, relation, expr, .. } = *self.suspect;
        for (name, summary) in [("own", own), ("needed", needed)] {
            self.category(name, summary.head);
            self.category(&format!("{name}-returns"), summary.returns);
        }
        self.category("relation", relation.name());
        self.category("own-needed", &format!("{}·{}", own.head, needed.head));
        self.category("form-relation", &format!("{}·{relation}", self.form(expr)));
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
            }
        }
    }

    fn experiments(&mut self) {
        let suspect = self.suspect;
        let all = &self.slice.suspects;
        let Suspect { hole, cast, .. } = *suspect;
        let core = || all.iter().filter(|other| other.cast.passes || other.minimal);
        let fewest = core().map(|other| other.hole.conflicts).min().unwrap_or(0);
        let conflicts = self.slice.provenance.conflicts;
        self.number("conflicts", conflicts);

        self.number("conflicts-beyond-fewest", hole.conflicts as i32 - fewest as i32);
        self.number("conflicts-removed", conflicts as i32 - hole.conflicts as i32);
        self.number("conflicts-inside", cast.conflicts as i32 - hole.conflicts as i32);
        self.number("any-type-would-do", cast.passes);
        self.number("by-pattern", suspect.pattern.is_some());
        self.number("conflicts-without-pattern", suspect.conflicts_without_pattern);
        self.number("in-doubt", suspect.is_in_doubt);
        self.number("shown-as-pattern", suspect.shown != suspect.span);
        self.number("fails-inside-shown", suspect.shown.contains(self.slice.failure));
        self.number("minimal", suspect.minimal);
        let mut count = |name, test: &dyn Fn(&Suspect) -> bool| {
            self.number(name, core().filter(|one| test(one)).count())
        };
        count("slice-size", &|_| true);
        count("rivals", &|other| other.hole.conflicts <= hole.conflicts);
        count("slice-inside", &|other| suspect.span.contains(other.span));
        count("slice-before", &|other| other.span.end <= suspect.span.start);
        count("slice-after", &|other| other.span.start >= suspect.span.end);
        let least_variables = core().map(|other| other.cast.result.variables).min().unwrap_or(0);

        self.number(
            "result-variables-beyond-least",
            cast.result.variables as i32 - least_variables as i32,
        );
        self.number(
            "result-variables-freed",
            hole.result.variables as i32 - cast.result.variables as i32,
        );

        self.category("result-returns", cast.result.returns);
        if let Some(above) = self.container(suspect.expr).and_then(|above| self.in_slice(above)) {
            self.number("parent-any-type-would-do", above.cast.passes);

            self.category("parent-relation", above.relation.name());
        }
        let inner = self.suspected(&parts(self.ast(), suspect.expr));
        if let Some(best) = inner.iter().map(|part| part.hole.conflicts).min() {
            self.number("removes-more-than-parts", best as i32 - hole.conflicts as i32);
            self.number(
                "parts-where-any-type-would-do",
                inner.iter().filter(|part| part.cast.passes).count(),
            );
        }
    }

    fn position(&mut self) {
        let slice = self.slice;
        let suspect = self.suspect;
        self.number("definitions-back", self.oracle.last() - suspect.item);
        for (name, failure) in [("w", Some(slice.failure)), ("m", slice.top_down_failure)] {
            let Some(failure) = failure else { continue };
            let relation = match suspect.span {
                span if span == failure => "at",
                span if span.contains(failure) => "around",
                span if failure.contains(span) => "inside",
                span if span.start < failure.start => "before",
                _ => "after",
            };
            self.category(name, relation);
            let outline = &slice.outlines[suspect.item];
            let up = outline
                .upwards(suspect.expr)
                .position(|above| self.ast()[above].span.contains(failure));
            self.number(&format!("{name}-levels-up"), up.unwrap_or(99));
            let between = slice
                .suspects
                .iter()
                .filter(|o| suspect.span.contains(o.span) && o.span.contains(failure));
            self.number(&format!("{name}-levels-down"), between.count());
        }
        self.category("error", slice.code().as_str());
        let fails_at = slice.provenance.conflict.constraint.site;
        self.number("fails-at-pattern", matches!(fails_at, Site::Pattern(_)));
        self.number("fails-at-recursion", matches!(slice.reason, Reason::Recursive(_)));
        for (side, name) in ["expected", "found"].into_iter().enumerate() {
            let made_by = |e| slice.makers[side] == Some(self.place(e));
            let makes = made_by(suspect.expr)
                || self.callee(suspect.expr).is_some_and(|(head, _)| made_by(head));
            self.number(&format!("makes-{name}"), makes);
            self.category(name, slice.sides[side].head);
        }
    }

    fn names(&mut self) {
        let suspect = self.suspect;
        let ast = self.ast();
        let use_count = |span: &Span| self.uses.get(span).map_or(0, Vec::len);
        if let Some(&(_, bound_at)) = self.slice.binders.get(&suspect.place()) {
            let uses = self.uses.get(&bound_at).map_or(&[][..], Vec::as_slice);
            self.category("binder", self.binder(suspect.expr));
            self.number("uses", uses.len());
            self.number(
                "uses-in-slice",
                uses.iter().filter(|place| self.by_place.contains_key(place)).count(),
            );
        }
        // A name that is bound and never used hints at code that is unfinished, or at a mix-up.
        let upwards = self.slice.outlines[suspect.item].upwards(suspect.expr).take(3);
        let unused_at = |e: ExprId| {
            let names =
                ast[e].kind.patterns().into_iter().flat_map(|pattern| ast.bound_names(pattern));
            names.filter(|ident| use_count(&ident.span) == 0).count()
        };
        self.number("unused-names-nearby", upwards.map(unused_at).sum::<usize>());
        let is_inside = |place: &SyntaxNode| suspect.span.contains(self.oracle.span(*place));
        let only_here = self
            .uses
            .iter()
            .filter(|(span, uses)| !suspect.span.contains(**span) && uses.iter().all(is_inside));
        let only_here = only_here.count();
        let mentioned = self.uses.values().filter(|uses| uses.iter().any(is_inside)).count();
        self.number("names-used-only-here", only_here);
        self.number("names-mentioned", mentioned);
    }
}
