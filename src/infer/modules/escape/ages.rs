//! Keeping each type inside its scope, by comparing ages.
//!
//! In `let r = ref [] in let module M = struct type t = A end in r := [M.A]`, the type of `r` would
//! come to mention `M.t`, though `r` is older than `M`. So every type and every type variable has an
//! age, and a variable may stand only for types that were declared before it.
//!
//! Without this rule a value could be carried out of one use of a functor or a local module and into
//! another, where the same name is a different type.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::BLANK;
use crate::infer::types::declared::Home;
use crate::infer::{GENERIC, Printer, Problem, Toplevel};
use crate::source::Order;
use crate::source::Span;
use crate::unify::{Exhausted, Mark, Solver, Symbol, Term, Walk};

/// A point in inference, measured by how many terms there were. A variable's age is the point where it
/// was made. When it becomes part of an older variable's type, it takes that older age.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Age(usize);

/// Where a local declaration starts.
pub struct LocalScope {
    pub start: Age,
    /// How many variables had been bound, and how many symbols declared.
    pub trail: usize,
    symbols: usize,
}

impl Toplevel {
    pub(in crate::infer) fn now(&self) -> Age {
        Age(self.terms().count())
    }

    /// The age of a new type, which is later than every age so far.
    pub(in crate::infer) fn birth(&mut self, home: Home) -> Age {
        if home == Home::Library {
            return Age::default();
        }
        self.solver.terms.construct(BLANK, &[]);
        self.now()
    }

    pub(in crate::infer) fn age_of(&self, variable: Term) -> Age {
        self.env.loaded.ages.get(&variable).copied().unwrap_or(Age(variable.index()))
    }

    /// Makes the variables in `ty` as old as `age`. It gives a part of `ty` that is too young, if any is.
    pub(in crate::infer) fn age(
        &mut self,
        ty: Term,
        age: Age,
    ) -> std::result::Result<Option<(Term, Symbol)>, Exhausted> {
        let Solver { terms, subst, .. } = &mut self.solver;
        let mut variables = Vec::new();
        let mut escaped = None;
        terms.walk(ty, |terms, term| {
            // An older variable is checked by itself, so its type need not be entered.
            if term != ty && Age(term.index()) < age {
                return Walk::Skip;
            } else if let Some(next) = subst.bound(terms, term).or(terms.expansion(term)) {
                return Walk::Follow(next);
            }
            match terms.head(term) {
                Some(head) if self.declared.definition(head).born > age => {
                    escaped = escaped.or(Some((term, head)))
                }
                None if terms.level(term) != GENERIC => variables.push(term),
                _ => {}
            }
            Walk::Enter
        })?;
        for variable in variables {
            if self.age_of(variable) > age {
                self.env.loaded_mut().ages.insert(variable, age);
            }
        }
        Ok(escaped)
    }
}

impl Engine<'_, '_> {
    /// Checks that no variable older than `latest` has been given too young a type. Only the bindings
    /// after the first `known` are looked at.
    pub fn keep_in_scope(&mut self, known: usize, latest: Age) -> Result<()> {
        // The variables of free names stand for types that nothing has declared yet.
        if self.toplevel.options.free {
            return Ok(());
        }
        for at in known..self.toplevel.solver.trail.len() {
            let variable = self.toplevel.solver.trail[at];
            let age = self.toplevel.age_of(variable);
            if age < latest
                && let Some(cause) = self.toplevel.subst().cause(variable)
                && let Some(&span) = self.log.causes.get(cause.0 as usize)
            {
                self.confine(variable, age, span)?;
            }
        }
        Ok(())
    }

    /// A variable such as `'a` belongs to the whole item, wherever it is first written.
    pub fn confine_written(&mut self, span: Span) -> Result<()> {
        let mut named: Vec<Term> = self.written.named.values().copied().collect();
        named.order();
        named.into_iter().try_for_each(|variable| self.confine(variable, self.written.start, span))
    }

    /// Rejects `ty` if it mentions a type that was born after `age`.
    pub fn confine(&mut self, ty: Term, age: Age, span: Span) -> Result<()> {
        let Some((part, head)) = self.toplevel.age(ty, age)? else { return Ok(()) };
        let name = Printer::for_item(self.toplevel, self.ast).brief(self.toplevel, part);
        self.log.reject(Problem::Escape {
            span,
            name,
            declared: self.toplevel.declared.definition(head).span,
        })
    }

    /// Seen from outside, a module's types are all declared at once, and the weak variables that it
    /// leaves open are older than those types. This gives the age `start` to each such variable made
    /// since `mark`.
    pub(in crate::infer::modules) fn age_weak_variables(&mut self, mark: Mark, start: Age) {
        for term in self.toplevel.terms().since(mark) {
            let terms = self.toplevel.terms();
            if terms.is_variable(term)
                && terms.level(term) <= self.level
                && self.toplevel.subst().bound(terms, term).is_none()
                && self.toplevel.age_of(term) > start
            {
                self.toplevel.env.loaded_mut().ages.insert(term, start);
            }
        }
    }
}

pub fn open_scope(toplevel: &Toplevel) -> LocalScope {
    LocalScope {
        start: toplevel.now(),
        trail: toplevel.solver.trail.len(),
        symbols: toplevel.declared.types.len(),
    }
}

/// Forgets the types that were born in a scope, and says when the last of them was. `Set.Make(String).t`
/// is as old as `Set.Make` and `String`, so it stays.
pub fn end_types(toplevel: &mut Toplevel, scope: &LocalScope) -> Result<Age> {
    let Toplevel { declared, env, solver, .. } = &mut *toplevel;
    let mut latest = scope.start;
    for ty in declared.types[scope.symbols..]
        .iter_mut()
        .filter(|ty| ty.born > scope.start && ty.home == Home::Program)
    {
        ty.home = Home::Gone;
        latest = latest.max(ty.born);
        if let Some(origin) = ty.origin {
            env.loaded_mut().applications.remove(&origin);
        }
    }
    solver.terms.spend(declared.types.len() - scope.symbols)?;
    Ok(latest)
}
