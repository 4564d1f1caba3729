//! Unification by steps, against a second model of its rules that takes them in any order.

use hm::practice::{Exercise, Kind, Problem, exercises};

#[derive(Clone, PartialEq)]
struct Term(char, Vec<Term>);

type Equations = Vec<(Term, Term)>;

impl Term {
    fn read(text: &mut std::iter::Peekable<impl Iterator<Item = char>>) -> Term {
        let mut term = Term(text.next().unwrap(), Vec::new());
        if text.next_if_eq(&'(').is_some() {
            term.1.push(Term::read(text));
            while text.next() == Some(',') {
                term.1.push(Term::read(text));
            }
        }
        term
    }

    fn text(&self) -> String {
        let parts: Vec<String> = self.1.iter().map(Term::text).collect();
        if parts.is_empty() { self.0.into() } else { format!("{}({})", self.0, parts.join(",")) }
    }

    fn is_variable(&self) -> bool {
        self.0.is_uppercase()
    }

    fn with(&self, variable: &Term, value: &Term) -> Term {
        if self == variable {
            value.clone()
        } else {
            Term(self.0, self.1.iter().map(|part| part.with(variable, value)).collect())
        }
    }
}

fn read(text: &str) -> Equations {
    let mut text = text.chars().filter(|&c| c != ' ').peekable();
    let mut side =
        || if text.peek().is_some() { Some((Term::read(&mut text), text.next()).0) } else { None };
    std::iter::from_fn(|| side().zip(side())).collect()
}

/// What the rule for one equation leaves; `None` if it fails.
fn step(
    equations: &Equations,
    index: usize,
    keeps_solved: bool,
) -> (&'static str, Option<Equations>) {
    let mut rest = equations.clone();
    let (left, right) = rest.remove(index);
    let (rule, new) = match (left.is_variable(), right.is_variable()) {
        _ if left == right => ("Delete", Vec::new()),
        (false, true) => ("Orient", vec![(right, left)]),
        (false, false) if left.0 != right.0 => return ("Clash", None),
        (false, false) => ("Decompose", left.1.into_iter().zip(right.1).collect()),
        _ if right.text().contains(left.0) => return ("Occurs check", None),
        _ => {
            rest =
                rest.iter().map(|(s, t)| (s.with(&left, &right), t.with(&left, &right))).collect();
            ("Eliminate", if keeps_solved { vec![(left, right)] } else { Vec::new() })
        }
    };
    let mut set = Vec::new();
    for equation in rest.into_iter().chain(new) {
        if !set.contains(&equation) {
            set.push(equation);
        }
    }
    (rule, Some(set))
}

/// The lines of a way to the end, by choices at random.
fn wander(random: &mut fastrand::Rng, mut equations: Equations, keeps_solved: bool) -> Vec<String> {
    let mut lines = Vec::new();
    loop {
        random.shuffle(&mut equations);
        let is_progress = |after: &Equations| {
            after.len() != equations.len() || after.iter().any(|one| !equations.contains(one))
        };
        let mut steps = (0..equations.len()).map(|index| step(&equations, index, keeps_solved));
        let Some((rule, after)) = steps.find(|(_, after)| after.as_ref().is_none_or(is_progress))
        else {
            return lines;
        };
        let name = if random.bool() { format!("{rule}: ") } else { String::new() };
        let Some(after) = after else { return [lines, vec![name + "fail"]].concat() };
        let texts: Vec<String> = after
            .iter()
            .map(|(left, right)| format!("{} = {}", left.text(), right.text()))
            .collect();
        lines.push(format!("{name}{{{}}}", texts.join(", ")));
        equations = after;
    }
}

#[test]
fn every_valid_order_passes_and_a_corrupted_step_is_found_at_its_own_line() {
    let mut spoilt = 0;
    let random = &mut fastrand::Rng::with_seed(1);
    let all = (1..=3).flat_map(|level| exercises(Some(Kind::Steps), level, 9).take(40));
    for exercise in all.filter(|exercise| !exercise.problem.text.contains('\'')) {
        for keeps_solved in [true, false].repeat(3) {
            let mut lines = wander(random, read(&exercise.problem.text), keeps_solved);
            if !keeps_solved && !exercise.key.ends_with("fail") {
                // The bindings that have been dropped must be given at the end.
                assert!(!exercise.problem.mark(&lines.join("\n")).unwrap().correct, "{lines:#?}");
                lines.push(
                    Exercise::new(Problem::new(Kind::Unify, &exercise.problem.text)).unwrap().key,
                );
            }
            let mark = exercise.problem.mark(&lines.join("\n")).unwrap();
            assert!(mark.correct, "{}\n{lines:#?}\n{}", exercise.problem.text, mark.feedback);

            let index = random.usize(..lines.len());
            let Some(start) = lines[index].find('{') else { continue };
            let names =
                lines[index].char_indices().filter(|&(at, c)| at > start && c.is_alphabetic());
            let Some((at, _)) = random.choice(names.collect::<Vec<_>>()) else { continue };
            lines[index].replace_range(at..=at, "q");
            let mark = exercise.problem.mark(&lines.join("\n")).unwrap();
            assert!(
                mark.feedback.starts_with(&format!("line {} does not follow", index + 1)),
                "{lines:#?}\n{}",
                mark.feedback
            );
            assert!(!mark.correct && !mark.needs_review(), "{lines:#?}\n{}", mark.feedback);
            spoilt += 1;
        }
    }
    assert!(spoilt > 100, "{spoilt}");
}
