//! What becomes of an item that does not get a type: it has an error of its own, or it is in doubt.
//!
//! In `let sum = 1 + "a"  let total = sum + 1`, the first definition has an error, so the name `sum` is
//! in doubt. `total` uses it, so it is in doubt too: it gets no type, and it waits for `sum`.
//! Whatever is broken, refused or skipped puts its names in doubt in this one way.

use super::items::Items;
use super::run::{Fault, Rejected, Unparsed, keep};
use crate::infer::engine::env::Doubt;
use crate::infer::modules::{Component, Meaning};
use crate::infer::{Binder, Inferred, Namespace, Problem, Snapshot, Toplevel};
use crate::source::words::excerpt;
use crate::source::{Code, Span};
use crate::syntax::ml::ast::{Expr, Item};
use crate::syntax::ml::{Broken, Name, refusal};

/// An item that is in doubt, and has no error of its own.
pub struct Unchecked {
    pub item: Span,
    pub names: Vec<Name>,
    /// `None` if it has a form that hm leaves out, and that has been reported elsewhere.
    pub awaited: Option<Name>,
}

impl Toplevel {
    /// A name that stands for an `open` or a directive, so that a later item can say "this waits for
    /// `open Foo`".
    pub(in crate::infer) fn name_for(&mut self, text: &str) -> Name {
        self.names.intern(&excerpt(text, 40))
    }

    /// In Standard ML, any skipped text that may have had an `infix` declaration. After that, what
    /// looks like a syntax error may be none.
    fn may_declare_infix(&self) -> Option<Name> {
        let (_, source) = self.env.scope.doubt?;
        if self.is_sml() && !self.names.text(source).starts_with("open") {
            Some(source)
        } else {
            None
        }
    }

    /// The skipped `#use`, if there is one, whose file may have given a new meaning to a word that the item uses.
    fn may_be_redefined(&self, item: &Item, before: &Snapshot) -> Option<Name> {
        let (_, source) = before.env.scope.doubt?;
        let is_library_word = |name| {
            self.names.text(name).starts_with(char::is_alphabetic)
                && before.env.find(name).is_some_and(|entry| entry.binder == Binder::Prelude)
        };
        let mut nodes = item.ast.exprs.iter();
        let uses_one =
            nodes.any(|node| matches!(node.kind, Expr::Var(name) if is_library_word(name)));
        if uses_one { Some(source) } else { None }
    }
}

/// Whether a problem might go away if a name in doubt had its real type. Such a name has every type, so
/// that is rare. But its real type could have chosen between two constructors or fields of one name.
fn may_rest_on_doubt(problem: &Problem, is_ambiguous: bool) -> bool {
    match problem {
        Problem::Unbound { namespace: Namespace::Constructor | Namespace::Field, .. } => true,
        Problem::Conflict(_) | Problem::ConstructorArity { .. } | Problem::ImmutableField(_) => {
            is_ambiguous
        }
        _ => false,
    }
}

impl Items<'_, '_> {
    /// Decides what a failed item is. It keeps the problems that are certain as errors. If there are
    /// none, the item is in doubt.
    pub fn judge(
        &mut self,
        toplevel: &mut Toplevel,
        item: &mut Item,
        before: Snapshot,
        inferred: Inferred,
    ) {
        let Inferred { defined, mut problems, mut awaited, is_ambiguous, .. } = inferred;
        if defined.is_some() && problems.is_empty() && awaited.is_none() {
            return;
        }
        // What `app use files` defines is as unknown as what a skipped `use` does.
        if let Some(name) = awaited
            && toplevel.is_sml()
            && toplevel.names.text(name) == "use"
        {
            self.add(toplevel, name, Meaning::Unknown(Doubt::NewNames));
        }
        let found = problems.len();
        if let Some(source) = toplevel.may_be_redefined(item, &before) {
            problems.retain(|problem| problem.is_refusal() || problem.is_reported_once());
            awaited = awaited.or(Some(source));
        } else if awaited.is_some() {
            problems.retain(|problem| !may_rest_on_doubt(problem, is_ambiguous));
        }
        if problems.len() < found {
            self.run.excused.push(item.span);
        }
        problems.retain(|problem| self.is_news(toplevel, problem));

        let has_own_error = problems.iter().any(|problem| !problem.is_refusal());
        let lacks_type = awaited.is_some() && item.is_about_values();
        if problems.is_empty() || (lacks_type && !has_own_error) {
            let declared =
                item.declared_names().into_iter().map(|(sort, ident)| (sort, ident.name));
            self.leave_unchecked(item.span, declared.collect(), awaited);
        }
        if !problems.is_empty() {
            let surroundings = self.surroundings(before);
            let algorithm = self.algorithm;
            let rejected = Rejected { item: item.take(), problems, algorithm, surroundings };
            self.add_fault(Fault::Rejected(Box::new(rejected)));
        }
    }

    /// Whether a problem is still to be reported. A missing library, or a form that hm leaves out, is
    /// reported only where it is first met.
    fn is_news(&mut self, toplevel: &Toplevel, problem: &Problem) -> bool {
        if let Problem::Unsupported { span, feature } = problem {
            return self.run.told.insert(refusal(*span, feature).message);
        }
        match problem.missing_name() {
            Some((_, name)) if problem.is_reported_once() => {
                self.run.told.insert(toplevel.names.text(name).into())
            }
            _ => true,
        }
    }

    fn leave_unchecked(
        &mut self,
        item: Span,
        declared: Vec<(Namespace, Name)>,
        awaited: Option<Name>,
    ) {
        let mut names = Vec::new();
        for (namespace, name) in declared {
            if !matches!(namespace, Namespace::Constructor | Namespace::Field) {
                names.push(name);
            }
        }
        names.dedup();
        self.run.unchecked.push(Unchecked { item, names, awaited });
    }

    pub fn add_fault(&mut self, fault: Fault) {
        keep(&mut self.run.faults, &mut self.run.unlisted_faults, fault);
    }

    /// For text that does not parse, or that is refused by its syntax.
    pub fn add_broken(&mut self, toplevel: &mut Toplevel, broken: &mut Broken) {
        let surroundings = self.surroundings(toplevel.snapshot());
        let may_be_infix = toplevel.may_declare_infix();
        self.give_up_on(toplevel, &broken.defines, broken.span);
        if broken.opens {
            self.give_up_on_scope(toplevel, broken.span);
        } else if let Some(&name) = broken.others.first() {
            for &name in &broken.others {
                toplevel.env.scope_mut().failed.insert(name, ());
            }
            if let Some(exports) = &mut self.exports {
                exports.push(Component { name, meaning: Meaning::Unknown(Doubt::NewNames) });
            }
        }
        let Some(diagnostic) = broken.diagnostic.take() else { return };
        if diagnostic.code != Code::Unsupported && may_be_infix.is_some() {
            return self.leave_unchecked(broken.span, broken.defines.clone(), may_be_infix);
        } else if diagnostic.code == Code::Unsupported
            && !self.run.told.insert(diagnostic.message.clone())
        {
            return self.leave_unchecked(broken.span, broken.defines.clone(), None);
        }
        let unparsed =
            Unparsed { diagnostic, span: broken.span, earlier: self.earlier, surroundings };
        self.add_fault(Fault::Syntax(Box::new(unparsed)));
    }

    /// For an `open` or an `include` that cannot be followed, and so may have hidden any name.
    pub fn give_up_on_scope(&mut self, toplevel: &mut Toplevel, span: Span) {
        let text = span.of(self.text);
        let name = toplevel.name_for(text);
        let meaning = Meaning::Unknown(Doubt::AllNames);
        if toplevel.is_sml() {
            // A constructor that is merely forgotten would be read as a variable in a pattern.
            let scope = toplevel.env.scope_mut();
            for constructor in scope.constructors.keys().collect::<Vec<_>>() {
                scope.failed.insert(constructor, ());
            }
        }
        if text.starts_with("open") && !toplevel.is_sml() {
            // What is opened is not exported.
            toplevel.env.add(Component { name, meaning });
        } else {
            self.add(toplevel, name, meaning);
        }
    }

    pub fn give_up_on_item(&mut self, toplevel: &mut Toplevel, item: &Item) {
        let names = item.declared_names().into_iter().map(|(sort, ident)| (sort, ident.name));
        self.give_up_on(toplevel, &names.collect::<Vec<_>>(), item.span);
        // Standard ML calls the value of a top-level expression `it`.
        if item.ast.is_sml && item.is_bare() {
            let it = toplevel.names.intern("it");
            self.give_up_on(toplevel, &[(Namespace::Value, it)], item.span);
        }
    }

    /// Puts names in doubt. They still hide any earlier ones.
    fn give_up_on(&mut self, toplevel: &mut Toplevel, names: &[(Namespace, Name)], span: Span) {
        for &(namespace, name) in names {
            let meaning = match namespace {
                Namespace::Value => Meaning::Value(toplevel.failed_entry(span)),
                Namespace::Module => Meaning::Module(toplevel.unknown_module(Doubt::AllNames)),
                _ => Meaning::Failed(namespace),
            };
            self.add(toplevel, name, meaning);
            if namespace == Namespace::Module {
                let hidden = toplevel.basis_values_in(name);
                self.give_up_on(toplevel, &hidden, span);
            }
        }
    }
}
