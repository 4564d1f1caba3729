//! Making a term smaller for as long as it still shows a disagreement.
//!
//! If a checker is wrong about `fun x -> (1, let y = x in y)`, it is asked about `fun x -> let y = x in y`,
//! `fun x -> (1, x)` and so on. The first that it is wrong about too is shrunk in its turn.

use super::small::{self, new_names};
use super::term::{Form, Name, Subterm, Term};
use crate::source::Order;

/// The size of the largest term that is tried in the place of a subterm.
const LARGEST_STAND_IN: usize = 3;

pub fn shrink(mut term: Term, forms: &[Form], mut still_fails: impl FnMut(&Term) -> bool) -> Term {
    loop {
        // A term's own parts are few and likely, so they are tried first.
        let mut next = first_failing(with_own_parts(&term, forms), &term, &mut still_fails);
        if next.is_none() {
            next = first_failing(with_stand_ins(&term, forms), &term, &mut still_fails);
        }
        match next {
            Some(smaller) => term = smaller,
            None => break,
        }
    }
    // A name that hides another is kept only if the disagreement needs that.
    let renamed = with_new_names(&term, &[], &[]);
    if still_fails(&renamed) { renamed } else { term }
}

fn first_failing(
    mut candidates: Vec<Term>,
    term: &Term,
    still_fails: impl FnMut(&Term) -> bool,
) -> Option<Term> {
    let size = term.size();
    candidates.retain(|candidate| candidate.size() < size);
    candidates.order_by_key(Term::size);
    candidates.into_iter().find(still_fails)
}

/// The term with a subterm replaced by a leaf, or by something inside that subterm.
fn with_own_parts(term: &Term, forms: &[Form]) -> Vec<Term> {
    let mut candidates = Vec::new();
    for Subterm { term: old, path, scope } in term.subterms() {
        let leaves = small::terms(forms, &scope, 1);
        // A part may use a name that `old` binds. A leaf takes the name's place, or the value that it was given.
        let mut values = leaves.clone();
        match old.form {
            Form::Let => values.push(old.parts[0].clone()),
            Form::App => values.push(old.parts[1].clone()),
            _ => {}
        }
        let mut new = leaves;
        for inner in &old.subterms()[1..] {
            let visible: Vec<Name> =
                scope.iter().copied().filter(|name| !inner.scope.contains(name)).collect();
            if is_closed(inner.term, &scope) {
                new.push(inner.term.clone());
            }
            if !is_closed(inner.term, &visible) {
                new.extend(values.iter().map(|value| with_unbound_as(inner.term, &visible, value)));
            }
        }
        candidates.extend(new.into_iter().map(|new| term.replaced(&path, new)));
    }
    candidates
}

/// The term with a subterm replaced by any small term, or by a new parameter of the whole.
fn with_stand_ins(term: &Term, forms: &[Form]) -> Vec<Term> {
    let subterms = term.subterms();
    let used: Vec<Name> = subterms.iter().flat_map(|subterm| subterm.term.names.clone()).collect();
    let parameter = new_names(Form::Fun, &used);
    let mut candidates = Vec::new();
    for Subterm { term: old, path, scope } in subterms {
        for size in 2..old.size().min(LARGEST_STAND_IN + 1) {
            candidates.extend(
                small::terms(forms, &scope, size).into_iter().map(|new| term.replaced(&path, new)),
            );
        }
        if forms.contains(&Form::Fun) && forms.contains(&Form::Var) {
            let body = term.replaced(&path, Term::var(parameter[0]));
            candidates.push(Term::new(Form::Fun, parameter.clone(), vec![body]));
        }
    }
    candidates
}

fn is_closed(term: &Term, scope: &[Name]) -> bool {
    if term.form == Form::Var {
        return scope.contains(&term.names[0]);
    }
    term.parts
        .iter()
        .enumerate()
        .all(|(index, part)| is_closed(part, &term.form.scope_of(index, &term.names, scope)))
}

/// The term with `value` for each name that is not in scope.
fn with_unbound_as(term: &Term, scope: &[Name], value: &Term) -> Term {
    if term.form == Form::Var && !scope.contains(&term.names[0]) {
        return value.clone();
    }
    let part = |(index, part)| {
        with_unbound_as(part, &term.form.scope_of(index, &term.names, scope), value)
    };
    Term::new(term.form, term.names.clone(), term.parts.iter().enumerate().map(part).collect())
}

/// The term with names that hide none. What was `old[i]` is now `new[i]`.
fn with_new_names(term: &Term, old: &[Name], new: &[Name]) -> Term {
    if term.form == Form::Var {
        let place = old.iter().rposition(|&name| name == term.names[0]);
        return Term::var(place.map_or(term.names[0], |place| new[place]));
    }
    let names = new_names(term.form, new);
    let part = |(index, part)| {
        with_new_names(
            part,
            &term.form.scope_of(index, &term.names, old),
            &term.form.scope_of(index, &names, new),
        )
    };
    let parts = term.parts.iter().enumerate().map(part).collect();
    Term::new(term.form, names, parts)
}
