//! A thing that is given a name first, as in `σ = {X ↦ a}` or `s = f(X) and t = f(a)`. hm drops the name.

use super::equations::{Role, Token, outermost};
use super::{LONGEST, is_among, words};
use crate::source::Edit;
use crate::syntax::characters::is_letter;
use crate::syntax::equations::{Tok, tokens};
use rustc_hash::FxHashMap;

/// `name = thing`, outside all brackets.
struct Naming<'a> {
    name: Token,
    /// Its outermost tokens.
    thing: &'a [Token],
}

/// Whether a token is one of the signs that give a name.
pub fn is_naming_sign(sign: &str) -> bool {
    matches!(sign, "=" | ":=" | "≡" | "≔")
}

impl<'a> Naming<'a> {
    fn of(item: &'a [Token], text: &str) -> Option<Naming<'a>> {
        match item {
            [name @ (Tok::Word, _), (_, sign), thing @ ..]
                if is_naming_sign(sign.of(text)) && !thing.is_empty() =>
            {
                Some(Naming { name: *name, thing })
            }
            _ => None,
        }
    }

    /// Takes out the name and its sign.
    fn dropped(&self) -> Edit {
        Edit::new(self.name.1.to(self.thing[0].1.before()), "")
    }
}

/// The equations or bindings of a list of them.
pub fn items(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.split(|token| token.0.separates()).filter(|item| !item.is_empty())
}

/// The names of sets and of substitutions; and that of a term, where one term is wanted.
pub fn sets(text: &str, role: Role) -> Vec<Edit> {
    let outer = outermost(&tokens(text, LONGEST));
    let is_alone = items(&outer).count() == 1;
    let mut edits = Vec::new();
    for item in items(&outer) {
        let Some(naming) = Naming::of(item, text) else { continue };
        let is_named = match *naming.thing {
            [(Tok::OpenCurly | Tok::EmptySet, _), ..] => true,
            // `X = [a]` binds `X` to a list, and no list has a binding in it.
            [(Tok::OpenSquare, open), (_, close), ..] => {
                let inside = open.to(close).of(text);
                let has_binding = tokens(inside, LONGEST)
                    .iter()
                    .any(|token| matches!(token.0, Tok::MapsTo | Tok::Equals));
                let is_substitutions_letter =
                    ['σ', 'θ'].iter().any(|&c| is_letter(naming.name.1.of(text), c..=c));
                has_binding
                    || (is_substitutions_letter && role != Role::Problem && inside.contains('/'))
                    || (role == Role::Term && is_alone)
            }
            _ => is_alone && role == Role::Term,
        };
        if is_named {
            edits.push(naming.dropped());
        }
    }
    edits
}

/// `s = f(X), t = f(a)` becomes `f(X) = f(a)`. As equations these would only say that the constant `s`
/// is not `f(X)`. The letters from `a` to `d` are constants in every course, so they name nothing.
pub fn terms(text: &str, is_variable: impl Fn(&str) -> bool) -> Vec<Edit> {
    if text.len() > LONGEST {
        return Vec::new();
    }
    let outer = outermost(&tokens(text, LONGEST));
    let mut edits = Vec::new();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for (_, word) in words(text) {
        *counts.entry(word).or_default() += 1;
    }
    let mut previous: Option<Token> = None;
    for item in items(&outer) {
        let Some(naming) = Naming::of(item, text) else { return Vec::new() };
        let name = naming.name.1.of(text);
        let is_only_a_name = (is_letter(name, 'e'..='z') || is_letter(name, 'A'..='Z'))
            && !is_variable(name)
            && counts.get(name) == Some(&1);
        let is_one_term = naming.thing.iter().all(|token| token.0 != Tok::Equals);
        // In `s = a, t = b` there is nothing to unify, so those are equations.
        let is_compound = naming.thing.len() > 1;
        if !is_only_a_name || !is_one_term || !is_compound {
            return Vec::new();
        }
        edits.push(match previous {
            Some(last) => Edit::new(last.1.after().to(naming.thing[0].1.before()), " = "),
            None => naming.dropped(),
        });
        previous = naming.thing.last().copied();
    }
    if edits.len() > 1 { edits } else { Vec::new() }
}

/// The `MGU` of `MGU {s = t}`.
pub fn request(text: &str) -> Vec<Edit> {
    match tokens(text, 2)[..] {
        [(Tok::Word, word), (Tok::OpenCurly, open), ..] if is_request(word.of(text)) => {
            vec![Edit::new(word.to(open.before()), "")]
        }
        _ => Vec::new(),
    }
}

/// Whether a word asks for what follows it to be unified, as in `UNIFY(s, t)`.
pub fn is_request(word: &str) -> bool {
    is_among("unify mgu unify_with_occurs_check", &word.to_lowercase())
}
