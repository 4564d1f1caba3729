//! The values of a module that a report lists, such as `Stack.push`.

use crate::infer::modules::{Component, Meaning, ModuleRef, Role, Shape, Signature};
use crate::infer::problem::Result;
use crate::infer::{Binder, EnvEntry, Namespace, Toplevel};
use crate::source::Order;
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::{Name, Names};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The longest path, in bytes, that values are listed under.
const LONGEST_PATH: usize = 400;

impl Toplevel {
    /// The values that the top-level item at `span` has made: all that it includes, and those that
    /// it defines in its modules, each with the type that it has from outside. `first` is the
    /// first module that it made.
    pub(in crate::infer) fn listed(
        &mut self,
        components: &[Component],
        span: Span,
        first: ModuleRef,
    ) -> Vec<(Name, EnvEntry)> {
        let mut values = Vec::new();
        let mut seen = FxHashSet::default();
        for Component { name, meaning } in components {
            match *meaning {
                Meaning::Value(entry) if !entry.binder.is_newer() => {
                    let is_here = span.contains(entry.span) && entry.span.len() > 0;
                    values.push((
                        *name,
                        EnvEntry { span: if is_here { entry.span } else { span }, ..entry },
                    ));
                }
                Meaning::Module(module) => {
                    let mut pending = vec![(self.names.text(*name).to_string(), module)];
                    while let Some((path, module)) = pending.pop() {
                        if path.len() <= LONGEST_PATH && module.0 >= first.0 && seen.insert(module)
                        {
                            self.list_one(&path, module, span, &mut values, &mut pending);
                        }
                    }
                }
                _ => {}
            }
        }
        values.retain(|(_, entry)| entry.binder != Binder::Failed);
        values.order_by_key(|(_, entry)| entry.span);
        values
    }

    /// Adds to `values` those that a module defines in `span`, and to `inner` the modules in it.
    fn list_one(
        &mut self,
        path: &str,
        module: ModuleRef,
        span: Span,
        values: &mut Vec<(Name, EnvEntry)>,
        inner: &mut Vec<(String, ModuleRef)>,
    ) {
        match self.declared.module(module).shape.clone() {
            _ if self.declared.module(module).role == Role::Alias => {}
            Shape::Functor { parameter, result } => {
                let name = |parameter: Signature| {
                    self.declared.definition(self.declared.module(parameter.module).id).name
                };
                let argument = parameter.map_or("", |parameter| self.names.text(name(parameter)));
                inner.push((format!("{path}({})", argument.trim()), result.module));
            }
            Shape::Structure(structure) => {
                for Component { name, meaning } in structure.components.iter().rev() {
                    let path = |names: &Names| format!("{path}.{}", names.text(*name));
                    match *meaning {
                        Meaning::Value(entry)
                            if matches!(entry.binder, Binder::Item(_))
                                && span.contains(entry.span) =>
                        {
                            values.push((self.names.intern(&path(&self.names)), entry));
                        }
                        Meaning::Module(module) => inner.push((path(&self.names), module)),
                        _ => {}
                    }
                }
            }
            Shape::Unknown(_) => {}
        }
    }
}

/// `sealed`, with each value placed where the module `actual`, written at `span`, defines it.
pub(in crate::infer::modules) fn with_places(
    toplevel: &mut Toplevel,
    sealed: ModuleRef,
    actual: ModuleRef,
    span: Span,
) -> Result<ModuleRef> {
    let (Some(spec), Some(own)) =
        (toplevel.structure(sealed).cloned(), toplevel.structure(actual).cloned())
    else {
        return Ok(sealed);
    };
    if Arc::ptr_eq(&spec, &own) {
        return Ok(sealed);
    }
    toplevel.solver.terms.spend(100 + 20 * spec.components.len())?;
    let mut components = spec.components.clone();
    for Component { name, meaning } in &mut components {
        match (meaning, own.get(Namespace::Value, *name), own.get(Namespace::Module, *name)) {
            (Meaning::Value(entry), Some(Meaning::Value(found)), _)
                if matches!(found.binder, Binder::Item(_)) && span.contains(found.span) =>
            {
                entry.binder = found.binder;
                entry.span = found.span;
            }
            (Meaning::Module(inner), _, Some(&Meaning::Module(found))) => {
                *inner = deep(|| with_places(toplevel, *inner, found, span))?
            }
            _ => {}
        }
    }
    Ok(toplevel.with_components(sealed, components))
}
