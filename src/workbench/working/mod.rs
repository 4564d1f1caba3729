//! The working of a unification, in the two forms that courses ask for, and as a picture.

mod as_problem;
mod folding;
pub mod picture;
pub mod proof;
pub mod table;

pub use as_problem::TypeProblem;

use super::TermTree;
use super::spelling::{Precedence, Spelling};
use super::workspace::Workspace;
use crate::unify::Term;

/// Equations between types that inference has made.
pub struct TypeEquations {
    workspace: Workspace,
    equations: Vec<(Term, Term)>,
}

impl TypeEquations {
    /// `written` are the variables that the user named, which the solver tries not to bind.
    pub fn new(equations: &[[TermTree; 2]], written: &[String]) -> Option<TypeEquations> {
        let mut workspace = Workspace::new(true, true);
        workspace.is_from_inference = true;
        workspace.solver.orients_as_taught = true;
        for name in written {
            let variable = workspace.variable(name);
            workspace.solver.terms.prefer(variable);
        }
        let mut read = |[left, right]: &[TermTree; 2]| {
            Some((term(&mut workspace, left)?, term(&mut workspace, right)?))
        };
        let equations = equations.iter().map(&mut read).collect::<Option<_>>()?;
        Some(TypeEquations { workspace, equations })
    }

    pub fn table(mut self, most: usize) -> table::Table {
        self.workspace.as_view(|workspace| table::make(workspace, &self.equations, most))
    }

    /// The table, and the picture that goes with it.
    pub fn picture(mut self, most: usize) -> (table::Table, picture::Picture) {
        let table =
            self.workspace.as_view(|workspace| table::make(workspace, &self.equations, most));
        let picture = picture::make(&self.workspace, &self.equations, &table);
        (table, picture)
    }

    pub fn proof(&mut self, most: usize) -> proof::Proof {
        self.workspace.as_view(|workspace| proof::make(workspace, &self.equations, most))
    }
}

/// `None` if a part of the type is left out.
fn term(workspace: &mut Workspace, ty: &TermTree) -> Option<Term> {
    match ty {
        TermTree::Elided => None,
        TermTree::Variable(name) => Some(workspace.variable(name)),
        TermTree::Construct(name, arguments) => {
            let spelling = match &**name {
                arrow if arrow.ends_with("->") || arrow == "→" => {
                    Spelling::Infix(Precedence::Arrow)
                }
                "*" | "×" => Spelling::Infix(Precedence::Product),
                record if record.starts_with('{') => Spelling::Record,
                _ => Spelling::Postfix,
            };
            let arguments: Vec<Term> =
                arguments.iter().map(|part| term(workspace, part)).collect::<Option<_>>()?;
            Some(workspace.construct(name, spelling, &arguments))
        }
    }
}
