//! From what was typed to what is checked.
//!
//! People paste `\x -> x`, `λx. x` and `\lambda x . x`. `syntax::reading` can respell those as ML. This
//! file takes a respelling only if it has fewer errors than the text as typed, so a valid program
//! always keeps its meaning.

use super::language;
use crate::infer::{Course, Fault, Options, Problem, Run, Toplevel};
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::reading::{self, Plain};
use std::borrow::Cow;
use std::sync::Arc;

/// A longer text is respelt only where it would otherwise be misread.
pub(super) const LONGEST: usize = 1 << 20;

/// A program as hm reads it.
#[derive(Clone)]
pub struct Program<'s> {
    /// What is checked. `plain` takes its spans back to what was typed.
    pub source: Cow<'s, Source>,
    pub plain: Plain<'s>,
    /// The language here is never `Auto`: it has been decided.
    pub options: Options,
    pub course: Arc<Course>,
    /// Whether only its text says that it is Standard ML.
    pub is_guessed: bool,
    /// The state before the program, if it has been given other files.
    pub start: Option<&'s Toplevel>,
}

/// How much is wrong with a reading of the text. Syntax errors count for more, since they are compared first.
#[derive(PartialEq, PartialOrd, Default)]
struct ErrorCounts {
    syntax: usize,
    missing_names: usize,
}

impl ErrorCounts {
    fn of(run: &Run) -> ErrorCounts {
        let mut counts = ErrorCounts::default();
        for fault in &run.faults {
            match fault {
                Fault::Syntax(_) => counts.syntax += 1,
                Fault::Rejected(rejected) => {
                    counts.missing_names +=
                        rejected.problems.iter().filter_map(Problem::missing_name).count();
                }
                _ => {}
            }
        }
        counts
    }
}

fn first_syntax_error(run: &Run) -> Option<Span> {
    run.faults.iter().find_map(|fault| {
        if let Fault::Syntax(own) = fault { Some(own.diagnostic.span) } else { None }
    })
}

impl<'s> Program<'s> {
    pub fn read(source: &'s Source, options: &Options, course: &Arc<Course>) -> Program<'s> {
        let (language, is_guessed) = language::choose(source, options, course);
        let options = Options { language, ..*options };
        let run =
            |text: &str| Toplevel::under(course, options).check(text, Span::new(0, text.len()));
        Program { is_guessed, ..Program::choose(source, options, course.clone(), run) }
    }

    /// The same reading, with its own copy of the text and no start.
    pub fn into_owned(self) -> Program<'static> {
        let source = Cow::Owned(self.source.into_owned());
        let plain = self.plain.into_owned();
        let Program { options, course, is_guessed, .. } = self;
        Program { source, plain, options, course, is_guessed, start: None }
    }

    /// The same reading from `start`, with no copy of the text.
    pub fn starting_from<'a>(&'a self, start: &'a Toplevel) -> Program<'a> {
        let source = Cow::Borrowed(&*self.source);
        let plain = self.plain.borrowed();
        Program { source, plain, course: self.course.clone(), start: Some(start), ..*self }
    }

    /// The state before the program.
    pub fn toplevel(&self) -> Toplevel {
        let mut toplevel = match self.start {
            Some(start) => start.clone(),
            None => Toplevel::under(&self.course, self.options),
        };
        toplevel.options = self.options;
        toplevel.neighbourhood.is_interface = self.source.has_extension("mli");
        toplevel
    }

    /// Reads a text that comes after all that `toplevel` has.
    pub fn after(source: &'s Source, toplevel: &mut Toplevel) -> Program<'s> {
        Program::choose(source, toplevel.options, toplevel.course.clone(), |text| {
            toplevel.trying(|toplevel| toplevel.check(text, Span::new(0, text.len())))
        })
    }

    /// Chooses between the text as typed and its respellings. `run` checks a text.
    fn choose(
        typed: &'s Source,
        options: Options,
        course: Arc<Course>,
        mut run: impl FnMut(&str) -> Run,
    ) -> Program<'s> {
        let text = typed.text();
        let is_ocaml = options.language != Language::Sml;
        let mut plain = Plain::new(text);
        let is_misread = is_ocaml && reading::has_latex_lambda(text);
        // A file that is meant for a compiler must be mended, since the compiler will not respell it.
        let is_for_compiler = |text: &str| {
            (typed.has_extension(if is_ocaml { "ml" } else { "sml" }) || typed.has_extension("mli"))
                && (text.is_ascii() || !text.contains(['λ', '⊢']))
        };
        if is_misread
            || (text.len() <= LONGEST
                && !(is_for_compiler(text) && text.is_ascii() && !text.contains("\\vdash")))
        {
            let other = reading::program(text, options.language);
            let mut is_better = || {
                let before = run(text);
                let after = run(other.text());
                let errors = first_syntax_error(&before)
                    .zip(first_syntax_error(&after).map(|span| other.typed(span)));
                let gets_further = errors.is_some_and(|(old, new)| old.start < new.start);
                let old_errors = ErrorCounts::of(&before);
                let new_errors = ErrorCounts::of(&after);
                new_errors < old_errors || (gets_further && new_errors.syntax <= old_errors.syntax)
            };
            if is_misread
                || (other.read_as().is_some_and(|text| !text.is_empty())
                    && !is_for_compiler(other.text())
                    && is_better())
            {
                plain = other;
            }
        }
        // `f x = x + 1`, with no `let`, is read as a definition if that leaves nothing wrong.
        if is_ocaml && text.len() <= LONGEST && !is_for_compiler(plain.text()) {
            let other = reading::definition(plain.clone());
            let mut is_whole =
                |plain: &Plain| ErrorCounts::of(&run(plain.text())) == ErrorCounts::default();
            if other.text().len() > plain.text().len() && !is_whole(&plain) && is_whole(&other) {
                plain = other;
            }
        }
        let source = if plain.text() == text {
            Cow::Borrowed(typed)
        } else {
            Cow::Owned(Source::new(typed.name(), plain.text()))
        };
        Program { source, plain, options, course, is_guessed: false, start: None }
    }
}
