//! What the typing rules stand on: the state of one item's inference, and the few operations in
//! which Algorithms W and M differ.
//!
//! A rule gets a `goal`: the type that its context expects. Under W there is none, and the
//! context unifies once the rule has returned. Under M there always is one, and the rule meets it
//! before it visits any subexpression (Lee and Yi, 1998). `two_phase` is W with its solving put off.

pub mod constraint;
pub mod env;
mod itemise;
pub mod log;
pub mod mode;
pub mod observer;
pub mod scheme;
mod two_phase;

use super::modules::Modules;
use super::problem::{Abort, Result};
use super::rules::annotation::Written;
use super::rules::beyond::Direction;
use super::rules::pattern::Patterns;
use super::rules::standard::Standard;
use super::{
    Algorithm, Conflict, Constraint, Event, Mode, Observer, Problem, Reason, Suppose, Toplevel,
};
use crate::source::limits::{Metered, deep};
use crate::syntax::ml::ast::{Ast, ExprId, Site};
use crate::unify::{Cause, Failure, Level, Symbol, Term, Terms, Unsolved};
use constraint::Goal;
use log::Log;

pub struct Engine<'a, 'o> {
    /// Γ and the solver, which last from one item to the next.
    pub toplevel: &'a mut Toplevel,
    /// How many `let`s' right sides we are inside. It is the level of each new variable.
    pub level: Level,
    pub observer: Option<Observer<'o>>,

    // What is inferred, how, and what has come of it.
    pub ast: &'a Ast,
    pub text: &'a str,
    pub mode: Mode<'a>,
    pub log: Log,

    // Each of these belongs to one family of rules, and Var, Abs, App and Let need none of them.
    pub patterns: Patterns,
    pub written: Written,
    pub direction: Direction,
    pub standard: Standard,
    pub modules: Modules<'o>,
}

impl<'a, 'o> Engine<'a, 'o> {
    pub fn new(
        toplevel: &'a mut Toplevel,
        ast: &'a Ast,
        text: &'a str,
        mode: Mode<'a>,
        observer: Option<Observer<'o>>,
    ) -> Self {
        let start = toplevel.now();
        Engine {
            toplevel,
            level: Level::LOWEST,
            observer,
            ast,
            text,
            mode,
            log: Log::for_size(ast.size()),
            patterns: Patterns::default(),
            written: Written::new(start),
            direction: Direction::default(),
            standard: Standard::default(),
            modules: Modules::default(),
        }
    }

    /// The type of `e`. If there is a goal, it has been met.
    pub fn infer(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let goal = goal.or_else(|| {
            self.is_top_down().then(|| Goal { ty: self.fresh(), reason: Reason::Free })
        });
        let site = Site::Expr(e);
        self.tell(Event::Enter { site, goal: goal.map(|goal| goal.ty) });
        match self.mode.supposed(site) {
            None => self.derive(e, goal),
            Some(suppose) => self.supposing(e, goal, suppose),
        }
    }

    // A browser's stack is small and cannot grow. With this and the like inlined, a sum of a thousand terms fits.
    #[inline(always)]
    fn derive(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let ty = deep(
            #[inline(always)]
            || match self.direction.is_needed() {
                _ if self.ast.is_standard => self.standard_rule(e, goal),
                false => self.rule(e, goal),
                true => self.directed_rule(e, goal),
            },
        )?;
        let ty = self.itemised(Site::Expr(e), ty)?;
        self.tell(Event::Leave { site: Site::Expr(e), ty });
        Ok(ty)
    }

    /// Requires `e` to have the type `expected`.
    #[inline(always)]
    pub fn check(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<()> {
        self.checked(e, expected, reason).map(drop)
    }

    /// As [`Engine::check`], and gives the type that `e` has by itself.
    #[inline(always)]
    pub fn checked(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<Term> {
        if self.is_top_down() || (self.direction.is_needed() && self.wants_goal(e, expected)?) {
            return self.infer(e, Some(Goal { ty: expected, reason }));
        }
        let found = self.infer(e, None)?;
        self.constrain(Site::Expr(e), expected, found, reason).map(|()| found)
    }

    /// Says that `e` has the type `ty`, which meets the goal if there is one.
    pub fn meet(&mut self, e: ExprId, goal: Option<Goal>, ty: Term) -> Result<Term> {
        if let Some(goal) = goal {
            self.constrain(Site::Expr(e), goal.ty, ty, goal.reason)?;
        }
        Ok(ty)
    }

    /// Says that `e` has the type `shape(β)` for a fresh β, and returns β as the goal for the part
    /// of `e` that must have it. With no goal, this does nothing.
    pub fn split(
        &mut self,
        e: ExprId,
        goal: Option<Goal>,
        shape: impl FnOnce(&mut Terms, Term) -> Term,
    ) -> Result<Option<Goal>> {
        let Some(whole) = goal else { return Ok(None) };
        let part = self.fresh();
        let ty = shape(self.terms(), part);
        self.meet(e, Some(whole), ty)?;
        Ok(Some(Goal { ty: part, reason: Reason::Part }))
    }

    /// Makes a constraint. W and M solve it at once.
    pub fn constrain(
        &mut self,
        site: Site,
        expected: Term,
        found: Term,
        reason: Reason,
    ) -> Result<()> {
        let constraint = Constraint { site, expected, found, reason };
        let cause = self.log.cause_at(self.ast.span(site));
        self.tell(Event::Constrain(constraint));
        if self.is_two_phase() {
            self.postpone(constraint, cause);
            return Ok(());
        }
        self.solve(constraint, cause)
    }

    #[inline]
    fn solve(&mut self, constraint: Constraint, cause: Cause) -> Result<()> {
        let Constraint { expected, found, .. } = constraint;
        let known = self.toplevel.solver.trail.len();
        match self.toplevel.solver.unify(expected, found, cause) {
            Ok(()) if self.observer.is_some() => {
                let bound = self.toplevel.solver.trail[known..].to_vec();
                self.tell(Event::Solved(&bound));
            }
            Ok(()) => {}
            Err(Unsolved::Exhausted) => return Err(Abort::Exhausted),
            Err(Unsolved::Failed(failure)) => return self.fail(constraint, *failure),
        }
        if self.ast.is_standard { self.respect_sorts(constraint.site, known) } else { Ok(()) }
    }

    #[cold]
    fn fail(&mut self, constraint: Constraint, failure: Failure) -> Result<()> {
        if let Some(feature) = self.toplevel.doubt_about(&failure) {
            return self
                .reject(Problem::Unsupported { span: self.ast.span(constraint.site), feature });
        }
        self.tell(Event::Failed(&failure));
        self.log.conflict.get_or_insert(Conflict { constraint, failure });
        self.report(Problem::Conflict(constraint.site));
        if self.mode.tolerant { Ok(()) } else { Err(Abort::Rejected) }
    }

    fn supposing(&mut self, e: ExprId, goal: Option<Goal>, suppose: Suppose) -> Result<Term> {
        let site = Site::Expr(e);
        if suppose != Suppose::Hole {
            self.derive(e, None)?;
        }
        let level = if suppose == Suppose::SingleCast { Level::LOWEST } else { self.level };
        let ty = self.terms().variable(level);
        self.tell(Event::Supposed { site, ty });
        self.meet(e, goal, ty)
    }

    pub fn is_top_down(&self) -> bool {
        self.mode.algorithm == Algorithm::M
    }

    #[inline]
    pub fn tell(&mut self, event: Event<'_>) {
        if let Some(observer) = &mut self.observer {
            // Watching must not change whether the run stays within its allowance.
            let steps = self.toplevel.terms().budget.left();
            self.toplevel.inspect().apart(steps, |types| observer(event, types));
        }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.toplevel.solver.terms
    }

    pub fn fresh(&mut self) -> Term {
        let variable = self.toplevel.solver.terms.variable(self.level);
        self.tell(Event::Fresh);
        variable
    }

    /// A type with no arguments. Each is a new node, so that an error can tell where it came from.
    pub fn base(&mut self, symbol: Symbol) -> Term {
        self.terms().construct(symbol, &[])
    }
}
