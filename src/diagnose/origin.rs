//! Where a type in a conflict came from.

use super::lab::{Lab, Place};
use super::outline::Outline;
use super::phrases::{callee, reason_phrase, subject, verb};
use super::trace::Trace;
use crate::infer::{Binder, Constraint, Printer, Reason};
use crate::source::words::quote;
use crate::source::{Label, Span};
use crate::syntax::ast::{Expr, Pattern, Site};
use crate::unify::{Subst, Term, Terms, Walk};

/// Prints every type of one report, so that a variable has one name throughout.
pub struct Teller<'t> {
    pub trace: &'t Trace,
    pub printer: Printer,
    /// The expressions whose types the report has given already.
    pub told: Vec<Span>,
}

impl Teller<'_> {
    /// Types in reports are cut shorter than elsewhere.
    const NODES: usize = 60;

    /// A type as it stood at the failure.
    pub fn ty(&mut self, lab: &Lab, ty: Term) -> String {
        let subst = self.trace.conflict.failure.subst.clone();
        self.under(lab, &subst, ty)
    }

    pub fn under(&mut self, lab: &Lab, subst: &Subst, ty: Term) -> String {
        format!("`{}`", self.printer.print(lab.world, subst, ty, Self::NODES))
    }

    /// A label for the place that brought the construct `leaf` into the program.
    pub fn origin(&mut self, lab: &mut Lab, leaf: Term) -> Option<Label> {
        let maker = self.trace.maker(&lab.world.solver.terms, leaf)?;
        let demand = self.demand(&mut lab.world.solver.terms, maker, leaf);
        let (lab, ast) = (&*lab, lab.ast(maker.item));
        let label = |span: Span, message: String| Some(Label { span, message });
        let e = match maker.site {
            Site::Expr(e) => e,
            Site::Pattern(p) => {
                return match ast[p].kind {
                    Pattern::Annotated { annotation, .. } => label(
                        ast[annotation].span,
                        format!("this annotation asks for {}", self.ty(lab, leaf)),
                    ),
                    _ => label(ast[p].span, format!("this pattern matches {}", self.ty(lab, leaf))),
                };
            }
        };
        match (&ast[e].kind, demand) {
            (&Expr::Annotated { annotation, .. }, _) => label(
                ast[annotation].span,
                format!("this annotation asks for {}", self.ty(lab, leaf)),
            ),
            (Expr::Cons { .. }, _) => {
                label(ast[e].span, format!("`::` here makes {}", self.ty(lab, leaf)))
            }
            (_, Some(demand)) => {
                label(ast.span(demand.site), self.because(lab, maker.item, &demand))
            }
            // A literal inside a short expression whose type is given explains itself.
            (Expr::Literal(_), None)
                if self.told.iter().any(|told| told.contains(ast[e].span) && told.len() < 25) =>
            {
                None
            }
            (Expr::Var(_), None) => self.use_of_name(lab, maker, leaf),
            _ if is_expected(&lab.world.solver.terms, self.trace, leaf)
                && !self.is_type_of(lab, maker, leaf) =>
            {
                None
            }
            _ => {
                let own = *self.trace.record.types.get(&maker)?;
                label(
                    ast[e].span,
                    format!(
                        "{} has type {}",
                        subject(ast, lab.text, maker.site),
                        self.ty(lab, own)
                    ),
                )
            }
        }
    }

    fn is_type_of(&self, lab: &Lab, place: Place, leaf: Term) -> bool {
        let terms = &lab.world.solver.terms;
        self.trace
            .record
            .types
            .get(&place)
            .is_some_and(|&ty| terms.original(ty) == terms.original(leaf))
    }

    /// The constraint in which a rule asked for `leaf`, if it was asked for and not produced.
    fn demand(&self, terms: &mut Terms, maker: Place, leaf: Term) -> Option<Constraint> {
        let original = terms.original(leaf);
        let own = self
            .trace
            .record
            .constraints
            .iter()
            .filter(|entry| entry.0 == maker.item)
            .map(|entry| entry.1);
        let asks = |constraint: &Constraint| {
            !matches!(
                constraint.reason,
                Reason::ElseBranch(_) | Reason::Case(_) | Reason::Element(_) | Reason::Tail(_)
            ) && matches!(constraint.site, Site::Expr(_))
        };
        own.filter(asks).find(|constraint| {
            // Under W a function's type is expected in `Applied` only as `argument -> result`.
            if matches!(constraint.reason, Reason::Applied(_)) {
                return terms.original(constraint.expected) == original;
            }
            let mut found = false;
            let walked = terms.walk(constraint.expected, |terms, term| {
                found |= terms.original(term) == original;
                Walk::Enter
            });
            found && walked.is_ok()
        })
    }

    fn because(&mut self, lab: &Lab, item: usize, demand: &Constraint) -> String {
        let (ast, text) = (lab.ast(item), lab.text);
        let what = subject(ast, text, demand.site);
        let action = match demand.reason {
            Reason::Applied(_) => {
                return format!("{what} is a function because it is applied here");
            }
            Reason::Argument(call) => match ast[call].kind {
                Expr::Infix { operator, .. } => verb(ast[operator].span.of(text)),
                _ => None,
            },
            _ => None,
        };
        let why = action
            .map_or_else(|| reason_phrase(ast, text, demand), |verb| format!("it is {verb} here"));
        format!("{what} is {} because {why}", self.ty(lab, demand.expected))
    }

    /// `leaf` is part of the scheme of a name that was defined elsewhere.
    fn use_of_name(&mut self, lab: &Lab, maker: Place, leaf: Term) -> Option<Label> {
        let (ast, Site::Expr(e)) = (lab.ast(maker.item), maker.site) else { return None };
        let value = self.trace.record.uses.get(&maker)?;
        let own = *self.trace.record.types.get(&maker)?;
        let outline = Outline::of(&lab.items[maker.item]);
        let call = outline.container(ast, e).filter(|&call| match ast[call].kind {
            Expr::Infix { operator, .. } | Expr::Prefix { operator, .. } => operator == e,
            Expr::App { .. } => ast.call(call).0 == e,
            _ => false,
        });
        let name = quote(ast[e].span.of(lab.text));
        let failing = self.trace.conflict.constraint;
        let is_failing_call = |call: &crate::syntax::ast::ExprId| {
            maker.item == lab.last()
                && ast[*call].span.contains(ast.span(failing.site))
                && failing.site != Site::Expr(*call)
        };
        let (span, message) = match call {
            Some(call)
                if is_failing_call(&call)
                    && is_expected(&lab.world.solver.terms, self.trace, leaf) =>
            {
                match value.binder {
                    Binder::Item(_) => {
                        (value.span, format!("{name} has type {}", self.ty(lab, own)))
                    }
                    _ => return None,
                }
            }
            Some(call) if self.told.contains(&ast[call].span) => return None,
            Some(call) if !is_failing_call(&call) => {
                let result =
                    *self.trace.record.types.get(&Place { site: Site::Expr(call), ..maker })?;
                let span = if let Expr::Infix { .. } = ast[call].kind {
                    ast[e].span
                } else {
                    ast[call].span
                };
                (span, format!("{} gives {}", callee(ast, lab.text, call), self.ty(lab, result)))
            }
            _ => (ast[e].span, format!("{name} has type {}", self.ty(lab, own))),
        };
        Some(Label { span, message })
    }
}

/// Whether `leaf` is the expected side of the conflict.
fn is_expected(terms: &Terms, trace: &Trace, leaf: Term) -> bool {
    let failure = &trace.conflict.failure;
    failure.subst.resolve(terms, failure.left) == leaf
}
