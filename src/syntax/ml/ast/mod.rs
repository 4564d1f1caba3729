//! The syntax tree. Nodes live in vectors and name each other by index, so dropping a very deep
//! tree needs no recursion. Each top-level item has a tree of its own.

mod items;
mod modules;

pub use items::*;
pub use modules::*;

use super::Name;
use crate::source::Order;
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub u32);
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PatternId(pub u32);
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

/// A node that has a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Site {
    Expr(ExprId),
    Pattern(PatternId),
}

#[derive(Clone, Debug)]
pub struct Node<T> {
    pub kind: T,
    pub span: Span,
    /// The span with any brackets around it.
    pub outer: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Unit,
    Bool(bool),
    /// The magnitude is `None` if it does not fit its type.
    Int {
        width: Width,
        negative: bool,
        magnitude: Option<u64>,
    },
    Float,
    Char(u8),
    Str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Int,
    Int32,
    Int64,
    Native,
}

/// `~name` or `?name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub name: Name,
    pub is_optional: bool,
}

/// What `let open`, `let module` or `let exception` declares, and the expressions at the top of that.
#[derive(Clone, Debug)]
pub struct LocalItem {
    pub kind: ItemKind,
    pub roots: Vec<ExprId>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Literal(Literal),
    Var(Name),
    /// `_`, for an expression that is yet to be written.
    Hole,
    /// `implicit` marks one with no keyword of its own, as in `let f x = …` or `fun x y -> …`.
    Fun {
        parameter: PatternId,
        body: ExprId,
        implicit: bool,
    },
    Function(Box<[Case]>),
    App {
        function: ExprId,
        argument: ExprId,
    },
    Infix {
        operator: ExprId,
        left: ExprId,
        right: ExprId,
    },
    Prefix {
        operator: ExprId,
        operand: ExprId,
    },
    Let {
        group: Group,
        body: ExprId,
    },
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
    },
    Match {
        subject: ExprId,
        cases: Box<[Case]>,
    },
    Try {
        body: ExprId,
        cases: Box<[Case]>,
    },
    Tuple(Box<[ExprId]>),
    List(Box<[ExprId]>),
    Array(Box<[ExprId]>),
    Cons {
        head: ExprId,
        tail: ExprId,
    },
    Construct {
        constructor: Ident,
        argument: Option<ExprId>,
    },
    Record {
        base: Option<ExprId>,
        fields: Box<[(Ident, ExprId)]>,
    },
    /// `record.label`, or with a value `record.label <- value`.
    Field {
        record: ExprId,
        label: Ident,
        value: Option<ExprId>,
    },
    /// `target.(index)` or `target.[index]`, or with a value an assignment to it.
    Index {
        of_string: bool,
        target: ExprId,
        index: ExprId,
        value: Option<ExprId>,
    },
    Sequence {
        first: ExprId,
        second: ExprId,
    },
    While {
        condition: ExprId,
        body: ExprId,
    },
    For {
        counter: PatternId,
        from: ExprId,
        to: ExprId,
        body: ExprId,
    },
    Assert(ExprId),
    Annotated {
        expr: ExprId,
        annotation: TypeId,
    },
    /// `fun ~x -> e`, `fun ?(x = default) -> e`.
    LabelledFun {
        label: Label,
        parameter: PatternId,
        default: Option<ExprId>,
        body: ExprId,
        implicit: bool,
    },
    /// `~x:e`, as an argument.
    Labelled {
        label: Label,
        value: ExprId,
    },
    /// `fun (type a) -> e`.
    NewType {
        name: Ident,
        body: ExprId,
    },
    Lazy(ExprId),
    /// `let open M in e` or `M.(e)`, `let module M = … in e`, `let exception E in e`.
    Local {
        item: Box<LocalItem>,
        body: ExprId,
    },
    /// `let* p = a and* q = b in e`: each clause with its operator.
    LetOperator {
        clauses: Box<[(ExprId, LetClause)]>,
        body: ExprId,
    },
}

/// `let [rec] … and …`.
#[derive(Clone, Debug)]
pub struct Group {
    pub recursive: bool,
    pub clauses: Box<[LetClause]>,
}

#[derive(Clone, Copy, Debug)]
pub struct LetClause {
    pub pattern: PatternId,
    pub value: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// `| exception pattern -> …`
    pub catches: bool,
    pub pattern: PatternId,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Any,
    Var(Name),
    Literal(Literal),
    Range(u8, u8),
    Tuple(Box<[PatternId]>),
    List(Box<[PatternId]>),
    Array(Box<[PatternId]>),
    Cons {
        head: PatternId,
        tail: PatternId,
    },
    Construct {
        constructor: Ident,
        argument: Option<PatternId>,
    },
    Record(Box<[(Ident, PatternId)]>),
    Or(Box<[PatternId]>),
    As {
        pattern: PatternId,
        alias: Ident,
    },
    Annotated {
        pattern: PatternId,
        annotation: TypeId,
    },
    Lazy(PatternId),
    /// `exception p`, as one side of an or-pattern. A whole case of that form is [`Case::catches`].
    Exception(PatternId),
    /// `M.(p)`.
    Open {
        module: ModuleId,
        pattern: PatternId,
    },
}

#[derive(Clone, Debug)]
pub enum TypeExpr {
    Any,
    Var(Name),
    Arrow(TypeId, TypeId),
    Tuple(Box<[TypeId]>),
    /// Standard ML's `{name: string}`.
    Record(Box<[(Ident, TypeId)]>),
    Named {
        name: Ident,
        arguments: Box<[TypeId]>,
    },
    /// A name where textbooks' habits hold, so that it need not be defined: `a`, `Nat`, `List a`.
    Textbook {
        name: Ident,
        arguments: Box<[TypeId]>,
    },
    /// `∀α β. τ` or `'a 'b. τ`; or `type a b. τ`, whose names `are_scoped` over the expression too.
    Forall {
        variables: Box<[Ident]>,
        body: TypeId,
        are_scoped: bool,
    },
    /// `x:σ -> τ`, `?x:σ -> τ`.
    Labelled {
        label: Label,
        from: TypeId,
        to: TypeId,
    },
    /// `Set.Make(M).t`.
    Applied {
        module: ModuleId,
        name: Ident,
        arguments: Box<[TypeId]>,
    },
}

#[derive(Clone, Debug, Default)]
pub struct Ast {
    pub exprs: Vec<Node<Expr>>,
    pub patterns: Vec<Node<Pattern>>,
    pub types: Vec<Node<TypeExpr>>,
    pub modules: Vec<Node<ModuleExpr>>,
    pub signatures: Vec<Node<SignatureExpr>>,
    /// The modules that the item names, so that the library's and other files' can be read beforehand.
    pub mentions: Vec<Ident>,
    /// Whether there is any [`Pattern::Exception`].
    pub has_exception_patterns: bool,
    /// Whether it was written in Standard ML, which has other rules for a few forms.
    pub is_sml: bool,
    /// The tuples that only hold the parameters of a clause together, as in `fun f [] y = … | …`. In order.
    pub rows: Vec<PatternId>,
    /// The patterns of records that end with `...`.
    pub open_records: FxHashSet<PatternId>,
    /// The `'a` of each `fun 'a f x = …`, by the first value of its group.
    pub quantified: FxHashMap<ExprId, Vec<Ident>>,
}

macro_rules! arenas {
    ($($id:ty => $field:ident: $kind:ty,)*) => {$(
        impl Index<$id> for Ast {
            type Output = Node<$kind>;
            fn index(&self, id: $id) -> &Node<$kind> {
                &self.$field[id.0 as usize]
            }
        }
    )*};
}

arenas! {
    ExprId => exprs: Expr,
    PatternId => patterns: Pattern,
    TypeId => types: TypeExpr,
    ModuleId => modules: ModuleExpr,
    SignatureId => signatures: SignatureExpr,
}

impl Ast {
    pub fn size(&self) -> usize {
        self.exprs.len()
            + self.patterns.len()
            + self.types.len()
            + self.modules.len()
            + self.signatures.len()
    }

    pub fn span(&self, site: Site) -> Span {
        match site {
            Site::Expr(id) => self[id].span,
            Site::Pattern(id) => self[id].span,
        }
    }

    /// The span with any brackets round it.
    pub fn outer(&self, site: Site) -> Span {
        match site {
            Site::Expr(id) => self[id].outer,
            Site::Pattern(id) => self[id].outer,
        }
    }

    /// Every pattern, and then every expression.
    pub fn sites(&self) -> impl Iterator<Item = Site> + use<> {
        let patterns = (0..self.patterns.len() as u32).map(|id| Site::Pattern(PatternId(id)));
        patterns.chain((0..self.exprs.len() as u32).map(|id| Site::Expr(ExprId(id))))
    }

    /// The parameters of a clause, if `id` is one of [`Ast::rows`].
    pub fn row(&self, id: PatternId) -> Option<&[PatternId]> {
        let Pattern::Tuple(parameters) = &self[id].kind else { return None };
        if self.rows.binary_search(&id).is_ok() { Some(parameters) } else { None }
    }

    /// The name that a pattern binds, if it is no more than a name, perhaps annotated.
    pub fn plain_name(&self, mut id: PatternId) -> Option<Ident> {
        loop {
            match self[id].kind {
                Pattern::Var(name) => return Some(Ident { name, span: self[id].span }),
                Pattern::Annotated { pattern, .. } => id = pattern,
                _ => return None,
            }
        }
    }

    /// Every name that a pattern binds, in source order.
    pub fn bound_names(&self, id: PatternId) -> Vec<Ident> {
        let mut names = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self[id].kind {
                Pattern::Var(name) => names.push(Ident { name, span: self[id].span }),
                Pattern::As { alias, .. } => names.push(alias),
                _ => {}
            }
            pending.extend(self[id].kind.children());
        }
        names.order_by_key(|ident| ident.span);
        names
    }

    /// The patterns that `p | q | …` chooses among, or `id` itself.
    pub fn sides(&self, id: PatternId) -> Vec<PatternId> {
        let mut sides = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match &self[id].kind {
                Pattern::Or(inner) => pending.extend(inner.iter().rev()),
                &Pattern::Annotated { pattern, .. } | &Pattern::Open { pattern, .. } => {
                    pending.push(pattern)
                }
                _ => sides.push(id),
            }
        }
        sides
    }

    /// Whether some side of a case's pattern is `exception p`.
    pub fn matches_exception(&self, case: &Case) -> bool {
        case.catches || (self.has_exception_patterns && self.has_side(case, true))
    }

    /// Whether some side of a case's pattern is not `exception p`.
    pub fn matches_value(&self, case: &Case) -> bool {
        !case.catches && (!self.has_exception_patterns || self.has_side(case, false))
    }

    fn has_side(&self, case: &Case, is_exception: bool) -> bool {
        let sides = self.sides(case.pattern);
        sides.iter().any(|&side| matches!(self[side].kind, Pattern::Exception(_)) == is_exception)
    }

    /// `f a b` as `f` and `[a, b]`. Brackets round a partial application end the search.
    pub fn call(&self, id: ExprId) -> (ExprId, Vec<ExprId>) {
        let mut arguments: Vec<_> = self.applications(id).map(|(_, argument)| argument).collect();
        arguments.reverse();
        (self.callee(id), arguments)
    }

    /// The function of a call, or `id` itself if it is not a call.
    pub fn callee(&self, id: ExprId) -> ExprId {
        self.applications(id).last().map_or(id, |(function, _)| function)
    }

    /// The function of a call, or the operator of an operation.
    pub fn function_of(&self, id: ExprId) -> ExprId {
        match self[id].kind {
            Expr::Infix { operator, .. } | Expr::Prefix { operator, .. } => operator,
            _ => self.callee(id),
        }
    }

    /// What `function` is applied to, and whether it stands between the two as an operator. A call
    /// with a label gives nothing, since its arguments may be in any order.
    pub fn arguments_of(&self, mut function: ExprId) -> (Vec<ExprId>, bool) {
        let mut arguments = Vec::new();
        // An application is made after its function, so one pass finds them all in order.
        for (index, node) in self.exprs.iter().enumerate() {
            match node.kind {
                Expr::Infix { operator, left, right } if operator == function => {
                    return (vec![left, right], true);
                }
                Expr::App { function: applied, argument } if applied == function => {
                    if matches!(self[argument].kind, Expr::Labelled { .. }) {
                        return (Vec::new(), false);
                    }
                    function = ExprId(index as u32);
                    arguments.push(argument);
                }
                _ => {}
            }
        }
        (arguments, false)
    }

    /// How many parameters a function is written with.
    pub fn parameters(&self, function: ExprId) -> usize {
        let inside = |&e: &ExprId| match self[e].kind {
            Expr::Fun { body, .. } | Expr::LabelledFun { body, .. } => Some(body),
            Expr::Function(ref cases) => Some(cases[0].body),
            _ => None,
        };
        let row = self[function].kind.cases().first().and_then(|case| self.row(case.pattern));
        std::iter::successors(inside(&function), inside).count()
            + row.map_or(0, |row| row.len() - 1)
    }

    /// The function and the argument of each application in one call, the last argument first.
    pub fn applications(&self, id: ExprId) -> impl Iterator<Item = (ExprId, ExprId)> {
        let mut next = id;
        std::iter::from_fn(move || match self[next].kind {
            Expr::App { function, argument }
                if next == id || self[next].span == self[next].outer =>
            {
                next = function;
                Some((function, argument))
            }
            _ => None,
        })
    }
}

impl Expr {
    /// The subexpressions, in source order.
    pub fn children(&self) -> Vec<ExprId> {
        let of_cases = |first: Option<ExprId>, cases: &[Case]| {
            first
                .into_iter()
                .chain(cases.iter().flat_map(|c| c.guard.into_iter().chain([c.body])))
                .collect()
        };
        match *self {
            Expr::Literal(_) | Expr::Var(_) | Expr::Hole => Vec::new(),
            Expr::LabelledFun { default, body, .. } => default.into_iter().chain([body]).collect(),
            Expr::Local { ref item, body } => item.roots.iter().copied().chain([body]).collect(),
            Expr::LetOperator { ref clauses, body } => clauses
                .iter()
                .flat_map(|(operator, clause)| [*operator, clause.value])
                .chain([body])
                .collect(),
            Expr::Labelled { value: a, .. }
            | Expr::NewType { body: a, .. }
            | Expr::Lazy(a)
            | Expr::Fun { body: a, .. }
            | Expr::Assert(a)
            | Expr::Annotated { expr: a, .. } => {
                vec![a]
            }
            Expr::App { function: a, argument: b }
            | Expr::Prefix { operator: a, operand: b }
            | Expr::Cons { head: a, tail: b }
            | Expr::Sequence { first: a, second: b }
            | Expr::While { condition: a, body: b } => vec![a, b],
            Expr::Infix { left: a, operator: b, right: c }
            | Expr::For { from: a, to: b, body: c, .. } => {
                vec![a, b, c]
            }
            Expr::If { condition: a, then: b, otherwise: c }
            | Expr::Index { target: a, index: b, value: c, .. } => {
                [a, b].into_iter().chain(c).collect()
            }
            Expr::Let { ref group, body } => {
                group.clauses.iter().map(|b| b.value).chain([body]).collect()
            }
            Expr::Function(ref cases) => of_cases(None, cases),
            Expr::Match { subject: a, ref cases } | Expr::Try { body: a, ref cases } => {
                of_cases(Some(a), cases)
            }
            Expr::Tuple(ref items) | Expr::List(ref items) | Expr::Array(ref items) => {
                items.to_vec()
            }
            Expr::Construct { argument, .. } => argument.into_iter().collect(),
            Expr::Record { base, ref fields } => {
                base.into_iter().chain(fields.iter().map(|f| f.1)).collect()
            }
            Expr::Field { record, value, .. } => [record].into_iter().chain(value).collect(),
        }
    }

    pub fn cases(&self) -> &[Case] {
        match self {
            Expr::Function(cases) | Expr::Match { cases, .. } | Expr::Try { cases, .. } => cases,
            _ => &[],
        }
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Expr::Fun { .. } | Expr::Function(_) | Expr::LabelledFun { .. })
    }

    /// The patterns that belong to this node itself.
    pub fn patterns(&self) -> Vec<PatternId> {
        match self {
            Expr::LetOperator { clauses, .. } => {
                clauses.iter().map(|clause| clause.1.pattern).collect()
            }
            Expr::LabelledFun { parameter: pattern, .. }
            | Expr::Fun { parameter: pattern, .. }
            | Expr::For { counter: pattern, .. } => {
                vec![*pattern]
            }
            Expr::Let { group, .. } => group.clauses.iter().map(|clause| clause.pattern).collect(),
            Expr::Function(cases) | Expr::Match { cases, .. } | Expr::Try { cases, .. } => {
                cases.iter().map(|case| case.pattern).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Pattern {
    pub fn children(&self) -> Vec<PatternId> {
        match *self {
            Pattern::Any | Pattern::Var(_) | Pattern::Literal(_) | Pattern::Range(..) => Vec::new(),
            Pattern::Tuple(ref items)
            | Pattern::List(ref items)
            | Pattern::Array(ref items)
            | Pattern::Or(ref items) => items.to_vec(),
            Pattern::Cons { head, tail } => vec![head, tail],
            Pattern::Construct { argument, .. } => argument.into_iter().collect(),
            Pattern::Record(ref fields) => fields.iter().map(|field| field.1).collect(),
            Pattern::As { pattern, .. }
            | Pattern::Annotated { pattern, .. }
            | Pattern::Lazy(pattern)
            | Pattern::Exception(pattern)
            | Pattern::Open { pattern, .. } => vec![pattern],
        }
    }
}

impl TypeExpr {
    pub fn children(&self) -> Vec<TypeId> {
        match *self {
            TypeExpr::Any | TypeExpr::Var(_) => Vec::new(),
            TypeExpr::Arrow(from, to) | TypeExpr::Labelled { from, to, .. } => vec![from, to],
            TypeExpr::Forall { body, .. } => vec![body],
            TypeExpr::Record(ref fields) => fields.iter().map(|field| field.1).collect(),
            TypeExpr::Tuple(ref items)
            | TypeExpr::Applied { arguments: ref items, .. }
            | TypeExpr::Named { arguments: ref items, .. }
            | TypeExpr::Textbook { arguments: ref items, .. } => items.to_vec(),
        }
    }
}
