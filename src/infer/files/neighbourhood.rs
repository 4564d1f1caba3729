//! What the file being checked can see of the other files.
//!
//! Many files share one toplevel, so that `util.ml` is inferred once for all the files that use it.
//! Whatever a file changes outside its own scope must therefore be undone when the next one begins.

use super::others::{FileId, shifted};
use crate::infer::Toplevel;
use crate::infer::engine::env::{Doubt, Env};
use crate::infer::modules::{Component, Meaning, ModuleRef, Signature};
use crate::infer::toplevel::rollback::Checkpoint;
use crate::infer::types::declared::Home;
use crate::infer::types::{HAS_FORMAT, HAS_LABEL, HAS_RECORD};
use crate::source::limits::{Budget, work};
use crate::source::{Diagnostic, Span};
use crate::syntax::ml::Name;
use crate::unify::Symbol;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A module's name, and the module that it is in.
type Naming = (Name, Option<Symbol>);

/// Why a module, or the file of a `#use`, cannot be had.
#[derive(Clone)]
pub enum Absence {
    /// There is no such file. These are the modules that do have files.
    Missing(Arc<[String]>),
    /// A tool would make it: what to call the tool, and the file that it starts from.
    Generated(&'static str, String),
    /// There is only this compiled file.
    Compiled(String),
    /// It may be in this library, which is outside the project.
    Outside(String),
    /// It may come of this part of a `dune` file, which hm does not follow.
    Unfollowed(String),
    /// Each of these libraries has a module of that name.
    Ambiguous([String; 2]),
    /// Each of these files needs the next, and the last needs the first.
    Cycle(Vec<String>),
    /// The file, and why it cannot be read.
    Unreadable(String, String),
    Limit,
}

/// What the file being checked has been given, and what it has done to the shared state.
#[derive(Clone, Default)]
pub struct Neighbourhood {
    /// Whether the file is an `.mli`. If it is not, the next field may have the `.mli` that it must
    /// fit.
    pub is_interface: bool,
    pub interface: Option<Signature>,
    /// Whether a run lists the modules that it meets, and whether it stops where it opens a new one.
    pub is_asking: bool,
    pub stops_early: bool,
    pub absent: FxHashMap<String, Absence>,
    /// The file of each `#use`, by the name that is written there.
    pub scripts: FxHashMap<String, Result<FileId, Absence>>,
    /// The reports on neighbours that have errors.
    pub troubles: Vec<Diagnostic>,
    /// Whether something has gone unchecked that is no item of this file, such as its fit with a signature.
    pub has_gap: bool,
    /// The first library or compiled file that a directive has loaded. Any module may be in it.
    pub loaded: Option<String>,
    /// How often a name has not been found, whether or not that was reported.
    pub misses: usize,
    pub reach: Reach,
    /// The offset that is added to spans of the text being read, which is not 0 for another file. The
    /// next field has the files that are being read, each inside the last by `#use`.
    pub(in crate::infer) origin: u32,
    pub(in crate::infer) reading: Vec<FileId>,
    /// The shared modules that this file has renamed, each with its old name, to be put back.
    renamed: Vec<(Symbol, Naming)>,
    start: Option<Start>,
}

/// The state before the file.
#[derive(Clone)]
struct Start {
    checkpoint: Checkpoint,
    symbols: usize,
    renamed: usize,
}

/// What a file can see: the files that it needs, directly or not. The toplevel may hold other files
/// too, and those must make no difference to it.
#[derive(Clone, Default)]
pub struct Reach {
    files: Vec<bool>,
    has_own_lists: bool,
    weak_flags: u8,
    /// The names that those files have given to modules such as `Set.Make(Int)`, which is the same
    /// module in every file.
    names: FxHashMap<Symbol, Naming>,
}

impl Reach {
    pub fn has(&self, file: FileId) -> bool {
        self.files.get(file) == Some(&true)
    }

    pub fn add(&mut self, other: &Reach) {
        self.files.resize(self.files.len().max(other.files.len()), false);
        for (own, other) in self.files.iter_mut().zip(&other.files) {
            *own |= other;
        }
        self.has_own_lists |= other.has_own_lists;
        self.weak_flags |= other.weak_flags;
        for (&id, &naming) in &other.names {
            self.names.entry(id).or_insert(naming);
        }
    }
}

impl Toplevel {
    /// Starts a new file, with only the prelude and these modules in scope.
    pub fn begin(
        &mut self,
        neighbourhood: Neighbourhood,
        modules: &BTreeMap<&str, ModuleRef>,
        opened: &[String],
    ) {
        self.undo_names(0);
        self.env = Env { loaded: self.env.loaded.clone(), ..self.library.start.clone() };
        for component in self.as_components(modules) {
            self.env.add(component);
        }
        for name in opened {
            let name = self.names.intern(name);
            self.load(name);
            let structure =
                self.find_module(name).and_then(|module| self.structure(module)).cloned();
            match structure {
                Some(structure) => {
                    for one in &structure.components {
                        self.env.add(one.clone());
                    }
                }
                None => {
                    self.env.add(Component { name, meaning: Meaning::Unknown(Doubt::AllNames) })
                }
            }
        }
        // The flags only save work. They are all set here, or their values would depend on which files
        // were checked before.
        if !self.others.texts.is_empty() {
            self.declared.flags = HAS_FORMAT | HAS_LABEL | HAS_RECORD;
        }
        self.declared.has_own_lists = neighbourhood.reach.has_own_lists;
        self.weak_flags = neighbourhood.reach.weak_flags;
        self.declared.member_counts.clear();
        self.scopes.clear();
        self.spare_work = Budget::new(work::SPARE);
        let names = neighbourhood.reach.names.iter();
        let renamed: Vec<_> = names.map(|(&id, &naming)| (id, self.set_name(id, naming))).collect();
        let start = Start {
            checkpoint: self.checkpoint(),
            symbols: self.declared.types.len(),
            renamed: renamed.len(),
        };
        self.neighbourhood = Neighbourhood { start: Some(start), renamed, ..neighbourhood };
    }

    pub(in crate::infer) fn start(&self) -> Checkpoint {
        self.neighbourhood.start.clone().expect("every toplevel has begun").checkpoint
    }

    /// Takes back all that has been checked since the file was begun.
    pub fn rewind(&mut self) {
        self.roll_back(self.start());
        self.undo_names(self.neighbourhood.start.as_ref().map_or(0, |start| start.renamed));
        self.declared.member_counts.clear();
        self.scopes.clear();
        self.neighbourhood.has_gap = false;
        self.neighbourhood.loaded = None;
        self.neighbourhood.misses = 0;
    }

    /// Runs `experiment` from the start of the file, and then rolls it back.
    pub fn trying_afresh<T>(&mut self, experiment: impl FnOnce(&mut Toplevel) -> T) -> T {
        let counts = std::mem::take(&mut self.declared.member_counts);

        let result = self.trying(|toplevel| {
            toplevel.restore(toplevel.start().snapshot());
            experiment(toplevel)
        });
        self.declared.member_counts = counts;
        result
    }

    /// What a file that needs the one at hand must know, now that this has been checked.
    pub(in crate::infer) fn reach_of(&self, file: FileId) -> Reach {
        let naming = |&(id, _): &(Symbol, Naming)| {
            (id, (self.declared.definition(id).name, self.declared.definition(id).owner))
        };
        let mut reach = Reach {
            files: (0..=file).map(|one| one == file).collect(),
            has_own_lists: self.declared.has_own_lists,
            weak_flags: self.weak_flags,
            names: self.neighbourhood.renamed.iter().map(naming).collect(),
        };
        reach.add(&self.neighbourhood.reach);
        reach
    }

    /// Gives a module a name. One that another file has made keeps its name, unless any file could have
    /// made it, as with `Set.Make(Int)`.
    pub(in crate::infer) fn rename(&mut self, id: Symbol, naming: Naming) {
        let is_common = |part: Symbol| {
            let definition = self.declared.definition(part);
            self.is_given(part) || definition.home == Home::Library || definition.origin.is_some()
        };
        if self
            .declared
            .definition(id)
            .origin
            .is_some_and(|origin| is_common(origin.functor) && is_common(origin.argument))
        {
            let old = self.set_name(id, naming);
            self.neighbourhood.renamed.push((id, old));
        } else if !self.is_given(id) {
            self.set_name(id, naming);
        }
    }

    fn set_name(&mut self, id: Symbol, (name, owner): Naming) -> Naming {
        let definition = self.declared.definition_mut(id);
        (
            std::mem::replace(&mut definition.name, name),
            std::mem::replace(&mut definition.owner, owner),
        )
    }

    fn undo_names(&mut self, kept: usize) {
        for (id, naming) in self.neighbourhood.renamed.split_off(kept).into_iter().rev() {
            self.set_name(id, naming);
        }
    }

    pub(in crate::infer) fn as_components(
        &mut self,
        modules: &BTreeMap<&str, ModuleRef>,
    ) -> Vec<Component> {
        let component = |(name, &module): (&&str, _)| Component {
            name: self.names.intern(name),
            meaning: Meaning::Module(module),
        };
        modules.iter().map(component).collect()
    }

    /// A span of the text being read, in the form in which it is kept. See [`super::others`].
    pub(in crate::infer) fn place(&self, span: Span) -> Span {
        shifted(span, self.neighbourhood.origin)
    }

    /// Whether `symbol` was there before the file at hand. Other files see it too, so it must not change.
    pub(in crate::infer) fn is_given(&self, symbol: Symbol) -> bool {
        self.neighbourhood.start.as_ref().is_some_and(|start| (symbol.0 as usize) < start.symbols)
    }

    pub(in crate::infer) fn note_gap(&mut self) {
        self.neighbourhood.has_gap = true;
    }

    /// Whether the file and those that it needs declare several constructors or fields of this name.
    pub(in crate::infer) fn is_shared(&self, name: Name) -> bool {
        let own = self.declared.member_counts.get(&name).map_or(0, |&count| count as usize);
        let others = self.others.members.get(&name).into_iter().flatten();
        own + others.filter(|&&file| self.neighbourhood.reach.has(file)).take(2).count() > 1
    }
}
