//! The algorithm as a loop over a set of equations, a row for each iteration.
//!
//! It takes the first equation and puts new ones in front. Each binding is applied at once to the
//! rest of the problem and to the substitution, which therefore stays idempotent.

use crate::source::words::count;
use crate::unify::{Exhausted, Simultaneous, Term};
use crate::workbench::stepper::{self, Equation, RuleStep};
use crate::workbench::workspace::Workspace;
use crate::workbench::{UnificationRule, UnificationRule as Rule};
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
    /// The same, without the words `skip` and `fail`, for after the rule's name. It may be empty.
    pub detail: String,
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

pub fn make(workspace: &mut Workspace, equations: &[Equation], most: usize) -> Table {
    let mut state = State { equations: equations.to_vec(), waiting: equations.len() };
    let mut rows: Vec<Row> = Vec::new();
    while state.waiting > 0 && rows.last().is_none_or(|row| !row.by.fails()) {
        if rows.len() == most {
            return Table { rows, truncated: true };
        }
        let Ok(row) = state.next_row(workspace) else { return Table { rows, truncated: true } };
        rows.push(row);
    }
    Table { rows, truncated: false }
}

struct State {
    /// The equations that wait come first. Those that are solved follow, the latest first.
    equations: Vec<Equation>,
    waiting: usize,
}

impl State {
    fn next_row(&mut self, workspace: &mut Workspace) -> Result<Row, Exhausted> {
        let problem = workspace.problem(&self.equations[..self.waiting]);
        let equation = workspace.equation(self.equations[0]);
        let remaining = workspace.problem(&self.equations[1..self.waiting]);
        workspace.solver.terms.spend(problem.len() + self.equations.len() / 16)?;

        let step = choose(workspace, self.equations[0])?;
        let instead = stepper::take(&mut workspace.solver.terms, &mut self.equations, 0, step)?;
        self.waiting = self.waiting - 1 + instead.len();
        if step.rule == Rule::Eliminate {
            self.equations[..self.waiting].rotate_left(1);
            self.waiting -= 1;
        }

        let detail = describe(workspace, step, &instead);
        let action = match step.rule {
            Rule::Delete => "skip".into(),
            Rule::Clash | Rule::OccursCheck => format!("fail: {detail}"),
            _ => detail.clone(),
        };
        let solution = Simultaneous(self.equations[self.waiting..].to_vec());
        Ok(Row {
            problem,
            equation,
            remaining,
            kind: step.rule.kind(),
            rule: step.rule.name(),
            by: step.rule,
            action,
            detail,
            substitution: workspace.substitution(&solution, ['[', ']']),
            bound: solution.domain().next(),
        })
    }
}

/// The step that the lecture's loop takes. It turns an equation round before it does anything else with
/// it, and it takes two constructs apart without asking whether they are the same.
fn choose(workspace: &mut Workspace, (left, right): Equation) -> Result<RuleStep, Exhausted> {
    let terms = &mut workspace.solver.terms;
    let steps = stepper::steps_for(terms, (left, right))?;
    let preferred = match (terms.is_variable(left), terms.is_variable(right)) {
        (false, true) => Rule::Orient,
        (false, false) if !terms.arguments(left).is_empty() => Rule::Decompose,
        // A trace's table must keep the same one of two variables as the engine did.
        (true, true) if left != right && workspace.is_from_inference => {
            return Ok(RuleStep {
                rule: Rule::Eliminate,
                on: workspace.solver.orient(left, right),
            });
        }
        _ => steps[0].rule,
    };
    Ok(steps.iter().copied().find(|step| step.rule == preferred).unwrap_or(steps[0]))
}

/// What a step does, in words. It has put the equations `instead` in the place of its own.
fn describe(workspace: &Workspace, step: RuleStep, instead: &[Equation]) -> String {
    let (left, right) = step.on;
    match step.rule {
        Rule::Delete => String::new(),
        Rule::Orient => format!("flip to {}", workspace.equation((right, left))),
        Rule::Decompose => format!("add {}", workspace.problem(instead)),
        Rule::Eliminate => {
            format!("apply {}", workspace.substitution(&Simultaneous(vec![step.on]), ['[', ']']))
        }
        Rule::OccursCheck => {
            format!("{} occurs in {}", workspace.name(left), workspace.brief(right))
        }
        Rule::Clash => {
            let terms = &workspace.solver.terms;
            if workspace.is_about_types
                && let Some([left, right]) = workspace.type_clash(left, right)
            {
                format!("{left} is not {right}")
            } else if terms.head(left) != terms.head(right) {
                format!("{} ≢ {}", workspace.name(left), workspace.name(right))
            } else {
                let arguments = count(terms.arguments(left).len(), "argument");
                format!("{arguments} against {}", terms.arguments(right).len())
            }
        }
    }
}
