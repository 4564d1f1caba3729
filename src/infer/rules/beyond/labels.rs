//! Labelled and optional parameters. A call with labels is typed as a whole, since its arguments
//! are matched to the parameters by name. Every other call goes to the rule App.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::problem::Result;
use crate::infer::types::{ARROW, HAS_FORMAT, HAS_LABEL, OPTION, arrow};
use crate::infer::{Binder, Misuse, Printer, Problem, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Expr, ExprId, Label, Literal, PatternId, Site, TypeExpr};
use crate::unify::Term;

/// An argument, and the application that gives it.
#[derive(Clone, Copy)]
struct Argument {
    label: Option<Label>,
    expr: ExprId,
    call: ExprId,
}

impl Engine<'_, '_> {
    /// Picks the rule for an application.
    #[inline]
    pub fn application(
        &mut self,
        e: ExprId,
        f: ExprId,
        arguments: &[ExprId],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let ty = if let Some((function, arguments)) = self.special_call(e)? {
            self.call(e, function, arguments)?
        } else if goal.is_some() && self.is_sensitive(e) {
            // In OCaml the expected result tells the arguments nothing.
            self.app(e, f, arguments, None)?
        } else {
            return self.app(e, f, arguments, goal);
        };
        self.meet(e, goal, ty)
    }

    #[inline]
    fn has_labels(&self) -> bool {
        self.toplevel.declared.has_labels() || self.toplevel.uses_labels
    }

    /// The function and the arguments of a call that the rule App cannot type.
    #[inline]
    fn special_call(&mut self, e: ExprId) -> Result<Option<(ExprId, Vec<Argument>)>> {
        let ast = self.ast;
        match ast[e].kind {
            Expr::App { function, .. } if self.has_labels() => {
                let is_known = self.direction.plain_call == Some(e) && ast[e].span == ast[e].outer;
                self.direction.plain_call = Some(function);
                if is_known {
                    return Ok(None);
                }
                let is_labelled = |(_, argument): (_, ExprId)| {
                    matches!(ast[argument].kind, Expr::Labelled { .. })
                };
                let (head, count) = (ast.callee(e), ast.applications(e).count());
                if !ast.applications(e).any(is_labelled)
                    && !self.may_meet_label(head, count, false)?
                {
                    return Ok(None);
                }
                let mut call = e;
                let mut arguments: Vec<Argument> = ast
                    .applications(e)
                    .map(|(inner, expr)| self.argument(expr, std::mem::replace(&mut call, inner)))
                    .collect();
                arguments.reverse();
                Ok(Some((head, arguments)))
            }
            // OCaml types `x |> f` and `f @@ x` as `f x`, which matters where the type of `f` says what `x` means.
            Expr::Infix { operator, left, right }
                if let name @ ("|>" | "@@") = ast[operator].span.of(self.text) =>
            {
                let (function, argument) = if name == "|>" { (right, left) } else { (left, right) };
                let is_prelude = matches!(ast[operator].kind, Expr::Var(own) if self.toplevel.find_value(own).is_some_and(|entry| self.toplevel.is_prelude(entry, name)));
                let takes_format = || {
                    matches!(ast[argument].kind, Expr::Literal(Literal::Str))
                        && self
                            .scheme_of(ast.callee(function))
                            .is_some_and(|ty| self.toplevel.terms().flags(ty) & HAS_FORMAT != 0)
                };
                let matters = self.is_inferred(function)
                    && ((name == "|>"
                        && (self.has_ambiguous_name(ast[argument].span) || takes_format()))
                        || (self.has_labels() && self.may_meet_label(function, 1, false)?));
                Ok((is_prelude && matters).then(|| (function, vec![self.argument(argument, e)])))
            }
            Expr::Infix { operator, left, right }
                if self.toplevel.uses_labels && self.may_meet_label(operator, 2, false)? =>
            {
                Ok(Some((operator, vec![self.argument(left, e), self.argument(right, e)])))
            }
            _ => Ok(None),
        }
    }

    fn argument(&self, expr: ExprId, call: ExprId) -> Argument {
        Argument {
            label: if let Expr::Labelled { label, .. } = self.ast[expr].kind {
                Some(label)
            } else {
                None
            },
            expr,
            call,
        }
    }

    fn scheme_of(&self, e: ExprId) -> Option<Term> {
        if let Expr::Var(name) = self.ast[e].kind {
            self.toplevel.find_value(name).map(|entry| entry.scheme)
        } else {
            None
        }
    }

    /// Whether giving `e` this many more arguments could meet a labelled parameter; or, with
    /// `in_result`, whether one could come next after them.
    fn may_meet_label(&mut self, e: ExprId, more: usize, in_result: bool) -> Result<bool> {
        let (head, given) = (self.ast.callee(e), self.ast.applications(e).count());
        self.terms().spend(given)?;
        let Some(scheme) = self.scheme_of(head) else { return Ok(self.toplevel.uses_labels) };
        if !self.toplevel.uses_labels && self.toplevel.terms().flags(scheme) & HAS_LABEL == 0 {
            return Ok(false);
        }
        let rest = (0..given + more).try_fold(scheme, |ty, _| Some(self.toplevel.as_arrow(ty)?.1));
        let is_plain = rest.is_some_and(|rest| {
            !in_result
                || self
                    .toplevel
                    .head(rest)
                    .is_some_and(|head| self.toplevel.declared.label(head).is_none())
        });
        Ok(!is_plain)
    }

    /// A function's label, parameter and result, if `ty` is known to be a function's type.
    fn parameter_of(&self, ty: Term) -> Option<(Option<Label>, Term, Term)> {
        let (head, &[from, to]) = (self.toplevel.head(ty)?, self.toplevel.arguments(ty)) else {
            return None;
        };
        let label = self.toplevel.declared.label(head);
        (head == ARROW || label.is_some()).then_some((label, from, to))
    }

    fn labelled_arrow(&mut self, label: Option<Label>, from: Term, to: Term) -> Result<Term> {
        let Some(label) = label else { return Ok(arrow(self.terms(), from, to)) };
        let symbol = self.toplevel.declared.arrow(label);
        self.named_type(symbol, &[from, to])
    }

    /// An argument `?x:e` is an option of what the parameter `?x` takes.
    fn as_given(&mut self, label: Option<Label>, ty: Term) -> Term {
        if label.is_some_and(|label| label.is_optional) {
            self.terms().construct(OPTION, &[ty])
        } else {
            ty
        }
    }

    /// Infers a function that is about to have its labels dealt with.
    fn callee(&mut self, function: ExprId) -> Result<Term> {
        self.direction.callee = Some(self.ast[self.ast.callee(function)].span);
        self.direction.plain_call = None;
        let ty = self.infer(function, None)?;
        self.look_at(Site::Expr(function)).map(|()| ty)
    }

    fn call(&mut self, e: ExprId, function: ExprId, mut arguments: Vec<Argument>) -> Result<Term> {
        let whole = self.callee(function)?;
        let is_guess = |this: &Self, ty| this.notes.guessed.contains(&this.toplevel.resolve(ty));
        let known = |ty| self.parameter_of(ty).filter(|_| !is_guess(self, ty));
        let parameters: Vec<_> =
            std::iter::successors(known(whole), |parameter| known(parameter.2)).collect();
        self.terms().spend(parameters.len() * (1 + arguments.len() / 8))?;
        // A call that gives every argument may leave out all the labels.
        let required = parameters
            .iter()
            .filter(|parameter| !parameter.0.is_some_and(|label| label.is_optional))
            .count();
        let is_total = parameters.last().is_some_and(|last| self.toplevel.head(last.2).is_some())
            && required == arguments.len();
        let ignores_labels = is_total && arguments.iter().all(|argument| argument.label.is_none());

        let (mut ty, mut omitted, mut matched) = (whole, Vec::new(), Vec::new());
        for (position, &(label, from, to)) in parameters.iter().enumerate() {
            if arguments.is_empty() {
                break;
            }
            let is_optional = label.is_some_and(|label| label.is_optional);
            let wanted = label.map(|label| label.name).filter(|_| !ignores_labels || is_optional);
            match arguments
                .iter()
                .position(|argument| argument.label.map(|label| label.name) == wanted)
            {
                Some(at) => {
                    let argument = arguments.remove(at);
                    matched.push((
                        argument,
                        if is_optional { self.as_given(argument.label, from) } else { from },
                    ));
                }
                // An optional parameter gets its default once a later one is given without a label.
                None if is_optional
                    && arguments.iter().any(|argument| argument.label.is_none()) => {}
                None => {
                    if position == 0 {
                        self.notes.delayed.insert(e);
                    }
                    omitted.push((label, from));
                }
            }
            ty = to;
        }
        // Any arguments that are left make the result a function too.
        let mut failure = None;
        for argument in arguments {
            if let (Some(label), Some(_), false) =
                (argument.label, self.toplevel.head(ty), self.tainted || is_guess(self, ty))
            {
                let (span, callee) = (self.ast[argument.expr].span, self.ast[function].span);
                let ty = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, whole);
                return self.reject(Problem::UnknownLabel { span, label, callee, ty });
            }
            let (from, to) = (self.fresh(), self.fresh());
            let applied = if let Expr::App { function, .. } = self.ast[argument.call].kind {
                function
            } else {
                function
            };
            let needed =
                (self.labelled_arrow(argument.label, from, to)?, std::mem::replace(&mut ty, to));
            self.notes.guessed.extend(argument.label.map(|_| needed.0));
            match self.toplevel.head(needed.1) {
                Some(_) if !is_guess(self, needed.1) => {
                    failure = Some((applied, needed, argument.call))
                }
                _ => self.constrain(
                    Site::Expr(applied),
                    needed.0,
                    needed.1,
                    Reason::Applied(argument.call),
                )?,
            }
            matched.push((argument, self.as_given(argument.label, from)));
        }
        for (argument, expected) in matched {
            self.check(argument.expr, expected, Reason::Argument(argument.call))?;
        }
        if let Some((applied, (needed, found), call)) = failure {
            self.constrain(Site::Expr(applied), needed, found, Reason::Applied(call))?;
        }
        let result = omitted
            .into_iter()
            .try_rfold(ty, |to, (label, from)| self.labelled_arrow(label, from, to))?;
        self.toplevel.uses_labels |=
            self.toplevel.terms().flags(self.toplevel.resolve(result)) & HAS_LABEL != 0;
        Ok(result)
    }

    /// Whether OCaml finds the type of `e` from `e` alone.
    fn is_inferred(&self, e: ExprId) -> bool {
        deep(|| match self.ast[e].kind {
            Expr::Var(_)
            | Expr::App { .. }
            | Expr::Infix { .. }
            | Expr::Prefix { .. }
            | Expr::Field { value: None, .. }
            | Expr::Annotated { .. } => true,
            Expr::Labelled { value: inner, .. }
            | Expr::Sequence { second: inner, .. }
            | Expr::Local { body: inner, .. } => self.is_inferred(inner),
            Expr::If { then, otherwise: Some(otherwise), .. } => {
                self.is_inferred(then) && self.is_inferred(otherwise)
            }
            _ => false,
        })
    }

    /// Whether `e` may be a function with optional parameters, in a place that lets it lose them.
    #[inline]
    pub fn may_drop_optionals(&mut self, e: ExprId, reason: Reason) -> bool {
        self.has_labels()
            && matches!(
                reason,
                Reason::Argument(_)
                    | Reason::ConstructorArgument(_)
                    | Reason::FieldValue(_)
                    | Reason::Annotation
                    | Reason::Bound(_)
            )
            && self.is_inferred(e)
            && self
                .may_meet_label(
                    if let Expr::Labelled { value, .. } = self.ast[e].kind { value } else { e },
                    0,
                    true,
                )
                .unwrap_or(false)
    }

    /// The type of `e`. If a plain function is `expected`, its first optional parameters get their defaults.
    pub fn without_optionals(&mut self, e: ExprId, expected: Term) -> Result<Term> {
        let whole = self.callee(e)?;
        let mut rest = whole;
        while let (Some((Some(Label { is_optional: true, .. }), _, to)), Some(_)) =
            (self.parameter_of(rest), self.toplevel.as_arrow(expected))
        {
            rest = to;
        }
        let ty = if self.toplevel.as_arrow(rest).is_some() || self.toplevel.head(rest).is_none() {
            rest
        } else {
            whole
        };
        self.toplevel.uses_labels |=
            self.toplevel.terms().flags(self.toplevel.resolve(ty)) & HAS_LABEL != 0;
        Ok(ty)
    }

    /// `fun ~x -> body`. Without a default, `?x` is an option.
    pub fn labelled_abs(
        &mut self,
        e: ExprId,
        label: Label,
        (x, default): (PatternId, Option<ExprId>),
        body: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let (from, symbol) = (self.fresh(), self.toplevel.declared.arrow(label));
        let goal = self.split(e, goal, |terms, to| {
            let ty = terms.construct(symbol, &[from, to]);
            terms.set_flags(ty, HAS_LABEL);
            ty
        })?;
        let inside = match default {
            Some(default) if !label.is_optional => {
                return self.misuse(self.ast[default].span, Misuse::Default);
            }
            Some(_) => from,
            None => self.as_given(Some(label), from),
        };
        let to = self.scoped(|this| {
            // The pattern says what the default must be, but its names are not in scope there.
            let mut names = Vec::new();
            this.pattern(x, inside, Reason::Parameter, &mut names)?;
            default
                .into_iter()
                .try_for_each(|default| this.check(default, from, Reason::Bound(x)))?;
            this.assume_all(&names, Binder::Parameter)?;
            this.infer(body, goal)
        })?;
        self.labelled_arrow(Some(label), from, to)
    }

    /// Gives a recursive name the shape that its definition plainly has, where a use of the name
    /// inside that definition could depend on it.
    pub fn foresee(&mut self, value: ExprId, ty: Term, reason: Reason) -> Result<()> {
        if self.ast.has_labels || self.has_ambiguous_name(self.ast[value].span) {
            let shape = self.shape(value)?;
            self.constrain(Site::Expr(value), ty, shape, reason)?;
        }
        Ok(())
    }

    fn shape(&mut self, e: ExprId) -> Result<Term> {
        let (label, body) = match self.ast[e].kind {
            Expr::Fun { body, .. } => (None, body),
            Expr::LabelledFun { label, body, .. } => (Some(label), body),
            Expr::Function(ref cases) => (None, cases[0].body),
            Expr::Let { body, .. }
            | Expr::If { then: body, .. }
            | Expr::Sequence { second: body, .. } => return deep(|| self.shape(body)),
            Expr::Match { ref cases, .. } => return deep(|| self.shape(cases[0].body)),
            Expr::Annotated { annotation, .. }
                if !matches!(self.ast[annotation].kind, TypeExpr::Forall { .. }) =>
            {
                return self.annotation(annotation);
            }
            _ => return Ok(self.fresh()),
        };
        let (from, to) = (self.fresh(), deep(|| self.shape(body))?);
        self.labelled_arrow(label, from, to)
    }
}
