//! Forms that are right in another language, or on paper. Whoever writes one writes it throughout,
//! so each remedy mends every place at once. These causes go by the tokens alone.

use super::{Cause, Proof};
use crate::diagnose::facts::Facts;
use crate::diagnose::facts::program::Program;
use crate::diagnose::facts::tokens::Tokens;
use crate::infer::types::BUILT_IN;
use crate::source::{Code, Edit};
use crate::syntax::ml::Namespace;
use crate::syntax::ml::ast::{Arguments, TypeExpr};
use crate::syntax::ml::lexer::token::Tok::*;

/// The causes of this file that apply. `program` is a function so that the program is parsed only if a
/// cause needs it.
pub fn all<'p>(
    tokens: &Tokens,
    facts: &Facts,
    program: &dyn Fn() -> &'p Program<'p>,
) -> Vec<Cause> {
    let at = tokens.index_at(facts.error.start).min(tokens.len().saturating_sub(1));
    let mut causes = vec![question_marks(tokens, at), parts_without_commas(tokens, facts, program)];
    if !tokens.dialect.is_sml() {
        causes.push(small_constructors(tokens, facts, program));
        causes.push(capital_function(tokens, at, facts));
        causes.push(clauses(tokens, at, facts));
    }
    causes.into_iter().flatten().collect()
}

/// `??` or `?`, for an expression that is yet to be written.
fn question_marks(tokens: &Tokens, error: usize) -> Option<Cause> {
    let is_mark = |at: usize| {
        let is_label = || tokens.touches(at + 1) && !tokens.is(at + 1, |kind| kind.is_closer());
        matches!(tokens.word(at), "??" | "???") || (tokens.word(at) == "?" && !is_label())
    };
    let first = [error, error.wrapping_sub(1)].into_iter().find(|&at| is_mark(at))?;
    let edits = (0..tokens.len()).filter(|&at| is_mark(at)).map(|at| tokens.replace(at, at, "_"));
    let cause =
        Cause::new(format!("`{}` is not an expression: a hole is written `_`", tokens.word(first)))
            .at(tokens[first].span, "for a hole, hm says which type it needs and what would fit");
    Some(cause.remedy("write `_`", edits.collect()).proved_by(Proof::Remedy))
}

/// `Node (Leaf x Leaf)`, for a constructor that is declared with three parts.
fn parts_without_commas<'p>(
    tokens: &Tokens,
    facts: &Facts,
    program: &dyn Fn() -> &'p Program<'p>,
) -> Option<Cause> {
    // The last token of each part, if the brackets after the constructor at `at` hold only such a row.
    let parts = |at: usize| {
        if !tokens.are(at, &[Upper, LParen]) {
            return None;
        }
        let close = tokens.partner(at + 1)?;
        let ends: Vec<usize> = tokens.atom_ends(at + 2).collect();
        if ends.len() > 1 && ends.last() == Some(&(close - 1)) { Some(ends) } else { None }
    };
    let (at, ends) = tokens.all(Upper).find_map(|at| {
        let ends = parts(at)?;
        let whole = tokens.over(at, ends[ends.len() - 1] + 1);
        if whole.contains(facts.error.before()) { Some((at, ends)) } else { None }
    })?;
    let name = tokens.word(at);
    if declared_parts(program(), name, facts)? != ends.len() {
        return None;
    }
    let alike = tokens.all(Upper).filter(|&other| tokens.word(other) == name).filter_map(parts);
    let mut edits = Vec::new();
    for own in alike.filter(|own| own.len() == ends.len()) {
        edits.extend(own[..own.len() - 1].iter().map(|&end| tokens.after(end, ",")));
    }
    let cause =
        Cause::new(format!("the {} parts of `{name}` need commas between them", ends.len())).at(
            tokens.over(at + 2, ends[ends.len() - 1]),
            "with only blanks between them, these are read as one call",
        );
    Some(cause.remedy("add the commas", edits).wholly().proved_by(Proof::Remedy))
}

fn declared_parts(program: &Program, name: &str, facts: &Facts) -> Option<usize> {
    let (own, _) = program.meaning(Namespace::Constructor, name, facts.error)?;
    let (declaration, item) = program.type_at(own)?;
    let constructor = declaration.constructors().iter().find(|one| one.name.span == own)?;
    let Arguments::Types(parts) = &constructor.arguments else { return None };
    match parts[..] {
        [only] if let TypeExpr::Tuple(parts) = &item.ast[only].kind => Some(parts.len()),
        _ => Some(parts.len()),
    }
}

/// `word`, with its first letter changed.
pub fn recased(word: &str, change: fn(&str) -> String) -> String {
    word.split_at_checked(1).map_or(word.into(), |(first, rest)| change(first) + rest)
}

/// Recases these names from the error's definition to the end of the program. There are no edits if
/// that would make two names one.
fn recase_all(facts: &Facts, names: &[&str], change: fn(&str) -> String) -> Vec<Edit> {
    let Some(rest) = facts.rest_of_program() else { return Vec::new() };
    let words = || (0..rest.len()).map(|at| (rest[at].span, rest.word(at)));
    let is_taken = |name: &&str| {
        let new = recased(name, change);
        // A constructor may well be declared with a small letter, and used with its capital.
        new.starts_with(char::is_lowercase) && words().any(|(_, word)| word == new)
    };
    if names.iter().any(is_taken) {
        return Vec::new();
    }
    let places = words().filter(|(_, word)| names.contains(word));
    places.map(|(span, word)| Edit::new(span, recased(word, change))).collect()
}

/// `type colour = red | green`.
fn small_constructors<'p>(
    tokens: &Tokens,
    facts: &Facts,
    program: &dyn Fn() -> &'p Program<'p>,
) -> Option<Cause> {
    if !facts.is_syntax() || tokens.kind(0) != Some(Type) {
        return None;
    }
    let is_constructor = |&at: &usize| {
        let before = tokens.kind(at - 1);
        let after = tokens.kind(at + 1);
        let is_alone = matches!(after, None | Some(Bar | Of | SemiSemi));
        is_alone && (before == Some(Bar) || (before == Some(Equal) && after.is_some()))
    };
    let places: Vec<usize> = tokens.all(Lower).filter(is_constructor).take(50).collect();
    let names: Vec<&str> = places.iter().map(|&at| tokens.word(at)).collect();
    // `int | string` is meant as a choice of types, and capitals would not make it one.
    let is_type = |name: &&str| {
        BUILT_IN.iter().any(|own| own.0 == *name)
            || !program().declarations(Namespace::Type, name).is_empty()
    };
    let first = *places.first()?;
    if names.iter().any(is_type) {
        let cause = Cause::new("each case of a type needs a constructor, as in `Number of int`");
        return Some(cause.at(tokens[first].span, "a constructor, with a capital, belongs here"));
    }
    let cause = Cause::new("a constructor's name starts with a capital letter")
        .at(tokens[first].span, format!("`{}` is read as the name of a type", names[0]));
    let edits = recase_all(facts, &names, str::to_uppercase);
    Some(cause.remedy("give each a capital, wherever it is used", edits).proved_by(Proof::Remedy))
}

/// `let Double x = 2 * x`.
fn capital_function(tokens: &Tokens, error: usize, facts: &Facts) -> Option<Cause> {
    if !facts.is_syntax() && facts.code != Code::UnboundConstructor {
        return None;
    }
    let is_heading = |&at: &usize| {
        let last = tokens.atom_ends(at).last().unwrap_or(at);
        matches!(tokens.kind(at.wrapping_sub(1)), Some(Let | Rec | And))
            && matches!(tokens.kind(last + 1), Some(Equal | Colon))
            && (at..=last + 1).contains(&error)
    };
    let at = tokens.all(Upper).find(is_heading)?;
    let name = tokens.word(at);
    let cause = Cause::new("the name of a function or a value starts with a small letter")
        .at(tokens[at].span, format!("with its capital, `{name}` is read as a constructor"));
    let message = format!("write `{}`, wherever it is used", recased(name, str::to_lowercase));
    Some(
        cause
            .remedy(message, recase_all(facts, &[name], str::to_lowercase))
            .proved_by(Proof::Remedy),
    )
}

/// `let rec sum [] = 0 | sum (x :: r) = x + sum r`, as Standard ML would have it.
fn clauses(tokens: &Tokens, error: usize, facts: &Facts) -> Option<Cause> {
    let name = tokens.word(error + 1);
    if !facts.is_syntax() || !tokens.are(error, &[Bar, Lower]) {
        return None;
    }
    // The last token of the name and of each parameter, for a clause that starts at `at`.
    let heading = |at: usize| {
        let is_start = matches!(tokens.kind(at.wrapping_sub(1)), Some(Let | Rec | And | Bar));
        let ends: Vec<usize> = tokens.pattern_ends(at).collect();
        let is_whole = ends.len() > 1 && tokens.kind(ends[ends.len() - 1] + 1) == Some(Equal);
        if is_start && is_whole && tokens.word(at) == name { Some(ends) } else { None }
    };
    let headings: Vec<Vec<usize>> = tokens.all(Lower).filter_map(heading).collect();
    let count = headings.first()?.len() - 1;
    let is_free = |new: &&str| (0..tokens.len()).all(|at| tokens.word(at) != *new);
    let parameters = ["a", "b", "c", "d", "u", "v", "w"].into_iter().filter(is_free).take(count);
    let parameters: Vec<&str> = parameters.collect();
    let opening = match parameters[..] {
        [_] => format!("{name} = function "),
        _ => format!("{name} {} = match {} with ", parameters.join(" "), parameters.join(", ")),
    };
    let mut edits = Vec::new();
    for (index, ends) in headings.iter().enumerate() {
        let patterns = ends.windows(2).map(|pair| {
            let first = pair[0] + 1;
            let last = pair[1];
            let is_spare = tokens.kind(first) == Some(LParen)
                && tokens.level_from(first + 1).all(|at| !matches!(tokens[at].kind, Comma | Colon))
                && first + 1 < last;
            let span =
                if is_spare { tokens.over(first + 1, last - 1) } else { tokens.over(first, last) };
            span.of(tokens.text)
        });
        let patterns = patterns.collect::<Vec<_>>().join(", ");
        let new = format!("{}{patterns} ->", if index == 0 { &opening } else { "" });
        edits.push(Edit::new(tokens.over(ends[0], ends[ends.len() - 1] + 1), new));
    }
    let how = if count == 1 { "function" } else { "match" };
    let cause = Cause::new("an OCaml function has one heading, and not one for each case")
        .at(tokens.over(error, error + 1), format!("this starts a second clause of `{name}`"));
    Some(cause.remedy(format!("write the cases with `{how}`"), edits).proved_by(Proof::Remedy))
}
