//! The values of a module that a report lists, such as `Stack.push`.

use super::{Component, Meaning, Module, ModuleRef, Shape, Structure};
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::{Binder, EnvEntry, Namespace, Toplevel};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use rustc_hash::FxHashSet;

/// The longest path, in bytes, that values are listed under.
const LONGEST_PATH: usize = 400;

impl Engine<'_, '_> {
    /// `sealed`, with each value placed where the module `actual`, written at `span`, defines it.
    pub(super) fn with_places(
        &mut self,
        sealed: ModuleRef,
        actual: ModuleRef,
        span: Span,
    ) -> Result<ModuleRef> {
        let (Some(spec), Some(own)) =
            (self.toplevel.structure(sealed).cloned(), self.toplevel.structure(actual).cloned())
        else {
            return Ok(sealed);
        };
        if sealed == actual {
            return Ok(sealed);
        }
        self.terms().spend(100 + 20 * spec.components.len())?;
        let mut components = spec.components.clone();
        for Component { name, meaning } in &mut components {
            match (meaning, own.get(Namespace::Value, *name), own.get(Namespace::Module, *name)) {
                (Meaning::Value(entry), Some(Meaning::Value(found)), _)
                    if matches!(found.binder, Binder::Item(_)) && span.contains(found.span) =>
                {
                    *entry = EnvEntry::new(entry.scheme, found.binder, found.span);
                }
                (Meaning::Module(inner), _, Some(&Meaning::Module(found))) => {
                    *inner = deep(|| self.with_places(*inner, found, span))?
                }
                _ => {}
            }
        }
        let id = self.toplevel.declared.module(sealed).id;
        Ok(self
            .toplevel
            .declared
            .add_module(Module { id, shape: Shape::Structure(Structure::new(components).into()) }))
    }
}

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
        let (mut values, mut pending, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for Component { name, meaning } in components {
            match *meaning {
                Meaning::Value(entry) if entry.binder != Binder::Newer => values.push((
                    *name,
                    EnvEntry {
                        span: if span.contains(entry.span) && entry.span.len() > 0 {
                            entry.span
                        } else {
                            span
                        },
                        ..entry
                    },
                )),
                Meaning::Module(module) => {
                    pending.push((self.names.text(*name).to_string(), module))
                }
                _ => {}
            }
        }
        pending.reverse();
        while let Some((path, module)) = pending.pop() {
            match self.declared.module(module).shape.clone() {
                _ if path.len() > LONGEST_PATH || !seen.insert(module) || module.0 < first.0 => {}
                Shape::Functor { parameter, result } => {
                    let argument = parameter.map_or("", |parameter| {
                        self.names.text(
                            self.declared
                                .definition(self.declared.module(parameter.module).id)
                                .name,
                        )
                    });
                    pending.push((format!("{path}({})", argument.trim()), result.module));
                }
                Shape::Structure(structure) => {
                    for Component { name, meaning } in structure.components.iter().rev() {
                        match *meaning {
                            Meaning::Value(entry)
                                if matches!(entry.binder, Binder::Item(_))
                                    && span.contains(entry.span) =>
                            {
                                values.push((
                                    self.names
                                        .intern(&format!("{path}.{}", self.names.text(*name))),
                                    entry,
                                ));
                            }
                            Meaning::Module(inner) => {
                                pending.push((format!("{path}.{}", self.names.text(*name)), inner))
                            }
                            _ => {}
                        }
                    }
                }
                Shape::Unknown(_) => {}
            }
        }
        values.retain(|(_, entry)| entry.binder != Binder::Failed);
        values.sort_by_key(|(_, entry)| entry.span);
        values
    }
}
