//! Whether equations between types follow from others, as far as the problem's unknowns go.
//!
//! A set may have variables of its own. `'a = 'z, 'z = int -> 'b` says no more than `'a = int -> 'b`,
//! and `'a = 'x * 'y` says that `'a` is some pair. So such a variable is first substituted away where
//! an equation defines it, and otherwise it may stand for whatever makes the equation follow.

use crate::derivation::instance::{have_one_head, size, substituted, variables};
use crate::infer::Type;
use crate::practice::closure::{Classes, closure};
use crate::source::Order;
use crate::source::limits::{Budget, work};
use crate::unify::{Exhausted, Level, Symbol, Term, Terms};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The nodes that all of a set's types may have, once its own variables are substituted.
const LARGEST: usize = 4_000;

#[derive(Clone)]
pub struct Equation {
    pub sides: [Type; 2],
    /// Where it comes from: the index of a subexpression, or of a written equation.
    pub source: usize,
}

/// What is left of a set when some of its variables have been substituted away, and what those stand for.
pub struct Reduced {
    pub rest: Vec<Equation>,
    pub bindings: Vec<(Arc<str>, Type)>,
}

/// Substitutes away each variable that `may_go` and that an equation defines. If any may go and
/// equations are decomposed, this is unification on paper: the set has a solution if nothing is left.
pub fn reduce(
    equations: &[Equation],
    may_go: &dyn Fn(&Arc<str>) -> bool,
    decomposes: bool,
) -> Result<Reduced, Exhausted> {
    let mut pending: Vec<Equation> = equations.iter().rev().cloned().collect();
    let mut reduced = Reduced { rest: Vec::new(), bindings: Vec::new() };
    while let Some(Equation { sides: [left, right], source }) = pending.pop() {
        let definition =
            [(&left, &right), (&right, &left)].into_iter().find_map(|(side, other)| match side {
                Type::Variable(name) if may_go(name) && !variables(other).contains(name) => {
                    Some((name.clone(), other.clone()))
                }
                _ => None,
            });
        if left == right {
            continue;
        } else if let Some((name, value)) = definition {
            // The equations that were set aside may now be of use.
            pending.extend(reduced.rest.drain(..).rev());
            let others = pending.iter_mut().flat_map(|equation| &mut equation.sides);
            let mut total = 0;
            for ty in others.chain(reduced.bindings.iter_mut().map(|(_, ty)| ty)) {
                let uses = variables(ty).iter().filter(|own| **own == name).count();
                total += size(ty) + uses * size(&value);
                if total > LARGEST || (uses > 0 && depth(ty) + depth(&value) > Type::MAX_DEPTH) {
                    return Err(Exhausted);
                }
                *ty = substituted(ty, &|own| if *own == name { Some(value.clone()) } else { None });
            }
            reduced.bindings.push((name, value));
        } else if decomposes && have_one_head(&left, &right) {
            let pairs = left.parts().into_iter().zip(right.parts()).rev();
            pending.extend(
                pairs
                    .map(|(left, right)| Equation { sides: [left.clone(), right.clone()], source }),
            );
        } else {
            reduced.rest.push(Equation { sides: [left, right], source });
        }
    }
    Ok(reduced)
}

fn depth(ty: &Type) -> usize {
    1 + ty.parts().into_iter().map(depth).max().unwrap_or(0)
}

/// The sources of the `claims` that do not follow from the `premises`, each once. This goes by
/// [closure](crate::practice::closure), so two sets with no solution do not follow from each other.
pub fn unexplained(
    premises: &[Equation],
    claims: &[Equation],
    unknowns: &[Arc<str>],
) -> Result<Vec<usize>, Exhausted> {
    let mut claims = reduce(claims, &|name| !unknowns.contains(name), true)?.rest;
    // An equation with an unknown by itself on one side leaves no choice, so it goes first.
    let is_anchored = |claim: &Equation| {
        claim
            .sides
            .iter()
            .any(|side| matches!(side, Type::Variable(name) if unknowns.contains(name)))
    };
    claims.order_by_key(|claim| !is_anchored(claim));
    let mut known = Known::of(premises, unknowns)?;
    let mut sources = Vec::new();
    for claim in claims {
        if !known.follows(&claim)? && !sources.contains(&claim.source) {
            sources.push(claim.source);
        }
    }
    sources.order();
    Ok(sources)
}

/// All that a set of equations makes equal.
struct Known {
    terms: Terms,
    classes: Classes,
    constructs: Vec<Term>,
    /// One type with each outermost constructor. Its index is that constructor's symbol.
    heads: Vec<Type>,
    /// The term that each variable stands for.
    variables: FxHashMap<Arc<str>, Term>,
}

impl Known {
    fn of(premises: &[Equation], unknowns: &[Arc<str>]) -> Result<Known, Exhausted> {
        let terms = Terms::new(Budget::new(work::SPARE));
        let mut known = Known {
            terms,
            classes: Classes::default(),
            constructs: Vec::new(),
            heads: Vec::new(),
            variables: FxHashMap::default(),
        };
        for unknown in unknowns {
            known.term(&Type::Variable(unknown.clone()));
        }
        let pairs: Vec<(Term, Term)> = premises
            .iter()
            .map(|premise| (known.term(&premise.sides[0]), known.term(&premise.sides[1])))
            .collect();
        (known.classes, known.constructs) = closure(&mut known.terms, &pairs, &[])?;
        // The claims' own variables have nothing to do with the premises', even where they share a name.
        known.variables.retain(|name, _| unknowns.contains(name));
        Ok(known)
    }

    fn term(&mut self, ty: &Type) -> Term {
        if let Type::Variable(name) = ty {
            return *self
                .variables
                .entry(name.clone())
                .or_insert_with(|| self.terms.variable(Level::LOWEST));
        }
        let parts: Vec<Term> = ty.parts().into_iter().map(|part| self.term(part)).collect();
        let symbol = self.symbol(ty).unwrap_or_else(|| {
            self.heads.push(ty.clone());
            Symbol(self.heads.len() as u32 - 1)
        });
        self.terms.construct(symbol, &parts)
    }

    fn symbol(&self, ty: &Type) -> Option<Symbol> {
        Some(Symbol(self.heads.iter().position(|head| have_one_head(head, ty))? as u32))
    }

    /// Whether some class has both sides. If so, the claim's own variables keep what they then stand for.
    fn follows(&mut self, claim: &Equation) -> Result<bool, Exhausted> {
        let anchor = claim.sides.iter().find_map(|side| match side {
            Type::Variable(name) => self.variables.get(name).copied(),
            _ => None,
        });
        let before = self.variables.clone();
        for class in anchor.map_or(self.constructs.clone(), |term| vec![term]) {
            if self.is_in(&claim.sides[0], class)? && self.is_in(&claim.sides[1], class)? {
                return Ok(true);
            }
            self.variables.clone_from(&before);
        }
        Ok(false)
    }

    fn is_in(&mut self, ty: &Type, class: Term) -> Result<bool, Exhausted> {
        let class = self.classes.of(class);
        if let Type::Variable(name) = ty {
            let term = *self.variables.entry(name.clone()).or_insert(class);
            return Ok(self.classes.of(term) == class);
        }
        self.terms.spend(self.constructs.len())?;
        let symbol = self.symbol(ty);
        // The closure has decomposed, so all the class's terms with this constructor have the same parts.
        let is_like =
            |&&term: &&Term| self.terms.head(term) == symbol && self.classes.of(term) == class;
        let Some(&like) = self.constructs.iter().find(is_like) else { return Ok(false) };
        for (part, class) in ty.parts().into_iter().zip(self.terms.arguments(like).to_vec()) {
            if !self.is_in(part, class)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
