//! Cutting one written judgement into its parts. Each part is a slice of the text, and is not parsed here.
//!
//! `f : a → b ⊢ λx:a. f x : a → b   (T-Abs)` has a context, a term, a type and a rule's name.

use super::{is_among, outside};

const TURNSTILES: [&str; 7] = ["⊢", "├", "|-", "|–", "|−", "|—", "\\vdash"];

pub struct WrittenJudgement<'t> {
    /// `None` if there is no turnstile.
    pub context: Option<&'t str>,
    pub term: &'t str,
    pub ty: Option<&'t str>,
    /// What a definition gives the rest of the program, as a context.
    pub defines: Option<&'t str>,
}

/// What comes before the first turnstile, and what comes after it.
pub fn sides(text: &str) -> Option<(&str, &str)> {
    let all = TURNSTILES.iter().filter_map(|turnstile| text.split_once(turnstile));
    all.min_by_key(|(before, _)| before.len())
}

pub fn judgement(text: &str) -> WrittenJudgement<'_> {
    let (context, rest) = match sides(text) {
        Some((context, rest)) => (Some(context.trim()), rest.trim()),
        None => (None, text.trim()),
    };
    let is_definition = ["let ", "val ", "fun "].iter().any(|keyword| rest.starts_with(keyword));
    // In Standard ML `⇒` may also be the arrow of a `fn`, but then no `name :` follows it.
    if let Some((term, defines)) = rest.rsplit_once('⇒')
        && is_definition
        && let Some((name, _)) = defines.split_once(':')
        && (name.split_whitespace().count() == 1 || name.trim().starts_with('('))
    {
        return WrittenJudgement {
            context,
            term: term.trim(),
            ty: None,
            defines: Some(defines.trim()),
        };
    }
    let (term, ty) = match before_and_after_colon(rest) {
        Some((term, ty)) => (term.trim(), Some(ty.trim())),
        None => (rest, None),
    };
    if is_definition && ty.is_some_and(|ty| ty.starts_with('{')) {
        return WrittenJudgement { context, term, ty: None, defines: ty };
    }
    WrittenJudgement { context, term, ty, defines: None }
}

/// The term and the type. The last colon is between them, unless it is the term's own, as in `λx:int. x`.
fn before_and_after_colon(text: &str) -> Option<(&str, &str)> {
    let is_single =
        |&at: &usize| !text[..at].ends_with(':') && !text[at + 1..].starts_with([':', '=']);
    // A term that is cut short may leave a bracket open.
    let start = text.find('…').unwrap_or(0);
    let colons = outside::characters(&text[start..]).filter(|&(_, c)| c == ':');
    let at = colons.map(|(at, _)| start + at).filter(is_single).last()?;
    let term = &text[..at];
    let ty = &text[at + 1..];
    let binder = term.rsplit_once(['λ', '\\']).map(|(_, binder)| binder);
    let is_of_parameter = binder.is_some_and(|binder| !binder.contains(['.', '>', '→', '…']));
    if is_of_parameter || ty.contains('=') { None } else { Some((term, ty)) }
}

/// A line without what it says of its rule, and that rule's name.
pub fn without_rule<'t>(
    line: &'t str,
    is_rule: &dyn Fn(&str) -> bool,
) -> (&'t str, Option<&'t str>) {
    let line = line.trim().trim_end_matches([';', ',', '.']).trim_end();
    if let Some((rule, rest)) = leading_rule(line, is_rule) {
        return (rest.trim_start(), Some(rule));
    }
    let right = sides(line).map_or(line, |(_, right)| right);
    let is_whole = |before: &str| {
        let written = judgement(before);
        written.ty.or(written.defines).is_some_and(ends_a_type)
    };
    // A reason starts at a mark, at a wide gap, in brackets after a whole type, or is a last word that names a rule.
    for (at, c) in right.char_indices().filter(|&(_, c)| c.is_whitespace()) {
        let (before, after) = line.split_at(line.len() - right.len() + at);
        let rest = after.trim_start();
        let is_marked = ["by ", "from ", "using ", "--", "//", "% ", "# ", "(*"]
            .iter()
            .any(|mark| rest.starts_with(mark));
        let is_bracketed = rest.starts_with(['(', '['])
            && rest.ends_with([')', ']'])
            && !rest.contains(TURNSTILES[0]);
        let is_apart = (c == '\t' || after[c.len_utf8()..].starts_with(char::is_whitespace))
            && !rest.contains(':');
        let is_word = !rest.starts_with(char::is_lowercase)
            && !rest.contains(':')
            && rule_in(rest).is_some_and(is_rule);
        let is_reason = is_marked
            || is_bracketed
            || is_word
            || (is_apart
                && rest.starts_with(char::is_alphanumeric)
                && !is_among("list option ref array", rest));
        if is_reason
            && (is_marked || !continues_a_type(rest))
            && is_whole(before)
            && is_past_the_term(rest)
        {
            return (before.trim_end(), rule_in(rest));
        }
    }
    (line, None)
}

/// `[App] …`, `(App) …` or `App: …`.
fn leading_rule<'t>(line: &'t str, is_rule: &dyn Fn(&str) -> bool) -> Option<(&'t str, &'t str)> {
    let (rule, rest) = match line.chars().next()? {
        '[' => line[1..].split_once(']')?,
        '(' => line[1..].split_once(')')?,
        // In `f: int ⊢ …` and `App: int ⊢ …`, what follows is a type and not a context.
        _ => line.split_once(':').filter(|(rule, rest)| {
            let starts_context = sides(rest).is_some_and(|(context, _)| {
                context.trim().is_empty() || context.contains([':', 'Γ'])
            });
            rule.starts_with(char::is_uppercase) && starts_context
        })?,
    };
    let is_followed = !rest.trim_start().starts_with(':');
    if is_followed && !rule.contains(':') && is_rule(rule) && rule.contains(char::is_alphabetic) {
        Some((rule, rest))
    } else {
        None
    }
}

/// Whether a text can be a whole type, so that what follows it is something else.
fn ends_a_type(text: &str) -> bool {
    let last = text.rsplit([' ', '(']).next().unwrap_or(text);
    let takes_more = is_among("List Maybe Option Ref Array forall", last) || text.ends_with(" x");
    !takes_more && text.ends_with(|c: char| c.is_alphanumeric() || ")]}'′".contains(c))
}

fn continues_a_type(text: &str) -> bool {
    text.starts_with(['*', '×']) || ["-> ", "→ ", "x "].iter().any(|mark| text.starts_with(mark))
}

/// Whether no judgement's colon can come in `rest`. One that is in a remark's brackets, or after `by`, is no such colon.
fn is_past_the_term(rest: &str) -> bool {
    !rest.starts_with(['(', '[']) || outside::characters(rest).all(|(_, c)| c != ':')
}

/// The rule's name in a reason such as `by T-App from 1 and 2`.
pub fn rule_in(reason: &str) -> Option<&str> {
    let words = reason.split(|c: char| c.is_whitespace() || "()[]{},;:".contains(c));
    let mut words = words.map(|word| word.trim_end_matches('.'));
    words.find(|word| {
        let is_filler = is_among(
            "by from using the rule line lines and on with of axiom",
            &word.to_lowercase(),
        );
        word.contains(char::is_alphabetic) && !is_filler
    })
}
