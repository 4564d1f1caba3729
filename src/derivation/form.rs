//! A rule's statement, laid over one node: a type for each of its subexpressions, and one for itself.
//!
//! For `[a; b; c]`, the rule List's "each item has τ" becomes three premises with `τ`, and the
//! conclusion `τ list`. The rule's letters are type variables here, so that they can be matched.

use super::instance::Matching;
use super::statement::{Binding, Premise, Shape, Statement};
use super::{Derivation, Rule};
use crate::infer::{Scheme, Sorts, Type};

pub struct RuleInstance {
    pub premises: Vec<Demand>,
    /// A definition has no type. It has what it `defines` instead.
    pub conclusion: Option<Type>,
    defines: Option<Binder>,
    /// The type that must be an instance of the node's scheme, if the rule has such a side condition.
    pub instance: Option<Type>,
}

/// What a rule asks of one subexpression.
pub struct Demand {
    pub ty: Type,
    binder: Option<Binder>,
}

/// A pattern whose names go into a context, and the type that it matches.
pub struct Binder {
    pub pattern: usize,
    pub ty: Type,
    pub is_generalised: bool,
}

impl RuleInstance {
    /// `None` if the rule is not one that can be checked, or is not for this many parts.
    pub fn of(derivation: &Derivation, node: usize) -> Option<RuleInstance> {
        let own = &derivation.nodes[node];
        let Statement::Checked { premises, ty: conclusion, .. } = own.by.statement() else {
            return None;
        };
        let patterns = derivation.patterns(node);
        let count = derivation.subexpressions(node).len();
        let layout = Layout { count, takes_pairs: derivation.style.is_sml };
        let binder = |pattern: usize, binding: Binding| match binding {
            Binding::Nothing => None,
            Binding::Plain(_, shape) => {
                Some(Binder { pattern, ty: layout.ty(shape, 0), is_generalised: false })
            }
            Binding::Generalised(_, shape) => {
                Some(Binder { pattern, ty: layout.ty(shape, 0), is_generalised: true })
            }
        };
        let mut form =
            RuleInstance { premises: Vec::new(), conclusion: None, defines: None, instance: None };
        for premise in premises {
            match *premise {
                Premise::Typing(Binding::Nothing, _, shape) => {
                    form.premises.push(Demand { ty: layout.ty(shape, 0), binder: None });
                }
                Premise::Typing(binding, _, shape) => {
                    let [pattern] = patterns[..] else { return None };
                    form.premises
                        .push(Demand { ty: layout.ty(shape, 0), binder: binder(pattern, binding) });
                }
                Premise::Each(_, shape) => {
                    for position in 0..count {
                        form.premises.push(Demand { ty: layout.ty(shape, position), binder: None });
                    }
                }
                Premise::Cases(binding, shape) => {
                    for &pattern in &patterns {
                        form.premises.push(Demand {
                            ty: layout.ty(shape, 0),
                            binder: binder(pattern, binding),
                        });
                    }
                }
                Premise::Instance(_, shape)
                | Premise::Literal(shape)
                | Premise::Annotation(shape) => {
                    form.instance = Some(layout.ty(shape, 0));
                }
                Premise::Patterns(_) => {}
            }
        }
        match conclusion {
            Shape::Defines(name, &shape) => {
                let [pattern] = patterns[..] else { return None };
                form.defines = binder(pattern, Binding::Generalised(name, shape));
            }
            _ => form.conclusion = Some(layout.ty(conclusion, 0)),
        }
        if form.premises.len() == count && !own.truncated { Some(form) } else { None }
    }

    /// Puts the parts of a scheme's type for the rule's letters. For `+`, the operands' τ₁ and τ₂ become `int`.
    /// It is false if the type has another shape, as when an operator's is not a function's.
    pub fn specialise(&mut self, ty: &Type) -> bool {
        let Some(instance) = &self.instance else { return true };
        let Some(letters) = Matching::of(instance, ty, &Sorts::default()) else { return false };
        let premises = self.premises.iter_mut().map(|demand| &mut demand.ty);
        for ty in premises.chain(&mut self.conclusion) {
            *ty = letters.apply(ty);
        }
        true
    }

    /// What each premise binds, and then what is defined, if anything is.
    pub fn bindings(&self) -> impl Iterator<Item = Option<&Binder>> {
        let premises = self.premises.iter().map(|demand| demand.binder.as_ref());
        premises.chain(self.defines.as_ref().map(Some))
    }
}

/// The type that a pattern matches, and then that of each of its parts.
pub struct PatternForm {
    pub ty: Type,
    pub parts: Vec<Type>,
}

impl PatternForm {
    /// `scheme` is that of its constructor, its literal or its annotation.
    pub fn of(
        derivation: &Derivation,
        pattern: usize,
        scheme: Option<&Scheme>,
    ) -> Option<PatternForm> {
        let count = derivation.nodes[pattern].premises.len();
        let layout = Layout { count, takes_pairs: false };
        let any = layout.ty(Shape::T, 0);
        let list = layout.ty(Shape::List(&Shape::T), 0);
        let given = scheme.map(|scheme| scheme.ty.clone());
        let (ty, parts) = match (derivation.nodes[pattern].by, given) {
            (Rule::PTuple, _) => (layout.ty(Shape::Product, 0), layout.parts()),
            (Rule::PList, _) => (list, vec![any; count]),
            (Rule::PCons, _) => (list.clone(), vec![any, list]),
            (Rule::PAny | Rule::PVar, _) | (Rule::PLit | Rule::PAnnot | Rule::PConstruct, None) => {
                (any, layout.parts())
            }
            (Rule::PConstruct, Some(Type::Arrow(argument, result))) => match *argument {
                Type::Tuple(arguments) if count > 1 => (*result, arguments),
                argument => (*result, vec![argument]),
            },
            (Rule::PLit | Rule::PAnnot | Rule::PConstruct, Some(ty)) => {
                (ty.clone(), vec![ty; count])
            }
            _ => return None,
        };
        Some(PatternForm { ty, parts })
    }
}

/// What it takes to turn a shape into a type at one node.
struct Layout {
    /// How many subexpressions, or parts of a pattern, the node has.
    count: usize,
    takes_pairs: bool,
}

impl Layout {
    /// The type for the premise at this position.
    fn ty(&self, shape: Shape, position: usize) -> Type {
        let ty = |shape: &Shape| self.ty(*shape, position);
        let arrow = |from: Type, to: Type| Type::Arrow(from.into(), to.into());
        match shape {
            Shape::T => Type::Variable("τ".into()),
            Shape::T1 => Type::Variable("τ₁".into()),
            Shape::T2 => Type::Variable("τ₂".into()),
            Shape::Part => Type::Variable(format!("τ{position}").into()),
            Shape::Bool => Type::Named("bool".into(), Vec::new()),
            Shape::Arrow(from, to) => arrow(ty(from), ty(to)),
            Shape::List(item) => Type::Named("list".into(), vec![ty(item)]),
            Shape::Product => Type::Tuple(self.parts()),
            Shape::Operator(left, right, result) if self.takes_pairs => {
                arrow(Type::Tuple(vec![ty(left), ty(right)]), ty(result))
            }
            Shape::Operator(left, right, result) => arrow(ty(left), arrow(ty(right), ty(result))),
            Shape::Constructor(result) => match self.count {
                0 => ty(result),
                1 => arrow(self.ty(Shape::Part, 0), ty(result)),
                _ => arrow(Type::Tuple(self.parts()), ty(result)),
            },
            Shape::Defines(_, defined) => ty(defined),
        }
    }

    fn parts(&self) -> Vec<Type> {
        (0..self.count).map(|position| self.ty(Shape::Part, position)).collect()
    }
}
