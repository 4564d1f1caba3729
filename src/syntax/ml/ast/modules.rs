//! The module language.

use super::{Ident, ItemKind, TypeDeclaration};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModuleId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SignatureId(pub u32);

/// `(X : S)`; `None` for `()`.
pub type FunctorParameter = Option<(Ident, SignatureId)>;

#[derive(Clone, Debug)]
pub enum ModuleExpr {
    Path(Ident),
    /// The text between `struct` and `end`. It is read later, an item at a time like a program,
    /// so an error in one of its items hides nothing else.
    Deferred(Span),
    /// `struct … end` inside an expression, which is parsed with that expression.
    Structure(Vec<ItemKind>),
    Functor {
        parameter: FunctorParameter,
        body: ModuleId,
    },
    Apply {
        functor: ModuleId,
        argument: Option<ModuleId>,
    },
    /// `(M : S)`.
    Sealed {
        module: ModuleId,
        signature: SignatureId,
    },
}

#[derive(Clone, Debug)]
pub enum SignatureExpr {
    Path(Ident),
    Items(Vec<ItemKind>),
    Functor {
        parameter: FunctorParameter,
        result: SignatureId,
    },
    With {
        signature: SignatureId,
        constraints: Vec<With>,
    },
    /// `module type of M`.
    Of(ModuleId),
}

/// One constraint after `with`. Written with `:=`, it `removes` the name too.
#[derive(Clone, Debug)]
pub enum With {
    Type { declaration: TypeDeclaration, removes: bool },
    Module { name: Ident, module: ModuleId, removes: bool },
}

impl ModuleExpr {
    pub fn children(&self) -> Vec<ModuleId> {
        match *self {
            ModuleExpr::Path(_) | ModuleExpr::Deferred(_) | ModuleExpr::Structure(_) => Vec::new(),
            ModuleExpr::Functor { body: module, .. } | ModuleExpr::Sealed { module, .. } => {
                vec![module]
            }
            ModuleExpr::Apply { functor, argument } => {
                [functor].into_iter().chain(argument).collect()
            }
        }
    }
}
