//! From the engine's record to the numbered steps that a reader is shown.
//!
//! For `fun x -> x`, the record has ten events. They become five steps: "infer fun x -> x", "fresh 'a",
//! "assume x : 'a", "look up x : 'a" and "so fun x -> x : 'a -> 'a".
//!
//! A long run has millions of steps, so all are counted, but only those in a *window* are put into
//! words and kept. The steps about Γ are in `names.rs`, and those about equations in `solving.rs`.

use super::phases::Pauses;
use super::{LISTED, SOURCE, TaughtRun, TracedItem};
use crate::derivation::instance::size;
use crate::derivation::{Recorded, Rule};
use crate::explain::trace::{Action, Step, TypeMapping};
use crate::infer::record::{Event, NodeId, Playback, Time};
use crate::infer::{Algorithm, Inspector, Printer, Record, Toplevel, Type};
use crate::source::Span;
use crate::source::limits::{Budget, Metered, work};
use crate::syntax::ml::ast::{Expr, Site};
use crate::syntax::ml::written;
use crate::unify::{Subst, Term};
use std::ops::Range;

/// The most bindings that are listed when a call of W returns its substitution.
const RETURNED: usize = 200;

pub struct Steps<'a> {
    pub(super) run: &'a TaughtRun,
    pub(super) record: &'a Record,
    pub(super) subject: &'a TracedItem<'a>,
    pub(super) tree: Recorded<'a>,
    pub(super) printer: Printer,
    /// The numbers of the steps to keep.
    pub(super) window: Range<usize>,

    /// The steps that are kept, and how many there are in all.
    pub kept: Vec<Step>,
    pub count: usize,
    /// The substitution after each step that is kept. It is persistent, so they share most of it.
    pub(super) substs: Vec<Subst>,
    /// For each moment of the record, how many steps have been taken by then.
    pub(super) counts: Vec<usize>,
    /// The variables that were bound in the steps that are kept.
    pub(super) bound: Vec<Term>,
    pub(super) stop: Option<Stopped>,
    pub(super) pauses: Pauses,

    // The rest says how far the record has been read.
    pub(super) time: Time,
    pub(super) playback: Playback<'a>,
    /// How many compound expressions are open.
    depth: usize,
    /// The literal that has been entered, and whose type no step has given yet.
    literal: Option<NodeId>,
    /// Whether the last step made a fresh variable, so that the next one can join it.
    follows_fresh: bool,
    /// How many more nodes of types may be spent on listing the substitutions that calls return.
    returning: Budget,
}

/// Where a run stops, and the node whose rule fails.
#[derive(Clone, Copy)]
pub(super) struct Stopped {
    pub span: Span,
    pub node: NodeId,
}

impl<'a> Steps<'a> {
    pub(super) fn read(
        types: &mut Inspector,
        run: &'a TaughtRun,
        subject: &'a TracedItem<'a>,
        tree: Recorded<'a>,
        window: Range<usize>,
    ) -> Steps<'a> {
        let mut steps = Steps {
            run,
            record: &run.record,
            subject,
            tree,
            printer: run.printer.clone(),
            window,
            kept: Vec::new(),
            count: 0,
            substs: Vec::new(),
            counts: Vec::new(),
            bound: Vec::new(),
            stop: None,
            pauses: Pauses::default(),
            time: 0,
            playback: run.record.playback(),
            depth: 0,
            literal: None,
            follows_fresh: false,
            returning: Budget::new(work::RETURNED_NODES),
        };
        types.apart(work::STEPS, |types| {
            for time in 0..run.end {
                steps.time = time;
                steps.read_moment(types);
                steps.counts.push(steps.count);
            }
            steps.playback.move_to(steps.time);
            steps.reject_if_unfinished(types);
        });
        steps
    }

    fn read_moment(&mut self, types: &mut Inspector) {
        // Variables are named in the order that they are made. Past the window, only if they are printed.
        let mut fresh = Vec::new();
        if self.count < self.window.end {
            for variable in self.record.variables_made_for(types.terms(), self.time) {
                fresh.push(self.printer.name(types, variable));
            }
        }
        match self.record.moments[self.time].event {
            Event::Enter(node) => self.enter(types, node),
            Event::Leave(node) => self.leave(types, node),
            Event::Suppose(node) => self.set_aside(types, node, fresh),
            Event::Fresh => self.fresh(types, fresh),
            Event::Lookup(index) => self.look_up(types, index, fresh),
            Event::Assume(index) => self.assume(types, index),
            Event::Generalise(index) => self.generalise(types, index),
            Event::Constrain(index) => self.constrain(types, index),
            Event::Pause(index) => self.pause(types, index),
            Event::Solved(index) => self.solved(types, index),
            Event::Failed(index) => self.failed(types, index),
            Event::Begin | Event::Itemise { .. } | Event::Restate { .. } => {}
        }
    }

    fn enter(&mut self, types: &mut Inspector, node: NodeId) {
        let visited = &self.record.nodes[node];
        if let Some(Expr::Literal(_)) = self.expression(node) {
            self.literal = Some(node);
        }
        let Some(site) = self.compound(node) else { return };
        self.step(types, node, self.span(node), |this, types| Action::Enter {
            rule: Rule::of(&this.subject.item.ast, site).name(),
            source: this.source(site),
            goal: visited.goal.map(|goal| this.type_now(types, goal)),
        });
        self.depth += 1;
    }

    fn leave(&mut self, types: &mut Inspector, node: NodeId) {
        let visited = &self.record.nodes[node];
        let Some(ty) = visited.ty.or(visited.supposed) else { return };
        self.give_literal_its_type(types, ty);
        let Some(site) = self.compound(node) else { return };
        self.depth -= 1;
        self.step(types, node, self.span(node), |this, types| {
            let bound = this.record.bound_between(visited.entered, this.time);
            let substitution = this.returned(types, bound);
            Action::Leave {
                source: this.source(site),
                ty: this.type_now(types, ty),
                substitution_is_cut: substitution.len() < bound.len(),
                substitution,
            }
        });
    }

    /// The substitution that a call returns, which binds these variables. A long one is cut.
    fn returned(&mut self, types: &Toplevel, variables: &[Term]) -> Vec<TypeMapping> {
        let mut mappings = Vec::new();
        for &variable in variables.iter().take(RETURNED) {
            if self.returning.is_spent() {
                break;
            }
            let mapping = self.mapping(types, variable);
            self.returning.charge(size(&mapping.ty) as u64);
            mappings.push(mapping);
        }
        mappings
    }

    /// The node has an error that this run is not about, so it is given a fresh type.
    fn set_aside(&mut self, types: &mut Inspector, node: NodeId, fresh: Vec<String>) {
        let visited = &self.record.nodes[node];
        let Some(site @ Site::Expr(_)) = visited.site else { return };
        self.step(types, node, self.span(node), |_, _| Action::Fresh { variables: fresh });
        let source = self.source(site);
        self.add_detail(format!(
            "`{source}` has another error, and is given this type so as to go on"
        ));
        // If its own rule was never applied, it ends here.
        if visited.ty.is_none() {
            self.literal = None;
            self.leave(types, node);
        }
    }

    /// A literal is one step, which is made when its type is first known.
    pub(super) fn give_literal_its_type(&mut self, types: &mut Inspector, ty: Term) {
        let Some(node) = self.literal.take() else { return };
        let Some(site) = self.record.nodes[node].site else { return };
        self.step(types, node, self.span(node), |this, types| Action::Literal {
            source: this.source(site),
            ty: this.type_now(types, ty),
        });
    }

    /// Variables made one after another are one step.
    fn fresh(&mut self, types: &mut Inspector, names: Vec<String>) {
        if !self.follows_fresh {
            let node = self.node_at_work();
            self.step(types, node, self.span(node), |_, _| Action::Fresh { variables: names });
        } else if let Some(Step { action, text, .. }) = self.latest_step() {
            if let Action::Fresh { variables } = action {
                variables.extend(names);
                if variables.len() > LISTED {
                    variables.truncate(LISTED);
                    variables.push("…".into());
                }
            }
            *text = action.words(None).0;
        }
        self.follows_fresh = true;
    }

    /// Ends the trace of a run that has another problem than a failed equation.
    fn reject_if_unfinished(&mut self, types: &mut Inspector) {
        let inferred = &self.run.inferred;
        if self.stop.is_some() || (inferred.defined.is_some() && inferred.problems.is_empty()) {
            return;
        }
        let TracedItem { item, errors, .. } = self.subject;
        let span = inferred.problems.first().map_or(item.span, |problem| problem.span(item));
        let error = errors.iter().find(|error| error.span == span).or(errors.first());
        let message =
            error.map_or("it uses a declaration that has an error", |error| &error.message);
        let stop = Stopped { span, node: self.node_at_work() };
        self.stop(types, stop, |_, _| Action::Reject { message: message.into() });
    }

    /// Ends the trace with a step, which is kept wherever the window is.
    pub(super) fn stop(
        &mut self,
        types: &mut Inspector,
        stop: Stopped,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        self.count += 1;
        self.keep(types, self.node_at_work(), stop.span, action);
        self.stop = Some(stop);
    }

    /// Counts a step of the rule for `node`, and describes it if it is to be kept.
    pub(super) fn step(
        &mut self,
        types: &mut Inspector,
        node: NodeId,
        span: Span,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        self.count += 1;
        self.follows_fresh = false;
        if self.window.contains(&self.count) {
            self.keep(types, node, span, action);
        }
    }

    pub(super) fn keep(
        &mut self,
        types: &mut Inspector,
        node: NodeId,
        span: Span,
        action: impl FnOnce(&mut Self, &mut Inspector) -> Action,
    ) {
        self.playback.move_to(self.time);
        let action = action(self, types);
        self.add_step(types, node, span, action);
    }

    fn add_step(&mut self, types: &mut Inspector, node: NodeId, span: Span, action: Action) {
        let (text, details) = action.words(self.call_that_returns(node, &action));
        let environment = self.environment(types, node);
        self.substs.push(self.playback.subst().clone());
        self.kept.push(Step {
            number: self.count,
            action,
            span,
            depth: self.depth,
            node: self.tree.index_of(node),
            text,
            details,
            environment,
        });
    }

    /// The algorithm, if this step is the last one of its call on `node`. That step also says what the
    /// call returns.
    fn call_that_returns(&self, node: NodeId, action: &Action) -> Option<Algorithm> {
        let is_leaf = matches!(self.expression(node), Some(Expr::Var(_) | Expr::Literal(_)));
        let has_goal = self.record.nodes[node].goal.is_some();
        let returns = match action {
            Action::Leave { .. } => true,
            // A name or a literal ends with its one step, unless it still has a goal to meet.
            Action::Lookup { .. } | Action::Literal { .. } => is_leaf && !has_goal,
            Action::Unify { .. } => is_leaf && has_goal,
            _ => false,
        };
        let algorithm = self.run.algorithm;
        if returns && algorithm != Algorithm::TwoPhase { Some(algorithm) } else { None }
    }

    /// The step that has just been counted, if it is kept.
    fn latest_step(&mut self) -> Option<&mut Step> {
        self.kept.last_mut().filter(|step| step.number == self.count)
    }

    pub(super) fn add_detail(&mut self, detail: String) {
        if let Some(step) = self.latest_step() {
            step.details.push(detail);
        }
    }

    /// The node whose rule is being applied at this moment.
    pub(super) fn node_at_work(&self) -> NodeId {
        self.record.moments[self.time].node
    }

    fn expression(&self, node: NodeId) -> Option<&'a Expr> {
        let Some(Site::Expr(e)) = self.record.nodes[node].site else { return None };
        Some(&self.subject.item.ast[e].kind)
    }

    /// Names, literals and patterns are too small to enter and leave in steps of their own.
    fn compound(&self, node: NodeId) -> Option<Site> {
        match self.expression(node)? {
            Expr::Literal(_) | Expr::Var(_) => None,
            _ => self.record.nodes[node].site,
        }
    }

    pub(super) fn span(&self, node: NodeId) -> Span {
        let item = self.subject.item;
        self.record.nodes[node].site.map_or(item.span, |site| item.ast.span(site))
    }

    pub(super) fn source(&self, site: Site) -> String {
        written(&self.subject.item.ast, self.subject.text, site, SOURCE)
    }

    /// A type as it stands at the step at hand.
    pub(super) fn type_now(&mut self, toplevel: &Toplevel, ty: Term) -> Type {
        self.printer.tree(toplevel, self.playback.subst(), ty, Printer::BRIEF)
    }

    pub(super) fn mapping(&mut self, toplevel: &Toplevel, variable: Term) -> TypeMapping {
        let name = self.printer.name(toplevel, variable);
        TypeMapping { variable: name, ty: self.type_now(toplevel, variable) }
    }
}
