//! The type of every subexpression, for an editor to show under the pointer.

use crate::infer::{Event, Inspector, Mode, Options, Printer, Toplevel, Type};
use crate::source::Span;
use crate::source::limits::{Budget, work};

/// The subexpressions that are given a type.
const MOST: usize = 50_000;

/// The place and type of each subexpression. A constraint that fails is skipped, so that an ill-typed
/// definition has types too.
pub fn types(text: &str, options: &Options) -> Vec<(Span, Type)> {
    let (mut types, mut budget) = (Vec::new(), Budget::new(work::HOVER));
    let algorithm = options.algorithm.unwrap_or_default();
    Toplevel::new(*options).run(text, Span::new(0, text.len()), algorithm, |toplevel, item| {
        if item.roots().is_empty() || types.len() + item.ast.size() > MOST || budget.is_spent() {
            return;
        }
        toplevel.trying(|toplevel| {
            let (mut printer, mut found) =
                (Printer::for_results(toplevel).beside(toplevel, item), Vec::new());
            let mut observe = |event: Event, _: &mut Inspector| {
                if let Event::Leave { site, ty } = event {
                    found.push((item.ast.span(site), ty));
                }
            };
            let inferred = toplevel.infer(
                item,
                text,
                Mode { tolerant: true, ..algorithm.into() },
                Some(&mut observe),
            );
            budget.charge(inferred.work);
            // The definition's own type is printed first, so that its variables are named as in the report.
            for defined in inferred.defined.iter().flatten().take(1) {
                printer.brief(toplevel, defined.entry.scheme);
            }
            types.extend(
                found.into_iter().map(|(span, ty)| (span, printer.brief_tree(toplevel, ty))),
            );
        });
    });
    types
}
