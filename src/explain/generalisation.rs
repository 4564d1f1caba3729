//! Why `let` left a variable out of a scheme. The engine only compares ranks; this finds the
//! textbook's reason.

use super::step::Kept;
use crate::infer::{GENERIC, Printer, World};
use crate::syntax::Name;
use crate::unify::{Rank, Term};

/// The variables accounted for at one `let`.
const MOST: usize = 8;

/// The variables of a type that is about to be generalised, and whether each is free in Γ.
#[derive(Default)]
pub struct Pending(Vec<(Term, bool)>);

impl Pending {
    pub fn of(world: &mut World, ty: Term, level: Rank) -> Pending {
        let variables = variables(world, ty).into_iter();
        Pending(
            variables
                .map(|variable| (variable, world.solver.terms.rank(variable) <= level))
                .collect(),
        )
    }

    /// `outer` are the top-level names in use, and `culprit` is the expression that is no value.
    pub fn kept(
        mut self,
        world: &mut World,
        printer: &mut Printer,
        outer: &[Name],
        culprit: Option<String>,
    ) -> Vec<Kept> {
        self.0.retain(|&(variable, _)| world.solver.terms.rank(variable) != GENERIC);
        let explain = |&(variable, is_free): &(Term, bool)| {
            let because = match (is_free.then(|| holder(world, outer, variable)), &culprit) {
                (Some(Some((name, scheme))), _) => {
                    format!(
                        "it is free in Γ, in {} : {}",
                        world.display_name(name),
                        printer.brief(world, scheme)
                    )
                }
                (Some(None), _) => {
                    "it is tied to an annotation, or to a type outside this `let`".into()
                }
                (None, Some(culprit)) => {
                    format!("the value restriction holds, since `{culprit}` is not a value")
                }
                (None, None) => "the value restriction holds for another name of this `let`".into(),
            };
            Kept { variable: printer.name(world, variable), because }
        };
        self.0.iter().take(MOST).map(explain).collect()
    }
}

fn variables(world: &mut World, ty: Term) -> Vec<Term> {
    world.solver.terms.variables(ty, &world.solver.subst).unwrap_or_default()
}

/// The earliest name in Γ whose type has `variable`.
fn holder(world: &mut World, outer: &[Name], variable: Term) -> Option<(Name, Term)> {
    world.solver.terms.spend(8 * (world.env.local.len() + outer.len())).ok()?;
    let top = outer.iter().filter_map(|&name| Some((name, *world.env.top.get(&name)?)));
    let mut names: Vec<_> =
        top.chain(world.env.local.iter().map(|(&name, &value)| (name, value))).collect();
    names.sort_by_key(|(_, value)| value.span);
    names
        .into_iter()
        .map(|(name, value)| (name, value.scheme))
        .find(|&(_, scheme)| variables(world, scheme).contains(&variable))
}
