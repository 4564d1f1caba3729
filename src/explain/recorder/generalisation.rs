//! Why `let` left a variable out of a scheme. The engine only compares levels; this finds the
//! textbook's reason.

use crate::explain::trace::Kept;
use crate::infer::{GENERIC, Inspector, Printer};
use crate::source::Order;
use crate::syntax::ml::Name;
use crate::unify::{Level, Term};

/// The variables accounted for at one `let`.
const MOST: usize = 8;

/// The variables of a type that is about to be generalised, and whether each is free in Γ.
#[derive(Default)]
pub struct Pending(Vec<(Term, bool)>);

impl Pending {
    pub fn of(toplevel: &mut Inspector, ty: Term, level: Level) -> Pending {
        let variables = toplevel.variables(ty).into_iter();
        Pending(
            variables
                .map(|variable| (variable, toplevel.terms().level(variable) <= level))
                .collect(),
        )
    }

    /// `outer` are the top-level names in use, and `culprit` is the expression that is no value.
    pub fn kept(
        mut self,
        toplevel: &mut Inspector,
        printer: &mut Printer,
        outer: &[Name],
        culprit: Option<String>,
    ) -> Vec<Kept> {
        self.0.retain(|&(variable, _)| toplevel.terms().level(variable) != GENERIC);
        let explain = |&(variable, is_free): &(Term, bool)| {
            let because = match (is_free.then(|| holder(toplevel, outer, variable)), &culprit) {
                (Some(Some((name, scheme))), _) => {
                    format!(
                        "it is free in Γ, in {} : {}",
                        toplevel.display_name(name),
                        printer.brief(toplevel, scheme)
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
            Kept { variable: printer.name(toplevel, variable), because }
        };
        self.0.iter().take(MOST).map(explain).collect()
    }
}

/// The earliest name in Γ whose type has `variable`.
fn holder(toplevel: &mut Inspector, outer: &[Name], variable: Term) -> Option<(Name, Term)> {
    toplevel.spend(8 * (toplevel.env().local.len() + outer.len())).ok()?;
    let top = outer.iter().filter_map(|&name| Some((name, *toplevel.env().top.get(&name)?)));
    let mut names: Vec<_> =
        top.chain(toplevel.env().local.iter().map(|(name, &entry)| (name, entry))).collect();
    names.order_by_key(|(_, entry)| entry.span);
    names
        .into_iter()
        .map(|(name, entry)| (name, entry.scheme))
        .find(|&(_, scheme)| toplevel.variables(scheme).contains(&variable))
}
