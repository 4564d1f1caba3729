//! One `struct` or `sig` may define a type, a module or an exception only once. What an `include`
//! brings may be hidden by a later definition, as any value may.

use crate::infer::engine::Engine;
use crate::infer::modules::escape::unnamed;
use crate::infer::modules::{Component, Meaning, ModuleRef};
use crate::infer::problem::Result;
use crate::infer::{Namespace, Problem, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ast, Ident, ItemKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// Where one structure or signature has itself defined each name so far.
#[derive(Default)]
pub struct OwnNames(FxHashMap<(Namespace, Name), Span>);

impl OwnNames {
    /// Notes an item, which has `added` these components. Gives the problem, if it defines a name again.
    pub fn add(
        &mut self,
        toplevel: &Toplevel,
        ast: &Ast,
        item: &ItemKind,
        added: &[Component],
    ) -> Option<Problem> {
        let included_at = match *item {
            ItemKind::Include(module) => Some(ast[module].span),
            ItemKind::IncludeSignature(signature) => Some(ast[signature].span),
            _ => None,
        };
        let written = item.declared_names(ast);
        let mut problem = None;
        for Component { name, meaning } in added {
            let Some(namespace) = must_be_unique(toplevel, *name, meaning) else { continue };
            let own = written.iter().find(|one| (one.0, one.1.name) == (namespace, *name));
            let Some(span) = included_at.or(own.map(|one| one.1.span)) else { continue };
            if let Some(&first) = self.0.get(&(namespace, *name)) {
                let ident = Ident { name: *name, span };
                problem = problem.or(Some(Problem::DefinedTwice { namespace, ident, first }));
            } else if included_at.is_none() {
                self.0.insert((namespace, *name), span);
            }
        }
        problem
    }
}

fn must_be_unique(toplevel: &Toplevel, name: Name, meaning: &Meaning) -> Option<Namespace> {
    match *meaning {
        Meaning::Type(_) | Meaning::ModuleType(_) => meaning.namespace(),
        Meaning::Module(_) if toplevel.names.text(name) != "_" => meaning.namespace(),
        Meaning::Constructor(index) if toplevel.declared.is_extension(index) => meaning.namespace(),
        _ => None,
    }
}

impl Engine<'_, '_> {
    /// The module that these items make. `check` is the rule for one item.
    pub(in crate::infer::modules) fn structure_of(
        &mut self,
        items: &[ItemKind],
        check: fn(&mut Self, &ItemKind) -> Result<()>,
    ) -> Result<ModuleRef> {
        self.structure(|this| {
            let mut own = OwnNames::default();
            let mut starts = Vec::new();
            for item in items {
                let start = this.modules.components.len();
                starts.push(start);
                check(this, item)?;
                let added = &this.modules.components[start..];
                if let Some(problem) = own.add(this.toplevel, this.ast, item, added) {
                    return this.log.reject(problem);
                }
            }
            if this.modules.in_signature {
                this.check_hidden_types(items, &starts)?;
            }
            Ok(())
        })
    }

    /// In `sig include S type t end`, the values of `S` would have no name left for their own `t`.
    /// The components of each item begin at its place in `starts`.
    fn check_hidden_types(&mut self, items: &[ItemKind], starts: &[usize]) -> Result<()> {
        let components = self.modules.components.clone();
        let mut later = FxHashSet::default();
        let mut visible = Vec::new();
        let mut hidden = Vec::new();
        for (at, Component { name, meaning }) in components.into_iter().enumerate().rev() {
            if later.insert((meaning.namespace(), name)) {
                visible.push(meaning);
            } else if let Meaning::Type(symbol) = meaning {
                hidden.push((
                    &items[starts.partition_point(|&start| start <= at) - 1],
                    name,
                    symbol,
                ));
            }
        }
        visible.retain(|meaning| matches!(meaning, Meaning::Value(_)));
        for (item, name, symbol) in hidden {
            let ItemKind::IncludeSignature(signature) = *item else { continue };
            let lost = [symbol].into_iter().collect();
            for value in &visible {
                if unnamed::any_mentions(self.toplevel, value, &lost, &FxHashSet::default())? {
                    let span = self.ast[signature].span;
                    return self.log.reject(Problem::HiddenType(Ident { name, span }));
                }
            }
        }
        Ok(())
    }
}
