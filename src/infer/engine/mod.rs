//! What the typing rules stand on: the state of one item's inference, and the few operations in
//! which Algorithms W and M differ.
//!
//! A rule gets a `goal`: the type that its context expects. Under W there is none, and the
//! context unifies once the rule has returned. Under M there always is one, and the rule meets it
//! before it visits any subexpression (Lee and Yi, 1998). `two_phase` is W with its solving put off.

pub mod constraint;
pub mod direction;
pub mod env;
pub mod mode;
pub mod observer;
pub mod scheme;
mod two_phase;

use super::modules::Component;
use super::problem::{Abort, Result};
use super::rules::annotation::Written;
use super::{
    Algorithm, Conflict, Constraint, EnvEntry, Event, Mode, Observer, Problem, Reason, Suppose,
    Toplevel,
};
use crate::source::Span;
use crate::source::limits::{MAX_DIAGNOSTICS, Metered, deep};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::PatternId;
use crate::syntax::ml::ast::{Ast, ExprId, Ident, Site};
use crate::unify::{Cause, Level, Symbol, Term, Terms, Unsolved};
use constraint::Goal;
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

pub type Structures<'o> = &'o mut dyn FnMut(&mut Toplevel, Span) -> Result<Vec<Component>>;

/// What one rule finds out for another. Most are about places, and name them by where they start.
#[derive(Default)]
pub struct Notes {
    /// Record expressions that set a mutable field, and so are not values.
    pub allocating: FxHashSet<ExprId>,
    /// Constructors and records that are no more than their one part, and the items' type in each array.
    pub unboxed: FxHashSet<ExprId>,
    pub array_items: FxHashMap<ExprId, Term>,
    /// The function types that were guessed from a call with labels. They fix the labels' order.
    pub guessed: FxHashSet<Term>,
    pub in_signature: bool,
    /// Calls that leave out their function's first parameter, and so do not run it.
    pub delayed: FxHashSet<ExprId>,
    /// The uses of the library's `raise` and `ref`, whatever those names mean by the time it is asked.
    pub primitives: FxHashMap<u32, &'static str>,
    /// The names that are bound to the record of a constructor, and the use where one may stand.
    pub inline_records: FxHashSet<u32>,
    pub inline_use: Option<u32>,
    /// The patterns that may be `exception p`.
    pub may_catch: FxHashSet<PatternId>,
    /// The types of the patterns inside an `as`, and how many `as`es and `|`s the pattern at hand is in.
    pub pattern_types: FxHashMap<PatternId, Term>,
    pub aliases: usize,
    pub alternatives: usize,
}

pub struct Engine<'a, 'o> {
    pub toplevel: &'a mut Toplevel,
    pub ast: &'a Ast,
    pub text: &'a str,
    pub mode: Mode<'a>,
    pub observer: Option<Observer<'o>>,
    /// How many `let`s' right sides we are inside. It is the level of each new variable.
    pub level: Level,
    /// The span of each constraint; a `Cause` is an index here.
    pub causes: Vec<Span>,
    pub problems: Vec<Problem>,
    /// The first constraint that failed.
    pub conflict: Option<Conflict>,
    /// Whether a name from a failed definition was used.
    pub tainted: bool,
    /// What the type variables that the user wrote stand for.
    pub written: Written,
    /// The names that are assumed because they are not defined, in order of first use.
    pub free: Vec<(Ident, EnvEntry)>,
    postponed: two_phase::Postponed,
    pub direction: direction::Direction,
    /// What the item, or the structure at hand, has declared so far.
    pub components: Vec<Component>,
    /// Checks the items of a structure that is read apart, and gives what they declare.
    pub structures: Option<Structures<'o>>,
    /// While the library is read, where its text for OCaml 5 starts.
    pub library: Option<u32>,
    /// See [`Inferred::resolved`](super::Inferred::resolved).
    pub resolved: FxHashMap<PatternId, usize>,
    pub notes: Notes,
    unbound_names: FxHashSet<Name>,
    /// What each local name hid, to be put back when its scope ends.
    hidden: Vec<(Name, Option<EnvEntry>)>,
}

impl<'a, 'o> Engine<'a, 'o> {
    pub fn new(
        toplevel: &'a mut Toplevel,
        ast: &'a Ast,
        text: &'a str,
        mode: Mode<'a>,
        observer: Option<Observer<'o>>,
    ) -> Self {
        Engine {
            toplevel,
            ast,
            text,
            mode,
            observer,
            level: Level::LOWEST,
            causes: Vec::new(),
            problems: Vec::new(),
            conflict: None,
            tainted: false,
            written: Written::default(),
            free: Vec::new(),
            postponed: Default::default(),
            direction: Default::default(),
            components: Vec::new(),
            structures: None,
            library: None,
            resolved: FxHashMap::default(),
            notes: Notes::default(),

            unbound_names: FxHashSet::default(),
            hidden: Vec::new(),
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
            None => {
                let ty = deep(|| self.rule(e, goal))?;
                self.tell(Event::Leave { site, ty });
                Ok(ty)
            }
            Some(suppose) => self.supposing(e, goal, suppose),
        }
    }

    /// Requires `e` to have the type `expected`.
    pub fn check(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<()> {
        self.checked(e, expected, reason).map(drop)
    }

    /// As [`Engine::check`], and gives the type that `e` has by itself.
    pub fn checked(&mut self, e: ExprId, expected: Term, reason: Reason) -> Result<Term> {
        let found = if self.may_drop_optionals(e, reason) {
            self.without_optionals(e, expected)?
        } else if self.is_top_down() || self.wants_goal(e, expected)? {
            return self.infer(e, Some(Goal { ty: expected, reason }));
        } else {
            self.infer(e, None)?
        };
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
        let cause = Cause(self.causes.len() as u32);
        self.causes.push(self.ast.span(site));
        self.tell(Event::Constrain(constraint));
        if self.is_two_phase() {
            self.postpone(constraint, cause);
            return Ok(());
        }
        self.solve(constraint, cause)
    }

    #[inline]
    fn solve(&mut self, constraint: Constraint, cause: Cause) -> Result<()> {
        let Constraint { site, expected, found, .. } = constraint;
        let known = self.toplevel.solver.trail.len();
        match self.toplevel.solver.unify(expected, found, cause) {
            Ok(()) if self.observer.is_some() => {
                let bound = self.toplevel.solver.trail[known..].to_vec();
                self.tell(Event::Solved(&bound));
            }
            Ok(()) => {}
            Err(Unsolved::Exhausted) => return Err(Abort::Exhausted),
            Err(Unsolved::Failed(failure)) => {
                self.tell(Event::Failed(&failure));
                self.conflict.get_or_insert(Conflict { constraint, failure: *failure });
                self.report(Problem::Conflict(site));
                if !self.mode.tolerant {
                    return Err(Abort::Rejected);
                }
            }
        }
        Ok(())
    }

    fn supposing(&mut self, e: ExprId, goal: Option<Goal>, suppose: Suppose) -> Result<Term> {
        let site = Site::Expr(e);
        if suppose != Suppose::Hole {
            let ty = deep(|| self.rule(e, None))?;
            self.tell(Event::Leave { site, ty });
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

    /// Notes a problem, and goes on.
    pub fn report(&mut self, problem: Problem) {
        // Problems past the cap are only counted, since keeping them all could fill the memory.
        let is_new = match &problem {
            Problem::Unbound { ident, .. } => self.unbound_names.insert(ident.name),
            _ => true,
        };
        if self.problems.len() <= MAX_DIAGNOSTICS {
            self.problems.push(problem);
        } else if is_new {
            self.problems.push(Problem::Unlisted);
        }
    }

    /// Notes a problem, and ends the item.
    pub fn reject<T>(&mut self, problem: Problem) -> Result<T> {
        self.report(problem);
        Err(Abort::Rejected)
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

    /// Adds a name to the environment, until the enclosing [`Engine::scoped`] ends.
    pub fn assume(&mut self, ident: Ident, entry: EnvEntry) {
        self.hidden.push((ident.name, self.toplevel.env.local.insert(ident.name, entry)));
        self.tell(Event::Assume { ident, entry });
    }

    /// Runs `inside`, and then forgets what it assumed. Changing the map and changing it back is
    /// about ten times cheaper than keeping the old one.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outside = self.hidden.len();
        let result = inside(self);
        for (name, hidden) in self.hidden.drain(outside..).rev() {
            match hidden {
                Some(entry) => self.toplevel.env.local.insert(name, entry),
                None => self.toplevel.env.local.remove(&name),
            };
        }
        self.tell(Event::Forget(outside));
        result
    }
}
