//! What two-phase inference adds to a trace: when it turns to solving, and the table of that.

use super::system::as_equations;
use super::{Recorder, SOURCE};
use crate::explain::trace::{Action, Conclusion, EarlySolving, Phases};
use crate::flow::phrases::written;
use crate::infer::{Inspector, Need, Printer};
use crate::source::words::{quote, series};
use crate::syntax::ml::ast::Ident;
use crate::unify::Term;
use crate::workbench::Table;

/// The names that are followed through one solving.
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

impl Recorder<'_> {
    pub(super) fn pause(&mut self, toplevel: &mut Inspector, need: Need, waiting: usize) {
        let (span, because) = match need {
            Need::End(names) => {
                self.pauses.results = Some(names.iter().take(NAMES).copied().collect());
                (self.item.span, "all the equations are made".into())
            }
            Need::Generalise(names) => {
                let quoted: Vec<String> =
                    names.iter().take(NAMES).map(|name| quote(name.0.span.of(self.text))).collect();
                let span =
                    self.open.last().map_or(self.item.span, |open| self.item.ast.span(open.site));
                (
                    span,
                    format!(
                        "`let` must generalise {}",
                        if quoted.is_empty() { "here".into() } else { series(&quoted, "and") }
                    ),
                )
            }
            Need::Meaning(site) => {
                let source = written(&self.item.ast, self.text, site, SOURCE / 2);
                (self.item.ast.span(site), format!("the rule for `{source}` must look at a type"))
            }
        };
        let (first, last) = (self.constraints.len() + 1 - waiting, self.constraints.len());
        let is_early = waiting > 0 && !matches!(need, Need::End(_)) && self.count < self.window.end;
        self.pauses.wants_schemes = is_early && matches!(need, Need::Generalise(_));
        if is_early {
            self.pauses.early.push(EarlySolving {
                first,
                last,
                because: because.clone(),
                schemes: Vec::new(),
            });
        }
        if waiting > 0 {
            self.step(toplevel, span, |_, _| Action::Solve { first, last, because });
        }
    }

    pub(super) fn note_scheme(&mut self, toplevel: &Inspector, ident: Ident, scheme: Term) {
        if let Some(last) = self.pauses.early.len().checked_sub(1).filter(|&last| {
            self.pauses.wants_schemes && self.pauses.early[last].schemes.len() < NAMES
        }) {
            let assumption = self.assumption(toplevel, ident.name, scheme);
            self.pauses.early[last].schemes.push(assumption);
        }
    }

    /// `sides` are those of every equation.
    pub(super) fn phases(&mut self, toplevel: &mut Inspector, sides: &[[Term; 2]]) -> Phases {
        let Pauses { early, results, .. } = std::mem::take(&mut self.pauses);
        let conclude = |(ident, ty): (Ident, Term)| Conclusion {
            name: toplevel.display_name(ident.name),
            unsolved: self.printer.tree(toplevel, &self.base, ty, Printer::BRIEF),
            scheme: self
                .stopped_at
                .is_none()
                .then(|| self.printer.scheme(toplevel, ty, Printer::BRIEF)),
        };
        let results: Vec<Conclusion> = results.into_iter().flatten().map(conclude).collect();
        let detached =
            (sides.len() <= EQUATIONS).then(|| toplevel.detach(sides, &self.base)).flatten();
        let equations =
            detached.and_then(|detached| as_equations(toplevel, &mut self.printer, &detached));
        let table = equations.map_or(Table { rows: Vec::new(), truncated: true }, |equations| {
            equations.table(self.window.len().min(ROWS))
        });
        Phases { ty: results.first().map(|first| first.unsolved.clone()), early, table, results }
    }
}
