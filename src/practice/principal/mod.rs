//! Finding a term whose principal type is a given one.
//!
//! `fun f n -> []` has the type `(int -> bool) -> int -> bool list`, but only as an instance of its own.
//! `fun f n -> [not (f (n + 1))]` has just that type. `terms` lists such terms, the smallest first. If none
//! of them will do, `shape` makes one that is sure to, though it is not pretty.

mod shape;
mod terms;

use super::BadProblem;
use super::checker::Checker;
use super::goal::Goal;
use super::marking::terms::is_right;
use super::witness::Witness;
use crate::infer::Type;
use crate::syntax::Language;
use crate::syntax::ml::as_value_name;
use terms::{Terms, uses_its_parameters};

/// The size of the largest term that is tried, counting names and operators.
const LARGEST: usize = 10;
const MOST_CHECKED: usize = 1_500;

/// `inhabitant` is some term of the type.
pub fn term(goal: &Goal, inhabitant: &Witness) -> Result<String, BadProblem> {
    let is_sml = goal.language == Language::Sml;
    let checker = Checker::textbook(if is_sml { Language::Sml } else { Language::Ocaml });
    let is_principal = |term: &String| is_right(&checker, term, goal);
    let simplest = inhabitant.text(goal.language);
    if is_principal(&simplest) {
        return Ok(simplest);
    }
    let plain_names = goal.names.iter().filter(|(_, scheme)| scheme.forall.is_empty());
    let context: Vec<(String, &Type)> =
        plain_names.map(|(name, scheme)| (as_value_name(name), &scheme.ty)).collect();
    let mut terms = Terms::new(context.clone(), is_sml);
    let listed = (1..=LARGEST).flat_map(|size| terms.texts(&goal.ty, size));
    let likely = listed.filter(|term| uses_its_parameters(term)).take(MOST_CHECKED);
    likely
        .chain(shape::tied_to_its_type(&simplest, &goal.ty, &context, is_sml))
        .find(is_principal)
        .ok_or("hm finds no term with no annotation whose principal type is this".into())
}

/// A value of a type that has one whatever its arguments are, such as `0` or `[]`.
fn constant(name: &str, is_sml: bool) -> Option<&'static str> {
    let constant = super::inhabitant::constant(name)?;
    Some(if is_sml { constant.sml } else { constant.ocaml })
}

fn some(is_sml: bool) -> &'static str {
    if is_sml { "SOME" } else { "Some" }
}
