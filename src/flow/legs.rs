//! Cutting a walk into legs, each of which stays in one piece of syntax.

use super::graph::{EdgeKind, Held, NodeId, Place, Step};
use super::roles::{Form, Part, Role};
use super::search::{Crossing, Search, Stop, Walk};
use crate::infer::Reason;
use crate::syntax::ml::ast::{Expr, ItemKind, Site};

/// A stop at a node of the syntax. The part of its type that the walk is about is at `path`.
#[derive(Clone, Copy)]
pub struct Station<'w> {
    pub place: Place,
    pub role: Role,
    pub path: &'w [Step],
    /// Its position in the walk.
    pub at: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tie {
    /// Both ends are one name.
    Name,
    /// So they are here, and the value restriction is why they share a type. It has the definition.
    Weak(usize),
    /// A type variable that is written at both ends.
    Written,
    /// One name on the two sides of an or-pattern.
    Sides,
    Form(Form),
    Other,
}

#[derive(Clone, Copy)]
pub struct Leg<'w> {
    pub tie: Tie,
    pub from: Station<'w>,
    pub to: Station<'w>,
}

impl Search<'_> {
    pub(super) fn stations<'w>(&self, walk: &'w Walk) -> Vec<Station<'w>> {
        let station = |(at, stop): (usize, &'w Stop)| {
            let node = &self.graph[stop.spot.node];
            let place = node.maker.filter(|_| node.is_own)?;
            Some(Station { place, role: *self.graph.roles.get(&place)?, path: &stop.spot.path, at })
        };
        walk.0.iter().enumerate().filter_map(station).collect()
    }

    pub(super) fn legs<'w>(&self, walk: &'w Walk) -> Vec<Leg<'w>> {
        let mut legs: Vec<Leg> = Vec::new();
        for pair in self.stations(walk).windows(2) {
            let from = pair[0];
            let to = pair[1];
            let tie = self.tie(walk, from, to);
            match legs.last_mut() {
                _ if (from.place, from.path) == (to.place, to.path) => {}
                Some(last) if last.tie == tie && !matches!(tie, Tie::Other | Tie::Written) => {
                    last.to = to
                }
                _ => legs.push(Leg { tie, from, to }),
            }
        }
        legs
    }

    fn tie(&self, walk: &Walk, a: Station, b: Station) -> Tie {
        let ast = self.graph.ast(a.place);
        let stops = &walk.0[a.at..b.at];
        let is_in = |inner: Station, outer: Station| {
            inner.place.item == outer.place.item && inner.role.parent == Some(outer.place.site)
        };
        let [first, second] =
            [a, b].map(|end| self.graph.binder(end.place).map(|name| (name, end.path)));
        let is_one_thing = is_in(a, b) || is_in(b, a) || (first.is_some() && first == second);
        // One type may tie two of its own parts together. Only for a call is that what the form says.
        let is_inner = match (a.role.part, a.place.site) {
            (Part::Whole, _) => {
                b.role.part == Part::Whole && a.role.form == b.role.form && a.path != b.path
            }
            (Part::Callee, _) | (_, Site::Pattern(_)) => false,
            (_, Site::Expr(e)) => a.place == b.place && matches!(ast[e].kind, Expr::Var(_)),
        };
        match stops.iter().find_map(|stop| self.tie_of(stop.next?, a.place == b.place)) {
            _ if !is_one_thing
                && stops.iter().any(|stop| self.is_written(stop.spot.node, a.place)) =>
            {
                Tie::Written
            }
            Some(tie) => tie,
            None if is_inner || a.place.item != b.place.item => Tie::Other,
            None if is_in(a, b) || a.role.form == b.role.form => Tie::Form(a.role.form),
            None if is_in(b, a) => Tie::Form(b.role.form),
            None => Tie::Other,
        }
    }

    /// For the equations that the syntax around their ends does not explain.
    fn tie_of(&self, crossing: Crossing, is_one_place: bool) -> Option<Tie> {
        let Crossing::Edge { edge, .. } = crossing else { return Some(Tie::Name) };
        match self.graph.edges[edge].kind {
            EdgeKind::Held(index)
                if self.graph.definitions[index].held.iter().any(Held::is_weak) =>
            {
                Some(Tie::Weak(index))
            }
            EdgeKind::Name(_) | EdgeKind::Held(_) => Some(Tie::Name),
            // The `e` of `Error _ as e` has a scheme, which shares some variables with its pattern.
            EdgeKind::Instance if !is_one_place => Some(Tie::Name),
            EdgeKind::Constraint { reason: Reason::Alternative(_), .. } => Some(Tie::Sides),
            _ => None,
        }
    }

    /// Whether a node is a variable of an annotation, or of the context of the judgement that `near` is in.
    fn is_written(&self, id: NodeId, near: Place) -> bool {
        let node = &self.graph[id];
        let is_in_annotation = match node.maker {
            Some(maker) => self.graph.annotation(maker).is_some(),
            None => {
                matches!(self.graph.items[near.item].kind, ItemKind::Judgement(_)) && !node.is_echo
            }
        };
        node.head.is_none() && !node.is_own && is_in_annotation
    }
}

impl<'w> Leg<'w> {
    /// Whether it shows two whole arguments of a call to be one type, as those of `max a b` are.
    pub fn is_between_arguments(self, walk: &Walk) -> bool {
        let is_whole =
            |end: Station| matches!(end.role.part, Part::Argument(_)) && end.path.is_empty();
        self.from.role.form == self.to.role.form && self.widened(walk).into_iter().all(is_whole)
    }

    /// Its ends, with their paths cut to the largest parts that the leg shows to be one type.
    pub fn widened(self, walk: &Walk) -> [Station<'w>; 2] {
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
            .map(|end| Station { path: &end.path[..end.path.len() - common], ..end })
    }
}
