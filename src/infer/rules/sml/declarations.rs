//! The declarations that only Standard ML has: `local`, and a second name for a datatype.

use crate::infer::Namespace;
use crate::infer::engine::Engine;
use crate::infer::modules::{Component, Meaning};
use crate::infer::problem::Result;
use crate::source::limits::deep;
use crate::syntax::ml::ast::{Ident, ModuleExpr, ModuleId};

impl Engine<'_, '_> {
    /// `local hidden in shown end`.
    pub fn local_declaration(&mut self, hidden: ModuleId, shown: ModuleId) -> Result<()> {
        let outside = self.toplevel.env.clone();
        let start = self.modules.components.len();
        self.scoped(|this| {
            this.declare_all(hidden)?;
            this.modules.components.truncate(start);
            this.declare_all(shown)
        })?;
        self.toplevel.env.leave_for(outside);
        for Component { name, meaning } in self.modules.components.split_off(start) {
            self.declare(name, meaning);
        }
        Ok(())
    }

    fn declare_all(&mut self, block: ModuleId) -> Result<()> {
        match &self.ast[block].kind {
            &ModuleExpr::Deferred(inside) => self.deferred_items(inside),
            ModuleExpr::Structure(items) => {
                items.iter().try_for_each(|item| deep(|| self.declaration(item)))
            }
            _ => Ok(()),
        }
    }

    /// `datatype name = datatype original`. In the Basis, `Option.option` so gets `Option.NONE` too.
    pub fn same_datatype(&mut self, name: Ident, original: Ident) -> Result<()> {
        let Some(symbol) = self.toplevel.find_type(original.name) else {
            return self.unbound(Namespace::Type, original);
        };
        self.declare(name.name, Meaning::Type(symbol));
        let text = name.span.of(self.text);
        let structure = &text[..text.rfind('.').map_or(0, |dot| dot + 1)];
        for index in self.toplevel.declared.members(symbol) {
            let own = self.toplevel.declared.constructors[index].name;
            let whole = format!("{structure}{}", self.toplevel.names.text(own));
            let whole = self.toplevel.names.intern(&whole);
            self.declare(whole, Meaning::Constructor(index));
        }
        Ok(())
    }
}
