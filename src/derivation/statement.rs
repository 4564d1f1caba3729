//! The terms in which a rule is stated, and how such a statement is written out.

use crate::source::RuleText;
use std::fmt;

pub enum Statement {
    /// A rule that `check` can check a node against. It concludes `Γ ⊢ term : ty`.
    Checked { premises: &'static [Premise], term: &'static str, ty: Shape, meaning: &'static str },
    /// A rule that can only be shown.
    Written { premises: &'static [&'static str], conclusion: &'static str, meaning: &'static str },
}

#[derive(Clone, Copy)]
pub enum Premise {
    /// `Γ, binding ⊢ term : type`, for the next subexpression.
    Typing(Binding, &'static str, Shape),
    /// `Γ ⊢ term : type`, for every subexpression.
    Each(&'static str, Shape),
    /// The type is an instance of the scheme that Γ has for the name.
    Instance(&'static str, Shape),
    /// The term is a literal of this type.
    Literal(Shape),
    /// The type is the one that the term's annotation writes.
    Annotation(Shape),
    /// The pattern of each case matches this type.
    Patterns(Shape),
    /// `Γ, binding ⊢ eᵢ : type`, for the body of every case. The binding is of that case's pattern.
    Cases(Binding, Shape),
}

/// What a premise adds to the context of its conclusion.
#[derive(Clone, Copy)]
pub enum Binding {
    Nothing,
    /// A name, or the names of a pattern, with just this type.
    Plain(&'static str, Shape),
    /// Likewise, but the variables that are not free in Γ may be quantified.
    Generalised(&'static str, Shape),
}

/// A type as a rule writes it. Each of τ, τ₁ and τ₂ stands for one type throughout the rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    T,
    T1,
    T2,
    Bool,
    Arrow(&'static Shape, &'static Shape),
    List(&'static Shape),
    /// What takes two operands to a result: one after the other, or in Standard ML as a pair.
    Operator(&'static Shape, &'static Shape, &'static Shape),
    /// A tuple's type, with a part for each subexpression; and the part for the one at hand.
    Product,
    Part,
    /// What takes the subexpressions, if there are any, to this result.
    Constructor(&'static Shape),
    /// No type, but a name for the rest of the program, with this type generalised.
    Defines(&'static str, &'static Shape),
}

impl Statement {
    pub fn text(&self) -> RuleText {
        match *self {
            Statement::Checked { premises, term, ty, meaning } => RuleText {
                premises: premises.iter().map(Premise::to_string).collect(),
                conclusion: match ty {
                    Shape::Defines(..) => format!("Γ ⊢ {term} ⇒ {ty}"),
                    _ => format!("Γ ⊢ {term} : {ty}"),
                },
                meaning,
                name: None,
            },
            Statement::Written { premises, conclusion, meaning } => {
                RuleText::new(premises, conclusion, meaning)
            }
        }
    }
}

impl fmt::Display for Premise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Premise::Typing(Binding::Nothing, term, ty) | Premise::Each(term, ty) => {
                write!(f, "Γ ⊢ {term} : {ty}")
            }
            Premise::Typing(Binding::Plain(name, own), term, ty) => {
                write!(f, "Γ, {name} : {own} ⊢ {term} : {ty}")
            }
            Premise::Typing(Binding::Generalised(name, own), term, ty) => {
                write!(f, "Γ, {name} : gen(Γ, {own}) ⊢ {term} : {ty}")
            }
            Premise::Instance(name, ty) => write!(f, "{ty} is an instance of Γ({name})"),
            Premise::Literal(ty) => write!(f, "c is a literal of type {ty}"),
            Premise::Annotation(ty) => write!(f, "the annotation t says {ty}"),
            Premise::Patterns(ty) => write!(f, "pᵢ : {ty}, binding Δᵢ"),
            Premise::Cases(_, ty) => write!(f, "Γ, Δᵢ ⊢ eᵢ : {ty}"),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::T => write!(f, "τ"),
            Shape::T1 => write!(f, "τ₁"),
            Shape::T2 => write!(f, "τ₂"),
            Shape::Bool => write!(f, "bool"),
            Shape::Arrow(from, to) => write!(f, "{from} → {to}"),
            Shape::List(item) => write!(f, "{item} list"),
            Shape::Operator(left, right, result) => write!(f, "{left} → {right} → {result}"),
            Shape::Product => write!(f, "τ₁ × … × τₙ"),
            Shape::Part => write!(f, "τᵢ"),
            Shape::Constructor(result) => write!(f, "τ₁ × … × τₙ → {result}"),
            Shape::Defines(name, ty) => write!(f, "{name} : gen(Γ, {ty})"),
        }
    }
}
