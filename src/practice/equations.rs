//! Unification as rewriting a set of equations, in any order that the rules allow. These are the
//! rules of Martelli and Montanari.

use super::{BadProblem, Problem, TOO_COSTLY, bad};
use crate::source::Order;
use crate::source::limits::{Budget, Metered, deep, work};
use crate::source::words::set;
use crate::source::{Diagnostic, Source};
use crate::syntax::reading::Plain;
use crate::unify::{Exhausted, Subst, Symbol, Term};
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::notation::Convention;
use crate::workbench::read::{Clues, Direction, Parsed, Reader, Role};
use crate::workbench::workspace::Workspace;
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes of a term that is written out.
const NODES: usize = 2_000;

/// The terms of one problem and its answer, all read in one notation.
pub struct Desk {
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

/// Its terms are shared, so equations that look the same are equal.
pub type Equation = (Term, Term);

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

impl Desk {
    pub fn empty(convention: Convention<'static>) -> Desk {
        let mut workspace = Workspace::new(convention.is_about_types(), convention.has_tuples());
        *workspace.budget() = Budget::new(work::VIEW);
        let (direction, problem, guesses, shared) = Default::default();
        Desk { workspace, convention, direction, problem, guesses, shared }
    }

    pub fn new(parsed: &Parsed, role: Role, problem: &Problem) -> Desk {
        let inputs = [(parsed, role)];
        let convention = Convention {
            composition: problem.composition,
            ..Convention::new(problem.notation, None, Clues::of(&inputs))
        };
        let direction = Direction::of(&inputs, convention);
        Desk { direction, problem: parsed.text().into(), ..Desk::empty(convention) }
    }

    /// A desk with a problem's equations on it.
    pub fn with_equations(problem: &Problem) -> Result<(Desk, Vec<Equation>), BadProblem> {
        let source = problem.source()?;
        let parsed = Parsed::new(&source, Role::Problem).map_err(|error| bad(&error))?;
        let mut desk = Desk::new(&parsed, Role::Problem, problem);
        let equations = desk.equations(parsed.text()).map_err(|error| bad(&error))?;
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
        reader.direction = Direction::of(&[(&parsed, role)], self.convention).or(self.direction);
        let result = read(&mut reader);
        self.guesses.extend(reader.warnings);
        result
    }

    pub fn equations(&mut self, text: &str) -> Result<Vec<Equation>, Box<Diagnostic>> {
        let read = self.read(text, Role::Problem, |reader| reader.problem())?;
        Ok(self.set(read.into_iter().map(|equation| equation.sides), None)?)
    }

    /// A term's whole text. Writing it is paid for, which bounds all that is done with texts.
    pub fn text(&mut self, term: Term) -> Result<String, Exhausted> {
        let text = self.workspace.show(&Subst::default(), term, NODES);
        self.workspace.solver.terms.spend(4 + text.len())?;
        if text.contains("...") { Err(Exhausted) } else { Ok(text) }
    }

    /// A move as a line of working.
    pub fn line(&mut self, one: &Move) -> Result<String, Exhausted> {
        let Some(after) = &one.after else { return Ok(format!("{}: fail", one.rule)) };
        let text =
            |&(left, right): &Equation| Ok(format!("{} = {}", self.text(left)?, self.text(right)?));
        let texts: Vec<String> = after.iter().map(text).collect::<Result<_, Exhausted>>()?;
        Ok(format!("{}: {}", one.rule, set(&texts, ['{', '}'])))
    }

    /// The equations in order, each once, with a binding applied to them.
    pub fn set(
        &mut self,
        pairs: impl IntoIterator<Item = (Term, Term)>,
        binding: Option<Equation>,
    ) -> Result<Vec<Equation>, Exhausted> {
        let (mut all, mut seen, mut images) =
            (Vec::new(), FxHashSet::default(), binding.into_iter().collect());
        for (left, right) in pairs {
            let equation = (self.image(left, &mut images)?, self.image(right, &mut images)?);
            all.extend(seen.insert(equation).then_some(equation));
        }
        Ok(all)
    }

    /// The shared copy of a term, in which each part that has an image is replaced by that.
    fn image(&mut self, term: Term, images: &mut FxHashMap<Term, Term>) -> Result<Term, Exhausted> {
        let terms = &mut self.workspace.solver.terms;
        terms.spend(1)?;
        let (None, Some(head)) = (images.get(&term), terms.head(term)) else {
            return Ok(*images.get(&term).unwrap_or(&term));
        };
        let mut parts = terms.arguments(term).to_vec();
        for part in &mut parts {
            *part = deep(|| self.image(*part, images))?;
        }
        let terms = &mut self.workspace.solver.terms;
        let image = *self
            .shared
            .entry((head, parts))
            .or_insert_with_key(|(_, parts)| terms.construct(head, parts));
        images.insert(term, image);
        Ok(image)
    }

    /// Each rule that fits an equation, with the equation turned as the rule takes it. The first is the usual one.
    fn rules(&mut self, on @ (left, right): Equation) -> Result<Vec<(Rule, Equation)>, Exhausted> {
        let terms = &self.workspace.solver.terms;
        let mut rules = Vec::from_iter((left == right).then_some((Rule::Delete, on)));
        let shape = |term| Some((terms.head(term)?, terms.arguments(term).len()));
        match (shape(left), shape(right)) {
            (Some(f), Some(g)) => {
                rules.push((if f == g { Rule::Decompose } else { Rule::Clash }, on))
            }
            _ if left == right => {}
            (f, g) => {
                let binding = if f.is_none() { on } else { (right, left) };
                let occurs =
                    self.image(binding.1, &mut [binding].into_iter().collect())? != binding.1;
                rules.extend(occurs.then_some((Rule::OccursCheck, on)));
                rules.extend((f.is_none() && !occurs).then_some((Rule::Eliminate, on)));
                rules.extend(g.is_none().then_some((Rule::Orient, on)));
                rules.extend((g.is_none() && !occurs).then_some((Rule::Eliminate, (right, left))));
            }
        }
        Ok(rules)
    }

    fn take(
        &mut self,
        set: &[Equation],
        index: usize,
        (rule, on): (Rule, Equation),
    ) -> Result<Move, Exhausted> {
        let (terms, (left, right)) = (&self.workspace.solver.terms, on);
        let (instead, binding) = match rule {
            Rule::Clash | Rule::OccursCheck => return Ok(Move { rule, on, after: None }),
            Rule::Delete => (Vec::new(), None),
            Rule::Decompose => {
                let [lefts, rights] =
                    [left, right].map(|side| terms.arguments(side).iter().copied());
                (lefts.zip(rights).collect(), None)
            }
            Rule::Orient => (vec![(right, left)], None),
            Rule::Eliminate => (vec![on], Some(on)),
        };
        let before = self.set(set[..index].iter().copied(), binding)?;
        let after = self.set(set[index + 1..].iter().copied(), binding)?;
        Ok(Move { rule, on, after: Some(self.set([before, instead, after].concat(), None)?) })
    }

    /// Every move that the rules allow.
    pub fn moves(&mut self, set: &[Equation]) -> Result<Vec<Move>, Exhausted> {
        let mut moves = Vec::new();
        for (index, &on) in set.iter().enumerate() {
            for rule in self.rules(on)? {
                moves.push(self.take(set, index, rule)?);
            }
        }
        Ok(moves)
    }

    /// The usual way from a set to its solved form or its failure: an equation that fails if there
    /// is one, and otherwise the first that is not solved yet.
    pub fn finish(&mut self, start: &[Equation]) -> Result<Vec<Move>, Exhausted> {
        let (mut way, mut set) = (Vec::new(), start.to_vec());
        'steps: loop {
            let usual = |(index, &on)| Ok((index, self.rules(on)?[0]));
            let mut choices: Vec<_> =
                set.iter().enumerate().map(usual).collect::<Result<_, Exhausted>>()?;
            choices.order_by_key(|&(_, (rule, _))| !fails(rule));
            for (index, rule) in choices {
                let next = self.take(&set, index, rule)?;
                if next.after.as_ref() != Some(&set) {
                    let after = next.after.clone();
                    way.push(next);
                    let Some(after) = after else { return Ok(way) };
                    set = after;
                    continue 'steps;
                }
            }
            return Ok(way);
        }
    }
}

pub fn fails(rule: Rule) -> bool {
    matches!(rule, Rule::Clash | Rule::OccursCheck)
}

/// Whether a way ends in failure.
pub fn is_failure(way: &[Move]) -> bool {
    way.last().is_some_and(|last| last.after.is_none())
}
