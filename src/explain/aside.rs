//! Reaching a definition's later errors. Inference stops at the first, so that one is set aside.

use crate::infer::{Algorithm, Event, Inspector, Mode, Problem, Suppose, Toplevel};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::{Item, Site};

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
    let places = || error.labels.iter().map(|label| label.span).chain([error.span]);
    let (mut aside, mut best) = (Vec::new(), (u32::MAX, Vec::new()));
    for _ in 0..MOST {
        let Some((span, site, suppose)) =
            first_failure(toplevel, item, text, Mode { suppose: &aside, ..algorithm.into() })
        else {
            break;
        };
        let how_far = places().map(|place| distance(place, span)).min().unwrap_or(0);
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
    let mut entered = Vec::new();
    let mut observe = |event: Event, _: &mut Inspector| {
        if let Event::Enter { site, .. } = event {
            entered.push(site);
        }
    };

    let problems =
        toplevel.trying(|toplevel| toplevel.infer(item, text, mode, Some(&mut observe)).problems);
    let span = problems.first()?.span(item);
    match problems[0] {
        Problem::Conflict(site) => Some((span, site, Suppose::Cast)),
        _ => {
            let site = entered.into_iter().rfind(|&site| item.ast.span(site).contains(span))?;
            Some((span, site, Suppose::Hole))
        }
    }
}
