//! Why a variable is not generalised. The trace, the chains of reasons and the errors all ask here.
//!
//! In `fun x -> let f y = (x, y) in f` the variable of `x` is free in Γ, and in `let r = ref []` the
//! right side is not a value. The engine only compares levels, so this finds the textbook's reason
//! afterwards.

use super::{Generalisation, Record};
use crate::infer::{EnvEntry, Inspector};
use crate::source::Order;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::ExprId;
use crate::unify::{Exhausted, Level, Subst, Term};

#[derive(Clone, Copy)]
pub enum NotGeneralised {
    /// The value restriction holds, because of this expression.
    NotAValue(ExprId),
    /// It is free in Γ, and this is the earliest name there whose type has it.
    FreeIn(Name, EnvEntry),
    /// It is tied to a variable of an annotation, or to a type outside the `let` that no name has.
    TiedOutside,
}

impl Record {
    /// The expression that is not a value, if it is the value restriction that keeps `variable` back.
    pub fn restriction_on(
        &self,
        generalisation: &Generalisation,
        variable: Term,
    ) -> Option<ExprId> {
        self.restricted.get(&(generalisation.node, variable)).copied()
    }

    /// The reason for a variable of the scheme that is not quantified. `subst` is that of the moment.
    pub fn why_not_generalised(
        &self,
        types: &mut Inspector,
        subst: &Subst,
        generalisation: &Generalisation,
        variable: Term,
    ) -> Result<NotGeneralised, Exhausted> {
        if let Some(culprit) = self.restriction_on(generalisation, variable) {
            return Ok(NotGeneralised::NotAValue(culprit));
        }
        let time = generalisation.time;
        // A name from outside the item can hold only a weak variable, and only once the item has used it.
        let mut outer = Vec::new();
        if types.terms().level(variable) == Level::LOWEST || types.options.free {
            types.spend(self.lookups.len())?;
            let used = self.lookups.iter().take_while(|lookup| lookup.time < time);
            let used = used.filter(|lookup| !lookup.entry.binder.is_local());
            outer.extend(used.map(|lookup| (lookup.ident.name, lookup.entry)));
        }
        let mut holder = types.earliest_holder(outer, subst, &[variable])?;
        for assumed in self.assumptions.iter().take_while(|assumed| assumed.from < time) {
            if holder.is_some() {
                break;
            }
            types.spend(1)?;
            if assumed.until.is_none_or(|until| time < until) {
                let name = (assumed.ident.name, assumed.entry);
                holder = types.earliest_holder(vec![name], subst, &[variable])?;
            }
        }
        Ok(match holder {
            Some((name, entry)) => NotGeneralised::FreeIn(name, entry),
            None => NotGeneralised::TiedOutside,
        })
    }
}

impl Inspector<'_> {
    /// Of these names, the one that is defined first and has one of the variables in its type.
    pub fn earliest_holder(
        &mut self,
        mut names: Vec<(Name, EnvEntry)>,
        subst: &Subst,
        variables: &[Term],
    ) -> Result<Option<(Name, EnvEntry)>, Exhausted> {
        names.order_by_key(|(_, entry)| entry.span);
        for (name, entry) in names {
            let own = self.variables_under(entry.scheme, subst)?;
            if variables.iter().any(|variable| own.contains(variable)) {
                return Ok(Some((name, entry)));
            }
        }
        Ok(None)
    }
}
