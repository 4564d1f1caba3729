//! Marking the result of applying or composing substitutions. A wrong answer is compared with what
//! each of the usual slips would give.

use super::doubts;
use crate::practice::equations::EquationSheet;
use crate::practice::{BadProblem, Mark, Problem, Verdict, bad, in_words};
use crate::source::Order;
use crate::source::Source;
use crate::source::words::{excerpt, set};
use crate::syntax::reading::{Plain, equation_answer};
use crate::unify::{Exhausted, Simultaneous, Term};
use crate::workbench::read::notation::Convention;
use crate::workbench::read::{Parsed, Role};
use std::fmt;

const MOST_BINDINGS: usize = 100;
pub const SIDE_BY_SIDE: &str = "it only puts the bindings side by side, but the later substitution also applies to the terms of the earlier";

/// Substitutions, in the order that they apply, and the term that they apply to if there is one.
pub struct Operation {
    sheet: EquationSheet,
    pub term: Option<Term>,
    factors: Vec<Simultaneous>,
}

/// What an operation gives, as it is written.
#[derive(PartialEq)]
pub enum Outcome {
    Term(String),
    /// In the order of their variables.
    Substitution(Vec<Binding>),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Binding {
    variable: String,
    term: String,
}

impl Outcome {
    fn bindings(&self) -> &[Binding] {
        match self {
            Outcome::Term(_) => &[],
            Outcome::Substitution(bindings) => bindings,
        }
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ↦ {}", self.variable, self.term)
    }
}

impl Operation {
    pub fn read(problem: &Problem) -> Result<Operation, BadProblem> {
        let source = problem.source()?;
        let parsed = Parsed::new(&source, Role::Either).map_err(|error| bad(&error))?;
        let role =
            if parsed.is_substitution(problem.notation) { Role::Substitution } else { Role::Term };
        let convention =
            Convention::of(&[(&parsed, role)], problem.notation, None, problem.composition);
        let mut sheet = EquationSheet::new(&parsed, role, convention);
        let (term, factors) = sheet
            .read(parsed.text(), role, |reader| reader.operands(role))
            .map_err(|error| bad(&error))?;
        if let Some(guess) = sheet.guesses.first() {
            return Err(bad(guess));
        }
        let is_small =
            factors.iter().map(|factor| 1 + factor.0.len()).sum::<usize>() <= MOST_BINDINGS;
        if is_small {
            Ok(Operation { sheet, term, factors })
        } else {
            Err("it has too many bindings".into())
        }
    }

    pub fn key(&mut self) -> Result<String, Exhausted> {
        Ok(match self.outcome(&self.factors.clone())? {
            Outcome::Term(text) => text,
            Outcome::Substitution(bindings) => set(&bindings, ['[', ']']),
        })
    }

    /// What becomes of `term`, or else of each variable that is bound, as the substitutions apply in turn.
    pub fn stages(&mut self, term: Option<Term>) -> Result<Vec<String>, Exhausted> {
        let all = Simultaneous(self.factors.iter().flat_map(|factor| factor.0.clone()).collect());
        let starts = term.map_or(all.domain_with(&all), |term| vec![term]);
        let follow = |mut term: Term| {
            let mut texts = vec![self.sheet.text(term)?];
            for factor in &self.factors {
                term = factor.apply(&mut self.sheet.workspace.solver.terms, &[term])?[0];
                texts.push(self.sheet.text(term)?);
            }
            let change = |pair: &[String]| {
                format!("{} {}", if pair[0] == pair[1] { "stays" } else { "becomes" }, pair[1])
            };
            Ok(format!(
                "{} {}",
                texts[0],
                texts.windows(2).map(change).collect::<Vec<_>>().join(", and then ")
            ))
        };
        let mut lines: Vec<String> = starts.into_iter().map(follow).collect::<Result<_, _>>()?;
        lines.order();
        Ok(lines)
    }

    /// What each usual slip would give, where that is not the result, and the words for it.
    pub fn slips(&mut self) -> Result<Vec<(Outcome, &'static str)>, Exhausted> {
        let factors = self.factors.clone();
        let one_by_one = |factor: &Simultaneous| {
            factor.0.iter().map(|&binding| Simultaneous(vec![binding])).collect::<Vec<_>>()
        };
        let in_turn = "it applies one binding after another, but a substitution replaces all its variables at once, and only once";
        let mut ways = vec![
            (
                factors.iter().rev().cloned().collect(),
                "it takes the substitutions in the wrong order",
            ),
            (factors.iter().flat_map(one_by_one).collect(), in_turn),
            (
                factors.iter().flat_map(|factor| one_by_one(factor).into_iter().rev()).collect(),
                in_turn,
            ),
            (
                factors.iter().flat_map(|factor| [factor.clone(), factor.clone()]).collect(),
                "it replaces variables that the substitution has itself put in, but a substitution is applied only once",
            ),
        ];
        let mut together = Simultaneous::default();
        for &(variable, term) in factors.iter().flat_map(|factor| &factor.0) {
            if together.domain().all(|known| known != variable) {
                together.0.push((variable, term));
            }
        }
        ways.push((vec![together], SIDE_BY_SIDE));
        let right = self.outcome(&factors)?;
        let mut slips = Vec::new();
        for (factors, words) in ways {
            slips.extend(
                self.outcome(&factors)
                    .ok()
                    .filter(|outcome| *outcome != right)
                    .map(|outcome| (outcome, words)),
            );
        }
        Ok(slips)
    }

    fn outcome(&mut self, factors: &[Simultaneous]) -> Result<Outcome, Exhausted> {
        let terms = &mut self.sheet.workspace.solver.terms;
        let whole = factors
            .iter()
            .try_fold(Simultaneous::default(), |whole, next| whole.then(terms, next))?;
        match self.term {
            Some(term) => {
                let image = whole.apply(terms, &[term])?[0];
                Ok(Outcome::Term(self.sheet.text(image)?))
            }
            None => self.bindings(&whole),
        }
    }

    fn bindings(&mut self, substitution: &Simultaneous) -> Result<Outcome, Exhausted> {
        let mut bindings = Vec::new();
        for &(variable, term) in &substitution.0 {
            bindings.push(Binding {
                variable: self.sheet.text(variable)?,
                term: self.sheet.text(term)?,
            });
        }
        bindings.order();
        Ok(Outcome::Substitution(bindings))
    }

    /// The first part of `given` that differs.
    fn difference(&mut self, mut right: Term, mut given: Term) -> Result<String, Exhausted> {
        loop {
            let terms = &mut self.sheet.workspace.solver.terms;
            let rights = terms.arguments(right).to_vec();
            let givens = terms.arguments(given).to_vec();
            let is_alike = terms.head(right) == terms.head(given) && rights.len() == givens.len();
            let mut parts = rights.into_iter().zip(if is_alike { givens } else { Vec::new() });
            match parts.find(|&(a, b)| !crate::unify::equal(terms, a, b).unwrap_or(false)) {
                Some(pair) => (right, given) = pair,
                None => return self.sheet.text(given),
            }
        }
    }

    fn judge(
        &mut self,
        answer: &str,
        right: &Outcome,
    ) -> Result<Mark, Box<crate::source::Diagnostic>> {
        let is_term = self.term.is_some();
        let (term, given) = if is_term {
            let term = self.sheet.read(answer, Role::Term, |reader| reader.whole_term())?;
            (Some(term), Outcome::Term(self.sheet.text(term)?))
        } else {
            let substitution = self
                .sheet
                .read(answer, Role::Substitution, |reader| reader.whole_substitution())?;
            (None, self.bindings(&substitution)?)
        };
        // The workbench's reader applies substitutions as it reads. So an answer that only repeats the
        // problem must be caught first.
        let role = if is_term { Role::Term } else { Role::Substitution };
        if Parsed::of(&Source::new("", answer), Plain::new(answer))?.has_operation(role) {
            return Ok(Mark::new(
                Verdict::Unfinished,
                0.0,
                "unfinished: there is a substitution in it that is yet to be carried out",
            ));
        } else if given == *right {
            return Ok(Mark::right("that is the result"));
        } else if let Some((_, words)) = self.slips()?.into_iter().find(|slip| slip.0 == given) {
            return Ok(Mark::wrong(words));
        }
        let code = |text: &str| format!("`{}`", excerpt(text, 100));
        if let Some((mut start, term)) = self.term.zip(term) {
            for factor in &self.factors {
                start = factor.apply(&mut self.sheet.workspace.solver.terms, &[start])?[0];
            }
            let part = self.difference(start, term)?;
            return Ok(Mark::wrong(format!(
                "the result does not have {} in that place",
                code(&part)
            )));
        }
        let right = right.bindings();
        let given = given.bindings();
        if let Some(own) = given.iter().find(|own| !right.contains(own)) {
            return Ok(Mark::wrong(format!(
                "{} is not what the substitutions, one after the other, do to {}",
                code(&own.to_string()),
                code(&own.variable)
            )));
        }
        let missing = right.iter().find(|binding| !given.contains(binding));
        Ok(Mark::wrong(format!(
            "it has no binding for {}; each substitution's variables count",
            code(missing.map_or("", |binding| &binding.variable))
        )))
    }
}

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let mut operation = Operation::read(problem)?;
    let right = operation.outcome(&operation.factors.clone())?;
    let role = if operation.term.is_some() { Role::Term } else { Role::Substitution };
    let sheet = &operation.sheet;
    let plain = equation_answer(answer, role, &sheet.workspace.vocabulary(&sheet.problem));
    let mark = operation
        .judge(plain.text(), &right)
        .unwrap_or_else(|error| Mark::unreadable(in_words(&error)));
    let EquationSheet { guesses, problem, .. } = &operation.sheet;
    let doubt =
        || guesses.first().map(in_words).or_else(|| doubts::in_terms(problem, plain.text()));
    Ok(mark.unless(doubt).of_text(plain.read_as()))
}
