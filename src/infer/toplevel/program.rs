//! Checking a whole program, item by item.

use super::rollback::Checkpoint;
use super::run::{Fault, Rejected, Run, Surroundings, Unparsed, keep};
use crate::infer::coverage;
use crate::infer::engine::env::Doubt;
use crate::infer::modules::{Component, Meaning, Signature};
use crate::infer::{Algorithm, Binder, Defined, Inferred, Namespace, Problem, Snapshot, Toplevel};
use crate::source::limits::MAX_BINDINGS;
use crate::source::{Code, Span};
use crate::syntax::ml::ast::{Expr, Item};
use crate::syntax::ml::{Broken, Name, Read, Reader, has_too_many_items, in_batches, refusal};
use crate::syntax::{Entries, sml};
use crate::unify::Level;

use std::ops::ControlFlow;

/// One pass over the items of a program, or of a structure in it.
pub(super) struct Items<'a, 'v> {
    pub text: &'a str,
    pub algorithm: Algorithm,
    pub run: &'a mut Run,
    pub visit: &'a mut (dyn FnMut(&mut Toplevel, &Item) + 'v),
    /// How many structures it is inside.
    pub depth: usize,
    /// Whether they are a signature's.
    pub is_interface: bool,
    /// What they have declared, if that is to make a module.
    pub exports: Option<Vec<Component>>,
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
        if !self.is_standard()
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
            exports: interface.as_ref().map(|_| Vec::new()),
            ..Items::new(text, within, &mut run, visit)
        };
        if let Some(excess) = items.check(self, within) {
            return Run::too_many(excess);
        }
        if let Some((exports, wanted)) =
            items.exports.zip(interface).filter(|_| !run.requests.is_cut)
        {
            run.faults.extend(self.fit_interface(text, exports, wanted));
        }
        run
    }

    /// The part `within` of `text`, if it is exactly one item.
    pub fn parse_item(&mut self, text: &str, within: Span) -> Option<Item> {
        let mut entries = Entries::new(text, within, self.options.language);
        let (Some(Read::Item(mut item)), None) =
            (entries.next(&mut self.names), entries.next(&mut self.names))
        else {
            return None;
        };
        if item.ast.is_standard {
            self.prepare(&mut item);
        }
        Some(item)
    }

    /// Readies an item that has just been parsed to be inferred here.
    fn prepare(&mut self, item: &mut Item) {
        self.load_for(&item.ast);
        if item.ast.is_standard {
            let scope = &self.env.scope;
            sml::find_constructors(item, &self.names, |name| {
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
        let (algorithm, depth, is_interface, exports) = Default::default();
        Items {
            text,
            algorithm,
            run,
            visit,
            depth,
            is_interface,
            exports,
            earlier: [within.start; 4],
            end: within.end,
        }
    }

    /// Gives the item at which there came to be too many names, if any.
    pub fn check(&mut self, toplevel: &mut Toplevel, within: Span) -> Option<Span> {
        let (text, is_interface) = (self.text, self.is_interface);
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
        if toplevel.is_standard() {
            let mut reader = sml::Reader::new(text, within);
            while let Some(entry) = reader.next(&mut toplevel.names) {
                if let ControlFlow::Break(span) = add_all(toplevel, &mut [entry]) {
                    return span;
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
        if !inferred.is_typed() {
            return self.take_back(toplevel, item, checkpoint, inferred);
        }
        let before_holes = (!inferred.problems.is_empty()).then(|| checkpoint.snapshot().clone());
        // While a snapshot shares a map, a write to that map has to copy part of it.
        drop(checkpoint);
        for mut defined in inferred.defined.unwrap_or_default() {
            // If this uses a failed definition and its type has a variable, the type is only a guess.
            if inferred.tainted
                && toplevel.solver.terms.level(defined.entry.scheme) != Level::GROUND
            {
                defined.entry.binder = Binder::Failed;
            } else if self.depth == 0 {
                self.run
                    .defined
                    .push((Defined { scope: toplevel.keep_scope(), ..defined }, item.ast.size()));
            }
            // In Standard ML, a top-level expression is called `it`.
            let name = if item.ast.is_standard && item.is_bare() {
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
            self.reject(toplevel, item, before, inferred.problems);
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
        let (spare_work, mut problems) = (toplevel.spare_work, inferred.problems);
        toplevel.roll_back(checkpoint);
        toplevel.spare_work = spare_work;
        // The type of something that was refused, or that has failed in another file, could have chosen a constructor or a field.
        let has_unknowns = !(self.run.told.is_empty() && self.run.scripts.is_empty())
            || toplevel.neighbourhood.reach.has_faults
            || problems
                .iter()
                .any(|problem| matches!(problem, Problem::LeftOut(..) | Problem::Derived(..)));
        if inferred.tainted && has_unknowns {
            let found = problems.len();
            problems.retain(|problem| match problem {
                Problem::Unbound {
                    namespace: Namespace::Constructor | Namespace::Field, ..
                } => false,
                Problem::Conflict(_)
                | Problem::ConstructorArity { .. }
                | Problem::ImmutableField(_) => !inferred.is_ambiguous,
                _ => true,
            });
            self.run.excused.extend((problems.len() < found).then_some(item.span));
        }
        let before = toplevel.snapshot();
        self.give_up_on_item(toplevel, item);
        self.reject(toplevel, item, before, problems);
    }

    pub fn reject(
        &mut self,
        toplevel: &mut Toplevel,
        item: &mut Item,
        before: Snapshot,
        mut problems: Vec<Problem>,
    ) {
        let is_prelude_word = |name| {
            toplevel.names.text(name).starts_with(char::is_alphabetic)
                && before.env.find(name).is_some_and(|entry| entry.binder == Binder::Prelude)
        };
        let is_in_doubt = match before.env.scope.doubt {
            Doubt::Words => item
                .ast
                .exprs
                .iter()
                .any(|node| matches!(node.kind, Expr::Var(name) if is_prelude_word(name))),
            doubt => doubt == Doubt::Anything,
        };
        if is_in_doubt {
            toplevel.note_gap();
            self.run.excused.extend((!problems.is_empty()).then_some(item.span));
        }
        problems.retain(|problem| match problem {
            Problem::Unsupported { span, feature } => {
                self.run.told.insert(refusal(*span, feature).message)
            }
            Problem::LeftOut(_, ident) | Problem::Derived(ident, _) => {
                self.run.told.insert(toplevel.names.text(ident.name).into())
            }
            _ if is_in_doubt => false,
            Problem::Unbound { namespace: Namespace::Module, ident, .. } => {
                self.run.told.insert(toplevel.names.text(ident.name).into())
            }
            _ => true,
        });
        if !problems.is_empty() {
            let rejected = Rejected {
                item: item.take(),
                problems,
                algorithm: self.algorithm,
                surroundings: self.surroundings(before),
            };
            keep(
                &mut self.run.faults,
                &mut self.run.unlisted_faults,
                Fault::Rejected(Box::new(rejected)),
            );
        }
    }

    fn surroundings(&self, before: Snapshot) -> Surroundings {
        Surroundings { before, end: self.end, is_nested: self.depth > 0 }
    }

    fn add_broken(&mut self, toplevel: &mut Toplevel, broken: &mut Broken) {
        let surroundings = self.surroundings(toplevel.snapshot());
        self.give_up_on(toplevel, std::mem::take(&mut broken.defines), broken.span);
        if broken.opens {
            self.add(toplevel, toplevel.anonymous, Meaning::Unknown(Doubt::Anything));
        } else if !broken.others.is_empty() {
            for &name in &broken.others {
                toplevel.env.scope_mut().failed.insert(name, ());
            }
            let unknown =
                Component { name: toplevel.anonymous, meaning: Meaning::Unknown(Doubt::NewNames) };
            if let Some(exports) = &mut self.exports {
                exports.push(unknown);
            }
        }
        if let Some(diagnostic) = broken.diagnostic.take().filter(|error| {
            error.code != Code::Unsupported || self.run.told.insert(error.message.clone())
        }) {
            keep(
                &mut self.run.faults,
                &mut self.run.unlisted_faults,
                Fault::Syntax(Box::new(Unparsed {
                    diagnostic,
                    span: broken.span,
                    earlier: self.earlier,
                    surroundings,
                })),
            );
        }
    }

    pub fn give_up_on_item(&mut self, toplevel: &mut Toplevel, item: &Item) {
        let names = item.declared_names().into_iter().map(|(sort, ident)| (sort, ident.name));
        self.give_up_on(toplevel, names.collect(), item.span);
    }

    /// Marks names whose definition failed, so that their uses raise no follow-on errors.
    fn give_up_on(&mut self, toplevel: &mut Toplevel, names: Vec<(Namespace, Name)>, span: Span) {
        for (namespace, name) in names {
            let meaning = match namespace {
                Namespace::Value => Meaning::Value(toplevel.failed_entry(span)),
                Namespace::Module => Meaning::Module(toplevel.unknown_module(Doubt::Anything)),
                _ => Meaning::Failed(namespace),
            };
            self.add(toplevel, name, meaning);
        }
    }
}
