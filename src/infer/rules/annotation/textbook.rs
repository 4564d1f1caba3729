//! The types that textbooks use without defining them. In `λx:Nat. λf:A → α. x`, `Nat` is `int`, `A`
//! and `α` are variables, and any other capitalised name would be a type of its own.

use super::VariableMeaning;
use crate::infer::Namespace;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::FLOAT;
use crate::syntax::ml::ast::{Ident, TypeExpr, TypeId};
use crate::syntax::ml::{Name, is_letter};
use crate::syntax::reading::{greek_letter, is_container, ml_name};
use crate::unify::Term;

impl Engine<'_, '_> {
    /// What a name means that no declaration defines. It is written at `id`.
    pub(super) fn undefined_type(
        &mut self,
        id: TypeId,
        ident: Ident,
        arguments: &[Term],
        variables: VariableMeaning,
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
            && variables != VariableMeaning::Parameters
            && !self.toplevel.env.scope.failed.contains_key(&ident.name)
        {
            return self.type_variable(ident, variables);
        }
        if !is_textbook {
            return self.unbound(Namespace::Type, ident);
        }
        let symbol = match ml_name(text) {
            // Standard ML calls this one `real`.
            Some("float") if arguments.is_empty() => FLOAT,
            Some(name) if arguments.len() == usize::from(is_container(name)) => {
                self.toplevel.built_in(name)
            }
            _ if text.starts_with(char::is_uppercase) && !text.contains('.') => {
                return Ok(base_type(self.toplevel, ident.name, arguments));
            }
            _ => return self.unbound(Namespace::Type, ident),
        };
        // These are base types that literals and the library must still be able to make.
        let keeps_name =
            matches!(text, "String" | "Char" | "Unit" | "Float" | "Integer" | "Boolean");
        let ty = self.terms().construct(symbol, arguments);
        if !keeps_name {
            return Ok(ty);
        }
        let name = self.toplevel.declared.undeclared(ident.name, 0);
        Ok(self.terms().alias(name, &[], ty))
    }
}

/// A type that is known by its name alone, and equals no other.
pub(super) fn base_type(toplevel: &mut Toplevel, name: Name, arguments: &[Term]) -> Term {
    let symbol = toplevel.declared.undeclared(name, arguments.len());
    toplevel.solver.terms.construct(symbol, arguments)
}
