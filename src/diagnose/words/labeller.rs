//! The types in one report.

use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::provenance::Provenance;
use crate::flow::Place;
use crate::infer::Printer;
use crate::source::Span;
use crate::syntax::ml::ast::Site;
use crate::unify::{FailureKind, Subst, Term};

/// Prints all the types of one report, so that a variable has one name throughout.
pub struct Labeller<'t> {
    pub provenance: &'t Provenance,
    pub printer: Printer,
    /// The expressions whose types the report has given already.
    pub told: Vec<Span>,
}

impl Labeller<'_> {
    /// Types in reports are cut shorter than elsewhere.
    const NODES: usize = 60;

    /// A type as it stood when the failing constraint was made. Unification may have bound some
    /// variables before it failed, and those say nothing of the program, except round a cycle.
    pub fn ty(&mut self, oracle: &Oracle, ty: Term) -> String {
        let Provenance { conflict, record, .. } = self.provenance;
        let before =
            record.before_failure.as_ref().filter(|_| conflict.failure.kind != FailureKind::Occurs);
        self.under(oracle, before.unwrap_or(&conflict.failure.subst), ty)
    }

    /// The whole type of a node that was inferred before the failure.
    pub fn own_type(&mut self, oracle: &Oracle, place: Place) -> Option<String> {
        let record = &self.provenance.record;
        let by_pattern = || {
            record
                .constraints
                .iter()
                .rfind(|(item, constraint)| (*item, constraint.site) == (place.item, place.site))
                .map(|entry| entry.1.found)
        };
        let ty = if let Site::Pattern(_) = place.site {
            by_pattern()?
        } else {
            *record.types.get(&place)?
        };
        Some(self.ty(oracle, ty))
    }

    pub fn under(&mut self, oracle: &Oracle, subst: &Subst, ty: Term) -> String {
        format!("`{}`", self.printer.print(oracle.toplevel, subst, ty, Self::NODES))
    }
}
