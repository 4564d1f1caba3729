//! Reaching a definition's later errors. Inference stops at the first, so that one is set aside.

use crate::infer::{Algorithm, Inferred, Mode, Problem, Record, Suppose, Toplevel};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::{Expr, Item, Pattern, Site};
use std::borrow::Cow;

/// The failures of one definition that are looked at.
const MOST: usize = 16;

/// What to suppose, so that inference stops at the failure that `error` reports.
pub fn to_reach(
    toplevel: &mut Toplevel,
    item: &Item,
    text: &str,
    algorithm: Algorithm,
    error: &Diagnostic,
) -> Vec<(Site, Suppose)> {
    let distance = |a: Span, b: Span| a.start.abs_diff(b.start) + a.end.abs_diff(b.end);
    let mut aside = Vec::new();
    let mut best = (u32::MAX, Vec::new());
    for _ in 0..MOST {
        let Some((span, site, suppose)) =
            first_failure(toplevel, item, text, Mode { suppose: &aside, ..algorithm.into() })
        else {
            break;
        };
        let how_far = distance(error.found_at, span);
        if how_far < best.0 {
            best = (how_far, aside.clone());
        }
        // A node that fails again has a fault inside it, and not only the wrong type.
        match aside.iter_mut().find(|entry| entry.0 == site) {
            Some(entry) => entry.1 = Suppose::Hole,
            None => aside.push((site, suppose)),
        }
    }
    best.1
}

/// Where inference stops, and what to suppose of which node for it to go on.
fn first_failure(
    toplevel: &mut Toplevel,
    item: &Item,
    text: &str,
    mode: Mode,
) -> Option<(Span, Site, Suppose)> {
    let (inferred, record) = run(toplevel, item, text, mode);
    let first = inferred.problems.first()?;
    match *first {
        Problem::Conflict(site) => Some((first.span(item), site, Suppose::Cast)),
        _ => Some((first.span(item), around(item, &record, first.span(item))?, Suppose::Hole)),
    }
}

/// What to suppose, so that a run which skips failed constraints gets to the end of the item. A node that
/// ends the run is supposed to have any type. Where it can be, it is made a tuple, so that its parts still get theirs.
pub fn to_finish(
    toplevel: &mut Toplevel,
    item: &mut Cow<Item>,
    text: &str,
    algorithm: Algorithm,
) -> Vec<(Site, Suppose)> {
    let mut aside: Vec<(Site, Suppose)> = Vec::new();
    for _ in 0..MOST {
        let (inferred, record) =
            run(toplevel, item, text, Mode { suppose: &aside, tolerant: true, ..algorithm.into() });
        let is_ended = inferred.defined.is_none()
            && !inferred.problems.iter().any(|problem| matches!(problem, Problem::Exhausted));
        if !is_ended {
            break;
        }
        // The node that was entered last and never left is where the run ended.
        let Some((site, _)) =
            record.visited().rfind(|(_, node)| node.left.is_none() && node.supposed.is_none())
        else {
            break;
        };
        aside.retain(|known| known.0 != site);
        match site {
            Site::Expr(e)
                if matches!(
                    item.ast[e].kind,
                    Expr::Construct { argument: Some(_), .. }
                        | Expr::Field { .. }
                        | Expr::Record { .. }
                        | Expr::Annotated { .. }
                ) =>
            {
                let node = &mut item.to_mut().ast.exprs[e.0 as usize];
                node.kind = Expr::Tuple(node.kind.children().into());
                aside.push((site, Suppose::Cast))
            }
            Site::Pattern(p) => {
                let node = &mut item.to_mut().ast.patterns[p.0 as usize];
                let parts = node.kind.children();
                node.kind =
                    if parts.is_empty() { Pattern::Any } else { Pattern::Tuple(parts.into()) };
                aside.push((site, Suppose::Hole))
            }
            _ => aside.push((site, Suppose::Hole)),
        }
    }
    aside
}

/// The run is rolled back, so only the record's nodes mean anything, and not their types.
fn run(toplevel: &mut Toplevel, item: &Item, text: &str, mode: Mode) -> (Inferred, Record) {
    toplevel.trying(|toplevel| toplevel.record(item, text, mode))
}

/// The last node that was entered and has `span` in it.
fn around(item: &Item, record: &Record, span: Span) -> Option<Site> {
    record.visited().map(|(site, _)| site).rfind(|&site| item.ast.span(site).contains(span))
}
