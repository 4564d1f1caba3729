//! Errors and the reasons for a type, in the protocol's forms.

use super::documents::View;
use super::places::{self, Columns};
use gen_lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation as Related, DiagnosticSeverity, Location,
    Message, Range,
};
use hm::Span;
use hm::why::{Answer, Question};

/// The unchecked definitions that get a hint. Hover tells of any other.
const MOST_UNCHECKED: usize = 200;

fn diagnostic(
    view: &View,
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
        related_information: if view.client.shows_related_places { Some(related) } else { None },
        ..Diagnostic::default()
    }
}

pub fn diagnostics(view: &View) -> Vec<Diagnostic> {
    let columns = Columns::of(view.analysis.source());
    let report = view.analysis.report();
    let mut all: Vec<_> =
        report.diagnostics.iter().map(|one| converted(view, &columns, one)).collect();
    for unchecked in report.unchecked.iter().take(MOST_UNCHECKED) {
        let start =
            columns.range(Span::new(unchecked.span.start as usize, unchecked.span.start as usize));
        let message = unchecked.message.clone();
        all.push(diagnostic(
            view,
            start,
            DiagnosticSeverity::Hint,
            "unchecked",
            message,
            Vec::new(),
        ));
    }
    all
}

pub fn converted(view: &View, columns: &Columns, one: &hm::Diagnostic) -> Diagnostic {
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
    diagnostic(
        view,
        columns.range(one.span),
        severity,
        one.code.as_str(),
        lines.join("\n"),
        related,
    )
}

pub fn overlap(one: Span, other: Span) -> bool {
    one.start <= other.end && other.start <= one.end
}

/// The answer to the command that asks why. An error's first suspect need not be in the definition that fails, but one of its labels is.
fn answer(view: &View, at: Span, is_failure: bool) -> Result<Answer, String> {
    let ask = |span| {
        let mut question = Question::default();
        question.at = Some(span);
        question.is_about_failure = is_failure;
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
    let columns = Columns::of(source);
    let answer = answer(view, places::span(source, range), is_failure)?;
    let mut lines = Vec::from_iter(answer.typing);
    let mut remarks = Vec::new();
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
                view,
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
