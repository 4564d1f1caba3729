//! Holding one node to its rule. Only the node and its premises are looked at.
//!
//! Take `Γ ⊢ f x : bool`, with the premises `Γ ⊢ f : int -> int` and `Γ ⊢ x : int`. The rule App
//! concludes τ₂, so τ₂ is `bool`. Its second premise has τ₁, so τ₁ is `int`. Then the first must have
//! `int -> bool`, and it does not: that is the breach.

use super::instance::{Matching, free_variables};
use super::statement::{Binding, Premise, Shape, Statement};
use super::{Derivation, EntryOrigin, Rule};
use crate::infer::{Assumption, Scheme, Type};
use std::sync::Arc;

/// How a node breaks its rule.
pub enum Breach {
    /// Its own type is not of the form that the rule concludes.
    NotAFunction,
    NotAList,
    NotATuple {
        parts: usize,
    },
    /// Its pattern is a tuple, and the type that it must match is not one of that length.
    Pattern {
        parts: usize,
        matched: Type,
    },
    /// The premise with this index does not have the type that the rest of the rule gives it.
    Premise {
        premise: usize,
        needed: Type,
    },
    /// A name or an operator is used at a type that is no instance of its scheme. If it would be one
    /// with a further variable quantified, that is `not_generalised`.
    Instance {
        entry: Assumption,
        origin: EntryOrigin,
        used_at: Type,
        not_generalised: Option<Arc<str>>,
    },
    /// Γ has no entry for its name.
    Unbound,
    /// It is a literal of another type.
    Literal,
    /// The context of a premise has an entry that the rule does not give it.
    Context,
}

/// Why a node is not known to hold.
pub enum Unproved {
    Breaks(Box<Breach>),
    /// A type that the rule needs is missing or cut short, or the rule is not one that can be checked.
    Unknown,
}

impl From<Breach> for Unproved {
    fn from(breach: Breach) -> Unproved {
        Unproved::Breaks(breach.into())
    }
}

type Checked<T = ()> = Result<T, Unproved>;

impl Derivation {
    /// Whether a node follows from its premises by its rule. Types are compared as they are written,
    /// so their aliases must be expanded.
    pub(crate) fn check(&self, node: usize) -> Checked {
        let own = self.nodes.get(node).ok_or(Unproved::Unknown)?;
        let Statement::Checked { premises, ty: conclusion, .. } = own.by.statement() else {
            return Err(Unproved::Unknown);
        };
        // A call with labels, an `if` with no `else` and a `let … and` have other premises than these rules.
        let typings = typings(premises, self.subexpressions(node)).ok_or(Unproved::Unknown)?;
        if own.truncated {
            return Err(Unproved::Unknown);
        }

        let mut letters = Letters { takes_pairs: self.operators_take_pairs, ..Letters::default() };
        let own_type = self.type_at(node)?;
        let premise_types: Vec<&Type> =
            typings.iter().map(|typing| self.type_at(typing.premise)).collect::<Checked<_>>()?;
        letters.read(conclusion, own_type, typings.len())?;
        for (typing, ty) in typings.iter().zip(&premise_types) {
            letters.read_letter(typing.shape, ty);
        }

        for typing in &typings {
            self.check_context(node, typing, &letters)?;
        }
        for (position, (typing, &ty)) in typings.iter().zip(&premise_types).enumerate() {
            let needed = letters.fill(typing.shape, position)?;
            if *ty != needed {
                return Err(Breach::Premise { premise: typing.premise, needed }.into());
            }
        }
        for premise in premises {
            match *premise {
                Premise::Instance(_, shape) => {
                    self.check_instance(node, letters.fill(shape, 0)?)?
                }
                Premise::Literal(shape) if own.literal_type != Some(letters.fill(shape, 0)?) => {
                    return Err(Breach::Literal.into());
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn type_at(&self, node: usize) -> Checked<&Type> {
        match &self.nodes[node].ty {
            Some(ty) if ty.is_whole() => Ok(ty),
            _ => Err(Unproved::Unknown),
        }
    }

    fn check_instance(&self, node: usize, used_at: Type) -> Checked {
        let name = &self.nodes[node].schemes.first().ok_or(Unproved::Unknown)?.name;
        if self.contexts_of(node).iter().any(|context| !context.is_whole) {
            return Err(Unproved::Unknown);
        }
        let (entry, origin) = self.look_up(node, name).ok_or(Breach::Unbound)?;
        let scheme = &entry.scheme;
        if !scheme.ty.is_whole() {
            return Err(Unproved::Unknown);
        }
        let not_generalised = match Matching::of(&scheme.ty, &used_at, &self.sorts) {
            None => None,
            Some(matching) => match matching.changes(free_variables(scheme).iter()) {
                None => return Ok(()),
                Some(variable) => Some(variable.clone()),
            },
        };
        Err(Breach::Instance { entry: entry.clone(), origin, used_at, not_generalised }.into())
    }

    /// A premise's context must be the node's own, and then the names that the rule binds.
    fn check_context(&self, node: usize, typing: &Typing, letters: &Letters) -> Checked {
        let (shape, is_generalised) = match typing.binding {
            Binding::Nothing => (None, false),
            Binding::Plain(_, shape) => (Some(shape), false),
            Binding::Generalised(_, shape) => (Some(shape), true),
        };
        let mut bound = Vec::new();
        if let Some(shape) = shape {
            let [pattern] = self.patterns(node)[..] else { return Err(Unproved::Unknown) };
            self.match_pattern(pattern, &letters.fill(shape, 0)?, &mut bound)?;
        }

        let outer = self.entries_at(node);
        let inner = self.entries_at(typing.premise);
        if self.contexts_of(typing.premise).iter().any(|context| !context.is_whole) {
            return Err(Unproved::Unknown);
        }
        let keeps_outer = outer.iter().zip(&inner).all(|(before, after)| before.0 == after.0);
        if !keeps_outer || inner.len() != outer.len() + bound.len() {
            return Err(Breach::Context.into());
        }
        let free_in_gamma: Vec<Arc<str>> =
            outer.iter().flat_map(|(entry, _)| free_variables(&entry.scheme)).collect();
        let may_quantify = |variable: &String| {
            is_generalised && free_in_gamma.iter().all(|free| **free != **variable)
        };
        for ((entry, _), (pattern, ty)) in inner[outer.len()..].iter().zip(bound) {
            let Scheme { forall, ty: given } = &entry.scheme;
            let is_named = self.nodes[pattern].bound_name.as_ref() == Some(&entry.name);
            if !is_named || *given != ty || !forall.iter().all(may_quantify) {
                return Err(Breach::Context.into());
            }
        }
        Ok(())
    }

    /// Adds each name of a pattern to `names`, with its part of the type that the pattern matches.
    pub(crate) fn match_pattern(
        &self,
        pattern: usize,
        matched: &Type,
        names: &mut Vec<(usize, Type)>,
    ) -> Checked {
        let parts = &self.nodes[pattern].premises;
        match (self.nodes[pattern].by, matched) {
            (Rule::PAny, _) => {}
            (Rule::PVar, _) => names.push((pattern, matched.clone())),
            (Rule::PTuple, Type::Tuple(types)) if types.len() == parts.len() => {
                for (&part, ty) in parts.iter().zip(types) {
                    self.match_pattern(part, ty, names)?;
                }
            }
            (Rule::PTuple, _) => {
                return Err(Breach::Pattern { parts: parts.len(), matched: matched.clone() }.into());
            }
            _ => return Err(Unproved::Unknown),
        }
        Ok(())
    }
}

/// What a rule asks of one subexpression.
struct Typing {
    premise: usize,
    binding: Binding,
    shape: Shape,
}

/// `None` if the rule is not for this many subexpressions.
fn typings(premises: &[Premise], subexpressions: Vec<usize>) -> Option<Vec<Typing>> {
    let mut remaining = subexpressions.into_iter();
    let mut typings = Vec::new();
    for stated in premises {
        match *stated {
            Premise::Typing(binding, _, shape) => {
                typings.push(Typing { premise: remaining.next()?, binding, shape });
            }
            Premise::Each(_, shape) => {
                let typing = |premise| Typing { premise, binding: Binding::Nothing, shape };
                typings.extend(remaining.by_ref().map(typing));
            }
            Premise::Instance(..) | Premise::Literal(_) => {}
        }
    }
    if remaining.next().is_none() { Some(typings) } else { None }
}

/// What the letters of a rule stand for at one node.
#[derive(Default)]
struct Letters {
    known: Vec<(Shape, Type)>,
    /// The τᵢ of a tuple.
    parts: Vec<Type>,
    takes_pairs: bool,
}

impl Letters {
    /// Learns the letters of the conclusion's shape from its type. The node has `premises` subexpressions.
    fn read(&mut self, shape: Shape, ty: &Type, premises: usize) -> Checked {
        match (shape, ty) {
            (Shape::Arrow(&from, &to), Type::Arrow(parameter, result)) => {
                self.read_letter(from, parameter);
                self.read_letter(to, result);
            }
            (Shape::Arrow(..), _) => return Err(Breach::NotAFunction.into()),
            (Shape::List(&item), Type::Named(name, parts))
                if &**name == "list" && parts.len() == 1 =>
            {
                self.read_letter(item, &parts[0]);
            }
            (Shape::List(_), _) => return Err(Breach::NotAList.into()),
            (Shape::Product, Type::Tuple(parts)) if parts.len() == premises => {
                self.parts = parts.clone();
            }
            (Shape::Product, _) => return Err(Breach::NotATuple { parts: premises }.into()),
            _ => self.read_letter(shape, ty),
        }
        Ok(())
    }

    /// If the shape is a letter that is not known yet, it stands for `ty`.
    fn read_letter(&mut self, shape: Shape, ty: &Type) {
        let is_letter = matches!(shape, Shape::T | Shape::T1 | Shape::T2);
        if is_letter && self.known.iter().all(|(letter, _)| *letter != shape) {
            self.known.push((shape, ty.clone()));
        }
    }

    /// The type that a shape stands for, in the premise at this position.
    fn fill(&self, shape: Shape, position: usize) -> Checked<Type> {
        let fill = |shape: &Shape| self.fill(*shape, position);
        let arrow = |from: Type, to: Type| Type::Arrow(from.into(), to.into());
        Ok(match shape {
            Shape::T | Shape::T1 | Shape::T2 => {
                let known = self.known.iter().find(|(letter, _)| *letter == shape);
                known.ok_or(Unproved::Unknown)?.1.clone()
            }
            Shape::Bool => Type::Named("bool".into(), Vec::new()),
            Shape::Arrow(from, to) => arrow(fill(from)?, fill(to)?),
            Shape::List(item) => Type::Named("list".into(), vec![fill(item)?]),
            Shape::Operator(left, right, result) if self.takes_pairs => {
                arrow(Type::Tuple(vec![fill(left)?, fill(right)?]), fill(result)?)
            }
            Shape::Operator(left, right, result) => {
                arrow(fill(left)?, arrow(fill(right)?, fill(result)?))
            }
            Shape::Product => Type::Tuple(self.parts.clone()),
            Shape::Part => self.parts.get(position).ok_or(Unproved::Unknown)?.clone(),
        })
    }
}
