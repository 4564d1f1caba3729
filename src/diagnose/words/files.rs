//! The words for a file that cannot be had, or that has errors of its own.

use crate::diagnose::facts::missing::typing_distance;
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::program::Program;
use crate::diagnose::facts::slice::Slice;
use crate::infer::modules::{Difference, Mismatch};
use crate::infer::{Absence, Fault, FileId, Namespace, Problem, Toplevel};
use crate::source::Order;
use crate::source::limits::{MAX_FILE_DEPTH, MAX_FILES};
use crate::source::words::{quote, thousands};
use crate::source::{Code, Diagnostic, Kind, Label, Span};
use crate::syntax::ml::ast::Ident;
use crate::syntax::ml::refusal;

const UNCHECKED: &str = "definitions that use it are not checked";
/// The most files of a cycle that are named.
const NAMED: usize = 8;

/// `what` is the module or the file that is asked for at `span`, in quotes.
pub fn absent(span: Span, what: &str, absence: &Absence) -> Diagnostic {
    let (code, message, label) = match absence {
        Absence::Missing(_) => {
            (Code::Neighbour, format!("there is no file for {what}"), "it is needed here".into())
        }
        Absence::Generated(tool, file) => (
            Code::Unsupported,
            format!("hm leaves out {what}, which {tool} would make"),
            format!("it comes from `{file}`; hm would use an `.mli` for it, if there were one"),
        ),
        Absence::Compiled(file) => (
            Code::Unsupported,
            format!("hm leaves out {what}, which is only there as the compiled file `{file}`"),
            "hm would use an `.mli` for it, if there were one".into(),
        ),
        Absence::Outside(library) => (
            Code::Unsupported,
            format!("hm leaves out the library module {what}"),
            format!("it may be in `{library}`, which is outside the project"),
        ),
        Absence::Unfollowed(part) => (
            Code::Unsupported,
            format!("hm cannot tell where {what} is"),
            format!("a `dune` file has `{part}`, which hm does not follow"),
        ),
        Absence::Ambiguous([one, other]) => (
            Code::Unsupported,
            format!("hm cannot tell which {what} is meant"),
            format!("there is one in `{one}`, and one in `{other}`"),
        ),
        Absence::Cycle(files) => (
            Code::Cycle,
            format!("{what} is in a cycle: {}", cycle(files)),
            "a file can use only files that do not use it".into(),
        ),
        Absence::Unreadable(file, reason) => (
            Code::Neighbour,
            format!("`{file}` cannot be read: {reason}"),
            "it is needed here".into(),
        ),
        Absence::Limit => (
            Code::Limit,
            format!("{what} is past the limits on other files"),
            format!(
                "hm follows up to {} files, {} deep, within its limit on work",
                thousands(MAX_FILES),
                thousands(MAX_FILE_DEPTH)
            ),
        ),
    };
    Diagnostic::new(code, span, message).here(label).note(UNCHECKED)
}

fn cycle(files: &[String]) -> String {
    let quoted = |file: &String| format!("`{file}`");
    let [first, rest @ ..] = files else { return String::new() };
    let mut others: Vec<String> = rest.iter().take(NAMED).map(quoted).collect();
    if rest.is_empty() {
        return format!("`{first}` uses itself");
    } else if rest.len() > NAMED {
        others[NAMED - 1] = format!("a chain of {} more files", rest.len() + 1 - NAMED);
    }
    format!("`{first}` uses {}, which uses `{first}`", others.join(", which uses "))
}

/// For a name that exists, though hm does not have it. `None` for any other problem.
pub fn left_out(toplevel: &Toplevel, problem: &Problem) -> Option<Diagnostic> {
    let names = &toplevel.names;
    let refuse = |sort: &str, Ident { name, span }, after: &str| {
        Diagnostic::new(
            Code::Unsupported,
            span,
            format!("hm leaves out {sort}{}{after}", quote(names.text(name))),
        )
    };
    Some(match *problem {
        Problem::Unsupported { span, feature } => refusal(span, feature),
        Problem::LeftOut(_, ident) if toplevel.is_sml() => refuse("", ident, "")
            .here("hm has only the everyday part of the Basis, and this is not in it")
            .note(UNCHECKED),
        Problem::LeftOut(Namespace::Module, ident) => {
            match toplevel.neighbourhood.absent.get(names.text(names.last(ident.name))) {
                None | Some(Absence::Missing(_))
                    if let Some(library) = &toplevel.neighbourhood.loaded =>
                {
                    let outside = Absence::Outside(library.clone());
                    absent(ident.span, &quote(names.text(ident.name)), &outside)
                }
                None | Some(Absence::Missing(_)) => refuse("the library module ", ident, "")
                    .here("hm has only OCaml's standard library, `Str` and `Unix`")
                    .note(UNCHECKED),
                Some(absence) => absent(ident.span, &quote(names.text(ident.name)), absence),
            }
        }
        Problem::LeftOut(_, ident) => refuse("", ident, "")
            .here("OCaml 5 has this, but hm's library does not")
            .note(UNCHECKED),
        Problem::Derived(ident, ty) => refuse("", ident, ", which `[@@deriving]` would make")
            .here("a preprocessor makes this, and hm runs none")
            .label(ty, "it is made for this type")
            .note(UNCHECKED),
        _ => return None,
    })
}

/// If `file` has errors, the report that a file which uses it gets. The caller adds the place of the
/// use.
pub fn trouble(toplevel: &Toplevel, file: FileId, faults: &[Fault]) -> Option<Diagnostic> {
    let found = |fault: &Fault| match fault {
        Fault::Syntax(unparsed) => unparsed.diagnostic.clone(),
        Fault::Absent(span, absence) => absent(*span, "this", absence),
        Fault::Rejected(rejected) => {
            let first = &rejected.problems[0];
            let (code, words) = match first {
                Problem::Exhausted => (Code::Limit, "this is past the limit on work".into()),
                Problem::Unbound { ident, .. } => (
                    Code::Neighbour,
                    format!("{} is not defined", quote(toplevel.names.text(ident.name))),
                ),
                _ => (Code::Neighbour, "this does not check".into()),
            };
            left_out(toplevel, first)
                .unwrap_or_else(|| Diagnostic::new(code, first.span(&rejected.item), words))
        }
        _ => Diagnostic::new(Code::Limit, Span::default(), "it has too many definitions"),
    };
    let all: Vec<Diagnostic> = faults.iter().map(found).collect();
    let is_mistake = |one: &&Diagnostic| !matches!(one.kind, Kind::Unsupported | Kind::Limit);
    let mistakes = all.iter().filter(is_mistake).count();
    let name = toplevel.others.source(file).name();
    let first = all.iter().find(is_mistake).or(all.first())?;
    let (code, message) = match mistakes {
        0 => (first.code, format!("hm cannot check all of `{name}`")),
        1 => (Code::Neighbour, format!("`{name}` has an error")),
        _ => (Code::Neighbour, format!("`{name}` has errors")),
    };
    let report = Diagnostic::new(code, Span::default(), message)
        .label(toplevel.others.place(file, first.span), &first.message);
    Some(report.note("what checks in it is still used; check that file for its own report"))
}

/// Where the names from other files are defined that take part in a conflict: the nearest two to it.
pub fn sources(oracle: &Oracle, slice: &Slice) -> Vec<Label> {
    let suspects = slice.suspects.iter().map(|suspect| suspect.span);
    let mut uses: Vec<(Span, Span)> = slice
        .binders
        .iter()
        .map(|(&place, bound)| (oracle.span(place), bound.1))
        .filter(|one| one.1.is_elsewhere())
        .collect();
    uses.retain(|one| suspects.clone().any(|suspect| suspect == one.0));
    uses.order_by_key(|one| (one.0.start.abs_diff(slice.failure.start), one.0));
    uses.dedup_by_key(|one| one.1);
    let label = |&(used, span): &(Span, Span)| Label {
        span,
        message: format!("{} gets its type here", quote(used.of(oracle.text))),
    };
    uses.iter().take(2).map(label).collect()
}

/// The top-level names that are spelt like one which the file's `.mli` misses.
pub fn misspelt(mismatch: &Mismatch, program: &Program, text: &str) -> Vec<Label> {
    let Difference::Missing { others } = &mismatch.difference else { return Vec::new() };
    let top = program.items.iter().filter(|placed| placed.block.start == 0);
    let own = top
        .flat_map(|placed| placed.item.declared_names())
        .filter(|one| one.0 == mismatch.namespace);
    let like = |span: Span| {
        let mut missing = [&mismatch.name].into_iter().chain(others).take(NAMED);
        let name = missing.find(|name| typing_distance(span.of(text), name) == Some(1))?;
        Some(Label { span, message: format!("is this meant to be {}?", quote(name)) })
    };
    own.filter_map(|one| like(one.1.span)).take(2).collect()
}
