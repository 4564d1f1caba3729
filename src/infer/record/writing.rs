//! How the rules add to a record. Each function is given the solver, to note how many terms and
//! bindings there are at that moment.

use super::{
    Assumed, Event, FailedConstraint, Generalisation, Lookup, Moment, Need, NodeId, Pause, Record,
    StatedConstraint, Time, VisitedNode,
};
use crate::infer::{Conflict, Constraint, EnvEntry, GENERIC};
use crate::syntax::ml::ast::{ExprId, Ident, Site};
use crate::unify::{Solver, Term};

/// A failure keeps a whole substitution alive, so only this many are kept.
const MOST_FAILURES: usize = 1000;

impl Record {
    pub(in crate::infer) fn begin(solver: &Solver, size: usize) -> Record {
        let mut record = Record::default();
        record.nodes.reserve(size + 1);
        record.moments.reserve(4 * size);
        record.add_node(None, None, None);
        record.hand_over(solver, Event::Begin, Record::ITEM);
        record
    }

    pub(in crate::infer) fn end(&mut self, solver: &Solver) {
        self.bound = solver.trail.clone();
        self.last_subst = solver.subst.clone();
    }

    /// The time of the next moment.
    fn now(&self) -> Time {
        self.moments.len()
    }

    fn latest(&self) -> &Moment {
        &self.moments[self.moments.len() - 1]
    }

    /// The node whose rule is at work.
    fn current(&self) -> NodeId {
        self.latest().node
    }

    /// The turn that is going on.
    pub(in crate::infer) fn turn(&self) -> Time {
        self.latest().turn
    }

    /// Adds a moment in which the same rule goes on.
    pub(in crate::infer) fn add(&mut self, solver: &Solver, event: Event) {
        self.add_moment(solver, event, self.current(), self.turn());
    }

    /// Adds a moment at which the rule for `node` starts or resumes.
    fn hand_over(&mut self, solver: &Solver, event: Event, node: NodeId) {
        self.add_moment(solver, event, node, self.now());
    }

    fn add_moment(&mut self, solver: &Solver, event: Event, node: NodeId, turn: Time) {
        self.moments.push(Moment {
            event,
            node,
            turn,
            scope: self.in_scope.last().copied(),
            mark: solver.terms.mark(),
            bound: solver.trail.len(),
        });
    }

    fn add_node(&mut self, site: Option<Site>, parent: Option<NodeId>, goal: Option<Term>) {
        let entered = self.now();
        let node =
            VisitedNode { site, parent, goal, ty: None, supposed: None, entered, left: None };
        self.nodes.push(node);
    }

    pub(in crate::infer) fn enter(&mut self, solver: &Solver, site: Site, goal: Option<Term>) {
        let node = self.nodes.len();
        self.add_node(Some(site), Some(self.current()), goal);
        self.hand_over(solver, Event::Enter(node), node);
    }

    pub(in crate::infer) fn leave(&mut self, solver: &Solver, ty: Term) {
        let node = self.current();
        self.nodes[node].ty = Some(ty);
        self.finish_node(solver, Event::Leave(node), node);
    }

    fn finish_node(&mut self, solver: &Solver, event: Event, node: NodeId) {
        self.nodes[node].left = Some(self.now());
        self.hand_over(solver, event, self.nodes[node].parent.unwrap_or(Record::ITEM));
    }

    /// The expression's own rule has just finished, or else it is not applied at all.
    pub(in crate::infer) fn suppose_expression(&mut self, solver: &Solver, ty: Term) {
        let last_in_or_out = self.last_boundary(self.now() - 1);
        let node = last_in_or_out.map_or(Record::ITEM, |(node, _)| node);
        self.nodes[node].supposed = Some(ty);
        self.finish_node(solver, Event::Suppose(node), node);
    }

    /// The pattern's own rule still follows, since it has names to bind.
    pub(in crate::infer) fn suppose_pattern(&mut self, solver: &Solver, ty: Term) {
        let node = self.current();
        self.nodes[node].supposed = Some(ty);
        self.add(solver, Event::Suppose(node));
    }

    /// The first half of a lookup. [`Record::instantiate`] is the second.
    pub(in crate::infer) fn look_up(&mut self, solver: &Solver, ident: Ident, entry: EnvEntry) {
        self.lookups.push(Lookup {
            ident,
            entry,
            is_polymorphic: solver.terms.level(entry.scheme) == GENERIC,
            instance: entry.scheme,
            own: None,
            node: self.current(),
            time: self.now(),
        });
    }

    pub(in crate::infer) fn instantiate(&mut self, solver: &Solver, instance: Term) {
        let index = self.lookups.len() - 1;
        self.lookups[index].instance = instance;
        self.add(solver, Event::Lookup(index));
    }

    pub(in crate::infer) fn itemise_instance(&mut self, own: Term) {
        let index = self.lookups.len() - 1;
        self.lookups[index].own = Some(own);
    }

    pub(in crate::infer) fn assume(&mut self, solver: &Solver, ident: Ident, entry: EnvEntry) {
        let index = self.assumptions.len();
        self.assumptions.push(Assumed {
            ident,
            entry,
            is_polymorphic: solver.terms.level(entry.scheme) == GENERIC,
            node: self.current(),
            outer: self.in_scope.last().copied(),
            from: self.now(),
            until: None,
        });
        self.in_scope.push(index);
        self.add(solver, Event::Assume(index));
    }

    /// A scope ends, and only `kept` of the local names remain.
    pub(in crate::infer) fn forget(&mut self, kept: usize) {
        let now = self.now();
        for index in self.in_scope.drain(kept.min(self.in_scope.len())..) {
            self.assumptions[index].until = Some(now);
        }
    }

    pub(in crate::infer) fn constrain(&mut self, solver: &Solver, constraint: Constraint) {
        let index = self.constraints.len();
        self.constraints.push(StatedConstraint {
            constraint,
            node: self.current(),
            time: self.now(),
            has_failed: false,
        });
        self.add(solver, Event::Constrain(index));
    }

    pub(in crate::infer) fn fail(&mut self, solver: &Solver, index: usize, conflict: &Conflict) {
        self.constraints[index].has_failed = true;
        if self.failures.len() < MOST_FAILURES {
            let time = self.now();
            self.failures.push(FailedConstraint { index, conflict: conflict.clone(), time });
        }
        self.add(solver, Event::Failed(index));
    }

    /// Two-phase inference is about to solve the latest `waiting` constraints.
    pub(in crate::infer) fn pause(&mut self, solver: &Solver, need: Need, waiting: usize) {
        let stated = self.constraints.len();
        self.pauses.push(Pause { need, waiting: stated - waiting..stated });
        self.add(solver, Event::Pause(self.pauses.len() - 1));
    }

    /// The variable is quantified from the next moment on.
    pub(in crate::infer) fn quantify(&mut self, variable: Term) {
        self.quantified.insert(variable, self.now());
    }

    /// The value restriction keeps a variable back at the `let` at hand, since `culprit` is not a value.
    pub(in crate::infer) fn restrict(&mut self, variable: Term, culprit: ExprId) {
        self.restricted.insert((self.current(), variable), culprit);
    }

    /// The right sides of the `let` were `inferred_by` that turn.
    pub(in crate::infer) fn generalise(
        &mut self,
        solver: &Solver,
        (ident, ty): (Ident, Term),
        scheme: Term,
        restricted_by: Option<ExprId>,
        inferred_by: Time,
    ) {
        let node = self.current();
        self.generalisations.push(Generalisation {
            ident,
            ty,
            scheme,
            restricted_by,
            node,
            inferred_by,
            time: self.now(),
        });
        self.hand_over(solver, Event::Generalise(self.generalisations.len() - 1), node);
    }
}
