//! A program that grows an entry at a time, as in a REPL.

use super::{Binding, Report, report, results};
use crate::infer::{Course, Defined, Options, Printer, Program, Toplevel};
use crate::source::limits::{Budget, Metered, work};
use crate::source::{Source, Span};
use crate::syntax::Language;

/// Checks entries one after another, each with the accepted ones in scope and at the cost of only
/// its own text. An entry with an error changes nothing, not even a weak variable.
///
/// ```
/// let mut session = hm::Session::new("<repl>", &hm::Options::default());
/// assert!(session.enter("let r = ref []").is_ok());
/// assert!(!session.enter("r := [1]; not 1").is_ok());
/// assert_eq!(&*session.enter("r := [true]; !r").bindings[0].ty, "bool list");
/// ```
#[derive(Clone)]
pub struct Session {
    /// The accepted entries, each closed by `;;`, and then the last entry if it was not kept.
    source: Source,
    /// That text with the last entry as it was typed, if hm has respelt it.
    typed: Option<Source>,
    /// Where each accepted entry is, and where the text after them starts.
    entries: Vec<Span>,
    end: usize,
    toplevel: Toplevel,
    /// Every name that the accepted entries define, with the size of its item.
    defined: Vec<(Defined, usize)>,
    /// Those of them that have weak variables.
    weak: Vec<(Defined, usize)>,
}

impl Session {
    /// Starts with the prelude in scope. Reports call the text `name`.
    pub fn new(name: &str, options: &Options) -> Session {
        Session::under(&Course::default(), name, options)
    }

    /// [`Session::new`], under a course.
    pub fn under(course: &Course, name: &str, options: &Options) -> Session {
        Session {
            source: Source::new(name, ""),
            typed: None,
            entries: Vec::new(),
            end: 0,
            toplevel: Toplevel::under(&course.clone().into(), *options),
            defined: Vec::new(),
            weak: Vec::new(),
        }
    }

    /// The text that the spans of the latest report refer to.
    pub fn source(&self) -> &Source {
        self.typed.as_ref().unwrap_or(&self.source)
    }

    /// The accepted entries and then `entry`, as one program.
    pub fn program(&self, entry: &str) -> Source {
        Source::new(self.source.name(), [&self.source.text()[..self.end], entry].concat())
    }

    /// The options that entries are checked with. If the first entry that is accepted is Standard ML, so are all the rest.
    pub fn options(&self) -> Options {
        self.toplevel.options
    }

    /// The course that entries are checked under.
    pub fn course(&self) -> &Course {
        &self.toplevel.course
    }

    /// The language of the next entry. It is [`Language::Auto`] only until one has been accepted.
    pub fn language(&self) -> Language {
        match self.options().language {
            Language::Auto if self.end > 0 => Language::Ocaml,
            language => language,
        }
    }

    /// Checks an entry, and keeps it if it has no error. The report is about this entry alone,
    /// though its best suspect may be in an earlier one.
    pub fn enter(&mut self, entry: &str) -> Report {
        self.check(&Source::new("", entry), true)
    }

    /// As [`Session::enter`], for a file. The report's spans are in `file`, so it does not point
    /// at earlier entries.
    pub fn load(&mut self, file: &Source) -> Report {
        if let Some(error) = file.size_error().or_else(|| self.program(file.text()).size_error()) {
            return Report { diagnostics: vec![error], ..Report::default() };
        }
        let start = self.end as u32;
        let mut report = self.check(file, true);
        for binding in &mut report.bindings {
            binding.span = binding.span.moved_back(start).unwrap_or_default();
        }
        for hole in &mut report.holes {
            hole.span = hole.span.moved_back(start).unwrap_or_default();
        }
        for unchecked in &mut report.unchecked {
            unchecked.span = unchecked.span.moved_back(start).unwrap_or_default();
        }
        for diagnostic in &mut report.diagnostics {
            diagnostic.keep_after(start);
        }
        report
    }

    /// Checks an entry, and does not keep it.
    pub fn peek(&mut self, entry: &str) -> Report {
        self.check(&Source::new("", entry), false)
    }

    /// The bindings of all the accepted entries, with the types that they have now.
    pub fn bindings(&self) -> Vec<Binding> {
        results::bindings(
            &self.toplevel,
            &self.defined,
            &mut Printer::for_results(&self.toplevel),
            self.end,
        )
    }

    /// Takes back the last entry that was accepted, and returns it.
    pub fn undo(&mut self) -> Option<String> {
        let last = self.entries.last()?.of(self.source.text()).to_string();
        *self = self.replay(self.entries.len() - 1, &self.options()).0;
        Some(last)
    }

    /// Changes the options, unless an accepted entry would then have an error: that entry's
    /// report is returned, and nothing changes.
    #[expect(clippy::result_large_err, reason = "callers rely on this signature")]
    pub fn set_options(&mut self, options: &Options) -> Result<(), Report> {
        match self.replay(self.entries.len(), options) {
            (_, Some(report)) => return Err(report),
            (session, None) => *self = session,
        }
        Ok(())
    }

    /// A new session with the first `count` entries. It stops at one that fails, with its report.
    fn replay(&self, count: usize, options: &Options) -> (Session, Option<Report>) {
        let mut session = Session::under(self.course(), self.source.name(), options);
        let mut reports =
            self.entries[..count].iter().map(|span| session.enter(span.of(self.source.text())));
        let failure = reports.find(|report| !report.is_ok());
        (session, failure)
    }

    fn check(&mut self, entry: &Source, keep: bool) -> Report {
        if let Some(error) = entry.size_error() {
            return Report { diagnostics: vec![error], ..Report::default() };
        }
        let program = match self.end {
            0 => Program::read(entry, &self.options(), &self.toplevel.course),
            _ => Program::after(entry, &mut self.toplevel),
        };
        let is_switched = program.options.language == Language::Sml && !self.toplevel.is_sml();
        let before = if is_switched {
            Some(std::mem::replace(&mut self.toplevel, program.toplevel()))
        } else {
            None
        };
        self.typed = if program.source.text() == entry.text() {
            None
        } else {
            Some(self.program(entry.text()))
        };
        let start = self.end as u32;
        let report = self.check_as_read(program.source.text(), keep);
        if let Some(before) = before
            && self.end == 0
        {
            self.toplevel = before;
        }
        report.into_typed(&program, start)
    }

    fn check_as_read(&mut self, entry: &str, keep: bool) -> Report {
        self.source.replace_from(self.end, entry);
        let span = Span::new(self.end, self.source.text().len());
        self.toplevel.spare_work = Budget::new(work::SPARE);
        let checkpoint = self.toplevel.checkpoint();
        let run = self.toplevel.check(self.source.text(), span);
        let defined = run.defined.clone();
        // Weak variables are numbered through the whole program, so the earlier ones come first.
        let mut printer = Printer::for_results(&self.toplevel);
        results::bindings(&self.toplevel, &self.weak, &mut printer, 0);
        let report =
            report(&self.source, self.end, &mut self.toplevel, run, printer, |diagnoser| {
                diagnoser.is_entry = true
            })
            .0;
        if keep && report.is_ok() {
            self.accept(span, defined);
        } else {
            self.toplevel.roll_back(checkpoint);
        }
        report
    }

    fn accept(&mut self, span: Span, defined: Vec<(Defined, usize)>) {
        let closer = if span.of(self.source.text()).ends_with(";;") { "\n" } else { " ;;\n" };
        self.source.replace_from(span.end as usize, closer);
        self.entries.push(span);
        self.end = self.source.text().len();
        let mut inspector = self.toplevel.inspect();
        let is_weak = |(defined, _): &&(Defined, usize)| {
            inspector
                .apart(work::SPARE, |types| !types.weak_variables(defined.entry.scheme).is_empty())
        };
        self.weak.extend(defined.iter().filter(is_weak));
        self.defined.extend(defined);
    }
}
