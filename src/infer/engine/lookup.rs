//! Finding a name in Γ, and the instances that need more than `instantiate` does.

use super::Engine;
use crate::infer::problem::Result;
use crate::infer::rules::value_restriction::Construction;
use crate::infer::{Binder, EnvEntry, Namespace, Problem};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// What Γ says of a name that the expression `e` uses. Its scheme must be instantiated next.
    pub fn look_up(&mut self, e: ExprId, name: Name) -> EnvEntry {
        let ident = Ident { name, span: self.ast[e].span };
        let entry = match self.toplevel.env.find(name).or_else(|| self.look_further(ident)) {
            Some(entry) if matches!(entry.binder, Binder::Failed | Binder::LeftOut) => {
                self.use_untyped(ident, entry)
            }
            Some(entry) => entry,
            None => {
                self.report_missing(Namespace::Value, ident);
                // It gets every type, so that checking goes on.
                self.toplevel.failed_entry(ident.span)
            }
        };
        if let Some(primitive) = entry.primitive {
            self.log.made.insert(e, Construction::Primitive(primitive));
        }
        self.note(|record, solver| record.look_up(solver, ident, entry));
        entry
    }

    /// A name that is not in Γ may be a path, or a free name.
    fn look_further(&mut self, ident: Ident) -> Option<EnvEntry> {
        self.toplevel.find_value(ident.name).or_else(|| self.assume_free(ident))
    }

    /// For a name that exists, though hm does not have its type.
    fn use_untyped(&mut self, ident: Ident, entry: EnvEntry) -> EnvEntry {
        self.log.wait_for(ident.name);
        match entry.binder {
            Binder::LeftOut if entry.span.len() > 0 => {
                self.log.report(Problem::Derived(ident, entry.span))
            }
            Binder::LeftOut => self.log.report(Problem::LeftOut(Namespace::Value, ident)),
            _ => {}
        }
        entry
    }

    /// The type of a name. Usually this is just the rule Var.
    #[inline]
    pub fn type_of_name(&mut self, e: ExprId, name: Name) -> Result<Term> {
        if !self.ast.is_sml && !self.mode.follows_types() {
            return self.var(e, name);
        }
        let entry = self.look_up(e, name);
        self.instance_of(entry)
    }

    /// An instance of the scheme of a constructor or a field.
    pub fn instantiate_declared(&mut self, ident: Ident, scheme: Term) -> Result<Term> {
        let entry = EnvEntry::new(scheme, Binder::Declaration, ident.span);
        self.note(|record, solver| record.look_up(solver, ident, entry));
        self.instance_of(entry)
    }

    /// [`Engine::instantiate`], with what Standard ML and a run that follows types add to it.
    fn instance_of(&mut self, entry: EnvEntry) -> Result<Term> {
        let scheme = self.scheme_to_follow(entry)?;
        let instance = if self.ast.is_sml {
            self.instantiate_with_sorts(scheme)?
        } else {
            self.instantiate(scheme)?
        };
        self.itemised_instance(entry, instance)
    }
}
