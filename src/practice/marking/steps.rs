//! Marking unification step by step: each line must follow from the one before by one rule.

use super::lines::{named, with_substitution};
use super::unifiers;
use crate::practice::equations::{Desk, Equation, Move, is_same_set, lacking};
use crate::practice::{BadProblem, Mark, TOO_COSTLY, Verdict, in_words};
use crate::source::limits::{Budget, Metered, work};
use crate::source::words::{excerpt, series};
use crate::source::{Diagnostic, Source};
use crate::syntax::reading::{Plain, equation_answer, says_none};
use crate::workbench::Notation;
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::Role;

/// Why the marking stops before the last line.
enum Stop {
    Wrong(String),
    Unreadable(Box<Diagnostic>),
}

impl<E: Into<Box<Diagnostic>>> From<E> for Stop {
    fn from(error: E) -> Stop {
        Stop::Unreadable(error.into())
    }
}

struct Progress<'p> {
    desk: Desk,
    problem: (&'p Source, Notation),
    /// The sets so far, from the problem on.
    sets: Vec<Vec<Equation>>,
    /// The steps that got somewhere new.
    steps: usize,
    has_failed: bool,
    /// What is wrong with each rule's name that is.
    misnamed: Vec<String>,
}

pub fn mark(problem: &Source, notation: Notation, answer: &str) -> Result<Mark, BadProblem> {
    let (desk, start) = Desk::with_equations(problem, notation)?;
    let lines: Vec<Plain> =
        answer.lines().map(|line| equation_answer(line, Role::Problem, &desk.problem)).collect();
    let texts: Vec<&str> = lines.iter().map(|line| line.text().trim()).collect();
    let mark = judge(desk, start, (problem, notation), &texts)?;
    Ok(mark.of_text(lines.iter().any(Plain::is_rewritten).then(|| texts.join("\n"))))
}

fn judge(
    mut desk: Desk,
    start: Vec<Equation>,
    problem: (&Source, Notation),
    lines: &[&str],
) -> Result<Mark, BadProblem> {
    let usual = desk.finish(start.clone())?.len();
    let mut progress = Progress {
        desk,
        problem,
        sets: vec![start],
        steps: 0,
        has_failed: false,
        misnamed: Vec::new(),
    };
    let mut lines = lines.iter().zip(1..).filter(|(line, _)| !line.is_empty());
    let stop =
        lines.find_map(|(line, number)| Some((number, progress.follow(line, number).err()?)));

    let last = progress.sets.pop().unwrap_or_default();
    *progress.desk.workspace.budget() = Budget::new(work::VIEW);
    let rest = if progress.has_failed { Ok(Vec::new()) } else { progress.desk.finish(last) };
    let left = rest.as_ref().map_or(usual, Vec::len).max(usize::from(stop.is_some()));
    let earned = progress.steps as f64 - 0.5 * progress.misnamed.len() as f64;
    let score = (earned / (progress.steps + left).max(1) as f64).clamp(0.0, 0.99);
    let mut faults = progress.misnamed;
    let verdict = match (stop, rest.iter().flatten().next()) {
        (Some((number, Stop::Wrong(why))), _) => {
            faults.insert(0, format!("line {number} does not follow: {why}"));
            Verdict::Wrong
        }
        (Some((number, Stop::Unreadable(error))), _) => {
            faults.insert(0, format!("line {number} cannot be read: {}", in_words(&error)));
            Verdict::Unreadable
        }
        (None, Some(next)) => {
            faults.push(format!(
                "unfinished: each line follows, but {} still applies to {}",
                next.rule,
                code(&next.on)
            ));
            Verdict::Unfinished
        }
        (None, None) if left > 0 => {
            return Ok(Mark::unreadable(TOO_COSTLY));
        }
        (None, None) if faults.is_empty() => {
            return Ok(Mark::right("each line follows by one rule, to the end"));
        }
        (None, None) => Verdict::WrongRule,
    };
    Ok(Mark::new(verdict, score, faults[..faults.len().min(3)].join("; ")))
}

fn code(equation: &Equation) -> String {
    format!("`{}`", excerpt(&equation.text, 100))
}

fn listed(equations: &[&Equation]) -> String {
    series(&equations.iter().take(3).map(|equation| code(equation)).collect::<Vec<_>>(), "and")
}

impl Progress<'_> {
    fn follow(&mut self, line: &str, number: usize) -> Result<(), Stop> {
        let (name, line) = named(line);
        let is_failure = says_none(line);
        if self.has_failed {
            return if is_failure {
                Ok(())
            } else {
                Err(Stop::Wrong("unification has failed already".into()))
            };
        }
        let before = self.sets[self.sets.len() - 1].clone();
        let (equations, substitution) = with_substitution(line);
        if equations.is_empty()
            && substitution.is_some()
            && self.desk.finish(before.clone())?.is_empty()
        {
            return self.unifier(line);
        }
        let now = (!is_failure).then(|| self.read(equations, substitution)).transpose()?;
        let moves = self.desk.moves(&before)?;
        let fitting: Vec<&Move> = moves.iter().filter(|one| gives(one, now.as_deref())).collect();
        match (fitting.first(), name, &now) {
            (Some(one), Some(name), _) if fitting.iter().all(|one| one.rule != name) => {
                self.misnamed
                    .push(format!("line {number} follows by {}, and not by {name}", one.rule));
            }
            (Some(_), ..) => {}
            (None, None, Some(now)) if is_same_set(now, &before) => {}
            (None, _, Some(now)) => {
                return Err(Stop::Wrong(self.why_not(&before, &moves, name, now)?));
            }
            (None, _, None) => {
                return Err(Stop::Wrong(
                    "no equation here has a clash, or fails the occurs check".into(),
                ));
            }
        }
        self.has_failed = is_failure;
        self.steps += usize::from(
            now.as_ref().is_none_or(|now| self.sets.iter().all(|seen| !is_same_set(seen, now))),
        );
        self.desk.workspace.solver.terms.spend(self.sets.len() * before.len())?;
        self.sets.extend(now);
        Ok(())
    }

    /// A binding of the substitution counts as a solved equation.
    fn read(&mut self, equations: &str, substitution: Option<&str>) -> Result<Vec<Equation>, Stop> {
        let mut all =
            if equations.is_empty() { Vec::new() } else { self.desk.equations(equations)? };
        if let Some(text) = substitution {
            let bindings =
                self.desk.read(text, Role::Substitution, |reader| reader.whole_substitution())?;
            all = self.desk.set(all.iter().map(|equation| equation.sides).chain(bindings.0))?;
        }
        Ok(all)
    }

    /// Once nothing is left to do, a line may give the unifier.
    fn unifier(&self, line: &str) -> Result<(), Stop> {
        match unifiers::mark(self.problem.0, self.problem.1, line) {
            Ok(mark) if !mark.correct => Err(Stop::Wrong(mark.feedback)),
            _ => Ok(()),
        }
    }

    fn why_not(
        &mut self,
        before: &[Equation],
        moves: &[Move],
        name: Option<Rule>,
        now: &[Equation],
    ) -> Result<String, Stop> {
        if is_same_set(before, now) {
            return Ok("nothing has changed".into());
        }
        let gone = lacking(before, now);
        let is_stuck =
            |one: &&Move| one.after.is_none() && gone.len() == 1 && gone[0].text == one.on.text;
        if let Some(one) = moves.iter().find(is_stuck) {
            return Ok(format!(
                "{} has no solution: the rule for it is {}, which fails",
                code(&one.on),
                one.rule
            ));
        }
        let onward = || moves.iter().filter_map(|one| Some((one, one.after.as_ref()?)));
        for (first, after) in
            onward().filter(|(_, after)| !lacking(after, before).is_empty()).take(24)
        {
            let Ok(further) = self.desk.moves(after) else { break };
            if let Some(second) = further.iter().find(|second| gives(second, Some(now))) {
                return Ok(format!(
                    "it takes two steps at once, {} and then {}; give each a line",
                    first.rule, second.rule
                ));
            }
        }
        let distance = |&(one, after): &(&Move, &Vec<Equation>)| {
            let is_untouched = one.rule != Rule::Eliminate
                && gone.iter().all(|equation| equation.text != one.on.text);
            (
                name.is_some_and(|name| name != one.rule),
                is_untouched,
                lacking(after, now).len().max(lacking(now, after).len()),
                after.len().abs_diff(now.len()),
            )
        };
        let Some((one, after)) = onward().min_by_key(distance) else {
            return Ok("no rule gives another set here".into());
        };
        let failing = moves.iter().find(|one| one.after.is_none());
        let failing = failing
            .map(|one| format!("{} already fails on {}; ", one.rule, code(&one.on)))
            .unwrap_or_default();
        let start =
            format!("{failing}the nearest step is {} on {}, which", one.rule, code(&one.on));
        Ok(match (&lacking(after, now)[..], &lacking(now, after)[..]) {
            (missing, []) => format!("{start} also leaves {}", listed(missing)),
            ([], extra) => format!("{start} does not leave {}", listed(extra)),
            (missing, extra) => {
                format!("{start} leaves {}, and not {}", listed(missing), listed(extra))
            }
        })
    }
}

/// Whether a move gives this set, or with `None` fails.
fn gives(one: &Move, set: Option<&[Equation]>) -> bool {
    match (&one.after, set) {
        (Some(after), Some(set)) => is_same_set(after, set),
        (after, set) => after.is_none() && set.is_none(),
    }
}
