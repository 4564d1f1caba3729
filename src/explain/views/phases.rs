//! What two-phase inference adds to a trace: the points at which it stops making equations to solve
//! them.
//!
//! It would like to solve only at the end. But in `let id = fun x -> x in id 1` it must solve the
//! equations of `fun x -> x` early, since it cannot generalise `id` until they are solved.

use super::handover::Handover;
use super::{SOURCE, Steps};
use crate::explain::trace::{Action, Conclusion, EarlySolving, Phases};
use crate::infer::record::{Generalisation, Need};
use crate::infer::{Inspector, Printer, Toplevel};
use crate::source::words::{quote, series};
use crate::syntax::ml::ast::Ident;
use crate::syntax::ml::written;
use crate::unify::Term;
use crate::workbench::Table;

/// The most names that are listed for one round of solving.
const NAMES: usize = 8;
/// The most equations that a table is made of, and its most rows.
const EQUATIONS: usize = 1000;
const ROWS: usize = 500;

#[derive(Default)]
pub struct Pauses {
    early: Vec<EarlySolving>,
    /// Whether the schemes that come next are what the last early solving was for.
    wants_schemes: bool,
    /// The item's names and their types, once all the equations are made.
    results: Option<Vec<(Ident, Term)>>,
}

impl Steps<'_> {
    pub(super) fn pause(&mut self, types: &mut Inspector, index: usize) {
        let pause = &self.record.pauses[index];
        let item = self.subject.item;
        let text = self.subject.text;
        let node = self.node_at_work();
        let (span, because) = match &pause.need {
            Need::End(names) => {
                self.pauses.results = Some(names.iter().take(NAMES).copied().collect());
                (item.span, "all the equations are made".into())
            }
            Need::Generalise(names) => {
                let quoted: Vec<String> =
                    names.iter().take(NAMES).map(|name| quote(name.0.span.of(text))).collect();
                let what = if quoted.is_empty() { "here".into() } else { series(&quoted, "and") };
                (self.span(node), format!("`let` must generalise {what}"))
            }
            &Need::Meaning(site) => {
                let source = written(&item.ast, text, site, SOURCE / 2);
                (item.ast.span(site), format!("the rule for `{source}` must look at a type"))
            }
        };
        self.pauses.wants_schemes = false;
        if pause.waiting.is_empty() {
            return;
        }
        let first = pause.waiting.start + 1;
        let last = pause.waiting.end;
        if !matches!(pause.need, Need::End(_)) && self.count < self.window.end {
            self.pauses.wants_schemes = matches!(pause.need, Need::Generalise(_));
            let because = because.clone();
            self.pauses.early.push(EarlySolving { first, last, because, schemes: Vec::new() });
        }
        self.step(types, node, span, |_, _| Action::Solve { first, last, because });
    }

    /// Adds a scheme to the last early solving, if that is what it was for.
    pub(super) fn note_early_scheme(&mut self, toplevel: &Toplevel, own: &Generalisation) {
        let has_room = self.pauses.early.last().is_some_and(|last| last.schemes.len() < NAMES);
        if self.pauses.wants_schemes && has_room {
            self.playback.move_to(self.time);
            let assumption = self.assumption(toplevel, own.ident.name, own.scheme);
            let last = self.pauses.early.len() - 1;
            self.pauses.early[last].schemes.push(assumption);
        }
    }

    /// The summary of a two-phase run. `sides` has the two sides of every equation.
    pub(super) fn phases(&mut self, toplevel: &mut Inspector, sides: &[[Term; 2]]) -> Phases {
        let Pauses { early, results, .. } = std::mem::take(&mut self.pauses);
        let base = &self.run.base;
        let conclude = |(ident, ty): (Ident, Term)| Conclusion {
            name: toplevel.display_name(ident.name),
            unsolved: self.printer.tree(toplevel, base, ty, Printer::BRIEF),
            scheme: match self.stop {
                None => Some(self.printer.scheme(toplevel, ty, Printer::BRIEF)),
                Some(_) => None,
            },
        };
        let results: Vec<Conclusion> = results.into_iter().flatten().map(conclude).collect();
        let mut table = Table { rows: Vec::new(), truncated: true };
        if sides.len() <= EQUATIONS
            && let Some(detached) = toplevel.detach(sides, base)
            && let Some(handover) = Handover::new(toplevel, &mut self.printer, &detached)
            && let Some(equations) = handover.as_equations()
        {
            table = equations.table(self.window.len().min(ROWS));
        }
        Phases { ty: results.first().map(|first| first.unsolved.clone()), early, table, results }
    }
}
