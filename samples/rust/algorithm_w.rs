//! Algorithm W (Damas and Milner, 1982), written to be read: `cargo run --example algorithm_w`.
//!
//! It shares no code with hm, and hm's tests check on random terms that `hm explain` takes the very
//! same steps.
//! `docs/algorithm-w.md` walks through it, and then shows what the real engine changes.

use im::HashMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Variable(u32),
    Int,
    Bool,
    Arrow(Box<Type>, Box<Type>),
    Pair(Box<Type>, Box<Type>),
}

/// `∀forall. ty`: a type that holds whatever the variables in `forall` are.
#[derive(Clone)]
pub(crate) struct Scheme {
    pub(crate) forall: Vec<u32>,
    pub(crate) ty: Type,
}

pub(crate) enum Expr {
    Int(i32),
    Bool(bool),
    Name(String),
    Lambda(String, Box<Expr>),
    Apply(Box<Expr>, Box<Expr>),
    Pair(Box<Expr>, Box<Expr>),
    Let(String, Box<Expr>, Box<Expr>),
}

/// What has been learnt about type variables.
pub(crate) type Subst = HashMap<u32, Type>;
/// Γ: the scheme of each name in scope.
pub(crate) type Env = HashMap<String, Scheme>;

#[derive(Debug)]
pub(crate) enum Error {
    Unbound(String),
    Clash(Type, Type),
    Occurs(u32, Type),
}

pub(crate) fn arrow(from: Type, to: Type) -> Type {
    Type::Arrow(from.into(), to.into())
}

impl Type {
    pub(crate) fn apply(&self, subst: &Subst) -> Type {
        match self {
            Type::Variable(v) => subst.get(v).unwrap_or(self).clone(),
            Type::Int | Type::Bool => self.clone(),
            Type::Arrow(a, b) => arrow(a.apply(subst), b.apply(subst)),
            Type::Pair(a, b) => Type::Pair(a.apply(subst).into(), b.apply(subst).into()),
        }
    }

    /// Each one once, from left to right.
    fn variables(&self) -> Vec<u32> {
        match self {
            Type::Variable(v) => vec![*v],
            Type::Int | Type::Bool => Vec::new(),
            Type::Arrow(a, b) | Type::Pair(a, b) => {
                let mut all = a.variables();
                let new: Vec<u32> =
                    b.variables().into_iter().filter(|v| !all.contains(v)).collect();
                all.extend(new);
                all
            }
        }
    }
}

/// Applies `subst` to the free variables of Γ. It must leave the quantified ones alone.
pub(crate) fn apply_to_env(env: &Env, subst: &Subst) -> Env {
    let apply = |Scheme { forall, ty }: &Scheme| {
        let free_only = forall.iter().fold(subst.clone(), |subst, v| subst.without(v));
        Scheme { forall: forall.clone(), ty: ty.apply(&free_only) }
    };
    env.iter().map(|(name, scheme)| (name.clone(), apply(scheme))).collect()
}

/// The substitution that does what `first` does, and then what `second` does.
pub(crate) fn compose(first: &Subst, second: &Subst) -> Subst {
    first.iter().fold(second.clone(), |both, (&v, ty)| both.update(v, ty.apply(second)))
}

/// The most general substitution that makes two types equal (Robinson, 1965).
fn unify(left: &Type, right: &Type) -> Result<Subst, Error> {
    match (left, right) {
        _ if left == right => Ok(Subst::new()),
        (&Type::Variable(v), ty) | (ty, &Type::Variable(v)) => {
            // The occurs check: no finite type contains itself.
            if ty.variables().contains(&v) {
                return Err(Error::Occurs(v, ty.clone()));
            }
            Ok(Subst::unit(v, ty.clone()))
        }
        (Type::Arrow(a, b), Type::Arrow(c, d)) | (Type::Pair(a, b), Type::Pair(c, d)) => {
            let first = unify(a, c)?;
            let second = unify(&b.apply(&first), &d.apply(&first))?;
            Ok(compose(&first, &second))
        }
        _ => Err(Error::Clash(left.clone(), right.clone())),
    }
}

/// The variables that have been used so far, and the steps that someone working by hand would write down.
#[derive(Default)]
pub(crate) struct Working {
    variables: u32,
    pub(crate) steps: Vec<Step>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Step {
    Fresh(u32),
    /// Two types, and their unifier if they have one.
    Unify(Type, Type, Option<Subst>),
    Return(Subst, Type),
}

impl Working {
    /// A variable that has not been used yet.
    pub(crate) fn fresh(&mut self) -> Type {
        let variable = self.variables;
        self.variables += 1;
        self.steps.push(Step::Fresh(variable));
        Type::Variable(variable)
    }

    pub(crate) fn unify(&mut self, left: Type, right: Type) -> Result<Subst, Error> {
        let unifier = unify(&left, &right);
        self.steps.push(Step::Unify(left, right, unifier.as_ref().ok().cloned()));
        unifier
    }
}

/// Each use of a name gets a copy of its scheme, with fresh variables for the quantified ones.
pub(crate) fn instantiate(scheme: &Scheme, working: &mut Working) -> Type {
    scheme.ty.apply(&scheme.forall.iter().map(|&v| (v, working.fresh())).collect())
}

/// Quantifies the variables of `ty` that are not free in Γ: nothing outside can still fix those.
pub(crate) fn generalise(env: &Env, ty: Type) -> Scheme {
    let is_free_in = |v: &u32, s: &Scheme| s.ty.variables().contains(v) && !s.forall.contains(v);
    let mut forall = ty.variables();
    forall.retain(|v| !env.values().any(|scheme| is_free_in(v, scheme)));
    Scheme { forall, ty }
}

/// The type of `expr`, and what finding it has taught us about the variables of Γ.
pub(crate) fn w(env: &Env, expr: &Expr, working: &mut Working) -> Result<(Subst, Type), Error> {
    let (subst, ty) = match expr {
        Expr::Int(_) => (Subst::new(), Type::Int),
        Expr::Bool(_) => (Subst::new(), Type::Bool),
        Expr::Name(x) => {
            let scheme = env.get(x).ok_or_else(|| Error::Unbound(x.clone()))?;
            (Subst::new(), instantiate(scheme, working))
        }
        // Nothing is known of the parameter yet, so it gets a variable. It is not polymorphic.
        Expr::Lambda(x, body) => {
            let from = working.fresh();
            let scheme = Scheme { forall: Vec::new(), ty: from.clone() };
            let (s, to) = w(&env.update(x.clone(), scheme), body, working)?;
            (s.clone(), arrow(from.apply(&s), to))
        }
        // The only rule that unifies: the function must take the argument to some result.
        Expr::Apply(function, argument) => {
            let (s1, t1) = w(env, function, working)?;
            let (s2, t2) = w(&apply_to_env(env, &s1), argument, working)?;
            let result = working.fresh();
            let s3 = working.unify(t1.apply(&s2), arrow(t2, result.clone()))?;
            (compose(&compose(&s1, &s2), &s3), result.apply(&s3))
        }
        Expr::Pair(left, right) => {
            let (s1, t1) = w(env, left, working)?;
            let (s2, t2) = w(&apply_to_env(env, &s1), right, working)?;
            (compose(&s1, &s2), Type::Pair(t1.apply(&s2).into(), t2.into()))
        }
        // The only rule that generalises.
        Expr::Let(x, value, body) => {
            let (s1, t1) = w(env, value, working)?;
            let env = apply_to_env(env, &s1);
            let (s2, t2) = w(&env.update(x.clone(), generalise(&env, t1)), body, working)?;
            (compose(&s1, &s2), t2)
        }
    };
    working.steps.push(Step::Return(subst.clone(), ty.clone()));
    Ok((subst, ty))
}

/// The principal type of a closed expression.
pub(crate) fn infer(expr: &Expr) -> Result<Type, Error> {
    w(&Env::new(), expr, &mut Working::default()).map(|(_, ty)| ty)
}

// The algorithm ends here. The rest prints, and tries a few terms.

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Variable(v) => write!(f, "'t{v}"),
            Type::Int => write!(f, "int"),
            Type::Bool => write!(f, "bool"),
            Type::Arrow(a, b) => write!(f, "({a} -> {b})"),
            Type::Pair(a, b) => write!(f, "({a} * {b})"),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |subst: &Subst| {
            let mut variables: Vec<&u32> = subst.keys().collect();
            variables.sort();
            let binding = |v: &u32| format!("'t{v} ↦ {}", subst[v]);
            format!("[{}]", variables.into_iter().map(binding).collect::<Vec<_>>().join(", "))
        };
        match self {
            Step::Fresh(v) => write!(f, "fresh 't{v}"),
            Step::Unify(a, b, Some(unifier)) => {
                write!(f, "unify {a} with {b}: {}", written(unifier))
            }
            Step::Unify(a, b, None) => write!(f, "unify {a} with {b}: fails"),
            Step::Return(subst, ty) => write!(f, "return ({}, {ty})", written(subst)),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Int(n) => write!(f, "{n}"),
            Expr::Bool(b) => write!(f, "{b}"),
            Expr::Name(x) => write!(f, "{x}"),
            Expr::Lambda(x, body) => write!(f, "(\\{x}. {body})"),
            Expr::Apply(function, argument) => write!(f, "({function} {argument})"),
            Expr::Pair(left, right) => write!(f, "({left}, {right})"),
            Expr::Let(x, value, body) => write!(f, "(let {x} = {value} in {body})"),
        }
    }
}

fn main() {
    let name = |x: &str| Expr::Name(x.into());
    let lambda = |x: &str, body: Expr| Expr::Lambda(x.into(), body.into());
    let call = |f: &str, argument: Expr| Expr::Apply(name(f).into(), argument.into());
    let both = || Expr::Pair(call("f", Expr::Int(1)).into(), call("f", Expr::Bool(true)).into());
    for (point, expr) in [
        ("A parameter that is only passed on may be anything", lambda("x", name("x"))),
        (
            "Using `f` on its own result makes its two sides equal",
            lambda("f", lambda("x", call("f", call("f", name("x"))))),
        ),
        (
            "A name that `let` defines can be used at two types",
            Expr::Let("f".into(), lambda("x", name("x")).into(), both().into()),
        ),
        ("A parameter cannot", lambda("f", both())),
        ("Nor can a parameter be applied to itself", lambda("x", call("x", name("x")))),
    ] {
        println!("{point}:\n    {expr}");
        match infer(&expr) {
            Ok(ty) => println!("    has the type {ty}\n"),
            Err(Error::Unbound(x)) => println!("    fails: {x} is not defined\n"),
            Err(Error::Clash(a, b)) => println!("    fails: {a} is not {b}\n"),
            Err(Error::Occurs(v, ty)) => println!("    fails: 't{v} occurs in {ty}\n"),
        }
    }

    let expr = lambda("f", call("f", call("f", Expr::Int(1))));
    let mut working = Working::default();
    if w(&Env::new(), &expr, &mut working).is_ok() {
        println!("The working for {expr}:");
        for step in working.steps {
            println!("    {step}");
        }
    }
}
