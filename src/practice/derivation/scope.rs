//! The context that the rules give a step, and checking a line's own context against it.
//!
//! After a mistake, marking goes on from what the student wrote. If Abs gives `x : α` and its premise
//! has `x : int`, that is one fault, and the lines above may then have either.

use super::fault::{Fault, FaultKind, Obstacle};
use super::lines::{Context, Entry};
use super::subject::Subject;
use crate::derivation::Generality;
use crate::derivation::instance::{
    Matching, are_alike, distinct_variables, free_variables, is_instance, quantified_by,
};
use crate::derivation::names::bare_name;
use crate::infer::{Assumption, Scheme, Sorts, Type};
use std::rc::Rc;
use std::sync::Arc;

/// The earliest name first.
#[derive(Clone, Default)]
pub struct Scope(pub Vec<ScopedName>);

#[derive(Clone)]
pub struct ScopedName {
    pub name: String,
    /// The node whose rule bound it. The problem's own names have none.
    pub binder: Option<usize>,
    /// `None` if the line that would say is missing.
    pub scheme: Option<Scheme>,
    /// What it had before a line gave it something else.
    pub earlier: Vec<Scheme>,
    /// For a name that `let` binds, the schemes that it may be given. It is `None` once a line has
    /// chosen one.
    pub choice: Option<Rc<SchemeChoice>>,
    /// Whether the context of the line at hand lists it.
    pub is_shown: bool,
}

/// A type that `let` is about to generalise, and those of its variables that it may not quantify.
pub struct SchemeChoice {
    pub ty: Type,
    pub barred: Vec<(Arc<str>, Obstacle)>,
    /// If the course has Gen as a step, the schemes that such steps have made.
    pub made: Option<Vec<Scheme>>,
}

/// What comes of giving a scheme to a type.
pub enum Chosen {
    Allowed,
    Forbidden(Box<FaultKind>),
    /// The scheme is not that type with some of its variables quantified.
    AnotherType,
}

impl ScopedName {
    pub fn new(name: &str, binder: Option<usize>, scheme: Option<Scheme>) -> ScopedName {
        ScopedName {
            name: bare_name(name).into(),
            binder,
            scheme,
            earlier: Vec::new(),
            choice: None,
            is_shown: true,
        }
    }

    fn accepts(&self, scheme: &Scheme, sorts: &Sorts) -> bool {
        self.scheme.iter().chain(&self.earlier).any(|own| are_alike(own, scheme, sorts))
    }

    /// Checks an entry that a line states against the scheme that the name has so far. The name then
    /// has that entry's scheme.
    pub fn restate(&mut self, stated: &Entry, sorts: &Sorts) -> Option<FaultKind> {
        let differs = |needed: Scheme| FaultKind::Entry {
            stated: stated.clone(),
            needed,
            binder: self.binder,
        };
        let fault = match (self.choice.take(), &self.scheme) {
            (Some(choice), _) => match choice.judge(&stated.scheme, Some(stated), sorts) {
                Chosen::Allowed => None,
                Chosen::Forbidden(fault) => Some(*fault),
                Chosen::AnotherType => Some(differs(choice.most_general())),
            },
            (None, Some(own)) if !self.accepts(&stated.scheme, sorts) => Some(differs(own.clone())),
            (None, _) => None,
        };
        if let Some(old) = self.scheme.replace(stated.scheme.clone())
            && (fault.is_some() || !self.earlier.is_empty())
        {
            self.earlier.push(old);
        }
        fault
    }
}

impl SchemeChoice {
    /// For a `let` whose own context is `scope`.
    pub fn new(ty: Type, scope: &Scope, generality: Generality) -> SchemeChoice {
        let mut barred = Vec::new();
        for variable in distinct_variables([&ty]) {
            if let Some(holder) = scope.holder_of(&variable) {
                barred.push((variable, Obstacle::FreeIn(holder)));
            } else if generality == Generality::Monomorphic {
                barred.push((variable, Obstacle::Monomorphic));
            } else if !generality.allows(&variable, &ty) {
                barred.push((variable, Obstacle::NotAValue));
            }
        }
        SchemeChoice { ty, barred, made: None }
    }

    pub fn most_general(&self) -> Scheme {
        let mut open = distinct_variables([&self.ty]);
        open.retain(|variable| self.barred.iter().all(|(barred, _)| barred != variable));
        Scheme { forall: open.iter().map(ToString::to_string).collect(), ty: self.ty.clone() }
    }

    /// Whether the type may be given `scheme`. `entry` is where a context says so, if one does.
    pub fn judge(&self, scheme: &Scheme, entry: Option<&Entry>, sorts: &Sorts) -> Chosen {
        let Some(quantified) = quantified_by(scheme, &self.ty, sorts) else {
            return Chosen::AnotherType;
        };
        if let Some((variable, bar)) =
            self.barred.iter().find(|(barred, _)| quantified.contains(barred))
        {
            return Chosen::Forbidden(Box::new(FaultKind::Generalised {
                scheme: scheme.clone(),
                entry: entry.cloned(),
                variable: variable.clone(),
                bar: bar.clone(),
            }));
        }
        let is_made = |made: &Vec<Scheme>| made.iter().any(|own| are_alike(own, scheme, sorts));
        if !quantified.is_empty() && !self.made.as_ref().is_none_or(is_made) {
            return Chosen::Forbidden(Box::new(FaultKind::MissingStep {
                rule: "Gen",
                gives: scheme.clone(),
            }));
        }
        Chosen::Allowed
    }
}

impl Scope {
    pub fn of(given: &[Assumption]) -> Scope {
        Scope(
            given
                .iter()
                .map(|entry| ScopedName::new(&entry.name, None, Some(entry.scheme.clone())))
                .collect(),
        )
    }

    pub fn find(&self, name: &str) -> Option<&ScopedName> {
        self.0.iter().rfind(|own| own.name == bare_name(name))
    }

    /// The names that no later one hides, and that the line at hand has.
    pub fn assumptions(&self) -> Vec<Assumption> {
        let mut shown = Vec::new();
        for (index, own) in self.0.iter().enumerate() {
            let is_hidden =
                self.0[index + 1..].iter().any(|later| later.name == own.name && later.is_shown);
            if let (Some(scheme), true, false) = (&own.scheme, own.is_shown, is_hidden) {
                shown.push(Assumption { name: own.name.clone(), scheme: scheme.clone() });
            }
        }
        shown
    }

    /// The first entry in which a variable is free.
    pub fn holder_of(&self, variable: &Arc<str>) -> Option<Assumption> {
        self.assumptions()
            .into_iter()
            .find(|entry| free_variables(&entry.scheme).contains(variable))
    }

    /// Checks the context of a line about `node` against this one, which then becomes that line's. With
    /// `is_given`, the line may have any further names.
    pub fn enter(
        &mut self,
        subject: &mut Subject,
        node: usize,
        (line, context): (usize, &Context),
        is_given: bool,
    ) -> Vec<Fault> {
        let used = names_used_in(subject, node);
        let sorts = subject.checker.sorts.clone();
        let mut faults = Vec::new();
        if !context.is_open {
            for own in &mut self.0 {
                own.is_shown = false;
            }
        }
        for (index, stated) in context.entries.iter().enumerate() {
            let is_latest =
                context.entries[index + 1..].iter().all(|later| later.name != stated.name);
            let places: Vec<usize> =
                (0..self.0.len()).filter(|&at| self.0[at].name == stated.name).collect();
            let Some((&latest, hidden)) = places.split_last() else {
                match library_relation(subject, stated) {
                    LibraryRelation::Same => continue,
                    LibraryRelation::Other if !is_given => {
                        faults.push(Fault::at(node, line, FaultKind::Unbidden(stated.clone())))
                    }
                    LibraryRelation::Other | LibraryRelation::Instance => {}
                }
                self.0.push(ScopedName::new(&stated.name, None, Some(stated.scheme.clone())));
                continue;
            };
            // An entry that is hidden, or whose name is not used, may be any of those of its name.
            let is_hidden_one = |&at: &usize| {
                self.0[at].scheme.is_none() || self.0[at].accepts(&stated.scheme, &sorts)
            };
            if (!is_latest || !used.contains(&stated.name)) && hidden.iter().any(is_hidden_one) {
                continue;
            }
            if is_given {
                self.0.push(ScopedName::new(&stated.name, None, Some(stated.scheme.clone())));
                continue;
            }
            let at = if is_latest { latest } else { hidden.last().copied().unwrap_or(latest) };
            let own = &mut self.0[at];
            own.is_shown = true;
            let is_choice = own.choice.is_some();
            if let Some(kind) = own.restate(stated, &sorts) {
                // It is the rule that binds a name which says what its premise must have.
                let binder = own.binder.filter(|&binder| {
                    is_choice || subject.derivation.nodes[binder].premises.contains(&node)
                });
                faults.push(Fault::at(binder.unwrap_or(node), line, kind));
            }
        }
        for name in used {
            if let Some(own) = self.0.iter_mut().rfind(|own| own.name == name)
                && !std::mem::replace(&mut own.is_shown, true)
                && !context.is_open
            {
                faults.push(Fault::at(node, line, FaultKind::LeftOut { name, binder: own.binder }));
            }
        }
        faults
    }
}

/// The names in a node's term that are bound outside it.
fn names_used_in(subject: &Subject, node: usize) -> Vec<String> {
    let derivation = &subject.derivation;
    let mut used = Vec::new();
    let mut pending = vec![node];
    while let Some(part) = pending.pop() {
        pending.extend(&derivation.nodes[part].premises);
        let Some(entry) = derivation.nodes[part].schemes.first() else { continue };
        // A node comes before its parts, so a binder that is outside comes before this node.
        let binder = derivation.look_up(part, &entry.name).and_then(|(_, origin)| origin.node);
        let name = bare_name(&entry.name).to_string();
        if binder.is_none_or(|binder| binder < node) && !used.contains(&name) {
            used.push(name);
        }
    }
    used
}

/// How an entry stands to what the library has for its name.
enum LibraryRelation {
    /// It is the library's own, perhaps without its `∀`.
    Same,
    Instance,
    Other,
}

fn library_relation(subject: &mut Subject, stated: &Entry) -> LibraryRelation {
    let mut uses = subject.derivation.nodes.iter().filter(|node| node.is_library_name());
    let mut sorts = subject.checker.sorts.clone();
    let scheme = match uses.find(|node| bare_name(&node.schemes[0].name) == stated.name) {
        Some(node) => {
            sorts.extend(node.scheme_sorts.clone());
            node.schemes[0].scheme.clone()
        }
        None => match subject.checker.library_scheme(&stated.name) {
            Some(scheme) => scheme,
            None => return LibraryRelation::Other,
        },
    };
    let none = Sorts::default();
    if Matching::of(&scheme.ty, &stated.scheme.ty, &none)
        .is_some_and(|matching| matching.is_renaming(&none))
    {
        LibraryRelation::Same
    } else if is_instance(&scheme, &stated.scheme, &sorts) {
        LibraryRelation::Instance
    } else {
        LibraryRelation::Other
    }
}
