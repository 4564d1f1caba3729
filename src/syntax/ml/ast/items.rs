//! The items of a program, of a structure and of a signature.

use super::{Ast, Expr, ExprId, Group, Ident, ModuleExpr, ModuleId, SignatureId, TypeId};
use crate::source::Order;
use crate::source::Span;
use crate::syntax::ml::Namespace;

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
    pub ast: Ast,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Let(Group),
    Expr(ExprId),
    Judgement(Judgement),
    /// `val`; or `external`, with the place of the string that names its primitive.
    Val {
        name: Ident,
        ty: TypeId,
        primitive: Option<Span>,
    },
    Types {
        declarations: Vec<TypeDeclaration>,
        recursive: bool,
    },
    Exception(ConstructorDeclaration),
    /// `type t += A | B`. The declaration has the type's path, and the new constructors.
    Extension(TypeDeclaration),
    Module {
        name: Ident,
        module: ModuleId,
    },
    ModuleType {
        name: Ident,
        signature: SignatureId,
    },
    Open(ModuleId),
    Include(ModuleId),
    /// In a signature: `module M : S`.
    ModuleOfType {
        name: Ident,
        signature: SignatureId,
    },
    /// In a signature: `include S`.
    IncludeSignature(SignatureId),
    /// In a signature: `type t := …` or `module M := …`, which only the rest of it can use.
    Unexported(Box<ItemKind>),
    /// Standard ML's `local hidden in shown end`. Each half is kept as a structure is.
    Local {
        hidden: ModuleId,
        shown: ModuleId,
    },
    /// Its `datatype name = datatype original`.
    SameType {
        name: Ident,
        original: Ident,
    },
    /// Its `infix`, `infixr` or `nonfix`, which matters only to the reader.
    Fixity,
}

/// `context ⊢ expr`, or `context ⊢ expr : claim`.
#[derive(Clone, Debug)]
pub struct Judgement {
    pub context: Vec<(Ident, TypeId)>,
    pub expr: ExprId,
    pub claim: Option<TypeId>,
}

/// `type parameters name = alias = members`, with either or both of the last two left out.
#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub name: Ident,
    pub parameters: Vec<TypeParameter>,
    pub alias: Option<TypeId>,
    pub members: Members,
    pub is_private: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeParameter {
    /// `None` for `_`.
    pub name: Option<Ident>,
    /// `+` or `-`, if it is marked with one.
    pub sign: Option<char>,
    /// Whether it is marked with `!`, which says that the type does not ignore it.
    pub is_injective: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Members {
    None,
    Variant(Vec<ConstructorDeclaration>),
    Record(Vec<FieldDeclaration>),
    /// `..`
    Extensible,
}

#[derive(Clone, Debug)]
pub struct ConstructorDeclaration {
    pub name: Ident,
    pub arguments: Arguments,
    /// `C : … -> result`, as a GADT writes it.
    pub result: Option<TypeId>,
}

#[derive(Clone, Debug)]
pub enum Arguments {
    Types(Vec<TypeId>),
    /// `C of { x : int }`.
    Record(Vec<FieldDeclaration>),
    /// `exception E = F`.
    SameAs(Ident),
}

#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub name: Ident,
    pub mutable: bool,
    pub ty: TypeId,
}

impl TypeDeclaration {
    pub fn constructors(&self) -> &[ConstructorDeclaration] {
        if let Members::Variant(constructors) = &self.members { constructors } else { &[] }
    }

    pub fn fields(&self) -> &[FieldDeclaration] {
        if let Members::Record(fields) = &self.members { fields } else { &[] }
    }

    fn member_names(&self) -> impl Iterator<Item = (Namespace, Ident)> {
        let constructors = self.constructors().iter().map(|one| (Namespace::Constructor, one.name));
        constructors.chain(self.fields().iter().map(|field| (Namespace::Field, field.name)))
    }
}

impl ItemKind {
    fn names(&self, ast: &Ast) -> Vec<Ident> {
        match self {
            ItemKind::Let(group) => {
                group.clauses.iter().flat_map(|clause| ast.bound_names(clause.pattern)).collect()
            }
            ItemKind::Val { name, .. } => vec![*name],
            _ => Vec::new(),
        }
    }

    pub fn declared_names(&self, ast: &Ast) -> Vec<(Namespace, Ident)> {
        match self {
            ItemKind::Types { declarations, .. } => declarations
                .iter()
                .flat_map(|one| one.member_names().chain([(Namespace::Type, one.name)]))
                .collect(),
            ItemKind::Extension(declaration) => declaration.member_names().collect(),
            ItemKind::Exception(constructor) => {
                vec![(Namespace::Constructor, constructor.name)]
            }
            ItemKind::Module { name, .. } | ItemKind::ModuleOfType { name, .. } => {
                vec![(Namespace::Module, *name)]
            }
            ItemKind::SameType { name, .. } => vec![(Namespace::Type, *name)],
            ItemKind::ModuleType { name, .. } => vec![(Namespace::ModuleType, *name)],
            _ => self.names(ast).into_iter().map(|ident| (Namespace::Value, ident)).collect(),
        }
    }

    /// The expressions at the top of this item, and of any structure that was parsed with it.
    pub fn roots(&self, ast: &Ast) -> Vec<ExprId> {
        let mut roots = Vec::new();
        let mut items = vec![self];
        let mut modules = Vec::new();
        while !(items.is_empty() && modules.is_empty()) {
            match items.pop() {
                Some(ItemKind::Let(group)) => {
                    roots.extend(group.clauses.iter().map(|clause| clause.value))
                }
                Some(
                    &ItemKind::Expr(root) | &ItemKind::Judgement(Judgement { expr: root, .. }),
                ) => roots.push(root),
                Some(
                    &ItemKind::Module { module, .. }
                    | &ItemKind::Open(module)
                    | &ItemKind::Include(module),
                ) => modules.push(module),
                Some(&ItemKind::Local { hidden, shown }) => modules.extend([hidden, shown]),
                _ => {}
            }
            match modules.pop().map(|module| &ast[module].kind) {
                Some(ModuleExpr::Structure(inner)) => items.extend(inner),
                Some(other) => modules.extend(other.children()),
                None => {}
            }
        }
        roots.order_by_key(|&root| ast[root].span);
        roots
    }
}

impl Item {
    /// The item, which leaves this one with no nodes.
    pub fn take(&mut self) -> Item {
        Item { kind: self.kind.clone(), span: self.span, ast: std::mem::take(&mut self.ast) }
    }

    pub fn roots(&self) -> Vec<ExprId> {
        self.kind.roots(&self.ast)
    }

    /// Whether it is an expression or a judgement, and so defines nothing.
    pub fn is_bare(&self) -> bool {
        matches!(self.kind, ItemKind::Expr(_) | ItemKind::Judgement(_))
    }

    /// Whether all that it can define is values.
    pub fn is_about_values(&self) -> bool {
        self.is_bare() || matches!(self.kind, ItemKind::Let(_) | ItemKind::Val { .. })
    }

    /// Each `let … and …` in it, the inner ones first.
    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        let local = self.ast.exprs.iter().filter_map(|node| {
            if let Expr::Let { group, .. } = &node.kind { Some(group) } else { None }
        });
        local.chain(if let ItemKind::Let(group) = &self.kind { Some(group) } else { None })
    }

    /// The value names that this item defines.
    pub fn names(&self) -> Vec<Ident> {
        self.kind.names(&self.ast)
    }

    /// Every name that it defines, other than by `open` or `include`.
    pub fn declared_names(&self) -> Vec<(Namespace, Ident)> {
        self.kind.declared_names(&self.ast)
    }
}
