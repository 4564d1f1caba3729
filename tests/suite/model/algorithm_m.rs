//! Algorithm M, as Lee and Yi (1998) give it, with pairs added. It uses the unifier of the textbook's W.

use super::algorithm_w::{
    Env, Error, Expr, Scheme, Step, Subst, Type, Working, apply_to_env, arrow, compose, generalise,
    instantiate,
};

/// The substitution under which `expr` has the type `goal`.
pub fn m(env: &Env, expr: &Expr, goal: Type, working: &mut Working) -> Result<Subst, Error> {
    let subst = match expr {
        Expr::Int(_) => return working.unify(goal, Type::Int),
        Expr::Bool(_) => return working.unify(goal, Type::Bool),
        Expr::Name(x) => {
            let instance = instantiate(&env[x], working);
            return working.unify(goal, instance);
        }
        Expr::Lambda(x, body) => {
            let from = working.fresh();
            let to = working.fresh();
            let s1 = working.unify(goal.clone(), arrow(from.clone(), to.clone()))?;
            let scheme = Scheme { forall: Vec::new(), ty: from.apply(&s1) };
            let env = apply_to_env(env, &s1).update(x.clone(), scheme);
            compose(&s1, &m(&env, body, to.apply(&s1), working)?)
        }
        Expr::Apply(function, argument) => {
            let from = working.fresh();
            let s1 = m(env, function, arrow(from.clone(), goal.clone()), working)?;
            compose(&s1, &m(&apply_to_env(env, &s1), argument, from.apply(&s1), working)?)
        }
        Expr::Pair(left, right) => {
            let first = working.fresh();
            let second = working.fresh();
            let pair = Type::Pair(first.clone().into(), second.clone().into());
            let s1 = working.unify(goal.clone(), pair)?;
            let s2 = compose(&s1, &m(&apply_to_env(env, &s1), left, first.apply(&s1), working)?);
            compose(&s2, &m(&apply_to_env(env, &s2), right, second.apply(&s2), working)?)
        }
        Expr::Let(x, value, body) => {
            let ty = working.fresh();
            let s1 = m(env, value, ty.clone(), working)?;
            let env = apply_to_env(env, &s1);
            let scheme = generalise(&env, ty.apply(&s1));
            compose(&s1, &m(&env.update(x.clone(), scheme), body, goal.apply(&s1), working)?)
        }
    };
    working.steps.push(Step::Return(subst.clone(), goal.apply(&subst)));
    Ok(subst)
}
