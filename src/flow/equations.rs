//! A walk's equations as types, for a reader who wants to check it.

use super::graph::{Head, NodeId, TypePart};
use super::search::{ChainFinder, Crossing, Walk, WalkStop};
use crate::infer::Type;
use crate::infer::types::{ARROW, TUPLE};
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes that are kept of one side of an equation.
const NODES: usize = 150;

/// A claim and its chain as equations between types.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// What the typing rules say along the chain. Each node of the syntax has a variable: `'t1`, `'t2`, …
    pub given: Vec<[Type; 2]>,
    /// These name the one or two parts of a type that the claim is about, as `'t1 = 'u2 -> 'u1`
    /// names a function's result `'u1`.
    pub places: Vec<[Type; 2]>,
    /// What follows of those parts from all that is given, and from no less. A variable that is only
    /// here stands for some type.
    pub shows: [Type; 2],
}

/// Names the variables of one chain.
struct EquationWriter<'a> {
    search: &'a ChainFinder<'a>,
    name_of: &'a dyn Fn(Head) -> String,
    numbers: FxHashMap<(usize, NodeId), usize>,
    unknowns: usize,
}

impl ChainFinder<'_> {
    /// What a walk proves: that its last spot has the constructor `head`, or with none that its two
    /// ends are one type.
    pub fn proof(
        &self,
        walk: &Walk,
        head: Option<Head>,
        name_of: &dyn Fn(Head) -> String,
    ) -> Proof {
        let mut writer =
            EquationWriter { search: self, name_of, numbers: FxHashMap::default(), unknowns: 0 };
        let mut seen = FxHashSet::default();
        let sides = |crossing| match crossing {
            Crossing::Edge { edge, copy } => {
                Some(self.graph.edges[edge].ends.map(|end| (copy, end)))
            }
            Crossing::Use(copy) => {
                let inlined = self.inlined(copy)?;
                Some([inlined.used, (copy, self.graph.definitions[inlined.definition].root)])
            }
        };
        let given = walk.crossings().filter(|&crossing| seen.insert(crossing)).filter_map(sides);
        let given = given
            .map(|sides| sides.map(|(copy, node)| writer.ty(copy, node, &mut { NODES })))
            .collect();
        let mut places = Vec::new();
        let mut name = |writer: &mut EquationWriter, stop: &WalkStop| {
            let part = writer.unknown();
            places.push(writer.having(stop.copy, &stop.spot, part.clone()));
            part
        };
        let last = name(&mut writer, &walk.0[walk.0.len() - 1]);
        let other = match head {
            Some(head) => writer.construct(head, |writer, _| writer.unknown()),
            None => name(&mut writer, &walk.0[0]),
        };
        Proof { given, places, shows: [last, other] }
    }
}

impl EquationWriter<'_> {
    fn ty(&mut self, copy: usize, id: NodeId, room: &mut usize) -> Type {
        let node = &self.search.graph[id];
        let copy = self.search.around(copy, node.time);
        let Some(head) = node.head else {
            let next = self.numbers.len() + 1;
            return Type::Variable(
                format!("'t{}", self.numbers.entry((copy, id)).or_insert(next)).into(),
            );
        };
        if *room <= head.arity {
            return Type::Elided;
        }
        *room -= head.arity;
        self.construct(head, |writer, index| writer.ty(copy, node.parts[index], room))
    }

    /// The equation that says that `spot` is `part`.
    fn having(&mut self, copy: usize, spot: &TypePart, part: Type) -> [Type; 2] {
        let part = if spot.path.len() < NODES { part } else { Type::Elided };
        let shape = spot.path.iter().take(NODES).rfold(part, |inner, step| {
            self.construct(step.head, |writer, index| {
                if index == step.index { inner.clone() } else { writer.unknown() }
            })
        });
        [self.ty(copy, spot.node, &mut { NODES }), shape]
    }

    fn unknown(&mut self) -> Type {
        self.unknowns += 1;
        Type::Variable(format!("'u{}", self.unknowns).into())
    }

    fn construct(&mut self, head: Head, mut part: impl FnMut(&mut Self, usize) -> Type) -> Type {
        let name = (self.name_of)(head).into();
        match head.symbol {
            ARROW => Type::Arrow(part(self, 0).into(), part(self, 1).into()),
            _ if head.is_arrow => Type::Labelled(name, part(self, 0).into(), part(self, 1).into()),
            TUPLE => Type::Tuple((0..head.arity).map(|index| part(self, index)).collect()),
            _ => Type::constructed(name, (0..head.arity).map(|index| part(self, index)).collect()),
        }
    }
}
