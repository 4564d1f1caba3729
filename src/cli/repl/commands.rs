//! What the REPL does with each entry and command.

use super::entry::is_command;
use super::settings::{SETTINGS, Settings};
use super::terms;
use crate::cli::console::{Console, Output, Status};
use crate::cli::input::Input;
use hm::render::{self, ExplainView};
use hm::workbench::Notation;
use hm::{Algorithm, Binding, Diagnostic, ExplainOptions, Kind, Options, Report, Session};
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// Each command's name, its argument and what it does.
pub const COMMANDS: [(&str, &str, &str); 12] = [
    ("type", "EXPR", "the type of an expression; nothing is kept"),
    ("explain", "[EXPR|NAME]", "inference step by step; alone, of the last entry"),
    ("tree", "[EXPR|NAME]", "the typing derivation; alone, of the last entry"),
    ("constraints", "[EXPR|NAME]", "the constraints first, and then their solving"),
    ("unify", "EQUATIONS", "the most general unifier; takes hm unify's flags"),
    ("env", "", "the names defined so far"),
    ("load", "FILE", "a file's definitions, if they all check"),
    ("undo", "", "take back the last entry that was accepted"),
    ("set", "[NAME VALUE]", "show or change a setting"),
    ("subst", "VERB A and B", "apply, compose or compare, as hm subst does"),
    ("help", "", "this list"),
    ("quit", "", "leave; so does Ctrl-D"),
];
pub struct Repl {
    console: Console,
    session: Session,
    notation: Notation,
    /// The last entry, if it failed.
    failed: Option<String>,
    /// The names defined, for completion.
    names: BTreeSet<Arc<str>>,
}

impl Repl {
    pub fn new(console: Console, options: Options) -> Repl {
        Repl {
            console,
            session: Session::new("<repl>", &options),
            notation: Notation::Auto,
            failed: None,
            names: BTreeSet::new(),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// `None` means that the user has quit.
    pub fn enter(&mut self, entry: &str) -> Option<Output> {
        // A message's advice, such as `--free`, can be typed as it stands.
        if entry.starts_with("--")
            && let Some(name) = entry[2..].split_whitespace().next()
            && SETTINGS.iter().any(|setting| setting.0 == name)
        {
            return Some(self.set(entry));
        }
        if !is_command(entry) {
            return Some(self.define(entry));
        }
        let (word, argument) =
            entry[1..].split_once(char::is_whitespace).unwrap_or((&entry[1..], ""));
        let argument = argument.trim();
        // A command may be cut short: `:t` is `:type`.
        let Some(&(name, wanted, _)) = COMMANDS
            .iter()
            .find(|command| command.0.starts_with(word.replace('?', "help").as_str()))
        else {
            return Some(mistake(&format!("there is no command `:{word}`; :help lists them")));
        };
        Some(match name {
            _ if argument.is_empty() && wanted.starts_with(char::is_uppercase) => {
                mistake(&format!("write :{name} {wanted}"))
            }
            "type" => {
                let report = self.session.peek(argument);
                self.show(&report)
            }
            "explain" => self.explain(argument, ExplainView::Steps),
            "tree" => self.explain(argument, ExplainView::Tree),
            "constraints" => self.explain(argument, ExplainView::Constraints),
            "unify" => terms::unify(self.console, argument, self.notation)
                .unwrap_or_else(|usage| mistake(&usage)),
            "subst" => terms::subst(self.console, argument, self.notation)
                .unwrap_or_else(|usage| mistake(&usage)),
            "env" => self.environment(),
            "load" => self.load(argument),
            "undo" => self.undo(),
            "set" => self.set(argument),
            "help" => help(),
            _ => return None,
        })
    }

    /// What to print for the session's latest report.
    fn show(&self, report: &Report) -> Output {
        let out =
            render::bindings(if report.is_ok() { &report.bindings } else { &[] }, self.console.out);
        let err = render::diagnostics(self.session.source(), &report.diagnostics, self.console.err);
        Output { out, err, status: Status::of(report.is_ok()) }
    }

    fn define(&mut self, entry: &str) -> Output {
        let report = self.session.enter(entry);
        let mut output = self.show(&report);
        self.failed = (!report.is_ok()).then(|| entry.into());
        if report.is_ok() {
            self.names.extend(names_of(report.bindings));
            if output.out.is_empty()
                && ["type", "exception", "module"]
                    .iter()
                    .any(|keyword| entry.trim_start().starts_with(keyword))
            {
                output.out = "declared\n".into();
            }
        }
        output
    }

    fn explain(&self, argument: &str, view: ExplainView) -> Output {
        let mut wanted = ExplainOptions::default();
        wanted.binding = self.names().find(|&name| name == argument).map(String::from);
        if view == ExplainView::Constraints {
            wanted.algorithm = Algorithm::TwoPhase;
        }
        let entry = match argument {
            "" => self.failed.as_deref().unwrap_or(""),
            _ if wanted.binding.is_some() => "",
            _ => argument,
        };
        let program = self.session.program(entry);
        let explanation = match hm::explain(&program, &self.session.options(), &wanted) {
            Ok(explanation) => explanation,
            Err(error) => return mistake(&error.to_string()),
        };
        // The warnings of earlier entries have been shown already.
        let (report, start) = (explanation.report(), program.text().len() - entry.len());
        let is_new = |one: &&Diagnostic| one.is_error() || one.span.start as usize >= start;
        let diagnostics: Vec<Diagnostic> =
            report.diagnostics.iter().filter(is_new).cloned().collect();
        Output {
            out: render::explanation(&program, &explanation, view, self.console.out),
            err: render::diagnostics(&program, &diagnostics, self.console.err),
            status: Status::of(report.is_ok()),
        }
    }

    fn environment(&self) -> Output {
        let (bindings, mut seen) = (self.session.bindings(), HashSet::new());
        let latest = bindings
            .iter()
            .rev()
            .filter(|binding| !binding.is_expression && seen.insert(&binding.name));
        let mut visible: Vec<Binding> = latest.cloned().collect();
        visible.reverse();
        say(if visible.is_empty() {
            "nothing is defined yet\n".into()
        } else {
            render::bindings(&visible, self.console.out)
        })
    }

    fn load(&mut self, path: &str) -> Output {
        let file = match Input::File(path.trim_matches('"').replace("\\ ", " ").into()).read(false)
        {
            Ok(file) => file,
            Err(output) => return output,
        };
        let alone = hm::check(&file, &self.session.options());
        // A file past the limit on size has no text, and only its own report says so.
        let attempt =
            (alone.is_ok() || !file.text().is_empty()).then(|| self.define(file.text().trim_end()));
        let uses_session = !self.session.program("").text().is_empty()
            && alone.diagnostics.iter().any(|one| one.kind == Kind::Scope);
        let err = match attempt {
            Some(output) if output.status == Status::Accepted => return output,
            Some(output) if alone.is_ok() || uses_session => output.err,
            // Checked by itself, the file's errors have its own name and line numbers.
            _ => render::diagnostics(&file, &alone.diagnostics, self.console.err),
        };
        Output { out: String::new(), err: err + "nothing was loaded\n", status: Status::Rejected }
    }

    fn undo(&mut self) -> Output {
        let Some(entry) = self.session.undo() else { return mistake("there is nothing to undo") };
        self.failed = None;
        self.names = names_of(self.session.bindings()).collect();
        let more = if entry.contains('\n') { " …" } else { "" };
        say(format!("undone: {}{more}\n", render::printable(entry.lines().next().unwrap_or(""))))
    }

    fn set(&mut self, argument: &str) -> Output {
        let Some(settings) =
            (Settings { options: self.session.options(), notation: self.notation }).with(argument)
        else {
            return mistake(&Settings::usage());
        };
        if let Err(report) = self.session.set_options(&settings.options) {
            let output = self.show(&report);
            let err = output.err
                + "the setting is unchanged, since what is defined would not check under it\n";
            return Output { err, ..output };
        }
        self.notation = settings.notation;
        say(settings.listing())
    }
}

fn names_of(bindings: Vec<Binding>) -> impl Iterator<Item = Arc<str>> {
    bindings.into_iter().filter(|binding| !binding.is_expression).map(|binding| binding.name)
}

fn say(out: String) -> Output {
    Output { out, ..Output::default() }
}

fn mistake(message: &str) -> Output {
    Output { status: Status::Rejected, ..Output::unusable(message) }
}

fn help() -> Output {
    let commands = COMMANDS
        .map(|(name, argument, effect)| format!("{:<26}{effect}\n", format!(":{name} {argument}")));
    say(commands.concat()
        + "\nAn unfinished line starts an entry that ends at `;;` or at a blank line.\nTab completes, and Ctrl-C drops the entry.\n")
}
