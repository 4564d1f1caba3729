//! The algorithm as a loop over a set of equations, a row for each iteration.
//!
//! It takes the first equation and puts new ones in front. Each binding is applied at once to the
//! rest of the problem and to the substitution, which therefore stays idempotent.

use crate::source::words::{count, named_cases};
use crate::unify::{Exhausted, Simultaneous, Subst, Term};
use crate::workbench::workspace::Workspace;
use serde::Serialize;

/// The working of a unification, a row for each equation that is taken.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// In order. If there is no unifier, the last row fails.
    pub rows: Vec<Row>,
    /// Whether it stops before the algorithm does.
    pub truncated: bool,
}

/// One iteration. A set with more than 24 members is cut short.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// The equations at its start.
    pub problem: String,
    /// The one that it takes.
    pub equation: String,
    /// The others.
    pub remaining: String,
    /// What it does with that equation.
    pub kind: RowKind,
    /// The usual name of its rule: Delete, Decompose, Orient, Eliminate, Clash or Occurs check.
    pub rule: &'static str,
    /// That rule.
    #[serde(skip)]
    pub by: UnificationRule,
    /// What it does, in words.
    pub action: String,
    /// The substitution at its end.
    pub substitution: String,
    /// The variable that was bound last.
    #[serde(skip)]
    pub(super) bound: Option<Term>,
}

/// What a row does with its equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RowKind {
    /// Drops it, since its sides are the same.
    Skip,
    /// Turns it round, to bring a variable to the left.
    Flip,
    /// Binds its variable, and applies that binding everywhere.
    Bind,
    /// Replaces it by an equation for each pair of arguments.
    Decompose,
    /// Finds that it has no solution.
    Fail,
}

named_cases! {
    /// A rule of unification, by its usual name.
    #[non_exhaustive]
    pub enum UnificationRule {
        /// Drops an equation whose sides are the same.
        Delete = "Delete",
        /// Equates the arguments of two terms with one constructor.
        Decompose = "Decompose",
        /// Brings a variable to the left.
        Orient = "Orient",
        /// Binds a variable.
        Eliminate = "Eliminate",
        /// Fails on two different constructors.
        Clash = "Clash",
        /// Fails on a variable and a term that contains it.
        OccursCheck = "Occurs check",
    }
}
use UnificationRule as Rule;

impl Rule {
    fn kind(self) -> RowKind {
        match self {
            Rule::Delete => RowKind::Skip,
            Rule::Decompose => RowKind::Decompose,
            Rule::Orient => RowKind::Flip,
            Rule::Eliminate => RowKind::Bind,
            Rule::Clash | Rule::OccursCheck => RowKind::Fail,
        }
    }
}

struct State {
    problem: Vec<(Term, Term)>,
    solution: Simultaneous,
}

pub fn make(workspace: &mut Workspace, equations: &[(Term, Term)], most: usize) -> Table {
    let mut state = State { problem: equations.to_vec(), solution: Simultaneous::default() };
    let mut rows: Vec<Row> = Vec::new();
    while !state.problem.is_empty() && rows.last().is_none_or(|row| row.kind != RowKind::Fail) {
        if rows.len() == most {
            return Table { rows, truncated: true };
        }
        let problem = workspace.problem(&state.problem);
        let chosen = state.problem.remove(0);
        let (equation, remaining) = (workspace.equation(chosen), workspace.problem(&state.problem));
        let spent = workspace.solver.terms.spend(problem.len() + state.problem.len() / 16);
        let Ok((rule, action)) = spent.and_then(|()| state.act(workspace, chosen)) else {
            return Table { rows, truncated: true };
        };
        let substitution = workspace.substitution(&state.solution, ['[', ']']);

        let bound = state.solution.domain().next();
        rows.push(Row {
            problem,
            equation,
            remaining,
            kind: rule.kind(),
            rule: rule.name(),
            by: rule,
            action,
            substitution,
            bound,
        });
    }
    Table { rows, truncated: false }
}

impl State {
    fn act(
        &mut self,
        workspace: &mut Workspace,
        (left, right): (Term, Term),
    ) -> Result<(Rule, String), Exhausted> {
        let terms = &workspace.solver.terms;
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
        Ok(match (terms.head(left), terms.head(right)) {
            (None, _) if left == right => (Rule::Delete, "skip".into()),
            // A trace's table must keep the same one of two variables as the engine did.
            (None, None) if workspace.is_from_inference => {
                let (variable, value) = workspace.solver.orient(left, right);
                return self.bind(workspace, variable, value);
            }
            (None, _) => return self.bind(workspace, left, right),
            (_, None) => {
                self.problem.insert(0, (right, left));
                (Rule::Orient, format!("flip to {}", workspace.equation((right, left))))
            }
            _ if workspace.is_about_types
                && let Some([left, right]) = workspace.type_clash(left, right) =>
            {
                (Rule::Clash, format!("fail: {left} is not {right}"))
            }
            (f, g) if f != g => {
                (Rule::Clash, format!("fail: {} ≢ {}", workspace.name(left), workspace.name(right)))
            }
            _ if lefts.len() != rights.len() => (
                Rule::Clash,
                format!("fail: {} against {}", count(lefts.len(), "argument"), rights.len()),
            ),
            _ if lefts.is_empty() => (Rule::Delete, "skip".into()),
            _ => {
                let parts: Vec<(Term, Term)> =
                    lefts.iter().copied().zip(rights.iter().copied()).collect();
                let action = format!("add {}", workspace.problem(&parts));
                self.problem.splice(0..0, parts);
                (Rule::Decompose, action)
            }
        })
    }

    fn bind(
        &mut self,
        workspace: &mut Workspace,
        variable: Term,
        value: Term,
    ) -> Result<(Rule, String), Exhausted> {
        let terms = &mut workspace.solver.terms;
        if terms.variables(value, &Subst::default())?.contains(&variable) {
            return Ok((
                Rule::OccursCheck,
                format!("fail: {} occurs in {}", workspace.name(variable), workspace.brief(value)),
            ));
        }
        let binding = Simultaneous(vec![(variable, value)]);
        let sides = self.problem.iter_mut().flat_map(|(left, right)| [left, right]);
        let places: Vec<&mut Term> =
            sides.chain(self.solution.0.iter_mut().map(|pair| &mut pair.1)).collect();
        let images =
            binding.apply(terms, &places.iter().map(|place| **place).collect::<Vec<_>>())?;
        places.into_iter().zip(images).for_each(|(place, image)| *place = image);
        self.solution.0.insert(0, (variable, value));
        Ok((Rule::Eliminate, format!("apply {}", workspace.substitution(&binding, ['[', ']']))))
    }
}
