//! Getting inference past one error of a definition, to reach another.
//!
//! In `let f x = (1 + true, not 3)`, inference stops in `1 + true`. To trace the error in `not 3`, it
//! is run again with the node that failed *set aside*: we suppose that it has whatever type its place
//! needs.

use crate::infer::{Algorithm, Inferred, Mode, Problem, Record, Suppose, Toplevel};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::{Expr, Item, Pattern, Site};
use std::borrow::Cow;

/// The most errors that are set aside in one definition.
const MOST_ERRORS: usize = 16;

/// The nodes to set aside, so that inference stops at the failure that `error` reports.
pub fn to_reach(
    toplevel: &mut Toplevel,
    item: &Item,
    text: &str,
    algorithm: Algorithm,
    error: &Diagnostic,
) -> Vec<(Site, Suppose)> {
    let distance = |a: Span, b: Span| a.start.abs_diff(b.start) + a.end.abs_diff(b.end);
    let mut aside = Vec::new();
    let mut nearest = u32::MAX;
    let mut best = Vec::new();
    for _ in 0..MOST_ERRORS {
        let Some((span, site, suppose)) =
            first_failure(toplevel, item, text, Mode { suppose: &aside, ..algorithm.into() })
        else {
            break;
        };
        let how_far = distance(error.found_at, span);
        if how_far < nearest {
            nearest = how_far;
            best = aside.clone();
        }
        // A node that fails again has a fault inside it, and not only the wrong type.
        match aside.iter_mut().find(|entry| entry.0 == site) {
            Some(entry) => entry.1 = Suppose::Hole,
            None => aside.push((site, suppose)),
        }
    }
    best
}

/// Where inference stops, the node to set aside so that it goes on, and how to set it aside.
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

/// The nodes to set aside, so that inference gets to the end of the item and every other node has a
/// type.
///
/// A tolerant run already skips the equations that fail. But some errors end it, such as a constructor
/// that is given too many arguments. Such a node is changed into a tuple of its parts where that is
/// possible, so that the parts still get their types.
pub fn to_finish(
    toplevel: &mut Toplevel,
    item: &mut Cow<Item>,
    text: &str,
    algorithm: Algorithm,
) -> Vec<(Site, Suppose)> {
    let mut aside: Vec<(Site, Suppose)> = Vec::new();
    for _ in 0..MOST_ERRORS {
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
