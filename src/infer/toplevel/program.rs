//! Checking a whole program, item by item.

use crate::infer::coverage::{self, Finding};
use crate::infer::{Binder, Defined, Inferred, Problem, Snapshot, Toplevel, WhatIf};
use crate::source::limits::{MAX_BINDINGS, MAX_DIAGNOSTICS};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::ast::{Item, ItemKind, TypeBody};
use crate::syntax::ml::{Broken, Name, Read, Reader, has_too_many_items};
use crate::unify::Level;

pub enum Fault {
    Syntax(Box<Diagnostic>),
    Rejected(Box<Rejected>),
    /// The input has more than [`MAX_BINDINGS`] items or names, and checking stops here.
    TooManyItems(Span),
}

/// An item that does not check, and all that is needed to try it again.
pub struct Rejected {
    pub item: Item,
    pub before: Snapshot,
    pub problems: Vec<Problem>,
}

impl Rejected {
    /// How many of its problems are past the cap, and were only counted.
    pub fn unlisted(&self) -> usize {
        self.problems.iter().filter(|problem| matches!(problem, Problem::Unlisted)).count()
    }
}

#[derive(Default)]
pub struct Run {
    /// Each name defined, with the size of its item.
    pub defined: Vec<(Defined, usize)>,
    /// The first [`MAX_DIAGNOSTICS`] of them.
    pub faults: Vec<Fault>,
    pub findings: Vec<Finding>,
    pub unlisted_faults: usize,
    pub unlisted_findings: usize,
    pub work: u64,
}

impl Run {
    fn too_many(span: Span) -> Run {
        Run { faults: vec![Fault::TooManyItems(span)], ..Run::default() }
    }
}

impl Toplevel {
    /// Checks the part `within` of `text`. `visit` sees each item just before it is inferred.
    pub fn run(
        &mut self,
        text: &str,
        within: Span,
        mut visit: impl FnMut(&mut Toplevel, &Item),
    ) -> Run {
        if let Some(first) = has_too_many_items(within.of(text), MAX_BINDINGS) {
            return Run::too_many(Span {
                start: within.start + first.start,
                end: within.start + first.end,
            });
        }
        let mut run = Run::default();
        let mut reader = Reader::new(text, within);
        while let Some(entry) = reader.next(&mut self.names) {
            match entry {
                // Patterns can bind more names than there are items.
                Read::Item(item) if run.defined.len() >= MAX_BINDINGS => {
                    return Run::too_many(item.span);
                }
                Read::Item(item) => {
                    visit(self, &item);
                    self.add_item(item, text, &mut run);
                }
                Read::Broken(broken) => self.add_broken(*broken, &mut run),
            }
        }
        run
    }

    fn add_item(&mut self, item: Item, text: &str, run: &mut Run) {
        let is_declaration = matches!(item.kind, ItemKind::Types(_) | ItemKind::Exception(_));
        let checkpoint = self.checkpoint();
        let mut inferred = self.infer(&item, text, WhatIf::default(), None);
        run.work += inferred.work;
        let is_sound =
            |inferred: &Inferred| inferred.problems.is_empty() && inferred.defined.is_some();
        if is_sound(&inferred)
            && !is_declaration
            && self.settle(&mut inferred, checkpoint.mark, checkpoint.subst()).is_err()
        {
            inferred.problems.push(Problem::Exhausted);
        }
        if is_sound(&inferred) {
            // While a snapshot shares a map, a write to that map has to copy part of it.
            drop(checkpoint);
            for mut defined in inferred.defined.unwrap_or_default() {
                // If this uses a failed definition and its type has a variable, the type is only a guess.
                if inferred.tainted
                    && self.solver.terms.level(defined.entry.scheme) != Level::GROUND
                {
                    defined.entry.binder = Binder::Failed;
                } else {
                    run.defined.push((defined, item.ast.size()));
                }
                self.define(&[defined]);
            }
            for finding in coverage::check(self, &item, text) {
                keep(&mut run.findings, &mut run.unlisted_findings, finding);
            }
            return;
        }
        // The work that the item did stays spent, or a file of costly items would never end.
        let spare_work = self.spare_work;
        self.roll_back(checkpoint);
        self.spare_work = spare_work;
        let before = (run.faults.len() < MAX_DIAGNOSTICS).then(|| self.snapshot());
        self.give_up_on(
            item.names().iter().map(|ident| ident.name),
            declared_names(&item),
            item.span,
        );
        match before {
            _ if inferred.problems.is_empty() => {}
            Some(before) => run.faults.push(Fault::Rejected(Box::new(Rejected {
                item,
                before,
                problems: inferred.problems,
            }))),
            None => run.unlisted_faults += 1,
        }
    }

    fn add_broken(&mut self, broken: Broken, run: &mut Run) {
        self.give_up_on(broken.values.into_iter(), broken.others, broken.span);
        self.env.opened.extend(broken.opens.map(|module| (module, ())));
        if let Some(diagnostic) = broken.diagnostic {
            keep(&mut run.faults, &mut run.unlisted_faults, Fault::Syntax(Box::new(diagnostic)));
        }
    }

    /// Marks names whose definition failed, so that their uses raise no follow-on errors.
    fn give_up_on(&mut self, values: impl Iterator<Item = Name>, others: Vec<Name>, span: Span) {
        let failed = self.failed_entry(span);
        self.env.top.extend(values.map(|name| (name, failed)));
        self.env.failed.extend(others.into_iter().map(|name| (name, ())));
    }
}

fn keep<T>(kept: &mut Vec<T>, unlisted: &mut usize, new: T) {
    if kept.len() < MAX_DIAGNOSTICS { kept.push(new) } else { *unlisted += 1 }
}

/// The types, constructors and fields that an item declares.
fn declared_names(item: &Item) -> Vec<Name> {
    let mut names = Vec::new();
    match &item.kind {
        ItemKind::Exception(constructor) => names.push(constructor.name.name),
        ItemKind::Types(declarations) => {
            for declaration in declarations {
                names.push(declaration.name.name);
                match &declaration.body {
                    TypeBody::Variant(constructors) => {
                        names.extend(constructors.iter().map(|c| c.name.name))
                    }
                    TypeBody::Record(fields) => {
                        names.extend(fields.iter().map(|field| field.name.name))
                    }
                    TypeBody::Abstract | TypeBody::Alias(_) => {}
                }
            }
        }
        _ => {}
    }
    names
}
