//! The habits of equations and substitutions.

use super::typography::{self, Dialect};
use super::{
    LONGEST, Plain, Vocabulary, code, edit, has_word, is_among, latex, naming, surroundings,
    transcripts, words,
};
use crate::source::brackets::Depth;
use crate::source::{Edit, Span};
use crate::syntax::equations::{Tok, parse, tokens};

/// What a text is meant to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Problem,
    Term,
    Substitution,
    /// A term or a substitution: only its parse will tell.
    Either,
}

pub type Token = (Tok, Span);

/// `problem` is given if the text is an answer to it.
pub fn respell<'t>(plain: Plain<'t>, role: Role, problem: Option<&str>) -> Plain<'t> {
    // These come first. Left as they are, they would parse, but as something that nobody means.
    let plain = plain.then(typography::letters).then(|text| pdf_arrows(text, problem));
    let mut plain =
        plain.then(|text| if text.contains("--") { dash_comments(text) } else { Vec::new() });
    if plain.text().len() > LONGEST {
        return plain;
    } else if parse(plain.text()).is_err() {
        plain = plain
            .then(latex::respell)
            .then(|text| typography::respell(text, Dialect::Equations))
            .then(prompts);
    }
    let plain = plain.then(marked_variables);
    let plain = plain.then(|text| naming::sets(text, role));
    match role {
        Role::Problem if problem.is_none() => {
            let mut plain = plain.then(transcripts::prolog_verdicts).then(naming::request);
            // `:=` makes no equation, so what stands before it is only a name, whatever it looks like.
            if plain.text().contains(":=")
                && outermost(&tokens(plain.text(), LONGEST))
                    .iter()
                    .any(|token| token.0 == Tok::MapsTo)
            {
                plain = plain.then(|text| naming::terms(text, |_| false));
            }
            plain.then(lone_terms)
        }
        Role::Substitution => plain.then(bindings),
        _ => plain,
    }
}

/// `//` is a comment to the grammar already, and so is whatever follows `%` or `#`.
fn dash_comments(text: &str) -> Vec<Edit> {
    let is_new = |one: &Edit| {
        let before = &text[..one.span.start as usize];
        one.span.of(text).starts_with('-')
            && !before.rsplit('\n').next().is_some_and(|line| line.contains(['%', '#']))
    };
    surroundings::comments(text).into_iter().filter(is_new).collect()
}

/// A PDF has `↦` as a stroke and an arrow, and the stroke is copied as `7`.
fn pdf_arrows(text: &str, problem: Option<&str>) -> Vec<Edit> {
    let is_stroke = |&(at, _): &(usize, &str)| {
        let before = &text[..at];
        let near = &text[text.floor_char_boundary(at.saturating_sub(40))..=at];
        match words(near).last().map_or("", |last| last.1) {
            "7" => before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == '\''),
            name => problem.is_some_and(|problem| {
                !has_word(problem, name) && has_word(problem, &name[..name.len() - 1])
            }),
        }
    };
    text.match_indices("7→")
        .filter(is_stroke)
        .map(|(at, mark)| edit(at, mark.len(), if text[..at].ends_with(' ') { "↦" } else { " ↦" }))
        .collect()
}

/// The `|` of `| ?-`.
fn prompts(text: &str) -> Vec<Edit> {
    let is_first = |&(at, _): &(usize, &str)| {
        text[..at].rsplit('\n').next().is_some_and(|line| line.trim().is_empty())
    };
    text.match_indices("| ?-").filter(is_first).map(|(at, _)| edit(at, 2, "")).collect()
}

/// `=?` is a sign for "unify with", except among variables such as `?x`.
fn marked_variables(text: &str) -> Vec<Edit> {
    let marks =
        code(text).filter(|&(at, c)| c == '?' && text[at + 1..].starts_with(char::is_alphabetic));
    let (touching, apart): (Vec<_>, Vec<_>) = marks.partition(|&(at, _)| text[..at].ends_with('='));
    if apart.is_empty() {
        return Vec::new();
    }
    touching.into_iter().map(|(at, _)| edit(at, 0, " ")).collect()
}

/// The tokens that are in no bracket, and the outermost brackets themselves.
pub fn outermost(tokens: &[Token]) -> Vec<Token> {
    let mut depth = Depth::in_part();
    tokens.iter().filter(|token| depth.pass(token.0.bracket()) == 0).copied().collect()
}

/// Terms to unify, with a comma or a word between them.
fn lone_terms(text: &str) -> Vec<Edit> {
    let all = tokens(text, LONGEST);
    let is_request =
        |token: &Token| token.0 == Tok::Function && naming::is_request(token.1.of(text));
    let has_names = outermost(&all).iter().any(|token| token.0 == Tok::MapsTo);
    if has_names
        || all.iter().any(|token| matches!(token.0, Tok::Equals | Tok::And) || is_request(token))
    {
        return Vec::new();
    }
    // `(s, t), (u, v)` and `{s, t}, {u, v}` are two equations.
    let is_term = |side: &[Token]| match side {
        [] | [(Tok::OpenRound | Tok::OpenCurly | Tok::EmptySet, _), ..] => false,
        [(Tok::OpenSquare, _), next, ..] => {
            !matches!(next.0, Tok::OpenRound | Tok::OpenCurly | Tok::CloseSquare)
        }
        _ => true,
    };
    let is_joint = |token: &Token| {
        matches!(token.0, Tok::Comma | Tok::Semicolon | Tok::Newline)
            || is_among("und et with vs versus", token.1.of(text))
    };
    let mut edits = Vec::new();
    let mut start = 0;
    for joint in outermost(&all).into_iter().filter(is_joint) {
        let at = all.partition_point(|token| token.1 < joint.1);
        if !is_term(&all[start..at]) || !is_term(&all[at + 1..]) {
            return Vec::new();
        }
        edits.push(Edit::new(all[at - 1].1.after().to(all[at + 1].1.before()), " = "));
        start = at + 1;
    }
    edits
}

/// Bindings with only a blank between them, as an export leaves an answer of several lines;
/// `σ(X) = a`; and the `yes` after a Prolog's answer.
pub fn lone_bindings(text: &str) -> Vec<Edit> {
    let all = tokens(text, LONGEST);
    let mut edits = Vec::new();
    let mut is_bound = false;
    for (at, &(kind, span)) in all.iter().enumerate() {
        let follows_term = is_bound && at > 0 && all[at - 1].0.ends_term();
        match (kind, &all[at + 1..]) {
            (Tok::Word | Tok::TypeVariable, [(Tok::Equals | Tok::MapsTo, _), ..])
                if follows_term =>
            {
                edits.push(Edit::new(all[at - 1].1.after(), ","));
            }
            (Tok::Function, [_, (_, name), (Tok::CloseRound, end), (Tok::Equals, sign), ..])
                if is_among("σ θ", span.of(text)) =>
            {
                edits.push(Edit::new(span.to(*end).to(*sign), format!("{} ↦", name.of(text))));
            }
            (Tok::Word, [])
                if at > 0
                    && all[at - 1].0 == Tok::Newline
                    && is_among("yes Yes true", span.of(text)) =>
            {
                edits.push(Edit::new(span, ""));
            }
            _ => is_bound |= matches!(kind, Tok::Equals | Tok::MapsTo),
        }
    }
    edits
}

/// `X = a and Y = b`, `(X = a, Y = b)`, `X = Y = b`, `X, Y ↦ b` and `Z is free`.
fn bindings(text: &str) -> Vec<Edit> {
    let all = tokens(text, LONGEST);
    let mut edits = Vec::new();
    let binds = |token: &Token| matches!(token.0, Tok::Equals | Tok::MapsTo | Tok::Arrow);
    let is_enclosed =
        matches!(outermost(&all)[..], [open, close] if open.0.opens() && close.0.closes());
    let own = outermost(if is_enclosed { &all[1..all.len() - 1] } else { &all });
    let items: Vec<&[Token]> = naming::items(&own).collect();
    if is_enclosed && all[0].0 == Tok::OpenRound {
        // Otherwise it is the pair `(X, t)`.
        if items.len() < 2 || !items.iter().all(|item| item.iter().any(binds)) {
            return edits;
        }
        edits.extend([Edit::new(all[0].1, "["), Edit::new(all[all.len() - 1].1, "]")]);
    }
    edits.extend(
        own.windows(2)
            .filter(|pair| pair[1].0 == Tok::And)
            .map(|pair| Edit::new(pair[0].1.after().to(pair[1].1), ",")),
    );
    // The `↦ b` of the item after this one, if this one could share it.
    let mut shared: Option<&str> = None;
    for (index, item) in items.iter().enumerate().rev() {
        let end: Span = item[item.len() - 1].1;
        let signs: Vec<&Token> = item.iter().filter(|token| token.0 == Tok::Equals).collect();
        let words: Vec<&str> = item[1..]
            .iter()
            .map(|token| token.1.of(text))
            .filter(|word| !is_among("is stays remains", word))
            .collect();
        match (*item, shared) {
            ([(Tok::Word | Tok::TypeVariable, name)], Some(rest)) => {
                edits.push(Edit::new(name.after(), format!(" {rest}")));
                continue;
            }
            _ if index > 0
                && matches!(words[..], [word] if is_among("free unbound arbitrary unconstrained", word)) =>
            {
                edits.push(Edit::new(
                    items[index - 1][items[index - 1].len() - 1].1.after().to(end),
                    "",
                ));
            }
            _ if let [earlier @ .., last] = &signs[..]
                && item.iter().skip(1).step_by(2).take(signs.len()).eq(signs.iter().copied()) =>
            {
                let value = last.1.to(end).of(text);
                edits.extend(
                    earlier.iter().take(100).map(|sign| Edit::new(sign.1, format!("{value},"))),
                );
            }
            _ => {}
        }
        shared = item
            .get(1)
            .filter(|sign| binds(sign) && signs.len() < 2 && end.end - sign.1.start < 1000)
            .map(|sign| sign.1.to(end).of(text));
    }
    edits
}

/// The answer in `σ = {…}`, `mgu(s, t) = {…}` or `problem = answer`, and the last term of a chain of equal ones.
pub fn without_heading<'t>(text: &'t str, role: Role, vocabulary: &Vocabulary) -> &'t str {
    let problem = vocabulary.text;
    let all = outermost(&tokens(text, LONGEST));
    let is_sign = |token: &&Token| {
        token.0 == Tok::Equals
            || token.1.of(text) == ":="
            || (token.1.of(text) == ":" && role != Role::Problem)
    };
    let Some(&(_, sign)) = all.iter().rfind(is_sign) else { return text };
    let heading = text[..sign.start as usize].trim();
    let rest = text[sign.end as usize..].trim();
    let bare = |text: &str| text.replace(char::is_whitespace, "");
    let is_new_name = matches!(all[0].0, Tok::Word | Tok::Function)
        && !has_word(problem, all[0].1.of(text))
        && all.iter().filter(is_sign).count() == 1;
    let is_whole = rest.starts_with(['[', '{', '∅']) && rest.ends_with([']', '}', '∅']);
    let is_heading = match role {
        _ if super::verdicts::doubts(heading) => false,
        Role::Term => true,
        // In `a = [int]`, the name is the problem's `'a`, and its value is a list.
        _ if rest.starts_with('[')
            && !rest.contains(['=', '↦', '/'])
            && !vocabulary.own_variables(heading).is_empty() =>
        {
            false
        }
        Role::Substitution if bare(heading).starts_with(&bare(problem)) && is_whole => true,
        _ => is_new_name && is_whole && !all.iter().any(|token| token.0 == Tok::Comma),
    };
    if is_heading { rest } else { text }
}
