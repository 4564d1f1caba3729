//! Every term of a given size. Of size 2 with no name in scope, there are `fun x -> x`, `fun x -> 1`, `fst true` and four more.
//!
//! Each binder gets a name that is not in use, so no two of the terms differ only in their names.

use super::term::{Form, Name, Term};

const PARAMETERS: [Name; 12] = ["x", "y", "z", "u", "v", "w", "p", "q", "r", "s", "t", "n"];
const FUNCTIONS: [Name; 6] = ["f", "g", "h", "k", "j", "m"];

/// Names for a form to bind, which hide none of `scope` unless all are taken.
pub fn new_names(form: Form, scope: &[Name]) -> Vec<Name> {
    let unused = |names: &[Name]| {
        names.iter().copied().find(|name| !scope.contains(name)).unwrap_or(names[0])
    };
    match form {
        Form::Fun | Form::Let => vec![unused(&PARAMETERS)],
        Form::LetRec => vec![unused(&FUNCTIONS), unused(&PARAMETERS)],
        _ => Vec::new(),
    }
}

pub fn terms(forms: &[Form], scope: &[Name], size: usize) -> Vec<Term> {
    let mut found = Vec::new();
    for &form in forms {
        if form == Form::Var && size == 1 {
            let visible =
                scope.iter().enumerate().filter(|&(at, name)| !scope[at + 1..].contains(name));
            found.extend(visible.map(|(_, &name)| Term::var(name)));
        } else if form != Form::Var && size > 0 {
            let root = Term::new(form, new_names(form, scope), Vec::new());
            add_parts(forms, scope, root, size - 1, &mut found);
        }
    }
    found
}

/// Finishes `start` in every way that takes exactly `size` more nodes.
fn add_parts(forms: &[Form], scope: &[Name], start: Term, size: usize, found: &mut Vec<Term>) {
    let index = start.parts.len();
    let missing = start.form.part_count() - index;
    if missing == 0 {
        if size == 0 {
            found.push(start);
        }
        return;
    }
    let inner = start.form.scope_of(index, &start.names, scope);
    // The last part takes all the nodes that are left, and any other leaves one for each after it.
    let least = if missing == 1 { size } else { 1 };
    for own_size in least..=size.saturating_sub(missing - 1) {
        for part in terms(forms, &inner, own_size) {
            let mut longer = start.clone();
            longer.parts.push(part);
            add_parts(forms, scope, longer, size - own_size, found);
        }
    }
}

/// Whether a term has a clash that shows in the forms alone, as `fst 1` and `true + x` have.
pub fn has_plain_clash(term: &Term) -> bool {
    // The form that makes what a part must be, and the form that makes what it is.
    let needs = |index: usize| match (term.form, index) {
        (Form::App, 0) => Some(Form::Fun),
        (Form::Fst | Form::Snd, _) => Some(Form::Pair),
        (Form::If, 0) => Some(Form::Bool),
        (Form::Plus, _) => Some(Form::Int),
        _ => None,
    };
    let makes = |part: &Term| match part.form {
        Form::Int | Form::Bool | Form::Fun | Form::Pair => Some(part.form),
        Form::Plus => Some(Form::Int),
        _ => None,
    };
    let clashes = |(index, part): (usize, &Term)| {
        needs(index).zip(makes(part)).is_some_and(|(needed, made)| needed != made)
            || has_plain_clash(part)
    };
    term.parts.iter().enumerate().any(clashes)
}
