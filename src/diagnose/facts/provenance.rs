//! A record of one run, with enough in it to say where any type came from.

use super::births::Births;
use super::oracle::{Oracle, Setup};
use crate::flow::Place;
use crate::infer::{Algorithm, Conflict, Constraint, EnvEntry, Event, Inferred, Toplevel};
use crate::syntax::ml::ast::Site;
use crate::unify::{Mark, Subst, Term, Terms};
use rustc_hash::FxHashMap;

/// Its terms live until the enclosing [`Oracle::trying`] ends.
pub struct Provenance {
    /// The first conflict, and how many there are.
    pub conflict: Conflict,
    pub conflicts: usize,
    pub record: Record,
}

#[derive(Default)]
pub struct Record {
    pub types: FxHashMap<Place, Term>,
    /// What each use of a name stood for.
    pub uses: FxHashMap<Place, EnvEntry>,
    /// Each constraint before the first that failed, with its item.
    pub constraints: Vec<(usize, Constraint)>,
    /// When each node was entered and left, counting both.
    pub times: FxHashMap<Place, [u32; 2]>,
    pub failed_at: Option<u32>,
    /// The substitution before the constraint that failed, which has none of that one's bindings.
    pub before_failure: Option<Subst>,
    /// The rejected item's variables.
    pub births: Births,
    /// From each mark on, new terms are made by the rule for that node.
    makers: Vec<(Mark, Option<Place>)>,
    open: Vec<Place>,
}

impl Provenance {
    /// `None` if the rejected item has no conflict, or the budget is spent.
    pub fn take(oracle: &mut Oracle, algorithm: Algorithm) -> Option<Provenance> {
        let mut record = Record::default();
        let setup = Setup { algorithm, traced: true, ..Setup::default() };
        let inferred =
            oracle.run(&setup, |item, event, toplevel| record.note(item, event, toplevel))?;
        Provenance::of(inferred, record)
    }

    pub fn of(inferred: Inferred, record: Record) -> Option<Provenance> {
        Some(Provenance { conflicts: inferred.conflicts(), conflict: inferred.conflict?, record })
    }

    /// The node whose rule made `term`, or made what `term` was copied from.
    pub fn maker(&self, terms: &Terms, term: Term) -> Option<Place> {
        let original = terms.original(term);
        let after = self.record.makers.partition_point(|(mark, _)| !mark.follows(original));
        self.record.makers.get(after.checked_sub(1)?)?.1
    }
}

impl Record {
    fn note(&mut self, item: usize, event: Event, toplevel: &Toplevel) {
        let (now, terms) = (self.makers.len() as u32, toplevel.terms());
        self.births.note(event, terms);
        match event {
            Event::Enter { site, .. } => {
                self.open.push(Place { item, site });
                self.times.insert(Place { item, site }, [now, u32::MAX]);
            }
            Event::Leave { site, ty } | Event::Supposed { site: site @ Site::Expr(_), ty } => {
                let place = Place { item, site };
                self.open.pop_if(|top| *top == place);
                // An expression that was taken out has whatever type was wanted, which is not its own.
                match event {
                    Event::Leave { .. } => self.types.insert(place, ty),
                    _ => self.types.remove(&place),
                };
                self.times.entry(place).and_modify(|times| times[1] = now);
            }
            Event::Lookup { entry, .. } => {
                return self.uses.extend(self.open.last().map(|&place| (place, entry)));
            }
            Event::Constrain(constraint) if self.failed_at.is_none() => {
                self.before_failure = Some(toplevel.subst().clone());
                return self.constraints.push((item, constraint));
            }
            Event::Failed(_) if self.failed_at.is_none() => {
                self.constraints.pop();
                return self.failed_at = Some(now.saturating_sub(1));
            }
            _ => return,
        }
        self.makers.push((terms.mark(), self.open.last().copied()));
    }
}
