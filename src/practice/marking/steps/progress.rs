//! Following a student's working line by line, and what it is worth in the end.

use super::lines::{Content, Line};
use crate::practice::closure::unexplained;
use crate::practice::equations::{Equation, EquationSheet, Move, is_failure};
use crate::practice::marking::{doubts, unifiers};
use crate::practice::{BadProblem, Mark, Problem, TOO_COSTLY, Verdict, in_words};
use crate::source::Diagnostic;
use crate::source::Order;
use crate::source::words::{excerpt, quote};
use crate::unify::Exhausted;
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::Role;

/// The steps that one line may take. A line that is the whole working may take one fewer.
const FEW: usize = 3;
/// The faults that the feedback has room for.
const TOLD: usize = 3;

/// All that is known at some point, and the usual way on from there.
struct State {
    known: Vec<Equation>,
    way: Vec<Move>,
}

/// A line that is a step: the rule that it names, and each rule that gives it in one move.
struct WrittenStep {
    number: usize,
    named: Option<Rule>,
    fitting: Vec<Rule>,
}

pub struct Progress<'p> {
    problem: &'p Problem,
    sheet: EquationSheet,
    state: State,
    /// The state before the first slip. A student may find the way back to it.
    sound: Option<State>,
    /// The equations of the last line.
    shown: Vec<Equation>,
    /// What is known and is not in the last line, each with the line that first left it out.
    lost: Vec<(usize, Equation)>,
    /// The steps that the problem needs, and the fewest that have been left so far.
    needed: usize,
    least: usize,
    earned: f64,
    /// What a step earns. It is halved once the work is no longer on this problem.
    rate: f64,
    has_failed: bool,
    steps: Vec<WrittenStep>,
    /// Each costs a step, unless it is that hm cannot read a line.
    faults: Vec<(Verdict, String)>,
}

impl WrittenStep {
    fn is_work(&self) -> bool {
        self.fitting.iter().any(|&rule| rule != Rule::Orient)
    }
}

/// Turning an equation round is no progress.
fn length(way: &[Move]) -> usize {
    way.iter().filter(|one| one.rule != Rule::Orient).count()
}

/// The steps between the starts of two ways. Taking terms apart counts once, however deep it goes.
fn distance(from: &[Move], to: &[Move]) -> usize {
    let gone = |test: fn(Rule) -> bool| {
        let [before, after] = [from, to].map(|way| way.iter().filter(|one| test(one.rule)).count());
        before.saturating_sub(after)
    };
    gone(|rule| rule == Rule::Eliminate || rule.fails())
        + gone(|rule| rule == Rule::Decompose).min(1)
}

fn is_same_set(these: &[Equation], those: &[Equation]) -> bool {
    these.len() == those.len() && these.iter().all(|equation| those.contains(equation))
}

impl<'p> Progress<'p> {
    pub fn new(
        problem: &'p Problem,
        mut sheet: EquationSheet,
        start: Vec<Equation>,
    ) -> Result<Self, BadProblem> {
        let state = State { way: sheet.finish(&start)?, known: start.clone() };
        let needed = length(&state.way);
        Ok(Progress {
            problem,
            sheet,
            state,
            sound: None,
            shown: start,
            lost: Vec::new(),
            needed,
            least: needed,
            earned: 0.0,
            rate: 1.0,
            has_failed: false,
            steps: Vec::new(),
            faults: Vec::new(),
        })
    }

    pub fn mark(mut self, lines: &[Line]) -> Mark {
        let last_set = lines.iter().rposition(|line| matches!(line.content, Content::Set(..)));
        if last_set.is_none()
            && !lines.iter().any(|line| matches!(line.content, Content::Failure(_)))
        {
            return Mark::unreadable("it has no set of equations");
        }
        for (index, line) in lines.iter().enumerate() {
            let result = match &line.content {
                _ if self.has_failed => break,
                Content::Set(equations, bindings) => self.follow(line, equations, bindings),
                // Before more sets, this may be only a remark about a check that passes.
                Content::Failure(_) if !is_failure(&self.state.way) && Some(index) < last_set => {
                    Ok(())
                }
                &Content::Failure(is_firm) => self.fail(line, is_firm).map_err(Into::into),
                Content::Unclear(_) => Ok(()),
            };
            match result {
                Err(error) if error.code == crate::source::Code::Limit => {
                    return Mark::unreadable(TOO_COSTLY);
                }
                Err(error) if !self.is_done() => {
                    self.fault(
                        Verdict::Unreadable,
                        line,
                        format!("cannot be read: {}", in_words(&error)),
                    );
                }
                _ => {}
            }
        }
        self.conclude(lines.last())
    }

    fn is_done(&self) -> bool {
        self.state.way.is_empty() && self.lost.is_empty()
    }

    fn fault(&mut self, verdict: Verdict, line: &Line, words: String) {
        self.faults.push((verdict, format!("line {} {words}", line.number)));
    }

    fn code(&self, (left, right): Equation) -> String {
        let [left, right] = [left, right].map(|side| self.sheet.workspace.brief(side));
        format!("`{}`", excerpt(&format!("{left} = {right}"), 100))
    }

    fn unexplained(
        &mut self,
        premises: &[Equation],
        claims: &[Equation],
    ) -> Result<Vec<Equation>, Exhausted> {
        unexplained(&mut self.sheet.workspace.solver.terms, premises, claims)
    }

    /// A binding of the substitution counts as a solved equation.
    fn read(&mut self, equations: &str, bindings: &str) -> Result<Vec<Equation>, Box<Diagnostic>> {
        let mut all =
            if equations.is_empty() { Vec::new() } else { self.sheet.equations(equations)? };
        if !bindings.is_empty() {
            // Some courses apply the bindings to the two terms, until those are the same.
            all.retain(|(left, right)| left != right);
            all.extend(
                self.sheet
                    .read(bindings, Role::Substitution, |reader| reader.whole_substitution())?
                    .0,
            );
        }
        Ok(self.sheet.set(all)?)
    }

    fn follow(
        &mut self,
        line: &Line,
        equations: &str,
        bindings: &str,
    ) -> Result<(), Box<Diagnostic>> {
        let mut now = self.read(equations, bindings)?;
        let mut stray = self.unexplained(&self.state.known.clone(), &now)?;
        if !stray.is_empty()
            && let Some(sound) = self.sound.as_ref().map(|sound| sound.known.clone())
            && self.unexplained(&sound, &now)?.is_empty()
            && let Some(sound) = self.sound.take()
        {
            self.least = length(&sound.way);
            self.state = sound;
            stray = Vec::new();
        }
        if !stray.is_empty() {
            return Ok(self.slip(line, now, &stray, &format!("{equations} {bindings}"))?);
        }
        // A unifier may be given with a line for each binding.
        let is_binding = |sheet: &EquationSheet, &(left, _): &Equation| {
            sheet.workspace.solver.terms.is_variable(left)
        };
        if let [only] = now[..]
            && !self.lost.is_empty()
            && is_binding(&self.sheet, &only)
            && self.shown.iter().all(|other| is_binding(&self.sheet, other) && other.0 != only.0)
        {
            now.splice(0..0, self.shown.clone());
        }
        let before = [self.put_aside(&now)?, self.state.known.clone()].concat();
        let mut known = now.clone();
        while let Some(&left_out) = self.unexplained(&known, &before)?.first() {
            known.push(left_out);
        }
        let is_whole = known.len() == now.len();
        // After the end, only a unifier that lacks something takes anything back.
        if self.is_done() && (is_whole || bindings.is_empty() || line.rule.is_some()) {
            return Ok(());
        }
        let way = self.sheet.finish(&known)?;
        self.advance(line, Some(&now), &way, equations.is_empty() && !bindings.is_empty())?;
        let since = |equation: &Equation| {
            self.lost
                .iter()
                .copied()
                .find(|lost| lost.1 == *equation)
                .unwrap_or((line.number, *equation))
        };
        self.lost = known[now.len()..].iter().map(since).collect();
        self.state = State { known, way };
        self.shown = now;
        Ok(())
    }

    /// The bindings that are known, of variables that a line no longer has.
    fn put_aside(&mut self, line: &[Equation]) -> Result<Vec<Equation>, Exhausted> {
        let mut aside = Vec::new();
        for binding in self
            .state
            .known
            .clone()
            .into_iter()
            .flat_map(|(left, right)| [(left, right), (right, left)])
        {
            let is_new = self.sheet.workspace.solver.terms.is_variable(binding.0)
                && !aside.contains(&(binding.1, binding.0));
            if is_new && (binding.0 == binding.1 || !self.sheet.mentions(line, binding.0)?) {
                aside.push(binding);
            }
        }
        Ok(aside)
    }

    /// The work goes on from the student's own line.
    fn slip(
        &mut self,
        line: &Line,
        now: Vec<Equation>,
        stray: &[Equation],
        text: &str,
    ) -> Result<(), Exhausted> {
        // A most general unifier may bring in variables of its own.
        if self.state.way.iter().all(|one| one.rule == Rule::Eliminate)
            && unifiers::mark(self.problem, text).is_ok_and(|mark| mark.correct)
        {
            self.advance(line, Some(&now), &[], true)?;
            (self.state.way, self.lost) = Default::default();
            return Ok(());
        }
        if let Some(doubt) = doubts::in_terms(&self.sheet.problem, text) {
            self.fault(Verdict::Unreadable, line, format!("cannot be read for sure: {doubt}"));
            return Ok(());
        }
        let words = format!("does not follow: no rule leads to {}", self.code(stray[0]));
        self.fault(Verdict::Wrong, line, words);
        if stray.len() == now.len() {
            self.rate /= 2.0;
        }
        let known = [now.clone(), self.put_aside(&now)?].concat();
        let state = State { way: self.sheet.finish(&known)?, known };
        self.steps.push(WrittenStep { number: line.number, named: None, fitting: Vec::new() });
        self.least = length(&state.way);
        self.shown = now;
        self.lost = Vec::new();
        let before = std::mem::replace(&mut self.state, state);
        self.sound.get_or_insert(before);
        Ok(())
    }

    fn fail(&mut self, line: &Line, is_firm: bool) -> Result<(), Exhausted> {
        if is_failure(&self.state.way) {
            self.advance(line, None, &[], false)?;
        } else if !is_firm {
            self.fault(
                Verdict::Unreadable,
                line,
                "cannot be read for sure: it may say that unification fails".into(),
            );
        } else {
            let words = "does not follow: no equation has a clash, or fails the occurs check";
            self.fault(Verdict::Wrong, line, words.into());
        }
        self.has_failed = true;
        Ok(())
    }

    /// Gives credit for a sound line, after which the steps of `way` are left. `now` is `None` if the
    /// line says that unification fails.
    fn advance(
        &mut self,
        line: &Line,
        now: Option<&[Equation]>,
        way: &[Move],
        is_unifier: bool,
    ) -> Result<(), Exhausted> {
        let before = &self.state.way;
        let is_first = self.least == self.needed
            && self.faults.is_empty()
            && !self.steps.iter().any(WrittenStep::is_work);
        let most = match (is_first && length(way) == 0, is_unifier) {
            (true, true) => 1,
            (true, false) => FEW - 1,
            // Putting the bindings into each other is one job, however many they are.
            _ if before.iter().all(|one| matches!(one.rule, Rule::Eliminate | Rule::Orient)) => {
                usize::MAX
            }
            _ => FEW,
        };
        let is_far = distance(before, way) > most;
        let gives = |one: &&Move| match (&one.after, now) {
            (Some(after), Some(now)) => {
                let rest: Vec<Equation> =
                    after.iter().copied().filter(|&other| other != one.on).collect();
                is_same_set(after, now) || (one.rule == Rule::Eliminate && is_same_set(&rest, now))
            }
            (after, now) => after.is_none() && now.is_none(),
        };
        let is_repeated = now.is_some_and(|now| is_same_set(now, &self.shown));
        let moves = if is_repeated { Vec::new() } else { self.sheet.moves(&self.shown)? };
        let fitting: Vec<Rule> = moves.iter().filter(gives).map(|one| one.rule).collect();
        let gain = self.least.saturating_sub(length(way));
        self.least -= gain;
        if is_far && fitting.is_empty() {
            self.fault(Verdict::TooFewSteps, line, "is true, but leaves out too many steps".into());
        } else {
            self.earned += self.rate * gain as f64;
        }
        self.steps.push(WrittenStep { number: line.number, named: line.rule, fitting });
        Ok(())
    }

    /// The rules that are named wrongly. A student may write a rule's name beside the set that it
    /// gives, or beside the one before or after. Whichever reading has the fewest faults is taken.
    fn misnamed(&self) -> Vec<String> {
        let under = |shift: isize| {
            let wrong = |(index, step): (usize, &WrittenStep)| {
                let named = step.named?;
                let own = index.checked_add_signed(shift).and_then(|at| self.steps.get(at));
                let fits = own.is_some_and(|own| {
                    own.fitting.contains(&named) || (shift == 0 && own.fitting.is_empty())
                });
                let fitting = if shift == 0 { step.fitting.first() } else { None };
                if fits {
                    None
                } else {
                    Some(match fitting {
                        Some(rule) => {
                            format!("line {} follows by {rule}, and not by {named}", step.number)
                        }
                        None => {
                            format!(
                                "line {} names {named}, which is not the rule there",
                                step.number
                            )
                        }
                    })
                }
            };
            self.steps.iter().enumerate().filter_map(wrong).collect::<Vec<_>>()
        };
        [0, 1, -1].map(under).into_iter().min_by_key(Vec::len).unwrap_or_default()
    }

    fn conclude(mut self, last: Option<&Line>) -> Mark {
        let mut cost =
            self.faults.iter().filter(|fault| fault.0 != Verdict::Unreadable).count() as f64;
        // Where an equation fails, the others do not matter.
        let fails_next = self.state.way.first().is_some_and(|next| next.rule.fails());
        let lost = if fails_next { None } else { self.lost.iter().min() };
        let unfinished = match (self.state.way.first(), lost) {
            _ if self.has_failed => None,
            (_, Some(&(number, equation))) => {
                cost += 1.0;
                Some((
                    Verdict::Wrong,
                    format!(
                        "line {number} leaves out {}, and the last line does not make up for it",
                        self.code(equation)
                    ),
                ))
            }
            (Some(next), _) => {
                cost += (length(&self.state.way) as f64).max(0.5);
                Some((
                    Verdict::Unfinished,
                    format!("unfinished: {} still applies to {}", next.rule, self.code(next.on)),
                ))
            }
            _ => None,
        };
        if let (Some(_), Some(line @ Line { content: Content::Unclear(words), .. })) =
            (&unfinished, last)
        {
            self.fault(
                Verdict::Unreadable,
                line,
                format!("cannot be read for sure: hm does not understand {}", quote(words)),
            );
        }
        self.faults.extend(unfinished);
        let misnamed = self.misnamed();
        let points = self.earned.min(self.needed as f64 - cost) - 0.5 * misnamed.len() as f64;
        self.faults.extend(misnamed.into_iter().map(|words| (Verdict::WrongRule, words)));
        // What hm could not read may be the cause of the other faults.
        self.faults.order_by_key(|fault| fault.0 != Verdict::Unreadable);
        let Some(&(verdict, _)) = self.faults.first() else {
            return Mark::right("each line follows, to the end");
        };
        let words: Vec<&str> = self.faults.iter().take(TOLD).map(|fault| &*fault.1).collect();
        Mark::new(verdict, (points / self.needed.max(1) as f64).clamp(0.0, 0.99), words.join("; "))
    }
}
