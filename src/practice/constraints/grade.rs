//! Marking a set of constraints, and a type for each unknown.

use super::answer;
use super::demands::Demands;
use super::equations::{Equation, reduce, unexplained};
use crate::derivation::instance::{Matching, substituted, variables};
use crate::infer::{Sorts, Type};
use crate::practice::marking::doubts;
use crate::practice::{BadProblem, Kind, Mark, Problem, TOO_COSTLY, Verdict};
use crate::source::words::{excerpt, listed, quote};
use crate::syntax::reading::says_none;
use crate::unify::Exhausted;

/// The equations or subexpressions that one line of feedback names.
const NAMED: usize = 3;

/// A line of prose is set aside if the rest is right. Otherwise it may have been meant as a part of the answer.
pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let judge = if problem.kind == Kind::Annotate { annotate } else { constraints };
    let mark = judge(problem, answer)?;
    let equations = answer::without_prose(answer);
    if mark.case != Verdict::Unreadable || equations.trim().is_empty() || equations == answer {
        return Ok(mark);
    }
    let other = judge(problem, &equations)?;
    let read_as = other.read_as.clone().or(Some(equations));
    Ok(if other.correct { other.of_text(read_as) } else { mark })
}

fn constraints(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let mut demands = Demands::of(problem)?;
    if says_none(answer) && !demands.equations.is_empty() {
        return Ok(Mark::wrong(
            "the answer is the term's equations, whether or not they have a solution",
        ));
    }
    let given = match answer::read(
        &mut demands,
        if says_none(answer) { "" } else { without_verdict(answer) },
    ) {
        Ok(given) => given,
        Err(why) => return Ok(Mark::unreadable(why)),
    };
    let mark = compare(&demands, &given).unwrap_or_else(|Exhausted| Mark::unreadable(TOO_COSTLY));
    Ok(with_reading(&demands, &given, answer, mark))
}

/// A set may end with a line that says that it has no solution.
fn without_verdict(answer: &str) -> &str {
    answer.rsplit_once('\n').filter(|(_, last)| says_none(last)).map_or(answer, |(set, _)| set)
}

fn compare(demands: &Demands, given: &[Equation]) -> Result<Mark, Exhausted> {
    let Demands { equations: own, unknowns, .. } = demands;
    let extra = unexplained(own, given, unknowns)?;
    // A wrong equation must not make up for a missing one.
    let sound: Vec<Equation> =
        given.iter().filter(|equation| !extra.contains(&equation.source)).cloned().collect();
    let missing = unexplained(&sound, own, unknowns)?;
    if extra.is_empty() && missing.is_empty() {
        return Ok(Mark::right(match demands.solution {
            Some(_) => "the set has just the solutions that the term allows",
            None => "the set has no solution, and for the term's own reason",
        }));
    }
    let mut faults = Vec::new();
    if !extra.is_empty() {
        let equations = extra
            .iter()
            .take(NAMED)
            .map(|&index| format!("`{}`", excerpt(&demands.write(&given[index]), 100)));
        faults.push(format!("nothing in the term demands {}", listed(equations)));
    }
    if !missing.is_empty() {
        let verb = if missing.len() == 1 { "demands" } else { "demand" };
        faults.push(format!("the set lacks what {} {verb}", subexpressions(demands, &missing)));
    }
    // An equation that is written wrongly is both one too many and one too few, and costs once.
    let needed = unexplained(&[], own, unknowns)?.len().max(1);
    let held = needed.saturating_sub(extra.len().max(missing.len()));
    let (verdict, start) = if extra.is_empty() {
        (Verdict::Unfinished, "unfinished")
    } else {
        (Verdict::Wrong, "wrong")
    };
    Ok(Mark::new(
        verdict,
        held as f64 / needed as f64,
        format!("{start}: {}; {held} of {needed} count as right", faults.join(", and ")),
    ))
}

fn subexpressions(demands: &Demands, sources: &[usize]) -> String {
    let mut named: Vec<String> =
        sources.iter().take(NAMED).map(|&source| quote(&demands.subexpressions[source])).collect();
    if sources.len() > NAMED {
        named.push("others".into());
    }
    listed(named)
}

/// Says what was read, and asks for a person's look at a wrong answer that may have been misread.
fn with_reading(demands: &Demands, given: &[Equation], answer: &str, mark: Mark) -> Mark {
    let own: Vec<&Type> = demands.equations.iter().flat_map(|equation| &equation.sides).collect();
    let sides: Vec<&Type> = given.iter().flat_map(|equation| &equation.sides).collect();
    let unknowns: Vec<&str> = demands.unknowns.iter().map(|name| &**name).collect();
    let read = given.iter().map(|equation| demands.write(equation)).collect::<Vec<_>>().join("\n");
    let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || "(){},".contains(c), "");
    let read_as = if bare(&read) != bare(answer) && !read.is_empty() { Some(read) } else { None };
    // An equation says nothing if one side is a new variable that no other has, so that is likely a name for something.
    let all: Vec<_> = sides.iter().copied().flat_map(variables).collect();
    let is_idle = |side: &&&Type| matches!(side, Type::Variable(name) if !demands.unknowns.contains(name) && all.iter().filter(|own| *own == name).count() == 1);
    let idle = given.iter().map(|equation| &equation.sides[0]).collect::<Vec<_>>();
    let idle = idle.iter().find(is_idle).map(|name| format!("`{name}` is not one of the unknowns"));
    mark.unless(|| doubts::in_types(&own, &unknowns, &sides).or(idle)).of_text(read_as)
}

fn annotate(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let mut demands = Demands::of(problem)?;
    if says_none(answer) {
        return Ok(match demands.solution {
            Some(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: the term has a type"),
            None => {
                Mark::new(Verdict::RightlyNone, 1.0, "right: the term's equations have no solution")
            }
        });
    }
    let given = match answer::read_filled_in(&mut demands, answer)
        .map_or_else(|| answer::read(&mut demands, answer), Ok)
    {
        Ok(given) => given,
        Err(why) => return Ok(Mark::unreadable(why)),
    };
    let mark = match readings(&demands, &given) {
        Err(why) => Mark::unreadable(why),
        Ok(readings) => {
            let marks = readings.iter().map(|types| {
                judge(&demands, types).unwrap_or_else(|Exhausted| Mark::unreadable(TOO_COSTLY))
            });
            marks
                .rev()
                .max_by(|a, b| a.score.total_cmp(&b.score))
                .unwrap_or_else(|| Mark::unreadable(TOO_COSTLY))
        }
    };
    Ok(with_reading(&demands, &given, answer, mark))
}

/// The type that an answer gives each unknown, if it gives one. In `'a = int -> 'b, 'b = bool`, the
/// first `'b` may be a new variable or the unknown that is `bool`, so there can be two readings.
fn readings(demands: &Demands, given: &[Equation]) -> Result<Vec<Vec<Option<Type>>>, String> {
    let mut types: Vec<Option<Type>> = vec![None; demands.unknowns.len()];
    let mut bindings = Vec::new();
    let place =
        |ty: &Type| demands.unknowns.iter().position(|name| *ty == Type::Variable(name.clone()));
    for equation in given {
        let [left, right] = &equation.sides;
        let open = [(left, right), (right, left)]
            .into_iter()
            .find(|(side, _)| place(side).is_some_and(|at| types[at].is_none()));
        match open {
            Some((unknown, ty)) if let Some(at) = place(unknown) => {
                types[at] = Some(ty.clone());
                bindings.push(Equation { sides: [unknown.clone(), ty.clone()], source: at });
            }
            _ if left == right
                || place(left).is_some_and(|at| types[at].as_ref() == Some(right)) => {}
            _ => {
                return Err(format!(
                    "`{}` does not give a type to an unknown that has none yet",
                    excerpt(&demands.write(equation), 100)
                ));
            }
        }
    }
    let mut readings = vec![types.clone()];
    // The bindings are substituted into each other, but are never solved for the student.
    if let Ok(reduced) = reduce(&bindings, &|name| demands.unknowns.contains(name), false)
        && reduced.rest.is_empty()
    {
        let solution = Matching(reduced.bindings);
        readings.push(types.iter().map(|ty| Some(solution.apply(ty.as_ref()?))).collect());
    }
    Ok(readings)
}

fn judge(demands: &Demands, given: &[Option<Type>]) -> Result<Mark, Exhausted> {
    let Demands { equations: own, unknowns, .. } = demands;
    let or_itself =
        |(ty, name): (&Option<Type>, _)| ty.clone().unwrap_or(Type::Variable(Clone::clone(name)));
    let types: Vec<Type> = given.iter().zip(unknowns).map(or_itself).collect();
    // The answer's variables are new ones, whatever their names.
    let as_new =
        |ty: &Type| substituted(ty, &|name| Some(Type::Variable(format!("{name} ").into())));
    let binding = |(source, ty): (usize, &Type)| Equation {
        sides: [Type::Variable(unknowns[source].clone()), as_new(ty)],
        source,
    };
    let bindings: Vec<Equation> = types.iter().enumerate().map(binding).collect();
    let unmet = unexplained(&bindings, own, unknowns)?;
    let wrong = format!(
        "wrong: these types do not meet what {} {}",
        subexpressions(demands, &unmet),
        if unmet.len() == 1 { "demands" } else { "demand" }
    );
    let Some(key) = &demands.solution else { return Ok(Mark::new(Verdict::Wrong, 0.0, wrong)) };

    let none = Sorts::default();
    let instance = Matching::of(&Type::Tuple(key.clone()), &Type::Tuple(types.clone()), &none);
    if instance.as_ref().is_some_and(|instance| instance.is_renaming(&none)) {
        return Ok(Mark::new(Verdict::MostGeneral, 1.0, "right: it is a most general solution"));
    }
    let mut renaming = Matching::default();
    let mut right = 0;
    for (key, ty) in key.iter().zip(given) {
        let mut longer = renaming.clone();
        if ty.as_ref().is_some_and(|ty| longer.extend(key, ty, &none) && longer.is_renaming(&none))
        {
            renaming = longer;
            right += 1;
        }
    }
    let right = right.min(key.len() - 1);
    let (verdict, words) = match instance {
        Some(instance) => (
            Verdict::TooSpecific,
            format!("too specific: it is a solution, but {}", instance.needless()),
        ),
        None => (Verdict::Wrong, wrong),
    };
    Ok(Mark::new(
        verdict,
        right as f64 / key.len() as f64,
        format!("{words}; {right} of {} count as right", key.len()),
    ))
}

impl Demands {
    /// A line for each equation, with the subexpression that demands it.
    pub fn working(&self) -> Vec<String> {
        let line = |equation: &Equation| {
            format!(
                "{} demands `{}`",
                quote(&self.subexpressions[equation.source]),
                self.write(equation)
            )
        };
        self.equations.iter().map(line).collect()
    }

    pub fn key_of_constraints(&self) -> String {
        let mut lines: Vec<String> =
            self.equations.iter().map(|equation| self.write(equation)).collect();
        lines.dedup();
        if lines.is_empty() { "{}".into() } else { lines.join("\n") }
    }

    pub fn key_of_annotate(&self) -> String {
        let Some(solution) = &self.solution else { return "none".into() };
        let line =
            |(name, ty): (_, &Type)| format!("{name} = {}", self.checker.toplevel.course.write(ty));
        self.unknowns.iter().zip(solution).map(line).collect::<Vec<_>>().join("\n")
    }

    /// The steps that solve the equations, as far as they can be solved.
    pub fn solving(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let mut known = 0;
        for end in 1..=self.equations.len() {
            let Ok(reduced) = reduce(&self.equations[..end], &|_| true, true) else { break };
            let equation = self.write(&self.equations[end - 1]);
            if let Some(failure) = reduced.rest.first() {
                lines.push(format!(
                    "`{equation}` then needs `{}`, which no types can meet",
                    self.write(failure)
                ));
                break;
            }
            let binding = |(name, ty): &(_, Type)| {
                format!("`{name} ↦ {}`", self.checker.toplevel.course.write(ty))
            };
            if reduced.bindings.len() > known {
                lines.push(format!(
                    "solving `{equation}` gives {}",
                    listed(reduced.bindings[known..].iter().map(binding))
                ));
            }
            known = reduced.bindings.len();
        }
        lines
    }
}
