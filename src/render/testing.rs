//! What `hm test` has found, for a terminal and as JSON.

use super::json::write_printable;
use super::terminal::style::{Style, Tone, printable};
use crate::source::words::{count, excerpt};
use crate::testing::{Finding, Form, Reply, Skipped, Sort, Term, TestReport};
use serde_json::{Value, json};

/// The characters of a reply that are shown.
const LONGEST_REPLY: usize = 300;

/// How the terms of a test were written, and how to see hm's working for one.
pub trait TestSetup {
    /// A term as the checker was sent it.
    fn sent(&self, term: &Term) -> String;
    /// The command that shows each step for a term.
    fn explain_command(&self, term: &Term) -> String;
}

/// The word that the JSON has for a sort, and its heading.
fn words(sort: Sort) -> (&'static str, &'static str) {
    match sort {
        Sort::Accepted => ("accepts", "accepted, though it has no type"),
        Sort::Rejected => ("rejects", "rejected, though it has a type"),
        Sort::TooGeneral => ("type", "the type is too general"),
        Sort::TooSpecific => ("type", "the type is too specific"),
        Sort::OtherType => ("type", "the type is wrong"),
        Sort::Crash => ("crash", "the checker crashes"),
        Sort::Timeout => ("timeout", "the checker does not reply in time"),
        Sort::Unreadable => ("unreadable", "the reply is not a type, `ok` or `none`"),
    }
}

fn in_words(reply: &Reply) -> String {
    match reply {
        Reply::Line(text) | Reply::Crash(text) => excerpt(text, LONGEST_REPLY).to_string(),
        Reply::Timeout => "no reply".into(),
    }
}

/// The findings, and a summary.
pub fn test_report(report: &TestReport, setup: &dyn TestSetup, style: Style) -> String {
    let mut out = String::new();
    for (found, number) in report.findings.iter().zip(1..) {
        out += &format!("{}\n", finding(found, number, setup, style));
    }
    for Skipped { form, probe, reply } in &report.skipped {
        let form = if *form == Form::Pair {
            "`pair` (with `fst` and `snd`)".into()
        } else {
            format!("`{form}`")
        };
        let words = format!(
            "{form}, which seems to be missing; for `{}`: {}",
            setup.sent(probe),
            in_words(reply)
        );
        out += &style.hanging(Tone::Warning, "skipped: ", &words);
    }
    if let Some(setting) = report.explained_by {
        let words = format!(
            "one rule explains every finding. If your course has it, put `{setting}` in a file, and give that as `--course`"
        );
        out += &style.hanging(Tone::Strong, "note: ", &words);
    }
    if report.avoided > 0 {
        let words = format!(
            "{} left out, for being like one that crashes or hangs",
            count(report.avoided, "term")
        );
        out += &style.hanging(Tone::Strong, "note: ", &words);
    }
    if report.is_cut_short {
        out += &style.hanging(Tone::Strong, "note: ", "the time ran out; `--seconds` allows more");
    }
    let mut tested = count(report.tested, "term");
    if report.complete_to > 1 {
        tested += &format!(", with every one of up to {} nodes", report.complete_to);
    }
    if report.is_ok() {
        out + &style.hanging(Tone::Good, "passed: ", &format!("it agrees with hm on {tested}"))
    } else {
        out + &style.hanging(
            Tone::Bad,
            "failed: ",
            &format!("{} in {tested}", count(report.findings.len(), "finding")),
        )
    }
}

fn finding(finding: &Finding, number: usize, setup: &dyn TestSetup, style: Style) -> String {
    // A term or a command that is broken over lines cannot be pasted.
    let whole = |label: &str, text: &str| format!("  {label:<9}{}\n", printable(text));
    let wrapped =
        |label: &str, text: &str| style.hanging(Tone::Plain, &format!("  {label:<9}"), text);
    let mut out =
        format!("{}\n", style.paint(Tone::Bad, &format!("{number}. {}", words(finding.sort).1)));
    out += &whole("term:", &finding.term.to_string());
    let sent = setup.sent(&finding.term);
    if sent != finding.term.to_string() {
        out += &whole("sent as:", &sent);
    }
    out += &wrapped("yours:", &in_words(&finding.got));
    out += &wrapped("hm's:", &finding.expected);
    for (index, reason) in finding.reasons.iter().enumerate() {
        out += &wrapped(if index == 0 { "why:" } else { "and:" }, reason);
    }
    if let Some(alone) = &finding.got_alone {
        let words = format!(
            "started afresh, it gave `{}` for this term. So it keeps something from earlier terms, or gives one of them two replies",
            in_words(alone)
        );
        out += &wrapped("note:", &words);
    }
    out + &whole("steps:", &setup.explain_command(&finding.term))
}

/// The line that `hm test --format json` prints.
pub fn test_report_json(report: &TestReport, setup: &dyn TestSetup) -> String {
    let finding = |finding: &Finding| {
        let (kind, message) = words(finding.sort);
        let mut fields = json!({
            "kind": kind, "message": message, "term": finding.term.to_string(), "sent": setup.sent(&finding.term),
            "size": finding.term.size(), "expected": finding.expected, "got": in_words(&finding.got),
            "reasons": finding.reasons, "explain": setup.explain_command(&finding.term),
        });
        if let Some(alone) = &finding.got_alone {
            fields["got_alone"] = json!(in_words(alone));
        }
        fields
    };
    let findings: Vec<Value> = report.findings.iter().map(finding).collect();
    let skipped: Vec<&str> = report.skipped.iter().map(|skipped| skipped.form.name()).collect();
    let line = json!({
        "version": 1, "ok": report.is_ok(), "tested": report.tested, "complete_to": report.complete_to,
        "avoided": report.avoided, "cut_short": report.is_cut_short, "skipped": skipped,
        "explained_by": report.explained_by, "findings": findings,
    });
    let mut out = String::new();
    write_printable(&line, &mut out);
    out + "\n"
}
