//! The text that has an error, and the last check of a fix for it: on the rest of the program.

use super::slips::Proposal;
use super::{original_offset, reading_cost};
use crate::diagnose::search::oracle::Oracle;
use crate::infer::{Algorithm, Binder, Defined, Fault, Printer, Surroundings, Toplevel};
use crate::source::limits::{Budget, Metered};
use crate::source::words::excerpt;
use crate::source::{Edit, Fix, Span};
use crate::syntax::ml::ast::{Expr, Node};
use rustc_hash::FxHashSet;

pub struct Target<'t> {
    pub toplevel: &'t mut Toplevel,
    pub text: &'t str,
    pub span: Span,
    pub surroundings: &'t Surroundings,
    /// Where each text that has an error starts, in the whole program.
    pub faults: &'t FxHashSet<u32>,
    /// Whether the text does not parse, and so may hide errors of other kinds.
    pub is_unparsed: bool,
    /// Whether nothing after it can depend on it.
    pub stands_alone: bool,
    pub budget: &'t mut Budget,
}

pub struct Verified {
    pub fix: Fix,
    /// The text that was checked again, and where each error that is left in it started before.
    pub checked: Span,
    pub faults: Vec<u32>,
}

impl Metered for Target<'_> {
    fn budget(&mut self) -> &mut Budget {
        self.budget
    }
}

impl<'t> Target<'t> {
    /// The oracle's rejected item.
    pub fn of(oracle: &'t mut Oracle, budget: &'t mut Budget) -> Target<'t> {
        let span = oracle.items[oracle.last()].span;
        let is_costly = reading_cost(oracle.text.len() - span.start as usize) > budget.left() / 4;
        let stands_alone = is_costly && is_unused_later(oracle);
        Target {
            toplevel: oracle.toplevel,
            text: oracle.text,
            span,
            surroundings: oracle.surroundings,
            faults: oracle.faults,
            is_unparsed: false,
            stands_alone,
            budget,
        }
    }

    /// The names that the last few definitions have put in scope, the latest first.
    pub fn earlier_names(&mut self) -> Vec<String> {
        const MOST: usize = 8;
        let top = &self.surroundings.before.env.top;
        let is_affordable = top.len() < 5000 && self.afford(20 * top.len() as u64);
        let own = top
            .iter()
            .take_while(|_| is_affordable)
            .filter(|(_, entry)| matches!(entry.binder, Binder::Item(_)));
        let mut own: Vec<_> = own
            .map(|(name, entry)| (std::cmp::Reverse(entry.span), self.toplevel.names.text(name)))
            .collect();
        own.sort();
        own.into_iter()
            .filter(|(_, name)| name.starts_with(char::is_alphabetic))
            .take(MOST)
            .map(|(_, name)| name.into())
            .collect()
    }

    /// Checks the edited program from the edit to its end, since other definitions use the edited one.
    pub fn verify(&mut self, proposal: &Proposal) -> Option<Verified> {
        let (text, edits, changed) = (self.text, &proposal.edits, proposal.changed());
        let is_local = self.span.contains(changed) && !self.surroundings.is_nested;
        let rest = Span::new(if is_local { self.span.start as usize } else { 0 }, text.len());
        let checked = if is_local && self.stands_alone { self.span } else { rest };
        if reading_cost(checked.len()) >= self.budget.left() {
            return None;
        }
        self.budget.charge(reading_cost(checked.len()));
        let edited = Edit::apply(edits, text, checked);
        let check = |toplevel: &mut Toplevel| {
            toplevel.spare_work = *self.budget;
            let run = toplevel.run(&edited, Span::new(0, edited.len()), Algorithm::W, |_, _| {});
            let known = |fault: &Fault| {
                let start =
                    original_offset(edits, checked.start + fault.start()).unwrap_or(changed.start);
                let is_known = match fault {
                    Fault::Rejected(_) => self.is_unparsed || self.faults.contains(&start),
                    _ => {
                        self.faults.contains(&start)
                            && !(self.span.start..self.span.end).contains(&start)
                    }
                };
                is_known.then_some(start)
            };
            // Of several names in the edited item, the last before the edit is the one changed.
            let edit_start = changed.start - checked.start;
            let is_edited = |defined: &Defined| matches!(defined.entry.binder, Binder::Item(span) if (span.start..=span.end).contains(&edit_start));
            let mut edited = run.defined.iter().map(|entry| entry.0).filter(is_edited);
            let own = edited
                .clone()
                .rfind(|defined| defined.entry.span.start <= edit_start)
                .or(edited.next());
            let gives = own.map(|own| {
                format!(
                    "{} : {}",
                    toplevel.display_name(own.name),
                    Printer::for_results(toplevel).brief(toplevel, own.entry.scheme)
                )
            });
            (run.work, run.faults.iter().map(known).collect::<Option<Vec<u32>>>(), gives)
        };
        let (work, faults, gives) = if is_local {
            self.toplevel.trying(|toplevel| {
                toplevel.restore(&self.surroundings.before);
                check(toplevel)
            })
        } else {
            check(&mut Toplevel::new(self.toplevel.options))
        };
        self.budget.charge(work);
        let fix = Fix {
            message: proposal.message.clone(),
            edits: edits.clone(),
            preview: preview(text, edits, changed),
            gives,
        };
        Some(Verified { fix, checked, faults: faults? })
    }
}

/// Whether nothing after the rejected item can depend on it, by name or through a weak variable.
fn is_unused_later(oracle: &Oracle) -> bool {
    let item = &oracle.items[oracle.last()];
    let rest = &oracle.text[item.span.end as usize..];
    let is_weak = |node: &Node<Expr>| match node.kind {
        Expr::Var(name) => {
            oracle.before.env.top.get(&name).is_some_and(|entry| entry.restricted_by.is_some())
        }
        _ => false,
    };
    let names = item.names();
    names.len() <= 8
        && !item.ast.exprs.iter().any(is_weak)
        && names.iter().all(|ident| !rest.contains(oracle.toplevel.names.text(ident.name)))
}

/// The edited line, or as much of it around the edits as fits a report.
pub fn preview(text: &str, edits: &[Edit], changed: Span) -> String {
    const WIDTH: usize = 66;
    let middle = excerpt(&Edit::apply(edits, text, changed), WIDTH);
    let room = WIDTH - middle.chars().count();
    let on_line = |c: &char| !matches!(c, '\n' | '\r');
    let mut before: Vec<char> =
        text[..changed.start as usize].chars().rev().take_while(on_line).take(200).collect();
    let mut after: Vec<char> =
        text[changed.end as usize..].chars().take_while(on_line).take(200).collect();
    for side in [&mut before, &mut after] {
        while side.pop_if(|c| c.is_whitespace()).is_some() {}
    }
    let before_room = room.saturating_sub(after.len()).max(room / 2);
    let after_room = room - before.len().min(before_room);
    for (side, room) in [(&mut before, before_room), (&mut after, after_room)] {
        if side.len() > room {
            side.truncate(
                side[..room].iter().rposition(|c| *c == ' ').map_or(room, |blank| blank + 1),
            );
            side.push('…');
        }
    }
    let line: String = before.iter().rev().collect::<String>()
        + &Edit::apply(edits, text, changed)
        + &after.iter().collect::<String>();
    excerpt(&line, WIDTH + 4)
}
