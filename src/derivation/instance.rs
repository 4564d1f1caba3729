//! Comparing types as trees. A student's variables and the key's have nothing to do with each
//! other, even where they share a name, so this is matching and not unification.

use crate::infer::{Scheme, Sort, Sorts, Type};
use crate::source::words::quote;
use std::sync::Arc;

/// What each variable of a general type becomes, in order of first appearance.
#[derive(Clone, Default)]
pub struct Matching(pub Vec<(Arc<str>, Type)>);

impl Matching {
    /// The substitution that takes `general` to `special`, if there is one.
    pub fn of(general: &Type, special: &Type, sorts: &Sorts) -> Option<Matching> {
        let mut matching = Matching::default();
        matching.extend(general, special, sorts).then_some(matching)
    }

    /// Matches one more pair. After a failure, it may have gained some bindings.
    pub fn extend(&mut self, general: &Type, special: &Type, sorts: &Sorts) -> bool {
        if let Type::Variable(name) = general {
            return match self.0.iter().find(|binding| binding.0 == *name) {
                _ if !may_stand_for(name, special, sorts) => false,
                Some((_, known)) => known == special,
                None => {
                    self.0.push((name.clone(), special.clone()));
                    true
                }
            };
        }
        let is_same_head = match (general, special) {
            (Type::Named(a, _), Type::Named(b, _))
            | (Type::Labelled(a, ..), Type::Labelled(b, ..)) => a == b,
            (Type::Record(a, _), Type::Record(b, _)) => a == b,
            _ => std::mem::discriminant(general) == std::mem::discriminant(special),
        };
        let (lefts, rights) = (general.parts(), special.parts());
        is_same_head
            && lefts.len() == rights.len()
            && lefts.into_iter().zip(rights).all(|(left, right)| self.extend(left, right, sorts))
    }

    /// Whether it takes different variables to different variables.
    pub fn is_renaming(&self, sorts: &Sorts) -> bool {
        let mut images = rustc_hash::FxHashSet::default();
        let is_alike = |name: &str, image: &Type| match image {
            Type::Variable(other) => may_stand_for(other, &Type::Variable(name.into()), sorts),
            _ => false,
        };
        self.0.iter().all(|(name, image)| is_alike(name, image) && images.insert(image))
    }

    /// The first of these variables that it changes.
    pub fn changes<'n>(
        &self,
        mut names: impl Iterator<Item = &'n Arc<str>>,
    ) -> Option<&'n Arc<str>> {
        names.find(|&name| {
            self.0.iter().any(|(own, image)| own == name && *image != Type::Variable(name.clone()))
        })
    }

    pub fn apply(&self, ty: &Type) -> Type {
        replaced(ty, &|part| match part {
            Type::Variable(name) => {
                self.0.iter().find(|binding| binding.0 == *name).map(|binding| binding.1.clone())
            }
            _ => None,
        })
    }

    /// One way in which it is more than a renaming, as a clause. It names only parts of the special type.
    pub fn needless(&self) -> String {
        let images = || self.0.iter().map(|binding| &binding.1);
        let code = |ty: &Type| quote(&ty.to_string());
        let repeated =
            images().enumerate().find(|&(at, image)| images().take(at).any(|other| other == image));
        match (images().find(|image| !matches!(image, Type::Variable(_))), repeated) {
            (Some(part), _) => {
                format!("it has {} in a place where nothing forces that", code(part))
            }
            (_, Some((_, variable))) => {
                format!("it has {} for two types that need not be the same", code(variable))
            }
            _ => "one of its variables need not be an equality type".into(),
        }
    }
}

/// A type with each part that has an `image` replaced by that.
fn replaced(ty: &Type, image: &impl Fn(&Type) -> Option<Type>) -> Type {
    let (one, each) = (
        |part| replaced(part, image).into(),
        |parts: &[Type]| parts.iter().map(|part| replaced(part, image)).collect(),
    );
    image(ty).unwrap_or_else(|| match ty {
        Type::Arrow(from, to) => Type::Arrow(one(from), one(to)),
        Type::Labelled(label, from, to) => Type::Labelled(label.clone(), one(from), one(to)),
        Type::Tuple(parts) => Type::Tuple(each(parts)),
        Type::Named(name, parts) => Type::Named(name.clone(), each(parts)),
        Type::Record(labels, parts) => Type::Record(labels.clone(), each(parts)),
        Type::Variable(_) | Type::Elided => ty.clone(),
    })
}

/// A scheme whose own variables have none of the `taken` names. It gives primes to those that do.
pub fn apart_from(scheme: &Scheme, taken: &[Arc<str>]) -> Scheme {
    let is_taken = |name: &String| {
        taken.iter().any(|other| other.trim_start_matches('\'') == name.trim_start_matches('\''))
    };
    let renamed = |name: &String| {
        std::iter::successors(Some(name.clone()), |name| Some(format!("{name}′")))
            .find(|name| !is_taken(name))
            .unwrap_or_default()
    };
    let renaming = Matching(
        scheme
            .forall
            .iter()
            .map(|name| (name.as_str().into(), Type::Variable(renamed(name).into())))
            .collect(),
    );
    Scheme { forall: scheme.forall.iter().map(renamed).collect(), ty: renaming.apply(&scheme.ty) }
}

/// In Standard ML, a variable may be only for equality types, or only for numbers.
fn may_stand_for(variable: &str, ty: &Type, sorts: &Sorts) -> bool {
    match sorts.get(variable) {
        None | Some(Sort::Record | Sort::Written) => true,
        Some(Sort::Numeric) => is_one_of(ty, &["int", "real"]),
        Some(Sort::Ordered) => is_one_of(ty, &["int", "real", "char", "string"]),
        Some(Sort::Equality) => has_equality(ty, sorts),
    }
}

fn has_equality(ty: &Type, sorts: &Sorts) -> bool {
    match ty {
        Type::Variable(name) => sorts.get(name) == Some(&Sort::Equality),
        Type::Arrow(..) => false,
        _ if is_one_of(ty, &["real", "exn"]) => false,
        // These are equal when they are the same cell, whatever they hold.
        _ if is_one_of(ty, &["ref", "array"]) => true,
        _ => ty.parts().into_iter().all(|part| has_equality(part, sorts)),
    }
}

fn is_one_of(ty: &Type, names: &[&str]) -> bool {
    matches!(ty, Type::Named(name, _) if names.contains(&&**name))
}

/// The variables of a scheme that it does not quantify.
pub fn free_variables(scheme: &Scheme) -> Vec<Arc<str>> {
    let mut free = variables(&scheme.ty);
    free.retain(|name| scheme.forall.iter().all(|bound| **bound != **name));
    free
}

/// Each occurrence of a variable, from left to right.
pub fn variables(ty: &Type) -> Vec<Arc<str>> {
    match ty {
        Type::Variable(name) => vec![name.clone()],
        _ => ty.parts().into_iter().flat_map(variables).collect(),
    }
}

pub fn size(ty: &Type) -> usize {
    1 + ty.parts().into_iter().map(size).sum::<usize>()
}

/// The parameters of a curried function, and what it gives at last.
pub fn uncurried(mut ty: &Type) -> (Vec<&Type>, &Type) {
    let mut parameters = Vec::new();
    while let Type::Arrow(from, to) = ty {
        parameters.push(&**from);
        ty = to;
    }
    (parameters, ty)
}
