//! The state of one item's inference, which every typing rule is a method of.
//!
//! A rule is written with a few operations, and each is in the file for its subject:
//!
//! - `infer`, `fresh` and `note` are here.
//! - `assume` and `scoped` change Γ (`env`), and `look_up` reads it (`lookup`).
//! - `instantiate` and `generalise` make and use schemes (`scheme`).
//! - `constrain` states an equation (`constraint`).
//! - `check` and `meet_goal` let one rule serve both W and M (`goal`).
//! - `self.log.reject` ends the item with an error (`log`).
//!
//! The other files are for two-phase inference (`two_phase`), and for the runs that look into an error
//! (`mode`, `itemise`).

pub mod constraint;
pub mod env;
pub mod goal;
mod itemise;
pub mod log;
mod lookup;
pub mod mode;
pub mod scheme;
mod two_phase;

use super::modules::Modules;
use super::problem::Result;
use super::record::{Event, Record};
use super::rules::annotation::WrittenVariables;
use super::rules::beyond::Disambiguation;
use super::rules::pattern::Patterns;
use super::rules::sml::SmlState;
use super::{Mode, Reason, Suppose, Toplevel};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Ast, ExprId, Site};
use crate::unify::{Level, Solver, Symbol, Term, Terms};
use goal::Goal;
use log::Log;

pub struct Engine<'a, 'o> {
    /// Γ and the solver, which last from one item to the next.
    pub toplevel: &'a mut Toplevel,
    /// How many `let`s' right sides we are inside. It is the level of each new variable.
    pub level: Level,
    /// What the rules have done so far, if anyone has asked to be told.
    pub record: Option<Box<Record>>,

    // The item, how it is inferred, and the problems so far.
    pub ast: &'a Ast,
    pub text: &'a str,
    pub mode: Mode<'a>,
    pub log: Log,

    // Each of these belongs to one family of rules, and Var, Abs, App and Let need none of them.
    pub patterns: Patterns,
    pub written: WrittenVariables,
    pub disambiguation: Disambiguation,
    pub sml: SmlState,
    pub modules: Modules<'o>,
}

impl<'a, 'o> Engine<'a, 'o> {
    pub fn new(toplevel: &'a mut Toplevel, ast: &'a Ast, text: &'a str, mode: Mode<'a>) -> Self {
        let start = toplevel.now();
        Engine {
            toplevel,
            level: Level::LOWEST,
            record: None,
            ast,
            text,
            mode,
            log: Log::for_size(ast.size()),
            patterns: Patterns::default(),
            written: WrittenVariables::new(start),
            disambiguation: Disambiguation::default(),
            sml: SmlState::default(),
            modules: Modules::default(),
        }
    }

    /// The type of `e`.
    #[inline(always)]
    pub fn infer(&mut self, e: ExprId) -> Result<Term> {
        self.infer_with(e, None)
    }

    /// The type of `e`. If there is a goal, it has been met.
    pub fn infer_with(&mut self, e: ExprId, mut goal: Option<Goal>) -> Result<Term> {
        if goal.is_none() && self.mode.is_top_down() {
            goal = Some(Goal { ty: self.fresh(), reason: Reason::Free });
        }
        let site = Site::Expr(e);
        self.note_entry(site, goal.map(|goal| goal.ty));
        match self.mode.supposed(site) {
            None => self.derive(e, goal),
            Some(suppose) => self.supposing(e, goal, suppose),
        }
    }

    // A browser's stack is small, and inlining this saves a frame for each level of nesting in the
    // program.
    #[inline(always)]
    fn derive(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        let ty = deep(
            #[inline(always)]
            || self.apply_rule(e, goal),
        )?;
        let ty = self.itemised(ty)?;
        self.note(|record, solver| record.leave(solver, ty));
        Ok(ty)
    }

    /// The type of a node that this run pretends is different: a new variable, which fits anywhere.
    fn supposing(&mut self, e: ExprId, goal: Option<Goal>, suppose: Suppose) -> Result<Term> {
        if suppose != Suppose::Hole {
            self.derive(e, None)?;
        }
        let level = if suppose == Suppose::SingleCast { Level::LOWEST } else { self.level };
        let ty = self.terms().variable(level);
        self.note(|record, solver| record.suppose_expression(solver, ty));
        self.meet_goal(e, goal, ty)
    }

    /// Adds to the record, if one is kept.
    #[inline]
    pub fn note(&mut self, write: impl FnOnce(&mut Record, &Solver)) {
        if let Some(record) = &mut self.record {
            write(record, &self.toplevel.solver);
        }
    }

    /// Notes that the rule for `site` starts.
    #[inline]
    pub fn note_entry(&mut self, site: Site, goal: Option<Term>) {
        let Some(record) = &mut self.record else { return };
        record.enter(&self.toplevel.solver, site, goal);
        let span = self.ast.span(site);
        if self.mode.keep_scope_at.is_some_and(|at| (span.start..=span.end).contains(&at)) {
            record.kept_scope = Some(self.toplevel.snapshot());
        }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.toplevel.solver.terms
    }

    pub fn fresh(&mut self) -> Term {
        let variable = self.toplevel.solver.terms.variable(self.level);
        self.note(|record, solver| record.add(solver, Event::Fresh));
        variable
    }

    /// A type with no arguments. Each is a new node, so that an error can tell where it came from.
    pub fn base(&mut self, symbol: Symbol) -> Term {
        self.terms().construct(symbol, &[])
    }
}
