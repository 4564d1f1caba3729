//! Checking a program: inference, then the diagnosis of whatever failed.

mod files;
mod incremental;
mod languages;
mod results;
mod session;
mod unchecked;

pub use incremental::Incremental;
pub use session::Session;
pub use unchecked::Unchecked;

use crate::diagnose::{Diagnoser, Hole};
use crate::infer::{
    Assumption, Course, Options, Printer, Program, Run, Scheme, Toplevel, TypeMapping,
};
use crate::source::Order;
use crate::source::limits::MAX_DIAGNOSTICS;
use crate::source::words::count;
use crate::source::{Code, Diagnostic, Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::as_value_name;
use serde::Serialize;
use std::sync::Arc;

/// The result of checking one program.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The names that were given a type, in source order.
    pub bindings: Vec<Binding>,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Each `_` that stands for an expression, in source order.
    pub holes: Vec<Hole>,
    /// The definitions that have no type and no error, since they use something that was not checked.
    pub unchecked: Vec<Unchecked>,
    /// The language that the program was read in.
    pub language: Language,
    /// Whether hm took it for Standard ML by its forms alone.
    #[serde(skip)]
    pub is_language_guessed: bool,
    /// The program in hm's own spelling, if it had to be respelt. Spans are still in what was typed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_as: Option<String>,
}

/// A top-level name, or a top-level expression, and its principal type.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Binding {
    /// An operator has no brackets. An expression is `-`.
    pub name: Arc<str>,
    /// As OCaml spells it.
    #[serde(rename = "type")]
    pub ty: Arc<str>,
    /// The name, or the whole expression.
    pub span: Span,
    /// Whether parts of the type are left out, as `...`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
    /// Tells an expression from the operator `-`.
    #[serde(skip)]
    pub is_expression: bool,
    /// Whether the name is not defined, and this is the type that [`Options::free`] found for it.
    #[serde(rename = "free", skip_serializing_if = "std::ops::Not::not")]
    pub is_free: bool,
    #[serde(skip)]
    pub(crate) is_function: bool,
    #[serde(skip)]
    pub(crate) is_sml: bool,
    /// For a judgement, or an expression with free names: what the type holds under.
    #[serde(flatten)]
    pub given: Option<Box<Given>>,
}

/// The context of an expression that has free names, as inference left it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Given {
    /// Each name, with its type.
    pub context: Vec<Assumption>,
    /// What became of the type variables that the judgement wrote, where they changed.
    pub solved: Vec<TypeMapping>,
    /// Whether the context says more than the user wrote.
    #[serde(skip)]
    pub is_news: bool,
}

impl Binding {
    /// The name as it is written after `val`: in OCaml, an operator is put in brackets.
    pub fn written_name(&self) -> String {
        if self.is_expression || self.is_sml {
            self.name.to_string()
        } else {
            as_value_name(&self.name)
        }
    }
}

impl Report {
    /// Whether the program is well-typed. It may have warnings.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The unchecked definition that `span` is in, if there is one.
    pub fn unchecked_at(&self, span: Span) -> Option<&Unchecked> {
        let before = self.unchecked.partition_point(|one| one.span.start <= span.start);
        self.unchecked[..before].last().filter(|one| one.span.contains(span))
    }

    /// Makes this a report on what was typed. The program's text starts at the offset `start`.
    pub(crate) fn into_typed(mut self, program: &Program, start: u32) -> Report {
        let plain = &program.plain;
        for diagnostic in &mut self.diagnostics {
            plain.point(diagnostic, start);
        }
        let names = self.bindings.iter_mut().map(|binding| &mut binding.span);
        let holes = self.holes.iter_mut().map(|hole| &mut hole.span);
        let unchecked = self.unchecked.iter_mut().map(|one| &mut one.span);
        plain.point_all(names.chain(holes).chain(unchecked), start);
        Report { read_as: plain.read_as(), is_language_guessed: program.is_guessed, ..self }
    }
}

/// Infers the type of each top-level definition, and finds every independent error.
pub fn check(source: &Source, options: &Options) -> Report {
    Course::default().check(source, options)
}

impl Course {
    /// [`check`](check()), under this course.
    pub fn check(&self, source: &Source, options: &Options) -> Report {
        let program = Program::read(source, options, &self.clone().into());
        check_as_read(source, &program, |_| {}).into_typed(&program, 0)
    }
}

/// The report on a program as it was read, with spans in that text.
pub(crate) fn check_as_read<'a>(
    typed: &'a Source,
    program: &'a Program,
    prepare: impl FnOnce(&mut Diagnoser<'a>),
) -> Report {
    let prepare = |diagnoser: &mut Diagnoser<'a>| {
        diagnoser.typed = Some((typed, &program.plain));
        prepare(diagnoser)
    };
    check_with(&program.source, program.toplevel(), prepare).0
}

/// As [`check`], and also gives each binding's scheme as a tree, in the order of the bindings.
///
/// A tree is cut where the binding's text is, and below [`Type::MAX_DEPTH`](crate::types::Type::MAX_DEPTH).
/// Equal schemes share one tree.
pub fn check_with_schemes(source: &Source, options: &Options) -> (Report, Vec<Arc<Scheme>>) {
    let program = Program::read(source, options, &Arc::default());
    let mut toplevel = program.toplevel();
    let run = toplevel.check_file(program.source.text());
    let schemes = results::schemes(&toplevel, &run.defined);
    (report_on(source, &program, &mut toplevel, run), schemes)
}

/// As [`check`], for a text that needs no respelling. `prepare` may set up the diagnoser, which is returned.
pub(crate) fn check_with<'a>(
    source: &'a Source,
    mut toplevel: Toplevel,
    prepare: impl FnOnce(&mut Diagnoser<'a>),
) -> (Report, Diagnoser<'a>) {
    let run = toplevel.check_file(source.text());
    let printer = Printer::for_results(&toplevel);
    report(source, 0, &mut toplevel, run, printer, prepare)
}

/// The report on a program that has just been run.
pub(crate) fn report_on(
    typed: &Source,
    program: &Program,
    toplevel: &mut Toplevel,
    run: Run,
) -> Report {
    let printer = Printer::for_results(toplevel);
    let (report, _) = report(&program.source, 0, toplevel, run, printer, |diagnoser| {
        diagnoser.typed = Some((typed, &program.plain))
    });
    report.into_typed(program, 0)
}

/// Prints the types that a run found, and diagnoses whatever it rejected. The run began at the offset `start`.
fn report<'a>(
    source: &'a Source,
    start: usize,
    toplevel: &mut Toplevel,
    run: Run,
    mut printer: Printer,
    prepare: impl FnOnce(&mut Diagnoser<'a>),
) -> (Report, Diagnoser<'a>) {
    let text = source.text();
    let has_gaps = toplevel.neighbourhood.has_gap || !run.unchecked.is_empty();
    let mut unchecked: Vec<Unchecked> =
        run.unchecked.iter().map(|one| Unchecked::of(toplevel, text, one)).collect();
    unchecked.order_by_key(|one| one.span);
    let bindings = results::bindings(toplevel, &run.defined, &mut printer, text.len());
    let mut diagnoser = Diagnoser::new(source, toplevel, &run.faults, &printer);
    prepare(&mut diagnoser);
    let language = if toplevel.is_sml() { Language::Sml } else { Language::Ocaml };
    if language == Language::Ocaml
        && !toplevel.neighbourhood.is_interface
        && let Some(error) = languages::foreign(text, start, &run)
    {
        return (Report { diagnostics: vec![error], language, ..Report::default() }, diagnoser);
    }
    let mut unlisted = run.unlisted_faults;
    for fault in &run.faults {
        if diagnoser.count() >= MAX_DIAGNOSTICS {
            unlisted += 1;
        } else {
            diagnoser.add(toplevel, fault);
            unlisted += fault.unlisted();
        }
    }
    let mut diagnostics: Vec<Diagnostic> =
        source.size_error().into_iter().chain(diagnoser.take_reports()).collect();
    unlisted += diagnostics.len().saturating_sub(MAX_DIAGNOSTICS);
    diagnostics.truncate(MAX_DIAGNOSTICS);
    for finding in &run.findings {
        let warning = diagnoser.warning(toplevel, finding);
        // `[1, 2]` gets a warning, unless an error already has the same mistake and its fix.
        let is_told = |error: &Diagnostic| {
            error
                .fixes
                .first()
                .zip(warning.fixes.first())
                .is_some_and(|(a, b)| a.preview == b.preview)
        };
        if !diagnostics.iter().any(is_told) {
            diagnostics.push(warning);
        }
    }
    files::add_neighbours(toplevel, &mut diagnostics, &run.scripts, has_gaps);
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(unchecked.first().map(Unchecked::as_error));
    }
    diagnostics.order_by_key(|diagnostic| diagnostic.span.start);

    let end = Span::new(text.len(), text.len());
    let more = |n, noun| {
        Diagnostic::new(
            Code::Limit,
            end,
            format!("not shown: {} past the first {MAX_DIAGNOSTICS}", count(n, noun)),
        )
    };
    if run.unlisted_findings > 0 {
        diagnostics.push(more(run.unlisted_findings, "warning").warning());
    }
    if unlisted > 0 {
        diagnostics.push(more(unlisted, "error"));
    }
    let mut holes = std::mem::take(&mut diagnoser.holes);
    holes.order_by_key(|hole| hole.span);
    if start == 0 && language == Language::Ocaml {
        languages::suggest_standard_ml(text, toplevel, &mut diagnostics);
    }
    (Report { bindings, diagnostics, holes, unchecked, language, ..Report::default() }, diagnoser)
}
