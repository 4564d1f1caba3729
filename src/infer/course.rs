//! What differs from one course on type inference to the next.

use super::{Options, Scheme, Type, ValueRestriction};
use crate::syntax::{Composition, Language, Notation};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A course's rules and notation. It deserialises from the keys of a course file, which
/// `docs/teaching.md` lists. Start from [`Course::default`], which is what hm does with no course.
///
/// Where a function takes [`Options`] too, their language and value restriction are used, so that a
/// flag can win over a file. [`Course::options`] gives the course's own.
///
/// ```
/// use hm::{Course, Source, course::TypeStyle};
///
/// let mut course = Course::default();
/// course.prelude = "val fix : ('a -> 'a) -> 'a".into();
/// course.types = TypeStyle::Greek;
///
/// let report = course.check(&Source::new("demo.ml", "fun f -> (fix f, 1)"), &course.options());
/// assert_eq!(&*report.bindings[0].ty, "(α → α) → α × int");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Course {
    /// The version of the file's format.
    #[serde(skip_serializing)]
    pub(crate) version: Option<u32>,
    /// The language of programs and terms.
    #[serde(skip_serializing_if = "is_default")]
    pub language: Language,
    /// `None` if the course does not say.
    #[serde(skip_serializing_if = "is_default")]
    pub value_restriction: Option<ValueRestriction>,
    /// Whether `let` generalises.
    #[serde(rename = "let", skip_serializing_if = "is_default")]
    pub let_rule: LetRule,
    /// Declarations that come before every program.
    #[serde(skip_serializing_if = "is_default")]
    pub prelude: String,
    /// Which names are variables, in equations between terms.
    #[serde(skip_serializing_if = "is_default")]
    pub notation: Notation,
    /// Which side of `∘` applies first.
    #[serde(rename = "compose", skip_serializing_if = "is_default")]
    pub composition: Composition,
    /// How types are written.
    #[serde(skip_serializing_if = "is_default")]
    pub types: TypeStyle,
    /// Whether Gen and Inst are steps of their own.
    #[serde(skip_serializing_if = "is_default")]
    pub schemes: SchemeSteps,
    /// Whether the terms of exercises give their parameters' types.
    #[serde(skip_serializing_if = "is_default")]
    pub parameters: Parameters,
    /// The course's name for each rule that it renames, by hm's name.
    #[serde(skip_serializing_if = "is_default")]
    pub rules: BTreeMap<String, String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// What `let` does with the type of its right side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LetRule {
    /// It generalises it, as in Hindley–Milner.
    #[default]
    Polymorphic,
    /// It leaves it as it is, as in the simply typed λ-calculus.
    Monomorphic,
}

/// How types are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TypeStyle {
    /// `'a -> 'b * 'c`
    #[default]
    Ml,
    /// `α → β × γ`
    Greek,
}

/// Where a derivation makes and uses type schemes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SchemeSteps {
    /// Let generalises, and Var instantiates.
    #[default]
    Implicit,
    /// The rules Gen and Inst do, as in Damas and Milner's paper.
    Explicit,
}

/// How the terms of exercises write their parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Parameters {
    /// `fun x -> …`
    #[default]
    Bare,
    /// `fun (x : int) -> …`
    Annotated,
}

impl Course {
    /// The default options, with the course's language and value restriction.
    pub fn options(&self) -> Options {
        Options {
            language: self.language,
            value_restriction: self.value_restriction.unwrap_or_default(),
            ..Options::default()
        }
    }

    /// What the course calls the rule that hm calls `rule`.
    pub fn rule_name<'a>(&'a self, rule: &'a str) -> &'a str {
        self.rules.get(rule).map_or(rule, String::as_str)
    }

    /// `ty`, made to display as the course writes arrows and products.
    pub(crate) fn styled(&self, ty: Type) -> Type {
        if self.types == TypeStyle::Greek && !ty.parts().is_empty() {
            Type::Greek(ty.unstyled().into())
        } else {
            ty
        }
    }

    /// A type as the course writes it.
    pub(crate) fn write(&self, ty: &Type) -> String {
        self.styled(ty.clone()).to_string()
    }

    pub(crate) fn write_scheme(&self, scheme: &Scheme) -> String {
        Scheme { forall: scheme.forall.clone(), ty: self.styled(scheme.ty.clone()) }.to_string()
    }
}
