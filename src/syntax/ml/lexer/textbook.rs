//! Telling the textbooks' spellings from the OCaml that looks like them.

use super::token::{Tok, Token};
use crate::syntax::characters::continues_name;

/// How far to look, in characters ahead or in tokens back.
const REACH: usize = 200;

/// The length and kind of a mathematical symbol at the start of `rest`.
pub fn symbol(rest: &str) -> Option<(usize, Tok)> {
    let first = rest.chars().next()?;
    let kind = match first {
        '→' => Tok::Arrow,
        '⊢' | '├' => Tok::Turnstile,
        '∀' => Tok::Forall,
        '×' => Tok::Cross,
        'λ' if follows_lambda(&rest[first.len_utf8()..]) => Tok::Lambda,
        _ => return None,
    };
    Some((first.len_utf8(), kind))
}

/// `λα. α` is a function, but `λόγος` is a name: before a Greek letter, `λ` needs its dot.
fn follows_lambda(after: &str) -> bool {
    let is_greek = |c: char| c.is_alphabetic() && !c.is_ascii();
    let mut ahead = after.chars().take(REACH).skip_while(|&c| continues_name(c) || c == ' ');
    let has_dot =
        matches!((ahead.next(), ahead.next()), (Some('.' | '→'), _) | (Some('-'), Some('>')));
    !after.starts_with(is_greek) || has_dot
}

/// Whether `rest` starts with the word of `x : forall a b. …`, and not with a name.
#[inline]
pub fn is_forall(rest: &str, before: &[Token]) -> bool {
    rest.strip_prefix("forall ").is_some_and(|names| {
        let is_name = |&c: &char| continues_name(c) || matches!(c, ' ' | ',');
        before.last().is_none_or(|token| matches!(token.kind, Tok::Colon | Tok::Dot))
            && names.chars().take(REACH).find(|c| !is_name(c)) == Some('.')
    })
}

/// Whether the dot after the capitalised word that starts `rest` ends a binder, as in `λx:Nat.x`
/// or `∀A. A`. Otherwise the word is a module, as in `λb:Buffer.t. b`.
pub fn ends_binder(rest: &str, before: &[Token]) -> bool {
    let after = rest.trim_start_matches(continues_name);
    if !after.trim_start_matches(' ').starts_with('.') {
        return false;
    }
    let mut earlier = before
        .iter()
        .rev()
        .take(REACH)
        .map(|token| token.kind)
        .skip_while(|&kind| is_in_type(kind));
    match earlier.next() {
        Some(Tok::Forall) => true,
        Some(Tok::Colon) => {
            earlier.find(|&kind| !matches!(kind, Tok::Lower | Tok::Underscore)) == Some(Tok::Lambda)
                && !type_goes_on(after)
        }
        _ => false,
    }
}

fn is_in_type(kind: Tok) -> bool {
    use Tok::*;
    matches!(
        kind,
        Lower
            | Upper
            | QualifiedLower
            | TypeVariable
            | Arrow
            | Star
            | Cross
            | Comma
            | LParen
            | RParen
            | LBracket
            | RBracket
    )
}

/// Whether a name touches this dot, and the binder has a dot of its own further on.
fn type_goes_on(from_dot: &str) -> bool {
    let is_in_type = |&c: &char| c != 'λ' && (continues_name(c) || " *×->→()".contains(c));
    from_dot.strip_prefix('.').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_alphabetic())
            && rest.chars().take(REACH).find(|c| !is_in_type(c)) == Some('.')
    })
}
