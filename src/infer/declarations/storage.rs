//! `[@@unboxed]` and `[@@immediate]`, the two attributes that OCaml's type checker holds a type to.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::rules::value_restriction::Construction;
use crate::infer::types::declared::{Members, Storage};
use crate::infer::types::{BOOL, CHAR, INT, UNIT};
use crate::infer::{Misuse, Toplevel};
use crate::syntax::ml::ast::{ExprId, TypeDeclaration};
use crate::syntax::ml::lexer::marks::{attribute_name, attributes};
use crate::unify::Symbol;

impl Toplevel {
    /// Whether every value of the type is a plain number in memory. An unboxed type may be.
    pub(in crate::infer) fn is_immediate(&self, symbol: Symbol) -> bool {
        let definition = self.declared.definition(symbol);
        let symbol = definition.alias.and_then(|alias| self.head(alias.meaning)).unwrap_or(symbol);
        match &self.declared.definition(symbol).members {
            _ if definition.storage == Storage::Unboxed => true,
            Members::Variant(range) => {
                self.declared.constructors[range.clone()].iter().all(|one| one.arity == 0)
            }
            _ => {
                matches!(symbol, INT | CHAR | BOOL | UNIT)
                    || self.declared.definition(symbol).storage == Storage::Immediate
            }
        }
    }
}

impl Engine<'_, '_> {
    pub(in crate::infer) fn find_storage(
        &mut self,
        declaration: &TypeDeclaration,
        symbol: Symbol,
    ) -> Result<()> {
        let declared = &self.toplevel.declared;
        let has_one_field =
            |owner| matches!(&declared.fields[declared.members(owner)], [only] if !only.mutable);
        let written = attributes(&self.text[declaration.span.end as usize..]).find_map(|one| {
            match attribute_name(one) {
                "unboxed" => Some(Storage::Unboxed),
                "immediate" => Some(Storage::Immediate),
                _ => None,
            }
        });
        let Some(storage) = written else { return Ok(()) };
        let definition = declared.definition(symbol);
        let is_possible = match (storage, &definition.members) {
            (Storage::Immediate, Members::None) if definition.alias.is_none() => true,
            (Storage::Immediate, _) => self.toplevel.is_immediate(symbol),
            (_, Members::Variant(range)) => {
                matches!(&declared.constructors[range.clone()], [only] if only.arity == 1 && only.record.is_none_or(has_one_field))
            }
            (_, Members::Record(_)) => has_one_field(symbol),
            _ => false,
        };
        self.toplevel.declared.definition_mut(symbol).storage = storage;
        if is_possible { Ok(()) } else { self.log.misuse(declaration.span, Misuse::Storage) }
    }

    /// Notes that `e` builds a value of the type `owner`, for the check of `let rec`.
    pub fn note_if_unboxed(&mut self, e: ExprId, owner: Symbol) {
        if self.toplevel.declared.definition(owner).storage == Storage::Unboxed {
            self.log.made.insert(e, Construction::Unboxed);
        }
    }
}
