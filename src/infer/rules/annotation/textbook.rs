//! The types that textbooks use without defining them.

use super::Variables;
use crate::infer::Namespace;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::{BOOL, FLOAT, INT, OPTION};
use crate::syntax::ml::ast::{Ident, TypeExpr, TypeId};
use crate::syntax::ml::{Name, is_letter};
use crate::syntax::reading::greek_letter;
use crate::unify::Term;

impl Engine<'_, '_> {
    /// What a name means that no declaration defines. It is written at `id`.
    pub(super) fn undefined_type(
        &mut self,
        id: TypeId,
        ident: Ident,
        arguments: &[Term],
        variables: Variables,
    ) -> Result<Term> {
        let is_textbook = matches!(self.ast[id].kind, TypeExpr::Textbook { .. });
        let text = self.toplevel.names.text(ident.name);
        let is_latin = is_letter(text, 'a'..='z')
            || is_letter(text, 'A'..='Z')
            || greek_letter(text.trim_end_matches(|c: char| c.is_numeric() || c == '_'))
                .is_some_and(char::is_lowercase);
        let is_variable = is_letter(text, 'α'..='ω') || (is_textbook && is_latin);
        if is_variable
            && arguments.is_empty()
            && variables != Variables::Parameters
            && !self.toplevel.env.scope.failed.contains_key(&ident.name)
        {
            return self.type_variable(ident, variables);
        }
        let (symbol, keeps_name) = match (text, arguments.len()) {
            _ if !is_textbook => return self.unbound(Namespace::Type, ident),
            ("Nat" | "Int" | "ℕ" | "ℤ" | "nat" | "integer", 0) => (INT, false),
            ("Bool" | "𝔹" | "boolean", 0) => (BOOL, false),
            ("real" | "float", 0) => (FLOAT, false),
            ("Maybe", 1) => (OPTION, false),
            ("List" | "Option" | "Ref" | "Array", 1) => {
                (self.toplevel.built_in(&text.to_lowercase()), false)
            }
            // These are base types that literals and the library must still be able to make.
            ("String" | "Char" | "Unit", 0) => (self.toplevel.built_in(&text.to_lowercase()), true),
            ("Float", 0) => (FLOAT, true),
            ("Integer", 0) => (INT, true),
            ("Boolean", 0) => (BOOL, true),
            _ if text.starts_with(char::is_uppercase) && !text.contains('.') => {
                return Ok(self.base_type(ident.name, arguments));
            }
            _ => return self.unbound(Namespace::Type, ident),
        };
        let ty = self.terms().construct(symbol, arguments);
        if !keeps_name {
            return Ok(ty);
        }
        let name = self.toplevel.declared.undeclared(ident.name, 0);
        Ok(self.terms().alias(name, &[], ty))
    }

    /// A type that is known by its name alone, and equals no other.
    pub(super) fn base_type(&mut self, name: Name, arguments: &[Term]) -> Term {
        let symbol = self.toplevel.declared.undeclared(name, arguments.len());
        self.terms().construct(symbol, arguments)
    }
}
