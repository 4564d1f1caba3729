//! What the REPL does with each entry and command.

use super::entry::Entry;
use super::settings::{SETTINGS, Settings};
use super::terms;
use crate::cli::console::{Console, Output, Status};
use hm::why::Question;

use hm::render::{self, ExplainView};
use hm::workbench::Notation;
use hm::{Algorithm, Binding, Course, Diagnostic, ExplainOptions, Options, Report, Session};
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

/// Each command's name, its argument and what it does.
pub const COMMANDS: [(&str, &str, &str); 13] = [
    ("type", "EXPR", "the type of an expression; nothing is kept"),
    ("explain", "[EXPR|NAME]", "inference step by step; alone, of the last entry"),
    ("tree", "[EXPR|NAME]", "the typing derivation; alone, of the last entry"),
    ("constraints", "[EXPR|NAME]", "the constraints first, and then their solving"),
    ("why", "[EXPR|NAME] [: TYPE]", "the reasons for a type, or for its not being TYPE"),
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
    pub console: Console,
    pub(super) session: Session,
    notation: Notation,
    /// The last entry, if it failed.
    pub(super) failed: Option<String>,
    /// Whether the session ends with the last entry, or with the part of it that was accepted.
    pub(super) is_last_kept: bool,
    /// The names defined, for completion.
    pub(super) names: BTreeSet<Arc<str>>,
}

impl Repl {
    pub fn new(console: Console, course: &Course, options: Options) -> Repl {
        Repl {
            console,
            session: Session::under(course, "<repl>", &options),
            notation: course.notation,
            failed: None,
            is_last_kept: false,
            names: BTreeSet::new(),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// `None` means that the user has quit.
    pub fn enter(&mut self, entry: &Entry) -> Option<Output> {
        // A message's advice, such as `--free`, can be typed as it stands.
        let is_flag = |text: &str| {
            let name = text.strip_prefix("--").and_then(|rest| rest.split_whitespace().next());
            SETTINGS.iter().any(|setting| Some(setting.0) == name)
        };
        match entry {
            Entry::Command(command) => self.command(command),
            Entry::Code(flag) if is_flag(flag) => {
                self.is_last_kept = false;
                Some(self.set(flag))
            }
            Entry::Code(code) => Some(self.define(code)),
            Entry::More(code) => Some(self.extend(code)),
        }
    }

    fn command(&mut self, entry: &str) -> Option<Output> {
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
            "why" => self.why(argument),
            "unify" => terms::unify(
                self.console,
                argument,
                self.notation,
                self.session.course().composition,
            )
            .unwrap_or_else(|usage| mistake(&usage)),
            "subst" => terms::subst(
                self.console,
                argument,
                self.notation,
                self.session.course().composition,
            )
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
    pub(super) fn show(&self, report: &Report) -> Output {
        let out = render::reading(report, self.console.out)
            + &render::bindings(
                if report.is_ok() { &report.bindings } else { &[] },
                self.console.out,
            );
        let err = render::diagnostics(self.session.source(), &report.diagnostics, self.console.err);
        Output { out, err, status: Status::of(report.is_ok()) }
    }

    /// The defined name that a command's argument is, or else the entry to add to the session for it.
    fn subject<'a>(&'a self, argument: &'a str) -> (Option<String>, &'a str) {
        match self.names().find(|&name| name == argument) {
            Some(name) => (Some(name.into()), ""),
            None if argument.is_empty() => (None, self.failed.as_deref().unwrap_or("")),
            None => (None, argument),
        }
    }

    fn why(&mut self, argument: &str) -> Output {
        let (argument, expect) = split_type(argument, self.session.language());
        let mut question = Question::default();
        let entry = self.subject(argument);
        question.binding = entry.0;
        question.expect = expect.map(String::from);
        let entry = entry.1.to_string();
        let program = self.session.program(&entry);
        match self.session.course().why(&program, &self.session.options(), &question) {
            Ok(answer) => {
                // The errors of the last entry have been shown already.
                let report = self.session.peek(if argument.is_empty() { "" } else { &entry });
                Output {
                    out: render::reading(&report, self.console.out)
                        + &render::why(&program, &answer, self.console.out),
                    ..self.show(&report)
                }
            }
            Err(error) => mistake(&error.to_string()),
        }
    }

    fn explain(&self, argument: &str, view: ExplainView) -> Output {
        let mut wanted = ExplainOptions::default();
        let (binding, entry) = self.subject(argument);
        wanted.binding = binding;
        if view == ExplainView::Constraints {
            wanted.algorithm = Algorithm::TwoPhase;
        }
        let program = self.session.program(entry);
        let explanation =
            match self.session.course().explain(&program, &self.session.options(), &wanted) {
                Ok(explanation) => explanation,
                Err(error) => return mistake(&error.to_string()),
            };
        // The warnings of earlier entries have been shown already.
        let report = explanation.report();
        let start = program.text().len() - entry.len();
        let is_new = |one: &&Diagnostic| one.is_error() || one.span.start as usize >= start;
        let diagnostics: Vec<Diagnostic> =
            report.diagnostics.iter().filter(is_new).cloned().collect();
        Output {
            out: render::reading(report, self.console.out)
                + &render::explanation(&program, &explanation, view, self.console.out),
            err: render::diagnostics(&program, &diagnostics, self.console.err),
            status: Status::of(report.is_ok()),
        }
    }

    fn environment(&self) -> Output {
        let bindings = self.session.bindings();
        let mut seen = HashSet::new();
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

pub(super) fn names_of(bindings: Vec<Binding>) -> impl Iterator<Item = Arc<str>> {
    bindings.into_iter().filter(|binding| !binding.is_expression).map(|binding| binding.name)
}

/// `f : int -> int` as its two sides. A `:` that the text before it needs, as in `(x : int)`, is not one.
fn split_type(text: &str, language: hm::Language) -> (&str, Option<&str>) {
    let is_alone =
        |at: usize| (at == 0 || text[..at].ends_with(' ')) && text[at..].starts_with(": ");
    let is_end = |at: usize| {
        !text.contains('⊢') && !text.contains("|-") && !language.is_unfinished(&text[..at])
    };
    let colon = text
        .match_indices(':')
        .map(|found| found.0)
        .take(100)
        .find(|&at| is_alone(at) && is_end(at));
    colon.map_or((text, None), |at| (text[..at].trim_end(), Some(&text[at + 1..])))
}

fn say(out: String) -> Output {
    Output { out, ..Output::default() }
}

fn mistake(message: &str) -> Output {
    Output { status: Status::Rejected, ..Output::unusable(message) }
}

fn help() -> Output {
    let commands = COMMANDS
        .map(|(name, argument, effect)| format!("{:<27}{effect}\n", format!(":{name} {argument}")));
    say(commands.concat()
        + "\nAn unfinished line starts an entry that ends at `;;` or at a blank line.\nA line that starts with `|`, `and` or `in`, or is indented, continues the last.\nTab completes, and Ctrl-C drops the entry.\n")
}
