//! A set of equations that is rewritten in any order that the rules allow. The workbench's stepper
//! takes each step; this keeps the equations a set, and finds the usual way to the end.

use super::{BadProblem, Problem, TOO_COSTLY, bad};
use crate::source::limits::{Budget, Metered, deep, work};
use crate::source::words::set;
use crate::source::{Diagnostic, Source};
use crate::syntax::reading::Plain;
use crate::unify::{Exhausted, Symbol, Term};
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::notation::Convention;
use crate::workbench::read::{Direction, Parsed, Reader, Role};
pub use crate::workbench::stepper::Equation;
use crate::workbench::stepper::{self, RuleStep};
use crate::workbench::workspace::Workspace;
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes of a term that is written out.
const NODES: usize = 2_000;

/// The terms of one problem and its answer, all read in one notation.
pub struct EquationSheet {
    pub workspace: Workspace,
    convention: Convention<'static>,
    /// Which way round the problem writes `x/y`, if it shows that.
    direction: Option<Direction>,
    /// The problem, as it was read.
    pub problem: String,
    /// What the reader has had to guess.
    pub guesses: Vec<Diagnostic>,
    /// The one copy of each construct that is in an equation.
    shared: FxHashMap<(Symbol, Vec<Term>), Term>,
}

/// What one rule does to one equation of a set.
pub struct Move {
    pub rule: Rule,
    pub on: Equation,
    /// The set afterwards, or `None` if the rule fails.
    pub after: Option<Vec<Equation>>,
}

impl From<Exhausted> for BadProblem {
    fn from(_: Exhausted) -> BadProblem {
        TOO_COSTLY.into()
    }
}

impl EquationSheet {
    pub fn empty(convention: Convention<'static>) -> EquationSheet {
        let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
        *workspace.budget() = Budget::new(work::VIEW);
        EquationSheet {
            workspace,
            convention,
            direction: None,
            problem: String::new(),
            guesses: Vec::new(),
            shared: FxHashMap::default(),
        }
    }

    pub fn new(parsed: &Parsed, role: Role, convention: Convention<'static>) -> EquationSheet {
        let inputs = [(parsed, role)];
        let direction = Direction::of(&inputs, convention);
        EquationSheet {
            direction,
            problem: parsed.text().into(),
            ..EquationSheet::empty(convention)
        }
    }

    /// A new sheet, with a problem's equations on it.
    pub fn with_equations(problem: &Problem) -> Result<(EquationSheet, Vec<Equation>), BadProblem> {
        let source = problem.source()?;
        let (parsed, convention) =
            Parsed::problem(&source, problem.notation, None, problem.composition)
                .map_err(|error| bad(&error))?;
        let mut sheet = EquationSheet::new(&parsed, Role::Problem, convention);
        let equations = sheet.equations(parsed.text()).map_err(|error| bad(&error))?;
        if equations.is_empty() || !sheet.workspace.anonymous.is_empty() {
            return Err("it needs an equation, and a name for every variable".into());
        }
        Ok((sheet, equations))
    }

    /// `text` is in hm's own spelling.
    pub fn read<T>(
        &mut self,
        text: &str,
        role: Role,
        read: impl FnOnce(&mut Reader) -> Result<T, Box<Diagnostic>>,
    ) -> Result<T, Box<Diagnostic>> {
        let source = Source::new("", text);
        let parsed = Parsed::of(&source, Plain::new(text))?;
        let mut reader = parsed.reader(self.convention, &mut self.workspace);
        reader.direction = Direction::of(&[(&parsed, role)], self.convention).or(self.direction);
        let result = read(&mut reader);
        self.guesses.extend(reader.warnings);
        result
    }

    pub fn equations(&mut self, text: &str) -> Result<Vec<Equation>, Box<Diagnostic>> {
        let read = self.read(text, Role::Problem, |reader| reader.problem())?;
        Ok(self.set(read.into_iter().map(|equation| equation.sides))?)
    }

    /// A term's whole text. Its length is charged to the budget, so a huge term ends the work.
    pub fn text(&mut self, term: Term) -> Result<String, Exhausted> {
        let text = self.workspace.whole(term, NODES).ok_or(Exhausted)?;
        self.workspace.solver.terms.spend(4 + text.len())?;
        Ok(text)
    }

    /// A move as a line of working.
    pub fn line(&mut self, one: &Move) -> Result<String, Exhausted> {
        let Some(after) = &one.after else { return Ok(format!("{}: fail", one.rule)) };
        let text =
            |&(left, right): &Equation| Ok(format!("{} = {}", self.text(left)?, self.text(right)?));
        let texts: Vec<String> = after.iter().map(text).collect::<Result<_, Exhausted>>()?;
        Ok(format!("{}: {}", one.rule, set(&texts, ['{', '}'])))
    }

    /// The equations in order, each once. Their terms are shared, so equations that look the same are equal.
    pub fn set(
        &mut self,
        pairs: impl IntoIterator<Item = Equation>,
    ) -> Result<Vec<Equation>, Exhausted> {
        let mut all = Vec::new();
        let mut seen = FxHashSet::default();
        let mut copies = FxHashMap::default();
        for (left, right) in pairs {
            let equation =
                (self.shared_copy(left, &mut copies)?, self.shared_copy(right, &mut copies)?);
            if seen.insert(equation) {
                all.push(equation);
            }
        }
        Ok(all)
    }

    /// `copies` has those that have been found so far, so that a shared part is visited once.
    fn shared_copy(
        &mut self,
        term: Term,
        copies: &mut FxHashMap<Term, Term>,
    ) -> Result<Term, Exhausted> {
        let terms = &mut self.workspace.solver.terms;
        terms.spend(1)?;
        let (None, Some(head)) = (copies.get(&term), terms.head(term)) else {
            return Ok(*copies.get(&term).unwrap_or(&term));
        };
        let mut parts = terms.arguments(term).to_vec();
        for part in &mut parts {
            *part = deep(|| self.shared_copy(*part, copies))?;
        }
        let terms = &mut self.workspace.solver.terms;
        let copy = *self
            .shared
            .entry((head, parts))
            .or_insert_with_key(|(_, parts)| terms.construct(head, parts));
        copies.insert(term, copy);
        Ok(copy)
    }

    /// Whether a variable occurs anywhere in a set.
    pub fn mentions(&mut self, set: &[Equation], variable: Term) -> Result<bool, Exhausted> {
        for side in set.iter().flat_map(|&(left, right)| [left, right]) {
            if stepper::occurs(&mut self.workspace.solver.terms, variable, side)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn take(&mut self, set: &[Equation], index: usize, step: RuleStep) -> Result<Move, Exhausted> {
        let RuleStep { rule, on } = step;
        if rule.fails() {
            return Ok(Move { rule, on, after: None });
        }
        let mut after = set.to_vec();
        stepper::take(&mut self.workspace.solver.terms, &mut after, index, step)?;
        Ok(Move { rule, on, after: Some(self.set(after)?) })
    }

    /// Every move that the rules allow.
    pub fn moves(&mut self, set: &[Equation]) -> Result<Vec<Move>, Exhausted> {
        let mut moves = Vec::new();
        for (index, &on) in set.iter().enumerate() {
            for step in stepper::steps_for(&mut self.workspace.solver.terms, on)? {
                moves.push(self.take(set, index, step)?);
            }
        }
        Ok(moves)
    }

    /// The usual way from a set to its solved form or its failure: an equation that fails if there
    /// is one, and otherwise the first that is not solved yet.
    pub fn finish(&mut self, start: &[Equation]) -> Result<Vec<Move>, Exhausted> {
        let mut way: Vec<Move> = Vec::new();
        let mut set = start.to_vec();
        while let Some(next) = self.usual_move(&set)? {
            let after = next.after.clone();
            way.push(next);
            let Some(after) = after else { break };
            set = after;
        }
        Ok(way)
    }

    /// `None` if the set is solved.
    fn usual_move(&mut self, set: &[Equation]) -> Result<Option<Move>, Exhausted> {
        let mut steps = Vec::new();
        for &on in set {
            steps.push(stepper::steps_for(&mut self.workspace.solver.terms, on)?[0]);
        }
        if let Some(index) = steps.iter().position(|step| step.rule.fails()) {
            return self.take(set, index, steps[index]).map(Some);
        }
        for (index, step) in steps.into_iter().enumerate() {
            let next = self.take(set, index, step)?;
            if next.after.as_deref() != Some(set) {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }
}

/// Whether a way ends in failure.
pub fn is_failure(way: &[Move]) -> bool {
    way.last().is_some_and(|last| last.after.is_none())
}
