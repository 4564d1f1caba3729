//! Trying one edit: the edited text is parsed and checked, and so is a little of what follows it.

use super::shape::{fingerprint, layout_faults, oddities};
use crate::diagnose::fixes::{Target, original_offset, reading_cost};
use crate::diagnose::ranking::summary::TypeSummary;
use crate::infer::{Algorithm, Defined, Event, Inspector, Mode, Printer, Snapshot, coverage};
use crate::source::limits::{Budget, Metered};
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::Item;
use crate::syntax::ml::{Name, Read, Reader};
use rustc_hash::{FxHashMap, FxHashSet};

/// How much of the text after the error's own item is checked for each edit, in bytes.
const FOLLOWING: usize = 1500;

/// What an edit leads to.
#[derive(Clone, Default)]
pub struct Outcome {
    /// Where each problem that is left was in the text as written; `None` for one in new text.
    pub problems: Vec<Option<u32>>,
    /// The errors in the text that follows.
    pub later_faults: usize,
    /// The type of the edited definition.
    pub result: TypeSummary,
    pub unused_names: usize,
    pub warnings: usize,
    pub layout_faults: usize,
    pub oddities: usize,
    pub items: usize,
}

pub struct Trials<'a> {
    /// The text that edits are made in, and the state before it.
    span: Span,
    start: Snapshot,
    /// If that text is an earlier definition: the items from there to the one with the error.
    then: &'a [&'a Item],
    following: Span,
    seen: FxHashSet<u64>,
    /// What follows depends only on the types that it is given, so it is checked once for each.
    later: FxHashMap<Vec<(Name, String)>, usize>,
}

impl<'a> Trials<'a> {
    pub fn new(
        target: &mut Target,
        span: Span,
        start: Snapshot,
        then: &'a [&'a Item],
    ) -> Trials<'a> {
        let rest = Span { start: target.span.end, end: target.surroundings.end };
        let near = &rest.of(target.text)[..rest.of(target.text).floor_char_boundary(FOLLOWING)];
        let length =
            if near.len() == rest.len() { near.len() } else { near.rfind("\nlet ").unwrap_or(0) };
        let following = Span { end: rest.start + length as u32, ..rest };
        Trials {
            span,
            start,
            then,
            following,
            seen: FxHashSet::default(),
            later: FxHashMap::default(),
        }
    }

    /// `None` if the edited text does not parse, has been tried before, or leaves problems that `allows` refuses.
    pub fn run(
        &mut self,
        target: &mut Target,
        edits: &[Edit],
        allows: impl Fn(&[Option<u32>]) -> bool,
    ) -> Option<Outcome> {
        target.budget.spend(reading_cost(self.span.len()) / 2).ok()?;
        let text = Edit::apply(edits, target.text, self.span);
        // By itself a definition may end in `;`, but before the next one it may not.
        if target.is_unparsed && text.trim_end().trim_end_matches(";;").ends_with(';') {
            return None;
        }
        let (mut reader, mut items) = (Reader::new(&text, Span::new(0, text.len())), Vec::new());
        while let Some(entry) = reader.next(&mut target.toplevel.names) {
            let Read::Item(item) = entry else { return None };
            items.push(item);
        }
        let fingerprint = fingerprint(&items, &text);
        if !self.seen.insert(fingerprint) || !target.afford(reading_cost(self.span.len()) / 2) {
            return None;
        }
        let checkpoint = target.toplevel.checkpoint();
        target.toplevel.restore(&self.start);
        let outcome = self.check(target, edits, &items, &text, allows);
        target.toplevel.roll_back(checkpoint);
        outcome.map(|outcome| Outcome {
            layout_faults: items.iter().map(|item| layout_faults(&item.ast, &text)).sum(),
            oddities: items.iter().map(|item| oddities(item, &text)).sum(),
            items: items.len(),
            ..outcome
        })
    }

    fn check(
        &mut self,
        target: &mut Target,
        edits: &[Edit],
        items: &[Item],
        text: &str,
        allows: impl Fn(&[Option<u32>]) -> bool,
    ) -> Option<Outcome> {
        let (mut outcome, mut unused, mut given) =
            (Outcome::default(), FxHashSet::default(), Vec::new());
        let edited = items.iter().map(|item| (item, true));
        for (item, is_edited) in edited.chain(self.then.iter().map(|&item| (item, false))) {
            let own_text = if is_edited { text } else { target.text };
            target.toplevel.spare_work = Budget::new(target.budget.left() / 4);
            if !item.is_about_values() {
                let run = target.toplevel.run(own_text, item.span, Algorithm::W, |_, _| {});
                outcome.problems.extend(run.faults.iter().map(|_| None));
                target.budget.spend(run.work + reading_cost(item.span.len())).ok()?;
                continue;
            }
            let mut observe = |event: Event, _: &mut Inspector| match event {
                Event::Assume { ident, .. }
                    if is_edited && !ident.span.of(text).starts_with('_') =>
                {
                    _ = unused.insert(ident.span)
                }
                Event::Lookup { entry, .. } if is_edited && entry.binder.is_local() => {
                    _ = unused.remove(&entry.span)
                }
                _ => {}
            };
            let inferred = target.toplevel.infer(
                item,
                own_text,
                Mode { tolerant: true, ..Mode::default() },
                Some(&mut observe),
            );
            target.budget.spend(inferred.work).ok()?;
            if inferred.defined.is_none() && inferred.problems.is_empty() {
                return None;
            }
            let original = |at: u32| {
                if is_edited { original_offset(edits, self.span.start + at) } else { Some(at) }
            };
            outcome
                .problems
                .extend(inferred.problems.iter().map(|problem| original(problem.span(item).start)));
            if is_edited && inferred.problems.is_empty() {
                outcome.warnings +=
                    coverage::check(target.toplevel, item, &inferred.resolved, text).len();
            }
            let defined = inferred.defined.unwrap_or_default();
            target.toplevel.define(&defined);
            let is_changed = is_edited
                && edits
                    .first()
                    .is_none_or(|edit| self.span.start + item.span.start <= edit.span.start);
            if let Some(own) = defined.first().filter(|_| is_changed) {
                outcome.result = TypeSummary::of(target.toplevel, own.entry.scheme);
            }
            given.extend(defined);
        }
        if !allows(&outcome.problems) {
            return None;
        }
        outcome.unused_names = unused.len();
        if outcome.problems.is_empty() {
            outcome.later_faults = self.later_faults(target, &given)?;
        }
        Some(outcome)
    }

    /// The new errors in the text that follows, once the edited text has defined `given`.
    fn later_faults(&mut self, target: &mut Target, given: &[Defined]) -> Option<usize> {
        let printed =
            |own: &Defined| (own.name, Printer::default().brief(target.toplevel, own.entry.scheme));
        let key: Vec<(Name, String)> = given.iter().map(printed).collect();
        if let Some(&known) = self.later.get(&key) {
            return Some(known);
        }
        let run = target.toplevel.run(target.text, self.following, Algorithm::W, |_, _| {});
        target.budget.spend(run.work + reading_cost(self.following.len())).ok()?;
        let new = run.faults.iter().filter(|fault| !target.faults.contains(&fault.start()));
        Some(*self.later.entry(key).or_insert(new.count()))
    }
}
