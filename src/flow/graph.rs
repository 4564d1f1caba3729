//! The equations of some definitions, as a graph. Its nodes are types as the rules wrote them, with
//! nothing substituted, and each edge says that two of them are equal.

use super::conflict::{Clash, Kind};
use super::kinds::kind_of_sort;
use super::roles::{Form, Part, Role};
use crate::infer::{Binder, Reason, Sort};
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Item, Pattern, Site};
use crate::unify::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, Range};

/// A node of the syntax of one of several items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub item: usize,
    pub site: Site,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) usize);

/// A type constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Head {
    pub symbol: Symbol,
    pub arity: usize,
    pub is_arrow: bool,
    /// Whether it is a reference or an array, whose content `=` never compares.
    pub is_cell: bool,
}

/// From a type to one of its arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Step {
    pub head: Head,
    pub index: usize,
}

/// A part of a type: where the steps of `path` lead from `node`.
#[derive(Clone, PartialEq)]
pub struct Spot {
    pub node: NodeId,
    pub path: Vec<Step>,
}

#[derive(Default)]
pub struct Node {
    /// `None` for a variable.
    pub head: Option<Head>,
    pub parts: Vec<NodeId>,
    /// The constructs that it is a part of, each with its position there.
    pub wholes: Vec<(NodeId, usize)>,
    pub edges: Vec<usize>,
    /// When it was made, and by which node's rule.
    pub time: u32,
    pub maker: Option<Place>,
    /// Whether it is the maker's own type variable.
    pub is_own: bool,
    /// Whether it only repeats what was known, and so is the reason for nothing.
    pub is_echo: bool,
    /// For a use of a name that `let` defines, that definition.
    pub uses: Option<usize>,
}

pub struct Edge {
    pub ends: [NodeId; 2],
    pub time: u32,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy)]
pub enum EdgeKind {
    /// A node has the type that its rule found.
    Own,
    Constraint {
        reason: Reason,
        has_failed: bool,
    },
    /// A use of a name that has one type, such as a parameter.
    Name(Binder),
    /// All the uses of this definition share a part that was not generalised.
    Held(usize),
    /// A use is an instance of its name's scheme. If the definition is here, that says more.
    Instance,
}

/// A name that `let` generalises.
pub struct Definition {
    pub name: Span,
    /// Its type before that, and the time in which its right side was inferred.
    pub root: NodeId,
    pub extent: Range<u32>,
    /// The parts of its type that were not generalised.
    pub held: Vec<Held>,
    /// The expression that made the value restriction apply.
    pub restricted_by: Option<Span>,
}

pub struct Held {
    pub path: Vec<Step>,
    pub node: NodeId,
    pub by: Holder,
}

/// What keeps a variable from being generalised, as the record of its run says.
#[derive(Clone, Copy)]
pub enum Holder {
    /// The value restriction, since the expression here is not a value.
    NotAValue(Span),
    /// It is free in Γ, in the type of the name that is bound here.
    Name(Span),
    Outside,
    TooCostly,
}

impl Held {
    pub fn is_weak(&self) -> bool {
        matches!(self.by, Holder::NotAValue(_))
    }
}

/// A name that has one type at all its uses, such as a parameter.
#[derive(Clone, Copy)]
pub struct OneTyped {
    pub binder: Binder,
    pub node: NodeId,
}

#[derive(Default)]
pub struct Graph {
    pub items: Vec<Item>,
    /// Whether recording stopped because the types were too large. Then no search finds anything.
    pub is_full: bool,
    /// Whether the course's `let` generalises nothing, whatever its right side is.
    pub(super) has_monomorphic_let: bool,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) definitions: Vec<Definition>,
    /// By where each is bound.
    pub(super) one_typed: FxHashMap<Span, OneTyped>,
    /// The time at which the next run starts. Time goes on from one item to the next.
    pub(super) clock: u32,
    /// The constraints that failed, in order.
    pub clashes: Vec<Clash>,
    pub(super) by_name: FxHashMap<Span, usize>,
    pub(super) own: FxHashMap<Place, NodeId>,
    /// Where the name is bound that each use means.
    pub(super) binders: FxHashMap<Place, Span>,
    pub(super) roles: FxHashMap<Place, Role>,
    /// What to call a type that has each constructor: "an `int`", "a list".
    pub(super) kinds: FxHashMap<Head, String>,
    /// The labels of each record of Standard ML, in quotes.
    pub(super) labels: FxHashMap<Head, Vec<String>>,
    /// In Standard ML, the variables that a name or an annotation made with a sort.
    pub(super) sorted: FxHashSet<(NodeId, Sort)>,
    /// For a node that the run supposes to have any type, the type that its context then gives it.
    pub(super) supposed: FxHashMap<Place, NodeId>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl Graph {
    /// A graph for these items, with none of their equations yet.
    pub fn new(items: Vec<Item>) -> Graph {
        Graph { items, ..Graph::default() }
    }

    pub fn ast(&self, place: Place) -> &Ast {
        &self.items[place.item].ast
    }

    pub fn span(&self, place: Place) -> Span {
        self.ast(place).span(place.site)
    }

    /// The type variable of a node that inference has reached.
    pub fn own(&self, place: Place) -> Option<NodeId> {
        self.own.get(&place).copied()
    }

    /// "an `int`", "a list", "a number".
    pub(super) fn kind_in_words(&self, kind: Kind) -> &str {
        match kind {
            Kind::Head(head) => self.kinds.get(&head).map_or("of another type", |words| words),
            Kind::Sort(sort) => kind_of_sort(sort),
        }
    }

    /// Where the name is bound that a node uses or binds.
    pub(super) fn binder(&self, place: Place) -> Option<Span> {
        match place.site {
            Site::Pattern(p) => self.ast(place).plain_name(p).map(|name| name.span),
            Site::Expr(_) => self.binders.get(&place).copied(),
        }
    }

    /// The type that is written on a node.
    pub(super) fn annotation(&self, place: Place) -> Option<Span> {
        let ast = self.ast(place);
        match place.site {
            Site::Expr(e) if let Expr::Annotated { annotation, .. } = ast[e].kind => {
                Some(ast[annotation].span)
            }
            Site::Pattern(p) if let Pattern::Annotated { annotation, .. } = ast[p].kind => {
                Some(ast[annotation].span)
            }
            _ => None,
        }
    }

    /// The function that a node is, or is the name of.
    pub fn function(&self, place: Place) -> Option<ExprId> {
        match (place.site, self.roles.get(&place)?) {
            (_, &Role { form: Form::Function(function, _), part: Part::Whole, .. }) => {
                // A recursive name that clashes with its function has the type of its uses.
                let value = Place { site: Site::Expr(function), ..place };
                if place == value || self.clashes.iter().all(|clash| clash.place != value) {
                    Some(function)
                } else {
                    None
                }
            }
            (Site::Expr(e), _) => self.ast(place)[e].kind.is_function().then_some(e),
            _ => None,
        }
    }

    /// Whether a node is the name that a `let` defines.
    pub fn is_defined_at(&self, place: Place) -> bool {
        matches!(place.site, Site::Pattern(_)) && self.by_name.contains_key(&self.span(place))
    }

    /// The definition of the name that is written at `name`.
    pub(super) fn definition(&self, name: Span) -> Option<&Definition> {
        Some(&self.definitions[*self.by_name.get(&name)?])
    }

    pub(super) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    pub(super) fn add_part(&mut self, whole: NodeId, part: NodeId) {
        let position = self[whole].parts.len();
        self.nodes[whole.0].parts.push(part);
        self.nodes[part.0].wholes.push((whole, position));
    }

    pub(super) fn connect(&mut self, ends: [NodeId; 2], time: u32, kind: EdgeKind) {
        ends.iter().for_each(|end| self.nodes[end.0].edges.push(self.edges.len()));
        self.edges.push(Edge { ends, time, kind });
    }
}
