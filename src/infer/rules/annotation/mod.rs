//! From types as they are written to terms.
//!
//! In `fun (x : 'a) (y : 'a) -> x + 1`, both `'a`s are one variable. As in OCaml, it is an unknown like
//! any other, and here it becomes `int`. An annotation that insists on a `∀` is in `rigid`.

mod judgement;
mod rigid;
mod textbook;

pub use rigid::RigidAnnotation;

use crate::infer::Toplevel;

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::engine::scheme::replace_quantified;
use crate::infer::modules::Age;
use crate::infer::problem::Result;
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{EnvEntry, GENERIC, Misuse, Namespace, Problem, Reason};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ExprId, Ident, TypeExpr, TypeId};
use crate::unify::{Level, Symbol, Term};
use rustc_hash::FxHashMap;

/// What a type variable means where it is written.
#[derive(Clone, Copy, PartialEq)]
pub enum VariableMeaning {
    /// In an annotation: some one type, the same throughout the top-level item.
    Unknown,
    /// In `val`: any type.
    Quantified,
    /// In a declaration: one of its parameters.
    Parameters,
}

/// The type variables that one item has written.
#[derive(Default)]
pub struct WrittenVariables {
    /// What each name stands for throughout the item.
    pub named: FxHashMap<Name, Term>,
    /// Those that an enclosing `∀` binds.
    bound: FxHashMap<Name, Term>,

    /// In a judgement, the variables in order of first appearance.
    pub letters: Option<Vec<(Name, Term)>>,
    /// Whether each stands for a type of which nothing is known, and so equals only itself.
    are_rigid: bool,
    /// Whether the item is an expression, whose free names no later item can use.
    pub is_bare: bool,
    /// The level of these variables, if the item is inside an expression, as in
    /// `let module M = struct … end in …`.
    pub level: Option<Level>,
    /// Where the item starts. Wherever a variable is first written, it may stand only for types that
    /// are declared before this.
    pub start: Age,
    /// The names that are assumed because they are not defined, in order of first use.
    pub free: Vec<(Ident, EnvEntry)>,
}

impl WrittenVariables {
    pub fn new(start: Age) -> WrittenVariables {
        WrittenVariables { start, ..WrittenVariables::default() }
    }
}

/// The level of a top-level definition's right side.
pub const ITEM_LEVEL: Level = Level(Level::LOWEST.0 + 1);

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
            return self.meet_goal(e, goal, ty);
        }
        let ty = self.annotation(annotation)?;
        // Where a type can decide what `inner` means, only the annotation may do so.
        if self.disambiguation.is_needed() {
            self.check(inner, ty, Reason::Annotation)?;
            return self.meet_goal(e, goal, ty);
        }
        self.meet_goal(e, goal, ty)?;
        self.check(inner, ty, Reason::Annotation)?;
        Ok(ty)
    }

    pub fn annotation(&mut self, id: TypeId) -> Result<Term> {
        self.written_type(id, VariableMeaning::Unknown)
    }

    pub fn written_type(&mut self, id: TypeId, variables: VariableMeaning) -> Result<Term> {
        let node = &self.ast[id];
        let mut all = |ids: &[TypeId]| -> Result<Vec<Term>> {
            ids.iter().map(|&id| deep(|| self.written_type(id, variables))).collect()
        };
        match node.kind {
            TypeExpr::Arrow(from, to) => {
                let sides = all(&[from, to])?;
                Ok(arrow(self.terms(), sides[0], sides[1]))
            }
            TypeExpr::Tuple(ref items) => {
                let parts = all(items)?;
                Ok(self.terms().construct(TUPLE, &parts))
            }
            TypeExpr::Record(ref fields) => {
                let (labels, ids): (Vec<Ident>, Vec<TypeId>) = fields.iter().copied().unzip();
                let types = all(&ids)?;
                self.closed_record(&labels, &types)
            }
            TypeExpr::Forall { .. } => self.log.reject(Problem::Unsupported {
                span: node.span,
                feature: "a `∀` inside a type, or on a parameter",
            }),
            TypeExpr::Labelled { label, from, to } => {
                let sides = all(&[from, to])?;
                let symbol = self.toplevel.declared.arrow(label);

                named_type(self.toplevel, symbol, &sides)
            }
            TypeExpr::Named { name, ref arguments }
            | TypeExpr::Textbook { name, ref arguments } => {
                let written = arguments;
                let mut arguments = all(written)?;
                // In `_ Hashtbl.t`, one `_` stands for all the arguments.
                if let &[only] = &written[..]
                    && matches!(self.ast[only].kind, TypeExpr::Any)
                    && let Some(symbol) = self.toplevel.find_type(name.name)
                {
                    for _ in 1..self.toplevel.declared.definition(symbol).variance.len() {
                        arguments.push(self.written_type(only, variables)?);
                    }
                }
                let is_textbook = matches!(node.kind, TypeExpr::Textbook { .. });
                match (self.written.bound.get(&name.name), self.toplevel.find_type(name.name)) {
                    (Some(&variable), _) if arguments.is_empty() => Ok(variable),
                    // In a textbook, `(a, b) list` is a list of pairs.
                    (_, Some(symbol))
                        if is_textbook
                            && arguments.len() > 1
                            && self.toplevel.declared.definition(symbol).variance.len() == 1 =>
                    {
                        let tuple = self.terms().construct(TUPLE, &arguments);
                        named_type(self.toplevel, symbol, &[tuple])
                    }
                    (_, Some(symbol)) => self.applied_type(symbol, name, node.span, &arguments),
                    _ => self.undefined_type(id, name, &arguments, variables),
                }
            }
            TypeExpr::Applied { module, name, ref arguments } => {
                let arguments = all(arguments)?;
                let module = self.module(module)?;
                let symbol = self.type_in(module, name)?;
                self.applied_type(symbol, name, node.span, &arguments)
            }
            TypeExpr::Any => match variables {
                VariableMeaning::Unknown => Ok(self.fresh()),
                VariableMeaning::Quantified => Ok(self.terms().variable(GENERIC)),
                VariableMeaning::Parameters => self.log.reject(Problem::AnonymousType(node.span)),
            },
            TypeExpr::Var(name) if self.toplevel.names.text(name).starts_with("'_") => {
                self.log.misuse(node.span, Misuse::WeakName)
            }
            TypeExpr::Var(name) => self.type_variable(Ident { name, span: node.span }, variables),
        }
    }

    fn type_variable(&mut self, ident: Ident, variables: VariableMeaning) -> Result<Term> {
        let WrittenVariables { bound, named, .. } = &self.written;
        let variable = match (bound.get(&ident.name).or(named.get(&ident.name)), variables) {
            (Some(&variable), _) => return Ok(variable),
            (None, VariableMeaning::Unknown) if self.written.are_rigid => {
                textbook::base_type(self.toplevel, ident.name, &[])
            }
            (None, VariableMeaning::Unknown) => {
                let variable =
                    self.named_variable(ident.name, self.written.level.unwrap_or(ITEM_LEVEL));
                if let Some(letters) = &mut self.written.letters {
                    letters.push((ident.name, variable));
                }
                variable
            }
            (None, VariableMeaning::Quantified) => self.terms().variable(GENERIC),
            (None, VariableMeaning::Parameters) => {
                return self.unbound(Namespace::TypeVariable, ident);
            }
        };
        self.sort_as_written(variable, ident.span.of(self.text));
        self.written.named.insert(ident.name, variable);
        Ok(variable)
    }

    /// A new variable that is printed as `name`. When it is unified with another, that other is bound,
    /// so the name stays.
    pub fn named_variable(&mut self, name: Name, level: Level) -> Term {
        let variable = self.terms().variable(level);
        // Outside a judgement, the `a` of `∀a. a → a` would look like the name of a type.
        if self.written.letters.is_some() || self.toplevel.names.text(name).starts_with('\'') {
            self.terms().set_label(variable, name.0);
            self.terms().prefer(variable);
            self.toplevel.has_letters = true;
        }
        variable
    }

    fn applied_type(
        &mut self,
        symbol: Symbol,
        name: Ident,
        span: Span,
        arguments: &[Term],
    ) -> Result<Term> {
        let expected = self.toplevel.declared.definition(symbol).variance.len();
        let given = arguments.len();
        if expected == given {
            named_type(self.toplevel, symbol, arguments)
        } else {
            self.log.reject(Problem::TypeArity { name, span, expected, given })
        }
    }

    /// Runs `inside` with type variables of its own.
    pub fn with_own_variables<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.toplevel.now();
        let free = std::mem::take(&mut self.written.free);
        let own = WrittenVariables {
            is_bare: self.written.is_bare,
            free,
            ..WrittenVariables::new(start)
        };
        let outside = std::mem::replace(&mut self.written, own);
        let result = inside(self);
        self.written = WrittenVariables { free: std::mem::take(&mut self.written.free), ..outside };
        result
    }
}

/// An alias is expanded at once, and keeps its name for printing where it can.
pub fn named_type(toplevel: &mut Toplevel, symbol: Symbol, arguments: &[Term]) -> Result<Term> {
    let definition = toplevel.declared.definition(symbol);
    let Some(alias) = definition.equation() else {
        let flags = toplevel.declared.own_flags(symbol);
        let ty = toplevel.solver.terms.construct(symbol, arguments);
        toplevel.solver.terms.set_flags(ty, flags);
        return Ok(ty);
    };
    let expanded =
        with_parameters(toplevel, alias.meaning, &definition.parameters.clone(), arguments)?;
    Ok(if alias.is_faithful {
        toplevel.solver.terms.alias(symbol, arguments, expanded)
    } else {
        expanded
    })
}

/// `ty` with `arguments` in the place of the generic variables `parameters`.
pub fn with_parameters(
    toplevel: &mut Toplevel,
    ty: Term,
    parameters: &[Term],
    arguments: &[Term],
) -> Result<Term> {
    toplevel.solver.terms.spend(parameters.len() * parameters.len())?;
    let argument_for = |variable| {
        let position = parameters.iter().position(|&parameter| parameter == variable);
        position.and_then(|at| arguments.get(at).copied()).unwrap_or(variable)
    };
    Ok(replace_quantified(&mut toplevel.solver.terms, ty, |_, variable| argument_for(variable))?)
}
