//! The rules for literals, holes, tuples, lists, arrays and constructors.

use super::value_restriction::Construction;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::{Abort, Result};
use crate::infer::types::declared::Constructor;
use crate::infer::types::{self, ARRAY, CHAR, INT, LIST, STRING, TUPLE};
use crate::infer::{Misuse, Namespace, Problem, Reason};
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Literal, Site, Width};
use crate::unify::{Symbol, Term};

/// How a constructor's argument is written.
#[derive(Clone, Copy)]
pub enum WrittenArgument {
    Nothing,
    /// The pattern `_`, which stands for any number of arguments.
    Wildcard,
    Tuple(usize),
    One,
}

impl Engine<'_, '_> {
    pub fn constant(&mut self, e: ExprId, literal: Literal, goal: Option<Goal>) -> Result<Term> {
        let ty = self.literal(literal, self.ast[e].span)?;
        self.meet_goal(e, goal, ty)
    }

    /// A hole has whatever type is needed of it.
    pub fn hole(&mut self, e: ExprId, goal: Option<Goal>) -> Result<Term> {
        self.log.report(Problem::Hole(e));
        let ty = self.fresh();
        self.meet_goal(e, goal, ty)
    }

    pub fn literal(&mut self, literal: Literal, span: Span) -> Result<Term> {
        let symbol = match literal {
            Literal::Int { magnitude: None, .. } => {
                return self.log.reject(Problem::IntegerRange(span));
            }
            Literal::Int { width: Width::Int, .. } => INT,
            Literal::Int { width: Width::Int32, .. } => types::INT32,
            Literal::Int { width: Width::Int64, .. } => types::INT64,
            Literal::Int { width: Width::Native, .. } => types::NATIVEINT,
            Literal::Unit => types::UNIT,
            Literal::Bool(_) => types::BOOL,
            Literal::Float => types::FLOAT,
            Literal::Char(_) => CHAR,
            Literal::Str => STRING,
        };
        Ok(self.base(symbol))
    }

    pub fn tuple(&mut self, e: ExprId, items: &[ExprId], goal: Option<Goal>) -> Result<Term> {
        if goal.is_none() {
            let mut parts = Vec::with_capacity(items.len());
            for &item in items {
                parts.push(self.infer(item)?);
            }
            return Ok(self.terms().construct(TUPLE, &parts));
        }
        let parts: Vec<Term> = items.iter().map(|_| self.fresh()).collect();
        let ty = self.terms().construct(TUPLE, &parts);
        self.meet_goal(e, goal, ty)?;
        for (&item, part) in items.iter().zip(parts) {
            self.infer_with(item, Some(Goal { ty: part, reason: Reason::Part }))?;
        }
        Ok(ty)
    }

    /// A list or an array. The first item sets the type of the others.
    pub fn collection(
        &mut self,
        e: ExprId,
        symbol: Symbol,
        items: &[ExprId],
        goal: Option<Goal>,
    ) -> Result<Term> {
        let goal = self.split_goal(e, goal, |terms, item| terms.construct(symbol, &[item]))?;
        let item = match (items.first(), goal) {
            (Some(&first), _) => self.infer_with(first, goal)?,
            (None, Some(goal)) => goal.ty,
            (None, None) => self.fresh(),
        };
        for &other in items.iter().skip(1) {
            self.check(other, item, Reason::Element)?;
        }
        if symbol == ARRAY {
            self.log.made.insert(e, Construction::Array(item));
        }
        Ok(self.terms().construct(symbol, &[item]))
    }

    /// ```text
    /// Γ ⊢ h : τ    Γ ⊢ t : τ list
    /// ─────────────────────────── Cons
    ///     Γ ⊢ h :: t : τ list
    /// ```
    pub fn cons(
        &mut self,
        e: ExprId,
        head: ExprId,
        tail: ExprId,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let goal = self.split_goal(e, goal, |terms, item| terms.construct(LIST, &[item]))?;
        let item = self.infer_with(head, goal)?;
        let list = self.terms().construct(LIST, &[item]);
        self.check(tail, list, Reason::Tail(head))?;
        Ok(list)
    }

    /// A constructor is typed as a function that must be given its argument at once.
    pub fn construct(
        &mut self,
        e: ExprId,
        constructor: Ident,
        argument: Option<ExprId>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let given = match argument.map(|argument| &self.ast[argument].kind) {
            None => WrittenArgument::Nothing,
            Some(Expr::Tuple(items)) => WrittenArgument::Tuple(items.len()),
            Some(_) => WrittenArgument::One,
        };
        let (index, from, to) =
            self.constructor(Site::Expr(e), constructor, given, goal.map(|goal| goal.ty))?;
        let Constructor { owner, record, .. } = self.toplevel.declared.constructors[index];
        if self.toplevel.declared.definition(owner).is_private
            && !self.toplevel.declared.members(owner).is_empty()
        {
            return self.log.misuse(self.ast[e].span, Misuse::Private);
        }
        self.note_if_unboxed(e, owner);
        self.meet_goal(e, goal, to)?;
        if let Some((argument, from)) = argument.zip(from) {
            if let Some(record) = record {
                self.give_inline_record(constructor, record, argument)?;
            }
            self.check(argument, from, Reason::ConstructorArgument(constructor))?;
        }
        Ok(to)
    }

    /// The index of the constructor that `ident` means, and fresh types for its argument, if it has
    /// one, and for its result.
    pub fn constructor(
        &mut self,
        site: Site,
        ident: Ident,
        given: WrittenArgument,
        expected: Option<Term>,
    ) -> Result<(usize, Option<Term>, Term)> {
        let span = self.ast.span(site);
        if matches!(self.toplevel.names.text(ident.name), "()" | "true" | "false") {
            return self.log.reject(Problem::ConstructorArity {
                constructor: ident,
                span,
                expected: 0,
                given: 1,
            });
        }
        if expected.is_some() && self.disambiguation.has_ambiguous_name(ident.span) {
            self.solve_before_looking(site)?;
        }
        // In Standard ML a constructor goes by its name alone.
        let deciding_type = if self.ast.is_sml { None } else { expected };
        let index = self.choose_constructor(ident, deciding_type)?;
        let constructor = self.toplevel.declared.constructors[index];
        let expected = constructor.arity;
        let given = match given {
            WrittenArgument::Nothing => 0,
            WrittenArgument::Wildcard if !self.ast.is_sml => expected,
            WrittenArgument::Tuple(length) if expected != 1 => length,
            WrittenArgument::Tuple(_) | WrittenArgument::One | WrittenArgument::Wildcard => 1,
        };
        if given != expected {
            return self.log.reject(Problem::ConstructorArity {
                constructor: ident,
                span,
                expected,
                given,
            });
        }
        let ty = self.instantiate_declared(ident, constructor.scheme)?;
        match self.toplevel.as_arrow(ty) {
            Some((from, to)) => Ok((index, Some(from), to)),
            None => Ok((index, None, ty)),
        }
    }

    /// Ends the item, since a name is not defined. There is no new error if an earlier one is why.
    pub fn unbound<T>(&mut self, namespace: Namespace, ident: Ident) -> Result<T> {
        self.report_missing(namespace, ident);
        Err(Abort::Rejected)
    }

    pub fn report_missing(&mut self, namespace: Namespace, ident: Ident) {
        self.toplevel.neighbourhood.misses += 1;
        let problem = self.toplevel.why_missing(namespace, ident, self.text);
        if problem.as_ref().is_none_or(Problem::is_reported_once) {
            self.log.wait_for(self.toplevel.awaited_for(ident.name));
        }
        if let Some(problem) = problem {
            self.log.report(problem);
        }
    }

    /// `a.(i)`, `s.[i]`, and assignment to `a.(i)`. A string cannot be changed: as in OCaml,
    /// `s.[i] <- c` is for `bytes`.
    pub fn index(
        &mut self,
        e: ExprId,
        of_string: bool,
        target: ExprId,
        index: ExprId,
        value: Option<ExprId>,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let item = if of_string { self.base(CHAR) } else { self.fresh() };
        let whole = match (of_string, value) {
            (false, _) => self.terms().construct(ARRAY, &[item]),
            (true, None) => self.base(STRING),
            (true, Some(_)) => self.base(types::BYTES),
        };
        let ty =
            if value.is_some() { self.meet_unit(e, goal)? } else { self.meet_goal(e, goal, item)? };
        self.check(target, whole, Reason::Indexed(e))?;
        self.check_base(index, INT, Reason::Index)?;
        if let Some(value) = value {
            self.check(value, item, Reason::Stored(target))?;
        }
        Ok(ty)
    }
}
