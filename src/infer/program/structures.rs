//! The items of a program that declare things, and the items inside their `struct … end`.

use super::items::Items;
use crate::infer::modules::{Component, OwnNames};
use crate::infer::problem::{Abort, Result};
use crate::infer::{Defined, Mode, Toplevel};
use crate::source::Span;
use crate::source::limits::{MAX_MODULE_DEPTH, deep};
use crate::syntax::ml::ast::{Item, ItemKind};

impl Items<'_, '_> {
    /// A declaration's terms are never freed: the errors of the items inside it may still need them.
    pub fn add_declaration(&mut self, toplevel: &mut Toplevel, item: &mut Item) {
        let before = toplevel.snapshot();
        let first = toplevel.declared.next_module();
        let text = self.text;
        let mode = Mode::from(self.algorithm);
        let is_interface = self.is_interface;
        let earlier_unchecked = self.run.unchecked.len();
        let mut read = |toplevel: &mut Toplevel, inside: Span| self.structure(toplevel, inside);
        let (mut inferred, _) = toplevel.infer_in(item, text, mode, |engine| {
            engine.modules.structures = Some(&mut read);
            engine.modules.in_signature = is_interface;
        });
        self.run.work += inferred.work;
        if let ItemKind::Module { name, .. } = item.kind {
            for unchecked in &mut self.run.unchecked[earlier_unchecked..] {
                for inner in &mut unchecked.names {
                    *inner = toplevel.names.path(name.name, *inner);
                }
            }
        }
        if let Some(own) = &mut self.own_names {
            inferred.problems.extend(own.add(
                toplevel,
                &item.ast,
                &item.kind,
                &inferred.components,
            ));
        }
        if inferred.defined.is_none() {
            toplevel.env.leave_for(before.env.clone());
            self.give_up_on_item(toplevel, item);
            if matches!(
                item.kind,
                ItemKind::Open(_)
                    | ItemKind::Include(_)
                    | ItemKind::IncludeSignature(_)
                    | ItemKind::Local { .. }
            ) {
                self.give_up_on_scope(toplevel, item.span);
            }
        } else if self.depth == 0 && inferred.problems.is_empty() {
            let listed = toplevel.listed(&inferred.components, item.span, first);
            let scope = if listed.is_empty() { 0 } else { toplevel.keep_scope() };
            self.run.defined.extend(
                listed
                    .into_iter()
                    .map(|(name, entry)| (Defined { name, entry, context: None, scope }, 0)),
            );
        }
        if let Some(exports) = self.exports.as_mut()
            && inferred.defined.is_some()
        {
            exports.append(&mut inferred.components);
        }
        self.judge(toplevel, item, before, inferred);
    }

    /// Checks the text between a `struct` and its `end`, and gives what it declares.
    fn structure(&mut self, toplevel: &mut Toplevel, inside: Span) -> Result<Vec<Component>> {
        // The text has been lexed once for each structure that it is in.
        if self.depth > 2 {
            toplevel.spare_work.spend(inside.len() as u64 / 2)?;
        }
        if self.depth == MAX_MODULE_DEPTH {
            return Err(Abort::Exhausted);
        }
        let mut inner = Items {
            algorithm: self.algorithm,
            depth: self.depth + 1,
            exports: Some(Vec::new()),
            own_names: (!toplevel.is_sml()).then(OwnNames::default),
            ..Items::new(self.text, inside, self.run, self.visit)
        };
        deep(|| inner.check(toplevel, inside));
        toplevel.solver.trail.clear();
        Ok(inner.exports.unwrap_or_default())
    }
}
