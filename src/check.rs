//! Checking a program: inference, then the diagnosis of whatever failed.

use crate::diagnose::{self, Diagnoser};
use crate::infer::{Fault, Options, Printer, Run, Toplevel};
use crate::source::limits::MAX_DIAGNOSTICS;
use crate::source::words::count;
use crate::source::{Code, Diagnostic, Source, Span};
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::sync::Arc;

/// A type is printed whole if it has no more nodes than this, or than its definition warrants.
const TYPE_NODES: usize = 20_000;
const TYPE_NODES_PER_SYNTAX_NODE: usize = 4;
/// Once the types printed come to this many bytes more than the source, later ones are kept brief.
const SPARE_TYPE_BYTES: usize = 32 << 20;

/// The result of checking one program.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The names that were given a type, in source order.
    pub bindings: Vec<Binding>,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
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
}

impl Report {
    /// Whether the program is well-typed. It may have warnings.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Infers the type of each top-level definition, and finds every independent error.
pub fn check(source: &Source, options: &Options) -> Report {
    check_with(source, options, |_| {}).0
}

/// As [`check`]; `prepare` may set up the diagnoser, which is returned.
pub(crate) fn check_with<'a>(
    source: &'a Source,
    options: &Options,
    prepare: impl FnOnce(&mut Diagnoser<'a>),
) -> (Report, Diagnoser<'a>) {
    let text = source.text();
    let mut toplevel = Toplevel::new(*options);
    let run = toplevel.run(text, Span::new(0, text.len()), |_, _| {});
    let mut printer = Printer::for_results(&toplevel);
    let bindings = bindings(&toplevel, &run, &mut printer, text.len());

    let mut diagnoser = Diagnoser::new(text, &run.faults, &printer);
    prepare(&mut diagnoser);
    let mut diagnostics: Vec<Diagnostic> = source.size_error().into_iter().collect();
    let mut unlisted = run.unlisted_faults;
    for fault in run.faults {
        match fault {
            _ if diagnostics.len() >= MAX_DIAGNOSTICS => unlisted += 1,
            Fault::Syntax(diagnostic) => diagnostics.push(*diagnostic),
            Fault::Rejected(rejected) => {
                diagnostics.extend(diagnoser.diagnose(&mut toplevel, &rejected));
                unlisted += rejected.unlisted();
            }
        }
    }
    unlisted += diagnostics.len().saturating_sub(MAX_DIAGNOSTICS);
    diagnostics.truncate(MAX_DIAGNOSTICS);
    diagnostics.extend(run.findings.iter().map(diagnose::warning));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);

    let end = Span::new(text.len(), text.len());
    let more = |n, noun| {
        Diagnostic::new(
            Code::Limit,
            end,
            format!("not shown: {} past the first {MAX_DIAGNOSTICS}", count(n, noun)),
        )
    };
    diagnostics.extend(
        (run.unlisted_findings > 0).then(|| more(run.unlisted_findings, "warning").warning()),
    );
    diagnostics.extend((unlisted > 0).then(|| more(unlisted, "error")));
    (Report { bindings, diagnostics }, diagnoser)
}

/// Checks a program a piece at a time, at the cost of only the new piece.
#[derive(Clone)]
pub struct Incremental(Toplevel);

impl Incremental {
    /// Starts with the prelude in scope.
    pub fn new(options: &Options) -> Incremental {
        Incremental(Toplevel::new(*options))
    }

    /// Adds a piece, and gives its bindings, with spans in that piece. With `None`, it has an
    /// error, a warning or a weak variable, and only [`check`] on the whole program can report it.
    /// A piece is added even if it has errors.
    pub fn extend(&mut self, piece: &Source) -> Option<Vec<Binding>> {
        let (toplevel, text) = (&mut self.0, piece.text());
        let run = toplevel.run(text, Span::new(0, text.len()), |_, _| {});
        let is_clean =
            run.faults.is_empty() && run.findings.is_empty() && piece.size_error().is_none();
        let bindings = is_clean
            .then(|| bindings(toplevel, &run, &mut Printer::for_results(toplevel), text.len()));
        bindings.filter(|all| all.iter().all(|binding| !binding.ty.contains("'_weak")))
    }
}

/// Types are printed last, since a later definition can fix an earlier one's weak variables.
fn bindings(
    toplevel: &Toplevel,
    run: &Run,
    printer: &mut Printer,
    source_bytes: usize,
) -> Vec<Binding> {
    let mut spare = SPARE_TYPE_BYTES + 4 * source_bytes;
    // A long program has few different types, so equal texts are stored once.
    let mut texts: FxHashSet<Arc<str>> = FxHashSet::default();
    let mut shared = |text: &str| {
        texts.get(text).cloned().unwrap_or_else(|| {
            let text = Arc::<str>::from(text);
            texts.insert(text.clone());
            text
        })
    };
    let print = |&(defined, size): &(crate::infer::Defined, usize)| {
        let most = if spare == 0 {
            Printer::BRIEF
        } else {
            TYPE_NODES.max(TYPE_NODES_PER_SYNTAX_NODE * size)
        };
        printer.next_scheme();
        let ty = printer.print(toplevel, &toplevel.solver.subst, defined.entry.scheme, most);
        // Finding that a type is too large costs as much as printing one that just fits.
        spare = spare.saturating_sub(if printer.elided { most } else { ty.len() });
        let is_expression = defined.name == toplevel.anonymous;
        let name = if is_expression { shared("-") } else { toplevel.names.shared(defined.name) };
        Binding {
            name,
            ty: shared(&ty),
            span: defined.entry.span,
            truncated: printer.elided,
            is_expression,
        }
    };
    run.defined.iter().map(print).collect()
}
