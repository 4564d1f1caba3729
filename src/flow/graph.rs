//! The equations of some definitions, as a graph. Its nodes are types as the rules wrote them, with
//! nothing substituted, and each edge says that two of them are equal.
//!
//! For `not x`, the nodes are `bool → bool`, its two `bool`s, and a variable for each expression. One
//! edge joins the first `bool` to the variable for `x`.

use super::conflict::{Clash, TypeKind};
use super::kinds::kind_of_sort;
use super::roles::{Construct, Role, RoleKind};
use crate::infer::{Binder, Reason, Sort};
use crate::source::Span;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Item, Pattern, Site};
use crate::unify::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{Index, Range};

/// A node of the syntax of one of several items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SyntaxNode {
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
pub struct PathStep {
    pub head: Head,
    pub index: usize,
}

/// A part of a type: where the steps of `path` lead from `node`.
#[derive(Clone, PartialEq)]
pub struct TypePart {
    pub node: NodeId,
    pub path: Vec<PathStep>,
}

/// A type variable, or a constructor with its parts.
#[derive(Default)]
pub struct TypeNode {
    /// `None` for a variable.
    pub head: Option<Head>,
    pub parts: Vec<NodeId>,
    /// The constructs that it is a part of, each with its position there.
    pub wholes: Vec<(NodeId, usize)>,
    pub edges: Vec<usize>,
    /// When it was made, and the node of the syntax whose rule made it.
    pub time: u32,
    pub maker: Option<SyntaxNode>,
    /// Whether it is the variable that stands for the type of its `maker`.
    pub is_own: bool,
    /// Whether it is a copy of a type that was known already. A chain never starts at such a node.
    pub is_copy: bool,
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
    /// All the uses of this definition have the same type in a part that was not generalised.
    Ungeneralised(usize),
    /// A use is an instance of its name's scheme. If the definition is here, that says more.
    Instance,
}

/// A name that `let` generalises.
pub struct Definition {
    pub name: Span,
    /// Its type before it is generalised.
    pub root: NodeId,
    /// The time in which its right side was inferred.
    pub extent: Range<u32>,
    /// The parts of its type that were not generalised.
    pub ungeneralised: Vec<Ungeneralised>,
    /// The expression that made the value restriction apply.
    pub restricted_by: Option<Span>,
}

/// A variable in a definition's type that `let` did not quantify.
pub struct Ungeneralised {
    pub path: Vec<PathStep>,
    pub node: NodeId,
    pub by: WhyUngeneralised,
}

/// What keeps a variable from being generalised, as the record of its run says.
#[derive(Clone, Copy)]
pub enum WhyUngeneralised {
    /// The value restriction, since the expression here is not a value.
    NotAValue(Span),
    /// It is free in Γ, in the type of the name that is bound here.
    Name(Span),
    Outside,
    TooCostly,
}

impl Ungeneralised {
    pub fn is_weak(&self) -> bool {
        matches!(self.by, WhyUngeneralised::NotAValue(_))
    }
}

/// A name that has one type at all its uses, such as a parameter.
#[derive(Clone, Copy)]
pub struct MonomorphicName {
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
    pub(super) nodes: Vec<TypeNode>,
    pub(super) edges: Vec<Edge>,
    pub(super) definitions: Vec<Definition>,
    /// The monomorphic names, by where each is bound.
    pub(super) monomorphic_names: FxHashMap<Span, MonomorphicName>,
    /// The time at which the next run starts. Time goes on from one item to the next.
    pub(super) clock: u32,
    /// The constraints that failed, in order.
    pub clashes: Vec<Clash>,
    /// The index of each definition, by where its name is written.
    pub(super) by_name: FxHashMap<Span, usize>,
    /// The variable for the type of each node of the syntax.
    pub(super) own: FxHashMap<SyntaxNode, NodeId>,
    /// Where the name is bound that each use means.
    pub(super) binders: FxHashMap<SyntaxNode, Span>,
    pub(super) roles: FxHashMap<SyntaxNode, Role>,
    /// What to call a type that has each constructor: "an `int`", "a list".
    pub(super) kinds: FxHashMap<Head, String>,
    /// The labels of each record of Standard ML, in quotes.
    pub(super) labels: FxHashMap<Head, Vec<String>>,
    /// In Standard ML, the variables that a name or an annotation made with a sort.
    pub(super) sorted: FxHashSet<(NodeId, Sort)>,
    /// For a node that the run pretends to have any type, the type that its context then gives it.
    pub(super) supposed: FxHashMap<SyntaxNode, NodeId>,
}

impl Index<NodeId> for Graph {
    type Output = TypeNode;

    fn index(&self, id: NodeId) -> &TypeNode {
        &self.nodes[id.0]
    }
}

impl Graph {
    /// A graph for these items, with none of their equations yet.
    pub fn new(items: Vec<Item>) -> Graph {
        Graph { items, ..Graph::default() }
    }

    pub fn ast(&self, place: SyntaxNode) -> &Ast {
        &self.items[place.item].ast
    }

    pub fn span(&self, place: SyntaxNode) -> Span {
        self.ast(place).span(place.site)
    }

    /// The type variable of a node that inference has reached.
    pub fn own(&self, place: SyntaxNode) -> Option<NodeId> {
        self.own.get(&place).copied()
    }

    /// "an `int`", "a list", "a number".
    pub(super) fn kind_in_words(&self, kind: TypeKind) -> &str {
        match kind {
            TypeKind::Head(head) => self.kinds.get(&head).map_or("of another type", |words| words),
            TypeKind::Sort(sort) => kind_of_sort(sort),
        }
    }

    /// Where the name is bound that a node uses or binds.
    pub(super) fn binder(&self, place: SyntaxNode) -> Option<Span> {
        match place.site {
            Site::Pattern(p) => self.ast(place).plain_name(p).map(|name| name.span),
            Site::Expr(_) => self.binders.get(&place).copied(),
        }
    }

    /// The type that is written on a node.
    pub(super) fn annotation(&self, place: SyntaxNode) -> Option<Span> {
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
    pub fn function(&self, place: SyntaxNode) -> Option<ExprId> {
        match (place.site, self.roles.get(&place)?) {
            (_, &Role { form: Construct::Function(function, _), part: RoleKind::Whole, .. }) => {
                // A recursive name that clashes with its function has the type of its uses.
                let value = SyntaxNode { site: Site::Expr(function), ..place };
                if place == value || self.clashes.iter().all(|clash| clash.place != value) {
                    Some(function)
                } else {
                    None
                }
            }
            (Site::Expr(e), _) if self.ast(place)[e].kind.is_function() => Some(e),
            _ => None,
        }
    }

    /// Whether a node is the name that a `let` defines.
    pub fn is_defined_at(&self, place: SyntaxNode) -> bool {
        matches!(place.site, Site::Pattern(_)) && self.by_name.contains_key(&self.span(place))
    }

    /// The definition of the name that is written at `name`.
    pub(super) fn definition(&self, name: Span) -> Option<&Definition> {
        Some(&self.definitions[*self.by_name.get(&name)?])
    }

    pub(super) fn add(&mut self, node: TypeNode) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    pub(super) fn add_part(&mut self, whole: NodeId, part: NodeId) {
        let position = self[whole].parts.len();
        self.nodes[whole.0].parts.push(part);
        self.nodes[part.0].wholes.push((whole, position));
    }

    pub(super) fn connect(&mut self, ends: [NodeId; 2], time: u32, kind: EdgeKind) {
        for end in ends {
            self.nodes[end.0].edges.push(self.edges.len());
        }
        self.edges.push(Edge { ends, time, kind });
    }
}
