//! From the typing rules' events to numbered steps.

mod animation;
mod comparison;
mod contexts;
mod drafts;
mod failure;
mod generalisation;
mod phases;
mod rule_names;
mod solving;
mod system;
pub mod uses;
mod words;

use super::trace::{Action, Assumption, Step, TypeMapping};
use crate::diagnose::{Births, TraceNames};
use crate::flow::phrases::written;
use crate::infer::{
    Algorithm, Binder, Constraint, EnvEntry, Event, Inspector, Mode, Printer, Toplevel, Type,
};
use crate::source::limits::{Budget, Metered, work};
use crate::source::words::excerpt;
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, Ident, Item, ItemKind, Site};
use crate::unify::{Failure, Mark, Subst, Term};
use drafts::Drafts;
use generalisation::Pending;
use rule_names::rule_name;
use rustc_hash::FxHashMap;
use std::ops::Range;
use uses::Uses;

/// The characters of an expression that a step quotes.
pub const SOURCE: usize = 44;
/// The bindings, or fresh variables, that one step lists.
const LISTED: usize = 40;

pub struct Recorder<'a> {
    pub item: &'a Item,
    pub text: &'a str,
    pub algorithm: Algorithm,
    pub printer: Printer,
    /// The substitution from before the item.
    pub base: Subst,
    /// The numbers of the steps to keep. A failure is always kept.
    pub window: Range<usize>,
    pub count: usize,
    pub steps: Vec<Step>,
    /// The substitution after each of those steps. It is persistent, so they share most of it.
    substs: Vec<Subst>,
    pub drafts: Drafts,
    /// Every constraint, with the number of its step.
    pub constraints: Vec<(Constraint, usize)>,
    /// The variables that the steps kept have bound.
    pub bound: Vec<Term>,
    pub failure: Option<Failure>,
    /// Where the run stopped, if it did.
    pub stopped_at: Option<Span>,
    pauses: phases::Pauses,
    /// The rule that stated each constraint.
    rules: Vec<Option<usize>>,
    /// The index of the constraint that is being solved.
    solving: usize,
    births: Births,
    uses: &'a Uses,
    open: Vec<Open>,
    depth: usize,
    /// Variables older than this have names.
    named: Mark,
    /// The sides of the last constraint, as they stood before it was solved.
    unsolved: [Type; 2],
    generalising: FxHashMap<Span, Pending>,
    follows_fresh: bool,
}

struct Open {
    site: Site,
    node: Option<usize>,
    /// A literal is one step, made when its type is first known.
    is_unannounced_literal: bool,
}

impl<'a> Recorder<'a> {
    /// Infers `item`, and leaves the toplevel as the run does. `errors` are the item's.
    pub fn run(
        toplevel: &mut Toplevel,
        item: &'a Item,
        text: &'a str,
        algorithm: Algorithm,
        uses: &'a Uses,
        window: Range<usize>,
        errors: &[&Diagnostic],
    ) -> Recorder<'a> {
        let mut recorder = Recorder {
            item,
            text,
            algorithm,
            printer: Printer::for_trace(toplevel).beside(toplevel, item),
            base: toplevel.subst().clone(),
            drafts: Drafts::new(item, window.len(), algorithm == Algorithm::TwoPhase),
            window,
            count: 0,
            steps: Vec::new(),
            substs: Vec::new(),
            constraints: Vec::new(),
            bound: Vec::new(),
            failure: None,
            stopped_at: None,
            pauses: Default::default(),
            rules: Vec::new(),
            solving: 0,
            births: Births::default(),
            uses,
            open: Vec::new(),
            depth: 0,
            named: toplevel.terms().mark(),
            unsolved: [Type::Elided, Type::Elided],
            generalising: FxHashMap::default(),
            follows_fresh: false,
        };
        // The engine goes on after an unbound name, but the trace ends there.
        let (mut at_unbound, mut budget) = (None, Budget::new(work::RECORDING));
        let mut observe = |event: Event, toplevel: &mut Inspector| {
            if matches!(event, Event::Lookup { ident, .. } if Some(ident.span) == uses.unbound) {
                at_unbound = Some(toplevel.snapshot());
            }
            if at_unbound.is_none() {
                toplevel.paid_by(&mut budget, |toplevel| recorder.note(event, toplevel));
            }
        };
        let inferred = toplevel.infer(
            item,
            text,
            Mode { suppose: &uses.aside, ..algorithm.into() },
            Some(&mut observe),
        );
        at_unbound.iter().for_each(|snapshot| toplevel.restore(snapshot));
        if recorder.stopped_at.is_none()
            && (inferred.defined.is_none() || !inferred.problems.is_empty())
        {
            let span = inferred.problems.first().map_or(item.span, |problem| problem.span(item));
            let error = errors.iter().find(|error| error.span == span).or(errors.first());
            let message = error
                .map_or("it uses a declaration that has an error", |error| &error.message)
                .into();
            let rule = recorder.rule_at_hand();
            recorder.stop(&mut toplevel.inspect(), span, rule, |_, _| Action::Reject { message });
        }
        recorder
    }

    /// What this run has called its variables.
    pub fn names(&self) -> TraceNames {
        let named = self
            .births
            .all
            .iter()
            .filter_map(|&(variable, birth)| Some((birth, self.printer.number_of(variable)?)));
        let numbers: FxHashMap<_, _> = named.collect();
        TraceNames {
            item: self.item.span,
            unused: numbers.values().max().map_or(0, |last| last + 1),
            numbers,
        }
    }

    fn note(&mut self, event: Event, toplevel: &mut Inspector) {
        let terms = toplevel.terms();
        if !self.window.is_empty() {
            self.births.note(event, terms);
        }
        let new = terms
            .since(std::mem::replace(&mut self.named, terms.mark()))
            .filter(|&term| terms.is_variable(term));
        // Past the window, a variable is named only if it is printed.
        let wanted = if self.count < self.window.end { usize::MAX } else { 0 };
        let fresh: Vec<String> =
            new.take(wanted).map(|variable| self.printer.name(toplevel, variable)).collect();
        match event {
            Event::Enter { site, goal } => self.enter(toplevel, site, goal),
            Event::Leave { site, ty } => self.leave(toplevel, site, ty),
            Event::Fresh => self.fresh(toplevel, fresh),
            Event::Lookup { ident, entry, instance } => {
                self.look_up(toplevel, ident, entry, instance, fresh)
            }
            Event::Assume { ident, entry } => {
                let rule = self.rule_at_hand();
                self.drafts.assume(toplevel, &mut self.printer, rule, ident.name, entry);
                self.step(toplevel, ident.span, |this, toplevel| Action::Assume {
                    scheme: this.assumption(toplevel, ident.name, entry.scheme),
                });
            }
            Event::Forget(kept) => self.drafts.contexts.forget(kept),
            Event::Pause { need, waiting } => self.pause(toplevel, need, waiting),
            Event::Solve(index) => self.turn_to(toplevel, index, 1),
            Event::Constrain(constraint) => self.constrain(toplevel, constraint),
            Event::Solved(variables) => self.solved(toplevel, variables),
            Event::Failed(failure) => self.failed(toplevel, failure),
            Event::Generalise { ident, ty, level } if self.count < self.window.end => {
                self.generalising.insert(ident.span, Pending::of(toplevel, ty, level));
            }
            Event::Generalised { ident, scheme, restricted_by } => {
                let pending = self.generalising.remove(&ident.span).unwrap_or_default();
                self.drafts.generalised(
                    toplevel,
                    &mut self.printer,
                    self.open.is_empty(),
                    ident,
                    scheme,
                );
                self.note_scheme(toplevel, ident, scheme);
                // A top-level expression is not bound to anything.
                if !matches!(self.item.kind, ItemKind::Expr(_)) || !self.open.is_empty() {
                    self.step(toplevel, ident.span, |this, toplevel| {
                        let culprit = restricted_by.map(|e| this.source(Site::Expr(e)));
                        let kept =
                            pending.kept(toplevel, &mut this.printer, &this.uses.outer, culprit);
                        Action::Generalise {
                            scheme: this.assumption(toplevel, ident.name, scheme),
                            kept,
                        }
                    });
                }
            }
            Event::Supposed { site, ty } => self.set_aside(toplevel, site, ty, fresh),
            Event::Begin
            | Event::Generalise { .. }
            | Event::Itemised { .. }
            | Event::Restated { .. } => {}
        }
    }

    fn enter(&mut self, toplevel: &mut Inspector, site: Site, goal: Option<Term>) {
        let used = self
            .uses
            .of(site)
            .iter()
            .filter_map(|&name| Some((name, *toplevel.env().local.get(&name)?)));
        let node = self.drafts.enter(
            self.node(),
            (site, goal),
            used,
            self.count + 1,
            self.constraints.len(),
        );
        let ast = &self.item.ast;
        let is_unannounced_literal =
            matches!(site, Site::Expr(e) if matches!(ast[e].kind, Expr::Literal(_)));
        self.open.push(Open { site, node, is_unannounced_literal });
        if self.is_compound(site) {
            self.step(toplevel, ast.span(site), |this, toplevel| Action::Enter {
                rule: rule_name(ast, site),
                source: this.source(site),
                goal: goal.map(|goal| this.printer.brief_tree(toplevel, goal)),
            });
            self.depth += 1;
        }
    }

    fn leave(&mut self, toplevel: &mut Inspector, site: Site, ty: Term) {
        self.announce_literal(toplevel, ty);
        if self.is_compound(site) {
            self.depth -= 1;
            let span = self.item.ast.span(site);
            self.step(toplevel, span, |this, toplevel| Action::Leave {
                source: this.source(site),
                ty: this.printer.brief_tree(toplevel, ty),
            });
        }
        let node = self.open.pop().and_then(|open| open.node);
        self.drafts.leave(node, ty, self.count, self.constraints.len());
    }

    /// The node has an error that this run is not about, so it is given a fresh type.
    fn set_aside(&mut self, toplevel: &mut Inspector, site: Site, ty: Term, fresh: Vec<String>) {
        if matches!(site, Site::Pattern(_)) {
            return;
        }
        let (span, source) = (self.item.ast.span(site), self.source(site));
        self.step(toplevel, span, |_, _| Action::Fresh { variables: fresh });
        if let Some(step) = self.steps.last_mut().filter(|step| step.number == self.count) {
            step.details.push(format!(
                "`{source}` has another error, and is given this type so as to go on"
            ));
        }
        if let Some(open) = self.open.last_mut().filter(|open| open.site == site) {
            open.is_unannounced_literal = false;
            self.leave(toplevel, site, ty);
        }
    }

    fn announce_literal(&mut self, toplevel: &mut Inspector, ty: Term) {
        let Some(open) = self.open.last_mut().filter(|open| open.is_unannounced_literal) else {
            return;
        };
        open.is_unannounced_literal = false;
        let site = open.site;
        let span = self.item.ast.span(site);
        self.step(toplevel, span, |this, toplevel| Action::Literal {
            source: this.source(site),
            ty: this.printer.brief_tree(toplevel, ty),
        });
    }

    /// Variables made one after another are one step.
    fn fresh(&mut self, toplevel: &mut Inspector, names: Vec<String>) {
        if !self.follows_fresh {
            let span =
                self.open.last().map_or(self.item.span, |open| self.item.ast.span(open.site));
            self.step(toplevel, span, |_, _| Action::Fresh { variables: names });
        } else if let Some(Step { action, text, .. }) =
            self.steps.last_mut().filter(|step| step.number == self.count)
        {
            if let Action::Fresh { variables } = action {
                variables.extend(names);
                variables.splice(
                    LISTED.min(variables.len())..,
                    (variables.len() > LISTED).then(|| "…".into()),
                );
            }
            *text = action.words().0;
        }
        self.follows_fresh = true;
    }

    /// `fresh` are the instance's variables, in the order of the scheme's.
    fn look_up(
        &mut self,
        toplevel: &mut Inspector,
        ident: Ident,
        entry: EnvEntry,
        instance: Term,
        fresh: Vec<String>,
    ) {
        self.drafts.look_up(self.node(), ident.name, entry);
        self.step(toplevel, ident.span, |this, toplevel| {
            let scheme = this.assumption(toplevel, ident.name, entry.scheme);
            let instantiation = scheme.scheme.forall.iter().zip(fresh).map(|(variable, name)| {
                TypeMapping { variable: variable.clone(), ty: Type::Variable(name.into()) }
            });
            Action::Lookup {
                instantiation: instantiation.collect(),
                scheme,
                ty: this.printer.brief_tree(toplevel, instance),
            }
        });
        if let Some(step) = self
            .steps
            .last_mut()
            .filter(|step| step.number == self.count && entry.binder == Binder::Failed)
        {
            step.details.push("its own definition has an error, so it may have any type".into());
        }
    }

    /// The node of the derivation whose rule is being followed.
    fn rule_at_hand(&self) -> Option<usize> {
        self.open.last().map_or(self.drafts.definition(), |open| open.node)
    }

    /// Ends the trace with a step at `span`, and marks `rule` as the one that fails.
    fn stop(
        &mut self,
        toplevel: &mut Inspector,
        span: Span,
        rule: Option<usize>,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        self.count += 1;
        self.keep(toplevel, span, action);
        self.stopped_at = Some(span);
        self.drafts.fail(rule);
    }

    /// Counts a step, and describes it if it is to be kept.
    fn step(
        &mut self,
        toplevel: &mut Inspector,
        span: Span,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        self.count += 1;
        self.follows_fresh = false;
        if self.window.contains(&self.count) {
            self.keep(toplevel, span, action);
        }
    }

    fn keep(
        &mut self,
        toplevel: &mut Inspector,
        span: Span,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        let action = action(self, toplevel);
        let (text, details) = action.words();
        let mut names =
            self.open.last().map_or(Vec::new(), |open| self.uses.of(open.site).to_vec());
        names.extend(
            self.drafts
                .bound_by(self.node())
                .filter(|_| !matches!(action, Action::Leave { .. }))
                .filter(|name| !names.contains(name))
                .collect::<Vec<_>>(),
        );
        let in_scope =
            names.into_iter().filter_map(|name| Some((name, toplevel.find_value(name)?.scheme)));
        let environment =
            in_scope.map(|(name, scheme)| self.assumption(toplevel, name, scheme)).collect();
        self.substs.push(toplevel.subst().clone());
        self.steps.push(Step {
            number: self.count,
            action,
            span,
            depth: self.depth,
            node: self.node(),
            text,
            details,
            environment,
        });
    }

    fn node(&self) -> Option<usize> {
        self.open.last().map_or(self.drafts.definition(), |open| open.node)
    }

    /// Names, literals and patterns are too small to enter and leave in steps of their own.
    fn is_compound(&self, site: Site) -> bool {
        matches!(site, Site::Expr(e) if !matches!(self.item.ast[e].kind, Expr::Literal(_) | Expr::Var(_)))
    }

    fn source(&self, site: Site) -> String {
        written(&self.item.ast, self.text, site, SOURCE)
    }

    fn assumption(&mut self, toplevel: &Toplevel, name: Name, scheme: Term) -> Assumption {
        let scheme = self.printer.scheme(toplevel, scheme, Printer::BRIEF);
        Assumption { name: excerpt(&toplevel.display_name(name), SOURCE), scheme }
    }
}
