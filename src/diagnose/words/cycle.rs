//! The report for a failure of the occurs check.

use super::labeller::Labeller;
use crate::diagnose::facts::oracle::Oracle;
use crate::source::{Code, Diagnostic};
use crate::unify::Term;

/// The characters that the unrolled equation may take.
const UNROLLED: usize = 66;

/// States the equation, and unrolls it to show that it never ends.
pub fn report(
    oracle: &mut Oracle,
    labeller: &mut Labeller,
    variable: Term,
    term: Term,
) -> Diagnostic {
    let conflict = &labeller.provenance.conflict;
    let whole = &conflict.failure.subst;
    let [name, value] = [variable, term].map(|ty| labeller.bare(oracle, ty));
    let span = oracle.ast(oracle.last()).span(conflict.constraint.site);
    let diagnostic = Diagnostic::new(
        Code::InfiniteType,
        span,
        format!("infinite type: `{name} = {value}`, so `{name}` would contain itself"),
    );
    let (mut chain, mut inner) = (format!("{name} = {value}"), term);
    for round in 0..2 {
        let Some(unrolled) = oracle.toplevel.inspect().replace(term, whole, variable, inner) else {
            break;
        };
        let text = labeller.bare(oracle, unrolled);
        if chain.len() + text.len() > if round == 0 { 2 * UNROLLED } else { UNROLLED } {
            break;
        }
        (inner, chain) = (unrolled, format!("{chain} = {text}"));
    }
    diagnostic.note(format!("no finite type fits: `{chain} = …`"))
}
