//! From types as they are written to terms.

mod explicit;
mod judgement;
mod textbook;

pub use explicit::Promise;

use crate::infer::engine::Engine;
use crate::infer::engine::constraint::Goal;
use crate::infer::engine::scheme::replace_generic;
use crate::infer::problem::Result;
use crate::infer::types::declared::Body;
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{GENERIC, Namespace, Problem, Reason};
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, TypeExpr, TypeId};
use crate::unify::{Level, Subst, Symbol, Term};
use rustc_hash::FxHashMap;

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

/// The type variables that one item has written.
#[derive(Default)]
pub struct Written {
    /// What each name stands for throughout the item.
    pub named: FxHashMap<Name, Term>,
    /// Those that an enclosing `∀` binds.
    bound: FxHashMap<Name, Term>,
    /// In a judgement, the variables in order of first appearance. They keep their letters.
    pub letters: Option<Vec<(Name, Term)>>,
    /// Whether each stands for a type of which nothing is known, and so equals only itself.
    are_rigid: bool,
    /// Whether the item is an expression, whose free names no later item can use.
    pub is_bare: bool,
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
        if matches!(self.ast[annotation].kind, TypeExpr::Forall { .. }) {
            let ty = self.check_scheme(inner, annotation, Reason::Annotation)?;
            return self.meet(e, goal, ty);
        }
        let ty = self.annotation(annotation)?;
        self.meet(e, goal, ty)?;
        self.check(inner, ty, Reason::Annotation)?;
        Ok(ty)
    }

    pub fn annotation(&mut self, id: TypeId) -> Result<Term> {
        let ty = self.written_type(id, Variables::Unknown)?;
        self.notice(ty).map(|()| ty)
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
            TypeExpr::Forall { .. } => self.reject(Problem::InnerForall(node.span)),
            TypeExpr::Named { name, ref arguments }
            | TypeExpr::Textbook { name, ref arguments } => {
                let arguments = all(arguments)?;
                if let (Some(&variable), []) = (self.written.bound.get(&name.name), &arguments[..])
                {
                    return Ok(variable);
                }
                let Some(&symbol) = self.toplevel.env.types.get(&name.name) else {
                    return self.undefined_type(id, name, &arguments, variables);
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
            TypeExpr::Var(name) => self.type_variable(Ident { name, span: node.span }, variables),
        }
    }

    fn type_variable(&mut self, ident: Ident, variables: Variables) -> Result<Term> {
        let Written { bound, named, .. } = &self.written;
        let variable = match (bound.get(&ident.name).or(named.get(&ident.name)), variables) {
            (Some(&variable), _) => return Ok(variable),
            (None, Variables::Unknown) if self.written.are_rigid => self.base_type(ident.name, &[]),
            (None, Variables::Unknown) => {
                let variable = self.lettered(ident.name, ITEM_LEVEL);
                self.written
                    .letters
                    .iter_mut()
                    .for_each(|letters| letters.push((ident.name, variable)));
                variable
            }
            (None, Variables::Quantified) => self.terms().variable(GENERIC),
            (None, Variables::Parameters) => return self.unbound(Namespace::TypeVariable, ident),
        };
        self.written.named.insert(ident.name, variable);
        Ok(variable)
    }

    /// A new variable. In a judgement it is printed as `name`, and outlasts any that it is unified with.
    fn lettered(&mut self, name: Name, level: Level) -> Term {
        let variable = self.terms().variable(level);
        if self.written.letters.is_some() {
            self.terms().set_label(variable, name.0);
            self.terms().prefer(variable);
        }
        variable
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
