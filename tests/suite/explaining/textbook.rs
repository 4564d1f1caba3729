//! A trace is the textbook's working, step for step.

use crate::common::{hm, texts, with_algorithm};
use crate::model::algorithm_m::m;
use crate::model::algorithm_w::{Env, Expr, Step, Subst, Type, Working, arrow, w};
use crate::model::lambda::random_terms;
use crate::model::term::Term;
use hm::trace::{Action, Trace, TypeMapping};
use hm::{Algorithm, ExplainOptions, Options, Source, ValueRestriction, types};

fn trace(text: &str, algorithm: Algorithm) -> Trace {
    let mut options = with_algorithm(algorithm);
    options.value_restriction = ValueRestriction::Off;
    let explanation = hm::explain(&Source::new("", text), &options, &ExplainOptions::default());
    explanation.unwrap().trace().unwrap().clone()
}

/// A trace's steps in the terms of the textbook's. Its variables are numbered as they are made.
#[derive(Default)]
struct Translation {
    variables: Vec<String>,
    steps: Vec<Step>,
}

impl Translation {
    /// `None` if a type is too large for the trace to give whole.
    fn of(trace: &Trace) -> Option<Vec<Step>> {
        let mut all = Translation::default();
        for step in &trace.steps {
            all.add(&step.action, trace.algorithm)?;
        }
        Some(all.steps)
    }

    fn add(&mut self, action: &Action, algorithm: Algorithm) -> Option<()> {
        match action {
            Action::Fresh { variables, .. } => {
                for name in variables {
                    self.fresh(name);
                }
            }
            Action::Lookup { instantiation, .. } => {
                for mapping in instantiation {
                    self.fresh(&mapping.ty.to_string());
                }
            }
            _ => {}
        }
        let step = match action {
            Action::Lookup { ty, .. } | Action::Literal { ty, .. } if algorithm == Algorithm::W => {
                Step::Return(Subst::new(), self.ty(ty)?)
            }
            Action::Leave { substitution, ty, .. } => {
                Step::Return(self.subst(substitution)?, self.ty(ty)?)
            }
            Action::Unify { left, right, bound, .. } => {
                Step::Unify(self.ty(left)?, self.ty(right)?, Some(self.subst(bound)?))
            }
            Action::Fail { left, right, .. } => Step::Unify(self.ty(left)?, self.ty(right)?, None),
            _ => return Some(()),
        };
        self.steps.push(step);
        Some(())
    }

    fn fresh(&mut self, name: &str) {
        self.steps.push(Step::Fresh(self.variables.len() as u32));
        self.variables.push(name.into());
    }

    fn number(&self, name: &str) -> u32 {
        self.variables.iter().position(|known| known == name).expect("it has been made") as u32
    }

    fn subst(&self, mappings: &[TypeMapping]) -> Option<Subst> {
        mappings.iter().map(|one| Some((self.number(&one.variable), self.ty(&one.ty)?))).collect()
    }

    fn ty(&self, ty: &types::Type) -> Option<Type> {
        Some(match ty {
            types::Type::Variable(name) => Type::Variable(self.number(name)),
            types::Type::Arrow(from, to) => arrow(self.ty(from)?, self.ty(to)?),
            types::Type::Tuple(parts) => {
                Type::Pair(self.ty(&parts[0])?.into(), self.ty(&parts[1])?.into())
            }
            types::Type::Named(name, _) if &**name == "int" => Type::Int,
            types::Type::Named(..) => Type::Bool,
            _ => return None,
        })
    }
}

/// Random terms, and one whose variables are bound to each other in a long chain.
fn terms() -> impl Iterator<Item = Expr> {
    let name = |x: &str| Box::new(Expr::Name(x.into()));
    let id = || Box::new(Expr::Lambda("y".into(), name("y")));
    let chain = (0..12).fold(name("x"), |inner, _| Box::new(Expr::Apply(id(), inner)));
    random_terms(12, 1200).chain([Expr::Lambda("x".into(), chain)])
}

fn compare(algorithm: Algorithm, textbook: impl Fn(&Expr, &mut Working) -> bool) {
    let mut typed = 0;
    let mut failed = 0;
    for term in terms() {
        let Some(steps) = Translation::of(&trace(&term.to_string(), algorithm)) else { continue };
        let mut working = Working::default();
        let has_type = textbook(&term, &mut working);
        let lines = |steps: &[Step]| steps.iter().map(Step::to_string).collect::<Vec<_>>();
        assert_eq!(lines(&steps), lines(&working.steps), "{term}");
        *if has_type { &mut typed } else { &mut failed } += 1;
    }
    assert!(typed > 500 && failed > 150 && typed + failed > 1180, "{typed} and {failed}");
}

#[test]
fn w_takes_the_steps_of_damas_and_milner() {
    compare(Algorithm::W, |term, working| w(&Env::new(), term, working).is_ok());
}

#[test]
fn m_takes_the_steps_of_lee_and_yi() {
    compare(Algorithm::M, |term, working| m(&Env::new(), term, working.fresh(), working).is_ok());
}

/// Each unification, and what each compound call returns.
fn working(arguments: &[&str]) -> Vec<String> {
    let json = &hm(&[&["explain", "--format", "json"], arguments].concat()).json()[0];
    let line = |step: &serde_json::Value| match step["kind"].as_str() {
        Some("unify") => step["text"].as_str().map(String::from),
        Some("leave") => step["details"][0].as_str().map(String::from),
        _ => None,
    };
    json["steps"].as_array().unwrap().iter().filter_map(line).collect()
}

#[test]
fn the_lines_of_a_working_by_hand() {
    assert_eq!(
        working(&["-e", "fun f -> f (f 1)"]),
        [
            "unify 'a with int -> 'b: ['a ↦ int -> 'b]",
            "W returns (['a ↦ int -> 'b], 'b)",
            "unify int -> 'b with 'b -> 'c: ['b ↦ int, 'c ↦ int]",
            "W returns (['a ↦ int -> int, 'b ↦ int, 'c ↦ int], int)",
            "W returns (['a ↦ int -> int, 'b ↦ int, 'c ↦ int], (int -> int) -> int)",
        ]
    );
    assert_eq!(
        working(&["-e", "let id = fun x -> x in id id"]),
        [
            "W returns (∅, 'a -> 'a)",
            "unify 'b -> 'b with ('c -> 'c) -> 'd: ['b ↦ 'c -> 'c, 'd ↦ 'c -> 'c]",
            "W returns (['b ↦ 'c -> 'c, 'd ↦ 'c -> 'c], 'c -> 'c)",
            "W returns (['b ↦ 'c -> 'c, 'd ↦ 'c -> 'c], 'c -> 'c)",
        ]
    );
}

#[test]
fn an_operator_is_applied_as_a_function_is() {
    let unifications = |language, text| {
        let mut lines = working(&["--language", language, "-e", text]);
        lines.retain(|line| line.starts_with("unify"));
        assert!(!lines.is_empty());
        lines
    };
    assert_eq!(unifications("ocaml", "fun x -> x + 1"), unifications("ocaml", "fun x -> (+) x 1"));
    assert_eq!(
        unifications("sml", "fn x => x ^ \"s\""),
        unifications("sml", "fn x => (op ^) (x, \"s\")")
    );
}

#[test]
fn a_format_elsewhere_does_not_change_a_plain_application() {
    let lines = working(&["-e", "Printf.sprintf \"%d\" (succ 1)"]);
    assert!(
        lines.iter().any(|line| line.starts_with("unify int -> int with int -> '")),
        "{lines:?}"
    );
}

/// `hm check` takes the short way through App, and a trace does not.
#[test]
fn the_short_way_gives_the_same_types() {
    let samples = [texts("samples", "ml"), texts("samples/standard", "sml")].concat();
    let samples = samples.into_iter().filter(|text| !text.contains("let worst"));
    let mut compared = 0;
    for text in samples.chain(random_terms(13, 500).map(|term| format!("let it () = {term}"))) {
        let source = Source::new("", &text);
        let report = hm::check(&source, &Options::default());
        let mut wanted = ExplainOptions::default();
        if !report.is_ok() {
            let explanation = hm::explain(&source, &Options::default(), &wanted).unwrap();
            let last = &explanation.trace().unwrap().steps.last().unwrap().action;
            assert!(matches!(last, Action::Fail { .. }), "{text}");
        }
        // A later definition may fix a weak variable, and a module's types have other names inside it.
        let is_plain = !text.contains("module") && !text.contains("ref") && !text.contains('~');
        for binding in
            report.bindings.iter().filter(|binding| is_plain && !binding.ty.contains("'_"))
        {
            wanted.offset = Some(binding.span.start);
            let explanation = hm::explain(&source, &Options::default(), &wanted).unwrap();
            let steps = explanation.trace().map_or(&[][..], |trace| &trace.steps);
            for step in steps.iter().filter(|step| step.span == binding.span) {
                if let Action::Generalise { scheme, .. } = &step.action
                    && scheme.scheme.ty.is_whole()
                {
                    let [taught, short] = [scheme.scheme.ty.to_string(), binding.ty.to_string()];
                    assert_eq!(
                        Term::parse(&taught).canonical(),
                        Term::parse(&short).canonical(),
                        "{text}"
                    );
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 300, "{compared}");
}
