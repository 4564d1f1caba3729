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

impl<'t> Labeller<'t> {
    /// Types in reports are cut shorter than elsewhere.
    const NODES: usize = 60;

    /// A type as it stood when the failing constraint was made. Unification may have bound some
    /// variables before it failed, and those say nothing of the program, except round a cycle.
    pub fn ty(&mut self, oracle: &Oracle, ty: Term) -> String {
        self.under(oracle, self.subst(), ty)
    }

    /// The substitution that [`Labeller::ty`] goes by.
    pub fn subst(&self) -> &'t Subst {
        let failure = &self.provenance.conflict.failure;
        match &self.provenance.before_failure {
            Some(before) if failure.kind != FailureKind::Occurs => before,
            _ => &failure.subst,
        }
    }

    /// As [`Labeller::ty`], with no backquotes round it.
    pub fn bare(&mut self, oracle: &Oracle, ty: Term) -> String {
        self.printer.print(oracle.toplevel, self.subst(), ty, Self::NODES)
    }

    /// The whole type of a node that was inferred before the failure.
    pub fn own_type(&mut self, oracle: &Oracle, place: Place) -> Option<String> {
        let ty = match place.site {
            Site::Pattern(_) => self.provenance.shape_of(place)?,
            Site::Expr(_) => self.provenance.type_of(place)?,
        };
        Some(self.ty(oracle, ty))
    }

    pub fn under(&mut self, oracle: &Oracle, subst: &Subst, ty: Term) -> String {
        format!("`{}`", self.printer.print(oracle.toplevel, subst, ty, Self::NODES))
    }
}
