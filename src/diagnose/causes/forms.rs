//! Text that OCaml reads in another way than it looks, such as `a[i]` or a word processor's quotes.
//!
//! These causes look only at the tokens, so they serve for errors of syntax and of type alike.

use super::{Cause, Proof};
use crate::diagnose::facts::Facts;
use crate::diagnose::facts::tokens::Tokens;
use crate::source::words::quote;
use crate::source::{Code, Edit};
use crate::syntax::ml::lexer::token::Tok::{self, *};
use crate::syntax::ml::lookalike;

/// How far from the error such a form is looked for, in tokens.
const NEAR: usize = 8;

pub fn all(tokens: &Tokens, facts: &Facts) -> Vec<Cause> {
    let (first, end) = tokens.indices_of(facts.error);
    if facts.code == Code::BadCharacter {
        return lookalikes(tokens).into_iter().collect();
    } else if facts.code == Code::OtherLanguage {
        return vec![respelt(Cause::certain(), tokens, tokens.word(first))];
    }
    let near = first.saturating_sub(NEAR)..(end.min(first + NEAR) + 3).min(tokens.len());
    let mut causes = Vec::new();
    for at in near {
        if !tokens.dialect.is_sml() {
            causes.extend(label_without_mark(tokens, at, facts));
            causes.extend(in_brackets(tokens, at, facts));
        }
        causes.extend(index(tokens, at, facts));
    }
    causes.truncate(3);
    causes
}

/// Adds to `cause` a remedy for each way in which this language writes `word`, a word of another.
pub fn respelt(cause: Cause, tokens: &Tokens, word: &str) -> Cause {
    (tokens.dialect.foreign)(word).map_or(&[][..], |spelling| spelling.1).iter().fold(
        cause.wholly(),
        |cause, new| {
            let places = (0..tokens.len()).filter(|&at| tokens.word(at) == word);
            let edit = |at| {
                if tokens.touches(at) && tokens.touches(at + 1) {
                    Edit::new(tokens[at].span, format!(" {new} "))
                } else {
                    tokens.replace(at, at, new)
                }
            };
            cause.remedy(format!("write `{new}`"), places.map(edit).collect())
        },
    )
}

/// Characters that a word processor has put for plain ones. Those in a string are the user's text.
fn lookalikes(tokens: &Tokens) -> Option<Cause> {
    let mut edits = Vec::new();
    let mut is_in_string = false;
    for at in (0..tokens.len()).filter(|&at| matches!(tokens[at].kind, BadCharacter | Cross)) {
        let plain = lookalike(tokens.word(at).chars().next()?).map(|one| one.1);
        is_in_string ^= plain == Some("\"");
        if plain == Some("\"") || !is_in_string {
            edits.push(Edit::new(tokens[at].span, plain?));
        }
    }
    let message = match &edits[..] {
        [] => return None,
        [only] => format!("write `{}`", only.text),
        _ => "write plain characters for these".into(),
    };
    Some(Cause::certain().remedy(message, edits))
}

/// `name:value` and `~name=value`, for `~name:value`.
fn label_without_mark(tokens: &Tokens, at: usize, facts: &Facts) -> Option<Cause> {
    let name = tokens.word(at);
    let is_argument = tokens.is(at.wrapping_sub(1), Tok::can_end);
    // In a type `name:` needs no mark, and with blanks it is meant as an annotation.
    let is_tight =
        tokens.touches(at + 1) && tokens.touches(at + 2) && tokens.atom_end(at + 2).is_some();
    let edit = match tokens.kind(at.wrapping_sub(1))? {
        Tilde | Question if tokens.are(at, &[Lower, Equal]) && (is_tight || facts.is_syntax()) => {
            tokens.replace(at + 1, at + 1, ":")
        }
        _ if tokens.are(at, &[Lower, Colon]) && is_argument && is_tight => {
            Edit::new(tokens[at].span.before(), "~")
        }
        _ => return None,
    };
    let cause = Cause::new(format!("a labelled argument is written `~{name}:value`"))
        .at(tokens.over(at, at + 1), "this is not read as a label and its value");
    Some(cause.remedy(format!("write `~{name}:`"), vec![edit]).proved_by(Proof::Remedy))
}

/// A parameter in brackets that cannot be written so: `(x = 1)`, `(x : int) ->` in a type, and a
/// functor's `(X)`.
fn in_brackets(tokens: &Tokens, open: usize, facts: &Facts) -> Option<Cause> {
    let close =
        tokens.partner(open).filter(|&close| close > open && tokens[open].kind == LParen)?;
    let name = tokens.word(open + 1);
    let whole = tokens.over(open, close);
    let stuck = facts.error.start;
    if !facts.is_syntax() || !(whole.start..=whole.end + 3).contains(&stuck) {
        return None;
    }
    let has_default = tokens.level_from(open + 1).any(|at| tokens[at].kind == Equal);
    let cause = match (tokens[open + 1].kind, tokens[open + 2.min(close - open)].kind) {
        (Lower, Equal | Colon) if has_default => {
            Cause::new("only an optional parameter can have a default")
                .at(whole, "this has no `?` before it")
                .remedy(format!("make `{name}` optional"), vec![Edit::new(whole.before(), "?")])
        }
        (Lower, Colon) if tokens.kind(close + 1) == Some(Arrow) && close > open + 3 => {
            let is_simple = tokens.level_from(open + 1).all(|at| tokens[at].kind != Arrow);
            let edits = if is_simple {
                vec![tokens.delete(open, open + 2), tokens.delete(close, close)]
            } else {
                vec![tokens.delete(open + 1, open + 2)]
            };
            Cause::new("a type does not name its parameters")
                .at(whole, "only the parameter's type goes here")
                .note(format!(
                    "for an argument that is passed as `~{name}`, write `{name}:` with no brackets"
                ))
                .remedy(format!("leave out `{name} :`"), edits)
        }
        (Upper, RParen)
            if tokens.all(Module).any(|at| at < open) && stuck == tokens[close].span.start =>
        {
            let cause = Cause::new("a functor's parameter needs a signature");
            return Some(cause.at(whole, format!("write `({name} : SIGNATURE)`")));
        }
        _ => return None,
    };
    Some(cause.proved_by(Proof::Remedy))
}

/// `a[i]`, which gives `a` the list `[i]`.
fn index(tokens: &Tokens, at: usize, facts: &Facts) -> Option<Cause> {
    let is_index =
        tokens.are(at, &[Lower, LBracket]) && tokens.touches(at + 1) && !facts.is_syntax();
    let close = tokens.partner(at + 1).filter(|&close| is_index && close > at + 2)?;
    let name = tokens.word(at);
    // If the name's type is not yet known, `a.(i)` and `a.[i]` would both check. Only an assignment
    // shows which is meant.
    let known =
        facts.suspects().iter().find(|one| one.span == tokens[at].span).map(|one| one.own.head);
    let is_assigned = tokens.kind(close + 1) == Some(LeftArrow);
    let &(ty, form) = tokens.dialect.indexing.iter().find(|(ty, _)| {
        known == Some(ty) || (is_assigned && matches!(known, None | Some("variable")))
    })?;
    let written = |index: &str| {
        let form = if index.contains(' ') || !form.contains(" (INDEX)") {
            form.into()
        } else {
            form.replace("(INDEX)", "INDEX")
        };
        form.replace("WHOLE", name).replace("INDEX", index)
    };
    let mut edits = Vec::new();
    for open in
        tokens.all(LBracket).filter(|&open| tokens.touches(open) && tokens.word(open - 1) == name)
    {
        let close = tokens.partner(open).filter(|&close| close > open + 1)?;
        let new = written(tokens.over(open + 1, close - 1).of(tokens.text));
        let is_call_in_call = form.contains(' ') && tokens.is(open.wrapping_sub(2), Tok::can_end);
        edits.push(Edit::new(
            tokens.over(open - 1, close),
            if is_call_in_call { format!("({new})") } else { new },
        ));
    }
    let cause = Cause::new(format!("an item of the {ty} `{name}` is written `{}`", written("i")))
        .at(tokens.over(at, close), format!("this gives `{name}` a list as an argument"));
    let message =
        format!("write {}", quote(&written(tokens.over(at + 2, close - 1).of(tokens.text))));
    Some(cause.remedy(message, edits).proved_by(Proof::Remedy))
}
