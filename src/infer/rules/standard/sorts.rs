//! Type variables that cannot stand for every type: `''a` is for the types that `=` can compare,
//! and the variable of `+` is for `int` or `real`.
//!
//! A variable's sort is a few flags on it. The solver knows nothing of them: after each constraint,
//! every variable that has just been bound is held to its sort.

use crate::infer::engine::Engine;
use crate::infer::engine::scheme::replace_quantified;
use crate::infer::problem::{Demand, Result};
use crate::infer::rules::annotation::ITEM_LEVEL;
use crate::infer::types::{ARRAY, ARROW, CHAR, EXN, FLOAT, INT, STRING};
use crate::infer::{Printer, Problem, Reason, Sort};
use crate::source::Span;
use crate::syntax::ml::ast::Site;
use crate::unify::{Level, Term, Terms};
use rustc_hash::FxHashSet;

const EQUALITY: u8 = 8;
/// What `<` compares, and what `+` adds.
const ORDERED: u8 = 16;
const NUMERIC: u8 = 32;
/// It is written in an annotation, so it can only be itself.
pub(super) const RIGID: u8 = 64;
const OVERLOADED: u8 = ORDERED | NUMERIC;
const SORTS: u8 = EQUALITY | OVERLOADED;

/// The name or the annotation that asks for each part of a variable's sort.
#[derive(Clone, Copy, Default)]
pub struct Origins {
    equality: Span,
    numbers: Span,
    written: Span,
}

impl Origins {
    pub(super) fn all(span: Span) -> Origins {
        Origins { equality: span, numbers: span, written: span }
    }

    fn of(self, need: Demand) -> Span {
        match need {
            Demand::Equality => self.equality,
            Demand::Number | Demand::Order => self.numbers,
            _ => self.written,
        }
    }

    /// These, with the origins that `other` has for the flags `new`.
    fn with(self, new: u8, other: Origins) -> Origins {
        let pick = |flags: u8, own, theirs| if new & flags == 0 { own } else { theirs };
        Origins {
            equality: pick(EQUALITY, self.equality, other.equality),
            numbers: pick(OVERLOADED, self.numbers, other.numbers),
            written: pick(RIGID, self.written, other.written),
        }
    }
}

/// The narrowest sort that a variable has, if it has any.
pub fn sort_of(terms: &Terms, variable: Term) -> Option<Sort> {
    match terms.flags(variable) {
        flags if flags & NUMERIC != 0 => Some(Sort::Numeric),
        flags if flags & ORDERED != 0 => Some(Sort::Ordered),
        flags if flags & EQUALITY != 0 => Some(Sort::Equality),
        _ => None,
    }
}

/// A fresh variable of the sort of `quantified`. Overloading is never generalised, so such a
/// variable belongs to the whole item.
fn instance(terms: &mut Terms, quantified: Term, level: Level) -> Term {
    let sort = terms.flags(quantified) & SORTS;
    let variable = terms.variable(if sort & OVERLOADED == 0 { level } else { ITEM_LEVEL });
    if sort != 0 {
        terms.set_flags(variable, sort);
        terms.prefer(variable);
    }
    variable
}

impl Engine<'_, '_> {
    /// Gives a variable the sort that its written name shows. Only the Basis can write an overloaded one.
    pub fn sort_as_written(&mut self, variable: Term, name: &str) {
        let sort = match name {
            "'num" if self.modules.library.is_some() => NUMERIC,
            "'ord" if self.modules.library.is_some() => ORDERED,
            _ if name.starts_with("''") => EQUALITY,
            _ => 0,
        };
        self.terms().set_flags(variable, sort);
    }

    /// [`Engine::instantiate`], for the name at `name`. Each fresh variable has its quantified one's sort.
    pub fn instantiate_with_sorts(&mut self, name: Span, scheme: Term) -> Result<Term> {
        let before = self.terms().mark();
        let level = self.level;
        let ty = replace_quantified(self.terms(), scheme, |terms, quantified| {
            instance(terms, quantified, level)
        })?;
        let made = self.terms().since(before);
        self.note_sorts(name, made);
        self.note(|record, solver| record.instantiate(solver, ty));
        Ok(ty)
    }

    /// Notes where the sorts of a name's fresh `variables` come from.
    fn note_sorts(&mut self, name: Span, variables: impl Iterator<Item = Term>) {
        for variable in variables {
            let terms = self.toplevel.terms();
            let sort = if terms.is_variable(variable) { terms.flags(variable) } else { 0 };
            self.standard
                .origins
                .extend((sort & SORTS != 0).then_some((variable, Origins::all(name))));
            let overloaded = self.standard.name.filter(|_| sort & OVERLOADED != 0);
            self.standard.overloaded.extend(overloaded.map(|e| (variable, e)));
        }
    }

    /// Where nothing in the item says which numbers an operator is for, it is for `int`.
    pub(super) fn choose_numbers(&mut self, item: Site) -> Result<()> {
        for (variable, name) in std::mem::take(&mut self.standard.overloaded) {
            self.look_at(item)?;
            if self.toplevel.head(variable).is_none() {
                let int = self.base(INT);
                self.constrain(Site::Expr(name), int, variable, Reason::Default)?;
            }
        }
        Ok(())
    }

    /// Holds to their sorts the variables that the constraint at `site` has bound, which are those
    /// after the first `known` of the trail.
    pub fn respect_sorts(&mut self, site: Site, known: usize) -> Result<()> {
        for at in known..self.toplevel.solver.trail.len() {
            let variable = self.toplevel.solver.trail[at];
            let sort = self.toplevel.terms().flags(variable) & (SORTS | RIGID);
            let origin = self.standard.origins.get(&variable).copied().unwrap_or_default();
            // After a conflict, types are no longer what the program says.
            if sort != 0
                && self.log.conflict.is_none()
                && let Some((need, origin, found)) = self.misfit(variable, sort, origin)?
            {
                return self.reject(Problem::Sort {
                    span: self.ast.span(site),
                    origin,
                    need,
                    found,
                });
            }
        }
        Ok(())
    }

    /// What `ty` lacks to be of this sort, who asks for that, and what `ty` is instead.
    fn misfit(
        &mut self,
        ty: Term,
        sort: u8,
        origin: Origins,
    ) -> Result<Option<(Demand, Span, String)>> {
        let ty = self.toplevel.resolve(ty);
        let Some(head) = self.toplevel.head(ty) else { return Ok(self.pass_on(ty, sort, origin)) };
        let need = match head {
            _ if sort & RIGID != 0 => Demand::AnyType,
            _ if sort & NUMERIC != 0 && ![INT, FLOAT].contains(&head) => Demand::Number,
            _ if sort & ORDERED != 0 && ![INT, FLOAT, CHAR, STRING].contains(&head) => {
                Demand::Order
            }
            _ if sort & EQUALITY == 0 => return Ok(None),
            _ => match self.compared_variables(ty)? {
                Some(all) => {
                    return Ok(all.into_iter().find_map(|one| self.pass_on(one, EQUALITY, origin)));
                }
                None => Demand::Equality,
            },
        };
        Ok(Some((
            need,
            origin.of(need),
            Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, ty),
        )))
    }

    /// Gives an unbound variable this sort too. A written one cannot take on more than it says.
    fn pass_on(
        &mut self,
        variable: Term,
        sort: u8,
        origin: Origins,
    ) -> Option<(Demand, Span, String)> {
        let own = self.toplevel.terms().flags(variable);
        let own_origin = self.standard.origins.get(&variable).copied().unwrap_or_default();
        for (rigid, other, [written, asker]) in
            [(own, sort, [own_origin, origin]), (sort, own, [origin, own_origin])]
        {
            let need = match other & !(rigid & SORTS) {
                _ if rigid & RIGID == 0 => continue,
                more if more & RIGID != 0 => Demand::AnyType,
                more if more & NUMERIC != 0 => Demand::Number,
                more if more & ORDERED != 0 => Demand::Order,
                more if more & EQUALITY != 0 => Demand::Equality,
                _ => continue,
            };
            return Some((need, asker.of(need), written.written.of(self.text).into()));
        }
        // A flag on an earlier item's variable would outlast the rolling back of this item.
        if self.toplevel.terms().level(variable) > Level::LOWEST && sort & !own != 0 {
            self.terms().set_flags(variable, sort);
            self.standard.origins.insert(variable, own_origin.with(sort & !own, origin));
        }
        None
    }

    /// The variables that `=` would have to compare in `ty`; `None` if it would meet what it cannot compare.
    fn compared_variables(&mut self, ty: Term) -> Result<Option<Vec<Term>>> {
        let (mut variables, mut seen, mut pending) =
            (Vec::new(), FxHashSet::default(), vec![(ty, true)]);
        while let Some((ty, is_own)) = pending.pop() {
            self.terms().spend(2)?;
            let (toplevel, ty) = (&*self.toplevel, self.toplevel.resolve(ty));
            match toplevel.head(ty) {
                _ if !seen.insert((ty, is_own)) => {}
                None => variables.extend(is_own.then_some(ty)),
                Some(ARROW | FLOAT | EXN) => return Ok(None),
                // These are equal when they are the same cell, whatever they hold.
                Some(head) if head == ARRAY || toplevel.is_reference(head) => {}
                Some(head) => {
                    pending.extend(toplevel.arguments(ty).iter().map(|&part| (part, is_own)));
                    let constructors =
                        &toplevel.declared.constructors[toplevel.declared.members(head)];
                    let contents =
                        constructors.iter().filter_map(|one| toplevel.as_arrow(one.scheme));
                    pending.extend(contents.map(|(from, _)| (from, false)));
                }
            }
        }
        Ok(Some(variables))
    }
}
