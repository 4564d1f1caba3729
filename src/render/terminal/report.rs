//! Types and diagnostics, for people.

use super::snippet::snippet;
use super::style::{Style, Tone, printable};
use crate::source::words::{excerpt, series};
use crate::{Binding, Diagnostic, Report, Source, Suspect};

/// The suspects named after the first.
const OTHER_SUSPECTS: usize = 2;

/// What hm read, if that is not what was typed or the language was a guess. Otherwise it is empty.
pub fn reading(report: &Report, style: Style) -> String {
    let language = if report.is_language_guessed {
        Some(format!("{}\n", style.paint(Tone::Strong, "read as Standard ML")))
    } else {
        None
    };
    language.unwrap_or_default() + &read_as_line("read as: ", report.read_as.as_deref(), style)
}

/// A respelt text after its label, with its own line breaks. Of a long one, only the start is shown.
pub fn read_as_line(label: &str, text: Option<&str>, style: Style) -> String {
    const LINES: usize = 20;
    let Some(text) = text else { return String::new() };
    let more = text.lines().nth(LINES).map(|_| "…");
    let lines: Vec<_> = text
        .lines()
        .take(LINES)
        .chain(more)
        .map(|line| printable(&line[..line.floor_char_boundary(1000)]))
        .collect();
    format!(
        "{}{}\n",
        style.paint(Tone::Strong, label),
        lines.join(&format!("\n{}", " ".repeat(label.len())))
    )
}

/// A line for each: `val id : 'a -> 'a`, or `- : int` for an expression.
pub fn bindings(bindings: &[Binding], style: Style) -> String {
    let mut out = String::new();
    for binding in bindings {
        if binding.is_expression {
            out += "-";
        } else {
            out += if binding.is_free { "given " } else { "val " };
            out += &style.paint(Tone::Strong, &binding.written_name());
        }
        out += " : ";
        out += &style.paint(Tone::Type, &binding.ty);
        if binding.truncated {
            out += &style.paint(Tone::Faint, "  (* too large to print whole *)");
        }
        out += "\n";
        if let Some(given) = binding.given.as_ref().filter(|given| given.is_news) {
            let context = given.context.iter().map(|assumption| ("given", assumption.to_string()));
            let solved = given
                .solved
                .iter()
                .map(|mapping| ("where", format!("{} = {}", mapping.variable, mapping.ty)));
            out.extend(
                context
                    .chain(solved)
                    .map(|(word, text)| format!("  {word} {}\n", style.paint(Tone::Type, &text))),
            );
        }
    }
    out
}

/// As [`bindings`], with a line in its place for each definition that is not checked.
pub fn definitions(report: &Report, style: Style) -> String {
    let mut out = String::new();
    let mut rest = &report.bindings[..];
    for unchecked in &report.unchecked {
        let before = rest.iter().take_while(|one| one.span.start < unchecked.span.start).count();
        out += &bindings(&rest[..before], style);
        out += &style.paint(Tone::Faint, &format!("(* {} *)", unchecked.message));
        out += "\n";
        rest = &rest[before..];
    }
    out + &bindings(rest, style)
}

/// Each diagnostic drawn against the source, with a blank line between them.
pub fn diagnostics(source: &Source, diagnostics: &[Diagnostic], style: Style) -> String {
    diagnostics.iter().map(|one| diagnostic(source, one, style)).collect::<Vec<_>>().join("\n")
}

fn diagnostic(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let (tone, severity) =
        if diagnostic.is_error() { (Tone::Bad, "error") } else { (Tone::Warning, "warning") };
    let mut out =
        style.hanging(tone, &format!("{severity}[{}]: ", diagnostic.code), &diagnostic.message);
    out += &snippet(source, diagnostic, style);
    for note in &diagnostic.notes {
        out += &style.hanging(Tone::Strong, "  note: ", note);
    }
    for fix in &diagnostic.fixes {
        let gives = fix.gives.as_ref().map(|gives| format!("; then `{gives}`")).unwrap_or_default();
        out += &style.hanging(Tone::Good, "   fix: ", &format!("{}{gives}", fix.message));
        for line in fix.preview.lines() {
            out += &format!("          {}\n", printable(line));
        }
    }
    if let Some(others) = other_suspects(source, diagnostic) {
        out += &style.hanging(Tone::Strong, "    or: ", &others);
    }
    out
}

/// A sentence on where else the mistake may be, for an error that has no fix.
pub(super) fn other_suspects(source: &Source, diagnostic: &Diagnostic) -> Option<String> {
    // A suspect that encloses the first, or is a part of it, tells a reader nothing new.
    let is_new = |suspect: &&Suspect| {
        suspect.needs.is_some()
            && !diagnostic.span.contains(suspect.span)
            && !suspect.span.contains(diagnostic.span)
            && diagnostic.labels.iter().all(|label| label.span != suspect.span)
    };
    let describe = |suspect: &Suspect| {
        let at = source.position(suspect.span.start);
        format!("`{}` ({}:{})", excerpt(suspect.span.of(source.text()), 22), at.line, at.column)
    };
    let others: Vec<String> = diagnostic
        .suspects
        .iter()
        .skip(1)
        .take(OTHER_SUSPECTS)
        .filter(is_new)
        .map(describe)
        .collect();
    if !others.is_empty() && diagnostic.fixes.is_empty() {
        Some(format!("the mistake may be in {}", series(&others, "or")))
    } else {
        None
    }
}
