//! What an editor offers at a place: fixes, the names that fit a hole, and "why?".

use super::documents::View;
use super::places::{self, Columns};
use super::reports::{converted, overlap};
use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Command, TextEdit, WorkspaceEdit,
};
use hm::{Source, Span};
use serde_json::{Value, json};

/// The command that asks why, and the one that makes an edit.
pub const WHY: &str = "hm.why";
pub const APPLY: &str = "hm.apply";

/// The whole lines that `span` is on. A caret anywhere on an error's line is near enough to ask about it.
fn lines_of(source: &Source, span: Span) -> Span {
    let [first, last] =
        [span.start, span.end].map(|offset| source.line(source.position(offset).line));
    Span::new(first.start as usize, last.end as usize)
}

/// The code actions at a place. An editor that knows only commands gets a command for each.
pub fn actions(view: &View, asked: &CodeActionParams) -> Value {
    let actions = offers(view, asked);
    if view.client.takes_actions {
        return json!(actions);
    }
    let mut commands = Vec::new();
    for CodeAction { title, edit, command, .. } in actions {
        commands.extend(command);
        if let (Some(edit), true) = (edit, view.client.applies_edits) {
            let arguments = Some(vec![json!(view.uri), json!(view.version), json!(edit)]);
            commands.push(Command {
                title,
                command: APPLY.into(),
                arguments,
                ..Command::default()
            });
        }
    }
    json!(commands)
}

fn offers(view: &View, asked: &CodeActionParams) -> Vec<CodeAction> {
    let source = view.analysis.source();
    let report = view.analysis.report();
    let columns = Columns::of(source);
    let at = places::span(source, asked.range);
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

    let mut actions = Vec::new();
    let mut questions = Vec::new();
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
        Some(kinds) if kinds.contains(&CodeActionKind::QuickFix) => actions,
        Some(_) => Vec::new(),
    }
}
