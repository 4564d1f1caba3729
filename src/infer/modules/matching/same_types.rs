//! Whether a module's type declaration, constructor or scheme is what its signature says.

use super::components::{Check, EarlyEnd, differs};
use super::mismatch::Difference;
use crate::infer::Problem;
use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::scheme::replace_quantified;
use crate::infer::modules::Meaning;
use crate::infer::modules::copy::Renaming;
use crate::infer::problem::{Abort, Result};
use crate::infer::rules::annotation;
use crate::infer::types::TUPLE;
use crate::infer::types::declared::{Constructor, Members, Storage, TypeDefinition};
use crate::unify::{Cause, Level, Symbol, Term, Unsolved};
use rustc_hash::FxHashSet;

/// Whether the type `own` uses its parameters as `spec` says.
fn keeps_variance(own: &TypeDefinition, spec: &TypeDefinition) -> bool {
    let is_hidden = spec.is_private || (spec.alias.is_none() && spec.members == Members::None);
    let is_open = spec.alias.is_none() && spec.members == Members::Extensible;
    own.variance.iter().zip(&spec.variance).all(|(own, spec)| {
        if is_hidden {
            own.may.is_within(spec.may) && (own.is_injective || !spec.is_injective)
        } else {
            !is_open || own.may == spec.may
        }
    })
}

impl Engine<'_, '_> {
    pub(in crate::infer::modules) fn compare_types(
        &mut self,
        renaming: &mut Renaming,
        found: Symbol,
        wanted: Symbol,
    ) -> Check {
        let [own, spec] =
            [found, wanted].map(|symbol| self.toplevel.declared.definition(symbol).clone());
        let fails = |difference| {
            differs(difference, Some(Meaning::Type(found)), Some(Meaning::Type(wanted)))
        };
        // Each type is set beside its parameters, so that those must agree as well.
        let row = |this: &mut Self, parameters: &[Term], ty: Term| {
            this.terms().construct(TUPLE, &[parameters, &[ty]].concat())
        };
        let actual = annotation::named_type(self.toplevel, found, &own.parameters)?;
        let promised = annotation::named_type(self.toplevel, wanted, &spec.parameters)?;
        let private = if spec.equation().is_none() { spec.alias } else { None };
        let promised =
            self.copier().copy_type(renaming, private.map_or(promised, |alias| alias.meaning))?;
        let promised = row(self, &spec.parameters, promised);
        let mut candidate = Some(actual);
        let mut is_equal = false;
        while let Some(ty) = candidate
            && !is_equal
        {
            let own_row = row(self, &own.parameters, ty);
            is_equal = self.is_same_scheme(own_row, promised)?;
            // A private alias is met by any type that hides its meaning, however many times over.
            candidate = if private.is_some() { under_private(self.toplevel, ty)? } else { None };
        }
        if !is_equal || (spec.storage == Storage::Immediate && !self.toplevel.is_immediate(found)) {
            return fails(Difference::Definition);
        }
        if spec.members != Members::None {
            if own.is_private && !spec.is_private {
                return fails(Difference::Private);
            }
            self.compare_members(renaming, found, wanted)?;
        }
        if keeps_variance(&own, &spec) { Ok(()) } else { fails(Difference::Variance) }
    }

    pub(in crate::infer::modules) fn compare_members(
        &mut self,
        renaming: &mut Renaming,
        found: Symbol,
        wanted: Symbol,
    ) -> Check {
        let is_unboxed =
            |symbol| self.toplevel.declared.definition(symbol).storage == Storage::Unboxed;
        let mut is_same = is_unboxed(found) == is_unboxed(wanted);
        match [found, wanted]
            .map(|symbol| self.toplevel.declared.definition(symbol).members.clone())
        {
            [Members::Variant(own), Members::Variant(spec)] if own.len() == spec.len() => {
                for pair in own.zip(spec) {
                    let [own, spec] =
                        [pair.0, pair.1].map(|index| self.toplevel.declared.constructors[index]);
                    is_same = is_same && self.is_same_constructor(renaming, own, spec)?;
                }
            }
            [Members::Record(own), Members::Record(spec)] if own.len() == spec.len() => {
                for pair in own.zip(spec) {
                    let [own, spec] =
                        [pair.0, pair.1].map(|index| self.toplevel.declared.fields[index]);
                    let scheme = self.copier().copy_type(renaming, spec.scheme)?;
                    is_same = is_same
                        && (own.name, own.mutable) == (spec.name, spec.mutable)
                        && self.is_same_scheme(own.scheme, scheme)?;
                }
            }
            [own, spec] => is_same = own == Members::Extensible && spec == own,
        }
        if is_same {
            Ok(())
        } else {
            differs(Difference::Definition, Some(Meaning::Type(found)), Some(Meaning::Type(wanted)))
        }
    }

    pub(in crate::infer::modules) fn is_same_constructor(
        &mut self,
        renaming: &mut Renaming,
        own: Constructor,
        spec: Constructor,
    ) -> Result<bool> {
        let scheme = self.copier().copy_type(renaming, spec.scheme)?;
        let has_same_record = match (own.record, spec.record) {
            (Some(own), Some(spec)) => match self.compare_members(renaming, own, spec) {
                Err(EarlyEnd::Abort(abort)) => return Err(abort),
                check => check.is_ok(),
            },
            (own, spec) => own == spec,
        };
        Ok((own.name, own.arity) == (spec.name, spec.arity)
            && has_same_record
            && self.is_same_scheme(own.scheme, scheme)?)
    }

    fn is_same_scheme(&mut self, first: Term, second: Term) -> Result<bool> {
        Ok(self.is_instance(first, second)? && self.is_instance(second, first)?)
    }

    /// Whether every type of the scheme `special` is a type of `general`. The two are unified, and
    /// the variables of `special` must come out untouched. A weak variable may be fixed by this.
    pub(in crate::infer::modules) fn is_instance(
        &mut self,
        general: Term,
        special: Term,
    ) -> Result<bool> {
        let solver = &mut self.toplevel.solver;
        let level = Level(self.level.0 + 1);
        let mark = solver.terms.mark();
        let known = solver.trail.len();
        let mut variables = Vec::new();
        let general =
            replace_quantified(&mut solver.terms, general, |terms, _| terms.variable(level))?;
        let special = replace_quantified(&mut solver.terms, special, |terms, _| {
            variables.push(terms.variable(level));
            variables[variables.len() - 1]
        })?;
        let mut taken = FxHashSet::default();
        let cause =
            self.log.causes.len().checked_sub(1).map_or(Cause::EARLIER, |last| Cause(last as u32));
        let holds = match solver.unify(general, special, cause) {
            Ok(()) => variables.iter().map(|&variable| solver.resolve(variable)).all(|now| {
                solver.terms.is_variable(now)
                    && solver.terms.level(now) == level
                    && taken.insert(now)
            }),
            Err(Unsolved::Failed(failure)) => {
                match self.toplevel.doubt_about(&failure).zip(self.log.causes.last()) {
                    Some((feature, &span)) => {
                        return self.log.reject(Problem::Unsupported { span, feature });
                    }
                    None => false,
                }
            }
            Err(Unsolved::Exhausted) => return Err(Abort::Exhausted),
        };
        let solver = &mut self.toplevel.solver;
        if !holds || solver.trail[known..].iter().all(|&variable| !mark.is_after(variable)) {
            solver.undo(known);
        }
        Ok(holds)
    }
}

/// What `ty` hides, if it is a private alias.
fn under_private(toplevel: &mut Toplevel, ty: Term) -> Result<Option<Term>> {
    toplevel.solver.terms.spend(4)?;
    let ty = toplevel.solver.resolve(ty);
    let Some(head) = toplevel.solver.terms.head(ty) else { return Ok(None) };
    let TypeDefinition { alias, parameters, .. } = toplevel.declared.definition(head).clone();
    let arguments = toplevel.solver.terms.arguments(ty).to_vec();
    alias
        .map(|alias| annotation::with_parameters(toplevel, alias.meaning, &parameters, &arguments))
        .transpose()
}
