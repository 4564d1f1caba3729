//! Labelled and optional parameters.
//!
//! If `f : a:int -> b:bool -> int`, then `f ~b:true` is a function that still takes `~a`. So a call
//! with labels is typed as a whole, and its arguments are matched to the parameters by name. Every
//! other call goes to the rule App.

use super::arguments::is_inferred;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::env::Primitive;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::annotation;
use crate::infer::rules::value_restriction::Construction;
use crate::infer::types::{ARROW, HAS_FORMAT, HAS_LABEL, OPTION, arrow};
use crate::infer::{Binder, EnvEntry, Misuse, Printer, Problem, Reason};
use crate::syntax::ml::ast::Ast;
use crate::syntax::ml::ast::{Expr, ExprId, Label, Literal, PatternId, Site};
use crate::unify::Term;

/// An argument, and the application that gives it.
#[derive(Clone, Copy)]
struct Argument {
    label: Option<Label>,
    expr: ExprId,
    call: ExprId,
}

/// How a call's arguments meet its function's parameters.
struct MatchedArguments {
    /// Each argument that has found its parameter, with the type that it must have.
    given: Vec<(Argument, Term)>,
    /// The parameters that were passed over. The call's result still takes them.
    omitted: Vec<(Option<Label>, Term)>,
    /// The function's type after all those.
    rest: Term,
}

fn is_optional(label: Option<Label>) -> bool {
    label.is_some_and(|label| label.is_optional)
}

impl Argument {
    fn new(ast: &Ast, expr: ExprId, call: ExprId) -> Argument {
        let label =
            if let Expr::Labelled { label, .. } = ast[expr].kind { Some(label) } else { None };
        Argument { label, expr, call }
    }
}

fn unlabelled(ast: &Ast, e: ExprId) -> ExprId {
    if let Expr::Labelled { value, .. } = ast[e].kind { value } else { e }
}

impl Toplevel {
    /// A function's label, parameter and result, if `ty` is known to be a function's type.
    pub(super) fn parameter_of(&self, ty: Term) -> Option<(Option<Label>, Term, Term)> {
        let (head, &[from, to]) = (self.head(ty)?, self.arguments(ty)) else {
            return None;
        };
        let label = self.declared.label(head);
        if head == ARROW || label.is_some() { Some((label, from, to)) } else { None }
    }

    /// In `fun g -> g ~a:1 ~b:2` the order of the labels is a guess, so other calls of `g` must keep to it.
    fn is_guess(&self, ty: Term) -> bool {
        self.terms().is_guess(self.resolve(ty))
    }

    /// The label, the parameter and the result of each arrow at the start of `ty`, up to the first that is a guess.
    fn known_parameters(&self, mut ty: Term) -> Vec<(Option<Label>, Term, Term)> {
        let mut parameters = Vec::new();
        while !self.is_guess(ty)
            && let Some((label, from, to)) = self.parameter_of(ty)
        {
            parameters.push((label, from, to));
            ty = to;
        }
        parameters
    }
}

impl Engine<'_, '_> {
    /// Picks the rule for an application.
    pub(super) fn application(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let ty = if let Some((function, arguments)) = self.special_call(e)? {
            self.call(e, function, arguments)?
        } else if self.disambiguation.depends_on_types(self.ast[e].span) {
            // In OCaml the expected result tells the arguments nothing.
            self.rule(e, None)?
        } else {
            return self.rule(e, goal);
        };
        self.meet_goal(e, goal, ty)
    }

    /// The function and the arguments of a call that the rule App cannot type.
    fn special_call(&mut self, e: ExprId) -> Result<Option<(ExprId, Vec<Argument>)>> {
        let ast = self.ast;
        match ast[e].kind {
            Expr::App { function, .. } => {
                let is_known =
                    self.disambiguation.plain_call == Some(e) && ast[e].span == ast[e].outer;
                self.disambiguation.plain_call = Some(function);
                let is_labelled = |(_, argument): (_, ExprId)| {
                    matches!(ast[argument].kind, Expr::Labelled { .. })
                };
                if is_known
                    || !(ast.applications(e).any(is_labelled) || self.may_meet_label(e, 0)?)
                {
                    return Ok(None);
                }
                let mut call = e;
                let mut arguments = Vec::new();
                for (inner, expr) in ast.applications(e) {
                    arguments.push(Argument::new(ast, expr, call));
                    call = inner;
                }
                arguments.reverse();
                Ok(Some((ast.callee(e), arguments)))
            }
            Expr::Infix { operator, left, right } => {
                match self.entry_of(operator).and_then(|entry| entry.primitive) {
                    // OCaml types `x |> f` and `f @@ x` as `f x`, which matters where the type of `f` says what `x` means.
                    Some(Primitive::Pipe)
                        if is_inferred(ast, right)
                            && (self.is_directed_by(left, right)
                                || self.may_meet_label(right, 1)?) =>
                    {
                        Ok(Some((right, vec![Argument::new(ast, left, e)])))
                    }
                    Some(Primitive::Apply) if self.may_meet_label(left, 1)? => {
                        Ok(Some((left, vec![Argument::new(ast, right, e)])))
                    }
                    _ if self.may_meet_label(operator, 2)? => Ok(Some((
                        operator,
                        vec![Argument::new(ast, left, e), Argument::new(ast, right, e)],
                    ))),
                    _ => Ok(None),
                }
            }
            Expr::Prefix { operator, operand } if self.may_meet_label(operator, 1)? => {
                Ok(Some((operator, vec![Argument::new(ast, operand, e)])))
            }
            _ => Ok(None),
        }
    }

    /// Whether the type of `function` could say what `argument` means.
    fn is_directed_by(&self, argument: ExprId, function: ExprId) -> bool {
        let takes_format =
            |entry: EnvEntry| self.toplevel.terms().flags(entry.scheme) & HAS_FORMAT != 0;
        self.disambiguation.has_ambiguous_name(self.ast[argument].span)
            || (matches!(self.ast[argument].kind, Expr::Literal(Literal::Str))
                && self.entry_of(self.ast.callee(function)).is_some_and(takes_format))
    }

    fn entry_of(&self, e: ExprId) -> Option<EnvEntry> {
        if let Expr::Var(name) = self.ast[e].kind { self.toplevel.find_value(name) } else { None }
    }

    /// Whether the call `e`, given `more` arguments than it has, could meet a labelled parameter.
    fn may_meet_label(&mut self, e: ExprId, more: usize) -> Result<bool> {
        let head = self.ast.callee(e);
        let given = self.ast.applications(e).count();
        self.terms().spend(given)?;
        let Some(EnvEntry { scheme, .. }) = self.entry_of(head) else {
            return Ok(self.disambiguation.has_labels);
        };
        if !self.disambiguation.has_labels && self.toplevel.terms().flags(scheme) & HAS_LABEL == 0 {
            return Ok(false);
        }
        let mut ty = scheme;
        for _ in 0..given + more {
            match self.toplevel.as_arrow(ty) {
                Some((_, result)) if !self.toplevel.is_guess(ty) => ty = result,
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    fn call(&mut self, e: ExprId, function: ExprId, mut arguments: Vec<Argument>) -> Result<Term> {
        self.disambiguation.plain_call = None;
        let whole = self.infer(function)?;
        self.solve_before_looking(Site::Expr(function))?;
        let whole = self.restated(whole, self.toplevel.known_parameters(whole).len())?;
        let MatchedArguments { mut given, omitted, mut rest } =
            self.match_by_name(e, whole, &mut arguments)?;
        // Any arguments that are left make the result a function too, with its parameters in this order.
        let mut failure = None;
        for argument in arguments {
            let is_known = self.toplevel.head(rest).is_some() && !self.toplevel.is_guess(rest);
            if let Some(label) = argument.label
                && is_known
                && !self.log.has_guessed()
            {
                let span = self.ast[argument.expr].span;
                let callee = self.ast[function].span;
                let ty = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, whole);
                return self.log.reject(Problem::UnknownLabel { span, label, callee, ty });
            }
            let from = self.fresh();
            let to = self.fresh();
            let needed = labelled_arrow(self.toplevel, argument.label, from, to)?;
            self.terms().mark_as_guess(needed);
            let applied = match self.ast[argument.call].kind {
                Expr::App { function, .. } => Site::Expr(function),
                _ => Site::Expr(function),
            };
            if is_known {
                // This constraint must fail. It waits, so that the error can show the types of the
                // arguments.
                failure = Some((applied, needed, rest, argument.call));
            } else {
                self.constrain(applied, needed, rest, Reason::Applied(argument.call))?;
                self.solve_before_looking(applied)?;
            }
            // Only a parameter that was known beforehand can take away optional ones.
            self.disambiguation.arguments.remove(&unlabelled(self.ast, argument.expr));
            given.push((argument, as_given(self.toplevel, argument.label, from)));
            rest = to;
        }
        for (argument, expected) in given {
            self.check(argument.expr, expected, Reason::Argument(argument.call))?;
        }
        if let Some((applied, needed, found, call)) = failure {
            self.constrain(applied, needed, found, Reason::Applied(call))?;
        }
        for (label, from) in omitted.into_iter().rev() {
            rest = labelled_arrow(self.toplevel, label, from, rest)?;
        }
        Ok(rest)
    }

    /// Goes through the known parameters of the type `whole`, and takes each one's argument out of `arguments`.
    fn match_by_name(
        &mut self,
        e: ExprId,
        whole: Term,
        arguments: &mut Vec<Argument>,
    ) -> Result<MatchedArguments> {
        let parameters = self.toplevel.known_parameters(whole);
        self.terms().spend(parameters.len() * (1 + arguments.len() / 8))?;
        // A call that gives every argument may leave out all the labels.
        let required = parameters.iter().filter(|parameter| !is_optional(parameter.0)).count();
        let ignores_labels = required == arguments.len()
            && arguments.iter().all(|argument| argument.label.is_none())
            && parameters.last().is_some_and(|last| self.toplevel.head(last.2).is_some());

        let mut matching = MatchedArguments { given: Vec::new(), omitted: Vec::new(), rest: whole };
        for (position, (label, from, to)) in parameters.into_iter().enumerate() {
            if arguments.is_empty() {
                break;
            }
            let wanted = if ignores_labels && !is_optional(label) {
                None
            } else {
                label.map(|label| label.name)
            };
            if let Some(at) = arguments
                .iter()
                .position(|argument| argument.label.map(|label| label.name) == wanted)
            {
                let argument = arguments.remove(at);
                let ty = if is_optional(label) {
                    as_given(self.toplevel, argument.label, from)
                } else {
                    from
                };
                matching.given.push((argument, ty));
            } else if is_optional(label)
                && arguments.iter().any(|argument| argument.label.is_none())
            {
                // An optional parameter gets its default once a later one is given without a label.
            } else {
                if position == 0 {
                    self.log.made.insert(e, Construction::Partial);
                }
                matching.omitted.push((label, from));
            }
            matching.rest = to;
        }
        Ok(matching)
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
        let from = self.fresh();
        let symbol = self.toplevel.declared.arrow(label);
        let goal = self.split_goal(e, goal, |terms, to| {
            let ty = terms.construct(symbol, &[from, to]);
            terms.set_flags(ty, HAS_LABEL);
            ty
        })?;
        let inside = match default {
            Some(default) if !label.is_optional => {
                return self.log.misuse(self.ast[default].span, Misuse::Default);
            }
            Some(_) => from,
            None => as_given(self.toplevel, Some(label), from),
        };
        let to = self.scoped(|this| {
            // The pattern says what the default must be, but its names are not in scope there.
            let mut names = Vec::new();
            this.pattern(x, inside, Reason::Parameter, &mut names)?;
            if let Some(default) = default {
                this.check(default, from, Reason::Bound(x))?;
            }
            this.assume_all(&names, Binder::Parameter)?;
            this.infer_with(body, goal)
        })?;
        labelled_arrow(self.toplevel, Some(label), from, to)
    }
}

pub(super) fn labelled_arrow(
    toplevel: &mut Toplevel,
    label: Option<Label>,
    from: Term,
    to: Term,
) -> Result<Term> {
    let Some(label) = label else { return Ok(arrow(&mut toplevel.solver.terms, from, to)) };
    let symbol = toplevel.declared.arrow(label);
    annotation::named_type(toplevel, symbol, &[from, to])
}

/// The type of an argument with this label, if its parameter takes `ty`. `?x:e` gives an option.
fn as_given(toplevel: &mut Toplevel, label: Option<Label>, ty: Term) -> Term {
    if is_optional(label) { toplevel.solver.terms.construct(OPTION, &[ty]) } else { ty }
}
