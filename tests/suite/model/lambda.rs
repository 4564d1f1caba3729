//! Random lambda terms, and Algorithm W as Milner wrote it: it composes substitutions and scans Γ.

use super::term::{Subst, Term, app, compose, unify};
use std::collections::BTreeMap;

pub enum Expr {
    Int,
    Bool,
    Name(String),
    Lambda(String, Box<Expr>),
    Apply(Box<Expr>, Box<Expr>),
    Pair(Box<Expr>, Box<Expr>),
    Let(String, Box<Expr>, Box<Expr>),
}

type Env = BTreeMap<String, (Vec<String>, Term)>;

impl Expr {
    /// A closed term. Names are few, so they often hide each other.
    pub fn random(random: &mut fastrand::Rng, scope: &[String], depth: u32) -> Expr {
        let name = random.choice(["f", "g", "x", "y"]).unwrap().to_string();
        let wider = [scope, std::slice::from_ref(&name)].concat();
        let choice = random.u32(..if depth == 0 { 2 } else { 12 });
        let mut part = |scope| Box::new(Expr::random(random, scope, depth - 1));
        match choice {
            2..5 => Expr::Lambda(name, part(&wider)),
            5..8 if !scope.is_empty() => Expr::Apply(part(scope), part(scope)),
            8 => Expr::Pair(part(scope), part(scope)),
            5..12 => Expr::Let(name, part(scope), part(&wider)),
            _ if !scope.is_empty() && random.u32(..8) > 0 => {
                Expr::Name(random.choice(scope).unwrap().clone())
            }
            0 => Expr::Int,
            _ => Expr::Bool,
        }
    }

    pub fn principal_type(&self) -> Option<Term> {
        Some(self.w(&Env::new(), &mut 0)?.1)
    }

    fn w(&self, env: &Env, count: &mut u32) -> Option<(Subst, Term)> {
        let fresh = |count: &mut u32| {
            *count += 1;
            Term::Var(format!("'t{count}"))
        };
        let under = |subst: &Subst| -> Env {
            env.iter()
                .map(|(name, (bound, ty))| {
                    (name.clone(), (bound.clone(), apply_free(bound, ty, subst)))
                })
                .collect()
        };
        let with = |mut env: Env, name: &String, scheme| {
            env.insert(name.clone(), scheme);
            env
        };
        Some(match self {
            Expr::Int => (Subst::new(), app("int", &[])),
            Expr::Bool => (Subst::new(), app("bool", &[])),
            Expr::Name(name) => {
                let (bound, ty) = &env[name];
                (
                    Subst::new(),
                    ty.apply(
                        &bound.iter().map(|variable| (variable.clone(), fresh(count))).collect(),
                    ),
                )
            }
            Expr::Lambda(name, body) => {
                let from = fresh(count);
                let (subst, to) =
                    body.w(&with(env.clone(), name, (Vec::new(), from.clone())), count)?;
                let ty = app("->", &[from.apply(&subst), to]);
                (subst, ty)
            }
            Expr::Apply(left, right) | Expr::Pair(left, right) => {
                let (s1, t1) = left.w(env, count)?;
                let (s2, t2) = right.w(&under(&s1), count)?;
                let (both, t1, result) = (compose(&s1, &s2), t1.apply(&s2), fresh(count));
                if matches!(self, Expr::Pair(..)) {
                    return Some((both, app("*", &[t1, t2])));
                }
                let s3 = unify(&t1, &app("->", &[t2, result.clone()]))?;
                (compose(&both, &s3), result.apply(&s3))
            }
            Expr::Let(name, value, body) => {
                let (s1, t1) = value.w(env, count)?;
                let env = under(&s1);
                let is_free = |variable: &String| {
                    env.values().any(|(bound, ty)| {
                        !bound.contains(variable) && ty.variables().contains(variable)
                    })
                };
                let bound =
                    t1.variables().into_iter().filter(|variable| !is_free(variable)).collect();
                let (s2, t2) = body.w(&with(env, name, (bound, t1)), count)?;
                (compose(&s1, &s2), t2)
            }
        })
    }
}

fn apply_free(bound: &[String], ty: &Term, subst: &Subst) -> Term {
    ty.apply(&subst.clone().into_iter().filter(|(name, _)| !bound.contains(name)).collect())
}

impl std::fmt::Display for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Expr::Int => write!(f, "1"),
            Expr::Bool => write!(f, "true"),
            Expr::Name(name) => write!(f, "{name}"),
            Expr::Lambda(name, body) => write!(f, "(\\{name}. {body})"),
            Expr::Apply(function, argument) => write!(f, "({function} {argument})"),
            Expr::Pair(left, right) => write!(f, "({left}, {right})"),
            Expr::Let(name, value, body) => write!(f, "(let {name} = {value} in {body})"),
        }
    }
}

/// The same terms on every run.
pub fn random_terms(seed: u64, count: usize) -> impl Iterator<Item = Expr> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |n| Expr::random(&mut random, &[], 2 + n as u32 % 4))
}
