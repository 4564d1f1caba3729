//! What was known of types at an earlier moment of a run.
//!
//! A run only ever adds bindings. So the substitution at any moment is the last one without the
//! bindings that came later, and the record need not keep one for each moment.

use super::{Moment, Record, Time};
use crate::infer::GENERIC;
use crate::syntax::ml::ast::Site;
use crate::unify::{Subst, Term, Terms};

/// The substitution, as it is wound forwards or back through a record.
pub struct Playback<'r> {
    record: &'r Record,
    subst: Subst,
    /// How many of the run's bindings it has.
    bound: usize,
}

impl Playback<'_> {
    /// It takes a step for each binding between the two times.
    pub fn move_to(&mut self, time: Time) {
        let Record { moments, bound, last_subst, .. } = self.record;
        let wanted = moments[time].bound.min(bound.len());
        while self.bound > wanted {
            self.bound -= 1;
            self.subst.remove(bound[self.bound]);
        }
        while self.bound < wanted {
            self.subst.copy_binding(last_subst, bound[self.bound]);
            self.bound += 1;
        }
    }

    pub fn subst(&self) -> &Subst {
        &self.subst
    }
}

/// The node whose rule made a variable, and how many that rule had made before. By this a variable
/// is recognised in another run of the same item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct VariableOrigin {
    site: Option<Site>,
    position: usize,
}

impl Record {
    /// It starts at the end of the run.
    pub fn playback(&self) -> Playback<'_> {
        Playback { record: self, subst: self.last_subst.clone(), bound: self.bound.len() }
    }

    pub fn subst_at(&self, time: Time) -> Subst {
        let mut playback = self.playback();
        playback.move_to(time);
        playback.subst
    }

    /// The variables that were bound after the time `from`, up to and at the time `to`.
    pub fn bound_between(&self, from: Time, to: Time) -> &[Term] {
        self.bound.get(self.moments[from].bound..self.moments[to].bound).unwrap_or_default()
    }

    /// The last moment before a term was made; `None` if it is older than the run.
    pub fn moment_before(&self, term: Term) -> Option<&Moment> {
        let after = self.moments.partition_point(|moment| !moment.mark.is_after(term));
        Some(&self.moments[after.checked_sub(1)?])
    }

    /// The variables that were made between the moment before `time` and that one.
    pub fn variables_made_for(&self, terms: &Terms, time: Time) -> impl Iterator<Item = Term> {
        let before = self.moments[time.saturating_sub(1)].mark;
        let now = self.moments[time].mark;
        let made = terms.since(before).take_while(move |&term| now.is_after(term));
        made.filter(|&term| terms.is_variable(term))
    }

    /// Each variable that the run made, oldest first.
    pub fn variable_origins(&self, terms: &Terms) -> Vec<(Term, VariableOrigin)> {
        let mut made_by = vec![0; self.nodes.len()];
        let mut origins = Vec::new();
        for time in 1..self.moments.len() {
            let node = self.moments[time - 1].node;
            for variable in self.variables_made_for(terms, time) {
                let site = self.nodes[node].site;
                origins.push((variable, VariableOrigin { site, position: made_by[node] }));
                made_by[node] += 1;
            }
        }
        origins
    }

    /// Whether a variable was quantified by a time. Its level alone cannot tell, since an outer
    /// `let` may have quantified it later.
    pub fn is_quantified(&self, terms: &Terms, variable: Term, time: Time) -> bool {
        terms.level(variable) == GENERIC
            && self.quantified.get(&variable).is_none_or(|&since| since <= time)
    }
}
