//! Adding to the session: an entry, more of the last one, a paste, or a file.

use super::commands::{Repl, names_of};
use super::editor::file_name;
use crate::cli::console::{Output, Status};
use crate::cli::input::Input;
use hm::{Report, render};

/// A paste with more phrases than this is kept whole or not at all.
const MOST_PHRASES: usize = 2000;

impl Repl {
    pub(super) fn define(&mut self, entry: &str) -> Output {
        let report = self.session.enter(entry);
        self.is_last_kept = report.is_ok();
        let output = self.answer(entry, report);
        if self.is_last_kept || !entry.contains('\n') {
            return output;
        }
        let phrases: Vec<&str> = self
            .session
            .language()
            .phrases(entry)
            .iter()
            .map(|span| &entry[span.range()])
            .collect();
        if (2..=MOST_PHRASES).contains(&phrases.len()) {
            self.keep_what_checks(&phrases, output)
        } else {
            output
        }
    }

    /// As in a file, an error in one phrase does not cost the others. `output` has the errors.
    fn keep_what_checks(&mut self, phrases: &[&str], mut output: Output) -> Output {
        let mut left_out = 0;
        for &phrase in phrases {
            let report = self.session.enter(phrase);
            self.is_last_kept = report.is_ok();
            left_out += usize::from(!report.is_ok());
            output.out += &self.answer(phrase, report).out;
        }
        let all = phrases.len();
        output.err += &format!(
            "kept {} of {all} phrases: those that check without the rest\n",
            all - left_out
        );
        output
    }

    /// Checks the last entry again with `more` at its end. If that fails, nothing changes.
    pub(super) fn extend(&mut self, more: &str) -> Output {
        let before = self.session.clone();
        let kept = if self.is_last_kept { self.session.undo() } else { None };
        // If the last line failed, this one may complete it, or may be meant to replace it.
        let mut entries: Vec<String> =
            self.failed.iter().chain(&kept).map(|start| format!("{start}\n{more}")).collect();
        let best = entries.iter().position(|entry| self.session.peek(entry).is_ok());
        let entry =
            if entries.is_empty() { more.into() } else { entries.swap_remove(best.unwrap_or(0)) };
        let report = self.session.enter(&entry);
        self.is_last_kept |= report.is_ok();
        let mut output = self.answer(&entry, report);
        if output.status == Status::Accepted {
            output.err += "(read as more of the entry before)\n";
        } else {
            self.session = before;
        }
        self.names = names_of(self.session.bindings()).collect();
        output
    }

    /// Notes what came of an entry, and says it.
    fn answer(&mut self, entry: &str, report: Report) -> Output {
        let mut output = self.show(&report);
        self.failed = if report.is_ok() { None } else { Some(entry.into()) };
        if report.is_ok() {
            let is_empty = report.bindings.is_empty();
            self.names.extend(names_of(report.bindings));
            let declares = |keyword: &&str| entry.trim_start().starts_with(keyword);
            if is_empty && ["type", "datatype", "exception", "module"].iter().any(declares) {
                output.out += "declared\n";
            }
        }
        output
    }

    pub(super) fn load(&mut self, written: &str) -> Output {
        let file = match Input::File(file_name(written)).read(false) {
            Ok(file) => file,
            Err(output) => return output,
        };
        let report = self.session.load(&file);
        let err = render::diagnostics(&file, &report.diagnostics, self.console.err);
        self.failed = if report.is_ok() { None } else { Some(file.text().into()) };
        if !report.is_ok() {
            return Output {
                out: String::new(),
                err: err + "nothing was loaded\n",
                status: Status::Rejected,
            };
        }
        let out = render::reading(&report, self.console.out)
            + &render::bindings(&report.bindings, self.console.out);
        self.names.extend(names_of(report.bindings));
        Output { out, err, status: Status::Accepted }
    }
}
