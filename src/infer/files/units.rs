//! Checking another file, as a module or in the place of a `#use`.

use super::neighbourhood::Reach;
use super::others::FileId;
use crate::infer::modules::{Component, ModuleRef, Nesting, Shape, Signature, Structure};
use crate::infer::program::items::Items;
use crate::infer::types::declared::Home;
use crate::infer::{Run, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::unify::{Symbol, Term};
use std::collections::BTreeMap;

/// Another file, as a module.
#[derive(Clone)]
pub struct Unit {
    pub signature: Signature,
    pub reach: Reach,
}

impl Toplevel {
    /// Checks the file that has been begun, as a module. It is called `name` in the dune library `owner`.
    pub fn check_unit(
        &mut self,
        file: FileId,
        name: Option<&str>,
        owner: Option<ModuleRef>,
    ) -> (Run, Unit) {
        let first = self.declared.types.len();
        let fixed = self.fixed_at.len();
        let owner = owner.map(|owner| self.declared.module(owner).id);
        let name = name.map_or(self.anonymous, |name| self.names.intern(name));
        let is_interface = self.neighbourhood.is_interface;
        let (run, module) = self.check_as_module(file, name, owner, is_interface);
        if self.fixed_at.len() > fixed {
            self.unfix_older();
        }
        let made = (first..self.declared.types.len()).map(|index| Symbol(index as u32));
        let bound =
            made.filter(|&symbol| self.declared.definition(symbol).home == Home::Program).collect();
        let reach = self.reach_of(file);
        (run, Unit { signature: Signature { module, bound }, reach })
    }

    /// Forgets the types that this file gave to other files' weak variables. A third file that does not
    /// use this one must not see them.
    fn unfix_older(&mut self) {
        let start = self.start();
        let is_new = |weak: &&Term| {
            start.mark.is_after(**weak) && start.snapshot().subst().cause(**weak).is_none()
        };
        for weak in self.fixed_at.keys().filter(is_new).copied().collect::<Vec<_>>() {
            self.solver.subst.remove(weak);
            self.fixed_at.remove(&weak);
        }
    }

    /// Keeps the file that has just been checked, so that later files can use it.
    pub fn keep_unit(&mut self, file: FileId) {
        for (name, count) in self.declared.member_counts.drain() {
            // An `.mli` is checked once for its own `.ml`, and once for the other files.
            let files = self.others.members.entry(name).or_default();
            if !files.contains(&file) {
                files.extend(std::iter::repeat_n(file, count.min(2) as usize));
            }
        }
    }

    pub(in crate::infer) fn check_as_module(
        &mut self,
        file: FileId,
        name: Name,
        owner: Option<Symbol>,
        is_interface: bool,
    ) -> (Run, ModuleRef) {
        let id = self.module_id(Home::Program);
        let outside = self.env.clone();
        let definition = self.declared.definition_mut(id);
        definition.name = name;
        definition.owner = owner;
        definition.span = self.others.place(file, Span::default());
        let nesting = std::mem::replace(
            &mut self.nesting,
            Nesting { within: Some(id), applicative_at: None },
        );
        let (run, components) = self.check_other(file, is_interface);
        self.nesting = nesting;
        self.env.leave_for(outside);
        (run, self.add_module(id, Shape::Structure(Structure::new(components).into())))
    }

    /// Checks the items of another file, here. Gives what they declare.
    pub(in crate::infer) fn check_other(
        &mut self,
        file: FileId,
        is_interface: bool,
    ) -> (Run, Vec<Component>) {
        let (origin, source) = self.others.texts[file].clone();
        let mut run = Run::default();
        let text = source.text();
        let whole = Span::new(0, source.text().len());
        let outside = std::mem::replace(&mut self.neighbourhood.origin, origin);
        self.neighbourhood.reading.push(file);
        let mut visit = |_: &mut Toplevel, _: &_| {};
        let mut items = Items {
            is_interface,
            depth: 1,
            exports: Some(Vec::new()),
            ..Items::new(text, whole, &mut run, &mut visit)
        };
        items.check(self, whole);
        let exports = items.exports.unwrap_or_default();
        self.neighbourhood.reading.pop();
        self.neighbourhood.origin = outside;
        (run, exports)
    }

    /// The module that dune makes of a library. It is `like` an earlier one for that library, if there is one.
    pub fn library_module(
        &mut self,
        name: &str,
        like: Option<ModuleRef>,
        members: &BTreeMap<&str, ModuleRef>,
    ) -> ModuleRef {
        let id = like
            .map(|like| self.declared.module(like).id)
            .unwrap_or_else(|| self.module_id(Home::Program));
        self.declared.definition_mut(id).name = self.names.intern(name);
        let components = self.as_components(members);
        self.add_module(id, Shape::Structure(Structure::new(components).into()))
    }
}
