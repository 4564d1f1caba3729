//! Unification as rewriting a set of equations, in any order that the rules allow. These are the
//! rules of Martelli and Montanari.

use super::{BadProblem, TOO_COSTLY, bad};
use crate::source::limits::{Budget, Metered, work};
use crate::source::words::set;
use crate::source::{Diagnostic, Source};
use crate::syntax::reading::Plain;
use crate::unify::{Exhausted, Simultaneous, Subst, Term};
use crate::workbench::Notation;
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::notation::Convention;
use crate::workbench::read::{Clues, Direction, Parsed, Reader, Role};
use crate::workbench::workspace::Workspace;

/// The nodes of a term that is compared by its text.
const NODES: usize = 2_000;

/// The terms of one problem and its answer, all read in one notation.
pub struct Desk {
    pub workspace: Workspace,
    convention: Convention<'static>,
    /// The problem, as it was read.
    pub problem: String,
}

#[derive(Clone)]
pub struct Equation {
    pub sides: (Term, Term),
    /// Equal equations have equal texts.
    pub text: String,
}

/// What one rule does to one equation of a set.
pub struct Move {
    pub rule: Rule,
    pub on: Equation,
    /// The set afterwards, or `None` if the rule fails.
    pub after: Option<Vec<Equation>>,
}

/// A rule, what takes its equation's place, and what is applied to the other equations.
type Effect = (Rule, Option<Vec<(Term, Term)>>, Simultaneous);

impl From<Exhausted> for BadProblem {
    fn from(_: Exhausted) -> BadProblem {
        TOO_COSTLY.into()
    }
}

impl Desk {
    pub fn new(problem: &Parsed, role: Role, notation: Notation) -> Desk {
        let convention = Convention::new(notation, None, Clues::of(&[(problem, role)]));
        let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
        *workspace.budget() = Budget::new(work::VIEW);
        Desk { workspace, convention, problem: problem.text().into() }
    }

    /// A desk with a problem's equations on it.
    pub fn with_equations(
        problem: &Source,
        notation: Notation,
    ) -> Result<(Desk, Vec<Equation>), BadProblem> {
        let problem = Parsed::new(problem, Role::Problem).map_err(|error| bad(&error))?;
        let mut desk = Desk::new(&problem, Role::Problem, notation);
        let equations = desk.equations(problem.text()).map_err(|error| bad(&error))?;
        if equations.is_empty() || !desk.workspace.anonymous.is_empty() {
            return Err("it needs an equation, and a name for every variable".into());
        }
        Ok((desk, equations))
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
        reader.direction = Direction::of(&[(&parsed, role)], self.convention);
        read(&mut reader)
    }

    pub fn equations(&mut self, text: &str) -> Result<Vec<Equation>, Box<Diagnostic>> {
        let read = self.read(text, Role::Problem, |reader| reader.problem())?;
        Ok(self.set(read.into_iter().map(|equation| equation.sides))?)
    }

    /// A term's whole text. Writing it is paid for, which bounds all that is done with texts.
    pub fn text(&mut self, term: Term) -> Result<String, Exhausted> {
        let text = self.workspace.show(&Subst::default(), term, NODES);
        self.workspace.solver.terms.spend(4 + text.len())?;
        if text.contains("...") { Err(Exhausted) } else { Ok(text) }
    }

    /// The equations in order, each once.
    pub fn set(
        &mut self,
        pairs: impl IntoIterator<Item = (Term, Term)>,
    ) -> Result<Vec<Equation>, Exhausted> {
        let (mut all, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        for sides in pairs {
            let text = format!("{} = {}", self.text(sides.0)?, self.text(sides.1)?);
            if seen.insert(text.clone()) {
                all.push(Equation { sides, text });
            }
        }
        Ok(all)
    }

    /// Every move that the rules allow. The first for each equation is the usual one.
    pub fn moves(&mut self, equations: &[Equation]) -> Result<Vec<Move>, Exhausted> {
        let mut moves = Vec::new();
        for (index, on) in equations.iter().enumerate() {
            let sides =
                |part: &[Equation]| part.iter().map(|equation| equation.sides).collect::<Vec<_>>();
            let (before, after) = (sides(&equations[..index]), sides(&equations[index + 1..]));
            for (rule, instead, binding) in self.rules(on.sides)? {
                let after = instead.map(|instead| {
                    let [before, after] =
                        [self.apply(&binding, &before)?, self.apply(&binding, &after)?];
                    self.set([before, instead, after].concat())
                });
                moves.push(Move { rule, on: on.clone(), after: after.transpose()? });
            }
        }
        Ok(moves)
    }

    /// Each rule that fits an equation.
    fn rules(&mut self, (left, right): (Term, Term)) -> Result<Vec<Effect>, Exhausted> {
        let terms = &mut self.workspace.solver.terms;
        let is_same = crate::unify::equal(terms, left, right)?;
        let mut rules = Vec::new();
        let mut add = |rule, instead, binding: &[(Term, Term)]| {
            rules.push((rule, instead, Simultaneous(binding.into())))
        };
        let (lefts, rights) = (terms.arguments(left).to_vec(), terms.arguments(right).to_vec());
        if is_same {
            add(Rule::Delete, Some(Vec::new()), &[]);
        }
        match (terms.head(left), terms.head(right)) {
            (Some(f), Some(g)) if f == g && lefts.len() == rights.len() => {
                add(Rule::Decompose, Some(lefts.into_iter().zip(rights).collect()), &[])
            }
            (Some(_), Some(_)) => add(Rule::Clash, None, &[]),
            _ if is_same => {}
            _ => {
                for (variable, term) in [(left, right), (right, left)] {
                    if !terms.is_variable(variable) {
                        continue;
                    } else if variable == right {
                        add(Rule::Orient, Some(vec![(right, left)]), &[]);
                    }
                    if terms.variables(term, &Subst::default())?.contains(&variable) {
                        add(Rule::OccursCheck, None, &[]);
                    } else {
                        // Some courses keep the solved equation in the set, and some move it to a substitution.
                        add(Rule::Eliminate, Some(vec![(variable, term)]), &[(variable, term)]);
                        add(Rule::Eliminate, Some(Vec::new()), &[(variable, term)]);
                    }
                }
            }
        }
        Ok(rules)
    }

    fn apply(
        &mut self,
        binding: &Simultaneous,
        pairs: &[(Term, Term)],
    ) -> Result<Vec<(Term, Term)>, Exhausted> {
        let sides: Vec<Term> = pairs.iter().flat_map(|&(left, right)| [left, right]).collect();
        let images = binding.apply(&mut self.workspace.solver.terms, &sides)?;
        Ok(images.chunks(2).map(|pair| (pair[0], pair[1])).collect())
    }

    /// The usual way from a set to its solved form or its failure: always the first equation that
    /// is not solved yet.
    pub fn finish(&mut self, mut equations: Vec<Equation>) -> Result<Vec<Move>, Exhausted> {
        let mut way = Vec::new();
        loop {
            let mut moves = self.moves(&equations)?;
            moves.dedup_by(|later, first| later.on.text == first.on.text);
            let is_progress =
                |one: &Move| one.after.as_ref().is_none_or(|after| !is_same_set(after, &equations));
            let Some(next) = moves.into_iter().find(is_progress) else { return Ok(way) };
            let after = next.after.clone();
            way.push(next);
            let Some(after) = after else { return Ok(way) };
            equations = after;
        }
    }
}

/// The equations of `these` that `those` lacks.
pub fn lacking<'e>(these: &'e [Equation], those: &[Equation]) -> Vec<&'e Equation> {
    let known: rustc_hash::FxHashSet<&str> = those.iter().map(|equation| &*equation.text).collect();
    these.iter().filter(|equation| !known.contains(&*equation.text)).collect()
}

pub fn is_same_set(these: &[Equation], those: &[Equation]) -> bool {
    these.len() == those.len() && lacking(these, those).is_empty()
}

impl std::fmt::Display for Move {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let texts = |after: &Vec<Equation>| {
            set(&after.iter().map(|equation| &equation.text).collect::<Vec<_>>(), ['{', '}'])
        };
        write!(f, "{}: {}", self.rule, self.after.as_ref().map_or("fail".into(), texts))
    }
}
