//! Checking a program's top-level items, one after another.
//!
//! Each is parsed and inferred. If it checks, its names are added to Γ. If not, it is rolled back and
//! kept as a fault, and the next item is checked all the same.

use super::run::{Run, Surroundings, keep};
use crate::infer::coverage;
use crate::infer::modules::{Component, Meaning, OwnNames, Signature};
use crate::infer::toplevel::rollback::Checkpoint;
use crate::infer::{Algorithm, Defined, Inferred, Problem, Snapshot, Toplevel};
use crate::source::Span;
use crate::source::limits::MAX_BINDINGS;
use crate::syntax::ml::ast::{Item, ItemKind};
use crate::syntax::ml::{Name, Read, Reader, has_too_many_items, in_batches};
use crate::syntax::{Entries, sml};

use std::ops::ControlFlow;

/// One pass over the items of a program, or of a structure in it.
pub(in crate::infer) struct Items<'a, 'v> {
    pub text: &'a str,
    pub algorithm: Algorithm,
    pub run: &'a mut Run,
    pub visit: &'a mut (dyn FnMut(&mut Toplevel, &Item) + 'v),
    /// How many structures it is inside.
    pub depth: usize,
    /// Whether they are a signature's.
    pub is_interface: bool,
    /// What the items have declared so far, if they are the inside of a module.
    pub exports: Option<Vec<Component>>,
    /// The names defined so far, if the items are one `struct` or `sig`, which may not define a type
    /// twice.
    pub own_names: Option<OwnNames>,
    /// Where the last few entries start, and where the text ends.
    pub earlier: [u32; 4],
    pub end: u32,
}

impl Toplevel {
    /// Checks a whole file, and that it fits its `.mli`. The algorithm is the one that the options name.
    pub fn check_file(&mut self, text: &str) -> Run {
        self.run_file(text, self.options.algorithm.unwrap_or_default())
    }

    pub fn run_file(&mut self, text: &str, algorithm: Algorithm) -> Run {
        let interface = self.neighbourhood.interface.clone();
        self.run_against(text, Span::new(0, text.len()), algorithm, interface, &mut |_, _| {})
    }

    /// Checks the part `within` of `text`, by the algorithm that the options name.
    pub fn check(&mut self, text: &str, within: Span) -> Run {
        self.run(text, within, self.options.algorithm.unwrap_or_default(), |_, _| {})
    }

    /// Checks the part `within` of `text`. `visit` sees each item just before it is inferred, and
    /// that includes the items of modules.
    pub fn run(
        &mut self,
        text: &str,
        within: Span,
        algorithm: Algorithm,
        mut visit: impl FnMut(&mut Toplevel, &Item),
    ) -> Run {
        self.run_against(text, within, algorithm, None, &mut visit)
    }

    fn run_against(
        &mut self,
        text: &str,
        within: Span,
        algorithm: Algorithm,
        interface: Option<Signature>,
        visit: &mut dyn FnMut(&mut Toplevel, &Item),
    ) -> Run {
        if !self.is_sml()
            && let Some(first) = has_too_many_items(within.of(text), MAX_BINDINGS)
        {
            return Run::too_many(Span {
                start: within.start + first.start,
                end: within.start + first.end,
            });
        }
        let mut run = Run::default();
        let mut items = Items {
            algorithm,
            is_interface: self.neighbourhood.is_interface,
            own_names: self.neighbourhood.is_interface.then(OwnNames::default),
            exports: interface.as_ref().map(|_| Vec::new()),
            ..Items::new(text, within, &mut run, visit)
        };
        if let Some(excess) = items.check(self, within) {
            return Run::too_many(excess);
        }
        if let Some((exports, wanted)) = items.exports.zip(interface)
            && !run.requests.is_cut
        {
            run.faults.extend(self.fit_interface(text, exports, wanted));
        }
        run
    }

    /// The part `within` of `text`, if it is exactly one item.
    pub fn parse_item(&mut self, text: &str, within: Span) -> Option<Item> {
        let mut entries = Entries::new(text, within, self.options.language);
        if let Entries::Sml(reader) = &mut entries {
            reader.fixities = self.env.scope.fixities.clone();
        }
        let mut item = entries.only_item(&mut self.names)?;
        if item.ast.is_sml {
            self.prepare(&mut item);
        }
        Some(item)
    }

    /// Readies an item that has just been parsed to be inferred here.
    fn prepare(&mut self, item: &mut Item) {
        self.load_for(&item.ast);
        if let ItemKind::ModuleOfType { name, .. } = item.kind {
            self.load(name.name);
        }
        if item.ast.is_sml {
            let scope = &self.env.scope;
            sml::find_constructors(item, &self.names, scope.doubt.is_some(), |name| {
                scope.constructors.contains_key(&name) || scope.failed.contains_key(&name)
            });
        }
    }
}

impl<'a, 'v> Items<'a, 'v> {
    /// For the top-level items of a program, by Algorithm W.
    pub fn new(
        text: &'a str,
        within: Span,
        run: &'a mut Run,
        visit: &'a mut (dyn FnMut(&mut Toplevel, &Item) + 'v),
    ) -> Self {
        Items {
            text,
            algorithm: Algorithm::default(),
            run,
            visit,
            depth: 0,
            is_interface: false,
            exports: None,
            own_names: None,
            earlier: [within.start; 4],
            end: within.end,
        }
    }

    /// Checks the items in `within`. If the program has too many names, it stops, and gives the item
    /// that it stopped at.
    pub fn check(&mut self, toplevel: &mut Toplevel, within: Span) -> Option<Span> {
        let text = self.text;
        let is_interface = self.is_interface;
        let mut add_all = |toplevel: &mut Toplevel, entries: &mut [Read]| {
            for entry in entries {
                // Patterns can bind more names than there are items.
                if self.run.defined.len() >= MAX_BINDINGS && matches!(entry, Read::Item(_)) {
                    return ControlFlow::Break(Some(entry.span()));
                } else if self.run.requests.is_cut {
                    return ControlFlow::Break(None);
                }
                self.add_entry(toplevel, entry);
            }
            ControlFlow::Continue(())
        };
        if toplevel.is_sml() {
            let mut reader = sml::Reader::new(text, within);
            reader.is_signature = is_interface;
            reader.fixities = toplevel.env.scope.fixities.clone();
            while let Some((entry, fixities)) = reader.next_with_fixities(&mut toplevel.names) {
                let is_use = matches!(entry, Read::Directive(_));
                if let ControlFlow::Break(span) = add_all(toplevel, &mut [entry]) {
                    return span;
                } else if let Some(fixities) = fixities {
                    toplevel.env.scope_mut().fixities = fixities;
                } else if is_use {
                    reader.fixities = toplevel.env.scope.fixities.clone();
                }
            }
            return None;
        }
        let reader = Reader::new(text, within).in_interface(is_interface);
        in_batches(reader, within.end, toplevel, |toplevel| &mut toplevel.names, add_all)
            .break_value()?
    }

    fn add_entry(&mut self, toplevel: &mut Toplevel, entry: &mut Read) {
        match entry {
            Read::Item(item) => {
                toplevel.prepare(item);
                if toplevel.neighbourhood.is_asking && !item.ast.mentions.is_empty() {
                    self.note_mentions(toplevel, item);
                }
                (self.visit)(toplevel, item);
                if item.is_about_values() {
                    self.add_values(toplevel, item)
                } else {
                    self.add_declaration(toplevel, item)
                }
            }
            Read::Broken(broken) => self.add_broken(toplevel, broken),
            &mut Read::Directive(span) => self.add_directive(toplevel, span),
        }
        self.earlier = [self.earlier[1], self.earlier[2], self.earlier[3], entry.span().start];
    }

    pub fn add(&mut self, toplevel: &mut Toplevel, name: Name, meaning: Meaning) {
        let component = toplevel.extended(Component { name, meaning });
        if let Some(exports) = &mut self.exports {
            exports.push(component.clone());
        }
        toplevel.env.add(component);
    }

    fn add_values(&mut self, toplevel: &mut Toplevel, item: &mut Item) {
        let checkpoint = toplevel.checkpoint();
        let mut inferred = toplevel.infer(item, self.text, self.algorithm.into());
        self.run.work += inferred.work;
        if inferred.is_typed() && toplevel.settle(&mut inferred, &checkpoint).is_err() {
            inferred.problems.push(Problem::Exhausted);
        }
        if !inferred.is_typed() || inferred.awaited.is_some() {
            return self.take_back(toplevel, item, checkpoint, inferred);
        }
        let before_holes =
            if inferred.problems.is_empty() { None } else { Some(checkpoint.snapshot().clone()) };
        // While a snapshot shares a map, a write to that map has to copy part of it.
        drop(checkpoint);
        for defined in inferred.defined.take().unwrap_or_default() {
            if self.depth == 0 {
                self.run
                    .defined
                    .push((Defined { scope: toplevel.keep_scope(), ..defined }, item.ast.size()));
            }
            // In Standard ML, a top-level expression is called `it`.
            let name = if item.ast.is_sml && item.is_bare() {
                toplevel.names.intern("it")
            } else {
                defined.name
            };
            self.add(toplevel, name, Meaning::Value(defined.entry));
        }
        for finding in coverage::check(toplevel, item, &inferred.resolved, self.text) {
            keep(&mut self.run.findings, &mut self.run.unlisted_findings, finding);
        }
        if let Some(before) = before_holes {
            self.judge(toplevel, item, before, inferred);
        }
    }

    /// Undoes an item that does not check.
    fn take_back(
        &mut self,
        toplevel: &mut Toplevel,
        item: &mut Item,
        checkpoint: Checkpoint,
        inferred: Inferred,
    ) {
        // The work that the item did stays spent, or a file of costly items would never end.
        let spare_work = toplevel.spare_work;
        toplevel.roll_back(checkpoint);
        toplevel.spare_work = spare_work;
        let before = toplevel.snapshot();
        self.give_up_on_item(toplevel, item);
        self.judge(toplevel, item, before, inferred);
    }

    pub fn surroundings(&self, before: Snapshot) -> Surroundings {
        Surroundings { before, end: self.end, is_nested: self.depth > 0 }
    }
}
