//! What a rule asks of one judgement, as equations, and how the unknowns could be filled in to meet them.
//!
//! For `f : ?2 ⊢ f : ?5 -> ?3`, Var asks for `?2 = ?5 -> ?3`. A letter such as `'a` stands for itself.

use super::Builder;
use super::outline::{NewUnknowns, RuleKind, Step};
use crate::derivation::Generality;
use crate::derivation::instance::Matching;
use crate::derivation::{Rule, Template};
use crate::infer::{Assumption, Scheme, Type};
use crate::practice::constraints::equations::{Equation, reduce};
use crate::practice::derivation::scope::Scope;
use crate::practice::derivation::subject::Subject;
use crate::practice::derivation::unknowns::is_unknown;
use std::sync::Arc;

/// The rule for a judgement's term, in new unknowns.
pub struct Demands {
    /// Open judgements, with the contexts that the rule gives them.
    pub premises: Vec<Step>,
    /// The type under the bar. A definition has none.
    pub conclusion: Option<Type>,
    /// What ties the unknowns to the scheme of a name, and to the patterns.
    pub equations: Vec<[Type; 2]>,
}

/// Why some equations cannot be met.
#[derive(Clone, Copy, PartialEq)]
pub enum Unmet {
    Clash,
    Occurs,
    TooLarge,
}

fn template(subject: &Subject, step: &Step, unknowns: &mut NewUnknowns) -> Template {
    let scope = Scope::of(&step.context);
    let scheme_at = |node: usize| subject.scheme_at(node, &scope);
    subject.derivation.template(step.node, &scheme_at, &mut || unknowns.ty())
}

pub fn premises_for(subject: &Subject, step: &Step, unknowns: &mut NewUnknowns) -> Demands {
    let derivation = &subject.derivation;
    let own = &derivation.nodes[step.node];
    let Template { premises: asked, conclusion, equations } = template(subject, step, unknowns);
    // A `match` may generalise too, but it seldom needs to, so its names start with plain types.
    let generalises =
        matches!(own.by, Rule::Let | Rule::LetRec) && own.generality != Generality::Monomorphic;
    let mut premises: Vec<Step> = Vec::new();
    for (node, asked) in derivation.subexpressions(step.node).into_iter().zip(asked) {
        let mut context = step.context.clone();
        for bound in asked.names {
            let mut scheme = Scheme::of(bound.ty);
            if generalises && bound.is_generalised {
                scheme = unknowns.scheme();
                // Where Gen is a step, it is the value's own line that has the scheme.
                if derivation.style.has_scheme_steps && derivation.defines_one_name(step.node) {
                    premises[0].scheme = scheme.clone();
                }
            }
            context.push(Assumption { name: bound.name, scheme });
        }
        let scheme = Scheme::of(asked.ty);
        premises.push(Step { node, depth: step.depth + 1, context, scheme, rule: None });
    }
    Demands { premises, conclusion, equations }
}

impl Builder {
    /// All that must be equal for a step to follow from its premises, and to have the context of the step below it.
    pub(super) fn equations_at(&self, index: usize, unknowns: &mut NewUnknowns) -> Vec<[Type; 2]> {
        let steps = &self.outline.steps;
        let step = &steps[index];
        let mut equations = Vec::new();
        if let Some(below) = self.outline.below(index) {
            for (inherited, own) in steps[below].context.iter().zip(&step.context) {
                if inherited.name == own.name && inherited.scheme != own.scheme {
                    equations.push([inherited.scheme.ty.clone(), own.scheme.ty.clone()]);
                }
            }
        }
        // Gen and Inst have one premise, which comes next.
        match step.rule_kind(&self.subject) {
            None => {}
            Some(RuleKind::Gen) => {
                equations
                    .push([unknowns.instance(&step.scheme), steps[index + 1].scheme.ty.clone()]);
            }
            Some(RuleKind::Inst) => {
                equations
                    .push([unknowns.instance(&steps[index + 1].scheme), step.scheme.ty.clone()]);
            }
            Some(RuleKind::ByForm) => equations.extend(self.equations_by_form(index, unknowns)),
        }
        equations
    }

    fn equations_by_form(&self, index: usize, unknowns: &mut NewUnknowns) -> Vec<[Type; 2]> {
        let steps = &self.outline.steps;
        let step = &steps[index];
        let premises = self.outline.premises(index);
        let Template { premises: asked, conclusion, mut equations } =
            template(&self.subject, step, unknowns);
        equations.extend(conclusion.map(|ty| [ty, step.scheme.ty.clone()]));
        for (premise, asked) in premises.into_iter().zip(asked) {
            let premise = &steps[premise];
            equations.push([asked.ty, premise.scheme.ty.clone()]);
            for bound in asked.names {
                if let Some(entry) = premise.context.iter().rfind(|entry| entry.name == bound.name)
                {
                    equations.push([bound.ty, unknowns.instance(&entry.scheme)]);
                }
            }
        }
        equations
    }
}

/// The most general way to fill in the unknowns so that the equations hold. Where there is a choice, a new
/// unknown gives way to an old one, so the student's own stay as they are.
pub fn solve(equations: &[[Type; 2]], unknowns: &NewUnknowns) -> Result<Matching, Unmet> {
    let equation = |sides: &[Type; 2]| Equation { sides: sides.clone(), source: 0 };
    let equations: Vec<Equation> = equations.iter().map(equation).collect();
    let is_new = |name: &Arc<str>| unknowns.has_made(name);
    let first = reduce(&equations, &is_new, true).map_err(|_| Unmet::TooLarge)?;
    let second =
        reduce(&first.rest, &|name| is_unknown(name), true).map_err(|_| Unmet::TooLarge)?;
    if let Some(unmet) = second.rest.first() {
        let is_an_unknown = |side: &Type| matches!(side, Type::Variable(name) if is_unknown(name));
        return Err(if unmet.sides.iter().any(is_an_unknown) {
            Unmet::Occurs
        } else {
            Unmet::Clash
        });
    }
    let mut solution = Matching(second.bindings);
    for (name, ty) in first.bindings {
        let ty = solution.apply(&ty);
        solution.0.push((name, ty));
    }
    Ok(solution)
}
