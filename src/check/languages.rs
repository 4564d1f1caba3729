//! What to say of a text that fails as OCaml, and may not be OCaml at all.

use crate::infer::{Fault, Options, Run, Toplevel};
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Language, another_language};

/// The one error for a text in a language that hm does not read. The run began at the offset `start`.
pub fn foreign(text: &str, start: usize, run: &Run) -> Option<Diagnostic> {
    let is_unread = |fault: &Fault| match fault {
        Fault::Rejected(rejected) => {
            rejected.problems.iter().any(|problem| problem.missing_name().is_some())
        }
        _ => true,
    };
    if run.faults.iter().any(is_unread) { another_language(text, start) } else { None }
}

/// `hd [1, 2]` has no form that only Standard ML has, so it is read as OCaml. This says that there is another reading.
pub fn suggest_standard_ml(text: &str, toplevel: &Toplevel, diagnostics: &mut [Diagnostic]) {
    const LONGEST: usize = 2_000;
    let is_telling =
        |one: &&mut Diagnostic| matches!(one.code, Code::UnboundValue | Code::CommaInList);
    if text.len() > LONGEST || text.contains("let ") {
        return;
    }
    let Some(first) = diagnostics.iter_mut().find(is_telling) else { return };
    let options = Options { language: Language::Sml, free: false, ..toplevel.options };
    let mut other = Toplevel::under(&toplevel.course, options);
    if other.check(text, Span::new(0, text.len())).faults.is_empty() {
        // Mending the name alone would leave `[1, 2]` as a list of one pair.
        if first.code == Code::UnboundValue && text.contains('[') && text.contains(',') {
            first.fixes.clear();
        }
        first.notes.push("if this is Standard ML, use `--language sml`".into());
    }
}
