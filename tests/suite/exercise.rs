//! Takes any bytes the whole way to every report, and asserts what must always hold. The fuzz
//! targets and the mutation test share it.

use hm::practice::{Exercise, Kind, Problem};
use hm::render::{self, ExplainView, Style, UnifyView};
use hm::why::Question;
use hm::workbench::Notation;
use hm::{Algorithm, ExplainOptions, Explanation, Operation, Options, Source, Span, UnifyOptions};

fn style(bytes: &[u8]) -> Style {
    let mut style = Style::default();
    style.width = [80, 0, 40, 200][bytes.len() % 4];
    style
}

fn is_safe(output: &str) {
    assert!(!output.contains(|c: char| c.is_control() && c != '\n'), "{output:?}");
}

pub fn program(bytes: &[u8]) {
    checked("a.ml", bytes)
}

pub fn standard(bytes: &[u8]) {
    checked("a.sml", bytes)
}

/// The first byte chooses what the text is pasted as: a program, equations, or an answer.
pub fn pasted(bytes: &[u8]) {
    match bytes.split_first() {
        Some((b'p', rest)) => checked("<text>", rest),
        Some((b'e', rest)) => equations(rest),
        _ => answers(bytes),
    }
}

fn checked(name: &str, bytes: &[u8]) {
    let Ok(source) = Source::decode(name, bytes.to_vec()) else { return };
    let mut options = Options::default();
    let mut wanted = ExplainOptions::default();
    let style = style(bytes);
    wanted.max_steps = 60;
    wanted.all_types = true;
    wanted.for_viewer = true;
    wanted.error = Some(bytes.len() % 3);
    let explanation = hm::explain(&source, &options, &wanted).unwrap();
    let mut question = Question::default();
    question.at = if bytes.len().is_multiple_of(2) {
        Some(Span::new(source.text().len() / 2, source.text().len() / 2))
    } else {
        None
    };
    let answer = hm::why::ask(&source, &options, &question);
    let links = answer.iter().flat_map(|answer| &answer.claims).flat_map(|claim| &claim.links);
    for link in links {
        assert!(source.text().get(link.span.range()).is_some(), "{link:?}");
    }
    let explanation = answer.into_iter().fold(explanation, Explanation::with_why);
    let report = explanation.report();
    for diagnostic in &report.diagnostics {
        let mut spans = diagnostic
            .labels
            .iter()
            .map(|label| label.span)
            .chain(diagnostic.suspects.iter().map(|suspect| suspect.span));
        assert!(spans.all(|span| source.text().get(span.range()).is_some()), "{diagnostic:?}");
        assert_eq!(diagnostic.suspects[0].span, diagnostic.span);
        for fix in &diagnostic.fixes {
            assert!(
                fix.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start),
                "{fix:?}"
            );
        }
    }
    is_safe(&render::bindings(&report.bindings, style));
    is_safe(&render::diagnostics(&source, &report.diagnostics, style));
    assert_eq!(
        render::short(&source, &report.diagnostics, style).lines().count(),
        report.diagnostics.len()
    );
    is_safe(&render::explanation_json(&source, &explanation));
    for view in [
        ExplainView::Steps,
        ExplainView::Tree,
        ExplainView::Constraints,
        ExplainView::Compare,
        ExplainView::Why,
    ] {
        is_safe(&render::explanation(&source, &explanation, view, style));
        is_safe(&render::explanation_latex(&source, &explanation, view));
    }

    options.algorithm = Some(Algorithm::M);
    let top_down = hm::check(&source, &options);
    if [report, &top_down]
        .iter()
        .flat_map(|report| &report.diagnostics)
        .all(|one| one.code != hm::Code::Limit)
    {
        assert_eq!(top_down.is_ok(), report.is_ok(), "W and M disagree");
        options.algorithm = Some(Algorithm::TwoPhase);
        let in_phases = hm::explain(&source, &options, &wanted).unwrap();
        assert_eq!(
            in_phases.report().bindings,
            report.bindings,
            "W and two-phase inference disagree"
        );
        is_safe(&render::explanation(&source, &in_phases, ExplainView::Constraints, style));
        is_safe(&render::explanation_latex(&source, &in_phases, ExplainView::Constraints));
    }
}

/// The text after a `@`, if there is one, is an answer.
pub fn equations(bytes: &[u8]) {
    let Ok(whole) = Source::decode("", bytes.to_vec()) else { return };
    let (problem, answer) = whole.text().split_once('@').unwrap_or((whole.text(), "[X := Y]"));
    let source = Source::new("a.eqs", problem);
    let answer = Source::new("answer", answer);
    let style = style(bytes);
    let mut options = UnifyOptions::default();
    options.answer = Some(answer.clone());
    options.max_steps = 60;
    options.picture = true;
    options.notation =
        [Notation::Auto, Notation::Auto, Notation::Prolog, Notation::Logic, Notation::Types]
            [bytes.len() % 5];
    let unification = hm::unify(&source, &options);
    for view in [UnifyView::Result, UnifyView::Steps, UnifyView::Tree] {
        is_safe(&render::unification(&unification, view, style));
        is_safe(&render::unification_latex(&unification, view));
    }
    is_safe(&render::unification_error(&source, &unification, style));
    is_safe(&render::unification_json(&source, &unification));
    for operation in [Operation::Apply, Operation::Compose, Operation::Compare] {
        let (Ok(text) | Err(text)) =
            render::subst(&hm::subst(operation, &answer, &source, None), style);
        is_safe(&text);
    }
}

/// The first byte chooses the kind. The text after a `@` is the answer.
pub fn answers(bytes: &[u8]) {
    let Some((&first, rest)) = bytes.split_first() else { return };
    let text = String::from_utf8_lossy(rest);
    let (problem, answer) = text.split_once('@').unwrap_or((&text, "none"));
    let problem = Problem::new(Kind::ALL[usize::from(first) % Kind::ALL.len()], problem);
    if let Ok(mark) = problem.mark(answer) {
        assert!(
            (0.0..=1.0).contains(&mark.score) && mark.correct == (mark.score == 1.0),
            "{mark:?}"
        );
        is_safe(&render::mark(&mark, style(bytes)));
    }
    let Ok(exercise) = Exercise::new(problem) else { return };
    let mark = exercise.problem.mark(&exercise.key);
    assert!(
        mark.as_ref().is_ok_and(|mark| mark.correct),
        "the key {:?} gets {mark:?}",
        exercise.key
    );
    for write in [render::question, render::hint, render::solution] {
        is_safe(&write(&exercise, style(bytes)));
    }
    is_safe(
        &[render::sheet_html, render::sheet_latex]
            .map(|write| write("", std::slice::from_ref(&exercise), true))
            .concat(),
    );
}
