//! What a hole needs, and which names would fill it.
//!
//! In `let f xs = 1 + _ xs`, the hole needs `'a -> int`. Each name in scope that might fit is put in
//! its place, and the definition is inferred again.

use super::facts::oracle::Oracle;
use crate::infer::{Binder, EnvEntry, Inspector, Mode, Printer, Problem, Snapshot};
use crate::source::Order;
use crate::source::limits::{Metered, work};
use crate::source::words::{listed, quote};
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, Item, Site};
use crate::unify::{Level, Term};
use serde::Serialize;

/// The most names that are tried in one hole.
const TRIED: usize = 24;
/// The most names that a report lists.
const GIVEN: usize = 8;

/// A `_` that stands for an expression. Each is also an error, with the code [`Code::Hole`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hole {
    /// The `_`.
    pub span: Span,
    /// The type that is needed there, in the letters of its definition's type.
    #[serde(rename = "type")]
    pub ty: String,
    /// The names in scope with which the definition checks, the nearest first. Those that would make
    /// its type less general come after the others, and the library's come last.
    pub fits: Vec<String>,
}

/// What one run found, with an expression in the place of a hole or with the hole itself.
struct HoleRun {
    ty: String,
    /// `name : type`, for the definition and for the local names at the hole.
    definition: Option<String>,
    locals: Vec<String>,
    /// The names whose types could be the hole's, the nearest first, and whether each is the library's.
    candidates: Vec<(Name, bool)>,
    problems: usize,
}

/// A report for each hole among the problems, and its facts unless the work for them ran out.
pub fn reports(oracle: &mut Oracle, problems: &[Problem]) -> Vec<(Diagnostic, Option<Hole>)> {
    let holes = problems
        .iter()
        .filter_map(|problem| if let Problem::Hole(e) = *problem { Some(e) } else { None });
    let is_typed = holes.clone().count() == problems.len();
    if holes.clone().next().is_none() {
        return Vec::new();
    }
    let mut item = oracle.item().clone();
    holes.map(|e| report(oracle, &mut item, e, is_typed)).collect()
}

fn report(
    oracle: &mut Oracle,
    item: &mut Item,
    e: ExprId,
    is_typed: bool,
) -> (Diagnostic, Option<Hole>) {
    let span = item.ast[e].span;
    let Some(open) = read(oracle, item, e) else {
        return (
            Diagnostic::new(Code::Hole, span, "this hole is yet to be filled")
                .here("an expression is needed here"),
            None,
        );
    };
    let mut fits = Vec::new();
    for &(name, is_library) in open.candidates.iter().take(TRIED) {
        item.ast.exprs[e.0 as usize].kind = Expr::Var(name);
        if let Some(filled) = read(oracle, item, e).filter(|filled| filled.problems < open.problems)
        {
            fits.push((
                is_library,
                filled.definition != open.definition,
                oracle.toplevel.display_name(name),
            ));
        }
    }
    item.ast.exprs[e.0 as usize].kind = Expr::Hole;
    fits.order_by_key(|fit| (fit.0, fit.1));
    fits.truncate(GIVEN);

    let within = match open.definition {
        Some(whole) if is_typed => format!(", in `{whole}`"),
        _ => String::new(),
    };
    let mut report =
        Diagnostic::new(Code::Hole, span, format!("this hole has type `{}`{within}", open.ty))
            .here(format!("`{}` is needed here", open.ty));
    if !open.locals.is_empty() {
        report = report.note(format!("in scope: {}", listed(open.locals)));
    }
    for (narrows, words) in
        [(false, "what fits"), (true, "what fits, but would make the type less general")]
    {
        let names = listed(fits.iter().filter(|fit| fit.1 == narrows).map(|fit| quote(&fit.2)));
        if !names.is_empty() {
            report.notes.push(format!("{words}: {names}"));
        }
    }
    (report, Some(Hole { span, ty: open.ty, fits: fits.into_iter().map(|fit| fit.2).collect() }))
}

/// Infers `item`, and looks at its expression `e`.
fn read(oracle: &mut Oracle, item: &Item, e: ExprId) -> Option<HoleRun> {
    if !oracle.afford(work::PER_REVISIT * item.ast.size() as u64) {
        return None;
    }
    let text = oracle.text;
    let before = &oracle.surroundings.before;
    let at = item.ast[e].span.start;
    let (reading, cost) = oracle.toplevel.trying(|toplevel| {
        toplevel.restore(before);
        let mode = Mode { tolerant: true, keep_scope_at: Some(at), ..Mode::default() };
        let (inferred, record) = toplevel.record(item, text, mode);
        let node = record.visited().rfind(|(site, _)| *site == Site::Expr(e));
        let (Some(ty), Some(Snapshot { env, .. })) =
            (node.and_then(|node| node.1.ty), &record.kept_scope)
        else {
            return (None, inferred.work);
        };
        let mut printer = Printer::for_results(toplevel).beside(toplevel, item);
        let mut typing = |name, scheme| {
            format!("{} : {}", toplevel.display_name(name), printer.brief(toplevel, scheme))
        };
        // The definition's own type is printed first, so that its variables are named as in the report.
        let own = inferred.defined.iter().flatten().rfind(|own| own.entry.span.start <= at);
        let definition = own.map(|own| typing(own.name, own.entry.scheme));
        let mut names: Vec<(Name, EnvEntry)> = Vec::new();
        if matches!(item.ast[e].kind, Expr::Hole) {
            let top = env.top.iter().filter(|top| !env.local.contains_key(&top.0));
            names.extend(env.local.iter().chain(top).map(|(name, &entry)| (name, entry)));
            names.retain(|(name, entry)| {
                *name != toplevel.anonymous
                    && entry.binder != Binder::Failed
                    && !entry.binder.is_newer()
            });
            names.order_by_key(|(name, entry)| match entry.binder {
                Binder::Prelude => (true, entry.span.start, name.0),
                _ => (false, entry.span.start.abs_diff(at), name.0),
            });
        }
        let locals = names.iter().filter(|one| one.1.binder.is_local());
        let locals = locals
            .take(GIVEN)
            .map(|(name, entry)| format!("`{}`", typing(*name, entry.scheme)))
            .collect();
        let written = printer.brief(toplevel, ty);
        let types = &mut toplevel.inspect();
        let fits = names.iter().filter(|(name, entry)| may_fit(types, *name, *entry, ty));
        let candidates = fits
            .take(TRIED)
            .map(|(name, entry)| (*name, entry.binder == Binder::Prelude))
            .collect();
        let reading = HoleRun {
            ty: written,
            definition,
            locals,
            candidates,
            problems: inferred.problems.len(),
        };
        (Some(reading), inferred.work + types.budget().spent() + names.len() as u64)
    });
    oracle.budget.charge(cost);
    reading
}

/// Whether a name is worth trying in a hole of type `ty`. One of the library must have that very
/// type, or nearly all of the library would fit a hole of which little is known.
fn may_fit(types: &mut Inspector, name: Name, entry: EnvEntry, ty: Term) -> bool {
    let subst = types.subst().clone();
    let Some(instance) = types.rename(entry.scheme, &subst, Level::LOWEST) else { return false };
    if entry.binder != Binder::Prelude {
        return types.unifiable(instance, ty);
    }
    let is_internal = types.names.text(name).starts_with(['_', '~']);
    !is_internal
        && !never_returns(types, instance)
        && types.rigid(ty).is_some_and(|ty| types.unifiable(instance, ty))
}

/// Whether `ty` is like that of `exit`, whose result would suit anything.
fn never_returns(types: &mut Inspector, ty: Term) -> bool {
    types
        .as_arrow(ty)
        .is_some_and(|(from, to)| types.head(to).is_none() && !types.variables(from).contains(&to))
}
