//! Cutting a walk into legs, each of which stays in one piece of syntax and gets one sentence.
//!
//! In `let y = x in y + 1`, the walk from the `int` of `+` to `x` has three legs: through the sum to
//! the use of `y`; from that use to the pattern `y`; and through the `let` to `x`.

use super::graph::{EdgeKind, NodeId, PathStep, SyntaxNode, Ungeneralised};
use super::roles::{Construct, Role, RoleKind};
use super::search::{ChainFinder, Crossing, Walk, WalkStop};
use crate::infer::Reason;
use crate::syntax::ml::ast::{Expr, ItemKind, Site};

/// A stop of a walk that is at the type of some node of the syntax. The walk is about the part of that
/// type at `path`.
#[derive(Clone, Copy)]
pub struct SyntaxStop<'w> {
    pub place: SyntaxNode,
    pub role: Role,
    pub path: &'w [PathStep],
    /// Its position in the walk.
    pub at: usize,
}

/// Why the two ends of a leg have one type.
#[derive(Clone, Copy, PartialEq)]
pub enum LegReason {
    /// Both ends are one name.
    Name,
    /// Both ends are uses of this definition, which the value restriction has kept from being
    /// polymorphic.
    Weak(usize),
    /// A type variable that is written at both ends.
    Written,
    /// One name on the two sides of an or-pattern.
    Sides,
    /// The typing rule for this piece of syntax.
    Form(Construct),
    Other,
}

#[derive(Clone, Copy)]
pub struct Leg<'w> {
    pub tie: LegReason,
    pub from: SyntaxStop<'w>,
    pub to: SyntaxStop<'w>,
}

impl ChainFinder<'_> {
    pub(super) fn syntax_stops<'w>(&self, walk: &'w Walk) -> Vec<SyntaxStop<'w>> {
        let syntax_stop = |(at, stop): (usize, &'w WalkStop)| {
            let node = &self.graph[stop.spot.node];
            if !node.is_own {
                return None;
            }
            let place = node.maker?;
            Some(SyntaxStop {
                place,
                role: *self.graph.roles.get(&place)?,
                path: &stop.spot.path,
                at,
            })
        };
        walk.0.iter().enumerate().filter_map(syntax_stop).collect()
    }

    pub(super) fn legs<'w>(&self, walk: &'w Walk) -> Vec<Leg<'w>> {
        let mut legs: Vec<Leg> = Vec::new();
        for pair in self.syntax_stops(walk).windows(2) {
            let from = pair[0];
            let to = pair[1];
            let tie = self.tie(walk, from, to);
            match legs.last_mut() {
                _ if (from.place, from.path) == (to.place, to.path) => {}
                Some(last)
                    if last.tie == tie && !matches!(tie, LegReason::Other | LegReason::Written) =>
                {
                    last.to = to
                }
                _ => legs.push(Leg { tie, from, to }),
            }
        }
        legs
    }

    fn tie(&self, walk: &Walk, a: SyntaxStop, b: SyntaxStop) -> LegReason {
        let ast = self.graph.ast(a.place);
        let stops = &walk.0[a.at..b.at];
        let is_in = |inner: SyntaxStop, outer: SyntaxStop| {
            inner.place.item == outer.place.item && inner.role.parent == Some(outer.place.site)
        };
        let [first, second] =
            [a, b].map(|end| self.graph.binder(end.place).map(|name| (name, end.path)));
        let is_one_thing = is_in(a, b) || is_in(b, a) || (first.is_some() && first == second);
        // A leg may go from one part of a type to another, as from the parameter of `id` to its result.
        // The sentence for the form around it would be true of that only in a call.
        let is_inner = match (a.role.part, a.place.site) {
            (RoleKind::Whole, _) => {
                b.role.part == RoleKind::Whole && a.role.form == b.role.form && a.path != b.path
            }
            (RoleKind::Callee, _) | (_, Site::Pattern(_)) => false,
            (_, Site::Expr(e)) => a.place == b.place && matches!(ast[e].kind, Expr::Var(_)),
        };
        match stops.iter().find_map(|stop| self.tie_of(stop.next?, a.place == b.place)) {
            _ if !is_one_thing
                && stops.iter().any(|stop| self.is_written(stop.spot.node, a.place)) =>
            {
                LegReason::Written
            }
            Some(tie) => tie,
            None if is_inner || a.place.item != b.place.item => LegReason::Other,
            None if is_in(a, b) || a.role.form == b.role.form => LegReason::Form(a.role.form),
            None if is_in(b, a) => LegReason::Form(b.role.form),
            None => LegReason::Other,
        }
    }

    /// The reason for an equation, if it is not simply the syntax round its two ends.
    fn tie_of(&self, crossing: Crossing, is_one_place: bool) -> Option<LegReason> {
        let Crossing::Edge { edge, .. } = crossing else { return Some(LegReason::Name) };
        match self.graph.edges[edge].kind {
            EdgeKind::Ungeneralised(index)
                if self.graph.definitions[index]
                    .ungeneralised
                    .iter()
                    .any(Ungeneralised::is_weak) =>
            {
                Some(LegReason::Weak(index))
            }
            EdgeKind::Name(_) | EdgeKind::Ungeneralised(_) => Some(LegReason::Name),
            // The `e` of `Error _ as e` has a scheme, which shares some variables with its pattern.
            EdgeKind::Instance if !is_one_place => Some(LegReason::Name),
            EdgeKind::Constraint { reason: Reason::Alternative(_), .. } => Some(LegReason::Sides),
            _ => None,
        }
    }

    /// Whether a node is a variable of an annotation, or of the context of the judgement that `near` is in.
    fn is_written(&self, id: NodeId, near: SyntaxNode) -> bool {
        let node = &self.graph[id];
        let is_in_annotation = match node.maker {
            Some(maker) => self.graph.annotation(maker).is_some(),
            None => {
                matches!(self.graph.items[near.item].kind, ItemKind::Judgement(_)) && !node.is_copy
            }
        };
        node.head.is_none() && !node.is_own && is_in_annotation
    }
}

impl<'w> Leg<'w> {
    /// Whether it shows two whole arguments of a call to be one type, as those of `max a b` are.
    pub fn is_between_arguments(self, walk: &Walk) -> bool {
        let is_whole =
            |end: SyntaxStop| matches!(end.role.part, RoleKind::Argument(_)) && end.path.is_empty();
        self.from.role.form == self.to.role.form && self.widened(walk).into_iter().all(is_whole)
    }

    /// Its ends, with their paths cut to the largest parts that the leg shows to be one type.
    pub fn widened(self, walk: &Walk) -> [SyntaxStop<'w>; 2] {
        let a = self.from.path;
        let b = self.to.path;
        let mut common = walk.0[self.from.at..=self.to.at]
            .iter()
            .map(|stop| stop.spot.path.len())
            .min()
            .unwrap_or(0);
        // If their items are one type, then so are two lists.
        while common < a.len().min(b.len())
            && a[a.len() - 1 - common] == b[b.len() - 1 - common]
            && a[a.len() - 1 - common].head.arity == 1
        {
            common += 1;
        }
        [self.from, self.to]
            .map(|end| SyntaxStop { path: &end.path[..end.path.len() - common], ..end })
    }
}
