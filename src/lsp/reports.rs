//! Errors, their fixes and the reasons for a type, in the protocol's forms.

use super::documents::View;
use super::places::{self, Columns};
use gen_lsp_types::{
    Code, CodeAction, CodeActionKind, CodeActionParams, Command, Diagnostic,
    DiagnosticRelatedInformation as Related, DiagnosticSeverity, Location, Message, Range,
    TextEdit, WorkspaceEdit,
};
use hm::why::{Answer, Question};
use hm::{Source, Span};
use serde_json::json;

/// The command behind the code action that asks why.
pub const WHY: &str = "hm.why";

fn diagnostic(
    range: Range,
    severity: DiagnosticSeverity,
    code: &str,
    message: String,
    related: Vec<Related>,
) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(severity),
        code: Some(Code::String(code.into())),
        source: Some("hm".into()),
        message: Message::String(message),
        related_information: Some(related),
        ..Diagnostic::default()
    }
}

pub fn diagnostics(view: &View) -> Vec<Diagnostic> {
    let columns = Columns::of(view.analysis.source());
    view.analysis.report().diagnostics.iter().map(|one| converted(view, &columns, one)).collect()
}

fn converted(view: &View, columns: &Columns, one: &hm::Diagnostic) -> Diagnostic {
    let (here, others): (Vec<_>, Vec<_>) =
        one.labels.iter().partition(|label| label.span == one.span);
    let others = others.iter().map(|label| {
        Related::new(
            Location::new(view.uri.clone(), columns.range(label.span)),
            label.message.clone(),
        )
    });
    let elsewhere = one.elsewhere.iter().map(|label| {
        let place = Location::new(
            view.uri_of(&view.path_of(&label.source)),
            Columns::of(&label.source).range(label.span),
        );
        Related::new(place, label.message.clone())
    });
    let related: Vec<Related> = others.chain(elsewhere).collect();
    // Not every editor shows related places, so the message has them too.
    let line_of = |Related { location, message }: &Related| {
        let file = if location.uri == *view.uri {
            String::new()
        } else {
            places::name(&location.uri) + ", "
        };
        format!("{file}line {}: {message}", location.range.start.line + 1)
    };
    let mut lines = vec![one.message.clone()];
    lines.extend(
        here.iter().map(|label| label.message.clone()).filter(|label| !one.message.contains(label)),
    );
    lines.extend(related.iter().map(line_of));
    lines.extend(one.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(one.fixes.iter().map(|fix| format!("fix: {}", fix.message)));
    lines.push(format!("lesson: hover here, or run `hm error {}`", one.code));
    let severity =
        if one.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning };
    diagnostic(columns.range(one.span), severity, one.code.as_str(), lines.join("\n"), related)
}

/// The whole lines that `span` is on. A caret anywhere on an error's line is near enough to ask about it.
fn lines_of(source: &Source, span: Span) -> Span {
    let [first, last] =
        [span.start, span.end].map(|offset| source.line(source.position(offset).line));
    Span::new(first.start as usize, last.end as usize)
}

pub fn overlap(one: Span, other: Span) -> bool {
    one.start <= other.end && other.start <= one.end
}

pub fn actions(view: &View, asked: &CodeActionParams) -> Vec<CodeAction> {
    let (source, report) = (view.analysis.source(), view.analysis.report());
    let (columns, at) = (Columns::of(source), places::span(source, asked.range));
    let is_near = |span| overlap(span, lines_of(source, at));
    let edit = |title: String, edits: Vec<(Span, &str)>| {
        let edits =
            edits.into_iter().map(|(span, text)| TextEdit::new(columns.range(span), text.into()));
        let changes = Some([(view.uri.clone(), edits.collect())].into());
        CodeAction {
            title,
            kind: Some(CodeActionKind::QuickFix),
            edit: Some(WorkspaceEdit { changes, ..WorkspaceEdit::default() }),
            ..CodeAction::default()
        }
    };
    let ask = |title: &str, span: Span, is_failure: bool| {
        let arguments = Some(vec![
            json!(view.uri),
            json!(view.version),
            json!(columns.range(span)),
            json!(is_failure),
        ]);
        let command =
            Command { title: title.into(), command: WHY.into(), arguments, ..Command::default() };
        CodeAction { title: title.into(), command: Some(command), ..CodeAction::default() }
    };

    let (mut actions, mut questions) = (Vec::new(), Vec::new());
    for one in report
        .diagnostics
        .iter()
        .filter(|one| is_near(one.span) || one.labels.iter().any(|label| is_near(label.span)))
    {
        for fix in &one.fixes {
            let gives =
                fix.gives.as_ref().map(|gives| format!("; then `{gives}`")).unwrap_or_default();
            let action = edit(
                format!("{}{gives}", fix.message),
                fix.edits.iter().map(|edit| (edit.span, &*edit.text)).collect(),
            );
            actions.push(CodeAction {
                diagnostics: Some(vec![converted(view, &columns, one)]),
                ..action
            });
        }
        if matches!(one.code, hm::Code::Mismatch | hm::Code::InfiniteType | hm::Code::NotAFunction)
            && questions.is_empty()
        {
            questions.push(ask("why do these types clash?", one.span, true));
        }
    }
    for hole in report.holes.iter().filter(|hole| overlap(hole.span, at)) {
        actions.extend(
            hole.fits
                .iter()
                .map(|name| edit(format!("fill the hole with `{name}`"), vec![(hole.span, name)])),
        );
    }
    if let Some(typing) = view.analysis.type_at(at.start) {
        questions.push(ask(
            "why does this have its type?",
            if at.start == at.end { typing.span } else { at },
            false,
        ));
    }
    match &asked.context.only {
        None => actions.into_iter().chain(questions).collect(),
        Some(kinds) => {
            actions.into_iter().filter(|_| kinds.contains(&CodeActionKind::QuickFix)).collect()
        }
    }
}

/// The answer to the command [`WHY`]. An error's first suspect need not be in the definition that fails, but one of its labels is.
fn answer(view: &View, at: Span, is_failure: bool) -> Result<Answer, String> {
    let ask = |span| {
        let mut question = Question::default();
        (question.at, question.is_about_failure) = (Some(span), is_failure);
        view.analysis.why(&question).map_err(|error| error.to_string())
    };
    let errors =
        view.analysis.report().diagnostics.iter().filter(|one| is_failure && one.span == at);
    let places = errors
        .flat_map(|one| &one.labels)
        .map(|label| Span::new(label.span.start as usize, label.span.start as usize));
    places
        .filter_map(|place| ask(place).ok())
        .find(|answer| answer.typing.is_none() && !answer.claims.is_empty())
        .map_or_else(|| ask(at), Ok)
}

/// The answer in a few lines, and a remark at each of its places. Every editor can step through remarks.
pub fn reasons(
    view: &View,
    range: Range,
    is_failure: bool,
) -> Result<(String, Vec<Diagnostic>), String> {
    let source = view.analysis.source();
    let (columns, answer) =
        (Columns::of(source), answer(view, places::span(source, range), is_failure)?);
    let (mut lines, mut remarks) = (Vec::from_iter(answer.typing), Vec::new());
    for claim in &answer.claims {
        let step = |link: &hm::why::Link| {
            Related::new(
                Location::new(view.uri.clone(), columns.range(link.span)),
                format!("{}. {}", link.number, link.text),
            )
        };
        let steps: Vec<Related> = claim.links.iter().map(step).collect();
        lines.push(format!("Why {}:", claim.claim));
        lines.extend(steps.iter().map(|step| {
            format!("  {} (line {})", step.message, step.location.range.start.line + 1)
        }));
        let own = steps.iter().skip(claim.shared);
        remarks.extend(own.map(|step| {
            diagnostic(
                step.location.range,
                DiagnosticSeverity::Information,
                "why",
                format!("why {}: {}", claim.claim, step.message),
                steps.clone(),
            )
        }));
    }
    lines.extend(answer.remarks);
    Ok((lines.join("\n"), remarks))
}
