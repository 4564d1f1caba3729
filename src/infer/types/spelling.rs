//! What to call a type at some place in a program: `M.t` outside its module, and `t` inside.

use super::declared::Home;
use crate::infer::engine::env::Scope;
use crate::infer::modules::Meaning;
use crate::infer::{Namespace, Toplevel};
use crate::syntax::ml::Name;
use crate::unify::Symbol;

/// The modules of a path that are looked at.
const LONGEST: usize = 64;

pub enum Spelling {
    /// A path that leads to it.
    Reachable(String),
    /// Its full path, which leads to something else here.
    Hidden(String),
    /// Its full path, which leads nowhere here.
    Unreachable(String),
}

impl Toplevel {
    /// `namespace` says whether `symbol` is a type or a module.
    pub(in crate::infer) fn spelling(
        &self,
        scope: &Scope,
        namespace: Namespace,
        symbol: Symbol,
    ) -> Spelling {
        let owners =
            std::iter::successors(Some(symbol), |&inner| self.declared.definition(inner).owner)
                .take(LONGEST);
        let mut path: Vec<Name> = owners
            .clone()
            .map(|one| self.declared.definition(one).name)
            .filter(|&name| name != self.anonymous)
            .collect();
        path.reverse();
        let text = |path: &[Name]| {
            path.iter().map(|&name| self.names.text(name)).collect::<Vec<_>>().join(".")
        };
        let is_it = |meaning: Meaning| match meaning {
            Meaning::Type(found) => self.original(found) == symbol || found == symbol,
            Meaning::Module(found) => self.declared.module(found).id == symbol,
            _ => false,
        };
        let definition = self.declared.definition(symbol);
        if definition.name == self.anonymous {
            return Spelling::Unreachable(text(&path));
        }
        let is_elsewhere = || owners.clone().all(|one| self.is_given(one));
        let start = (0..path.len())
            .find(|&start| self.follow(scope, namespace, &path[start..]).is_some_and(is_it));
        match start {
            _ if definition.home == Home::Undeclared => Spelling::Reachable(text(&path)),
            Some(start) => Spelling::Reachable(text(&path[start..])),
            None if definition.home == Home::Library && path.len() > 1 => {
                Spelling::Reachable(format!("Stdlib.{}", text(&path)))
            }
            None if self.follow(scope, namespace, &path).is_some() => Spelling::Hidden(text(&path)),
            // A file that this one does not name is there all the same.
            None if definition.home == Home::Program && is_elsewhere() && path.len() > 1 => {
                Spelling::Reachable(text(&path))
            }
            None => Spelling::Unreachable(text(&path)),
        }
    }

    /// The outermost constructor of what the type `symbol` stands for.
    pub(in crate::infer) fn unaliased(&self, symbol: Symbol) -> Symbol {
        let definition = self.declared.definition(symbol);
        if definition.home == Home::Gone {
            return symbol;
        }
        definition.equation().and_then(|alias| self.head(alias.meaning)).unwrap_or(symbol)
    }

    /// The type that `symbol` is only another name for, with the same parameters; or else itself.
    pub(in crate::infer) fn original(&self, symbol: Symbol) -> Symbol {
        let definition = self.declared.definition(symbol);
        if definition.home == Home::Gone {
            return symbol;
        }
        let Some(alias) = definition.equation() else { return symbol };
        let is_same = self.arguments(alias.meaning) == definition.parameters;
        if is_same { self.head(alias.meaning).unwrap_or(symbol) } else { symbol }
    }
}
