//! From types as they are written to terms.

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::engine::scheme::replace_generic;
use crate::infer::problem::Result;
use crate::infer::types::declared::Body;
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{GENERIC, Namespace, Problem, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{ExprId, Ident, TypeExpr, TypeId};
use crate::unify::{Level, Subst, Symbol, Term};

/// What a type variable means where it is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Variables {
    /// In an annotation: some one type, the same throughout the top-level item.
    Unknown,
    /// In `val`: any type.
    Quantified,
    /// In a declaration: one of its parameters.
    Parameters,
}

/// The level of a top-level definition's right side.
const ITEM_LEVEL: Level = Level(Level::LOWEST.0 + 1);

impl Engine<'_, '_> {
    /// `(e : τ)`
    pub fn annotated(
        &mut self,
        e: ExprId,
        inner: ExprId,
        annotation: TypeId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let ty = self.annotation(annotation)?;
        self.meet(e, goal, ty)?;
        self.check(inner, ty, Reason::Annotation)?;
        Ok(ty)
    }

    pub fn annotation(&mut self, id: TypeId) -> Result<Term> {
        self.written_type(id, Variables::Unknown)
    }

    pub fn written_type(&mut self, id: TypeId, variables: Variables) -> Result<Term> {
        let node = &self.ast[id];
        let mut all = |ids: &[TypeId]| -> Result<Vec<Term>> {
            ids.iter().map(|&id| deep(|| self.written_type(id, variables))).collect()
        };
        match node.kind {
            TypeExpr::Arrow(from, to) => {
                all(&[from, to]).map(|sides| arrow(self.terms(), sides[0], sides[1]))
            }
            TypeExpr::Tuple(ref items) => {
                all(items).map(|parts| self.terms().construct(TUPLE, &parts))
            }
            TypeExpr::Named { name, ref arguments } => {
                let arguments = all(arguments)?;
                let Some(&symbol) = self.toplevel.env.types.get(&name.name) else {
                    return self.unbound(Namespace::Type, name);
                };
                let (expected, given) =
                    (self.toplevel.declared.definition(symbol).weak.len(), arguments.len());
                if expected != given {
                    return self.reject(Problem::TypeArity {
                        name,
                        span: node.span,
                        expected,
                        given,
                    });
                }
                self.named_type(symbol, &arguments)
            }
            TypeExpr::Any => match variables {
                Variables::Unknown => Ok(self.fresh()),
                Variables::Quantified => Ok(self.terms().variable(GENERIC)),
                Variables::Parameters => self.reject(Problem::AnonymousType(node.span)),
            },
            TypeExpr::Var(name) => {
                let variable = match (self.named.get(&name), variables) {
                    (Some(&variable), _) => return Ok(variable),
                    (None, Variables::Unknown) => self.terms().variable(ITEM_LEVEL),
                    (None, Variables::Quantified) => self.terms().variable(GENERIC),
                    (None, Variables::Parameters) => {
                        return self
                            .unbound(Namespace::TypeVariable, Ident { name, span: node.span });
                    }
                };
                self.named.insert(name, variable);
                Ok(variable)
            }
        }
    }

    /// An alias is expanded at once, and keeps its name for printing where it can.
    fn named_type(&mut self, symbol: Symbol, arguments: &[Term]) -> Result<Term> {
        let terms = &mut self.toplevel.solver.terms;
        let Body::Alias { parameters, meaning } = &self.toplevel.declared.definition(symbol).body
        else {
            return Ok(terms.construct(symbol, arguments));
        };
        terms.spend(parameters.len() * parameters.len())?;
        let argument_for = |variable| {
            parameters.iter().position(|&p| p == variable).map_or(variable, |i| arguments[i])
        };
        let expanded = replace_generic(terms, *meaning, |_, variable| argument_for(variable))?;
        // A name that hid a variable, or an unused argument, would mislead the occurs check.
        let uses_all = terms.variables(*meaning, &Subst::default())?.len() == parameters.len();
        Ok(if uses_all && !terms.is_variable(*meaning) {
            terms.alias(symbol, arguments, expanded)
        } else {
            expanded
        })
    }
}
