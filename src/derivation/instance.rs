//! Comparing types as trees, by matching.
//!
//! `α → α` matches `int → int`, with `α ↦ int`, but not the other way round. Unlike unification,
//! matching changes only the first type. That is what marking needs: a student's variables and the
//! key's have nothing to do with each other, even where they share a name.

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
        if matching.extend(general, special, sorts) { Some(matching) } else { None }
    }

    /// The matching that lets none of these variables change.
    pub fn identity(variables: &[Arc<str>]) -> Matching {
        let mut matching = Matching::default();
        for variable in variables.iter().cloned().map(Type::Variable) {
            matching.extend(&variable, &variable, &Sorts::default());
        }
        matching
    }

    /// Matches one more pair. After a failure, it may have gained some bindings.
    pub fn extend(&mut self, general: &Type, special: &Type, sorts: &Sorts) -> bool {
        if let Type::Variable(name) = general {
            if !may_stand_for(name, special, sorts) {
                return false;
            }
            if let Some(known) = self.get(name) {
                return known == special;
            }
            self.0.push((name.clone(), special.clone()));
            return true;
        }
        let mut pairs = general.parts().into_iter().zip(special.parts());
        have_one_head(general, special)
            && pairs.all(|(left, right)| self.extend(left, right, sorts))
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

    fn get(&self, variable: &str) -> Option<&Type> {
        let (_, image) = self.0.iter().find(|(name, _)| **name == *variable)?;
        Some(image)
    }

    pub fn apply(&self, ty: &Type) -> Type {
        substituted(ty, &|name| self.get(name).cloned())
    }

    /// What `ty` becomes, if all its variables have been matched.
    pub fn image(&self, ty: &Type) -> Option<Type> {
        let is_known = variables(ty).iter().all(|name| self.get(name).is_some());
        if is_known { Some(self.apply(ty)) } else { None }
    }

    /// What is known of `ty`, with `_` for each variable that has not been matched.
    pub fn outline(&self, ty: &Type) -> Type {
        substituted(ty, &|name| Some(self.get(name).cloned().unwrap_or(Type::Variable("_".into()))))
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

/// A type with each variable that has an `image` replaced by that.
pub fn substituted(ty: &Type, image: &impl Fn(&Arc<str>) -> Option<Type>) -> Type {
    let one = |part| substituted(part, image).into();
    let each = |parts: &[Type]| parts.iter().map(|part| substituted(part, image)).collect();
    match ty {
        Type::Variable(name) => image(name).unwrap_or_else(|| ty.clone()),
        Type::Arrow(from, to) => Type::Arrow(one(from), one(to)),
        Type::Labelled(label, from, to) => Type::Labelled(label.clone(), one(from), one(to)),
        Type::Tuple(parts) => Type::Tuple(each(parts)),
        Type::Named(name, parts) => Type::Named(name.clone(), each(parts)),
        Type::Record(labels, parts) => Type::Record(labels.clone(), each(parts)),
        Type::Greek(ty) => Type::Greek(one(ty)),
        Type::Elided => Type::Elided,
    }
}

/// A scheme's type, with a `fresh` type for each variable that it quantifies.
pub fn instantiate(scheme: &Scheme, mut fresh: impl FnMut() -> Type) -> Type {
    let renaming = scheme.forall.iter().map(|name| (name.as_str().into(), fresh()));
    Matching(renaming.collect()).apply(&scheme.ty)
}

/// Whether two types have the same outermost constructor. Variables have none.
pub fn have_one_head(left: &Type, right: &Type) -> bool {
    let is_same = match (left, right) {
        (Type::Variable(_), _) => false,
        (Type::Named(a, _), Type::Named(b, _)) | (Type::Labelled(a, ..), Type::Labelled(b, ..)) => {
            a == b
        }
        (Type::Record(a, _), Type::Record(b, _)) => a == b,
        _ => std::mem::discriminant(left) == std::mem::discriminant(right),
    };
    is_same && left.parts().len() == right.parts().len()
}

/// Whether every type that `special` stands for is one that `general` stands for.
pub fn is_instance(general: &Scheme, special: &Scheme, sorts: &Sorts) -> bool {
    let free = free_variables(general);
    Matching::identity(&free).extend(&general.ty, &apart_from(special, &free).ty, sorts)
}

/// Whether two schemes differ only in how they name and order what they quantify.
pub fn are_alike(left: &Scheme, right: &Scheme, sorts: &Sorts) -> bool {
    left == right || (is_instance(left, right, sorts) && is_instance(right, left, sorts))
}

/// The variables of `ty` that `scheme` quantifies, if it is `ty` with some of them quantified. It may rename those.
pub fn quantified_by(scheme: &Scheme, ty: &Type, sorts: &Sorts) -> Option<Vec<Arc<str>>> {
    let free = free_variables(scheme);
    let mut matching = Matching::identity(&free);
    if !matching.extend(&scheme.ty, ty, sorts) || !matching.is_renaming(sorts) {
        return None;
    }
    let bound = matching.0.iter().filter(|(name, _)| !free.contains(name));
    Some(bound.flat_map(|(_, image)| variables(image)).collect())
}

/// A scheme whose own variables have none of the `taken` names. It gives primes to those that do.
pub fn apart_from(scheme: &Scheme, taken: &[Arc<str>]) -> Scheme {
    let is_taken = |name: &String| {
        taken.iter().any(|other| other.trim_start_matches('\'') == name.trim_start_matches('\''))
    };
    let renamed = |name: &String| {
        let mut new = name.clone();
        while is_taken(&new)
            || (new != *name && variables(&scheme.ty).contains(&new.as_str().into()))
        {
            new.push('′');
        }
        new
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

/// Each variable of these types once, in order of first appearance.
pub fn distinct_variables<'t>(types: impl IntoIterator<Item = &'t Type>) -> Vec<Arc<str>> {
    let mut distinct = Vec::new();
    for variable in types.into_iter().flat_map(variables) {
        if !distinct.contains(&variable) {
            distinct.push(variable);
        }
    }
    distinct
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
