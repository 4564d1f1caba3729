//! The state that lasts from one top-level item to the next: Γ, the declared types and the solver.
//!
//! Only `infer` can bind a type variable. Other layers read this state, infer an item through it,
//! or ask an [`Inspector`](inspect::Inspector) about its types.

pub mod inspect;
pub mod item;
pub mod rollback;
mod written_type;

use super::engine::env::{Env, Scope};
use super::files::neighbourhood::Neighbourhood;
use super::files::others::Others;
use super::modules::library::Library;
use super::modules::{Component, Meaning, Nesting};
use super::types::declared::{Constructor, Declared, Home, Members, TypeDefinition};
use super::types::{ARROW, BUILT_IN, EXN, LIST, TUPLE, arrow};
use super::{Binder, Course, Defined, EnvEntry, Fault, FreeNames, GENERIC, Options};
use crate::source::limits::{Budget, work};
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::{Name, Names, as_value_name, is_any_letter};
use crate::unify::{Map, Solver, SparseMap, Subst, Symbol, Term, Terms};
use std::sync::LazyLock;

use std::sync::Arc;

/// A type is printed with the names that were in scope where it was defined. At most this many scopes
/// are kept for that.
const SCOPES: usize = 10_000;

#[derive(Clone)]
pub struct Toplevel {
    pub options: Options,
    pub course: Arc<Course>,
    pub names: Names,
    pub(super) solver: Solver,
    pub(super) env: Env,
    pub(super) declared: Declared,
    /// The constraint that gave each weak variable its type.
    pub(super) fixed_at: SparseMap<Term, Span>,
    contexts: Vec<FreeNames>,
    pub(super) scopes: Vec<Arc<Scope>>,
    /// What each local name hides, to be put back when its scope ends.
    pub(super) hidden: Vec<(Name, Option<EnvEntry>)>,
    /// The flags of all the types that weak variables have been given. A scheme's own flags do not show
    /// them.
    pub(super) weak_flags: u8,
    /// Whether any annotation has written a type variable. If not, printing need not look for their letters.
    pub(super) has_letters: bool,
    pub(super) nesting: Nesting,
    pub(super) library: Library,
    /// The other files, and what the one at hand has been given of them.
    pub others: Others,
    pub neighbourhood: Neighbourhood,
    /// The name under which a top-level expression is reported.
    pub anonymous: Name,
    /// Each item may do work in proportion to its size. This is the extra work that all the items
    /// share.
    pub spare_work: Budget,
    /// `∀α. α`, the scheme of a name whose definition failed.
    anything: Term,
    /// An empty map, for the snapshots that are taken between items.
    no_locals: Map<Name, EnvEntry>,
}

impl Toplevel {
    /// A toplevel with the prelude in scope.
    pub fn new(options: Options) -> Toplevel {
        // To read the prelude takes longer than to check most exercises, so it is read once and copied.
        static OCAML: LazyLock<Toplevel> =
            LazyLock::new(|| Toplevel::with_prelude(Language::Ocaml));
        static SML: LazyLock<Toplevel> = LazyLock::new(|| Toplevel::with_prelude(Language::Sml));
        Toplevel {
            options,
            ..Toplevel::clone(if options.language == Language::Sml { &SML } else { &OCAML })
        }
    }

    /// A toplevel with the course's own prelude in scope too.
    pub fn under(course: &Arc<Course>, options: Options) -> Toplevel {
        let mut toplevel = Toplevel::new(options);
        if !course.prelude.is_empty() {
            toplevel.add_prelude(&course.prelude);
        }
        toplevel.course = course.clone();
        toplevel
    }

    /// Reads a course's prelude as `#use` would, and starts every later file after it. Gives its faults.
    pub fn add_prelude(&mut self, text: &str) -> Vec<Fault> {
        let source = Source::new("<prelude>", text);
        let Some(file) = self.others.add(source.into()) else {
            return vec![Fault::TooManyItems(Span::default())];
        };
        // Standard ML has `val x : t` only in a signature.
        let (run, _) = self.check_other(file, self.is_sml());
        self.library.start = self.env.clone();
        self.begin(Neighbourhood::default(), &Default::default(), &[]);
        run.faults
    }

    fn with_prelude(language: Language) -> Toplevel {
        let options = Options { language, ..Options::default() };
        let mut names = Names::default();
        let mut solver = Solver::new(Budget::default());
        // No identifier can be spelt like this.
        let anonymous = names.intern(" ");
        let anything = solver.terms.variable(GENERIC);

        let mut toplevel = Toplevel {
            options,
            course: Arc::default(),
            names,
            solver,
            env: Env::default(),
            declared: Declared::default(),
            fixed_at: SparseMap::default(),
            contexts: Vec::new(),
            scopes: Vec::new(),
            hidden: Vec::new(),
            weak_flags: 0,
            has_letters: false,
            nesting: Nesting::default(),
            library: Library::default(),
            others: Others::default(),
            neighbourhood: Neighbourhood::default(),
            anonymous,
            spare_work: Budget::new(work::SPARE),
            anything,
            no_locals: Map::default(),
        };
        toplevel.declare_built_in();
        toplevel.read_prelude();
        toplevel.begin(Neighbourhood::default(), &Default::default(), &[]);
        toplevel
    }

    fn declare_built_in(&mut self) {
        let terms = &mut self.solver.terms;
        let is_sml = self.options.language == Language::Sml;
        for (name, variance) in BUILT_IN {
            let is_only_ocamls =
                ["int32", "int64", "nativeint", "format6", "bytes", "lazy_t"].contains(&name);
            let has_equality = !["->", "float", "exn"].contains(&name);
            let name = if is_sml && name == "float" { "real" } else { name };
            let name = self.names.intern(name);
            let parameters = variance.iter().map(|_| terms.variable(GENERIC)).collect();
            let symbol = self.declared.add(TypeDefinition {
                parameters,
                variance: variance.to_vec(),
                has_equality,
                ..TypeDefinition::new(name, Home::Library)
            });
            if !(is_sml && is_only_ocamls) {
                self.env.add(Component { name, meaning: Meaning::Type(symbol) });
            }
        }
        self.declared.definition_mut(EXN).members = Members::Extensible;
        // Lists have rules of their own. These constructors are for `( :: )` and for `type 'a t = 'a list = …`.
        let item = self.declared.definition(LIST).parameters[0];
        let list = terms.construct(LIST, &[item]);
        let pair = terms.construct(TUPLE, &[item, list]);
        // In Standard ML, `::` takes one pair.
        let arguments = if is_sml { 1 } else { 2 };
        for (index, (name, arity, scheme)) in
            [("[]", 0, list), ("::", arguments, arrow(terms, pair, list))].into_iter().enumerate()
        {
            let name = self.names.intern(name);
            self.declared.constructors.push(Constructor {
                name,
                span: Span::default(),
                owner: LIST,
                arity,
                scheme,
                record: None,
                refines: false,
            });
            self.env.add(Component { name, meaning: Meaning::Constructor(index) });
        }
        self.declared.definition_mut(LIST).members = Members::Variant(0..2);
    }

    pub fn define(&mut self, defined: &[Defined]) {
        for &Defined { name, entry, .. } in defined {
            let component = self.extended(Component { name, meaning: Meaning::Value(entry) });
            self.env.add(component);
        }
    }

    /// Lets a name have every type, unless it is defined.
    pub fn assume_anything(&mut self, name: Name) {
        if self.find_value(name).is_none() {
            let entry = EnvEntry::new(self.anything, Binder::Free, Span::default());
            self.env.add(Component { name, meaning: Meaning::Value(entry) });
        }
    }

    /// A number for the scope as it now is; see [`Toplevel::scope_of`].
    pub(super) fn keep_scope(&mut self) -> u32 {
        let is_new = self.scopes.last().is_none_or(|last| !Arc::ptr_eq(last, &self.env.scope));
        if is_new && self.scopes.len() == SCOPES {
            return u32::MAX;
        }
        if is_new {
            self.scopes.push(self.env.scope.clone());
        }
        self.scopes.len() as u32 - 1
    }

    /// The types and modules that were in scope where a name was defined.
    pub(in crate::infer) fn scope_of(&self, defined: &Defined) -> Option<&Arc<Scope>> {
        self.scopes.get(defined.scope as usize)
    }

    /// A name as it is written in `val name : type`; `-` for an expression.
    pub fn display_name(&self, name: Name) -> String {
        match self.names.text(name) {
            _ if name == self.anonymous => "-".into(),
            text if self.is_sml() => text.into(),
            text => as_value_name(text),
        }
    }

    pub fn is_sml(&self) -> bool {
        self.options.language == Language::Sml
    }

    pub fn env(&self) -> &Env {
        &self.env
    }

    pub fn terms(&self) -> &Terms {
        &self.solver.terms
    }

    pub fn subst(&self) -> &Subst {
        &self.solver.subst
    }

    /// What `ty` is known to be: a construct, or a variable that is not bound.
    pub fn resolve(&self, ty: Term) -> Term {
        self.solver.resolve(ty)
    }

    /// The constructor that `ty` is known to have; `None` for a variable that is not bound.
    pub fn head(&self, ty: Term) -> Option<Symbol> {
        self.terms().head(self.resolve(ty))
    }

    pub fn arguments(&self, ty: Term) -> &[Term] {
        self.terms().arguments(self.resolve(ty))
    }

    /// The two sides of a type that is already known to be a function's.
    pub fn as_arrow(&self, ty: Term) -> Option<(Term, Term)> {
        let ty = self.resolve(ty);
        match *self.terms().arguments(ty) {
            [from, to] if self.terms().head(ty) == Some(ARROW) => Some((from, to)),
            _ => None,
        }
    }

    /// Whether `head` is an arrow, with or without a label.
    pub fn is_arrow(&self, head: Symbol) -> bool {
        head == ARROW || self.declared.label(head).is_some()
    }

    /// Whether `ty` is already known to be a function's, with or without a label.
    pub fn is_function(&self, ty: Term) -> bool {
        self.head(ty).is_some_and(|head| self.is_arrow(head))
    }

    pub fn is_reference(&self, head: Symbol) -> bool {
        head == self.built_in("ref")
    }

    pub fn declared(&self) -> &Declared {
        &self.declared
    }

    /// Whether every program starts with a value of this name.
    pub fn is_in_prelude(&self, name: Name) -> bool {
        self.library.prelude.top.contains_key(&name)
    }

    /// The place of the constraint that gave a weak variable its type.
    pub fn fixed_at(&self, weak: Term) -> Option<Span> {
        self.fixed_at.get(&weak).copied()
    }

    /// A type that every program starts with, even if a later one hides it.
    pub(in crate::infer) fn built_in(&self, name: &str) -> Symbol {
        *self
            .names
            .find(name)
            .and_then(|name| self.library.prelude.scope.types.get(&name))
            .expect("the prelude declares it")
    }

    /// The name of `ty`, if it is a judgement's rigid variable.
    pub fn rigid_letter(&self, ty: Term) -> Option<&str> {
        let definition = self.declared.definition(self.terms().head(ty)?);
        let name = self.names.text(definition.name);
        let is_variable = name.starts_with('\'') || is_any_letter(name);
        if definition.home == Home::Undeclared && is_variable && definition.variance.is_empty() {
            Some(name)
        } else {
            None
        }
    }

    /// What an expression with free names was typed under.
    pub fn context(&self, defined: &Defined) -> Option<&FreeNames> {
        self.contexts.get(defined.context? as usize)
    }

    pub(in crate::infer) fn failed_entry(&self, span: Span) -> EnvEntry {
        EnvEntry::new(self.anything, Binder::Failed, self.place(span))
    }
}
